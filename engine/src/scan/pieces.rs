//! Finds most tokens with no branch that depends on the text.
//!
//! Vector code cuts 64 bytes into pieces: runs of blanks, of word bytes or of operator bytes, and
//! single bytes. A perfect hash of a piece's first eight bytes, with a default for each first byte,
//! then tells what the automaton would make of it. That is the token, unless the byte after the piece
//! could take the automaton further.

use core::hint::select_unpredictable;

use super::super::simd::{Classes, rarely, word_and_byte};
use super::Span;

/// What a piece is: a rule in the high half, and in the low half the groups of bytes before which
/// the automaton has to decide.
pub type Action = u32;

/// The first eight bytes of a piece, little-endian and padded with zeros, and its action.
pub type Slot = (u64, Action);

/// The tables of one mode. `S` holds the slots of the hash table, a power of two and more than one.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Pieces<S> {
    /// The blanks, the word bytes and the operator bytes.
    pub classes: Classes,
    /// Whether every run of blanks is skipped, whatever is around it.
    pub drops_blanks: bool,
    /// Whether any of `folds` is not zero.
    pub folds_case: bool,
    /// The groups that each byte is in. All are in the first group, and so is the end of the text.
    pub groups: [u16; 256],
    /// By first byte, the action of a piece that is in no slot.
    pub defaults: [Action; 256],
    /// By first byte, the hash function.
    pub multipliers: [u64; 256],
    /// By first byte, `0x20` if the bytes after it are taken without regard to case.
    pub folds: [u8; 256],
    /// The pieces that differ from their default.
    pub slots: S,
}

/// The pieces ahead, as masks over the 64 bytes from `base` on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Window {
    base: usize,
    /// The bytes that are neither dropped nor read yet.
    solid: u64,
    /// The last byte of each such piece.
    lasts: u64,
}

/// For each length less one, the bytes of a word that belong to the piece.
const KEPT: [u64; 64] = {
    let mut masks = [u64::MAX; 64];
    let mut len = 1;
    while len < 8 {
        masks[len - 1] = (1 << (len * 8)) - 1;
        len += 1;
    }
    masks
};

impl Window {
    /// Cuts the text from `at` on, past any blanks that are dropped. The window is empty if there is
    /// no text left, or if its first piece is too long for it.
    #[inline(never)]
    pub(super) fn new<S>(pieces: &Pieces<S>, text: &[u8], mut at: usize, partial: bool) -> Window {
        while at < text.len() {
            let left = text.len() - at;
            let inside = if left >= 64 { u64::MAX } else { (1 << left) - 1 };
            let block = pieces.classes.cut(text, at);
            let solid = if pieces.drops_blanks { inside & !block.first } else { inside };
            if solid != 0 {
                // A piece that touches the end of the block may go on, unless the text ends there.
                let decided = if left > 64 || partial { inside >> 1 } else { inside };
                return Window { base: at, solid, lasts: solid & decided & !block.joined };
            }
            at += left.min(64);
        }
        Window { base: at, solid: 1, lasts: 0 }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.lasts == 0
    }

    /// Where the first piece starts. A new window knows that even if it is empty.
    #[inline(always)]
    pub(super) fn start(&self) -> usize {
        self.base + self.solid.trailing_zeros() as usize
    }

    /// The rule and the span of the first piece, which exists, if it is a token.
    #[inline(always)]
    pub(super) fn first<S: AsRef<[Slot]>>(
        &self,
        pieces: &Pieces<S>,
        text: &[u8],
    ) -> Option<(u16, Span)> {
        // The first solid byte is never after the first last byte: this only shows that there is one.
        let first = (self.solid | self.lasts).trailing_zeros() as usize;
        let last = self.lasts.trailing_zeros() as usize;
        let (start, end) = (self.base + first, self.base + last + 1);
        let (word, next) = match word_and_byte(text, start, last.wrapping_sub(first) & 63) {
            Some((word, next)) => (word, pieces.groups[usize::from(next)]),
            None => {
                rarely();
                (
                    last_word(text, start),
                    text.get(end).map_or(1, |&next| pieces.groups[usize::from(next)]),
                )
            }
        };
        let lead = usize::from(word as u8);
        let fold = if pieces.folds_case {
            u64::from(pieces.folds[lead]) * 0x0101_0101_0101_0100
        } else {
            0
        };
        let key = (word | fold) & KEPT[last.wrapping_sub(first) & 63];
        let slots = pieces.slots.as_ref();
        let hash =
            key.wrapping_mul(pieces.multipliers[lead]) >> (64 - slots.len().trailing_zeros());
        let (known, action) = slots[hash as usize];
        let action = select_unpredictable(known == key, action, pieces.defaults[lead]);
        (action as u16 & next == 0).then_some(((action >> 16) as u16, start..end))
    }

    /// Drops the first piece.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        let below = self.lasts.wrapping_sub(1);
        self.solid &= !(self.lasts ^ below);
        self.lasts &= below;
    }

    /// Drops everything before `at`. The rest of a run is a piece too.
    #[inline(always)]
    pub(super) fn seek(&mut self, at: usize) {
        let passed = at.wrapping_sub(self.base);
        let kept = if passed < 64 { u64::MAX << passed } else { 0 };
        self.solid &= kept;
        self.lasts &= kept;
    }
}

/// Up to eight bytes from `start` on as a word, near the end of the text.
#[inline(always)]
fn last_word(text: &[u8], start: usize) -> u64 {
    #[cold]
    fn whole(text: &[u8]) -> u64 {
        text.iter().rev().fold(0, |word, &byte| (word << 8) | u64::from(byte))
    }
    let from = start.min(text.len().saturating_sub(8));
    let word =
        text.get(from..).and_then(<[u8]>::first_chunk).map(|&bytes| u64::from_le_bytes(bytes));
    word.unwrap_or_else(|| whole(text)) >> (((start - from) * 8) & 63)
}
