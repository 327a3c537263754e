//! A set of characters as an acyclic automaton over their UTF-8 bytes.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Sequences;

use super::{NfaBuilder, NodeId, SetId};
use crate::alphabet::{Symbol, SymbolSet};
use crate::limit::LimitError;

/// The trie of the byte sequences with equal subtrees merged, ready to be copied into an NFA.
#[derive(Debug)]
pub struct Utf8Automaton {
    /// The edges of each state. The first is the end.
    states: Vec<Vec<(SetId, usize)>>,
    start: usize,
}

impl Utf8Automaton {
    /// The automaton of the characters in `set`.
    pub fn new(set: &SymbolSet, builder: &mut NfaBuilder) -> Utf8Automaton {
        let trie = trie(set);
        // Children come after their parents, so going backwards meets every subtree before its root.
        let mut states: Vec<Vec<(SetId, usize)>> = vec![Vec::new()];
        let mut known = HashMap::from([(Vec::new(), 0)]);
        let mut merged = vec![0; trie.len()];
        for (index, children) in trie.iter().enumerate().rev() {
            let mut ranges: Vec<_> =
                children.iter().map(|&(range, to)| (merged[to], range)).collect();
            ranges.sort_unstable();
            let edges = ranges.chunk_by(|a, b| a.0 == b.0).map(|group| {
                (builder.set(SymbolSet::new(group.iter().map(|edge| edge.1).collect())), group[0].0)
            });
            merged[index] = *known.entry(edges.collect()).or_insert_with_key(|edges| {
                states.push(edges.clone());
                states.len() - 1
            });
        }
        Utf8Automaton { states, start: merged[0] }
    }

    /// Makes the reserved state `id` read one of the characters and go on to `next`.
    pub fn define(
        &self,
        builder: &mut NfaBuilder,
        id: NodeId,
        next: NodeId,
    ) -> Result<(), LimitError> {
        let mut ids = Vec::with_capacity(self.states.len());
        for state in 0..self.states.len() {
            ids.push(match state {
                0 => next,
                _ if state == self.start => id,
                _ => builder.reserve(1)?,
            });
        }
        for (state, edges) in self.states.iter().enumerate().skip(1) {
            let edges: Vec<_> = edges.iter().map(|&(set, to)| (set, ids[to])).collect();
            builder.define_edges(ids[state], &edges)?;
        }
        Ok(())
    }
}

type Children = Vec<((Symbol, Symbol), usize)>;

fn trie(set: &SymbolSet) -> Vec<Children> {
    let mut trie: Vec<Children> = vec![Vec::new()];
    for &(first, last) in set.ranges() {
        // A bound among the surrogates moves inwards to the nearest character.
        let first = char::from_u32(first).unwrap_or('\u{E000}');
        let last = char::from_u32(last.min(char::MAX.into())).unwrap_or('\u{D7FF}');
        for sequence in
            (first <= last).then(|| Utf8Sequences::new(first, last)).into_iter().flatten()
        {
            let mut at = 0;
            for range in sequence.as_slice() {
                let range = (range.start.into(), range.end.into());
                // Sequences ascend, so one that shares a prefix shares it with the one before. In
                // any other order the trie would be larger, and still right.
                if trie[at].last().is_none_or(|edge| edge.0 != range) {
                    let child = trie.len();
                    trie[at].push((range, child));
                    trie.push(Vec::new());
                }
                at = trie[at][trie[at].len() - 1].1;
            }
        }
    }
    trie
}
