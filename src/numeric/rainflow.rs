//! Rainflow counting (ASTM E1049): the first and last samples are reversals, leftovers count as half
//! cycles, and nothing is binned or cut off.
//!
//! Cycles are closed by the four-point rule, which gives the standard's count at every range.

use multiversion::multiversion;
use serde::Serialize;

/// Samples are searched for reversals this many at a time, a bit for each.
const BLOCK: usize = u64::BITS as usize;
/// The reversals of this many samples stay in the fastest cache.
const PIECE: usize = 2048;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cycle {
    /// From trough to peak, in the unit of the history.
    pub range: f64,
    /// 1 or 0.5.
    pub count: f64,
}

impl Cycle {
    pub fn amplitude(self) -> f64 {
        self.range / 2.0
    }
}

/// Σ count · `per_cycle(amplitude)` over a history: Miner's rule, if that is one cycle's damage.
pub fn sum(history: &[f64], per_cycle: impl Fn(f64) -> f64) -> f64 {
    let mut total = 0.0;
    each_cycle(history, PIECE, |cycle| total += cycle.count * per_cycle(cycle.amplitude()));
    total
}

/// The cycles of a history. They are not in the order of time; half cycles come last.
pub fn cycles(history: &[f64]) -> Vec<Cycle> {
    let mut cycles = Vec::new();
    each_cycle(history, PIECE, |cycle| cycles.push(cycle));
    cycles
}

/// A sample that is not finite gives a cycle of range NaN, so that it cannot pass for little damage.
fn each_cycle(history: &[f64], piece: usize, mut found: impl FnMut(Cycle)) {
    let Some(&first) = history.first() else { return };
    let mut turns = Turns { last: first, rising: false, finite: true };
    let (mut open, mut reversals, mut ranges) = (vec![first], Vec::new(), Vec::new());
    let mut pieces = history.chunks(piece).peekable();
    while let Some(samples) = pieces.next() {
        turns.find(samples, &mut reversals);
        reversals.extend(pieces.peek().is_none().then_some(turns.last));
        while sieve(&mut reversals, &mut ranges) {}
        reversals.drain(..).for_each(|reversal| close_at(reversal, &mut open, &mut ranges));
        ranges.drain(..).filter(|range| *range != 0.0).for_each(|range| found(Cycle { range, count: 1.0 }));
    }
    if !turns.finite {
        found(Cycle { range: f64::NAN, count: 1.0 });
    }
    for pair in open.windows(2).filter(|pair| pair[0] != pair[1]) {
        found(Cycle { range: (pair[1] - pair[0]).abs(), count: 0.5 });
    }
}

/// The four-point rule: a range within both its neighbours is a cycle, and leaves the `open` reversals.
#[inline]
fn close_at(reversal: f64, open: &mut Vec<f64>, ranges: &mut Vec<f64>) {
    while let [.., before, from, to] = open[..] {
        let range = (to - from).abs();
        if (range > (reversal - to).abs()) | (range > (from - before).abs()) {
            break;
        }
        ranges.push(range);
        open.truncate(open.len() - 2);
    }
    open.push(reversal);
}

/// The same rule on all reversals at once, which it allows in any order. This loop has no branch for a noisy
/// history to mispredict. It returns whether it closed enough cycles to make another pass worthwhile.
fn sieve(reversals: &mut Vec<f64>, ranges: &mut Vec<f64>) -> bool {
    let (length, mut closed) = (reversals.len(), ranges.len());
    if length < 4 {
        return false;
    }
    ranges.resize(closed + length / 2, 0.0);
    let (mut before, mut kept, mut ends_cycle) = ((reversals[1] - reversals[0]).abs(), 1, false);
    for index in 1..length - 2 {
        let [from, to, next] = [reversals[index], reversals[index + 1], reversals[index + 2]];
        let range = (to - from).abs();
        // Strict on one side, so that no two cycles share a reversal.
        let starts_cycle = (range < before) & (range <= (next - to).abs());
        (ranges[closed], reversals[kept]) = (range, from);
        closed += usize::from(starts_cycle);
        kept += usize::from(!(starts_cycle | ends_cycle));
        (before, ends_cycle) = (range, starts_cycle);
    }
    ranges.truncate(closed);
    reversals.drain(kept..length - 2 + usize::from(ends_cycle));
    4 * reversals.len() < 3 * length
}

/// Where the search for reversals stands.
struct Turns {
    last: f64,
    rising: bool,
    finite: bool,
}

impl Turns {
    fn find(&mut self, samples: &[f64], reversals: &mut Vec<f64>) {
        for block in samples.chunks(BLOCK) {
            let (rises, finite) = rises(self.last, block);
            // Two equal samples count as a fall. That adds only cycles of no range, which are dropped.
            let mut turns = (rises ^ (rises << 1 | u64::from(self.rising))) & u64::MAX >> (BLOCK - block.len());
            reversals.extend((0..turns.count_ones()).map(|_| {
                let before = (turns.trailing_zeros() as usize).checked_sub(1);
                turns &= turns - 1;
                before.map_or(self.last, |index| block[index])
            }));
            let end = block.len() - 1;
            *self = Self { last: block[end], rising: rises >> end == 1, finite: self.finite & finite };
        }
    }
}

/// A bit for each sample that is above the one before it, and whether all are finite.
#[multiversion(targets("x86_64+avx2"))]
fn rises(last: f64, block: &[f64]) -> (u64, bool) {
    let (mut rises, mut finite) = (u64::from(block[0] > last), block[0].is_finite());
    for index in 1..block.len() {
        rises |= u64::from(block[index] > block[index - 1]) << index;
        finite &= block[index].is_finite();
    }
    (rises, finite)
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    use super::*;

    /// (range, count), by range.
    fn tally(mut cycles: Vec<Cycle>) -> Vec<(f64, f64)> {
        cycles.sort_by(|a, b| a.range.total_cmp(&b.range));
        let same_range = cycles.chunk_by(|a, b| a.range == b.range);
        same_range.map(|group| (group[0].range, group.iter().map(|cycle| cycle.count).sum())).collect()
    }

    /// The steps of the standard's section 5.4.4, as they are written there.
    fn by_the_standard(history: &[f64]) -> Vec<Cycle> {
        let mut values = history.to_vec();
        values.dedup();
        let turns = |i: &usize| {
            *i == 0 || *i == values.len() - 1 || (values[*i] > values[i - 1]) != (values[i + 1] > values[*i])
        };
        let (mut points, mut cycles) = (Vec::new(), Vec::new());
        for i in (0..values.len()).filter(turns) {
            points.push(values[i]);
            while let [.., a, b, c] = points[..] {
                let (x, y, n) = ((c - b).abs(), (b - a).abs(), points.len());
                if x < y {
                    break;
                }
                cycles.push(Cycle { range: y, count: if n == 3 { 0.5 } else { 1.0 } });
                points.drain(if n == 3 { 0..1 } else { n - 3..n - 1 });
            }
        }
        cycles.extend(points.windows(2).map(|pair| Cycle { range: (pair[1] - pair[0]).abs(), count: 0.5 }));
        cycles
    }

    #[test]
    fn the_example_of_the_standard() {
        let history = [-2.0, 1.0, -3.0, 5.0, -1.0, 3.0, -4.0, 4.0, -2.0];
        assert_eq!(tally(cycles(&history)), [(3.0, 0.5), (4.0, 1.5), (6.0, 0.5), (8.0, 1.0), (9.0, 0.5)]);
    }

    #[test]
    fn equal_cycles_all_count() {
        assert_eq!(tally(cycles(&[1.0, -1.0, 1.0, -1.0, 1.0])), [(2.0, 2.0)]);
    }

    #[test]
    fn repeated_values_are_one_peak_and_a_pause_is_none() {
        assert_eq!(tally(cycles(&[0.0, 0.0, 1.0, 1.0, 3.0, 3.0, 3.0, 0.0, 0.0])), [(3.0, 1.0)]);
        assert_eq!(cycles(&[2.0, 2.0]), []);
    }

    #[test]
    fn a_small_cycle_is_not_binned_away() {
        assert_eq!(tally(cycles(&[0.0, 100.0, 50.0, 50.4, 0.0])), [(50.4 - 50.0, 1.0), (100.0, 1.0)]);
    }

    #[test]
    fn a_missing_value_spoils_the_sum() {
        assert!(sum(&[0.0, f64::NAN, 1.0], |amplitude| amplitude).is_nan());
    }

    #[test]
    fn any_history_in_any_pieces_counts_as_the_standard_does() {
        let mut random = ChaCha8Rng::seed_from_u64(1049);
        for length in 1..700 {
            // Few levels give many ties, and many give deep nests of cycles.
            let levels = [3, 9, 1000][length % 3];
            let history: Vec<f64> = (0..length).map(|_| f64::from(random.next_u32() % levels)).collect();
            let mut found = Vec::new();
            each_cycle(&history, 1 + random.next_u32() as usize % length, |cycle| found.push(cycle));
            assert_eq!(tally(found), tally(by_the_standard(&history)));
        }
    }
}
