//! The member of a frame that an objection is about, so that the designer knows which one to change.

use super::case::Case;
use super::reasons::Objection;
use crate::base::error::some_of;
use crate::base::text::{Text, text};
use crate::frame::pushover::Ending;
use crate::frame::pushover::limit::{Cause, StoryLimit};
use crate::method::energy::balance::MissingEvidence;
use crate::method::pushovers::load_case::FramePush;

/// Names one member for each of the objection's stories. `None` for tables, and where no member is at fault.
pub fn hint(case: &Case, objection: &Objection) -> Option<Text> {
    let frame = case.load_case.frame.as_ref()?;
    let (stories, evidence) = match objection {
        Objection::Column { stories } => (stories, None),
        Objection::Missing { evidence: MissingEvidence::PushEndedEarly, .. } => return early_end(frame),
        Objection::Missing { evidence, stories } => (stories, Some(*evidence)),
        _ => return None,
    };
    let all = case.project.stories.iter().zip(&case.capacity.stories);
    let limits =
        all.filter(|(story, _)| stories.contains(&story.name.as_str())).filter_map(|(_, own)| own.limit.in_frame);
    let names: Vec<&str> =
        limits.filter_map(|limit| member(&limit, evidence)).map(|index| name(frame, index)).collect();
    (!names.is_empty())
        .then(|| text!("Begin with {names}.", "まず {names} を見直してください。", names = some_of(&names)))
}

/// Without `evidence`, the column that sets the story's column limit.
fn member(limit: &StoryLimit, evidence: Option<MissingEvidence>) -> Option<usize> {
    match (evidence, limit.column_limit.map(|limit| limit.cause)) {
        (None, Some(Cause::Column(member))) => member,
        (Some(MissingEvidence::RankFdYields), _) => limit.checks.yielded_fd,
        (Some(MissingEvidence::SpanYields), _) => limit.checks.span_ratio.member,
        (Some(MissingEvidence::PanelTooWeak), _) => limit.checks.panel_ratio.member,
        (Some(MissingEvidence::BaseTurnsTooFar), _) => limit.checks.base_plastic_rotation_rad.member,
        _ => None,
    }
}

fn early_end(frame: &FramePush) -> Option<Text> {
    [&frame.pushover.push, &frame.pushover.even].into_iter().find_map(|push| match push.ending {
        Ending::LastDrift => None,
        Ending::ColumnCrushed { member } => Some(text!(
            "Column {name} reached 0.9.",
            "柱 {name} の軸力比が 0.9 に達しました。",
            name = name(frame, member)
        )),
        Ending::NotConverged { member } => Some(text!(
            "No equilibrium was found at {name}.",
            "{name} で解が収束しませんでした。",
            name = name(frame, member)
        )),
    })
}

fn name(frame: &FramePush, member: usize) -> &str {
    &frame.model.layout.members[member].name
}
