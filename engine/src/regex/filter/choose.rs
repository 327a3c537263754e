//! Picks the probes that pass all of some profiles and the least else, by a model of their cost.
//!
//! Costs are in cycles for each byte of text. They only have to rank the candidates.

use super::frequency;
use super::profile::{DEPTH, Profile};
use crate::simd::search::{ByteMap, ByteSet, Group, Level, Probes};

/// What it costs to look into a position that passes.
pub(super) const HIT: f32 = 50.0;

/// Probes over the offsets of a profile.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub probes: Probes,
    /// The share of positions that are expected to pass.
    pub share: f32,
    /// The cost of the probes alone.
    pub scan: f32,
}

impl Choice {
    pub fn cost(&self, hit: f32) -> f32 {
        self.scan + self.share * hit
    }
}

/// The cheapest probes for `profiles`, if a position that passes costs `hit`.
pub(super) fn choose(
    profiles: &[Profile],
    level: Level,
    hit: f32,
    buckets: bool,
) -> Option<Choice> {
    // The cost of one comparison on a byte.
    let unit = 1.0 / level.width().max(8) as f32;
    let mut best = merged(&union(profiles), unit, hit).filter(|_| !buckets);
    for groups in [1, 2, 4, 8] {
        let scan = groups as f32 * 2.0 * BUCKET * unit;
        let has_use = profiles.len() > (groups * 4 - 3) || (buckets && groups == 1);
        if has_use && best.as_ref().is_none_or(|best| best.cost(hit) > scan) {
            let both = best.into_iter().chain(bucketed(profiles, groups, unit, hit));
            best = both.min_by(|a, b| a.cost(hit).total_cmp(&b.cost(hit)));
        }
    }
    best
}

/// The costs of a probe for a set and for eight buckets, in comparisons.
const SET: f32 = 1.8;
const BUCKET: f32 = 2.5;

/// The share of positions with a byte of `set`, among those that another probe has passed. Letters
/// come in words, so it is higher than among all positions.
fn conditional(share: f32) -> f32 {
    share.sqrt().sqrt().powi(3)
}

/// About the share of positions that good probes for `profile` pass.
pub(super) fn selectivity(profile: &Profile) -> f32 {
    merged(&profile.sets, 0.01, HIT).map_or(1.0, |choice| choice.share)
}

pub(super) fn union(profiles: &[Profile]) -> [ByteSet; DEPTH] {
    std::array::from_fn(|i| profiles.iter().fold(ByteSet::EMPTY, |set, p| set | p.sets[i]))
}

/// The rarest offsets of `sets`, and perhaps a run of offsets as one probe.
fn merged(sets: &[ByteSet; DEPTH], unit: f32, hit: f32) -> Option<Choice> {
    let shares = sets.map(|set| if set == ByteSet::ALL { 1.0 } else { frequency::of(&set) });
    let complete = |mut probes: Vec<(usize, ByteSet)>, run: usize, mut share: f32| {
        let is_byte = |probe: &(usize, ByteSet)| run == 1 && probe.1.as_masked_byte().is_some();
        let price = |probes: &[(usize, ByteSet)]| {
            let each = if probes.iter().all(is_byte) { 0.6 } else { SET };
            unit * (probes.len() as f32 * each + if run > 1 { 3.0 } else { 0.0 })
        };
        let covered = probes.first().map_or(0..0, |probe| probe.0..probe.0 + run);
        while probes.len() < 4 {
            // Neighbors tend to come together, so they tell less than distant offsets.
            let near = |i: usize| probes.iter().any(|probe| probe.0.abs_diff(i) == 1);
            let rank = |&i: &usize| shares[i] * if near(i) { 1.5 } else { 1.0 };
            let free = |&i: &usize| !covered.contains(&i) && probes.iter().all(|p| p.0 != i);
            let offsets = (0..DEPTH).filter(free).filter(|&i| shares[i] < 0.99);
            let Some(next) = offsets.min_by(|a, b| rank(a).total_cmp(&rank(b))) else { break };
            let left =
                share * if probes.is_empty() { shares[next] } else { conditional(shares[next]) };
            let before = price(&probes);
            probes.push((next, sets[next]));
            // A second probe guards against a text in which the first byte is not rare at all.
            if probes.len() > 2 && price(&probes) - before > (share - left) * hit {
                probes.pop();
                break;
            }
            share = left;
        }
        let bytes =
            probes.iter().map(|&(i, set)| Some((i, set.as_masked_byte().filter(|_| run == 1)?)));
        let (scan, ascii) = (price(&probes), probes.iter().all(|probe| probe.1.is_ascii()));
        (!probes.is_empty()).then_some(())?;
        let probes =
            bytes.collect::<Option<_>>().map_or(Probes::Sets { probes, run, ascii }, Probes::Bytes);
        Some(Choice { probes, share, scan })
    };
    let run = best_run(sets, &shares)
        .map(|(start, len, set, share)| complete(vec![(start, set)], len, share));
    let choices = [complete(Vec::new(), 1, 1.0), run.flatten()];
    choices.into_iter().flatten().min_by(|a, b| a.cost(hit).total_cmp(&b.cost(hit)))
}

/// The start, the length, the bytes and the share of the rarest run of three offsets or more.
fn best_run(
    sets: &[ByteSet; DEPTH],
    shares: &[f32; DEPTH],
) -> Option<(usize, usize, ByteSet, f32)> {
    let mut best: Option<(usize, usize, ByteSet, f32)> = None;
    // Rare bytes are better probed one by one.
    let alike = |i: usize| i == 0 || (shares[i] - shares[i - 1]).abs() < shares[i] * 0.5;
    for start in (1..DEPTH - 2).filter(|&i| alike(i + 1) && (i <= 2 || !alike(i))) {
        let (mut set, mut each) = (sets[start], shares[start]);
        for end in (start + 1..DEPTH.min(start + 16)).take_while(|&i| alike(i)) {
            if set | sets[end] != set {
                set |= sets[end];
                each = frequency::of(&set);
            }
            let share = each * conditional(each).powi((end - start) as i32);
            if end - start >= 2 && each < 0.99 && best.is_none_or(|best| share < best.3) {
                best = Some((start, end + 1 - start, set, share));
            }
        }
    }
    best
}

/// The profiles spread over `count` groups of eight buckets.
fn bucketed(profiles: &[Profile], count: usize, unit: f32, hit: f32) -> Option<Choice> {
    // A group can only probe as far as its shortest profile goes, so like lengths go together.
    let mut sorted: Vec<&Profile> = profiles.iter().collect();
    sorted.sort_by_cached_key(|p| p.sets.iter().filter(|set| set.len() <= 4).count().min(8));
    let (mut groups, mut share, mut scan) = (Vec::new(), 0.0, 0.0);
    for members in sorted.chunks(sorted.len().div_ceil(count).max(1)) {
        let (group, passes) = group(members, if count == 1 { 4 } else { 6 }, unit * BUCKET / hit)?;
        (share, scan) = (share + passes, scan + group.len() as f32 * BUCKET * unit);
        groups.push(group);
    }
    Some(Choice { probes: Probes::Buckets(groups), share: f32::min(share, 1.0), scan })
}

/// Eight buckets for `members`, and the share of positions that they pass. It takes up to `most`
/// probes, as long as each rules out a share of `worth`.
fn group(members: &[&Profile], most: usize, worth: f32) -> Option<(Group, f32)> {
    // The others in its bucket will add their bytes to a member's.
    let crowding = (members.len().div_ceil(8) - 1) as f32 * 0.03;
    let share = |set: ByteSet| if set == ByteSet::ALL { 1.0 } else { frequency::of(&set) };
    let factors: Vec<[f32; DEPTH]> = members
        .iter()
        .map(|p| p.sets.map(|set| conditional((share(set) + crowding).min(1.0))))
        .collect();
    let mut passing = vec![0.5; members.len()];
    let mut offsets: Vec<usize> = Vec::new();
    while offsets.len() < most {
        let left = |i: usize| passing.iter().zip(&factors).map(|(p, f)| p * f[i]).sum::<f32>();
        let free = (0..DEPTH).filter(|i| !offsets.contains(i));
        let (next, after) = free.map(|i| (i, left(i))).min_by(|a, b| a.1.total_cmp(&b.1))?;
        if passing.iter().sum::<f32>() - after < worth && !offsets.is_empty() {
            break;
        }
        passing.iter_mut().zip(&factors).for_each(|(p, f)| *p *= f[next]);
        offsets.push(next);
    }

    // The least selective members choose first, each the bucket that it harms least.
    let mut order: Vec<usize> = (0..members.len()).collect();
    order.sort_by(|&a, &b| passing[b].total_cmp(&passing[a]));
    let mut buckets = vec![(vec![ByteSet::EMPTY; offsets.len()], 0.0); 8];
    for member in order.into_iter().map(|index| members[index]) {
        let joined = |sets: &[ByteSet]| -> Vec<ByteSet> {
            sets.iter().zip(&offsets).map(|(&set, &i)| set | member.sets[i]).collect()
        };
        let passes = |sets: &[ByteSet]| {
            let rarest = sets.iter().map(|&set| share(set)).fold(1.0, f32::min);
            conditional(sets.iter().map(|&set| share(set)).product()) * rarest.sqrt().sqrt()
        };
        let options = buckets.iter().map(|(sets, before)| (passes(&joined(sets)), before));
        let harm = |(_, (after, before)): &(usize, (f32, &f32))| after - **before;
        let (index, (after, _)) = options.enumerate().min_by(|a, b| harm(a).total_cmp(&harm(b)))?;
        buckets[index] = (joined(&buckets[index].0), after);
    }
    let map = |k: usize| ByteMap::new(buckets.iter().map(|(sets, _)| sets[k]));
    let group = offsets.iter().enumerate().map(|(k, &offset)| (offset, map(k))).collect();
    Some((group, buckets.iter().map(|bucket| bucket.1).sum()))
}
