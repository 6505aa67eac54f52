//! Every section of the project, loaded in turn.

use std::path::Path;

use indexmap::IndexMap;

use super::column_bases::{self, GivenColumnBase};
use super::earthquakes::{self, record};
use super::keys::ProjectKeys;
use super::loader::shared::SharedSections;
use super::loader::{Key, Loader};
use super::pushovers::{self, GivenPushover, PushoverOutline};
use super::{
    FrontMatter, Project, Purpose, connections, frame, monitoring, responses, rocking_wall, sweep, time_history,
};
use crate::base::input::Inputs;
use crate::base::text::text;
use crate::method::coefficients::Coefficients;

/// A project whose files are all read, but whose pushovers are not yet analysed.
pub struct Draft<'a> {
    pub keys: &'a ProjectKeys,
    /// Still without load cases and column bases.
    pub project: Project,
    pub pushovers: Vec<GivenPushover<'a>>,
    /// One for each load case to come, in their order.
    pub outlines: Vec<PushoverOutline>,
    pub column_bases: Vec<GivenColumnBase<'a>>,
}

impl<'a> Draft<'a> {
    pub fn load(loader: &mut Loader, file: &Path, keys: &'a ProjectKeys, front_matter: FrontMatter) -> Self {
        let root = Key::root();
        // Before any beams, which may name them.
        let connections = each(loader, "connections", &keys.connections, |loader, key, name, own| {
            connections::load(loader, key, name, own, &keys.coefficients)
        });
        let mut shared = SharedSections::load(loader, keys.shared());
        let frame_key = root.child("frame");
        let frame = keys.frame.as_ref().and_then(|own| {
            shared.site(loader, &frame_key);
            shared.stories(loader, &frame_key);
            frame::load(loader, &frame_key, own, keys.beams.as_ref(), shared.stories.as_deref_mut())
        });
        if keys.frame.is_some() && frame.is_none() && !loader.has_problems() {
            loader.refuse_lost_entry(&frame_key);
        }
        if !keys.pushovers.is_empty() {
            shared.site(loader, &root.child("pushovers"));
        } else if !keys.earthquakes.is_empty() && frame.is_none() && !loader.has_problems() {
            loader.refuse(
                &root.child("earthquakes"),
                text!(
                    "there is no pushover to hold the earthquakes against",
                    "地震動に対して検定する増分解析がありません"
                ),
                text!("add `pushovers:`", "`pushovers:` を追加してください"),
            );
        }
        let pushovers = each(loader, "pushovers", &keys.pushovers, |loader, key, name, keys| {
            pushovers::load(loader, key, name, keys, &shared)
        });
        let earthquakes = match loader.purpose {
            Purpose::Check => each(loader, "earthquakes", &keys.earthquakes, |loader, key, name, keys| {
                earthquakes::load(loader, key, name, keys, &shared)
            }),
            Purpose::Sweep => Vec::new(),
        };
        let pushover_names = keys.pushover_names();
        let outlines: Vec<PushoverOutline> = match &frame {
            Some(frame) if keys.pushovers.is_empty() => frame.outlines(),
            _ => pushovers.iter().filter(|given| given.is_whole).map(|given| given.outline.clone()).collect(),
        };
        let context = responses::Context { shared: &shared, pushover_names: &pushover_names, pushovers: &outlines };
        let responses = responses::load(loader, &root.child("responses"), &keys.responses, context);
        let monitoring = monitoring::load(loader, &root.child("monitoring"), &keys.monitoring, context);
        let context = column_bases::Context { keys, pushover_names: &pushover_names };
        let column_bases = each(loader, "column_bases", &keys.column_bases, |loader, key, name, keys| {
            Some(column_bases::load(loader, key, name, keys, context))
        });
        let rocking_wall = keys
            .rocking_wall
            .as_ref()
            .map(|wall| rocking_wall::load(loader, &root.child("rocking_wall"), wall, &shared));
        let reference_key = root.child("reference_records");
        let reference_records = keys
            .reference_records
            .iter()
            .enumerate()
            .filter_map(|(index, keys)| record::load(loader, &reference_key.item(index), keys))
            .collect();
        if !keys.reference_records.is_empty()
            && keys.coefficients.reference_ve_over_psv != Coefficients::default().reference_ve_over_psv
        {
            loader.refuse(
                &reference_key,
                text!(
                    "`reference_records` and `reference_ve_over_psv` set the same thing",
                    "`reference_records` と `reference_ve_over_psv` は、同じものを決める指定です"
                ),
                text!("keep one", "どちらか一方にしてください"),
            );
        }
        let sweep = sweep::load(loader, &root.child("sweep"), keys, &shared, frame.as_ref());
        let project = Project {
            file: file.to_owned(),
            title: keys.title.clone().unwrap_or_default(),
            site: shared.site,
            stories: shared.stories.unwrap_or_default(),
            load_cases: Vec::new(),
            frame,
            earthquakes,
            time_history: time_history::settings(keys.time_history.as_ref()),
            responses,
            column_bases: Vec::new(),
            connections,
            rocking_wall,
            monitoring,
            reference_records,
            sweep,
            coefficients: keys.coefficients.clone(),
            front_matter,
            warnings: Vec::new(),
            inputs: Inputs::new(""),
            texts: Vec::new(),
        };
        Self { keys, project, pushovers, outlines, column_bases }
    }
}

/// Loads each named entry of a top-level section.
pub fn each<'a, K, T>(
    loader: &mut Loader,
    section: &str,
    entries: &'a IndexMap<String, K>,
    mut load: impl FnMut(&mut Loader, &Key, &str, &'a K) -> Option<T>,
) -> Vec<T> {
    let mut loaded = Vec::new();
    for (name, keys) in entries {
        let key = Key::root().child(section).child(name);
        let entry = load(loader, &key, name, keys);
        // An entry must never go missing without a word: what is left might pass.
        if entry.is_none() && !loader.has_problems() {
            loader.refuse_lost_entry(&key);
        }
        loaded.extend(entry);
    }
    loaded
}
