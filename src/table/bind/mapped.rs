//! The columns that a mapping names.

use super::field::{Feed, Field};
use crate::base::delimited::heading::is_unit;
use crate::base::error::{Problem, choose_from, some_of};
use crate::base::text::text;
use crate::table::cell;
use crate::table::column::{Kind, TableColumn};
use crate::table::header::heading::{Heading, UNIT_RULES};
use crate::table::header::vocabulary::{Target, Vocabulary};
use crate::table::keys::{ColumnKeys, ColumnName, ColumnSource};
use crate::table::names::{fold, loosely};
use crate::table::source::origin::quoted;

/// Finds a file's columns by number or by name.
pub struct Finder<'a> {
    headings: &'a [Heading],
    by_name: std::collections::HashMap<String, Vec<usize>>,
}

impl<'a> Finder<'a> {
    pub fn new(headings: &'a [Heading]) -> Self {
        let mut by_name: std::collections::HashMap<String, Vec<usize>> = Default::default();
        for (index, heading) in headings.iter().enumerate() {
            let mut names: Vec<String> =
                heading.names().iter().chain(&heading.cells).map(|name| spelling(name)).collect();
            names.sort();
            names.dedup();
            names.into_iter().for_each(|name| by_name.entry(name).or_default().push(index));
        }
        Self { headings, by_name }
    }

    pub fn all(&self, name: &ColumnName) -> Result<Vec<usize>, Problem> {
        let number = match name {
            ColumnName::Number(number) => *number,
            ColumnName::Name(name) => match (self.by_name.get(&spelling(name)), name.parse()) {
                (Some(found), _) => return Ok(found.clone()),
                (None, Ok(number)) => number,
                (None, Err(_)) => self.lettered(name).ok_or_else(|| self.unknown(name))?,
            },
        };
        if (1..=self.headings.len()).contains(&number) {
            return Ok(vec![number - 1]);
        }
        let cause = text!(
            "the mapping names column {number}, but the table has {count}",
            "対応付けで {number} 列目を指定していますが、表は {count} 列です",
            count = self.headings.len()
        );
        Err(Problem::new(
            cause,
            text!(
                "count the columns from 1; `tsuriai inspect` lists them",
                "列番号は 1 から数えます。`tsuriai inspect` で列の一覧を確認してください"
            ),
        ))
    }

    /// The number of Excel's column `C` or `AB`. Where there is a header, `Q` is more likely a mistaken name.
    fn lettered(&self, name: &str) -> Option<usize> {
        let is_letters = (1..=3).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_uppercase());
        (is_letters && self.headings.iter().all(|heading| heading.cells.is_empty()))
            .then(|| name.bytes().fold(0, |number, letter| 26 * number + usize::from(letter - b'A') + 1))
    }

    pub fn one(&self, name: &ColumnName) -> Result<usize, Problem> {
        match self.all(name)?.as_slice() {
            [only] => Ok(*only),
            several => {
                let shown = |index: &usize| format!("{} ({})", index + 1, self.headings[*index].name());
                let several: Vec<String> = several.iter().map(shown).collect();
                let cause = text!(
                    "{name} heads several columns: {several}",
                    "見出しが {name} の列が複数あります: {several}",
                    several = some_of(&several)
                );
                Err(Problem::new(
                    cause,
                    text!(
                        "give the column's number, or its name with the tier above it",
                        "列番号で指定するか、上段の見出しを含めた名前で指定してください"
                    ),
                ))
            }
        }
    }

    fn unknown(&self, name: &str) -> Problem {
        let names: Vec<String> = self.headings.iter().map(Heading::name).filter(|name| !name.is_empty()).collect();
        let fix = match names.is_empty() {
            true => text!(
                "no header was found: give the column's number, or `header_rows`",
                "見出しが見つかりません。列番号で指定するか、`header_rows` を指定してください"
            ),
            false => choose_from(name, names.iter().map(String::as_str)),
        };
        Problem::new(
            text!(
                "the mapping names the column {name}, which the header lacks",
                "対応付けで指定した列 {name} が見出しにありません",
                name = quoted(name)
            ),
            fix,
        )
    }
}

/// A column's name for comparison. Unlike `fold`, it keeps signs, which tell `Q+` from `Q-`.
fn spelling(name: &str) -> String {
    loosely(name).replace(|c: char| c.is_whitespace() || c == '/', "")
}

/// The field that the entry `key` of `columns` defines. `unit` is the mapping's own.
pub fn field(
    key: &str,
    keys: &ColumnKeys,
    finder: &Finder,
    vocabulary: &Vocabulary,
    values: Option<TableColumn>,
    unit: Option<&str>,
) -> Result<Field, Problem> {
    let source = match keys {
        ColumnKeys::Short(name) => &ColumnSource { column: Some(name.clone()), ..ColumnSource::default() },
        ColumnKeys::Full(source) => source,
    };
    let mut heading = Heading::default();
    heading.add_tier(key, |name| vocabulary.subject(name).is_some());
    let feed = feed(key, source, finder, vocabulary)?;
    let written: Vec<&str> = feed.cells().iter().filter_map(|cell| finder.headings[*cell].unit.as_deref()).collect();
    let stated = source.unit.as_deref().or(heading.unit.as_deref());
    let own = stated.or(written.first().copied());
    let target = vocabulary.recognise(&heading, own.or(unit), values).ok_or_else(|| unknown_key(key, vocabulary))?;
    if let Some(quantity) = target.column.quantity()
        && let Some(known) = own.and_then(|own| quantity.unit(own))
        && let Some(other) = written.iter().find(|other| is_unit(other) && quantity.unit(other) != Some(known))
    {
        let cause = text!(
            "`{key}` is read in {unit}, but the header says {other}",
            "`{key}` の単位を {unit} としていますが、見出しの単位は {other} です",
            unit = known.name
        );
        return Err(Problem::new(
            cause,
            text!(
                "correct the one that is wrong; columns of a `sum` need one unit",
                "誤っている方を修正してください。`sum` で合計する列は単位をそろえます"
            ),
        ));
    }
    refuse_misuse(key, source, target)?;
    let takes_largest = source.largest.is_some();
    let name = match &feed {
        Feed::Cells(cells) => cells
            .iter()
            .map(|cell| Field::name_of(finder.headings, *cell))
            .collect::<Vec<_>>()
            .join(if takes_largest { " | " } else { " + " }),
        Feed::Fixed(value) => format!("\"{value}\""),
        Feed::Count { start, every } => format!("{start}, {}, …", start + every),
    };
    let field = Field::new(target, feed, name, own, unit);
    let is_mapped = source.column.is_some() || source.sum.is_some() || takes_largest || source.value.is_some();
    Ok(Field { factor: source.factor.unwrap_or(1.0), is_mapped, takes_largest, ..field })
}

fn feed(key: &str, source: &ColumnSource, finder: &Finder, vocabulary: &Vocabulary) -> Result<Feed, Problem> {
    let lists: Vec<_> = [&source.sum, &source.largest, &source.join].into_iter().flatten().collect();
    Ok(match (&source.column, lists.as_slice(), &source.value, source.every) {
        (Some(name), [], None, None) => Feed::Cells(vec![finder.one(name)?]),
        (None, [names], None, None) => {
            Feed::Cells(names.iter().map(|name| finder.one(name)).collect::<Result<_, _>>()?)
        }
        (None, [], Some(value), None) => Feed::Fixed(value.clone()),
        (None, [], None, Some(every)) => Feed::Count { start: source.start.unwrap_or(every), every },
        (None, [], None, None) => {
            let wanted = vocabulary.column(&UNIT_RULES.split(key).map_or(key.into(), |(name, _)| name), None);
            let is_it = |heading: &Heading| heading.names().iter().any(|name| vocabulary.column(name, None) == wanted);
            let known: Vec<usize> =
                (0..finder.headings.len()).filter(|at| wanted.is_some() && is_it(&finder.headings[*at])).collect();
            Feed::Cells(if known.len() == 1 { known } else { vec![finder.one(&ColumnName::Name(key.into()))?] })
        }
        _ => {
            let cause = text!(
                "`{key}` has more than one of `column`, `sum`, `largest`, `join`, `value` and `every`",
                "`{key}` に `column`、`sum`、`largest`、`join`、`value`、`every` のうち 2 つ以上が指定されています"
            );
            return Err(Problem::new(cause, text!("keep one of them", "いずれか 1 つにしてください")));
        }
    })
}

fn refuse_misuse(key: &str, source: &ColumnSource, target: Target) -> Result<(), Problem> {
    let calculates = source.sum.is_some() || source.largest.is_some() || source.factor.is_some();
    let counts_in_parts = source.every.iter().chain(&source.start).any(|number| !cell::is_whole(*number));
    let (cause, fix) = match target.column.kind {
        Kind::Label if calculates || source.every.is_some() => (
            text!("is a name, so it cannot be calculated", "は名前の列なので、計算の指定はできません"),
            text!("give `column`, `join` or `value`", "`column`、`join`、`value` のいずれかを指定してください"),
        ),
        Kind::Whole | Kind::Number(_) if source.join.is_some() => (
            text!("is a number, so it cannot be joined", "は数値の列なので、連結はできません"),
            text!("give `column` or `sum`", "`column` または `sum` を指定してください"),
        ),
        Kind::Whole if calculates || counts_in_parts => (
            text!("must be a whole number", "は整数でなければなりません"),
            text!(
                "give `column`, or a whole `every` and `start`",
                "`column` を指定するか、`every` と `start` を整数にしてください"
            ),
        ),
        _ if source.start.is_some() && source.every.is_none() => (
            text!("has `start` without `every`", "に `start` がありますが、`every` がありません"),
            text!("add `every`, or remove `start`", "`every` を追加するか、`start` を削除してください"),
        ),
        _ if source.factor == Some(0.0) => (
            text!("has a `factor` of 0", "の `factor` が 0 です"),
            text!("give another factor", "0 以外の倍率を指定してください"),
        ),
        _ => return Ok(()),
    };
    Err(Problem::new(text!("`{key}` {cause}", "`{key}` {cause}", cause), fix))
}

fn unknown_key(key: &str, vocabulary: &Vocabulary) -> Problem {
    let mut fix = choose_from(&fold(key), vocabulary.columns.iter().map(|column| column.key));
    if let Some(subjects) = &vocabulary.subjects
        && let (Some(name), Some(value)) = (subjects.names.all().first(), subjects.values.first())
    {
        fix = text!(
            "{fix}; or a value of one {subject}, such as `{name} {value}`",
            "{fix}。`{name} {value}` のように、{subject}ごとの値も指定できます",
            fix,
            subject = subjects.column.noun(),
            value = value.key
        );
    }
    Problem::new(
        text!(
            "`columns` has the key {key}, which this table does not have",
            "`columns` のキー {key} は、この表では使えません",
            key = quoted(key)
        ),
        fix,
    )
}
