//! A workbook's cell as text that means what its user sees.

use calamine::Data;

/// A larger fraction is no angle, but a length such as 3/8 in.
const LARGEST_ANGLE: f64 = 0.1001;

/// What a number format makes of a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Plain,
    Percent,
    /// `# ?/???` shows 0.005 as 1/200.
    Fraction,
    /// `"1/"0` shows 200 as 1/200.
    Denominator,
}

impl Look {
    pub fn of(format: &str) -> Self {
        // A `%` in quotes or after a backslash is only printed, and does not multiply by 100.
        let code: String = format.replace("\\%", "").split('"').step_by(2).collect();
        if code.contains('%') {
            Self::Percent
        } else if code.contains("?/") || code.contains("#/") {
            Self::Fraction
        } else if format.replace(['"', '\\', ' '], "").starts_with("1/") {
            Self::Denominator
        } else {
            Self::Plain
        }
    }
}

/// A value as text that reads back to the same value.
pub fn shown(value: &Data, look: Look) -> String {
    match value {
        // Under a header in %, 0.50% must not pass for 0.005 %.
        Data::Float(number) if look == Look::Percent => format!("{}%", number * 100.0),
        Data::Float(number) if look == Look::Fraction && number.is_normal() && number.abs() < LARGEST_ANGLE => {
            format!("1/{}", number.recip())
        }
        Data::Float(number) if look == Look::Denominator => format!("1/{number}"),
        Data::Float(number) if number.abs() >= 1e16 || number.abs() < 1e-5 && *number != 0.0 => format!("{number:e}"),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        Data::String(text) => {
            let text = text.replace(char::is_control, " ");
            if text.contains('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
        }
        other => other.to_string().replace(char::is_control, " "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_angle_is_what_its_format_shows() {
        for (value, format, text) in [
            (0.005, "0.00%", "0.5%"),
            (0.5, "0.0\"%\"", "0.5"),
            (0.005, "#\\ ???/???", "1/200"),
            (0.375, "# ?/?", "0.375"),
            (0.0, "# ?/?", "0"),
            (200.0, "\"1/\"0", "1/200"),
            (200.0, "\\1\\/#", "1/200"),
            (200.0, "0\" kN/m\"", "200"),
        ] {
            assert_eq!(shown(&Data::Float(value), Look::of(format)), text, "{format}");
        }
    }
}
