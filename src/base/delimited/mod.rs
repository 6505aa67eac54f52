//! Text with a row on each line, as analysis programs and spreadsheets save it. Tables and acceleration records are
//! both read by these rules.

mod cells;
pub mod heading;
pub mod marks;
pub mod multiplier;
pub mod numerals;
mod rows;
mod separator;
pub mod words;

pub use cells::{Cells, MAX_CELL_LINES};
pub use rows::{MAX_COLUMNS, Row, count_lines, rows};
pub use separator::{Separator, first_mark, usual_mark};
