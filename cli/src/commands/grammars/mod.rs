//! The commands about grammars.

use crate::failure::Answer;
use crate::output::Output;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _: &mut Output) -> Answer {
        match self {}
    }
}
