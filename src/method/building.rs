//! The building as the calculations see it. Stories run from the lowest up.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::base::units::GRAVITY;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Story {
    pub name: String,
    pub height_m: f64,
    /// The weight of the floor on top of the story.
    #[serde(rename = "weight_kN")]
    pub weight_kn: f64,
    #[serde(rename = "damper_capacity_kNm")]
    pub damper_capacity_knm: Option<f64>,
    #[serde(rename = "post_fracture_energy_kNm")]
    pub post_fracture_energy_knm: Option<f64>,
    pub cumulative_ductility_limit: Option<f64>,
}

impl Story {
    pub fn mass_t(&self) -> f64 {
        self.weight_kn / GRAVITY
    }
}

/// The detail of a beam end, which sets its fatigue curve.
#[derive(Clone, Debug, PartialEq)]
pub enum Connection {
    Scallop,
    NoScallop,
    HighPerformance,
    /// The user's own, with the fatigue constant C that their tests support.
    Own {
        name: Arc<str>,
        constant: f64,
    },
}

impl Connection {
    /// From the least demanding to build to the most.
    pub const STANDARD: [Self; 3] = [Self::Scallop, Self::NoScallop, Self::HighPerformance];

    pub fn japanese_name(&self) -> &str {
        match self {
            Self::Scallop => "スカラップ有",
            Self::NoScallop => "ノンスカラップ",
            Self::HighPerformance => "高性能仕口",
            Self::Own { name, .. } => name,
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Scallop => "scallop",
            Self::NoScallop => "no_scallop",
            Self::HighPerformance => "high_performance",
            Self::Own { name, .. } => name,
        }
    }
}

impl Serialize for Connection {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Weld {
    Field,
    Shop,
}

impl Weld {
    pub fn name(self) -> &'static str {
        match self {
            Self::Field => "field",
            Self::Shop => "shop",
        }
    }
}

/// Which of a connection's two fatigue curves applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum CurveKind {
    /// About half the tested life.
    #[default]
    Design,
    /// The lower bound of the tests, with no margin.
    Experimental,
}

impl CurveKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Design => "design",
            Self::Experimental => "experimental",
        }
    }
}

/// All that decides how far a beam end may yield. Many ends share one.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct EndDetail {
    pub span_m: f64,
    pub connection: Connection,
    pub weld: Weld,
    pub curve: CurveKind,
    /// The strength that the analysis used for Mp.
    #[serde(rename = "yield_strength_MPa")]
    pub yield_strength_mpa: f64,
    /// Mp0/Mp: the full section's plastic moment over the analysis's.
    pub moment_ratio: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BeamEnd {
    pub name: String,
    /// The index of its story.
    pub story: usize,
    pub detail: EndDetail,
    /// θp, for tables that give rotations in place of ductility.
    pub yield_rotation_rad: Option<f64>,
    pub place: Option<Arc<EndPlace>>,
}

/// Where a beam end is on the drawings.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct EndPlace {
    /// The grid line that its beam runs along (通り).
    pub line: String,
    /// The crossing grid line, at the column that it is welded to.
    pub position: String,
    pub side: Side,
}

/// Which end of its beam an end is, on the elevation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Left,
    Right,
}

/// A pushover as its tables give it: in step order, with gravity steps and signs as they are.
#[derive(Clone, Debug, PartialEq)]
pub struct PushoverTable {
    pub steps: Vec<i64>,
    pub stories: Vec<StoryColumns>,
    /// By beam end, in the order of the beams, then by step. `None` without a beam-end table.
    pub ductility: Option<Vec<Vec<f64>>>,
}

impl PushoverTable {
    pub fn is_finite(&self) -> bool {
        let stories = self
            .stories
            .iter()
            .flat_map(|story| [&story.drift_m, &story.shear_kn].into_iter().chain(&story.damper_shear_kn));
        stories.chain(self.ductility.iter().flatten()).flatten().all(|value| value.is_finite())
    }

    pub fn retain_rows(&mut self, is_kept: &[bool]) {
        fn retain<T>(column: &mut Vec<T>, is_kept: &[bool]) {
            let mut is_kept = is_kept.iter();
            column.retain(|_| is_kept.next() == Some(&true));
        }
        retain(&mut self.steps, is_kept);
        let stories = self
            .stories
            .iter_mut()
            .flat_map(|story| [&mut story.drift_m, &mut story.shear_kn].into_iter().chain(&mut story.damper_shear_kn));
        stories.chain(self.ductility.iter_mut().flatten()).for_each(|column| retain(column, is_kept));
    }
}

/// One story's values, by step.
#[derive(Clone, Debug, PartialEq)]
pub struct StoryColumns {
    pub drift_m: Vec<f64>,
    /// Frame and dampers together.
    pub shear_kn: Vec<f64>,
    pub damper_shear_kn: Option<Vec<f64>>,
}
