//! A story's limit where tsuriai has analysed the frame itself (P), and what that analysis leaves open.

use super::balance::MissingEvidence;
use super::story_limit::{EndLimit, LimitKind, StoryLimit};
use crate::formula::Basis::Program;
use crate::formula::Num;
use crate::frame::checks::{MAX_PANEL_RATIO, MAX_SPAN_RATIO};
use crate::frame::pushover::Ending;
use crate::frame::pushover::limit::{self, Cause, Limit};
use crate::method::pushovers::load_case::{FramePush, LoadCase};
use crate::numeric::polyline::{RowPosition, interpolate};

/// The energy that a story can absorb before a column passes its peak strength, kN·m (P):  2·Wpc
/// Wpc: plastic energy up to the column limit, kN·m. It counts once each way, whatever n2 is.
pub fn column_capacity<N: Num>(plastic_energy: N) -> N {
    (N::of(2.0) * plastic_energy).cite(Program)
}

/// δu is the least of three drifts: where a beam end reaches μb, the column limit, and 1/20.
/// `limits` has each of the story's ends, in rising order.
pub fn story_limit(load_case: &LoadCase, frame: &FramePush, story: usize, limits: &[EndLimit]) -> StoryLimit {
    let limit_ductility = |end: usize| {
        limits.binary_search_by_key(&end, |own| own.index).map_or(f64::INFINITY, |at| limits[at].ductility)
    };
    let found = frame.pushover.story_limit(&frame.model, story, &limit_ductility);
    let Limit { drift_m, cause, is_from_even, reached } = found.limit;
    let push = if is_from_even { &frame.pushover.even } else { &frame.pushover.push };
    let used = |end: &usize| reached.of(|step| push.ductility[*end][step].abs()) / limit_ductility(*end);
    let nearest = || limits.iter().map(|end| end.index).max_by(|a, b| used(a).total_cmp(&used(b)));
    let (kind, end) = match cause {
        Cause::BeamEnd(end) => (LimitKind::BeamEnd, Some(end)),
        Cause::Column(_) => (LimitKind::Column, nearest()),
        Cause::LastDrift => (LimitKind::LastDrift, nearest()),
        Cause::NotReached => (LimitKind::NotReached, nearest()),
    };
    StoryLimit {
        kind,
        drift_m,
        point: position(load_case, story, &found.limit),
        end: end.map(|index| EndLimit { index, ductility: limit_ductility(index) }),
        estimate: None,
        in_frame: Some(found),
    }
}

/// Where a limit lies in the first push: at its last row, if only the even push reaches it.
pub fn position(load_case: &LoadCase, story: usize, limit: &Limit) -> RowPosition {
    let last = load_case.pushover.stories[story].last_point();
    if limit.is_from_even {
        last
    } else {
        RowPosition::on_the_way_to(limit.reached.step, limit.reached.share).earlier(last)
    }
}

/// The corners (drift in m, shear in kN) of a story's frame curve, from the first push's last row up to `drift_m`.
pub fn beyond_push(frame: &FramePush, story: usize, last_drift_m: f64, drift_m: f64) -> Vec<(f64, f64)> {
    let curve = frame.pushover.story_curve(&frame.model, story);
    let points: Vec<(f64, f64)> = curve.iter().map(|point| (point.drift_m, point.frame_shear_kn)).collect();
    let corners = points.iter().copied().filter(|(own_m, _)| last_drift_m < *own_m && *own_m < drift_m);
    corners.chain([(drift_m, interpolate(&points, drift_m))]).collect()
}

/// What the model leaves out, up to the story's limit. The designer's `cumulative_ductility_limit` covers braces and pipes.
pub fn missing_evidence(
    frame: &FramePush,
    story: usize,
    limit: &limit::StoryLimit,
    has_ductility_limit: bool,
) -> Vec<MissingEvidence> {
    let checks = &limit.checks;
    let has_ended_early = |ending: Ending| ending != Ending::LastDrift;
    let found = [
        (MissingEvidence::Braced, frame.model.is_braced(story) && !has_ductility_limit),
        (MissingEvidence::PipeColumnYields, checks.yielded_pipe.is_some() && !has_ductility_limit),
        (MissingEvidence::RankFdYields, checks.yielded_fd.is_some()),
        (MissingEvidence::SpanYields, checks.span_ratio.value > MAX_SPAN_RATIO),
        (MissingEvidence::PanelTooWeak, checks.panel_ratio.value > MAX_PANEL_RATIO),
        (
            MissingEvidence::PushEndedEarly,
            has_ended_early(frame.pushover.push.ending) || limit.limit.cause == Cause::NotReached,
        ),
        (
            MissingEvidence::BaseCapacityUnknown,
            story == 0 && frame.model.bases.can_yield() && frame.base_capacity_rad.is_none(),
        ),
        (
            MissingEvidence::BaseTurnsTooFar,
            frame.base_capacity_rad.is_some_and(|capacity_rad| checks.base_plastic_rotation_rad.value > capacity_rad),
        ),
    ];
    found.into_iter().filter_map(|(missing, applies)| applies.then_some(missing)).collect()
}
