//! A Gauss–Newton step on the Fourier amplitudes.
//!
//! Scaling each amplitude by its own period's shortfall assumes that every sine adds to that period's peak.
//! Some take away from it, and there the simple rule stalls. This step uses the true slopes.

use rayon::prelude::*;

use super::synthesis::Synthesis;
use crate::method::earthquakes::duration::PSV_DAMPING;
use crate::motion::Record;
use crate::motion::spectrum::influence_on_peak;

/// Amplitudes change together in bands about 2 % wide.
const BANDS_PER_E: f64 = 50.0;
/// Holds the step back where the slopes are small, since a peak soon moves to another time.
const RESTRAINT: f64 = 0.05;
/// Of so many neighbouring periods, only the one that fits worst gives an equation.
const NEIGHBOURS: usize = 6;
const SWEEPS: usize = 30;

/// Brings the `ratios` of pSv to its target, by period, nearer to 1. `amplitudes` have given `record`.
pub fn step(synthesis: &Synthesis, amplitudes: &mut [f64], record: &Record, ratios: &[(f64, f64)]) {
    let bands: Vec<usize> =
        (1..=amplitudes.len()).map(|cycles| (BANDS_PER_E * (cycles as f64).ln()) as usize).collect();
    let count = bands.last().map_or(0, |last| last + 1);
    let equation = |&(period_s, ratio): &(f64, f64)| {
        let mut slopes = vec![0.0; count];
        let influence = influence_on_peak(record, period_s, PSV_DAMPING);
        bands.iter().zip(synthesis.slopes(amplitudes, &influence)).for_each(|(&band, slope)| slopes[band] += slope);
        (slopes, -ratio.ln())
    };
    let worst = ratios
        .par_chunks(NEIGHBOURS)
        .filter_map(|near| near.iter().max_by(|a, b| a.1.ln().abs().total_cmp(&b.1.ln().abs())));
    let gains = ridge(&worst.map(equation).collect::<Vec<_>>(), count);
    amplitudes.iter_mut().zip(bands).for_each(|(amplitude, band)| *amplitude *= gains[band].exp());
}

/// The x that makes Σ (row·x − wanted)² + restraint·|x|² least, by Gauss–Seidel sweeps on its dual.
fn ridge(equations: &[(Vec<f64>, f64)], unknowns: usize) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (mut x, mut duals) = (vec![0.0; unknowns], vec![0.0; equations.len()]);
    for _ in 0..SWEEPS {
        for ((row, wanted), dual) in equations.iter().zip(&mut duals) {
            let change = (wanted - dot(row, &x) - RESTRAINT * *dual) / (dot(row, row) + RESTRAINT);
            *dual += change;
            x.iter_mut().zip(row).for_each(|(x, slope)| *x += change * slope);
        }
    }
    x
}
