//! A header's text in one spelling, and the numbers and words at a place in it.

use unicode_normalization::UnicodeNormalization;

/// Only this much of a header line is searched.
const MAX_CHARACTERS: usize = 400;

/// Narrow, with ASCII minus signs and brackets, and with `10⁻³` as `10^-3`.
pub fn narrowed(text: &str) -> String {
    let is_raised = |c: char| "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
    let mut marked = String::new();
    for c in text.chars() {
        if is_raised(c) && marked.ends_with("10") {
            marked.push('^');
        }
        marked.push(c);
    }
    let ascii = |c: char| match c {
        '−' | '‐' | '–' => '-',
        '“' | '”' | '「' | '」' => '"',
        '【' | '〔' | '〈' => '(',
        '】' | '〕' | '〉' => ')',
        '、' => ',',
        '⁄' => '/',
        '∆' | '⊿' | '△' => 'Δ',
        c => c,
    };
    marked.nfkc().map(ascii).collect()
}

/// Like [`narrowed`], in lower case and cut to a length that is quick to search.
pub fn searchable(text: &str) -> String {
    let words = text.split(' ').filter(|word| !word.is_empty());
    let start: String = words.flat_map(|word| word.chars().chain([' '])).take(MAX_CHARACTERS).collect();
    narrowed(start.trim_end()).to_lowercase()
}

/// A number at the start of a text.
#[derive(Clone, Copy)]
pub struct Number<'a> {
    pub value: f64,
    pub written: &'a str,
    pub rest: &'a str,
}

impl<'a> Number<'a> {
    /// From `0.02`, `0,02`, `2.0d-2`, `1/50`, `10^-3` or `2×10^-2`.
    pub fn leading(text: &'a str) -> Option<Self> {
        let first = Self::plain(text)?;
        let then = |marks: &[&str]| marks.iter().find_map(|mark| first.rest.strip_prefix(mark));
        let power = |rest: &'a str| {
            let exponent = Self::plain(rest.strip_prefix('(').unwrap_or(rest))?;
            Some((10_f64.powf(exponent.value), exponent.rest))
        };
        let whole = match first.written {
            "0" if first.rest.starts_with(',') => Self::plain(&first.rest[1..])
                .and_then(|decimals| Some((format!("0.{}", decimals.written).parse().ok()?, decimals.rest))),
            "1" if first.rest.starts_with('/') => Self::plain(&first.rest[1..])
                .filter(|under| !under.rest.starts_with('/'))
                .map(|under| (under.value.recip(), under.rest)),
            "10" if then(&["^", "**"]).is_some() => then(&["^", "**"]).and_then(power),
            _ => then(&["×10^", "x10^", "*10^"]).and_then(power).map(|(power, rest)| (first.value * power, rest)),
        };
        Some(whole.map_or(first, |(value, rest)| Self { value, written: &text[..text.len() - rest.len()], rest }))
    }

    fn plain(text: &'a str) -> Option<Self> {
        if !text.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let start = text[..text.floor_char_boundary(40)].replace('d', "e");
        let (value, length): (f64, usize) = fast_float2::parse_partial(&start).ok()?;
        let (written, rest) = text.split_at_checked(length)?;
        value.is_finite().then_some(Self { value, written, rest })
    }

    pub fn is_whole(self) -> bool {
        self.written.bytes().all(|byte| byte.is_ascii_digit())
    }
}

pub fn is_power_of_ten(value: f64) -> bool {
    let exponent = value.log10();
    exponent.round() != 0.0 && (exponent - exponent.round()).abs() < 1e-9
}

/// What follows `label` at the start of `text`. A blank in the label stands for any of ` _-.`, or for nothing.
pub fn after_label<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    let mut parts = label.split(' ');
    let rest = text.strip_prefix(parts.next()?)?;
    let rest = parts.try_fold(rest, |rest, part| rest.trim_start_matches([' ', '_', '-', '.']).strip_prefix(part))?;
    let is_alphanumeric = |c: char| c.is_ascii_alphanumeric();
    (!(label.ends_with(is_alphanumeric) && rest.starts_with(is_alphanumeric))).then_some(rest)
}

/// The Latin word that `text` starts with, which may be a unit such as `cm/s^2`.
pub fn leading_word(text: &str) -> &str {
    let end = text.find(|c: char| !is_of_word(c)).unwrap_or(text.len());
    &text[..end]
}

pub fn is_of_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || "/^*%μ.-".contains(c)
}

/// Where the word `unit`, `units` or `単位` ends.
pub fn unit_label_end(text: &str) -> Option<usize> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    ["units", "unit", "単位"].iter().find_map(|label| {
        let is_word = |at: &usize| {
            !label.is_ascii() || !(text[..*at].ends_with(is_letter) || text[at + label.len()..].starts_with(is_letter))
        };
        text.match_indices(label).map(|(at, _)| at).find(is_word).map(|at| at + label.len())
    })
}
