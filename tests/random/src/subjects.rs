//! The generated lexers, behind one interface.

#![allow(deprecated, dead_code, unreachable_code, clippy::duplicated_attributes)]

use crate::runtime::{Lexed, stream};

pub struct Subject {
    pub seed: u64,
    pub name: &'static str,
    pub lex: fn(&str) -> Lexed,
    /// Lexes the chunks as a stream.
    pub stream: fn(&[&[u8]]) -> Lexed,
    /// Lexes a text, replaces a range of it, and returns the tokens after that.
    pub edit: fn(&str, std::ops::Range<usize>, &str) -> Lexed,
}

macro_rules! subject {
    ($seed:literal, $module:ident, $($runtime:ident)::+) => {
        Subject {
            seed: $seed,
            name: stringify!($module),
            lex: |text| {
                let lexer = <$module::Token as $($runtime)::+::Lex>::lexer(text.as_ref());
                lexer
                    .spanned()
                    .map(|(token, span)| (token.ok().map(|token| token.index()), span))
                    .collect()
            },
            stream: |chunks| {
                stream!($($runtime)::+::TokenStream::<$module::Token>::new(), chunks, |token| token
                    .index())
            },
            edit: |text, range, replacement| {
                let mut list = $($runtime)::+::TokenList::<$module::Token>::new(text);
                list.edit(range, replacement).unwrap();
                list.iter()
                    .map(|(token, span)| (token.as_ref().ok().map(|token| token.index()), span))
                    .collect()
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
