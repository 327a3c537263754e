//! One rule of a lexer.

use std::fmt::Write;

use crate::alphabet::quoted;

/// A pattern as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    pub(super) text: String,
    /// Whether it starts in Unicode mode. One that came as bytes does not.
    pub(super) unicode: bool,
}

impl Pattern {
    pub(super) fn new(text: &str) -> Pattern {
        Pattern { text: text.to_owned(), unicode: true }
    }

    /// The pattern spelled by `bytes`, where a byte above 0x7F stands for itself.
    pub(super) fn from_bytes(bytes: &[u8], is_literal: bool) -> Pattern {
        let mut text = String::new();
        for &byte in bytes {
            if byte.is_ascii() && !(is_literal && regex_syntax::is_meta_character(byte.into())) {
                text.push(byte.into());
            } else {
                let _ = write!(text, "\\x{byte:02X}");
            }
        }
        Pattern { text, unicode: false }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Transition {
    Push(String),
    Pop,
    Switch(String),
}

/// A rule of a [`LexerSpec`](super::LexerSpec): a text to match, the token that it makes, and the
/// options that `#[token]` and `#[regex]` take. Several rules may make the same token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Rule {
    pub(super) name: String,
    pub(super) pattern: Pattern,
    /// The text, if the rule matches a literal.
    pub(super) literal: Option<Vec<u8>>,
    /// The automaton that stands in place of the pattern, if the rule was made of a language.
    #[cfg(feature = "toolkit")]
    pub(super) automaton: Option<std::sync::Arc<crate::language::graph::Graph>>,
    pub(super) skipped: bool,
    pub(super) has_callback: bool,
    pub(super) priority: Option<usize>,
    pub(super) ignore_case: bool,
    pub(super) modes: Vec<String>,
    pub(super) transition: Option<Transition>,
    pub(super) followed_by: Option<String>,
    pub(super) not_followed_by: Option<String>,
    pub(super) and: Vec<String>,
    pub(super) except: Vec<String>,
}

impl Rule {
    fn new(name: &str, pattern: Pattern, literal: Option<&[u8]>) -> Rule {
        Rule {
            name: name.to_owned(),
            pattern,
            literal: literal.map(<[u8]>::to_vec),
            #[cfg(feature = "toolkit")]
            automaton: None,
            skipped: false,
            has_callback: false,
            priority: None,
            ignore_case: false,
            modes: Vec::new(),
            transition: None,
            followed_by: None,
            not_followed_by: None,
            and: Vec::new(),
            except: Vec::new(),
        }
    }

    /// The token `name`, for exactly `text`.
    pub fn token(name: &str, text: &str) -> Rule {
        Rule::new(name, Pattern::new(&regex_syntax::escape(text)), Some(text.as_bytes()))
    }

    /// The token `name`, for exactly `bytes`.
    pub fn byte_token(name: &str, bytes: &[u8]) -> Rule {
        Rule::new(name, Pattern::from_bytes(bytes, true), Some(bytes))
    }

    /// The token `name`, for the texts that `pattern` matches.
    pub fn regex(name: &str, pattern: &str) -> Rule {
        Rule::new(name, Pattern::new(pattern), None)
    }

    /// [`regex`](Self::regex) with Unicode mode off, so that `.` and classes match single bytes.
    pub fn byte_regex(name: &str, pattern: &[u8]) -> Rule {
        Rule::new(name, Pattern::from_bytes(pattern, false), None)
    }

    /// The token `name`, for the words of `language`. Its default priority is twice the length of a
    /// shortest word, like that of a pattern.
    ///
    /// ```
    /// # use nerode_engine::{language::Language, lexer::{LexerSpec, Rule}};
    /// let comment = Language::new(r"(?s)/\*.*\*/")?.min()?;
    /// let spec = LexerSpec::new().rule(Rule::language("Comment", &comment)?).rule(Rule::skip(" "));
    /// assert_eq!(spec.build()?.tokens("/* a */ /* b */").count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "toolkit")]
    pub fn language(
        name: &str,
        language: &crate::language::Language,
    ) -> Result<Rule, crate::limit::LimitError> {
        let automaton =
            crate::language::graph::Graph::of_table(language.table()?, language.budget())?;
        let shortest = language.shortest_word()?.unwrap_or_default();
        let rule = Rule { automaton: Some(automaton.into()), ..Rule::regex(name, "") };
        Ok(rule.priority(2 * shortest.chars().count()))
    }

    /// A rule that passes over the texts that `pattern` matches. Messages call it `skip`.
    pub fn skip(pattern: &str) -> Rule {
        Rule::regex("skip", pattern).skipped()
    }

    /// Passes over this rule's matches in place of making tokens of them.
    pub fn skipped(self) -> Rule {
        Rule { skipped: true, ..self }
    }

    /// Sets the priority, which decides between matches of equal length: the higher wins.
    pub fn priority(self, priority: usize) -> Rule {
        Rule { priority: Some(priority), ..self }
    }

    /// Matches without regard to case, also in the patterns of the other options.
    pub fn ignore_case(self) -> Rule {
        Rule { ignore_case: true, ..self }
    }

    /// Adds modes in which the rule applies; `"*"` is all of them. The default is only `"initial"`.
    pub fn modes(mut self, modes: impl IntoIterator<Item = impl AsRef<str>>) -> Rule {
        self.modes.extend(modes.into_iter().map(|mode| mode.as_ref().to_owned()));
        self
    }

    /// After a match, saves the current mode and enters `mode`.
    pub fn push(self, mode: &str) -> Rule {
        Rule { transition: Some(Transition::Push(mode.to_owned())), ..self }
    }

    /// After a match, goes back to the mode last saved.
    pub fn pop(self) -> Rule {
        Rule { transition: Some(Transition::Pop), ..self }
    }

    /// After a match, enters `mode` without saving the current one.
    pub fn switch(self, mode: &str) -> Rule {
        Rule { transition: Some(Transition::Switch(mode.to_owned())), ..self }
    }

    /// Matches only where `pattern` matches next. That text is neither consumed nor counted.
    pub fn followed_by(self, pattern: &str) -> Rule {
        Rule { followed_by: Some(pattern.to_owned()), ..self }
    }

    /// Matches only where `pattern` does not match next.
    pub fn not_followed_by(self, pattern: &str) -> Rule {
        Rule { not_followed_by: Some(pattern.to_owned()), ..self }
    }

    /// Matches only those texts that `pattern` also matches whole.
    pub fn and(mut self, pattern: &str) -> Rule {
        self.and.push(pattern.to_owned());
        self
    }

    /// Matches only those texts that `pattern` does not match whole.
    pub fn except(mut self, pattern: &str) -> Rule {
        self.except.push(pattern.to_owned());
        self
    }

    /// Says that generated code has to see each match, so that none may be dropped in bulk.
    #[doc(hidden)]
    pub fn with_callback(self) -> Rule {
        Rule { has_callback: true, ..self }
    }

    /// The name of the token.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether matches are passed over.
    pub fn is_skipped(&self) -> bool {
        self.skipped
    }

    /// The text that the rule matches, if it was given as a literal.
    pub fn literal(&self) -> Option<&[u8]> {
        self.literal.as_deref()
    }

    /// The pattern. That of a literal is the literal, escaped, and that of a language is empty.
    pub fn pattern(&self) -> &str {
        &self.pattern.text
    }

    /// Whether a match pushes, pops or switches the mode.
    pub fn changes_mode(&self) -> bool {
        self.transition.is_some()
    }

    /// Whether a match has no effect at all.
    pub(super) fn is_silent(&self) -> bool {
        self.skipped && !self.has_callback && self.transition.is_none()
    }

    /// The rule as messages name it.
    pub(super) fn describe(&self) -> String {
        const SHOWN: usize = 60;
        let written = match &self.literal {
            Some(literal) => quoted(literal),
            #[cfg(feature = "toolkit")]
            None if self.automaton.is_some() => "a language".to_owned(),
            None => format!("/{}/", self.pattern.text.replace('\n', r"\n")),
        };
        let more = if written.chars().count() > SHOWN { "..." } else { "" };
        format!("`{}` ({}{more})", self.name, written.chars().take(SHOWN).collect::<String>())
    }
}
