//! What is asked of every grammar and machine that a reader accepts. Low limits keep each run short.

use nerode::grammar::{Input, ParseErrorKind, UnrestrictedGrammar};
use nerode::{Algorithm, Grammar, GrammarLimits, Nfa, Parser, Pda, TuringMachine};

pub fn limits() -> GrammarLimits {
    GrammarLimits::new().size(2_000).lr_size(20_000).steps(20_000)
}

/// It reads back in, and the parsers agree on its shortest word, and on that twice.
pub fn grammar(grammar: &Grammar) {
    let grammar = grammar.with_limits(limits());
    let text = grammar.to_string();
    let again = Grammar::from_nrd(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(again.is_empty(), grammar.is_empty());
    if let Ok(written) = grammar.to_jflap() {
        assert_eq!(
            Grammar::from_jflap(written.as_bytes()).unwrap().0.is_empty(),
            grammar.is_empty()
        );
    }
    if let Ok(written) = grammar.to_textbook() {
        assert_eq!(Grammar::from_textbook(&written).unwrap().is_empty(), grammar.is_empty());
    }
    let listing = grammar.to_pda().to_string();
    listing.parse::<Pda>().unwrap_or_else(|error| panic!("{error}\n{listing}"));
    assert!(grammar.to_cnf().iter().all(Grammar::is_cnf));
    let _ = grammar.conflicts().map(|all| all.first().map(ToString::to_string));
    let Ok(Some(word)) = grammar.shortest_word() else { return };
    let parsers = [Algorithm::Lr, Algorithm::Earley, Algorithm::Cyk]
        .map(|algorithm| Parser::with_algorithm(&grammar, algorithm).ok());
    for input in [&word, &format!("{word} {word}")] {
        let outcome = |parser: &Parser| match parser.parse(Input::words(input)) {
            Err(error) if matches!(error.kind(), ParseErrorKind::Limit(_)) => None,
            outcome => Some(outcome.map(drop).map_err(|error| error.to_string())),
        };
        let outcomes: Vec<_> = parsers.iter().flatten().filter_map(outcome).collect();
        assert!(outcomes.iter().all(|it| *it == outcomes[0]), "{outcomes:?} {input:?}\n{text}");
    }
    let _ = Parser::new(&grammar).parse(&word).map(|tree| tree.diagram().to_dot());
}

pub fn unrestricted(grammar: UnrestrictedGrammar) {
    let _ = (grammar.to_string(), grammar.to_jflap(), grammar.step_limit(5_000).derive("ab"));
}

pub fn automaton(mut nfa: Nfa) {
    nfa.set_state_limit(200);
    let again: Nfa = nfa.to_string().parse().unwrap();
    assert!(["", "a", "ab", "01"].iter().all(|word| again.accepts(word) == nfa.accepts(word)));
    if let Ok(written) = nfa.to_jflap() {
        Nfa::from_jflap(written.as_bytes()).unwrap();
    }
    let _ = (nfa.diagram().to_mermaid(), nfa.to_language().and_then(|it| it.to_pattern()));
}

pub fn pda(mut pda: Pda) {
    pda.set_limits(limits());
    let again: Pda = pda.to_string().parse().unwrap();
    assert_eq!(again.to_string(), pda.to_string());
    if let Ok(written) = pda.to_jflap() {
        Pda::from_jflap(written.as_bytes()).unwrap();
    }
    let _ = (pda.diagram(), pda.run("ab").map(|run| run.map(|it| it.configurations().count())));
}

pub fn turing(mut machine: TuringMachine) {
    let again: TuringMachine = machine.to_string().parse().unwrap();
    assert_eq!(again.to_string(), machine.to_string());
    if let Ok(written) = machine.to_jflap() {
        TuringMachine::from_jflap(written.as_bytes()).unwrap();
    }
    let _ = (machine.diagram(), machine.set_step_limit(500).run("ab").configurations().count());
}
