//! A line into cells.

use std::borrow::Cow;

/// A quote that is not closed within so many lines is an ordinary character.
pub const MAX_CELL_LINES: usize = 20;

/// The cells of the first line of a text. A quoted cell may hold the mark, or line ends.
pub struct Cells<'a> {
    rest: &'a str,
    /// `None` for any run of blanks.
    mark: Option<char>,
    has_ended: bool,
}

pub struct Cell<'a> {
    /// Trimmed, and without the quotes around it.
    pub text: &'a str,
    is_quoted: bool,
}

impl<'a> Cell<'a> {
    /// With each doubled quote made single.
    pub fn unescaped(self) -> Cow<'a, str> {
        if self.is_quoted && self.text.contains('"') {
            self.text.replace("\"\"", "\"").into()
        } else {
            self.text.into()
        }
    }
}

impl<'a> Cells<'a> {
    pub fn new(text: &'a str, mark: Option<char>) -> Self {
        Self { rest: text, mark, has_ended: false }
    }

    /// The text after the cells that have been taken.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// For a reader of numbers, to which no quote means anything.
    pub fn without_quotes(self) -> impl Iterator<Item = &'a str> {
        self.map(|cell| cell.text.trim_matches('"'))
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = Cell<'a>;

    fn next(&mut self) -> Option<Cell<'a>> {
        if self.has_ended {
            return None;
        }
        let mark = self.mark;
        let ends_cell = |c: char| c == '\n' || mark.map_or(c.is_whitespace(), |mark| c == mark);
        let is_padding = |c: char| c.is_whitespace() && c != '\n' && Some(c) != mark;
        let start = self.rest.trim_start_matches(is_padding);
        let is_closed = |(_, after): &(&str, &str)| {
            after.is_empty()
                || after.starts_with(ends_cell)
                || after.trim_start_matches(is_padding).starts_with(ends_cell)
        };
        let (cell, after) = if let Some((inside, after)) = quoted(start).filter(is_closed) {
            let after = if mark.is_some() { after.trim_start_matches(is_padding) } else { after };
            (Cell { text: inside.trim(), is_quoted: true }, after)
        } else {
            let (text, after) = start.split_at(start.find(ends_cell).unwrap_or(start.len()));
            (Cell { text: text.trim_end(), is_quoted: false }, after)
        };
        let mut chars = after.chars();
        self.has_ended = matches!(chars.next(), None | Some('\n'));
        self.rest = chars.as_str();
        // Blanks at the end of a line open no cell.
        (mark.is_some() || cell.is_quoted || !cell.text.is_empty()).then_some(cell)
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
