//! The time step: short enough for accuracy and stability, and a whole fraction of the record's.

use super::ground::Ground;
use super::model::ShearModel;

const LONGEST_STEP_S: f64 = 0.01;
const STEPS_PER_PERIOD: f64 = 200.0;
/// The most steps for each sample. A building stiff enough to need more simply moves with the ground.
const MAX_PER_SAMPLE_FOR_ACCURACY: f64 = 20.0;
/// Below this, stability comes from steadying masses rather than from still shorter steps.
const STEADIED_STEP_S: f64 = 1e-4;
/// The most that a steadying mass may be, over the building's.
const STEADYING_SHARE: f64 = 0.01;
/// The building swings freely for this many periods after the record.
pub const FREE_PERIODS: f64 = 5.0;
pub const MAX_STEPS: usize = 30_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeStep {
    pub dt_s: f64,
    pub per_sample: usize,
    /// The number of samples at the record's spacing, the free vibration included.
    pub samples: usize,
    /// The step is too long for the highest mode (a nearly rigid story, a nearly massless floor). Each
    /// story's drift then gets the inertia k·dt²/4, as in Newmark's method, which is stable at any step.
    pub steadied: bool,
}

impl TimeStep {
    /// `None` if the record would take more than [`MAX_STEPS`].
    pub fn chosen(model: &ShearModel, ground: Ground<'_>) -> Option<Self> {
        let accurate = (model.period_s / STEPS_PER_PERIOD).max(ground.dt_s / MAX_PER_SAMPLE_FOR_ACCURACY);
        // Half of the 2/ω at which central differences become unstable.
        let stable = highest_frequency(model).recip();
        let stiffest = (0..model.stories.len()).map(|index| model.greatest_stiffness_kn_m(index)).fold(0.0, f64::max);
        let mass_t: f64 = model.stories.iter().map(|story| story.mass_t).sum();
        let steadied = (4.0 * STEADYING_SHARE * mass_t / stiffest).sqrt().min(STEADIED_STEP_S);
        let longest = accurate.min(LONGEST_STEP_S).min(stable.max(steadied));
        // The allowance keeps 0.02/0.01 from rounding up to 3.
        let per_sample = (ground.dt_s / longest - 1e-9).ceil().max(1.0);
        let samples = ground.acceleration_m_s2.len() as f64 + (FREE_PERIODS * model.period_s / ground.dt_s).ceil();
        let dt_s = ground.dt_s / per_sample;
        let step = Self { dt_s, per_sample: per_sample as usize, samples: samples as usize, steadied: dt_s > stable };
        (per_sample * samples <= MAX_STEPS as f64).then_some(step)
    }

    pub fn halved(self) -> Option<Self> {
        let half = Self { dt_s: self.dt_s / 2.0, per_sample: 2 * self.per_sample, ..self };
        (half.count() <= MAX_STEPS).then_some(half)
    }

    pub fn count(self) -> usize {
        self.per_sample * self.samples
    }

    pub(super) fn steadying_mass(self, stiffness_kn_m: f64) -> f64 {
        if self.steadied { stiffness_kn_m * self.dt_s * self.dt_s / 4.0 } else { 0.0 }
    }
}

/// An upper bound (Gershgorin's), rad/s.
fn highest_frequency(model: &ShearModel) -> f64 {
    let count = model.stories.len();
    let at_floor = |index: usize| {
        let stiffness: f64 = (index..count.min(index + 2)).map(|story| model.greatest_stiffness_kn_m(story)).sum();
        (2.0 * stiffness / model.stories[index].mass_t).sqrt()
    };
    (0..count).map(at_floor).fold(0.0, f64::max)
}
