//! Rows as a workbook that is never held in memory. Past Excel's last row they go on in a new sheet.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Once;

use polars::prelude::{Column, DataFrame};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use crate::report::legend;
use crate::report::workbook::{LONGEST_CELL, undated};

/// Excel's 1,048,576 less the header.
const SHEET_ROWS: usize = (1 << 20) - 1;

pub struct Sheets {
    workbook: Workbook,
    sheet_rows: usize,
    written: usize,
    columns: Vec<String>,
}

/// One column of a frame.
enum Cells<'a> {
    Texts(Vec<Option<&'a str>>),
    Numbers(Vec<Option<f64>>),
}

impl Sheets {
    /// The sheets are gathered in nameless files in `folder`.
    pub fn new(folder: &Path) -> io::Result<Self> {
        guarded(|| {
            let mut workbook = undated()?;
            // Zipping is most of the time; the usual level takes three times as long.
            workbook.set_tempdir(folder)?.set_zip_compression_level(1);
            Ok(Self { workbook, sheet_rows: SHEET_ROWS, written: 0, columns: Vec::new() })
        })
    }

    pub fn write(&mut self, frame: &DataFrame) -> io::Result<()> {
        let columns: Vec<Cells> = frame.columns().iter().map(Cells::of).collect();
        guarded(|| {
            for row in 0..frame.height() {
                let (index, line) = (self.written / self.sheet_rows, self.written % self.sheet_rows);
                if line == 0 {
                    self.add_sheet(index, frame)?;
                }
                let sheet = self.workbook.worksheet_from_index(index)?;
                (0..).zip(&columns).try_for_each(|(column, cells)| cells.write(row, sheet, line as u32 + 1, column))?;
                self.written += 1;
            }
            Ok(())
        })
    }

    /// `notes` go on a sheet after the rows, each after its kind.
    pub fn save(mut self, file: &File, notes: &[(&str, &str)]) -> io::Result<()> {
        guarded(|| {
            let sheet = self.workbook.add_worksheet().set_name("notes")?.set_column_width(0, 14)?;
            for (line, (kind, note)) in (0..).zip(notes) {
                sheet.write_string(line, 0, *kind)?.write_string(line, 1, cut(note))?;
            }
            legend::add_to(&mut self.workbook, self.columns.iter().map(|column| ("sweep", column.as_str())))?;
            self.workbook.save_to_writer(file)
        })
    }

    fn add_sheet(&mut self, index: usize, frame: &DataFrame) -> Result<(), XlsxError> {
        self.columns = frame.get_column_names().iter().map(ToString::to_string).collect();
        let name = if index == 0 { "sweep".into() } else { format!("sweep {}", index + 1) };
        let sheet = self.workbook.add_worksheet_with_constant_memory()?.set_name(name)?.set_freeze_panes(1, 0)?;
        for (column, name) in (0..).zip(frame.get_column_names()) {
            let width = if ["earthquake", "connection"].contains(&name.as_str()) { 20 } else { name.len().max(9) + 2 };
            sheet.set_column_width(column, width as f64)?;
            sheet.write_string_with_format(0, column, name.as_str(), &Format::new().set_bold())?;
        }
        Ok(())
    }
}

impl<'a> Cells<'a> {
    fn of(column: &'a Column) -> Self {
        match column.str() {
            Ok(texts) => Self::Texts(texts.iter().collect()),
            Err(_) => Self::Numbers(column.f64().into_iter().flat_map(|numbers| numbers.iter()).collect()),
        }
    }

    fn write(&self, row: usize, sheet: &mut Worksheet, line: u32, column: u16) -> Result<(), XlsxError> {
        let text = match self {
            Self::Texts(texts) => texts[row],
            Self::Numbers(numbers) => match numbers[row] {
                Some(number) if number.is_finite() => return sheet.write_number(line, column, number).map(drop),
                number => number.map(|number| if number.is_nan() { "NaN" } else { "inf" }),
            },
        };
        // Written as a string, `=1+1` stays text.
        text.map_or(Ok(()), |text| sheet.write_string(line, column, cut(text)).map(drop))
    }
}

fn cut(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_CELL)]
}

/// rust_xlsxwriter panics where it cannot write a sheet's own file, as on a full disk.
fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> io::Result<T> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !panic.location().is_some_and(|place| place.file().contains("rust_xlsxwriter")) {
                usual(panic);
            }
        }));
    });
    match panic::catch_unwind(AssertUnwindSafe(write)) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(XlsxError::IoError(error))) => Err(error),
        Ok(Err(error)) => Err(io::Error::other(error.to_string())),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map_or("the workbook could not be gathered", String::as_str);
            Err(io::Error::new(ErrorKind::StorageFull, cause))
        }
    }
}

#[cfg(test)]
mod tests {
    use calamine::{Reader, Xlsx};

    use super::*;

    #[test]
    fn rows_past_a_sheets_last_go_on_in_the_next() {
        let (folder, file) = (tempfile::tempdir().unwrap(), tempfile::tempfile().unwrap());
        let mut sheets = Sheets { sheet_rows: 2, ..Sheets::new(folder.path()).unwrap() };
        for batch in [&[1.0, 2.0, f64::NAN][..], &[4.0, f64::INFINITY]] {
            sheets.write(&DataFrame::new(batch.len(), vec![Column::new("ratio".into(), batch)]).unwrap()).unwrap();
        }
        sheets.save(&file, &[]).unwrap();
        let mut workbook = Xlsx::new(file).unwrap();
        let cells = ["sweep", "sweep 2", "sweep 3"].map(|name| {
            workbook.worksheet_range(name).unwrap().cells().map(|cell| cell.2.to_string()).collect::<Vec<_>>()
        });
        assert_eq!(cells, [&["ratio", "1", "2"][..], &["ratio", "NaN", "4"], &["ratio", "inf"]]);
    }
}
