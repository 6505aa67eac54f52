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

/// What follows `//` or `#` in a table. Excel's `#N/A` and `####`, and a name such as `#1`, are no comments.
pub fn without_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\u{feff}']);
    let is_value = |rest: &&str| {
        let after = rest.trim_start_matches('#').lines().next().unwrap_or_default();
        // `#### Title ####` is a banner, but `#### 0.5 ####` is a row.
        let words = || after.split_whitespace();
        let is_row = after.trim_start_matches(' ').starts_with([',', ';', '\t'])
            || (words().any(is_numeric) && words().all(|word| word.contains(|c: char| c.is_ascii_digit() || c == '#')));
        rest.starts_with(|c: char| c.is_ascii_digit()) || (rest.starts_with('#') && is_row) || starts_with_error(line)
    };
    line.strip_prefix("//").or_else(|| line.strip_prefix('#').filter(|rest| !is_value(rest)))
}

/// Whether a line of a record is a comment. Unlike a table's row, it starts with no name, so more marks can open a
/// comment; and it may have one cell only, so `######` alone is a lost sample.
pub fn is_comment_among_numbers(line: &str) -> bool {
    /// A longer or shorter run of `#` is a banner.
    const CELL_WIDTHS: RangeInclusive<usize> = 3..=24;
    let line = line.trim_start();
    let cells = || line.split([',', ';', '\t', ' ']).filter(|cell| !cell.is_empty());
    let has_words = || cells().any(|cell| cell.starts_with(char::is_alphabetic));
    let overflows = |cell: &str| is_overflow(cell) && CELL_WIDTHS.contains(&cell.len()) && !has_words();
    line.starts_with(['#', '%', '!', '/']) && !starts_with_error(line) && !cells().next().is_some_and(overflows)
}
