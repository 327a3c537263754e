//! Parsers beside their peers. Words on the command line select the sections `json`, `scaling`,
//! `cyk`, `limits` and `commandtalk`.
//!
//! ```text
//! cargo run --release -p nerode-bench-parse
//! ```

mod commandtalk;
mod cyk;
mod json;
mod limits;

use nerode_bench_harness::{corpus, selected};

fn main() {
    if json::serve_as_child() {
        return;
    }
    if selected("scaling") {
        json::scaling();
    }
    if selected("cyk") {
        cyk::run();
    }
    if selected("limits") {
        limits::run();
    }
    let Some(corpus) = corpus() else {
        return eprintln!("json and commandtalk are skipped: set NERODE_CORPUS to the corpus");
    };
    if selected("json") {
        json::files(&corpus);
    }
    if selected("commandtalk") {
        commandtalk::run(&corpus);
    }
}
