//! The date of a report. It comes from the project or the environment, never from the clock.

use std::fmt;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Date {
    pub year: u32,
    pub month: u32,
    pub day: u32,
}

impl Date {
    /// `2026-12-21`, `2026/12/21` or `2026年12月21日`.
    pub fn parse(text: &str) -> Option<Self> {
        let text: String = text.trim().nfkc().collect();
        let parts: Vec<u32> = text
            .trim_end_matches('日')
            .split(['-', '/', '.', '年', '月'])
            .map(|part| part.parse().ok())
            .collect::<Option<_>>()?;
        let [year, month, day] = parts[..] else { return None };
        ((1900..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day))
            .then_some(Self { year, month, day })
    }

    /// The day, in UTC, of a Unix time.
    pub fn from_unix_seconds(seconds: u64) -> Option<Self> {
        let mut days = u32::try_from(seconds / 86_400).ok()?;
        for (year, month) in (1970..=9999).flat_map(|year| (1..=12).map(move |month| (year, month))) {
            match days.checked_sub(days_in(year, month)) {
                Some(left) => days = left,
                None => return Some(Self { year, month, day: days + 1 }),
            }
        }
        None
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

fn days_in(year: u32, month: u32) -> u32 {
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u32::from(leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_read_and_checked() {
        // `date -ud @1709251199` prints 29 February 2024, 23:59:59.
        assert_eq!(Date::from_unix_seconds(1_709_251_199), Date::parse("２０２４年2月29日"));
        assert_eq!(Date::parse("2024/2/29").map(|date| date.to_string()).as_deref(), Some("2024-02-29"));
        assert_eq!(
            [Date::parse("2100-02-29"), Date::parse("12/21/2026"), Date::from_unix_seconds(u64::MAX)],
            [None; 3]
        );
    }
}
