//! Values of named stories or ends along steps or time, from a table of any layout.

mod tracks;

use std::collections::{BTreeMap, HashSet};

use super::bind::Binding;
use super::bind::leftovers::not_in_project;
use super::body::{self, Batch};
use super::column::{Need, TableColumn};
use super::header::vocabulary::{Subjects, Vocabulary};
use super::keys::TableKeys;
use super::names::Names;
use super::part::Part;
use super::source::origin::{Capped, Origin, RowId};
use crate::base::error::Problem;
use crate::base::input::Inputs;
use crate::base::text::text;
use tracks::{Run, Track};

pub struct Layout<'a> {
    /// Steps or time.
    pub axis: TableColumn,
    /// The column that names stories or ends, where the table has a row for each.
    pub subject: TableColumn,
    /// The stories or ends. Any may be absent from the table; any other is an error.
    pub names: &'a [&'a str],
    pub ignored: &'a [String],
    /// A column that only a name heads holds the first of these that its unit fits.
    pub values: &'a [TableColumn],
}

pub struct Series {
    /// Rising. Every subject has a value at each.
    pub axis: Vec<f64>,
    /// No step was dropped for a problem.
    pub is_whole: bool,
    origins: Vec<Origin>,
    /// The rows that values came from, along the axis.
    rows: Vec<Vec<RowId>>,
    /// By value and subject: which of `rows`, and the values.
    tracks: BTreeMap<(&'static str, usize), (usize, Track)>,
}

/// The files of a list may divide the table in any way: by subject, by value or along the axis.
pub fn read_series(inputs: &Inputs, keys: &TableKeys, layout: &Layout, problems: &mut Vec<Problem>) -> Option<Series> {
    let names = Names::new(layout.names.iter().copied().chain(layout.ignored.iter().map(String::as_str)));
    let (axis, column, values) = (layout.axis, layout.subject, layout.values);
    let subjects = Subjects { axis, column, values, names, wanted: layout.names.len() };
    let vocabulary = Vocabulary::new([&[axis, column], values].concat(), Some(subjects));
    let (mappings, mut origins, mut runs) = (keys.parts(), Vec::new(), Vec::new());
    let mut is_read = true;
    for mapping in &mappings {
        let part = Part::open(inputs, mapping, &vocabulary).map_err(|problem| problems.push(problem)).ok();
        let read = part.and_then(|part| {
            let binding = part.bind(mappings.len() > 1, problems)?;
            let mut sorter = Sorter::new(&binding, vocabulary.subjects.as_ref()?, origins.len() as u32);
            origins.push(part.origin().clone());
            part.read(&binding, problems, |batch, expected| sorter.take(&batch, expected))?;
            runs.extend(sorter.finish(origins.last()?, problems));
            Some(())
        });
        is_read &= read.is_some();
    }
    let (runs, is_whole) = tracks::align(runs, layout, &origins, is_read, problems).filter(|_| is_read)?;
    let mut series = Series { axis: Vec::new(), is_whole, origins, rows: Vec::new(), tracks: BTreeMap::new() };
    for (index, run) in runs.into_iter().enumerate() {
        series.tracks.extend(run.tracks.into_iter().map(|track| ((track.value.key, track.subject), (index, track))));
        series.rows.push(run.rows);
        series.axis = run.axis;
    }
    series.settle_empty_cells(problems);
    Some(series)
}

impl Series {
    /// NaN stands for a cell that is already reported.
    pub fn get(&self, value: &TableColumn, subject: usize) -> Option<&[f64]> {
        self.tracks
            .get(&(value.key, subject))
            .map(|(_, track)| track.values.as_slice())
            .filter(|values| !values.is_empty())
    }

    /// Like [`Self::get`], without a copy. The values can still be located afterwards.
    pub fn take(&mut self, value: &TableColumn, subject: usize) -> Option<Vec<f64>> {
        let (_, track) = self.tracks.get_mut(&(value.key, subject))?;
        Some(std::mem::take(&mut track.values)).filter(|values| !values.is_empty())
    }

    /// Places a problem at the cell of a subject's value number `index`.
    pub fn locate(&self, value: &TableColumn, subject: usize, index: usize, problem: Problem) -> Problem {
        let Some((rows, track)) = self.tracks.get(&(value.key, subject)) else { return self.whole(problem) };
        match self.rows[*rows].get(index) {
            Some(row) => self.origins[row.part as usize].at(row.line as usize, track.cell(row.part), problem),
            None => self.whole(problem),
        }
    }

    /// Places a problem with the table as a whole.
    pub fn whole(&self, problem: Problem) -> Problem {
        self.origins.iter().take(1).fold(problem, |problem, origin| origin.whole(problem))
    }

    /// The first file's name, without its folder.
    pub fn file_name(&self) -> String {
        self.origins.first().map(Origin::file_name).unwrap_or_default()
    }

    /// Where the axis goes back within a file. A whole file in falling order, or files in any order, do not count.
    pub fn first_out_of_order(&self) -> Option<f64> {
        let goes_back = |rows: &Vec<RowId>| {
            let lines =
                || rows.array_windows().map(|[from, to]| (from.part == to.part).then(|| to.line.cmp(&from.line)));
            let changes_file = lines().filter(Option::is_none).count() >= self.origins.len();
            let is_mixed = lines().flatten().any(|order| order.is_gt());
            lines().position(|order| order.map_or(changes_file, |order| is_mixed && order.is_lt()))
        };
        self.rows.iter().filter_map(goes_back).min().map(|index| self.axis[index])
    }

    /// An optional value is either absent for a subject, or there at every step.
    fn settle_empty_cells(&mut self, problems: &mut Vec<Problem>) {
        let is_optional = |track: &Track| track.value.need == Need::Optional;
        self.tracks.retain(|_, (_, track)| !is_optional(track) || !track.values.iter().all(|value| value.is_nan()));
        let mut problems = Capped::new(problems);
        for (_, track) in self.tracks.values().filter(|(_, track)| is_optional(track)) {
            if let Some(index) = track.values.iter().position(|value| value.is_nan() && !body::is_faulty(*value)) {
                let cause = text!(
                    "the cell for `{key}` is empty, although other steps have one",
                    "`{key}` のセルが空欄ですが、ほかのステップには値があります",
                    key = track.value.key
                );
                let problem = Problem::new(
                    cause,
                    text!(
                        "fill it in; an empty cell is never taken as 0",
                        "値を入力してください。空欄を 0 とみなすことはありません"
                    ),
                );
                problems.add(|| self.locate(&track.value, track.subject, index, problem));
            }
        }
    }
}

/// Sorts one file's batches into runs: one for a wide table, or one for each subject of a long one.
struct Sorter<'a> {
    binding: &'a Binding,
    subjects: &'a Subjects<'a>,
    part: u32,
    /// The fields that hold values.
    values: Vec<usize>,
    runs: BTreeMap<usize, Run>,
    /// Names that the project lacks, each with its first line.
    strangers: Vec<(String, u32)>,
    seen: HashSet<String>,
}

impl<'a> Sorter<'a> {
    fn new(binding: &'a Binding, subjects: &'a Subjects<'a>, part: u32) -> Self {
        let values =
            (0..binding.fields.len()).filter(|at| subjects.values.contains(&binding.fields[*at].target.column));
        Self {
            binding,
            subjects,
            part,
            values: values.collect(),
            runs: BTreeMap::new(),
            strangers: Vec::new(),
            seen: HashSet::new(),
        }
    }

    fn take(&mut self, batch: &Batch, expected_rows: usize) {
        let axis = self.binding.position(&self.subjects.axis).map(|field| batch.values[field].numbers());
        let Some(names) = self.binding.position(&self.subjects.column).map(|field| batch.values[field].labels()) else {
            return self.take_wide(batch, axis.unwrap_or_default(), expected_rows);
        };
        for (row, (name, line)) in names.iter().zip(&batch.lines).enumerate() {
            let id = RowId { part: self.part, line: *line };
            match (self.subjects.names.find(name), axis) {
                (Some(subject), _) if subject >= self.subjects.wanted => {}
                (Some(subject), Some(axis)) => self.take_long(batch, row, id, subject, axis[row]),
                (Some(subject), None) => self.take_steps(batch, row, id, subject),
                (None, _) if name.is_empty() || self.seen.contains(name) || self.seen.len() > 100_000 => {}
                (None, _) => {
                    self.seen.insert(name.clone());
                    self.strangers.push((name.clone(), *line));
                }
            }
        }
    }

    fn run(&mut self, key: usize, subject: Option<usize>, fields: usize) -> &mut Run {
        let track = |at: &usize| {
            let field = &self.binding.fields[*at];
            let cell = field.first_cell().filter(|_| field.target.step.is_none());
            Track::new(field.target.column, subject.or(field.target.subject).unwrap_or(0), self.part, cell)
        };
        let new = || Run { tracks: self.values.iter().take(fields).map(track).collect(), ..Run::default() };
        self.runs.entry(key).or_insert_with(new)
    }

    fn take_wide(&mut self, batch: &Batch, axis: &[f64], expected_rows: usize) {
        let (part, fields) = (self.part, self.values.clone());
        let run = self.run(0, None, usize::MAX);
        run.axis.extend(axis);
        run.rows.extend(batch.lines.iter().map(|line| RowId { part, line: *line }));
        for (track, field) in run.tracks.iter_mut().zip(fields) {
            // Growing by doubling would hold up to twice the numbers' memory.
            if track.values.capacity() < run.axis.len() {
                track
                    .values
                    .reserve_exact((expected_rows + expected_rows / 16).max(run.axis.len()) - track.values.len());
            }
            track.values.extend(batch.values[field].numbers());
        }
    }

    fn take_long(&mut self, batch: &Batch, row: usize, id: RowId, subject: usize, at: f64) {
        self.run(subject, Some(subject), usize::MAX).push(at, id);
        for (track, field) in self.runs.get_mut(&subject).into_iter().flat_map(|run| &mut run.tracks).zip(&self.values)
        {
            track.values.push(batch.values[*field].numbers()[row]);
        }
    }

    /// A row with a column for each step.
    fn take_steps(&mut self, batch: &Batch, row: usize, id: RowId, subject: usize) {
        let at_step =
            |field: &usize| Some((self.binding.fields[*field].target.step?, batch.values[*field].numbers()[row]));
        let values: Vec<(i64, f64)> = self.values.iter().filter_map(at_step).collect();
        let run = self.run(subject, Some(subject), 1);
        for (step, value) in values {
            run.push(step as f64, id);
            run.tracks.iter_mut().for_each(|track| track.values.push(value));
        }
    }

    fn finish(self, origin: &Origin, problems: &mut Vec<Problem>) -> impl Iterator<Item = Run> + use<> {
        let (column, known) = (&self.subjects.column, &self.subjects.names.all()[..self.subjects.wanted]);
        let cell = self.binding.position(column).and_then(|field| self.binding.fields[field].first_cell());
        let mut problems = Capped::new(problems);
        for (name, line) in &self.strangers {
            problems.add(|| {
                let problem = not_in_project(column, name, known).amend_fix(|fix| text!(
                    "{fix}; for another spelling, give `{{file: …, rename: {{ITS NAME: OURS}}}}`",
                    "{fix}。表記が違うだけなら `{{file: …, rename: {{表での名前: プロジェクトでの名前}}}}` を指定してください",
                    fix
                ));
                origin.at(*line as usize, cell, problem)
            });
        }
        self.runs.into_values()
    }
}
