//! The time-history cross-check of each pushover under each record, as the result holds it.

mod case;
pub mod reasons;
pub mod words;
mod workings;

use rayon::prelude::*;
use serde::Serialize;

use super::energy::{EnergyCheck, capacity};
use super::remarks::Remarks;
use crate::base::error::Problem;
use crate::base::notice::Notice;
use crate::base::report_only::ReportOnly;
use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::method::energy::balance::MissingEvidence;
use crate::method::fatigue::story_damage::DamageDoubt;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::time_history::modelling::Modelling;
use crate::method::time_history::settings::ModelVersion;
use crate::method::time_history::shear_model::search::Sample;
use crate::method::time_history::shear_model::step::MAX_STEPS;
use crate::method::time_history::shear_model::trace::Energies;
use crate::method::time_history::shear_model::{DampingStiffness, Ground, Reversals, Run, ShearModel};
use crate::method::time_history::{CrossCheck, Outcome};
use crate::method::verdict::Verdict;
use crate::motion::Record;
use crate::project::Project;
use case::Case;
use workings::Workings;

/// About how many instants of the energy balance the result keeps.
const BALANCE_ROWS: usize = 120;

#[derive(Debug, Serialize)]
pub struct TimeHistoryCheck {
    pub pushover: String,
    pub earthquake: String,
    pub verdict: Verdict,
    /// `None` without a beam-end table.
    pub max_damage: Option<f64>,
    /// The smallest factor on the earthquake, on top of `scale`, at which `max_damage` reaches 1.
    pub fracture_scale: Option<f64>,
    pub governing_story: Option<String>,
    pub governing_end: Option<String>,
    pub max_drift_rad: f64,
    pub scale: f64,
    pub energy_check: OtherAnswer,
    /// Why the two checks differ on whether a beam end fractures, if they do.
    pub disagreement: Option<Text>,
    pub advice: Vec<Text>,
    /// The version of the shear model.
    pub model: ModelVersion,
    pub p_delta: bool,
    pub own_springs: bool,
    pub column_given: bool,
    /// How much of the column's EI the pushover admits; 0 for a pure shear model.
    pub column_share: f64,
    pub period_s: f64,
    pub damping_ratio: f64,
    pub damping_stiffness: DampingStiffness,
    pub time_step_s: f64,
    /// The largest gap in the energy balance, over the largest input.
    pub balance_error: f64,
    pub stories: Vec<StoryResponse>,
    /// From the start to the end of the free vibration.
    pub balance: Vec<BalanceRow>,
    /// The runs of the search for `fracture_scale`.
    #[serde(skip)]
    pub samples: Vec<Sample>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Workings>,
}

#[derive(Debug, Serialize)]
pub struct OtherAnswer {
    pub verdict: Verdict,
    pub max_ratio: f64,
    /// For the frames alone; `None` if a story's frame lacks evidence.
    pub limit_scale: Option<f64>,
    pub governing_story: String,
}

impl OtherAnswer {
    fn of(energy: &EnergyCheck) -> Self {
        let mut missing = energy.stories.iter().flat_map(|story| &story.missing_evidence);
        Self {
            verdict: energy.verdict,
            max_ratio: energy.max_ratio,
            limit_scale: missing.all(MissingEvidence::is_of_dampers).then_some(energy.limit_scale),
            governing_story: energy.governing_story.clone(),
        }
    }

    pub fn worst_of(checks: &[&EnergyCheck]) -> Option<Self> {
        checks.iter().map(|check| Self::of(check)).reduce(|one, other| Self {
            verdict: one.verdict.max(other.verdict),
            limit_scale: one.limit_scale.zip(other.limit_scale).map(|(one, other)| one.min(other)),
            ..if other.max_ratio > one.max_ratio { other } else { one }
        })
    }
}

#[derive(Debug, Serialize)]
pub struct StoryResponse {
    pub story: String,
    pub verdict: Verdict,
    pub damage: Option<f64>,
    pub governing_end: Option<String>,
    pub doubts: Vec<DamageDoubt>,
    pub peak_drift_mm: f64,
    pub peak_drift_rad: f64,
    pub residual_drift_mm: f64,
    #[serde(rename = "frame_plastic_energy_kNm")]
    pub frame_plastic_knm: f64,
    #[serde(rename = "damper_plastic_energy_kNm")]
    pub damper_plastic_knm: f64,
}

#[derive(Debug, Serialize)]
pub struct BalanceRow {
    pub time_s: f64,
    #[serde(flatten)]
    pub energies: Energies,
}

/// Prepares the shear model of `load_case` to run under `record`, unless that would take too many steps.
pub fn run<'a>(model: &'a ShearModel, load_case: &LoadCase, record: &'a Record) -> Result<Run<'a>, Problem> {
    Run::new(model, Ground { dt_s: record.dt_s, acceleration_m_s2: &record.acceleration_m_s2 }).ok_or_else(|| {
        let (period, duration) = (model.period_s, record.duration_s());
        let cause = text!("the time history would take over {MAX_STEPS} steps, at a period of {period:.3} s and a record of {duration:.0} s", "周期 {period:.3} 秒、継続時間 {duration:.0} 秒では、時刻歴応答解析が {MAX_STEPS} ステップを超えます");
        let fix = text!("check the units of the springs and the record's time step; soften a spring that stands for a rigid story; or set `time_history: false`", "復元力特性の単位と地震波の時間刻みを確認してください。剛な層を表すばねは剛性を下げます。`time_history: false` で省略することもできます");
        Problem::new(cause, fix).at_key(format!("pushovers.{}", load_case.name))
    })
}

/// A run whose energy balance does not close is no pass.
pub fn verdict(outcome: &Outcome, fracture_scale: Option<f64>, balance_closes: bool) -> Verdict {
    outcome.verdict(fracture_scale).max(if balance_closes { Verdict::Ok } else { Verdict::Incomplete })
}

/// `energy` has an entry for each pushover, and within it for each earthquake.
pub fn all(project: &Project, energy: &[EnergyCheck], remarks: &mut Remarks) -> Result<Vec<TimeHistoryCheck>, Problem> {
    let pairs = project
        .load_cases
        .iter()
        .flat_map(|load_case| project.earthquakes.iter().map(move |earthquake| (load_case, earthquake)));
    let cases: Vec<(&LoadCase, &Record, &EnergyCheck)> = pairs
        .zip(energy)
        .filter_map(|((load_case, earthquake), energy)| Some((load_case, earthquake.record()?, energy)))
        .collect();
    let Some(settings) = project.time_history else {
        remarks.not_checked.extend(cases.first().map(|_| words::turned_off()));
        return Ok(Vec::new());
    };
    // The frame itself is run in the shear model's place.
    if project.frame.is_some() {
        return Ok(Vec::new());
    }
    let checked = |(load_case, record, energy): (&LoadCase, &Record, &EnergyCheck)| {
        let check =
            CrossCheck::new(&project.stories, load_case, &capacity(project, load_case, energy.n2)?.stories, settings);
        let mut run = run(&check.model, load_case, record)?;
        let trace = run.closed_trace(energy.scale);
        let reversals: Vec<Reversals> = run.reversals(&[energy.scale]).flatten().collect();
        let (outcome, search, time_step_s) =
            (check.outcome(&reversals), check.search(&run, energy.scale), run.step.dt_s);
        let case =
            Case { project, load_case, record, energy, check: &check, trace, reversals, outcome, search, time_step_s };
        Ok((case.entry(), words::warnings(&case)))
    };
    let results: Vec<Result<(TimeHistoryCheck, Vec<Notice>), Problem>> = cases.into_par_iter().map(checked).collect();
    let (entries, warnings): (Vec<_>, Vec<_>) = results.into_iter().collect::<Result<_, _>>()?;
    for warning in warnings.into_iter().flatten() {
        if !remarks.warnings.contains(&warning) {
            remarks.warnings.push(warning);
        }
    }
    Ok(entries)
}

impl Case<'_> {
    fn entry(&self) -> TimeHistoryCheck {
        let (energy, model) = (self.energy, &self.check.model);
        let stories: Vec<StoryResponse> = (0..self.project.stories.len()).map(|index| self.story(index)).collect();
        let governing = self.governing_story().map(|index| &stories[index]);
        TimeHistoryCheck {
            pushover: energy.pushover.clone(),
            earthquake: energy.earthquake.clone(),
            verdict: verdict(&self.outcome, self.fracture_scale(), self.trace.closes()),
            max_damage: governing.and_then(|story| story.damage),
            fracture_scale: self.fracture_scale(),
            governing_story: governing.map(|story| story.story.clone()),
            governing_end: governing.and_then(|story| story.governing_end.clone()),
            max_drift_rad: stories.iter().map(|story| story.peak_drift_rad).fold(0.0, f64::max),
            scale: energy.scale,
            energy_check: OtherAnswer::of(energy),
            disagreement: words::disagreement(self),
            advice: words::advice(self),
            model: self.check.settings.version,
            p_delta: self.check.settings.p_delta,
            own_springs: matches!(self.load_case.modelling, Modelling::OwnSprings { .. }),
            column_given: matches!(self.load_case.modelling, Modelling::GivenColumn(_)),
            column_share: model.column_share,
            period_s: model.period_s,
            damping_ratio: model.damping.ratio,
            damping_stiffness: model.damping.stiffness,
            time_step_s: self.time_step_s,
            balance_error: self.trace.balance_error,
            balance: self.balance(),
            samples: self.search.iter().flat_map(|search| search.samples.clone()).collect(),
            workings: ReportOnly(workings::write(self)),
            stories,
        }
    }

    fn story(&self, index: usize) -> StoryResponse {
        let (story, damage, trace) =
            (&self.project.stories[index], &self.outcome.stories[index], &self.trace.stories[index]);
        let governing = damage.assessment.governing();
        StoryResponse {
            story: story.name.clone(),
            verdict: damage.assessment.verdict(),
            damage: governing.map(|end| end.damage),
            governing_end: governing.map(|end| self.load_case.ends[end.end].name.clone()),
            doubts: damage.assessment.doubts.clone(),
            peak_drift_mm: damage.peak_drift_m * MM_PER_M,
            peak_drift_rad: damage.peak_drift_m / story.height_m,
            residual_drift_mm: trace.residual_drift_m * MM_PER_M,
            frame_plastic_knm: trace.frame_plastic_knm,
            damper_plastic_knm: trace.damper_plastic_knm,
        }
    }

    fn balance(&self) -> Vec<BalanceRow> {
        let count = self.trace.energies.len();
        let is_kept = |(index, _): &(usize, &Energies)| index % count.div_ceil(BALANCE_ROWS) == 0 || index + 1 == count;
        let row = |(index, energies): (usize, &Energies)| BalanceRow {
            time_s: index as f64 * self.trace.dt_s,
            energies: *energies,
        };
        self.trace.energies.iter().enumerate().filter(is_kept).map(row).collect()
    }
}
