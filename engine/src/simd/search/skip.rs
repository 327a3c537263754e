//! The end of a run of bytes from one set, forwards and backwards.

use super::{BLOCK, ByteSet, Kernel, Level, Simd};

/// The first position from `at` whose byte is not in `set`, or the length of `text`.
#[inline(always)]
pub fn skip(level: Level, set: &ByteSet, text: &[u8], at: usize) -> usize {
    match level {
        Level::Portable => at + text[at..].iter().take_while(|&&byte| set.contains(byte)).count(),
        #[allow(unreachable_patterns)]
        _ => level.run(Forward { set, text, at }),
    }
}

/// The least position from `floor` after which all bytes up to `at` are in `set`.
#[inline(always)]
pub fn skip_back(level: Level, set: &ByteSet, text: &[u8], floor: usize, at: usize) -> usize {
    match level {
        Level::Portable => {
            at - text[floor..at].iter().rev().take_while(|&&byte| set.contains(byte)).count()
        }
        #[allow(unreachable_patterns)]
        _ => level.run(Backward { set, text, floor, at }),
    }
}

struct Forward<'a> {
    set: &'a ByteSet,
    text: &'a [u8],
    at: usize,
}

impl Kernel for Forward<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Forward { set, text, mut at } = self;
        let set = simd.set(set);
        while let Some(bytes) = text[at..].first_chunk() {
            let outside = !simd.bits(simd.contains::<false>(set, simd.load(bytes)));
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += BLOCK;
        }
        let inside = simd.bits(simd.contains::<false>(set, simd.load_tail(text, at)));
        text.len().min(at + inside.trailing_ones() as usize)
    }
}

struct Backward<'a> {
    set: &'a ByteSet,
    text: &'a [u8],
    floor: usize,
    at: usize,
}

impl Kernel for Backward<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Backward { set, text, floor, mut at } = self;
        let set = simd.set(set);
        while at > floor {
            let len = at.min(BLOCK);
            let inside = simd.bits(simd.contains::<false>(set, simd.load_at(text, at - len)));
            let run = (inside << (BLOCK - len)).leading_ones() as usize;
            at -= run;
            if run < BLOCK {
                break;
            }
        }
        at.max(floor)
    }
}
