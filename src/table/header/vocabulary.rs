//! The words that a table's header is searched for.

use std::collections::{HashMap, HashSet};

use super::heading::{Heading, UNIT_RULES};
use crate::base::delimited::numerals;
use crate::table::column::{Kind, TableColumn};
use crate::table::keys::{ColumnKeys, ColumnName, Mapping};
use crate::table::names::{Names, fold};

/// Longer headings are sentences, and not worth taking apart.
const MAX_NAME_BYTES: usize = 160;

/// The stories or ends of a series, whose names may head columns.
pub struct Subjects<'a> {
    pub axis: TableColumn,
    pub column: TableColumn,
    pub values: &'a [TableColumn],
    /// The wanted ones, then the ignored ones.
    pub names: Names<'a>,
    pub wanted: usize,
}

impl Subjects<'_> {
    pub fn is_ignored(&self, name: &str) -> bool {
        self.names.all().len() > self.wanted && self.names.find(name).is_some_and(|index| index >= self.wanted)
    }
}

/// What a file's column holds: for a series, perhaps of one subject only, or at one step only.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub column: TableColumn,
    pub subject: Option<usize>,
    pub step: Option<i64>,
}

impl Target {
    pub fn of(column: TableColumn, subject: Option<usize>) -> Self {
        Self { column, subject, step: None }
    }

    /// One of many columns that hold the same value.
    pub fn is_spread(self) -> bool {
        self.subject.is_some() || self.step.is_some()
    }
}

pub struct Vocabulary<'a> {
    pub columns: Vec<TableColumn>,
    pub subjects: Option<Subjects<'a>>,
    by_name: HashMap<String, Vec<TableColumn>>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(columns: Vec<TableColumn>, subjects: Option<Subjects<'a>>) -> Self {
        let mut by_name: HashMap<String, Vec<TableColumn>> = HashMap::new();
        for column in &columns {
            column.names().for_each(|name| by_name.entry(fold(name)).or_default().push(*column));
        }
        Self { columns, subjects, by_name }
    }

    /// The column called `name`, or `peak name`, or `名前Q` with its symbol.
    pub fn column(&self, name: &str, unit: Option<&str>) -> Option<TableColumn> {
        let name = fold(name);
        let bare = ["maximum", "max", "peak", "最大"].iter().find_map(|word| name.strip_prefix(word)).unwrap_or(&name);
        let without_symbol =
            bare.trim_end_matches('i').strip_suffix(['q', 'δ', 'r', 'γ', 'μ', 'η', 'l', 'h', 'w', 'θ']);
        let japanese = without_symbol.filter(|rest| rest.ends_with(|c: char| c > '\u{3000}'));
        let named = [name.as_str(), bare].into_iter().chain(japanese).find_map(|name| self.by_name.get(name))?;
        // `T (kN·m)` is a torque, not a time in a wrong unit.
        let is_plain = unit.is_none() || name.len() > 1;
        named.iter().find(|column| column.fits(unit)).or(named.first().filter(|_| is_plain)).copied()
    }

    pub fn subject(&self, name: &str) -> Option<usize> {
        self.subjects.as_ref()?.names.find(name)
    }

    /// Each way to read `name` as a series' value beside something else: `1F drift`, `塑性率(2G1)`.
    pub fn value_and_rest<'n>(&self, name: &'n str, unit: Option<&str>) -> Vec<(TableColumn, &'n str)> {
        let Some(subjects) = self.subjects.as_ref().filter(|_| name.len() <= MAX_NAME_BYTES) else {
            return Vec::new();
        };
        let halves = name.char_indices().skip(1).map(|(at, _)| name.split_at(at));
        let read = |(value, rest): (&str, &'n str)| {
            let value = self.column(value, unit).filter(|column| subjects.values.contains(column))?;
            Some((value, rest.trim_matches(|c: char| c.is_whitespace() || "_:/.,()[]（）：の".contains(c))))
        };
        let mut readings: Vec<_> =
            halves.flat_map(|(left, right)| [(right, left), (left, right)]).filter_map(read).collect();
        // `1F damper shear` is the damper shear of 1F before it is the shear of `1F damper`.
        readings.sort_by_key(|(_, rest)| std::cmp::Reverse(rest.len()));
        readings
    }

    /// The value that a column holds if only a subject heads it.
    pub fn implied(&self, unit: Option<&str>) -> Option<TableColumn> {
        let values = || self.subjects.iter().flat_map(|subjects| subjects.values).filter(|value| !value.only_by_name);
        values().find(|value| value.fits(unit)).or_else(|| values().next()).copied()
    }

    /// `values` is what the mapping says of columns that only a subject heads.
    pub fn recognise(&self, heading: &Heading, unit: Option<&str>, values: Option<TableColumn>) -> Option<Target> {
        let names = heading.safe_names();
        let bare = names.iter().enumerate().filter(|(rank, _)| *rank == 0 || values.is_some());
        let bare = bare.filter_map(|(_, name)| self.subject(name)).next();
        let whole = |name: &String| Some(Target::of(self.column(name, unit)?, None));
        let of_subject = |name: &String| {
            let mut readings = self.value_and_rest(name, unit).into_iter();
            readings.find_map(|(value, rest)| Some(Target::of(value, Some(self.subject(rest)?))))
        };
        let implied = || Some(Target::of(values.or_else(|| self.implied(unit))?, Some(bare?)));
        // An end may be called `T` or `Beam`, but a lone name is far likelier to be a column's.
        let is_alone = heading.tiers.len() == 1 && bare.is_some();
        names.iter().find_map(|name| whole(name).or_else(|| of_subject(name).filter(|_| !is_alone))).or_else(implied)
    }
}

/// Tells the cells that belong to a header.
pub struct HeaderWords<'a> {
    vocabulary: &'a Vocabulary<'a>,
    mapped: HashSet<String>,
}

impl<'a> HeaderWords<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, mapping: &Mapping) -> Self {
        let references = mapping.columns.values().flat_map(|keys| match keys {
            ColumnKeys::Short(name) => vec![name],
            ColumnKeys::Full(source) => source
                .column
                .iter()
                .chain(source.sum.iter().chain(&source.largest).chain(&source.join).flatten())
                .collect(),
        });
        let names = references.filter_map(|reference| match reference {
            ColumnName::Name(name) => Some(name),
            ColumnName::Number(_) => None,
        });
        let mapped = names.chain(mapping.filter.keys()).filter(|name| !numerals::is_numeric(name));
        Self { vocabulary, mapped: mapped.map(|name| fold(name)).collect() }
    }

    /// A column's name, which no row of data holds.
    pub fn is_column(&self, cell: &str) -> bool {
        let named = |name: &str| self.mapped.contains(&fold(name)) || self.vocabulary.column(name, None).is_some();
        cell.len() <= MAX_NAME_BYTES && (named(cell) || UNIT_RULES.split(cell).is_some_and(|(name, _)| named(&name)))
    }

    pub fn is_label(&self, cell: &str) -> bool {
        self.vocabulary.column(cell, None).is_some_and(|column| column.kind == Kind::Label)
    }

    pub fn is_subject(&self, cell: &str) -> bool {
        self.vocabulary.subject(cell).is_some()
    }

    /// A subject's name, with or without a value's name or a unit.
    pub fn is_of_subject(&self, cell: &str) -> bool {
        let name = &*UNIT_RULES.split(cell).map_or(cell.into(), |(name, _)| name);
        self.is_subject(cell)
            || self.is_subject(name)
            || self.vocabulary.value_and_rest(name, None).iter().any(|(_, rest)| self.is_subject(rest))
    }
}
