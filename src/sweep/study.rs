//! The one result of a sweep besides its rows, from which the terminal, the JSON and the PDF are made.

use std::collections::BTreeSet;

use serde::Serialize;

use super::answer;
pub use super::answer::{Answer, GirderAnswer, GirderStory, Paste, StoryAnswer};
use super::curves::{self, Fragility, RatioCurves};
use super::design::Details;
use super::mix::Candidate;
use super::pass::{Pass, Sink};
use super::plan::Plan;
use super::progress::Progress;
use super::remarks;
use super::tally::{Cell, Tally, Worst};
use crate::base::error::{Problem, Result};
use crate::base::input::{self, InputFile};
use crate::base::notice::Notice;
use crate::base::text::Text;
use crate::check::{PROGRAM, notices};
use crate::method::building::{Connection, CurveKind, Weld};
use crate::method::time_history::settings::ModelVersion;
use crate::project::{BaseChoice, FORMAT, FrameChoice, FrontMatter};

/// The most earthquakes that a printed matrix shows, and the most that get a chart.
const MAX_SHOWN: usize = 30;
const MAX_CHARTED: usize = 6;

#[derive(Debug, Serialize)]
pub struct Study {
    pub format: u32,
    pub program: &'static str,
    pub notice: Text,
    pub title: String,
    pub rows: usize,
    pub error_rows: usize,
    pub axes: Axes,
    /// One for each swept weld and curve.
    pub variants: Vec<Variant>,
    pub errors: Vec<Failure>,
    pub warnings: Vec<Notice>,
    pub not_checked: Vec<Notice>,
    pub report: FrontMatter,
    pub fingerprint: String,
    pub files: Vec<InputFile>,
    /// How many earthquakes have a chart of the ratio against scale.
    pub charted_earthquakes: usize,
    /// The records without an error, over which the share that fractures is counted.
    pub sound_records: usize,
    #[serde(skip)]
    pub designs: Vec<Details>,
    #[serde(skip)]
    pub ratios: RatioCurves,
    #[serde(skip)]
    pub fragility: Fragility,
    #[serde(skip)]
    pub problems: Vec<Problem>,
}

/// An empty list is an axis that keeps the project's values.
#[derive(Debug, Serialize)]
pub struct Axes {
    pub pushovers: Vec<String>,
    pub connection: Vec<Connection>,
    pub weld: Vec<Weld>,
    pub curve: Vec<CurveKind>,
    /// The lowest and the highest story whose connection, weld and curve are swept.
    pub stories: [String; 2],
    pub earthquakes: usize,
    pub records: usize,
    pub n2: Option<Span>,
    pub scale: Option<Span>,
    pub time_history: bool,
    /// Only where the time history runs on the shear model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shear_model: Option<ShearModelChoice>,
    /// Only for a project with a frame, on which the time history then runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<FrameAxes>,
}

#[derive(Debug, Serialize)]
pub struct ShearModelChoice {
    pub model: ModelVersion,
    pub p_delta: bool,
}

#[derive(Debug, Serialize)]
pub struct FrameAxes {
    pub slab_stiffness_factor: Option<Span>,
    pub steel_factor: Option<Span>,
    pub bases: Vec<Text>,
}

#[derive(Debug, Serialize)]
pub struct Span {
    pub from: f64,
    pub to: f64,
    pub count: usize,
}

#[derive(Debug, Serialize)]
pub struct Variant {
    pub weld: Option<Weld>,
    pub curve: Option<CurveKind>,
    pub matrix: Vec<MatrixRow>,
    /// Empty unless a frame's assumptions are swept.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<AssumptionRow>,
    /// `None` unless connections are swept.
    pub answer: Option<Answer>,
}

#[derive(Debug, Serialize)]
pub struct MatrixRow {
    pub earthquake: String,
    /// Whether it is among the most severe, which are printed.
    pub shown: bool,
    /// A cell for each swept connection, or a single cell if connections are not swept.
    pub cells: Vec<Cell>,
}

/// The frame under one combination of assumptions.
#[derive(Debug, Serialize)]
pub struct AssumptionRow {
    pub slab_stiffness_factor: f64,
    pub steel_factor: f64,
    pub bases: Text,
    /// Of the first mode.
    pub period_s: f64,
    /// The worst of all its rows, for each swept connection.
    pub cells: Vec<Worst>,
}

/// Why an earthquake's rows, or the first of them, are errors.
#[derive(Debug, Serialize)]
pub struct Failure {
    pub earthquake: String,
    pub cause: String,
}

impl Study {
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a study has only text for keys") + "\n"
    }
}

impl Plan<'_> {
    /// Hands every row to `sink`, in batches. A row that cannot be worked out is no failure of the run.
    pub fn run(&self, progress: &dyn Progress, sink: Sink) -> Result<Study> {
        let pass = Pass { plan: self, designs: &self.designs, time_history: self.sweep.time_history, progress };
        let tallies = pass.write(sink)?;
        let remarks = remarks::of(self, tallies[0].warnings.values().cloned());
        let (files, severest) = (self.project.inputs.files(), by_severity(&tallies));
        let first = |count: usize| severest.iter().copied().take(count).collect::<BTreeSet<usize>>();
        let (ratios, sound) =
            (curves::ratios(self, first(MAX_CHARTED).into_iter()), curves::sound_records(self, &tallies));
        let variants = self.details.len() / self.sweep.connections.len().max(1);
        let variant = |index: usize| {
            let all = self.details.iter().zip(&tallies).map(|(details, tally)| Candidate { details, tally });
            self.variant(&all.skip(index).step_by(variants).collect::<Vec<_>>(), &first(MAX_SHOWN), progress)
        };
        let (errors, problems) = self.failures(&tallies);
        Ok(Study {
            format: FORMAT,
            program: PROGRAM,
            notice: notices::disclaimer(),
            title: self.project.title.clone(),
            rows: self.rows(),
            error_rows: tallies.iter().flat_map(|tally| &tally.cells).map(|cell| cell.error_rows).sum(),
            axes: self.axes(),
            variants: (0..variants).map(variant).collect::<Result<_>>()?,
            errors,
            warnings: remarks.warnings,
            not_checked: remarks.not_checked,
            report: self.project.front_matter.clone(),
            fingerprint: input::fingerprint(&files),
            files,
            charted_earthquakes: ratios.by_scale.len(),
            sound_records: sound.len(),
            designs: self.details.clone(),
            ratios,
            fragility: curves::fragility(self, &tallies, &sound),
            problems,
        })
    }

    pub fn axes(&self) -> Axes {
        let (project, sweep) = (self.project, self.sweep);
        let span = |values: &[f64]| {
            let [from, to] = [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick));
            Some(Span { from: from?, to: to?, count: values.len() })
        };
        Axes {
            pushovers: project.load_cases.iter().map(|load_case| load_case.name.clone()).collect(),
            connection: sweep.connections.clone(),
            weld: sweep.welds.clone(),
            curve: sweep.curves.clone(),
            stories: [sweep.stories.start(), sweep.stories.end()].map(|story| project.stories[*story].name.clone()),
            earthquakes: sweep.earthquakes.len(),
            records: self.recorded.len(),
            n2: span(&sweep.n2),
            scale: span(&sweep.scales).filter(|_| sweep.scales != [1.0]),
            time_history: self.has_time_history(),
            shear_model: sweep
                .time_history
                .filter(|_| self.has_time_history() && !self.runs_frame())
                .map(|settings| ShearModelChoice { model: settings.version, p_delta: settings.p_delta }),
            frame: project.frame.as_ref().map(|_| FrameAxes {
                slab_stiffness_factor: span(&sweep.frame.slab_stiffness_factors),
                steel_factor: span(&sweep.frame.steel_factors),
                bases: sweep.frame.bases.iter().map(BaseChoice::words).collect(),
            }),
        }
    }

    fn variant(&self, uniform: &[Candidate], shown: &BTreeSet<usize>, progress: &dyn Progress) -> Result<Variant> {
        let row = |index: usize| MatrixRow {
            earthquake: self.sweep.earthquakes[index].name.clone(),
            shown: shown.contains(&index),
            cells: uniform.iter().map(|candidate| candidate.tally.cells[index].clone()).collect(),
        };
        Ok(Variant {
            weld: uniform[0].details.weld,
            curve: uniform[0].details.curve,
            matrix: (0..self.sweep.earthquakes.len()).map(row).collect(),
            assumptions: (0..self.frames.len())
                .filter(|_| !self.sweep.frame.is_empty())
                .map(|frame| self.assumption_row(frame, uniform))
                .collect(),
            answer: (!self.sweep.connections.is_empty()).then(|| answer::find(self, uniform, progress)).transpose()?,
        })
    }

    fn assumption_row(&self, frame: usize, uniform: &[Candidate]) -> AssumptionRow {
        let FrameChoice { slab_stiffness_factor, steel_factor, bases } = FrameChoice::of(&self.frames[frame]);
        let cell = |candidate: &Candidate| {
            let (mut worst, count) = (Worst::default(), self.project.load_cases.len());
            candidate.tally.pushovers[frame * count..][..count].iter().for_each(|own| worst.add(*own));
            worst
        };
        AssumptionRow {
            slab_stiffness_factor,
            steel_factor,
            bases: bases.words(),
            period_s: self.frames[frame].model.modes[0].period_s,
            cells: uniform.iter().map(cell).collect(),
        }
    }

    fn failures(&self, tallies: &[Tally]) -> (Vec<Failure>, Vec<Problem>) {
        let (mut failures, mut problems, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for (index, earthquake) in self.sweep.earthquakes.iter().enumerate() {
            if let Some(error) = tallies.iter().find_map(|tally| tally.cells[index].first_error.as_ref()) {
                failures.push(Failure { earthquake: earthquake.name.clone(), cause: super::row::cause(error) });
                problems.extend(error.problems().iter().filter(|problem| seen.insert(problem.to_string())).cloned());
            }
        }
        (failures, problems)
    }
}

/// The earthquakes' indices: first those that most designs do not pass, and among them those that fracture soonest.
fn by_severity(tallies: &[Tally]) -> Vec<usize> {
    let severity = |earthquake: usize| {
        let cells = || tallies.iter().map(|tally| &tally.cells[earthquake]);
        let soonest = cells().filter_map(|cell| cell.first_fracture_scale).fold(f64::INFINITY, f64::min);
        (cells().filter(|cell| cell.worst.passes()).count(), soonest, earthquake)
    };
    let mut ranked: Vec<_> = (0..tallies.first().map_or(0, |tally| tally.cells.len())).map(severity).collect();
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    ranked.into_iter().map(|(.., earthquake)| earthquake).collect()
}
