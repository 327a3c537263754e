//! The ε-closure, in order of preference. It costs one step for each state reached.

use super::{Nfa, Node, NodeId};
use crate::alphabet::Neighbor;

/// Reusable memory for taking ε-closures.
#[derive(Clone, Debug, Default)]
pub struct Closure {
    /// The round in which each state was last reached.
    reached: Vec<u32>,
    round: u32,
    stack: Vec<NodeId>,
    found: Vec<NodeId>,
}

impl Closure {
    /// The [`Node::Read`] and [`Node::Match`] states that ε moves reach from `seeds`, the preferred
    /// first, at a position with the symbol `behind` just read and `ahead` to be read next.
    pub fn epsilon_closure(
        &mut self,
        nfa: &Nfa,
        seeds: &[NodeId],
        behind: Neighbor,
        ahead: Neighbor,
    ) -> &[NodeId] {
        let nodes = nfa.nodes();
        let (before, after) = if nfa.is_reverse() { (ahead, behind) } else { (behind, ahead) };
        if self.round == u32::MAX || self.reached.len() < nodes.len() {
            self.reached = vec![0; nodes.len()];
            self.round = 0;
        }
        self.round += 1;
        self.found.clear();
        for &seed in seeds {
            let mut current = Some(seed);
            while let Some(id) = current.take().or_else(|| self.stack.pop()) {
                if std::mem::replace(&mut self.reached[id as usize], self.round) == self.round {
                    continue;
                }
                match &nodes[id as usize] {
                    Node::Read { .. } | Node::Match(_) => self.found.push(id),
                    Node::Split(choices) => self.stack.extend(choices.iter().rev()),
                    Node::Capture { next, .. } => current = Some(*next),
                    Node::Look { look, next } => {
                        current = Neighbor::satisfy(*look, before, after).then_some(*next);
                    }
                }
            }
        }
        &self.found
    }
}
