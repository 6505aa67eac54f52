//! Lines into cells.

use std::borrow::Cow;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::number::{self, Decimal};
use crate::table::body::cell;

/// A longer row keeps one cell more than this, and is refused for that.
pub const MAX_COLUMNS: usize = 500_000;
/// A quote that is not closed within so many lines is an ordinary character.
pub const MAX_CELL_LINES: usize = 20;

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Separator {
    Comma,
    Tab,
    Semicolon,
    /// Any run of spaces and tabs.
    Blank,
}

impl Separator {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Comma => Some(b','),
            Self::Tab => Some(b'\t'),
            Self::Semicolon => Some(b';'),
            Self::Blank => None,
        }
    }

    /// The one that most of the last lines of `text` hold; titles above them may hold any.
    /// A comma counts last, since it may be a decimal mark.
    pub fn detect(text: &str) -> Self {
        let is_content = |line: &&str| !line.trim().is_empty() && without_comment_mark(line).is_none();
        let lines: Vec<&str> = text.lines().rev().filter(is_content).take(30).collect();
        let with_digits: Vec<&str> = lines.iter().copied().filter(|line| line.contains(char::is_numeric)).collect();
        let lines = if with_digits.is_empty() { lines } else { with_digits };
        let holds = |line: &str, separator: Self| {
            let mark = separator.byte().map_or(' ', char::from);
            line.trim().split('"').step_by(2).any(|unquoted| unquoted.contains(mark))
                && !(separator == Self::Comma && only_groups_thousands(line))
        };
        let count = |separator: Self| lines.iter().filter(|line| holds(line, separator)).count();
        let candidates = [Self::Tab, Self::Semicolon, Self::Comma];
        let is_usual = |separator: &Self| 2 * count(*separator) > lines.len();
        let in_last = |separator: &Self| lines.first().is_some_and(|line| holds(line, *separator));
        candidates.into_iter().find(is_usual).or_else(|| candidates.into_iter().find(in_last)).unwrap_or(Self::Blank)
    }
}

/// As the commas of `1 1F 1,234.5` do.
fn only_groups_thousands(line: &str) -> bool {
    let is_whole = |word: &str| !word.contains(',') || number::parse_with(word, Decimal::Point).is_some();
    line.split_whitespace().nth(1).is_some() && line.split_whitespace().all(is_whole)
}

/// What follows `//` or `#`. Excel's `#N/A` and `####`, and a name such as `#1` are no comments.
pub fn without_comment_mark(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\u{feff}']);
    let is_value = |rest: &&str| {
        let after = rest.trim_start_matches('#').lines().next().unwrap_or_default();
        // `#### Title ####` is a banner, but `#### 0.5 ####` is a row.
        let words = || after.split_whitespace();
        let numbers = words().filter(|word| cell::is_numeric(word)).count();
        let is_row = after.trim_start_matches(' ').starts_with([',', ';', '\t'])
            || (numbers > 0 && words().all(|word| word.contains(|c: char| c.is_ascii_digit() || c == '#')));
        rest.starts_with(|c: char| c.is_ascii_digit())
            || (rest.starts_with('#') && is_row)
            || cell::ERRORS.iter().any(|error| line.starts_with(error))
    };
    line.strip_prefix("//").or_else(|| line.strip_prefix('#').filter(|rest| !is_value(rest)))
}

#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed, and without their quotes.
    pub cells: Vec<Cow<'a, str>>,
    /// The line began with a comment mark, which is not among the cells.
    pub comment: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }

    pub fn into_owned(self) -> Row<'static> {
        let cells = self.cells.into_iter().map(|cell| cell.into_owned().into()).collect();
        Row { line: self.line, cells, comment: self.comment }
    }
}

/// The rows of `text` that hold anything.
pub fn rows(text: &str, first_line: usize, separator: Separator) -> impl Iterator<Item = Row<'_>> {
    let (mut rest, mut line) = (text, first_line);
    let next = move || {
        if rest.is_empty() {
            return None;
        }
        let (start, uncommented) = (rest, without_comment_mark(rest));
        // Files that were joined end to end have a byte-order mark in the middle.
        rest = uncommented.unwrap_or(rest).trim_start_matches('\u{feff}');
        let row = Row { line, cells: take_cells(&mut rest, separator), comment: uncommented.is_some() };
        line += super::count_lines(&start[..start.len() - rest.len()]);
        Some(row)
    };
    std::iter::from_fn(next).filter(|row| row.filled().next().is_some())
}

/// The cells up to the end of the line, which is consumed.
fn take_cells<'a>(rest: &mut &'a str, separator: Separator) -> Vec<Cow<'a, str>> {
    let mark = separator.byte().map(char::from);
    let ends_cell = |c: char| c == '\n' || mark.map_or(c.is_whitespace(), |mark| c == mark);
    let is_padding = |c: char| c.is_whitespace() && c != '\n' && Some(c) != mark;
    let mut cells = Vec::new();
    loop {
        *rest = rest.trim_start_matches(is_padding);
        let closed = |(_, after): &(&str, &str)| {
            after.is_empty()
                || after.starts_with(ends_cell)
                || after.trim_start_matches(is_padding).starts_with(ends_cell)
        };
        let cell = if let Some((inside, after)) = quoted(rest).filter(closed) {
            *rest = if mark.is_some() { after.trim_start_matches(is_padding) } else { after };
            if inside.contains('"') { inside.trim().replace("\"\"", "\"").into() } else { inside.trim().into() }
        } else {
            let (cell, after) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
            *rest = after;
            Cow::from(cell.trim_end())
        };
        if !cell.is_empty() || (mark.is_some() && cells.len() <= MAX_COLUMNS) {
            cells.truncate(MAX_COLUMNS);
            cells.push(cell);
        }
        let mut chars = rest.chars();
        let end = chars.next();
        *rest = chars.as_str();
        if matches!(end, None | Some('\n')) {
            return cells;
        }
    }
}

/// What stands between the quote that starts `text` and its partner, and what follows.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut marks = memchr::memchr2_iter(b'"', b'\n', inside.as_bytes());
    let mut lines = 0;
    while let Some(at) = marks.next().filter(|_| lines < MAX_CELL_LINES) {
        match &inside.as_bytes()[at..] {
            [b'\n', ..] => lines += 1,
            [_, b'"', ..] => _ = marks.next(),
            _ => return Some((&inside[..at], &inside[at + 1..])),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, separator: Separator) -> Vec<(usize, String)> {
        rows(text, 1, separator).map(|row| (row.line, row.cells.join("|"))).collect()
    }

    #[test]
    fn quotes_hold_separators_and_line_ends() {
        let text = "a, \"b,\n(m)\" ,\"c\"\"\"\n,,\n6\" pipe,\"open,\n";
        assert_eq!(split(text, Separator::Comma), [(1, "a|b,\n(m)|c\"".into()), (4, "6\" pipe|\"open|".into())]);
        assert_eq!(split(" 1 \t\"a b\"\u{3000}3 \n", Separator::Blank), [(1, "1|a b|3".into())]);
    }

    #[test]
    fn the_separator_is_that_of_the_data() {
        for (text, separator) in [
            ("Run 3; X, Y\na;b\n0,5;1,5\n", Separator::Semicolon),
            ("a\tb\n1,234.5\t2\n", Separator::Tab),
            ("a b\n1F 1,234.5\n", Separator::Blank),
            ("a,b\n1,234.5\n", Separator::Comma),
            ("Run 1, X\n//a,b\n1 2\n", Separator::Blank),
            ("Job 7\nRev 2\nMay 2024\na,b\n1,2\n", Separator::Comma),
            ("a,note\n1,\"x; y\"\n2,\"z; w\"\n", Separator::Comma),
        ] {
            assert_eq!(Separator::detect(text), separator, "{text}");
        }
    }
}
