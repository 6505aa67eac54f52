//! The `sweep` section.

mod axes;
mod beams;
pub mod earthquakes;
pub mod frame;

use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::Deserialize;

use super::building::beam_words;
use super::frame::keys::BasesKeys;
use super::frame::{Frame, bases};
use super::keys::ProjectKeys;
use super::loader::shared::SharedSections;
use super::loader::{Key, Loader};
use super::pushovers::statements::story_named;
use super::time_history;
use crate::base::error::Problem;
use crate::base::text::text;
use crate::method::building::{Connection, CurveKind, Story, Weld};
use crate::method::time_history::settings::Settings;
use axes::{Listed, Numbers};
use beams::BeamsSection;
use earthquakes::{RecordSetKeys, SweptEarthquake, WavesKeys};
use frame::{BaseChoice, FrameAxes};

/// What `tsuriai sweep` varies, in every combination. A key left out keeps the project's value.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SweepKeys {
    /// Any of `scallop`, `no_scallop`, `high_performance` and the project's own.
    connection: Option<Listed<String>>,
    /// `field`, `shop` or both.
    weld: Option<Listed<String>>,
    /// The fatigue curve: `design`, `experimental` or both.
    curve: Option<Listed<CurveKind>>,
    /// The stories whose beam ends take the swept connection, weld and curve. The default is all.
    stories: Option<StoryRangeKeys>,
    /// In place of the frame's factor on the girders' I.
    slab_stiffness_factor: Option<Numbers<SlabFactor>>,
    /// In place of the frame's factor on F.
    steel_factor: Option<Numbers<SteelFactor>>,
    /// In place of the frame's bases.
    bases: Option<Listed<BasesKeys>>,
    /// In place of the n2 of each earthquake that has no record.
    n2: Option<Numbers<N2>>,
    /// A factor on each earthquake, on top of its own `scale`.
    scale: Option<Numbers<Scale>>,
    /// Which of the project's earthquakes to use, by name. The default is all; `[]` is none.
    pub earthquakes: Option<Vec<String>>,
    /// More earthquakes: a folder, a pattern such as `motions/*.at2`, or a list of these.
    pub records: Option<Listed<RecordSetKeys>>,
    /// More earthquakes: a design wave for each duration and seed.
    pub waves: Option<WavesKeys>,
    /// Whether records also run through the time history. The default is as in the project.
    time_history: Option<bool>,
}

impl SweepKeys {
    pub fn uses(&self, earthquake: &str) -> bool {
        self.earthquakes.as_ref().is_none_or(|names| names.iter().any(|name| name == earthquake))
    }
}

/// Both are included.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct StoryRangeKeys {
    /// The name of the lowest story.
    from: String,
    /// The name of the highest story.
    to: String,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
struct N2(#[schemars(range(min = 1, max = 100))] f64);

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
struct Scale(#[schemars(range(min = 0.001, max = 1000))] f64);

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
struct SlabFactor(#[schemars(range(min = 1, max = 5))] f64);

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
struct SteelFactor(#[schemars(range(min = 0.5, max = 2))] f64);

/// An empty axis keeps the project's values.
#[derive(Debug)]
pub struct Sweep {
    pub connections: Vec<Connection>,
    pub welds: Vec<Weld>,
    pub curves: Vec<CurveKind>,
    /// The indices of the stories that take those three.
    pub stories: RangeInclusive<usize>,
    pub frame: FrameAxes,
    pub n2: Vec<f64>,
    /// Never empty.
    pub scales: Vec<f64>,
    /// The project's own, then the sweep's. Empty in a project that was loaded to be checked.
    pub earthquakes: Vec<SweptEarthquake>,
    /// The names of the project's earthquakes that are not among them.
    pub left_out: Vec<String>,
    /// `None` if the cross-check is off.
    pub time_history: Option<Settings>,
    pub beams: Vec<BeamsSection>,
}

pub fn load(
    loader: &mut Loader,
    key: &Key,
    project: &ProjectKeys,
    shared: &SharedSections,
    frame: Option<&Frame>,
) -> Sweep {
    let none = SweepKeys::default();
    let (keys, own) = (project.sweep.as_ref().unwrap_or(&none), loader.own_connections.clone());
    let stories = shared.stories.as_deref().unwrap_or_default();
    let connections =
        words(loader, &key.child("connection"), &keys.connection, |_, _, word| beam_words::connection(word, &own));
    let scales = keys.scale.as_ref().map(|scales| scales.load(loader, &key.child("scale"), |scale| scale.0));
    let settings = time_history::settings(project.time_history.as_ref());
    Sweep {
        connections: if project.sweep.is_some() { connections } else { Connection::STANDARD.to_vec() },
        welds: words(loader, &key.child("weld"), &keys.weld, |_, _, word| beam_words::weld(word)),
        curves: words(loader, &key.child("curve"), &keys.curve, |_, _, curve| Ok(*curve)),
        stories: story_range(loader, &key.child("stories"), keys, stories),
        frame: frame_axes(loader, key, keys, project.frame.is_some()),
        n2: keys.n2.as_ref().map(|n2| n2.load(loader, &key.child("n2"), |n2| n2.0)).unwrap_or_default(),
        scales: scales.unwrap_or(vec![1.0]),
        earthquakes: earthquakes::load(loader, key, keys, &project.earthquakes, shared),
        left_out: project.earthquakes.keys().filter(|name| !keys.uses(name)).cloned().collect(),
        time_history: keys.time_history.map_or(settings, |on| on.then(|| settings.unwrap_or_default())),
        beams: beams::sections(loader, project.pushovers.keys(), frame, stories),
    }
}

fn words<K, T: PartialEq>(
    loader: &mut Loader,
    key: &Key,
    listed: &Option<Listed<K>>,
    meaning: impl Fn(&mut Loader, &Key, &K) -> Result<T, Problem>,
) -> Vec<T> {
    let mut values = Vec::new();
    for (key, word) in listed.iter().flat_map(|listed| listed.items(key)) {
        let value = meaning(loader, &key, word);
        match loader.take(&key, value) {
            Some(value) if values.contains(&value) => loader.refuse(
                &key,
                text!("this value is repeated", "この値が重複しています"),
                text!("list it once", "1 回だけ記載してください"),
            ),
            value => values.extend(value),
        }
    }
    values
}

fn frame_axes(loader: &mut Loader, key: &Key, keys: &SweepKeys, has_frame: bool) -> FrameAxes {
    let [slab_key, steel_key, bases_key] =
        ["slab_stiffness_factor", "steel_factor", "bases"].map(|name| key.child(name));
    let given = [
        (&slab_key, keys.slab_stiffness_factor.is_some()),
        (&steel_key, keys.steel_factor.is_some()),
        (&bases_key, keys.bases.is_some()),
    ];
    let lacks_frame = !has_frame && !loader.has_fault_at(&Key::root().child("frame"));
    for (key, _) in given.into_iter().filter(|(_, is_given)| *is_given && lacks_frame) {
        let cause = text!(
            "this changes the pushover, so it can be swept only with a `frame`",
            "この値は増分解析結果を変えるため、変化させるには frame（骨組）が必要です"
        );
        let fix = text!(
            "add `frame`, or enter each variant as another pushover",
            "frame を追加するか、条件ごとの解析結果を別の増分解析として入力してください"
        );
        loader.refuse(key, cause, fix);
    }
    let slab = keys.slab_stiffness_factor.as_ref().map(|axis| axis.load(loader, &slab_key, |factor| factor.0));
    let steel = keys.steel_factor.as_ref().map(|axis| axis.load(loader, &steel_key, |factor| factor.0));
    let bases = words(loader, &bases_key, &keys.bases, |loader, key, keys| {
        let (restraint, capacity_rad) = bases(loader, key, *keys);
        Ok(BaseChoice { restraint, capacity_rad })
    });
    FrameAxes { slab_stiffness_factors: slab.unwrap_or_default(), steel_factors: steel.unwrap_or_default(), bases }
}

fn story_range(loader: &mut Loader, key: &Key, keys: &SweepKeys, stories: &[Story]) -> RangeInclusive<usize> {
    let all = 0..=stories.len().saturating_sub(1);
    let Some(range) = keys.stories.as_ref().filter(|_| !stories.is_empty()) else { return all };
    if keys.connection.is_none() && keys.weld.is_none() && keys.curve.is_none() && !loader.has_problems() {
        loader.refuse(
            key,
            text!("nothing is swept in these stories", "これらの層で変化させる条件がありません"),
            text!(
                "add `connection`, `weld` or `curve`, or remove this",
                "`connection`、`weld`、`curve` のいずれかを追加するか、この指定を削除してください"
            ),
        );
    }
    let from = story_named(loader, &key.child("from"), &range.from, stories);
    let to = story_named(loader, &key.child("to"), &range.to, stories);
    from.zip(to).map_or(all, |(from, to)| from.min(to)..=from.max(to))
}
