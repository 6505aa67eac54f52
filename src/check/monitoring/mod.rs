//! Each recorded earthquake, and each sum of them, as the result holds it.

pub mod inspection;
mod tally;
#[cfg(test)]
mod tests;
mod words;

use serde::Serialize;

pub use self::tally::{EndResult, StoryResult};
use super::energy::capacity;
use super::remarks::Remarks;
use super::responses::cycles::CycleTable;
use super::responses::words::{advice, beyond_pushover};
use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::{GAL_PER_M_S2, MM_PER_M};
use crate::formula::{Equation, Sheet};
use crate::method::fatigue::damage;
use crate::method::monitoring::accuracy::{Accuracy, Condition};
use crate::method::monitoring::fault::Fault;
use crate::method::monitoring::recording::{Channel, Recording};
use crate::method::monitoring::{Estimate, Monitor};
use crate::method::pushovers::load_case::LoadCase;
use crate::method::responses;
use crate::method::verdict::Verdict;
use crate::numeric::rainflow;
use crate::project::Project;
use crate::project::monitoring::{Evidence, Monitoring};
use tally::Tally;
use words::Statement;

#[derive(Debug, Serialize)]
pub struct MonitoringCheck {
    pub name: String,
    pub pushover: String,
    /// The entries that it adds up; empty for one with records of its own.
    pub sum: Vec<String>,
    pub verdict: Verdict,
    pub condition: Condition,
    #[serde(flatten)]
    pub statement: Statement,
    /// `None` where the sound sensors allow no estimate. `stories` and `ends` are then empty.
    pub max_damage: Option<f64>,
    /// What the true value may be, by the method's measured accuracy; `None` where that does not hold.
    pub max_damage_range: Option<[f64; 2]>,
    pub governing_story: Option<String>,
    pub governing_end: Option<String>,
    pub accuracy: Accuracy,
    /// Why it cannot pass, whatever its D.
    pub advice: Vec<Text>,
    pub faults: Vec<FaultResult>,
    pub corner_hz: Option<f64>,
    pub sensors: Vec<Sensor>,
    pub stories: Vec<StoryResult>,
    /// In the order in which to inspect them.
    pub ends: Vec<EndResult>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Workings>,
}

#[derive(Debug, Serialize)]
pub struct FaultResult {
    pub kind: &'static str,
    /// The sensor or story; `None` for the records as a whole.
    pub place: Option<String>,
    pub message: Text,
}

#[derive(Debug, Serialize)]
pub struct Sensor {
    pub sensor: String,
    pub start_s: f64,
    pub end_s: f64,
    pub dt_s: f64,
    pub peak_gal: f64,
    pub used: bool,
}

#[derive(Debug, Default, Serialize)]
pub struct Workings {
    /// Of the governing end.
    pub cycles: Option<CycleTable>,
    pub equations: Vec<Equation>,
    #[serde(skip)]
    pub histories: Histories,
}

#[derive(Debug, Default)]
pub struct Histories {
    pub times_s: Vec<f64>,
    /// By story and time: the drift in mm and the shear in kN.
    pub stories: Vec<Vec<(f64, f64)>>,
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Result<Vec<MonitoringCheck>, Problem> {
    let (mut checks, mut tallies) = (Vec::new(), Vec::<Tally>::new());
    for entry in &project.monitoring {
        let load_case = &project.load_cases[entry.load_case];
        match &entry.evidence {
            Evidence::Recorded(recording) => {
                capacity(project, load_case, 1.0)?;
                let (check, tally) = recorded(project, entry, recording, remarks);
                checks.push(check);
                tallies.push(tally);
            }
            Evidence::Sum(parts) => {
                let named = || parts.iter().map(|part| (project.monitoring[*part].name.as_str(), &tallies[*part]));
                let sum = named().map(|(name, _)| name.to_owned()).collect();
                checks.push(MonitoringCheck { sum, ..judged(entry, load_case, &Tally::summed(named())) });
            }
        }
    }
    remarks.not_checked.extend(words::omissions(project));
    Ok(checks)
}

fn recorded(
    project: &Project,
    entry: &Monitoring,
    recording: &Recording,
    remarks: &mut Remarks,
) -> (MonitoringCheck, Tally) {
    let (stories, load_case) = (&project.stories[..], &project.load_cases[entry.load_case]);
    let estimate = Monitor { stories, load_case, coefficients: &project.coefficients }.estimate(recording);
    let place = |level: usize| level.checked_sub(1).map_or("ground", |story| &stories[story].name);
    let fault = |fault: &Fault| {
        let (kind, message) = words::fault(fault.flaw, fault.level.map(place));
        FaultResult { kind, place: fault.level.map(|level| place(level).to_owned()), message }
    };
    let faults: Vec<FaultResult> = estimate.faults.iter().map(fault).collect();
    let assessments =
        || stories.iter().zip(&estimate.stories).map(|(story, own)| (story.name.as_str(), &own.damage.assessment));
    let objections = faults.iter().map(|fault| fault.message.clone()).chain(advice(assessments())).collect();
    let tally = Tally::of(stories, load_case, &estimate, objections);

    let name = &entry.name;
    let warning =
        |fault: &FaultResult| Notice::new(NoticeKind::BadRecord, &[name], tally::of_entry(name, &fault.message));
    remarks.warnings.extend(faults.iter().map(warning));
    remarks.warnings.extend(recording.is_unit_confirmed.then(|| words::unit_confirmed(name)));
    remarks.warnings.extend(words::interpolated(name, &tally.stories));
    remarks.warnings.extend(beyond_pushover(&[name], assessments()));

    let sensor = |(channel, peak_m_s2): (&Channel, &f64)| Sensor {
        sensor: place(channel.level).to_owned(),
        start_s: channel.start_s,
        end_s: channel.end_s(),
        dt_s: channel.dt_s,
        peak_gal: peak_m_s2 * GAL_PER_M_S2,
        used: !estimate.faults.iter().any(|fault| fault.rules_out(channel.level)),
    };
    let check = judged(entry, load_case, &tally);
    let check = MonitoringCheck {
        faults,
        corner_hz: Some(estimate.corner_hz),
        sensors: recording.channels.iter().zip(&estimate.peaks_m_s2).map(sensor).collect(),
        workings: ReportOnly(
            check.ends.first().map(|end| workings(project, load_case, &estimate, end.index)).unwrap_or_default(),
        ),
        ..check
    };
    (check, tally)
}

fn judged(entry: &Monitoring, load_case: &LoadCase, tally: &Tally) -> MonitoringCheck {
    let accuracy = Accuracy::of(tally.coverage);
    let (stories, ends) = tally.ranked(accuracy);
    let condition = ends.iter().map(|end| end.condition).max().unwrap_or(Condition::Unknown);
    let max_damage = ends.first().map(|end| end.damage);
    // A D that may be 1 within the method's accuracy is no pass.
    let by_condition = if condition < Condition::Unknown { Verdict::Ok } else { Verdict::Incomplete };
    MonitoringCheck {
        name: entry.name.clone(),
        pushover: load_case.name.clone(),
        sum: Vec::new(),
        verdict: max_damage.map(damage::verdict).into_iter().fold(by_condition, Verdict::max),
        condition,
        statement: Statement::new(condition, &stories, &ends, accuracy, tally.objections.is_empty()),
        max_damage,
        max_damage_range: max_damage
            .filter(|_| tally.objections.is_empty())
            .map(|damage| accuracy.damage.range(damage)),
        governing_story: ends.first().map(|end| end.story.clone()),
        governing_end: ends.first().map(|end| end.end.clone()),
        accuracy,
        advice: tally.objections.clone(),
        faults: Vec::new(),
        corner_hz: None,
        sensors: Vec::new(),
        stories,
        ends,
        workings: ReportOnly::default(),
    }
}

fn workings(project: &Project, load_case: &LoadCase, estimate: &Estimate, end: usize) -> Workings {
    let (sheet, own) = (Sheet::default(), &load_case.ends[end]);
    let drift_m = &estimate.stories[own.story].drift_m;
    let story = &responses::story_ends(&project.stories, load_case, &project.coefficients)[own.story];
    let cycles = CycleTable::of_drift(&sheet, &own.detail, &rainflow::cycles(drift_m), story, end);
    let loops = estimate
        .stories
        .iter()
        .map(|story| story.drift_m.iter().map(|drift| drift * MM_PER_M).zip(story.shear_kn.iter().copied()).collect());
    let times_s = (0..drift_m.len()).map(|sample| estimate.start_s + sample as f64 * estimate.dt_s).collect();
    Workings {
        cycles: Some(cycles),
        equations: sheet.take(),
        histories: Histories { times_s, stories: loops.collect() },
    }
}
