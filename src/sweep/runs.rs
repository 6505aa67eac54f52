//! The frame's runs, kept so that a mixed design is judged without making them again.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::base::error::Problem;
use crate::frame::history::History;

/// Runs are kept up to this many beam ends in all (about 128 MB). The others are made again, to the same result.
const KEPT_ENDS: usize = 4_000_000;

/// All but `direction` are indices into the plan's lists.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunKey {
    pub frame: usize,
    pub earthquake: usize,
    pub direction: &'static str,
    pub scale: usize,
}

#[derive(Default)]
pub struct Runs(Mutex<BTreeMap<RunKey, Arc<History>>>);

impl Runs {
    pub fn get_or_run(
        &self,
        key: RunKey,
        run: impl FnOnce() -> Result<History, Problem>,
    ) -> Result<Arc<History>, Problem> {
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(history) = kept().get(&key) {
            return Ok(Arc::clone(history));
        }
        let history = Arc::new(run()?);
        let mut kept = kept();
        if kept.len() * history.ends.len().max(1) < KEPT_ENDS {
            kept.insert(key, Arc::clone(&history));
        }
        Ok(history)
    }
}
