//! A workbook's cell as text that means what its user sees.

use calamine::{Data, ExcelDateTime, ExcelDateTimeType};

use super::number_format::{NumberFormat, Section};
use crate::base::{number, units};
use crate::table::source::caveats::Oddity;

/// A larger fraction is no angle, but a length such as 3/8 in.
const LARGEST_ANGLE: f64 = 0.1001;
/// What a format may put around a number to show its sign.
const SIGNS: [char; 8] = ['-', '−', '▲', '△', '(', ')', '+', '±'];

#[derive(Debug, Default)]
pub struct Shown {
    /// Never rounded.
    pub text: String,
    /// The same without the words that the format adds, if it adds any. A unit stays.
    pub bare: Option<String>,
    pub oddity: Option<Oddity>,
}

impl From<String> for Shown {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

pub fn shown(value: &Data, format: &NumberFormat) -> Shown {
    let mut shown = match value {
        Data::Float(number) => of_number(*number, format),
        Data::Int(number) => of_number(*number as f64, format),
        Data::DateTime(date) => of_date(date).into(),
        Data::String(text) => match format.of_text().filter(|_| !text.is_empty()) {
            Some(Section { prefix, suffix, .. }) if !(prefix.trim().is_empty() && suffix.trim().is_empty()) => {
                let bare = Some(format!("{text}{}", unit_of(suffix)));
                Shown { text: format!("{prefix}{text}{suffix}"), bare, oddity: oddity_of(suffix) }
            }
            _ => text.clone().into(),
        },
        other => other.to_string().into(),
    };
    if shown.text.contains(|c: char| c.is_control() || c == '"') {
        let text = shown.text.replace(char::is_control, " ");
        shown.text = if text.contains('"') { format!("\"{}\"", text.replace('"', "\"\"")) } else { text };
    }
    shown
}

fn of_date(date: &ExcelDateTime) -> String {
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02}")
}

fn of_number(value: f64, format: &NumberFormat) -> Shown {
    let Some((section, has_minus)) = format.of_number(value) else { return digits(value).into() };
    if section.is_date {
        return of_date(&ExcelDateTime::new(value, ExcelDateTimeType::DateTime, false)).into();
    } else if section.is_fraction {
        let is_angle = value.is_normal() && value.abs() < LARGEST_ANGLE;
        return if is_angle { format!("1/{}", value.recip()) } else { digits(value) }.into();
    }
    let is_padding = |c: char| c.is_whitespace() || SIGNS.contains(&c);
    let (before, after) = (number::narrow(&section.prefix), number::narrow(&section.suffix));
    let (prefix, suffix) = (before.trim_start_matches(is_padding), after.trim_end_matches(is_padding));
    if !section.has_digits {
        return match prefix {
            "" => Shown { oddity: (value != 0.0).then_some(Oddity::Disguised), ..digits(value).into() },
            _ => Shown { text: before.to_string(), bare: Some(digits(value)), oddity: Some(Oddity::Disguised) },
        };
    } else if prefix.replace(' ', "") == "1/" {
        return format!("1/{value}").into();
    }
    // `1,400k` says the stored value, and a bare `1,400` another.
    let names_its_scale = ["k", "K", "M", "千", "百万"].contains(&suffix);
    let scaled = if names_its_scale { value } else { value / 1000f64.powi(section.thousands) };
    // Under a header in %, 0.50% must not pass for 0.005 %.
    let written = |value: f64| if section.percent_signs > 0 { format!("{}%", value * 100.0) } else { digits(value) };
    let is_disguised = section.thousands > 0
        || section.percent_signs > 1
        || section.is_interrupted
        || suffix.starts_with(|c: char| c.is_ascii_digit() || "×千万‰".contains(c))
        || number::parse(&format!("{prefix}1{suffix}")).is_some_and(|one| one != 1.0);
    let oddity = if is_disguised { Some(Oddity::Disguised) } else { oddity_of(suffix) };
    if prefix.is_empty() && suffix.is_empty() {
        return Shown { oddity, ..written(scaled).into() };
    }
    // `"B"0"F"` shows -1 as B1F, but a colour alone does not make a number positive.
    let is_signed = has_minus || prefix.is_empty() || prefix != before;
    let number = written(if is_signed { scaled } else { scaled.abs() });
    let (width, gap) = (section.least_whole_digits, if section.prefix.ends_with(' ') { " " } else { "" });
    let number = if scaled.fract() == 0.0 && !number.starts_with('-') { format!("{number:0>width$}") } else { number };
    // A name keeps its brackets, as in `G1(L)`.
    let ending = if prefix == before { section.suffix.trim_end() } else { suffix };
    let unit = unit_of(suffix);
    Shown { text: format!("{prefix}{gap}{number}{ending}").trim().into(), bare: Some(written(scaled) + unit), oddity }
}

fn unit_of(suffix: &str) -> &str {
    if units::is_unit(suffix) { suffix } else { "" }
}

fn oddity_of(suffix: &str) -> Option<Oddity> {
    let suffix = suffix.trim();
    (!suffix.is_empty() && !units::is_unit(suffix)).then_some(Oddity::UnknownUnit)
}

/// Text that reads back to the same value.
fn digits(value: f64) -> String {
    if value.abs() >= 1e16 || value.abs() < 1e-5 && value != 0.0 { format!("{value:e}") } else { value.to_string() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(value: f64, format: &str) -> Shown {
        shown(&Data::Float(value), &NumberFormat::parse(format))
    }

    #[test]
    fn a_number_is_what_its_format_shows() {
        for (value, format, text) in [
            (0.005, "0.00%", "0.5%"),
            (0.5, "0.0\"%\"", "0.5%"),
            (0.005, "#\\ ???/???", "1/200"),
            (0.375, "# ?/?", "0.375"),
            (0.0, "# ?/?", "0"),
            (200.0, "\"1/\"0", "1/200"),
            (200.0, "\\1\\/#", "1/200"),
            (-200.0, "\"1/\"0;\"-1/\"0", "1/-200"),
            (7.25, "0.0\" m\"", "7.25 m"),
            (1234.5, "#,##0.0_);[Red]\\(#,##0.0\\)", "1234.5"),
            (-1234.5, "#,##0.0_);[Red]\\(#,##0.0\\)", "-1234.5"),
            (-2.0, "0.0;\"▲ \"0.0", "-2"),
            (-2.0, "0.0;[Red]0.0", "-2"),
            (0.0, "_ * #,##0_ ;_ * \\-#,##0_ ;_ * \"-\"??_ ;_ @_ ", "0"),
            (1500.0, "0.00E+00", "1500"),
            (3.0, "General", "3"),
            (0.005, "[<0.1]0.0%;0.0", "0.5%"),
            (0.5, "[<0.1]0.0%;0.0", "0.5"),
            (-0.005, "0.000;0.0%", "-0.5%"),
        ] {
            let shown = of(value, format);
            assert_eq!((&*shown.text, shown.oddity), (text, None), "{format}");
        }
    }

    #[test]
    fn a_name_has_the_words_of_its_format() {
        for (value, format, text) in [
            (1.0, "0\"F\"", "1F"),
            (2.0, "General\\F", "2F"),
            (-1.0, "0\"F\";\"B\"0\"F\"", "B1F"),
            (10.0, "[=10]\"RF\";0\"階\"", "RF"),
            (9.0, "[=10]\"RF\";0\"階\"", "9階"),
            (3.0, "\"G\"00\"(L)\"", "G03(L)"),
            (3.0, "\"Story \"0", "Story 3"),
        ] {
            let shown = of(value, format);
            assert_eq!((&*shown.text, shown.bare), (text, Some(value.to_string())), "{format}");
        }
        assert_eq!(shown(&Data::String("1".into()), &NumberFormat::parse("@\"F\"")).text, "1F");
    }

    #[test]
    fn a_format_that_shows_another_number_is_noted() {
        for (format, text) in [
            ("#,##0,", "1400"),
            ("0,.0", "1400"),
            ("0.0,,", "1.4"),
            ("#,##0,\"k\"", "1400000k"),
            ("0\".\"0", "1400000"),
            ("0\"E-3\"", "1400000E-3"),
            (";;;", "1400000"),
        ] {
            let shown = of(1_400_000.0, format);
            assert_eq!((&*shown.text, shown.oddity), (text, Some(Oddity::Disguised)), "{format}");
        }
    }
}
