//! The rare earthquake (N), which the building must hold without damage.

use super::held_energy::held_at;
use super::story_capacity::StoryCapacity;
use crate::formula::Num;
use crate::method::coefficients::Coefficients;
use crate::method::pushovers::curves::Pushover;
use crate::numeric::polyline::RowPosition;

/// Ed, from the total mass and V(Td).
pub fn rare_energy<N: Num>(mass: N, velocity: N) -> N {
    mass * velocity.squared() / 2.0
}

/// The first point at which W(δ, 2) reaches `energy_knm`, with W linear between rows.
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

/// The same point with W as the parabola that it is between two rows. Taking W as linear puts the point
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
