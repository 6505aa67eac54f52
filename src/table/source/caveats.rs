//! Cells of a sheet that may not be what its user takes them for. They matter only where they are read.

use std::collections::HashMap;

/// A cell's row and column, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub row: u32,
    pub column: u32,
}

impl From<(u32, u32)> for Position {
    fn from((row, column): (u32, u32)) -> Self {
        Self { row, column }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Oddity {
    /// The format shows another number than is stored, or none.
    Disguised,
    /// The format adds a word that may be a unit, such as `t`.
    UnknownUnit,
    /// A formula's stored result may be out of date.
    Stale,
    HiddenRow,
    HiddenColumn,
}

/// A rectangle of odd cells.
pub struct Caveat {
    pub oddity: Oddity,
    pub first: Position,
    pub last: Position,
}

impl Caveat {
    pub fn of_cell(oddity: Oddity, at: Position) -> Self {
        Self { oddity, first: at, last: at }
    }

    pub fn hidden_row(row: u32) -> Self {
        Self { oddity: Oddity::HiddenRow, first: (row, 0).into(), last: (row, u32::MAX).into() }
    }

    pub fn hidden_columns(first: u32, last: u32) -> Self {
        Self { oddity: Oddity::HiddenColumn, first: (0, first).into(), last: (u32::MAX, last.max(first)).into() }
    }
}

#[derive(Default)]
pub struct Caveats {
    pub list: Vec<Caveat>,
    /// The values of cells whose format adds words, without those.
    pub bare: HashMap<Position, String>,
}

impl Caveats {
    /// `line` counts from 1 and `column` from 0.
    pub fn bare(&self, line: usize, column: usize) -> Option<&str> {
        self.bare.get(&Position { row: line.checked_sub(1)? as u32, column: column as u32 }).map(String::as_str)
    }
}
