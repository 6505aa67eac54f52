//! Sizing pinned rocking walls with super-elastic members and dampers (T: Takeuchi et al.).

use super::building::Story;
use crate::formula::Basis::{Program, Takeuchi};
use crate::formula::Num;

/// h0, the damping of the code spectrum and of the structure.
pub const STRUCTURAL_DAMPING: f64 = 0.05;
/// The most that T's three buildings need (T table 4).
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

/// Sums over the floors, of masses m in t and a mode's displacements u.
pub struct ModalSums {
    /// Σm·u.
    pub first_moment: f64,
    /// Σm·u².
    pub second_moment: f64,
}

pub fn modal_sums(stories: &[Story], shape: &[f64]) -> ModalSums {
    let floors = || stories.iter().map(Story::mass_t).zip(shape);
    ModalSums {
        first_moment: floors().map(|(mass, u)| mass * u).sum(),
        second_moment: floors().map(|(mass, u)| mass * u * u).sum(),
    }
}

/// β·u of each floor, for a mode's `shape` at any scale.
pub fn participation(stories: &[Story], shape: &[f64]) -> Vec<f64> {
    let sums = modal_sums(stories, shape);
    shape.iter().map(|u| sums.first_moment / sums.second_moment * u).collect()
}

/// The equivalent mass, t (P; T uses it without a formula):  Meq = (Σm·H)²/Σm·H²
/// m: a floor's mass, t. H: its height, m. The mode is a straight line, since the wall turns about its foot.
pub fn equivalent_mass<N: Num>(first_moment: N, second_moment: N) -> N {
    (first_moment.squared() / second_moment).cite(Program)
}

/// The equivalent height of the same mode, m (P):  Heq = Σm·H²/Σm·H
pub fn equivalent_height<N: Num>(first_moment: N, second_moment: N) -> N {
    (second_moment / first_moment).cite(Program)
}

/// The period at which the target displacement goes with the target acceleration, s (T §2(c)i):  T = 2π·√(δ/Sa)
/// δ: displacement, m. Sa: acceleration, m/s².
pub fn target_period<N: Num>(displacement: N, acceleration: N) -> N {
    (N::of(2.0) * N::pi() * (displacement / acceleration).sqrt()).cite(Takeuchi.section("2(c)i"))
}

/// The displacement that goes with an acceleration response, m:  Sd = Sa·(T/2π)²
/// Sa: acceleration, m/s². T: period, s.
pub fn spectral_displacement(acceleration: f64, period_s: f64) -> f64 {
    acceleration * (period_s / std::f64::consts::TAU).powi(2)
}

/// The reduction of the response that is needed (T eq. 1, in accelerations at the target period):  Fh = Sa/Sa5
/// Sa: the target acceleration, m/s². Sa5: the very rare earthquake's response at 5 % damping, m/s².
pub fn response_reduction<N: Num>(target: N, demand: N) -> N {
    (target / demand).cite(Takeuchi.equation("1"))
}

/// The damping ratio that gives this reduction (T eq. 2, solved for h):  h = (1 + 5·h0 − Fh)/(5·Fh)
/// h0: the structural damping ratio.
pub fn required_damping<N: Num>(reduction: N, structural: N) -> N {
    ((N::of(1.0) + N::of(5.0) * structural - reduction) / (N::of(5.0) * reduction)).cite(Takeuchi.equation("2"))
}

/// The damping ratio that the dampers must add (T, under eq. 2):  heq = max(0, h − h0)
pub fn added_damping<N: Num>(required: N, structural: N) -> N {
    (required - structural).at_least(0.0).cite(Takeuchi.equation("2"))
}

/// The lateral stiffness of one set of walls, kN/m (T eq. 3):  kw = (2π/T)²·Meq/n
/// T: target period, s. Meq: equivalent mass, t. n: the number of sets.
pub fn wall_stiffness<N: Num>(period: N, mass: N, sets: N) -> N {
    ((N::of(2.0) * N::pi() / period).squared() * (mass / sets)).cite(Takeuchi.equation("3"))
}

/// The axial stiffness of one super-elastic member, kN/m (T eq. 4):  kc = (Heq/S)²·kw
/// Heq: equivalent height, m. S: the wall's width, m. kw: kN/m.
/// Our copy of T shows no square. Equilibrium needs it, so the square is P.
pub fn member_stiffness<N: Num>(height: N, width: N, wall_stiffness: N) -> N {
    ((height / width).squared() * wall_stiffness).cite(Takeuchi.equation("4")).cite(Program)
}

/// The base shear that the dampers resist, kN (T eq. 5):  Qd = heq·Qw/(0.8·(2/π)·(1 − 1/μd))
/// heq: added damping ratio. Qw: the walls' base shear Meq·Sa, kN. μd: the dampers' ductility.
pub fn damper_shear<N: Num>(added_damping: N, ductility: N, wall_shear: N) -> N {
    (N::pi() * added_damping * wall_shear / ((N::of(1.0) - N::of(1.0) / ductility) * 0.8 * 2.0))
        .cite(Takeuchi.equation("5"))
}

/// The shear strength of one damper, kN (T eq. 8):  qd = (Heq/Sc)·Qd/nd
/// Heq: equivalent height, m. Sc: the distance between the walls' centres, m. Qd: kN. nd: the number of dampers.
pub fn damper_strength<N: Num>(height: N, spacing: N, damper_shear: N, dampers: N) -> N {
    (height / spacing * (damper_shear / dampers)).cite(Takeuchi.equation("8"))
}

/// A story's wall shear in the first mode, kN (T §2(c)iv):  Qw1 = m̄i·Ai·(Qw + Qd)
/// m̄i·Ai spreads the base shear over the height. Qw, Qd: the base shears of walls and dampers, kN.
pub fn first_mode_shear<N: Num>(mass_above: N, ai: N, wall_shear: N, damper_shear: N) -> N {
    (mass_above * ai * (wall_shear + damper_shear)).cite(Takeuchi.section("2(c)iv"))
}

/// A story's wall shear in the second mode, kN (T eq. 6, 7):  Qw2 = m2·ag
/// m2: [`second_mode_masses`], t. ag: the peak ground acceleration, m/s².
pub fn second_mode_shear<N: Num>(mass: N, ground_acceleration: N) -> N {
    (mass * ground_acceleration).cite(Takeuchi.equation("6, 7"))
}

/// The shear of all walls in a story, kN (T §2(c)iv):  Qwi = Qw1 + Qw2
pub fn story_shear<N: Num>(first_mode: N, second_mode: N) -> N {
    (first_mode + second_mode).cite(Takeuchi.section("2(c)iv"))
}

/// |Σm·β2·u2| over the floors above each story, t. Times the ground's acceleration, it is the second
/// mode's shear (T eq. 6 and 7). Without a `shape`, all that the first mode leaves is taken (P).
pub fn second_mode_masses(stories: &[Story], shape: Option<&[f64]>) -> Vec<f64> {
    let left_by_first = || participation(stories, &floor_heights(stories)).iter().map(|first| 1.0 - first).collect();
    let second: Vec<f64> = shape.map_or_else(left_by_first, |shape| participation(stories, shape));
    (0..stories.len()).map(|story| modal_sums(&stories[story..], &second[story..]).first_moment.abs()).collect()
}

/// The thickness that a wall needs, mm (P):  t = Qwi/(fs·2·n·S)
/// Qwi: shear, kN. fs: allowable shear stress, N/mm². n: the number of sets, of two walls each. S: width, m.
pub fn wall_thickness<N: Num>(shear: N, allowable: N, sets: N, width: N) -> N {
    (shear / (allowable * N::of(WALLS_IN_A_SET) * sets * width)).cite(Program)
}
