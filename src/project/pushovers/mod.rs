//! The `pushovers` section.

pub mod statements;
pub mod tables;

use std::sync::Arc;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::building::beams::BeamsKeys;
use super::loader::{Key, Loader, Positive};
use super::time_history::{self, BendingStiffness, springs};
use super::{Shared, evidence};
use crate::method::building::Story;
use crate::method::evidence::pushover::remove_unloading;
use crate::method::pushovers::curves::{Pushover, Unreadable};
use crate::method::pushovers::load_case::{Defaults, LoadCase, Mechanism, PlanAxis, StoryStatement};
use crate::numeric::polyline::RowPosition;
use crate::table::TableKeys;
use statements::{ByStory, Eccentricity, ShortStoryKeys, story_named};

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

pub fn load(loader: &mut Loader, key: &Key, name: &str, keys: &PushoverKeys, shared: &Shared) -> Option<LoadCase> {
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
    let short_stories: Vec<_> = keys
        .short_stories
        .iter()
        .filter_map(|(name, short)| {
            let at = key.child("short_stories").child(name);
            Some((story_named(loader, &at, name, stories)?, at, short))
        })
        .collect();
    let mut tables = tables.filter(|_| loader.problem_count() == faults_before)?;
    if let Some(unloading) = remove_unloading(&mut tables.table) {
        evidence::pushover::tell_of_unloading(loader, name, &tables, &unloading);
    }
    let pushover = match Pushover::read(&tables.table, shared.coefficients) {
        Ok(pushover) => Arc::new(pushover),
        Err(faults) => {
            faults.into_iter().for_each(|fault| refuse_unreadable(loader, &key.child("stories"), fault, stories));
            return None;
        }
    };
    let mut load_case = LoadCase {
        name: name.into(),
        axis: keys.direction.or(PlanAxis::of_name(name)),
        damage_limit: keys
            .damage_limit_step
            .and_then(|step| damage_limit(loader, &key.child("damage_limit_step"), step, &pushover)),
        pushover,
        ends: ends?,
        mechanism: keys.mechanism,
        braced: keys.braced.unwrap_or(false),
        defaults: Defaults { eccentricity: !has_every_eccentricity, unbraced: keys.braced.is_none() },
        given_period_s: keys.period_s,
        statements,
        modelling: modelling?,
    };
    for (index, at, short) in short_stories {
        short.load(loader, &at, &mut load_case, index, &stories[index]);
    }
    if !loader.has_problems() {
        evidence::pushover::examine(loader, key, &tables, &load_case, stories, shared.coefficients);
        springs::compare_with_pushover(loader, &load_case, stories);
    }
    Some(load_case)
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

fn refuse_unreadable(loader: &mut Loader, key: &Key, fault: Unreadable, stories: &[Story]) {
    let (cause, fix) = match fault {
        Unreadable::Unloaded => {
            ("the base shear is zero in every row".into(), "give the shear in the direction of the push")
        }
        Unreadable::NoFrameStiffness(index) => (
            format!(
                "story {} has no positive frame stiffness: its drift or its frame shear is zero, or against the base shear",
                stories[index].name
            ),
            "give drifts and shears the same sign (reactions have the opposite one), and `shear` as frame and dampers together",
        ),
        Unreadable::NoDamperStiffness(index) => (
            format!("the dampers of story {} have no positive stiffness in the first loaded row", stories[index].name),
            "give damper shear the sign of the story's shear, and enough digits to show the first step",
        ),
    };
    loader.refuse(key, cause, fix);
}

fn damage_limit(loader: &mut Loader, key: &Key, step: i64, pushover: &Pushover) -> Option<RowPosition> {
    let stiff = |point: &RowPosition| {
        pushover.stories.iter().map(|story| story.secant_stiffness_kn_m(*point)).all(|k| k.is_finite() && k > 0.0)
    };
    let point = pushover.point_of_step(step).filter(stiff);
    if let (None, [first, .., last] | [first @ last]) = (point, &pushover.steps[..]) {
        let fix = format!(
            "give the last step within short-term allowable stress; the loaded steps run from {first} to {last}"
        );
        loader.refuse(key, format!("the table has no step {step} at which every story is loaded"), fix);
    }
    point
}
