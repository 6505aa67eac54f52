//! A factor that a header puts on the values: `×10`, `x0.01`, `10^-3 g`, `1/100 gal`, `(0.1gal)`.

use super::heading::unbracketed;
use super::words::{Number, is_of_word, is_power_of_ten, leading_word, searchable, unit_label_end};
use crate::base::number;
use crate::base::units::Quantity;

/// Where a text stands, which decides what else a number in it could be.
#[derive(Clone, Copy)]
pub enum Setting {
    /// The multiplier opens the cell. `1/100` is a drift angle here, `X10` a grid line and `*1` a footnote.
    TableCell,
    /// Free text, in which any number may be the multiplier, unless the text before it `names_peak`.
    RecordHeader { names_peak: fn(&str) -> bool },
}

pub fn has_multiplier(text: &str, setting: Setting) -> bool {
    match setting {
        Setting::TableCell => {
            let cell = number::narrow(unbracketed(text)).replace(' ', "");
            before_numbers(&cell).next().is_some_and(|(sign, number)| opens_cell(sign, number))
        }
        Setting::RecordHeader { names_peak } => before_numbers(&searchable(text)).any(|(before, rest)| {
            Number::leading(rest).is_some_and(|number| scales_acceleration(before.trim_end(), number, names_peak))
        }),
    }
}

/// The text, split before each of its numbers in turn.
fn before_numbers(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_of_number = |c: char| c.is_ascii_digit() || c == '.';
    let splits = text.match_indices(is_of_number).map(|(at, _)| text.split_at(at));
    splits.filter(move |(before, _)| !before.ends_with(is_of_number))
}

/// The more uses a sign has, the more plainly the number must be a power of ten.
fn opens_cell(sign: &str, number: &str) -> bool {
    let starts: &[&str] = match sign {
        "×" => &["1", "0."],
        "*" => &["10"],
        "x" => &["10^", "10-"],
        "" => &["10^"],
        _ => &[],
    };
    starts.iter().any(|start| number.starts_with(start))
}

fn scales_acceleration(before: &str, number: Number, names_peak: fn(&str) -> bool) -> bool {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_setting_decides_what_is_a_multiplier() {
        let record = Setting::RecordHeader { names_peak: |text| text.ends_with("peak") };
        for (text, in_table, in_record) in [
            ("×10^-3", true, true),
            ("（×０．０１）", true, true),
            ("1/100", false, false),
            ("1/100 gal", false, true),
            ("acc (x0.01)", false, true),
            ("acc (0.1gal)", false, true),
            ("peak (0.1gal)", false, false),
            ("*1", false, false),
            ("H-500×100", false, false),
        ] {
            let found = [Setting::TableCell, record].map(|setting| has_multiplier(text, setting));
            assert_eq!(found, [in_table, in_record], "{text}");
        }
    }
}
