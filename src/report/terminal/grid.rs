//! Columns that line up in a terminal, also with Japanese names.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::width::{self, broken, paragraph};
use crate::base::text::Language;
use crate::method::verdict::Verdict;

pub const BOLD: Style = Style::new().bold();

const GAP: &str = "  ";

pub struct Cell {
    text: String,
    style: Style,
    right: bool,
}

impl Cell {
    pub fn text(text: impl AsRef<str>) -> Self {
        Self { text: printable(text.as_ref()), style: Style::new(), right: false }
    }

    pub fn number(text: impl AsRef<str>) -> Self {
        Self { right: true, ..Self::text(text) }
    }

    pub fn verdict(verdict: Verdict, language: Language) -> Self {
        Self::text(verdict_word(verdict, language)).coloured_as(verdict)
    }

    /// A calculation with no limit to meet must not read as a pass.
    pub fn verdict_if_any(verdict: Option<Verdict>, language: Language) -> Self {
        verdict.map_or_else(
            || Self::text(language.pick("no limit", "判定なし")),
            |verdict| Self::verdict(verdict, language),
        )
    }

    pub fn coloured_as(self, verdict: Verdict) -> Self {
        Self { style: verdict_style(verdict), ..self }
    }
}

pub fn verdict_word(verdict: Verdict, language: Language) -> &'static str {
    match verdict {
        Verdict::Ok => "OK",
        Verdict::Incomplete => language.pick("INCOMPLETE", "判定保留"),
        Verdict::Ng => "NG",
    }
}

pub fn verdict_style(verdict: Verdict) -> Style {
    let colour = match verdict {
        Verdict::Ok => AnsiColor::Green,
        Verdict::Incomplete => AnsiColor::Yellow,
        Verdict::Ng => AnsiColor::Red,
    };
    colour.on_default().bold()
}

/// The user's text on one line, and unable to steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// An indented table under a heading; nothing at all without rows.
pub fn grid(heading: &str, header: &[&str], rows: Vec<Vec<Cell>>) -> String {
    let table = columns(header, &rows, width::of(std::io::stdout()));
    if rows.is_empty() { table } else { format!("\n{BOLD}{}{BOLD:#}\n{table}", paragraph("", heading).trim_end()) }
}

/// A table within `room`. Long titles and names take more lines; if that is not enough, it goes on below
/// with its first columns repeated. Nothing is ever cut off.
pub fn columns(header: &[&str], rows: &[Vec<Cell>], room: Option<usize>) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let titles: Vec<Cell> = header
        .iter()
        .zip(first)
        .map(|(name, cell)| Cell { right: cell.right, style: Style::new().dimmed(), ..Cell::text(name) })
        .collect();
    let room = room.unwrap_or(usize::MAX);
    let widths = widths(&titles, rows, room);
    let naming = first.iter().take(2).take_while(|cell| !cell.right && cell.style == Style::new()).count().max(1);
    let part = |part: &Vec<usize>| {
        std::iter::once(&titles).chain(rows).map(|row| lines(row, part, &widths)).collect::<String>()
    };
    parts(&widths, naming, room).iter().map(part).collect::<Vec<_>>().join("\n")
}

fn span(widths: impl IntoIterator<Item = usize>) -> usize {
    widths.into_iter().map(|width| GAP.len() + width).sum()
}

fn widths(titles: &[Cell], rows: &[Vec<Cell>], room: usize) -> Vec<usize> {
    const SHORT_TITLE: usize = 8;
    // No number and no verdict is as long as this.
    const NARROWEST_CAP: usize = 11;
    let with_titles = |title_width: fn(&str) -> usize| -> Vec<usize> {
        let width = |(column, title): (usize, &Cell)| {
            let cells = rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.text.width()).fold(title_width(&title.text), usize::max)
        };
        titles.iter().enumerate().map(width).collect()
    };
    let whole = with_titles(|title| title.width());
    if span(whole.iter().copied()) <= room {
        return whole;
    }
    let narrow = with_titles(|title| match title.is_ascii() {
        true => title.split(' ').map(str::len).max().unwrap_or(0),
        false => title.width().min(SHORT_TITLE),
    });
    let capped = |cap: usize| narrow.iter().map(move |width| cap.min(*width));
    let fitting = (NARROWEST_CAP..room).rev().find(|cap| span(capped(*cap)) <= room);
    // In parts, two naming columns and one other must fit side by side.
    capped(fitting.unwrap_or(room / 3 - GAP.len())).collect()
}

/// The columns of each part of the table. The first `naming` columns are in all.
fn parts(widths: &[usize], naming: usize, room: usize) -> Vec<Vec<usize>> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for column in 0..widths.len() {
        if span(part.iter().chain([&column]).map(|column| widths[*column])) > room {
            parts.push(std::mem::replace(&mut part, (0..naming).collect()));
        }
        part.push(column);
    }
    parts.push(part);
    parts
}

/// One row, in as many lines as its longest cell needs.
fn lines(row: &[Cell], part: &[usize], widths: &[usize]) -> String {
    let cells: Vec<(&Cell, usize)> =
        part.iter().filter_map(|column| Some((row.get(*column)?, widths[*column]))).collect();
    let pieces: Vec<Vec<&str>> = cells
        .iter()
        .map(
            |(cell, width)| {
                if cell.text.width() <= *width { vec![&*cell.text] } else { broken(&cell.text, *width, *width) }
            },
        )
        .collect();
    let line = |index: usize| {
        let padded = cells.iter().zip(&pieces).map(|((Cell { style, right, .. }, width), pieces)| {
            let text = pieces.get(index).copied().unwrap_or_default();
            let (gap, style) =
                (" ".repeat(width.saturating_sub(text.width())), if text.is_empty() { Style::new() } else { *style });
            if *right {
                format!("{GAP}{gap}{style}{text}{style:#}")
            } else {
                format!("{GAP}{style}{text}{style:#}{gap}")
            }
        });
        padded.collect::<String>().trim_end().to_owned() + "\n"
    };
    (0..pieces.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_table_goes_on_below_and_loses_nothing() {
        let row =
            || vec![Cell::text("1階"), Cell::number("0.123456"), Cell::number("7.654321"), Cell::number("9.999999")];
        let shown = |room| anstream::adapter::strip_str(&columns(&["層", "a", "b", "c"], &[row()], room)).to_string();
        assert_eq!(shown(None), "  層          a         b         c\n  1階  0.123456  7.654321  9.999999\n");
        assert_eq!(
            shown(Some(30)),
            "  層          a         b\n  1階  0.123456  7.654321\n\n  層          c\n  1階  9.999999\n"
        );
    }
}
