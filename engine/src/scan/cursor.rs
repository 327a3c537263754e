//! A lexer's place in its text, and the steps that move it, whatever the type of token.

use super::guard::Guard;
use super::modes::Modes;
use super::pieces::Window;
use super::walk::{FAR, Halt, Input, Reach, Scan, Thread};
use super::{
    Buffer, Groups, LexError, LexErrorKind, Location, ModeChange, Pieces, Slot, Span, Tables,
};

/// In place of a rule: no token is left, or none is certain in a partial text.
pub const END: u16 = u16::MAX;
/// In place of a rule: the span is an error.
pub const ERROR: u16 = u16::MAX - 1;
/// In place of a rule: a shortcut leaves this token to a more general method.
pub const UNSURE: u16 = u16::MAX - 2;

/// The state of a lexer but for its text and its extras. Every call takes the same text and tables.
#[derive(Clone, Debug)]
pub struct Cursor<B, S> {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) window: Window,
    /// Whether more text may follow.
    pub(super) partial: bool,
    /// Whether the end of the text has been announced.
    pub(super) ended: bool,
    pub(super) modes: Modes<S>,
    pub(super) guard: Guard<B>,
    /// One past the last byte that a walk looked at. The shortcuts look one byte past their token.
    pub(super) reach: usize,
    /// The thread that was undecided when a partial text ran out.
    pub(super) starved: Thread,
    pub(super) note: Note,
    /// The place last asked about, and how many bytes came before the text.
    pub(super) location: Location,
    pub(super) origin: usize,
}

/// What is known about a token beyond its span. It holds for the current one if `start` agrees.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Note {
    start: usize,
    /// The end of the match, before any `bump`. Zero where there is no note.
    end: usize,
    rule: u16,
    /// What it means if this token turns out to be an error.
    kind: LexErrorKind,
}

impl<B: Buffer<u64>, S: Buffer<u8>> Cursor<B, S> {
    /// A cursor at the start of a text.
    #[inline]
    pub fn new(tables: &Tables<'_>, partial: bool) -> Self {
        Cursor {
            start: 0,
            end: 0,
            window: Window::default(),
            partial,
            ended: false,
            modes: Modes::new(tables.mode_depth),
            guard: Guard::new(tables.guarded),
            reach: 0,
            starved: Thread::default(),
            note: Note::default(),
            location: Location::default(),
            origin: 0,
        }
    }

    /// A cursor for other tables, on the same token.
    #[inline]
    pub(super) fn morph<B2: Buffer<u64>, S2: Buffer<u8>>(
        &self,
        tables: &Tables<'_>,
    ) -> Cursor<B2, S2> {
        let Cursor { start, end, reach, location, origin, .. } = *self;
        Cursor { start, end, reach, location, origin, ..Cursor::new(tables, self.partial) }
    }

    /// The current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The index of the current mode.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.modes.current.into()
    }

    /// The modes that are saved, the oldest first.
    pub fn mode_stack(&self) -> &[u8] {
        &self.modes.saved.as_ref()[..self.modes.depth]
    }

    #[inline]
    pub(super) fn extend_to(&mut self, end: usize) {
        self.end = end;
        self.window.seek(end);
    }

    /// Reads the next token if it is a piece in the window, and else returns [`UNSURE`].
    #[inline(always)]
    pub fn piece<P: AsRef<[Slot]>>(&mut self, pieces: &Pieces<P>, text: &[u8]) -> u16 {
        if self.window.lasts == 0 {
            self.refill(pieces, text);
            if self.window.lasts == 0 {
                return UNSURE;
            }
        }
        let (start, end, rule) = self.window.first(pieces, text);
        let Some(rule) = rule else {
            self.end = start;
            return UNSURE;
        };
        self.window.pop();
        (self.start, self.end) = (start, end);
        rule
    }

    #[inline(never)]
    fn refill<P>(&mut self, pieces: &Pieces<P>, text: &[u8]) {
        self.end = self.window.fill(pieces, text, self.end, self.partial);
    }

    /// Brings the window up to date after a token that was read in another way.
    #[inline(always)]
    pub fn resume_pieces(&mut self) {
        self.window.seek(self.end);
    }

    /// Reads the next token with generated `code`, which returns a rule and the end of its match if
    /// the automaton stops right there, and else [`UNSURE`].
    #[inline(always)]
    pub fn direct(
        &mut self,
        tables: &Tables<'_>,
        text: &[u8],
        code: impl FnOnce(&[u8], usize) -> (u16, usize),
    ) -> u16 {
        let start = self.end;
        if !self.is_guarded(tables) {
            let (rule, end) = code(text, start);
            if rule != UNSURE && (end < text.len() || !self.partial) {
                (self.start, self.end) = (start, end);
                return rule;
            }
        }
        self.walk(tables, text)
    }

    #[inline(always)]
    fn is_guarded(&self, tables: &Tables<'_>) -> bool {
        tables.guarded != 0 && self.end < self.guard.horizon
    }

    /// Reads the next token from the tables. Returns its rule, [`ERROR`] or [`END`].
    #[inline(never)]
    pub fn walk(&mut self, tables: &Tables<'_>, text: &[u8]) -> u16 {
        self.start = self.end;
        if self.start >= text.len() {
            return END;
        }
        let input = Input { tables, text, partial: self.partial };
        let start = self.first_thread(input);
        let mut reach = Reach(self.reach);
        let plain =
            if self.is_guarded(tables) { Err(Halt::TooFar) } else { input.scan(start, &mut reach) };
        let wasteful = |scan: &Scan| scan.best.is_some_and(|(_, end)| scan.stop.at - end > FAR);
        let scan = match plain {
            Ok(scan) if tables.guarded == 0 || !wasteful(&scan) => Ok(scan),
            Err(Halt::Starved(thread)) => Err(Halt::Starved(thread)),
            _ => self.guard.scan(input, start).inspect(|_| reach.0 = reach.0.max(self.guard.reach)),
        };
        match scan {
            Ok(Scan { best, stop }) => {
                self.reach = reach.0.max(stop.at + 1);
                let (rule, end) = best.unwrap_or_else(|| (ERROR, input.error_end(start.at, stop)));
                self.end = end;
                if rule == ERROR {
                    self.take_note(ERROR, LexErrorKind::NoMatch);
                }
                rule
            }
            Err(Halt::Starved(thread)) => {
                self.starved = thread;
                END
            }
            Err(Halt::TooFar) => unreachable!("a guarded scan follows a context to its end"),
        }
    }

    #[inline]
    pub(super) fn first_thread(&self, input: Input<'_>) -> Thread {
        Thread { state: input.tables.start(self.mode(), input.text, self.start), at: self.start }
    }

    #[inline]
    fn take_note(&mut self, rule: u16, kind: LexErrorKind) {
        self.note = Note { start: self.start, end: self.end, rule, kind };
    }

    fn note(&self) -> Option<Note> {
        Some(self.note).filter(|note| note.start == self.start && note.end > note.start)
    }

    /// Records that `rule` matched the current token, for its groups and its errors.
    #[inline(always)]
    pub fn matched(&mut self, rule: u16) {
        self.take_note(rule, LexErrorKind::Rejected);
    }

    /// Records that the current token is an error although `rule` matched, unless more is known.
    #[cold]
    pub fn reject(&mut self, rule: u16) {
        if self.note().is_none() {
            self.matched(rule);
        }
    }

    /// Changes the mode as `rule` asks. If that fails, the current token is an error.
    #[inline]
    pub fn change_mode(&mut self, rule: u16, change: ModeChange) -> bool {
        self.window = Window::default();
        self.modes.apply(change).map_err(|kind| self.take_note(rule, kind)).is_ok()
    }

    /// After [`END`], whether the whole text has been read: true only once.
    pub fn announce_end(&mut self) -> bool {
        !self.partial && !core::mem::replace(&mut self.ended, true)
    }

    /// Where the current token starts.
    pub fn location(&mut self, text: &[u8]) -> Location {
        self.location =
            self.location.after(&text[self.location.offset() - self.origin..self.start]);
        self.location
    }

    /// The current token as an error.
    pub fn error<'r>(&self, tables: &Tables<'r>, text: &[u8]) -> LexError<'r> {
        let note = self.note();
        let kind = note.map_or(LexErrorKind::Rejected, |note| note.kind);
        let (mut rule, mut unexpected) = (note.map(|note| note.rule), None);
        if kind == LexErrorKind::NoMatch {
            let input = Input { tables, text, partial: false };
            let stop = input.last_alive(self.first_thread(input));
            rule = tables.nearest_rule(stop.state).filter(|_| stop.at > self.start);
            let ahead = text[stop.at..text.len().min(stop.at + 4)].utf8_chunks().next();
            unexpected = ahead.map(|chunk| chunk.valid().chars().next().unwrap_or('\u{FFFD}'));
        }
        let rule = rule.and_then(|rule| tables.rule_names.name(rule.into()));
        let span = self.origin + self.start..self.origin + self.end;
        LexError { kind, span, unexpected, rule, depth: tables.mode_depth }
    }

    /// The span of a capture group of the current token.
    pub fn group<T: Buffer<usize>>(
        &self,
        tables: &Tables<'_>,
        groups: &Groups<'_>,
        text: &[u8],
        index: usize,
    ) -> Option<Span> {
        match (index, self.note()) {
            (0, note) => Some(self.start..note.map_or(self.end, |note| note.end)),
            (_, note) => groups.find::<T>(tables, text, (note?.rule, self.start..note?.end), index),
        }
    }

    /// The index of the group called `name` in the rule of the current token.
    pub fn group_index(&self, groups: &Groups<'_>, name: &str) -> Option<usize> {
        let rule = self.note()?.rule;
        groups
            .names
            .iter()
            .find(|entry| (entry.0, entry.1) == (rule, name))
            .map(|entry| entry.2 as usize)
    }
}
