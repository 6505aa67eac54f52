//! The time history of the frame itself, under each record in X and in Y. It takes the place of the shear model.
//!
//! [`run::Runner`] makes a run, and [`judge::judge`] turns it into D and a verdict for any set of end details.

mod case;
mod entry;
pub mod export;
pub mod judge;
mod pace;
pub mod run;
mod words;
mod workings;

use std::collections::BTreeMap;

use rayon::prelude::*;

use self::case::Case;
pub use self::entry::{FrameHistoryCheck, StoryResponse};
use self::pace::Pace;
use self::run::{Runner, Shaking};
pub use self::words::NARROW_MARGIN;
pub use self::workings::GoverningEnd;
use super::energy::{EnergyCheck, capacity};
use super::remarks::Remarks;
use crate::base::error::Problem;
use crate::base::notice::Notice;
use crate::frame::Progress;
use crate::method::energy::available::buckling_capacity;
use crate::method::pushovers::load_case::{LoadCase, PlanAxis};
use crate::project::frame::Frame;
use crate::project::{Earthquake, Project};

/// Whether any earthquake runs on the frame.
pub fn is_run(project: &Project) -> bool {
    project.frame.is_some() && project.time_history.is_some() && recorded(project).next().is_some()
}

fn recorded(project: &Project) -> impl Iterator<Item = &Earthquake> {
    project.earthquakes.iter().filter(|earthquake| earthquake.record().is_some())
}

/// By earthquake, and then X and Y, on all cores. `progress` is told each share of the whole.
pub fn all(
    project: &Project,
    energy: &[EnergyCheck],
    remarks: &mut Remarks,
    progress: Progress,
) -> Result<Vec<FrameHistoryCheck>, Problem> {
    let (Some(frame), Some(damping)) = (&project.frame, project.time_history.map(|settings| settings.damping)) else {
        return Ok(Vec::new());
    };
    let cases: Vec<_> = project
        .earthquakes
        .iter()
        .filter_map(|earthquake| Some((earthquake, earthquake.record()?)))
        .flat_map(|(earthquake, record)| [PlanAxis::X, PlanAxis::Y].map(|axis| (earthquake, record, axis)))
        .collect();
    let share = 1.0 / cases.len() as f64;
    let results: Vec<Result<(FrameHistoryCheck, Vec<Notice>), Problem>> = cases
        .into_par_iter()
        .with_max_len(1)
        .map(|(earthquake, record, axis)| {
            let placed = |problem: Problem| problem.at_key(format!("earthquakes.{}", earthquake.name));
            let shaking = Shaking::new(record, earthquake.cross_record.as_deref()).map_err(placed)?;
            let runner = Runner { model: &frame.model, shaking: &shaking, axis, damping_ratio: damping.ratio };
            let pace = Pace::new(share, progress);
            let case = work_out(project, frame, earthquake, runner, energy, &|runs| pace.advance(runs));
            pace.finish();
            case.map(|case| (case.entry(), words::warnings(&case))).map_err(placed)
        })
        .collect();
    let (mut entries, warnings): (Vec<FrameHistoryCheck>, Vec<_>) = results.into_iter().collect::<Result<_, _>>()?;
    remarks.warnings.extend(warnings.into_iter().flatten());
    for directions in entries.chunk_by_mut(|a, b| a.earthquake == b.earthquake) {
        let severity = |entry: &FrameHistoryCheck| (entry.verdict, entry.max_damage);
        if let Some(worse) = directions.iter_mut().reduce(|x, y| if severity(y) > severity(x) { y } else { x }) {
            worse.workings.0.in_full = true;
        }
    }
    Ok(entries)
}

/// 2·η·Qfu·δfu of each story that gives η: the lesser of the frame's two pushovers along `axis`.
pub fn frame_capacities_knm(project: &Project, frame: &Frame, axis: PlanAxis) -> Result<BTreeMap<usize, f64>, Problem> {
    let limits = project
        .stories
        .iter()
        .enumerate()
        .filter_map(|(index, story)| Some((index, story.cumulative_ductility_limit?)));
    let (limits, mut by_story) = (limits.collect::<Vec<_>>(), BTreeMap::new());
    let is_along = |load_case: &&LoadCase| load_case.axis == Some(axis);
    for load_case in frame.load_cases.iter().filter(is_along).filter(|_| !limits.is_empty()) {
        let stories = capacity(project, load_case, 1.0)?.stories;
        for &(story, eta) in &limits {
            let own_knm =
                buckling_capacity(eta, stories[story].frame.strength_kn, stories[story].frame.yield_drift_m());
            by_story
                .entry(story)
                .and_modify(|least_knm: &mut f64| *least_knm = least_knm.min(own_knm))
                .or_insert(own_knm);
        }
    }
    Ok(by_story)
}

fn work_out<'a>(
    project: &'a Project,
    frame: &'a Frame,
    earthquake: &'a Earthquake,
    runner: Runner<'a>,
    energy: &'a [EnergyCheck],
    progress: Progress,
) -> Result<Case<'a>, Problem> {
    let first = runner.run(earthquake.scale, progress)?;
    let mut judgement = judge::judge(&first, &frame.ends, frame, &project.stories);
    for (story, capacity_knm) in frame_capacities_knm(project, frame, runner.axis)? {
        judgement.limit_frame_work(&first, story, capacity_knm);
    }
    let governing = judgement.governing_end();
    // Only now is it known which end's history is worth keeping.
    let (history, search) = rayon::join(
        || runner.trace(earthquake.scale, governing.into_iter().collect(), progress),
        || governing.map(|_| runner.search(earthquake.scale, &first, &frame.ends, progress)).transpose(),
    );
    let (history, search) = (history?, search?);
    search.iter().for_each(|search| judgement.heed(search.found));
    let is_along = |check: &&EnergyCheck| {
        let mut pushovers = project.load_cases.iter().filter(|load_case| load_case.name == check.pushover);
        check.earthquake == earthquake.name && pushovers.any(|load_case| load_case.axis == Some(runner.axis))
    };
    let energy = energy.iter().filter(is_along).collect();
    Ok(Case { project, frame, earthquake, runner, energy, history, judgement, search })
}
