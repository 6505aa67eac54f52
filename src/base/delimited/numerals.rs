//! What the look of a cell tells of the number in it.

use super::marks::is_lost;
use crate::base::number::{self, Decimal};

/// The magnitude in Excel's `(0.01)` for a negative number.
pub fn within_brackets(cell: &str) -> Option<&str> {
    let inside = cell.strip_prefix(['(', '（'])?.strip_suffix([')', '）'])?.trim();
    inside.starts_with(|c: char| c.is_numeric() || c == '.').then_some(inside)
}

/// Nothing, or the dash that stands for nothing.
pub fn is_empty(cell: &str) -> bool {
    cell.chars().all(|c| "-－−ー―—–".contains(c))
}

/// Whether a cell looks like data rather than like a name, even if it is no usable number.
pub fn is_numeric(cell: &str) -> bool {
    let cell = within_brackets(cell).unwrap_or(cell);
    let marks = [Decimal::Point, Decimal::Comma];
    marks.into_iter().any(|mark| number::parse_with(cell, mark).or_else(|| proportion(cell, mark)).is_some())
        || number::is_not_finite(cell)
        || is_lost(cell)
}

/// The decimal mark that a cell proves. `1,234` and `1.234` prove none.
pub fn decimal_shown(cell: &str) -> Option<Decimal> {
    let cell = within_brackets(cell).unwrap_or(cell);
    match (number::parse_with(cell, Decimal::Point), number::parse_with(cell, Decimal::Comma)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}

/// `1/200` or `0.5%`, which mean the same under any header.
pub fn proportion(cell: &str, mark: Decimal) -> Option<f64> {
    if let Some(magnitude) = within_brackets(cell) {
        return proportion(magnitude, mark).map(|magnitude| -magnitude);
    }
    let cell = number::narrow(cell);
    let value = match cell.strip_suffix('%') {
        Some(percent) => number::parse_with(percent, mark)? / 100.0,
        None => {
            let (above, below) = cell.split_once('/')?;
            // A year and a month are no angle.
            let above = number::parse_with(&above.replace(' ', ""), mark).filter(|above| above.abs() < 1000.0)?;
            // A story that has not moved yet.
            above / if below.trim() == "∞" { f64::INFINITY } else { number::parse_with(below, mark)? }
        }
    };
    value.is_finite().then_some(value)
}
