//! The one result of a check, from which every output is made.

use serde::Serialize;
use serde_json::Value;

use super::column_bases::ColumnBaseCheck;
use super::connections::ConnectionCheck;
use super::constants::FixedConstant;
use super::earthquakes::RecordSpectra;
use super::energy::EnergyCheck;
use super::input_summary::InputSummary;
use super::monitoring::MonitoringCheck;
use super::monitoring::inspection::Inspection;
use super::rare::RareCheck;
use super::responses::DamageCheck;
use super::rocking_wall::WallSizing;
use super::scope::Condition;
use super::time_history::TimeHistoryCheck;
use crate::base::input::InputFile;
use crate::base::notice::Notice;
use crate::base::text::Text;
use crate::method::coefficients::Constant;
use crate::method::verdict::Verdict;
use crate::project::FrontMatter;

/// The result of [`check`](crate::check()).
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    pub(crate) format: u32,
    pub(crate) program: &'static str,
    pub(crate) notice: Text,
    pub(crate) title: String,
    pub(crate) verdict: Verdict,
    /// Without one, `verdict` is `ok` only in that nothing failed.
    pub(crate) has_limits: bool,
    pub(crate) warnings: Vec<Notice>,
    pub(crate) not_checked: Vec<Notice>,
    pub(crate) energy: Vec<EnergyCheck>,
    pub(crate) rare: Vec<RareCheck>,
    pub(crate) time_history: Vec<TimeHistoryCheck>,
    pub(crate) damage: Vec<DamageCheck>,
    pub(crate) column_bases: Vec<ColumnBaseCheck>,
    pub(crate) connections: Vec<ConnectionCheck>,
    pub(crate) rocking_wall: Option<WallSizing>,
    pub(crate) monitoring: Vec<MonitoringCheck>,
    pub(crate) inspection: Option<Inspection>,
    pub(crate) records: Vec<RecordSpectra>,
    pub(crate) range_of_use: Vec<Condition>,
    pub(crate) input: InputSummary,
    pub(crate) report: FrontMatter,
    pub(crate) coefficients: Vec<Constant>,
    pub(crate) fingerprint: String,
    pub(crate) files: Vec<InputFile>,
    pub(crate) workings: Vec<FixedConstant>,
}

impl Outcome {
    /// The worst verdict of all checks. It says nothing of what [`Self::not_checked`] lists.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The energy check of each pushover under each earthquake.
    pub fn energy(&self) -> &[EnergyCheck] {
        &self.energy
    }

    /// The warnings, in English.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(|notice| notice.message.en.as_str())
    }

    /// What the project leaves unchecked, in English.
    pub fn not_checked(&self) -> impl Iterator<Item = &str> {
        self.not_checked.iter().map(|notice| notice.message.en.as_str())
    }

    /// Everything, as the text of `result.json`.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.to_value())
    }

    pub(crate) fn to_value(&self) -> Value {
        let mut value = serde_json::to_value(self).expect("a result has only text for keys");
        drop_workings(&mut value);
        value
    }

    /// One for each entry of each check; `None` for a calculation that has no limit to meet.
    pub(crate) fn verdicts(&self) -> Vec<Option<Verdict>> {
        let mut verdicts = Vec::new();
        verdicts.extend(self.energy.iter().map(|entry| Some(entry.verdict)));
        verdicts.extend(self.rare.iter().map(|entry| Some(entry.verdict)));
        verdicts.extend(self.time_history.iter().map(|entry| Some(entry.verdict)));
        verdicts.extend(self.damage.iter().map(|entry| Some(entry.verdict)));
        verdicts.extend(self.column_bases.iter().map(|entry| entry.verdict));
        verdicts.extend(self.connections.iter().map(|entry| entry.verdict));
        verdicts.extend(self.rocking_wall.as_ref().map(|_| None));
        verdicts.extend(self.monitoring.iter().map(|entry| Some(entry.verdict)));
        verdicts
    }

    /// While a warning waits for its answer, no entry may read `ok`.
    pub(crate) fn withhold_passes(&mut self) {
        let mut verdicts = vec![&mut self.verdict];
        verdicts.extend(self.energy.iter_mut().map(|entry| &mut entry.verdict));
        verdicts.extend(self.rare.iter_mut().map(|entry| &mut entry.verdict));
        verdicts.extend(self.time_history.iter_mut().map(|entry| &mut entry.verdict));
        verdicts.extend(self.damage.iter_mut().map(|entry| &mut entry.verdict));
        verdicts.extend(self.column_bases.iter_mut().filter_map(|entry| entry.verdict.as_mut()));
        verdicts.extend(self.connections.iter_mut().filter_map(|entry| entry.verdict.as_mut()));
        verdicts.extend(self.monitoring.iter_mut().map(|entry| &mut entry.verdict));
        verdicts.into_iter().for_each(|verdict| *verdict = Verdict::Incomplete.max(*verdict));
    }

    pub(crate) fn is_monitoring_only(&self) -> bool {
        self.verdicts().len() == self.monitoring.len()
    }

    /// The verdict to show: `None` if nothing was held against a limit.
    pub(crate) fn limit_verdict(&self) -> Option<Verdict> {
        (self.has_limits || self.verdict != Verdict::Ok).then_some(self.verdict)
    }
}

fn drop_workings(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.shift_remove("workings");
            fields.values_mut().for_each(drop_workings);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_workings),
        _ => {}
    }
}
