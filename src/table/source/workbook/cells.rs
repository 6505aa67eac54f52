//! The cells of a sheet as its user sees them, and as tab-separated text with row N on line N.

use std::collections::HashSet;

use calamine::{Data, Dimensions};

use super::shown::Shown;
use super::{Calculation, Position, Setup, Sheet, damaged, too_large};
use crate::base::delimited::marks::NOT_CALCULATED;
use crate::base::error::Problem;
use crate::base::number;
use crate::base::text::text;
use crate::table::source::caveats::{Caveat, Caveats, Oddity};

/// Empty cells before a row's last one count too.
pub const MAX_CELLS: usize = 20_000_000;
/// Or as many as have a value, if that is more.
const MAX_MERGED_CELLS: usize = 1 << 20;
const MAX_TEXT_BYTES: usize = 256 << 20;

struct Cell {
    at: Position,
    text: String,
}

/// The result that a file keeps for a formula.
#[derive(Clone, Copy, PartialEq)]
enum Stored {
    Nothing,
    Zero,
    Blank,
    Value,
}

#[derive(Default)]
pub struct Cells {
    cells: Vec<Cell>,
    formulas: Vec<(Position, Stored)>,
    caveats: Caveats,
    text_bytes: usize,
}

impl Cells {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn add(&mut self, at: Position, shown: Shown) -> Result<(), Problem> {
        self.text_bytes += shown.text.len() + shown.bare.as_ref().map_or(0, String::len);
        if self.cells.len() >= MAX_CELLS || self.text_bytes > MAX_TEXT_BYTES {
            return Err(too_many_cells());
        }
        if !shown.text.is_empty() {
            self.caveats.bare.extend(shown.bare.map(|bare| (at, bare)));
            self.caveats.list.extend(shown.oddity.map(|oddity| Caveat::of_cell(oddity, at)));
            self.cells.push(Cell { at, text: shown.text });
        }
        Ok(())
    }

    pub fn note_formula(&mut self, at: Position, result: &Data) {
        let stored = match result {
            Data::Empty => Stored::Nothing,
            Data::Float(0.0) | Data::Int(0) => Stored::Zero,
            Data::String(text) if text.is_empty() => Stored::Blank,
            _ => Stored::Value,
        };
        self.formulas.push((at, stored));
    }

    /// Makes `1F` the 1 that is stored. A unit stays, so that it is still compared with the header's.
    pub fn drop_words_of_formats(&mut self) {
        for cell in &mut self.cells {
            if let Some(bare) = self.caveats.bare.get(&cell.at).filter(|bare| number::parse(bare).is_some()) {
                cell.text = bare.trim().into();
            }
        }
    }

    pub fn into_sheet(mut self, name: String, setup: Setup, merged: &[Dimensions]) -> Result<Sheet, Problem> {
        self.judge_formulas(setup.calculation)?;
        self.merge(merged)?;
        self.caveats.list.extend(setup.hidden);
        Ok(Sheet { name, text: self.text()?, caveats: self.caveats })
    }

    /// A script that writes a formula cannot calculate it, and stores nothing, 0 or "" as its result.
    fn judge_formulas(&mut self, calculation: Calculation) -> Result<(), Problem> {
        let formulas = std::mem::take(&mut self.formulas);
        let has_results = formulas.iter().any(|(_, stored)| *stored == Stored::Value);
        let is_due = calculation == Calculation::Due;
        let mut lacking = Vec::new();
        for (at, stored) in formulas {
            let is_stale = match stored {
                _ if stored == Stored::Nothing || (is_due && !has_results) => {
                    lacking.push(at);
                    false
                }
                _ if calculation == Calculation::Manual => true,
                // LibreOffice keeps a script's zeros, and drops its request to calculate.
                Stored::Zero => is_due || !has_results,
                _ => false,
            };
            self.caveats.list.extend(is_stale.then(|| Caveat::of_cell(Oddity::Stale, at)));
        }
        lacking.sort();
        self.cells.retain(|cell| lacking.binary_search(&cell.at).is_err());
        self.caveats.bare.retain(|at, _| lacking.binary_search(at).is_err());
        lacking.into_iter().try_for_each(|at| self.add(at, NOT_CALCULATED.to_owned().into()))
    }

    /// A merged cell hides whatever it covers, and holds its value in each of its rows that has cells of its own.
    fn merge(&mut self, merged: &[Dimensions]) -> Result<(), Problem> {
        let most = self.cells.len().max(MAX_MERGED_CELLS);
        if merged.iter().map(|area| area.end.0.saturating_sub(area.start.0) as usize).sum::<usize>() > most {
            return Err(too_large(text!("merges over {most} cells", "結合セルが {most} 個超")));
        }
        self.sort();
        self.remove_covered(merged)?;
        let (written, rows): (usize, HashSet<u32>) = (self.len(), self.cells.iter().map(|cell| cell.at.row).collect());
        for area in merged {
            let top = Position::from(area.start);
            let Ok(index) = self.cells[..written].binary_search_by_key(&top, |cell| cell.at) else { continue };
            for row in (top.row..=area.end.0).skip(1).filter(|row| rows.contains(row)) {
                let (text, bare) = (self.cells[index].text.clone(), self.caveats.bare.get(&top).cloned());
                self.add(Position { row, ..top }, Shown { text, bare, oddity: None })?;
            }
        }
        self.sort();
        Ok(())
    }

    fn remove_covered(&mut self, merged: &[Dimensions]) -> Result<(), Problem> {
        let mut covered = HashSet::new();
        for area in merged {
            for row in area.start.0..=area.end.0 {
                let first = self.cells.partition_point(|cell| cell.at < Position { row, column: area.start.1 });
                let within = self.cells[first..].iter().take_while(|c| c.at <= Position { row, column: area.end.1 });
                if !within.filter(|cell| cell.at != area.start.into()).all(|cell| covered.insert(cell.at)) {
                    return Err(damaged(text!("its merged cells overlap", "結合セルの範囲が重なっています")));
                }
            }
        }
        self.cells.retain(|cell| !covered.contains(&cell.at));
        self.caveats.bare.retain(|at, _| !covered.contains(at));
        self.caveats.list.retain(|caveat| !covered.contains(&caveat.first));
        Ok(())
    }

    fn sort(&mut self) {
        self.cells.sort_by_key(|cell| cell.at);
        self.cells.dedup_by_key(|cell| cell.at);
    }

    fn text(&self) -> Result<String, Problem> {
        let rows = self.cells.chunk_by(|a, b| a.at.row == b.at.row);
        let widths = rows.filter_map(|row| row.last()).map(|cell| cell.at.column as usize + 1);
        if widths.sum::<usize>() + self.cells.last().map_or(0, |cell| cell.at.row as usize) > MAX_CELLS {
            return Err(too_many_cells());
        }
        let (mut text, mut last) = (String::new(), Position::default());
        for Cell { at, text: cell } in &self.cells {
            text.extend(std::iter::repeat_n('\n', (at.row - last.row) as usize));
            let tabs = at.column - if at.row == last.row { last.column } else { 0 };
            text.extend(std::iter::repeat_n('\t', tabs as usize));
            text.push_str(cell);
            last = *at;
        }
        Ok(text)
    }
}

pub fn too_many_cells() -> Problem {
    too_large(text!(
        "has a sheet of over {MAX_CELLS} cells or {limit} MB of text",
        "シートが {MAX_CELLS} セル超、または文字データが {limit} MB 超",
        limit = MAX_TEXT_BYTES >> 20
    ))
}
