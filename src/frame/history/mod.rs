//! The time history of the whole frame: gravity first, then a record, with P-Δ and stiffness-proportional damping.
//!
//! Nothing breaks in the model, so a response holds for every connection.

mod cycles;
pub mod energy;
mod newmark;
mod observer;
pub mod search;

use std::f64::consts::PI;

use self::energy::Energy;
use self::newmark::Newmark;
use self::observer::Observer;
use super::Progress;
use super::checks::{Peak, StoryChecks};
use super::layout::PlanAxis;
use super::model::Model;
use super::refusal::Failure;
use super::statics::{Control, Statics};

/// A step is at most the first period over this, and at most [`LONGEST_STEP_S`].
const STEPS_PER_PERIOD: f64 = 140.0;
const LONGEST_STEP_S: f64 = 0.01;
const MAX_STEPS: f64 = 1e8;
const BALANCE_ROWS: usize = 150;
/// The energy balance must close within this share of the input.
pub const MAX_IMBALANCE: f64 = 0.01;

/// The ground's acceleration, linear between samples. The run starts at the first and ends at the last.
#[derive(Clone, Copy, Debug)]
pub struct Motion<'a> {
    pub axis: PlanAxis,
    pub interval_s: f64,
    pub along_m_s2: &'a [f64],
    /// Along the other axis, at the same times. Either is 0 after its end, so this may be empty.
    pub across_m_s2: &'a [f64],
    pub scale: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// h, in the first mode.
    pub damping_ratio: f64,
    /// In place of the usual longest step. Steps divide the record's interval.
    pub longest_step_s: Option<f64>,
    /// Keeps every step of the stories, and of these beam ends of the model.
    pub traced_ends: Option<Vec<usize>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { damping_ratio: 0.02, longest_step_s: None, traced_ends: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndResponse {
    /// Σ count × μ³ over the rainflow cycles, with μ half the range. D is this times the damage of one cycle at μ = 1.
    pub cubed_amplitudes: f64,
    pub peak_ductility: f64,
    /// η = Σ|plastic rotation|/θp.
    pub cumulative_ductility: f64,
}

/// Drifts count from the state under gravity. Pairs are along the record's axis and across it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StoryResponse {
    pub peak_drift_m: [f64; 2],
    /// The mean over the record's last first-mode period.
    pub residual_drift_m: [f64; 2],
    /// The largest drift angle at any column, along X or Y.
    pub column_drift_rad: Peak,
    /// The plastic work of its dampers.
    pub damper_work_knm: f64,
    /// That of its hinges, braces and bases.
    pub frame_work_knm: f64,
    pub checks: StoryChecks,
}

/// A way of leaving the model's range. A run with any is never `ok`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    ColumnRotation,
    ColumnCrushed,
    /// Over 1/20 at a column.
    Drift,
    BraceYielded,
    /// A girder would yield between its hinges.
    Span,
    Panel,
    /// A member of rank FD.
    SlenderYielded,
    PipeYielded,
    /// The energy balance does not close.
    Imbalance,
    /// The run stopped at a drift of 1/5.
    Collapse,
    /// The run stopped.
    NotConverged,
}

/// When and where a breach first happened in a story.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Excursion {
    pub breach: Breach,
    pub time_s: f64,
    /// Neither is known for an imbalance. The member is an index in the layout.
    pub story: Option<usize>,
    pub member: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instant {
    pub time_s: f64,
    pub energy: Energy,
}

/// Values by step, from time 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    /// By story, along and across.
    pub drift_m: Vec<Vec<[f64; 2]>>,
    /// By story, along: what the members carry, with the dampers, as if the joints did not lag.
    pub shear_kn: Vec<Vec<f64>>,
    /// The balance at about [`BALANCE_ROWS`] instants.
    pub energies: Vec<Instant>,
    /// By traced end.
    pub ductility: Vec<Vec<f64>>,
    pub moment_knm: Vec<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct History {
    pub step_s: f64,
    /// The steps that were run.
    pub steps: usize,
    pub stories: Vec<StoryResponse>,
    /// In the order of the model's beam ends.
    pub ends: Vec<EndResponse>,
    pub energy: Energy,
    /// In the order of time. After one that stopped the run, the other results cover only the time until then.
    pub excursions: Vec<Excursion>,
    pub trace: Option<Trace>,
}

impl History {
    pub fn stopped_early(&self) -> bool {
        self.excursions.iter().any(|excursion| matches!(excursion.breach, Breach::Collapse | Breach::NotConverged))
    }
}

impl Motion<'_> {
    /// In X and Y, `share` of the way from a sample to the next.
    fn ground_m_s2(&self, sample: usize, share: f64) -> [f64; 2] {
        let [along, across] = [self.along_m_s2, self.across_m_s2].map(|record| {
            let [from, to] = [sample, sample + 1].map(|at| record.get(at).copied().unwrap_or(0.0));
            self.scale * (from + (to - from) * share)
        });
        if self.axis == PlanAxis::X { [along, across] } else { [across, along] }
    }
}

impl Model {
    /// One run, on one thread. Runs may share the model.
    pub fn history(&self, motion: &Motion, settings: &Settings, progress: Progress) -> Result<History, Failure> {
        let period_s = self.modes[0].period_s;
        let longest_s = settings.longest_step_s.unwrap_or((period_s / STEPS_PER_PERIOD).min(LONGEST_STEP_S));
        let parts = (motion.interval_s / longest_s * (1.0 - 1e-6)).ceil();
        let intervals = motion.along_m_s2.len().max(motion.across_m_s2.len()).saturating_sub(1);
        let is_sound =
            [motion.interval_s, longest_s, motion.scale].iter().all(|value| value.is_finite() && *value > 0.0)
                && motion.along_m_s2.iter().chain(motion.across_m_s2).all(|value| value.is_finite())
                && (1.0..=MAX_STEPS).contains(&(parts * intervals as f64))
                && (0.0..1.0).contains(&settings.damping_ratio)
                && settings.traced_ends.iter().flatten().all(|end| *end < self.beam_ends.len());
        if !is_sound {
            return Err(Failure::BadMotion);
        }
        let (step_s, parts) = (motion.interval_s / parts, parts as usize);
        let gravity = Statics::under_gravity(self, &Control::free(&self.flexibility()))?;
        let beta_s = settings.damping_ratio * period_s / PI;
        let mut newmark =
            Newmark::new(self, gravity, step_s, beta_s, motion.ground_m_s2(0, 0.0)).ok_or(Failure::NoResistance)?;
        let mut observer = Observer::new(self, &newmark, motion.axis, step_s, intervals * parts, settings);
        let (batch, mut reported) = (intervals.div_ceil(100), 0.0);
        'run: for sample in 0..intervals {
            for part in 1..=parts {
                let stepped = newmark.step(motion.ground_m_s2(sample, part as f64 / parts as f64));
                if observer.observe(&newmark, stepped).is_break() {
                    break 'run;
                }
            }
            if sample % batch == 0 {
                let done = sample as f64 / intervals as f64;
                progress(done - std::mem::replace(&mut reported, done));
            }
        }
        progress(1.0 - reported);
        Ok(observer.finish(&newmark))
    }
}
