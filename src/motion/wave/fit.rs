//! How well a wave's response spectrum meets its target.

use std::ops::RangeInclusive;

use serde::Serialize;

use crate::method::earthquakes::duration::PSV_DAMPING;
use crate::motion::Record;
use crate::motion::spectrum::{log_spaced, pseudo_velocity};

/// Statistics of pSv over its target, at 5 % damping.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Fit {
    pub smallest_ratio: f64,
    pub mean_ratio: f64,
    pub coefficient_of_variation: f64,
}

impl Fit {
    pub const PERIODS_S: RangeInclusive<f64> = 0.1..=8.0;
    pub const MIN_RATIO: f64 = 0.85;
    pub const MEAN_TOLERANCE: f64 = 0.02;
    pub const MAX_VARIATION: f64 = 0.05;
    /// Other periods than the wave was fitted at, and close enough to show any dip.
    const PERIOD_COUNT: usize = 1000;

    pub fn of(record: &Record, target_m_s: impl Fn(f64) -> f64) -> Self {
        let periods_s = log_spaced(*Self::PERIODS_S.start(), *Self::PERIODS_S.end(), Self::PERIOD_COUNT);
        Self::of_ratios(&ratios(record, &periods_s, target_m_s))
    }

    /// From ratios by period.
    pub(super) fn of_ratios(by_period: &[(f64, f64)]) -> Self {
        let ratios =
            || by_period.iter().filter(|(period_s, _)| Self::PERIODS_S.contains(period_s)).map(|(_, ratio)| *ratio);
        let count = ratios().count() as f64;
        let mean_ratio = ratios().sum::<f64>() / count;
        let variance = ratios().map(|ratio| (ratio - mean_ratio).powi(2)).sum::<f64>() / count;
        let smallest_ratio = ratios().fold(f64::INFINITY, f64::min);
        Self { smallest_ratio, mean_ratio, coefficient_of_variation: variance.sqrt() / mean_ratio }
    }

    /// The largest share of its allowance that any of the three conditions uses.
    pub(super) fn misfit(&self) -> f64 {
        let shares = [
            (1.0 - self.smallest_ratio) / (1.0 - Self::MIN_RATIO),
            (1.0 - self.mean_ratio).abs() / Self::MEAN_TOLERANCE,
            self.coefficient_of_variation / Self::MAX_VARIATION,
        ];
        if shares.iter().all(|share| share.is_finite()) {
            shares.into_iter().fold(0.0, f64::max)
        } else {
            f64::INFINITY
        }
    }

    pub fn is_met(&self) -> bool {
        self.misfit() <= 1.0
    }
}

/// Each period, and pSv over its target there.
pub(super) fn ratios(record: &Record, periods_s: &[f64], target_m_s: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let responses = periods_s.iter().zip(pseudo_velocity(record, periods_s, PSV_DAMPING));
    responses.map(|(&period_s, psv)| (period_s, psv / target_m_s(period_s))).collect()
}
