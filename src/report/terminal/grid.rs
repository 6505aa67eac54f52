//! Columns that line up in a terminal, also with Japanese names.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::base::text::Language;
use crate::method::verdict::Verdict;

pub const BOLD: Style = Style::new().bold();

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

    pub fn verdict(verdict: Verdict) -> Self {
        Self::text(verdict_word(verdict)).coloured_as(verdict)
    }

    /// A calculation with no limit to meet must not read as a pass.
    pub fn verdict_if_any(verdict: Option<Verdict>, language: Language) -> Self {
        verdict.map_or_else(|| Self::text(language.pick("no limit", "判定なし")), Self::verdict)
    }

    pub fn coloured_as(self, verdict: Verdict) -> Self {
        Self { style: verdict_style(verdict), ..self }
    }
}

pub fn verdict_word(verdict: Verdict) -> String {
    verdict.as_str().to_uppercase()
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
    let Some(first) = rows.first() else { return String::new() };
    let header: Vec<Cell> = header
        .iter()
        .zip(first)
        .map(|(name, cell)| Cell { right: cell.right, style: Style::new().dimmed(), ..Cell::text(name) })
        .collect();
    let lines = || std::iter::once(&header).chain(&rows);
    let widths: Vec<usize> = (0..header.len())
        .map(|column| lines().filter_map(|line| line.get(column)).map(|cell| cell.text.width()).max().unwrap_or(0))
        .collect();
    let mut out = format!("\n{BOLD}{heading}{BOLD:#}\n");
    for line in lines() {
        let cells = line.iter().zip(&widths).map(|(Cell { text, style, right }, width)| {
            let gap = " ".repeat(width - text.width());
            if *right { format!("  {gap}{style}{text}{style:#}") } else { format!("  {style}{text}{style:#}{gap}") }
        });
        out += cells.collect::<String>().trim_end();
        out.push('\n');
    }
    out
}
