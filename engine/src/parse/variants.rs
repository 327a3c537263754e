//! Which terminal each token of a user's enum is.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::{BuildHasherDefault, Hasher};
use std::mem::{Discriminant, discriminant};

use crate::grammar::{Grammar, Terminal};

/// What has been learned about each variant of `T`.
pub(super) struct Variants<'a, T> {
    grammar: &'a Grammar,
    known: HashMap<Discriminant<T>, Variant, BuildHasherDefault<Spread>>,
}

enum Variant {
    Token(Terminal),
    /// It goes by its text, which was this the last time.
    Literal {
        name: String,
        text: String,
        terminal: Option<Terminal>,
    },
}

impl<'a, T: Debug> Variants<'a, T> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Variants { grammar, known: HashMap::default() }
    }

    #[inline]
    pub(super) fn terminal(&mut self, token: &T, text: &str) -> Option<Terminal> {
        let learn = || learn(self.grammar, &format!("{token:?}"));
        match self.known.entry(discriminant(token)).or_insert_with(learn) {
            Variant::Token(terminal) => Some(*terminal),
            Variant::Literal { name, text: last, terminal } => {
                if last != text {
                    text.clone_into(last);
                    *terminal = literal(self.grammar, name, text);
                }
                *terminal
            }
        }
    }
}

fn learn(grammar: &Grammar, debug: &str) -> Variant {
    let name = debug.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    // `nerode generate` turns the token `end_if` into the variant `EndIf`.
    let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_alike = |&terminal: &Terminal| {
        let info = &grammar.parts().terminals[terminal.index()];
        !info.is_literal && letters(&info.name) == letters(name)
    };
    match grammar.parts().token_named(name).or_else(|| grammar.terminals().find(is_alike)) {
        Some(terminal) => Variant::Token(terminal),
        None => Variant::Literal { name: name.to_owned(), text: String::new(), terminal: None },
    }
}

/// The literal `text`. A keyword that its variant is named after may be in any case.
fn literal(grammar: &Grammar, name: &str, text: &str) -> Option<Terminal> {
    let is_keyword = |&terminal: &Terminal| {
        text.eq_ignore_ascii_case(name) && text.eq_ignore_ascii_case(grammar.name(terminal))
    };
    grammar.parts().literal_named(text).or_else(|| grammar.terminals().find(is_keyword))
}

/// Hashes a discriminant, which is one small integer, with a multiplication.
#[derive(Default)]
struct Spread(u64);

impl Hasher for Spread {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.0 = (self.0 ^ value as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
