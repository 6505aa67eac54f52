//! How far a story may drift: to where its first beam end reaches its limit ductility (L part 2.1a),
//! with tsuriai's own rules for falling branches and for pushovers that stop short (P).

use serde::Serialize;

use crate::formula::Basis::Program;
use crate::formula::Num;
use crate::frame;
use crate::method::coefficients::Coefficients;
use crate::method::fatigue;
use crate::method::pushovers::load_case::{LimitRemedy, LoadCase};
use crate::numeric::polyline::RowPosition;

/// What set a story's limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum LimitKind {
    BeamEnd,
    FallingBranch,
    /// The user's `limit_drift_mm`.
    Given,
    /// The user's `limit: estimate`.
    Estimate,
    /// A column of a frame reaches its rotation at peak strength.
    Column,
    /// A story of a frame drifts by 1/20, past which the model says nothing.
    LastDrift,
    /// The curve's last row: the limit lies somewhere beyond.
    NotReached,
}

#[derive(Clone, Copy, Debug)]
pub struct StoryLimit {
    pub kind: LimitKind,
    /// δu, the limit drift.
    pub drift_m: f64,
    /// The limit, or the curve's last row if the limit lies beyond that.
    pub point: RowPosition,
    /// The end that set the limit, or else the one nearest to its own limit.
    pub end: Option<EndLimit>,
    pub estimate: Option<Estimate>,
    /// For a frame: its column limit, and what the model leaves out up to δu.
    pub in_frame: Option<frame::pushover::limit::StoryLimit>,
}

/// The ductility at which one beam end fractures.
#[derive(Clone, Copy, Debug)]
pub struct EndLimit {
    /// Among the pushover's beam ends.
    pub index: usize,
    /// μb.
    pub ductility: f64,
}

/// Where in the pushover an end reaches its limit ductility.
#[derive(Clone, Copy)]
struct Fracture {
    point: RowPosition,
    end: EndLimit,
}

/// The story ductility at which an end would fracture, by `limit: estimate`.
struct EstimatedFracture {
    story_ductility: f64,
    end: EndLimit,
}

/// The share of its limit ductility that an end has reached.
struct UsedDuctility {
    share: f64,
    end: EndLimit,
}

/// How `limit: estimate` was solved.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub yield_drift_m: f64,
    pub story_ductility: f64,
}

/// A limit drift from another analysis, lowered for a long earthquake as μb is, m (P):  δu = δu0·n2^(−1/3)
/// δu0: the limit drift for n2 = 1, m. n2: duration factor.
pub fn given_limit_drift<N: Num>(drift: N, n2: N) -> N {
    (drift * n2.pow_ratio(-1, 3)).cite(Program)
}

/// The story's limit drift δu: where the first of its ends reaches its own μb (L part 2.1a). What the user
/// states about the limit counts only where the pushover does not show it (P).
pub fn story_limit(load_case: &LoadCase, story: usize, n2: f64, coefficients: &Coefficients) -> StoryLimit {
    let curve = &load_case.pushover.stories[story];
    let cycles = fatigue::story_cycles(coefficients.n1, n2);
    let limits: Vec<EndLimit> = load_case
        .ends_of(story)
        .map(|(index, end)| EndLimit { index, ductility: fatigue::limit_ductility(&end.detail, cycles) })
        .collect();
    if let Some(frame) = &load_case.frame {
        return super::frame_limit::story_limit(load_case, frame, story, &limits);
    }
    let from_table = limit_in_table(load_case, story, &limits);
    let has_ductility = load_case.pushover.ends.is_some();
    if has_ductility && from_table.kind != LimitKind::NotReached {
        return from_table;
    }
    let Some(stated) = stated_limit(load_case, story, n2, &limits, from_table) else { return from_table };
    if has_ductility {
        // The table itself shows that the ends last that far.
        return StoryLimit { drift_m: stated.drift_m.max(curve.last_drift_m()), ..stated };
    }
    // Without a beam-end table nothing shows that, so a stated limit may also cut the curve short.
    match RowPosition::reaching(&curve.drift_m[..=curve.last_row], stated.drift_m) {
        Some(point) if point <= from_table.point => StoryLimit { point, ..stated },
        _ if from_table.kind == LimitKind::FallingBranch => from_table,
        _ => stated,
    }
}

/// The limit as the pushover shows it: the first fracture, or a fall in the frame's shear if that comes earlier (P).
fn limit_in_table(load_case: &LoadCase, story: usize, limits: &[EndLimit]) -> StoryLimit {
    let curve = &load_case.pushover.stories[story];
    let ends =
        load_case.pushover.ends.iter().flat_map(|curves| limits.iter().map(|&end| (end, &curves[end.index].ductility)));
    let first_fracture = ends
        .clone()
        .filter_map(|(end, reached)| {
            Some(Fracture { point: RowPosition::reaching_in_rising(reached, end.ductility)?, end })
        })
        .reduce(|first, next| if next.point < first.point { next } else { first });
    let (kind, point) = match (first_fracture, curve.fallen) {
        (Some(fracture), Some(fallen)) if fallen < fracture.point => (LimitKind::FallingBranch, fallen),
        // An end can break while its story unloads, turned by the story above.
        (Some(fracture), _) => (LimitKind::BeamEnd, fracture.point.earlier(curve.last_point())),
        (None, Some(fallen)) => (LimitKind::FallingBranch, fallen),
        (None, None) => (LimitKind::NotReached, curve.last_point()),
    };
    let nearest_to_fracture = || {
        let used = ends.map(|(end, reached)| UsedDuctility { share: point.of(reached) / end.ductility, end });
        used.reduce(|most, next| if next.share > most.share { next } else { most }).map(|most| most.end)
    };
    let end =
        first_fracture.filter(|_| kind == LimitKind::BeamEnd).map(|fracture| fracture.end).or_else(nearest_to_fracture);
    StoryLimit { kind, drift_m: point.of(&curve.drift_m), point, end, estimate: None, in_frame: None }
}

/// The limit as the user states it (P): a given drift, or the estimate  δu = μs·δby
/// μs: the story's ductility at which F eq. 3-8 gives an end its μb. δby: the drift at which the first end yields, m.
fn stated_limit(
    load_case: &LoadCase,
    story: usize,
    n2: f64,
    limits: &[EndLimit],
    from_table: StoryLimit,
) -> Option<StoryLimit> {
    match load_case.statements[story].limit? {
        LimitRemedy::Given { drift_m } => {
            Some(StoryLimit { kind: LimitKind::Given, drift_m: given_limit_drift(drift_m, n2), ..from_table })
        }
        LimitRemedy::Estimate { yield_drift_m } => {
            let yield_drift_m = first_yield_drift_m(load_case, story).or(yield_drift_m)?;
            let solved = |&end: &EndLimit| {
                let alpha = fatigue::alpha(load_case.ends[end.index].detail.span_m);
                EstimatedFracture { story_ductility: fatigue::story_ductility_at(end.ductility, alpha), end }
            };
            let EstimatedFracture { story_ductility, end } = limits
                .iter()
                .map(solved)
                .reduce(|first, next| if next.story_ductility < first.story_ductility { next } else { first })?;
            Some(StoryLimit {
                kind: LimitKind::Estimate,
                drift_m: story_ductility * yield_drift_m,
                end: Some(end),
                estimate: Some(Estimate { yield_drift_m, story_ductility }),
                ..from_table
            })
        }
    }
}

/// The story's drift when its first end yields. `None` if the table shows no end turning.
pub fn first_yield_drift_m(load_case: &LoadCase, story: usize) -> Option<f64> {
    let (curve, ends) = (&load_case.pushover.stories[story], load_case.pushover.ends.as_ref()?);
    let drifts = load_case.ends_of(story).map(|(index, _)| curve.drift_at_ductility(&ends[index].ductility, 1.0));
    drifts.filter(|drift| drift.is_finite()).reduce(f64::min)
}
