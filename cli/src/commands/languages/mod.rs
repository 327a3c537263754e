//! The commands about regular languages.

mod accepts;
mod apply;
mod compare;
mod convert;
mod emit;
mod explain;
mod info;
mod operand;
mod words;

pub use self::emit::Target;
use crate::failure::Answer;
use crate::output::Output;

#[derive(clap::Subcommand)]
pub enum Command {
    Compare(compare::Compare),
    Info(info::Info),
    Convert(convert::Convert),
    Accepts(accepts::Accepts),
    Apply(apply::Apply),
    Words(words::Words),
    Explain(explain::Explain),
}

impl Command {
    pub fn run(self, out: &mut Output) -> Answer {
        match self {
            Command::Compare(command) => command.run(out),
            Command::Info(command) => command.run(out),
            Command::Convert(command) => command.run(out),
            Command::Accepts(command) => command.run(out),
            Command::Apply(command) => command.run(out),
            Command::Words(command) => command.run(out),
            Command::Explain(command) => command.run(out),
        }
    }
}
