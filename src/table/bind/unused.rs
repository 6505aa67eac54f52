//! Numbers that a table holds but that are not read, where they could hide a failure.

use super::field::{Feed, Field};
use super::{Binder, Binding, likeness};
use crate::base::delimited::Row;
use crate::base::delimited::numerals;
use crate::table::column::{Need, TableColumn};
use crate::table::columns::{CUMULATIVE_DUCTILITY, DRIFT, DRIFT_ANGLE, DUCTILITY, ROTATION};
use crate::table::header::Header;
use crate::table::header::heading::Heading;
use crate::table::header::qualifiers::{Qualified, Side};
use crate::table::names::fold;

/// At most this many unused columns are examined.
const MAX_SUSPECTS: usize = 1000;

/// An unused column that may hold values of `column`.
pub struct Rival {
    pub at: usize,
    pub column: TableColumn,
    /// The column that is read, if this one holds its other sign or the member's other end.
    pub counterpart: Option<usize>,
    /// The larger magnitude of the two is used.
    pub is_compared: bool,
}

/// A column of numbers that is read.
struct Read<'a> {
    field: &'a Field,
    name: Qualified,
}

/// The unused columns that may hold values which the table is read for.
pub fn rivals(binder: &Binder, binding: &Binding, suspects: &[usize]) -> Vec<Rival> {
    let axis = binder.vocabulary.subjects.as_ref().map(|subjects| subjects.axis);
    let is_value = |field: &&Field| field.target.column.quantity().is_some() && Some(field.target.column) != axis;
    let values: Vec<&Field> = binding.fields.iter().filter(is_value).collect();
    let read = values.iter().filter(|field| !field.target.is_spread()).flat_map(|field| {
        field.feed.cells().iter().map(|at| Read { field, name: Qualified::of(&binder.header.headings[*at].name()) })
    });
    let read: Vec<Read> = read.collect();
    let is_absent = |column: &&TableColumn| binding.fields.iter().all(|field| field.target.column != **column);
    let absent: Vec<&TableColumn> = binder.vocabulary.columns.iter().filter(is_absent).collect();
    let hinted = |at: usize| absent.iter().find(|column| likeness::hints_at(&binder.header.headings[at], column));
    let is_suspect = |at: &usize| binder.header.holds_numbers(*at) || hinted(*at).is_some();
    let mut rivals = Vec::new();
    for at in suspects.iter().copied().filter(is_suspect).take(MAX_SUSPECTS) {
        let heading = &binder.header.headings[at];
        let mut counterpart = None;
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
            _ if hinted(at).is_some() => hinted(at).map(|column| **column),
            Some(field) if same.iter().all(|read| read.name.sides != name.sides) && !field.is_mapped => {
                counterpart = field.first_cell();
                Some(field.target.column)
            }
            Some(field) => {
                let is_chosen = field.is_mapped && same.iter().any(|read| read.name.sides == name.sides);
                (!is_chosen).then_some(field.target.column)
            }
            // A name that is merged over two columns heads only the first; `min` or `δmin` may head the second.
            None if heading.tiers.is_empty() || (is_lower && is_symbol(&name.stem)) || name.is_bare_direction() => {
                on_left.map(|field| field.target.column).filter(|column| fits(*column))
            }
            None => named
                .filter(|column| is_lower && column.need == Need::Alternative)
                .or_else(|| lookalike(binder, &absent, heading)),
        };
        rivals.extend(column.map(|column| Rival { at, column, counterpart, is_compared: false }));
    }
    rivals
}

/// Where peaks stand in two columns, such as `max ductility` and `min ductility`, the larger magnitude is used, so that
/// a failure shows. The warning stays, since the two may instead be parts of a sum.
pub fn take_larger_peaks(binder: &Binder, binding: &mut Binding) {
    let header = binder.header;
    let is_peak = |field: &Field| {
        [DUCTILITY, CUMULATIVE_DUCTILITY, ROTATION, DRIFT, DRIFT_ANGLE].contains(&field.target.column)
            && binder.vocabulary.subjects.is_none()
    };
    for rival in &mut binding.rivals {
        let Some(first) = rival.counterpart else { continue };
        let field = binding.fields.iter_mut().find(|field| field.first_cell() == Some(first) && is_peak(field));
        let is_alike = header.headings[first].unit == header.headings[rival.at].unit
            && header.sample.iter().all(|row| numerals::is_numeric(row.cell(rival.at)));
        if let Some(field) = field.filter(|field| is_alike && (field.takes_largest || field.feed.cells().len() == 1)) {
            field.feed = Feed::Cells([field.feed.cells(), &[rival.at]].concat());
            field.name = format!("{} | {}", field.name, Field::name_of(&header.headings, rival.at));
            (field.takes_largest, rival.is_compared) = (true, true);
            binding.unused.retain(|at| *at != rival.at);
        }
    }
}

/// The column of cumulative ductility, if its heading says that it holds one sign alone. Both signs must be added.
pub fn one_sided_sum(header: &Header, binding: &Binding) -> Option<usize> {
    let field = binding.fields.iter().find(|field| field.target.column == CUMULATIVE_DUCTILITY && !field.is_mapped)?;
    let name = header.headings[field.first_cell()?].cells.join(" ").to_lowercase();
    let has_sign = ["+", "＋", "正", "負", "pos", "neg"].iter().any(|sign| name.contains(sign));
    (has_sign && !name.contains("正負") && !name.contains("+-") && !name.contains("+/-")).then_some(field.first_cell()?)
}

/// Whether a name is empty, or a short symbol such as `δ`. This keeps `負担率` from reading as a negative `担率`.
fn is_symbol(stem: &str) -> bool {
    stem.chars().count() <= 2 && stem.chars().all(|c| c < '\u{3000}')
}

/// The optional column among the `absent` that has one of its likely names within this heading.
fn lookalike(binder: &Binder, absent: &[&TableColumn], heading: &Heading) -> Option<TableColumn> {
    let (name, unit) = (fold(&heading.name()), heading.unit.as_deref().or(binder.mapping.unit.as_deref()));
    let hints = |word: &&str| word.len() > 1 && name.contains(&fold(word));
    let is_like = |column: &TableColumn| {
        column.need == Need::Optional && column.fits(unit) && column.likely_names.iter().any(hints)
    };
    absent.iter().map(|column| **column).find(is_like)
}

/// Whether a row has a number wherever the table's rows need one.
pub fn looks_like_data(row: &Row, binding: &Binding) -> bool {
    let needed = binding.fields.iter().filter(|field| field.target.column.needs_every_cell());
    let mut cells =
        needed.filter(|field| field.target.column.quantity().is_some()).flat_map(|f| f.feed.cells()).peekable();
    cells.peek().is_some() && cells.all(|at| numerals::is_numeric(row.cell(*at)))
}
