//! Whatever can blow up is refused. The limits are lowered here, so that it is quick.

use nerode::grammar::{AlgorithmError, ParseErrorKind};
use nerode::{
    Algorithm, Grammar, GrammarError, GrammarLimits, Language, LimitKind, NrdFile, ParseError,
    Parser,
};

use crate::{nrd, parsers, textbook};

fn small(grammar: &Grammar) -> Grammar {
    grammar.with_limits(GrammarLimits::new().size(5000).lr_size(20_000).steps(100_000))
}

#[track_caller]
fn limit_of<T>(result: Result<T, ParseError>) -> LimitKind {
    match result.err().map(|error| error.kind()) {
        Some(ParseErrorKind::Limit(error)) => error.kind(),
        other => panic!("{other:?}"),
    }
}

/// Each variable is the next one twice, and the last is `last`.
fn doubling(more: &str, last: &str) -> Grammar {
    let rules: String = (0..70).map(|n| format!("x{n} -> x{0} x{0} {more}\n", n + 1)).collect();
    small(&nrd(&format!("{rules}x70 -> {last}")))
}

#[test]
fn grammars_have_a_size_limit() {
    let chain: String =
        (0..200).map(|n| format!("x{n} -> x{} | 'a' x{n} 'b{n}'\n", n + 1)).collect();
    let grammar = small(&nrd(&(chain.clone() + "x200 -> 'c'")));
    for result in [grammar.to_cnf(), grammar.to_gnf(), grammar.remove_units()] {
        assert_eq!(result.unwrap_err().kind(), LimitKind::GrammarSize);
    }
    let wide = small(&textbook(&format!("S -> {}; X -> a | b", "X".repeat(60))));
    assert_eq!(wide.substitute_variable(wide.variable("X").unwrap()).unwrap_err().limit(), 5000);
    let counted = Language::new("(a{50})*").unwrap();
    assert!(matches!(
        small(&textbook("S -> SS | a")).intersection(&counted),
        Err(GrammarError::Limit(_))
    ));
    assert_eq!(doubling("", "'a'").shortest_word().unwrap_err().kind(), LimitKind::GrammarSize);
    let error =
        NrdFile::parse(&chain).unwrap().grammar(GrammarLimits::new().size(100)).unwrap_err();
    assert!(error.to_string().starts_with("17:"), "{error}");
}

#[test]
fn an_exponential_lr_automaton_leaves_the_parse_to_earley() {
    // Ukkonen's family, which needs a state for each subset of the variables.
    let rule =
        |n| (0..14).filter(|&m| m != n).map(|m| format!(" | 'a{m}' x{n}")).collect::<String>();
    let rules: String =
        (0..14).map(|n| format!("S -> x{n}\nx{n} -> 'b{n}'{}\n", rule(n))).collect();
    let grammar = small(&nrd(&rules));
    assert_eq!(grammar.is_lr1().unwrap_err().kind(), LimitKind::LrSize);
    assert!(matches!(
        Parser::with_algorithm(&grammar, Algorithm::Lr),
        Err(AlgorithmError::Limit(_))
    ));
    assert!(Parser::new(&grammar).accepts("a1a2b3").unwrap());
    assert_eq!(
        limit_of(Parser::new(&small(&nrd(&format!("%left 'a1'\n{rules}")))).parse("b1")),
        LimitKind::LrSize
    );
    let ambiguous = small(&nrd(&format!("{rules}S -> y\ny -> 'b0'")));
    assert_eq!(ambiguous.conflicts().unwrap()[0].example(), "b0");
}

#[test]
fn charts_trees_and_counts_have_a_step_limit() {
    for parser in parsers(&small(&textbook("S -> SS | a"))) {
        assert_eq!(limit_of(parser.parse(&"a".repeat(3000))), LimitKind::ParseSteps);
        assert_eq!(limit_of(parser.count(&"a".repeat(100))), LimitKind::ParseSteps);
    }
    for parser in parsers(&doubling("", "")) {
        assert_eq!(limit_of(parser.parse("")), LimitKind::ParseSteps);
    }
    assert_eq!(limit_of(Parser::new(&doubling("|", "")).count("")), LimitKind::ParseSteps);
    let endless = small(&nrd("%left 'c'\n%left high\nS -> A S 'b' | 'c'\nA -> %prec high"));
    assert_eq!(limit_of(Parser::new(&endless).parse("c")), LimitKind::ParseSteps);
}

#[test]
fn searches_for_words_have_a_step_limit() {
    let palindromes = small(&textbook("S -> aSa | bSb | λ"));
    assert_eq!(palindromes.find_ambiguity(100).unwrap_err().kind(), LimitKind::ParseSteps);
    assert_eq!(palindromes.samples(usize::MAX, 0).unwrap_err().kind(), LimitKind::ParseSteps);
    assert!(matches!(doubling("", "'a'").words().collect::<Vec<_>>()[..], [Err(_)]));
}

#[test]
fn long_chains_of_variables_need_no_stack() {
    let chain: String = (0..20_000).map(|n| format!("x{n} -> x{}\n", n + 1)).collect();
    let grammar = nrd(&(chain + "x20000 -> 'a'"));
    assert!(
        grammar.is_finite()
            && grammar.is_ll1()
            && grammar.to_cnf().unwrap().productions().len() == 1
    );
    let parser = Parser::with_algorithm(&grammar, Algorithm::Earley).unwrap();
    assert_eq!(parser.parse("a").unwrap().node_count(), 20_002);
}
