//! The unit and the multiplier in the heading of a column.

use std::borrow::Cow;

use crate::base::{number, units};

const OPENING: [char; 7] = ['(', '[', '（', '［', '〔', '【', '<'];
const CLOSING: [char; 7] = [')', ']', '）', '］', '〕', '】', '>'];

/// `drift (mm)`, `drift_mm`, `drift mm`, `層間変位mm` or `drift (mm) 1F` as its name and its unit, if
/// that is a known one.
pub fn split_unit(cell: &str) -> Option<(Cow<'_, str>, &str)> {
    let known = |(_, unit): &(&str, &str)| units::is_unit(unit) || is_notation(unit);
    let bracketed = |cell| split_bracket(cell).map(|(name, unit)| (name, unbracketed(unit))).filter(known);
    let attached = || {
        let (name, unit) = cell.split_at(cell.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len());
        // One letter is a symbol, as in `重量W`.
        (unit.len() > 1 && name.ends_with(|c| ('ぁ'..='鿿').contains(&c))).then_some((name, unit))
    };
    let within = || {
        let (at, mark) = cell.rmatch_indices(CLOSING).next()?;
        let (head, rest) = cell.split_at(at + mark.len());
        // `G1(N)-L` is an end's name.
        let (name, unit) = bracketed(head).filter(|_| !rest.starts_with(['-', '_']))?;
        Some((format!("{name} {}", rest.trim()).into(), unit))
    };
    let at_end =
        bracketed(cell).or_else(|| cell.rsplit_once(['_', ' ']).filter(known)).or_else(|| attached().filter(known));
    at_end.map(|(name, unit)| (name.into(), unit)).or_else(within)
}

/// `×10^-3`, which changes the unit that it stands over or under. `X10` is a grid line.
pub fn is_multiplier(cell: &str) -> bool {
    let cell = number::narrow(unbracketed(cell)).replace(' ', "");
    ["×1", "×0.", "*10", "x10^", "x10-", "10^"].iter().any(|start| cell.starts_with(start))
}

/// `1/n` says how the cells are written, and each of them shows that itself.
pub fn is_notation(unit: &str) -> bool {
    matches!(number::narrow(unit).as_bytes(), [b'1', b'/', letter] if b"nNxXR".contains(letter))
}

/// What stands before and within the brackets that end a cell.
pub fn split_bracket(cell: &str) -> Option<(&str, &str)> {
    let (name, inside) = cell.strip_suffix(CLOSING)?.rsplit_once(OPENING)?;
    Some((name.trim(), inside.trim()))
}

/// For each pair of brackets in a cell, what stands before it and within it.
pub fn brackets(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    cell.match_indices(OPENING)
        .filter_map(|(at, mark)| Some((&cell[..at], cell[at + mark.len()..].split(CLOSING).next()?)))
}

pub fn starts_with_bracket(cell: &str) -> bool {
    cell.starts_with(OPENING)
}

/// Whether a cell is a unit and nothing else.
pub fn is_unit(cell: &str) -> bool {
    units::is_unit(unbracketed(cell))
}

/// A cell without its brackets, and without `単位:`.
pub fn unbracketed(cell: &str) -> &str {
    let inside = cell.trim_start_matches(OPENING).trim_end_matches(CLOSING).trim();
    inside.strip_prefix("単位").and_then(|rest| rest.trim_start().strip_prefix([':', '：'])).map_or(inside, str::trim)
}
