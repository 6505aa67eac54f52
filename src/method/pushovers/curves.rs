//! Reading a pushover (P): its origin, its sign, each story's curve and stiffness, each end's ductility.

use super::cyclic::{CyclicEnd, EndColumn};
use crate::method::building::{PushoverTable, StoryColumns};
use crate::method::coefficients::Coefficients;
use crate::numeric::polyline::{RowPosition, index_of_largest, running_maximum};

/// A pushover from its origin, which is row 0, with positive drifts and shears.
#[derive(Clone, Debug)]
pub struct Pushover {
    /// The table's step of each row after the origin.
    pub steps: Vec<i64>,
    /// The leading rows without lateral load, the origin among them. With none, zeros were put in front.
    pub gravity_rows: usize,
    pub stories: Vec<StoryCurve>,
    /// In the order of the beams. `None` without a beam-end table.
    pub ends: Option<Vec<EndCurve>>,
    /// Where Kf is taken: at the building's first yield, or at the first row if no end yields.
    pub elastic_point: RowPosition,
    pub first_yield: Option<RowPosition>,
}

/// Columns have every row of the pushover, also those after the story's own curve has ended.
#[derive(Clone, Debug)]
pub struct StoryCurve {
    pub drift_m: Vec<f64>,
    pub frame_shear_kn: Vec<f64>,
    /// Kf, kN/m.
    pub frame_stiffness_kn_m: f64,
    pub damper: Option<DamperCurve>,
    /// The first row with the largest drift, where the curve ends.
    pub last_row: usize,
    /// Where the frame shear is down to 90 % of its peak.
    pub fallen: Option<RowPosition>,
    pub has_yielded: bool,
}

#[derive(Clone, Debug)]
pub struct DamperCurve {
    pub shear_kn: Vec<f64>,
    /// Kd, kN/m.
    pub stiffness_kn_m: f64,
}

/// Running maxima of a beam end's ductility.
#[derive(Clone, Debug)]
pub struct EndCurve {
    /// The larger of |value| and |value − value at the origin|.
    pub ductility: Vec<f64>,
    /// |value − value at the origin|: the amplitude of a cycle, for method e and the first shear model.
    pub amplitude: Vec<f64>,
    /// The same without what gravity adds only once, for the second shear model.
    pub cyclic: CyclicEnd,
}

/// Why a table cannot be read as a pushover. The number is the story's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Unloaded,
    /// Drift or frame shear is zero, or against the base shear, where the stiffness is taken.
    NoFrameStiffness(usize),
    NoDamperStiffness(usize),
}

impl Unreadable {
    pub fn story(self) -> Option<usize> {
        match self {
            Self::Unloaded => None,
            Self::NoFrameStiffness(story) | Self::NoDamperStiffness(story) => Some(story),
        }
    }
}

impl Pushover {
    pub fn read(table: &PushoverTable, coefficients: &Coefficients) -> Result<Self, Vec<Unreadable>> {
        let base = table.stories.first().map_or(&[][..], |story| &story.shear_kn);
        let peak = index_of_largest(base.iter().map(|shear| shear.abs())).map_or(0.0, |row| base[row]);
        if peak == 0.0 {
            return Err(vec![Unreadable::Unloaded]);
        }
        let gravity_rows =
            base.iter().take_while(|shear| shear.abs() < coefficients.zero_shear_ratio * peak.abs()).count();
        Self::from_origin(table, Origin { gravity_rows, sign: peak.signum() }, None, coefficients)
    }

    /// Of tsuriai's own analysis, whose first row is gravity, and whose Kf is taken at the damage limit.
    pub fn of_analysis(
        table: &PushoverTable,
        damage_limit: RowPosition,
        coefficients: &Coefficients,
    ) -> Result<Self, Vec<Unreadable>> {
        Self::from_origin(table, Origin { gravity_rows: 1, sign: 1.0 }, Some(damage_limit), coefficients)
    }

    fn from_origin(
        table: &PushoverTable,
        origin: Origin,
        elastic_point: Option<RowPosition>,
        coefficients: &Coefficients,
    ) -> Result<Self, Vec<Unreadable>> {
        let (base, gravity_rows) = (&table.stories[0].shear_kn, origin.gravity_rows);
        let ends = table.ductility.as_ref().map(|columns| origin.end_curves(columns, base));
        let first_yield = ends
            .iter()
            .flatten()
            .filter_map(|end| RowPosition::reaching_in_rising(&end.ductility, 1.0))
            .reduce(RowPosition::earlier);
        // Kf is never taken before the first row: the stiffness is the same up to there, and 0/0 at the origin.
        let elastic_point =
            elastic_point.or(first_yield).map_or(RowPosition::row(1), |point| point.later(RowPosition::row(1)));
        let stories: Vec<StoryCurve> =
            table.stories.iter().map(|columns| StoryCurve::new(columns, origin, elastic_point, coefficients)).collect();

        let faults: Vec<Unreadable> =
            stories.iter().enumerate().filter_map(|(index, story)| story.fault(index, elastic_point)).collect();
        let pushover = Self {
            steps: table.steps[gravity_rows..].to_vec(),
            gravity_rows,
            stories,
            ends,
            elastic_point,
            first_yield,
        };
        if faults.is_empty() { Ok(pushover) } else { Err(faults) }
    }

    pub fn last_point(&self) -> RowPosition {
        RowPosition::row(self.steps.len())
    }

    pub fn point_of_step(&self, step: i64) -> Option<RowPosition> {
        self.steps.iter().position(|own| *own == step).map(|index| RowPosition::row(index + 1))
    }

    /// The table's step at `point`, fractional between two rows.
    pub fn step_at(&self, point: RowPosition) -> f64 {
        let steps = self.steps.iter().map(|step| *step as f64);
        let origin = steps.clone().next().map(|first| first - 1.0);
        point.of(&origin.into_iter().chain(steps).collect::<Vec<_>>())
    }

    pub fn drifts_at(&self, point: RowPosition) -> Vec<f64> {
        self.stories.iter().map(|story| point.of(&story.drift_m)).collect()
    }

    pub fn has_dampers(&self) -> bool {
        self.stories.iter().any(|story| story.damper.is_some())
    }
}

#[derive(Clone, Copy)]
struct Origin {
    gravity_rows: usize,
    sign: f64,
}

impl Origin {
    /// The value at the origin, then the rows after it.
    fn rows(self, column: &[f64], without_origin: f64) -> impl Iterator<Item = f64> + Clone {
        let first = self.gravity_rows.checked_sub(1).map_or(without_origin, |row| column[row]);
        std::iter::once(first).chain(column[self.gravity_rows..].iter().copied())
    }

    fn measured(self, column: &[f64]) -> Vec<f64> {
        let rows = self.rows(column, 0.0);
        let origin = rows.clone().next().unwrap_or(0.0);
        rows.map(|value| (value - origin) * self.sign).collect()
    }

    fn end_curves(self, columns: &[Vec<f64>], base: &[f64]) -> Vec<EndCurve> {
        let elastic = columns.iter().all(|column| column.iter().take(2).all(|value| value.abs() < 1.0));
        let at_zero_shear = |column: &[f64]| match (column, base) {
            ([first, second, ..], [q1, q2, ..]) if elastic && (q2 - q1) * self.sign > 0.0 => {
                first - (second - first) * q1 / (q2 - q1)
            }
            _ => 0.0,
        };
        let changes_sign =
            |column: &Vec<f64>| column.iter().any(|value| *value > 0.0) && column.iter().any(|value| *value < 0.0);
        let (base_shear_kn, may_be_unsigned) = (&self.measured(base), !columns.iter().any(changes_sign));
        let has_gravity_row = self.gravity_rows > 0;
        let curve = |column: &Vec<f64>| {
            let rows = self.rows(column, at_zero_shear(column));
            let origin = rows.clone().next().unwrap_or(0.0);
            let ductility = &rows.clone().collect::<Vec<_>>();
            EndCurve {
                cyclic: EndColumn { ductility, base_shear_kn, has_gravity_row, may_be_unsigned }.cyclic(),
                ductility: running_maximum(rows.clone().map(|value| value.abs().max((value - origin).abs()))),
                amplitude: running_maximum(rows.map(|value| (value - origin).abs())),
            }
        };
        columns.iter().map(curve).collect()
    }
}

impl StoryCurve {
    fn new(columns: &StoryColumns, origin: Origin, elastic_point: RowPosition, coefficients: &Coefficients) -> Self {
        let drift_m = origin.measured(&columns.drift_m);
        let mut frame_shear_kn = origin.measured(&columns.shear_kn);
        let damper_shear = columns.damper_shear_kn.as_ref().map(|column| origin.measured(column));
        let damper = damper_shear.filter(|shear| shear.iter().any(|value| *value != 0.0)).map(|shear_kn| {
            frame_shear_kn.iter_mut().zip(&shear_kn).for_each(|(frame, damper)| *frame -= damper);
            DamperCurve { stiffness_kn_m: shear_kn[1] / drift_m[1], shear_kn }
        });
        let last_row = index_of_largest(drift_m.iter().copied()).unwrap_or(0);
        let frame_stiffness_kn_m = elastic_point.of(&frame_shear_kn) / elastic_point.of(&drift_m);
        let secant = frame_shear_kn[last_row] / drift_m[last_row];
        Self {
            fallen: fallen(&frame_shear_kn[..=last_row], coefficients.falling_branch_ratio),
            has_yielded: secant <= coefficients.yielded_stiffness_ratio * frame_stiffness_kn_m,
            drift_m,
            frame_shear_kn,
            frame_stiffness_kn_m,
            damper,
            last_row,
        }
    }

    fn fault(&self, index: usize, elastic_point: RowPosition) -> Option<Unreadable> {
        let positive = |value: f64| value.is_finite() && value > 0.0;
        if !positive(self.frame_stiffness_kn_m) || !positive(elastic_point.of(&self.drift_m)) {
            Some(Unreadable::NoFrameStiffness(index))
        } else {
            self.damper
                .as_ref()
                .is_some_and(|damper| !positive(damper.stiffness_kn_m))
                .then_some(Unreadable::NoDamperStiffness(index))
        }
    }

    pub fn last_point(&self) -> RowPosition {
        RowPosition::row(self.last_row)
    }

    pub fn last_drift_m(&self) -> f64 {
        self.drift_m[self.last_row]
    }

    /// Frame and dampers together, kN/m.
    pub fn secant_stiffness_kn_m(&self, point: RowPosition) -> f64 {
        let damper = self.damper.as_ref().map_or(0.0, |damper| point.of(&damper.shear_kn));
        (point.of(&self.frame_shear_kn) + damper) / point.of(&self.drift_m)
    }

    /// The ductility per m of drift with which one of this story's ends goes on past the last row:
    /// its last slope, but no flatter than its secant.
    pub fn ductility_slope(&self, ductility: &[f64]) -> f64 {
        let (last, before) = (self.last_row, self.last_row.saturating_sub(1));
        let last_slope = (ductility[last] - ductility[before]) / (self.drift_m[last] - self.drift_m[before]);
        last_slope.max(ductility[last] / self.drift_m[last])
    }

    /// The story drift at which one of its ends reaches `level`, extrapolated if the table stops short.
    pub fn drift_at_ductility(&self, ductility: &[f64], level: f64) -> f64 {
        match RowPosition::reaching_in_rising(&ductility[..=self.last_row], level) {
            Some(point) => point.of(&self.drift_m),
            None => self.last_drift_m() + (level - ductility[self.last_row]) / self.ductility_slope(ductility),
        }
    }
}

/// The first position at which `shear` is down to `ratio` of its peak so far. A drop counts even if the
/// curve later climbs higher; only the lower half of the curve is exempt, where rounding can do that.
fn fallen(shear: &[f64], ratio: f64) -> Option<RowPosition> {
    let peaks = running_maximum(shear.iter().copied());
    let half = peaks.last()? / 2.0;
    let row = shear.iter().zip(&peaks).position(|(value, peak)| *peak > half && *value <= ratio * peak)?;
    Some(RowPosition::crossing(shear, row, ratio * peaks[row]))
}
