//! One combination, and what the checks gave for it.

use std::sync::Arc;

use serde::Serialize;

use crate::base::error::{Error, Problem};
use crate::method::verdict::Verdict;

/// Indices into the plan's lists.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub pushover: usize,
    pub design: usize,
    pub earthquake: usize,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub case: Case,
    /// The swept factor, on top of the earthquake's own.
    pub scale: f64,
    /// NaN for a record that cannot be read.
    pub n2: f64,
    pub result: Result<Found, Arc<Error>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub vs_m_s: f64,
    pub verdict: Verdict,
    pub max_ratio: f64,
    pub limit_scale: f64,
    pub governing_story: usize,
    pub max_damper_ratio: Option<f64>,
    pub history: Option<History>,
}

/// Without a beam-end table, both numbers are NaN.
#[derive(Clone, Copy, Debug)]
pub struct History {
    pub verdict: Verdict,
    pub max_damage: f64,
    /// Infinite if nothing fractures as far as the search goes.
    pub fracture_scale: f64,
    /// Only for a run of the frame: `fracture_scale`, or else the scale at which it collapses first.
    pub frame_limit_scale: Option<f64>,
    pub governing_story: Option<usize>,
}

impl History {
    /// Of two directions.
    pub fn worse(self, other: Self) -> Self {
        let first_to_fail = if other.frame_limit_scale < self.frame_limit_scale { other } else { self };
        Self {
            verdict: self.verdict.max(other.verdict),
            fracture_scale: first_to_fail.fracture_scale,
            frame_limit_scale: first_to_fail.frame_limit_scale,
            ..if other.max_damage > self.max_damage { other } else { self }
        }
    }
}

/// A verdict, or an error. The order is from best to worst, and `ng` is worst: an error elsewhere cannot hide a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Ok,
    Incomplete,
    Error,
    Ng,
}

impl Mark {
    pub fn of(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Ok => Self::Ok,
            Verdict::Incomplete => Self::Incomplete,
            Verdict::Ng => Self::Ng,
        }
    }

    pub fn verdict(self) -> Option<Verdict> {
        [Verdict::Ok, Verdict::Incomplete, Verdict::Ng].into_iter().find(|verdict| Self::of(*verdict) == self)
    }

    pub fn as_str(self) -> &'static str {
        self.verdict().map_or("error", Verdict::as_str)
    }
}

impl Row {
    /// The scale at which the time history first fractures; infinite without a time history.
    pub fn fracture_scale(&self) -> f64 {
        self.result
            .as_ref()
            .ok()
            .and_then(|found| found.history)
            .map_or(f64::INFINITY, |history| history.fracture_scale)
    }

    /// The worse of the energy check and the time history.
    pub fn mark(&self) -> Mark {
        let both = |found: &Found| found.history.map_or(found.verdict, |history| history.verdict.max(found.verdict));
        self.result.as_ref().map_or(Mark::Error, |found| Mark::of(both(found)))
    }
}

/// An error on one line. It names no file, whose path would depend on where the program ran.
pub fn cause(error: &Error) -> String {
    let line = |Problem { place, cause, .. }: &Problem| {
        place.as_ref().map_or_else(|| cause.clone(), |place| format!("{place}: {cause}"))
    };
    error.problems().iter().map(line).collect::<Vec<_>>().join("; ").replace(char::is_control, " ")
}
