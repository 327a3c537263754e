//! Random automata and patterns, and the slow ways to ask them about a word.

use fastrand::Rng;
use nerode::{Language, Nfa};

/// All words over `letters` up to `length`, the shorter first and then in the order of the letters.
pub fn all_words(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while let Some(word) = words.get(done).filter(|word| word.chars().count() < length).cloned() {
        words.extend(letters.chars().map(|c| format!("{word}{c}")));
        done += 1;
    }
    words
}

/// An NFA over `ab` that starts in state 0, with sets of states as bits.
#[derive(Debug)]
pub struct Machine {
    pub states: usize,
    edges: Vec<(usize, Option<char>, usize)>,
    accepting: u32,
}

impl Machine {
    pub fn random(rng: &mut Rng, states: usize) -> Machine {
        let labels = [None, Some('a'), Some('a'), Some('b'), Some('b')];
        let count = rng.usize(states..3 * states);
        let mut edge = |_| (rng.usize(..states), labels[rng.usize(..5)], rng.usize(..states));
        let mut edges: Vec<_> = (0..count).map(&mut edge).collect();
        edges.extend((1..states).map(|state| (state - 1, edge(0).1, state)));
        Machine { states, edges, accepting: 1 << rng.usize(..states) | 1 << rng.usize(..=states) }
    }

    fn step(&self, set: u32, label: Option<char>) -> u32 {
        let taken = self.edges.iter().filter(|edge| set >> edge.0 & 1 == 1 && edge.1 == label);
        taken.fold(0, |set, edge| set | 1 << edge.2)
    }

    /// The states after `word`, ascending.
    pub fn after(&self, word: &str) -> Vec<usize> {
        let close = |set| (0..self.states).fold(set, |set, _| set | self.step(set, None));
        let set = word.chars().fold(close(1), |set, c| close(self.step(set, Some(c))));
        (0..self.states).filter(|state| set >> state & 1 == 1).collect()
    }

    pub fn has(&self, word: &str) -> bool {
        self.after(word).iter().any(|state| self.accepting >> state & 1 == 1)
    }

    pub fn nfa(&self) -> Nfa {
        let mut nfa = Nfa::new("0");
        nfa.extend_alphabet("ab");
        for state in 0..self.states {
            nfa.add_state(&state.to_string());
            if self.accepting >> state & 1 == 1 {
                nfa.accept(&state.to_string());
            }
        }
        for &(from, label, to) in &self.edges {
            match label {
                Some(c) => nfa.add_transition(&from.to_string(), c, &to.to_string()),
                None => nfa.add_epsilon(&from.to_string(), &to.to_string()),
            };
        }
        nfa
    }

    pub fn to_language(&self) -> Language {
        self.nfa().to_language().unwrap()
    }
}

/// A pattern whose leaves are among `atoms`.
pub fn random_pattern(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    if depth == 0 {
        return atoms[rng.usize(..atoms.len())].to_owned();
    }
    let [a, b] = [depth - 1, rng.usize(..depth)].map(|depth| random_pattern(rng, atoms, depth));
    match rng.usize(..8) {
        0..2 => format!("{a}{b}"),
        2 => format!("{b}{a}"),
        3..5 => format!("(?:{a}|{b})"),
        _ => format!(
            "({a}){}",
            ["*", "+", "?", "*?", "{2}", "{2,}", "{0,2}", "{2,3}"][rng.usize(..8)]
        ),
    }
}

/// The peer's regex for the texts that `pattern` matches whole.
pub fn whole(pattern: &str) -> regex::Regex {
    regex::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}
