//! What the author typed and YAML passes over in silence: a key with nothing under it, text after
//! ` #`, and a key that became part of the text before it.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::hints::slip_in;
use super::key::{Key, Step};
use super::tree::{Content, Node};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};

/// Keys whose text is one of a few words, so that whatever follows is a comment.
const WORDS: [&str; 5] = ["connection", "weld", "unit", "encoding", "date"];
const MAX_QUOTED_CHARS: usize = 40;

/// Whether `key` is the earthquake `standard`, the only one whose name suffices without any keys.
pub fn is_standard_earthquake(key: &Key) -> bool {
    matches!(key.names()[..], ["earthquakes", name] if name.eq_ignore_ascii_case("standard") || name == "標準")
}

/// The cause and the fix for a list's item or a named entry with nothing under it.
pub fn empty_member(key: &Key) -> (Text, Text) {
    let Some(Step::Name(name)) = key.0.last() else {
        return (
            text!("this item of the list is empty", "リストのこの項目が空です"),
            text!("fill it in, or remove it", "内容を書くか、削除してください"),
        );
    };
    match slip_in(name) {
        Some(slip) if name.contains([':', '：']) => (slip.cause(), slip.fix),
        _ if name.contains(':') => {
            (text!("`{name}` is read as one name", "`{name}` が 1 つの名前として読まれています"), space_after_colon())
        }
        _ => (
            text!("`{name}` has nothing under it", "`{name}` の下に何も書かれていません"),
            match key.names()[..] {
                ["earthquakes", _] => text!(
                    "indent its keys under it, write `{{}}` for the code's earthquake, or remove it",
                    "内容を字下げして書くか、告示の地震動なら `{{}}` と書くか、削除してください"
                ),
                _ => text!("indent its keys under it, or remove it", "内容を字下げして書くか、削除してください"),
            },
        ),
    }
}

pub fn space_after_colon() -> Text {
    text!("put a space after the colon", "コロンの後に半角の空白を入れてください")
}

/// A section with nothing under it may have lost a check, unless it holds only settings.
pub fn empty_section(key: &Key) -> Option<Notice> {
    let message = text!(
        "A section of the input is empty, so its defaults are used.",
        "入力に空の項目があり、既定値のまま計算している。",
    ).with_hint(text!("`{key}` has nothing under it. Indent its keys under it, remove it, or write `{{}}` if that is meant.", "{key} の下に何も書かれていません。内容を字下げして書くか、削除するか、意図どおりであれば {{}} と書いてください。"));
    match key.names()[..] {
        ["report", ..] | ["earthquakes", _] => None,
        ["coefficients" | "ignore" | "time_history" | "sweep"] => {
            Some(notice(NoticeKind::EmptyKey, key, message, false))
        }
        _ => Some(notice(NoticeKind::EmptyKey, key, message, true)),
    }
}

/// The project file's text, to tell how a value was typed.
pub struct Source<'a> {
    text: &'a str,
    /// The end of each line from its first ` #`, by what stands before that.
    comments: BTreeMap<&'a str, &'a str>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let split = |line: &'a str| line.find(" #").map(|at| (line[..at].trim(), &line[at..]));
        Self { text, comments: text.lines().filter_map(split).collect() }
    }

    /// The warning for text such as `Building #2`, of which YAML keeps `Building`.
    pub fn cut_text(&self, node: &Node, key: &Key) -> Option<Notice> {
        let Content::Scalar(_, value) = &node.content else { return None };
        let rest = match node.end {
            Some(end) => self.text.get(end..).filter(|rest| rest.starts_with(' '))?.lines().next()?,
            // Text over several lines, of which only the last can end in a comment.
            None => value.match_indices(' ').find_map(|(at, _)| self.comments.get(&value[at + 1..]))?,
        };
        let comment = rest.trim_start_matches(' ');
        let first = comment.strip_prefix('#')?.chars().next().filter(|c| !c.is_whitespace() && *c != '#')?;
        let names = key.names();
        let is_aligned = rest.starts_with("  ") && !first.is_numeric();
        let is_prose = matches!(names[..], ["title"] | ["report", ..]) && names.last() != Some(&"logo");
        let is_whole = names.last().is_some_and(|name| WORDS.contains(name)) || (!is_prose && is_file_name(value));
        if is_aligned || is_whole {
            return None;
        }
        let lost: String = comment.trim_end().chars().take(MAX_QUOTED_CHARS).collect();
        let message = text!(
            "A text of the input was read without its end, “{lost}”.",
            "入力した文字列の末尾「{lost}」を読み込んでいない。",
        ).with_hint(text!("YAML cut `{key}` before `{lost}`, which it takes for a comment. Put the whole text in single quotes, or a space after the # of a comment.", "{key} の「{lost}」は YAML のコメントとみなされます。全体を半角の引用符で囲むか、コメントであれば # の後に空白を入れてください。"));
        // Cutting `Case #2` to `Case` in `sheet` or `filter` would select other data, so that warning needs an answer.
        let selects_data = first.is_numeric() && names.iter().any(|name| ["sheet", "filter"].contains(name));
        Some(notice(NoticeKind::CutText, key, message, selects_data))
    }

    /// The warning for unquoted text that holds one of the keys beside it, as in `1F，braced：true`.
    pub fn swallowed_key(&self, node: &Node, key: &Key, siblings: &[&str]) -> Option<Notice> {
        let Content::Scalar(_, value) = &node.content else { return None };
        let is_quoted = node.end.and_then(|end| self.text.get(end..)).is_some_and(|rest| rest.starts_with(['"', '\'']));
        if is_quoted || value.contains('\n') || !value.contains([':', '：']) {
            return None;
        }
        let narrow: String = value.nfkc().collect();
        let follows_a_gap = |(at, _): (usize, &str)| narrow[..at].ends_with([' ', ',', '、']);
        let sibling = siblings.iter().find(|name| narrow.match_indices(&format!("{name}:")).any(follows_a_gap))?;
        let message = text!(
            "An item of the input was read as part of a text, and is not used.",
            "入力項目の一つが文字列の一部として読まれ、使われていない。",
        ).with_hint(text!("The key `{sibling}` is read as part of the text of `{key}`. Type it with half-width commas, colons and spaces, or put the text in quotes.", "キー {sibling} が {key} の文字列に含まれています。カンマ・コロン・空白を半角にするか、文字列を引用符で囲んでください。"));
        Some(notice(NoticeKind::SwallowedKey, key, message, key.names().first() != Some(&"report")))
    }
}

fn is_file_name(text: &str) -> bool {
    text.rsplit_once('.').is_some_and(|(_, extension)| {
        (2..=4).contains(&extension.len())
            && extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.chars().all(|c| c.is_ascii_alphanumeric())
    })
}

fn notice(kind: NoticeKind, key: &Key, message: Text, may_hide_a_failure: bool) -> Notice {
    let make = if may_hide_a_failure { Notice::doubt } else { Notice::new };
    make(kind, &[&key.to_string()], message)
}
