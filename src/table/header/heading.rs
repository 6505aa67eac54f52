//! What the header says of one column.

use unicode_normalization::UnicodeNormalization;

use crate::base::delimited::heading::{UnitPlace, UnitRules, is_notation, unbracketed};
use crate::base::delimited::multiplier::{Setting, has_multiplier};
use crate::base::delimited::numerals;
use crate::base::units;
use crate::table::names::fold;

/// A column's name is made of at most this many of its lowest tiers.
const MAX_TIERS: usize = 5;

/// What follows the unit may name a story or an end, so no part of a heading is dropped.
pub const UNIT_RULES: UnitRules = UnitRules {
    places: &[UnitPlace::BracketsAtEnd, UnitPlace::LastWord, UnitPlace::AfterJapanese, UnitPlace::BracketsWithinName],
    accepts: |_, unit| units::is_unit(unit) || is_notation(unit),
};

/// `×10^-3`, which changes the unit that it stands over or under.
pub fn is_multiplier(cell: &str) -> bool {
    has_multiplier(cell, Setting::TableCell)
}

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
        match UNIT_RULES.split(&cell).filter(|_| !is_name(&cell)) {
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
            earlier if numerals::is_empty(&unit) || is_notation(&unit) => earlier,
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
            let word = fold(tier);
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
