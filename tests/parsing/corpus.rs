//! Published answers about real files. Each test says so if it finds no corpus.

use std::path::PathBuf;
use std::process::Command;

use nerode::grammar::Input;
use nerode::machine::Acceptance;
use nerode::{Algorithm, Grammar, GrammarLimits, NrdFile, Parser, Pda, TuringMachine, Verdict};

use crate::json;

fn corpus(folder: &str) -> Option<PathBuf> {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    let path = std::env::var_os("NERODE_CORPUS").map_or_else(beside, PathBuf::from).join(folder);
    if !path.is_dir() {
        eprintln!("skipped: there is no corpus at {}", path.display());
    }
    path.is_dir().then_some(path)
}

#[test]
fn commandtalk_has_its_published_counts() {
    let Some(folder) = corpus("commandtalk") else { return };
    let unzipped = Command::new("gzip").arg("-dc").arg(folder.join("commandtalk.cfg.gz")).output();
    let bytes = unzipped.expect("gzip runs").stdout;
    let grammar = NrdFile::from_bytes(&bytes).unwrap().grammar(GrammarLimits::new()).unwrap().0;
    let sentences = std::fs::read(folder.join("commandtalk_sentences.txt")).unwrap();
    let sentences = String::from_utf8_lossy(&sentences);
    let cases: Vec<_> = sentences
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(" : "))
        .collect();
    assert_eq!((grammar.productions().len(), cases.len()), (28_851, 162));
    for parser in [Parser::new(&grammar), Parser::with_algorithm(&grammar, Algorithm::Cyk).unwrap()]
    {
        for (count, words) in &cases {
            assert_eq!(
                parser.count(Input::words(words)).unwrap().to_string(),
                *count,
                "{parser:?} {words}"
            );
        }
    }
}

#[test]
fn json_files_have_the_values_that_serde_finds() {
    let Some(folder) = corpus("json") else { return };
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let text = std::fs::read_to_string(folder.join(name)).unwrap();
        let (mut pending, mut values) =
            (vec![serde_json::from_str::<serde_json::Value>(&text).unwrap()], 0);
        while let Some(value) = pending.pop() {
            values += 1;
            match value {
                serde_json::Value::Array(items) => pending.extend(items),
                serde_json::Value::Object(members) => pending.extend(members.into_values()),
                _ => {}
            }
        }
        let tree = Parser::new(&json()).parse(&text).unwrap();
        assert_eq!(tree.root().walk().filter(|(_, node)| node.name() == "value").count(), values);
        assert!(
            tree == Parser::with_algorithm(&json(), Algorithm::Earley)
                .unwrap()
                .parse(&text)
                .unwrap()
        );
    }
}

#[test]
fn jflap_files_load_or_name_the_cause() {
    let Some(folder) = corpus("jflap") else { return };
    let (mut loaded, mut messages) = (0, std::collections::BTreeMap::new());
    for path in std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
        let bytes = std::fs::read(&path).unwrap();
        let is = |kind: &str| String::from_utf8_lossy(&bytes).contains(&format!("<type>{kind}<"));
        let warnings = match () {
            _ if is("pda") => Pda::from_jflap(&bytes).map(|read| read.1),
            _ if is("turing") => TuringMachine::from_jflap(&bytes).map(|read| read.1),
            _ if is("grammar") => Grammar::from_jflap(&bytes).map(|read| read.1),
            _ => continue,
        };
        loaded += usize::from(warnings.is_ok());
        let message = warnings
            .map_or_else(|it| it.to_string(), |all| all.iter().map(|it| it.text()).collect());
        messages.insert(path.file_stem().unwrap().to_string_lossy().into_owned(), message);
    }
    assert_eq!((loaded, messages.len()), (24, 25), "{messages:#?}");
    assert!(messages["transitions"].contains("no state is initial"));
    assert!(messages["EmptyStack"].contains("no state is final"));
    assert!(messages["NonDeterministicPDA"].contains("`z` is popped but never pushed"));
    assert_eq!(messages["PDAwcwR"], "");

    let read = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let (pda, expected) = (
        Pda::from_jflap(&read("PDAwcwR.jff")).unwrap().0,
        String::from_utf8(read("expected.tsv")).unwrap(),
    );
    let cases: Vec<_> = expected
        .lines()
        .filter_map(|line| line.strip_prefix("PDAwcwR.jff\t")?.split_once('\t'))
        .collect();
    assert_eq!(cases.len(), 11);
    for (input, verdict) in cases {
        for pda in [&pda, &pda.converted(Acceptance::EmptyStack)] {
            assert_eq!(pda.accepts(input).unwrap(), verdict == "accept", "{input}");
        }
    }
    // These machines use `#` for the blank, which the file does not say.
    assert!(messages["TManbncn"].contains("not as the blank"));
    let machine = TuringMachine::from_jflap(&read("TMab.jff")).unwrap().0;
    assert_eq!(
        ["aab", "aa"].map(|text| machine.run(text).verdict()),
        [Verdict::Accepted, Verdict::Rejected]
    );
}
