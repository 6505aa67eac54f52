//! Finding the lines that name the columns, among titles, comments and data.

pub mod heading;
pub mod qualifiers;
mod tiers;
pub mod vocabulary;

use std::cmp::Reverse;

use super::cell;
use super::keys::Mapping;
use super::source::Piece;
use crate::base::delimited::heading::is_unit;
use crate::base::delimited::numerals;
use crate::base::delimited::{self, MAX_COLUMNS, Row, Separator};
use crate::base::error::Problem;
use crate::base::number::Decimal;
use crate::base::text::text;
use heading::{Heading, is_multiplier};
use tiers::{is_unit_cell, is_unit_row, judged};
use vocabulary::HeaderWords;

/// The header must stand within this many lines.
pub const HEAD_LINES: usize = 200;

const MAX_TIERS: usize = 6;

pub struct Header {
    pub separator: Separator,
    /// Empty if there is no header.
    pub rows: Vec<Row<'static>>,
    /// One for each column, named or not.
    pub headings: Vec<Heading>,
    /// The rows above the header that are no comments.
    pub preamble: Vec<Row<'static>>,
    /// The first rows of data.
    pub sample: Vec<Row<'static>>,
    /// Where the data begins.
    pub body_line: usize,
}

impl Header {
    pub fn find(
        head: &Piece,
        separator: Option<Separator>,
        mapping: &Mapping,
        words: &HeaderWords,
    ) -> Result<Self, Problem> {
        let given = mapping.header_rows.as_deref();
        let span = mapping.rows.unwrap_or_default();
        let top = given
            .map_or(1, |lines| lines.iter().copied().min().or(span.from).unwrap_or(1).min(head.next_line() - 1))
            .max(head.first_line);
        let bottom = given.and_then(|lines| lines.iter().copied().max()).unwrap_or(top) + HEAD_LINES;
        let (top, text) = head.between(top, bottom.min(span.to.unwrap_or(usize::MAX)));
        let separator = separator.unwrap_or_else(|| Separator::detect(text));
        let rows: Vec<Row> =
            delimited::rows(text, top, separator).take_while(within(2 * MAX_COLUMNS)).map(shortened).collect();
        if let Some(row) = rows.iter().find(|row| row.cells.len() > MAX_COLUMNS) {
            let cause = text!(
                "the line has more than the limit of {MAX_COLUMNS} columns",
                "この行の列数が上限の {MAX_COLUMNS} 列を超えています"
            );
            return Err(Problem::new(
                cause,
                text!("split the table into several files", "表を複数のファイルに分けてください"),
            )
            .at_line(row.line));
        }
        let (tiers, body) = match given {
            Some(lines) => as_given(&rows, lines)?,
            None => by_words(&rows, separator, words).unwrap_or_else(|| by_shape(&rows)),
        };
        let body_line = rows.get(body).map_or(rows.last().map_or(top, |row| row.line + 1), |row| row.line);
        let sample: Vec<Row> =
            rows[body..].iter().filter(|row| !row.comment).map(|row| row.clone().into_owned()).collect();
        let above = rows[..tiers.first().copied().unwrap_or(body)].iter().filter(|row| !row.comment);
        let preamble = above.map(|row| row.clone().into_owned()).collect();
        let data_width = sample.first().map_or(0, |row| row.cells.len());
        let written: Vec<Row> = tiers.iter().map(|tier| rows[*tier].clone().into_owned()).collect();
        let tiers = match separator {
            Separator::Blank if data_width > 0 => tiers::aligned(&written, data_width, words)?,
            _ => written.clone(),
        };
        let width = tiers.iter().map(|tier| tier.cells.len()).max().unwrap_or(data_width);
        Ok(Self {
            separator,
            headings: tiers::headings(&tiers, width, words),
            rows: written,
            preamble,
            sample,
            body_line,
        })
    }

    /// In a sheet, cells may stand to the right of the last name.
    pub fn widen(&mut self) {
        let width = self.sample.iter().map(|row| row.cells.len()).fold(self.headings.len(), usize::max);
        self.headings.resize(width, Heading::default());
    }

    /// Whether a column has numbers in more than a stray cell.
    pub fn holds_numbers(&self, at: usize) -> bool {
        let least = if self.headings[at].cells.is_empty() { self.sample.len().div_ceil(4).max(1) } else { 1 };
        self.sample.iter().filter(|row| numerals::is_numeric(row.cell(at))).nth(least - 1).is_some()
    }

    /// Whether a column's cells are written as `1/200` or `0.5%`, or were before Excel made dates of them.
    pub fn holds_proportions(&self, at: usize) -> bool {
        let is_one = |cell: &str| {
            [Decimal::Point, Decimal::Comma].iter().any(|mark| numerals::proportion(cell, *mark).is_some())
        };
        self.sample.iter().any(|row| is_one(row.cell(at)) || cell::is_date(row.cell(at)))
    }
}

/// Cuts cells that are too long to be names, because the search for the header reads each many times.
fn shortened(mut row: Row) -> Row {
    const MAX_BYTES: usize = 1000;
    for cell in row.cells.iter_mut().filter(|cell| cell.len() > MAX_BYTES) {
        *cell = cell[..cell.floor_char_boundary(MAX_BYTES)].to_owned().into();
    }
    row
}

/// Takes rows up to a number of cells in all, but enough of them for any header.
fn within(most_cells: usize) -> impl FnMut(&Row) -> bool {
    let (mut rows, mut cells) = (0, 0);
    move |row| {
        let takes = cells <= most_cells || (rows <= 2 * MAX_TIERS && cells <= 4 * most_cells);
        (rows, cells) = (rows + 1, cells + row.cells.len());
        takes
    }
}

/// The header's rows, and the first row after it; as indices of the head's rows.
type Found = (Vec<usize>, usize);

fn as_given(rows: &[Row], lines: &[usize]) -> Result<Found, Problem> {
    let tiers: Vec<usize> = (0..rows.len()).filter(|row| lines.contains(&rows[*row].line)).collect();
    match (tiers.last().copied(), lines.first()) {
        (Some(last), _) => Ok((tiers, last + 1)),
        (None, None) => Ok((tiers, rows.iter().position(|row| !row.comment && has_numbers(row)).unwrap_or(0))),
        (None, Some(line)) => Err(Problem::new(
            text!("`header_rows` names only empty lines", "`header_rows` で指定した行がすべて空行です"),
            text!(
                "give the header's line numbers, counted from 1; `tsuriai inspect` shows them",
                "見出しの行番号を 1 から数えて指定してください。行番号は `tsuriai inspect` で確認できます"
            ),
        )
        .at_line(*line)),
    }
}

/// The row with the most known names, and the tiers around it.
fn by_words(rows: &[Row], separator: Separator, words: &HeaderWords) -> Option<Found> {
    let is_wide = rows.iter().any(|row| row.cells.len() > 1);
    let candidates = (0..rows.len()).filter(|at| !is_wide || rows[*at].filled().nth(1).is_some());
    let scored = candidates.map(|at| (at, known_names(&rows[at], words))).filter(|(_, score)| *score > 0);
    let tiers_below = |anchor: usize| {
        let below = (anchor + 1..rows.len()).take(MAX_TIERS);
        below.take_while(|at| is_tier_below(&rows[anchor], &rows[*at..], words)).count()
    };
    // Split at blanks, any title has words that a header has too.
    let heads_data = |at: usize| separator == Separator::Blank && starts_data(&rows[at + tiers_below(at) + 1..]);
    let (anchor, score) = scored.min_by_key(|(at, score)| Reverse((heads_data(*at), *score, !rows[*at].comment)))?;
    // Numbers above a row with one known word make that word data, or a note.
    if score == 1 && rows[..anchor].iter().filter(|row| !row.comment && is_data(row)).count() > 2 {
        return None;
    }
    let above = rows[..anchor].iter().rev().take(MAX_TIERS / 2);
    let first = anchor - above.take_while(|row| is_tier_above(&rows[anchor], row, words)).count();
    let body = anchor + tiers_below(anchor) + 1;
    Some(((first..body).collect(), body))
}

fn known_names(row: &Row, words: &HeaderWords) -> usize {
    let columns = judged(row).filter(|cell| !numerals::is_numeric(cell) && words.is_column(cell)).count();
    // A row of data names its story too, but beside numbers.
    let is_data = columns == 0 && has_numbers(row);
    if is_data { 0 } else { columns + judged(row).filter(|cell| words.is_of_subject(cell)).count() }
}

/// What `row` has in the first column that `anchor` names.
fn leading_cell<'a>(anchor: &Row, row: &'a Row) -> &'a str {
    row.cell(anchor.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0))
}

fn is_tier_above(anchor: &Row, row: &Row, words: &HeaderWords) -> bool {
    let is_name = |cell: &str| words.is_column(cell) || words.is_of_subject(cell);
    let (names, filled) = (judged(row).filter(|cell| is_name(cell)).count(), judged(row).count());
    let groups_columns = leading_cell(anchor, row).is_empty() && (filled > 1 || names > 0);
    let is_alike = anchor.comment && row.comment && row.cells.len() == anchor.cells.len();
    !judged(row).any(|cell| numerals::is_numeric(cell) && !is_name(cell))
        && !is_count(row)
        && (groups_columns || is_alike || judged(row).all(is_multiplier) || (filled > 1 && 2 * names >= filled))
}

/// Whether the first of `rows` continues the header. Having no numbers is not enough, since data may have none.
fn is_tier_below(anchor: &Row, rows: &[Row], words: &HeaderWords) -> bool {
    let Some((row, rest)) = rows.split_first() else { return false };
    let is_subject = |cell: &str| row.filled().nth(1).is_some() && words.is_of_subject(cell);
    let is_known = judged(row).all(|cell| is_unit_cell(cell) || words.is_column(cell) || is_subject(cell));
    let leading = leading_cell(anchor, row);
    let continues = leading.is_empty() || is_unit_cell(leading) || leading == leading_cell(anchor, anchor);
    if has_numbers(row) {
        return is_known && continues;
    }
    let has_units = is_unit_row(row) && judged(row).any(|cell| is_unit(cell) && !numerals::is_empty(cell));
    // A story or step alone on its row opens a block of data.
    let is_subject_alone = judged(row).all(|cell| words.is_subject(cell));
    let stands_out = (row.filled().nth(1).is_some() || leading.is_empty() && !is_subject_alone)
        && rest.iter().take(MAX_TIERS).any(has_numbers);
    is_known || if row.comment { anchor.comment && has_units } else { stands_out && (continues || has_units) }
}

/// With no known name: the lines of text just above the first numbers, if they are as wide.
fn by_shape(rows: &[Row]) -> Found {
    let Some(body) = (0..rows.len()).find(|row| starts_data(&rows[*row..])) else {
        return ((0..rows.len().min(1)).collect(), rows.len().min(1));
    };
    let width = rows[body].filled().count();
    let is_tier = |row: &Row| {
        let names = row.filled().map(|cell| cell.split(',').count()).sum::<usize>();
        !is_count(row) && (2 * names > width || is_unit_row(row))
    };
    let count = rows[..body].iter().rev().take(MAX_TIERS).take_while(|row| is_tier(row)).count();
    ((body - count..body).collect(), body)
}

fn starts_data(rows: &[Row]) -> bool {
    let mut content = rows.iter().filter(|row| !row.comment);
    rows.first().is_some_and(|row| !row.comment)
        && content.next().is_some_and(is_data)
        && content.take(2).all(has_numbers)
}

fn has_numbers(row: &Row) -> bool {
    judged(row).any(numerals::is_numeric)
}

fn is_data(row: &Row) -> bool {
    3 * judged(row).filter(|cell| numerals::is_numeric(cell)).count() >= judged(row).count()
}

/// `0,1,2,…`: the columns' numbers.
fn is_count(row: &Row) -> bool {
    row.comment && judged(row).all(numerals::is_numeric)
}
