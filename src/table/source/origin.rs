//! Where a value came from, for messages.

use crate::base::error::Problem;
use crate::base::input::without_absolute_folder;
use crate::base::text::{Text, text};
use crate::table::keys::Mapping;

/// A file, or a sheet of one.
#[derive(Clone, Debug)]
pub struct Origin {
    pub file: String,
    pub sheet: Option<String>,
}

impl Origin {
    pub fn file_name(&self) -> String {
        self.file.rsplit(['/', '\\']).next().unwrap_or_default().into()
    }

    pub fn whole(&self, problem: Problem) -> Problem {
        match &self.sheet {
            Some(sheet) => problem.in_file(&self.file).at(text!("sheet `{sheet}`", "シート `{sheet}`")),
            None => problem.in_file(&self.file),
        }
    }

    /// `line` counts from 1 and `column` from 0.
    pub fn at(&self, line: usize, column: Option<usize>, problem: Problem) -> Problem {
        problem.in_file(&self.file).at(self.place(line, column))
    }

    pub fn place(&self, line: usize, column: Option<usize>) -> Text {
        match (&self.sheet, column) {
            (Some(sheet), Some(column)) => text!(
                "sheet `{sheet}`, cell {letters}{line}",
                "シート `{sheet}` のセル {letters}{line}",
                letters = letters(column)
            ),
            (Some(sheet), None) => text!("sheet `{sheet}`, row {line}", "シート `{sheet}` の {line} 行目"),
            (None, Some(column)) => {
                text!("line {line}, column {number}", "{line} 行目 {number} 列目", number = column + 1)
            }
            (None, None) => text!("line {line}", "{line} 行目"),
        }
    }

    /// A line of this file, for a message about the file `here`. It names the file only if that is another.
    pub fn line_seen_from(&self, here: &Self, line: usize) -> Text {
        let place = self.place(line, None);
        if self.file == here.file {
            place
        } else {
            text!("{file}, {place}", "{file} の {place}", file = self.file, place)
        }
    }
}

/// A file or sheet as a warning names it, which must not depend on where the project lies.
pub struct Subject {
    pub id: String,
}

impl Subject {
    pub fn of(mapping: &Mapping) -> Self {
        let file = without_absolute_folder(&mapping.file);
        let parts = [Some(&file), mapping.sheet.as_ref(), mapping.table_name.as_ref()];
        Self { id: parts.into_iter().flatten().map(String::as_str).collect::<Vec<_>>().join("/") }
    }
}

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.id)
    }
}

/// A row of one of a table's files.
#[derive(Clone, Copy, Debug)]
pub struct RowId {
    pub part: u32,
    pub line: u32,
}

/// Lists the first problems of a kind, so that one slip in a large table does not bury the others.
pub struct Capped<'a> {
    problems: &'a mut Vec<Problem>,
    count: usize,
}

impl<'a> Capped<'a> {
    const MAX_LISTED: usize = 20;

    pub fn new(problems: &'a mut Vec<Problem>) -> Self {
        Self { problems, count: 0 }
    }

    pub fn add(&mut self, problem: impl FnOnce() -> Problem) {
        self.count += 1;
        if self.count <= Self::MAX_LISTED {
            self.problems.push(problem());
        }
    }
}

impl Drop for Capped<'_> {
    fn drop(&mut self) {
        if let Some(last) = self.problems.last_mut().filter(|_| self.count > Self::MAX_LISTED) {
            let more = self.count - Self::MAX_LISTED;
            *last = last.clone().amend_cause(|cause| {
                text!("{cause} (and {more} more, not listed)", "{cause}（ほか {more} 件は省略）", cause)
            });
        }
    }
}

/// A cell's text for a message: quoted, on one line, and cut short.
pub fn quoted(text: &str) -> String {
    format!("`{}`", excerpt(text))
}

/// Like [`quoted`], for a sentence of the report.
pub fn cited(text: &str) -> Text {
    text!("“{words}”", "「{words}」", words = excerpt(text))
}

fn excerpt(text: &str) -> String {
    const MAX_LISTED: usize = 60;
    let shown: String = text.chars().take(MAX_LISTED).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("{shown}{}", if text.chars().nth(MAX_LISTED).is_some() { "…" } else { "" })
}

/// A spreadsheet's name for a column: A, B, … Z, AA.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        assert_eq!([0, 25, 26, 701, 16_383].map(super::letters), ["A", "Z", "AA", "ZZ", "XFD"]);
    }
}
