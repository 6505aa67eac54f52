//! How a project names a table.

use std::borrow::Cow;
use std::fmt;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::delimited::Separator;
use crate::base::number::Decimal;

/// A table: a file's path, a mapping that says how to read a file, or a list of either.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum TableKeys {
    Several(#[schemars(length(min = 1, max = 10_000))] Vec<PartKeys>),
    One(PartKeys),
}

impl TableKeys {
    pub(super) fn parts(&self) -> Vec<Cow<'_, Mapping>> {
        match self {
            Self::Several(parts) => parts.iter().map(PartKeys::mapping).collect(),
            Self::One(part) => vec![part.mapping()],
        }
    }
}

/// One file of a table.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum PartKeys {
    Path(String),
    Mapped(Box<Mapping>),
}

impl PartKeys {
    fn mapping(&self) -> Cow<'_, Mapping> {
        match self {
            Self::Path(file) => Cow::Owned(Mapping { file: file.clone(), ..Mapping::default() }),
            Self::Mapped(mapping) => Cow::Borrowed(mapping),
        }
    }
}

/// How to read one file. `tsuriai inspect FILE` prints one to start from.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "TableMapping")]
pub struct Mapping {
    /// The path, relative to the project file.
    pub file: String,
    /// The workbook's sheet, if several have content.
    pub sheet: Option<String>,
    /// One of the tables in SS7's result CSV, as `tsuriai inspect` lists them.
    pub table_name: Option<String>,
    /// Such as `utf-8`, `cp932`, `euc-jp` or `windows-1252`, in place of the one that is detected.
    pub encoding: Option<String>,
    /// What stands between cells, in place of what is detected.
    pub separator: Option<Separator>,
    /// The decimal mark, in place of the one that is detected.
    pub decimal: Option<Decimal>,
    /// The lines that hold names and units, counted from 1; `[]` if there are none.
    #[schemars(length(max = 12), inner(range(min = 1, max = 100_000)))]
    pub header_rows: Option<Vec<usize>>,
    /// For each column that tsuriai needs (`drift`, or `1F drift`), where the file has it.
    #[serde(default)]
    pub columns: IndexMap<String, ColumnKeys>,
    /// What the columns hold that are headed only by a story or beam end, such as `plastic rotation`.
    pub values: Option<String>,
    /// The unit of the columns whose header has none.
    pub unit: Option<String>,
    /// Columns to pass over, although they look like one that is needed.
    #[serde(default)]
    pub ignore_columns: Vec<ColumnName>,
    /// Only rows with these values in these columns are read.
    #[serde(default)]
    pub filter: IndexMap<String, Choice>,
    /// The project's name for each name that the file spells otherwise.
    #[serde(default)]
    pub rename: IndexMap<String, String>,
    /// The lines of the file, or rows of the sheet, to read; counted from 1 with the header.
    pub rows: Option<Span>,
    /// The steps to read.
    pub steps: Option<Span>,
}

/// A column's number, counted from 1, or its name in the header.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum ColumnName {
    Number(#[schemars(range(min = 1))] usize),
    Name(String),
}

impl fmt::Display for ColumnName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => write!(f, "`{name}`"),
        }
    }
}

/// Where a column's values come from.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum ColumnKeys {
    Short(ColumnName),
    Full(ColumnSource),
}

/// One of `column`, `sum`, `largest`, `join`, `value` and `every`; or none, to give only a unit or a factor.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ColumnSource {
    /// The column that holds the values.
    pub column: Option<ColumnName>,
    /// Columns to add up.
    #[schemars(length(min = 1))]
    pub sum: Option<Vec<ColumnName>>,
    /// Columns of which the value of the largest magnitude counts, such as maxima and minima.
    #[schemars(length(min = 1))]
    pub largest: Option<Vec<ColumnName>>,
    /// Columns that make a name together, with `-` between them: `2G1` and `L` make `2G1-L`.
    #[schemars(length(min = 1))]
    pub join: Option<Vec<ColumnName>>,
    /// One value for every row.
    pub value: Option<String>,
    /// Counts the rows that are read, by this much for each.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub every: Option<f64>,
    /// With `every`, the value of the first row; by default, `every` itself.
    pub start: Option<f64>,
    /// The unit of the values in the file.
    pub unit: Option<String>,
    /// Multiplies each value: -1 turns reactions into a shear.
    pub factor: Option<f64>,
}

/// One value, or any of several.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "FilterValues")]
pub enum Choice {
    Any(Vec<String>),
    One(String),
}

impl Choice {
    pub fn values(&self) -> &[String] {
        match self {
            Self::Any(values) => values,
            Self::One(value) => std::slice::from_ref(value),
        }
    }
}

/// From one number to another, both included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "TableSpan")]
pub struct Span {
    /// The first; by default, the first that there is.
    #[schemars(range(min = 0))]
    pub from: Option<usize>,
    /// The last; by default, the last that there is.
    #[schemars(range(min = 0))]
    pub to: Option<usize>,
}

impl Span {
    pub fn contains(self, value: f64) -> bool {
        !(self.from.is_some_and(|from| value < from as f64) || self.to.is_some_and(|to| value > to as f64))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |end: Option<usize>| end.map(|end| end.to_string()).unwrap_or_default();
        write!(f, "{}–{}", shown(self.from), shown(self.to))
    }
}
