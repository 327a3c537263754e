//! The searches that the regex crate lacks, against their definitions.

use std::collections::HashSet;

use nerode::{Regex, RegexBuilder, RegexSetBuilder};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::engines::{Setup, build, groups, spans};
use crate::generate::{cases, pattern, string};

#[test]
fn longest_full_and_shortest_matches_fit_their_definitions() {
    for mut rng in cases(150) {
        let (pattern, setup) = (pattern(&mut rng, false), Setup::random(&mut rng));
        let config = PikeVM::config().match_kind(MatchKind::All);
        let all = PikeVM::builder().configure(config).build(&pattern).unwrap();
        let first = build!(RegexBuilder::new(&pattern), setup).unwrap();
        let longest = build!(RegexBuilder::new(&pattern).leftmost_longest(true), setup).unwrap();
        let whole = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for len in [2, 4, 8, 30] {
            let (text, mut cache) = (string(&mut rng, len), all.create_cache());
            let case = format!("{pattern} on {text:?}, {setup:?}");
            let mut from = |start: usize, earliest: bool| {
                let input = Input::new(&text).range(start..).anchored(Anchored::Yes);
                Some(start..all.find(&mut cache, input.earliest(earliest))?.end())
            };
            let starts = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
            let mut expected: Vec<std::ops::Range<usize>> = Vec::new();
            for span in starts().filter_map(|start| from(start, false)) {
                if expected.last().is_none_or(|last| span.start >= last.end && span.end > last.end)
                {
                    expected.push(span);
                }
            }
            assert_eq!(spans!(longest, &text), expected, "{case}");
            let shortest =
                starts().filter_map(|start| from(start, true)).map(|span| span.end).min();
            assert_eq!(first.shortest_match(&text), shortest, "{case}");
            assert_eq!(first.is_full_match(&text), whole.is_match(&text), "{case}");
            if let Some(expected) = groups!(whole, &text).first() {
                assert_eq!(&groups!(longest, &text)[0], expected, "{case}");
            }
        }
    }
}

#[test]
fn the_longest_pattern_of_a_set_wins_and_then_the_first() {
    for setup in Setup::all() {
        let mut builder = RegexSetBuilder::new(["if", "[a-z]+", "iffy", "="]);
        let set = build!(builder.leftmost_longest(true), setup).unwrap();
        let found: Vec<_> =
            set.find_iter("if iffy=i").map(|(index, m)| (index, m.as_str())).collect();
        assert_eq!(found, [(0, "if"), (1, "iffy"), (3, "="), (1, "i")], "{setup:?}");
    }
}

#[test]
fn a_partial_match_is_a_text_from_which_a_full_match_can_be_reached() {
    for mut rng in cases(80) {
        let pattern = pattern(&mut rng, false);
        let config = DFA::config().match_kind(MatchKind::All).cache_capacity(1 << 28);
        // The peer has no DFA for Unicode word boundaries.
        let Ok(dfa) = DFA::builder().configure(config).build(&pattern) else { continue };
        let (ours, mut cache) = (nerode::bytes::Regex::new(&pattern).unwrap(), dfa.create_cache());
        for _ in 0..6 {
            let text = string(&mut rng, 3);
            let text = &text.as_bytes()[..rng.usize(..=text.len())];
            let start =
                dfa.start_state_forward(&mut cache, &Input::new("").anchored(Anchored::Yes));
            let step = |state, &byte| dfa.next_state(&mut cache, state, byte).unwrap();
            let mut pending = vec![text.iter().fold(start.unwrap(), step)];
            let (mut seen, mut expected) = (HashSet::new(), false);
            while let Some(state) = pending.pop().filter(|_| !expected) {
                expected = dfa.next_eoi_state(&mut cache, state).unwrap().is_match();
                let bytes = dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8());
                let next = bytes.map(|byte| dfa.next_state(&mut cache, state, byte).unwrap());
                pending.extend(next.filter(|&next| seen.insert(next)));
            }
            assert_eq!(
                ours.is_partial_match(text),
                expected,
                "{pattern} on {}",
                text.escape_ascii()
            );
        }
    }
}

#[test]
fn partial_matches_respect_word_boundaries() {
    let partial = |pattern: &str, text: &str| Regex::new(pattern).unwrap().is_partial_match(text);
    assert!(partial(r"é\b.", "é"));
    assert!(!partial(r"é\b.", "éé"));
    assert!(!partial(r"é\b\w", ""));
    assert!(!partial(r"a$b", "a"));
}

#[test]
fn a_regex_from_an_automaton_finds_the_longest_words_of_its_language() {
    use nerode_engine::dfa::{Limits, Preference, Subsets, determinize};
    use nerode_engine::nfa::{Config, Nfa};

    for pattern in ["a|ab|[bж]+c", r"\d*", r"[^\s\S]", "(?s).é?"] {
        let hir = regex_automata::util::syntax::parse(pattern).unwrap();
        let nfa = Nfa::new([&hir], Config::default()).unwrap();
        let limits = Limits { states: 100, bytes: 1 << 20 };
        let dfa = determinize(&nfa, &[nfa.starts()], &mut Subsets::new(Preference::All), limits);
        let ours = Regex::from_dfa(&dfa.unwrap().minimize(), "(not parsed").unwrap();
        let expected = RegexBuilder::new(pattern).leftmost_longest(true).build().unwrap();
        assert_eq!((ours.as_str(), ours.captures_len()), ("(not parsed", 1));
        for mut rng in cases(20) {
            let text = string(&mut rng, 200);
            assert_eq!(groups!(ours, &text), groups!(expected, &text), "{pattern} on {text:?}");
        }
    }
}
