//! How long a crate with one lexer takes to build.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use nerode_bench_harness::{median, selected, workspace};

const MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", <Token as logos::Logos>::lexer(&text).filter(Result::is_ok).count());
}\n";

/// Prints a table of seconds. Every crate is built from nothing, and again after an edit to its enum.
pub fn report() {
    let root = workspace();
    let nerode = |features: &str| format!("nerode = {{ path = {root:?}{features} }}");
    let rivals = [
        "logos = \"0.16.2\"".to_owned(),
        nerode(", default-features = false, features = [\"derive\"]"),
        nerode(""),
    ];
    println!(
        "| build | logos | Nerode, `derive` only | Nerode, default features |\n|---|--:|--:|--:|"
    );
    for (language, tokens) in [
        ("python", include_str!("../../lex-peer/tokens/python.rs")),
        ("sql", include_str!("../../lex-peer/tokens/sql.rs")),
    ] {
        for profile in ["dev", "release"]
            .into_iter()
            .filter(|profile| selected(&format!("{language}/{profile}")))
        {
            let folder = root.join("target/build-times");
            let times =
                rivals.each_ref().map(|dependency| time(&folder, dependency, tokens, profile));
            for (index, kind) in ["clean", "rebuild"].into_iter().enumerate() {
                let [peer, small, whole] = times.map(|pair| pair[index]);
                println!(
                    "| {language}, {profile}, {kind} | {peer:.2} s | {small:.2} s | {whole:.2} s |"
                );
            }
        }
    }
}

fn time(folder: &Path, dependency: &str, tokens: &str, profile: &str) -> [f64; 2] {
    let mut source = format!("{tokens}\n{MAIN}");
    if dependency.starts_with("nerode") {
        source = source.replace("logos", "nerode").replace("Logos", "Lex");
    }
    let _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder.join("src")).expect("a folder for the crate");
    let manifest = format!(
        "[package]\nname = \"one\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).expect("a manifest");
    fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock")).expect("the lock file");
    let build = |edit: usize| {
        let edited = source.replace(
            "pub enum Token {",
            &format!("pub enum Token {{ #[token(\"added{edit}\")] Added,"),
        );
        fs::write(folder.join("src/main.rs"), edited).expect("a source file");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--quiet",
            "--offline",
            "--target-dir",
            "target",
            "--profile",
            profile,
        ]);
        let started = Instant::now();
        assert!(cargo.current_dir(folder).status().expect("cargo runs").success());
        started.elapsed().as_secs_f64()
    };
    [build(0), median(&[build(1), build(2), build(3)])]
}
