//! The time history of a shear building (P): a mass for each floor; a frame spring, a damper and a
//! dashpot for each story; and a continuous column beside them.

pub mod column;
pub mod frame;
mod lanes;
pub mod search;
mod solver;
pub mod spring;
pub mod step;
#[cfg(test)]
mod tests;
pub mod trace;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::formula::Num;
use crate::numeric::first_mode::first_mode;
use column::Segment;
use frame::{FrameSprings, FrameStory};
pub use solver::{LANES, Reversals};
use spring::Spring;
use step::TimeStep;
use trace::Trace;

/// The stiffness to which the dashpots are proportional.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum DampingStiffness {
    /// The frame's initial stiffness (初期剛性比例型).
    #[default]
    Initial,
    /// The frame's tangent stiffness (瞬間剛性比例型).
    Tangent,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Damping {
    /// h.
    pub ratio: f64,
    pub stiffness: DampingStiffness,
}

impl Default for Damping {
    fn default() -> Self {
        Self { ratio: 0.02, stiffness: DampingStiffness::default() }
    }
}

/// A story's damping coefficient, kN·s/m (P):  c = 2·h/ω1·K = h·T1/π·K
/// h: damping ratio. T1: the first period, s. K: the frame's initial stiffness, kN/m.
pub fn dashpot<N: Num>(damping_ratio: N, period: N, stiffness: N) -> N {
    damping_ratio * period / N::pi() * stiffness
}

#[derive(Clone, Debug, PartialEq)]
pub struct ShearStory {
    pub mass_t: f64,
    pub frame: FrameStory,
    pub damper: Spring,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ShearModel {
    pub stories: Vec<ShearStory>,
    /// A segment for each story, or none.
    pub column: Vec<Segment>,
    /// The share of the column's full stiffness with which the springs still repeat the pushover.
    pub column_share: f64,
    pub damping: Damping,
    /// From the initial stiffness of frame and dampers together.
    pub period_s: f64,
}

impl ShearModel {
    pub fn new(masses_t: &[f64], frame: FrameSprings, dampers: Vec<Spring>, damping: Damping) -> Self {
        let story = |((&mass_t, frame), damper)| ShearStory { mass_t, frame, damper };
        let stories: Vec<ShearStory> = masses_t.iter().zip(frame.stories).zip(dampers).map(story).collect();
        let stiffnesses: Vec<f64> = stories
            .iter()
            .map(|story| story.frame.initial_stiffness_kn_m + story.damper.initial_stiffness_kn_m())
            .collect();
        let period_s = first_mode(masses_t, &stiffnesses).period_s;
        Self { stories, column: frame.column, column_share: frame.column_share, damping, period_s }
    }

    /// While the frame is elastic, kN·s/m.
    pub fn dashpot(&self, story: usize) -> f64 {
        dashpot(self.damping.ratio, self.period_s, self.stories[story].frame.initial_stiffness_kn_m)
    }

    /// The most that springs and column can give the story, kN/m.
    fn greatest_stiffness_kn_m(&self, story: usize) -> f64 {
        let (own, column) =
            (&self.stories[story], self.column.get(story).map_or(0.0, |own| own.greatest_stiffness_kn_m()));
        own.frame.spring.initial_stiffness_kn_m() + own.damper.initial_stiffness_kn_m() + column
    }
}

/// A record's acceleration is linear between samples, and zero from one step after the last.
#[derive(Clone, Copy, Debug)]
pub struct Ground<'a> {
    pub dt_s: f64,
    pub acceleration_m_s2: &'a [f64],
}

/// A model under a record, which can be run at any scale. It starts at rest at the first sample.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    pub model: &'a ShearModel,
    pub ground: Ground<'a>,
    pub step: TimeStep,
}

impl<'a> Run<'a> {
    /// `None` if it would take more than [`step::MAX_STEPS`].
    pub fn new(model: &'a ShearModel, ground: Ground<'a>) -> Option<Self> {
        TimeStep::chosen(model, ground).map(|step| Self { model, ground, step })
    }

    /// By scale, then story: all that the peak drift and D depend on.
    /// Up to eight scales cost as much as one.
    pub fn reversals(&self, scales: &[f64]) -> impl Iterator<Item = Vec<Reversals>> {
        scales.chunks(LANES).flat_map(|scales| {
            let lanes = std::array::from_fn(|lane| scales.get(lane).copied().unwrap_or(0.0));
            solver::reversals(self, lanes).into_iter().take(scales.len())
        })
    }

    pub fn trace(&self, scale: f64) -> Trace {
        Trace::of(self, scale)
    }

    /// The trace, with the step halved up to three times if that is needed to close the energy balance.
    pub fn closed_trace(&mut self, scale: f64) -> Trace {
        let mut trace = self.trace(scale);
        for _ in 0..3 {
            let Some(half) = self.step.halved().filter(|_| !trace.closes()) else { break };
            self.step = half;
            trace = self.trace(scale);
        }
        trace
    }

    fn ground_by_step(&self) -> impl Iterator<Item = f64> {
        let at = |sample: usize| self.ground.acceleration_m_s2.get(sample).copied().unwrap_or(0.0);
        let parts = self.step.per_sample;
        (0..self.step.samples).flat_map(move |sample| {
            let (from, rise) = (at(sample), (at(sample + 1) - at(sample)) / parts as f64);
            (0..parts).map(move |part| from + rise * part as f64)
        })
    }
}
