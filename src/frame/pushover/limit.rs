//! A story's limit δu, and its curve up to there.

use super::{Ending, LAST_DRIFT_RAD, Push, Pushover};
use crate::frame::checks::StoryChecks;
use crate::frame::model::Model;

/// A short story's curve rises no higher than the even push's shear at this drift angle.
const STRENGTH_DRIFT_RAD: f64 = 0.02;
/// It goes on along its chord over this last share of the push.
const CHORD_SHARE: f64 = 0.1;

/// A place in a push, `share` of the way from the step before `step` to that step.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Reached {
    pub step: usize,
    pub share: f64,
}

impl Reached {
    /// Where a value by step first reaches `level`.
    pub fn first(steps: usize, value: impl Fn(usize) -> f64, level: f64) -> Option<Self> {
        let step = (0..steps).find(|step| value(*step) >= level)?;
        let share = step.checked_sub(1).map_or(1.0, |before| (level - value(before)) / (value(step) - value(before)));
        Some(Self { step, share })
    }

    pub fn of(self, value: impl Fn(usize) -> f64) -> f64 {
        value(self.step.saturating_sub(1)) * (1.0 - self.share) + value(self.step) * self.share
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// This beam end of the model reaches its μb.
    BeamEnd(usize),
    /// This member of the layout reaches its rotation at peak strength.
    Column(Option<usize>),
    /// The story reaches 1/20.
    LastDrift,
    /// The pushes ended early, with the story at no limit. It is at best incomplete.
    NotReached,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub drift_m: f64,
    pub cause: Cause,
    /// Whether it comes from the even push.
    pub is_from_even: bool,
    /// Its place in that push.
    pub reached: Reached,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StoryLimit {
    /// δu: the least of the beam limit, the column limit and 1/20.
    pub limit: Limit,
    /// With one, at most 2·Wp is available, with Wp taken at its drift.
    pub column_limit: Option<Limit>,
    /// Up to δu.
    pub checks: StoryChecks,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvePoint {
    pub drift_m: f64,
    pub frame_shear_kn: f64,
}

impl Push {
    /// Where the first story of any reaches a drift angle.
    pub fn at_leading_drift(&self, angle_rad: f64) -> Option<Reached> {
        Reached::first(self.last_step() + 1, |step| self.leading_drift_rad[step], angle_rad)
    }

    fn checks_at(&self, story: usize, at: Reached) -> StoryChecks {
        let checks = &self.stories[story].checks;
        checks[at.step.saturating_sub(1)].toward(checks[at.step], at.share)
    }

    fn end(&self) -> Reached {
        Reached { step: self.last_step(), share: 1.0 }
    }
}

impl Pushover {
    /// `limit_ductility` gives μb for an index of the model's beam ends.
    pub fn story_limit(&self, model: &Model, story: usize, limit_ductility: &dyn Fn(usize) -> f64) -> StoryLimit {
        let own = &self.push.stories[story];
        let (last_m, most_m) =
            (own.drift_m.iter().copied().fold(0.0, f64::max), LAST_DRIFT_RAD * model.layout.story_height_m(story));
        let is_short = last_m < 0.999 * most_m;
        let in_either = |find: &dyn Fn(&Push) -> Option<(Reached, Cause)>| {
            let within = |push: &Push, is_from_even: bool| {
                let (reached, cause) = find(push)?;
                let drift_m =
                    reached.of(|step| push.stories[story].drift_m[step]).max(if is_from_even { last_m } else { 0.0 });
                Some(Limit { drift_m, cause, is_from_even, reached })
            };
            within(&self.push, false).or_else(|| within(&self.even, true).filter(|_| is_short))
        };
        let beam_limit = in_either(&|push| {
            let ends = (0..model.beam_ends.len()).filter(|end| model.beam_ends[*end].story == story);
            let reaching = ends.filter_map(|end| {
                let ductility = &push.ductility[end];
                let strain = |step: usize| ductility[step].abs().max((ductility[step] - ductility[0]).abs());
                Some((Reached::first(ductility.len(), strain, limit_ductility(end))?, Cause::BeamEnd(end)))
            });
            reaching.reduce(|first, other| if other.0 < first.0 { other } else { first })
        });
        let column_limit = in_either(&|push| {
            let checks = &push.stories[story].checks;
            let reached = Reached::first(checks.len(), |step| checks[step].column_rotation_ratio.value, 1.0)?;
            Some((reached, Cause::Column(checks[reached.step].column_rotation_ratio.member)))
        });
        let furthest = match (is_short, self.even.ending) {
            (false, _) => {
                Limit { drift_m: last_m, cause: Cause::LastDrift, is_from_even: false, reached: self.push.end() }
            }
            (true, ending) => Limit {
                drift_m: self.even.stories[story].drift_m[self.even.last_step()].max(last_m),
                cause: if ending == Ending::LastDrift { Cause::LastDrift } else { Cause::NotReached },
                is_from_even: true,
                reached: self.even.end(),
            },
        };
        let limit = [column_limit, beam_limit]
            .into_iter()
            .flatten()
            .fold(furthest, |least, other| if other.drift_m <= least.drift_m { other } else { least });
        let checks = match limit.is_from_even {
            true => self.push.checks_at(story, self.push.end()).worst(self.even.checks_at(story, limit.reached)),
            false => self.push.checks_at(story, limit.reached),
        };
        StoryLimit { limit, column_limit, checks }
    }

    /// A story's frame curve up to 1/20. Where the push leaves it short, it goes on along its last chord, at most
    /// Kf, until it reaches the even push's shear at 1/50, and is level from there.
    pub fn story_curve(&self, model: &Model, story: usize) -> Vec<CurvePoint> {
        let (own, even) = (&self.push.stories[story], &self.even.stories[story]);
        let point = |step: usize| CurvePoint { drift_m: own.drift_m[step], frame_shear_kn: own.frame_shear_kn(step) };
        let last = (0..own.drift_m.len())
            .fold(0, |last, step| if own.drift_m[step] > own.drift_m[last] { step } else { last });
        let mut curve: Vec<CurvePoint> = (0..=last).map(point).collect();
        let (end, most_m) = (point(last), LAST_DRIFT_RAD * model.layout.story_height_m(story));
        if end.drift_m >= 0.999 * most_m {
            return curve;
        }
        let from = self
            .push
            .at_leading_drift((1.0 - CHORD_SHARE) * self.push.leading_drift_rad[self.push.last_step()])
            .unwrap_or(self.push.end());
        let run_m = end.drift_m - from.of(|step| own.drift_m[step]);
        let chord = if run_m > 0.0 {
            (end.frame_shear_kn - from.of(|step| own.frame_shear_kn(step))) / run_m
        } else {
            f64::INFINITY
        };
        let slope = chord.min(self.frame_stiffness_kn_m(story));
        let at_strength = self.even.at_leading_drift(STRENGTH_DRIFT_RAD).unwrap_or(self.even.end());
        let rise_kn = at_strength.of(|step| even.frame_shear_kn(step)) - end.frame_shear_kn;
        let mut corner = end;
        if rise_kn > 0.0 && slope > 0.0 {
            let drift_m = (end.drift_m + rise_kn / slope).min(most_m);
            corner = CurvePoint { drift_m, frame_shear_kn: end.frame_shear_kn + slope * (drift_m - end.drift_m) };
            curve.push(corner);
        }
        curve.extend((corner.drift_m < most_m).then_some(CurvePoint { drift_m: most_m, ..corner }));
        curve
    }
}
