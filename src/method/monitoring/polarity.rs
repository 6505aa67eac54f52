//! Sensors that point the other way.
//!
//! Below the first frequency a floor moves with any floor under it, and lags it by less than half a turn
//! however far yielding has slowed the building. A reversed sensor is half a turn off that.

use std::f64::consts::FRAC_PI_3;

use rustfft::num_complex::Complex64;

use super::fault::{Fault, Flaw};
use super::filter::Filter;
use super::recording::Aligned;

/// The band ends at this share of the first frequency.
const BAND_REACH: f64 = 0.8;
/// The middle of the lags that sound sensors show, rad.
const USUAL_LAG: f64 = FRAC_PI_3;
/// A disagreement counts from this many standard deviations of what noise alone gives, within these bounds.
const DEVIATIONS: f64 = 3.0;
const DISAGREEMENT: (f64, f64) = (0.15, 0.4);

/// The sensors that disagree with the majority; in a tie, those that disagree with the lowest sensor.
pub fn reversed_sensors(aligned: &Aligned, filter: &Filter) -> Vec<Fault> {
    let to_hz = BAND_REACH / filter.period_s;
    let bands: Vec<_> = aligned.levels.iter().map(|own| filter.band(&own.acceleration_m_s2, to_hz)).collect();
    let by_chance = (2.0 * (to_hz - filter.corner_hz) * filter.duration_s()).sqrt().recip();
    let least = (DEVIATIONS * by_chance).clamp(DISAGREEMENT.0, DISAGREEMENT.1);
    let mut against_lowest = vec![false];
    for (index, [below, above]) in bands.array_windows().enumerate() {
        against_lowest.push(against_lowest[index] != (agreement(below, above) < -least));
    }
    let reversed = 2 * against_lowest.iter().filter(|is_against| **is_against).count() <= against_lowest.len();
    let levels = aligned.levels.iter().zip(against_lowest).filter(|(_, is_against)| *is_against == reversed);
    levels.map(|(own, _)| Fault::at(own.level, Flaw::Reversed)).collect()
}

/// From −1 to 1: the correlation of two spectra, once the usual lag is taken out.
fn agreement(below: &[Complex64], above: &[Complex64]) -> f64 {
    let power = |band: &[Complex64]| band.iter().map(Complex64::norm_sqr).sum::<f64>();
    let cross: Complex64 = below.iter().zip(above).map(|(below, above)| above * below.conj()).sum();
    (cross * Complex64::cis(USUAL_LAG)).re / (power(below) * power(above)).sqrt()
}
