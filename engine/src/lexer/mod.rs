//! From a list of rules to a lexer: the specification, its diagnostics and its compiled form.

#[cfg(feature = "toolkit")]
pub(crate) mod bulk;
pub(crate) mod compile;
mod condition;
mod diagnostic;
mod graph;
mod groups;
mod modes;
mod pattern;
mod pieces;
mod rule;
#[cfg(feature = "toolkit")]
mod runtime;
mod spec;
mod tables;
#[cfg(feature = "toolkit")]
mod tokens;
mod verdict;
mod view;

pub use compile::Compiled;
pub use diagnostic::{Diagnostic, DiagnosticKind, SpecError};
pub use groups::GroupsBuf;
pub use pieces::{BytePlan, PiecePlan};
pub use rule::Rule;
pub use spec::LexerSpec;
pub use tables::TablesBuf;
pub use view::{ByteSet, Ending, View};
#[cfg(feature = "toolkit")]
pub use {
    runtime::{RuntimeLexer, TokenKind},
    tokens::{Token, Tokens},
};
