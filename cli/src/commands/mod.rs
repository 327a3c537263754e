//! The commands, each with its arguments.

mod check;
mod find;
mod generate;
mod grammars;
mod languages;
mod lex;

use clap::{CommandFactory, Subcommand};

use crate::failure::Answer;
use crate::output::Output;

#[derive(Subcommand)]
pub enum Command {
    Lex(lex::Lex),
    Generate(generate::Generate),
    Check(check::Check),
    Find(find::Find),
    #[command(flatten)]
    Languages(languages::Command),
    #[command(flatten)]
    Grammars(grammars::Command),
    /// Print a script that completes this command in a shell
    #[command(
        after_help = "Example:\n  nerode completions bash > ~/.local/share/bash-completion/completions/nerode"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(self, out: &mut Output) -> Answer {
        match self {
            Command::Lex(command) => command.run(out),
            Command::Generate(command) => command.run(out),
            Command::Check(command) => command.run(out),
            Command::Find(command) => command.run(out),
            Command::Languages(command) => command.run(out),
            Command::Grammars(command) => command.run(out),
            Command::Completions { shell } => {
                // The generator panics if it cannot write, so it gets a buffer.
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut crate::Arguments::command(),
                    "nerode",
                    &mut script,
                );
                Ok(std::io::Write::write_all(out, &script).map(|()| true)?)
            }
        }
    }
}
