//! The pushover's own rows behind a story's stiffness, limit and area, so that a reviewer can start from them.

use serde::Serialize;

use super::case::Case;
use super::symbols as sym;
use crate::base::units::MM_PER_M;
use crate::formula::{Equation, Num, Sheet, Symbol, Term};
use crate::method::coefficients::Coefficients;
use crate::method::energy::story_capacity::frame_beyond_table;
use crate::method::energy::story_limit::LimitKind;
use crate::method::pushovers::curves::{Pushover, StoryCurve};
use crate::numeric::polyline::{RowPosition, area, index_of_largest};

/// The condensed curve has at most this many points, and fewer if they give its area this closely.
const MAX_POINTS: usize = 14;
const AREA_TOLERANCE: f64 = 1e-4;

#[derive(Debug, Serialize)]
pub struct Trail {
    /// Where Kf is taken, and where the story reaches its limit.
    pub stiffness: Reading,
    pub limit: Reading,
    /// The curve up to the limit in a few points, and their areas added up.
    pub curve: Vec<Piece>,
    pub total: Areas,
    /// The governing end's ductility in each row of the pushover.
    #[serde(skip)]
    pub ductility: Vec<f64>,
}

/// A point of the pushover: the row that it is, or the two that it lies between.
#[derive(Debug, Serialize)]
pub struct Reading {
    /// The end whose ductility the rows show.
    pub end: Option<String>,
    pub rows: Vec<Row>,
    pub equations: Vec<Equation>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Row {
    /// `None` past the end of the pushover.
    pub step: Option<f64>,
    pub drift_mm: f64,
    #[serde(rename = "shear_kN")]
    pub shear_kn: f64,
    #[serde(rename = "damper_shear_kN")]
    pub damper_shear_kn: Option<f64>,
    pub ductility: Option<f64>,
}

/// A point of the condensed curve, with the trapezoids that end at it.
#[derive(Debug, Serialize)]
pub struct Piece {
    #[serde(flatten)]
    pub row: Row,
    #[serde(flatten)]
    pub areas: Areas,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Areas {
    #[serde(rename = "frame_area_kNm")]
    pub frame_knm: f64,
    #[serde(rename = "damper_area_kNm")]
    pub damper_knm: f64,
}

impl Areas {
    fn under(rows: &[Row]) -> Self {
        let of = |shear: fn(&Row) -> f64| area(rows.iter().map(|row| (row.drift_mm / MM_PER_M, shear(row))));
        Self { frame_knm: of(|row| row.shear_kn), damper_knm: of(|row| row.damper_shear_kn.unwrap_or(0.0)) }
    }

    /// The larger of the frame's and the dampers' difference from `other`, each as a share of `whole`.
    fn gap(self, other: Self, whole: Self) -> f64 {
        let share = |gap: f64, whole: f64| if whole > 0.0 { gap.abs() / whole } else { 0.0 };
        share(self.frame_knm - other.frame_knm, whole.frame_knm)
            .max(share(self.damper_knm - other.damper_knm, whole.damper_knm))
    }
}

pub fn of(case: &Case, story: usize) -> Trail {
    let (pushover, limit) = (&*case.load_case.pushover, &case.capacity.stories[story].limit);
    let columns = |end: Option<usize>| Columns {
        pushover,
        curve: &pushover.stories[story],
        end: end.map(|end| case.load_case.ends[end].name.as_str()),
        ductility: pushover.ends.as_ref().zip(end).map(|(ends, end)| &ends[end].ductility[..]),
    };
    let governing = columns(limit.end.map(|end| end.index));
    let rows_before = (0..=limit.point.row_before()).map(RowPosition::row).filter(|row| *row < limit.point);
    let mut rows: Vec<Row> = rows_before.chain([limit.point]).map(|point| governing.row(point)).collect();
    let at_end = governing.row(limit.point);
    let beyond = frame_beyond_table(case.load_case, story, limit.point, limit.drift_m);
    rows.extend(beyond.into_iter().map(|(drift_m, shear_kn)| Row {
        step: None,
        drift_mm: drift_m * MM_PER_M,
        shear_kn,
        ductility: None,
        ..at_end
    }));
    rows.dedup_by(|next, row| next.step.is_none() && next.drift_mm == row.drift_mm);
    let rows = condensed(&rows);
    let piece = |index: usize| Piece { row: rows[index], areas: Areas::under(&rows[index.saturating_sub(1)..=index]) };
    Trail {
        stiffness: columns(first_to_yield(pushover)).stiffness_point(),
        limit: governing.limit_point(case, story),
        curve: (0..rows.len()).map(piece).collect(),
        total: Areas::under(&rows),
        ductility: governing.ductility.unwrap_or_default().to_vec(),
    }
}

fn first_to_yield(pushover: &Pushover) -> Option<usize> {
    let first = Some(pushover.first_yield?);
    pushover.ends.as_ref()?.iter().position(|end| RowPosition::reaching_in_rising(&end.ductility, 1.0) == first)
}

/// Starts from the first and last rows, and adds the row that changes the area most until it is close enough.
fn condensed(rows: &[Row]) -> Vec<Row> {
    let (whole, mut kept) = (Areas::under(rows), vec![0, rows.len() - 1]);
    kept.dedup();
    let chord = |from: usize, to: usize| Areas::under(&[rows[from], rows[to]]);
    let error = |kept: &[usize]| -> f64 {
        kept.windows(2).map(|pair| chord(pair[0], pair[1]).gap(Areas::under(&rows[pair[0]..=pair[1]]), whole)).sum()
    };
    while kept.len() < MAX_POINTS && error(&kept) > AREA_TOLERANCE {
        let gain = |row: usize| {
            let Err(next) = kept.binary_search(&row) else { return -1.0 };
            let (from, to) = (kept[next - 1], kept[next]);
            Areas::under(&[rows[from], rows[row], rows[to]]).gap(chord(from, to), whole)
        };
        kept.extend(index_of_largest((0..rows.len()).map(gain)));
        kept.sort_unstable();
    }
    kept.into_iter().map(|row| rows[row]).collect()
}

/// One story's columns of the pushover, with the ductility of one end.
struct Columns<'a> {
    pushover: &'a Pushover,
    curve: &'a StoryCurve,
    end: Option<&'a str>,
    ductility: Option<&'a [f64]>,
}

impl Columns<'_> {
    fn row(&self, point: RowPosition) -> Row {
        Row {
            step: Some(self.pushover.step_at(point)),
            drift_mm: point.of(&self.curve.drift_m) * MM_PER_M,
            shear_kn: point.of(&self.curve.frame_shear_kn),
            damper_shear_kn: self.curve.damper.as_ref().map(|damper| point.of(&damper.shear_kn)),
            ductility: self.ductility.map(|column| point.of(column)),
        }
    }

    /// `interpolate` writes down the values at `point`, and is called only if that lies between two rows.
    fn reading(&self, point: RowPosition, interpolate: impl FnOnce(&Between)) -> Reading {
        let (sheet, before) = (Sheet::default(), point.row_before());
        let last = if point > RowPosition::row(before) { before + 1 } else { before };
        if last > before {
            interpolate(&Between { sheet: &sheet, before });
        }
        Reading {
            end: self.end.filter(|_| self.ductility.is_some()).map(Into::into),
            rows: (before..=last).map(|row| self.row(RowPosition::row(row))).collect(),
            equations: sheet.take(),
        }
    }

    fn stiffness_point(&self) -> Reading {
        self.reading(self.pushover.elastic_point, |rows| {
            let Some(ductility) = self.ductility else { return };
            let share = rows.share(DUCTILITIES, ductility, Term::of(1.0));
            rows.define(sym::ELASTIC_POINT_DRIFT, DRIFTS, &self.curve.drift_m, share);
            rows.define(sym::ELASTIC_SHEAR, SHEARS, &self.curve.frame_shear_kn, share);
        })
    }

    fn limit_point(&self, case: &Case, story: usize) -> Reading {
        let (limit, shear) = (&case.capacity.stories[story].limit, &self.curve.frame_shear_kn);
        self.reading(limit.point, |rows| match (limit.kind, self.ductility.zip(limit.end)) {
            (LimitKind::BeamEnd, Some((ductility, end))) => {
                let share = rows.share(DUCTILITIES, ductility, rows.sheet.var(sym::LIMIT_DUCTILITY, end.ductility));
                rows.define(sym::LIMIT_DRIFT, DRIFTS, &self.curve.drift_m, share);
                rows.define(sym::LIMIT_SHEAR, SHEARS, shear, share);
            }
            (LimitKind::FallingBranch, _) => {
                let ratio =
                    rows.sheet.var(Coefficients::FALLING_BRANCH, case.project.coefficients.falling_branch_ratio);
                let peak = rows.sheet.var(sym::PEAK_SHEAR, shear[..=rows.before].iter().copied().fold(0.0, f64::max));
                let level = rows.sheet.define(sym::LIMIT_SHEAR, ratio * peak);
                rows.define(sym::LIMIT_DRIFT, DRIFTS, &self.curve.drift_m, rows.share(SHEARS, shear, level));
            }
            _ => {}
        })
    }
}

const DRIFTS: [Symbol; 2] = [sym::DRIFT_BEFORE, sym::DRIFT_AFTER];
const SHEARS: [Symbol; 2] = [sym::SHEAR_BEFORE, sym::SHEAR_AFTER];
const DUCTILITIES: [Symbol; 2] = [sym::DUCTILITY_BEFORE, sym::DUCTILITY_AFTER];

/// Linear interpolation from the row `before` to the next, on a sheet.
struct Between<'a> {
    sheet: &'a Sheet,
    before: usize,
}

impl<'a> Between<'a> {
    fn values(&self, symbols: [Symbol; 2], column: &[f64]) -> [Term<'a>; 2] {
        [0, 1].map(|row| self.sheet.var(symbols[row], column[self.before + row]))
    }

    /// How far between the rows `column` is at `level`.
    fn share(&self, symbols: [Symbol; 2], column: &[f64], level: Term<'a>) -> Term<'a> {
        let [before, after] = self.values(symbols, column);
        (level - before) / (after - before)
    }

    fn define(&self, symbol: Symbol, symbols: [Symbol; 2], column: &[f64], share: Term<'a>) {
        let [before, after] = self.values(symbols, column);
        self.sheet.define(symbol, before + (after - before) * share);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(points: impl Iterator<Item = (f64, f64)>) -> Vec<Row> {
        points
            .map(|(drift_mm, shear_kn)| Row { step: None, drift_mm, shear_kn, damper_shear_kn: None, ductility: None })
            .collect()
    }

    #[test]
    fn a_bilinear_curve_condenses_to_its_corners() {
        let bilinear = rows((0..=80).map(|mm| (f64::from(mm), f64::from(mm.min(10)) * 100.0)));
        assert_eq!(condensed(&bilinear).iter().map(|row| row.drift_mm).collect::<Vec<_>>(), [0.0, 10.0, 80.0]);
    }

    #[test]
    fn a_smooth_curve_keeps_its_area_in_a_few_points() {
        // The area under 1000·(1 − e^(−δ/10)) up to 100 mm is 90.0005 kN·m.
        let smooth =
            condensed(&rows((0..=1000).map(|at| f64::from(at) / 10.0).map(|mm| (mm, 1000.0 * -(-mm / 10.0).exp_m1()))));
        assert!(smooth.len() == MAX_POINTS && (Areas::under(&smooth).frame_knm / 90.0005 - 1.0).abs() < 0.003);
    }
}
