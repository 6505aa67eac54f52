//! Design waves: a sum of sines with given phases, whose amplitudes are fitted to a response spectrum.

mod code;
mod envelope;
mod fit;
mod refine;
mod synthesis;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

pub use code::{CodeSpectrum, N2_BAND, Summary, USUAL_DURATION_S};
pub use envelope::Jennings;
pub use fit::Fit;
use synthesis::Synthesis;

use super::Record;
use super::spectrum::log_spaced;
use crate::base::error::Problem;
use crate::base::rounding::short;
use crate::base::text::text;
use crate::numeric::polyline::interpolate;

/// A shorter wave has too few cycles to fit at 8 s.
const DURATIONS_S: RangeInclusive<f64> = 20.0..=1200.0;
/// A longer step cannot carry a period of 0.1 s.
const STEPS_S: RangeInclusive<f64> = 0.001..=0.02;
const RANDOM_STEP_S: f64 = 0.01;
const LONGEST_PERIOD_S: f64 = 10.0;
const CONTROL_PERIODS: usize = 1200;
const ROUNDS: usize = 40;
/// The first rounds only scale each amplitude by the shortfall at its own period.
const SIMPLE_ROUNDS: usize = 6;
/// The share of each allowance at which the fitting stops.
const GOOD_ENOUGH: f64 = 0.7;

/// Where a wave takes its phases from.
pub enum Phase {
    Random {
        seed: u32,
        envelope: Jennings,
    },
    /// The wave has the record's time step and length.
    Recorded(Record),
}

impl Phase {
    pub const USUAL_SEED: u32 = 1;

    /// A record's phase, for a wave that is cut or lengthened to `duration_s` if that is given.
    pub fn of(mut record: Record, duration_s: Option<f64>) -> Result<Self, Problem> {
        let checks = [
            (text!("time step", "時間刻み"), record.dt_s, STEPS_S),
            (text!("duration", "継続時間"), duration_s.unwrap_or(record.duration_s()), DURATIONS_S),
        ];
        if let Some((what, value_s, range)) = checks.into_iter().find(|(_, value_s, range)| !range.contains(value_s)) {
            let cause = text!(
                "a wave with this record's phase would have a {what} of {value} s",
                "この記録の位相を用いると、模擬地震動の{what}が {value} 秒になります",
                value = short(value_s, 4),
                what
            );
            return Err(Problem::new(
                cause,
                text!(
                    "give it a {what} of {least} to {most} s",
                    "{what}を {least}～{most} 秒としてください",
                    least = range.start(),
                    most = range.end(),
                    what
                ),
            ));
        }
        if let Some(duration_s) = duration_s {
            record.acceleration_m_s2.resize((duration_s / record.dt_s).round() as usize + 1, 0.0);
        }
        if record.peak_acceleration_m_s2() == 0.0 {
            return Err(Problem::new(
                text!(
                    "the record is at rest for the whole of that duration",
                    "指定した継続時間の範囲では、記録の値がすべて 0 です"
                ),
                text!("give a longer one", "継続時間を長くしてください"),
            ));
        }
        Ok(Self::Recorded(record))
    }
}

pub struct Wave {
    pub record: Record,
    pub fit: Fit,
}

/// The wave whose pSv at 5 % damping comes nearest to `target_m_s`, a function of the period in s.
fn generate(phase: &Phase, target_m_s: impl Fn(f64) -> f64) -> Result<Wave, Problem> {
    let synthesis = match phase {
        Phase::Random { seed, envelope } => Synthesis::random(*seed, envelope, RANDOM_STEP_S),
        Phase::Recorded(record) => Synthesis::like(record),
    };
    let periods_s = log_spaced(3.0 * synthesis.dt_s.max(RANDOM_STEP_S), LONGEST_PERIOD_S, CONTROL_PERIODS);
    // A Fourier amplitude spectrum is close to the undamped velocity spectrum.
    let mut amplitudes = synthesis.amplitudes(&target_m_s);
    let mut best: Option<(f64, Record)> = None;
    for round in 0..ROUNDS {
        let record = synthesis.record(&amplitudes);
        let ratios = fit::ratios(&record, &periods_s, &target_m_s);
        let misfit = Fit::of_ratios(&ratios).misfit();
        if round < SIMPLE_ROUNDS {
            let by_period = amplitudes.iter_mut().zip(synthesis.periods_s());
            by_period.for_each(|(amplitude, period_s)| *amplitude /= interpolate(&ratios, period_s));
        } else if misfit > GOOD_ENOUGH {
            refine::step(&synthesis, &mut amplitudes, &record, &ratios);
        }
        // Not every round improves on the last: a peak can move to another time.
        if misfit < best.as_ref().map_or(f64::INFINITY, |(least, _)| *least) {
            best = Some((misfit, record));
        }
        if misfit <= GOOD_ENOUGH {
            break;
        }
    }
    let (_, record) = best.ok_or_else(|| {
        Problem::new(
            text!("no wave can be fitted to this spectrum", "このスペクトルに適合する模擬地震動を作成できません"),
            text!(
                "check that the zone factor and Gs are positive",
                "地域係数 Z と Gs が正の値であることを確認してください"
            ),
        )
    })?;
    Ok(Wave { fit: Fit::of(&record, target_m_s), record })
}
