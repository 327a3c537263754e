//! The ε-closure that also tells how each state was reached: from which seed, past which groups.

use super::{Nfa, Node, NodeId};
use crate::alphabet::{Classifier, Neighbor, WORD, utf8};

const NO_TAG: u32 = u32::MAX;

/// The preferred way to a [`Node::Read`] or [`Node::Match`] state.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// The state that it ends in.
    pub node: NodeId,
    /// The index of the seed that it starts from.
    pub seed: u32,
    last_tag: u32,
}

/// Reusable memory for finding paths in a forward automaton. It costs one step for each state reached.
#[derive(Clone, Debug, Default)]
pub struct Paths {
    /// The round in which each state was last reached.
    reached: Vec<u32>,
    round: u32,
    stack: Vec<(NodeId, u32)>,
    /// A tree of the capture slots passed: each slot with the index of the one before it.
    tags: Vec<(u32, u32)>,
    found: Vec<Path>,
}

impl Paths {
    /// Finds the paths from `seeds` at a position between `before` and `after`.
    pub fn explore(&mut self, nfa: &Nfa, seeds: &[NodeId], (before, after): (Neighbor, Neighbor)) {
        let nodes = nfa.nodes();
        if self.round == u32::MAX || self.reached.len() < nodes.len() {
            self.reached = vec![0; nodes.len()];
            self.round = 0;
        }
        self.round += 1;
        self.found.clear();
        self.tags.clear();
        for (seed, &first) in (0..).zip(seeds) {
            let (mut node, mut last_tag) = (first, NO_TAG);
            loop {
                if std::mem::replace(&mut self.reached[node as usize], self.round) != self.round {
                    match &nodes[node as usize] {
                        Node::Read { .. } | Node::Match(_) => {
                            self.found.push(Path { node, seed, last_tag });
                        }
                        Node::Split(choices) => {
                            if let Some((&preferred, others)) = choices.split_first() {
                                self.stack.extend(others.iter().rev().map(|&id| (id, last_tag)));
                                node = preferred;
                                continue;
                            }
                        }
                        &Node::Capture { slot, next } => {
                            self.tags.push((slot, last_tag));
                            (node, last_tag) = (next, self.tags.len() as u32 - 1);
                            continue;
                        }
                        &Node::Look { look, next } => {
                            if Neighbor::satisfy(look, before, after) {
                                node = next;
                                continue;
                            }
                        }
                    }
                }
                let Some(other) = self.stack.pop() else { break };
                (node, last_tag) = other;
            }
        }
    }

    /// What [`explore`](Self::explore) found, the preferred first.
    #[inline]
    pub fn found(&self) -> &[Path] {
        &self.found
    }

    /// About the bytes that it holds.
    #[inline]
    pub fn memory(&self) -> usize {
        self.reached.len() * 32
    }

    /// The capture slots that `path` sets.
    pub fn slots(&self, path: Path) -> impl Iterator<Item = u32> + '_ {
        let tag = |index: u32| self.tags.get(index as usize);
        std::iter::successors(tag(path.last_tag), move |last| tag(last.1)).map(|tag| tag.0)
    }
}

impl Nfa {
    /// What the assertions see on the two sides of the position `at`. Unlike a DFA, this can look
    /// at whole characters while the automaton reads bytes.
    #[inline]
    pub fn neighbors(&self, classes: &Classifier, text: &[u8], at: usize) -> (Neighbor, Neighbor) {
        let alphabet = self.alphabet();
        if alphabet.context_count() == 1 {
            return (alphabet.neighbor(0), alphabet.neighbor(0));
        }
        let mut before = alphabet.neighbor(classes.context_before(text, at));
        let mut after = alphabet.neighbor(classes.context_after(text, at));
        if !alphabet.decides_assertions() {
            let flag = |decoded: Option<(u32, usize)>| match decoded {
                Some((code, _)) if WORD.contains(code) => Neighbor::WORD,
                Some(_) => Neighbor::OTHER,
                None => Neighbor::INVALID,
            };
            if at > 0 {
                before.insert(flag(utf8::decode_last(&text[..at])));
            }
            if at < text.len() {
                after.insert(flag(utf8::decode(&text[at..])));
            }
        }
        (before, after)
    }
}
