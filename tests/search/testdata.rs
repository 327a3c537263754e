//! The regex crate's own cases, read from its package and run through every engine.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use toml::Value;

use crate::engines::{Setup, build, groups, spans};

type Groups = Vec<Option<Range<usize>>>;

fn testdata() -> PathBuf {
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program)
            .args(arguments)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let version = run(env!("CARGO"), &["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata =
        run(env!("CARGO"), &["metadata", "--format-version=1", "--filter-platform", host]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let package = metadata["packages"].as_array().unwrap().iter().find(|p| p["name"] == "regex");
    Path::new(package.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("testdata")
}

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, ..] = rest {
        let hex = rest
            .get(2..4)
            .and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok());
        let (byte, len) = match (rest, hex) {
            ([b'\\', b'x', ..], Some(byte)) => (byte, 4),
            ([b'\\', b'n', ..], _) => (b'\n', 2),
            ([b'\\', b'r', ..], _) => (b'\r', 2),
            ([b'\\', b't', ..], _) => (b'\t', 2),
            ([b'\\', b'0', ..], _) => (0, 2),
            ([b'\\', b'\\', ..], _) => (b'\\', 2),
            _ => (*first, 1),
        };
        bytes.push(byte);
        rest = &rest[len..];
    }
    bytes
}

fn number(value: &Value) -> usize {
    value.as_integer().unwrap() as usize
}

fn span(value: &Value) -> Option<Range<usize>> {
    let bound = |index: usize, name: &str| value.get(index).or(value.get(name)).map(number);
    Some(bound(0, "start")?..bound(1, "end")?)
}

/// A match in any of the forms that the files use: its pattern, and as many groups as are given.
fn expected_match(value: &Value) -> (usize, Groups) {
    let groups = match value.get("spans").or(value.get("span")).unwrap_or(value) {
        Value::Array(groups) if groups[0].is_array() => groups.iter().map(span).collect(),
        whole => vec![span(whole)],
    };
    (value.get("id").map_or(0, number), groups)
}

/// Runs one case, or tells why it is about something that these APIs do not have.
fn run(name: &str, case: &Value) -> Result<(), &'static str> {
    let flag = |key: &str, default| case.get(key).map_or(default, |value| value.as_bool().unwrap());
    let word = |key: &str| case.get(key).map(|value| value.as_str().unwrap());
    let patterns: Vec<&str> = match &case["regex"] {
        Value::Array(patterns) => {
            patterns.iter().map(|pattern| pattern.as_str().unwrap()).collect()
        }
        pattern => vec![pattern.as_str().unwrap()],
    };
    let text = word("haystack").unwrap();
    let text = if flag("unescape", false) { unescape(text) } else { text.into() };
    let bounds = case.get("bounds").map_or(0..text.len(), |bounds| span(bounds).unwrap());
    let limit = case.get("match-limit").map_or(usize::MAX, number);
    let mut expected: Vec<_> =
        case["matches"].as_array().unwrap().iter().map(expected_match).collect();
    let (anchored, utf8) = (flag("anchored", false), flag("utf8", true));
    let overlapping = match (word("search-kind").unwrap_or("leftmost"), word("match-kind")) {
        _ if name.starts_with("regex-lite") => return Err("it describes regex-lite"),
        _ if bounds.end != text.len() => return Err("it ends the search before the haystack"),
        _ if utf8 && str::from_utf8(&text).is_err() => {
            return Err("it gives invalid UTF-8 as a str");
        }
        ("leftmost", None | Some("leftmost-first")) => false,
        ("overlapping", Some("all")) if !anchored => true,
        ("earliest", _) => return Err("it iterates over earliest matches"),
        _ => return Err("it asks for regex-automata's other kinds of match"),
    };
    // An anchored search gives the matches of an unanchored one for as long as they touch.
    let touching = |found: &[(usize, Groups)]| {
        let ends =
            [bounds.start].into_iter().chain(found.iter().map(|m| m.1[0].clone().unwrap().end));
        found
            .iter()
            .zip(ends)
            .take_while(|(m, end)| !anchored || m.1[0].clone().unwrap().start == *end)
            .count()
    };
    if touching(&expected) < expected.len() {
        return Err("it resumes an anchored search past an empty match");
    }
    if bounds.start > 0 {
        expected.truncate(1);
    }

    macro_rules! check {
        ($api:path, $text:expr, $setup:expr) => {{
            use $api as api;
            let (text, setup) = ($text, $setup);
            macro_rules! configured {
                ($builder:expr) => {{
                    let mut builder = $builder;
                    builder
                        .unicode(flag("unicode", true))
                        .case_insensitive(flag("case-insensitive", false));
                    build!(
                        builder.line_terminator(
                            word("line-terminator").map_or(b'\n', |t| unescape(t)[0])
                        ),
                        setup
                    )
                }};
            }
            let mut found: Vec<(usize, Groups)> = Vec::new();
            if overlapping || patterns.len() != 1 {
                let set = configured!(api::RegexSetBuilder::new(&patterns)).unwrap();
                assert_eq!(
                    set.is_match_at(text, bounds.start),
                    !expected.is_empty(),
                    "{name}, {setup:?}"
                );
                if overlapping {
                    let ids = case["matches"].as_array().unwrap().iter();
                    let ids =
                        ids.map(|m| if m.is_integer() { number(m) } else { expected_match(m).0 });
                    let ids = Vec::from_iter(std::collections::BTreeSet::from_iter(ids));
                    assert_eq!(
                        Vec::from_iter(set.matches_at(text, bounds.start)),
                        ids,
                        "{name}, {setup:?}"
                    );
                    continue;
                }
                found.extend(set.find_iter(text).map(|(index, m)| (index, vec![Some(m.range())])));
            } else {
                let regex = configured!(api::RegexBuilder::new(patterns[0]));
                assert_eq!(regex.is_ok(), flag("compiles", true), "{name}");
                let Ok(regex) = regex else { continue };
                if bounds.start == 0 {
                    found.extend(groups!(regex, text).into_iter().map(|groups| (0, groups)));
                    assert!(
                        spans!(regex, text)
                            .into_iter()
                            .map(Some)
                            .eq(found.iter().map(|m| m.1[0].clone())),
                        "{name}"
                    );
                } else if let Some(groups) = regex.captures_at(text, bounds.start) {
                    found.push((0, groups.iter().map(|m| m.map(|m| m.range())).collect()));
                }
                assert_eq!(
                    regex.is_match_at(text, bounds.start),
                    !found.is_empty(),
                    "{name}, {setup:?}"
                );
            }
            found.truncate(limit.min(touching(&found)));
            let mut expected = expected.clone();
            for (found, expected) in found.iter_mut().zip(&mut expected) {
                // A case may give only the whole match, and a set has no groups.
                if found.1.len() == 1 && patterns.len() > 1 || expected.1.len() == 1 {
                    found.1.truncate(1);
                    expected.1.truncate(1);
                }
            }
            assert_eq!(found, expected, "{name}, {setup:?}");
        }};
    }
    for setup in Setup::all() {
        if utf8 {
            check!(nerode, str::from_utf8(&text).unwrap(), setup);
        } else {
            check!(nerode::bytes, &text[..], setup);
        }
    }
    Ok(())
}

#[test]
fn the_cases_of_the_regex_crate_pass_in_every_engine() {
    let (mut pending, mut ran, mut skipped) = (vec![testdata()], 0, BTreeMap::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "toml") {
            let file: toml::Table = std::fs::read_to_string(&path).unwrap().parse().unwrap();
            for case in file["test"].as_array().unwrap() {
                let name = format!(
                    "{}/{}",
                    path.file_stem().unwrap().display(),
                    case["name"].as_str().unwrap()
                );
                match run(&name, case) {
                    Ok(()) => ran += 1,
                    Err(reason) => *skipped.entry(reason).or_insert(0) += 1,
                }
            }
        }
    }
    println!("{ran} cases ran, each in {} setups", Setup::all().len());
    skipped.iter().for_each(|(reason, count)| println!("{count} do not apply: {reason}"));
    assert!(ran >= 1095, "only {ran} cases ran");
}
