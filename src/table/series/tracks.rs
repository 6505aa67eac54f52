//! Bringing the values of all subjects, from all files, onto one rising axis.

use std::collections::{BTreeMap, HashSet};

use super::Layout;
use crate::base::error::{Problem, some_of};
use crate::base::text::{Text, text};
use crate::table::column::{Kind, Need, TableColumn};
use crate::table::source::origin::{Capped, Origin, RowId};

/// One value of one subject.
pub struct Track {
    pub value: TableColumn,
    pub subject: usize,
    pub values: Vec<f64>,
    /// For each part that it came from, the column of the file.
    cells: Vec<(u32, usize)>,
}

impl Track {
    pub fn new(value: TableColumn, subject: usize, part: u32, cell: Option<usize>) -> Self {
        Self { value, subject, values: Vec::new(), cells: cell.map(|cell| (part, cell)).into_iter().collect() }
    }

    pub fn cell(&self, part: u32) -> Option<usize> {
        self.cells.iter().find(|(other, _)| *other == part).map(|(_, cell)| *cell)
    }
}

/// Tracks that came from the same rows.
#[derive(Default)]
pub struct Run {
    pub axis: Vec<f64>,
    pub rows: Vec<RowId>,
    pub tracks: Vec<Track>,
}

impl Run {
    pub fn push(&mut self, at: f64, row: RowId) {
        self.axis.push(at);
        self.rows.push(row);
    }

    fn keep(&mut self, order: &[usize]) {
        self.axis = order.iter().map(|index| self.axis[*index]).collect();
        self.rows = order.iter().map(|index| self.rows[*index]).collect();
        for track in &mut self.tracks {
            track.values = order.iter().map(|index| track.values[*index]).collect();
        }
    }
}

/// Cuts the runs to the steps that all of them have, and tells whether none was dropped. A missing step is reported,
/// unless its cause already is: a bad step number, or a file that could not be read (`is_read` is false).
pub fn align(
    runs: Vec<Run>,
    layout: &Layout,
    origins: &[Origin],
    is_read: bool,
    problems: &mut Vec<Problem>,
) -> Option<(Vec<Run>, bool)> {
    let is_clean = is_read && !runs.iter().flat_map(|run| &run.axis).any(|at| at.is_nan());
    let (mut runs, report) = (chain(runs), Report { layout, origins });
    let mut repeats = Capped::new(problems);
    runs.iter_mut().for_each(|run| sort(run, &report, &mut repeats));
    drop(repeats);
    let mut all: Vec<f64> = runs.first()?.axis.clone();
    let differ = runs.iter().any(|run| run.axis != all);
    if differ {
        let mut counts: BTreeMap<u64, (f64, usize)> = BTreeMap::new();
        runs.iter()
            .flat_map(|run| &run.axis)
            .for_each(|at| counts.entry((at + 0.0).to_bits()).or_insert((*at, 0)).1 += 1);
        all = counts.values().map(|(at, _)| *at).collect();
        all.sort_by(f64::total_cmp);
        let is_shared = |at: f64| counts.get(&(at + 0.0).to_bits()).is_some_and(|(_, count)| *count == runs.len());
        let is_rare = |at: f64| counts.get(&(at + 0.0).to_bits()).is_some_and(|(_, count)| 2 * count < runs.len());
        let common: Vec<f64> = all.iter().copied().filter(|at| !is_rare(*at)).collect();
        let mut gaps = Capped::new(problems);
        for run in runs.iter().filter(|_| is_clean) {
            let lacking: Vec<f64> = common.iter().copied().filter(|at| !contains(&run.axis, *at)).collect();
            if !lacking.is_empty() {
                gaps.add(|| report.lacking(run, &lacking));
            }
            if let Some(index) = run.axis.iter().position(|at| is_rare(*at)) {
                gaps.add(|| report.alone(run, index));
            }
        }
        let shared: Vec<Vec<usize>> =
            runs.iter().map(|run| (0..run.axis.len()).filter(|at| is_shared(run.axis[*at])).collect()).collect();
        runs.iter_mut().zip(shared).for_each(|(run, shared)| run.keep(&shared));
    }
    runs.first().is_some_and(|run| !run.axis.is_empty()).then_some((runs, is_clean && !differ))
}

fn contains(sorted: &[f64], value: f64) -> bool {
    sorted.get(sorted.partition_point(|other| *other < value)) == Some(&value)
}

/// Joins each track that goes on in another file.
fn chain(mut runs: Vec<Run>) -> Vec<Run> {
    let mut pieces: BTreeMap<(usize, &str), (Vec<usize>, Track)> = BTreeMap::new();
    for (index, run) in runs.iter_mut().enumerate() {
        for track in run.tracks.drain(..) {
            if let Some((sources, earlier)) = pieces.get_mut(&(track.subject, track.value.key)) {
                sources.push(index);
                earlier.values.reserve_exact(track.values.len());
                earlier.values.extend(track.values);
                earlier.cells.extend(track.cells);
            } else {
                pieces.insert((track.subject, track.value.key), (vec![index], track));
            }
        }
    }
    // A witness that only some of a subject's files have cannot be compared, and is no gap in the table.
    let is_witness = |track: &Track| track.value.need == Need::Witness;
    let used = pieces.values().filter(|(_, track)| !is_witness(track));
    let used: HashSet<(usize, Vec<usize>)> = used.map(|(sources, track)| (track.subject, sources.clone())).collect();
    pieces.retain(|_, (sources, track)| !is_witness(track) || used.contains(&(track.subject, sources.clone())));
    let mut grouped: BTreeMap<Vec<usize>, Vec<Track>> = BTreeMap::new();
    pieces.into_values().for_each(|(sources, track)| grouped.entry(sources).or_default().push(track));
    let mut uses = vec![0; runs.len()];
    grouped.keys().flatten().for_each(|source| uses[*source] += 1);
    let join = |(sources, tracks): (Vec<usize>, Vec<Track>)| {
        let mut joined = Run { tracks, ..Run::default() };
        for source in sources {
            joined.axis.extend(&runs[source].axis);
            joined.rows.extend(&runs[source].rows);
            uses[source] -= 1;
            if uses[source] == 0 {
                runs[source] = Run::default();
            }
        }
        joined
    };
    grouped.into_iter().map(join).collect()
}

/// Sorts by the axis. Of repeated steps, which are reported, the first stays.
fn sort(run: &mut Run, report: &Report, problems: &mut Capped) {
    if run.axis.is_sorted_by(|a, b| a < b) && !run.axis.iter().any(|at| at.is_nan()) {
        return;
    }
    let mut order: Vec<usize> = (0..run.axis.len()).filter(|index| !run.axis[*index].is_nan()).collect();
    order.sort_by(|a, b| run.axis[*a].total_cmp(&run.axis[*b]));
    let mut repeats = Vec::new();
    order.dedup_by(|later, first| {
        let is_repeat = run.axis[*later] == run.axis[*first];
        repeats.extend(is_repeat.then_some((*first, *later)));
        is_repeat
    });
    if let Some((first, later)) = repeats.first() {
        problems.add(|| report.repeated(run, *first, *later, repeats.len() - 1));
    }
    run.keep(&order);
}

struct Report<'a> {
    layout: &'a Layout<'a>,
    origins: &'a [Origin],
}

impl Report<'_> {
    fn repeated(&self, run: &Run, first: usize, later: usize, others: usize) -> Problem {
        let (first, at, later) = (run.rows[first], run.axis[later], run.rows[later]);
        let earlier = self.origin(first).line_seen_from(self.origin(later), first.line as usize);
        let more = if others > 0 {
            text!(" ({others} more rows repeat one)", "（ほかに {others} 行が重複）")
        } else {
            Text::default()
        };
        let cause = text!(
            "{point} is repeated for {subjects}; it is also on {earlier}{more}",
            "{subjects} の{point} が重複しています。{earlier}にもあります{more}",
            point = self.point(at),
            subjects = self.subjects(run),
            earlier,
            more
        );
        let fix = text!(
            "remove one; if the file holds several load cases or stages, pick one with `{{file: …, filter: {{COLUMN: VALUE}}}}` or `rows: {{from: LINE, to: LINE}}`",
            "一方を削除してください。複数の荷重ケースや解析段階を含むファイルでは、`{{file: …, filter: {{列名: 値}}}}` または `rows: {{from: 開始行, to: 終了行}}` で 1 つを選んでください"
        );
        self.origin(later).at(later.line as usize, None, Problem::new(cause, fix))
    }

    fn lacking(&self, run: &Run, lacking: &[f64]) -> Problem {
        let listed: Vec<String> = lacking.iter().map(f64::to_string).collect();
        let cause = text!(
            "{axis} {listed} is missing for {subjects}, although others have it",
            "{subjects} には{axis} {listed} がありません（ほかにはあります）",
            axis = self.layout.axis.noun(),
            listed = some_of(&listed),
            subjects = self.subjects(run)
        );
        let problem = Problem::new(cause, self.gap_fix());
        let next = lacking.first().map_or(0, |first| run.axis.partition_point(|at| at < first));
        match run.rows.get(next).or(run.rows.last()) {
            Some(row) => self.origin(*row).at(row.line as usize, None, problem),
            None => problem,
        }
    }

    fn alone(&self, run: &Run, index: usize) -> Problem {
        let cause = text!(
            "{point} is given for {subjects}, but not for most others",
            "{point} は {subjects} にはありますが、ほかの大半にはありません",
            point = self.point(run.axis[index]),
            subjects = self.subjects(run)
        );
        let row = run.rows[index];
        self.origin(row).at(row.line as usize, None, Problem::new(cause, self.gap_fix()))
    }

    fn gap_fix(&self) -> Text {
        let span = if self.layout.axis.kind == Kind::Whole { "steps" } else { "rows" };
        text!(
            "give every {subject} the same {axis}s, or read only some: `{{file: …, {span}: {{from: FIRST, to: LAST}}}}`",
            "すべての{subject}で{axis}をそろえるか、`{{file: …, {span}: {{from: 最初, to: 最後}}}}` で読み込む範囲を絞ってください",
            subject = self.layout.subject.noun(),
            axis = self.layout.axis.noun()
        )
    }

    fn point(&self, at: f64) -> Text {
        text!("{axis} {at}", "{axis} {at}", axis = self.layout.axis.noun())
    }

    fn subjects(&self, run: &Run) -> Text {
        let mut names: Vec<&str> =
            run.tracks.iter().filter_map(|track| self.layout.names.get(track.subject).copied()).collect();
        names.dedup();
        match names.as_slice() {
            [first, _, _, _, ..] => {
                text!("`{first}` and {others} others", "`{first}` ほか {others} 件", others = names.len() - 1)
            }
            _ => Text::verbatim(format!("`{}`", names.join("`, `"))),
        }
    }

    fn origin(&self, row: RowId) -> &Origin {
        &self.origins[row.part as usize]
    }
}
