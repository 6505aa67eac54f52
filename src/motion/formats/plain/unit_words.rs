//! What a header's text says of the values' unit: one that is known, one that is not, or a multiplier.

use super::labels::{Label, Subject};
use super::words::{Number, is_of_word, is_power_of_ten, leading_word, searchable};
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

/// The units that a [`searchable`] line gives for the values. That of a figure, as in `PGA (gal) = 520`, is not one.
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

/// Whether `text` multiplies the values by a power of ten: `×10`, `x0.01`, `10^-3 g`, `1/100 gal`, `(0.1gal)`.
/// Writers differ on whether such a factor has been applied or is yet to be, so it is never applied.
pub fn has_multiplier(text: &str) -> bool {
    let text = searchable(text);
    let starts = text.match_indices(|c: char| c.is_ascii_digit() || c == '.').map(|(at, _)| at);
    starts
        .filter(|&at| !text[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.'))
        .any(|at| Number::leading(&text[at..]).is_some_and(|number| is_multiplier(text[..at].trim_end(), number)))
}

fn is_multiplier(before: &str, number: Number) -> bool {
    // `10-3` is what is left of a raised exponent.
    let exponent = number.rest.strip_prefix('-').filter(|_| number.written == "10").and_then(Number::leading);
    let exponent = exponent.filter(|exponent| exponent.written.len() == 1 && !exponent.rest.starts_with('-'));
    let (value, rest) = exponent.map_or((number.value, number.rest), |power| (0.1_f64.powf(power.value), power.rest));
    let after = rest.trim_start_matches([' ', '×', '*']);
    let next_word = leading_word(after);
    let unit = Quantity::Acceleration.unit(next_word);
    let is_sign = |signs: &[char]| before.strip_suffix(signs).map(|lead| lead.trim_end_matches([')', ']', ' ']));
    let is_values = |lead: &str| {
        let word = lead.rsplit(|c: char| !is_of_word(c)).next().unwrap_or_default();
        lead.ends_with("加速度") || word.starts_with("acc") || Quantity::Acceleration.unit(word).is_some()
    };
    // Any factor on the unit itself, as in `gal/980`.
    if is_sign(&['/', '÷', '*', '×', 'x']).is_some_and(|lead| is_values(lead) && value != 1.0)
        && (is_power_of_ten(value) || !before.contains(' '))
    {
        return true;
    }
    // `(×0.5gal)`, and `加速度(10gal)`.
    let opening = before.trim_end_matches(['×', 'x', '*']);
    let has_sign = opening.len() < before.len();
    if let Some(lead) = opening.strip_suffix(['(', '[']).filter(|_| unit.is_some() && value != 1.0)
        && (has_sign || (is_power_of_ten(value) && is_values(lead.trim_end()) && !names_peak(lead.trim_end())))
    {
        return true;
    }
    let is_of_time = ["s", "sec", "hz", "rad"].contains(&next_word) || after.starts_with('秒');
    if !is_power_of_ten(value) || is_of_time {
        return false;
    }
    let is_times = match before.chars().next_back() {
        Some('×' | '÷') => !is_sign(&['×', '÷']).is_some_and(|lead| lead.ends_with(|c: char| c.is_ascii_digit())),
        Some('x') => !before[..before.len() - 1].ends_with(|c: char| c.is_ascii_alphanumeric()),
        Some('*') => !before.trim_matches('*').is_empty() && !before.ends_with("**"),
        _ => false,
    };
    let is_bracketed = before.ends_with(['(', '[']);
    let is_fraction_or_power = number.written.contains(['/', '^', '*', 'e']) || exponent.is_some();
    let lead = before.trim_end_matches(['(', '[', ' ', ':', '=', ',', '"']);
    let is_unit_value = unit_label_end(lead) == Some(lead.len()) || lead.ends_with("units of");
    let is_scaled_unit = unit.is_some_and(|unit| {
        let is_small = value < if unit.name == "g" { 0.05 } else { 1.0 };
        is_unit_value
            || after[next_word.len()..].starts_with("単位")
            || is_fraction_or_power
            || (is_bracketed && is_small)
    });
    let is_beside_values = is_fraction_or_power && (is_values(lead.trim_end_matches([')', ']'])) || is_unit_value);
    let is_alone = is_fraction_or_power && is_bracketed && after.starts_with([')', ']']);
    is_times || after.starts_with('倍') || (is_scaled_unit && !names_peak(lead)) || is_beside_values || is_alone
}
