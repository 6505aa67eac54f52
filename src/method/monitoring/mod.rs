//! After an earthquake: story drifts and beam-end damage from floor accelerations (L part 3).

pub mod accuracy;
mod channel;
pub mod fault;
pub mod filter;
mod floors;
mod polarity;
pub mod recording;
mod residual;
mod screening;
mod shaking;
mod unit;

use rayon::prelude::*;

use super::building::Story;
use super::coefficients::Coefficients;
use super::energy::story_capacity::StoryCapacity;
use super::fatigue::story_damage::{DamageDoubt, StoryDamage, StoryEnds};
use super::pushovers::load_case::LoadCase;
use super::time_history::shear_model::spring::Spring;
use super::time_history::story_spring;
use crate::numeric::polyline::{area, largest_magnitude};
use accuracy::Coverage;
use fault::{Fault, Flaw};
use filter::Filter;
use floors::Floors;
use recording::{Aligned, Recording};
use unit::Fits;

/// A story's loop is compared with its spring only if the measured or the spring's shear reaches this share of
/// its strength.
const FIT_FROM: f64 = 0.25;
/// See [`residual::misfit`].
const MAX_MISFIT: f64 = 0.7;

/// What one earthquake's records tell.
pub struct Estimate {
    pub start_s: f64,
    pub dt_s: f64,
    pub corner_hz: f64,
    /// The peak of each channel without its offset, in the order of the channels.
    pub peaks_m_s2: Vec<f64>,
    pub faults: Vec<Fault>,
    pub coverage: Coverage,
    /// Empty if the ground, or every floor, has no sound sensor.
    pub stories: Vec<StoryEstimate>,
}

pub struct StoryEstimate {
    /// Its floor or the one below has no sound sensor.
    pub is_interpolated: bool,
    pub drift_m: Vec<f64>,
    pub shear_kn: Vec<f64>,
    pub residual_drift_m: f64,
    /// The area of its loops: frame, dampers and viscous damping together.
    pub energy_knm: f64,
    /// This and the cumulative ductility are relative to the frame's yield drift δfu.
    pub ductility: f64,
    pub cumulative_ductility: f64,
    /// `None` without dampers.
    pub damper_ductility: Option<f64>,
    /// `None` where the story carried too little to tell.
    pub misfit: Option<f64>,
    pub damage: StoryDamage,
    /// The peak ductility of each of `damage`'s ends, gravity included.
    pub end_ductilities: Vec<f64>,
}

/// Estimates the building's response along the axis of one pushover.
pub struct Monitor<'a> {
    pub stories: &'a [Story],
    pub load_case: &'a LoadCase,
    pub coefficients: &'a Coefficients,
}

impl Monitor<'_> {
    pub fn estimate(&self, recording: &Recording) -> Estimate {
        let mode = self.load_case.first_mode(self.stories);
        let mut aligned = recording.aligned();
        let filter = Filter::new(aligned.samples(), aligned.dt_s, mode.period_s);
        let peaks_m_s2: Vec<f64> =
            aligned.levels.iter().map(|level| largest_magnitude(&level.acceleration_m_s2)).collect();
        let mut faults = screening::screen(recording, &mut aligned, &filter);
        let Aligned { start_s, dt_s, levels } = aligned;
        let (mut stories, mut coverage) = (Vec::new(), Coverage::Sparse);
        if let Some(floors) = Floors::new(levels, &mode.shape) {
            faults.extend(floors.faults());
            coverage = floors.coverage();
            let story = |(index, shear_kn)| self.story(index, &floors, &filter, shear_kn);
            let fits: Vec<Fits>;
            (stories, fits) = floors.shears_kn(self.stories).into_par_iter().enumerate().map(story).unzip();
            let flaw = unit::flaw(peaks_m_s2[0], &fits).filter(|_| !recording.is_unit_confirmed);
            faults.extend(flaw.map(|flaw| Fault { level: None, flaw }));
        }
        let misfits =
            stories.iter().map(|story| story.misfit.is_some_and(|misfit| misfit.is_nan() || misfit > MAX_MISFIT));
        faults.extend(misfits.zip(1..).filter(|(is_off, _)| *is_off).map(|(_, level)| Fault::at(level, Flaw::Misfit)));
        Estimate { start_s, dt_s, corner_hz: filter.corner_hz, peaks_m_s2, faults, coverage, stories }
    }

    fn story(&self, index: usize, floors: &Floors, filter: &Filter, shear_kn: Vec<f64>) -> (StoryEstimate, Fits) {
        let capacity = StoryCapacity::new(self.load_case, index, 1.0, self.coefficients);
        let spring = story_spring(self.load_case, index, &capacity);
        let filtered_m = filter.displacement(&floors.across(index));
        let drift_m = residual::restored_drift(&filtered_m, &shear_kn, &spring, filter);
        let carried_kn = spring.shears_along(&drift_m);

        let ends = StoryEnds::new(self.load_case, index, self.stories[index].height_m, &capacity);
        let mut damage = ends.by_rainflow(&drift_m);
        let (peak_m, yield_m) = (damage.peak_drift_m, capacity.frame.yield_drift_m());
        let is_unknown =
            self.load_case.lacks_strength(index) && peak_m > self.load_case.pushover.stories[index].last_drift_m();
        damage.assessment.doubts.extend(is_unknown.then_some(DamageDoubt::StrengthUnknown));

        let frame = Spring::elastic_plastic(capacity.frame.stiffness_kn_m, capacity.frame.strength_kn);
        let is_loaded =
            largest_magnitude(&shear_kn).max(largest_magnitude(&carried_kn)) > FIT_FROM * capacity.strength_kn();
        let fits = Fits::of(&filtered_m, &shear_kn, &spring, filter);
        let estimate = StoryEstimate {
            is_interpolated: floors.is_interpolated(index),
            residual_drift_m: residual::plastic_drifts(&spring, &drift_m).last().copied().unwrap_or(f64::NAN),
            energy_knm: area(drift_m.iter().copied().zip(shear_kn.iter().copied())),
            ductility: peak_m / yield_m,
            cumulative_ductility: residual::travel(&residual::plastic_drifts(&frame, &drift_m)) / yield_m,
            damper_ductility: capacity.damper.map(|damper| peak_m / damper.yield_drift_m()),
            misfit: is_loaded.then(|| residual::misfit(&carried_kn, &shear_kn, filter)),
            end_ductilities: damage.assessment.ends.iter().map(|end| ends.peak_ductility(end.end, peak_m)).collect(),
            damage,
            drift_m,
            shear_kn,
        };
        (estimate, fits)
    }
}
