//! A sweep's earthquakes. A record is only named here, and read when its rows are worked out: so a
//! bad one spoils no other, and a thousand need not fit in memory.

use std::collections::BTreeSet;
use std::path::Path;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::SweepKeys;
use super::axes::{Listed, Numbers};
use crate::base::error::{Problem, choose_from};
use crate::base::input::{Inputs, without_absolute_folder};
use crate::base::text::text;
use crate::base::{rounding, wildcard};
use crate::motion::ReadOptions;
use crate::motion::wave::{Jennings, Phase, USUAL_DURATION_S};
use crate::project::draft::each;
use crate::project::earthquakes::record::{RecordKeys, RecordOptionKeys};
use crate::project::earthquakes::{self, EarthquakeKeys, Motion};
use crate::project::loader::shared::SharedSections;
use crate::project::loader::{Key, Loader, Positive};
use crate::project::purpose::Purpose;

const MAX_EARTHQUAKES: usize = 100_000;

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum RecordSetKeys {
    Files(String),
    WithOptions(FilesKeys),
}

/// Records that are all read in the same way.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FilesKeys {
    /// A folder, a pattern such as `motions/*.at2`, or one file.
    files: String,
    #[serde(flatten)]
    options: RecordOptionKeys,
}

/// Design waves (告示波) with random phases.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct WavesKeys {
    /// The waves' lengths. The default is 60.
    duration_s: Option<Numbers<Positive>>,
    /// Each seed gives other phases. The default is 1.
    seed: Option<SeedKeys>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
enum SeedKeys {
    Listed(Listed<Seed>),
    Range {
        /// The first seed.
        from: Seed,
        /// The last seed.
        to: Seed,
    },
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
struct Seed(#[schemars(range(min = 0, max = 4_294_967_295_u32))] u32);

#[derive(Debug)]
pub struct SweptEarthquake {
    pub name: String,
    /// Its own, which the swept scale multiplies.
    pub scale: f64,
    pub source: Source,
    /// What acts across it on a frame.
    pub cross_source: Option<Source>,
}

#[derive(Debug)]
pub enum Source {
    Loaded(Motion),
    File { file: String, options: ReadOptions },
    Wave { seed: u32, envelope: Jennings },
}

/// For a check, the keys are only validated: no folder is listed.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    keys: &SweepKeys,
    own: &IndexMap<String, EarthquakeKeys>,
    shared: &SharedSections,
) -> Vec<SweptEarthquake> {
    for (index, name) in keys.earthquakes.iter().flatten().enumerate().filter(|(_, name)| !own.contains_key(*name)) {
        if !loader.has_fault_at(&Key::root().child("earthquakes").child(name)) {
            let fix = choose_from(name, own.keys().map(String::as_str));
            loader.refuse(
                &key.child("earthquakes").item(index),
                text!("there is no earthquake `{name}`", "`{name}` という地震動はありません"),
                fix,
            );
        }
    }
    let is_sweep = loader.purpose == Purpose::Sweep;
    let load = |loader: &mut Loader, key: &Key, name: &str, own: &EarthquakeKeys| {
        if is_sweep && keys.uses(name) { of_project(loader, key, name, own, shared).map(Some) } else { Some(None) }
    };
    let mut all: Vec<SweptEarthquake> = each(loader, "earthquakes", own, load).into_iter().flatten().collect();
    for (key, set) in keys.records.iter().flat_map(|sets| sets.items(&key.child("records"))) {
        all.extend(records(loader, &key, set).into_iter().flatten());
    }
    all.extend(keys.waves.iter().flat_map(|keys| waves(loader, &key.child("waves"), keys)));
    if all.len() > MAX_EARTHQUAKES {
        loader.refuse(
            key,
            text!(
                "there are over {MAX_EARTHQUAKES} earthquakes, the limit",
                "地震動の数が、上限の {MAX_EARTHQUAKES} を超えています"
            ),
            text!("split the sweep", "何回かに分けて実行してください"),
        );
    }
    if is_sweep { with_distinct_names(all) } else { Vec::new() }
}

fn of_project(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &EarthquakeKeys,
    shared: &SharedSections,
) -> Option<SweptEarthquake> {
    let (source, cross_source) = match &keys.record {
        Some(record) => {
            earthquakes::refuse_conflicts(loader, key, keys);
            let mut file = |name: &str, record: &RecordKeys| {
                Some(Source::File {
                    file: record.file.clone(),
                    options: record.options.load(loader, &key.child(name))?,
                })
            };
            let source = file("record", record)?;
            match &keys.cross_record {
                Some(across) => (source, Some(file("cross_record", across)?)),
                None => (source, None),
            }
        }
        None => {
            let loaded = earthquakes::load(loader, key, name, keys, shared)?;
            (Source::Loaded(loaded.motion), loaded.cross_record.map(Motion::Record).map(Source::Loaded))
        }
    };
    Some(SweptEarthquake { name: name.into(), scale: keys.scale(), source, cross_source })
}

fn records(loader: &mut Loader, key: &Key, set: &RecordSetKeys) -> Option<Vec<SweptEarthquake>> {
    let (pattern, options) = match set {
        RecordSetKeys::Files(pattern) => (pattern, ReadOptions::default()),
        RecordSetKeys::WithOptions(keys) => (&keys.files, keys.options.load(loader, key)?),
    };
    let files = (loader.purpose == Purpose::Sweep).then(|| matching(loader.inputs, pattern))?;
    let part = options.component.clone().or(options.column.map(|column| format!("column {column}")));
    let part = part.map(|part| format!(" ({part})")).unwrap_or_default();
    let earthquake = |file: String| SweptEarthquake {
        name: without_absolute_folder(&file) + &part,
        scale: 1.0,
        source: Source::File { file, options: options.clone() },
        cross_source: None,
    };
    Some(loader.take(key, files)?.into_iter().map(earthquake).collect())
}

/// The files that `typed` names, sorted, as the project would name them.
fn matching(inputs: &Inputs, typed: &str) -> Result<Vec<String>, Problem> {
    let (path, typed) = (inputs.path(typed), typed.replace('\\', "/"));
    let pattern = match path.is_dir() {
        true => Path::new(&typed).join("*"),
        false if path.exists() || !typed.contains(['*', '?', '[']) => return Ok(vec![typed]),
        false => typed.clone().into(),
    };
    let folder = inputs.path("");
    let files: BTreeSet<String> = wildcard::find(&folder, &pattern)?
        .iter()
        .filter(|name| !folder.join(name).is_dir() && !is_litter(name))
        .map(|name| name.strip_prefix(".").unwrap_or(name).to_string_lossy().replace('\\', "/"))
        .collect();
    if files.is_empty() {
        return Err(Problem::new(
            text!("`{typed}` matches no file", "`{typed}` に一致するファイルがありません"),
            text!(
                "check it; paths are relative to the project file",
                "指定を確認してください。パスは、プロジェクトファイルからの相対パスです"
            ),
        ));
    }
    Ok(files.into_iter().collect())
}

/// What file managers and Excel leave in a folder.
fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.starts_with('.') || name.starts_with("~$") || ["thumbs.db", "desktop.ini"].contains(&name.as_str())
}

fn waves(loader: &mut Loader, key: &Key, keys: &WavesKeys) -> Vec<SweptEarthquake> {
    let seeds: Vec<u32> = match &keys.seed {
        None => vec![Phase::USUAL_SEED],
        Some(SeedKeys::Listed(seeds)) => seeds.items(key).into_iter().map(|(_, seed)| seed.0).collect(),
        Some(SeedKeys::Range { from, to }) => (from.0.min(to.0)..=from.0.max(to.0)).take(MAX_EARTHQUAKES + 1).collect(),
    };
    let key = key.child("duration_s");
    let durations = keys.duration_s.as_ref().map(|durations| durations.load(loader, &key, |duration| duration.get()));
    let envelopes: Result<Vec<Jennings>, Problem> = durations
        .unwrap_or(vec![USUAL_DURATION_S])
        .into_iter()
        .map(|duration_s| Jennings::new(duration_s, None, None))
        .collect();
    let wave = |envelope: Jennings, seed: u32| SweptEarthquake {
        name: format!("wave {} s seed {seed}", rounding::given(envelope.duration_s)),
        scale: 1.0,
        source: Source::Wave { seed, envelope },
        cross_source: None,
    };
    let envelopes = loader.take(&key, envelopes).into_iter().flatten();
    envelopes
        .flat_map(|envelope| seeds.iter().map(move |seed| wave(envelope, *seed)))
        .take(MAX_EARTHQUAKES + 1)
        .collect()
}

/// One file may be read in two ways, and its rows must be told apart.
fn with_distinct_names(mut earthquakes: Vec<SweptEarthquake>) -> Vec<SweptEarthquake> {
    let mut taken = BTreeSet::new();
    for (index, earthquake) in earthquakes.iter_mut().enumerate() {
        while !taken.insert(earthquake.name.clone()) {
            earthquake.name += &format!(" #{}", index + 1);
        }
    }
    earthquakes
}
