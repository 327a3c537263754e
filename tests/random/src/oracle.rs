//! The lexer's semantics by brute force: try every rule at every length.

use regex_automata::hybrid::dfa::DFA;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::rules::{Change, MODE_DEPTH, RuleSet, TestRule};
use crate::runtime::Lexed;

struct Matcher {
    rule: TestRule,
    pattern: Regex,
    option: Option<Regex>,
}

pub struct Oracle {
    matchers: Vec<Matcher>,
    utf8: bool,
    /// An automaton over bytes that dies at the first byte with no transition. Assertions, options and
    /// lazy repeats cut paths off in ways that it does not see, so sets with those have none.
    prefixes: Option<DFA>,
}

fn text_of(rule: &TestRule, pattern: &str, is_literal: bool) -> String {
    let escape = |c: char| format!("\\u{{{:X}}}", u32::from(c));
    let pattern =
        if is_literal { pattern.chars().map(escape).collect() } else { pattern.to_owned() };
    format!("(?{}:{pattern})", if rule.ignore_case { "i" } else { "" })
}

fn compile(pattern: &str, kind: MatchKind) -> Regex {
    let config = Regex::config()
        .match_kind(kind)
        .utf8_empty(false)
        .auto_prefilter(false)
        .dfa(false)
        .onepass(false);
    Regex::builder()
        .configure(config)
        .syntax(syntax::Config::new().utf8(false))
        .build(pattern)
        .unwrap()
}

/// The end of the match of `regex` at `start` that goes no further than `limit`.
fn end_of(regex: &Regex, text: &[u8], start: usize, limit: usize) -> Option<usize> {
    regex
        .search_half(&Input::new(text).range(start..limit).anchored(Anchored::Yes))
        .map(|end| end.offset())
}

impl Matcher {
    fn longest(&self, text: &[u8], start: usize) -> Option<usize> {
        let mut end = end_of(&self.pattern, text, start, text.len())?;
        let (Some((name, _)), Some(option)) = (&self.rule.option, &self.option) else {
            return Some(end);
        };
        loop {
            let holds = match *name {
                "and" | "except" => end_of(option, text, start, end) == Some(end),
                _ => end_of(option, text, end, text.len()).is_some(),
            };
            if holds == matches!(*name, "and" | "followed_by") {
                return Some(end);
            }
            end = end_of(&self.pattern, text, start, end - 1)?;
        }
    }
}

impl Oracle {
    pub fn new(set: &RuleSet) -> Oracle {
        let pattern = |rule: &TestRule| text_of(rule, &rule.pattern, rule.is_literal);
        let matcher = |rule: &TestRule| Matcher {
            pattern: compile(
                &pattern(rule),
                if rule.is_lazy() { MatchKind::LeftmostFirst } else { MatchKind::All },
            ),
            option: rule
                .option
                .as_ref()
                .map(|(_, text)| compile(&text_of(rule, text, false), MatchKind::All)),
            rule: rule.clone(),
        };
        let is_simple = |rule: &TestRule| {
            rule.option.is_none()
                && !rule.is_lazy()
                && rule.modes == [0]
                && !rule.pattern.contains("(?:")
        };
        let prefixes = set.rules.iter().all(is_simple).then(|| {
            let patterns: Vec<String> = set.rules.iter().map(pattern).collect();
            DFA::builder()
                .configure(DFA::config().match_kind(MatchKind::All))
                .build_many(&patterns)
                .unwrap()
        });
        Oracle { matchers: set.rules.iter().map(matcher).collect(), utf8: set.utf8, prefixes }
    }

    /// The tokens of `text`. Where the oracle cannot tell how far an error goes, it asks `claimed`.
    pub fn lex(&self, text: &str, claimed: &Lexed) -> Lexed {
        let (mut tokens, mut start) = (Lexed::new(), 0);
        let (mut mode, mut saved) = (0, Vec::new());
        while start < text.len() {
            let applicable =
                self.matchers.iter().enumerate().filter(|(_, m)| m.rule.modes.contains(&mode));
            let best = applicable
                .filter_map(|(index, m)| Some((m.longest(text.as_bytes(), start)?, index)))
                .max();
            let Some((end, index)) = best else {
                let end = self
                    .error_end(text, start)
                    .or(claimed.get(tokens.len()).map(|token| token.1.end));
                let end = end.unwrap_or(0).max(start + 1);
                let end = (end..)
                    .find(|&end| !self.utf8 || end >= text.len() || text.is_char_boundary(end))
                    .unwrap();
                tokens.push((None, start..end));
                start = end;
                continue;
            };
            let rule = &self.matchers[index].rule;
            let next_mode = match rule.change {
                None => Some(mode),
                Some(Change::Switch(next)) => Some(next),
                Some(Change::Pop) => saved.pop(),
                Some(Change::Push(next)) => {
                    (saved.len() < MODE_DEPTH).then(|| saved.push(mode)).map(|()| next)
                }
            };
            if !rule.skipped || next_mode.is_none() {
                tokens.push((next_mode.map(|_| index), start..end));
            }
            (start, mode) = (end, next_mode.unwrap_or(mode));
        }
        tokens
    }

    fn error_end(&self, text: &str, start: usize) -> Option<usize> {
        let dfa = self.prefixes.as_ref()?;
        let mut cache = dfa.create_cache();
        let mut state =
            dfa.start_state_forward(&mut cache, &Input::new("").anchored(Anchored::Yes)).unwrap();
        let lives = |&&byte: &&u8| {
            state = dfa.next_state(&mut cache, state, byte).unwrap();
            !state.is_dead()
        };
        Some(start + text.as_bytes()[start..].iter().take_while(lives).count())
    }
}
