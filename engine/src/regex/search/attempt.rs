//! Searching by attempts: the anchored DFA from each position at which a match may start.

use super::super::table::{GaveUp, Last, Observer, Role, Runner, Walk};
use super::Searcher;
use crate::nfa::{Found, Goal, Progress};

/// What a failed attempt costs beyond the bytes that it reads, in steps of a DFA.
const ATTEMPT: isize = 5;
/// The steps that each byte of text pays for.
const INCOME: isize = 2;
/// The most credit that quiet text saves up.
const SAVINGS: isize = 8192;

impl Searcher<'_, '_> {
    #[inline(always)]
    pub(super) fn find_by_attempts<O: Observer + Default>(&mut self, from: usize) -> Option<Found> {
        let (plan, text, level) = (self.plan, self.text, self.program.level);
        let end = text.len() + 1 - self.program.facts.min_len;
        // No match starts in `from..at`.
        let mut at = from;
        while at < end {
            let mut limit = end;
            if let Some(gate) = &plan.gate {
                if at >= self.window_end {
                    (at, self.window_end) = gate.next(level, text, &mut self.gate_hits, at)?;
                }
                limit = limit.min(self.window_end);
            }
            let start = match &plan.starts {
                Some(starts) if at != from || !starts.is_blind_at(text, at) => {
                    starts.sieve().next(level, text, &mut self.start_hits, at, limit)
                }
                _ => (at < limit).then_some(at),
            };
            let read = match start.map(|start| (start, self.program.first_position(text, start))) {
                None => {
                    at = at.max(limit);
                    0
                }
                Some((start, next)) if start != next => {
                    at = next;
                    0
                }
                Some((start, _)) => match self.attempt::<O>(start) {
                    Ok((Some(found), _)) => return Some(found),
                    Ok((None, read)) => {
                        at = start + 1;
                        read
                    }
                    Err(GaveUp) => match self.simulate::<O>(start, start + 1) {
                        Progress::Idle(next) => {
                            at = next;
                            continue;
                        }
                        done => return done.found(),
                    },
                },
            };
            if !self.pay(at, read) && at < end {
                match self.scan_a_stretch::<O>(at) {
                    Progress::Idle(next) => at = next,
                    done => return done.found(),
                }
            }
        }
        None
    }

    /// Charges for a failure that `read` so many bytes, and tells whether there is credit left.
    #[inline(always)]
    pub(super) fn pay(&mut self, at: usize, read: usize) -> bool {
        let income = (at.saturating_sub(self.paid) as isize).saturating_mul(INCOME);
        self.paid = at;
        self.credit = self.credit.saturating_add(income).min(SAVINGS.max(self.credit));
        self.credit -= ATTEMPT + read as isize;
        self.credit >= 0
    }

    /// The match that starts at `start`, and how many bytes it took to find out.
    #[inline(always)]
    fn attempt<O: Observer + Default>(
        &mut self,
        start: usize,
    ) -> Result<(Option<Found>, usize), GaveUp> {
        let role =
            if self.program.options.leftmost_longest { Role::Longest } else { Role::Anchored };
        self.attempt_with::<O>(role, start)
    }

    #[inline(always)]
    fn attempt_with<O: Observer + Default>(
        &mut self,
        role: Role,
        start: usize,
    ) -> Result<(Option<Found>, usize), GaveUp> {
        let mut observer = O::default();
        let walk = match self.program.built(role) {
            Some(table) => {
                let input = self.program.input(self.text, self.valid);
                let mut walk = Walk::new(table.start_at(&input, start), start);
                table.forward(&input, &mut walk, usize::MAX, &mut observer);
                walk
            }
            None => self.walk_lazily(role, start, &mut observer)?,
        };
        self.steps += walk.at - start;
        let found = walk.matched.map(|end| {
            self.overshoot += walk.at - end;
            Found { start, end, pattern: observer.pattern() }
        });
        Ok((found, walk.at - start))
    }

    #[inline(never)]
    fn walk_lazily<O: Observer>(
        &mut self,
        role: Role,
        start: usize,
        observer: &mut O,
    ) -> Result<Walk, GaveUp> {
        if !self.program.has_dfas() {
            return Err(GaveUp);
        }
        let input = self.program.input(self.text, self.valid);
        let mut runner = Runner::new(self.program, role, &mut self.lease);
        let mut walk = runner.begin(&input, start);
        runner.forward(&input, &mut walk, usize::MAX, observer)?;
        Ok(walk)
    }

    /// The match that starts at `start`.
    #[inline(always)]
    pub(super) fn match_at<O: Observer + Default>(&mut self, start: usize) -> Option<Found> {
        match self.attempt::<O>(start) {
            Ok((found, _)) => found,
            Err(GaveUp) => self.simulate::<O>(start, start + 1).found(),
        }
    }

    /// The match of a pattern that is anchored at the start.
    #[inline(always)]
    pub(super) fn find_at_start<O: Observer + Default>(&mut self, from: usize) -> Option<Found> {
        let facts = &self.program.facts;
        if from > 0 || (facts.anchored_end && self.text.len() > facts.max_len) {
            return None;
        }
        self.match_at::<O>(0)
    }

    /// Whether the whole text is one match.
    pub fn is_full_match(&mut self) -> bool {
        let (facts, len) = (&self.program.facts, self.text.len());
        if !(facts.min_len..=facts.max_len).contains(&len) {
            return false;
        }
        let found = match self.attempt_with::<Last>(Role::Longest, 0) {
            Ok((found, _)) => found,
            Err(GaveUp) => self.simulate_for(Goal::Longest, 0, 1).found(),
        };
        found.is_some_and(|found| found.start == 0 && found.end == len)
    }
}
