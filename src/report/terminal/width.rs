//! Lines that fit the terminal, in which a Japanese character takes two columns.

#[cfg(unix)]
use std::os::fd::AsFd as Stream;
#[cfg(windows)]
use std::os::windows::io::AsHandle as Stream;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Narrower than this, lines are left to the terminal to break.
const MIN_COLUMNS: usize = 40;
const NEVER_FIRST: &str = "、。，．）」』：；！？ー・ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.;:)]";
const NEVER_LAST: &str = "（「『([";

/// `COLUMNS`, or the terminal's width. A file or a pipe has none, so that a script finds each message on one line.
pub fn of(stream: impl Stream) -> Option<usize> {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let measured = || terminal_size::terminal_size_of(stream).map(|(width, _)| usize::from(width.0));
    stated.or_else(measured).filter(|columns| *columns >= MIN_COLUMNS)
}

/// `wrapped` for standard output, going on under the start of `text`.
pub fn paragraph(lead: &str, text: &str) -> String {
    wrapped(lead, text, lead.width(), of(std::io::stdout()))
}

/// `lead` and `text` as lines, of which the later ones are indented.
pub fn wrapped(lead: &str, text: &str, indent: usize, columns: Option<usize>) -> String {
    let Some(columns) = columns else { return format!("{lead}{text}\n") };
    let lines = broken(text, columns.saturating_sub(lead.width_cjk()), columns.saturating_sub(indent));
    format!("{lead}{}\n", lines.join(&format!("\n{}", " ".repeat(indent))))
}

/// `text` in lines of at most `room` columns, the first of at most `first_room`.
pub fn broken(text: &str, first_room: usize, room: usize) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    loop {
        let (line, next) = rest.split_at(line_end(rest, if lines.is_empty() { first_room } else { room }));
        lines.push(line.trim_end());
        rest = next.trim_start();
        if rest.is_empty() {
            return lines;
        }
    }
}

/// After a space or beside a wide character; within a word only where that alone overfills the line.
fn line_end(text: &str, room: usize) -> usize {
    let is_wide = |c: char| c.width() == Some(2);
    let (mut used, mut last_break, mut previous) = (0, None, None::<char>);
    for (at, c) in text.char_indices() {
        if let Some(previous) = previous {
            let beside_wide =
                (is_wide(previous) || is_wide(c)) && !NEVER_FIRST.contains(c) && !NEVER_LAST.contains(previous);
            if previous == ' ' || c == ' ' || beside_wide {
                last_break = Some(at);
            }
        }
        // A Japanese console gives two columns to → and × too.
        used += c.width_cjk().unwrap_or(0);
        if used > room && at > 0 {
            return last_break.unwrap_or(at);
        }
        previous = Some(c);
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_between_words_and_never_before_a_full_stop() {
        assert_eq!(broken("give a value above zero", 12, 12), ["give a value", "above zero"]);
        assert_eq!(broken("層間変位です。height_m を確認", 12, 12), ["層間変位で", "す。height_m", "を確認"]);
        assert_eq!(broken("abcdefgh", 3, 4), ["abc", "defg", "h"]);
        assert_eq!(wrapped("- ", "one two", 2, Some(6)), "- one\n  two\n");
        assert_eq!(wrapped("- ", "one two", 2, None), "- one two\n");
    }
}
