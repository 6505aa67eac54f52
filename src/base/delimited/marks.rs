//! Comments, and the marks that a spreadsheet leaves for a value that it has lost. Both may start with `#`.

use std::ops::RangeInclusive;

use super::numerals::is_numeric;

/// Stands for a formula whose result a workbook lacks.
pub const NOT_CALCULATED: &str = "#UNCALCULATED!";
/// What a spreadsheet shows in place of a value.
const ERRORS: [&str; 11] = [
    "#N/A",
    "#REF!",
    "#DIV/0!",
    "#VALUE!",
    "#NAME?",
    "#NUM!",
    "#NULL!",
    "#SPILL!",
    "#CALC!",
    "#スピル!",
    NOT_CALCULATED,
];

/// Whether a cell stands for a value that a spreadsheet could not calculate or show.
pub fn is_lost(cell: &str) -> bool {
    starts_with_error(cell) || is_overflow(cell)
}

/// Excel's `######`, for a number that is wider than its column.
pub fn is_overflow(cell: &str) -> bool {
    cell.starts_with("##") && cell.bytes().all(|byte| byte == b'#')
}

fn starts_with_error(text: &str) -> bool {
    text.starts_with('#') && ERRORS.iter().any(|error| text.starts_with(error))
}

/// What a row of data may start with, which decides what can open a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowStart {
    /// A table's row. Its name may be `#1` or `%`, and a tab before it is an empty cell.
    Name,
    /// A record's row, which may have one cell only.
    Number,
}

impl RowStart {
    pub fn comment_marks(self) -> &'static [&'static str] {
        match self {
            Self::Name => &["#", "//"],
            Self::Number => &["#", "%", "!", "/"],
        }
    }

    fn is_indent(self, c: char) -> bool {
        match self {
            Self::Name => c == ' ' || c == '\u{feff}',
            Self::Number => c.is_whitespace(),
        }
    }

    /// Whether the `#` that starts a line belongs to its first cell.
    fn owns_hash(self, line: &str) -> bool {
        starts_with_error(line)
            || match self {
                Self::Name => line[1..].starts_with(|c: char| c.is_ascii_digit()) || overflows_before_cells(line),
                Self::Number => overflows_among_numbers(line),
            }
    }
}

/// What follows the mark of a comment. Excel's `#N/A` and `####` open none.
pub fn without_comment_mark(line: &str, row_start: RowStart) -> Option<&str> {
    let line = line.trim_start_matches(|c| row_start.is_indent(c));
    let rest = row_start.comment_marks().iter().find_map(|mark| line.strip_prefix(mark))?;
    (!(line.starts_with('#') && row_start.owns_hash(line))).then_some(rest)
}

/// A line of a header without the run of `marks` and spaces that starts it.
pub fn after_marks<'a>(mut line: &'a str, marks: &[&str]) -> &'a str {
    while let Some(rest) = marks.iter().chain(&[" "]).find_map(|mark| line.strip_prefix(mark)) {
        line = rest;
    }
    line
}

/// `#### Title ####` is a banner, but `#### 0.5 ####` is a row.
fn overflows_before_cells(line: &str) -> bool {
    let after = line.trim_start_matches('#').lines().next().unwrap_or_default();
    let words = || after.split_whitespace();
    let is_value = |word: &str| word.contains(|c: char| c.is_ascii_digit() || c == '#');
    line.starts_with("##")
        && (after.trim_start_matches(' ').starts_with([',', ';', '\t'])
            || (words().any(is_numeric) && words().all(is_value)))
}

/// `######` is a lost sample even when it stands alone.
fn overflows_among_numbers(line: &str) -> bool {
    /// A longer or shorter run of `#` is a banner.
    const CELL_WIDTHS: RangeInclusive<usize> = 3..=24;
    let cells = || line.split([',', ';', '\t', ' ']).filter(|cell| !cell.is_empty());
    cells().next().is_some_and(|cell| is_overflow(cell) && CELL_WIDTHS.contains(&cell.len()))
        && !cells().any(|cell| cell.starts_with(char::is_alphabetic))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_row_starts_with_decides_what_is_a_comment() {
        for (line, in_table, in_record) in [
            (" # note", true, true),
            ("// note", true, true),
            ("#### Title ####", true, true),
            ("#N/A,1", false, false),
            ("#### 0.5 ####", false, false),
            ("#1,0.5", false, true),
            ("% note", false, true),
            ("\t# note", false, true),
            ("######", true, false),
        ] {
            let is_comment = |row_start| without_comment_mark(line, row_start).is_some();
            assert_eq!([RowStart::Name, RowStart::Number].map(is_comment), [in_table, in_record], "{line}");
        }
    }
}
