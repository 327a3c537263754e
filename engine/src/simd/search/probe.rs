//! Finds the positions at which the bytes at a few fixed offsets are the expected ones.
//!
//! A probe is one load and one test for a block of positions. Bytes past the end of the text read
//! as zero, so a position may be reported wrongly there, but none that passes is ever missed.

use super::{BLOCK, ByteMap, ByteSet, Kernel, Level, Simd};

/// A test of a position. Each variant holds from one to four probes, with their offsets.
#[derive(Clone, Debug)]
pub enum Probes {
    /// Each byte, with the first number's bits set, equals the second.
    Bytes(Vec<(usize, (u8, u8))>),
    /// Each byte is in its set. The first probe holds at `run` offsets in a row, at most 16.
    Sets {
        /// The offsets and their sets.
        probes: Vec<(usize, ByteSet)>,
        /// How many bytes the first probe covers.
        run: usize,
    },
    /// Some bucket of some group has each byte in its set, as in the Teddy algorithm.
    Buckets(Vec<Group>),
}

/// Eight buckets that are probed at the same offsets.
pub type Group = Vec<(usize, ByteMap)>;

/// The positions of one block that pass.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hits {
    /// The position of the lowest bit.
    pub base: usize,
    /// A bit for each position that passes. None below the position that the search began at is set.
    pub bits: u64,
    /// All positions below this one have been tested.
    pub end: usize,
}

impl Probes {
    /// The first block from `from` in which a position passes, if that block begins before `limit`.
    #[inline]
    pub fn find(&self, level: Level, text: &[u8], from: usize, limit: usize) -> Hits {
        macro_rules! by_count {
            ($probes:expr, $test:ident, $flag:literal, $run:expr) => {{
                let range = (from, limit);
                match &$probes[..] {
                    [_] => level.run($test::<1, $flag>(&$probes[..], $run, text, range)),
                    [_, _] => level.run($test::<2, $flag>(&$probes[..], $run, text, range)),
                    [_, _, _] => level.run($test::<3, $flag>(&$probes[..], $run, text, range)),
                    _ => level.run($test::<4, $flag>(&$probes[..], $run, text, range)),
                }
            }};
        }
        match self {
            Probes::Bytes(probes) => by_count!(probes, ByBytes, true, 1),
            Probes::Sets { probes, run } if probes.iter().all(|probe| probe.1.is_ascii()) => {
                by_count!(probes, BySets, true, *run)
            }
            Probes::Sets { probes, run } => by_count!(probes, BySets, false, *run),
            Probes::Buckets(groups) => match &groups[..] {
                [group] => by_count!(group, ByGroup, true, 1),
                _ => level.run(ByGroups(groups, text, (from, limit))),
            },
        }
    }
}

/// Tests one block of positions, given the block of bytes at each offset.
trait Test<S: Simd, const N: usize> {
    fn test(&self, simd: S, blocks: [S::Block; N]) -> u64;
}

/// The loop that all kernels with one list of offsets share. `test` decides `stride` positions.
#[inline(always)]
fn scan<S: Simd, const N: usize>(
    simd: S,
    test: impl Test<S, N>,
    offsets: [usize; N],
    stride: usize,
    text: &[u8],
    (mut at, limit): (usize, usize),
) -> Hits {
    let reach = offsets.into_iter().fold(0, usize::max) + BLOCK;
    let mut blocks = [simd.splat(0); N];
    if let Some(last) = text.len().checked_sub(reach) {
        // Slices of one length let a single comparison stand for every bounds check.
        let mut shifted = [text; N];
        for i in 0..N {
            shifted[i] = &text[offsets[i]..][..last + BLOCK];
        }
        while at <= last && at < limit {
            for i in 0..N {
                blocks[i] = simd.load(shifted[i][at..].first_chunk().expect("a whole block"));
            }
            let bits = test.test(simd, blocks);
            if bits != 0 {
                return Hits { base: at, bits, end: at + stride };
            }
            at += stride;
        }
    }
    while at < limit {
        for i in 0..N {
            blocks[i] = simd.load_at(text, at + offsets[i]);
        }
        let bits = test.test(simd, blocks);
        if bits != 0 {
            return Hits { base: at, bits, end: at + stride };
        }
        at += stride;
    }
    Hits { base: at, bits: 0, end: at }
}

#[inline(always)]
fn offsets<T, const N: usize>(probes: &[(usize, T)]) -> [usize; N] {
    std::array::from_fn(|i| probes[i].0)
}

struct ByBytes<'a, const N: usize, const FLAG: bool>(
    &'a [(usize, (u8, u8))],
    usize,
    &'a [u8],
    (usize, usize),
);

struct Equal<S: Simd, const N: usize>([[S::Block; 2]; N]);

impl<const N: usize, const FLAG: bool> Kernel for ByBytes<'_, N, FLAG> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Hits {
        let ByBytes(probes, _run, text, range) = self;
        let mut wanted = [[simd.splat(0); 2]; N];
        for (wanted, &(_, (ignored, value))) in wanted.iter_mut().zip(&probes[..N]) {
            *wanted = [simd.splat(ignored), simd.splat(value)];
        }
        scan(simd, Equal(wanted), offsets(probes), BLOCK, text, range)
    }
}

impl<S: Simd, const N: usize> Test<S, N> for Equal<S, N> {
    #[inline(always)]
    fn test(&self, simd: S, blocks: [S::Block; N]) -> u64 {
        let mut mask = simd.equal(simd.or(blocks[0], self.0[0][0]), self.0[0][1]);
        for (block, [ignored, value]) in blocks.into_iter().zip(self.0).skip(1) {
            mask = simd.both(mask, simd.equal(simd.or(block, ignored), value));
        }
        if simd.any(mask) { simd.bits(mask) } else { 0 }
    }
}

struct BySets<'a, const N: usize, const ASCII: bool>(
    &'a [(usize, ByteSet)],
    usize,
    &'a [u8],
    (usize, usize),
);

struct InSets<S: Simd, const N: usize, const ASCII: bool> {
    sets: [S::Set; N],
    /// Shifting and intersecting by each of these leaves the bits that begin a whole run.
    shifts: [u32; 4],
}

impl<const N: usize, const ASCII: bool> Kernel for BySets<'_, N, ASCII> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Hits {
        let BySets(probes, run, text, range) = self;
        let mut sets = [simd.set(&ByteSet::EMPTY); N];
        for (set, probe) in sets.iter_mut().zip(&probes[..N]) {
            *set = simd.set(&probe.1);
        }
        let shifts =
            [1, 2, 4, 8].map(|covered: u32| covered.min((run as u32).saturating_sub(covered)));
        let test = InSets::<S, N, ASCII> { sets, shifts };
        scan(simd, test, offsets(probes), BLOCK + 1 - run, text, range)
    }
}

impl<S: Simd, const N: usize, const ASCII: bool> Test<S, N> for InSets<S, N, ASCII> {
    #[inline(always)]
    fn test(&self, simd: S, blocks: [S::Block; N]) -> u64 {
        let mut bits = simd.bits(simd.contains::<ASCII>(self.sets[0], blocks[0]));
        if self.shifts[0] > 0 {
            for shift in self.shifts {
                bits &= bits >> shift;
            }
        }
        if N > 1 {
            let mut mask = simd.contains::<ASCII>(self.sets[1], blocks[1]);
            for (set, block) in self.sets.into_iter().zip(blocks).skip(2) {
                mask = simd.both(mask, simd.contains::<ASCII>(set, block));
            }
            bits &= simd.bits(mask);
        }
        bits
    }
}

struct ByGroup<'a, const N: usize, const FLAG: bool>(
    &'a [(usize, ByteMap)],
    usize,
    &'a [u8],
    (usize, usize),
);

struct InBuckets<'a>(&'a [(usize, ByteMap)]);

impl<const N: usize, const FLAG: bool> Kernel for ByGroup<'_, N, FLAG> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Hits {
        let ByGroup(probes, _run, text, range) = self;
        scan::<S, N>(simd, InBuckets(&probes[..N]), offsets(probes), BLOCK, text, range)
    }
}

impl<S: Simd, const N: usize> Test<S, N> for InBuckets<'_> {
    #[inline(always)]
    fn test(&self, simd: S, blocks: [S::Block; N]) -> u64 {
        let mut buckets = simd.splat(0xFF);
        for (probe, block) in self.0.iter().zip(blocks) {
            buckets = simd.and(buckets, simd.lookup(&probe.1, block));
        }
        !simd.bits(simd.equal(buckets, simd.splat(0)))
    }
}

struct ByGroups<'a>(&'a [Group], &'a [u8], (usize, usize));

impl Kernel for ByGroups<'_> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Hits {
        let ByGroups(groups, text, (mut at, limit)) = self;
        while at < limit {
            let mut any = simd.splat(0);
            for group in groups {
                let mut buckets = simd.splat(0xFF);
                for (offset, map) in group {
                    buckets = simd.and(buckets, simd.lookup(map, simd.load_at(text, at + offset)));
                }
                any = simd.or(any, buckets);
            }
            let bits = !simd.bits(simd.equal(any, simd.splat(0)));
            if bits != 0 {
                return Hits { base: at, bits, end: at + BLOCK };
            }
            at += BLOCK;
        }
        Hits { base: at, bits: 0, end: at }
    }
}
