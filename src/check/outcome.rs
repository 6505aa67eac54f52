//! The one result of a check, from which every output is made.

use serde::Serialize;
use serde_json::Value;

use super::checks::Checks;
use super::constants::FixedConstant;
use super::earthquakes::RecordSpectra;
use super::energy::EnergyCheck;
use super::input_summary::InputSummary;
use super::monitoring::inspection::Inspection;
use super::scope::Condition;
use crate::base::input::InputFile;
use crate::base::notice::Notice;
use crate::base::report_only::ReportOnly;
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
    /// Whether any entry was held against a limit. If none was, `ok` only means that nothing failed.
    pub(crate) has_limits: bool,
    pub(crate) warnings: Vec<Notice>,
    pub(crate) not_checked: Vec<Notice>,
    #[serde(flatten)]
    pub(crate) checks: Checks,
    pub(crate) inspection: Option<Inspection>,
    pub(crate) records: Vec<RecordSpectra>,
    pub(crate) range_of_use: Vec<Condition>,
    pub(crate) input: InputSummary,
    pub(crate) report: FrontMatter,
    pub(crate) coefficients: Vec<Constant>,
    pub(crate) fingerprint: String,
    pub(crate) files: Vec<InputFile>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub(crate) workings: ReportOnly<Vec<FixedConstant>>,
}

impl Outcome {
    /// The worst verdict of all checks. It says nothing of what [`Self::not_checked`] lists.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The energy check of each pushover under each earthquake.
    pub fn energy(&self) -> &[EnergyCheck] {
        &self.checks.energy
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
        serde_json::to_value(self).expect("a result has only text for keys, and hides what is for the report alone")
    }

    /// While a warning waits for its answer, no entry may read `ok`.
    pub(crate) fn withhold_passes(&mut self) {
        self.verdict = Verdict::Incomplete.max(self.verdict);
        self.checks.withhold_passes();
    }

    pub(crate) fn is_monitoring_only(&self) -> bool {
        self.checks.verdicts().len() == self.checks.monitoring.len()
    }

    /// The verdict to show: `None` if nothing was held against a limit.
    pub(crate) fn limit_verdict(&self) -> Option<Verdict> {
        (self.has_limits || self.verdict != Verdict::Ok).then_some(self.verdict)
    }
}
