//! Lines and the numbers in them, as every format needs them.

use super::{Result, too_many_samples};
use crate::base::delimited::{Cells, first_mark};
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::motion::MAX_SAMPLES;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// Without the blanks that end it.
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn problem(self, cause: Text, fix: Text) -> Problem {
        Problem::new(cause, fix).at_line(self.number)
    }

    pub fn damaged(self, field: &str) -> Problem {
        let cause = match field.trim() {
            "" => text!("a value is missing", "値が欠けています"),
            field => text!(
                "`{field}` is not a valid number here",
                "`{field}` はこの位置の数値として正しくありません",
                field = excerpt(field)
            ),
        };
        self.problem(
            cause,
            text!(
                "correct it, or get the file again from its source",
                "値を修正するか、配布元からファイルを入手し直してください"
            ),
        )
    }

    /// What follows `label`, which may stand anywhere and in either letter case, and its `=` or `:`.
    pub fn after(self, label: &str) -> Option<&'a str> {
        let at =
            self.text.as_bytes().windows(label.len()).position(|part| part.eq_ignore_ascii_case(label.as_bytes()))?;
        let rest = self.text.get(at + label.len()..)?;
        Some(rest.trim_start_matches(|c: char| c.is_whitespace() || "=:".contains(c)))
    }

    pub fn has(self, label: &str) -> bool {
        self.after(label).is_some()
    }

    pub fn starts_with(self, label: &str) -> bool {
        let start = self.text.trim_start_matches([' ', '\t', '"']).get(..label.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(label))
    }

    /// The positive number that `text`, a part of this line, starts with.
    pub fn positive(self, text: &str) -> Result<f64> {
        leading_number(text).filter(|value| *value > 0.0).ok_or_else(|| self.damaged(text))
    }
}

/// The fix for a file that is not as its format lays down.
pub fn get_again() -> Text {
    text!("get the file again from its source", "配布元からファイルを入手し直してください")
}

/// The lines that hold anything. A spreadsheet saves an empty row as its separators alone.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let texts = ends.scan(0, |start, end| Some(text[std::mem::replace(start, end + 1)..end].trim_end()));
    (1..)
        .zip(texts)
        .map(|(number, text)| Line { number, text })
        .filter(|line| !line.text.bytes().all(|byte| b",; \t".contains(&byte)))
}

/// How many of `labels` start one of the lines.
pub fn count_labels(lines: &[Line], labels: &[&str]) -> usize {
    labels.iter().filter(|label| lines.iter().any(|line| line.starts_with(label))).count()
}

/// The labelled lines at the top of a file.
pub struct Header<'a> {
    pub format: &'static str,
    pub lines: Vec<Line<'a>>,
}

impl<'a> Header<'a> {
    /// The first line with `label`, and what follows that.
    pub fn find(&self, label: &str) -> Option<(Line<'a>, &'a str)> {
        self.lines.iter().find_map(|line| Some((*line, line.after(label)?)))
    }

    pub fn text(&self, label: &str) -> &'a str {
        self.find(label).map_or("", |(_, text)| text)
    }

    pub fn required(&self, label: &str) -> Result<(Line<'a>, &'a str)> {
        self.find(label).ok_or_else(|| {
            let cause = text!(
                "the header of this {name} file lacks `{label}`",
                "{name} 形式のヘッダーに `{label}` がありません",
                name = self.format
            );
            let line = self.lines.first().map_or(1, |line| line.number);
            Problem::new(cause, get_again()).at_line(line)
        })
    }

    pub fn positive(&self, label: &str) -> Result<f64> {
        self.required(label).and_then(|(line, text)| line.positive(text))
    }
}

/// The number of samples that a header promises.
#[derive(Clone, Copy)]
pub struct Count {
    samples: usize,
    line: usize,
}

impl Count {
    pub fn new(samples: f64, line: Line) -> Result<Self> {
        if samples > MAX_SAMPLES as f64 {
            return Err(too_many_samples().at_line(line.number));
        }
        Ok(Self { samples: samples.round() as usize, line: line.number })
    }

    /// The values of `lines`, `per_sample` for each sample, as `read` appends them.
    pub fn collect<'a>(
        self,
        lines: impl Iterator<Item = Line<'a>>,
        per_sample: usize,
        mut read: impl FnMut(Line<'a>, &mut Vec<f64>) -> Result<()>,
    ) -> Result<Vec<f64>> {
        let (mut values, mut last) = (Vec::new(), self.line);
        for line in lines {
            read(line, &mut values)?;
            last = line.number;
            if values.len() > self.samples * per_sample {
                break;
            }
        }
        self.check(values.len().div_ceil(per_sample), last)?;
        self.check(values.len() / per_sample, last).map(|()| values)
    }

    pub fn check(self, found: usize, last_line: usize) -> Result<()> {
        let Self { samples, line } = self;
        let cause = match found.cmp(&samples) {
            std::cmp::Ordering::Equal => return Ok(()),
            std::cmp::Ordering::Less => text!(
                "the data end after {found} samples, but line {line} says {samples}",
                "{line} 行目のデータ数は {samples} 個ですが、データは {found} 個で終わっています"
            ),
            std::cmp::Ordering::Greater => text!(
                "there are more samples than the {samples} that line {line} says",
                "データが、{line} 行目に書かれた {samples} 個より多くあります"
            ),
        };
        let fix = text!(
            "get the file again from its source; if you changed its length on purpose, correct the header",
            "配布元からファイルを入手し直してください。意図して長さを変えた場合は、ヘッダーを修正してください"
        );
        Err(Problem::new(cause, fix).at_line(last_line))
    }
}

pub fn number(field: &str) -> Option<f64> {
    crate::base::number::parse(field.trim_ascii())
}

/// The sign, digits and point that `text` starts with.
pub fn leading_digits(text: &str) -> &str {
    let text = text.trim_start();
    text.split(|c: char| !c.is_ascii_digit() && !"+-.".contains(c)).next().unwrap_or_default()
}

/// The number at the start of `100Hz` or `.0100 SEC`; none for `1O0Hz`, where digits follow the break.
pub fn leading_number(text: &str) -> Option<f64> {
    let text = text.trim_start();
    let (value, length): (f64, usize) = fast_float2::parse_partial(text).ok()?;
    let mut rest = text.get(length..)?.chars().take_while(|c| c.is_alphanumeric() || *c == '.');
    (value.is_finite() && !rest.any(|c| c.is_ascii_digit())).then_some(value)
}

/// Every run of digits in a date or a time.
pub fn digit_groups(text: &str) -> Vec<f64> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.').filter_map(number).collect()
}

/// Appends the numbers of a line in which blanks separate them, or only a minus sign does.
pub fn blank_separated(line: Line, values: &mut Vec<f64>) -> Result<()> {
    for field in line.text.split_whitespace() {
        match number(field) {
            Some(value) => values.push(value),
            None => values.extend(touching(field).ok_or_else(|| line.damaged(field))?),
        }
    }
    Ok(())
}

fn touching(field: &str) -> Option<Vec<f64>> {
    let signs =
        field.match_indices('-').map(|(at, _)| at).filter(|&at| at > 0 && !field[..at].ends_with(char::is_alphabetic));
    let cuts: Vec<usize> = [0].into_iter().chain(signs).chain([field.len()]).collect();
    cuts.array_windows()
        .map(|&[from, to]| Some(&field[from..to]).filter(|part| part.contains('.')).and_then(number))
        .collect()
}

/// The cells of a CSV row. A spreadsheet pads every row to the length of the longest.
pub fn cells(line: Line<'_>) -> impl Iterator<Item = &str> {
    Cells::new(line.text.trim_end_matches([',', ';', ' ']), first_mark(line.text).or(Some(','))).without_quotes()
}

/// The `chosen` one of a CSV row's `components`, which follow `leading` other cells.
pub fn component_of_row(line: Line, leading: usize, chosen: usize, components: usize) -> Result<f64> {
    let (mut found, mut count) = (0.0, 0);
    for cell in cells(line).skip(leading) {
        let value = number(cell).ok_or_else(|| line.damaged(cell))?;
        if count == chosen {
            found = value;
        }
        count += 1;
    }
    if count != components {
        let cause = text!(
            "the line has {count} values, but the header names {components} components",
            "この行の値は {count} 個ですが、ヘッダーの成分は {components} 個です"
        );
        return Err(line.problem(cause, get_again()));
    }
    Ok(found)
}

/// The fields of a line in which each is `width` bytes wide.
pub fn fixed(text: &str, width: usize) -> impl Iterator<Item = &str> {
    (0..text.len()).step_by(width).map(move |at| text.get(at..at + width).unwrap_or("?"))
}

/// The start of a text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    const MAX_LISTED: usize = 40;
    let mut letters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = letters.by_ref().take(MAX_LISTED).collect();
    if letters.next().is_some() { start + "…" } else { start }
}
