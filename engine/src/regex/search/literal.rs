//! The search for a pattern that is one string.

use memchr::memmem::Finder;
use regex_syntax::hir::{Hir, HirKind};

use super::super::facts::ungrouped;
use super::super::plan::Plan;
use super::{Budget, Searcher};
use crate::nfa::Found;
use crate::simd::search::{Hits, Level};

#[derive(Debug)]
pub(in crate::regex) struct Literal(Finder<'static>);

impl Literal {
    pub fn new(hirs: &[Hir]) -> Option<Literal> {
        let [hir] = hirs else { return None };
        let HirKind::Literal(literal) = ungrouped(hir).kind() else { return None };
        Some(Literal(Finder::new(&literal.0).into_owned()))
    }

    /// Whether the string is in `text`, which is no shorter than it, if the first hit tells.
    #[inline(never)]
    pub(super) fn is_in(&self, plan: &Plan, level: Level, text: &[u8]) -> Option<bool> {
        let (sieve, needle, mut hits) =
            (plan.starts.as_ref()?.sieve(), self.0.needle(), Hits::default());
        match sieve.next(level, text, &mut hits, 0, text.len() + 1 - needle.len()) {
            Some(start) => text[start..].starts_with(needle).then_some(true),
            None => Some(false),
        }
    }
}

impl Searcher<'_, '_> {
    /// Compares the string where the probes pass. If they pass too often, Two-Way takes over.
    #[inline(always)]
    pub(super) fn find_literal(
        &mut self,
        Literal(finder): &Literal,
        mut at: usize,
    ) -> Option<Found> {
        let (text, needle) = (self.text, finder.needle());
        let found = |start: usize| Found { start, end: start + needle.len(), pattern: 0 };
        if let Some(starts) = &self.plan.starts {
            let limit = text.len() + 1 - needle.len();
            while self.budget.has_credit() {
                let start = starts.sieve().next(
                    self.program.level,
                    text,
                    &mut self.start_hits,
                    at,
                    limit,
                )?;
                if text[start..].starts_with(needle) {
                    return Some(found(start));
                }
                at = start + 1;
                self.budget.pay(at, needle.len() / 16, Budget::CHEAP);
            }
        }
        finder.find(&text[at..]).map(|offset| found(at + offset))
    }
}
