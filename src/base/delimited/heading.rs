//! The unit in the heading of a column.

use std::borrow::Cow;

use crate::base::{number, units};

const OPENING: [char; 7] = ['(', '[', '（', '［', '〔', '【', '<'];
const CLOSING: [char; 7] = [')', ']', '）', '］', '〕', '】', '>'];

/// Where in a heading its unit stands.
#[derive(Clone, Copy)]
pub enum UnitPlace {
    /// `drift (mm)`.
    BracketsAtEnd,
    /// `drift (mm) 1F`, whose name is `drift 1F`.
    BracketsWithinName,
    /// `acc (unit: gal) filtered`, whose name is `acc`.
    AnyBrackets,
    /// `drift_mm` or `story drift mm`.
    LastWord,
    /// `acc_m_s2`, with all that follows the underscore.
    AfterUnderscore,
    /// `acc m / s2`, with all that follows the first word. One letter is a name, as in `Sensor G`.
    AfterFirstWord,
    /// `層間変位mm`. One letter is a symbol, as in `重量W`.
    AfterJapanese,
}

/// How one kind of file writes the unit in a heading.
pub struct UnitRules {
    /// Tried in this order.
    pub places: &'static [UnitPlace],
    /// Whether what stands in such a place is the unit of that name.
    pub accepts: fn(name: &str, unit: &str) -> bool,
}

impl UnitRules {
    /// A heading as its name and its unit.
    pub fn split<'a>(&self, cell: &'a str) -> Option<(Cow<'a, str>, &'a str)> {
        self.places.iter().find_map(|place| self.split_at(*place, cell))
    }

    fn split_at<'a>(&self, place: UnitPlace, cell: &'a str) -> Option<(Cow<'a, str>, &'a str)> {
        let is_accepted = |(name, unit): &(&str, &str)| (self.accepts)(name, unit);
        let split = match place {
            UnitPlace::BracketsAtEnd => {
                split_bracket(cell).map(|(name, unit)| (name, unbracketed(unit))).filter(is_accepted)
            }
            UnitPlace::BracketsWithinName => {
                let (at, mark) = cell.rmatch_indices(CLOSING).next()?;
                let (head, rest) = cell.split_at(at + mark.len());
                // `G1(N)-L` is an end's name.
                let (name, unit) =
                    self.split_at(UnitPlace::BracketsAtEnd, head).filter(|_| !rest.starts_with(['-', '_']))?;
                return Some((format!("{name} {}", rest.trim()).into(), unit));
            }
            UnitPlace::AnyBrackets => brackets(cell)
                .map(|(name, unit)| (name, unit.rsplit(':').next().unwrap_or(unit).trim()))
                .find(is_accepted),
            UnitPlace::LastWord => cell.rsplit_once(['_', ' ']).filter(is_accepted),
            UnitPlace::AfterUnderscore => {
                cell.match_indices('_').map(|(at, _)| (&cell[..at], &cell[at + 1..])).find(is_accepted)
            }
            UnitPlace::AfterFirstWord => cell.split_once(' ').filter(|(_, unit)| unit.len() > 1).filter(is_accepted),
            UnitPlace::AfterJapanese => {
                let (name, unit) = cell.split_at(cell.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len());
                (unit.len() > 1 && name.ends_with(|c| ('ぁ'..='鿿').contains(&c)))
                    .then_some((name, unit))
                    .filter(is_accepted)
            }
        };
        split.map(|(name, unit)| (name.into(), unit))
    }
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
fn brackets(cell: &str) -> impl Iterator<Item = (&str, &str)> {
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
