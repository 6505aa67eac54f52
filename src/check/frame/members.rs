//! The checks of what the model leaves out: spans, panels, and the columns' rotation.

use serde::Serialize;

use super::pushover::{FramePushover, name_of};
use crate::frame::checks::StoryChecks;
use crate::frame::model::Model;
use crate::method::building::Story;

/// A story's largest ratios, each with the member that has it.
#[derive(Debug, Serialize)]
pub struct MemberRatios {
    pub story: String,
    pub span_ratio: f64,
    pub span_member: Option<String>,
    pub panel_ratio: f64,
    pub panel_member: Option<String>,
    /// A column hinge's plastic rotation over that at its peak strength.
    pub column_ratio: f64,
    pub column_member: Option<String>,
    pub axial_ratio: f64,
    pub yielded_fd: Option<String>,
    pub yielded_pipe: Option<String>,
    #[serde(skip)]
    pub checks: StoryChecks,
}

/// Each story's largest ratios in any pushover and under any earthquake.
pub fn envelope(model: &Model, stories: &[Story], pushovers: &[FramePushover]) -> Vec<MemberRatios> {
    let story = |(index, story): (usize, &Story)| {
        let limits = pushovers.iter().flat_map(|pushover| &pushover.limits);
        let checks = limits.map(|limits| limits.stories[index].ratios.checks);
        MemberRatios::of(model, &story.name, checks.fold(StoryChecks::default(), StoryChecks::worst))
    };
    stories.iter().enumerate().map(story).collect()
}

impl MemberRatios {
    pub fn of(model: &Model, story: &str, checks: StoryChecks) -> Self {
        Self {
            story: story.into(),
            span_ratio: checks.span_ratio.value,
            span_member: name_of(model, checks.span_ratio.member),
            panel_ratio: checks.panel_ratio.value,
            panel_member: name_of(model, checks.panel_ratio.member),
            column_ratio: checks.column_rotation_ratio.value,
            column_member: name_of(model, checks.column_rotation_ratio.member),
            axial_ratio: checks.axial_ratio.value,
            yielded_fd: name_of(model, checks.yielded_fd),
            yielded_pipe: name_of(model, checks.yielded_pipe),
            checks,
        }
    }
}
