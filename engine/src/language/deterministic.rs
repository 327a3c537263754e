//! An automaton that is known to have no choice.

use std::ops::Deref;

use super::{CharSet, LanguageError, Nfa};

/// A deterministic finite automaton. Where a transition is missing, it rejects.
///
/// It dereferences to an [`Nfa`], which has the methods that look into it, run it and draw it.
///
/// ```
/// # use nerode_engine::language as nerode;
/// let mut dfa = nerode::Dfa::new("even");
/// dfa.add_transition("even", 'a', "odd")?.add_transition("odd", 'a', "even")?.accept("even");
/// assert!(dfa.to_language()?.is_equivalent(&"(aa)*".parse()?)?.holds());
/// assert!(dfa.add_transition("odd", 'a', "odd").is_err());
/// # Ok::<(), nerode::LanguageError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa(pub(super) Nfa);

impl Dfa {
    /// An automaton with one state, `start`, that accepts nothing.
    pub fn new(start: &str) -> Dfa {
        Dfa(Nfa::new(start))
    }

    /// As [`Nfa::add_state`].
    pub fn add_state(&mut self, name: &str) -> usize {
        self.0.add_state(name)
    }

    /// As [`Nfa::add_transition`], but fails and changes nothing if that would give `from` a choice.
    pub fn add_transition(
        &mut self,
        from: &str,
        label: impl Into<CharSet>,
        to: &str,
    ) -> Result<&mut Dfa, LanguageError> {
        let (label, target) = (label.into(), self.state(to));
        let edges = self.state(from).into_iter().flat_map(|from| &self.graph.edges[from]);
        let mut rivals = edges.filter(|edge| Some(edge.1) != target).flat_map(|edge| &edge.0);
        if let Some(c) = rivals.find_map(|rival| rival.intersection(&label).chars().next()) {
            return Err(LanguageError::Nondeterministic {
                state: from.to_owned(),
                symbol: Some(c),
            });
        }
        self.0.add_transition(from, label, to);
        Ok(self)
    }

    /// As [`Nfa::accept`].
    pub fn accept(&mut self, name: &str) -> &mut Dfa {
        self.0.accept(name);
        self
    }

    /// As [`Nfa::extend_alphabet`].
    pub fn extend_alphabet(&mut self, characters: impl Into<CharSet>) -> &mut Dfa {
        self.0.extend_alphabet(characters);
        self
    }

    /// As [`Nfa::set_state_limit`].
    pub fn set_state_limit(&mut self, states: usize) -> &mut Dfa {
        self.0.set_state_limit(states);
        self
    }

    /// As [`Nfa::renamed`].
    #[must_use]
    pub fn renamed(&self) -> Dfa {
        Dfa(self.0.renamed())
    }

    /// The state after `state` reads `c`, if it has such a transition.
    pub fn next(&self, state: usize, c: char) -> Option<usize> {
        let reads = |label: &Option<CharSet>| label.as_ref().is_some_and(|set| set.contains(c));
        self.graph.edges[state].iter().find(|edge| reads(&edge.0)).map(|edge| edge.1)
    }
}

impl Deref for Dfa {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Nfa {
        dfa.0
    }
}

impl TryFrom<Nfa> for Dfa {
    type Error = LanguageError;

    /// The same automaton, if it is deterministic as it stands.
    fn try_from(nfa: Nfa) -> Result<Dfa, LanguageError> {
        nfa.check_deterministic().map(|()| Dfa(nfa))
    }
}
