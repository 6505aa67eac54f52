//! The numbers of a plain file, row by row, and what their pattern tells of its layout.

use super::split::Split;
use crate::base::error::Problem;
use crate::base::number::is_not_finite;
use crate::base::text::{Text, text};
use crate::motion::MOST_SAMPLES;
use crate::motion::formats::fields::{self, Line};
use crate::motion::formats::{Result, too_many_samples};
use crate::motion::record::peak;

/// A file without numbers this far down is no record.
const MOST_HEADER_LINES: usize = 1000;
const MOST_VALUES: usize = 8 * MOST_SAMPLES;

pub struct Grid {
    pub split: Split,
    /// The number of values in the first row.
    pub width: usize,
    values: Vec<f64>,
    /// The line of each row.
    lines: Vec<usize>,
    /// The first row of another width, and that width.
    odd_row: Option<(usize, usize)>,
}

impl Grid {
    /// The lines of text above the numbers, and the numbers.
    pub fn read(text: &str, skip: usize) -> Result<(Vec<Line<'_>>, Self)> {
        let lines = fields::lines(text).skip_while(|line| line.number <= skip);
        let split = Split::of(text);
        let first_row = |(index, line): (usize, Line)| {
            let (split, mut values) = (split.widened(line.text), Vec::new());
            let is_row = split.numbers(line.text, None, &mut values).is_ok() && !values.is_empty();
            (is_row && !is_comment(&line)).then_some((index, split))
        };
        let (length, split) = lines.clone().take(MOST_HEADER_LINES).enumerate().find_map(first_row).ok_or_else(|| {
            let fix = "use a K-NET, KiK-net, JMA, PEER AT2, CSMIP or ESM file, or text with columns of numbers; check `skip` (--skip)";
            Problem::new("the file is in no known format, and has no line of numbers", fix)
        })?;
        let above: Vec<Line> = lines.clone().take(length).collect();
        let mut grid = Self { split, width: 0, values: Vec::new(), lines: Vec::new(), odd_row: None };
        let mut field_width = None;
        for line in lines.skip(length).filter(|line| !is_comment(line)) {
            grid.push(line, field_width)?;
            if grid.lines.len() == 1 {
                field_width = split.width(line.text);
            }
        }
        let damaged = above.iter().rev().map_while(|line| grid.damaged_row(*line)).last();
        damaged.map_or(Ok((above, grid)), Err)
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
        if self.lines.len() > MOST_SAMPLES || self.values.len() > MOST_VALUES {
            return Err(too_many_samples().at_line(line.number));
        }
        Ok(())
    }

    /// A first row with a damaged number must not pass for a title.
    fn damaged_row(&self, line: Line) -> Option<Problem> {
        let fields = self.split.fields(line.text);
        let cells: Vec<&str> = self.numeric_columns().map(|column| fields.get(column).copied().unwrap_or("")).collect();
        let starts_as_number =
            |cell: &str| cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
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

    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        self.values.iter().skip(column).step_by(self.width).copied()
    }

    pub fn require_full_rows(&self) -> Result<()> {
        let Some((row, count)) = self.odd_row else { return Ok(()) };
        let cause = format!("the line has {count} values, but line {} has {}", self.line_of(0), self.width);
        let fix = "correct the line; or give `wrapped` (--wrapped) if one series runs along lines of any length";
        Err(or_skip(Problem::new(cause, fix).at_line(self.line_of(row)), self.line_of(row - 1)))
    }

    /// Every value. Unless the user has said that they are one series, only the last row may be short.
    pub fn in_reading_order(&self, stated: bool) -> Result<Vec<f64>> {
        if !stated && !self.is_regular() {
            self.require_full_rows()?;
        }
        self.refuse_counter()?;
        Ok(self.values.clone())
    }

    /// A time or a card's number on each line would pass for a sample.
    fn refuse_counter(&self) -> Result<()> {
        const FEWEST_ROWS: usize = 10;
        let is_long = self.width > 1 && self.lines.len() >= FEWEST_ROWS;
        let Some(column) = (0..self.width).find(|&column| is_long && self.rises(column)) else { return Ok(()) };
        let cause =
            format!("column {} keeps rising, as a time or a line's number does, so it holds no samples", column + 1);
        let fix = "remove that column; or, if each line has one sample, leave out `wrapped` (--wrapped)";
        Err(Problem::new(cause, fix).at_line(self.line_of(0)))
    }

    fn is_regular(&self) -> bool {
        self.odd_row.is_none_or(|(row, count)| row + 1 == self.lines.len() && count < self.width)
    }

    /// Whether a column grows in nearly every row, as a time does and an acceleration does not.
    pub fn rises(&self, column: usize) -> bool {
        let steps = || self.column(column).zip(self.column(column).skip(1));
        let count = steps().count();
        count > 0 && 10 * steps().filter(|(before, after)| after > before).count() >= 9 * count
    }

    /// Lines of several pairs of time and value become rows of one pair.
    pub fn unfold_pairs(&mut self) {
        let pairs = self.width / 2;
        let times = || self.values.iter().step_by(2);
        if pairs > 1 && self.width.is_multiple_of(2) && self.is_regular() && self.values.len().is_multiple_of(2) {
            let rising = times().zip(times().skip(1)).filter(|(before, after)| after > before).count();
            if 10 * rising >= 9 * (times().count() - 1) {
                self.lines = self.lines.iter().flat_map(|&line| std::iter::repeat_n(line, pairs)).collect();
                (self.width, self.odd_row) = (2, None);
            }
        }
    }

    /// In one series, a value is nearer to the next than to the one below it, from line to line as well as
    /// within a line. Between components or floors it is not.
    pub fn runs_along_lines(&self) -> bool {
        let roughness = |from: usize, every: usize, lag: usize| {
            let pairs = self.values.iter().zip(self.values.iter().skip(lag)).skip(from).step_by(every);
            let (sum, count) = pairs.fold((0.0, 0.0), |(sum, count), (a, b)| (sum + (a - b) * (a - b), count + 1.0));
            sum / count
        };
        let down = roughness(0, 1, self.width);
        self.lines.len() > 2
            && self.numeric_columns().count() == self.width
            && (0..self.width).all(|column| roughness(column, self.width, 1) < 0.75 * down)
    }

    /// A header of bare numbers would pass for samples, but the count among them gives it away.
    pub fn refuse_count_among(&self, samples: &[f64]) -> Result<()> {
        const NEAR_TOP: usize = 8;
        let rest = peak(samples.iter().skip(NEAR_TOP).copied());
        // A true sample of that size is near its neighbours, or at least not above all the others.
        let is_count = |&index: &usize| {
            let (value, next) = (samples[index], samples.get(index + 1).unwrap_or(&0.0));
            let is_about_the_length = (1.0..=NEAR_TOP as f64).contains(&(samples.len() as f64 - value));
            value.fract() == 0.0 && is_about_the_length && (value > rest || next.abs() < 0.1 * value)
        };
        let Some(index) = (0..NEAR_TOP).filter(|_| samples.len() > 4 * NEAR_TOP).find(is_count) else { return Ok(()) };
        let cause = format!("{} looks like the number of samples, not like one of them", samples[index]);
        let fix = "give `skip` (--skip) as the number of header lines";
        Err(Problem::new(cause, fix).at_line(self.line_of(index / self.width)))
    }

    /// Without times, nothing shows whether an empty line once held a sample.
    pub fn gap(&self) -> Option<Text> {
        let spacing = self.lines.array_windows().map(|[before, after]| after - before).min()?;
        let line = self.lines.array_windows().find(|[before, after]| after - before > spacing)?[0] + 1;
        Some(text!(
            "Line {line} has no value and was passed over. Check that no sample is missing there.",
            "{line} 行目には値がないため読み飛ばしました。データが欠けていないか確認してください。"
        ))
    }
}

fn is_comment(line: &Line) -> bool {
    let text = line.text.trim_start();
    text.starts_with(['#', '%', '!', '/']) && !is_lost(text)
}

/// What a program or a spreadsheet writes for a value that it has lost.
fn is_lost(text: &str) -> bool {
    let errors = ["#N/A", "#DIV", "#VALUE", "#REF", "#NUM", "#NAME", "#NULL"];
    is_not_finite(text) || text.eq_ignore_ascii_case("n/a") || errors.iter().any(|error| text.starts_with(error))
}

/// Near the top, a line that does not fit may be the end of a header.
fn or_skip(mut problem: Problem, line: usize) -> Problem {
    if line <= 100 {
        problem.fix += &format!(". If the header runs to line {line}, give `skip: {line}` (--skip {line})");
    }
    problem
}
