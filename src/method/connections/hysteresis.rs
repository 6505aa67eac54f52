//! A measured moment–rotation history: its elastic line, its half cycles and where it fails (P).
//! Moments are in kN·m and rotations in rad.

use std::ops::RangeInclusive;

use crate::numeric::polyline::area;

/// The stiffness is fitted until the moment first reaches this share of its peak.
pub const ELASTIC_SHARE: f64 = 0.4;
/// The rotation must turn back by this share of its whole range to end a half cycle; less is noise.
pub const REVERSAL_GATE: f64 = 0.02;
/// A half cycle that comes this near to an earlier one's rotation repeats it.
const SAME_ROTATION: f64 = 0.98;
/// After a reversal, even a broken specimen shows this share of the elastic change in moment.
const MIN_UNLOADING: f64 = 0.1;

/// One reading of a test, or one corner of its skeleton curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sample {
    pub rotation_rad: f64,
    pub moment_knm: f64,
}

impl Sample {
    /// As the x and y of a moment–rotation curve.
    pub fn xy(self) -> (f64, f64) {
        (self.rotation_rad, self.moment_knm)
    }

    /// The same without the elastic part of the rotation, for a stiffness in kN·m/rad.
    pub fn plastic_xy(self, stiffness: f64) -> (f64, f64) {
        (self.rotation_rad - self.moment_knm / stiffness, self.moment_knm)
    }
}

/// A history whose elastic line goes through the origin, and rises.
#[derive(Clone, Debug, PartialEq)]
pub struct Hysteresis {
    pub samples: Vec<Sample>,
    /// Ke, kN·m/rad.
    pub stiffness_knm_rad: f64,
}

/// From one reversal of the rotation to the next.
#[derive(Clone, Debug, PartialEq)]
pub struct HalfCycle {
    pub rows: RangeInclusive<usize>,
    /// 1 if the rotation grows, else −1.
    pub sign: f64,
}

impl Hysteresis {
    /// A gauge's zero is arbitrary, so the rotation is shifted; a moment at the start is taken as real.
    /// `None` if the history does not start with an elastic part.
    pub fn new(measured: &[Sample]) -> Option<Self> {
        let (at_zero, flexibility) = elastic_line(measured)?;
        let samples = measured.iter().map(|at| Sample {
            rotation_rad: at.rotation_rad - at_zero,
            moment_knm: at.moment_knm * flexibility.signum(),
        });
        Some(Self { samples: samples.collect(), stiffness_knm_rad: 1.0 / flexibility.abs() })
    }

    /// The first `rows` rows.
    pub fn first(&self, rows: usize) -> Self {
        Self { samples: self.samples.iter().take(rows).copied().collect(), stiffness_knm_rad: self.stiffness_knm_rad }
    }

    /// ∫M·dθ, kN·m.
    pub fn energy(&self) -> f64 {
        area(self.samples.iter().map(|at| at.xy()))
    }

    /// ∫M·dθp while the moment has `sign`, kN·m: the energy less what is stored elastically.
    pub fn plastic_energy(&self, sign: f64) -> f64 {
        let plastic = |at: Sample| at.plastic_xy(self.stiffness_knm_rad);
        let steps = self.samples.windows(2).filter(|pair| (pair[0].moment_knm + pair[1].moment_knm) * sign > 0.0);
        steps.map(|pair| area([plastic(pair[0]), plastic(pair[1])])).sum()
    }

    pub fn half_cycles(&self) -> Vec<HalfCycle> {
        let rotation = |row: usize| self.samples[row].rotation_rad;
        let [least, most] =
            [f64::min, f64::max].map(|pick| self.samples.iter().map(|at| at.rotation_rad).fold(f64::NAN, pick));
        let gate = REVERSAL_GATE * (most - least);
        let moved = self.samples.iter().map(|at| at.rotation_rad - rotation(0)).find(|moved| moved.abs() > gate);
        let Some(mut sign) = moved.map(f64::signum) else { return Vec::new() };
        let (mut cycles, mut start, mut tip) = (Vec::new(), 0, 0);
        for row in 0..self.samples.len() {
            let advance = (rotation(row) - rotation(tip)) * sign;
            if advance > 0.0 {
                tip = row;
            } else if advance < -gate {
                cycles.push(HalfCycle { rows: start..=tip, sign });
                (start, tip, sign) = (tip, row, -sign);
            }
        }
        cycles.push(HalfCycle { rows: start..=tip, sign });
        cycles
    }

    /// The samples of a half cycle, mirrored if need be so that the rotation grows.
    pub fn along(&self, cycle: &HalfCycle) -> Vec<Sample> {
        self.samples[cycle.rows.clone()]
            .iter()
            .map(|at| Sample { rotation_rad: at.rotation_rad * cycle.sign, moment_knm: at.moment_knm * cycle.sign })
            .collect()
    }

    /// The first row at which the rotation has turned back by `yield_moment`'s elastic rotation without
    /// unloading. Steel cannot, so the gauge has jumped, and rainflow would count that as a cycle.
    pub fn first_jump(&self, yield_moment: f64) -> Option<usize> {
        self.half_cycles().iter().skip(1).find_map(|cycle| {
            let samples = self.along(cycle);
            let row = samples
                .iter()
                .position(|at| at.rotation_rad - samples[0].rotation_rad > yield_moment / self.stiffness_knm_rad)?;
            (samples[row].moment_knm - samples[0].moment_knm < MIN_UNLOADING * yield_moment)
                .then_some(cycle.rows.start() + row)
        })
    }

    /// How many rows there are before the strength is down to `ratio`: within a half cycle, or from
    /// one to a later one that goes as far. `None` if it never is.
    pub fn rows_before_failure(&self, ratio: f64) -> Option<usize> {
        let peak = peak_moment(&self.samples);
        let mut strongest = [Sample::default(); 2];
        self.half_cycles().iter().find_map(|cycle| {
            let (samples, earlier) = (self.along(cycle), &mut strongest[usize::from(cycle.sign > 0.0)]);
            let top =
                samples.iter().copied().reduce(|top, at| if at.moment_knm > top.moment_knm { at } else { top })?;
            let repeats = samples.first()?.moment_knm <= 0.0
                && samples.last()?.rotation_rad >= SAME_ROTATION * earlier.rotation_rad;
            let has_weakened =
                repeats && earlier.moment_knm > peak / 2.0 && top.moment_knm < ratio * earlier.moment_knm;
            if top.moment_knm > earlier.moment_knm {
                *earlier = top;
            }
            let last_sound = if has_weakened { 0 } else { last_before_drop(&samples, (1.0 - ratio) * peak)? };
            Some(cycle.rows.start() + last_sound + 1)
        })
    }
}

fn peak_moment(samples: &[Sample]) -> f64 {
    samples.iter().map(|at| at.moment_knm.abs()).fold(0.0, f64::max)
}

/// The rotation at no moment, and the rotation for each kN·m, by least squares.
fn elastic_line(samples: &[Sample]) -> Option<(f64, f64)> {
    let limit = ELASTIC_SHARE * peak_moment(samples);
    let rows = samples.iter().position(|at| at.moment_knm.abs() >= limit)?;
    let (before, after) = (samples[rows.checked_sub(1)?], samples[rows]);
    let elastic =
        || samples[..rows].iter().copied().chain([at_moment(before, after, limit.copysign(after.moment_knm))]);
    let mean = |value: &dyn Fn(Sample) -> f64| elastic().map(value).sum::<f64>() / (rows + 1) as f64;
    let (rotation, moment) = (mean(&|at| at.rotation_rad), mean(&|at| at.moment_knm));
    let flexibility = mean(&|at| (at.rotation_rad - rotation) * (at.moment_knm - moment))
        / mean(&|at| (at.moment_knm - moment).powi(2));
    flexibility.is_normal().then_some((rotation - flexibility * moment, flexibility))
}

/// Where the step between two samples has `moment`.
pub fn at_moment(from: Sample, to: Sample, moment: f64) -> Sample {
    let turned = (to.rotation_rad - from.rotation_rad) * (moment - from.moment_knm) / (to.moment_knm - from.moment_knm);
    Sample { rotation_rad: from.rotation_rad + turned, moment_knm: moment }
}

/// The last sample before the moment is `drop` below its highest so far, although the rotation has grown.
fn last_before_drop(samples: &[Sample], drop: f64) -> Option<usize> {
    let (mut furthest, mut highest) = (0, f64::NEG_INFINITY);
    for (row, at) in samples.iter().enumerate() {
        if at.rotation_rad >= samples[furthest].rotation_rad {
            if at.moment_knm < highest - drop {
                return Some(furthest);
            }
            (furthest, highest) = (row, highest.max(at.moment_knm));
        }
    }
    None
}
