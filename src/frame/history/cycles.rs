//! Rainflow counting (ASTM E1049) of many histories at once, as their samples come.
//!
//! The first and last samples are reversals, leftovers count as half cycles, and nothing is binned.

use multiversion::multiversion;

/// A turn smaller than this is round-off. A cycle of it would do a damage of 10⁻²⁰.
const NOISE: f64 = 1e-6;
/// Histories are searched for reversals this many at a time.
const BLOCK: usize = 8;

#[derive(Clone)]
struct Count {
    /// The reversals that have closed no cycle yet.
    open: Vec<f64>,
    /// Σ count × range³.
    cubed_ranges: f64,
    peak: f64,
}

impl Count {
    /// The four-point rule: a range within both its neighbours is a cycle.
    fn reverse_at(&mut self, reversal: f64) {
        while let [.., before, from, to] = self.open[..] {
            let range = (to - from).abs();
            if range > (reversal - to).abs() || range > (from - before).abs() {
                break;
            }
            self.cubed_ranges += range.powi(3);
            self.open.truncate(self.open.len() - 2);
        }
        self.open.push(reversal);
        self.peak = self.peak.max(reversal.abs());
    }
}

pub struct Counter {
    /// 1 while a history rises, and −1 while it falls.
    senses: Vec<f64>,
    /// How far it has gone that way, times its sense.
    extremes: Vec<f64>,
    counts: Vec<Count>,
    turned: Vec<usize>,
}

pub struct Counted {
    /// Σ count × (range/2)³.
    pub cubed_amplitudes: f64,
    pub peak: f64,
}

impl Counter {
    pub fn new(first: &[f64]) -> Self {
        let counts =
            first.iter().map(|first| Count { open: vec![*first], cubed_ranges: 0.0, peak: first.abs() }).collect();
        Self { senses: vec![1.0; first.len()], extremes: first.to_vec(), counts, turned: Vec::new() }
    }

    pub fn add(&mut self, samples: &[f64]) {
        find_turns(samples, &self.senses, &mut self.extremes, &mut self.turned);
        for index in self.turned.drain(..) {
            self.counts[index].reverse_at(self.senses[index] * self.extremes[index]);
            self.senses[index] = -self.senses[index];
            self.extremes[index] = self.senses[index] * samples[index];
        }
    }

    pub fn counted(&self, index: usize) -> Counted {
        let mut count = self.counts[index].clone();
        count.reverse_at(self.senses[index] * self.extremes[index]);
        let halves: f64 = count.open.windows(2).map(|pair| (pair[1] - pair[0]).abs().powi(3) / 2.0).sum();
        Counted { cubed_amplitudes: (count.cubed_ranges + halves) / 8.0, peak: count.peak }
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn find_turns(samples: &[f64], senses: &[f64], extremes: &mut [f64], turned: &mut Vec<usize>) {
    for ((extreme, sense), sample) in extremes.iter_mut().zip(senses).zip(samples) {
        *extreme = if sense * sample > *extreme { sense * sample } else { *extreme };
    }
    let has_turned = |index: &usize| extremes[*index] - senses[*index] * samples[*index] > NOISE;
    let blocks =
        extremes.as_chunks::<BLOCK>().0.iter().zip(senses.as_chunks::<BLOCK>().0).zip(samples.as_chunks::<BLOCK>().0);
    for (block, ((extremes, senses), samples)) in blocks.enumerate() {
        if (0..BLOCK).fold(false, |any, at| any | (extremes[at] - senses[at] * samples[at] > NOISE)) {
            turned.extend((block * BLOCK..(block + 1) * BLOCK).filter(has_turned));
        }
    }
    turned.extend((samples.len() / BLOCK * BLOCK..samples.len()).filter(has_turned));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_example_of_the_standard() {
        let mut counter = Counter::new(&[-2.0; 9]);
        [1.0, -3.0, 0.0, 5.0, -1.0, 3.0, 3.0, -4.0, 4.0, -2.0].iter().for_each(|sample| counter.add(&[*sample; 9]));
        let cycles = [(3.0, 0.5), (4.0, 1.5), (6.0, 0.5), (8.0, 1.0), (9.0, 0.5)];
        let expected: f64 = cycles.iter().map(|(range, count): &(f64, f64)| count * (range / 2.0).powi(3)).sum();
        for index in [0, 8] {
            assert_eq!((counter.counted(index).cubed_amplitudes, counter.counted(index).peak), (expected, 5.0));
        }
    }
}
