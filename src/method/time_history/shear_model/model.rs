//! The masses, springs and dashpots of a shear building.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::column::Segment;
use super::frame::{FrameSprings, FrameStory};
use super::p_delta::PDelta;
use super::spring::Spring;
use crate::formula::Num;
use crate::numeric::first_mode::first_mode;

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
    /// One for each story, or none.
    pub p_delta: Vec<PDelta>,
    pub damping: Damping,
    /// From the initial stiffness of frame and dampers together, without P-Δ.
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
        Self { stories, column: frame.column, column_share: frame.column_share, p_delta: Vec::new(), damping, period_s }
    }

    /// While the frame is elastic, kN·s/m.
    pub fn dashpot(&self, story: usize) -> f64 {
        dashpot(self.damping.ratio, self.period_s, self.stories[story].frame.initial_stiffness_kn_m)
    }

    /// The most that springs and column can give the story, kN/m.
    pub(super) fn greatest_stiffness_kn_m(&self, story: usize) -> f64 {
        let (own, column) =
            (&self.stories[story], self.column.get(story).map_or(0.0, |own| own.greatest_stiffness_kn_m()));
        own.frame.spring.initial_stiffness_kn_m() + own.damper.initial_stiffness_kn_m() + column
    }
}
