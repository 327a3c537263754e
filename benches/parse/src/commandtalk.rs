//! A large grammar of spoken commands: from the bytes of its file to the count of each sentence.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use nerode::grammar::Input;
use nerode::{Algorithm, Grammar, GrammarLimits, NrdFile, Parser};
use nerode_bench_harness::race;

pub fn run(corpus: &Path) {
    let folder = corpus.join("commandtalk");
    let unzipped = Command::new("gzip").arg("-dc").arg(folder.join("commandtalk.cfg.gz")).output();
    let bytes = unzipped.expect("gzip runs").stdout;
    let sentences = std::fs::read(folder.join("commandtalk_sentences.txt")).unwrap();
    let sentences = String::from_utf8_lossy(&sentences);
    let lines = sentences.lines().filter(|line| !line.starts_with('#'));
    let cases: Vec<(&str, &str)> = lines.filter_map(|line| line.split_once(" : ")).collect();

    let load = || NrdFile::from_bytes(&bytes).unwrap().grammar(GrammarLimits::new()).unwrap().0;
    let count_all = |parser: fn(&Grammar) -> Parser| {
        let parser = parser(&load());
        for (count, words) in &cases {
            assert_eq!(parser.count(Input::words(words)).unwrap().to_string(), *count, "{words}");
        }
    };
    let times = race(
        &mut [&mut || drop(load()), &mut || count_all(Parser::new), &mut || {
            count_all(|grammar| Parser::with_algorithm(grammar, Algorithm::Cyk).unwrap())
        }],
        Duration::from_secs(1),
    );
    println!("\n| CommandTalk, {} sentences | seconds |\n|---|--:|", cases.len());
    for (name, time) in
        ["load", "load and count, `Parser::new`", "load and count, CYK"].iter().zip(times)
    {
        println!("| {name} | {time:.2} |");
    }
}
