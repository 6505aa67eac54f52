//! Polars parses the pieces that hold nothing unusual; in a large table, nearly all.
//!
//! Whatever it cannot take, or might take otherwise than `body` does, is left to `body`, which
//! also knows how to say what is wrong.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::sync::Arc;

use polars::prelude::{CsvReadOptions, DataFrame, DataType, Schema, SerReader};

use super::{Batch, Values};
use crate::base::delimited::marks;
use crate::base::delimited::marks::{RowStart, without_comment_mark};
use crate::base::delimited::numerals;
use crate::table::bind::field::{Feed, Field};
use crate::table::cell;
use crate::table::column::Kind;
use crate::table::header::Header;

/// Past this a piece has so few rows that polars spends most time and memory on setting up columns.
const MAX_COLUMNS: usize = 8000;

/// `counted` rows came before these.
pub fn read(text: &str, first_line: usize, header: &Header, fields: &[Field], counted: usize) -> Option<Batch> {
    let (separator, text) = (header.separator.byte()?, text.trim_end_matches('\n'));
    let (height, width) = shape(text, separator).filter(|(_, width)| *width <= MAX_COLUMNS)?;
    let mut types = BTreeMap::new();
    for field in fields {
        let wanted = if field.target.column.kind == Kind::Label { DataType::String } else { DataType::Float64 };
        if field.feed.cells().iter().any(|at| *at >= width || *types.entry(*at).or_insert(wanted.clone()) != wanted) {
            return None;
        }
    }
    // Without a number, a repeated header would pass for data.
    if width > header.headings.len() || !types.values().any(DataType::is_float) {
        return None;
    }
    let frame = parse(text, separator, width, &types).filter(|frame| frame.height() == height)?;
    let by_cell = types.keys().copied().zip(frame.columns()).collect();
    let values = fields.iter().map(|field| values_of(field, &by_cell, height, counted)).collect::<Option<_>>()?;
    Some(Batch { lines: (first_line..first_line + height).map(|line| line as u32).collect(), values })
}

/// The number of lines and of cells in each, if all are alike, with no quotes or comments.
fn shape(text: &str, separator: u8) -> Option<(usize, usize)> {
    if text.is_empty() || memchr::memchr(b'"', text.as_bytes()).is_some() {
        return None;
    }
    let (mut height, mut width, mut start) = (0, None, 0);
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        let line = &text[start..end];
        let cells = memchr::memchr_iter(separator, line.as_bytes()).count() + 1;
        if *width.get_or_insert(cells) != cells
            || without_comment_mark(line, RowStart::Name).is_some()
            || line.starts_with('\u{feff}')
        {
            return None;
        }
        (height, start) = (height + 1, end + 1);
    }
    Some((height, width?))
}

fn parse(text: &str, separator: u8, width: usize, types: &BTreeMap<usize, DataType>) -> Option<DataFrame> {
    let typed = |at: usize| (at.to_string().into(), types.get(&at).cloned().unwrap_or(DataType::String));
    let options = CsvReadOptions::default()
        .with_has_header(false)
        .with_schema(Some(Arc::new((0..width).map(typed).collect::<Schema>())))
        .with_infer_schema_length(Some(0))
        .with_projection(Some(Arc::new(types.keys().copied().collect())))
        .map_parse_options(|options| options.with_separator(separator).with_quote_char(None));
    options.into_reader_with_file_handle(Cursor::new(text.as_bytes())).finish().ok()
}

type Columns<'a> = BTreeMap<usize, &'a polars::prelude::Column>;

fn values_of(field: &Field, columns: &Columns, height: usize, counted: usize) -> Option<Values> {
    if field.target.column.kind == Kind::Label {
        return labels_of(field, columns, height).map(Values::Labels);
    }
    let scale = field.scale().filter(|_| !field.takes_largest)?;
    let mut numbers = match &field.feed {
        Feed::Cells(_) => vec![0.0; height],
        Feed::Count { start, every } => {
            (counted..counted + height).map(|row| (start + every * row as f64) * scale).collect()
        }
        Feed::Fixed(_) => return None,
    };
    for at in field.feed.cells() {
        let column = columns.get(at)?.f64().ok().filter(|column| column.null_count() == 0)?;
        let mut sums = numbers.iter_mut();
        for chunk in column.downcast_iter() {
            chunk.values().as_slice().iter().zip(&mut sums).for_each(|(value, sum)| *sum += value * scale);
        }
    }
    numbers.iter_mut().for_each(|number| *number *= field.factor);
    let is_valid = |number: &f64| {
        if field.target.column.kind == Kind::Whole { cell::is_whole(*number) } else { number.is_finite() }
    };
    numbers.iter().all(is_valid).then_some(Values::Numbers(numbers))
}

fn labels_of(field: &Field, columns: &Columns, height: usize) -> Option<Vec<String>> {
    let label = |text: &str| {
        Some(text.trim())
            .filter(|text| !numerals::is_empty(text) && !cell::is_ditto(text) && !marks::is_lost(text))
            .map(String::from)
    };
    match &field.feed {
        Feed::Fixed(text) => Some(vec![label(text)?; height]),
        Feed::Cells(cells) if cells.len() > 1 => None,
        _ => columns.get(&field.first_cell()?)?.str().ok()?.iter().map(|text| label(text?)).collect(),
    }
}
