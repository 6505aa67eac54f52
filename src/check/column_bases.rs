//! The check of each column base, as the result holds it.

use serde::Serialize;

use super::connections::symbols::base as sym;
use super::responses::DamageCheck;
use super::time_history::TimeHistoryCheck;
use super::{Remarks, Steps};
use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::report_only::ReportOnly;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::formula::{Basis, Rounding, Sheet, Term};
use crate::method::coefficients::Coefficients;
use crate::method::column_bases::{
    self as method, BaseKind, MAX_STORIES, STRENGTH_DRIFT_RAD, STUDIED_DRIFT_RAD, WeakStory,
};
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::project::column_bases::{ColumnBase, DriftSource, PeakDrift};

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
    /// Upper estimates. O gives none for a weak base.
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

/// The results from which a base's drift may come.
#[derive(Clone, Copy)]
pub struct DriftSources<'a> {
    pub damage: &'a [DamageCheck],
    pub time_history: &'a [TimeHistoryCheck],
}

pub fn all(project: &Project, sources: DriftSources, remarks: &mut Remarks) -> Result<Vec<ColumnBaseCheck>, Problem> {
    let checked = |base: &ColumnBase| {
        let (drift_rad, of_source) = match &base.drift {
            PeakDrift::Given(drift_rad) => (*drift_rad, Verdict::Ok),
            PeakDrift::From(source) => drift_from(source, project, sources)
                .map_err(|problem| problem.at(format!("column_bases.{}.max_drift_from", base.name)))?,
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
        let cause = format!("the response `{name}` gives no drift of the first story");
        return found
            .ok_or_else(|| Problem::new(cause, "name one whose table has story drifts, or give `max_drift_rad`"));
    }
    let names = (source.pushover.as_ref(), source.earthquake.as_ref());
    let check = sources.time_history.iter().find(|check| (Some(&check.pushover), Some(&check.earthquake)) == names);
    check.and_then(|check| Some((check.stories.first()?.peak_drift_rad, check.verdict))).ok_or_else(|| {
        let fix = "name an earthquake that has a `record`, and leave `time_history` on; or give `max_drift_rad`";
        Problem::new("no time history is run for this pushover and earthquake", fix)
    })
}

fn check(base: &ColumnBase, drift_rad: f64, of_source: Verdict, coefficients: &Coefficients) -> ColumnBaseCheck {
    let (sheet, mut workings) = (Sheet::default(), Steps::new());
    let slip_factor = base.slip.then_some(coefficients.slip_base_factor);
    let rotation = write_rotation(&sheet, base, drift_rad, slip_factor);
    let ratio = base.capacity_rad.map(|capacity| {
        sheet
            .define_rounded(sym::RATIO, Basis::Program, Rounding::Up, rotation / sheet.var(sym::CAPACITY, capacity))
            .value()
    });
    workings.insert("rotation", sheet.take());
    let range = base.weak.is_none().then(|| sheet.define(sym::RANGE, Basis::Ogawa, rotation * method::MAX_RANGE));
    let cumulative = range.map(|range| sheet.define(sym::CUMULATIVE, Basis::Ogawa, range * method::MAX_INCREMENTS));
    workings.insert("companions", sheet.take());

    let objections = objections(base, drift_rad, ratio, of_source);
    let worst = objections.iter().map(|(verdict, _)| *verdict).fold(Verdict::Ok, Verdict::max);
    ColumnBaseCheck {
        name: base.name.clone(),
        verdict: ratio.map(|_| worst),
        kind: base.kind,
        plastic_rotation_rad: rotation.value(),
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
        rotation_range_rad: range.map(Term::value),
        cumulative_rotation_rad: cumulative.map(Term::value),
        advice: objections.into_iter().map(|(_, advice)| advice).collect(),
        workings: ReportOnly(workings),
    }
}

fn write_rotation<'a>(sheet: &'a Sheet, base: &ColumnBase, drift_rad: f64, slip_factor: Option<f64>) -> Term<'a> {
    let yield_drift = sheet.var(sym::YIELD_DRIFT, base.yield_drift_rad);
    let mechanism = base.weak.map(|weak| {
        let second = method::second_stiffness(sheet.var(sym::COLUMN_SHARE, weak.column_share));
        let second = sheet.define(sym::SECOND_STIFFNESS, Basis::Ogawa, second);
        let at_yield = sheet.var(sym::YIELD_SHEAR, weak.yield_shear_coefficient);
        let ultimate = sheet.var(sym::ULTIMATE_SHEAR, weak.ultimate_shear_coefficient);
        sheet.define(
            sym::MECHANISM_DRIFT,
            Basis::Ogawa,
            method::mechanism_drift(yield_drift, at_yield, ultimate, second),
        )
    });
    let rotation = method::plastic_rotation(sheet.var(sym::DRIFT, drift_rad), yield_drift, mechanism);
    let rotation = slip_factor.map_or(rotation, |factor| sheet.var(Coefficients::SLIP_BASE, factor) * rotation);
    sheet.define(sym::ROTATION, Basis::Ogawa, rotation)
}

/// Each reason for which the base does not pass, with what would change it.
fn objections(base: &ColumnBase, drift_rad: f64, ratio: Option<f64>, of_source: Verdict) -> Vec<(Verdict, Text)> {
    let incomplete_if = |holds: bool| if holds { Verdict::Incomplete } else { Verdict::Ok };
    let (times, needed) = (rounding::ratio(ratio.unwrap_or(0.0)), drift_rad.min(STRENGTH_DRIFT_RAD));
    let objections = [
        (
            ratio.map_or(Verdict::Ok, |ratio| Verdict::within(ratio, 1.0)),
            text!(
                "The base must turn {times} times as far as it can. Choose a more ductile or a stronger base, or lessen the first story's drift.",
                "保有塑性回転角の {times} 倍の回転が必要です。変形性能または耐力の高い柱脚とするか、最下層の変形を抑えてください。",
            ),
        ),
        (
            incomplete_if(of_source != Verdict::Ok),
            text!(
                "The drift comes from a result that does not pass, and may be larger once beams fracture. Settle that result first.",
                "層間変位角の参照元の結果が OK ではなく、実際の変形はこれより大きい可能性があります。先に参照元の検定を満足させてください。",
            ),
        ),
        (
            incomplete_if(base.pushed_to_rad.is_some_and(|reached| reached < needed)),
            text!(
                "The pushover stops before the first story drifts by {needed:.4} rad, so CB may be too small. Push further, or give `ultimate_shear_coefficient`.",
                "増分解析が最下層の層間変位角 {needed:.4} rad に達しておらず、CB が過小の可能性があります。解析を先まで行うか、ultimate_shear_coefficient を指定してください。",
            ),
        ),
    ];
    objections.into_iter().filter(|(verdict, _)| *verdict != Verdict::Ok).collect()
}

fn remark(base: &ColumnBase, drift_rad: f64, stories: usize, remarks: &mut Remarks) {
    let (name, drift) = (&base.name, rounding::short(drift_rad, 4));
    if drift_rad > STUDIED_DRIFT_RAD {
        let message = text!(
            "{name}: the drift angle of {drift} rad is beyond the 0 to {STUDIED_DRIFT_RAD} rad for which the column-base formulas were found.",
            "{name}：層間変位角 {drift} rad は、柱脚の評価式が検証された範囲（0〜{STUDIED_DRIFT_RAD} rad）を超えています。",
        );
        remarks.warnings.push(Notice::new(NoticeKind::ColumnBaseDrift, &[name], message));
    }
    if stories > MAX_STORIES {
        let message = text!(
            "{name}: the building has {stories} stories, and the column-base formulas were found for up to {MAX_STORIES}.",
            "{name}：層数 {stories} は、柱脚の評価式が検証された範囲（{MAX_STORIES} 層まで）を超えています。",
        );
        remarks.warnings.push(Notice::new(NoticeKind::ColumnBaseStories, &[name], message));
    }
    if base.capacity_rad.is_none() {
        let message = text!(
            "{name}: the base's rotation against its capacity. Give `capacity_rad` to check it.",
            "{name}：柱脚の塑性回転角の検定。検定するには capacity_rad を指定します。",
        );
        remarks.not_checked.push(Notice::new(NoticeKind::ColumnBase, &[name], message));
    }
}
