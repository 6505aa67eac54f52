//! Text into rows of cells.

use std::borrow::Cow;

use super::marks::{RowStart, without_comment_mark};
use super::{Cells, Separator};

/// A longer row is cut to one cell more than this, so that the caller can tell and refuse it.
pub const MAX_COLUMNS: usize = 500_000;

#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed, and without their quotes.
    pub cells: Vec<Cow<'a, str>>,
    /// The line began with a comment mark, which is not among the cells.
    pub comment: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }

    pub fn into_owned(self) -> Row<'static> {
        let cells = self.cells.into_iter().map(|cell| cell.into_owned().into()).collect();
        Row { line: self.line, cells, comment: self.comment }
    }
}

/// The rows of `text` that hold anything.
pub fn rows(text: &str, first_line: usize, separator: Separator) -> impl Iterator<Item = Row<'_>> {
    let (mut rest, mut line) = (text, first_line);
    let next = move || {
        if rest.is_empty() {
            return None;
        }
        let (start, uncommented) = (rest, without_comment_mark(rest, RowStart::Name));
        // Files that were joined end to end have a byte-order mark in the middle.
        rest = uncommented.unwrap_or(rest).trim_start_matches('\u{feff}');
        let row = Row { line, cells: take_cells(&mut rest, separator), comment: uncommented.is_some() };
        line += count_lines(&start[..start.len() - rest.len()]);
        Some(row)
    };
    std::iter::from_fn(next).filter(|row| row.filled().next().is_some())
}

/// The cells up to the end of the line, which is consumed.
fn take_cells<'a>(rest: &mut &'a str, separator: Separator) -> Vec<Cow<'a, str>> {
    let mark = separator.byte().map(char::from);
    let (mut line, mut cells) = (Cells::new(rest, mark), Vec::new());
    for cell in &mut line {
        if !cell.text.is_empty() || (mark.is_some() && cells.len() <= MAX_COLUMNS) {
            cells.truncate(MAX_COLUMNS);
            cells.push(cell.unescaped());
        }
    }
    *rest = line.rest();
    cells
}

pub fn count_lines(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, separator: Separator) -> Vec<(usize, String)> {
        rows(text, 1, separator).map(|row| (row.line, row.cells.join("|"))).collect()
    }

    #[test]
    fn quotes_hold_separators_and_line_ends() {
        let text = "a, \"b,\n(m)\" ,\"c\"\"\"\n,,\n6\" pipe,\"open,\n";
        assert_eq!(split(text, Separator::Comma), [(1, "a|b,\n(m)|c\"".into()), (4, "6\" pipe|\"open|".into())]);
        assert_eq!(split(" 1 \t\"a b\"\u{3000}3 \n", Separator::Blank), [(1, "1|a b|3".into())]);
    }
}
