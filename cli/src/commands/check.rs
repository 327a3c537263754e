//! `nerode check`.

use std::io::Write;
use std::path::PathBuf;

use nerode_codegen::{SpecKind, specs};
use nerode_engine::format::{FileMessage, NrdFile};
use nerode_engine::scan::ColumnUnit;
use serde_json::json;

use crate::failure::Answer;
use crate::input::Document;
use crate::output::{Format, Output};

/// Report bad patterns, ties and rules that never win, each with an example
///
/// The exit status is 1 if there is an error. Warnings alone leave it at 0.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode check json.nrd
  nerode check src/tokens.rs --format json")]
pub struct Check {
    /// A .nrd file, or a .rs file with enums that derive Lex
    #[arg(default_value = "-")]
    spec: PathBuf,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Check {
    pub fn run(self, out: &mut Output) -> Answer {
        let spec = Document::read(&self.spec)?;
        let kind = SpecKind::of_path(&self.spec);
        if kind == SpecKind::Nrd {
            NrdFile::parse(&spec.text).map_err(|error| spec.fail(&error))?;
        }
        let messages = match specs(kind, &spec.text) {
            Ok((_, warnings)) => warnings,
            Err(error) => error.messages().to_vec(),
        };
        let warnings = messages.iter().filter(|message| message.is_warning()).count();
        let errors = messages.len() - warnings;
        match self.format {
            Format::Text => {
                spec.report(&messages);
                let count = |count: usize, noun: &str| {
                    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
                };
                writeln!(
                    out,
                    "{}: {}, {}",
                    spec.name,
                    count(errors, "error"),
                    count(warnings, "warning")
                )?;
            }
            Format::Json => messages
                .iter()
                .try_for_each(|message| writeln!(out, "{}", as_json(&spec.name, message)))?,
        }
        Ok(errors == 0)
    }
}

fn as_json(file: &str, message: &FileMessage) -> serde_json::Value {
    json!({
        "file": file,
        "line": message.location().line(),
        "column": message.location().column(ColumnUnit::Chars),
        "severity": if message.is_warning() { "warning" } else { "error" },
        "message": message.text(),
    })
}
