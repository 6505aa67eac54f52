//! Which of a file's columns holds what, and in which unit.

pub mod field;
pub mod leftovers;
mod likeness;
mod mapped;
mod missing;
pub mod unused;

use std::collections::{HashMap, HashSet};
use std::slice;

use super::cell;
use super::column::{Kind, Need, TableColumn};
use super::columns;
use super::header::Header;
use super::header::heading::Heading;
use super::header::vocabulary::{Target, Vocabulary};
use super::keys::{ColumnName, Mapping};
use super::source::origin::{Capped, quoted};
use crate::base::error::{Problem, choose_from};
use crate::base::number::Decimal;
use crate::base::text::{Text, text};
use crate::base::units::Quantity;
use field::{Feed, Field};
use mapped::Finder;
pub use missing::lacks;
use unused::Rival;

/// When a needed column is missing, at most this many unknown ones are searched for a misspelling of it.
const MAX_SUSPECTS: usize = 1000;

/// A column that a filter looks at, and the values that pass.
pub struct Filter {
    pub column: usize,
    pub name: String,
    pub values: Vec<String>,
}

pub struct Binding {
    pub fields: Vec<Field>,
    pub filters: Vec<Filter>,
    /// The columns that are not read, and have a name or numbers under a header.
    pub unused: Vec<usize>,
    pub rivals: Vec<Rival>,
}

impl Binding {
    /// The field of a column that is not split by subject or step.
    pub fn position(&self, column: &TableColumn) -> Option<usize> {
        self.fields.iter().position(|field| field.target == Target::of(*column, None))
    }
}

/// Places a problem at a column of the header, or at the header as a whole.
pub type Report<'a> = dyn Fn(Option<usize>, Problem) -> Problem + 'a;

pub struct Binder<'a> {
    pub header: &'a Header,
    pub mapping: &'a Mapping,
    pub vocabulary: &'a Vocabulary<'a>,
    /// Other files hold more of the table, so this one need not have every column.
    pub is_partial: bool,
    pub place: &'a Report<'a>,
}

impl Binder<'_> {
    /// `None` if the rows cannot be read for lack of a column. Other problems let reading go on.
    pub fn bind(&self, problems: &mut Vec<Problem>) -> Option<Binding> {
        let before = problems.len();
        let values = self.values().map_err(|problem| problems.push((self.place)(None, problem))).ok()?;
        let (mut binding, passed_over) = self.as_mapped(values, problems);
        if problems.len() > before {
            return None;
        }
        let mut taken: HashSet<usize> = binding.fields.iter().flat_map(|field| field.feed.cells()).copied().collect();
        taken.extend(&passed_over);
        self.add_recognised(&mut binding, &taken, values);
        self.settle_layout(&mut binding, &taken, values);
        let is_unambiguous = self.refuse_twins(&mut binding, problems);
        let read: HashSet<usize> = binding.fields.iter().flat_map(|field| field.feed.cells()).copied().collect();
        let is_unused = |at: &usize| !read.contains(at) && binding.filters.iter().all(|filter| filter.column != *at);
        binding.unused = (0..self.header.headings.len()).filter(is_unused).collect();
        let has_header = !self.header.rows.is_empty();
        binding
            .unused
            .retain(|at| !self.header.headings[*at].cells.is_empty() || (has_header && self.header.holds_numbers(*at)));
        let missing = self.missing(&binding);
        let most = if missing.is_empty() { usize::MAX } else { MAX_SUSPECTS };
        let suspects: Vec<usize> =
            binding.unused.iter().copied().filter(|at| !passed_over.contains(at)).take(most).collect();
        let explained = leftovers::refuse_suspects(self, &binding, &suspects, problems);
        if problems.len() == before {
            binding.rivals = unused::rivals(self, &binding, &suspects);
            unused::take_larger_peaks(self, &mut binding);
        }
        for field in binding.fields.iter_mut().filter(|field| field.unit_text.is_none()) {
            let is_angle = field.target.column.quantity() == Some(Quantity::Angle);
            field.has_own_units = is_angle && field.first_cell().is_some_and(|at| self.header.holds_proportions(at));
        }
        self.refuse_units(&binding, problems);
        problems.extend(missing.iter().filter(|column| !explained.contains(column)).map(|column| self.lacks(column)));
        // Without any way to give the value, reading the rows would only repeat that error.
        let lacks_value = explained.iter().any(|column| column.need == Need::Alternative);
        (missing.is_empty() && is_unambiguous && !lacks_value).then_some(binding)
    }

    fn values(&self) -> Result<Option<TableColumn>, Problem> {
        let Some(name) = &self.mapping.values else { return Ok(None) };
        let values = self.vocabulary.subjects.as_ref().map_or(&[][..], |subjects| subjects.values);
        let column =
            self.vocabulary.column(name, self.mapping.unit.as_deref()).filter(|column| values.contains(column));
        let fix = || choose_from(name, values.iter().map(|value| value.key));
        column.map(Some).ok_or_else(|| {
            Problem::new(
                text!(
                    "`values: {name}` is nothing that this table holds",
                    "`values: {name}` は、この表で扱う値ではありません"
                ),
                fix(),
            )
        })
    }

    /// What the mapping says, and the columns that it passes over.
    fn as_mapped(&self, values: Option<TableColumn>, problems: &mut Vec<Problem>) -> (Binding, HashSet<usize>) {
        let mapping = self.mapping;
        let names_columns =
            !(mapping.columns.is_empty() && mapping.filter.is_empty() && mapping.ignore_columns.is_empty());
        let finder = Finder::new(if names_columns { &self.header.headings } else { &[] });
        let mut problems = Capped::new(problems);
        let mut note = |problem| problems.add(|| (self.place)(None, problem));
        let unit = mapping.unit.as_deref();
        if let Some(unit) = unit.filter(|unit| !self.vocabulary.columns.iter().any(|column| column.fits(Some(unit)))) {
            note(Problem::new(
                text!(
                    "`unit: {unit}` fits no column of this table",
                    "`unit: {unit}` は、この表のどの列の単位にも該当しません"
                ),
                text!("correct it, or remove it", "修正するか、削除してください"),
            ));
        }
        let field = |(key, keys): (&String, _)| mapped::field(key, keys, &finder, self.vocabulary, values, unit);
        let fields = mapping.columns.iter().map(field).filter_map(|field| field.map_err(&mut note).ok()).collect();
        let filters = mapping.filter.iter().filter_map(|(name, choice)| {
            let column = finder.one(&ColumnName::Name(name.clone())).map_err(&mut note).ok()?;
            Some(Filter { column, name: name.clone(), values: choice.values().to_vec() })
        });
        let binding = Binding { fields, filters: filters.collect(), unused: Vec::new(), rivals: Vec::new() };
        let passed_over = mapping.ignore_columns.iter().filter_map(|name| finder.all(name).map_err(&mut note).ok());
        (binding, passed_over.flatten().collect())
    }

    fn add_recognised(&self, binding: &mut Binding, taken: &HashSet<usize>, values: Option<TableColumn>) {
        let mapped: HashSet<_> = binding.fields.iter().map(|field| identity(field.target)).collect();
        let recognised = |(at, heading): (usize, &Heading)| {
            let unit = heading.unit.as_deref().or(self.mapping.unit.as_deref());
            Some((at, self.as_angle(self.vocabulary.recognise(heading, unit, values)?, at)))
        };
        let free = self.header.headings.iter().enumerate().filter(|(at, _)| !taken.contains(at));
        let targets: Vec<(usize, Target)> = free.filter_map(recognised).collect();
        let found: HashSet<_> = targets.iter().map(|(_, target)| identity(*target)).collect();
        // Of the ways to give a value, the mapped one is read, or else the preferred one.
        let mut witnesses = HashSet::new();
        let as_read = |(at, target): (usize, Target)| {
            let ways = [&columns::DRIFTS, &columns::DUCTILITIES].into_iter().find(|ways| ways.contains(&target.column));
            let ways = ways
                .filter(|_| target.column.need == Need::Alternative)
                .map_or(slice::from_ref(&target.column), |ways| ways);
            let is_in =
                |set: &HashSet<_>, way: &TableColumn| set.contains(&identity(Target { column: *way, ..target }));
            if ways.iter().any(|way| is_in(&mapped, way)) {
                return None;
            } else if ways.iter().find(|way| is_in(&found, way)) == Some(&target.column) {
                return Some(self.field(target, at));
            }
            let column = TableColumn { need: Need::Witness, ..target.column };
            let witness = self.field(Target { column, ..target }, at);
            (self.can_confirm(&witness, at) && witnesses.insert(identity(target))).then_some(witness)
        };
        binding.fields.extend(targets.into_iter().filter_map(as_read));
    }

    /// Angles beside drifts, and rotations beside ductilities, are read too, so that the two can be compared.
    fn can_confirm(&self, field: &Field, at: usize) -> bool {
        [columns::DRIFT_ANGLE, columns::ROTATION].contains(&field.target.column)
            && (field.unit.is_some() || (field.unit_text.is_none() && self.header.holds_proportions(at)))
            && self.header.holds_numbers(at)
    }

    fn field(&self, target: Target, at: usize) -> Field {
        let (headings, fallback) = (&self.header.headings, self.mapping.unit.as_deref());
        Field::new(target, Feed::Cells(vec![at]), Field::name_of(headings, at), headings[at].unit.as_deref(), fallback)
    }

    /// A drift that is written `1/200` is an angle.
    fn as_angle(&self, target: Target, at: usize) -> Target {
        let is_drift = target.column == columns::DRIFT && self.header.headings[at].unit.is_none();
        let angle = self.vocabulary.columns.iter().find(|column| **column == columns::DRIFT_ANGLE);
        angle
            .filter(|_| is_drift && self.header.holds_proportions(at))
            .map_or(target, |angle| Target { column: *angle, ..target })
    }

    /// A series has its subjects either down a column or along the header, and likewise its steps.
    fn settle_layout(&self, binding: &mut Binding, taken: &HashSet<usize>, values: Option<TableColumn>) {
        let Some(subjects) = &self.vocabulary.subjects else { return };
        let listing = binding.position(&subjects.column).map(|field| binding.fields[field].feed.clone());
        let is_wide = listing.is_none() && binding.fields.iter().any(|field| field.target.subject.is_some());
        binding.fields.retain(|Field { target, .. }| match target.subject {
            Some(subject) => is_wide && subject < subjects.wanted,
            None => !is_wide || target.column == subjects.axis,
        });
        if binding.position(&subjects.axis).is_some() || subjects.axis.kind != Kind::Whole {
            return;
        }
        if matches!(listing, Some(Feed::Cells(_))) {
            for (at, heading) in self.header.headings.iter().enumerate().filter(|(at, _)| !taken.contains(at)) {
                binding
                    .fields
                    .extend(self.at_step(heading, &subjects.axis, values).map(|target| self.field(target, at)));
            }
        } else if self.header.rows.is_empty() {
            let (target, feed) = (Target::of(subjects.axis, None), Feed::Count { start: 1.0, every: 1.0 });
            binding.fields.insert(0, Field::new(target, feed, "1, 2, …".into(), None, None));
        }
    }

    /// A column that only a step heads: `12`, or `step 12 (mm)`.
    fn at_step(&self, heading: &Heading, axis: &TableColumn, values: Option<TableColumn>) -> Option<Target> {
        let step = cell::value(&heading.name(), axis, Some(1.0), Some(Decimal::Point)).ok()?;
        let unit = heading.unit.as_deref().or(self.mapping.unit.as_deref());
        Some(Target {
            column: values.or_else(|| self.vocabulary.implied(unit))?,
            subject: None,
            step: Some(step as i64),
        })
    }

    /// Reports columns that read as the same value, and keeps the first. Gives `true` if there are none.
    fn refuse_twins(&self, binding: &mut Binding, problems: &mut Vec<Problem>) -> bool {
        let count = binding.fields.len();
        let (mut first_of, mut problems) = (HashMap::new(), Capped::new(problems));
        binding.fields.retain(|field| {
            let described =
                |field: &Field| format!("{} {}", field.first_cell().map_or(0, |at| at + 1), quoted(&field.name));
            let Some(first) = first_of.insert(identity(field.target), described(field)) else { return true };
            let key = self.key_of(field.target);
            let cause = text!(
                "columns {first} and {second} both read as `{key}`",
                "列 {first} と列 {second} が、どちらも `{key}` に該当します",
                second = described(field)
            );
            let combination = if field.target.column == columns::END {
                text!(
                    "; if they make the name together, give `end: {{join: [N, M]}}`",
                    "。2 列を合わせて名前になる場合は `end: {{join: [N, M]}}` とします"
                )
            } else if self.vocabulary.subjects.is_none() && field.target.column.quantity().is_some() {
                text!(
                    "; if they are the peaks of both signs, give `{key}: {{largest: [N, M]}}`",
                    "。正負それぞれの最大値であれば `{key}: {{largest: [N, M]}}` とします"
                )
            } else {
                Text::default()
            };
            let fix = text!(
                "remove one, or choose by its number: `{{file: …, columns: {{{key}: N}}}}`{combination}",
                "一方を削除するか、`{{file: …, columns: {{{key}: N}}}}` のように列番号で指定してください{combination}",
                combination
            );
            problems.add(|| (self.place)(field.first_cell(), Problem::new(cause, fix)));
            false
        });
        binding.fields.len() == count
    }

    /// The key of `columns` that maps a target.
    pub fn key_of(&self, target: Target) -> String {
        let names = self.vocabulary.subjects.as_ref().map_or(&[][..], |subjects| subjects.names.all());
        match target.subject.and_then(|subject| names.get(subject)) {
            Some(name) => format!("{name} {}", target.column.key),
            None => target.column.key.into(),
        }
    }
}

fn identity(target: Target) -> (&'static str, Option<usize>, Option<i64>) {
    (target.column.key, target.subject, target.step)
}
