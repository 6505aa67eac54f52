//! Numbers as analysis programs and spreadsheets write them.

use std::borrow::Cow;

use schemars::JsonSchema;
use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

/// The mark before a number's decimals. The other of the two may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// A finite number with a decimal point and no grouping. Beyond the usual forms it takes full-width
/// characters, typographic minus signs, Fortran's `1.0D+03` and `1.0-100`, and SNAP's `0.00000000e+`.
pub fn parse(text: &str) -> Option<f64> {
    let value = fast_float2::parse(text).ok().or_else(|| parse_unusual(&narrow(text)))?;
    f64::is_finite(value).then_some(value)
}

/// Like [`parse`], with the given decimal mark and with thousands grouped in threes.
pub fn parse_with(text: &str, decimal: Decimal) -> Option<f64> {
    let (mark, grouping) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    if decimal == Decimal::Point
        && let Some(value) = parse(text)
    {
        return Some(value);
    }
    let text = narrow(text);
    let text = with_plain_minus(&text);
    let (whole, decimals) = text.split_once(mark).unwrap_or((&text, ""));
    let groups: Vec<&str> = whole.split([grouping, ' ', '\'']).collect();
    if let [first, rest @ ..] = groups.as_slice()
        && !rest.is_empty()
    {
        let first = first.trim_start_matches(['+', '-']);
        let leads = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
        if !leads || !rest.iter().all(|group| group.len() == 3 && is_digits(group)) {
            return None;
        }
    }
    let point = if text.contains(mark) { "." } else { "" };
    parse(&format!("{}{point}{decimals}", groups.concat()))
}

/// Whether `text` is how a program writes a number that it failed to compute.
pub fn is_not_finite(text: &str) -> bool {
    let text = narrow(text).to_lowercase();
    let unsigned = text.trim_start_matches(['+', '-']);
    fast_float2::parse::<f64, _>(&text).is_ok_and(|value| !value.is_finite())
        || ["nan(", "1.#", "∞", "***"].iter().any(|start| unsigned.starts_with(start))
}

/// Trimmed, with full-width characters and every kind of minus sign made ASCII.
pub fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.trim().into();
    }
    let narrowed = text.trim().chars().map(|c| match c {
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '―' | '﹣' => '-',
        // Not all of NFKC, which would read 10² as 102 and ① as 1.
        '！'..='～' | '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => c.nfkc().next().unwrap_or(c),
        _ => c,
    });
    narrowed.collect::<String>().into()
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Japanese accounts write a minus as a triangle, and a Japanese keyboard as a long vowel.
fn with_plain_minus(text: &str) -> Cow<'_, str> {
    text.strip_prefix(['▲', '△', 'ー', 'ｰ']).map_or(text.into(), |rest| format!("-{}", rest.trim_start()).into())
}

fn parse_unusual(text: &str) -> Option<f64> {
    let text = &*with_plain_minus(text);
    let (mantissa, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    let (digits, rest) = text.split_at_checked(length)?;
    let exponent = match rest.as_bytes() {
        [] => return Some(mantissa),
        // Of any other number, a missing exponent means that the text was cut off.
        [b'e' | b'E', b'+' | b'-'] => return (mantissa == 0.0).then_some(mantissa),
        [b'd' | b'D', ..] if digits.contains('.') || rest.contains(['+', '-']) => rest.get(1..)?,
        [b'+' | b'-', b'1'..=b'3', _, _] if digits.contains('.') => rest,
        _ => return None,
    };
    fast_float2::parse(format!("{digits}e{exponent}")).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_programs_write_them() {
        for (text, value) in [
            (" +1.5 ", 1.5),
            ("－１２．５", -12.5),
            ("−3", -3.0),
            ("▲0.5", -0.5),
            ("1.0D+03", 1000.0),
            ("2.5d-1", 0.25),
            ("0.1234-100", 0.1234e-100),
            ("-0.00000000e+", 0.0),
            (".5", 0.5),
        ] {
            assert_eq!(parse(text), Some(value), "{text}");
        }
    }

    #[test]
    fn what_is_no_finite_number_is_refused() {
        for text in ["", "-", "1F", "2D1", "NaN", "inf", "1e999", "1.5e+", "1-2", "10²", "①", "1,5", "1.2.3", "1 2"]
        {
            assert_eq!(parse(text), None, "{text}");
        }
        assert!(["nan", "-nan(ind)", "1.#INF", "-Infinity", "1e999", "*****"].into_iter().all(is_not_finite));
        assert!(!is_not_finite("information"));
    }

    #[test]
    fn thousands_come_in_threes() {
        assert_eq!(parse_with("-1,234.5", Decimal::Point), Some(-1234.5));
        assert_eq!(parse_with("△ 1,234.5", Decimal::Point), Some(-1234.5));
        assert_eq!(parse_with("1.234,5", Decimal::Comma), Some(1234.5));
        assert_eq!(parse_with("1\u{a0}234,5", Decimal::Comma), Some(1234.5));
        assert_eq!(parse_with("1,5E-03", Decimal::Comma), Some(0.0015));
        for text in ["1,5", "0,123", "1234,567", "1.234,5"] {
            assert_eq!(parse_with(text, Decimal::Point), None, "{text}");
        }
        assert_eq!(parse_with("0.547", Decimal::Comma), None);
    }
}
