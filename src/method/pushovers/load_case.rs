//! One pushover of the building, with all that the user states about it.

use std::fmt;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::curves::Pushover;
use crate::frame;
pub use crate::frame::layout::PlanAxis;
use crate::method::building::{BeamEnd, Story};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Band;
use crate::method::time_history::modelling::Modelling;
use crate::numeric::first_mode::{FirstMode, first_mode};
use crate::numeric::polyline::RowPosition;

/// How the frame collapses. It sets how strongly energy gathers in a weak story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Mechanism {
    /// Beams yield in every story (全体崩壊形).
    Overall,
    /// Some stories stay elastic (部分崩壊形).
    Partial,
}

/// Which way along its axis a pushover pushes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoadingSign {
    Positive,
    Negative,
}

impl LoadingSign {
    /// From a name such as `X+`, `-y` or `X方向負加力`. A hyphen that joins two words is no sign.
    pub fn of_name(name: &str) -> Option<Self> {
        const MINUS: [char; 3] = ['-', '−', '－'];
        let has_minus = name.split_whitespace().any(|word| word.starts_with(MINUS) || word.ends_with(MINUS));
        if name.contains(['+', '＋', '正']) {
            Some(Self::Positive)
        } else {
            (has_minus || name.contains('負')).then_some(Self::Negative)
        }
    }
}

/// Which of a pushover's values are defaults, because the user did not state them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Defaults {
    /// Re = 0, in some story at least.
    pub eccentricity: bool,
    pub unbraced: bool,
}

/// What the user states about a story's limit, where the pushover stops short of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LimitRemedy {
    /// From another analysis, for n2 = 1 and the project's own connections.
    Given { drift_m: f64 },
    /// From the story's ductility. The yield drift is needed only without a beam-end table.
    Estimate { yield_drift_m: Option<f64> },
}

/// What the user states about one story in one pushover.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoryStatement {
    /// Re.
    pub eccentricity: f64,
    pub damper_capacity_knm: Option<f64>,
    /// Only for a story that has not yielded.
    pub frame_strength_kn: Option<f64>,
    pub limit: Option<LimitRemedy>,
}

#[derive(Clone, Debug)]
pub struct LoadCase {
    pub name: String,
    pub axis: Option<PlanAxis>,
    pub pushover: Arc<Pushover>,
    pub ends: Vec<BeamEnd>,
    pub mechanism: Mechanism,
    pub braced: bool,
    pub defaults: Defaults,
    /// The last row within short-term allowable stress.
    pub damage_limit: Option<RowPosition>,
    pub given_period_s: Option<f64>,
    pub statements: Vec<StoryStatement>,
    pub modelling: Modelling,
    /// Where tsuriai has pushed the frame itself. `ends` are then those of its model, in their order.
    pub frame: Option<FramePush>,
}

/// A frame, and its pushover in one direction.
#[derive(Clone)]
pub struct FramePush {
    pub model: Arc<frame::model::Model>,
    pub pushover: Arc<frame::pushover::Pushover>,
    /// The plastic rotation that a yielding base can supply.
    pub base_capacity_rad: Option<f64>,
}

impl fmt::Debug for FramePush {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FramePush").field("heading", &self.pushover.heading).finish_non_exhaustive()
    }
}

impl LoadCase {
    /// The position in the pushover whose secant stiffnesses give the period.
    pub fn period_point(&self) -> RowPosition {
        self.damage_limit.unwrap_or(self.pushover.elastic_point)
    }

    /// The secant stiffness of each story there, frame and dampers together, kN/m.
    pub fn stiffnesses_kn_m(&self) -> Vec<f64> {
        self.pushover.stories.iter().map(|story| story.secant_stiffness_kn_m(self.period_point())).collect()
    }

    pub fn first_mode(&self, stories: &[Story]) -> FirstMode {
        first_mode(&stories.iter().map(Story::mass_t).collect::<Vec<_>>(), &self.stiffnesses_kn_m())
    }

    /// Td, the period that the user gives, or else the first period of the shear model (P).
    pub fn period_s(&self, stories: &[Story]) -> f64 {
        self.given_period_s.unwrap_or_else(|| self.first_mode(stories).period_s)
    }

    pub fn has_long_band(&self) -> bool {
        self.braced || self.pushover.has_dampers()
    }

    pub fn band(&self, stories: &[Story], coefficients: &Coefficients) -> Band {
        Band::new(self.period_s(stories), self.has_long_band(), coefficients)
    }

    /// Whether a story's strength is unknown: it has not yielded, and the user gives neither a strength nor springs.
    pub fn lacks_strength(&self, story: usize) -> bool {
        !matches!(self.modelling, Modelling::OwnSprings { .. })
            && self.frame.is_none()
            && !self.pushover.stories[story].has_yielded
            && self.statements[story].frame_strength_kn.is_none()
    }

    /// A story's ends, each with its index among all.
    pub fn ends_of(&self, story: usize) -> impl Iterator<Item = (usize, &BeamEnd)> + Clone {
        self.ends.iter().enumerate().filter(move |(_, end)| end.story == story)
    }
}
