//! The date of a report. It comes from the project or the environment, never from the clock.

use std::fmt;

use super::spelling;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Date {
    pub year: u32,
    pub month: u32,
    pub day: u32,
}

/// A Japanese era, with its first day.
struct Era {
    name: &'static str,
    initial: char,
    start: Date,
}

const ERAS: [Era; 3] = [
    Era { name: "昭和", initial: 'S', start: Date { year: 1926, month: 12, day: 25 } },
    Era { name: "平成", initial: 'H', start: Date { year: 1989, month: 1, day: 8 } },
    Era { name: "令和", initial: 'R', start: Date { year: 2019, month: 5, day: 1 } },
];

impl Date {
    /// `2026-12-21`, `2026/12/21`, `2026年12月21日`, `令和8年12月21日` or `R8.12.21`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = spelling::plain(text);
        for (index, era) in ERAS.iter().enumerate() {
            if let Some(rest) = text.strip_prefix(era.name).or(text.strip_prefix(era.initial)) {
                let is_in_era =
                    |date: &Self| era.start <= *date && ERAS.get(index + 1).is_none_or(|next| *date < next.start);
                return Self::counted_from(era.start.year - 1, &rest.replace("元年", "1年")).filter(is_in_era);
            }
        }
        Self::counted_from(0, &text)
    }

    fn counted_from(year_zero: u32, text: &str) -> Option<Self> {
        let parts: Vec<u32> = text
            .trim_end_matches('日')
            .split(['-', '/', '.', '年', '月'])
            .map(|part| part.parse().ok())
            .collect::<Option<_>>()?;
        let [year, month, day] = parts[..] else { return None };
        let year = year.checked_add(year_zero).filter(|_| year_zero == 0 || year < 100)?;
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
    fn a_date_may_be_of_a_japanese_era() {
        let iso = |text| Date::parse(text).map(|date| date.to_string());
        for text in ["令和8年4月1日", "令和 ８ 年 ４ 月 １ 日", "R8.4.1", "㋿8年4月1日"] {
            assert_eq!(iso(text).as_deref(), Some("2026-04-01"), "{text}");
        }
        assert_eq!(iso("令和元年5月1日").as_deref(), Some("2019-05-01"));
        assert_eq!(iso("平成31年4月30日").as_deref(), Some("2019-04-30"));
        assert_eq!(["令和元年4月30日", "平成31年5月1日", "令和2026年4月1日", "令和8年4月"].map(Date::parse), [None; 4]);
    }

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
