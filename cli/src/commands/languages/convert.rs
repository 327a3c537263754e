//! `nerode convert`.

use super::emit::{Form, Shape, Target};
use super::operand::{Operand, Reading};
use crate::failure::{Answer, Failure};
use crate::output::Output;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Kind {
    /// Thompson's NFA, or the automaton as it was given
    Nfa,
    /// The subset construction
    Dfa,
    /// The minimal DFA
    MinDfa,
    /// A pattern, or with --textbook a textbook expression
    Regex,
}

/// Turn a pattern or an automaton into another form, or draw it
///
/// An automaton printed as text or as a JFLAP file can be read back as @FILE.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode convert '(ab|aba)*' --to min-dfa
  nerode convert @nfa.jff --to dfa --origins --complete -o dfa.svg
  nerode convert @dfa.jff --to regex
  nerode convert @json.nrd --to min-dfa --format mermaid")]
pub struct Convert {
    /// A pattern that matches whole texts, or @FILE; @- is standard input
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// What to make of it
    #[arg(long, value_enum, value_name = "KIND")]
    to: Kind,
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self, out: &mut Output) -> Answer {
        self.target.spare(&self.a)?;
        let form = match self.to {
            Kind::Nfa => Form::Nfa,
            Kind::Dfa => Form::Dfa,
            Kind::MinDfa => Form::MinDfa,
            Kind::Regex => Form::Regex,
        };
        let text = match self.reading.load(&self.a)? {
            Operand::Regular(regular) => {
                self.target.regular(&regular, form, &self.shape, self.reading.textbook)?
            }
            Operand::Lexer(lexer) if matches!(form, Form::Dfa | Form::MinDfa) => {
                self.target.drawing(&lexer.diagram())?
            }
            Operand::Lexer(_) => {
                return Err(Failure::new(
                    "a lexer converts only to its DFA\nhelp: use --to min-dfa",
                ));
            }
        };
        self.target.write(out, &text)
    }
}
