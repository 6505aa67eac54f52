//! `monitoring`: earthquakes that the building's own accelerometers have recorded.

mod sensor_clock;
mod sensors;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Project;
use super::loader::{Key, Loader};
use super::responses::Context;
use crate::base::error::choose_from;
use crate::base::text::text;
use crate::method::monitoring::recording::Recording;
use crate::method::pushovers::load_case::LoadCase;
use crate::table::TableKeys;
use sensors::{SensorKeys, Sensors, fit_for};

/// One earthquake in one direction, with `pushover` and either `table` or `records`; or several together,
/// with `sum` alone.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MonitoringKeys {
    /// The pushover in the direction of the sensors.
    pushover: Option<String>,
    /// Time, then the absolute acceleration of `ground` and of the floor on top of each story that has a sensor.
    table: Option<TableKeys>,
    /// A file for `ground`, and one for each story whose top floor has a sensor.
    records: Option<IndexMap<String, SensorKeys>>,
    /// Sensors that are mounted the other way round. Their sign is changed.
    #[serde(default)]
    reversed: Vec<String>,
    /// Your word that the unit is right, where the records are so weak or so odd that it is doubted.
    #[serde(default)]
    unit_confirmed: bool,
    /// Other entries whose damage adds up, such as a main shock and its aftershocks.
    sum: Option<Vec<String>>,
}

#[derive(Debug)]
pub struct Monitoring {
    pub name: String,
    /// The index of its pushover; for a sum, that of its first part.
    pub load_case: usize,
    pub evidence: Evidence,
}

#[derive(Debug)]
pub enum Evidence {
    Recorded(Recording),
    /// The indices of earlier entries, which have the same beams.
    Sum(Vec<usize>),
}

/// Recordings in the project's order, then sums.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    all: &IndexMap<String, MonitoringKeys>,
    context: Context,
) -> Vec<Monitoring> {
    let (sums, recorded): (Vec<_>, Vec<_>) = all.iter().partition(|(_, keys)| keys.sum.is_some());
    let mut entries: Vec<Monitoring> =
        recorded.iter().filter_map(|(name, keys)| keys.recorded(loader, &key.child(name), name, context)).collect();
    let names: Vec<&str> = recorded.iter().map(|(name, _)| name.as_str()).collect();
    for (name, keys) in sums {
        let key = key.child(name);
        let parts = keys.parts(loader, &key, &names, &entries);
        entries.extend(parts.and_then(|parts| sum(loader, &key, name, parts, &entries, context)));
    }
    // An entry must never go missing without a word: what is left might pass.
    if entries.len() < all.len() && !loader.has_problems() {
        loader.refuse(
            key,
            text!("an entry cannot be used", "使用できない項目があります"),
            text!("check the files that it names", "指定しているファイルを確認してください"),
        );
    }
    entries
}

/// After the analysis: a recording must be long and fine enough for the building's period.
pub fn hold_against_pushovers<'a>(
    loader: &mut Loader,
    project: &Project,
    load_case: impl Fn(usize) -> Option<&'a LoadCase>,
) {
    for entry in &project.monitoring {
        if let (Evidence::Recorded(recording), Some(load_case)) = (&entry.evidence, load_case(entry.load_case)) {
            let key = Key::root().child("monitoring").child(&entry.name);
            loader.take(&key, fit_for(recording, load_case.first_mode(&project.stories).period_s));
        }
    }
}

impl MonitoringKeys {
    fn recorded(&self, loader: &mut Loader, key: &Key, name: &str, context: Context) -> Option<Monitoring> {
        let load_case = self.load_case(loader, &key.child("pushover"), context);
        let stories = context.shared.stories(loader, key)?;
        let sensors = Sensors::new(stories, &context.shared.ignore.stories);
        let mut recording = match (&self.table, &self.records) {
            (Some(table), None) => sensors.in_table(loader, &key.child("table"), table)?,
            (None, Some(records)) => sensors.in_files(loader, &key.child("records"), records)?,
            (Some(_), Some(_)) => {
                loader.refuse(
                    &key.child("records"),
                    text!(
                        "`table` and `records` give the same thing",
                        "`table` と `records` は、同じものを与える指定です"
                    ),
                    text!("keep one", "どちらか一方にしてください"),
                );
                return None;
            }
            (None, None) if loader.has_fault_at(&key.child("records")) => return None,
            (None, None) => {
                let fix = text!(
                    "give `table` with all sensors, or `records` with a file for each",
                    "全センサーをまとめた表を `table` に、またはセンサーごとのファイルを `records` に指定してください"
                );
                loader.refuse(
                    &key.child("table"),
                    text!("there are no accelerations", "加速度記録の指定がありません"),
                    fix,
                );
                return None;
            }
        };
        sensors.reverse(loader, &key.child("reversed"), &self.reversed, &mut recording);
        recording.is_unit_confirmed = self.unit_confirmed;
        Some(Monitoring { name: name.into(), load_case: load_case?, evidence: Evidence::Recorded(recording) })
    }

    fn load_case(&self, loader: &mut Loader, key: &Key, context: Context) -> Option<usize> {
        let Some(name) = &self.pushover else {
            loader.refuse(
                key,
                text!("`pushover` is missing", "`pushover` がありません"),
                text!("name the one in the direction of the sensors", "センサーと同じ方向の増分解析を指定してください"),
            );
            return None;
        };
        let index = context.pushover(loader, key, name)?;
        if !context.pushovers[index].has_ductility {
            let cause = text!(
                "the pushover `{name}` has no `beam_ends`, which lead from story drift to damage",
                "増分解析 `{name}` に、層間変位から損傷度を求めるための `beam_ends` がありません"
            );
            loader.refuse(key, cause, text!("give the pushover that table", "増分解析にその表を指定してください"));
        }
        Some(index)
    }

    fn parts(&self, loader: &mut Loader, key: &Key, recorded: &[&str], loaded: &[Monitoring]) -> Option<Vec<usize>> {
        let (names, sum_key) = (self.sum.as_ref()?, key.child("sum"));
        let of_sensors =
            self.table.is_some() || self.records.is_some() || !self.reversed.is_empty() || self.unit_confirmed;
        if self.pushover.is_some() || of_sensors {
            loader.refuse(
                key,
                text!("a `sum` takes no other key", "`sum` は、ほかのキーと同時には指定できません"),
                text!(
                    "give `pushover` and the accelerations to its parts",
                    "`pushover` と加速度記録は、合計する個々の項目に指定してください"
                ),
            );
        }
        if names.is_empty() {
            loader.refuse(
                &sum_key,
                text!("the sum is empty", "`sum` が空です"),
                text!("list the entries whose damage adds up", "損傷度を合計する項目を列挙してください"),
            );
        }
        for (index, name) in names.iter().enumerate() {
            if !recorded.contains(&name.as_str()) {
                let cause = text!(
                    "there is no entry `{name}` with accelerations of its own",
                    "加速度記録を持つ項目に、`{name}` というものはありません"
                );
                loader.refuse(&sum_key.item(index), cause, choose_from(name, recorded.iter().copied()));
                return None;
            } else if names[..index].contains(name) {
                loader.refuse(
                    &sum_key.item(index),
                    text!("`{name}` is listed twice", "`{name}` が 2 回記載されています"),
                    text!("an earthquake counts once", "1 つの地震は 1 回だけ記載してください"),
                );
            }
        }
        names.iter().map(|name| loaded.iter().position(|entry| entry.name == *name)).collect()
    }
}

fn sum(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    parts: Vec<usize>,
    loaded: &[Monitoring],
    context: Context,
) -> Option<Monitoring> {
    let first = &loaded[*parts.first()?];
    let frames =
        |entry: &Monitoring| (context.pushovers[entry.load_case].axis, &context.pushovers[entry.load_case].ends);
    // Otherwise the difference may be a value that failed to load.
    let is_sound = !loader.has_problems();
    if let Some(other) = parts.iter().map(|part| &loaded[*part]).find(|part| is_sound && frames(part) != frames(first))
    {
        let cause = text!(
            "`{first}` and `{other}` have different directions or beams",
            "`{first}` と `{other}` で、方向か梁端が異なります",
            first = first.name,
            other = other.name
        );
        loader.refuse(&key.child("sum"), cause, text!("add up each direction by itself", "方向ごとに合計してください"));
    }
    Some(Monitoring { name: name.into(), load_case: first.load_case, evidence: Evidence::Sum(parts) })
}
