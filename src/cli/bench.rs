//! Times inner loops for the scripts under `benches/`, where reading and reporting would hide them.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Subcommand;
use serde_json::{Value, json};

use super::{Status, console};
use crate::base::error::{Problem, Result};
use crate::base::input;
use crate::base::text::text;
use crate::check::{energy, time_history};
use crate::frame::history::Motion;
use crate::frame::pushover::Heading;
use crate::method::pushovers::load_case::FramePush;
use crate::method::time_history::CrossCheck;
use crate::numeric::rainflow;
use crate::project::Project;

const RUNS: usize = 25;
const MAX_BYTES: u64 = 1 << 30;
const SCALES: [f64; 8] = [1.0, 0.5, 0.75, 1.25, 1.5, 1.75, 2.0, 2.5];

#[derive(Subcommand)]
pub enum Loop {
    /// Count the cycles of a file of little-endian doubles
    Rainflow { file: PathBuf },
    /// Run a project's first pushover under its first record
    History { project: PathBuf },
    /// Build and push a project's frame, and shake it along X with its first record
    Frame {
        project: PathBuf,
        #[arg(long, default_value_t = RUNS)]
        runs: usize,
    },
}

pub fn run(timed: &Loop) -> Result<Status> {
    let result = match timed {
        Loop::Rainflow { file } => count(file)?,
        Loop::History { project } => shake(&Project::load(project)?)?,
        Loop::Frame { project, runs } => frame(project, *runs)?,
    };
    console::print(&format!("{result}\n"));
    Ok(Status::Passed)
}

/// The result, and the least time that it took.
fn fastest<T>(runs: usize, work: impl Fn() -> T) -> (T, f64) {
    let once = || {
        let start = Instant::now();
        (black_box(work()), start.elapsed().as_secs_f64())
    };
    (1..runs).fold(once(), |(result, seconds), _| (result, seconds.min(once().1)))
}

/// Loading reads the project, builds the model, and makes the first and the even push in four directions.
fn frame(file: &Path, runs: usize) -> Result<Value> {
    let (project, seconds) = fastest(runs, || Project::load(file));
    let project = project?;
    let frame = project.frame.as_ref().ok_or_else(|| {
        Problem::new(
            text!("there is nothing to run", "実行する対象がありません"),
            text!("give a frame", "frame を指定してください"),
        )
    })?;
    let shear_kn = |push: &FramePush| {
        let push = &push.pushover.push;
        push.at_leading_drift(0.01).map(|at| at.of(|step| push.stories[0].shear_kn[step]))
    };
    let shears_kn: Vec<_> =
        frame.load_cases.iter().map(|load_case| load_case.frame.as_ref().and_then(shear_kn)).collect();
    let mut result =
        json!({ "seconds": seconds, "members": frame.model.layout.members.len(), "shears_at_1_100_kN": shears_kn });
    if let Some((record, scale)) = project.earthquakes.iter().find_map(|own| Some((own.record()?, own.scale))) {
        let motion = Motion {
            axis: Heading::ALL[0].axis,
            interval_s: record.dt_s,
            along_m_s2: &record.acceleration_m_s2,
            across_m_s2: &[],
            scale,
        };
        let (history, seconds) = fastest(runs, || frame.model.history(&motion, &<_>::default(), &|_| ()));
        let history = history.map_err(|failure| Problem::from(failure.words()))?;
        let drifts_m: Vec<f64> = history.stories.iter().map(|story| story.peak_drift_m[0]).collect();
        result["history"] =
            json!({ "seconds": seconds, "steps": history.steps, "dt_s": history.step_s, "peak_drifts_m": drifts_m });
    }
    Ok(result)
}

fn count(file: &Path) -> Result<Value> {
    let history: Vec<f64> =
        input::read(file, MAX_BYTES)?.bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    let (cycles, seconds) = fastest(RUNS, || rainflow::cycles(black_box(&history)));
    Ok(
        json!({ "seconds": seconds, "cubed_ranges": cycles.iter().map(|cycle| cycle.count * cycle.range.powi(3)).sum::<f64>() }),
    )
}

fn shake(project: &Project) -> Result<Value> {
    let record = project.earthquakes.iter().find_map(|earthquake| earthquake.record());
    let (direction, record) = project.load_cases.first().zip(record).ok_or_else(|| {
        Problem::new(
            text!("there is nothing to run", "実行するものがありません"),
            text!("give a pushover and a record", "増分解析と地震波を指定してください"),
        )
    })?;
    let capacities = energy::capacity(project, direction, 1.0)?.stories;
    let model =
        CrossCheck::new(&project.stories, direction, &capacities, project.time_history.unwrap_or_default()).model;
    let run = time_history::run(&model, direction, record)?;
    let (reversals, seconds) = fastest(RUNS, || run.reversals(&SCALES).collect::<Vec<_>>());
    let story = |(index, story): (usize, &crate::method::time_history::shear_model::ShearStory)| {
        let elements = story.frame.spring.elements.iter().chain(&story.damper.elements);
        json!({
            "mass_t": story.mass_t,
            "dashpot": model.dashpot(index),
            "elements": elements.map(|element| (element.stiffness_kn_m, element.yield_drift_m)).collect::<Vec<_>>(),
            "drift_m": reversals[0][index].drift_m,
        })
    };
    Ok(json!({
        "seconds": seconds,
        "scales": SCALES.len(),
        "steps": run.step.count(),
        "dt_s": run.step.dt_s,
        "record_dt_s": record.dt_s,
        "acceleration_m_s2": record.acceleration_m_s2,
        "stories": model.stories.iter().enumerate().map(story).collect::<Vec<_>>(),
    }))
}
