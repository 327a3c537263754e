//! A language as a search and as a lexer rule.

use fastrand::Rng;
use nerode::{Language, LexerSpec, Rule, RuntimeLexer};

use crate::language;
use crate::oracle::{Machine, all_words};

#[test]
fn a_search_finds_the_leftmost_longest_word() {
    let texts = all_words("abé", 4);
    for seed in 0..40 {
        let machine = Machine::random(&mut Rng::with_seed(seed), 4);
        let (regex, bytes) = (
            machine.to_language().to_regex().unwrap(),
            machine.to_language().to_bytes_regex().unwrap(),
        );
        for text in &texts {
            let spans = (0..=text.len())
                .flat_map(|start| (start..=text.len()).rev().map(move |end| start..end));
            let expected =
                { spans }.find(|span| text.get(span.clone()).is_some_and(|word| machine.has(word)));
            assert_eq!(regex.find(text).map(|found| found.range()), expected, "{text} {machine:?}");
            assert_eq!(bytes.find(text.as_bytes()).map(|found| found.range()), expected);
        }
    }
    assert!(!Language::empty("a").to_regex().unwrap().is_match("a"));
}

fn kinds(lexer: &RuntimeLexer, text: &str) -> String {
    let names = lexer.tokens(text).map(|token| token.map_or("?", |token| lexer.name(token.kind)));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_rule_of_a_language_competes_like_any_other() {
    let keywords = Language::from_words(["if", "für"]).unwrap();
    let other = (language(r"\pL+") - &keywords).unwrap();
    for utf8 in [true, false] {
        let spec = LexerSpec::new().utf8(utf8).rule(Rule::skip(" "));
        let spec = spec.rule(Rule::language("Keyword", &keywords).unwrap().ignore_case());
        let lexer =
            spec.rule(Rule::language("Name", &other).unwrap().except("x+")).build().unwrap();
        assert_eq!(kinds(&lexer, "if iffy FÜR fü x"), "Keyword Name Keyword Name ?");
    }
}

#[test]
fn a_rule_of_a_language_is_checked_like_any_other() {
    let rule = |pattern| Rule::language("A", &language(pattern)).unwrap();
    let empty = LexerSpec::new().rule(rule("a*")).build().unwrap_err().to_string();
    assert!(empty.contains("`A` (a language) matches the empty text"), "{empty}");
    let tie = LexerSpec::new().rule(rule("[ab]")).rule(Rule::regex("B", "[bc]")).build();
    assert!(tie.unwrap_err().to_string().contains("\"b\""));
}
