//! Story drifts and beam-end ductilities along steps or time, in whichever way a table gives them.

use super::tables::IgnoreKeys;
use super::{Key, Loader};
use crate::base::error::{Problem, some_of};
use crate::base::text::{Text, text};
use crate::method::building::{BeamEnd, Story};
use crate::numeric::polyline::largest_magnitude;
use crate::project::evidence::measures::Disagreements;
use crate::table::columns::{
    DISPLACEMENT, DRIFT_ANGLE, DRIFTS, DUCTILITIES, DUCTILITY, END, PLASTIC_ROTATION, ROTATION, STEP, STORY,
};
use crate::table::{self, Layout, Series, TableColumn, TableKeys};

/// Past this, an analysis has diverged.
const MAX_DUCTILITY: f64 = 1000.0;

/// A table of the project, and the key that names it.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub key: &'a Key,
    pub table: &'a TableKeys,
    /// `columns::STEP` or `columns::TIME`.
    pub axis: TableColumn,
    pub ignore: &'a IgnoreKeys,
}

pub struct Measured {
    /// It has the axis, and any further values that were asked for.
    pub series: Series,
    /// By story or end; `None` for one that the table lacks.
    pub values: Vec<Option<Vec<f64>>>,
    /// By story or end, the column that its values came from.
    pub columns: Vec<TableColumn>,
    axis: TableColumn,
}

/// Drifts in m, from drifts, drift angles or floor displacements; and the `others` of each story.
/// One beyond the story's height is reported.
pub fn read_drifts(loader: &mut Loader, source: Source, stories: &[Story], others: &[TableColumn]) -> Option<Measured> {
    let names: Vec<&str> = stories.iter().map(|story| story.name.as_str()).collect();
    let (ignored, values) = (&source.ignore.stories, &[&DRIFTS, others].concat());
    let layout = Layout { axis: source.axis, subject: STORY, names: &names, ignored, values };
    let mut drifts = Measured::read(loader, source, &layout, &DRIFTS)?;
    for (index, story) in stories.iter().enumerate() {
        let Some(values) = &mut drifts.values[index] else { continue };
        if drifts.columns[index] == DRIFT_ANGLE {
            values.iter_mut().for_each(|angle| *angle *= story.height_m);
        } else if drifts.columns[index] == DISPLACEMENT && index > 0 {
            let Some(below) = drifts.series.get(&DISPLACEMENT, index - 1) else {
                let cause = text!(
                    "`{story}` has a floor displacement, but the story below it has none",
                    "`{story}` には床の変位がありますが、その下の層にはありません",
                    story = story.name
                );
                loader.report(
                    source.key,
                    drifts.series.whole(Problem::new(
                        cause,
                        text!(
                            "give it for every story, or give drifts",
                            "すべての層に床の変位を入力するか、層間変位を入力してください"
                        ),
                    )),
                );
                continue;
            };
            values.iter_mut().zip(below).for_each(|(floor, below)| *floor -= below);
        }
    }
    drifts.compare_drifts(loader, source.key, stories);
    let is_beyond = |story: usize, drift: f64| stories[story].height_m > 0.0 && drift.abs() > stories[story].height_m;
    if let Some((index, story)) = drifts.first(is_beyond) {
        let Story { name, height_m, .. } = &stories[story];
        let cause = text!(
            "the drift of `{name}` is {drift} m, beyond its height of {height_m} m",
            "`{name}` の層間変位が {drift} m で、階高 {height_m} m を超えています",
            drift = drifts.shown(story, index)
        );
        loader.report(source.key, drifts.diverged(&drifts.columns[story], story, index, cause));
        drifts.values.iter_mut().flatten().for_each(|values| values[index..].fill(f64::NAN));
    }
    Some(drifts)
}

/// Ductilities, from ductilities or rotations. Along steps, plastic rotations will do too: their
/// ends get the plastic part alone, and have `PLASTIC_ROTATION` among the `columns`.
pub fn read_ductilities(loader: &mut Loader, source: Source, ends: &[BeamEnd]) -> Option<Measured> {
    let names: Vec<&str> = ends.iter().map(|end| end.name.as_str()).collect();
    let layout =
        Layout { axis: source.axis, subject: END, names: &names, ignored: &source.ignore.ends, values: &DUCTILITIES };
    let mut ductilities = Measured::read(loader, source, &layout, &DUCTILITIES)?;
    if source.axis != STEP && ductilities.columns.contains(&PLASTIC_ROTATION) {
        let problem = Problem::new(
            text!(
                "a history of plastic rotations hides the elastic cycles",
                "塑性回転角の時刻歴では、弾性範囲の繰返しが分かりません"
            ),
            text!("give whole rotations, or ductilities", "弾性分を含む回転角か、塑性率を入力してください"),
        );
        loader.report(source.key, ductilities.series.whole(problem));
    }
    let mut lacking = Vec::new();
    for ((end, values), column) in ends.iter().zip(&mut ductilities.values).zip(&ductilities.columns) {
        if let Some(rotations) = values.as_mut().filter(|_| *column != DUCTILITY) {
            lacking.extend(end.yield_rotation_rad.is_none().then_some(&end.name));
            rotations.iter_mut().for_each(|rotation| *rotation /= end.yield_rotation_rad.unwrap_or(f64::NAN));
        }
    }
    if !lacking.is_empty() {
        let cause = text!(
            "the table gives rotations, but these ends have no yield rotation: {ends}",
            "表の値は回転角ですが、次の梁端に降伏回転角がありません: {ends}",
            ends = some_of(&lacking)
        );
        let fix = text!(
            "give `yield_rotation_rad` under `beams`, or a column `yield rotation (rad)` in its table",
            "`beams` に `yield_rotation_rad` を指定するか、梁端の表に列 `降伏回転角 (rad)` を追加してください"
        );
        loader.report(source.key, ductilities.series.whole(Problem::new(cause, fix)));
    }
    ductilities.compare_rotations(loader, source.key, ends);
    if let Some((index, end)) = ductilities.first(|_, ductility| ductility.abs() > MAX_DUCTILITY) {
        let cause = text!(
            "the ductility of `{end}` is {ductility}",
            "`{end}` の塑性率が {ductility} になっています",
            end = ends[end].name,
            ductility = ductilities.shown(end, index)
        );
        loader.report(source.key, ductilities.diverged(&ductilities.columns[end], end, index, cause));
        ductilities.values.iter_mut().flatten().for_each(|values| values[index..].fill(f64::NAN));
    }
    Some(ductilities)
}

/// The largest change from the first row, since one column may hold a sway under gravity that another lacks.
fn range_from_start(values: &[f64]) -> f64 {
    values.iter().map(|value| (value - values[0]).abs()).fold(0.0, f64::max)
}

impl Measured {
    fn read(loader: &mut Loader, source: Source, layout: &Layout, ways: &[TableColumn]) -> Option<Self> {
        let mut series = loader
            .reading(source.key, |inputs, problems| table::read_series(inputs, source.table, layout, problems))?;
        let way = |subject| ways.iter().copied().find(|way| series.get(way, subject).is_some());
        let columns: Vec<TableColumn> =
            (0..layout.names.len()).map(|subject| way(subject).unwrap_or(ways[0])).collect();
        // A floor's displacement is needed again for the story above it.
        let take = |(subject, way): (usize, &TableColumn)| match *way == DISPLACEMENT {
            true => series.get(way, subject).map(<[f64]>::to_vec),
            false => series.take(way, subject),
        };
        let values: Vec<_> = columns.iter().enumerate().map(take).collect();
        if values.iter().all(Option::is_none) {
            loader.report(source.key, series.whole(table::lacks(&ways[0])));
            return None;
        }
        Some(Self { series, values, columns, axis: source.axis })
    }

    /// A subject's used values and those of the column `witness`, in the rows where that has a number.
    fn beside(&self, witness: &TableColumn, subject: usize) -> Option<(Vec<f64>, Vec<f64>)> {
        let pairs = self.values[subject].as_deref()?.iter().zip(self.series.get(witness, subject)?);
        Some(pairs.filter(|(_, other)| !other.is_nan()).map(|(used, other)| (*used, *other)).unzip())
    }

    /// A table may give angles beside the drifts that are used.
    fn compare_drifts(&self, loader: &mut Loader, key: &Key, stories: &[Story]) {
        let mut disagreements = Disagreements::default();
        for (index, story) in stories.iter().enumerate() {
            if let Some((used, angles)) = self.beside(&DRIFT_ANGLE, index) {
                let (used, other) = (range_from_start(&used), range_from_start(&angles) * story.height_m);
                disagreements.compare(&story.name, [self.columns[index], DRIFT_ANGLE], used, other);
            }
        }
        disagreements.report(loader, key, &self.series.file_name());
    }

    /// A table may give rotations beside the ductilities that are used.
    fn compare_rotations(&self, loader: &mut Loader, key: &Key, ends: &[BeamEnd]) {
        let mut disagreements = Disagreements::default();
        for (index, end) in ends.iter().enumerate() {
            if let Some(((used, rotations), yield_rad)) = self.beside(&ROTATION, index).zip(end.yield_rotation_rad) {
                let (used, other) = (largest_magnitude(&used), largest_magnitude(&rotations) / yield_rad);
                disagreements.compare(&end.name, [self.columns[index], ROTATION], used, other);
            }
        }
        disagreements.report(loader, key, &self.series.file_name());
    }

    /// The earliest index along the axis, and the subject, at which `is_found(subject, value)`.
    fn first(&self, is_found: impl Fn(usize, f64) -> bool) -> Option<(usize, usize)> {
        let position = |(subject, values): (usize, &Option<Vec<f64>>)| {
            Some((values.as_ref()?.iter().position(|value| is_found(subject, *value))?, subject))
        };
        self.values.iter().enumerate().filter_map(position).min()
    }

    fn shown(&self, subject: usize, index: usize) -> String {
        self.values[subject].as_ref().map(|values| crate::base::rounding::short(values[index], 4)).unwrap_or_default()
    }

    /// The error for an impossible value. Late in the table the analysis has probably diverged; early, the unit is
    /// probably wrong.
    pub fn diverged(&self, column: &TableColumn, subject: usize, index: usize, cause: Text) -> Problem {
        let axis = &self.series.axis;
        let cut = match index.checked_sub(1).filter(|_| self.axis == STEP) {
            Some(before) => text!(
                "`{{file: …, steps: {{to: {step}}}}}` in each of its tables",
                "その解析の各表に `{{file: …, steps: {{to: {step}}}}}`",
                step = axis[before]
            ),
            None => text!("`{{file: …, rows: {{to: LINE}}}}`", "`{{file: …, rows: {{to: 行番号}}}}`"),
        };
        let unit = text!(
            "check the column's unit: are mm marked as m, or % as rad?",
            "列の単位を確認してください。mm の値を m、% の値を rad としていませんか"
        );
        let fix = match 2 * index < axis.len() {
            true => text!(
                "{unit} If the analysis diverged, end it before this row, with {cut}",
                "{unit}。解析が発散した場合は、{cut} を指定して、この行の手前までを使ってください",
                unit,
                cut
            ),
            false => text!(
                "the analysis has diverged: end it before this row, with {cut}. If it has not, {unit}",
                "解析が発散しています。{cut} を指定して、この行の手前までを使ってください。発散でなければ、{unit}",
                unit,
                cut
            ),
        };
        let problem = Problem::new(
            text!(
                "at {along} {position}, {cause}",
                "{along} {position} で、{cause}",
                along = self.axis.noun(),
                position = axis[index],
                cause
            ),
            fix,
        );
        self.series.locate(column, subject, index, problem)
    }
}
