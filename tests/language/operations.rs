//! Each operation and each decision against brute force on short words.

use fastrand::Rng;
use nerode::{Decision, Language, LimitError};

use crate::oracle::{Machine, all_words};

/// Random pairs. Every second one has its minimal DFAs built, which takes other paths in the code.
fn for_pairs(sizes: [usize; 2], check: impl Fn(&Machine, &Machine, &Language, &Language)) {
    for seed in 0..80 {
        let mut rng = Rng::with_seed(seed);
        let machines = sizes.map(|states| Machine::random(&mut rng, states));
        let languages = machines.each_ref().map(Machine::to_language);
        for language in languages.iter().filter(|_| seed % 2 == 0) {
            language.min_dfa_states().unwrap();
        }
        check(&machines[0], &machines[1], &languages[0], &languages[1]);
    }
}

#[track_caller]
fn check(result: Result<Language, LimitError>, length: usize, expected: impl Fn(&str) -> bool) {
    let result = result.unwrap();
    let dfa = result.to_nfa().unwrap().to_language().unwrap().to_dfa().unwrap();
    for word in all_words("ab", length) {
        let expected = expected(&word);
        assert_eq!(
            (result.contains(&word), dfa.accepts(&word)),
            (expected, expected),
            "{word:?} in\n{dfa}"
        );
    }
}

fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

fn in_star(machine: &Machine, word: &str) -> bool {
    word.is_empty() || splits(word).skip(1).any(|(x, y)| machine.has(x) && in_star(machine, y))
}

#[test]
fn boolean_operations() {
    for_pairs([4, 4], |m, n, a, b| {
        check(a | b, 5, |w| m.has(w) || n.has(w));
        check(a & b, 5, |w| m.has(w) && n.has(w));
        check(a - b, 5, |w| m.has(w) && !n.has(w));
        check(a ^ b, 5, |w| m.has(w) != n.has(w));
        check(!a, 5, |w| !m.has(w));
    });
}

#[test]
fn regular_operations() {
    for_pairs([4, 3], |m, n, a, b| {
        check(a.concat(b), 5, |w| splits(w).any(|(x, y)| m.has(x) && n.has(y)));
        check(a.star(), 5, |w| in_star(m, w));
        check(a.plus(), 5, |w| splits(w).any(|(x, y)| m.has(x) && in_star(m, y)));
        check(a.power(0), 2, str::is_empty);
        check(a.power(2), 5, |w| splits(w).any(|(x, y)| m.has(x) && m.has(y)));
        check(a.reverse(), 5, |w| m.has(&w.chars().rev().collect::<String>()));
    });
}

/// A path that exists has one with no state twice, which bounds the words to try.
#[test]
fn quotients_and_prefixes() {
    let (short, long) = (all_words("ab", 4), all_words("ab", 7));
    for_pairs([4, 2], |m, n, a, b| {
        let of_b: Vec<_> = long.iter().filter(|word| n.has(word)).collect();
        check(a.left_quotient(b), 3, |w| of_b.iter().any(|x| m.has(&format!("{x}{w}"))));
        check(a.right_quotient(b), 3, |w| of_b.iter().any(|x| m.has(&format!("{w}{x}"))));
        check(a.prefixes(), 4, |w| short.iter().any(|x| m.has(&format!("{w}{x}"))));
        check(a.suffixes(), 4, |w| short.iter().any(|x| m.has(&format!("{x}{w}"))));
        check(a.min(), 5, |w| m.has(w) && !(0..w.len()).any(|end| m.has(&w[..end])));
        check(a.max(), 4, |w| m.has(w) && !short[1..].iter().any(|x| m.has(&format!("{w}{x}"))));
    });
}

#[test]
fn homomorphisms() {
    let image = |word: &str, of_a: &str, of_b: &str| -> String {
        word.chars().map(|c| if c == 'a' { of_a } else { of_b }).collect()
    };
    for_pairs([3, 1], |m, _, a, _| {
        // With three states, an erased letter never needs to come three times in a row.
        for (of_a, of_b, length) in [("ba", "b", 5), ("aa", "a", 5), ("", "ab", 8)] {
            let map = [('a', of_a), ('b', of_b)];
            let sources = all_words("ab", length).into_iter().filter(|word| m.has(word));
            let images: Vec<String> = sources.map(|word| image(&word, of_a, of_b)).collect();
            check(a.homomorphism(&map), 5, |w| images.iter().any(|image| image == w));
            check(a.inverse_homomorphism(&map), 5, |w| m.has(&image(w, of_a, of_b)));
        }
    });
}

#[test]
fn each_no_has_the_first_witness_in_length_order() {
    let words = all_words("ab", 7);
    let check = |decision: Result<Decision, LimitError>, refutes: &dyn Fn(&str) -> bool| {
        let decision = decision.unwrap();
        match words.iter().find(|word| refutes(word)) {
            Some(first) => assert_eq!(decision.witness(), Some(&**first)),
            None => assert!(decision.witness().is_none_or(|word| word.len() > 7 && refutes(word))),
        }
    };
    for_pairs([4, 3], |m, n, a, b| {
        check(a.is_empty(), &|w| m.has(w));
        check(a.is_universal(), &|w| !m.has(w));
        check(a.is_subset(b), &|w| m.has(w) && !n.has(w));
        check(a.is_superset(b), &|w| n.has(w) && !m.has(w));
        check(a.is_equivalent(b), &|w| m.has(w) != n.has(w));
        check(a.is_disjoint(b), &|w| m.has(w) && n.has(w));
        let found = a.compare(b).unwrap();
        assert_eq!(found.only_first.as_deref(), a.is_subset(b).unwrap().witness());
        assert_eq!(found.only_second.as_deref(), b.is_subset(a).unwrap().witness());
        assert_eq!(found.both.as_deref(), a.is_disjoint(b).unwrap().witness());
    });
}
