//! The cut of long periods, without phase shift, and the integration that goes with it.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlannerScalar};

/// L's corner frequency.
const CORNER_HZ: f64 = 0.1;
/// For a slow building the corner stays below this share of its first frequency (P).
const CORNER_OVER_FIRST_FREQUENCY: f64 = 0.25;
/// A Butterworth filter of the fourth order, run forwards and backwards.
const POWER: i32 = 8;
/// The length of the padding, in periods of the corner: long enough for the filter's ringing to die away.
const PADDING: f64 = 6.0;
/// A record's last swings fade out over this many periods of the building, since a velocity that stops
/// dead would ring at the corner.
const FADE_PERIODS: f64 = 3.0;
/// Up to this many times the first frequency, the first mode is all that moves.
const FIRST_MODE_REACH: f64 = 1.5;

pub struct Filter {
    pub corner_hz: f64,
    /// The building's first period.
    pub period_s: f64,
    dt_s: f64,
    samples: usize,
    forward: Arc<dyn Fft<f64>>,
    inverse: Arc<dyn Fft<f64>>,
}

fn corner_hz(period_s: f64) -> f64 {
    CORNER_HZ.min(CORNER_OVER_FIRST_FREQUENCY / period_s)
}

pub fn padding_s(period_s: f64) -> f64 {
    PADDING / corner_hz(period_s)
}

impl Filter {
    pub fn new(samples: usize, dt_s: f64, period_s: f64) -> Self {
        let least = samples + (padding_s(period_s) / dt_s).ceil() as usize;
        let length = least.next_multiple_of(least.next_power_of_two().div_ceil(8));
        // The scalar planner gives the same bits on every processor.
        let mut planner = FftPlannerScalar::new();
        let (forward, inverse) = (planner.plan_fft_forward(length), planner.plan_fft_inverse(length));
        Self { corner_hz: corner_hz(period_s), period_s, dt_s, samples, forward, inverse }
    }

    /// The double integral of an acceleration, less its offset and its long periods.
    pub fn displacement(&self, acceleration: &[f64]) -> Vec<f64> {
        let gain = |hz: f64| if hz > 0.0 { (below(self.corner_hz, hz) - 1.0) / (TAU * hz).powi(2) } else { 0.0 };
        self.shaped(self.spectrum(acceleration), gain)
    }

    /// What the cut takes out of a history, which keeps its last value after its end.
    pub fn slow_part(&self, history: &[f64]) -> Vec<f64> {
        let (last, padding) = (history.last().copied().unwrap_or(0.0), self.forward.len() - self.samples);
        // The transform wraps around, so the middle third of the padding leads back to zero.
        let held = (0..padding).map(|index| last * fading(3.0 * index as f64 / padding as f64 - 1.0));
        self.shaped(self.transformed(history.iter().copied().chain(held)), |hz| below(self.corner_hz, hz))
    }

    /// The part of a history between the corner and the second mode.
    pub fn first_mode_part(&self, history: &[f64]) -> Vec<f64> {
        let gain = |hz| below(FIRST_MODE_REACH / self.period_s, hz) - below(self.corner_hz, hz);
        self.shaped(self.spectrum(history), gain)
    }

    /// The spectrum from the corner up to `to_hz`.
    pub fn band(&self, history: &[f64], to_hz: f64) -> Vec<Complex64> {
        let lines = self.spectrum(history).into_iter().take(self.forward.len() / 2).enumerate();
        lines.filter(|(line, _)| (self.corner_hz..to_hz).contains(&self.hz(*line))).map(|(_, value)| value).collect()
    }

    pub fn duration_s(&self) -> f64 {
        self.samples as f64 * self.dt_s
    }

    /// The Fourier transform of the history, without its offset and faded out at its end.
    fn spectrum(&self, history: &[f64]) -> Vec<Complex64> {
        let fade = (FADE_PERIODS * self.period_s / self.dt_s).min(self.samples as f64 / 8.0);
        let weight = |index: usize| fading(1.0 - (self.samples - index) as f64 / fade);
        let weighted = || history.iter().enumerate().map(|(index, value)| (weight(index), value));
        let offset = weighted().map(|(weight, value)| weight * value).sum::<f64>()
            / weighted().map(|(weight, _)| weight).sum::<f64>();
        self.transformed(weighted().map(|(weight, value)| weight * (value - offset)))
    }

    fn transformed(&self, values: impl Iterator<Item = f64>) -> Vec<Complex64> {
        let mut buffer: Vec<Complex64> = values.map(Complex64::from).collect();
        buffer.resize(self.forward.len(), Complex64::ZERO);
        self.forward.process(&mut buffer);
        buffer
    }

    fn shaped(&self, mut spectrum: Vec<Complex64>, gain: impl Fn(f64) -> f64) -> Vec<f64> {
        let length = spectrum.len();
        for (line, value) in spectrum.iter_mut().enumerate() {
            *value *= gain(self.hz(line.min(length - line))) / length as f64;
        }
        self.inverse.process(&mut spectrum);
        spectrum[..self.samples].iter().map(|value| value.re).collect()
    }

    fn hz(&self, line: usize) -> f64 {
        line as f64 / (self.forward.len() as f64 * self.dt_s)
    }
}

/// The gain of the low-pass filter.
fn below(corner_hz: f64, hz: f64) -> f64 {
    1.0 / (1.0 + (hz / corner_hz).powi(POWER))
}

/// A weight that falls along a cosine from 1 to 0 as `progress` goes from 0 to 1, and is constant outside.
fn fading(progress: f64) -> f64 {
    (1.0 + (PI * progress.clamp(0.0, 1.0)).cos()) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wave_packet_is_integrated_without_lag_or_offset() {
        let displacement = |t: f64| (-((t - 20.0) / 4.0).powi(2)).exp() * (TAU * t).sin();
        let second_derivative =
            |t: f64| (displacement(t + 1e-4) - 2.0 * displacement(t) + displacement(t - 1e-4)) / 1e-8;
        let times = || (0..4000).map(|sample| f64::from(sample) * 0.01);
        let acceleration: Vec<f64> = times().map(|t| 0.7 + second_derivative(t)).collect();
        let found = Filter::new(4000, 0.01, 1.0).displacement(&acceleration);
        assert!(times().zip(found).all(|(t, found)| (found - displacement(t)).abs() < 1e-4));
    }

    #[test]
    fn a_step_is_slow_at_both_ends() {
        let step: Vec<f64> = (0..4000).map(|sample| f64::from(sample >= 2000)).collect();
        let slow = Filter::new(4000, 0.02, 1.0).slow_part(&step);
        assert!(slow[0].abs() < 1e-3 && (slow[2000] - 0.5).abs() < 0.01 && (slow[3999] - 1.0).abs() < 1e-3);
    }
}
