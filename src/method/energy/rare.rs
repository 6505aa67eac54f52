//! The rare earthquake (N), which the building must hold without damage.

use super::held_energy::{StorySprings, held_at};
use super::story_capacity::StoryCapacity;
use crate::formula::Basis::Notification;
use crate::formula::Num;
use crate::method::coefficients::Coefficients;
use crate::method::pushovers::curves::Pushover;
use crate::numeric::polyline::RowPosition;

/// The energy that the rare earthquake puts in, kN·m (N):  Ed = M·V²/2
/// M: mass above ground, t. V: the rare earthquake's equivalent velocity at Td, m/s.
pub fn rare_energy<N: Num>(mass: N, velocity: N) -> N {
    (mass * velocity.squared() / 2.0).cite(Notification)
}

/// One story's part of Wa, kN·m (N): its part of W at the drift δa, with c = nr
/// δa: the drift at the damage limit, m. nr: the dampers' cycles, 2.
pub fn undamaged_energy_of_story<N: Num>(story: StorySprings<N>, drift: N, cycles: N) -> N {
    story.held(drift, cycles).cite(Notification)
}

/// The energy that the building holds at its damage limit, kN·m (N):  Wa = ΣWa,i
pub fn undamaged_energy<N: Num>(sum_of_stories: N) -> N {
    sum_of_stories.cite(Notification)
}

/// A story's drift angle, rad (N):  R = δr/h
/// δr: the drift in the rare earthquake, m. h: the story's height, m.
pub fn drift_angle<N: Num>(drift: N, height: N) -> N {
    (drift / height).cite(Notification)
}

/// A ratio that passes at 1 or less (N):  RE = Ed/Wa for the energies in kN·m, and RR = R/Ra for the angles in rad
pub fn rare_ratio<N: Num>(demand: N, limit: N) -> N {
    (demand / limit).cite(Notification)
}

/// Where the drifts δr are taken (N): the first position at which W(δ, 2) reaches Ed, with W linear between rows (P).
pub fn rare_point(
    pushover: &Pushover,
    stories: &[StoryCapacity],
    energy_knm: f64,
    coefficients: &Coefficients,
) -> Option<RowPosition> {
    let mut held = Vec::new();
    for row in 0..=pushover.steps.len() {
        held.push(held_at(pushover, stories, RowPosition::row(row), coefficients.rare_cycles));
        if held[row] >= energy_knm {
            return Some(RowPosition::crossing(&held, row, energy_knm));
        }
    }
    None
}

/// The same position with W as the parabola that it is between two rows (P). Taking W as linear puts it
/// too early, by a fifth of the drift where it falls within the first step.
pub fn refined_rare_point(
    pushover: &Pushover,
    stories: &[StoryCapacity],
    energy_knm: f64,
    linear: RowPosition,
    coefficients: &Coefficients,
) -> RowPosition {
    let (mut low, mut high) = (linear, RowPosition::row(linear.row_before() + 1));
    for _ in 0..40 {
        let middle = low.halfway_to(high);
        *(if held_at(pushover, stories, middle, coefficients.rare_cycles) < energy_knm {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}
