//! A rule set as a lexer built at run time.

use std::ops::Range;

use nerode::runtime::TokenKind;
use nerode::{LexerSpec, Rule, RuntimeLexer};

use crate::rules::{Change, MODE_DEPTH, MODES, RuleSet};

/// The index of each token's rule, or `None` for an error, and its span.
pub type Lexed = Vec<(Option<usize>, Range<usize>)>;

pub fn build(set: &RuleSet) -> RuntimeLexer {
    let mut spec = LexerSpec::new().utf8(set.utf8).mode_depth(MODE_DEPTH);
    for (index, test) in set.rules.iter().enumerate() {
        let new = if test.is_literal { Rule::token } else { Rule::regex };
        let mut rule = new(&format!("R{index}"), &test.pattern).priority(index);
        rule = rule.modes(test.modes.iter().map(|&mode| MODES[mode]));
        rule = if test.ignore_case { rule.ignore_case() } else { rule };
        rule = if test.skipped { rule.skipped() } else { rule };
        rule = match test.change {
            Some(Change::Push(mode)) => rule.push(MODES[mode]),
            Some(Change::Switch(mode)) => rule.switch(MODES[mode]),
            Some(Change::Pop) => rule.pop(),
            None => rule,
        };
        spec = spec.rule(match &test.option {
            Some(("followed_by", pattern)) => rule.followed_by(pattern),
            Some(("not_followed_by", pattern)) => rule.not_followed_by(pattern),
            Some(("and", pattern)) => rule.and(pattern),
            Some((_, pattern)) => rule.except(pattern),
            None => rule,
        });
    }
    spec.build().unwrap_or_else(|error| panic!("{set:?}: {error}"))
}

pub fn index(lexer: &RuntimeLexer, kind: TokenKind) -> usize {
    lexer.name(kind)[1..].parse().unwrap()
}

pub fn lex(lexer: &RuntimeLexer, text: &str) -> Lexed {
    let item = |item: Result<nerode::runtime::Token, nerode::LexError<'_>>| match item {
        Ok(token) => (Some(index(lexer, token.kind)), token.span),
        Err(error) => (None, error.span()),
    };
    lexer.tokens(text).map(item).collect()
}

/// Pushes `$chunks` into `$stream` and collects its tokens.
macro_rules! stream {
    ($stream:expr, $chunks:expr, |$token:ident| $index:expr) => {{
        let (mut stream, mut tokens) = ($stream, crate::runtime::Lexed::new());
        for chunk in $chunks.iter().map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some((token, span)) = stream.next_token().unwrap() {
                tokens.push((token.ok().map(|$token| $index), span));
            }
        }
        tokens
    }};
}

pub(crate) use stream;
