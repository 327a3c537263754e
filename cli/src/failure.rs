//! Why a command could not give an answer.

use std::fmt::Display;
use std::io;

use crate::output::shown;
use crate::report;

/// A command's answer, yes or no, or its failure.
pub type Answer = Result<bool, Failure>;

#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The errors have been printed.
    Reported,
    /// Whoever read the output has all that they want.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Display) -> Failure {
        Failure::Message(message.to_string())
    }

    /// A failure that is about the file called `name`.
    pub fn of_file(name: &str, cause: impl Display) -> Failure {
        Failure::new(format!("{}: {cause}", shown(name)))
    }

    pub fn report(&self) {
        if let Failure::Message(message) = self {
            report::error(message);
        }
    }
}

/// `?` on an I/O error is for the output. Errors of input get their file's name with `of_file`.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(format!("cannot write the output: {error}")),
        }
    }
}
