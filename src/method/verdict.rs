//! The outcome of a check.

use serde::Serialize;

/// The outcome of a check. The order is from best to worst, so the worst of many is their `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Every limit is met.
    Ok,
    /// The input does not tell enough to decide. This is not a pass.
    Incomplete,
    /// A limit is exceeded.
    Ng,
}

impl Verdict {
    /// `Ok` if `demand` ≤ `limit`. A NaN never passes.
    pub(crate) fn within(demand: f64, limit: f64) -> Self {
        if demand <= limit { Self::Ok } else { Self::Ng }
    }

    /// The worst of `verdicts`. Nothing checked is no pass.
    pub(crate) fn worst(verdicts: impl IntoIterator<Item = Self>) -> Self {
        verdicts.into_iter().max().unwrap_or(Self::Incomplete)
    }

    /// The word in `result.json`: `ok`, `incomplete` or `ng`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Incomplete => "incomplete",
            Self::Ng => "ng",
        }
    }
}
