//! Response and energy spectra, exact for an acceleration that is linear between samples.
//!
//! Periods are positive, and damping ratios are from 0 to under 1. The result at one period depends
//! neither on the other periods, nor on the instruction set, nor on the number of threads.

mod ground;
mod lanes;
mod oscillator;
mod peak;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use super::Record;
use ground::Ground;
use lanes::{LANES, Lanes};
use oscillator::{Oscillator, State};

/// pSv = ω × the peak displacement, which may fall between samples or after the record; m/s.
pub fn pseudo_velocity(record: &Record, periods_s: &[f64], damping: f64) -> Vec<f64> {
    let ground = Ground::new(record);
    let accelerations: Vec<f64> = ground.stretches().map(|stretch| super::record::peak(*stretch)).collect();
    side_by_side(periods_s, damping, |oscillators| {
        let (blocks, last) = lanes::blocks(&Lanes::new(oscillators, record.dt_s), &ground);
        let displacements = peak::displacements(oscillators, &ground, &accelerations, &blocks, &last);
        oscillators.iter().zip(displacements).map(|(oscillator, peak)| oscillator.frequency() * peak).collect()
    })
}

/// VE = √(2E/m), where E/m = −∫ ground acceleration × relative velocity dt; m/s.
pub fn energy_velocity(record: &Record, periods_s: &[f64], damping: f64) -> Vec<f64> {
    let ground = Ground::new(record);
    let (level_sum, rise_sum) = (ground.steps())
        .fold((0.0, 0.0), |sums, [from, to]| (sums.0 + (to - from) * from, sums.1 + (to - from) * (to - from)));
    side_by_side(periods_s, damping, |oscillators| {
        let state_sums = lanes::sum_of_rise_times_state(&Lanes::new(oscillators, record.dt_s), &ground);
        // By parts, E/m = ∫ ȧ·u dt: the sum of each step's rise times its mean displacement, which is
        // linear in the step's state, level and rise.
        let velocity = |(lane, oscillator): (usize, &Oscillator)| {
            let energy = oscillator.mean_displacement(record.dt_s, state_sums.get(lane), level_sum, rise_sum);
            (2.0 * energy.max(0.0)).sqrt()
        };
        oscillators.iter().enumerate().map(velocity).collect()
    })
}

/// How much each sample adds to the logarithm of the peak response, per m/s², while the peak stays at its time.
pub fn influence_on_peak(record: &Record, period_s: f64, damping: f64) -> Vec<f64> {
    let step = Oscillator::new(period_s, damping).step(record.dt_s);
    let (mut state, mut peak, mut peak_at) = (State::ZERO, 0.0_f64, 0);
    for (index, &[from, to]) in record.acceleration_m_s2.array_windows().enumerate() {
        state = step.advance(state, from, to);
        if state.im.abs() > peak.abs() {
            (peak, peak_at) = (state.im, index + 1);
        }
    }
    let mut influence = vec![0.0; peak_at];
    let first = step.advance(step.to, 1.0, 0.0) / peak;
    let decay =
        std::iter::successors(Some(first), |state| Some(step.carry * state).filter(|next| next.norm_sqr() > 1e-100));
    influence.iter_mut().rev().zip(decay).for_each(|(influence, state)| *influence = state.im);
    influence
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
