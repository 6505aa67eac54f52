//! A response's table: histories or maxima, of beam ends or of stories.

use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::{self, short};
use crate::base::text::text;
use crate::base::units::Quantity;
use crate::method::building::{BeamEnd, Story};
use crate::method::fatigue::damage::{Maxima, Method};
use crate::method::responses::Demand;
use crate::project::evidence::measures::Disagreements;
use crate::project::evidence::{self, Place};
use crate::project::loader::measures::{self, Source};
use crate::project::loader::plausible::PEAK_DUCTILITY;
use crate::project::loader::tables::IgnoreKeys;
use crate::project::loader::{Key, Loader};
use crate::table::columns::{CUMULATIVE_DUCTILITY, DRIFT, DRIFT_ANGLE, DUCTILITY, END, ROTATION, STORY, TIME};
use crate::table::{self, Table, TableColumn, TableKeys};

const CUMULATIVE_ROTATION: TableColumn =
    TableColumn::number("cumulative plastic rotation", Quantity::Angle, &["cumulative rotation", "累積塑性回転角"]);
/// An end's value is a ratio, or else a rotation.
const OF_END: [[TableColumn; 2]; 2] = [
    [DUCTILITY.alternative(), ROTATION.alternative()],
    [CUMULATIVE_DUCTILITY.alternative(), CUMULATIVE_ROTATION.alternative()],
];
/// Below this peak drift angle the unit is more likely wrong than the earthquake that small.
const MIN_USUAL_DRIFT_RAD: f64 = 2e-4;

pub struct Reader<'a> {
    pub key: &'a Key,
    pub table: &'a TableKeys,
    /// The response's name.
    pub name: &'a str,
    pub method: Method,
    pub stories: &'a [Story],
    pub ends: &'a [BeamEnd],
    pub ignore: &'a IgnoreKeys,
}

impl Reader<'_> {
    /// The times of a history, and what each end or story goes through.
    pub fn read(&self, loader: &mut Loader) -> Option<(Vec<f64>, Vec<Option<Demand>>)> {
        match self.method {
            Method::Rainflow | Method::StoryRainflow => self.histories(loader),
            _ => Some((Vec::new(), self.maxima(loader)?)),
        }
    }

    fn histories(&self, loader: &mut Loader) -> Option<(Vec<f64>, Vec<Option<Demand>>)> {
        let source = Source { key: self.key, table: self.table, axis: TIME, ignore: self.ignore };
        let measured = match self.method.is_by_story() {
            true => measures::read_drifts(loader, source, self.stories, &[])?,
            false => measures::read_ductilities(loader, source, self.ends)?,
        };
        let bounds = |(item, values): (usize, &Option<Vec<f64>>)| {
            let widen = |(least, most): (f64, f64), value: &f64| (least.min(*value), most.max(*value));
            Some((item, values.as_ref()?.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)))
        };
        let bounds: Vec<(usize, (f64, f64))> = measured.values.iter().enumerate().filter_map(bounds).collect();
        let peaks = || bounds.iter().map(|&(item, (least, most))| (item, most.max(-least)));
        if bounds.iter().all(|(_, (least, most))| least == most) {
            let problem = Problem::new(
                text!("no value in the history changes", "時刻歴のどの値も変化していません"),
                text!(
                    "check that the analysis ran, and that this is its table",
                    "解析が実行されたこと、その結果の表であることを確認してください"
                ),
            );
            loader.report(self.key, measured.series.whole(problem));
        } else if self.method.is_by_story() {
            self.judge_drifts(loader, peaks());
        } else {
            let peak = peaks().map(|(_, peak)| peak).fold(0.0, f64::max);
            loader.judge(self.key, &PEAK_DUCTILITY, peak, self.name, |problem| measured.series.whole(problem));
        }
        if !loader.has_problems() {
            evidence::history::examine(loader, self.name, &measured, &self.names());
            if !self.method.is_by_story() {
                evidence::history::examine_ends(loader, self.name, &measured, &self.names());
            }
        }
        Some((measured.series.axis, measured.values.into_iter().map(|values| values.map(Demand::History)).collect()))
    }

    /// The names of the stories or of the beam ends, whichever the method works on.
    fn names(&self) -> Vec<&str> {
        match self.method.is_by_story() {
            true => self.stories.iter().map(|story| story.name.as_str()).collect(),
            false => self.ends.iter().map(|end| end.name.as_str()).collect(),
        }
    }

    fn judge_drifts(&self, loader: &mut Loader, peaks_m: impl Iterator<Item = (usize, f64)>) {
        let angle = peaks_m.map(|(story, peak)| peak / self.stories[story].height_m).fold(f64::NAN, f64::max);
        if angle < MIN_USUAL_DRIFT_RAD {
            let (name, shown) = (self.name, rounding::angle(angle));
            let message = text!(
                "The largest drift angle of {name} is only {shown}.",
                "{name} の最大層間変形角は {shown} しかない。"
            )
            .with_hint(text!("Check the unit of its drifts.", "層間変位の単位を確認してください。"));
            loader.warn(Notice::doubt(NoticeKind::UnusualValue, &["largest-drift-angle", name], message));
        }
    }

    fn maxima(&self, loader: &mut Loader) -> Option<Vec<Option<Demand>>> {
        let drifts = [DRIFT.alternative(), DRIFT_ANGLE.alternative()];
        let (columns, ignored) = match self.method.is_by_story() {
            true => ([&[STORY, DUCTILITY, CUMULATIVE_DUCTILITY], &drifts[..]].concat(), &self.ignore.stories),
            false => ([&[END], OF_END.as_flattened()].concat(), &self.ignore.ends),
        };
        let names = self.names();
        let table = loader.reading(self.key, |inputs, problems| table::read(inputs, self.table, &columns, problems))?;
        let rows = loader.reading(self.key, |_, problems| table.row_of_each(&columns[0], &names, ignored, problems));
        self.compare_measures(loader, &table, &rows);
        let demand = |(item, row): (usize, Option<usize>)| loader.take(self.key, self.peaks(&table, row?, item));
        let demands: Vec<Option<Demand>> = rows.into_iter().enumerate().map(demand).collect();
        let peaks = || {
            demands.iter().enumerate().filter_map(|(item, demand)| match demand {
                Some(Demand::Peaks { maxima, drift_m }) => Some((item, maxima.ductility, *drift_m)),
                _ => None,
            })
        };
        let peak = peaks().map(|(_, ductility, _)| ductility).fold(f64::NAN, f64::max);
        loader.judge(self.key, &PEAK_DUCTILITY, peak, self.name, |problem| table.whole(problem));
        self.judge_drifts(loader, peaks().filter_map(|(story, _, drift_m)| Some((story, drift_m?))));
        if !loader.has_problems() {
            let place = Place { owner: self.name, file: &table.file_name() };
            evidence::maxima::examine(loader, place, &demands, &names);
        }
        Some(demands)
    }

    /// A table may give one thing in two ways, of which only the first is used.
    fn compare_measures(&self, loader: &mut Loader, table: &Table, rows: &[Option<usize>]) {
        let (names, mut disagreements) = (self.names(), Disagreements::default());
        for (item, row) in rows.iter().enumerate().filter_map(|(item, row)| Some((item, (*row)?))) {
            let pairs = match self.method.is_by_story() {
                true => vec![([DRIFT, DRIFT_ANGLE], Some(self.stories[item].height_m))],
                false => OF_END.map(|pair| (pair, self.ends[item].yield_rotation_rad.map(f64::recip))).to_vec(),
            };
            for (columns, factor) in pairs {
                if let ([Some(used), Some(other)], Some(factor)) = (columns.map(|own| table.number(row, &own)), factor)
                {
                    disagreements.compare(names[item], columns, used, other * factor);
                }
            }
        }
        disagreements.report(loader, self.key, &table.file_name());
    }

    /// Peaks may carry a sign.
    fn peaks(&self, table: &Table, row: usize, item: usize) -> Result<Demand, Problem> {
        let value = |column: &TableColumn| table.number(row, column).unwrap_or(f64::NAN);
        let ratio = |[plain, rotation]: &[TableColumn; 2]| {
            match (table.has(plain), table.has(rotation)) {
            (true, _) => Ok((value(plain), *plain)),
            (false, true) => match self.ends[item].yield_rotation_rad {
                Some(yield_rotation) => Ok((value(rotation) / yield_rotation, *rotation)),
                None => Err(table.whole(Problem::new(
                    text!("the table gives rotations, but not every end has a yield rotation", "表の値は回転角ですが、降伏回転角のない梁端があります"),
                    text!("give `yield_rotation_rad` under `beams`, or a column `yield rotation (rad)` in its table", "`beams` に `yield_rotation_rad` を指定するか、梁端の表に列 `降伏回転角 (rad)` を追加してください"),
                ))),
            },
            (false, false) => Err(table.whole(table::lacks(plain))),
        }
        };
        let ((ductility, _), (cumulative_ductility, column)) = (ratio(&OF_END[0])?, ratio(&OF_END[1])?);
        if cumulative_ductility < 0.0 {
            let problem = Problem::new(
                text!("a cumulative value is negative", "累積値が負になっています"),
                text!(
                    "give the sum of the plastic parts of both signs, as magnitudes",
                    "正側と負側の塑性変形の絶対値の和を入力してください"
                ),
            );
            return Err(table.locate(row, &column, problem));
        }
        let maxima = Maxima { ductility: ductility.abs(), cumulative_ductility };
        Ok(Demand::Peaks {
            maxima,
            drift_m: if self.method.is_by_story() { self.drift_m(table, row, item)? } else { None },
        })
    }

    fn drift_m(&self, table: &Table, row: usize, story: usize) -> Result<Option<f64>, Problem> {
        let Story { name, height_m, .. } = &self.stories[story];
        let (column, factor) = if table.has(&DRIFT) { (DRIFT, 1.0) } else { (DRIFT_ANGLE, *height_m) };
        if self.method.needs_pushover() && !table.has(&column) {
            return Err(table.whole(table::lacks(&DRIFT)));
        }
        match table.number(row, &column).map(|value| value.abs() * factor) {
            Some(drift_m) if drift_m > *height_m => {
                let cause = text!(
                    "the drift of `{name}` is {drift} m, beyond its height of {height_m} m",
                    "`{name}` の層間変位が {drift} m で、階高 {height_m} m を超えています",
                    drift = short(drift_m, 4)
                );
                let fix = text!(
                    "check the column's unit, and that the analysis did not diverge",
                    "列の単位と、解析が発散していないことを確認してください"
                );
                Err(table.locate(row, &column, Problem::new(cause, fix)))
            }
            drift_m => Ok(drift_m),
        }
    }
}
