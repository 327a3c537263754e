//! Which moves can apply, and whether two ever do at once.

use super::{Move, Pda, PdaTransition};

/// In a key: the move reads, or pops, nothing.
const NOTHING: u32 = u32::MAX;

/// The moves, by their state, the first terminal they read and the first symbol they pop.
#[derive(Clone, Debug)]
pub(super) struct Index {
    by_state: Vec<Vec<((u32, u32), usize)>>,
    clash: Option<[usize; 2]>,
}

fn key(step: &Move) -> (u32, u32) {
    (
        step.read.first().map_or(NOTHING, |first| first.0),
        step.pop.first().copied().unwrap_or(NOTHING),
    )
}

/// Whether one of the two begins with the other.
fn overlap<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    a.starts_with(b) || b.starts_with(a)
}

impl Index {
    fn new(pda: &Pda) -> Index {
        let mut index = Index { by_state: vec![Vec::new(); pda.states.len()], clash: None };
        for (number, step) in pda.moves.iter().enumerate() {
            index.by_state[step.from as usize].push((key(step), number));
        }
        index.by_state.iter_mut().for_each(|moves| moves.sort_unstable());
        index.clash = pda.moves.iter().enumerate().find_map(|(number, step)| {
            let clashes = |&other: &usize| {
                let other = &pda.moves[other];
                other != step && overlap(&other.read, &step.read) && overlap(&other.pop, &step.pop)
            };
            // One that reads and does not pop clashes with one that pops and does not read, and
            // neither finds the other by its key. The former looks at all that read nothing.
            let (read, top) = key(step);
            let moves = &index.by_state[step.from as usize];
            let silent = &moves[moves.partition_point(|entry| entry.0.0 < NOTHING)..];
            let silent = silent.iter().map(|entry| entry.1).take_while(|_| top == NOTHING);
            let other =
                index.candidates(step.from, Some(read), Some(top)).chain(silent).find(clashes)?;
            Some([number.min(other), number.max(other)])
        });
        index
    }

    /// The moves that may apply in `state`, given the next terminal and the top of the stack.
    pub(super) fn candidates(
        &self,
        state: u32,
        next: Option<u32>,
        top: Option<u32>,
    ) -> impl Iterator<Item = usize> {
        let (next, top) = (next.unwrap_or(NOTHING), top.unwrap_or(NOTHING));
        let moves = &self.by_state[state as usize];
        [(next, top), (next, NOTHING), (NOTHING, top), (NOTHING, NOTHING)].into_iter().flat_map(
            move |key| {
                let first = moves.partition_point(|entry| entry.0 < key);
                moves[first..].iter().take_while(move |entry| entry.0 == key).map(|entry| entry.1)
            },
        )
    }
}

impl Pda {
    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self))
    }

    /// Two transitions that can both apply to one input and stack, if there are any.
    pub fn clash(&self) -> Option<[PdaTransition<'_>; 2]> {
        Some(self.index().clash?.map(|index| self.transition(index)))
    }

    /// Whether it never has a choice. [`clash`](Self::clash) says where it has one.
    pub fn is_deterministic(&self) -> bool {
        self.clash().is_none()
    }
}
