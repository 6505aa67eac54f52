//! From the rows of a header to a heading for each column.

use std::borrow::Cow;

use super::heading::Heading;
use super::heading::is_multiplier;
use super::vocabulary::HeaderWords;
use crate::base::delimited::Row;
use crate::base::delimited::heading;
use crate::base::delimited::numerals;
use crate::base::error::Problem;
use crate::base::text::text;
use crate::table::names::fold;

/// A row is judged by its first cells.
const JUDGED_CELLS: usize = 40;

pub fn judged<'a>(row: &'a Row) -> impl Iterator<Item = &'a str> {
    row.filled().take(JUDGED_CELLS)
}

pub fn is_unit_cell(cell: &str) -> bool {
    heading::is_unit(cell)
        // `(1)` may number a column, but `(0.01)` is a negative value.
|| (heading::starts_with_bracket(cell) && !(cell.contains(['.', ',']) && numerals::is_numeric(cell)))
        || is_multiplier(cell)
        || cell.chars().all(|c| c == '=')
        || ["unit", "units", "単位"].contains(&fold(cell).as_str())
}

pub fn is_unit_row(row: &Row) -> bool {
    2 * judged(row).filter(|cell| is_unit_cell(cell)).count() >= judged(row).count()
}

/// Blanks separate the data, but a name may hold blanks too, or the names be separated by commas.
pub fn aligned(tiers: &[Row<'static>], width: usize, words: &HeaderWords) -> Result<Vec<Row<'static>>, Problem> {
    let align = |tier: &Row<'static>| {
        let listed: Vec<Cow<str>> = tier.cells.join(" ").split(',').map(|name| name.trim().to_owned().into()).collect();
        let choices =
            [tier.cells.clone(), listed, phrases(&tier.cells, words, true), phrases(&tier.cells, words, false)];
        let units_stand_alone =
            |cells: &Vec<Cow<str>>| !is_unit_row(tier) && cells.iter().any(|cell| heading::starts_with_bracket(cell));
        let cells = choices.into_iter().find(|cells| cells.len() == width && !units_stand_alone(cells))?;
        Some(Row { cells, ..*tier })
    };
    let aligned: Vec<Row> = tiers.iter().filter_map(align).collect();
    match tiers.iter().find(|tier| !tier.comment && !is_unit_row(tier)) {
        Some(tier) if aligned.iter().all(is_unit_row) => Err(Problem::new(
            text!(
                "the header's names cannot be matched to the {width} blank-separated cells below them",
                "見出しを、その下の空白区切りの {width} 列に対応づけられません"
            ),
            text!(
                "separate the cells by commas or tabs, or give `header_rows: []` and `columns` by number",
                "コンマ区切りかタブ区切りにするか、`header_rows: []` として `columns` を列番号で指定してください"
            ),
        )
        .at_line(tier.line)),
        _ => Ok(aligned),
    }
}

/// Joins the words of each known name, and a unit in brackets to its name. `story drift` may be
/// two names, and is taken so if the first `story` is to `stand_apart`.
fn phrases(words_of_line: &[Cow<str>], words: &HeaderWords, mut stand_apart: bool) -> Vec<Cow<'static, str>> {
    let (mut phrases, mut rest) = (Vec::new(), words_of_line);
    while !rest.is_empty() {
        let is_name = |count: &usize| {
            let phrase = rest[..*count].join(" ");
            words.is_column(&phrase) || words.is_of_subject(&phrase)
        };
        let is_apart = words.is_label(&rest[0]) && std::mem::take(&mut stand_apart);
        let count = (2..=rest.len().min(5)).rev().filter(|_| !is_apart).find(is_name).unwrap_or(1);
        let count = count + usize::from(rest.get(count).is_some_and(|next| heading::starts_with_bracket(next)));
        phrases.push(rest[..count].join(" ").into());
        rest = &rest[count..];
    }
    phrases
}

pub fn headings(tiers: &[Row], width: usize, words: &HeaderWords) -> Vec<Heading> {
    let mut headings = vec![Heading::default(); width];
    let is_units = |tier: &Row| is_unit_row(tier) && !judged(tier).all(|cell| words.is_subject(cell));
    let (units, names): (Vec<&Row>, Vec<&Row>) = tiers.iter().partition(|tier| tiers.len() > 1 && is_units(tier));
    for (depth, tier) in names.iter().enumerate() {
        let mut spanning = "";
        for (column, heading) in headings.iter_mut().enumerate() {
            // A name over several columns is written above the first of them.
            let is_named_below = names[depth + 1..].iter().any(|lower| !lower.cell(column).is_empty());
            let starts_group = names[..depth].iter().any(|upper| !upper.cell(column).is_empty());
            if !tier.cell(column).is_empty() || !is_named_below || starts_group {
                spanning = tier.cell(column);
            }
            heading.add_tier(spanning, |cell| words.is_subject(cell));
            if !is_named_below {
                spanning = "";
            }
        }
    }
    for tier in units {
        let (above, below) = names.split_at(names.partition_point(|other| other.line < tier.line));
        let mut unit = "";
        for (column, heading) in headings.iter_mut().enumerate() {
            // Between a name over several columns and theirs, the unit too is written once.
            let is_named = |tiers: &[&Row]| tiers.iter().any(|tier| !tier.cell(column).is_empty());
            if !tier.cell(column).is_empty() || above.is_empty() || is_named(above) || !is_named(below) {
                unit = tier.cell(column);
            }
            match heading.cells.iter().any(|name| name == unit) || words.is_column(unit) && !heading::is_unit(unit) {
                true => heading.add_tier(unit, |_| false),
                false if unit.chars().all(|c| c == '=') => {}
                false => heading.set_unit(unit),
            }
        }
    }
    headings
}
