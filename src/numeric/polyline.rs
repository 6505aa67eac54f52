//! Quantities that are linear between the rows of a table.

use crate::formula::Num;

/// A fractional row: 2.5 is halfway from row 2 to row 3.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct RowPosition(f64);

impl RowPosition {
    pub fn row(row: usize) -> Self {
        Self(row as f64)
    }

    /// `share` of the way to `row` from the row before.
    pub fn on_the_way_to(row: usize, share: f64) -> Self {
        Self((row as f64 - 1.0 + share).max(0.0))
    }

    /// The row at or before this position.
    pub fn row_before(self) -> usize {
        self.0 as usize
    }

    pub fn earlier(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn later(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    pub fn halfway_to(self, other: Self) -> Self {
        Self(self.0.midpoint(other.0))
    }

    /// The value of `column` here.
    pub fn of(self, column: &[f64]) -> f64 {
        let row = self.row_before();
        match column.get(row + 1) {
            Some(next) => column[row] + (next - column[row]) * self.0.fract(),
            None => column.last().copied().unwrap_or(f64::NAN),
        }
    }

    /// Where `column` passes `level`, on the way to `row` from the row before.
    pub fn crossing(column: &[f64], row: usize, level: f64) -> Self {
        let Some(before) = row.checked_sub(1) else { return Self(0.0) };
        Self(before as f64 + (level - column[before]) / (column[row] - column[before]))
    }

    /// The first position at which `column` is at least `level`.
    pub fn reaching(column: &[f64], level: f64) -> Option<Self> {
        column.iter().position(|value| *value >= level).map(|row| Self::crossing(column, row, level))
    }

    /// The same for a column that never falls, by bisection.
    pub fn reaching_in_rising(column: &[f64], level: f64) -> Option<Self> {
        Self::reaching_with(column, column, level)
    }

    /// The same for any column, given its running maximum. A NaN is never reached.
    pub fn reaching_with(column: &[f64], maxima: &[f64], level: f64) -> Option<Self> {
        let row = maxima.partition_point(|value| *value < level || level.is_nan());
        (row < maxima.len()).then(|| Self::crossing(column, row, level))
    }
}

/// Linear between `points`, which are in order of x, and constant outside them.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let after = points.partition_point(|point| point.0 < x);
    match (after.checked_sub(1).map(|before| points[before]), points.get(after)) {
        (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (Some((_, y)), None) | (None, Some(&(_, y))) => y,
        (None, None) => f64::NAN,
    }
}

/// The area under `points` by trapezoids. Where x goes back, area is given back.
pub fn area(points: impl IntoIterator<Item = (f64, f64)>) -> f64 {
    let mut points = points.into_iter();
    let Some(first) = points.next() else { return 0.0 };
    points.fold((0.0, first), |(sum, (x0, y0)), (x, y)| (sum + (x - x0) * (y + y0) / 2.0, (x, y))).0
}

pub fn running_maximum(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let step = |largest: &mut f64, value: f64| {
        *largest = largest.max(value);
        Some(*largest)
    };
    values.into_iter().scan(f64::NEG_INFINITY, step).collect()
}

/// The largest absolute value, or NaN if there is a NaN among the values.
pub fn largest_magnitude(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).fold(0.0, Num::max)
}

/// The index of the first of the largest values.
pub fn index_of_largest(values: impl IntoIterator<Item = f64>) -> Option<usize> {
    values.into_iter().enumerate().reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|best| best.0)
}
