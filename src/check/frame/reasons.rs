//! What a frame's pushovers give cause to say: on its bases, its panels and its twist, and on what is never checked.

use serde::Serialize;

use super::members::MemberRatios;
use super::pushover::{FramePushover, PushedStory, name_of};
use crate::frame::assumptions::Bases;
use crate::frame::checks::{StoryChecks, WARNED_ECCENTRICITY, WARNED_PANEL_RATIO};
use crate::method::verdict::Verdict;
use crate::project::frame::Frame;

/// The largest values at any column's foot, in any pushover, up to the limits.
#[derive(Debug, Serialize)]
pub struct BaseCheck {
    pub can_yield: bool,
    /// The resultant of both axes.
    #[serde(rename = "moment_kNm")]
    pub moment_knm: f64,
    pub moment_member: Option<String>,
    /// `None` for bases that cannot yield.
    pub plastic_rotation_rad: Option<f64>,
    pub rotation_member: Option<String>,
    pub capacity_rad: Option<f64>,
    pub ratio: Option<f64>,
}

/// Why yielding bases do not pass.
pub enum Objection {
    CapacityUnknown { rotation_rad: f64 },
    OverCapacity { rotation_rad: f64, ratio: f64 },
}

/// A cause for a warning. The names are the stories'.
pub enum Concern<'a> {
    PanelYields {
        stories: Vec<&'a str>,
        largest: &'a MemberRatios,
    },
    Eccentric {
        axis: &'static str,
        stories: Vec<&'a str>,
        largest: f64,
    },
    /// The project's tables carry the verdict, and the energy check on this pushover of the frame is no pass.
    DoesNotPass {
        pushover: &'a str,
        earthquakes: Vec<&'a str>,
        verdict: Verdict,
        ratio: f64,
    },
}

/// Something that the frame's analysis never checks.
pub enum Omission<'a> {
    ShearAndBuckling,
    Bases(&'a BaseCheck),
    PinnedBases,
    /// The girders' names.
    HingesUnderStandingColumns(Vec<&'a str>),
}

impl BaseCheck {
    pub fn of(frame: &Frame, envelope: &[MemberRatios]) -> Self {
        let checks = envelope.iter().map(|story| story.checks).fold(StoryChecks::default(), StoryChecks::worst);
        let (moment, rotation) = (checks.base_moment_knm, checks.base_plastic_rotation_rad);
        let can_yield = frame.assumptions.bases.can_yield();
        Self {
            can_yield,
            moment_knm: moment.value,
            moment_member: name_of(&frame.model, moment.member),
            plastic_rotation_rad: can_yield.then_some(rotation.value),
            rotation_member: name_of(&frame.model, rotation.member),
            capacity_rad: frame.base_capacity_rad,
            ratio: frame.base_capacity_rad.map(|capacity_rad| rotation.value / capacity_rad),
        }
    }

    pub fn objection(&self) -> Option<Objection> {
        let rotation_rad = self.plastic_rotation_rad?;
        match self.ratio {
            None => Some(Objection::CapacityUnknown { rotation_rad }),
            Some(ratio) if Verdict::within(ratio, 1.0) == Verdict::Ok => None,
            Some(ratio) => Some(Objection::OverCapacity { rotation_rad, ratio }),
        }
    }
}

impl Objection {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::CapacityUnknown { .. } => Verdict::Incomplete,
            Self::OverCapacity { .. } => Verdict::Ng,
        }
    }
}

pub fn concerns<'a>(
    pushovers: &'a [FramePushover],
    envelope: &'a [MemberRatios],
    carries_energy_check: bool,
) -> Vec<Concern<'a>> {
    let mut concerns = Vec::from_iter(yielding_panels(envelope));
    // Both signs of loading have one eccentricity.
    concerns.extend(pushovers.chunk_by(|a, b| a.hinges.axis == b.hinges.axis).filter_map(|pair| eccentric(&pair[0])));
    if !carries_energy_check {
        concerns.extend(pushovers.iter().filter_map(not_passing));
    }
    concerns
}

fn yielding_panels(envelope: &[MemberRatios]) -> Option<Concern<'_>> {
    let yielding = envelope.iter().filter(|story| story.panel_ratio > WARNED_PANEL_RATIO);
    let largest = yielding.clone().max_by(|a, b| a.panel_ratio.total_cmp(&b.panel_ratio))?;
    Some(Concern::PanelYields { stories: yielding.map(|story| story.story.as_str()).collect(), largest })
}

fn eccentric(pushover: &FramePushover) -> Option<Concern<'_>> {
    let over: Vec<&PushedStory> =
        pushover.stories.iter().filter(|story| story.eccentricity > WARNED_ECCENTRICITY).collect();
    Some(Concern::Eccentric {
        axis: pushover.hinges.axis.name(),
        largest: over.iter().map(|story| story.eccentricity).reduce(f64::max)?,
        stories: over.iter().map(|story| story.story.as_str()).collect(),
    })
}

fn not_passing(pushover: &FramePushover) -> Option<Concern<'_>> {
    let open = pushover.limits.iter().filter(|limits| limits.energy_result != Verdict::Ok);
    let earthquakes: Vec<&str> = open.clone().filter_map(|limits| limits.earthquake.as_deref()).collect();
    (!earthquakes.is_empty()).then(|| Concern::DoesNotPass {
        pushover: &pushover.pushover,
        earthquakes,
        verdict: Verdict::worst(open.clone().map(|limits| limits.energy_result)),
        ratio: open.map(|limits| limits.energy_ratio).fold(0.0, f64::max),
    })
}

pub fn omissions<'a>(frame: &'a Frame, bases: &'a BaseCheck) -> Vec<Omission<'a>> {
    let members = &frame.model.layout.members;
    let girders: Vec<&str> =
        frame.model.girders_under_standing_columns().into_iter().map(|girder| members[girder].name.as_str()).collect();
    let of_bases = match frame.assumptions.bases {
        Bases::Pinned => Some(Omission::PinnedBases),
        _ => (!bases.can_yield).then_some(Omission::Bases(bases)),
    };
    let standing = (!girders.is_empty()).then_some(Omission::HingesUnderStandingColumns(girders));
    [Some(Omission::ShearAndBuckling), of_bases, standing].into_iter().flatten().collect()
}
