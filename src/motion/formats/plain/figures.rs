//! The figures that a line of a header gives: `DT="0.02"`, `サンプリング周波数(Hz),100`, `3000 points`.

use super::labels::{Label, Subject};
use crate::base::delimited::words::{Number, after_label, leading_word};
use crate::base::units::Quantity;
use crate::motion::formats::StatedPeak;

#[derive(Clone, Copy)]
pub enum Figure {
    StepS(f64),
    /// A usual step or rate that has no label, or a step of 1 or more without a unit, taken as ms.
    LikelyStepS(f64),
    /// A step's label, with a value that cannot be read.
    UnreadStep,
    Count(f64),
    LikelyCount(f64),
    DurationS(f64),
    /// None, if it has no unit.
    Peak(Option<StatedPeak>),
    Factor(f64),
}

const USUAL_STEPS_S: [f64; 6] = [0.001, 0.002, 0.004, 0.005, 0.01, 0.02];
const SEPARATORS: [char; 10] = [' ', '\t', '=', ':', ',', ';', '"', '\'', 'は', '→'];

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Time { to_s: f64 },
    Rate { to_hz: f64 },
    Acceleration { to_m_s2: f64 },
}

impl Unit {
    /// The unit that `text` starts with, and what follows it.
    fn leading(text: &str) -> Option<(Self, &str)> {
        let spellings = [
            ("samples/sec|samples/s|samples per second|pts/sec|points/sec|sps|hz|ヘルツ", Self::Rate { to_hz: 1.0 }),
            ("khz", Self::Rate { to_hz: 1e3 }),
            ("milliseconds|msec|ms|ミリ秒", Self::Time { to_s: 1e-3 }),
            ("μs|usec|us", Self::Time { to_s: 1e-6 }),
            ("seconds|second|secs|sec|s|秒", Self::Time { to_s: 1.0 }),
        ];
        let word = leading_word(text);
        if let Some(unit) = Quantity::Acceleration.unit(word) {
            return Some((Self::Acceleration { to_m_s2: unit.factor }, &text[word.len()..]));
        }
        (spellings.into_iter())
            .find_map(|(names, unit)| Some((unit, names.split('|').find_map(|name| after_label(text, name))?)))
    }

    fn step_s(self, value: f64) -> Option<f64> {
        match self {
            Self::Time { to_s } => Some(value * to_s),
            Self::Rate { to_hz } => Some((value * to_hz).recip()),
            Self::Acceleration { .. } => None,
        }
    }
}

/// A number with the unit that stands before or after it.
#[derive(Clone, Copy)]
struct Value<'a> {
    number: Number<'a>,
    unit: Option<Unit>,
    rest: &'a str,
}

impl<'a> Value<'a> {
    /// From what follows a label: `(s): 0.02`, `="0.02"`, `_ms,20`.
    fn after_label(mut text: &'a str) -> Option<Self> {
        let mut unit = None;
        loop {
            text = text.trim_start_matches(|c| SEPARATORS.contains(&c) || "_()[]>×".contains(c));
            if let Some(number) = Number::leading(text) {
                return Some(Self::of(number, unit));
            }
            if let Some((found, rest)) = Unit::leading(text) {
                (unit, text) = (Some(found), rest);
            } else {
                let fillers = ["is", "of", "in", "at", "dt", "δt", "t", ".", "点", "個"];
                text = fillers.iter().find_map(|filler| after_label(text, filler))?;
            }
        }
    }

    fn of(number: Number<'a>, earlier_unit: Option<Unit>) -> Self {
        match Unit::leading(number.rest.trim_start_matches([' ', '\t', ',', ';', '"', '(', '['])) {
            Some((unit, rest)) if !rest.trim_start().starts_with('=') => Self { number, unit: Some(unit), rest },
            _ => Self { number, unit: earlier_unit, rest: number.rest },
        }
    }

    /// The value in the next cell, where a row gives one for each column.
    fn next_cell(self) -> Option<Self> {
        let next = Self::of(Number::leading(self.rest.strip_prefix([',', ';', '\t'])?.trim_start())?, self.unit);
        (next.rest.is_empty() || next.rest.starts_with([',', ';', '\t'])).then_some(next)
    }

    /// A count such as `3,000`.
    fn with_thousands(self) -> Self {
        let group = self.rest.strip_prefix(',').and_then(Number::leading).filter(|group| group.written.len() == 3);
        match group.filter(|group| group.is_whole() && self.number.is_whole() && self.number.written.len() <= 2) {
            Some(group) => {
                let number = Number { value: 1000.0 * self.number.value + group.value, ..group };
                Self { number, unit: None, rest: group.rest }
            }
            None => self,
        }
    }
}

/// `text` is a line made [`searchable`](crate::base::delimited::words::searchable).
pub fn figures(text: &str) -> Vec<Figure> {
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let before = &text[..text.len() - rest.len()];
        let is_in_word = first.is_ascii() && before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '.');
        rest = if let Some(label) = Label::leading(rest).filter(|_| !is_in_word) {
            labelled(label, before, &mut found)
        } else if let Some(number) = Number::leading(rest).filter(|_| !is_in_word && first != '-') {
            unlabelled(Value::of(number, None).with_thousands(), before, text, &mut found)
        } else {
            &rest[first.len_utf8()..]
        };
    }
    found
}

/// Adds the label's figures, and gives the text after them.
fn labelled<'a>(label: Label<'a>, before: &str, found: &mut Vec<Figure>) -> &'a str {
    // `period step` and `地域係数` are not the step and the factor.
    let lead = before.trim_end_matches([' ', 'の']);
    let is_of_record =
        ["data", "wave", "record", "input", "データ", "波形", "地震波", "地震動", "記録", "入力", "時間", "時刻"]
            .iter()
            .any(|word| lead.ends_with(word));
    let is_qualified = lead.ends_with(char::is_alphabetic) && !is_of_record && found.is_empty();
    if label.is_vague && is_qualified {
        return label.rest;
    }
    let is_assigned = label.rest.trim_start().starts_with(['=', ':']);
    let Some(first) = Value::after_label(label.rest) else {
        let is_step = matches!(label.subject, Subject::Step | Subject::Rate) && !label.is_vague;
        let has_value = !label.rest.trim_matches(SEPARATORS).is_empty();
        found.extend((is_step && is_assigned && has_value).then_some(Figure::UnreadStep));
        return label.rest;
    };
    let first = if label.subject == Subject::Count { first.with_thousands() } else { first };
    let mut rest = label.rest;
    for value in std::iter::successors(Some(first), |value| value.next_cell()) {
        let Some(figure) = figure(label, value, is_assigned) else { break };
        found.push(figure);
        rest = value.rest;
    }
    rest
}

fn figure(label: Label, Value { number, unit, .. }: Value, is_assigned: bool) -> Option<Figure> {
    let value = number.value;
    match label.subject {
        Subject::Step | Subject::Rate => {
            let figure = match unit {
                Some(unit) => Figure::StepS(unit.step_s(value)?),
                None if value < 1.0 => Figure::StepS(value),
                None if label.subject == Subject::Rate => Figure::StepS(value.recip()),
                None => Figure::LikelyStepS(value / 1e3),
            };
            match figure {
                Figure::StepS(step_s) if label.is_vague => (1e-4..=0.05).contains(&step_s).then_some(figure),
                _ if label.is_vague => None,
                _ => Some(if value > 0.0 { figure } else { Figure::UnreadStep }),
            }
        }
        Subject::Count if value.fract() != 0.0 || value < 2.0 => None,
        Subject::Count if label.is_vague => Some(Figure::LikelyCount(value)),
        Subject::Count => Some(Figure::Count(value)),
        Subject::Duration if number.rest.starts_with([':', '/', '-']) => None,
        Subject::Duration => match unit {
            Some(Unit::Time { to_s }) if !label.is_vague || is_assigned => Some(Figure::DurationS(value * to_s)),
            None if !label.is_vague || (is_assigned && !number.is_whole()) => Some(Figure::DurationS(value)),
            _ => None,
        },
        Subject::Peak => Some(Figure::Peak(match unit {
            Some(Unit::Acceleration { to_m_s2 }) if !number.written.contains(['e', 'd', ',']) => {
                StatedPeak::leading(number.written, to_m_s2)
            }
            _ => None,
        })),
        Subject::Factor => (value != 0.0).then_some(Figure::Factor(value.abs())),
    }
}

/// Adds what a number means by the words after it, or by its size, and gives the text after it.
fn unlabelled<'a>(value: Value<'a>, before: &str, line: &str, found: &mut Vec<Figure>) -> &'a str {
    let Value { number, unit, rest } = value;
    let words = rest.trim_start_matches([' ', ')', ']']);
    let then = |labels: &str| labels.split('|').find_map(|label| after_label(words, label));
    let step_s = unit.map_or(Some(number.value), |unit| unit.step_s(number.value));
    if let (Some(step_s), Some(_)) = (step_s, unit) {
        let is_sample_rate = matches!(unit, Some(Unit::Rate { .. }))
            && !number.rest[..number.rest.len() - rest.len()].contains(['z', 'ヘ']);
        let label =
            then("刻み|きざみ|間隔|ピッチ|サンプリング|毎|ごと|intervals|interval|time step|steps|step|sampling");
        if (label.is_some() || is_sample_rate) && (1e-4..=0.05).contains(&step_s) {
            found.push(Figure::StepS(step_s));
            return label.unwrap_or(rest);
        }
    }
    if number.is_whole() && unit.is_none() {
        let label = then("data points|points|samples|pts|steps|values|点|個|データ|ステップ");
        let is_year = (1900.0..2040.0).contains(&number.value) && number.value != 2000.0;
        let is_among_numbers = !line.contains(|c: char| c.is_alphabetic() || "/:".contains(c)) && !is_year;
        if (label.is_some() || is_among_numbers) && number.value >= 100.0 {
            found.push(Figure::LikelyCount(number.value));
        }
        return label.unwrap_or(rest);
    }
    let other_subjects = ["damp", "減衰", "filter", "フィルタ", "pass", "cut", "band", "period", "周期", "lpf", "hpf"];
    let is_of_other_key = unit.is_none()
        && before.trim_end_matches([' ', '"']).ends_with(['=', ':'])
        && !["step", "interval", "time", "刻", "間隔", "時間"].iter().any(|word| before.contains(word));
    if !is_of_other_key && !other_subjects.iter().any(|word| line.contains(word)) {
        let usual = step_s.filter(|step_s| USUAL_STEPS_S.iter().any(|usual| (step_s / usual - 1.0).abs() < 1e-6));
        found.extend(usual.map(Figure::LikelyStepS));
    }
    rest
}
