//! All that is kept of the rows once they are written.

use std::sync::Arc;

use serde::Serialize;

use super::row::{Mark, Row};
use crate::base::error::Error;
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
    #[serde(skip)]
    pub first_error: Option<Arc<Error>>,
}

impl Cell {
    fn add(&mut self, row: &Row) {
        let mark = row.mark();
        self.rows += 1;
        self.passing_rows += usize::from(mark == Mark::Ok);
        self.worst.add(Worst::of(mark));
        match &row.result {
            Ok(found) => {
                let max_damage = found.history.map(|history| history.max_damage);
                self.worst.add(Worst { verdict: None, max_ratio: Some(found.max_ratio), max_damage });
                let scale = found.limit_scale.min(row.fracture_scale()) * row.scale;
                self.first_fracture_scale = Some(self.first_fracture_scale.map_or(scale, |least| least.min(scale)));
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
}

impl Block {
    /// Makes every `ok` `incomplete`, and keeps the figures.
    pub fn withhold_passes(&mut self) {
        for found in self.rows.iter_mut().filter_map(|row| row.result.as_mut().ok()) {
            found.verdict = found.verdict.max(Verdict::Incomplete);
            if let Some(history) = &mut found.history {
                history.verdict = history.verdict.max(Verdict::Incomplete);
            }
        }
        let stories = self.stories.iter_mut().flat_map(|(_, stories)| stories);
        stories.for_each(|story| story.add(Worst::of(Mark::Incomplete)));
    }

    pub fn stories_of(&mut self, design: usize, count: usize) -> &mut [Worst] {
        if self.stories.last().is_none_or(|(last, _)| *last != design) {
            self.stories.push((design, vec![Worst::default(); count]));
        }
        self.stories.last_mut().map_or(&mut [], |(_, stories)| stories)
    }
}

/// The totals of one design over all its rows.
#[derive(Clone)]
pub struct Tally {
    /// By earthquake.
    pub cells: Vec<Cell>,
    /// The worst outcome of each story. Rows whose record cannot be read are not counted.
    pub stories: Vec<Worst>,
    /// The smallest fracture scale of any row; infinite without a time history.
    pub fracture_scale: f64,
}

impl Tally {
    pub fn new(earthquakes: usize, stories: usize) -> Self {
        Self {
            cells: vec![Cell::default(); earthquakes],
            stories: vec![Worst::default(); stories],
            fracture_scale: f64::INFINITY,
        }
    }

    /// Adds the rows of `block` to `tallies`, which has one for each design.
    pub fn count(tallies: &mut [Self], block: &Block) {
        for row in &block.rows {
            let tally = &mut tallies[row.case.design];
            tally.cells[row.case.earthquake].add(row);
            tally.fracture_scale = tally.fracture_scale.min(row.fracture_scale());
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
