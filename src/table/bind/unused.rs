//! Numbers that a table holds but that are not read, where they could hide a failure.

use super::field::Field;
use super::{Binder, Binding};
use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::table::body::cell;
use crate::table::column::{Need, TableColumn};
use crate::table::header::Header;
use crate::table::header::heading::Heading;
use crate::table::header::qualifiers::{Qualified, Side};
use crate::table::names::fold;
use crate::table::source::origin::{Capped, Subject, quoted};
use crate::table::source::split::Row;

/// So many columns are compared, and so many of them named.
const MAX_SUSPECTS: usize = 1000;
const MAX_NOTICES: usize = 20;

/// An unused column that may hold values of `key`.
pub struct Rival {
    at: usize,
    key: &'static str,
}

/// A column of numbers that is read.
struct Read<'a> {
    field: &'a Field,
    name: Qualified,
}

/// Refuses the other sign or end of a column that is read, unless the mapping chose between them.
/// Gives the columns that are less certain.
pub fn rivals(binder: &Binder, binding: &Binding, suspects: &[usize], problems: &mut Vec<Problem>) -> Vec<Rival> {
    let axis = binder.vocabulary.subjects.as_ref().map(|subjects| subjects.axis);
    let is_value = |field: &&Field| field.target.column.quantity().is_some() && Some(field.target.column) != axis;
    let values: Vec<&Field> = binding.fields.iter().filter(is_value).collect();
    let read = values.iter().filter(|field| !field.target.is_spread()).flat_map(|field| {
        field.feed.cells().iter().map(|at| Read { field, name: Qualified::of(&binder.header.headings[*at].name()) })
    });
    let read: Vec<Read> = read.collect();
    let (mut rivals, mut problems) = (Vec::new(), Capped::new(problems));
    for at in suspects.iter().copied().filter(|at| binder.header.holds_numbers(*at)).take(MAX_SUSPECTS) {
        let heading = &binder.header.headings[at];
        let name = Qualified::of(&heading.name());
        let unit = heading.unit.as_deref();
        let fits = |column: TableColumn| unit.is_none() || column.fits(unit);
        let named = binder.vocabulary.column(&name.stem, unit);
        let is_same = |read: &&Read| {
            let column = read.field.target.column;
            fits(column) && !name.stem.is_empty() && (named == Some(column) || name.stem == read.name.stem)
        };
        let same: Vec<&Read> = read.iter().filter(is_same).collect();
        let on_left = values.iter().find(|field| field.feed.cells().iter().any(|cell| cell + 1 == at));
        let is_lower = name.sides.contains(&Side::Lower);
        let column = match same.first().map(|read| read.field) {
            Some(field) if same.iter().all(|read| read.name.sides != name.sides) && !field.is_mapped => {
                problems.add(|| (binder.place)(Some(at), second_column(heading, at, field)));
                None
            }
            Some(field) => {
                let is_chosen = field.is_mapped && same.iter().any(|read| read.name.sides == name.sides);
                (!is_chosen).then_some(field.target.column)
            }
            // A name that is merged over two columns heads only the first; `min` or `δmin` may head the second.
            None if heading.tiers.is_empty() || (is_lower && is_symbol(&name.stem)) => {
                on_left.map(|field| field.target.column).filter(|column| fits(*column))
            }
            None => named
                .filter(|column| is_lower && column.need == Need::Alternative)
                .or_else(|| absent_lookalike(binder, binding, heading)),
        };
        rivals.extend(column.map(|column| Rival { at, key: column.key }));
    }
    rivals
}

/// Or nothing at all. `負担率` is no negative `担率`.
fn is_symbol(stem: &str) -> bool {
    stem.chars().count() <= 2 && stem.chars().all(|c| c < '\u{3000}')
}

/// `BRB shear (kN)`, in a table without a damper shear.
fn absent_lookalike(binder: &Binder, binding: &Binding, heading: &Heading) -> Option<TableColumn> {
    let (name, unit) = (fold(&heading.name()), heading.unit.as_deref().or(binder.mapping.unit.as_deref()));
    let hints = |word: &&str| word.len() > 1 && name.contains(&fold(word));
    let is_like = |column: &&TableColumn| {
        column.need == Need::Optional
            && column.fits(unit)
            && column.likely_names.iter().any(hints)
            && binding.fields.iter().all(|field| field.target.column != **column)
    };
    binder.vocabulary.columns.iter().find(is_like).copied()
}

fn second_column(heading: &Heading, at: usize, field: &Field) -> Problem {
    let (key, first, second) = (field.target.column.key, field.first_cell().map_or(0, |at| at + 1), at + 1);
    Problem::new(
        format!("the column {} holds a second `{key}`, beside {}", quoted(&heading.name()), quoted(&field.name)),
        format!(
            "for the larger magnitude of two peaks, give `{{file: …, columns: {{{key}: {{largest: [{first}, {second}]}}}}}}`; to add two parts, `sum` in its place; to leave it out, `ignore_columns: [{second}]`"
        ),
    )
}

pub fn of_columns(file: &Subject, header: &Header, rivals: &[Rival]) -> Vec<Notice> {
    let notice = |Rival { at, key }: &Rival| {
        let (number, name) = (at + 1, quoted(&Field::name_of(&header.headings, *at)));
        let message = text!(
            "In {file}, column {number} ({name}) is not read, but may hold values of `{key}`. Map it under `columns`, or give `ignore_columns: [{number}]`.",
            "{file} の {number} 列目（{name}）は読み込んでいませんが、{key} の値である可能性があります。columns で指定するか、ignore_columns: [{number}] で除いてください。"
        );
        Notice::doubt(NoticeKind::UnusedColumn, &[&file.id, &number.to_string()], message)
    };
    rivals.iter().take(MAX_NOTICES).map(notice).collect()
}

/// Whether a row has a number wherever the table's rows need one.
pub fn looks_like_data(row: &Row, binding: &Binding) -> bool {
    let needed = binding.fields.iter().filter(|field| field.target.column.need != Need::Optional);
    let mut cells =
        needed.filter(|field| field.target.column.quantity().is_some()).flat_map(|f| f.feed.cells()).peekable();
    cells.peek().is_some() && cells.all(|at| cell::is_numeric(row.cell(*at)))
}

pub fn above_header(file: &Subject, header: &Header, binding: &Binding) -> Option<Notice> {
    let width = header.sample.first()?.filled().count();
    let line = header.preamble.iter().find(|row| row.filled().count() == width && looks_like_data(row, binding))?.line;
    let message = text!(
        "In {file}, line {line} looks like a row of the table, but stands above it and is not read. Move it into the table, or say where that begins with `header_rows` or `rows`.",
        "{file} の {line} 行目は表の行に見えますが、表より上にあるため読み込んでいません。表の中に移すか、header_rows または rows で表の位置を指定してください。"
    );
    Some(Notice::doubt(NoticeKind::RowsAboveTable, &[&file.id], message))
}

pub fn commented_out(file: &Subject, line: usize) -> Notice {
    let message = text!(
        "In {file}, rows of numbers such as line {line} start with a comment mark, and are not read.",
        "{file} の {line} 行目など、コメント記号で始まる数値の行は読み込んでいません。"
    );
    Notice::new(NoticeKind::RowsCommentedOut, &[&file.id], message)
}
