//! A column of values that is read from a file, and its unit.

use std::collections::HashSet;

use super::{Binder, Binding};
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::base::units::{Quantity, Unit};
use crate::table::header::heading::Heading;
use crate::table::header::vocabulary::Target;
use crate::table::source::origin::quoted;

/// Where a field's values come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Feed {
    /// These columns, counted from 0: numbers are added, and labels joined.
    Cells(Vec<usize>),
    Fixed(String),
    Count {
        start: f64,
        every: f64,
    },
}

impl Feed {
    pub fn cells(&self) -> &[usize] {
        match self {
            Self::Cells(cells) => cells,
            Self::Fixed(_) | Self::Count { .. } => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub target: Target,
    pub feed: Feed,
    /// How messages name the source of the values.
    pub name: String,
    /// The unit as it is written, known or not.
    pub unit_text: Option<String>,
    pub unit: Option<Unit>,
    pub factor: f64,
    /// The mapping says where it is.
    pub is_mapped: bool,
    /// Of its cells, the one of the largest magnitude counts, not their sum.
    pub takes_largest: bool,
    /// Its cells are written as `1/200` or `0.5%`.
    pub has_own_units: bool,
}

impl Field {
    /// `fallback` is the mapping's unit for all columns without their `own`.
    pub fn new(target: Target, feed: Feed, name: String, own: Option<&str>, fallback: Option<&str>) -> Self {
        let quantity = target.column.quantity();
        // `2G1-L` in rad or % is some rotation, and must not pass for a ductility.
        let is_bare_ratio = quantity == Some(Quantity::Ratio) && target.is_spread();
        let fallback = fallback.filter(|unit| is_bare_ratio || target.column.fits(Some(unit)));
        let says_nothing =
            |text: &str| is_bare_ratio && Quantity::Ratio.unit(text).is_some_and(|unit| unit.factor == 1.0);
        let text = own.or(fallback).filter(|text| quantity.is_some() && !says_nothing(text));
        let unit = quantity.zip(text).filter(|_| !is_bare_ratio).and_then(|(quantity, text)| quantity.unit(text));
        Self {
            target,
            feed,
            name,
            unit_text: text.map(String::from),
            unit,
            factor: 1.0,
            is_mapped: false,
            takes_largest: false,
            has_own_units: false,
        }
    }

    pub fn name_of(headings: &[Heading], column: usize) -> String {
        let name = headings.get(column).map(Heading::name).filter(|name| !name.is_empty());
        name.unwrap_or_else(|| format!("#{}", column + 1))
    }

    /// The factor to the inside unit; `None` where each cell must bring its own, as `1/200` does.
    pub fn scale(&self) -> Option<f64> {
        let is_plain = self.unit_text.is_none() && self.target.column.fits(None);
        self.unit.map(|unit| unit.factor).or(is_plain.then_some(1.0))
    }

    /// Adds the next cell to a sum, or keeps the larger magnitude.
    pub fn combine(&self, so_far: f64, term: f64) -> f64 {
        match self.takes_largest {
            true if term.abs() > so_far.abs() => term,
            true => so_far,
            false => so_far + term,
        }
    }

    pub fn first_cell(&self) -> Option<usize> {
        self.feed.cells().first().copied()
    }
}

/// The fix for a unit that is unknown, or has a multiplier as in `×10kN`.
pub fn unit_choice(key: &str, quantity: Quantity) -> Text {
    let units = quantity.unit_names();
    text!(
        "use one of: {units}; or convert it with `{{file: …, columns: {{{key}: {{column: NUMBER, unit: UNIT, factor: FACTOR}}}}}}`",
        "単位は {units} のいずれかとしてください。または `{{file: …, columns: {{{key}: {{column: 列番号, unit: 単位, factor: 倍率}}}}}}` で換算してください"
    )
}

impl Binder<'_> {
    /// Reports each missing or unknown unit once, however many columns share it.
    pub fn refuse_units(&self, binding: &Binding, problems: &mut Vec<Problem>) {
        let mut seen = HashSet::new();
        for field in binding.fields.iter().filter(|field| field.unit.is_none()) {
            let Some(quantity) = field.target.column.quantity() else { continue };
            let is_complete = field.unit_text.is_none() && (quantity == Quantity::Ratio || field.has_own_units);
            if !is_complete && seen.insert((field.target.column.key, &field.unit_text)) {
                problems.push((self.place)(field.first_cell(), self.unit_problem(field, quantity)));
            }
        }
    }

    fn unit_problem(&self, field: &Field, quantity: Quantity) -> Problem {
        let (key, name, units) = (field.target.column.key, quoted(&field.name), quantity.unit_names());
        let is_spread = field.target.is_spread();
        let Some(unit) = &field.unit_text else {
            let mapping = if is_spread {
                text!("unit: UNIT", "unit: 単位")
            } else {
                text!("columns: {{{key}: {{unit: UNIT}}}}", "columns: {{{key}: {{unit: 単位}}}}")
            };
            let fix = text!(
                "head it `{heading} (UNIT)`, or give `{{file: …, {mapping}}}`; UNIT is one of {units}",
                "見出しを `{heading} (単位)` とするか、`{{file: …, {mapping}}}` を指定してください。使用できる単位: {units}",
                heading = field.name,
                mapping
            );
            return Problem::new(
                text!(
                    "the column {name} has no unit, and a unit is never guessed",
                    "列 {name} に単位がありません。単位の推定は行いません"
                ),
                fix,
            );
        };
        let values = self
            .vocabulary
            .subjects
            .iter()
            .flat_map(|subjects| subjects.values)
            .filter(|value| is_spread && **value != field.target.column);
        let fitting: Vec<Text> = values
            .filter(|value| value.fits(Some(unit)))
            .map(|value| Text::verbatim(format!("`values: {}`", value.key)))
            .collect();
        if fitting.is_empty() {
            return Problem::new(
                text!(
                    "the column {name} is in {unit}, which is no unit of `{key}`",
                    "列 {name} の単位 {unit} は、`{key}` の単位として使えません",
                    unit = quoted(unit)
                ),
                unit_choice(key, quantity),
            );
        }
        let fix = text!(
            "say so in the table's mapping, with {choice}",
            "列の対応付けに {choice} を指定してください",
            choice = Text::join(fitting, &text!(" or ", " または "))
        );
        Problem::new(
            text!(
                "the column {name} is in {unit}, but does not say what it holds",
                "列 {name} の単位は {unit} ですが、何の値かが書かれていません"
            ),
            fix,
        )
    }
}
