//! Whether a column of an unknown name may be one that the table lacks.

use crate::base::delimited::Row;
use crate::base::delimited::heading::split_bracket;
use crate::table::column::{Need, TableColumn};
use crate::table::header::heading::Heading;
use crate::table::names::fold;

/// A column with its names folded.
pub struct Likeness {
    column: TableColumn,
    names: Vec<String>,
}

impl Likeness {
    pub fn of(column: &TableColumn) -> Self {
        Self { column: *column, names: column.names().chain(column.likely_names.iter().copied()).map(fold).collect() }
    }

    /// `stem` is `whole` without what ends it in brackets.
    fn fits(&self, stem: &str, whole: &str) -> bool {
        self.names.iter().any(|name| {
            // A kanji says as much as two or three letters.
            let length = name.len();
            let slips = match length {
                0..4 => 0,
                4..9 => usize::from(name.is_ascii()),
                _ => 1 + usize::from(name.is_ascii()),
            };
            let is_near = stem.len().abs_diff(length) <= 3 * slips && strsim::osa_distance(stem, name) <= slips;
            is_near || (self.column.need == Need::Optional && length >= 4 && whole.contains(name))
        })
    }
}

/// The first of `columns` that a heading nearly names.
pub fn resembled(heading: &Heading, columns: &[Likeness]) -> Option<TableColumn> {
    let folded = |name: &String| (fold(split_bracket(name).map_or(name.as_str(), |(stem, _)| stem)), fold(name));
    let names: Vec<(String, String)> = heading.names().iter().map(folded).collect();
    let is_like = |like: &&Likeness| {
        names.iter().any(|(stem, whole)| like.fits(stem, whole))
            && (heading.unit.is_none() || like.column.fits(heading.unit.as_deref()))
    };
    columns.iter().find(is_like).map(|like| like.column)
}

/// Whether a heading has one of the column's hints in its name, and no unit that rules the column out.
pub fn hints_at(heading: &Heading, column: &TableColumn) -> bool {
    column.hints.iter().any(|hint| fold(&heading.name()).contains(&fold(hint)))
        && (heading.unit.is_none() || column.fits(heading.unit.as_deref()))
}

/// The first of `columns` whose own word stands in column `at` of `rows`, and that word.
pub fn own_word<'a>(rows: &'a [Row], at: usize, columns: &[Likeness]) -> Option<(TableColumn, &'a str)> {
    columns.iter().find_map(|Likeness { column, .. }| {
        let is_own = column.is_own_word?;
        rows.iter().map(|row| row.cell(at)).find(|word| !word.is_empty() && is_own(word)).map(|word| (*column, word))
    })
}
