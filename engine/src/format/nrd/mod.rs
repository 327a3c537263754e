//! The `.nrd` file: tokens, a grammar, or both.

mod directives;
mod names;
mod reader;
mod rules;

use std::ops::Range;

pub use self::names::readable_name;
use self::reader::Reader;
pub(crate) use self::rules::for_each_symbol;
pub use self::rules::{
    Alternative, Associativity, Item, Precedence, Production, Repeat, Symbol, Term,
};
use super::message::MESSAGE_LIMIT;
use super::tally::Tally;
use super::{FileError, FileMessage};
use crate::lexer::{Diagnostic, LexerSpec};

/// A `.nrd` file that has been read.
///
/// ```
/// # use nerode_engine::format as nerode;
/// use nerode::NrdFile;
///
/// let file = NrdFile::parse("%skip / +/ \n %token Number /[0-9]+/ \n sum -> Number ('+' Number)*")?;
/// let names: Vec<&str> = file.spec().rules().iter().map(|rule| rule.name()).collect();
/// assert_eq!(names, ["skip", "Number", "Plus"]);
/// # Ok::<(), nerode::FileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct NrdFile {
    text: String,
    contents: Contents,
}

/// What the lines of a file have said.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    spec: LexerSpec,
    rule_spans: Vec<Range<usize>>,
    subpattern_spans: Vec<Range<usize>>,
    /// Whether `%backend table` asks for compact generated code.
    pub wants_table: bool,
    /// The name after `%start`, and its place.
    pub start: Option<(String, Range<usize>)>,
    /// The rules of the grammar.
    pub productions: Vec<Production>,
    /// The lines `%left`, `%right` and `%nonassoc`: the later binds tighter.
    pub precedences: Vec<Precedence>,
    tally: Tally,
}

impl NrdFile {
    /// Reads the text of a file. It reports every line that is not well formed, but does not yet look
    /// into the patterns. A file of more than 6,000,000 symbols and alternatives is refused.
    pub fn parse(text: &str) -> Result<NrdFile, FileError> {
        let mut reader = Reader::new(text);
        let (mut contents, mut given, mut errors) = (Contents::default(), Vec::new(), Vec::new());
        while reader.next_line() && errors.len() < MESSAGE_LIMIT && !contents.tally.is_full() {
            let line = match reader.peek() {
                Some('%') => directives::read(&mut reader, &mut contents, &mut given),
                _ => rules::read(&mut reader, &mut contents.productions, &mut contents.tally),
            };
            if let Err(mistake) = line.and_then(|()| reader.end_of_line()) {
                errors.push(FileMessage::error(text, mistake.span, mistake.text));
                reader.skip_line();
            }
        }
        if !errors.is_empty() {
            return Err(FileError::new(errors));
        }
        names::add_literal_tokens(&mut contents);
        Ok(NrdFile { text: text.to_owned(), contents })
    }

    /// [`parse`](Self::parse) for the bytes of a file in UTF-8 or UTF-16, with or without a byte-order
    /// mark. Comments may be in any encoding.
    pub fn from_bytes(bytes: &[u8]) -> Result<NrdFile, FileError> {
        NrdFile::parse(&super::decode_text(bytes))
    }

    /// The text of the file, to which the spans of messages refer.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The token rules, and after them a rule for each literal that only the grammar has.
    /// Where those are more than any lexer can have, the list ends at the first one too many.
    pub fn spec(&self) -> &LexerSpec {
        &self.contents.spec
    }

    /// The lexer of the file's tokens.
    #[cfg(feature = "toolkit")]
    pub fn lexer(&self) -> Result<crate::lexer::RuntimeLexer, FileError> {
        self.spec().build().map_err(|error| {
            FileError::new(error.diagnostics().iter().map(|found| self.locate(found)))
        })
    }

    /// An error or a warning about [`spec`](Self::spec), at its place in the file.
    pub fn locate(&self, diagnostic: &Diagnostic) -> FileMessage {
        self.locate_as(diagnostic, |rule| rule)
    }

    /// [`locate`](Self::locate) for rules in another order, whose indices `original` maps back.
    #[doc(hidden)]
    pub fn locate_as(
        &self,
        diagnostic: &Diagnostic,
        original: impl Fn(usize) -> usize,
    ) -> FileMessage {
        let rule = diagnostic.rule().and_then(|rule| self.contents.rule_spans.get(original(rule)));
        let subpattern =
            diagnostic.subpattern().and_then(|index| self.contents.subpattern_spans.get(index));
        let new = if diagnostic.is_warning() { FileMessage::warning } else { FileMessage::error };
        new(&self.text, rule.or(subpattern).cloned().unwrap_or(0..0), diagnostic.to_string())
    }

    /// The lines of the file, as they were written.
    #[doc(hidden)]
    pub fn contents(&self) -> &Contents {
        &self.contents
    }

    /// The place of each rule of [`spec`](Self::spec).
    #[doc(hidden)]
    pub fn rule_spans(&self) -> &[Range<usize>] {
        &self.contents.rule_spans
    }
}
