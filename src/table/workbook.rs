//! A sheet of an Excel workbook as tab-separated text, with row N on line N.

use std::io::Cursor;

use calamine::{Dimensions, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::blow_up;
use super::names::loosely;
use super::sheet_text::{Look, shown};
use crate::base::encoding::ZIP;
use crate::base::error::{Problem, choose_from, some_of};

pub const MOST_FILE_BYTES: u64 = 128 << 20;
/// Empty cells before a row's last one count too.
const MOST_CELLS: usize = 20_000_000;
/// Or as many as have a value, if that is more.
const MOST_MERGED_CELLS: usize = 1 << 20;
const MOST_TEXT_BYTES: usize = 256 << 20;

pub struct Sheet {
    pub name: String,
    pub text: String,
}

pub fn refuse_large_file(length: u64) -> Result<(), Problem> {
    if length > MOST_FILE_BYTES { Err(too_large(&format!("is over {} MB", MOST_FILE_BYTES >> 20))) } else { Ok(()) }
}

/// The sheet called `name`, or else the only one with content.
pub fn sheet(bytes: &[u8], name: Option<&str>) -> Result<Sheet, Problem> {
    guarded(|| {
        let mut book = Book::open(bytes)?;
        let name = match name {
            Some(name) => book.named(name)?,
            None => book.only_filled()?,
        };
        let mut cells = book.cells(&name, usize::MAX)?;
        cells.fill_down(&book.merged(&name)?)?;
        Ok(Sheet { text: cells.into_text()?, name })
    })
}

/// The names of the visible sheets that have content.
pub fn filled_sheets(bytes: &[u8]) -> Result<Vec<String>, Problem> {
    guarded(|| Book::open(bytes)?.filled())
}

/// calamine indexes by what a file claims, so a damaged one can make it panic.
fn guarded<T>(read: impl FnOnce() -> Result<T, Problem> + std::panic::UnwindSafe) -> Result<T, Problem> {
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

enum Book<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Xls(Box<Xls<Cursor<&'a [u8]>>>),
}

impl<'a> Book<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, Problem> {
        if bytes.starts_with(ZIP) {
            blow_up::refuse_xlsx(bytes)?;
            Ok(Self::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?)))
        } else {
            blow_up::refuse_xls(bytes)?;
            Ok(Self::Xls(Box::new(Xls::new(Cursor::new(bytes)).map_err(unreadable)?)))
        }
    }

    fn sheets(&self) -> impl Iterator<Item = &calamine::Sheet> {
        let sheets = match self {
            Self::Xlsx(book) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
        };
        sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet)
    }

    fn named(&self, name: &str) -> Result<String, Problem> {
        let names = || self.sheets().map(|sheet| sheet.name.as_str());
        let found =
            names().find(|other| *other == name).or_else(|| names().find(|other| loosely(other) == loosely(name)));
        found
            .map(String::from)
            .ok_or_else(|| Problem::new(format!("there is no sheet `{name}`"), choose_from(name, names())))
    }

    fn filled(&mut self) -> Result<Vec<String>, Problem> {
        let visible = self.sheets().filter(|sheet| sheet.visible == SheetVisible::Visible);
        let mut filled = Vec::new();
        for name in visible.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
            if !self.cells(&name, 1)?.cells.is_empty() {
                filled.push(name);
            }
        }
        Ok(filled)
    }

    fn only_filled(&mut self) -> Result<String, Problem> {
        match self.filled()?.as_slice() {
            [only] => Ok(only.clone()),
            [] => Err(Problem::new("the workbook is empty", "save the table in it")),
            several => Err(Problem::new(
                format!("the workbook has several sheets: {}", some_of(several)),
                format!("choose one, as in `{{file: …, sheet: {}}}`", several[0]),
            )),
        }
    }

    /// The first `most` cells that are not empty.
    fn cells(&mut self, name: &str, most: usize) -> Result<Cells, Problem> {
        let mut cells = Cells::default();
        match self {
            Self::Xlsx(book) => {
                let mut reader = book.worksheet_cells_reader(name).map_err(unreadable)?;
                let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
                let looks: Vec<Look> =
                    formats.map(|format| format.map_or(Look::Plain, |f| Look::of(&f.format_code))).collect();
                while cells.cells.len() < most
                    && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)?
                {
                    let text =
                        shown(&cell.get_value().clone().into(), looks.get(style).copied().unwrap_or(Look::Plain));
                    cells.add(cell.get_position(), text)?;
                }
            }
            Self::Xls(book) => {
                let range = book.worksheet_range(name).map_err(unreadable)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells().take(most) {
                    cells.add((top + row as u32, left + column as u32), shown(value, Look::Plain))?;
                }
            }
        }
        Ok(cells)
    }

    fn merged(&mut self, name: &str) -> Result<Vec<Dimensions>, Problem> {
        match self {
            Self::Xlsx(book) => book.merge_cells_by_sheet_name(name).map_err(unreadable),
            Self::Xls(book) => book.merge_cells_by_sheet_name(name).map_err(unreadable),
        }
    }
}

#[derive(Default)]
struct Cells {
    /// Row and column from 0, and the text.
    cells: Vec<((u32, u32), String)>,
    text_bytes: usize,
}

impl Cells {
    fn add(&mut self, at: (u32, u32), text: String) -> Result<(), Problem> {
        self.text_bytes += text.len();
        if self.cells.len() >= MOST_CELLS || self.text_bytes > MOST_TEXT_BYTES {
            return Err(too_many_cells());
        }
        if !text.is_empty() {
            self.cells.push((at, text));
        }
        Ok(())
    }

    /// A cell that is merged over several rows holds its value in each.
    fn fill_down(&mut self, merged: &[Dimensions]) -> Result<(), Problem> {
        let most = self.cells.len().max(MOST_MERGED_CELLS);
        if merged.iter().map(|area| area.end.0.saturating_sub(area.start.0) as usize).sum::<usize>() > most {
            return Err(too_large(&format!("merges over {most} cells")));
        }
        self.cells.sort_by_key(|(at, _)| *at);
        let written = self.cells.len();
        for area in merged {
            if let Ok(top) = self.cells[..written].binary_search_by_key(&area.start, |(at, _)| *at) {
                for row in (area.start.0..=area.end.0).skip(1) {
                    self.add((row, area.start.1), self.cells[top].1.clone())?;
                }
            }
        }
        self.cells.sort_by_key(|(at, _)| *at);
        self.cells.dedup_by_key(|(at, _)| *at);
        Ok(())
    }

    fn into_text(self) -> Result<String, Problem> {
        let rows = || self.cells.chunk_by(|a, b| a.0.0 == b.0.0);
        let widths = || rows().filter_map(|row| row.last()).map(|((_, column), _)| *column as usize + 1);
        let height = self.cells.last().map_or(0, |((row, _), _)| *row as usize);
        if widths().sum::<usize>() + height > MOST_CELLS {
            return Err(too_many_cells());
        }
        let (mut text, mut at) = (String::new(), (0, 0));
        for ((row, column), cell) in &self.cells {
            text.extend(std::iter::repeat_n('\n', (row - at.0) as usize));
            text.extend(std::iter::repeat_n('\t', (column - if *row == at.0 { at.1 } else { 0 }) as usize));
            text.push_str(cell);
            at = (*row, *column);
        }
        Ok(text)
    }
}

fn too_many_cells() -> Problem {
    too_large(&format!("has a sheet of over {MOST_CELLS} cells or {} MB of text", MOST_TEXT_BYTES >> 20))
}

pub fn too_large(how: &str) -> Problem {
    Problem::new(format!("the workbook {how}, which is past the limit"), "save the one sheet as CSV")
}

pub fn unreadable(error: impl std::fmt::Display) -> Problem {
    let fix = "open it in Excel and save it as .xlsx without a password, or as CSV";
    Problem::new(format!("the file cannot be read as an xlsx or xls workbook: {error}"), fix)
}
