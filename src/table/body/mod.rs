//! The rows below the header, cell by cell.

mod blocks;
mod plain;
mod selection;
mod values;

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use super::bind::Binding;
use super::bind::field::{Feed, Field};
use super::cell::{self, Fault};
use super::column::{Kind, Need};
use super::columns;
use super::header::Header;
use super::header::vocabulary::Subjects;
use super::keys::{Mapping, Span};
use super::names::loosely;
use super::source::caveats::Caveats;
use super::source::origin::{Capped, Origin};
use crate::base::delimited::marks;
use crate::base::delimited::numerals;
use crate::base::delimited::{self, Row, Separator};
use crate::base::error::Problem;
use crate::base::number::Decimal;
use crate::base::text::text;
use blocks::{Block, Dittos};
pub use values::{Batch, EMPTY, Values, is_faulty};

pub struct Body<'a> {
    origin: &'a Origin,
    caveats: &'a Caveats,
    header: &'a Header,
    binding: &'a Binding,
    decimal: Option<Decimal>,
    steps: Option<Span>,
    subjects: Option<&'a Subjects<'a>>,
    renames: HashMap<String, &'a str>,
    blocks: Vec<Block>,
    dittos: Dittos,
    /// For each filter, the values that pass and some that were seen.
    filters: Vec<(Vec<String>, BTreeSet<String>)>,
    /// The fields that decide whether a row is read.
    step_field: Option<usize>,
    subject_field: Option<usize>,
    counted: usize,
    pub rows: usize,
    /// The first comment that looks like a row.
    pub first_commented_out: Option<usize>,
    pub problems: Capped<'a>,
}

impl<'a> Body<'a> {
    pub fn new(
        origin: &'a Origin,
        caveats: &'a Caveats,
        header: &'a Header,
        binding: &'a Binding,
        mapping: &'a Mapping,
        subjects: Option<&'a Subjects<'a>>,
        problems: &'a mut Vec<Problem>,
    ) -> Self {
        let subject_field = subjects.and_then(|subjects| binding.position(&subjects.column));
        let is_long = subject_field.is_some_and(|field| binding.fields[field].first_cell().is_some());
        let is_key =
            |field: &Field| subjects.is_some_and(|s| is_long && [s.axis, s.column].contains(&field.target.column));
        let in_blocks = binding.fields.iter().filter(|field| field.target.column.in_blocks || is_key(field));
        let blocks = in_blocks
            .flat_map(|field| field.feed.cells())
            .copied()
            .chain(binding.filters.iter().map(|filter| filter.column));
        let optional =
            binding.fields.iter().filter(|field| subjects.is_none() && field.target.column.need == Need::Optional);
        let passing = |values: &[String]| values.iter().map(|value| loosely(value)).collect();
        Self {
            origin,
            caveats,
            header,
            binding,
            decimal: mapping.decimal.or_else(|| decimal_of(header, binding, origin)),
            steps: mapping.steps,
            subjects,
            renames: mapping.rename.iter().map(|(old, new)| (loosely(old), new.as_str())).collect(),
            blocks: blocks.collect::<BTreeSet<_>>().into_iter().map(Block::new).collect(),
            dittos: Dittos::new(optional.flat_map(|field| field.feed.cells()).copied()),
            filters: binding.filters.iter().map(|filter| (passing(&filter.values), BTreeSet::new())).collect(),
            step_field: binding.position(&columns::STEP),
            subject_field,
            counted: 0,
            rows: 0,
            first_commented_out: None,
            problems: Capped::new(problems),
        }
    }

    pub fn has_decimal_commas(&self) -> bool {
        self.decimal == Some(Decimal::Comma)
    }

    pub fn has_blocks(&self) -> bool {
        self.blocks.iter().any(|block| block.first_filled.is_some())
    }

    pub fn read(&mut self, first_line: usize, text: &str) -> Batch {
        let takes_all = self.filters.is_empty() && self.steps.is_none() && self.renames.is_empty();
        let plain = (takes_all && !self.has_decimal_commas())
            .then(|| plain::read(text, first_line, self.header, &self.binding.fields, self.counted));
        let batch = match plain.flatten() {
            Some(batch) => {
                self.counted += batch.lines.len();
                self.follow_blocks(text);
                batch
            }
            None => self.read_cells(first_line, text),
        };
        self.rows += batch.lines.len();
        batch
    }

    /// A block may begin in the last rows of a piece that polars read.
    fn follow_blocks(&mut self, text: &str) {
        let start = memchr::memrchr_iter(b'\n', text.trim_end().as_bytes()).nth(1).map_or(0, |at| at + 1);
        for mut row in delimited::rows(&text[start..], 0, self.header.separator) {
            self.dittos.fill(&mut row);
            self.blocks.iter_mut().for_each(|block| block.fill(&mut row));
        }
    }

    fn read_cells(&mut self, first_line: usize, text: &str) -> Batch {
        let fields = &self.binding.fields;
        let mut batch = Batch {
            lines: Vec::new(),
            values: fields.iter().map(|field| Values::empty(field.target.column.kind)).collect(),
        };
        for mut row in delimited::rows(text, first_line, self.header.separator) {
            if !self.admits(&mut row) {
                continue;
            }
            batch.lines.push(row.line as u32);
            let is_aligned = self.is_aligned(&row);
            for (field, values) in fields.iter().zip(&mut batch.values) {
                match values {
                    Values::Labels(labels) => labels.push(self.label_or_report(field, &row, is_aligned)),
                    Values::Numbers(numbers) => numbers.push(self.number_or_report(field, &row, is_aligned)),
                }
            }
        }
        batch
    }

    /// With a cell too many, or a blank-separated one too few, values stand under the wrong names.
    fn is_aligned(&mut self, row: &Row) -> bool {
        let (headings, count) = (&self.header.headings, row.cells.len());
        let named =
            || headings.iter().rposition(|heading| !heading.cells.is_empty()).map_or(headings.len(), |last| last + 1);
        let is_blank_separated = self.header.separator == Separator::Blank;
        let is_aligned = match is_blank_separated {
            true => count == headings.len(),
            false => {
                count <= headings.len()
                    || self.origin.sheet.is_some()
                    || row.cells[named()..].iter().all(|cell| cell.is_empty())
            }
        };
        if !is_aligned {
            self.problems.add(|| self.origin.at(row.line, None, misaligned(count, headings.len(), is_blank_separated)));
        }
        is_aligned
    }

    fn label<'r>(&'r self, field: &'r Field, row: &'r Row) -> Cow<'r, str> {
        let written: Cow<str> = match (&field.feed, field.feed.cells()) {
            (Feed::Fixed(label), _) => label.into(),
            (_, cells) if cells.iter().any(|at| numerals::is_empty(row.cell(*at))) => "".into(),
            (_, [at]) => row.cell(*at).into(),
            (_, cells) => cells.iter().map(|at| row.cell(*at)).collect::<Vec<_>>().join("-").into(),
        };
        let rename = |name: &str| self.renames.get(&loosely(name));
        let bare = || self.caveats.bare(row.line, field.first_cell().filter(|_| field.feed.cells().len() == 1)?);
        let renamed = (!self.renames.is_empty()).then(|| rename(&written).or_else(|| rename(bare()?))).flatten();
        renamed.map_or(written, |name| (*name).into())
    }

    fn label_or_report(&mut self, field: &Field, row: &Row, is_aligned: bool) -> String {
        let label = self.label(field, row).into_owned();
        if let Some(at) = field.feed.cells().iter().find(|at| marks::is_lost(row.cell(**at)) && label.contains('#')) {
            self.report(Fault::Text, field, row, Some(*at));
            return String::new();
        } else if label.is_empty() && is_aligned && field.target.column.need != Need::Optional {
            self.report(Fault::Empty, field, row, field.first_cell());
        }
        label
    }

    fn number(&self, field: &Field, row: &Row) -> Result<f64, (Fault, Option<usize>)> {
        let read = |text: &str, decimal| match numerals::is_empty(text) {
            true => Err(Fault::Empty),
            false => cell::value(text, &field.target.column, field.scale(), decimal),
        };
        let value = match &field.feed {
            Feed::Cells(cells) => cells.iter().try_fold(0.0, |sum, at| {
                // One empty term must not pass for an empty cell of an optional column.
                let strict = |fault| if fault == Fault::Empty && cells.len() > 1 { Fault::Text } else { fault };
                let term = match (read(row.cell(*at), self.decimal), self.caveats.bare(row.line, *at)) {
                    (Err(Fault::Text), Some(bare)) => read(bare, self.decimal),
                    (term, _) => term,
                };
                term.map(|term| field.combine(sum, term)).map_err(|fault| (strict(fault), Some(*at)))
            })?,
            Feed::Fixed(text) => read(text, Some(Decimal::Point)).map_err(|fault| (fault, None))?,
            Feed::Count { start, every } => (start + every * (self.counted - 1) as f64) * field.scale().unwrap_or(1.0),
        };
        Some(value * field.factor).filter(|value| value.is_finite()).ok_or((Fault::TooLarge, field.first_cell()))
    }

    fn number_or_report(&mut self, field: &Field, row: &Row, is_aligned: bool) -> f64 {
        match self.number(field, row) {
            Ok(value) if is_aligned || field.target.column.kind == Kind::Whole => return value,
            Err((Fault::Empty, _)) if is_aligned && field.target.column.need == Need::Optional => return EMPTY,
            Err(_) if field.target.column.need == Need::Witness => return EMPTY,
            Err((fault, column)) if is_aligned => self.report(fault, field, row, column),
            _ => {}
        }
        f64::NAN
    }

    fn report(&mut self, fault: Fault, field: &Field, row: &Row, column: Option<usize>) {
        // A column without a usable unit is reported once, at its header.
        if fault != Fault::NoUnit || field.has_own_units {
            let text = if let Feed::Fixed(text) = &field.feed { text } else { column.map_or("", |at| row.cell(at)) };
            self.problems.add(|| self.origin.at(row.line, column, fault.explain(text, &field.target.column, row.line)));
        }
    }

    /// Reports the faults that can be told only after the last row.
    pub fn finish(&mut self) {
        let is_read =
            |block: &&Block| self.binding.fields.iter().any(|field| field.feed.cells().contains(&block.column));
        for block in self.blocks.iter().filter(is_read).filter(|block| block.repeats) {
            if let Some(line) = block.first_filled {
                let problem = Problem::new(
                    text!(
                        "the cell is empty, although other rows repeat their label",
                        "ほかの行では同じ名前を毎行記入していますが、このセルは空欄です"
                    ),
                    text!("fill it in", "値を入力してください"),
                );
                self.problems.add(|| self.origin.at(line, Some(block.column), problem));
            }
        }
        if self.steps.is_some() && self.step_field.is_none() {
            let problem = Problem::new(
                text!(
                    "`steps` is given, but the table has no column of steps",
                    "`steps` が指定されていますが、表にステップの列がありません"
                ),
                text!("use `rows` instead", "代わりに `rows` を使ってください"),
            );
            self.problems.add(|| self.origin.whole(problem));
        }
        if self.rows == 0 {
            let problem = self.no_rows();
            self.problems.add(|| self.origin.whole(problem));
        }
    }
}

fn misaligned(count: usize, columns: usize, is_blank_separated: bool) -> Problem {
    let cause = text!(
        "the line has {count} cells, but the table has {columns} columns",
        "この行のセルは {count} 個ですが、表は {columns} 列です"
    );
    let fix = match is_blank_separated {
        true => text!(
            "give every cell a value without blanks in it, or put it in quotes",
            "すべてのセルに値を入れてください。空白を含む値は引用符で囲みます"
        ),
        false => text!(
            "put a value that holds the separator in quotes, as in \"1,234.5\"; or give every column a header",
            "区切り文字を含む値は \"1,234.5\" のように引用符で囲んでください。または、すべての列に見出しを付けてください"
        ),
    };
    Problem::new(cause, fix)
}

/// The mark that the first rows prove. Where commas separate cells, they mark no decimals unless proven to.
fn decimal_of(header: &Header, binding: &Binding, origin: &Origin) -> Option<Decimal> {
    if origin.sheet.is_some() {
        return Some(Decimal::Point);
    }
    let numeric = binding.fields.iter().filter(|field| field.target.column.kind != Kind::Label);
    let columns: Vec<usize> = numeric.flat_map(|field| field.feed.cells()).copied().take(50).collect();
    let cells = header.sample.iter().flat_map(|row| columns.iter().map(|at| row.cell(*at)));
    let (points, commas): (Vec<Decimal>, Vec<Decimal>) =
        cells.filter_map(numerals::decimal_shown).partition(|mark| *mark == Decimal::Point);
    match (points.len(), commas.len()) {
        (0, 0) => (header.separator == Separator::Comma).then_some(Decimal::Point),
        (points, commas) => Some(if commas > points { Decimal::Comma } else { Decimal::Point }),
    }
}
