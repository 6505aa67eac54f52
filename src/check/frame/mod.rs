//! The frame that tsuriai has analysed, as the result holds it: what the model is, and what its pushovers found.

mod comparison;
pub mod hinges;
pub mod members;
mod model;
pub mod pushover;
mod reasons;
mod words;

use serde::Serialize;

use super::energy::EnergyCheck;
use super::remarks::Remarks;
use crate::base::error::Problem;
use crate::base::text::Text;
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::project::frame::Frame;
pub use comparison::Comparison;
use members::MemberRatios;
use model::ModelSummary;
use pushover::FramePushover;
use reasons::BaseCheck;

#[derive(Debug, Serialize)]
pub struct FrameCheck {
    /// Of the bases, where they can yield. All else that the model leaves out counts in the energy check.
    pub verdict: Option<Verdict>,
    /// Whether the energy check runs on these pushovers, and not on the project's own tables.
    pub carries_energy_check: bool,
    #[serde(flatten)]
    pub model: ModelSummary,
    /// By story, over all pushovers and earthquakes.
    pub envelope: Vec<MemberRatios>,
    pub base_check: BaseCheck,
    pub advice: Vec<Text>,
    pub pushovers: Vec<FramePushover>,
    /// Each of the project's own pushovers beside the frame's.
    pub comparisons: Vec<Comparison>,
}

/// `None` for a project without a frame.
pub fn check(project: &Project, energy: &[EnergyCheck], remarks: &mut Remarks) -> Result<Option<FrameCheck>, Problem> {
    project.frame.as_ref().map(|frame| of_frame(project, frame, energy, remarks)).transpose()
}

fn of_frame(
    project: &Project,
    frame: &Frame,
    energy: &[EnergyCheck],
    remarks: &mut Remarks,
) -> Result<FrameCheck, Problem> {
    let carries_energy_check = project.load_cases.iter().all(|load_case| load_case.frame.is_some());
    let own_energy = if carries_energy_check { energy } else { &[] };
    let mut pushovers = Vec::new();
    for load_case in &frame.load_cases {
        pushovers.extend(FramePushover::of(project, load_case, own_energy)?);
    }
    let comparisons = if carries_energy_check { Vec::new() } else { comparison::all(project, frame, energy, remarks) };
    let envelope = members::envelope(&frame.model, &project.stories, &pushovers);
    let base_check = BaseCheck::of(frame, &envelope);
    remarks.warnings.extend(reasons::concerns(&pushovers, &envelope, carries_energy_check).iter().map(words::warning));
    remarks.not_checked.extend(reasons::omissions(frame, &base_check).iter().map(words::not_checked));
    let objection = base_check.objection();
    Ok(FrameCheck {
        verdict: base_check.can_yield.then(|| objection.as_ref().map_or(Verdict::Ok, reasons::Objection::verdict)),
        carries_energy_check,
        model: ModelSummary::of(project, frame),
        advice: objection.iter().map(words::advice).collect(),
        envelope,
        base_check,
        pushovers,
        comparisons,
    })
}
