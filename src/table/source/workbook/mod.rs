//! A sheet of an Excel workbook as tab-separated text, with row N on line N.

mod blow_up;
mod cells;
mod number_format;
mod shown;
mod xls;
mod xlsx;

use std::collections::{HashMap, HashSet};
use std::io::Cursor;

use calamine::{Data, Dimensions, Reader, SheetType, SheetVisible, Xls, Xlsx};

use crate::base::encoding::ZIP;
use crate::base::error::{Problem, choose_from, some_of};
use crate::base::text::{Text, text};
use crate::table::names::loosely;
use crate::table::source::caveats::{Caveat, Caveats, Position};
use cells::Cells;
use number_format::NumberFormat;
use shown::shown;

pub const MAX_FILE_BYTES: u64 = 128 << 20;

pub struct Sheet {
    pub name: String,
    pub text: String,
    pub caveats: Caveats,
}

/// How far the stored results of formulas can be trusted.
#[derive(Clone, Copy, Default, PartialEq)]
enum Calculation {
    #[default]
    Automatic,
    Manual,
    /// The file leaves it to the program that opens it.
    Due,
}

/// What a sheet has besides its values.
#[derive(Default)]
struct Setup {
    calculation: Calculation,
    formulas: HashSet<Position>,
    hidden: Vec<Caveat>,
    /// Only of an xls: the style of each cell, and the format of each style.
    styles: HashMap<Position, usize>,
    formats: Vec<NumberFormat>,
}

pub fn refuse_large_file(length: u64) -> Result<(), Problem> {
    if length > MAX_FILE_BYTES {
        Err(too_large(text!("is over {limit} MB", "サイズが {limit} MB 超", limit = MAX_FILE_BYTES >> 20)))
    } else {
        Ok(())
    }
}

/// The sheet called `name`, or else the only one with content.
pub fn sheet(bytes: &[u8], name: Option<&str>, names_as_stored: bool) -> Result<Sheet, Problem> {
    guarded(|| {
        let mut book = Book::open(bytes)?;
        let name = match name {
            Some(name) => book.named(name)?,
            None => book.only_filled()?,
        };
        let setup = match &book {
            Book::Xlsx(_) => xlsx::setup(bytes, &name)?,
            Book::Xls(book) => {
                xls::setup(bytes, book.sheet_names().iter().take_while(|other| **other != name).count())?
            }
        };
        let (mut cells, merged) = (book.cells(&name, &setup, usize::MAX)?, book.merged(&name)?);
        if names_as_stored {
            cells.drop_words_of_formats();
        }
        cells.into_sheet(name, setup, &merged)
    })
}

/// The names of the visible sheets that have content.
pub fn filled_sheets(bytes: &[u8]) -> Result<Vec<String>, Problem> {
    guarded(|| Book::open(bytes)?.filled())
}

/// calamine indexes by what a file claims, so a damaged one can make it panic.
fn guarded<T>(read: impl FnOnce() -> Result<T, Problem> + std::panic::UnwindSafe) -> Result<T, Problem> {
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged(text!("it is damaged", "ファイルが破損しています"))))
}

enum Book<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Xls(Box<Xls<Cursor<&'a [u8]>>>),
}

impl<'a> Book<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, Problem> {
        if bytes.starts_with(ZIP) {
            blow_up::refuse_xlsx(bytes)?;
            xlsx::refuse_other_formats(bytes)?;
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
        found.map(String::from).ok_or_else(|| {
            Problem::new(
                text!("there is no sheet `{name}`", "シート `{name}` がありません"),
                choose_from(name, names()),
            )
        })
    }

    fn filled(&mut self) -> Result<Vec<String>, Problem> {
        let visible = self.sheets().filter(|sheet| sheet.visible == SheetVisible::Visible);
        let mut filled = Vec::new();
        for name in visible.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
            if self.cells(&name, &Setup::default(), 1)?.len() > 0 {
                filled.push(name);
            }
        }
        Ok(filled)
    }

    fn only_filled(&mut self) -> Result<String, Problem> {
        match self.filled()?.as_slice() {
            [only] => Ok(only.clone()),
            [] => Err(Problem::new(
                text!("the workbook is empty", "ブックが空です"),
                text!("save the table in it", "表を入力して保存してください"),
            )),
            several => Err(Problem::new(
                text!(
                    "the workbook has several sheets: {sheets}",
                    "ブックに複数のシートがあります: {sheets}",
                    sheets = some_of(several)
                ),
                text!(
                    "choose one, as in `{{file: …, sheet: {first}}}`",
                    "`{{file: …, sheet: {first}}}` のように 1 つを指定してください",
                    first = several[0]
                ),
            )),
        }
    }

    /// The first `most` cells that are not empty.
    fn cells(&mut self, name: &str, setup: &Setup, most: usize) -> Result<Cells, Problem> {
        let (mut cells, general) = (Cells::default(), NumberFormat::default());
        let add = |cells: &mut Cells, at: Position, value: &Data, format: Option<&NumberFormat>| {
            if setup.formulas.contains(&at) {
                cells.note_formula(at, value);
            }
            cells.add(at, shown(value, format.unwrap_or(&general)))
        };
        match self {
            Self::Xlsx(book) => {
                let mut reader = book.worksheet_cells_reader(name).map_err(unreadable)?;
                let parse = |format: &calamine::NumberFormat| match &*format.format_code {
                    "General" => NumberFormat::built_in(format.format_id?),
                    code => Some(NumberFormat::parse(code)),
                };
                let formats: Vec<_> =
                    reader.styles().iter().map(|style| parse(style.number_format.as_ref()?)).collect();
                while cells.len() < most
                    && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)?
                {
                    let format = formats.get(style).and_then(Option::as_ref);
                    add(&mut cells, cell.get_position().into(), &cell.get_value().clone().into(), format)?;
                }
            }
            Self::Xls(book) => {
                let range = book.worksheet_range(name).map_err(unreadable)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells().take(most) {
                    let at = Position { row: top + row as u32, column: left + column as u32 };
                    add(&mut cells, at, value, setup.styles.get(&at).and_then(|style| setup.formats.get(*style)))?;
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

fn too_large(how: Text) -> Problem {
    Problem::new(
        text!("the workbook {how}, which is past the limit", "ブックが読み込みの上限を超えています（{how}）", how),
        text!("save the one sheet as CSV", "必要なシートだけを CSV で保存してください"),
    )
}

/// A library words its errors in English only, so the Japanese sentence does without them.
fn unreadable(error: impl std::fmt::Display) -> Problem {
    damaged(text!("{error}", "ファイルの破損、パスワードによる保護、形式の違いのいずれかが考えられます"))
}

fn missing_sheet() -> Problem {
    damaged(text!("a sheet is missing", "シートのデータが欠けています"))
}

fn damaged(reason: Text) -> Problem {
    let fix = text!(
        "open it in Excel and save it as .xlsx without a password, or as CSV",
        "Excel で開き、パスワードなしの .xlsx または CSV で保存し直してください"
    );
    Problem::new(
        text!(
            "the file cannot be read as an xlsx or xls workbook: {reason}",
            "xlsx または xls のブックとして読み込めません。{reason}",
            reason
        ),
        fix,
    )
}
