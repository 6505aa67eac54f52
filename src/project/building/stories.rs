//! The stories: a list in the project, or a table.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::error::{Problem, some_of};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::number;
use crate::base::text::text;
use crate::base::units::Quantity;
use crate::method::building::Story;
use crate::project::loader::plausible::{HEIGHT, WEIGHT};
use crate::project::loader::{Key, Loader, Positive};
use crate::table::{self, Table, TableColumn, TableKeys};

const MAX_STORIES: usize = 200;

/// The stories above ground: a list from the lowest up, or a table.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum StoriesKeys {
    List(#[schemars(length(min = 1, max = MAX_STORIES))] Vec<StoryKeys>),
    Ordered(OrderedTable),
    Table(TableKeys),
}

/// One story.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct StoryKeys {
    /// As the tables name it.
    name: String,
    /// From floor to floor. With an ST-Bridge file, it may be left out.
    height_m: Option<Positive>,
    /// Of the floor on top of the story.
    #[serde(rename = "weight_kN")]
    weight_kn: Positive,
    /// The energy that the story's dampers can absorb.
    #[serde(rename = "damper_capacity_kNm")]
    damper_capacity_knm: Option<Positive>,
    /// Wc, the energy that the frame absorbs after its first fracture; 0 by default.
    #[serde(rename = "post_fracture_energy_kNm")]
    #[schemars(range(min = 0))]
    post_fracture_energy_knm: Option<f64>,
    /// The notification's limit η on the cumulative plastic ductility, from local buckling.
    cumulative_ductility_limit: Option<Positive>,
}

/// A table of stories, with the order of its rows.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OrderedTable {
    /// story, height, weight; and damper capacity, post-fracture energy, cumulative ductility limit.
    table: TableKeys,
    /// Needed where the names do not number the stories from the ground up.
    order: Option<RowOrder>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum RowOrder {
    BottomUp,
    TopDown,
}

const NAME: TableColumn = TableColumn::label(
    "story",
    &[
        "name",
        "storey",
        "floor",
        "level",
        "story name",
        "story id",
        "story no",
        "層",
        "階",
        "層番号",
        "層名",
        "階名",
        "階層",
        "名称",
    ],
);
const HEIGHT_M: TableColumn =
    TableColumn::number("height", Quantity::Length, &["story height", "階高", "構造階高", "層高", "高さ"]);
const WEIGHT_KN: TableColumn = TableColumn::number(
    "weight",
    Quantity::Force,
    &["floor weight", "seismic weight", "重量", "各階重量", "層重量", "地震用重量"],
);
const DAMPER_CAPACITY: TableColumn =
    TableColumn::number("damper capacity", Quantity::Moment, &["ダンパー保有エネルギー", "ダンパー容量"]).optional();
const POST_FRACTURE: TableColumn =
    TableColumn::number("post-fracture energy", Quantity::Moment, &["破断後エネルギー"]).optional();
const DUCTILITY_LIMIT: TableColumn =
    TableColumn::number("cumulative ductility limit", Quantity::Ratio, &["保有累積塑性変形倍率"]).optional();
pub const COLUMNS: [TableColumn; 6] = [NAME, HEIGHT_M, WEIGHT_KN, DAMPER_CAPACITY, POST_FRACTURE, DUCTILITY_LIMIT];

/// Where the stories' heights come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heights {
    Given,
    /// One that is not given is NaN until the frame's file is read.
    FromFile,
}

/// From the lowest up; never empty.
pub fn load(loader: &mut Loader, key: &Key, keys: &StoriesKeys, heights: Heights) -> Option<Vec<Story>> {
    let stories = match keys {
        StoriesKeys::List(list) => Some(from_list(loader, key, list, heights)),
        StoriesKeys::Ordered(OrderedTable { table, order }) => from_table(loader, key, table, *order, heights),
        StoriesKeys::Table(table) => from_table(loader, key, table, None, heights),
    }?;
    warn_of_elevations(loader, &stories);
    Some(stories)
}

/// Warns of story heights that grow story by story, as elevations above the ground do.
fn warn_of_elevations(loader: &mut Loader, stories: &[Story]) {
    const MIN_STORY_M: f64 = 2.0;
    if stories.len() > 2 && stories.is_sorted_by(|below, above| above.height_m - below.height_m >= MIN_STORY_M) {
        let message = text!(
            "Each story is over {MIN_STORY_M} m higher than the one below.",
            "各層の階高が下の層より {MIN_STORY_M} m 以上大きくなっている。"
        )
        .with_hint(text!(
            "Give heights from floor to floor, not from the ground.",
            "地盤面からの高さではなく階高を与えてください。"
        ));
        loader.warn(Notice::doubt(NoticeKind::HeightsFromGround, &[], message));
    }
}

fn from_list(loader: &mut Loader, key: &Key, list: &[StoryKeys], heights: Heights) -> Vec<Story> {
    let mut stories: Vec<Story> = Vec::new();
    for (index, keys) in list.iter().enumerate() {
        let (key, name) = (key.item(index), keys.name.trim());
        let height_m = keys.height_m.map_or(f64::NAN, Positive::get);
        if keys.height_m.is_none() && heights == Heights::Given {
            let fix = text!("add it: the height from floor to floor", "階高を記入してください");
            loader.refuse(&key.child("height_m"), text!("`height_m` is missing", "height_m がありません"), fix);
        }
        loader.judge(&key.child("height_m"), &HEIGHT, height_m, name, |problem| problem);
        loader.judge(&key.child("weight_kN"), &WEIGHT, keys.weight_kn.get(), name, |problem| problem);
        if name.is_empty() || stories.iter().any(|story| story.name == name) {
            let cause = if name.is_empty() {
                text!("the name is empty", "名前が空です")
            } else {
                text!("the story `{name}` is repeated", "層 `{name}` が重複しています")
            };
            loader.refuse(
                &key.child("name"),
                cause,
                text!("give each story its own name", "層ごとに異なる名前を付けてください"),
            );
            continue;
        }
        stories.push(Story {
            name: name.into(),
            height_m,
            weight_kn: keys.weight_kn.get(),
            damper_capacity_knm: keys.damper_capacity_knm.map(Positive::get),
            post_fracture_energy_knm: keys.post_fracture_energy_knm,
            cumulative_ductility_limit: keys.cumulative_ductility_limit.map(Positive::get),
        });
    }
    if let ([first, _, ..], Some(levels)) = (stories.as_slice(), levels(&stories))
        && levels.is_sorted_by(|a, b| a > b)
    {
        let name = &first.name;
        let message = text!(
            "The stories' names run downward, but the first, {name}, is taken as the lowest.",
            "層名が上から下の順であるが、先頭の {name} を最下層として扱う。"
        );
        loader.warn(Notice::doubt(NoticeKind::StoryOrder, &[], message));
    }
    stories
}

fn from_table(
    loader: &mut Loader,
    key: &Key,
    keys: &TableKeys,
    order: Option<RowOrder>,
    heights: Heights,
) -> Option<Vec<Story>> {
    let columns = COLUMNS.map(|own| if own == HEIGHT_M && heights == Heights::FromFile { own.optional() } else { own });
    let table = loader.reading(key, |inputs, problems| table::read(inputs, keys, &columns, problems))?;
    if table.len() > MAX_STORIES {
        let cause = text!(
            "the table has {count} stories, over the limit of {MAX_STORIES}",
            "表の層数が {count} で、上限の {MAX_STORIES} を超えています",
            count = table.len()
        );
        loader.report(
            key,
            table.whole(Problem::new(
                cause,
                text!("check that this is the table of stories", "層の一覧表を指定しているか確認してください"),
            )),
        );
        return None;
    }
    let rows = loader.reading(key, |_, problems| table.distinct_rows(&NAME, problems));
    let mut stories: Vec<Story> = rows.into_iter().map(|row| from_row(loader, key, &table, row)).collect();
    match (order, levels(&stories)) {
        (Some(RowOrder::BottomUp), _) => {}
        (Some(RowOrder::TopDown), _) => stories.reverse(),
        (None, Some(levels)) => {
            let mut leveled: Vec<_> = levels.into_iter().zip(stories).collect();
            leveled.sort_by(|a, b| a.0.cmp(&b.0));
            stories = leveled.into_iter().map(|(_, story)| story).collect();
        }
        (None, None) if stories.len() == 1 => {}
        (None, None) => {
            let names: Vec<&str> = stories.iter().map(|story| story.name.as_str()).collect();
            let cause = text!(
                "the names do not tell which story is the lowest: {names}",
                "層の名前からは、どれが最下層か判断できません: {names}",
                names = some_of(&names)
            );
            loader.refuse(key, cause, text!("give `stories: {{table: …, order: bottom_up}}`, or `order: top_down`", "下の層から並んでいれば `stories: {{table: …, order: bottom_up}}`、上の層からなら `order: top_down` を指定してください"));
        }
    }
    Some(stories).filter(|stories| !stories.is_empty())
}

fn from_row(loader: &mut Loader, key: &Key, table: &Table, row: usize) -> Story {
    let name = table.label(row, &NAME).unwrap_or_default();
    let [height_m, weight_kn] = [(HEIGHT_M, HEIGHT), (WEIGHT_KN, WEIGHT)].map(|(column, plausible)| {
        let value = table.number(row, &column).unwrap_or(f64::NAN);
        loader.judge(key, &plausible, value, name, |problem| table.locate(row, &column, problem));
        value
    });
    let [capacity, energy, limit] = [DAMPER_CAPACITY, POST_FRACTURE, DUCTILITY_LIMIT].map(|column| {
        let value = table.number(row, &column)?;
        if !(0.0..=1e15).contains(&value) || (value == 0.0 && column == DUCTILITY_LIMIT) {
            let problem = Problem::new(
                text!("`{column}` is {value}", "`{column}` が {value} になっています", column = column.key),
                text!("give a value above zero, or leave the cell empty", "正の値を記入するか、空欄にしてください"),
            );
            loader.report(key, table.locate(row, &column, problem));
        }
        Some(value)
    });
    Story {
        name: name.into(),
        height_m,
        weight_kn,
        // In a table, a capacity of 0 means that the story has no dampers.
        damper_capacity_knm: capacity.filter(|capacity| *capacity > 0.0),
        post_fracture_energy_knm: energy,
        cumulative_ductility_limit: limit,
    }
}

/// How high each story is by its name, if the names differ only in their numbers, or mark a
/// basement, the roof or a penthouse.
fn levels(stories: &[Story]) -> Option<Vec<(i8, Vec<i64>)>> {
    let mut pattern = None;
    let level = |story: &Story| {
        let name = number::narrow(&story.name).to_uppercase();
        let runs = name.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let numbers: Vec<i64> = runs.map(str::parse).collect::<Result<_, _>>().ok()?;
        let letters = name.replace(|c: char| c.is_ascii_digit(), "");
        match letters.trim_end_matches(['F', 'L', '階', '層', ' ']) {
            "B" | "地下" => Some((-1, numbers.iter().map(|number| -number).collect())),
            "R" | "ROO" | "屋上" => Some((1, numbers)),
            "PH" | "塔屋" => Some((2, numbers)),
            _ => (*pattern.get_or_insert_with(|| letters.clone()) == letters && !numbers.is_empty())
                .then_some((0, numbers)),
        }
    };
    let levels: Vec<_> = stories.iter().map(level).collect::<Option<_>>()?;
    (levels.iter().collect::<std::collections::BTreeSet<_>>().len() == levels.len()).then_some(levels)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rises(names: &[&str]) -> Option<bool> {
        let story = |name: &&str| Story {
            name: (*name).into(),
            height_m: 4.0,
            weight_kn: 1.0,
            damper_capacity_knm: None,
            post_fracture_energy_knm: None,
            cumulative_ductility_limit: None,
        };
        levels(&names.iter().map(story).collect::<Vec<_>>()).map(|levels| levels.is_sorted())
    }

    #[test]
    fn names_give_the_order_only_where_they_are_plain() {
        assert_eq!(rises(&["B2F", "B1F", "１Ｆ", "9F", "10F", "RF", "PH1"]), Some(true));
        assert_eq!(rises(&["Story2", "Story1"]), Some(false));
        assert_eq!(rises(&["F2-F1", "F3-F2", "Roof"]), Some(true));
        for names in [["1F", "M2F"], ["P1", "L1"], ["lobby", "office"], ["1", "01"]] {
            assert_eq!(rises(&names), None, "{names:?}");
        }
    }
}
