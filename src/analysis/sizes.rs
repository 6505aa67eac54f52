//! Weights and damper capacities that do not fit the pushover, which is nearly always a slip of units.

use crate::base::error::some_of;
use crate::base::notice::NoticeKind;
use crate::base::text::text;
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::energy::distribution::{design_period, mass_above, shear_distribution};
use crate::method::energy::story_capacity::StoryCapacity;
use crate::method::pushovers::load_case::LoadCase;
use crate::project::Project;
use crate::project::evidence::Place;
use crate::project::loader::{Key, Loader, plausible};

/// A story's share of the base shear, over the share that Ai gives it. A uniform load stays within these.
const USUAL_SHEAR_SHARE: (f64, f64) = (0.3, 2.0);
/// A floor is suspect if both its neighbours weigh this many times as much.
const LIGHT_FLOOR: f64 = 6.0;

pub fn examine_dampers(loader: &mut Loader, load_case: &LoadCase, project: &Project) {
    for (index, story) in project.stories.iter().enumerate() {
        let Some(capacity_knm) = load_case.statements[index].damper_capacity_knm else { continue };
        let Some(damper) = StoryCapacity::new(load_case, index, 1.0, &project.coefficients).damper else { continue };
        let ratio = capacity_knm / (damper.strength_kn * damper.yield_drift_m());
        if ratio.is_finite() {
            loader.judge(&Key::root().child("stories"), &plausible::DAMPER_CAPACITY, ratio, &story.name, |problem| {
                problem
            });
        }
    }
}

/// The period hardly shows a slip in one story's weight, but the pushover's shears were made from the true weights.
pub fn examine_weights(
    loader: &mut Loader,
    place: Place,
    load_case: &LoadCase,
    stories: &[Story],
    coefficients: &Coefficients,
) {
    let (stiffnesses, drifts_m) =
        (load_case.stiffnesses_kn_m(), load_case.pushover.drifts_at(load_case.period_point()));
    let shear_kn = |story: usize| stiffnesses[story] * drifts_m[story];
    let weight_above_kn = |story: usize| stories[story..].iter().map(|story| story.weight_kn).sum::<f64>();
    let period_s = design_period(coefficients.period_per_height_s_m, stories.iter().map(|story| story.height_m).sum());
    let is_odd = |story: &usize| {
        let above = mass_above(weight_above_kn(*story), weight_above_kn(0));
        let share = shear_kn(*story) / shear_kn(0) / (above * shear_distribution(above, period_s));
        let outweighs = |other: &Story| other.weight_kn > LIGHT_FLOOR * stories[*story].weight_kn;
        let is_light = stories.get(story + 1).is_some_and(outweighs) && stories[..*story].last().is_none_or(outweighs);
        is_light || !(USUAL_SHEAR_SHARE.0..=USUAL_SHEAR_SHARE.1).contains(&share)
    };
    let names: Vec<&String> = (0..stories.len()).filter(is_odd).map(|story| &stories[story].name).collect();
    if !names.is_empty() {
        let names = some_of(&names);
        let message = text!(
            "the weights of {names} are far from their neighbours', or from what the pushover's shears imply by Ai.",
            "{names} の重量が、上下の層、または増分解析の層せん断力と Ai 分布から推定される値と大きく異なる。",
        );
        let hint = text!(
            "Check that each weight is in kN, and is that of one floor.",
            "各層の重量が kN 単位で、その層だけの値であることを確認してください。"
        );
        place.doubt(loader, NoticeKind::WeightsAgainstPushover, message.with_hint(hint));
    }
}
