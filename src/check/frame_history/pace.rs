//! The progress of a case, whose number of runs is not known beforehand.

use std::sync::{Mutex, PoisonError};

use crate::frame::Progress;

/// A case mostly takes about this many runs. Later ones fill the bar ever more slowly.
const USUAL_RUNS: f64 = 8.0;
const USUAL_SHARE: f64 = 0.85;

pub struct Pace<'a> {
    /// This case's part of the whole.
    share: f64,
    progress: Progress<'a>,
    runs: Mutex<f64>,
}

impl<'a> Pace<'a> {
    pub fn new(share: f64, progress: Progress<'a>) -> Self {
        Self { share, progress, runs: Mutex::new(0.0) }
    }

    pub fn advance(&self, more_runs: f64) {
        let mut runs = self.runs.lock().unwrap_or_else(PoisonError::into_inner);
        (self.progress)(self.share * (done(*runs + more_runs) - done(*runs)));
        *runs += more_runs;
    }

    pub fn finish(self) {
        let runs = self.runs.into_inner().unwrap_or_else(PoisonError::into_inner);
        (self.progress)(self.share * (1.0 - done(runs)));
    }
}

fn done(runs: f64) -> f64 {
    if runs <= USUAL_RUNS {
        USUAL_SHARE * runs / USUAL_RUNS
    } else {
        1.0 - (1.0 - USUAL_SHARE) * (USUAL_RUNS / runs).powi(4)
    }
}
