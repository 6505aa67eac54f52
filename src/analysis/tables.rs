//! A pushover from the user's tables, reduced and held against the user's statements.

use std::sync::Arc;

use super::evidence;
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::evidence::pushover::remove_unloading;
use crate::method::pushovers::curves::{Pushover, Unreadable};
use crate::method::pushovers::load_case::LoadCase;
use crate::numeric::polyline::RowPosition;
use crate::project::loader::{Key, Loader};
use crate::project::pushovers::{GivenPushover, PushoverOutline, ShortStory};
use crate::project::time_history::springs;

pub fn reduce(
    loader: &mut Loader,
    given: GivenPushover,
    stories: &[Story],
    coefficients: &Coefficients,
) -> Option<LoadCase> {
    let GivenPushover { key, keys, is_whole, outline, mut tables, statements, defaults, modelling, short_stories } =
        given;
    let PushoverOutline { name, axis, ends, .. } = outline;
    if let Some(unloading) = remove_unloading(&mut tables.table) {
        evidence::tell_of_unloading(loader, &name, &tables, &unloading);
    }
    let pushover = match Pushover::read(&tables.table, coefficients) {
        Ok(pushover) => Arc::new(pushover),
        Err(faults) => {
            faults.into_iter().for_each(|fault| refuse_unreadable(loader, &key.child("stories"), fault, stories));
            return None;
        }
    };
    let mut load_case = LoadCase {
        name,
        axis,
        damage_limit: keys
            .damage_limit_step
            .and_then(|step| damage_limit(loader, &key.child("damage_limit_step"), step, &pushover)),
        pushover,
        ends,
        mechanism: keys.mechanism,
        braced: keys.braced.unwrap_or(false),
        defaults,
        given_period_s: keys.period_s,
        statements,
        modelling,
        frame: None,
    };
    if !is_whole {
        return None;
    }
    for ShortStory { story, key, keys } in short_stories {
        keys.load(loader, &key, &mut load_case, story, &stories[story]);
    }
    if !loader.has_problems() {
        evidence::examine(loader, &key, &tables, &load_case, stories, coefficients);
        springs::compare_with_pushover(loader, &load_case, stories);
    }
    Some(load_case)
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
