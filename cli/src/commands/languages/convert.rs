//! `nerode convert`.

use nerode_engine::grammar::Grammar;
use nerode_engine::pda::Acceptance;

use super::emit::{Form, Shape, Target};
use super::operand::{Operand, Reading};
use crate::commands::grammars::{self, Change, Model};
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
    /// A grammar as .nrd text; that of a regular language is right-linear
    Grammar,
    /// A grammar as textbooks write it: S -> aSb
    Textbook,
    /// Chomsky normal form
    Cnf,
    /// Greibach normal form
    Gnf,
    /// A grammar without ε productions
    NoEpsilon,
    /// A grammar without unit productions
    NoUnits,
    /// A grammar without useless productions
    NoUseless,
    /// A grammar without any of those three
    Simplified,
    /// A grammar without left recursion
    NoLeftRecursion,
    /// A pushdown automaton
    Pda,
    /// One that accepts by final state
    FinalStatePda,
    /// One that accepts by empty stack
    EmptyStackPda,
    /// A Turing machine as it was given
    Turing,
}

/// Turn a pattern, a grammar or a machine into another form, or draw it
///
/// What is printed as text or as a JFLAP file can be read back as @FILE.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode convert '(ab|aba)*' --to min-dfa
  nerode convert @nfa.jff --to dfa --origins --complete -o dfa.svg
  nerode convert @dfa.jff --to regex
  nerode convert --textbook @anbn.txt --to cnf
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
        let operand = self.reading.load(&self.a)?;
        let text = match self.to {
            Kind::Nfa => self.regular(operand, Form::Nfa),
            Kind::Dfa => self.regular(operand, Form::Dfa),
            Kind::MinDfa => self.regular(operand, Form::MinDfa),
            Kind::Regex => self.regular(operand, Form::Regex),
            Kind::Grammar => self.change(operand, Change::Grammar),
            Kind::Textbook => self.change(operand, Change::Textbook),
            Kind::Cnf => self.change(operand, Change::Cnf),
            Kind::Gnf => self.change(operand, Change::Gnf),
            Kind::NoEpsilon => self.change(operand, Change::NoEpsilon),
            Kind::NoUnits => self.change(operand, Change::NoUnits),
            Kind::NoUseless => self.change(operand, Change::NoUseless),
            Kind::Simplified => self.change(operand, Change::Simplified),
            Kind::NoLeftRecursion => self.change(operand, Change::NoLeftRecursion),
            Kind::Pda => self.change(operand, Change::Pda(None)),
            Kind::FinalStatePda => self.change(operand, Change::Pda(Some(Acceptance::FinalState))),
            Kind::EmptyStackPda => self.change(operand, Change::Pda(Some(Acceptance::EmptyStack))),
            Kind::Turing => self.change(operand, Change::Turing),
        };
        self.target.write(out, &text?)
    }

    fn regular(&self, operand: Operand, form: Form) -> Result<String, Failure> {
        let is_dfa = matches!(form, Form::Dfa | Form::MinDfa);
        let regular = match operand {
            Operand::Regular(regular) => regular,
            Operand::Lexer(lexer) if is_dfa => return self.target.drawing(&lexer.diagram()),
            Operand::Lexer(_) => return Err(only_dfa()),
            Operand::Model(Model::Grammar(grammar)) => {
                match (self.reading.of_grammar(&grammar), grammar.declared_lexer()) {
                    (Err(_), Some(lexer)) if is_dfa => {
                        return self.target.drawing(&lexer.diagram());
                    }
                    (regular, _) => regular?,
                }
            }
            Operand::Model(_) => {
                return Err(Failure::new(
                    "only a regular language has a finite automaton or a regex",
                ));
            }
        };
        self.target.regular(&regular, form, &self.shape, self.reading.textbook)
    }

    fn change(&self, operand: Operand, change: Change) -> Result<String, Failure> {
        let model = match operand {
            Operand::Model(model) => model,
            Operand::Lexer(_) => return Err(only_dfa()),
            Operand::Regular(regular) => {
                let limits = self.reading.limits.of_grammars();
                Model::Grammar(Grammar::from_nfa(&regular.plainest()?, limits)?)
            }
        };
        grammars::convert(&model, change, &self.target)
    }
}

fn only_dfa() -> Failure {
    Failure::new("a lexer converts only to its DFA\nhelp: use --to min-dfa")
}
