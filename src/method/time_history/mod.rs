//! The time-history cross-check (P): a pushover as a shear model, and its D by method e.

pub mod column_flexibility;
mod floor_rotation;
pub mod modelling;
pub mod settings;
pub mod shear_model;

use super::building::Story;
use super::energy::story_capacity::StoryCapacity;
use super::fatigue::story_damage::{Amplitudes, DamageDoubt, EndDamage, StoryDamage, StoryEnds, most_damaged};
use super::pushovers::curves::StoryCurve;
use super::pushovers::load_case::LoadCase;
use super::verdict::Verdict;
use crate::numeric::rainflow::Cycle;
use column_flexibility::column_flexibility;
use floor_rotation::FloorRotation;
use modelling::Modelling;
use settings::Settings;
use shear_model::column::{Segment, bending_stiffness};
use shear_model::frame::FrameSprings;
use shear_model::p_delta::{PDelta, lost_stiffness};
use shear_model::search::Search;
use shear_model::spring::{Corner, Spring};
use shear_model::{Reversals, Run, ShearModel};

/// One pushover's shear model, ready for any record and scale.
pub struct CrossCheck<'a> {
    pub model: ShearModel,
    pub settings: Settings,
    pub stories: Vec<StoryEnds<'a>>,
    load_case: &'a LoadCase,
    rotations: Vec<Option<FloorRotation<'a>>>,
}

/// The building under one record at one scale.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub stories: Vec<StoryDamage>,
}

impl Outcome {
    /// `None` without a beam-end table.
    pub fn governing(&self) -> Option<EndDamage> {
        most_damaged(self.stories.iter().filter_map(|story| story.assessment.governing()))
    }

    /// `fracture_scale` is a factor on the scale of this outcome. If a weaker version of the same motion fractures
    /// an end, a D under 1 is luck and does not pass.
    pub fn verdict(&self, fracture_scale: Option<f64>) -> Verdict {
        let by_luck = fracture_scale.is_some_and(|scale| scale < 1.0).then_some(Verdict::Incomplete);
        Verdict::worst(self.stories.iter().map(|story| story.assessment.verdict()).chain(by_luck))
    }
}

impl<'a> CrossCheck<'a> {
    /// `capacities` are the stories' for the earthquake's n2; they give the dampers their strength.
    pub fn new(building: &[Story], load_case: &'a LoadCase, capacities: &[StoryCapacity], settings: Settings) -> Self {
        let amplitudes = settings.version.amplitudes();
        let (frame, dampers) = match &load_case.modelling {
            Modelling::OwnSprings { frame, dampers } => (FrameSprings::of_springs(frame.clone()), dampers.clone()),
            _ => (frame_from_pushover(building, load_case, amplitudes), capacities.iter().map(damper_spring).collect()),
        };
        let masses: Vec<f64> = building.iter().map(Story::mass_t).collect();
        let ends = |(index, story): (usize, &Story)| {
            StoryEnds::new(load_case, index, story.height_m, &capacities[index]).with(amplitudes)
        };
        let stories = building.iter().enumerate().map(ends).collect();
        let rotations = FloorRotation::in_pushover(&load_case.pushover, &frame.column);
        let mut model = ShearModel::new(&masses, frame, dampers, settings.damping);
        if settings.p_delta {
            model.p_delta = (0..building.len()).map(|story| p_delta(building, story)).collect();
        }
        Self { model, settings, stories, load_case, rotations }
    }

    /// One outcome for each of `scales`, which multiply the record. No history is kept.
    pub fn outcomes(&self, run: &Run<'_>, scales: &[f64]) -> Vec<Outcome> {
        run.reversals(scales).map(|reversals| self.outcome(&reversals)).collect()
    }

    /// `reversals` may come from any run of an equal model, such as one with other connections.
    pub fn outcome(&self, reversals: &[Reversals]) -> Outcome {
        let story = |(index, reversals)| {
            let (mut story, _) = self.counted(index, reversals);
            story
                .assessment
                .doubts
                .extend(self.load_case.lacks_strength(index).then_some(DamageDoubt::StrengthUnknown));
            story
        };
        Outcome { stories: reversals.iter().enumerate().map(story).collect() }
    }

    /// Method e on the story's drift or on its floor's rotation, whichever does more damage. With the
    /// latter come its cycles, as drifts.
    pub fn counted(&self, story: usize, reversals: &Reversals) -> (StoryDamage, Option<Vec<Cycle>>) {
        let by_drift = self.stories[story].by_rainflow(&reversals.drift_m);
        let Some(Some(rotation)) = self.rotations.get(story) else { return (by_drift, None) };
        let cycles = rotation.as_drifts(&reversals.rotation_rad);
        let by_rotation = self.stories[story].by_cycles(&cycles, by_drift.peak_drift_m);
        let largest = |story: &StoryDamage| story.assessment.governing().map(|end| end.damage);
        if largest(&by_rotation) > largest(&by_drift) { (by_rotation, Some(cycles)) } else { (by_drift, None) }
    }

    /// The search for the smallest fracturing factor on top of `scale`. `None` without a beam-end table.
    pub fn search(&self, run: &Run<'_>, scale: f64) -> Option<Search> {
        let largest = |outcome: &Outcome| outcome.governing().map_or(f64::NAN, |end| end.damage);
        let damages = |factors: &[f64]| {
            let scales: Vec<f64> = factors.iter().map(|factor| factor * scale).collect();
            self.outcomes(run, &scales).iter().map(largest).collect()
        };
        self.load_case.pushover.ends.as_ref().filter(|ends| !ends.is_empty()).map(|_| Search::run(damages))
    }
}

/// A story's frame and dampers as one spring, with no column beside it.
pub fn story_spring(load_case: &LoadCase, story: usize, capacity: &StoryCapacity) -> Spring {
    if let Modelling::OwnSprings { frame, dampers } = &load_case.modelling {
        return frame[story].beside(&dampers[story]);
    }
    let curve = frame_curve(load_case, story);
    Spring::following(&curve).beside(&damper_spring(capacity))
}

/// The weight of the floor on top of a story and of all above it, kN.
pub fn carried_weight_kn(building: &[Story], story: usize) -> f64 {
    building[story..].iter().map(|story| story.weight_kn).sum()
}

fn p_delta(building: &[Story], story: usize) -> PDelta {
    let height_m = building[story].height_m;
    PDelta { lost_stiffness_kn_m: lost_stiffness(carried_weight_kn(building, story), height_m), height_m }
}

fn damper_spring(capacity: &StoryCapacity) -> Spring {
    capacity.damper.map(|damper| Spring::elastic_plastic(damper.stiffness_kn_m, damper.strength_kn)).unwrap_or_default()
}

fn frame_from_pushover(building: &[Story], load_case: &LoadCase, amplitudes: Amplitudes) -> FrameSprings {
    let stories = &load_case.pushover.stories;
    let curves: Vec<Vec<Corner>> = (0..stories.len()).map(|story| frame_curve(load_case, story)).collect();
    let drifts: Vec<&[f64]> = stories.iter().map(|curve| &curve.drift_m[..]).collect();
    // A continuous column can spread drift among the stories only if all of them yield.
    let overall = stories.iter().all(|curve| curve.has_yielded);
    let column = if overall { offered_column(building, load_case, amplitudes) } else { Vec::new() };
    FrameSprings::following(&curves, &drifts, &column)
}

/// The stiffest column that the model may have.
fn offered_column(building: &[Story], load_case: &LoadCase, amplitudes: Amplitudes) -> Vec<Segment> {
    let flexibility = column_flexibility(building, load_case, amplitudes);
    let implied = |(story, curve): (&Story, &StoryCurve)| {
        bending_stiffness(curve.frame_stiffness_kn_m, story.height_m, flexibility)
    };
    let stiffnesses = match &load_case.modelling {
        Modelling::GivenColumn(given) => given.clone(),
        _ => building.iter().zip(&load_case.pushover.stories).map(implied).collect(),
    };
    let segment =
        |(story, bending_stiffness_knm2): (&Story, f64)| Segment { height_m: story.height_m, bending_stiffness_knm2 };
    building.iter().zip(stiffnesses).map(segment).collect()
}

/// A story that has not yielded goes on along Kf to its given strength, and then level.
/// In a frame that tsuriai analyses, it goes on as it does for the energy check.
fn frame_curve(load_case: &LoadCase, story: usize) -> Vec<Corner> {
    let (curve, given_strength_kn) =
        (&load_case.pushover.stories[story], load_case.statements[story].frame_strength_kn);
    if let Some(frame) = load_case.frame.as_ref().filter(|_| !curve.has_yielded) {
        let points = frame.pushover.story_curve(&frame.model, story);
        return points.iter().map(|point| Corner { drift_m: point.drift_m, shear_kn: point.frame_shear_kn }).collect();
    }
    let row = |row: usize| Corner { drift_m: curve.drift_m[row], shear_kn: curve.frame_shear_kn[row] };
    let mut corners: Vec<Corner> = (0..=curve.last_row).map(row).collect();
    if let Some(strength_kn) = given_strength_kn.filter(|_| !curve.has_yielded) {
        let last = row(curve.last_row);
        let shear_kn = strength_kn.max(last.shear_kn);
        let drift_m = last.drift_m + (shear_kn - last.shear_kn) / curve.frame_stiffness_kn_m;
        corners.extend([Corner { drift_m, shear_kn }, Corner { drift_m: 2.0 * drift_m, shear_kn }]);
    }
    corners
}
