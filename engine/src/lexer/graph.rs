//! What the shape of a lexer's DFA says about its states, whatever the symbols on the edges.

use super::compile::CONTEXT_MATCHED;
use super::{Compiled, Ending, View};
use crate::dfa::{DEAD, StateId};

pub(super) struct Graph<'a> {
    compiled: &'a Compiled,
    /// The distinct targets of each state, without the trap.
    successors: Vec<Vec<StateId>>,
    predecessors: Vec<Vec<StateId>>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(compiled: &'a Compiled) -> Graph<'a> {
        let dfa = &compiled.dfa;
        let mut successors = vec![Vec::new(); dfa.state_count()];
        let mut predecessors: Vec<Vec<StateId>> = successors.clone();
        for state in dfa.states() {
            for &next in dfa.row(state) {
                if next != DEAD && predecessors[next as usize].last() != Some(&state) {
                    predecessors[next as usize].push(state);
                    successors[state as usize].push(next);
                }
            }
        }
        Graph { compiled, successors, predecessors }
    }

    /// The labels of `state` in any context.
    fn labels(&self, state: StateId) -> impl Iterator<Item = u32> {
        let dfa = &self.compiled.dfa;
        dfa.outputs(state).iter().flat_map(|&set| dfa.match_set(set)).copied()
    }

    /// For each state, the rule that the fewest symbols would complete.
    pub(super) fn nearest_rules(&self) -> Vec<Option<usize>> {
        let states = self.compiled.dfa.states();
        let own = |state| self.compiled.rules_of(self.labels(state).next()?).first().copied();
        let mut nearest: Vec<Option<usize>> = states.clone().map(own).collect();
        let mut queue: Vec<StateId> =
            states.filter(|&state| nearest[state as usize].is_some()).collect();
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            for &before in &self.predecessors[state as usize] {
                if nearest[before as usize].is_none() {
                    nearest[before as usize] = nearest[state as usize];
                    queue.push(before);
                }
            }
            done += 1;
        }
        nearest
    }

    /// The states that the linear-time guard has to follow: those on the way from a match to a cycle
    /// with no sure match, or to a trailing context that has such a cycle, and the states of that
    /// context. Where there are none, every scan stops within a constant distance of its token.
    pub(super) fn guarded(&self, view: &View<'_>) -> Vec<bool> {
        let dfa = &self.compiled.dfa;
        let context_matched =
            |state| dfa.outputs(state).iter().all(|&set| dfa.match_set(set) == [CONTEXT_MATCHED]);
        let unsure =
            |state| !matches!(view.ending(state), Ending::Rule(_)) && !context_matched(state);
        let unsure: Vec<bool> = dfa.states().map(unsure).collect();
        let mut far = self.reaching_a_cycle(&unsure);

        let contexts =
            &dfa.starts()[self.compiled.modes.names.len() * dfa.alphabet().context_count()..];
        let mut seeds: Vec<StateId> =
            contexts.iter().copied().filter(|&start| far[start as usize]).collect();
        if !seeds.is_empty() {
            let conditional = self.compiled.spec.rules.len() as u32..CONTEXT_MATCHED;
            let probes =
                |&state: &StateId| self.labels(state).any(|label| conditional.contains(&label));
            let leads_there =
                flood(&self.predecessors, dfa.states().filter(probes).collect(), &unsure);
            far.iter_mut().zip(leads_there).for_each(|(far, leads_there)| *far |= leads_there);
        }
        seeds.extend(dfa.states().filter(|&state| {
            let mut ahead = self.successors[state as usize].iter().chain([&state]);
            self.labels(state).any(|label| label != CONTEXT_MATCHED)
                && ahead.any(|&next| far[next as usize])
        }));
        flood(&self.successors, seeds, &far)
    }

    /// Which states of `within` reach a cycle without leaving it: those that remain when states with
    /// no way on are taken away, again and again.
    fn reaching_a_cycle(&self, within: &[bool]) -> Vec<bool> {
        let inside =
            |targets: &Vec<StateId>| targets.iter().filter(|&&next| within[next as usize]).count();
        let mut ways: Vec<usize> = self.successors.iter().map(inside).collect();
        let mut remains = within.to_vec();
        let mut stuck: Vec<usize> = (0..ways.len()).filter(|&state| ways[state] == 0).collect();
        while let Some(state) = stuck.pop() {
            if std::mem::take(&mut remains[state]) {
                for &before in &self.predecessors[state] {
                    ways[before as usize] -= 1;
                    stuck.extend((ways[before as usize] == 0).then_some(before as usize));
                }
            }
        }
        remains
    }
}

/// The `seeds`, and the states of `within` that `edges` reach from them without leaving it.
fn flood(edges: &[Vec<StateId>], mut seeds: Vec<StateId>, within: &[bool]) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    while let Some(state) = seeds.pop() {
        if !std::mem::replace(&mut reached[state as usize], true) {
            seeds.extend(edges[state as usize].iter().filter(|&&next| within[next as usize]));
        }
    }
    reached
}
