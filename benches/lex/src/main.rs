//! Nerode's lexers beside logos, as a Markdown table.
//!
//! Words on the command line select cases. `--quick` leaves out logos's second code generator, which
//! needs a second build of this program. `--builds` measures compile times instead.

mod builds;
mod cases;
mod languages;

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Duration;

use nerode_bench_harness::{geometric_mean, race, selected, workspace};
use nerode_bench_lex_peer::{Rival, Tokens};

use crate::cases::{Case, FILES};

/// The name of a case, logos's speed in MB/s, and the speed of each other rival relative to it.
type Row = (String, f64, Vec<f64>);

fn main() {
    let flag = |name: &str| std::env::args().any(|word| word == name);
    if flag("--builds") {
        return builds::report();
    }
    let mut rows: Vec<Row> =
        cases::all().iter().filter(|case| selected(&case.name)).map(measure).collect();
    if cfg!(feature = "state-machine") && !flag("--quick") {
        return println!("{}", serde_json::json!(rows));
    }
    if !flag("--quick") {
        for (row, other) in rows.iter_mut().zip(with_state_machine()) {
            if other.2[0] < row.2[0] {
                *row = other;
            }
        }
    }
    println!("| case | logos, MB/s | direct | table |\n|---|--:|--:|--:|");
    let cells =
        |ratios: &[f64]| ratios.iter().map(|ratio| format!(" {ratio:.2} |")).collect::<String>();
    for (name, speed, ratios) in &rows {
        println!("| {name} | {speed:.0} |{}", cells(ratios));
    }
    let files: Vec<&Row> = rows.iter().filter(|row| row.0.starts_with(FILES)).collect();
    if let Some(first) = files.first() {
        let mean = |rival: usize| {
            geometric_mean(&files.iter().map(|row| row.2[rival]).collect::<Vec<_>>())
        };
        println!(
            "| geometric mean of the files | |{}",
            cells(&(0..first.2.len()).map(mean).collect::<Vec<_>>())
        );
    }
}

/// The rows of this program as built with logos's `state_machine_codegen`.
fn with_state_machine() -> Vec<Row> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "run",
        "--release",
        "--package",
        env!("CARGO_PKG_NAME"),
        "--features",
        "state-machine",
    ]);
    cargo.args(["--target-dir", "target/state-machine", "--"]).args(std::env::args().skip(1));
    let output =
        cargo.current_dir(workspace()).stderr(Stdio::inherit()).output().expect("cargo runs");
    serde_json::from_slice(&output.stdout).expect("the second build prints its rows")
}

/// Lexes every text of `case`. The tokens are left in `tokens`, or a checksum is.
fn run(case: &Case, rival: &Rival, tokens: &mut Tokens) {
    tokens.clear();
    for text in &case.texts {
        if case.matches {
            tokens.push((0, 0, (rival.consume)(black_box(text)) as usize));
        } else {
            (rival.collect)(black_box(text), tokens);
        }
    }
    black_box(tokens);
}

fn measure(case: &Case) -> Row {
    let mut results = case.rivals.map(|_| Tokens::new());
    let mut runs: Vec<_> = (case.rivals.iter().zip(&mut results))
        .map(|(&rival, tokens)| move || run(case, rival, tokens))
        .collect();
    let mut runs: Vec<&mut dyn FnMut()> =
        runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
    let seconds = race(&mut runs, Duration::from_millis(400));
    for tokens in &results[1..] {
        let difference = results[0].iter().zip(tokens).find(|(expected, found)| expected != found);
        assert!(*tokens == results[0], "{}: other tokens than logos: {difference:?}", case.name);
    }
    let bytes: usize = case.texts.iter().map(String::len).sum();
    let ratios = seconds[1..].iter().map(|time| seconds[0] / time).collect();
    (case.name.clone(), bytes as f64 / seconds[0] / 1e6, ratios)
}
