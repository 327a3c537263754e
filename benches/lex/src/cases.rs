//! The inputs of the benchmark.

#![cfg_attr(feature = "state-machine", allow(dead_code))]

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use nerode_bench_harness::{corpus, workspace};

use crate::languages::{C, JSON, PYTHON, Rivals};
#[cfg(not(feature = "state-machine"))]
use crate::languages::{RUST, SQL};

pub struct Case {
    pub name: String,
    pub rivals: Rivals,
    /// Each text gets a lexer of its own.
    pub texts: Vec<String>,
    /// Whether a `match` consumes the tokens, and not a vector.
    pub matches: bool,
}

fn case(name: &str, rivals: Rivals, texts: Vec<String>) -> Case {
    Case { name: name.to_owned(), rivals, texts, matches: false }
}

/// The names of the cases that make the headline figure start with this.
pub const FILES: &str = "files/";

pub fn all() -> Vec<Case> {
    let mut cases = match corpus() {
        Some(corpus) => {
            let file = |name: &str, rivals, path: &str| {
                let text = fs::read_to_string(corpus.join(path)).expect("a file of the corpus");
                case(&format!("{FILES}{name}"), rivals, vec![text])
            };
            vec![
                #[cfg(not(feature = "state-machine"))]
                file("rust", RUST, "code/rust.txt"),
                file("c", C, "code/c.txt"),
                file("python", PYTHON, "code/python.txt"),
                file("json-canada", JSON, "json/canada.json"),
                file("json-citm", JSON, "json/citm_catalog.json"),
                file("json-twitter", JSON, "json/twitter.json"),
            ]
        }
        None => {
            eprintln!(
                "There is no corpus, so the input is the source of this workspace's dependencies."
            );
            vec![
                #[cfg(not(feature = "state-machine"))]
                case(&format!("{FILES}rust"), RUST, vec![dependency_sources()]),
            ]
        }
    };
    let mut derived = Vec::new();
    for file in &cases {
        let name = &file.name[FILES.len()..];
        derived.push(Case {
            matches: true,
            ..case(&format!("match/{name}"), file.rivals, file.texts.clone())
        });
        let lines = file.texts[0].lines().map(str::trim_start).filter_map(|line| line.get(..40));
        let lines: Vec<String> = lines.take(5000).map(str::to_owned).collect();
        derived.extend(
            (lines.len() > 100).then(|| case(&format!("40-bytes/{name}"), file.rivals, lines)),
        );
    }
    derived.sort_by(|a, b| b.name.as_bytes()[0].cmp(&a.name.as_bytes()[0]));
    cases.append(&mut derived);

    let prose =
        corpus().and_then(|corpus| fs::read_to_string(corpus.join("text/ru-sampled.txt")).ok());
    cases.extend(prose.map(|text| case("non-ascii/russian-as-python", PYTHON, vec![text])));

    let mut rng = Rng::with_seed(1);
    let once = |text: &str| vec![text.to_owned()];
    cases.extend([
        #[cfg(not(feature = "state-machine"))]
        case("40-bytes/one-rust-line", RUST, once("let total = price * (count + 1) - base;\n")),
        case("40-bytes/one-json-line", JSON, once(r#"{"id": 12, "tags": ["a"], "ok": true}   "#)),
        case("one-letter/random", C, vec![one_letter_tokens(&mut rng)]),
        case("one-letter/spaced", C, once(&"a b c d ".repeat(100_000))),
        case("one-letter/packed", C, once(&"a+(b,c);".repeat(100_000))),
        case("one-letter/json", JSON, once(&"[1,2,{}]".repeat(100_000))),
        #[cfg(not(feature = "state-machine"))]
        case("keywords/sql", SQL, vec![queries(&mut rng)]),
    ]);
    cases
}

fn one_letter_tokens(rng: &mut Rng) -> String {
    let pair = |_| [rng.lowercase(), char::from(b" +*(),;="[rng.usize(..8)])];
    (0..400_000).flat_map(pair).collect()
}

/// Statements in which a third of the keywords are drawn from all 300, in upper or lower case.
fn queries(rng: &mut Rng) -> String {
    let keywords: Vec<&str> = include_str!("../../lex-peer/tokens/sql.rs")
        .split("#[token(\"")
        .filter_map(|rest| rest.split_once("\", ignore"))
        .map(|(word, _)| word)
        .collect();
    let shapes = [
        "select $, $.$, @($) as $ from $ left join $ on $.$ = $.$ where $ >= # and $ @ 'it''s' order by $ @;",
        "insert into $ ($, $, $) values (#, 'some text', @) @ @; -- load",
        "update $ set $ = $ + #, $ = @ where $ in (#, #, #) @ @;",
        "create table $ ($ @ not null, $ @(#) default #, @ @ ($));",
    ];
    let names =
        ["id", "name", "orders", "customer_id", "total", "created_at", "t1", "price", "users"];
    let mut text = String::new();
    while text.len() < 2_000_000 {
        let (shape, upper) = (shapes[rng.usize(..shapes.len())], rng.bool());
        let cased = |word: &str| if upper { word.to_uppercase() } else { word.to_owned() };
        for c in cased(shape).chars() {
            match c {
                '$' => text += names[rng.usize(..names.len())],
                '@' => text += &cased(keywords[rng.usize(..keywords.len())]),
                '#' => text += &(rng.u32(..) >> rng.u32(16..32)).to_string(),
                _ => text.push(c),
            }
        }
        text.push('\n');
    }
    text
}

/// About 4 MB of Rust from the crates that the workspace depends on.
fn dependency_sources() -> String {
    let metadata = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(workspace())
        .output();
    let metadata: serde_json::Value =
        serde_json::from_slice(&metadata.expect("cargo runs").stdout).expect("JSON");
    let mut text = String::new();
    for package in metadata["packages"].as_array().expect("a list of packages") {
        if ["syn", "regex-automata"].contains(&package["name"].as_str().expect("a name")) {
            let manifest = Path::new(package["manifest_path"].as_str().expect("a path"));
            append_sources(&manifest.with_file_name("src"), &mut text);
        }
    }
    text
}

fn append_sources(folder: &Path, text: &mut String) {
    let mut paths: Vec<_> =
        fs::read_dir(folder).expect("a folder").flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            append_sources(&path, text);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            *text += &fs::read_to_string(&path).expect("Rust source");
        }
    }
}
