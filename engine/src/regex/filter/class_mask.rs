//! The bytes of a block that belong to the members of a class, as a bit mask.
//!
//! Characters beyond ASCII are mostly settled by their lead byte, as all of Cyrillic is in `\w`, or
//! else by their first two bytes, with one vector test for each lead that the block has. Only what is
//! left is decoded.

use regex_syntax::hir::Class;

use super::Spelling;
use crate::alphabet::{Alphabet, Classifier, SymbolSet};
use crate::simd::search::{ByteSet, Simd};

/// The first byte that can begin a character beyond ASCII, and the first that cannot.
const LEADS: std::ops::Range<u8> = 0xC2..0xF5;

#[derive(Debug, PartialEq, Eq)]
pub(in crate::regex) struct ClassMask {
    /// The members that take one byte.
    pub narrow: ByteSet,
    pub wide: Option<Box<Wide>>,
}

/// The members that take more than one byte.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::regex) struct Wide {
    /// The lead bytes that begin a member whenever enough continuation bytes follow.
    sure: ByteSet,
    /// The other lead bytes of members.
    unsure: ByteSet,
    /// For each lead byte, its place in `seconds` if it is unsure.
    places: [u8; 64],
    /// The second bytes that make a member for sure, and the others that may.
    seconds: Vec<[ByteSet; 2]>,
    /// Whether each class of the alphabet is in the class.
    pub members: Vec<bool>,
}

impl ClassMask {
    /// The mask of `class`. If it has members beyond ASCII, `alphabet` has to be over characters.
    pub fn new(class: &Class, alphabet: &Alphabet) -> ClassMask {
        let wide = match class {
            Class::Unicode(class) if !class.is_ascii() => Some(Wide::new(&class.into(), alphabet)),
            _ => None,
        };
        ClassMask { narrow: Spelling::single_bytes(class), wide }
    }
}

impl Wide {
    pub fn new(set: &SymbolSet, alphabet: &Alphabet) -> Box<Wide> {
        // Whether some and whether all of the code points from `first` are members.
        let holds = |first: u32, count: u32| {
            let range = set.ranges().get(set.ranges().partition_point(|range| range.1 < first));
            range.map_or((false, false), |range| {
                (range.0 < first + count, range.0 <= first && first + count - 1 <= range.1)
            })
        };
        let (mut sure, mut unsure) = (ByteSet::EMPTY, ByteSet::EMPTY);
        let (mut places, mut seconds) = ([0; 64], Vec::new());
        for lead in LEADS {
            let len = lead.leading_ones();
            let step = 1 << (6 * (len - 2));
            let first = u32::from(lead & (0x7F >> len)) * 64 * step;
            // After these leads, not every continuation byte makes a character.
            let valid = match lead {
                0xE0 => 0xA0..0xC0,
                0xED => 0x80..0xA0,
                0xF0 => 0x90..0xC0,
                0xF4 => 0x80..0x90,
                _ => 0x80..0xC0,
            };
            match holds(first, 64 * step) {
                (false, _) => {}
                (_, true) if valid.len() == 64 && len < 4 => sure.insert(lead),
                _ => {
                    let mut sets = [ByteSet::EMPTY; 2];
                    for second in valid {
                        if let (true, all) = holds(first + u32::from(second & 0x3F) * step, step) {
                            sets[usize::from(!all || len == 4)].insert(second);
                        }
                    }
                    unsure.insert(lead);
                    places[usize::from(lead & 0x3F)] = seconds.len() as u8;
                    seconds.push(sets);
                }
            }
        }
        let mut members = vec![false; alphabet.class_count()];
        for (first, _, class) in alphabet.intervals() {
            members[usize::from(class)] = set.contains(first);
        }
        Box::new(Wide { sure, unsure, places, seconds, members })
    }

    /// The bytes of the members that begin in `block`, which is at `base` in `text`. They can reach
    /// three bits past the block.
    #[inline(always)]
    pub fn mask<S: Simd>(
        &self,
        simd: S,
        block: S::Block,
        classes: &Classifier,
        text: &[u8],
        base: usize,
    ) -> u128 {
        let following = simd.load_at(text, base + 1);
        let mut leads =
            simd.bits(simd.contains::<false>(simd.set(&self.sure), block)) & simd.tails(following);
        let mut unsure = simd.bits(simd.contains::<false>(simd.set(&self.unsure), block));
        let mut left = 0;
        while unsure != 0 {
            let lead = text[base + unsure.trailing_zeros() as usize];
            let these = simd.bits(simd.equal(block, simd.splat(lead)));
            let [sure, maybe] = &self.seconds[usize::from(self.places[usize::from(lead & 0x3F)])];
            leads |= these & simd.bits(simd.contains::<false>(simd.set(sure), following));
            if lead >= 0xE0 {
                left |= these & simd.bits(simd.contains::<false>(simd.set(maybe), following));
            }
            unsure &= !these;
        }
        let short = simd.bits(simd.equal(simd.or(block, simd.splat(0x1F)), simd.splat(0xDF)));
        let mut mask = u128::from(leads & short) * 0b11;
        if leads & !short != 0 {
            mask |= u128::from(leads & !short & simd.tails(simd.load_at(text, base + 2))) * 0b111;
        }
        while left != 0 {
            let (class, len) = classes.at(text, base + left.trailing_zeros() as usize);
            mask |= u128::from(left & left.wrapping_neg())
                * (((1 << len) - 1) * u128::from(self.members[usize::from(class)]));
            left &= left - 1;
        }
        mask
    }
}
