//! The faults that show in one channel's own values: none at all, a clipped peak, a held value.
//!
//! A sound record repeats values too, where it is quiet or turns slowly. A plateau is a fault only if
//! the signal beside it moves by many steps of the recorder.

use super::fault::Flaw;
use super::recording::{Channel, Span};
use crate::numeric::samples::mean;

/// A smooth peak that stays within one step over a plateau falls by less than this many over the plateau's
/// length on either side: twice what a parabola does, to allow for noise.
const TURNING_STEPS: f64 = 40.0;
const MIN_CLIPPED_SAMPLES: usize = 3;
/// This many peaks at exactly one value are clipped too, however short, if it is many steps from the mean.
const MIN_EQUAL_PEAKS: usize = 4;
const EQUAL_PEAK_STEPS: f64 = 500.0;
const MIN_GAP_SAMPLES: usize = 5;
const MIN_GAP_S: f64 = 0.08;
/// Beside a gap, the signal moves by at least this share of its range.
const GAP_MOTION: f64 = 0.02;

/// Samples `from..to` have one value.
#[derive(Clone, Copy)]
struct Plateau {
    from: usize,
    to: usize,
}

impl Plateau {
    fn len(self) -> usize {
        self.to - self.from
    }

    /// How far the signal moves within the plateau's length, on the side where it moves less.
    fn motion_beside(self, values: &[f64]) -> f64 {
        let motion = |side: &[f64]| side.iter().map(|value| (value - values[self.from]).abs()).fold(0.0, f64::max);
        let after = &values[self.to..values.len().min(self.to + self.len())];
        motion(&values[self.from.saturating_sub(self.len())..self.from]).min(motion(after))
    }
}

pub fn flaw(channel: &Channel) -> Option<Flaw> {
    let values = &channel.acceleration_m_s2[..];
    let mut distinct = values.to_vec();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    let &[lowest, .., highest] = &distinct[..] else { return Some(Flaw::Dead) };
    let centre = mean(values);
    let clipped = |extreme: f64| {
        // Values that are written to a few digits have their largest steps at the peak.
        let step = least_step(&distinct, |value| (value - extreme).abs() <= (centre - extreme).abs() / 2.0);
        let peaks: Vec<Plateau> = plateaus(values).filter(|plateau| values[plateau.from] == extreme).collect();
        let is_flat =
            |peak: &Plateau| peak.len() >= MIN_CLIPPED_SAMPLES && peak.motion_beside(values) > TURNING_STEPS * step;
        let is_repeated = peaks.len() >= MIN_EQUAL_PEAKS && (extreme - centre).abs() > EQUAL_PEAK_STEPS * step;
        (is_repeated || peaks.iter().any(is_flat)).then(|| peaks[0].from)
    };
    if let Some(first) = [lowest, highest].into_iter().filter_map(clipped).min() {
        return Some(Flaw::Clipped { at_s: channel.time_s(first) });
    }
    let least_motion = (TURNING_STEPS * least_step(&distinct, |_| true)).max(GAP_MOTION * (highest - lowest));
    let least_length = MIN_GAP_SAMPLES.max((MIN_GAP_S / channel.dt_s).ceil() as usize);
    let gap = plateaus(values).find(|own| own.len() >= least_length && own.motion_beside(values) > least_motion)?;
    Some(Flaw::Gap(Span { from_s: channel.time_s(gap.from), to_s: channel.time_s(gap.to) }))
}

fn plateaus(values: &[f64]) -> impl Iterator<Item = Plateau> {
    values.chunk_by(|a, b| a == b).scan(0, |to, run| {
        *to += run.len();
        Some(Plateau { from: *to - run.len(), to: *to })
    })
}

/// The recorder's step: the least difference between rising `distinct` values, one of which `is_near`.
fn least_step(distinct: &[f64], is_near: impl Fn(f64) -> bool) -> f64 {
    let pairs = distinct.array_windows().filter(|[a, b]| is_near(*a) || is_near(*b));
    pairs.map(|[a, b]| b - a).fold(f64::INFINITY, f64::min)
}
