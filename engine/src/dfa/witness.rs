//! A shortest text that leads to each state, by breadth-first search in O(states × classes).

use super::{Dfa, StateId};
use crate::alphabet::Symbol;

#[derive(Clone, Copy, Debug)]
enum Reached {
    Never,
    AsStart,
    From(StateId, Symbol),
}

/// The tree of shortest paths from some start states. Among paths of one length it has the one with
/// the most readable symbols.
#[derive(Clone, Debug)]
pub struct Witnesses {
    reached: Vec<Reached>,
    order: Vec<StateId>,
}

impl Witnesses {
    /// Searches `dfa` from all of `starts` at once.
    pub fn new(dfa: &Dfa, starts: &[StateId]) -> Witnesses {
        let mut tree =
            Witnesses { reached: vec![Reached::Never; dfa.state_count()], order: Vec::new() };
        starts.iter().for_each(|&start| tree.reach(start, Reached::AsStart));
        let examples = dfa.alphabet().examples();
        let mut done = 0;
        while let Some(&state) = tree.order.get(done) {
            let row = dfa.row(state);
            for &(class, symbol) in &examples {
                tree.reach(row[class as usize], Reached::From(state, symbol));
            }
            done += 1;
        }
        tree
    }

    fn reach(&mut self, state: StateId, how: Reached) {
        if let Reached::Never = self.reached[state as usize] {
            self.reached[state as usize] = how;
            self.order.push(state);
        }
    }

    /// The states that some text reaches, the nearest first.
    pub fn reachable(&self) -> &[StateId] {
        &self.order
    }

    /// A shortest text that leads to `state`, which is one of [`reachable`](Self::reachable).
    pub fn path(&self, mut state: StateId) -> Vec<Symbol> {
        let mut path = Vec::new();
        while let Reached::From(previous, symbol) = self.reached[state as usize] {
            path.push(symbol);
            state = previous;
        }
        path.reverse();
        path
    }
}
