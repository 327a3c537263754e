//! The loops that run a table over a text.

use super::{ACCEPTS, HALT, LOOP, MATCH, STATE, Table, UNKNOWN};
use crate::alphabet::Classifier;
use crate::nfa::PatternId;
use crate::simd::search::{BLOCK, Level, skip};

/// A text, and what it takes to read it.
#[derive(Clone, Copy, Debug)]
pub(in crate::regex) struct Input<'a> {
    pub text: &'a [u8],
    /// Whether it is known to be UTF-8.
    pub valid: bool,
    pub classes: &'a Classifier,
    pub level: Level,
}

/// Where a walk stands.
#[derive(Clone, Copy, Debug)]
pub(in crate::regex) struct Walk {
    pub state: u32,
    pub at: usize,
    /// The last position at which the table matched.
    pub matched: Option<usize>,
}

impl Walk {
    #[inline(always)]
    pub fn new(state: u32, at: usize) -> Walk {
        Walk { state, at, matched: None }
    }
}

/// Why a walk stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::regex) enum Stop {
    /// It is over.
    Halted,
    /// It reached its limit.
    Paused,
    /// It needs the entry in this column.
    Unknown(usize),
}

/// What a walk records beyond the position of its last match.
pub(in crate::regex) trait Observer {
    /// Whether the first match ends the walk.
    const EARLIEST: bool = false;

    /// The transition in `cell` is taken at `at`. Those that a loop skips are not reported.
    #[inline(always)]
    fn step(&mut self, _table: &Table, _cell: usize, _at: usize) {}

    /// A match ends before the transition in `cell`.
    #[inline(always)]
    fn matched(&mut self, _table: &Table, _cell: usize) {}

    /// The pattern of the last match.
    #[inline(always)]
    fn pattern(&self) -> PatternId {
        0
    }
}

/// Goes on to the last match.
#[derive(Default)]
pub(in crate::regex) struct Last;

impl Observer for Last {}

/// Stops at the first match.
#[derive(Default)]
pub(in crate::regex) struct Earliest;

impl Observer for Earliest {
    const EARLIEST: bool = true;
}

/// Goes on to the last match, and keeps its first pattern.
#[derive(Default)]
pub(in crate::regex) struct Which(PatternId);

impl Observer for Which {
    #[inline(always)]
    fn matched(&mut self, table: &Table, cell: usize) {
        self.0 = table.patterns(cell)[0];
    }

    #[inline(always)]
    fn pattern(&self) -> PatternId {
        self.0
    }
}

impl Table {
    /// The state of the first start at the position `at`, or [`UNKNOWN`].
    #[inline(always)]
    pub fn start_at(&self, input: &Input<'_>, at: usize) -> u32 {
        let behind =
            if self.contexts == 1 { 0 } else { input.classes.context_before(input.text, at) };
        self.starts[usize::from(behind)]
    }

    /// Reads the symbols that start before `limit`, which is not inside one. The end of the text
    /// counts as a symbol. `exits` is new, or comes from this table as it is now, text and limit.
    #[inline(always)]
    pub fn forward<O: Observer>(
        &self,
        input: &Input<'_>,
        walk: &mut Walk,
        limit: usize,
        observer: &mut O,
        exits: &mut Exits,
    ) -> Stop {
        let (cells, classes) = (&self.cells[..], input.classes);
        let text = &input.text[..limit.min(input.text.len())];
        let (mut state, mut at, mut matched) = (walk.state as usize, walk.at, walk.matched);
        let stop = loop {
            let (column, len) = if at < text.len() {
                let (class, len) = classes.at(text, at);
                (usize::from(class), len)
            } else if limit > text.len() {
                (self.edge(), 0)
            } else {
                break Stop::Paused;
            };
            let cell = state + column;
            let entry = cells[cell];
            if entry <= STATE {
                observer.step(self, cell, at);
                (state, at) = (entry as usize, at + len);
                continue;
            }
            if entry & MATCH != 0 {
                matched = Some(at);
                observer.matched(self, cell);
                if O::EARLIEST {
                    break Stop::Halted;
                }
            }
            if entry & HALT != 0 {
                break if entry == UNKNOWN { Stop::Unknown(column) } else { Stop::Halted };
            }
            observer.step(self, cell, at);
            (state, at) = ((entry & STATE) as usize, at + len);
            if entry & LOOP != 0 {
                let own = self.own(state as u32);
                if !(O::EARLIEST && own & ACCEPTS != 0) {
                    at = exits.next(self, own & STATE, input, text, at);
                }
            }
        };
        *walk = Walk { state: state as u32, at, matched };
        stop
    }

    /// Reads backwards, and notes the matches at `floor` and above.
    #[inline(always)]
    pub fn backward(&self, input: &Input<'_>, walk: &mut Walk, floor: usize) -> Stop {
        while walk.at >= floor {
            let (column, len) = match walk.at {
                0 => (self.edge(), 0),
                at => {
                    let (class, len) = input.classes.before(input.text, at);
                    (usize::from(class), len)
                }
            };
            let entry = self.cells[walk.state as usize + column];
            if entry & MATCH != 0 {
                walk.matched = Some(walk.at);
            }
            if entry & HALT != 0 {
                return if entry == UNKNOWN { Stop::Unknown(column) } else { Stop::Halted };
            }
            (walk.state, walk.at) = (entry & STATE, walk.at - len);
        }
        Stop::Halted
    }
}

/// Where the last loop that was skipped would end from later positions. The words of a line, or the
/// fields of a record, then share one vector test.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::regex) struct Exits {
    /// The number of the loop's set, or zero.
    set: u32,
    base: usize,
    bits: u64,
}

impl Exits {
    /// The end of the loop over the set `number` of `table` from `at`.
    #[inline(always)]
    fn next(
        &mut self,
        table: &Table,
        number: u32,
        input: &Input<'_>,
        text: &[u8],
        at: usize,
    ) -> usize {
        let offset = at.wrapping_sub(self.base);
        if self.set == number && offset < BLOCK && self.bits >> offset != 0 {
            return at + (self.bits >> offset).trailing_zeros() as usize;
        }
        let set = &table.stays[number as usize - 1];
        if text.get(at).is_none_or(|byte| !byte.is_ascii() && set.is_ascii()) {
            return at;
        }
        // Where symbols are characters, the bytes beyond ASCII stand for all valid ones.
        let checked = !input.valid && !input.classes.is_narrow(0xFF);
        (self.base, self.bits) = skip(input.level, set, checked, text, at);
        self.set = number;
        self.base
    }
}
