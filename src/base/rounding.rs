//! Numbers as they are printed. A rounded number must never look safer than the true one.

/// The significant digits of a number in the report.
pub const REPORT_DIGITS: usize = 4;
const MAX_RATIO_DIGITS: usize = 10;

/// `value` to `digits` significant digits; whole digits are never dropped, and a small value never
/// prints as zero. Very small and very large values take an exponent: `1.234e-7`.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    if !value.is_finite() {
        return if value.is_nan() {
            "NaN"
        } else if value > 0.0 {
            "∞"
        } else {
            "-∞"
        }
        .into();
    }
    let scientific = format!("{value:.*e}", digits.max(1) - 1);
    let exponent: i64 = scientific.rsplit('e').next().and_then(|e| e.parse().ok()).unwrap_or(0);
    if !(-5..10).contains(&exponent) {
        return scientific;
    }
    format!("{value:.*}", (digits as i64 - 1 - exponent).max(0) as usize)
}

/// Like [`significant`], for the report: whole digits are rounded too, `19760`, and six of them or more take an
/// exponent, `4.077e5`.
pub fn compact(value: f64, digits: usize) -> String {
    let (plain, scientific) = (significant(value, digits), format!("{value:.*e}", digits.max(1) - 1));
    let length = plain.trim_start_matches('-').len();
    match scientific.parse::<f64>() {
        Ok(rounded) if length > digits && plain.parse::<i64>().is_ok() => {
            if rounded.abs() < 1e5 {
                format!("{rounded:.0}")
            } else {
                scientific
            }
        }
        _ => plain,
    }
}

/// A value as the report prints it.
pub fn reported(value: f64) -> String {
    compact(value, REPORT_DIGITS)
}

/// 0 for what is only the round-off of an analysis, such as the eccentricity of a symmetric frame.
pub fn denoised(value: f64) -> f64 {
    if value.abs() < 1e-6 { 0.0 } else { value }
}

/// Like [`significant`], without the zeros that end a value known exactly: `1.8`, not `1.800`.
pub fn short(value: f64, digits: usize) -> String {
    let text = significant(value, digits);
    let exact = text.parse::<f64>().is_ok_and(|printed| (printed - value).abs() <= 1e-12 * value.abs());
    if exact && text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

/// A number that the user gave, with all its digits.
pub fn given(value: f64) -> String {
    (4..12)
        .map(|digits| short(value, digits))
        .find(|text| text.parse() == Ok(value))
        .unwrap_or_else(|| short(value, 10))
}

/// A demand over its limit, rounded up: 1.0004 prints as 1.001, and 0.99996 keeps the digit that shows it under 1.
pub fn ratio(value: f64) -> String {
    on_its_side_of_one(value, f64::ceil)
}

/// A margin, rounded down: 0.99996 prints as 0.9999.
pub fn margin(value: f64) -> String {
    on_its_side_of_one(value, f64::floor)
}

/// A [`ratio`] to three decimals, for the terminal's narrow columns.
pub fn terse_ratio(value: f64) -> String {
    to_three_decimals(value, f64::ceil)
}

/// A [`margin`] to three decimals, for the terminal's narrow columns.
pub fn terse_margin(value: f64) -> String {
    to_three_decimals(value, f64::floor)
}

/// A drift angle as the trade writes it, with the denominator rounded down: 0.003676 prints as 1/272.
pub fn angle(rad: f64) -> String {
    let denominator = rad.abs().recip();
    // 1/0.005 may come out a hair under 200 in binary, and must not become 199.
    let down = |scale: f64| (denominator * scale * (1.0 + 4.0 * f64::EPSILON)).floor() / scale;
    match denominator {
        1.0..10.0 => format!("1/{:.1}", down(10.0)),
        10.0..1e6 => format!("1/{}", down(1.0)),
        _ => significant(rad, 4),
    }
}

fn on_its_side_of_one(value: f64, round: fn(f64) -> f64) -> String {
    if !(1e-18..1e10).contains(&value.abs()) {
        return reported(value);
    }
    let exponent = value.abs().log10().floor() as i32;
    let rounded = |digits: usize| to_decimals(value, digits as i32 - 1 - exponent, round);
    let digits = (REPORT_DIGITS..=MAX_RATIO_DIGITS).find(|digits| rounded(*digits) != 1.0).unwrap_or(REPORT_DIGITS);
    compact(rounded(digits), digits)
}

fn to_three_decimals(value: f64, round: fn(f64) -> f64) -> String {
    if !(1e-12..1e10).contains(&value.abs()) {
        return significant(value, 3);
    }
    let decimals = (1 - value.abs().log10().floor() as i32).max(3);
    let rounded = to_decimals(value, decimals, round);
    if decimals > 6 { format!("{rounded:.1e}") } else { format!("{rounded:.*}", decimals as usize) }
}

fn to_decimals(value: f64, decimals: i32, round: fn(f64) -> f64) -> f64 {
    let scale = 10f64.powi(decimals);
    // 0.07 × 1000 is a hair over 70 in binary, and must not become 0.071. At 1, even a hair decides the verdict.
    let nearest = (value * scale).round() / scale;
    let slack = if nearest == 1.0 { 0.0 } else { 1e-13 * value.abs() };
    if (nearest - value).abs() <= slack { nearest } else { round(value * scale) / scale }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_never_looks_safer_than_it_is() {
        for (value, printed, terse) in [
            (0.600_31, "0.6004", "0.601"),
            (45.510_2, "45.52", "45.511"),
            (1.0004, "1.001", "1.001"),
            (1.0, "1.000", "1.000"),
            (0.07, "0.07000", "0.070"),
            (0.1 + 0.2, "0.3000", "0.300"),
            (0.099_999, "0.1000", "0.100"),
            (1.0 + 1e-15, "1.001", "1.001"),
            (0.000_123_41, "0.0001235", "0.00013"),
            (2.0101e-9, "2.011e-9", "2.1e-9"),
            (12_341.0, "12350", "12341.000"),
            (0.0, "0", "0"),
            (f64::INFINITY, "∞", "∞"),
        ] {
            assert_eq!([ratio(value), terse_ratio(value)], [printed, terse]);
        }
        assert_eq!([margin(0.999_96), terse_margin(0.9996)], ["0.9999", "0.999"]);
    }

    #[test]
    fn a_ratio_near_one_gets_the_digits_that_show_its_side() {
        assert_eq!([ratio(0.999_96), ratio(0.999_998_2), margin(1.000_04)], ["0.99996", "0.999999", "1.00004"]);
    }

    #[test]
    fn an_angle_never_looks_smaller_than_it_is() {
        let printed = [0.003_676, 0.005, 0.005_000_1, 1.0 / 120.0, 0.15, 0.0].map(angle);
        assert_eq!(printed, ["1/272", "1/200", "1/199", "1/120", "1/6.6", "0"]);
    }

    #[test]
    fn small_values_keep_their_digits() {
        assert_eq!(significant(0.000_123_46, 4), "0.0001235");
        assert_eq!(significant(1.2e-9, 3), "1.20e-9");
        assert_eq!(significant(123_456.7, 4), "123457");
        assert_eq!(
            [compact(407_717.3, 4), compact(407_717.3, 6), compact(10_042.0, 4), compact(99_996.0, 4)],
            ["4.077e5", "407717", "10040", "1.000e5"]
        );
        assert_eq!(significant(9.9996, 4), "10.00");
        assert_eq!(
            [short(1.8, 4), short(1.80001, 4), given(9719.95), given(3000.0)],
            ["1.8", "1.800", "9719.95", "3000"]
        );
    }
}
