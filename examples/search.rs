//! Prints each match of a pattern in standard input with its offset, in bounded memory.
//!
//! ```text
//! cargo run --example search -- '\b\w{12,}\b' < README.md
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use nerode::Regex;

fn search() -> Result<(), Box<dyn Error>> {
    let pattern = std::env::args().nth(1).ok_or("usage: search PATTERN < FILE")?;
    let regex = Regex::new(&pattern)?;
    let mut output = io::BufWriter::new(io::stdout().lock());
    for found in regex.find_in_reader(io::stdin().lock()) {
        let found = found?;
        writeln!(output, "{}: {}", found.start(), found.as_str())?;
    }
    Ok(output.flush()?)
}

fn main() -> ExitCode {
    let Err(error) = search() else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}
