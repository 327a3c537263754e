//! Whether there is a match at all.
//!
//! On a short text, setting a search up would cost as much as running it. So the common answers come
//! straight from a whole table or from the probes, without a [`Searcher`].

use super::super::plan::Route;
use super::super::program::Program;
use super::super::table::{Earliest, Exits, Role, Walk};
use super::Searcher;

/// The longest text that counts as short.
const SHORT: usize = 128;

impl Program {
    /// Whether a match starts at `start` or later. `valid` tells that `text` is UTF-8.
    #[inline]
    #[track_caller]
    pub(in crate::regex) fn is_match(&self, text: &[u8], valid: bool, start: usize) -> bool {
        if start == 0
            && let Some(answer) = self.is_match_directly(text, valid)
        {
            return answer;
        }
        self.is_match_by_search(text, valid, start)
    }

    #[inline(never)]
    #[track_caller]
    fn is_match_by_search(&self, text: &[u8], valid: bool, start: usize) -> bool {
        let mut searcher = Searcher::new(self, text, valid, start);
        if start == 0 && searcher.plan.scans_short_texts && text.len() <= SHORT {
            return searcher.scan::<Earliest>(0, usize::MAX).found().is_some();
        }
        searcher.search::<Earliest>().is_some()
    }

    #[inline(always)]
    fn is_match_directly(&self, text: &[u8], valid: bool) -> Option<bool> {
        if text.len() < self.facts.min_len {
            return Some(false);
        }
        if self.facts.matches_everywhere {
            return Some(true);
        }
        let plan = self.tuned_plan()?;
        match &plan.route {
            Route::Start if self.facts.anchored_end && text.len() > self.facts.max_len => {
                Some(false)
            }
            Route::Start => self.walks_to_a_match(self.anchored_role(), text, valid),
            Route::End => self.walks_back_to_a_match(text, valid),
            _ if text.len() > SHORT => None,
            Route::Literal(literal) => literal.is_in(plan, self.level, text),
            Route::Runs(runs) => runs.is_in(self, text),
            _ if plan.scans_short_texts => self.walks_to_a_match(Role::Unanchored, text, valid),
            _ => plan.rules_out(self.level, text).then_some(false),
        }
    }

    #[inline(never)]
    fn walks_to_a_match(&self, role: Role, text: &[u8], valid: bool) -> Option<bool> {
        let walk = self.built(role)?.run(
            &self.input(text, valid),
            (0, usize::MAX),
            &mut Earliest,
            &mut Exits::default(),
        )?;
        Some(walk.matched.is_some())
    }

    #[inline(never)]
    fn walks_back_to_a_match(&self, text: &[u8], valid: bool) -> Option<bool> {
        let table = self.built(Role::Reverse)?;
        let mut walk = Walk::new(table.starts[0], text.len());
        table.backward::<true>(&self.input(text, valid), &mut walk, 0);
        Some(walk.matched.is_some())
    }
}
