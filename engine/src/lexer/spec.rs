//! The description of a lexer, which every front end produces.

use super::Rule;
use super::rule::Pattern;

/// The rules of a lexer, and its options.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct LexerSpec {
    pub(super) rules: Vec<Rule>,
    pub(super) subpatterns: Vec<(String, Pattern)>,
    pub(super) utf8: bool,
    pub(super) end_token: Option<String>,
    pub(super) mode_depth: usize,
    pub(super) state_limit: usize,
}

impl Default for LexerSpec {
    fn default() -> LexerSpec {
        LexerSpec::new()
    }
}

impl LexerSpec {
    /// A lexer of UTF-8 text with no rules.
    pub fn new() -> LexerSpec {
        LexerSpec {
            rules: Vec::new(),
            subpatterns: Vec::new(),
            utf8: true,
            end_token: None,
            mode_depth: 256,
            state_limit: 50_000,
        }
    }

    /// Adds a rule. The order of the rules never decides a match.
    pub fn rule(mut self, rule: Rule) -> LexerSpec {
        self.rules.push(rule);
        self
    }

    /// Lets rules, and later subpatterns, write `(?&name)` for `pattern`.
    pub fn subpattern(mut self, name: &str, pattern: &str) -> LexerSpec {
        self.subpatterns.push((name.to_owned(), Pattern::new(pattern)));
        self
    }

    /// [`subpattern`](Self::subpattern) with Unicode mode off.
    pub fn byte_subpattern(mut self, name: &str, pattern: &[u8]) -> LexerSpec {
        self.subpatterns.push((name.to_owned(), Pattern::from_bytes(pattern, false)));
        self
    }

    /// With `false`, the lexer reads bytes, and its patterns may match invalid UTF-8.
    pub fn utf8(self, utf8: bool) -> LexerSpec {
        LexerSpec { utf8, ..self }
    }

    /// Yields the token `name` once, with an empty span, at the end of the text.
    pub fn end_token(self, name: &str) -> LexerSpec {
        LexerSpec { end_token: Some(name.to_owned()), ..self }
    }

    /// Sets how many modes may be pushed at once. The default is 256.
    pub fn mode_depth(self, depth: usize) -> LexerSpec {
        LexerSpec { mode_depth: depth, ..self }
    }

    /// Sets how many states the DFA may have before it is minimized. The default is 50,000.
    pub fn state_limit(self, states: usize) -> LexerSpec {
        LexerSpec { state_limit: states, ..self }
    }

    /// The rules, in the order they were added.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The options and the subpatterns alone.
    #[doc(hidden)]
    pub fn without_rules(&self) -> LexerSpec {
        LexerSpec { rules: Vec::new(), ..self.clone() }
    }

    /// Whether the lexer reads UTF-8 text, and not bytes.
    pub fn is_utf8(&self) -> bool {
        self.utf8
    }

    /// The name given to [`end_token`](Self::end_token).
    pub fn end_token_name(&self) -> Option<&str> {
        self.end_token.as_deref()
    }
}
