//! Numbers as they are printed. A rounded number must never look safer than the true one.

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

/// Like [`significant`], for the report: a value of six whole digits or more takes an exponent, `4.077e5`.
pub fn compact(value: f64, digits: usize) -> String {
    let plain = significant(value, digits);
    let is_long = plain.trim_start_matches('-').len() > digits.max(5) && plain.parse::<i64>().is_ok();
    if is_long { format!("{value:.*e}", digits.max(1) - 1) } else { plain }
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

/// A demand over its limit, rounded up to three decimals: 1.0004 prints as 1.001.
pub fn ratio(value: f64) -> String {
    directed(value, f64::ceil)
}

/// A margin, rounded down to three decimals: 0.9996 prints as 0.999.
pub fn margin(value: f64) -> String {
    directed(value, f64::floor)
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

fn directed(value: f64, round: fn(f64) -> f64) -> String {
    if value == 0.0 || !(1e-12..1e10).contains(&value.abs()) {
        return significant(value, 3);
    }
    let decimals = (1 - value.abs().log10().floor() as i32).max(3);
    let scale = 10f64.powi(decimals);
    // 0.07 × 1000 is a hair over 70 in binary, and must not become 0.071.
    let nearest = (value * scale).round() / scale;
    let rounded = if nearest == value { value } else { round(value * scale) / scale };
    if decimals > 6 { format!("{rounded:.1e}") } else { format!("{rounded:.*}", decimals as usize) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_never_looks_safer_than_it_is() {
        for (value, printed) in [
            (1.0004, "1.001"),
            (1.0, "1.000"),
            (0.07, "0.070"),
            (1.0 + 1e-15, "1.001"),
            (0.000_123_4, "0.00013"),
            (2.01e-9, "2.1e-9"),
        ] {
            assert_eq!(ratio(value), printed);
        }
        assert_eq!(margin(0.9996), "0.999");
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
            [compact(407_717.3, 4), compact(407_717.3, 6), compact(10_042.0, 4)],
            ["4.077e5", "407717", "10042"]
        );
        assert_eq!(significant(9.9996, 4), "10.00");
        assert_eq!(
            [short(1.8, 4), short(1.80001, 4), given(9719.95), given(3000.0)],
            ["1.8", "1.800", "9719.95", "3000"]
        );
    }
}
