//! The `pushovers` section.

pub mod statements;
pub mod tables;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use self::statements::{ByStory, Eccentricity, ShortStoryKeys, story_named};
use self::tables::Tables;
use super::building::beams::BeamsKeys;
use super::loader::shared::SharedSections;
use super::loader::{Key, Loader, Positive};
use super::time_history::{self, BendingStiffness};
use crate::method::building::{BeamEnd, Story};
use crate::method::pushovers::load_case::{Defaults, Mechanism, PlanAxis, StoryStatement};
use crate::method::time_history::modelling::Modelling;
use crate::table::TableKeys;

/// One pushover analysis (静的増分解析).
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct PushoverKeys {
    /// A table of step, story, drift, shear and, with dampers, damper shear.
    pub stories: TableKeys,
    /// A table of each beam end's ductility by step.
    pub beam_ends: Option<TableKeys>,
    pub mechanism: Mechanism,
    /// The beam ends of this direction, in place of the project's.
    pub beams: Option<BeamsKeys>,
    /// The plan direction. The default is the name's first letter, if that is X or Y.
    pub direction: Option<PlanAxis>,
    /// The last step within short-term allowable stress. The rare earthquake is checked only with it.
    pub damage_limit_step: Option<i64>,
    /// Td, in place of the shear model's first period.
    #[schemars(range(min = 0.02, max = 20))]
    pub period_s: Option<f64>,
    /// Whether the frame has braces, which widens the band of periods. The default is false.
    pub braced: Option<bool>,
    /// Re (偏心率). The default is 0.
    pub eccentricity: Option<ByStory<Eccentricity>>,
    /// The energy that this direction's dampers can absorb, in place of the stories' own.
    #[serde(rename = "damper_capacity_kNm")]
    pub damper_capacity_knm: Option<ByStory<Positive>>,
    /// The time history's own springs, in place of those from the pushover: a table of story, drift 1,
    /// shear 1, drift 2, shear 2, drift 3, shear 3 and, with dampers, damper stiffness and damper strength.
    pub springs: Option<TableKeys>,
    /// EI of all a story's columns together, for the time history's continuous column; 0 for none.
    /// The default is what the pushover implies.
    #[serde(rename = "column_EI_kNm2")]
    pub column_ei_knm2: Option<ByStory<BendingStiffness>>,
    /// Remedies by story name, where the pushover tells too little.
    #[serde(default)]
    pub short_stories: IndexMap<String, ShortStoryKeys>,
}

/// What other sections need to know of a pushover before it is analysed.
#[derive(Clone, Debug)]
pub struct PushoverOutline {
    pub name: String,
    pub axis: Option<PlanAxis>,
    pub ends: Vec<BeamEnd>,
    pub has_ductility: bool,
}

/// A pushover that the user's tables give, read but not yet reduced.
pub struct GivenPushover<'a> {
    pub key: Key,
    pub keys: &'a PushoverKeys,
    /// False if its beams or springs failed to load. Its tables may still have faults to show.
    pub is_whole: bool,
    pub outline: PushoverOutline,
    pub tables: Tables,
    pub statements: Vec<StoryStatement>,
    pub defaults: Defaults,
    pub modelling: Modelling,
    pub short_stories: Vec<ShortStory<'a>>,
}

pub struct ShortStory<'a> {
    pub story: usize,
    pub key: Key,
    pub keys: &'a ShortStoryKeys,
}

pub fn load<'a>(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &'a PushoverKeys,
    shared: &SharedSections,
) -> Option<GivenPushover<'a>> {
    let stories = shared.stories(loader, key)?;
    let (statements, has_every_eccentricity) = statements(loader, key, keys, stories);
    let modelling = time_history::modelling(
        loader,
        key,
        (keys.springs.as_ref(), keys.column_ei_knm2.as_ref()),
        stories,
        shared.ignore,
    );
    let ends = shared.ends(loader, key, keys.beams.as_ref(), keys.beam_ends.is_some());
    // Without the beams, every end in the table would be reported as unknown.
    let beam_ends = keys.beam_ends.as_ref().filter(|_| ends.is_some());
    let faults_before = loader.problem_count();
    let tables = tables::load(
        loader,
        key,
        &keys.stories,
        beam_ends,
        stories,
        ends.as_deref().unwrap_or_default(),
        shared.ignore,
    );
    let short_story = |(name, keys): (&String, &'a ShortStoryKeys)| {
        let key = key.child("short_stories").child(name);
        Some(ShortStory { story: story_named(loader, &key, name, stories)?, key, keys })
    };
    let short_stories = keys.short_stories.iter().filter_map(short_story).collect();
    let tables = tables.filter(|_| loader.problem_count() == faults_before)?;
    let (axis, has_ductility) = (keys.direction.or(PlanAxis::of_name(name)), tables.table.ductility.is_some());
    Some(GivenPushover {
        key: key.clone(),
        keys,
        is_whole: ends.is_some() && modelling.is_some(),
        outline: PushoverOutline { name: name.into(), axis, ends: ends.unwrap_or_default(), has_ductility },
        tables,
        statements,
        defaults: Defaults { eccentricity: !has_every_eccentricity, unbraced: keys.braced.is_none() },
        modelling: modelling.unwrap_or_default(),
        short_stories,
    })
}

/// What the keys state of each story, and whether every story has an eccentricity of its own.
fn statements(loader: &mut Loader, key: &Key, keys: &PushoverKeys, stories: &[Story]) -> (Vec<StoryStatement>, bool) {
    let eccentricities =
        keys.eccentricity.as_ref().map(|values| values.load(loader, &key.child("eccentricity"), stories));
    let capacities =
        keys.damper_capacity_knm.as_ref().map(|values| values.load(loader, &key.child("damper_capacity_kNm"), stories));
    let statement = |(index, story): (usize, &Story)| StoryStatement {
        eccentricity: eccentricities.as_ref().and_then(|values| values[index]).map_or(0.0, |value| value.0),
        damper_capacity_knm: capacities
            .as_ref()
            .and_then(|values| values[index])
            .map(Positive::get)
            .or(story.damper_capacity_knm),
        ..StoryStatement::default()
    };
    let has_every_eccentricity = eccentricities.as_ref().is_some_and(|values| values.iter().all(Option::is_some));
    (stories.iter().enumerate().map(statement).collect(), has_every_eccentricity)
}
