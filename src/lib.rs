//! A regex engine and lexer generator built on minimal DFAs.

#![no_std]

pub use nerode_engine::scan::{
    Checkpoint, ColumnUnit, Filter, FilterResult, Lex, LexError, LexErrorKind, Lexer, Location,
    Skip, Source, Span, SpannedIter, skip,
};
#[cfg(feature = "derive")]
pub use nerode_macros::Lex;

#[cfg(feature = "std")]
pub use nerode_engine::scan::{
    Relexed, TokenList, TokenReader, TokenStream, TokenStreamError, Tokenizer,
};
#[cfg(feature = "toolkit")]
pub use nerode_engine::{
    format::{Diagram, FileError, FileMessage, NrdFile},
    lexer::{
        Diagnostic, DiagnosticKind, LexerSpec, Rule, RuntimeLexer, SpecError, Token, TokenKind,
        Tokens,
    },
    limit::{Limit, LimitError},
};

/// The texts that a lexer can read.
pub mod source {
    pub use nerode_engine::scan::{Chunk, Source};
}

#[cfg(feature = "regex")]
mod search;
#[cfg(feature = "regex")]
#[allow(unused_imports)]
pub use search::*;

#[cfg(feature = "toolkit")]
mod language;
#[cfg(feature = "toolkit")]
mod parsing;
#[cfg(feature = "toolkit")]
#[allow(unused_imports)]
pub use {language::*, parsing::*};

/// What derived code refers to. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use nerode_engine::scan::*;
    pub use nerode_engine::simd::{Classes, Run};
}

/// Compiles and runs the Rust examples of the README and the manual.
#[cfg(all(doctest, feature = "toolkit", feature = "derive"))]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!(concat!("../", $path))]
            mod $name {}
        )*};
    }

    pages! {
        lexers: "docs/lexers.md",
        regex: "docs/regex.md",
    }
}
