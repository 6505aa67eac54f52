//! All that is kept of the rows once they are written.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::row::{History, Mark, Row};
use crate::base::error::Error;
use crate::base::notice::Notice;
use crate::method::verdict::Verdict;

/// The worst of some rows, or of one story in them.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Worst {
    /// `None` while there is no row.
    pub verdict: Option<Mark>,
    pub max_ratio: Option<f64>,
    pub max_damage: Option<f64>,
}

impl Worst {
    pub fn of(mark: Mark) -> Self {
        Self { verdict: Some(mark), ..Self::default() }
    }

    pub fn add(&mut self, other: Self) {
        let larger = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).filter(|x| !x.is_nan()).reduce(f64::max);
        self.verdict = self.verdict.max(other.verdict);
        self.max_ratio = larger(self.max_ratio, other.max_ratio);
        self.max_damage = larger(self.max_damage, other.max_damage);
    }

    fn of_row(row: &Row) -> Self {
        let found = row.result.as_ref().ok();
        let mut worst = Self::of(row.mark());
        worst.add(Self {
            verdict: None,
            max_ratio: found.map(|found| found.max_ratio),
            max_damage: found.and_then(|found| found.history).map(|history| history.max_damage),
        });
        worst
    }

    /// Every story may pass and the run not, as when a weaker motion fractures. The most damaged story then takes the
    /// run's verdict.
    pub fn blame_one(stories: &mut [Self], history: &History) {
        if stories.iter().all(Self::passes) {
            stories[history.governing_story.unwrap_or(0)].add(Self::of(Mark::of(history.verdict)));
        }
    }

    pub fn passes(&self) -> bool {
        self.verdict == Some(Mark::Ok)
    }
}

/// One design under one earthquake, over every pushover, n2 and scale.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Cell {
    #[serde(flatten)]
    pub worst: Worst,
    pub rows: usize,
    pub passing_rows: usize,
    pub error_rows: usize,
    /// The swept scale at which the energy check or the time history first finds a fracture.
    pub first_fracture_scale: Option<f64>,
    /// The swept scale at which a run of the frame itself first fractures or collapses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame_fracture_scale: Option<f64>,
    #[serde(skip)]
    pub first_error: Option<Arc<Error>>,
}

impl Cell {
    fn add(&mut self, row: &Row) {
        let mark = row.mark();
        self.rows += 1;
        self.passing_rows += usize::from(mark == Mark::Ok);
        self.worst.add(Worst::of_row(row));
        match &row.result {
            Ok(found) => {
                let lower = |least: &mut Option<f64>, factor: f64| {
                    *least = Some(least.unwrap_or(f64::NAN).min(factor * row.scale));
                };
                lower(&mut self.first_fracture_scale, found.limit_scale.min(row.fracture_scale()));
                if let Some(factor) = found.history.and_then(|history| history.frame_limit_scale) {
                    lower(&mut self.frame_fracture_scale, factor);
                }
            }
            Err(error) => {
                self.error_rows += 1;
                self.first_error.get_or_insert_with(|| Arc::clone(error));
            }
        }
    }
}

/// The rows that one task makes, and the worst outcome of each story in them.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<Row>,
    /// A design's index, and its stories from the lowest.
    pub stories: Vec<(usize, Vec<Worst>)>,
    /// A design's index, and the largest D of each of the frame's beam ends.
    pub end_damages: Vec<(usize, Vec<f64>)>,
    pub warnings: Vec<Notice>,
    /// The indices of the rows that an unanswered one of `warnings` concerns.
    doubted: Vec<usize>,
}

impl Block {
    /// Makes the row's `ok` `incomplete`, and keeps the figures.
    pub fn withhold_pass(&mut self, row: usize) {
        let row = &mut self.rows[row];
        if let Ok(found) = &mut row.result {
            found.verdict = found.verdict.max(Verdict::Incomplete);
            if let Some(history) = &mut found.history {
                history.verdict = history.verdict.max(Verdict::Incomplete);
            }
        }
        let (design, count) = (row.case.design, self.stories.first().map_or(0, |(_, stories)| stories.len()));
        self.stories_of(design, count).iter_mut().for_each(|story| story.add(Worst::of(Mark::Incomplete)));
    }

    /// Once the rows are whole: withholds the passes of `all` of them, or of those in doubt.
    pub fn withhold_passes(&mut self, all: bool) {
        let rows = if all { (0..self.rows.len()).collect() } else { std::mem::take(&mut self.doubted) };
        rows.into_iter().for_each(|row| self.withhold_pass(row));
    }

    pub fn add_doubt(&mut self, row: usize, doubt: &Notice, is_unanswered: bool) {
        if !self.warnings.contains(doubt) {
            self.warnings.push(doubt.clone());
        }
        self.doubted.extend(is_unanswered.then_some(row));
    }

    pub fn add_end_damages(&mut self, design: usize, damages: &[f64]) {
        match self.end_damages.last_mut() {
            Some((last, largest)) if *last == design => keep_larger(largest, damages),
            _ => self.end_damages.push((design, damages.to_vec())),
        }
    }

    pub fn of_rows(rows: Vec<Row>) -> Self {
        Self { rows, ..Self::default() }
    }

    pub fn stories_of(&mut self, design: usize, count: usize) -> &mut [Worst] {
        if self.stories.last().is_none_or(|(last, _)| *last != design) {
            self.stories.push((design, vec![Worst::default(); count]));
        }
        self.stories.last_mut().map_or(&mut [], |(_, stories)| stories)
    }
}

fn keep_larger(largest: &mut Vec<f64>, values: &[f64]) {
    largest.resize(values.len(), 0.0);
    largest.iter_mut().zip(values).for_each(|(largest, value)| *largest = largest.max(*value));
}

/// The totals of one design over all its rows.
#[derive(Clone)]
pub struct Tally {
    /// By earthquake.
    pub cells: Vec<Cell>,
    /// The worst outcome of each story. Rows whose record cannot be read are not counted.
    pub stories: Vec<Worst>,
    /// The worst row of each pushover.
    pub pushovers: Vec<Worst>,
    /// The largest D of each beam end; empty unless records run on a frame.
    pub end_damages: Vec<f64>,
    /// Those that single rows raise, by id.
    pub warnings: BTreeMap<String, Notice>,
    /// The smallest fracture scale of any row; infinite without a time history.
    pub fracture_scale: f64,
}

impl Tally {
    pub fn new(earthquakes: usize, stories: usize, pushovers: usize) -> Self {
        Self {
            cells: vec![Cell::default(); earthquakes],
            stories: vec![Worst::default(); stories],
            pushovers: vec![Worst::default(); pushovers],
            end_damages: Vec::new(),
            warnings: BTreeMap::new(),
            fracture_scale: f64::INFINITY,
        }
    }

    /// Adds the rows of `block` to `tallies`, which has one for each design.
    pub fn count(tallies: &mut [Self], block: &Block) {
        for row in &block.rows {
            let tally = &mut tallies[row.case.design];
            tally.cells[row.case.earthquake].add(row);
            tally.pushovers[row.case.pushover].add(Worst::of_row(row));
            tally.fracture_scale = tally.fracture_scale.min(row.fracture_scale());
        }
        for (design, damages) in &block.end_damages {
            keep_larger(&mut tallies[*design].end_damages, damages);
        }
        for tally in tallies.iter_mut() {
            tally.warnings.extend(block.warnings.iter().map(|warning| (warning.id.clone(), warning.clone())));
        }
        for (design, stories) in &block.stories {
            tallies[*design].stories.iter_mut().zip(stories).for_each(|(worst, story)| worst.add(*story));
        }
    }

    pub fn whole(&self) -> Worst {
        let mut whole = Worst::default();
        self.cells.iter().for_each(|cell| whole.add(cell.worst));
        whole
    }
}
