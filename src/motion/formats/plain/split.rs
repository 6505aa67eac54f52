//! How the lines of a plain file divide into fields.

use crate::motion::formats::fields::{fixed, number};

#[derive(Clone, Copy, PartialEq)]
pub struct Split {
    /// Blanks, if none.
    separator: Option<char>,
    decimal_comma: bool,
}

impl Split {
    /// The way in which `line` is a row of numbers, if it is one. `body` is the text from there on.
    pub fn of_numbers(line: &str, body: &str) -> Option<Self> {
        let separator = [';', '\t', ',', '，'].into_iter().find(|separator| line.trim_start().contains(*separator));
        let ways = [(separator, false), (separator.filter(|separator| *separator != ','), true), (None, false)];
        let ways = ways.map(|(separator, decimal_comma)| Self { separator, decimal_comma });
        let split = ways.into_iter().find(|split| {
            (!split.decimal_comma || has_decimal_commas(body)) && split.numbers(line, None, &mut Vec::new()).is_ok()
        })?;
        // The first row may be all whole numbers.
        let decimal_comma = split.separator != Some(',') && has_decimal_commas(body);
        Some(Self { decimal_comma, ..split })
    }

    pub fn fields(self, line: &str) -> Vec<&str> {
        let mut fields = Vec::new();
        let _ = self.each(line, |field| {
            fields.push(field);
            Ok(())
        });
        fields
    }

    /// Appends the numbers of a line, or gives the field that is none. Where fields touch, the line is
    /// cut evenly: `width` is that of the fields in an earlier line.
    pub fn numbers<'a>(self, line: &'a str, width: Option<usize>, values: &mut Vec<f64>) -> Result<(), &'a str> {
        let before = values.len();
        let separated = self.each(line, |field| self.number(field).map(|value| values.push(value)).ok_or(field));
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
        let fits = |width: &usize| {
            let point = |field: &str| field.find('.');
            let first = fixed(line, *width).next().and_then(point);
            let apart = self.fields(line).len() * width == line.len();
            cut(line, *width).is_some()
                && (apart || first.is_some())
                && fixed(line, *width).all(|field| point(field) == first)
        };
        (4..=(line.len() / 2).min(30)).filter(|_| self.separator.is_none()).find(fits)
    }

    fn each<'a>(self, line: &'a str, mut visit: impl FnMut(&'a str) -> Result<(), &'a str>) -> Result<(), &'a str> {
        let mut unquoted = |field: &'a str| visit(field.trim().trim_matches('"'));
        match self.separator {
            Some(separator) => line.trim_end_matches([separator, ' ']).split(separator).try_for_each(&mut unquoted),
            None => line.split_whitespace().try_for_each(&mut unquoted),
        }
    }

    pub fn number(self, field: &str) -> Option<f64> {
        if self.decimal_comma { number(&field.replace(',', ".")) } else { number(field) }
    }
}

fn cut(line: &str, width: usize) -> Option<Vec<f64>> {
    fixed(line, width).map(|field| number(field).filter(|_| !field.ends_with(' '))).collect()
}

/// There is no point, and a comma stands where no thousands separator would, as in `0,02`.
fn has_decimal_commas(body: &str) -> bool {
    let decimal = |word: &str| {
        word.split_once(',').is_some_and(|(whole, fraction)| {
            !fraction.is_empty() && (fraction.len() != 3 || whole.trim_start_matches('-') == "0")
        })
    };
    !body.contains('.') && body.split(|c: char| c.is_whitespace() || c == ';').any(decimal)
}
