//! How a random-phase wave grows and dies away.

use super::DURATIONS_S;
use crate::base::error::Problem;
use crate::base::text::text;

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
            let fix = text!(
                "give {least} to {most} s",
                "継続時間を {least}～{most} 秒としてください",
                least = DURATIONS_S.start(),
                most = DURATIONS_S.end()
            );
            return Err(Problem::new(
                text!("a wave cannot last {duration_s} s", "継続時間 {duration_s} 秒の模擬地震動は作成できません"),
                fix,
            ));
        }
        let (rise_s, decay_from_s) =
            (rise_s.unwrap_or(duration_s * 8.0 / 100.0), decay_from_s.unwrap_or(duration_s * 46.0 / 100.0));
        if !(1.0 <= rise_s && rise_s <= decay_from_s && decay_from_s + 1.0 <= duration_s) {
            let cause = text!(
                "the envelope rises until {rise_s} s, decays from {decay_from_s} s and ends at {duration_s} s",
                "包絡関数の時刻が、立上り終了 {rise_s} 秒、減衰開始 {decay_from_s} 秒、終了 {duration_s} 秒となっています"
            );
            return Err(Problem::new(
                cause,
                text!(
                    "keep these in order, with at least 1 s to rise and 1 s to decay",
                    "時刻をこの順とし、立上り部と減衰部をそれぞれ 1 秒以上としてください"
                ),
            ));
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
