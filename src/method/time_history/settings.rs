//! What a project chooses about its time histories.

use serde::Serialize;

use super::shear_model::Damping;
use crate::method::fatigue::story_damage::Amplitudes;

/// A version keeps its results for good; a better model gets a new one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(into = "u8")]
pub enum ModelVersion {
    #[default]
    First,
    /// Takes gravity's share out of the ends' amplitudes, and has P-Δ unless that is turned off.
    Second,
}

impl From<ModelVersion> for u8 {
    fn from(version: ModelVersion) -> Self {
        match version {
            ModelVersion::First => 1,
            ModelVersion::Second => 2,
        }
    }
}

impl ModelVersion {
    pub fn amplitudes(self) -> Amplitudes {
        match self {
            Self::First => Amplitudes::AsPushed,
            Self::Second => Amplitudes::Cyclic,
        }
    }
}

/// A frame's own time history uses only the damping ratio.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settings {
    pub version: ModelVersion,
    pub p_delta: bool,
    pub damping: Damping,
}
