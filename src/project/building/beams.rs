//! The beam ends: a table, the values that fill its gaps, and those that override it by story.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::beam_places::{self as places, Places};
use super::beam_values::{self as values, RowReader, Strength, ValueKeys, Values};
use crate::base::error::{Problem, choose_from, some_of};
use crate::base::natural_order;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::method::building::{BeamEnd, Connection, EndDetail, Story, Weld};
use crate::project::evidence::filing::Filing;
use crate::project::loader::tables::IgnoreKeys;
use crate::project::loader::{Key, Loader};
use crate::project::unused::unused;
use crate::table::columns::{END, STORY};
use crate::table::{self, Names, Table, TableColumn, TableKeys};

const MAX_ENDS: usize = 100_000;

pub const COLUMNS: [TableColumn; 14] = [
    END,
    STORY.in_blocks(),
    values::SPAN,
    values::CONNECTION,
    values::WELD,
    values::CURVE,
    values::STRENGTH,
    values::STEEL,
    values::STEEL_FACTOR,
    values::MOMENT_RATIO,
    values::YIELD_ROTATION,
    places::LINE,
    places::POSITION,
    places::SIDE,
];

/// The beam ends. The values given here fill the table's empty cells and missing columns.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(deny_unknown_fields)]
pub struct BeamsKeys {
    /// end, story; and any of span, connection, weld, curve, yield strength, steel, steel factor,
    /// moment ratio, yield rotation; and for the report's elevations line, position and side. A frame needs none.
    pub table: Option<TableKeys>,
    #[serde(flatten)]
    pub defaults: ValueKeys,
    /// Values for all ends of a story, which override both the table and the values above.
    #[serde(default)]
    pub by_story: IndexMap<String, ValueKeys>,
    /// For a frame: values by the name of a section, a girder or one end, which override all others.
    #[serde(default)]
    pub by_girder: IndexMap<String, ValueKeys>,
}

/// By story and then by name, whatever the order of the rows.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    keys: &BeamsKeys,
    stories: &[Story],
    ignore: &IgnoreKeys,
) -> Option<Vec<BeamEnd>> {
    let story_names =
        Names::new(stories.iter().map(|story| story.name.as_str()).chain(ignore.stories.iter().map(String::as_str)));
    let defaults = Values::of_keys(loader, key, &keys.defaults);
    let by_story = overrides(loader, &key.child("by_story"), &keys.by_story, &story_names.all()[..stories.len()]);
    let table_key = key.child("table");
    if !keys.by_girder.is_empty() {
        let fix = text!(
            "give these values in the table; for a frame beside it, under `frame.beams`",
            "値は表に記入してください。骨組の梁端には frame.beams を使います"
        );
        loader.refuse(
            &key.child("by_girder"),
            text!("`by_girder` is only for a frame", "by_girder は骨組専用です"),
            fix,
        );
    }
    let Some(table_keys) = &keys.table else {
        let fix = text!("name a table of each end's story and span", "梁端ごとの層とスパンの表を指定してください");
        loader.refuse(&table_key, text!("`table` is missing", "table がありません"), fix);
        return None;
    };
    let table = read_table(loader, &table_key, table_keys)?;
    let mut rows = loader.reading(&table_key, |_, problems| table.distinct_rows(&END, problems));
    rows.sort_by_cached_key(|row| natural_order::key(table.label(*row, &END).unwrap_or_default()));
    let ignored = Names::new(ignore.ends.iter().map(String::as_str));
    let mut reader =
        RowReader { loader, key: &table_key, table: &table, reported: <_>::default(), warned: <_>::default() };
    let (mut ends, mut left_out, mut gaps) = (Vec::new(), Vec::new(), Gaps::default());
    let filing = Filing::of(&table, &rows, stories, ignore);
    let (mut in_table, mut places) = (Vec::new(), Places::default());
    for row in rows {
        let (name, story) = (table.label(row, &END).unwrap_or_default(), table.label(row, &STORY));
        let index = story.and_then(|story| story_names.find(story));
        if ignored.find(name).is_some() || index.is_some_and(|index| index >= stories.len()) {
            left_out.push(name);
            continue;
        } else if let (Some(story), None) = (story, index) {
            let problem = table::not_in_project(&STORY, story, &story_names.all()[..stories.len()]);
            let problem = problem.amend_fix(|fix| {
                filing.fix().unwrap_or(text!(
                    "an end belongs to the story below its floor; {fix}",
                    "梁端は、その床の下の層に属します。{fix}",
                    fix
                ))
            });
            reader.report(row, &STORY, problem);
        }
        let own = index.and_then(|index| by_story.get(&index)).cloned().unwrap_or_default();
        let given = own.or(&reader.values(row, name));
        let values = given.clone().or(&defaults);
        in_table.push(given);
        let detail = gaps.detail(&values, row, &mut reader);
        ends.push(BeamEnd {
            name: name.into(),
            story: index.unwrap_or(0),
            detail,
            yield_rotation_rad: values.yield_rotation_rad,
            place: places.read(&table, row, name),
        });
    }
    gaps.report(loader, key, &table);
    places.warn(loader, key);
    warn_of_blocks(loader, key, &table);
    filing.warn(loader, key);
    name_unused_defaults(loader, key, &defaults, &in_table);
    account_for(loader, key, &left_out, ends.is_empty());
    ends.sort_by_key(|end| end.story);
    Some(ends)
}

fn read_table(loader: &mut Loader, key: &Key, keys: &TableKeys) -> Option<Table> {
    let table = loader.reading(key, |inputs, problems| table::read(inputs, keys, &COLUMNS, problems))?;
    if table.len() > MAX_ENDS {
        let cause = text!(
            "the table has {count} beam ends, over the limit of {MAX_ENDS}",
            "表の梁端が {count} 箇所あり、上限の {MAX_ENDS} 箇所を超えています",
            count = table.len()
        );
        loader.report(
            key,
            table.whole(Problem::new(
                cause,
                text!(
                    "list each end once, and only those of one direction",
                    "1 方向の梁端だけを、1 回ずつ記載してください"
                ),
            )),
        );
        return None;
    }
    Some(table)
}

fn overrides(
    loader: &mut Loader,
    key: &Key,
    by_story: &IndexMap<String, ValueKeys>,
    stories: &[&str],
) -> BTreeMap<usize, Values> {
    let (names, mut overrides) = (Names::new(stories.iter().copied()), BTreeMap::new());
    for (name, keys) in by_story {
        let key = key.child(name);
        let values = Values::of_keys(loader, &key, keys);
        match names.find(name).map(|story| overrides.insert(story, values)) {
            None => loader.refuse(
                &key,
                text!("there is no story `{name}`", "`{name}` という層はありません"),
                choose_from(name, stories.iter().copied()),
            ),
            Some(Some(_)) => loader.refuse(
                &key,
                text!("the story `{name}` is repeated", "層 `{name}` が重複しています"),
                text!("keep one of the two", "どちらか一方にしてください"),
            ),
            Some(None) => {}
        }
    }
    overrides
}

/// Warns of a column that is filled only in each story's first row. Empty cells repeat the story's name above, but no
/// other value.
fn warn_of_blocks(loader: &mut Loader, key: &Key, table: &Table) {
    let opens_story = |row: usize| row == 0 || table.label(row, &STORY) != table.label(row - 1, &STORY);
    let is_in_blocks = |column: &&TableColumn| {
        let is_filled = |row: usize| table.label(row, column).is_some() || table.number(row, column).is_some();
        is_filled(0)
            && !(0..table.len()).all(is_filled)
            && (0..table.len()).all(|row| !is_filled(row) || opens_story(row))
    };
    for column in COLUMNS[2..].iter().filter(|column| !column.is_descriptive).filter(is_in_blocks) {
        let name = column.key;
        let message = text!(
            "The table of beam ends gives the {name} only in the first row of a story. The empty cells take the common value, not that of the row above.",
            "梁端の表では {name} が層の先頭行にしかない。空欄には上の行ではなく共通の値を用いている。"
        ).with_hint(text!("The common value is that under {key}: fill them in, or write 〃.", "共通の値は {key} の値です。上と同じ場合は値か 〃 を記入してください。"));
        loader.warn(Notice::doubt(NoticeKind::ValueWrittenOnce, &[&key.to_string(), &name.replace(' ', "-")], message));
    }
}

/// Warns of a value under `beams` that every end overrides, since changing it would change nothing.
fn name_unused_defaults(loader: &mut Loader, key: &Key, defaults: &Values, ends: &[Values]) {
    fn is_overruled<T: PartialEq>(defaults: &Values, ends: &[Values], value: fn(&Values) -> Option<T>) -> bool {
        let default = value(defaults);
        default.is_some() && !ends.is_empty() && ends.iter().all(|end| value(end).is_some() && value(end) != default)
    }
    let strength = |values: &Values| {
        values
            .strength
            .map(|(Strength::Given(value) | Strength::Grade(value) | Strength::Both { given: value, .. })| value)
    };
    let strength_key =
        if matches!(defaults.strength, Some(Strength::Grade(_))) { "steel" } else { "yield_strength_MPa" };
    for (name, is_unused) in [
        ("connection", is_overruled(defaults, ends, |values| values.connection.clone())),
        ("weld", is_overruled(defaults, ends, |values| values.weld)),
        ("curve", is_overruled(defaults, ends, |values| values.curve)),
        (strength_key, is_overruled(defaults, ends, strength)),
        ("steel_factor", is_overruled(defaults, ends, |values| values.steel_factor)),
        ("moment_ratio", is_overruled(defaults, ends, |values| values.moment_ratio)),
        ("span_m", is_overruled(defaults, ends, |values| values.span_m)),
        ("yield_rotation_rad", is_overruled(defaults, ends, |values| values.yield_rotation_rad)),
    ] {
        if is_unused {
            let reason = text!(
                "every end has another value of its own.",
                "すべての梁端について、表または層ごとの別の値が優先される。",
            )
            .with_hint(text!(
                "The table or `by_story` gives every end another value.",
                "表または by_story の値を確認してください。"
            ));
            loader.warn(unused(&key.child(name), reason));
        }
    }
}

fn account_for(loader: &mut Loader, key: &Key, left_out: &[&str], is_all: bool) {
    if left_out.is_empty() {
        return;
    } else if is_all {
        loader.refuse(
            key,
            text!("every beam end is ignored", "すべての梁端が除外されています"),
            text!("take those to check out of `ignore`", "検定する梁端を `ignore` から外してください"),
        );
    }
    let names = some_of(left_out);
    let message = text!(
        "These beam ends are listed but ignored, and so not checked: {names}.",
        "次の梁端は、設計者の指定により検定していない：{names}。"
    );
    loader.warn(Notice::new(NoticeKind::IgnoredEnds, &[&key.to_string()], message));
}

/// The values that ends lack, which have no default.
#[derive(Default)]
struct Gaps {
    /// By the key of `beams` that would fill the gap: the column, and the rows.
    rows: BTreeMap<&'static str, (TableColumn, Vec<usize>)>,
    has_factor: bool,
    uses_factor: bool,
}

impl Gaps {
    fn detail(&mut self, values: &Values, row: usize, reader: &mut RowReader) -> EndDetail {
        self.has_factor |= values.steel_factor.is_some();
        self.uses_factor |= matches!(values.strength, Some(Strength::Grade(_) | Strength::Both { .. }));
        // Rounded, so that 1.1 × 235 is the 258.5 that a user would type.
        let factored = |grade: f64, factor: f64| (grade * factor * 10.0).round() / 10.0;
        let strength = match self.need(values.strength, row, "yield_strength_MPa", values::STRENGTH) {
            Some(Strength::Grade(grade)) => self
                .need(values.steel_factor, row, "steel_factor", values::STEEL_FACTOR)
                .map(|factor| factored(grade, factor)),
            Some(Strength::Both { given, grade }) => {
                if let Some(other) = values
                    .steel_factor
                    .map(|factor| factored(grade, factor))
                    .filter(|other| (other - given).abs() > 1.0)
                {
                    let cause = text!(
                        "the yield strength is {given} MPa, but the steel and its factor give {other} MPa",
                        "材料強度は {given} N/mm² ですが、鋼種と割増係数からは {other} N/mm² になります"
                    );
                    reader.report(
                        row,
                        &values::STRENGTH,
                        Problem::new(
                            cause,
                            text!("keep the one that the analysis used", "解析に用いた方だけを残してください"),
                        ),
                    );
                }
                Some(given)
            }
            Some(Strength::Given(given)) => Some(given),
            None => None,
        };
        EndDetail {
            span_m: self.need(values.span_m, row, "span_m", values::SPAN).unwrap_or(f64::NAN),
            connection: self
                .need(values.connection.clone(), row, "connection", values::CONNECTION)
                .unwrap_or(Connection::Scallop),
            weld: self.need(values.weld, row, "weld", values::WELD).unwrap_or(Weld::Field),
            curve: values.curve.unwrap_or_default(),
            yield_strength_mpa: strength.unwrap_or(f64::NAN),
            moment_ratio: values.moment_ratio.unwrap_or(1.0),
        }
    }

    fn need<T>(&mut self, value: Option<T>, row: usize, name: &'static str, column: TableColumn) -> Option<T> {
        if value.is_none() {
            self.rows.entry(name).or_insert((column, Vec::new())).1.push(row);
        }
        value
    }

    fn report(self, loader: &mut Loader, key: &Key, table: &Table) {
        if self.has_factor && !self.uses_factor {
            let fix = text!(
                "remove it, and give the yield strength that the analysis used; or give `steel` instead",
                "`steel_factor` を削除して解析に用いた材料強度を指定するか、材料強度の代わりに `steel` を指定してください"
            );
            loader.refuse(
                key,
                text!(
                    "`steel_factor` multiplies only a `steel` grade, and no end has one",
                    "`steel_factor` は鋼種 `steel` の F 値に乗じる係数ですが、鋼種を指定した梁端がありません"
                ),
                fix,
            );
        }
        for (name, (column, rows)) in self.rows {
            let (first, what) = (table.label(rows[0], &END).unwrap_or_default(), column.noun());
            let cause = match rows.len() - 1 {
                0 => text!(
                    "the end `{first}` has no {what}, and there is no default",
                    "梁端 `{first}` に{what}の指定がなく、既定値もありません",
                    what
                ),
                more => text!(
                    "the end `{first}` and {more} more have no {what}, and there is no default",
                    "梁端 `{first}` ほか {more} 箇所に{what}の指定がなく、既定値もありません",
                    what
                ),
            };
            let choice = if column == values::STEEL_FACTOR {
                text!(" (1.0 or 1.1, as the analysis applied to F)", "（解析で F 値に乗じた 1.0 か 1.1）")
            } else {
                Text::default()
            };
            let fix = text!(
                "give `{name}`{choice} under `{key}`, or fill the table's column `{what}`",
                "`{key}` に `{name}`{choice} を指定するか、表の列 `{what}` に記入してください",
                choice,
                what
            );
            if table.has(&column) {
                loader.report(key, table.locate(rows[0], &column, Problem::new(cause, fix)));
            } else {
                loader.refuse(&key.child(name), cause, fix);
            }
        }
    }
}
