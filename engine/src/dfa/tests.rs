//! The pipeline against regex-automata's NFA simulation, and minimization against table filling.

use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use super::*;
use crate::alphabet::{Encoding, Symbol};
use crate::limit::{LimitError, LimitKind};
use crate::nfa::{Config, Nfa};

const LIMITS: Limits = Limits { states: 5000, bytes: 1 << 26 };

fn build(patterns: &[&str], config: Config, preference: Preference) -> Result<Dfa, LimitError> {
    let hirs: Vec<_> =
        patterns.iter().map(|pattern| regex_syntax::parse(pattern).unwrap()).collect();
    let nfa = Nfa::new(&hirs, config)?;
    determinize(&nfa, &[nfa.starts()], &mut Subsets::new(preference), LIMITS)
}

fn random_pattern(rng: &mut Rng, depth: u32, atoms: &[&str]) -> String {
    let part = |rng: &mut Rng| random_pattern(rng, depth - 1, atoms);
    match if depth == 0 { 0 } else { rng.u8(0..6) } {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1..=3 => part(rng) + &part(rng),
        4 => format!("(?:{}|{})", part(rng), part(rng)),
        _ => {
            let repeats = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{2,}", "{1,3}?"];
            format!("({}){}", part(rng), repeats[rng.usize(..repeats.len())])
        }
    }
}

const ATOMS: [&str; 14] = [
    "a",
    "b",
    "é",
    "[aé]",
    "[^a]",
    ".",
    "",
    "^",
    "$",
    "(?m:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"\b",
    r"\B",
];

/// The length in bytes of the last match seen while reading `text` in the automaton's direction.
fn last_match(dfa: &Dfa, text: &str, reverse: bool) -> Option<usize> {
    let alphabet = dfa.alphabet();
    let mut symbols: Vec<(Symbol, usize)> = match alphabet.encoding() {
        Encoding::Chars => text.chars().map(|c| (c.into(), c.len_utf8())).collect(),
        Encoding::Bytes => text.bytes().map(|byte| (byte.into(), 1)).collect(),
    };
    if reverse {
        symbols.reverse();
    }
    let (mut state, mut read, mut found) = (dfa.start(0, 0), 0, None);
    for (symbol, len) in symbols {
        let class = alphabet.class_of(symbol);
        if !dfa.matches(state, alphabet.context(class)).is_empty() {
            found = Some(read);
        }
        state = dfa.next(state, class);
        read += len;
    }
    if dfa.matches(state, 0).is_empty() { found } else { Some(read) }
}

#[test]
fn minimal_dfas_match_what_an_nfa_simulation_matches() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let (encoding, atoms) = match round % 2 {
            0 => (Encoding::Chars, &ATOMS[..]),
            _ => (Encoding::Bytes, &ATOMS[..12]),
        };
        let pattern = random_pattern(&mut rng, 3, atoms);
        let config = Config { encoding, ..Config::default() };
        let minimal =
            |config, preference| build(&[&pattern], config, preference).unwrap().minimize();
        let first = minimal(config, Preference::First);
        let longest = minimal(config, Preference::All);
        let nfa = Nfa::new(&[regex_syntax::parse(&pattern).unwrap()], config).unwrap().reversed();
        let subsets = &mut Subsets::new(Preference::All);
        let backwards = determinize(&nfa, &[nfa.starts()], subsets, LIMITS).unwrap().minimize();
        let peer = |kind, pattern: &str| {
            PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(pattern).unwrap()
        };
        let peers = [
            peer(MatchKind::LeftmostFirst, &pattern),
            peer(MatchKind::All, &pattern),
            peer(MatchKind::LeftmostFirst, &format!("(?:{pattern})$")),
        ];
        for _ in 0..12 {
            let letters = ['a', 'a', 'b', 'é', ' ', '\n', '\r', '€'];
            let text: String = (0..rng.usize(..6)).map(|_| letters[rng.usize(..8)]).collect();
            let find = |peer: &PikeVM, anchored| {
                peer.find(&mut peer.create_cache(), Input::new(&text).anchored(anchored))
            };
            let expected = [
                find(&peers[0], Anchored::Yes).map(|found| found.len()),
                find(&peers[1], Anchored::Yes).map(|found| found.len()),
                find(&peers[2], Anchored::No).map(|found| found.len()),
            ];
            let found = [(&first, false), (&longest, false), (&backwards, true)]
                .map(|(dfa, reverse)| last_match(dfa, &text, reverse));
            assert_eq!(found, expected, "{pattern:?} on {text:?}");
        }
    }
}

/// The number of classes of equivalent states, by marking distinguishable pairs to a fixed point.
fn table_filling(dfa: &Dfa) -> usize {
    let pairs = || dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q)));
    let index = |p: StateId, q: StateId| p as usize * dfa.state_count() + q as usize;
    let mut marked: Vec<bool> = pairs().map(|(p, q)| dfa.outputs(p) != dfa.outputs(q)).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (p, q) in pairs() {
            let mut successors = dfa.row(p).iter().zip(dfa.row(q));
            if !marked[index(p, q)] && successors.any(|(&p, &q)| marked[index(p, q)]) {
                marked[index(p, q)] = true;
                changed = true;
            }
        }
    }
    dfa.states().filter(|&p| (0..p).all(|q| marked[index(p, q)])).count()
}

#[test]
fn hopcroft_finds_as_many_states_as_table_filling() {
    let mut rng = Rng::with_seed(2);
    let mut merged = 0;
    for _ in 0..300 {
        let patterns = [(); 2].map(|()| random_pattern(&mut rng, 3, &ATOMS[..12]));
        let dfa = build(&[&patterns[0], &patterns[1]], Config::default(), Preference::All).unwrap();
        let minimal = dfa.minimize();
        assert_eq!(minimal.state_count(), table_filling(&dfa), "{patterns:?}");
        assert_eq!(minimal.state_count(), table_filling(&minimal), "{patterns:?}");
        merged += dfa.state_count() - minimal.state_count();
    }
    assert!(merged > 300, "the cases must give the minimizer work");
}

#[test]
fn known_minimal_sizes() {
    for (pattern, states) in [("(ab|aba)*", 4), ("(a|b)*a(a|b){10}", 2048), (r"\pL{50}", 51)] {
        let dfa = build(&[pattern], Config::default(), Preference::All).unwrap();
        assert_eq!(dfa.minimize().state_count(), states + 1, "{pattern}");
    }
}

#[test]
fn a_blow_up_is_refused_with_its_limit() {
    let refusal = |pattern| build(&[pattern], Config::default(), Preference::All).unwrap_err();
    assert_eq!(refusal("(a|b)*a(a|b){40}"), LimitError::new(LimitKind::DfaStates, 5000));
    assert_eq!(refusal("((a{1000}){1000}){1000}").kind(), LimitKind::NfaStates);
    assert_eq!(refusal("a{4000000000}").kind(), LimitKind::NfaStates);
}
