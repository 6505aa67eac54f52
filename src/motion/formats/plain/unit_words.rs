//! What a header's text says of the values' unit: one that is known, one that is not, or a multiplier.

use super::labels::{Label, Subject};
use crate::base::delimited::multiplier::{self, Setting};
use crate::base::delimited::words::{Number, is_of_word, leading_word, unit_label_end};
use crate::base::units::{Quantity, Unit};

#[derive(Clone, Copy, PartialEq)]
pub enum UnitWord {
    Acceleration(Unit),
    /// Of acceleration, but none that is read, such as `in/s2` or `mg`.
    Unknown,
    Velocity,
    /// The value of `unit:` is none of these, nor a time.
    Unread,
}

/// The units that a [`searchable`](crate::base::delimited::words::searchable) line gives for the values. That of a figure, as in `PGA (gal) = 520`, is not one.
pub fn units(text: &str) -> Vec<UnitWord> {
    let label_end = unit_label_end(text);
    let starts = text.char_indices().filter(|&(at, c)| is_of_word(c) && !text[..at].ends_with(is_of_word));
    let mut found = Vec::new();
    for (at, _) in starts {
        let word = leading_word(&text[at..]);
        let (before, after) = (&text[..at], &text[at + word.len()..]);
        let lead = before.trim_end_matches([' ', '\t', ',', '"', '(', '[']);
        let is_labelled = label_end.is_some_and(|end| end <= at);
        let follows_label = label_end.is_some_and(|end| end <= at && !text[end..at].contains(char::is_alphanumeric));
        let is_bracketed = before.ends_with(['(', '[']) && after.starts_with([')', ']']);
        let is_of_figure = (lead.ends_with(|c: char| c.is_ascii_digit()) && !is_bracketed)
            || (is_bracketed && lead.rsplit([' ', '=', ':']).next().is_some_and(is_decimal))
            || Number::leading(after.trim_start_matches([')', ']', ' ', '\t', '=', ':', ',', '"'])).is_some()
            || names_peak(lead);
        let is_marked = is_labelled || is_bracketed || lead.ends_with(" in");
        found.extend(unit_word(word.trim_end_matches('.'), is_marked).filter(|_| follows_label || !is_of_figure));
    }
    if let Some(end) = label_end.filter(|_| found.is_empty()) {
        let value = text[end..].trim_start_matches([' ', '\t', '=', ':', ',', ';', '"', '(', '[', 'は']);
        let is_assigned = text[end..].trim_start().starts_with(['=', ':', ',', '\t']);
        let is_other = Quantity::Time.unit(leading_word(value)).is_some() || value.starts_with('秒');
        if value.starts_with("ガル") {
            found.extend(Quantity::Acceleration.unit("gal").map(UnitWord::Acceleration));
        } else if is_assigned && !is_other && value.starts_with(char::is_alphabetic) {
            found.push(UnitWord::Unread);
        }
    }
    found
}

fn is_decimal(word: &str) -> bool {
    word.contains('.') && Number::leading(word).is_some_and(|number| number.rest.is_empty())
}

/// Whether `text` ends with the label of a peak.
fn names_peak(text: &str) -> bool {
    let mut labels = text.char_indices().rev().take(30).filter_map(|(at, _)| Label::leading(&text[at..]));
    labels.any(|label| label.subject == Subject::Peak && label.rest.trim_matches('.').is_empty())
}

/// Short words are units only where they are `is_marked` as such: `Sensor G` is a name.
fn unit_word(word: &str, is_marked: bool) -> Option<UnitWord> {
    if !word.starts_with(|c: char| c.is_alphabetic() || c == '%') {
        return None;
    }
    if let Some(unit) = Quantity::Acceleration.unit(word) {
        return (is_marked || unit.name != "g").then_some(UnitWord::Acceleration(unit));
    }
    let word = word.replace(['^', '*'], "");
    let short = ["mg", "μg", "ug", "%g", "milli-g", "millig", "count", "counts", "digit", "lsb", "mv", "volt", "volts"];
    let is_per_second_squared = ["/s2", "/sec2", "/s/s", "/sec/sec", "/ss"].iter().any(|end| word.ends_with(end));
    if is_per_second_squared || word == "mgal" || (is_marked && (short.contains(&&*word) || word.starts_with("g/"))) {
        return Some(UnitWord::Unknown);
    }
    (is_marked && is_velocity(&word)).then_some(UnitWord::Velocity)
}

pub fn is_velocity(unit: &str) -> bool {
    let parts = unit.split_once('/');
    unit.eq_ignore_ascii_case("kine")
        || parts.is_some_and(|(length, time)| Quantity::Length.unit(length).and(Quantity::Time.unit(time)).is_some())
}

/// Whether `text` multiplies the values. Writers differ on whether such a factor has been applied or is yet to be,
/// so it is never applied.
pub fn has_multiplier(text: &str) -> bool {
    multiplier::has_multiplier(text, Setting::RecordHeader { names_peak })
}
