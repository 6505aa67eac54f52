//! A table with a row for each thing.

mod joining;

use std::collections::HashMap;

use super::bind;
use super::bind::leftovers::not_in_project;
use super::body::{self, Values};
use super::column::{Kind, Need, TableColumn};
use super::header::vocabulary::Vocabulary;
use super::keys::{Mapping, TableKeys};
use super::names::Names;
use super::part::Part;
use super::source::origin::{Capped, Origin, RowId, quoted};
use crate::base::error::Problem;
use crate::base::input::Inputs;
use crate::base::text::text;

/// Rows past this are a history, which has its own reader.
const MAX_ROWS: usize = 10_000_000;

pub struct Table {
    origins: Vec<Origin>,
    columns: Vec<Filled>,
}

struct Filled {
    column: TableColumn,
    values: Values,
    rows: Vec<RowId>,
    /// By part: the column of the file.
    cells: HashMap<u32, usize>,
}

/// Files with the same columns are read one below the other. Files with different columns are read
/// side by side: matched by the first of `columns` if that is a label which both have, else row by row.
pub fn read(inputs: &Inputs, keys: &TableKeys, columns: &[TableColumn], problems: &mut Vec<Problem>) -> Option<Table> {
    let (vocabulary, mappings) = (Vocabulary::new(columns.to_vec(), None), keys.parts());
    let read_part = |(index, mapping): (usize, &std::borrow::Cow<Mapping>)| {
        let part = Part::open(inputs, mapping, &vocabulary).map_err(|problem| problems.push(problem)).ok()?;
        read_part(part, index as u32, mappings.len() > 1, problems)
    };
    let parts: Vec<Option<(Origin, Vec<Filled>)>> = mappings.iter().enumerate().map(read_part).collect();
    let (origins, parts): (Vec<Origin>, Vec<Vec<Filled>>) = parts.into_iter().collect::<Option<_>>()?;
    let key = columns.first().filter(|column| column.kind == Kind::Label);
    let mut table = Table { origins, columns: Vec::new() };
    let joined =
        table.stack(parts, key).and_then(|stacks| stacks.into_iter().try_for_each(|stack| table.join(stack, key)));
    joined.map_err(|problem| problems.push(problem)).ok()?;
    let missing = columns.iter().filter(|column| column.need == Need::Required && table.filled(column).is_none());
    let missing: Vec<Problem> = missing.map(|column| table.whole(bind::lacks(column))).collect();
    let is_complete = missing.is_empty();
    problems.extend(missing);
    is_complete.then_some(table)
}

fn read_part(part: Part, index: u32, is_partial: bool, problems: &mut Vec<Problem>) -> Option<(Origin, Vec<Filled>)> {
    let (origin, binding) = (part.origin().clone(), part.bind(is_partial, problems)?);
    let empty = |field: &super::bind::field::Field| Filled {
        column: field.target.column,
        values: Values::empty(field.target.column.kind),
        rows: Vec::new(),
        cells: field.first_cell().map(|cell| (index, cell)).into_iter().collect(),
    };
    let (mut columns, mut count): (Vec<Filled>, usize) = (binding.fields.iter().map(empty).collect(), 0);
    part.read(&binding, problems, |batch, _| {
        count += batch.lines.len();
        for (filled, values) in columns.iter_mut().zip(batch.values).filter(|_| count <= MAX_ROWS) {
            filled.append(values, batch.lines.iter().map(|line| RowId { part: index, line: *line }));
        }
    })?;
    if count > MAX_ROWS {
        let cause = text!(
            "the table has {count} rows, over the limit of {MAX_ROWS}",
            "表が {count} 行あり、上限の {MAX_ROWS} 行を超えています"
        );
        problems.push(origin.whole(Problem::new(
            cause,
            text!(
                "check that this is the file you meant, or choose its `rows`",
                "ファイルの指定を確認するか、`rows` で読み込む行を絞ってください"
            ),
        )));
        return None;
    }
    Some((origin, columns))
}

impl Filled {
    fn append(&mut self, values: Values, rows: impl IntoIterator<Item = RowId>) {
        self.rows.extend(rows);
        match (&mut self.values, values) {
            (Values::Numbers(all), Values::Numbers(more)) => all.extend(more),
            (Values::Labels(all), Values::Labels(more)) => all.extend(more),
            _ => {}
        }
    }
}

fn find<'a>(columns: &'a [Filled], column: &TableColumn) -> Option<&'a Filled> {
    columns.iter().find(|filled| filled.column == *column)
}

fn rows_of(columns: &[Filled]) -> &[RowId] {
    columns.first().map_or(&[], |filled| &filled.rows)
}

impl Table {
    pub fn len(&self) -> usize {
        rows_of(&self.columns).len()
    }

    /// NaN stands for an empty cell of an optional column, and for a cell that is already reported.
    pub fn numbers(&self, column: &TableColumn) -> Option<&[f64]> {
        self.filled(column).map(|filled| filled.values.numbers())
    }

    pub fn labels(&self, column: &TableColumn) -> Option<&[String]> {
        self.filled(column).map(|filled| filled.values.labels())
    }

    /// `None` where the cell is empty or its column absent.
    pub fn number(&self, row: usize, column: &TableColumn) -> Option<f64> {
        self.numbers(column)?.get(row).copied().filter(|number| !number.is_nan())
    }

    /// `None` where the cell is empty or its column absent.
    pub fn label(&self, row: usize, column: &TableColumn) -> Option<&str> {
        self.labels(column)?.get(row).map(String::as_str).filter(|label| !label.is_empty())
    }

    pub fn has(&self, column: &TableColumn) -> bool {
        self.filled(column).is_some()
    }

    /// Whether the cell is no number for a reason that is already reported, rather than empty.
    pub fn is_faulty(&self, row: usize, column: &TableColumn) -> bool {
        self.numbers(column).and_then(|numbers| numbers.get(row)).is_some_and(|number| body::is_faulty(*number))
    }

    /// Places a problem at a cell, or at its row if the table has no such column.
    pub fn locate(&self, row: usize, column: &TableColumn, problem: Problem) -> Problem {
        let filled = self.filled(column);
        match filled.map_or(rows_of(&self.columns), |filled| &filled.rows).get(row) {
            Some(id) => {
                let cell = filled.and_then(|filled| filled.cells.get(&id.part)).copied();
                self.origin(*id).at(id.line as usize, cell, problem)
            }
            None => self.whole(problem),
        }
    }

    /// The first file's name, without its folder.
    pub fn file_name(&self) -> String {
        self.origins.first().map(Origin::file_name).unwrap_or_default()
    }

    /// Places a problem with the table as a whole.
    pub fn whole(&self, problem: Problem) -> Problem {
        self.origins.iter().take(1).fold(problem, |problem, origin| origin.whole(problem))
    }

    /// The rows whose label is not in an earlier row; the others are reported.
    pub fn distinct_rows(&self, column: &TableColumn, problems: &mut Vec<Problem>) -> Vec<usize> {
        let (mut first_of, mut problems) = (HashMap::new(), Capped::new(problems));
        let is_first = |row: &usize| {
            let Some(name) = self.label(*row, column) else { return false };
            let first = *first_of.entry(name).or_insert(*row);
            if first != *row {
                problems.add(|| self.repeated(column, name, first, *row));
            }
            first == *row
        };
        (0..self.len()).filter(is_first).collect()
    }

    /// For each of `names`, the row that has it. Reports other names, unless `ignored`, and repeated ones.
    pub fn row_of_each(
        &self,
        column: &TableColumn,
        names: &[&str],
        ignored: &[String],
        problems: &mut Vec<Problem>,
    ) -> Vec<Option<usize>> {
        let known = Names::new(names.iter().copied().chain(ignored.iter().map(String::as_str)));
        let (mut rows, mut problems) = (vec![None; names.len()], Capped::new(problems));
        for (row, name) in (0..self.len()).filter_map(|row| Some((row, self.label(row, column)?))) {
            match known.find(name).map(|index| rows.get_mut(index)) {
                None => problems.add(|| self.locate(row, column, not_in_project(column, name, names))),
                Some(Some(Some(first))) => problems.add(|| self.repeated(column, name, *first, row)),
                Some(Some(free)) => *free = Some(row),
                Some(None) => {}
            }
        }
        rows
    }

    fn repeated(&self, column: &TableColumn, name: &str, first: usize, row: usize) -> Problem {
        let rows = self.filled(column).map_or(&[][..], |filled| &filled.rows);
        let earlier = self.origin(rows[first]).line_seen_from(self.origin(rows[row]), rows[first].line as usize);
        let cause = text!(
            "the {noun} {name} is repeated; it is also on {earlier}",
            "{noun} {name} が重複しています（{earlier}にもあります）",
            noun = column.noun(),
            name = quoted(name),
            earlier
        );
        let fix = text!(
            "give each its own name and one row; to pick one load case, give `{{file: …, filter: {{COLUMN: VALUE}}}}`",
            "名前が重複しないようにし、1 つにつき 1 行としてください。荷重ケースを 1 つ選ぶには `{{file: …, filter: {{列名: 値}}}}` を指定します"
        );
        self.locate(row, column, Problem::new(cause, fix))
    }

    fn filled(&self, column: &TableColumn) -> Option<&Filled> {
        find(&self.columns, column)
    }

    fn origin(&self, row: RowId) -> &Origin {
        &self.origins[row.part as usize]
    }
}
