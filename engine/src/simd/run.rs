//! Skipping a run of bytes that belong to one class.

/// A class of bytes that a few vector comparisons can test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// Inclusive ranges, none of all 256 bytes. Where fewer are needed, the last is repeated.
    pub ranges: [(u8, u8); 4],
    /// Whether the class is everything outside the ranges.
    pub negated: bool,
}

impl Run {
    /// Whether `byte` is in the class.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let [a, b, c, d] = self.ranges;
        let within = |(first, last): (u8, u8)| byte.wrapping_sub(first) <= last.wrapping_sub(first);
        (within(a) | within(b) | within(c) | within(d)) != self.negated
    }

    /// The first position from `at` on whose byte is not in the class, or else the end of `text`.
    /// Inlined into a caller with a constant class, only the comparisons that it needs remain.
    ///
    /// The first `FEW` bytes are tested one by one. That suits runs that are often as short: a
    /// predicted branch gives the position at once, where vector code takes some twenty cycles.
    #[inline(always)]
    pub fn skip<const FEW: usize>(&self, text: &[u8], at: usize) -> usize {
        super::native::skip::<FEW>(self, text, at)
    }
}
