//! Finding the lines that name the columns, among titles, comments and data.

use std::borrow::Cow;

use super::cell;
use super::heading::{self, Heading};
use super::keys::Mapping;
use super::source::Piece;
use super::split::{self, Row, Separator};
use super::vocabulary::HeaderWords;
use crate::base::error::Problem;

/// A header is looked for within so many lines.
pub const HEAD_LINES: usize = 200;
const MOST_COLUMNS: usize = 500_000;
const MOST_TIERS: usize = 6;
/// A row is judged by its first cells.
const JUDGED_CELLS: usize = 40;

pub struct Header {
    pub separator: Separator,
    /// Empty if there is no header.
    pub rows: Vec<Row<'static>>,
    /// One for each column, named or not.
    pub headings: Vec<Heading>,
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
        let top =
            given.map_or(1, |lines| lines.iter().copied().min().or(span.from).unwrap_or(1).min(head.next_line() - 1));
        let bottom = given.and_then(|lines| lines.iter().copied().max()).unwrap_or(top) + HEAD_LINES;
        let (top, text) = head.between(top, bottom.min(span.to.unwrap_or(usize::MAX)));
        let separator = separator.unwrap_or_else(|| Separator::detect(text));
        let rows: Vec<Row> = split::rows(text, top, separator).take_while(within(2 * MOST_COLUMNS)).collect();
        if let Some(row) = rows.iter().find(|row| row.cells.len() > MOST_COLUMNS) {
            let cause = format!("the line has more than the limit of {MOST_COLUMNS} columns");
            return Err(Problem::new(cause, "split the table into several files").at_line(row.line));
        }
        let (tiers, body) = match given {
            Some(lines) => as_given(&rows, lines)?,
            None => by_words(&rows, words).unwrap_or_else(|| by_shape(&rows)),
        };
        let body_line = rows.get(body).map_or(rows.last().map_or(top, |row| row.line + 1), |row| row.line);
        let sample: Vec<Row> =
            rows[body..].iter().filter(|row| !row.comment).map(|row| row.clone().into_owned()).collect();
        let data_width = sample.first().map_or(0, |row| row.cells.len());
        let written: Vec<Row> = tiers.iter().map(|tier| rows[*tier].clone().into_owned()).collect();
        let tiers = match separator {
            Separator::Blank if data_width > 0 => aligned(&written, data_width, words)?,
            _ => written.clone(),
        };
        let width = tiers.iter().map(|tier| tier.cells.len()).max().unwrap_or(data_width);
        Ok(Self { separator, headings: headings(&tiers, width, words), rows: written, sample, body_line })
    }
}

/// Takes rows up to a number of cells in all, but enough of them for any header.
fn within(most_cells: usize) -> impl FnMut(&Row) -> bool {
    let (mut rows, mut cells) = (0, 0);
    move |row| {
        let takes = cells <= most_cells || (rows <= 2 * MOST_TIERS && cells <= 4 * most_cells);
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
            "`header_rows` names only empty lines",
            "give the header's line numbers, counted from 1; `tsuriai inspect` shows them",
        )
        .at_line(*line)),
    }
}

/// The row with the most known names, and the tiers around it.
fn by_words(rows: &[Row], words: &HeaderWords) -> Option<Found> {
    let score = |row: &Row| {
        let columns = judged(row).filter(|cell| !cell::is_numeric(cell) && words.is_column(cell)).count();
        // A row of data names its story too, but beside numbers.
        let names_count = columns > 0 || !has_numbers(row);
        columns + if names_count { judged(row).filter(|cell| words.is_of_subject(cell)).count() } else { 0 }
    };
    let is_wide = rows.iter().any(|row| row.cells.len() > 1);
    let candidates = rows.iter().enumerate().filter(|(_, row)| !is_wide || row.filled().nth(1).is_some());
    let scored = candidates.map(|(index, row)| ((score(row), !row.comment), index));
    let ((best, _), anchor) = scored.min_by_key(|(score, _)| std::cmp::Reverse(*score))?;
    let named = |row: &Row| judged(row).filter(|cell| words.is_column(cell) || words.is_of_subject(cell)).count();
    // Numbers above a row with one known word make that word data, or a note.
    let above = rows[..anchor].iter().filter(|row| !row.comment && is_data(row)).count();
    if best == 0 || (best == 1 && above > 2) {
        return None;
    }
    let width = rows[anchor].cells.len();
    let first_column = rows[anchor].cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let is_tier_above = |row: &Row| {
        let spans = row.cell(first_column).is_empty() || row.cells.len() == width && row.comment;
        !is_count(row)
            && (spans && !has_numbers(row) || 2 * named(row) >= row.filled().count() && row.filled().nth(1).is_some())
    };
    let is_tier_below = |row: &Row| {
        let known = judged(row).filter(|cell| is_unit_cell(cell) || words.is_column(cell)).count();
        let subjects = judged(row).all(|cell| words.is_of_subject(cell) || words.is_column(cell) || is_unit_cell(cell));
        let is_text = !has_numbers(row) && (row.comment && rows[anchor].comment || !row.comment);
        let continues = row.comment
            || row.cell(first_column).is_empty()
                && row.filled().nth(1).is_some()
                && !rows[anchor].cell(first_column).is_empty()
                && is_lone(row, rows);
        is_text && (2 * known >= judged(row).count() || continues)
            || subjects
                && !row.comment
                && row.filled().nth(1).is_some()
                && (!has_numbers(row) || !cell::is_numeric(row.cell(first_column)))
                && judged(row).filter(|cell| words.is_of_subject(cell)).count() > 1
                && is_distinct(row)
    };
    let up = rows[..anchor].iter().rev().take(MOST_TIERS / 2).take_while(|row| is_tier_above(row)).count();
    let down = rows[anchor + 1..].iter().take(MOST_TIERS).take_while(|row| is_tier_below(row)).count();
    Some(((anchor - up..=anchor + down).collect(), anchor + down + 1))
}

/// With no known name: the lines of text just above the first numbers, if they are as wide.
fn by_shape(rows: &[Row]) -> Found {
    let Some(body) = (0..rows.len()).find(|row| starts_data(&rows[*row..])) else {
        return (rows.iter().take(1).map(|_| 0).collect(), rows.len().min(1));
    };
    let width = rows[body].filled().count();
    let is_tier = |row: &Row| {
        let names = row.filled().map(|cell| cell.split(',').count()).sum::<usize>();
        !is_count(row) && (2 * names > width || is_unit_row(row))
    };
    let count = rows[..body].iter().rev().take(MOST_TIERS).take_while(|row| is_tier(row)).count();
    ((body - count..body).collect(), body)
}

fn starts_data(rows: &[Row]) -> bool {
    let mut content = rows.iter().filter(|row| !row.comment);
    rows.first().is_some_and(|row| !row.comment)
        && content.next().is_some_and(is_data)
        && content.take(2).all(has_numbers)
}

fn judged<'a>(row: &'a Row) -> impl Iterator<Item = &'a str> {
    row.filled().take(JUDGED_CELLS)
}

fn has_numbers(row: &Row) -> bool {
    judged(row).any(cell::is_numeric)
}

fn is_data(row: &Row) -> bool {
    3 * judged(row).filter(|cell| cell::is_numeric(cell)).count() >= judged(row).count()
}

/// Whether the rows after this one have numbers, so that it is unlike them.
fn is_lone(row: &Row, rows: &[Row]) -> bool {
    rows.iter().filter(|other| other.line > row.line && !other.comment).skip(MOST_TIERS / 2).take(5).all(has_numbers)
}

fn is_distinct(row: &Row) -> bool {
    let cells: Vec<&str> = judged(row).collect();
    cells.windows(2).all(|pair| pair[0] != pair[1])
}

/// `0,1,2,…`: the columns' numbers.
fn is_count(row: &Row) -> bool {
    row.comment && judged(row).all(cell::is_numeric)
}

fn is_unit_cell(cell: &str) -> bool {
    heading::is_unit(cell)
        || heading::starts_with_bracket(cell)
        || cell.chars().all(|c| c == '=')
        || ["unit", "units", "単位"].contains(&super::fold(cell).as_str())
}

fn is_unit_row(row: &Row) -> bool {
    2 * judged(row).filter(|cell| is_unit_cell(cell)).count() >= judged(row).count()
}

/// Blanks separate the data, but a name may hold blanks too, or the names be separated by commas.
fn aligned(tiers: &[Row<'static>], width: usize, words: &HeaderWords) -> Result<Vec<Row<'static>>, Problem> {
    let align = |tier: &Row<'static>| {
        let listed: Vec<Cow<str>> = tier.cells.join(" ").split(',').map(|name| name.trim().to_owned().into()).collect();
        let choices = [tier.cells.clone(), listed, phrases(&tier.cells, words)];
        let units_stand_alone =
            |cells: &Vec<Cow<str>>| !is_unit_row(tier) && cells.iter().any(|cell| heading::starts_with_bracket(cell));
        let cells = choices.into_iter().find(|cells| cells.len() == width && !units_stand_alone(cells))?;
        Some(Row { cells, ..*tier })
    };
    let aligned: Vec<Row> = tiers.iter().filter_map(align).collect();
    match tiers.iter().find(|tier| !tier.comment && !is_unit_row(tier)) {
        Some(tier) if aligned.iter().all(is_unit_row) => Err(Problem::new(
            format!("the header's names cannot be matched to the {width} blank-separated cells below them"),
            "separate the cells by commas or tabs, or give `header_rows: []` and `columns` by number",
        )
        .at_line(tier.line)),
        _ => Ok(aligned),
    }
}

/// Joins the words of each known name, and a unit in brackets to its name.
fn phrases(words_of_line: &[Cow<str>], words: &HeaderWords) -> Vec<Cow<'static, str>> {
    let (mut phrases, mut rest) = (Vec::new(), words_of_line);
    while !rest.is_empty() {
        let is_name = |count: &usize| {
            let phrase = rest[..*count].join(" ");
            words.is_column(&phrase) || words.is_of_subject(&phrase)
        };
        let count = (2..=rest.len().min(5)).rev().find(is_name).unwrap_or(1);
        let count = count + usize::from(rest.get(count).is_some_and(|next| heading::starts_with_bracket(next)));
        phrases.push(rest[..count].join(" ").into());
        rest = &rest[count..];
    }
    phrases
}

fn headings(tiers: &[Row], width: usize, words: &HeaderWords) -> Vec<Heading> {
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
        for (heading, unit) in headings.iter_mut().zip(&tier.cells) {
            match heading.cells.iter().any(|name| name == unit) || words.is_column(unit) && !heading::is_unit(unit) {
                true => heading.add_tier(unit, |_| false),
                false if unit.chars().all(|c| c == '=') => {}
                false => heading.set_unit(unit),
            }
        }
    }
    headings
}
