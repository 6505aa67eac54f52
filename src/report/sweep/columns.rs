//! A batch of rows as a polars frame: the columns of every exported file.
//!
//! A cell is empty only where it does not apply. A number that is unknown is NaN, and one without
//! bound is infinite: a spreadsheet would take an empty cell for 0.

use std::borrow::Cow;

use polars::prelude::{ChunkApply, Column, DataFrame, Float64Chunked, IntoColumn, PolarsResult, StringChunked};

use crate::project::FrameChoice;
use crate::sweep::Plan;
use crate::sweep::row::{Found, History, Row, cause};

pub struct Framer<'a> {
    plan: &'a Plan<'a>,
    /// The connection, weld and curve, by design and pushover.
    words: Vec<Vec<[Option<&'a str>; 3]>>,
    /// The bases of each frame.
    bases: Vec<String>,
}

impl<'a> Framer<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let of_design = |design| (0..plan.load_cases.len()).map(|pushover| plan.words(design, pushover)).collect();
        let bases = plan.frames.iter().map(|frame| FrameChoice::of(frame).bases.words().en).collect();
        Self { plan, words: (0..plan.details.len()).map(of_design).collect(), bases }
    }

    pub fn frame(&self, rows: &[&Row]) -> PolarsResult<DataFrame> {
        let (project, earthquakes) = (self.plan.project, &self.plan.sweep.earthquakes);
        let text = |name: &str, cell: &dyn Fn(&Row) -> Option<&'a str>| {
            rows.iter().map(|row| cell(row)).collect::<StringChunked>().with_name(name.into()).into_column()
        };
        let number = |name: &str, cell: &dyn Fn(&Row) -> Option<f64>| {
            rows.iter().map(|row| cell(row)).collect::<Float64Chunked>().with_name(name.into()).into_column()
        };
        let found = |row: &Row| row.result.as_ref().ok().copied();
        let history = |row: &Row| found(row)?.history;
        let of_energy = |row: &Row, value: fn(Found) -> f64| Some(found(row).map_or(f64::NAN, value));
        let of_history = |row: &Row, value: fn(History) -> f64| {
            let applies = self.plan.has_time_history() && self.plan.is_recorded(row.case.earthquake);
            applies.then(|| history(row).map_or(f64::NAN, value))
        };
        let word = |row: &Row, which: usize| self.words[row.case.design][row.case.pushover][which];
        let story = |index: usize| project.stories[index].name.as_str();
        let errors: StringChunked =
            rows.iter().map(|row| row.result.as_ref().err().map(|error| cause(error))).collect();
        let mut columns = vec![
            text("pushover", &|row| Some(&self.plan.load_cases[row.case.pushover].name)),
            text("earthquake", &|row| Some(&earthquakes[row.case.earthquake].name)),
            text("connection", &|row| word(row, 0)),
            text("weld", &|row| word(row, 1)),
            text("curve", &|row| word(row, 2)),
        ];
        if !self.plan.frames.is_empty() {
            let frame = |row: &Row| self.plan.frame_of(row.case.pushover);
            let assumed = |row: &Row| &self.plan.frames[frame(row)].assumptions;
            let bases: StringChunked = rows.iter().map(|row| Some(self.bases[frame(row)].as_str())).collect();
            columns.extend([
                number("slab_stiffness_factor", &|row| Some(assumed(row).slab_stiffness_factor)),
                number("steel_factor", &|row| Some(assumed(row).steel_factor)),
                bases.with_name("bases".into()).into_column(),
            ]);
        }
        columns.extend([
            number("scale", &|row| Some(row.scale)),
            number("n2", &|row| Some(row.n2)),
            text("verdict", &|row| Some(row.mark().as_str())),
            number("total_scale", &|row| Some(earthquakes[row.case.earthquake].scale * row.scale)),
            number("vs_m_s", &|row| of_energy(row, |found| found.vs_m_s)),
            text("energy_verdict", &|row| Some(found(row)?.verdict.as_str())),
            number("max_ratio", &|row| of_energy(row, |found| found.max_ratio)),
            number("limit_scale", &|row| of_energy(row, |found| found.limit_scale)),
            text("governing_story", &|row| Some(story(found(row)?.governing_story))),
            number("max_damper_ratio", &|row| {
                let applies = self.plan.load_cases[row.case.pushover].pushover.has_dampers();
                of_energy(row, |found| found.max_damper_ratio.unwrap_or(f64::NAN)).filter(|_| applies)
            }),
            text("time_history_verdict", &|row| Some(history(row)?.verdict.as_str())),
            number("max_damage", &|row| of_history(row, |history| history.max_damage)),
            number("fracture_scale", &|row| of_history(row, |history| history.fracture_scale)),
            text("damage_story", &|row| history(row)?.governing_story.map(story)),
            errors.with_name("error".into()).into_column(),
        ]);
        DataFrame::new(rows.len(), columns)
    }
}

fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

pub fn without_formula(text: &str) -> Cow<'_, str> {
    if is_formula(text) { format!("'{text}").into() } else { text.into() }
}

/// The frame for a CSV file, in which only an apostrophe keeps a spreadsheet from running a name as a formula.
pub fn without_formulas(frame: &DataFrame) -> PolarsResult<DataFrame> {
    let guarded = |column: &Column| match column.str() {
        Ok(texts) if texts.iter().flatten().any(is_formula) => texts.apply_values(without_formula).into_column(),
        _ => column.clone(),
    };
    DataFrame::new(frame.height(), frame.columns().iter().map(guarded).collect())
}
