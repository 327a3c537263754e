//! The groups of a match: from the trails of a DFA, or else by Pike's simulation.

use super::super::groups::Slots;
use super::super::plan::Route;
use super::super::pool::Cache;
use super::super::table::{GaveUp, Lazy, Observer, Role, Runner, Table};
use super::Searcher;
use crate::nfa::Found;

/// The most transitions that are logged for one match.
const LOG_LIMIT: usize = 1 << 19;

/// Logs the transitions that matter to groups. The log has room for one at each position.
struct Logger<'a> {
    log: &'a mut [(u32, usize)],
    len: usize,
    /// The link of the last match, and the length of the log before it.
    ending: (u32, usize),
}

impl Observer for Logger<'_> {
    #[inline(always)]
    fn step(&mut self, table: &Table, cell: usize, at: usize) {
        let link = table.trails.steps[cell];
        self.log[self.len] = (link, at);
        self.len += usize::from(link != 0);
    }

    #[inline(always)]
    fn matched(&mut self, table: &Table, cell: usize) {
        self.ending = (table.trails.endings[cell], self.len);
    }
}

impl Searcher<'_, '_> {
    /// The next match, with its groups in `slots`, which come in as zeros.
    #[inline]
    pub fn next_captures(&mut self, slots: &mut Slots) -> Option<Found> {
        let program = self.program;
        let groups = program.groups().len;
        let traces = groups > 1 && program.has_dfas() && !program.options.leftmost_longest;
        // Where there is only one start to try, the walk for the groups also finds the match.
        let found = if traces
            && matches!(self.plan.route, Route::Start)
            && self.at == 0
            && let Ok(end) = self.trace(0, usize::MAX, slots)
        {
            self.at = usize::MAX;
            Found { start: 0, end: end?, pattern: 0 }
        } else {
            let found = self.next()?;
            if groups > 1 && !(traces && self.trace(found.start, found.end + 1, slots).is_ok()) {
                let (nfa, span) = (program.nfa(), found.start..found.end);
                self.steps += span.len();
                let pike = &mut self.lease.get().pike;
                pike.fill(nfa, program.classes(), nfa.start(0), self.text, span, slots.row(groups));
            }
            found
        };
        slots.row(groups)[..2].copy_from_slice(&[found.start + 1, found.end + 1]);
        Some(found)
    }

    /// Fills the slots of the match at `start` that ends before `limit`, and returns its end.
    fn trace(
        &mut self,
        start: usize,
        limit: usize,
        slots: &mut Slots,
    ) -> Result<Option<usize>, GaveUp> {
        let program = self.program;
        let input = program.input(self.text, self.valid);
        let limit = limit.min(self.text.len() + 1);
        let Cache { lazy, log, .. } = self.lease.get();
        let lazy = &mut lazy[Role::Groups as usize];
        let lazy = lazy.get_or_insert_with(|| Box::new(Lazy::new(program, Role::Groups)));
        let clears = lazy.clears;
        let mut runner = Runner::Lazy(lazy, program);
        let mut walk = runner.begin(&input, start);
        let (mut len, mut ending) = (0, (0, 0));
        while walk.at < limit {
            if log.len() < len + 256 {
                if len > LOG_LIMIT {
                    return Err(GaveUp);
                }
                log.resize(len * 2 + 256, (0, 0));
            }
            let pause =
                input.classes.boundary(input.text, limit.min(walk.at + log.len() - len - 4));
            let mut logger = Logger { log, len, ending };
            let halted = runner.forward(&input, &mut walk, pause, &mut logger)?;
            (len, ending) = (logger.len, logger.ending);
            if halted {
                break;
            }
        }
        self.steps += walk.at - start;
        // Emptying the table took the links in the log with it.
        if lazy.clears != clears {
            return Err(GaveUp);
        }
        if let Some(end) = walk.matched {
            lazy.table.trails.follow(
                (ending.0, end),
                &log[..ending.1],
                slots.row(program.groups().len),
            );
        }
        Ok(walk.matched)
    }
}
