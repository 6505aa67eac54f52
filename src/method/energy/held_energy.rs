//! W(δ, c): the energy that the building holds while its frame is elastic (L, part 2c).

use super::story_capacity::StoryCapacity;
use crate::formula::Num;
use crate::method::pushovers::curves::Pushover;
use crate::numeric::polyline::RowPosition;

pub fn held_by_frame<N: Num>(stiffness: N, drift: N) -> N {
    stiffness * drift.squared() / 2.0
}

/// What a damper has dissipated in `cycles` to ±`drift`.
pub fn dissipated_by_damper<N: Num>(cycles: N, drift: N, yield_drift: N, strength: N) -> N {
    N::of(2.0) * cycles * (drift - yield_drift).at_least(0.0) * strength
}

pub fn held_by_damper<N: Num>(stiffness: N, cycles: N, drift: N, yield_drift: N, strength: N) -> N {
    held_by_frame(stiffness, drift.min(yield_drift)) + dissipated_by_damper(cycles, drift, yield_drift, strength)
}

/// One story's part of W.
pub fn held_by_story(story: &StoryCapacity, drift_m: f64, cycles: f64) -> f64 {
    let damper = story.damper.map(|damper| {
        held_by_damper(damper.stiffness_kn_m, cycles, drift_m, damper.yield_drift_m(), damper.strength_kn)
    });
    held_by_frame(story.frame.stiffness_kn_m, drift_m) + damper.unwrap_or(0.0)
}

/// W at a point of the pushover.
pub fn held_at(pushover: &Pushover, stories: &[StoryCapacity], point: RowPosition, cycles: f64) -> f64 {
    stories
        .iter()
        .zip(&pushover.stories)
        .map(|(story, curve)| held_by_story(story, point.of(&curve.drift_m), cycles))
        .sum()
}

/// The first point at which any story reaches its δfu, or the last row if none does.
pub fn elastic_limit(pushover: &Pushover, stories: &[StoryCapacity]) -> RowPosition {
    let yields = stories
        .iter()
        .zip(&pushover.stories)
        .filter_map(|(story, curve)| RowPosition::reaching(&curve.drift_m, story.frame.yield_drift_m()));
    yields.fold(pushover.last_point(), RowPosition::earlier)
}
