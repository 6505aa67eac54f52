//! What stands between cells.

use schemars::JsonSchema;
use serde::Deserialize;

use super::marks::{RowStart, without_comment_mark};
use crate::base::number::{self, Decimal};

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
    pub fn detect(text: &str) -> Self {
        let is_content = |line: &&str| !line.trim().is_empty() && without_comment_mark(line, RowStart::Name).is_none();
        let lines: Vec<&str> = text.lines().rev().filter(is_content).take(30).collect();
        let with_digits: Vec<&str> = lines.iter().copied().filter(|line| line.contains(char::is_numeric)).collect();
        let lines = if with_digits.is_empty() { lines } else { with_digits };
        let usual = |lines: &[&str]| match usual_mark(lines)? {
            '\t' => Some(Self::Tab),
            ';' => Some(Self::Semicolon),
            ',' => Some(Self::Comma),
            _ => None,
        };
        usual(&lines).or_else(|| usual(lines.get(..1)?)).unwrap_or(Self::Blank)
    }
}

/// The mark between the cells of most of `lines`; `None` for blanks. A comma counts last, since it may mark decimals.
pub fn usual_mark(lines: &[&str]) -> Option<char> {
    ['\t', ';', ',', '，']
        .into_iter()
        .find(|mark| 2 * lines.iter().filter(|line| separates(*mark, line)).count() > lines.len())
}

/// The first comma, semicolon or tab of a line that is judged alone.
pub fn first_mark(line: &str) -> Option<char> {
    line.trim().chars().find(|c| [',', ';', '\t'].contains(c))
}

fn separates(mark: char, line: &str) -> bool {
    let only_pads = || line.split(';').all(|cell| !cell.trim().contains('\t'));
    line.trim().split('"').step_by(2).any(|unquoted| unquoted.contains(mark))
        && !(mark == '\t' && only_pads())
        && !(mark == ',' && only_groups_thousands(line))
}

/// Whether every comma of a line stands within a number, as in `1 1F 1,234.5`.
fn only_groups_thousands(line: &str) -> bool {
    let is_whole = |word: &str| !word.contains(',') || number::parse_with(word, Decimal::Point).is_some();
    line.split_whitespace().nth(1).is_some() && line.split_whitespace().all(is_whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_separator_is_that_of_the_data() {
        for (text, separator) in [
            ("Run 3; X, Y\na;b\n0,5;1,5\n", Separator::Semicolon),
            ("a\tb\n1,234.5\t2\n", Separator::Tab),
            ("a b\n1F 1,234.5\n", Separator::Blank),
            ("a;\tb\n1;\t2\n", Separator::Semicolon),
            ("a,b\n1,234.5\n", Separator::Comma),
            ("Run 1, X\n//a,b\n1 2\n", Separator::Blank),
            ("Job 7\nRev 2\nMay 2024\na,b\n1,2\n", Separator::Comma),
            ("a,note\n1,\"x; y\"\n2,\"z; w\"\n", Separator::Comma),
        ] {
            assert_eq!(Separator::detect(text), separator, "{text}");
        }
    }
}
