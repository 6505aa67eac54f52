//! Writes batches of rows to every format at once. The files have no name until all rows are in, so
//! an interrupted sweep leaves nothing behind.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use polars::io::{csv, parquet};
use polars::prelude::{CsvWriter, DataFrame, ParquetWriter, PolarsError, SerWriter};
use rayon::prelude::*;

use super::columns::{Framer, without_formulas};
use super::workbook::Sheets;
use crate::base::error::{Problem, Result};
use crate::base::output::{Staged, cannot_write, scratch};
use crate::base::text::Language;
use crate::sweep::Plan;
use crate::sweep::row::Row;
use crate::sweep::study::Study;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Parquet,
    Xlsx,
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Csv, Self::Parquet, Self::Xlsx];

    pub fn file_name(self) -> &'static str {
        match self {
            Self::Csv => "sweep.csv",
            Self::Parquet => "sweep.parquet",
            Self::Xlsx => "sweep.xlsx",
        }
    }
}

pub struct Export<'a> {
    framer: Framer<'a>,
    folder: &'a Path,
    outputs: Vec<Output>,
}

struct Output {
    target: PathBuf,
    file: File,
    writer: Writer,
}

enum Writer {
    Csv(Box<csv::write::BatchedWriter<File>>),
    Parquet(Box<parquet::write::BatchedWriter<File>>),
    Xlsx(Box<Sheets>),
}

impl<'a> Export<'a> {
    pub fn new(plan: &'a Plan<'a>, folder: &'a Path, formats: &[Format]) -> Result<Self> {
        let framer = Framer::new(plan);
        let output = |format: Format| {
            let target = folder.join(format.file_name());
            let file = scratch(&target)?;
            let writer = framer.frame(&[]).map_err(as_io).and_then(|empty| Writer::new(format, &file, folder, &empty));
            Ok(Output { writer: writer.map_err(|error| cannot_write(&target, &error))?, target, file })
        };
        let wanted = Format::ALL.into_iter().filter(|format| formats.contains(format));
        Ok(Self { outputs: wanted.map(output).collect::<Result<_>>()?, framer, folder })
    }

    pub fn write(&mut self, rows: &[&Row]) -> Result<()> {
        let frame = self.framer.frame(rows).map_err(|error| cannot_write(self.folder, &as_io(error)))?;
        let write =
            |output: &mut Output| output.writer.write(&frame).map_err(|error| cannot_write(&output.target, &error));
        Ok(self.outputs.par_iter_mut().try_for_each(write)?)
    }

    pub fn finish(self, study: &Study, language: Language, staged: &mut Staged) -> std::result::Result<(), Problem> {
        let mut finished = Vec::new();
        for Output { target, file, writer } in self.outputs {
            writer.finish(&file, study, language).map_err(|error| cannot_write(&target, &error))?;
            finished.push((target, file));
        }
        // Only now do the files get names: packing a large workbook is slow, and may be interrupted.
        for (target, mut file) in finished {
            staged.add_with(&target, |named| file.rewind().and_then(|()| io::copy(&mut file, named)).map(drop))?;
        }
        Ok(())
    }
}

impl Writer {
    fn new(format: Format, file: &File, folder: &Path, empty: &DataFrame) -> io::Result<Self> {
        Ok(match format {
            // Without the byte-order mark, Japanese Excel reads UTF-8 as Shift_JIS.
            Format::Csv => {
                let writer = CsvWriter::new(file.try_clone()?).include_bom(true).with_line_terminator("\r\n".into());
                Self::Csv(Box::new(writer.batched(empty.schema()).map_err(as_io)?))
            }
            Format::Parquet => {
                Self::Parquet(Box::new(ParquetWriter::new(file.try_clone()?).batched(empty.schema()).map_err(as_io)?))
            }
            Format::Xlsx => Self::Xlsx(Box::new(Sheets::new(folder)?)),
        })
    }

    fn write(&mut self, frame: &DataFrame) -> io::Result<()> {
        match self {
            Self::Csv(writer) => without_formulas(frame).and_then(|frame| writer.write_batch(&frame)).map_err(as_io),
            Self::Parquet(writer) => writer.write_batch(frame).map_err(as_io),
            Self::Xlsx(sheets) => sheets.write(frame),
        }
    }

    fn finish(self, file: &File, study: &Study, language: Language) -> io::Result<()> {
        match self {
            Self::Csv(mut writer) => writer.finish().map_err(as_io),
            Self::Parquet(writer) => writer.finish().map(drop).map_err(as_io),
            Self::Xlsx(sheets) => sheets.save(file, &notes(study, language)),
        }
    }
}

/// A workbook is passed on without the study, so it carries the study's reservations itself.
fn notes(study: &Study, language: Language) -> Vec<(&'static str, &str)> {
    let mut notes =
        vec![("program", study.program), ("fingerprint", &study.fingerprint), ("notice", study.notice.get(language))];
    notes.extend(study.not_checked.iter().map(|notice| ("not_checked", notice.message.get(language))));
    notes.extend(study.warnings.iter().map(|notice| ("warning", notice.message.get(language))));
    notes
}

/// Keeps the kind of a failed write, which decides the advice.
fn as_io(error: PolarsError) -> io::Error {
    match &error {
        PolarsError::IO { error: cause, .. } => io::Error::new(cause.kind(), cause.to_string()),
        _ => io::Error::other(error.to_string()),
    }
}
