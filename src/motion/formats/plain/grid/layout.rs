//! What the pattern of a plain file's numbers tells of its layout.

use super::Grid;
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::motion::formats::Result;
use crate::motion::record::peak;

impl Grid {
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
        const MIN_ROWS: usize = 10;
        let is_long = self.width > 1 && self.lines.len() >= MIN_ROWS;
        let Some(column) = (0..self.width).find(|&column| is_long && self.rises(column)) else { return Ok(()) };
        let cause = text!(
            "column {number} keeps rising, as a time or a line's number does, so it holds no samples",
            "{number} 列目は時刻や行番号のように増え続けており、波形のデータではありません",
            number = column + 1
        );
        let fix = text!(
            "remove that column; or, if each line has one sample, leave out `wrapped` (--wrapped)",
            "その列を削除してください。1 行が 1 時刻のデータであれば、`wrapped`（--wrapped）の指定を外してください"
        );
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
        if pairs > 1
            && !self.values.iter().any(|value| value.is_nan())
            && self.width.is_multiple_of(2)
            && self.is_regular()
            && self.values.len().is_multiple_of(2)
        {
            let rising = times().zip(times().skip(1)).filter(|(before, after)| after > before).count();
            if 10 * rising >= 9 * (times().count() - 1) {
                self.lines = self.lines.iter().flat_map(|&line| std::iter::repeat_n(line, pairs)).collect();
                self.lines.truncate(self.values.len() / 2);
                (self.width, self.odd_row, self.counts) = (2, None, vec![2; self.lines.len()]);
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
        let widest_row = self.widest_row();
        let rest = peak(samples.iter().skip(NEAR_TOP).copied());
        // A true sample of that size is near its neighbours, or at least not above all the others.
        let is_count = |&index: &usize| {
            let (value, next) = (samples[index], samples.get(index + 1).unwrap_or(&0.0));
            let is_about_the_length = (1.0..=(NEAR_TOP + widest_row) as f64).contains(&(samples.len() as f64 - value));
            value.fract() == 0.0 && is_about_the_length && (value > rest || next.abs() < 0.1 * value)
        };
        let Some(index) = (0..NEAR_TOP).filter(|_| samples.len() > 4 * NEAR_TOP).find(is_count) else { return Ok(()) };
        let cause = text!(
            "{value} looks like the number of samples, not like one of them",
            "{value} は波形の値ではなく、データ数と思われます",
            value = samples[index]
        );
        let fix = text!(
            "give `skip` (--skip) as the number of header lines",
            "`skip`（--skip）にヘッダーの行数を指定してください"
        );
        Err(Problem::new(cause, fix).at_line(self.line_of(index / self.width)))
    }

    pub fn skipped_samples(&self) -> Option<Text> {
        let rows = self.skipped_rows;
        (rows > 0).then(|| {
            text!(
                "`skip` passes over {rows} lines that look like samples. Check that it counts only the header.",
                "`skip` により、データと思われる {rows} 行を読み飛ばしました。ヘッダーの行数を確認してください。"
            )
        })
    }

    /// Without times, nothing shows whether an empty line once held a sample.
    pub fn gap(&self, samples: usize) -> Option<Text> {
        let lines = &self.lines[..samples.min(self.rows())];
        let spacing = lines.array_windows().map(|[before, after]| after - before).min()?;
        let line = lines.array_windows().find(|[before, after]| after - before > spacing)?[0] + 1;
        Some(text!(
            "Line {line} has no value and was passed over. Check that no sample is missing there.",
            "{line} 行目には値がないため読み飛ばしました。データが欠けていないか確認してください。"
        ))
    }
}
