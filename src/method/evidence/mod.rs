//! Tests of whether the user's analysis results can be whole and true (P). They find flaws; `project::evidence` words them.

pub mod history;
pub mod pushover;

use std::ops::Range;

/// The largest value less the smallest.
fn range_of(values: &[f64]) -> f64 {
    let (least, most) = bounds(values);
    (most - least).max(0.0)
}

fn bounds(values: &[f64]) -> (f64, f64) {
    let widen = |(least, most): (f64, f64), value: &f64| (least.min(*value), most.max(*value));
    values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}

/// Each stretch of two or more rows whose value changes by at most `noise` a row.
fn frozen_stretches(values: &[f64], noise: f64) -> impl Iterator<Item = Range<usize>> {
    let place = |start: &mut usize, stretch: &[f64]| {
        let rows = *start..*start + stretch.len();
        *start = rows.end;
        Some(rows)
    };
    values.chunk_by(move |a, b| (a - b).abs() <= noise).scan(0, place).filter(|rows| rows.len() > 1)
}
