//! Telling a comment from the mark that a spreadsheet leaves for a value that it has lost. Both start with `#`.

use crate::base::number::is_not_finite;
use crate::motion::formats::fields::Line;

/// A longer row of `#` than any cell shows is a rule in a comment.
const MAX_CELL_WIDTH: usize = 24;

pub fn is_comment(line: &Line) -> bool {
    let text = line.text.trim_start();
    let mut cells = text.split([',', ';', '\t', ' ']).filter(|cell| !cell.is_empty());
    let has_words = cells.clone().any(|cell| !cell.starts_with('#') && cell.starts_with(char::is_alphabetic));
    let is_lost_row = cells.next().is_some_and(|first| is_error(first) || (is_overflow(first) && !has_words));
    text.starts_with(['#', '%', '!', '/']) && !is_lost_row
}

/// What a program or a spreadsheet writes for a value that it has lost.
pub fn is_lost(text: &str) -> bool {
    is_not_finite(text) || text.eq_ignore_ascii_case("n/a") || is_error(text) || is_overflow(text)
}

/// Excel's `######`, for a number that is wider than its column.
pub fn is_overflow(text: &str) -> bool {
    (3..=MAX_CELL_WIDTH).contains(&text.len()) && text.bytes().all(|byte| byte == b'#')
}

fn is_error(text: &str) -> bool {
    let errors = ["#N/A", "#DIV/", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!", "#CALC!"];
    errors.iter().any(|error| text.starts_with(error))
}
