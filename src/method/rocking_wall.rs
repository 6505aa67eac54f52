//! Sizing pinned rocking walls with super-elastic members and dampers (T: Takeuchi et al.).

use super::building::Story;
use crate::formula::Num;

/// h0, the damping of the code spectrum and of the structure.
pub const STRUCTURAL_DAMPING: f64 = 0.05;
/// The most that T's three buildings need (T, table 4).
pub const MAX_STUDIED_DAMPING: f64 = 0.54;
/// The tallest of T's buildings.
pub const MAX_STORIES: usize = 15;
/// The target drift angle of T's buildings, rad.
pub const STUDIED_DRIFT_RAD: f64 = 0.01;
/// A set is two walls, coupled by the dampers.
pub const WALLS_IN_A_SET: f64 = 2.0;

/// The height of each floor above ground, m.
pub fn floor_heights(stories: &[Story]) -> Vec<f64> {
    let rise = |height: &mut f64, story: &Story| {
        *height += story.height_m;
        Some(*height)
    };
    stories.iter().scan(0.0, rise).collect()
}

/// Σm·u and Σm·u² of a mode's `shape`.
pub fn modal_sums(stories: &[Story], shape: &[f64]) -> (f64, f64) {
    let floors = stories.iter().map(Story::mass_t).zip(shape);
    floors.fold((0.0, 0.0), |(first, second), (mass, u)| (first + mass * u, second + mass * u * u))
}

/// β·u of each floor, for a mode's `shape` at any scale.
pub fn participation(stories: &[Story], shape: &[f64]) -> Vec<f64> {
    let (first, second) = modal_sums(stories, shape);
    shape.iter().map(|u| first / second * u).collect()
}

/// Meq of a straight-line mode, t, from ΣmH and ΣmH².
pub fn equivalent_mass<N: Num>(first_moment: N, second_moment: N) -> N {
    first_moment.squared() / second_moment
}

/// Heq, m.
pub fn equivalent_height<N: Num>(first_moment: N, second_moment: N) -> N {
    second_moment / first_moment
}

/// The period at which a displacement in m goes with an acceleration in m/s².
pub fn target_period<N: Num>(displacement: N, acceleration: N) -> N {
    N::of(2.0) * N::pi() * (displacement / acceleration).sqrt()
}

/// Sd, m, of an acceleration in m/s².
pub fn spectral_displacement(acceleration: f64, period_s: f64) -> f64 {
    acceleration * (period_s / std::f64::consts::TAU).powi(2)
}

/// h, at which the response is `reduction` times that at h0 (T, equation 2, solved for h).
pub fn required_damping<N: Num>(reduction: N, structural: N) -> N {
    (N::of(1.0) + N::of(5.0) * structural - reduction) / (N::of(5.0) * reduction)
}

/// heq, which the dampers must add.
pub fn added_damping<N: Num>(required: N, structural: N) -> N {
    (required - structural).at_least(0.0)
}

/// kw of one set, kN/m (T, equation 3).
pub fn wall_stiffness<N: Num>(period: N, mass: N, sets: N) -> N {
    (N::of(2.0) * N::pi() / period).squared() * (mass / sets)
}

/// The axial stiffness of one super-elastic member, kN/m. T's equation 4 lacks the square, which equilibrium needs.
pub fn member_stiffness<N: Num>(height: N, width: N, wall_stiffness: N) -> N {
    (height / width).squared() * wall_stiffness
}

/// Qd, kN (T, equation 5).
pub fn damper_shear<N: Num>(added_damping: N, ductility: N, wall_shear: N) -> N {
    N::pi() * added_damping * wall_shear / ((N::of(1.0) - N::of(1.0) / ductility) * 0.8 * 2.0)
}

/// The shear strength of one damper, kN (T, equation 8).
pub fn damper_strength<N: Num>(height: N, spacing: N, damper_shear: N, dampers: N) -> N {
    height / spacing * (damper_shear / dampers)
}

/// A story's shear in the first mode, kN: the base shear of walls and dampers, spread by Ai.
pub fn first_mode_shear<N: Num>(mass_above: N, ai: N, wall_shear: N, damper_shear: N) -> N {
    mass_above * ai * (wall_shear + damper_shear)
}

/// |Σm·β2·u2| over the floors above each story, t. Times the ground's acceleration, it is the second
/// mode's shear (T, equations 6 and 7). Without a `shape`, all that the first mode leaves is taken (P).
pub fn second_mode_masses(stories: &[Story], shape: Option<&[f64]>) -> Vec<f64> {
    let left_by_first = || participation(stories, &floor_heights(stories)).iter().map(|first| 1.0 - first).collect();
    let second: Vec<f64> = shape.map_or_else(left_by_first, |shape| participation(stories, shape));
    (0..stories.len()).map(|story| modal_sums(&stories[story..], &second[story..]).0.abs()).collect()
}

/// The thickness in mm at which a shear in kN gives the allowable stress in N/mm², for a width in m.
pub fn wall_thickness<N: Num>(shear: N, allowable: N, sets: N, width: N) -> N {
    shear / (allowable * N::of(WALLS_IN_A_SET) * sets * width)
}
