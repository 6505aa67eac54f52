//! The numbers of a plain file, row by row.

mod layout;

use super::split::Split;
use crate::base::delimited::marks::{self, RowStart, is_overflow, without_comment_mark};
use crate::base::error::Problem;
use crate::base::number::is_not_finite;
use crate::base::text::text;
use crate::motion::MAX_SAMPLES;
use crate::motion::formats::fields::{self, Line};
use crate::motion::formats::{Result, too_many_samples};

/// A file without numbers this far down is no record.
const MAX_HEADER_LINES: usize = 1000;
/// More rows of numbers than this are no header.
const MAX_HEADER_ROWS: usize = 9;
const MAX_VALUES: usize = 8 * MAX_SAMPLES;

pub struct Grid {
    pub split: Split,
    /// The number of values in the first row.
    pub width: usize,
    /// NaN stands for an empty cell.
    values: Vec<f64>,
    /// The number of values in each row.
    counts: Vec<u32>,
    /// The rows like those of the samples that end the lines which `skip` passes over.
    skipped_rows: usize,
    /// The line of each row.
    lines: Vec<usize>,
    /// The first row of another width, and that width.
    odd_row: Option<(usize, usize)>,
}

impl Grid {
    /// The lines above the numbers, with those that `skip` passes over, and the numbers.
    pub fn read(text: &str, skip: usize) -> Result<(Vec<Line<'_>>, Self)> {
        let lines = fields::lines(text).skip_while(|line| line.number <= skip);
        let split = Split::of(text);
        let first_row = |(index, line): (usize, Line)| {
            let (split, mut values) = (split.widened(line.text), Vec::new());
            let is_row = split.numbers(line.text, None, &mut values).is_ok()
                && !values.is_empty()
                && !values.iter().any(|value| value.is_nan());
            (is_row && !is_comment(&line)).then_some((index, split))
        };
        let (length, split) = lines.clone().take(MAX_HEADER_LINES).enumerate().find_map(first_row).ok_or_else(|| {
            let fix = text!("use a K-NET, KiK-net, JMA, PEER AT2, CSMIP or ESM file, or text with columns of numbers; check `skip` (--skip)", "K-NET、KiK-net、JMA、PEER AT2、CSMIP、ESM のファイル、または数値が列に並んだテキストを指定してください。`skip`（--skip）の値も確認してください");
            Problem::new(text!("the file is in no known format, and has no line of numbers", "対応している形式ではなく、数値の行も見つかりません"), fix)
        })?;
        let above: Vec<Line> = lines.clone().take(length).collect();
        let mut grid = Self {
            split,
            width: 0,
            values: Vec::new(),
            counts: Vec::new(),
            skipped_rows: 0,
            lines: Vec::new(),
            odd_row: None,
        };
        let mut field_width = None;
        for line in lines.skip(length).filter(|line| !is_comment(line)) {
            grid.push(line, field_width)?;
            if grid.lines.len() == 1 {
                field_width = split.width(line.text);
            }
        }
        // Among comments, a row of `#` is a rule.
        let has_comments = above.iter().any(|line| line.starts_with("#") && is_comment(line));
        let rows = above.iter().rev().take_while(|line| !(has_comments && is_overflow(line.text.trim())));
        if let Some(damaged) = rows.map_while(|line| grid.damaged_row(*line)).last() {
            return Err(damaged);
        }
        let skipped = fields::lines(text).take_while(|line| line.number <= skip);
        let is_row = |line: &Line| {
            let mut values = Vec::new();
            split.numbers(line.text, field_width, &mut values).is_ok() && values.len() == grid.width
        };
        let rows = skipped.clone().fold(0, |rows, line| if is_row(&line) { rows + 1 } else { 0 });
        grid.skipped_rows = if rows > MAX_HEADER_ROWS { rows } else { 0 };
        let header_length = (skipped.clone().count() - grid.skipped_rows).min(MAX_HEADER_LINES);
        Ok((skipped.take(header_length).chain(above).collect(), grid))
    }

    fn push(&mut self, line: Line, field_width: Option<usize>) -> Result<()> {
        let before = self.values.len();
        self.split
            .numbers(line.text, field_width, &mut self.values)
            .map_err(|field| or_skip(line.damaged(field), line.number))?;
        let count = self.values.len() - before;
        if self.lines.is_empty() {
            self.width = count;
        } else if count != self.width && self.odd_row.is_none() {
            self.odd_row = Some((self.lines.len(), count));
        }
        self.lines.push(line.number);
        self.counts.push(count as u32);
        if self.lines.len() > MAX_SAMPLES || self.values.len() > MAX_VALUES {
            return Err(too_many_samples().at_line(line.number));
        }
        Ok(())
    }

    /// A first row with a damaged number must not pass for a title.
    fn damaged_row(&self, line: Line) -> Option<Problem> {
        let fields = self.split.fields(line.text);
        let cells: Vec<&str> = self.numeric_columns().map(|column| fields.get(column).copied().unwrap_or("")).collect();
        let starts_as_number = |cell: &str| {
            let has_word = cell.chars().filter(|c| c.is_alphabetic()).count() >= 3;
            !has_word && cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        // Titles may be whole numbers, such as directions or floors, but not that of the first column.
        let is_value =
            |(index, cell): (usize, &&str)| self.split.number(cell).is_some() && (index == 0 || cell.contains('.'));
        let has_value = cells.iter().enumerate().any(is_value) && !cells.iter().any(|cell| cell.contains(['=', ':']));
        let has_shape = (fields.len() == self.width || self.split.has_cells()) && !is_comment(&line);
        let is_row = has_shape && (has_value || cells.iter().all(|cell| starts_as_number(cell) || is_lost(cell)));
        let damaged = cells.into_iter().find(|cell| is_row && self.split.number(cell).is_none())?;
        Some(or_skip(line.damaged(damaged), line.number))
    }

    /// The columns that are not text.
    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width).filter(|&column| self.split.holds_numbers(column))
    }

    pub fn line_of(&self, row: usize) -> usize {
        self.lines.get(row).or(self.lines.last()).copied().unwrap_or(1)
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn widest_row(&self) -> usize {
        self.counts.iter().max().map_or(1, |count| *count as usize)
    }

    /// Down to its first empty cell.
    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        self.values.iter().skip(column).step_by(self.width).copied().take_while(|value| !value.is_nan())
    }

    /// Records of unequal length may stand side by side in cells. One short line at the end is a cut, or ends a series.
    pub fn allow_ended_columns(&mut self) {
        let ends_early = self.odd_row.is_some_and(|(row, _)| row + 1 < self.rows());
        let only_narrows = self.counts.is_sorted_by(|above, below| above >= below);
        if self.split.has_cells() && ends_early && only_narrows && self.rows() * self.width <= MAX_VALUES {
            let mut values = self.values.iter().copied();
            let mut filled = Vec::with_capacity(self.rows() * self.width);
            for &count in &self.counts {
                filled.extend(values.by_ref().take(count as usize).chain(std::iter::repeat(f64::NAN)).take(self.width));
            }
            (self.values, self.odd_row) = (filled, None);
        }
    }

    /// Refuses an empty cell, unless the file is in columns and this one has ended.
    pub fn refuse_holes(&self, is_one_series: bool) -> Result<()> {
        let Some(first) = self.values.iter().position(|value| value.is_nan()) else { return Ok(()) };
        if is_one_series || self.odd_row.is_some() {
            let mut end = 0;
            let row = self.counts.iter().position(|count| {
                end += *count as usize;
                end > first
            });
            return Err(self.missing(row.unwrap_or(0)));
        }
        let resumes = |(above, below): (&f64, &f64)| above.is_nan() && !below.is_nan();
        match self.values.iter().zip(&self.values[self.width..]).position(resumes) {
            Some(index) => Err(self.missing(self.column(index % self.width).count())),
            None => Ok(()),
        }
    }

    pub fn require_length(&self, column: usize, rows: usize) -> Result<()> {
        let length = self.column(column).count();
        if length < rows { Err(self.missing(length)) } else { Ok(()) }
    }

    fn missing(&self, row: usize) -> Problem {
        Line { number: self.line_of(row), text: "" }.damaged("")
    }

    /// Whether a column is a running number.
    pub fn is_running_number(&self, column: usize) -> bool {
        self.column(column).all(|value| value.fract() == 0.0)
    }

    pub fn require_full_rows(&self) -> Result<()> {
        let Some((row, count)) = self.odd_row else { return Ok(()) };
        let cause = text!(
            "the line has {count} values, but line {first} has {width}",
            "この行の値は {count} 個ですが、{first} 行目は {width} 個です",
            first = self.line_of(0),
            width = self.width
        );
        let fix = text!(
            "correct the line; or give `wrapped` (--wrapped) if one series runs along lines of any length",
            "この行を修正してください。1 本の波形が行方向に並び、行の長さが一定でない場合は `wrapped`（--wrapped）を指定してください"
        );
        Err(or_skip(Problem::new(cause, fix).at_line(self.line_of(row)), self.line_of(row - 1)))
    }
}

fn is_comment(line: &Line) -> bool {
    without_comment_mark(line.text, RowStart::Number).is_some()
}

/// What a program or a spreadsheet writes for a value that it has lost.
fn is_lost(cell: &str) -> bool {
    marks::is_lost(cell) || is_not_finite(cell) || cell.eq_ignore_ascii_case("n/a")
}

/// Near the top, a line that does not fit may be the end of a header.
fn or_skip(problem: Problem, line: usize) -> Problem {
    if line > 100 {
        return problem;
    }
    problem.amend_fix(|fix| {
        text!(
            "{fix}. If the header runs to line {line}, give `skip: {line}` (--skip {line})",
            "{fix}。ヘッダーが {line} 行目まで続く場合は `skip: {line}`（--skip {line}）を指定してください",
            fix
        )
    })
}
