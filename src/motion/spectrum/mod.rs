//! Response and energy spectra, exact for an acceleration that is linear between samples.
//!
//! Periods are positive, and damping ratios are from 0 to under 1. The result at one period depends
//! neither on the other periods, nor on the instruction set, nor on the number of threads.

mod lanes;
mod oscillator;
mod peak;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use super::Record;
use lanes::{LANES, Lanes};
use oscillator::Oscillator;

/// The damping ratio of pSv in the energy method.
pub const RESPONSE_DAMPING: f64 = 0.05;
/// The damping ratio of VE in the energy method.
pub const ENERGY_DAMPING: f64 = 0.10;

/// pSv = ω × the peak displacement, which may fall between samples or after the record; m/s.
pub fn pseudo_velocity(record: &Record, periods_s: &[f64], damping: f64) -> Vec<f64> {
    let ground = peak::Ground::new(record);
    side_by_side(periods_s, damping, |oscillators| {
        let blocks = lanes::blocks(&Lanes::new(oscillators, record.dt_s), &record.acceleration_m_s2);
        let velocity = |(lane, oscillator): (usize, &Oscillator)| {
            oscillator.frequency() * peak::displacement(oscillator, &ground, &blocks, lane)
        };
        oscillators.iter().enumerate().map(velocity).collect()
    })
}

/// VE = √(2E/m), where E/m = −∫ ground acceleration × relative velocity dt; m/s.
pub fn energy_velocity(record: &Record, periods_s: &[f64], damping: f64) -> Vec<f64> {
    let (level_sum, rise_sum) = steps(&record.acceleration_m_s2, 0.0)
        .fold((0.0, 0.0), |sums, (from, to)| (sums.0 + (to - from) * from, sums.1 + (to - from) * (to - from)));
    side_by_side(periods_s, damping, |oscillators| {
        let state_sums =
            lanes::sum_of_rise_times_state(&Lanes::new(oscillators, record.dt_s), &record.acceleration_m_s2);
        // By parts, E/m = ∫ ȧ·u dt: the sum of each step's rise times its mean displacement, which is
        // linear in the step's state, level and rise.
        let velocity = |(lane, oscillator): (usize, &Oscillator)| {
            let energy = oscillator.mean_displacement(record.dt_s, state_sums.get(lane), level_sum, rise_sum);
            (2.0 * energy.max(0.0)).sqrt()
        };
        oscillators.iter().enumerate().map(velocity).collect()
    })
}

/// `count` periods in equal ratios, both ends included.
pub fn log_spaced(from_s: f64, to_s: f64, count: usize) -> Vec<f64> {
    let period = |index: usize| match index {
        0 => from_s,
        _ if index + 1 == count => to_s,
        _ => from_s * (to_s / from_s).powf(index as f64 / (count - 1) as f64),
    };
    (0..count).map(period).collect()
}

fn side_by_side(periods_s: &[f64], damping: f64, run: impl Fn(&[Oscillator]) -> Vec<f64> + Sync) -> Vec<f64> {
    let oscillators: Vec<Oscillator> = periods_s.iter().map(|&period_s| Oscillator::new(period_s, damping)).collect();
    oscillators.par_chunks(LANES).flat_map_iter(&run).collect()
}

/// The acceleration at the start and the end of each step; the last one ends at `next`.
fn steps(samples: &[f64], next: f64) -> impl Iterator<Item = (f64, f64)> {
    samples.array_windows().map(|&[from, to]| (from, to)).chain(samples.last().map(|&last| (last, next)))
}
