//! What the header says of one column.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::base::{number, units};

/// Names are made of any of a column's lowest tiers.
const MAX_TIERS: usize = 5;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    /// From the top down, as written.
    pub cells: Vec<String>,
    /// The same without their units.
    pub tiers: Vec<String>,
    pub unit: Option<String>,
}

impl Heading {
    /// A cell that `is_name` is left whole: the end `G1_N` is not in newtons.
    pub fn add_tier(&mut self, cell: &str, is_name: impl Fn(&str) -> bool) {
        let cell = cell.split_whitespace().collect::<Vec<_>>().join(" ");
        if cell.is_empty() || self.cells.last() == Some(&cell) {
            return;
        }
        match split_unit(&cell).filter(|_| !is_name(&cell)) {
            Some((name, unit)) => {
                self.tiers.extend(Some(name.into_owned()).filter(|name| !name.is_empty()));
                self.set_unit(unit);
            }
            None if is_multiplier(&cell) => self.set_unit(&cell),
            None => self.tiers.push(cell.clone()),
        }
        self.cells.push(cell);
    }

    /// Two units that disagree make one that is unknown, and so is refused where it matters.
    pub fn set_unit(&mut self, unit: &str) {
        let unit: String = unbracketed(unit).nfkc().collect();
        self.unit = match self.unit.take() {
            earlier if crate::table::body::cell::is_empty(&unit) || is_notation(&unit) => earlier,
            Some(earlier) if is_multiplier(&earlier) && !is_multiplier(&unit) => Some(earlier + &unit),
            Some(earlier) if is_multiplier(&unit) && !is_multiplier(&earlier) => Some(unit + &earlier),
            Some(earlier) if !earlier.eq_ignore_ascii_case(&unit) => Some(format!("{earlier} and {unit}")),
            _ => Some(unit),
        };
    }

    /// The tiers joined in each way that keeps their order, the fullest first.
    pub fn names(&self) -> Vec<String> {
        let tiers = &self.tiers[self.tiers.len().saturating_sub(MAX_TIERS)..];
        let mut choices: Vec<u32> = (1..1 << tiers.len()).rev().collect();
        choices.sort_by_key(|choice| choice.count_zeros());
        let joined = |choice: u32| {
            let chosen = tiers.iter().enumerate().filter(|(tier, _)| choice >> tier & 1 == 1);
            chosen.map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(" ")
        };
        choices.into_iter().map(joined).collect()
    }

    /// Those of [`Self::names`] that leave out no tier which could change the meaning: `フレーム`
    /// under `層せん断力` is not the story's shear, though `Q` or `合計` is.
    pub fn safe_names(&self) -> Vec<String> {
        const QUALIFIERS: &[&str] = &[
            "frame",
            "column",
            "wall",
            "brace",
            "cumulative",
            "plastic",
            "residual",
            "フレーム",
            "架構",
            "主架構",
            "柱",
            "壁",
            "ブレース",
            "累積",
            "塑性",
            "残留",
        ];
        let is_symbol = |tier: &str| tier.chars().count() <= 3 && tier.chars().all(|c| c < '\u{3000}');
        let matters = |(depth, tier): &(usize, &String)| {
            let is_lowest = *depth > 0 && depth + 1 == self.tiers.len();
            let word = crate::table::fold(tier);
            QUALIFIERS.contains(&&*word)
                || (is_lowest && !is_symbol(tier) && !["total", "合計", "全体"].contains(&&*word))
        };
        let needed: Vec<_> = self.tiers.iter().enumerate().filter(matters).collect();
        self.names().into_iter().filter(|name| needed.iter().all(|(_, tier)| name.contains(*tier))).collect()
    }

    pub fn name(&self) -> String {
        self.tiers.join(" ")
    }
}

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
fn is_notation(unit: &str) -> bool {
    matches!(number::narrow(unit).as_bytes(), [b'1', b'/', letter] if b"nNxXR".contains(letter))
}

/// What stands before and within the brackets that end a cell.
pub fn split_bracket(cell: &str) -> Option<(&str, &str)> {
    let (name, inside) = cell.strip_suffix(CLOSING)?.rsplit_once(OPENING)?;
    Some((name.trim(), inside.trim()))
}

pub fn starts_with_bracket(cell: &str) -> bool {
    cell.starts_with(OPENING)
}

/// Whether a cell is a unit and nothing else.
pub fn is_unit(cell: &str) -> bool {
    units::is_unit(unbracketed(cell))
}

fn unbracketed(cell: &str) -> &str {
    let inside = cell.trim_start_matches(OPENING).trim_end_matches(CLOSING).trim();
    inside.strip_prefix("単位").and_then(|rest| rest.trim_start().strip_prefix([':', '：'])).map_or(inside, str::trim)
}
