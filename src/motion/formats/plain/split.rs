//! How the lines of a plain file divide into fields.

use crate::base::delimited::numerals::{decimal_shown, within_brackets};
use crate::base::delimited::{Cells, usual_mark};
use crate::base::number::Decimal;
use crate::motion::formats::fields::{fixed, number};

/// The last lines of a file show which of its columns hold numbers; this many are looked at.
const SAMPLE_LINES: usize = 9;

#[derive(Clone, Copy, PartialEq)]
pub struct Split {
    /// Blanks, if none.
    separator: Option<char>,
    decimal_comma: bool,
    /// A bit for each column that holds numbers. The others hold remarks or dates, or are empty.
    numeric: u128,
}

impl Split {
    /// The way in which the last lines of `text` divide best into numbers. A header is far from there.
    pub fn of(text: &str) -> Self {
        let last: Vec<&str> = text.rsplit('\n').filter(|line| !line.trim().is_empty()).take(SAMPLE_LINES).collect();
        let separator = usual_mark(&last);
        // Alone on a line, `1,5` is two values; with blanks between such, it is one.
        let spaced =
            |line: &&str| line.split_whitespace().nth(1).is_some() && !line.contains(", ") && !line.contains(" ,");
        let decimal_comma = (separator != Some(',') || last.iter().take(2).all(spaced)) && has_decimal_commas(&last);
        let separator = separator.filter(|separator| !(decimal_comma && *separator == ','));
        let cells = last.iter().fold(Self { separator, decimal_comma, numeric: 0 }, |split, line| split.widened(line));
        // Where no cell is a number, tabs may only pad numbers that blanks separate.
        if separator.is_some() && cells.numeric != 0 {
            cells
        } else {
            Self { separator: None, decimal_comma, numeric: u128::MAX }
        }
    }

    /// Also takes for numeric each column in which `line` has a number.
    pub fn widened(self, line: &str) -> Self {
        let numbers = self.fields(line).into_iter().zip(0..u128::BITS).filter(|(cell, _)| self.number(cell).is_some());
        Self { numeric: numbers.fold(self.numeric, |bits, (_, column)| bits | 1 << column), ..self }
    }

    pub fn holds_numbers(self, column: usize) -> bool {
        self.numeric >> column.min(127) & 1 == 1
    }

    /// Whether there may be cells of text after the last number of a row.
    pub fn has_cells(self) -> bool {
        self.separator.is_some()
    }

    pub fn fields(self, line: &str) -> Vec<&str> {
        self.cells(line).collect()
    }

    /// Appends the numbers of a line, with NaN for an empty cell, or gives the field that is none. Where fields touch, the line is
    /// cut evenly: `width` is that of the fields in an earlier line.
    pub fn numbers<'a>(self, line: &'a str, width: Option<usize>, values: &mut Vec<f64>) -> Result<(), &'a str> {
        let before = values.len();
        let mut column = 0;
        let separated = self.cells(line).try_for_each(|field| {
            match (self.number(field), self.holds_numbers(column)) {
                (Some(_), false) if self.numeric >> column.min(127) != 0 => return Err(field),
                (Some(value), _) => {
                    // Text keeps its place among the columns, as a zero.
                    values.resize(before + column, 0.0);
                    values.push(value);
                }
                (None, true) if field.is_empty() => {
                    values.resize(before + column, 0.0);
                    values.push(f64::NAN);
                }
                (None, true) => return Err(field),
                (None, false) => {}
            }
            column += 1;
            Ok(())
        });
        let count = values.len() - before;
        let cut = match (separated, width) {
            _ if self.separator.is_some() => None,
            (Ok(()), Some(width)) if count * width < line.len() => cut(line, width),
            (Ok(()), _) => None,
            (Err(_), Some(width)) => cut(line, width),
            (Err(_), None) => self.width(line).and_then(|width| cut(line, width)),
        };
        let Some(numbers) = cut else { return separated };
        values.truncate(before);
        values.extend(numbers);
        Ok(())
    }

    /// The width of a line's fields, if it has several and they are of one width, as Fortran writes them.
    pub fn width(self, line: &str) -> Option<usize> {
        let count = self.fields(line).len();
        let fits = |width: &usize| {
            let point = |field: &str| field.find('.');
            let first = fixed(line, *width).next().and_then(point);
            let apart = count * width == line.len();
            cut(line, *width).is_some()
                && (apart || first.is_some())
                && fixed(line, *width).all(|field| point(field) == first)
        };
        (4..=(line.len() / 2).min(30)).filter(|_| self.separator.is_none()).find(fits)
    }

    fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let line = self.separator.map_or(line, |separator| line.trim_end_matches([separator, ' ']));
        Cells::new(line, self.separator).without_quotes()
    }

    pub fn number(self, field: &str) -> Option<f64> {
        let read = |field: &str| if self.decimal_comma { number(&field.replace(',', ".")) } else { number(field) };
        read(field).or_else(|| {
            // Excel's accounting formats put a negative in brackets. `(1)` may be a title, so decimals are required.
            read(within_brackets(field).filter(|inside| inside.contains(['.', ',']))?).map(|value| -value)
        })
    }
}

fn cut(line: &str, width: usize) -> Option<Vec<f64>> {
    fixed(line, width).map(|field| number(field).filter(|_| !field.ends_with(' '))).collect()
}

/// There is no point, and a comma stands where no thousands separator would, as in `0,02`.
fn has_decimal_commas(lines: &[&str]) -> bool {
    let decimal = |word: &str| !word.ends_with(',') && decimal_shown(word) == Some(Decimal::Comma);
    let mut words = lines.iter().flat_map(|line| line.split(|c: char| c.is_whitespace() || ";\"".contains(c)));
    !words.clone().any(|word| word.contains('.') && number(word).is_some()) && words.any(decimal)
}
