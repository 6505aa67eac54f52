//! Rainflow counting (ASTM E1049): the first and last samples are reversals, leftovers count as half
//! cycles, and nothing is binned or cut off.
//!
//! Cycles are closed by the four-point rule, which gives the standard's count at every range.

use multiversion::multiversion;
use serde::Serialize;

/// Samples are searched for reversals this many at a time, a bit for each.
const BLOCK: usize = u64::BITS as usize;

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

/// Counts a history that arrives in pieces, and keeps only the reversals of cycles still open.
#[derive(Clone, Debug, Default)]
pub struct Counter {
    open: Vec<f64>,
    last: Option<f64>,
    rising: bool,
}

impl Counter {
    /// Takes the next samples, and gives `found` each cycle that they close. A sample that is not
    /// finite gives a cycle of range NaN, so that it cannot pass for little damage.
    #[inline]
    pub fn feed(&mut self, samples: &[f64], mut found: impl FnMut(Cycle)) {
        for block in samples.chunks(BLOCK) {
            let starts = self.last.is_none();
            let last = self.last.unwrap_or(block[0]);
            let (rises, finite) = rises(last, block);
            if !finite {
                found(Cycle { range: f64::NAN, count: 1.0 });
            }
            // A pause counts as a fall. That adds only cycles of no range, which are dropped.
            let turns = rises ^ (rises << 1 | u64::from(self.rising)) | u64::from(starts);
            let mut turns = turns & u64::MAX >> (BLOCK - block.len());
            while turns != 0 {
                let before = (turns.trailing_zeros() as usize).checked_sub(1);
                self.turn_at(before.map_or(last, |index| block[index]), &mut found);
                turns &= turns - 1;
            }
            (self.last, self.rising) = (block.last().copied(), rises >> (block.len() - 1) == 1);
        }
    }

    /// Ends the history: what is still open counts as half cycles.
    pub fn finish(mut self, mut found: impl FnMut(Cycle)) {
        if let Some(last) = self.last {
            self.turn_at(last, &mut found);
        }
        for pair in self.open.windows(2).filter(|pair| pair[0] != pair[1]) {
            found(Cycle { range: (pair[1] - pair[0]).abs(), count: 0.5 });
        }
    }

    #[inline]
    fn turn_at(&mut self, reversal: f64, found: &mut impl FnMut(Cycle)) {
        while let [.., before, from, to] = self.open[..] {
            let range = (to - from).abs();
            if (range > (reversal - to).abs()) | (range > (from - before).abs()) {
                break;
            }
            if range != 0.0 {
                found(Cycle { range, count: 1.0 });
            }
            self.open.truncate(self.open.len() - 2);
        }
        self.open.push(reversal);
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

/// Σ count · `per_cycle(amplitude)` over a whole history: Miner's rule, if that is one cycle's damage.
pub fn sum(history: &[f64], per_cycle: impl Fn(f64) -> f64) -> f64 {
    let mut total = 0.0;
    each_cycle(history, |cycle| total += cycle.count * per_cycle(cycle.amplitude()));
    total
}

/// The cycles of a whole history, in the order in which they close; half cycles come last.
pub fn cycles(history: &[f64]) -> Vec<Cycle> {
    let mut cycles = Vec::new();
    each_cycle(history, |cycle| cycles.push(cycle));
    cycles
}

fn each_cycle(history: &[f64], mut found: impl FnMut(Cycle)) {
    let mut counter = Counter::default();
    counter.feed(history, &mut found);
    counter.finish(found);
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
            let history: Vec<f64> = (0..length).map(|_| f64::from(random.next_u32() % 9)).collect();
            let (mut counter, mut found) = (Counter::default(), Vec::new());
            for piece in history.chunks(1 + random.next_u32() as usize % length) {
                counter.feed(piece, |cycle| found.push(cycle));
            }
            counter.finish(|cycle| found.push(cycle));
            assert_eq!(tally(found), tally(by_the_standard(&history)));
        }
    }
}
