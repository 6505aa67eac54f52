//! How a random-phase wave grows and dies away.

use super::DURATIONS_S;
use crate::base::error::Problem;

/// The envelope of Jennings, Housner and Tsai: a parabola, a plateau, then an exponential decay to a tenth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jennings {
    pub rise_s: f64,
    pub decay_from_s: f64,
    pub duration_s: f64,
}

impl Jennings {
    /// The plateau runs from 8 % to 46 % of the duration unless it is given (P).
    pub fn new(duration_s: f64, rise_s: Option<f64>, decay_from_s: Option<f64>) -> Result<Self, Problem> {
        if !DURATIONS_S.contains(&duration_s) {
            let fix = format!("give {} to {} s", DURATIONS_S.start(), DURATIONS_S.end());
            return Err(Problem::new(format!("a wave cannot last {duration_s} s"), fix));
        }
        let (rise_s, decay_from_s) =
            (rise_s.unwrap_or(duration_s * 8.0 / 100.0), decay_from_s.unwrap_or(duration_s * 46.0 / 100.0));
        if !(1.0 <= rise_s && rise_s <= decay_from_s && decay_from_s + 1.0 <= duration_s) {
            let cause =
                format!("the envelope rises until {rise_s} s, decays from {decay_from_s} s and ends at {duration_s} s");
            return Err(Problem::new(cause, "keep these in order, with at least 1 s to rise and 1 s to decay"));
        }
        Ok(Self { rise_s, decay_from_s, duration_s })
    }

    pub fn at(&self, time_s: f64) -> f64 {
        if time_s < self.rise_s {
            return (time_s / self.rise_s).powi(2);
        }
        0.1_f64.powf((time_s - self.decay_from_s).max(0.0) / (self.duration_s - self.decay_from_s))
    }
}
