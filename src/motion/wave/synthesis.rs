//! From Fourier amplitudes to a wave that starts and ends at rest.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlannerScalar};

use super::{Jennings, LONGEST_PERIOD_S};
use crate::motion::Record;

/// The envelope comes down to zero within this time of either end.
const FADE_S: f64 = 1.0;

pub struct Synthesis {
    pub dt_s: f64,
    envelope: Vec<f64>,
    /// e^(iφ) at each frequency between zero and Nyquist's.
    phases: Vec<Complex64>,
    /// Scalar, since the vector transforms round differently from one machine to another.
    inverse: Arc<dyn Fft<f64>>,
}

impl Synthesis {
    pub fn random(seed: u32, envelope: &Jennings, dt_s: f64) -> Self {
        let samples = (envelope.duration_s / dt_s).round() as usize + 1;
        let mut random = ChaCha8Rng::seed_from_u64(seed.into());
        let phases = std::iter::repeat_with(|| Complex64::cis(TAU * f64::from(random.next_u32()) / 2_f64.powi(32)));
        Self::new(dt_s, samples, |time_s| envelope.at(time_s), phases)
    }

    pub fn like(record: &Record) -> Self {
        let samples = record.acceleration_m_s2.len();
        let mut spectrum: Vec<Complex64> = record.acceleration_m_s2.iter().map(Complex64::from).collect();
        spectrum.resize(padded(samples), Complex64::ZERO);
        FftPlannerScalar::new().plan_fft_forward(spectrum.len()).process(&mut spectrum);
        Self::new(record.dt_s, samples, |_| 1.0, spectrum.iter().skip(1).map(|term| Complex64::cis(term.arg())))
    }

    fn new(dt_s: f64, samples: usize, shape: impl Fn(f64) -> f64, phases: impl Iterator<Item = Complex64>) -> Self {
        let fade = |steps: usize| (FRAC_PI_2 * (steps as f64 * dt_s / FADE_S).min(1.0)).sin().powi(2);
        Self {
            dt_s,
            envelope: (0..samples).map(|at| shape(at as f64 * dt_s) * fade(at) * fade(samples - 1 - at)).collect(),
            phases: phases.take(padded(samples) / 2 - 1).collect(),
            inverse: FftPlannerScalar::new().plan_fft_inverse(padded(samples)),
        }
    }

    /// The period of each phase.
    pub fn periods_s(&self) -> impl Iterator<Item = f64> {
        (1..=self.phases.len()).map(|cycles| self.inverse.len() as f64 * self.dt_s / cycles as f64)
    }

    /// Amplitudes in proportion to `shape`, cut off above the longest period that is fitted.
    pub fn amplitudes(&self, shape: impl Fn(f64) -> f64) -> Vec<f64> {
        let cut = |period_s: f64| 1.0 / (1.0 + (period_s / (1.3 * LONGEST_PERIOD_S)).powi(8));
        self.periods_s().map(|period_s| shape(period_s.min(LONGEST_PERIOD_S)) * cut(period_s)).collect()
    }

    /// The envelope shapes the velocity, not the acceleration, which would leave the ground drifting.
    pub fn record(&self, amplitudes: &[f64]) -> Record {
        // One transform gives two real series: the acceleration, and the velocity as its imaginary part.
        let length = self.inverse.len();
        let mut series = vec![Complex64::ZERO; length];
        for (index, ((phase, amplitude), period_s)) in
            self.phases.iter().zip(amplitudes).zip(self.periods_s()).enumerate()
        {
            series[index + 1] = phase * amplitude * (1.0 + period_s / TAU);
            series[length - index - 1] = phase.conj() * amplitude * (1.0 - period_s / TAU);
        }
        self.inverse.process(&mut series);
        let mut acceleration_m_s2 = vec![0.0; self.envelope.len()];
        for (index, [before, level, after]) in self.envelope.array_windows().enumerate() {
            let stationary = series[index + 1];
            acceleration_m_s2[index + 1] = level * stationary.re + (after - before) / (2.0 * self.dt_s) * stationary.im;
        }
        bring_to_rest(&mut acceleration_m_s2);
        Record { dt_s: self.dt_s, acceleration_m_s2 }
    }

    /// How Σ influence × acceleration grows with the logarithm of each amplitude, but for the small terms
    /// that keep the ground at rest.
    pub fn slopes(&self, amplitudes: &[f64], influence: &[f64]) -> impl Iterator<Item = f64> {
        let mut series: Vec<Complex64> = influence.iter().zip(&self.envelope).map(|(a, b)| (a * b).into()).collect();
        series.resize(self.inverse.len(), Complex64::ZERO);
        self.inverse.process(&mut series);
        let terms = series.into_iter().skip(1).zip(&self.phases).zip(amplitudes);
        terms.map(|((sum, phase), amplitude)| 2.0 * amplitude * (sum * phase).re)
    }
}

/// Twice the length, so that what rings before the start does not come round to the end.
fn padded(samples: usize) -> usize {
    (2 * samples).next_power_of_two()
}

/// With zero at both ends, the last velocity and displacement vanish when Σa and Σa·t do. Half a sine
/// corrects the first sum and a whole sine the second; about the middle, neither disturbs the other.
fn bring_to_rest(samples: &mut [f64]) {
    let steps = samples.len() - 1;
    for power in [0, 1] {
        let weight = |at: usize| (at as f64 - steps as f64 / 2.0).powi(power);
        let shape: Vec<f64> =
            (0..steps).map(|at| (f64::from(power + 1) * PI * at as f64 / steps as f64).sin()).collect();
        let moment = |values: &[f64]| values.iter().enumerate().map(|(at, value)| value * weight(at)).sum::<f64>();
        let excess = moment(samples) / moment(&shape);
        samples.iter_mut().zip(shape).for_each(|(sample, shape)| *sample -= excess * shape);
    }
}
