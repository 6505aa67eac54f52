//! The file formats of records, told apart by their content.

mod csmip;
mod esm;
mod even_step;
mod fields;
mod jma;
mod knet;
mod knet_csv;
mod peer;
mod plain;
mod unsupported;

use serde::Serialize;

use super::{MAX_SAMPLES, ReadOptions, Warning, direction};
use crate::base::error::{Problem, some_of};
use crate::base::number;
use crate::base::rounding::significant;
use crate::base::text::{Text, text};
use crate::base::units::{GAL_PER_M_S2, Quantity, Unit};
use fields::Line;
pub use unsupported::refuse_binary;

type Result<T> = std::result::Result<T, Problem>;

/// One component, with as much as its file says of it.
pub struct Channel {
    /// The format, and the part of the file that was read.
    pub format: Text,
    /// In the file's own unit.
    pub values: Vec<f64>,
    pub unit: Option<StatedUnit>,
    /// A person, not an instrument, has named the unit, so an implausible peak is worth a warning.
    pub unit_may_slip: bool,
    pub dt_s: Option<f64>,
    pub stated_peak: Option<StatedPeak>,
    pub start: Option<Start>,
    /// The words by which the file calls it vertical.
    pub vertical: Option<String>,
    pub warnings: Vec<Warning>,
}

impl Channel {
    fn new(format: &str, component: &str, values: Vec<f64>, unit: StatedUnit, dt_s: f64) -> Self {
        let format = match component {
            "" => text!("{format}", "{format} 形式"),
            _ => text!("{format}, component {component}", "{format} 形式、成分 {component}"),
        };
        let (unit, dt_s) = (Some(unit), Some(dt_s));
        let vertical = direction::is_vertical(component).then(|| component.into());
        Self {
            format,
            values,
            unit,
            unit_may_slip: false,
            dt_s,
            stated_peak: None,
            start: None,
            vertical,
            warnings: Vec::new(),
        }
    }
}

/// When the first sample was taken.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Start {
    /// The first value of a time column.
    ColumnS(f64),
    /// The header's time of day, in seconds from midnight in the file's own time zone.
    TimeOfDayS(f64),
}

impl Start {
    /// From a date and time of six numbers, such as `2020/01/02 03:04:05`.
    fn stamped(stamp: &str, early_s: f64) -> Option<Self> {
        Self::time_of_day(fields::digit_groups(stamp).get(3..)?, early_s)
    }

    /// From hours, minutes and seconds, and the seconds by which the first sample comes before them.
    fn time_of_day(clock: &[f64], early_s: f64) -> Option<Self> {
        let &[hours, minutes, seconds] = clock else { return None };
        Some(Self::TimeOfDayS((3600.0 * hours + 60.0 * minutes + seconds - early_s).rem_euclid(86_400.0)))
    }
}

#[derive(Clone)]
pub struct StatedUnit {
    pub name: String,
    pub to_m_s2: f64,
}

impl From<Unit> for StatedUnit {
    fn from(unit: Unit) -> Self {
        Self { name: unit.name.into(), to_m_s2: unit.factor }
    }
}

impl StatedUnit {
    /// The unit that `text` starts with, as in `G. FILTER POINTS` or `gal(cm/s/s)`.
    fn leading(text: &str) -> Option<Self> {
        let mut words = text.split(|c: char| c.is_whitespace() || ".,;:=()[]\"".contains(c));
        let word = words.find(|word| !word.is_empty())?.replace("**", "");
        if word.eq_ignore_ascii_case("g/10") {
            return Self::leading("g").map(|g| Self { name: "g/10".into(), to_m_s2: g.to_m_s2 / 10.0 });
        }
        Quantity::Acceleration.unit(&word).map(Self::from)
    }

    fn required(text: &str, line: Line) -> Result<Self> {
        let unit = Self::leading(text);
        if unit.as_ref().is_some_and(|unit| unit.name != "g/10") && plain::has_multiplier(text) {
            let cause = text!(
                "the unit `{unit}` has a multiplier, which is not known",
                "単位 `{unit}` に倍率が付いており、解釈できません",
                unit = fields::excerpt(text)
            );
            return Err(line.problem(
                cause,
                text!(
                    "convert the values to the unit itself, and head them so",
                    "値を倍率のない単位に換算し、ヘッダーの単位も直してください"
                ),
            ));
        }
        unit.ok_or_else(|| {
            let cause = text!(
                "`{unit}` is not a unit of acceleration",
                "`{unit}` は加速度の単位ではありません",
                unit = fields::excerpt(text)
            );
            line.problem(
                cause,
                text!(
                    "use the file of acceleration, not that of velocity, displacement or a spectrum",
                    "速度・変位・スペクトルではなく、加速度のファイルを指定してください"
                ),
            )
        })
    }
}

/// The peak acceleration according to a header.
#[derive(Clone, Copy)]
pub struct StatedPeak {
    m_s2: f64,
    /// Half a unit of its last printed digit.
    rounding_m_s2: f64,
}

impl StatedPeak {
    /// From the number that `text` starts with.
    fn leading(text: &str, to_m_s2: f64) -> Option<Self> {
        let printed = fields::leading_digits(text);
        let decimals = printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let rounding_m_s2 = 0.5 * 0.1_f64.powi(decimals as i32) * to_m_s2;
        Some(Self { m_s2: fields::number(printed)?.abs() * to_m_s2, rounding_m_s2 })
    }

    pub fn exceeds(self, peak_m_s2: f64) -> bool {
        self.m_s2 > peak_m_s2
    }

    pub fn contradiction(self, peak_m_s2: f64) -> Option<Text> {
        let [stated, found] = [self.m_s2, peak_m_s2].map(|peak| significant(peak * GAL_PER_M_S2, 4));
        ((self.m_s2 - peak_m_s2).abs() > 0.01 * self.m_s2 + self.rounding_m_s2).then(|| {
            text!(
                "The header gives a peak of {stated} gal, but the samples reach {found} gal. The file may have been edited or damaged.",
                "ヘッダーの最大加速度は {stated} gal ですが、データの最大値は {found} gal です。ファイルが編集されたか破損しているおそれがあります。"
            )
        })
    }
}

/// A format with a header of its own.
struct Format {
    name: &'static str,
    /// Looks at the first lines that are not blank.
    recognises: fn(&[Line]) -> bool,
    /// Reads the text, and the component if one is named.
    read: fn(&str, Option<&str>) -> Result<Channel>,
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Channel> {
    // Old systems pad a file with many Ctrl-Z.
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
    let head: Vec<Line> = fields::lines(text).take(24).collect();
    // With `skip`, the user reads the numbers under a header of any kind.
    if options.skip.is_none() {
        unsupported::refuse_text(&head)?;
    }
    let formats = [knet::FORMAT, knet_csv::FORMAT, jma::FORMAT, csmip::V2, csmip::V1, esm::FORMAT, peer::FORMAT];
    let Some(format) = formats.iter().find(|format| (format.recognises)(&head)) else {
        return plain::read(text, options);
    };
    let for_plain =
        [("skip", options.skip.is_some()), ("column", options.column.is_some()), ("wrapped", options.wrapped)];
    match for_plain.iter().find(|(_, given)| *given) {
        Some((key, _)) => Err(Problem::new(
            text!(
                "`{key}` is for plain files, and this is a {name} file",
                "`{key}` は汎用テキスト形式用の指定ですが、このファイルは {name} 形式です",
                name = format.name
            ),
            text!(
                "leave out `{key}` (--{key}); choose among several channels with `component` (--component)",
                "`{key}`（--{key}）の指定を外してください。成分は `component`（--component）で選びます"
            ),
        )),
        None => (format.read)(text, options.component.as_deref()),
    }
}

pub fn too_many_samples() -> Problem {
    Problem::new(
        text!(
            "the record has over {MAX_SAMPLES} samples, which is the limit",
            "記録のデータ数が上限の {MAX_SAMPLES} 個を超えています"
        ),
        text!("cut it to the earthquake", "地震動の区間だけを切り出してください"),
    )
}

/// The component that is `wanted`, or the only one. Each has its name first, then any other that it answers to.
fn choose(components: &[Vec<String>], wanted: Option<&str>) -> Result<usize> {
    let called = |index: &usize| wanted.is_none_or(|wanted| components[*index].iter().any(|name| same(name, wanted)));
    let found: Vec<usize> = (0..components.len()).filter(called).collect();
    let cause = match (found.as_slice(), wanted) {
        (&[only], _) => return Ok(only),
        ([], Some(wanted)) => text!("the file has no component `{wanted}`", "ファイルに成分 `{wanted}` がありません"),
        (_, Some(wanted)) => text!(
            "the file has {count} components called `{wanted}`",
            "ファイルに `{wanted}` という成分が {count} 個あります",
            count = found.len()
        ),
        (_, None) => {
            text!("the file has {count} components", "ファイルに成分が {count} 個あります", count = found.len())
        }
    };
    let labels = |or: &str| -> Vec<String> {
        let label =
            |names: &Vec<String>| if found.len() > 1 && wanted.is_some() { names.join(or) } else { names[0].clone() };
        components.iter().map(label).filter(|label| !label.is_empty()).collect()
    };
    let (en, ja) = (labels(" or "), labels(" または "));
    Err(match en.as_slice() {
        [] => Problem::new(
            cause,
            text!(
                "leave out `component` (--component): the file does not name any",
                "ファイルに成分名がないので、`component`（--component）の指定を外してください"
            ),
        ),
        _ => Problem::new(
            cause,
            text!(
                "give `component` (--component) as one of: {labels}",
                "`component`（--component）に次のいずれかを指定してください: {labels}",
                labels = Text { en: some_of(&en), ja: some_of(&ja) }
            ),
        ),
    })
}

/// `N-S` and `ＮＳ成分` are `ns`, and `090` is `90`.
fn same(one: &str, other: &str) -> bool {
    let plain = |name: &str| {
        let name = number::narrow(name.trim_end_matches("成分"));
        let letters: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        letters.parse::<u32>().map_or(letters, |degrees| degrees.to_string())
    };
    plain(one) == plain(other)
}
