//! The frame's time histories as tables, with a project whose `responses` read them back.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use serde_json::json;

use super::sweep::columns::without_formula;
use crate::base::notice::NoticeKind;
use crate::base::units::MM_PER_M;
use crate::check::frame_history::FrameHistoryCheck;
use crate::check::frame_history::export::Histories;
use crate::method::building::{BeamEnd, Story};
use crate::method::evidence::history::Flaw;
use crate::project::{FILE_NAME, FORMAT};

pub const FOLDER: &str = "frame-histories";
pub const BEAMS: &str = "beams.csv";
const ENDS: &str = "-ends.csv";
const STORIES: &str = "-stories.csv";
/// Rounding to these moves no D by 0.001 %.
const DECIMALS: usize = 6;
const MAX_NAME_LETTERS: usize = 24;

/// One run's files, and what its response needs to be told.
pub struct Run {
    name: String,
    answers: Vec<(NoticeKind, &'static str)>,
}

impl Run {
    /// `number` keeps apart earthquakes whose names differ only in what a file's name cannot hold.
    pub fn new(number: usize, check: &FrameHistoryCheck, histories: &Histories) -> Self {
        let letter = |c: char| if c.is_alphanumeric() { c } else { '_' };
        let earthquake: String = check.earthquake.chars().take(MAX_NAME_LETTERS).map(letter).collect();
        let answer = |flaw: &Flaw| match flaw {
            Flaw::Dead { .. } => {
                Some((NoticeKind::HistoryDeadColumn, "tsuriai: these ends lie across the motion, and do not move."))
            }
            Flaw::Unsigned { .. } => Some((
                NoticeKind::UnsignedHistory,
                "tsuriai: the values have their sign; gravity holds them on one side.",
            )),
            _ => None,
        };
        let mut answers: Vec<_> = histories.flaws(DECIMALS).iter().filter_map(answer).collect();
        answers.dedup();
        Self { name: format!("{number}-{earthquake}-{}", check.direction.name()), answers }
    }

    pub fn ends_file(&self) -> String {
        format!("{}{ENDS}", self.name)
    }

    pub fn stories_file(&self) -> String {
        format!("{}{STORIES}", self.name)
    }
}

/// Whether a file in [`FOLDER`] is named as one that is written here.
pub fn is_own(name: &str) -> bool {
    [BEAMS, FILE_NAME].contains(&name) || name.ends_with(ENDS) || name.ends_with(STORIES)
}

pub fn write_ends(histories: &Histories, ends: &[BeamEnd], file: impl Write) -> io::Result<()> {
    let headings = ends.iter().map(|end| format!("{} ductility", end.name));
    write_over_time(&histories.time_s, headings.collect(), |step, end| histories.trace.ductility[end][step], file)
}

pub fn write_stories(histories: &Histories, stories: &[Story], file: impl Write) -> io::Result<()> {
    const QUANTITIES: [&str; 3] = ["drift (mm)", "cross drift (mm)", "shear (kN)"];
    let headings = stories.iter().flat_map(|story| QUANTITIES.map(|quantity| format!("{} {quantity}", story.name)));
    let value = |step: usize, column: usize| {
        let (story, trace) = (column / QUANTITIES.len(), &histories.trace);
        let [along_m, across_m] = trace.drift_m[story][step];
        [along_m * MM_PER_M, across_m * MM_PER_M, trace.shear_kn[story][step]][column % QUANTITIES.len()]
    };
    write_over_time(&histories.time_s, headings.collect(), value, file)
}

/// `value` takes a step and a column.
fn write_over_time(
    time_s: &[f64],
    headings: Vec<String>,
    value: impl Fn(usize, usize) -> f64,
    file: impl Write,
) -> io::Result<()> {
    let mut file = BufWriter::new(file);
    write!(file, "\u{feff}time (s)")?;
    headings.iter().try_for_each(|heading| write!(file, ",{}", cell(heading)))?;
    for (step, time_s) in time_s.iter().enumerate() {
        write!(file, "\r\n{time_s:.DECIMALS$}")?;
        (0..headings.len()).try_for_each(|column| write!(file, ",{:.DECIMALS$}", value(step, column)))?;
    }
    file.write_all(b"\r\n")?;
    file.flush()
}

pub fn beams(ends: &[BeamEnd], stories: &[Story]) -> String {
    let row = |BeamEnd { name, story, detail, .. }: &BeamEnd| {
        let [name, story, connection] = [name, &stories[*story].name, detail.connection.name()].map(cell);
        let (weld, curve) = (detail.weld.name(), detail.curve.name());
        let (span_m, strength_mpa, ratio) = (detail.span_m, detail.yield_strength_mpa, detail.moment_ratio);
        format!("{name},{story},{span_m},{connection},{weld},{curve},{strength_mpa},{ratio}\r\n")
    };
    let rows: String = ends.iter().map(row).collect();
    format!("\u{feff}end,story,span (m),connection,weld,curve,yield strength (MPa),moment ratio\r\n{rows}")
}

/// Every text is written as JSON, which YAML reads as that very text.
pub fn project(runs: &[Run], stories: &[Story]) -> String {
    let story = |Story { name, height_m, weight_kn, .. }: &Story| {
        format!("  - {{name: {}, height_m: {height_m}, weight_kN: {weight_kn}}}\n", json!(without_formula(name)))
    };
    let response =
        |run: &Run| format!("  {}: {{method: rainflow, table: {}}}\n", json!(run.name), json!(run.ends_file()));
    let comments = |run: &Run| -> String {
        let id = |kind: &NoticeKind| json!(format!("{}/{}", kind.id(), run.name));
        run.answers.iter().map(|(kind, answer)| format!("    {}: {}\n", id(kind), json!(answer))).collect()
    };
    let [stories, responses, comments]: [String; 3] =
        [stories.iter().map(story).collect(), runs.iter().map(response).collect(), runs.iter().map(comments).collect()];
    let report = if comments.is_empty() { comments } else { format!("report:\n  comments:\n{comments}") };
    format!(
        "# Written by `tsuriai check --histories`, which replaces it. It counts the beam ends' damage again, and checks nothing else.\n\
         format: {FORMAT}\nstories:\n{stories}beams: {{table: {BEAMS}}}\nresponses:\n{responses}{report}"
    )
}

fn cell(text: &str) -> Cow<'_, str> {
    let text = without_formula(text);
    if text.contains([',', '"', '\r', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")).into() } else { text }
}
