//! The words and symbols of a machine's listing.

use crate::format::{FileError, FileMessage};
use crate::grammar::print::quote;

/// What ends a word, or means something of its own among symbols.
const MARKS: &str = ",|:\"<>#→ελϵ";

fn is_plain(c: char) -> bool {
    !(c.is_whitespace()
        || c.is_control()
        || MARKS.contains(c)
        || matches!(c, '\u{FEFF}' | '\u{FFFD}'))
}

/// The name of a state, quoted if it has to be.
pub(super) fn state(name: &str) -> String {
    if !name.is_empty() && name.chars().all(|c| is_plain(c) && c != '%') {
        name.to_owned()
    } else {
        quote(name)
    }
}

/// One symbol: a plain character, or anything in quotes.
pub(super) fn symbol(name: &str) -> String {
    if name.parse().is_ok_and(is_plain) { name.to_owned() } else { quote(name) }
}

/// A symbol that has been read.
pub(super) struct Word {
    pub(super) text: String,
    /// Whether it was in angle brackets.
    pub(super) is_name: bool,
}

/// What is left of a line of `file`.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    file: &'t str,
    rest: &'t str,
}

/// The lines of `file` that are not blank or comments.
pub(super) fn lines(file: &str) -> impl Iterator<Item = Line<'_>> {
    let all = file
        .split(['\n', '\r'])
        .map(|line| Line { file, rest: line.trim_start_matches('\u{FEFF}').trim() });
    all.filter(|line| !line.is_at_end())
}

impl Line<'_> {
    pub(super) fn error(&self, cause: impl Into<String>) -> FileError {
        let start = self.rest.as_ptr().addr() - self.file.as_ptr().addr();
        let is_undecoded = self.rest.starts_with(char::REPLACEMENT_CHARACTER);
        let cause = if is_undecoded {
            "these bytes are not UTF-8\nhelp: save the file as UTF-8".into()
        } else {
            cause.into()
        };
        FileError::new([FileMessage::error(self.file, start..start + self.rest.len(), cause)])
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    pub(super) fn end(&self) -> Result<(), FileError> {
        if self.is_at_end() { Ok(()) } else { Err(self.error("expected the end of the line")) }
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text);
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    /// Reads `word` if a blank or the end follows it, and no arrow.
    pub(super) fn keyword(&mut self, word: &str) -> bool {
        let mut after = *self;
        let is_there = self.rest.split_whitespace().next() == Some(word)
            && after.eat(word)
            && !after.eat_arrow();
        is_there && self.eat(word)
    }

    fn eat_arrow(&mut self) -> bool {
        self.eat("->") || self.eat("→")
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<(), FileError> {
        let is_there = if mark == "->" { self.eat_arrow() } else { self.eat(mark) };
        if is_there { Ok(()) } else { Err(self.error(format!("expected `{mark}`"))) }
    }

    fn take(&mut self, len: usize) -> String {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest.trim_start();
        taken.to_owned()
    }

    pub(super) fn state(&mut self) -> Result<String, FileError> {
        if self.rest.starts_with('"') {
            return self.quoted();
        }
        let ends = |&(at, c): &(usize, char)| !is_plain(c) || self.rest[at..].starts_with("->");
        match self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at) {
            0 => Err(self.error("expected a name")),
            len => Ok(self.take(len)),
        }
    }

    /// Reads symbols up to a mark.
    pub(super) fn symbols(&mut self) -> Result<Vec<Word>, FileError> {
        let mut words = Vec::new();
        loop {
            let (text, is_name) =
                match self.rest.chars().next().filter(|_| !self.rest.starts_with("->")) {
                    Some(c @ ('ε' | 'λ' | 'ϵ')) => {
                        self.take(c.len_utf8());
                        continue;
                    }
                    Some('"') => (self.quoted()?, false),
                    Some('<') => {
                        let close = self
                            .rest
                            .find('>')
                            .ok_or_else(|| self.error("the closing `>` is missing"))?;
                        (self.take(close + 1)[1..close].to_owned(), true)
                    }
                    Some(c) if is_plain(c) => (self.take(c.len_utf8()), false),
                    _ => return Ok(words),
                };
            words.extend((!text.is_empty()).then_some(Word { text, is_name }));
        }
    }

    fn quoted(&mut self) -> Result<String, FileError> {
        let (mut chars, mut text) = (self.rest[1..].chars(), String::new());
        let mut next = || {
            Some(match chars.next().filter(|&c| c != char::REPLACEMENT_CHARACTER)? {
                '"' => None,
                '\\' => Some(match chars.next()? {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'u' => {
                        let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
                        chars = rest.chars();
                        char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                    }
                    other => other,
                }),
                c => Some(c),
            })
        };
        while let Some(c) =
            next().ok_or_else(|| self.error("expected UTF-8 text and a closing quote"))?
        {
            text.push(c);
        }
        self.rest = chars.as_str().trim_start();
        Ok(text)
    }
}
