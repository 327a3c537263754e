//! The commands about grammars, and what the other commands do with grammars and machines.

mod facts;
mod parse;
mod source;
mod tools;
mod transform;
mod trees;
mod verdict;

pub use self::facts::facts;
pub use self::source::{Limits, Model};
pub use self::transform::{Change, convert};
pub use self::verdict::{Running, accepts};
use crate::failure::Answer;
use crate::output::Output;

#[derive(clap::Subcommand)]
pub enum Command {
    Parse(parse::Parse),
    Grammar(tools::Tools),
}

impl Command {
    pub fn run(self, out: &mut Output) -> Answer {
        match self {
            Command::Parse(command) => command.run(out),
            Command::Grammar(command) => command.run(out),
        }
    }
}
