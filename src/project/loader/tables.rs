//! What the sections that read tables share.

use schemars::JsonSchema;
use serde::Deserialize;

use super::plausible::PlausibleRange;
use super::{Key, Loader};
use crate::base::error::{Error, Problem};
use crate::base::input::Inputs;
use crate::base::text::Phrase;
use crate::table::TableColumn;
use crate::table::columns::*;

/// Names that tables have, but that are not to be checked.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct IgnoreKeys {
    /// Such as basements and penthouses.
    #[serde(default)]
    pub stories: Vec<String>,
    /// Such as pinned ends.
    #[serde(default)]
    pub ends: Vec<String>,
}

/// The columns of stories, beams, pushovers and histories, for showing what a file holds.
pub fn known_columns() -> Vec<TableColumn> {
    let series = [STEP, TIME, DRIFT, DRIFT_ANGLE, DISPLACEMENT, SHEAR, DAMPER_SHEAR, ACCELERATION];
    let ends = [DUCTILITY, CUMULATIVE_DUCTILITY, ROTATION, PLASTIC_ROTATION];
    [
        &series[..],
        &ends,
        &crate::project::building::beams::COLUMNS,
        &crate::project::building::stories::COLUMNS,
        &crate::project::connections::charpy::COLUMNS,
        &crate::project::connections::cyclic_tests::LOADS,
        &crate::project::time_history::springs::columns(),
    ]
    .concat()
}

impl Loader<'_> {
    /// Runs a table reader, and notes its problems and warnings. `key` names the table.
    pub fn reading<T>(&mut self, key: &Key, read: impl FnOnce(&Inputs, &mut Vec<Problem>) -> T) -> T {
        let mut problems = Vec::new();
        let value = read(self.inputs, &mut problems);
        self.take(key, Error::unless_empty(problems));
        self.inputs.take_warnings().into_iter().for_each(|notice| self.warn(notice));
        value
    }

    /// Notes a problem; one that names no file is placed at `key`.
    pub fn report(&mut self, key: &Key, problem: Problem) {
        self.take::<()>(key, Err(problem));
    }

    /// Warns of an unusual value, or refuses an impossible one where `locate` places it.
    pub fn judge(
        &mut self,
        key: &Key,
        plausible: &PlausibleRange,
        value: f64,
        subject: impl Phrase,
        locate: impl FnOnce(Problem) -> Problem,
    ) {
        if let Some(Some(warning)) = self.take(key, plausible.judge(value, subject).map_err(locate)) {
            self.warn(warning);
        }
    }
}
