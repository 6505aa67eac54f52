//! The check of each column base, as the result holds it.

mod words;
mod workings;

use serde::Serialize;

use super::frame_history::FrameHistoryCheck;
use super::remarks::Remarks;
use super::responses::DamageCheck;
use super::steps::Steps;
use super::time_history::TimeHistoryCheck;
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::method::coefficients::Coefficients;
use crate::method::column_bases::{
    self as method, BaseKind, MAX_STORIES, STRENGTH_DRIFT_RAD, STUDIED_DRIFT_RAD, WeakStory,
};
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::project::column_bases::{ColumnBase, DriftSource, PeakDrift};
use workings::Rotations;

#[derive(Debug, Serialize)]
pub struct ColumnBaseCheck {
    pub name: String,
    /// `None` without a capacity.
    pub verdict: Option<Verdict>,
    pub kind: BaseKind,
    pub plastic_rotation_rad: f64,
    pub capacity_rad: Option<f64>,
    pub ratio: Option<f64>,
    pub max_drift_rad: f64,
    pub max_drift_from: Option<DriftSource>,
    pub yield_drift_rad: f64,
    pub mechanism_drift_rad: Option<f64>,
    #[serde(flatten)]
    pub weak: Option<WeakStory>,
    /// `None` unless the base slips.
    pub slip_factor: Option<f64>,
    pub pushover: Option<String>,
    pub read_from_pushover: Vec<&'static str>,
    /// This and the cumulative rotation are upper estimates. Ogawa gives neither for a weak base.
    pub rotation_range_rad: Option<f64>,
    pub cumulative_rotation_rad: Option<f64>,
    pub advice: Vec<Text>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

impl ColumnBaseCheck {
    /// θp at another drift.
    pub fn rotation_at(&self, drift_rad: f64) -> f64 {
        self.slip_factor.unwrap_or(1.0)
            * method::plastic_rotation(drift_rad, self.yield_drift_rad, self.mechanism_drift_rad)
    }
}

/// Why a base does not pass.
enum Objection {
    OverCapacity {
        ratio: f64,
    },
    /// The drift comes from a result that does not pass.
    SourceNotOk,
    /// The pushover ends before the drift at which CB is read.
    ShortPushover {
        needed_rad: f64,
    },
}

impl Objection {
    fn verdict(&self) -> Verdict {
        match self {
            Self::OverCapacity { .. } => Verdict::Ng,
            Self::SourceNotOk | Self::ShortPushover { .. } => Verdict::Incomplete,
        }
    }
}

/// The results from which a base's drift may come.
#[derive(Clone, Copy)]
pub struct DriftSources<'a> {
    pub damage: &'a [DamageCheck],
    pub time_history: &'a [TimeHistoryCheck],
    pub frame_history: &'a [FrameHistoryCheck],
}

pub fn all(project: &Project, sources: DriftSources, remarks: &mut Remarks) -> Result<Vec<ColumnBaseCheck>, Problem> {
    let checked = |base: &ColumnBase| {
        let (drift_rad, of_source) = match &base.drift {
            PeakDrift::Given(drift_rad) => (*drift_rad, Verdict::Ok),
            PeakDrift::From(source) => drift_from(source, project, sources)
                .map_err(|problem| problem.at_key(format!("column_bases.{}.max_drift_from", base.name)))?,
        };
        remark(base, drift_rad, project.stories.len(), remarks);
        Ok(check(base, drift_rad, of_source, &project.coefficients))
    };
    project.column_bases.iter().map(checked).collect()
}

/// The first story's peak drift angle, and the verdict of the result that has it.
fn drift_from(source: &DriftSource, project: &Project, sources: DriftSources) -> Result<(f64, Verdict), Problem> {
    if let Some(name) = &source.response {
        let found = sources.damage.iter().find(|check| check.response == *name).and_then(|check| {
            let first = project.stories.first()?;
            let drift_mm = check.stories.iter().find(|row| row.story == first.name)?.peak_drift_mm?;
            Some((drift_mm / MM_PER_M / first.height_m, check.verdict))
        });
        let cause = text!(
            "the response `{name}` gives no drift of the first story",
            "応答 `{name}` には、最下層の層間変位がありません"
        );
        return found.ok_or_else(|| {
            Problem::new(
                cause,
                text!(
                    "name one whose table has story drifts, or give `max_drift_rad`",
                    "表に層間変位のある応答を指定するか、`max_drift_rad` を指定してください"
                ),
            )
        });
    }
    if let Some(found) = drift_of_frame(source, project, sources.frame_history) {
        return Ok(found);
    }
    let names = (source.pushover.as_ref(), source.earthquake.as_ref());
    let check = sources.time_history.iter().find(|check| (Some(&check.pushover), Some(&check.earthquake)) == names);
    check.and_then(|check| Some((check.stories.first()?.peak_drift_rad, check.verdict))).ok_or_else(|| {
        let fix = text!(
            "name an earthquake that has a `record`, and leave `time_history` on; or give `max_drift_rad`",
            "`record` のある地震動を指定して `time_history` を有効にしておくか、`max_drift_rad` を指定してください"
        );
        Problem::new(
            text!(
                "no time history is run for this pushover and earthquake",
                "この増分解析と地震動の組合せでは、時刻歴応答解析を行っていません"
            ),
            fix,
        )
    })
}

/// At the column that drifts most, in the run along the pushover's axis; with a cross record, in both runs.
fn drift_of_frame(source: &DriftSource, project: &Project, runs: &[FrameHistoryCheck]) -> Option<(f64, Verdict)> {
    let load_case = project.load_cases.iter().find(|load_case| Some(&load_case.name) == source.pushover.as_ref())?;
    let is_meant = |run: &&FrameHistoryCheck| {
        let is_along = load_case.axis.is_none_or(|axis| axis == run.direction);
        Some(&run.earthquake) == source.earthquake.as_ref() && (is_along || run.has_cross_record)
    };
    let drifts = runs.iter().filter(is_meant).map(|run| (run.stories[0].column_drift_rad, run.verdict));
    drifts.reduce(|one, other| (one.0.max(other.0), one.1.max(other.1)))
}

fn check(base: &ColumnBase, drift_rad: f64, of_source: Verdict, coefficients: &Coefficients) -> ColumnBaseCheck {
    let slip_factor = base.slip.then_some(coefficients.slip_base_factor);
    let Rotations { plastic_rad, ratio, range_rad, cumulative_rad, workings } =
        workings::write(base, drift_rad, slip_factor);
    let objections = objections(base, drift_rad, ratio, of_source);
    let worst = objections.iter().map(Objection::verdict).fold(Verdict::Ok, Verdict::max);
    ColumnBaseCheck {
        name: base.name.clone(),
        verdict: ratio.map(|_| worst),
        kind: base.kind,
        plastic_rotation_rad: plastic_rad,
        capacity_rad: base.capacity_rad,
        ratio,
        max_drift_rad: drift_rad,
        max_drift_from: if let PeakDrift::From(source) = &base.drift { Some(source.clone()) } else { None },
        yield_drift_rad: base.yield_drift_rad,
        mechanism_drift_rad: base.weak.map(|weak| weak.mechanism_drift_rad(base.yield_drift_rad)),
        weak: base.weak,
        slip_factor,
        pushover: base.pushover.clone(),
        read_from_pushover: base.read_from_pushover.clone(),
        rotation_range_rad: range_rad,
        cumulative_rotation_rad: cumulative_rad,
        advice: objections.iter().map(words::advice).collect(),
        workings: ReportOnly(workings),
    }
}

fn objections(base: &ColumnBase, drift_rad: f64, ratio: Option<f64>, of_source: Verdict) -> Vec<Objection> {
    let needed_rad = drift_rad.min(STRENGTH_DRIFT_RAD);
    let stops_short = base.pushed_to_rad.is_some_and(|reached_rad| reached_rad < needed_rad);
    let excess = ratio.filter(|ratio| Verdict::within(*ratio, 1.0) != Verdict::Ok);
    let objections = [
        excess.map(|ratio| Objection::OverCapacity { ratio }),
        (of_source != Verdict::Ok).then_some(Objection::SourceNotOk),
        stops_short.then_some(Objection::ShortPushover { needed_rad }),
    ];
    objections.into_iter().flatten().collect()
}

fn remark(base: &ColumnBase, drift_rad: f64, stories: usize, remarks: &mut Remarks) {
    if drift_rad > STUDIED_DRIFT_RAD {
        remarks.warnings.push(words::drift_out_of_range(&base.name, drift_rad));
    }
    if stories > MAX_STORIES {
        remarks.warnings.push(words::too_many_stories(&base.name, stories));
    }
    if base.capacity_rad.is_none() {
        remarks.not_checked.push(words::no_capacity(&base.name));
    }
}
