//! Values that are written once for several rows.

use crate::base::delimited::Row;
use crate::table::cell;

/// A column in which an empty cell may stand for the value above it.
#[derive(Default)]
pub struct Block {
    pub column: usize,
    last: String,
    was_written: bool,
    /// The value stood in two rows in turn, so an empty cell is a gap and no block.
    pub repeats: bool,
    pub first_filled: Option<usize>,
}

impl Block {
    pub fn new(column: usize) -> Self {
        Self { column, ..Self::default() }
    }

    /// Gives an empty cell or a ditto mark the value above it.
    pub fn fill(&mut self, row: &mut Row) {
        let cell = row.cell(self.column);
        let is_written = !cell.is_empty() && !cell::is_ditto(cell);
        if is_written {
            self.repeats |= self.was_written && cell == self.last;
            cell.clone_into(&mut self.last);
        } else if !self.last.is_empty() && (!self.repeats || !cell.is_empty()) {
            self.first_filled = self.first_filled.or(cell.is_empty().then_some(row.line));
            row.cells.resize(row.cells.len().max(self.column + 1), "".into());
            row.cells[self.column] = self.last.clone().into();
        }
        self.was_written = is_written;
    }
}

/// Columns in which only a ditto mark stands for the cell above, and an empty cell stays empty.
pub struct Dittos(Vec<(usize, String)>);

impl Dittos {
    pub fn new(columns: impl Iterator<Item = usize>) -> Self {
        Self(columns.map(|column| (column, String::new())).collect())
    }

    pub fn fill(&mut self, row: &mut Row) {
        for (column, above) in &mut self.0 {
            if !cell::is_ditto(row.cell(*column)) {
                row.cell(*column).clone_into(above);
            } else if !above.is_empty() {
                row.cells[*column] = above.clone().into();
            }
        }
    }
}
