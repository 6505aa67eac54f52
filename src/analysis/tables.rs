//! A pushover from the user's tables, reduced and held against the user's statements.

use std::sync::Arc;

use super::evidence;
use crate::base::text::text;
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
        Unreadable::Unloaded => (
            text!("the base shear is zero in every row", "すべての行でベースシヤーが 0 です"),
            text!("give the shear in the direction of the push", "加力方向の層せん断力を入力してください"),
        ),
        Unreadable::NoFrameStiffness(index) => (
            text!(
                "story {story} has no positive frame stiffness: its drift or its frame shear is zero, or against the base shear",
                "{story} の主架構の剛性が正になりません。層間変位か主架構のせん断力が 0 であるか、ベースシヤーと逆向きです",
                story = stories[index].name
            ),
            text!(
                "give drifts and shears the same sign (reactions have the opposite one), and `shear` as frame and dampers together",
                "層間変位と層せん断力の符号をそろえ（反力は逆符号です）、層せん断力には主架構とダンパー部分の合計を入力してください"
            ),
        ),
        Unreadable::NoDamperStiffness(index) => (
            text!(
                "the dampers of story {story} have no positive stiffness in the first loaded row",
                "最初の加力ステップで、{story} のダンパー部分の剛性が正になりません",
                story = stories[index].name
            ),
            text!(
                "give damper shear the sign of the story's shear, and enough digits to show the first step",
                "ダンパー部分のせん断力の符号を層せん断力にそろえ、最初のステップの値が分かる桁数で入力してください"
            ),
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
        let fix = text!(
            "give the last step within short-term allowable stress; the loaded steps run from {first} to {last}",
            "短期許容応力度以内の最後のステップを指定してください。加力されているステップは {first}〜{last} です"
        );
        loader.refuse(
            key,
            text!(
                "the table has no step {step} at which every story is loaded",
                "すべての層が加力されているステップに、{step} はありません"
            ),
            fix,
        );
    }
    point
}
