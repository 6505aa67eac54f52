//! The plastic rotation that a column base must supply (O: Nakahara and Ogawa). Angles are in rad.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::building::Story;
use super::coefficients::Coefficients;
use super::pushovers::load_case::LoadCase;
use crate::formula::Basis::Ogawa;
use crate::formula::Num;
use crate::numeric::polyline::RowPosition;

/// O's statistics take in drift angles up to this.
pub const STUDIED_DRIFT_RAD: f64 = 0.05;
/// The tallest of O's frames.
pub const MAX_STORIES: usize = 12;
/// O takes CB from pushovers that go this far.
pub const STRENGTH_DRIFT_RAD: f64 = 0.02;
/// The γc that O assumes, which gives k2 = 0.4 (O eq. 5).
pub const USUAL_COLUMN_SHARE: f64 = 0.5;
/// The largest increment, and the whole range, over θp (O eq. 7 and 8).
pub const MAX_RANGE: f64 = 1.5;
/// The cumulative rotation over the largest increment (O conclusion 5).
pub const MAX_INCREMENTS: f64 = 5.0;
/// The initial stiffness is taken from this share of the peak shear on; below it, a table's rounding distorts it.
const FIRST_CLEAR_SHEAR: f64 = 0.1;

/// Which yields first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum BaseKind {
    /// As strong as its column; the beams above yield first.
    Fixed,
    /// It yields before the beams.
    Weak,
}

/// What a weak base needs besides Ry.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct WeakStory {
    /// Cy.
    pub yield_shear_coefficient: f64,
    /// CB.
    pub ultimate_shear_coefficient: f64,
    /// γc.
    pub column_share: f64,
}

/// The plastic rotation of a fixed base, rad (O eq. 1):  θp = max(0, R − Ry)
/// R: the first story's peak drift angle, rad. Ry: its drift angle at the elastic limit, rad.
pub fn fixed_rotation<N: Num>(drift: N, yield_drift: N) -> N {
    (drift - yield_drift).at_least(0.0).cite(Ogawa.equation("1"))
}

/// The plastic rotation of a weak base, rad (O eq. 2):  θp = max(0, min(1.5·(R − Ry), 1.5·(Rc − Ry) + R − Rc))
/// R, Ry, Rc: the drift angles at the peak, at the elastic limit and where the columns' heads yield, rad.
pub fn weak_rotation<N: Num>(drift: N, yield_drift: N, mechanism_drift: N) -> N {
    let alone = |drift: N| N::of(1.5) * (drift - yield_drift);
    alone(drift).min(alone(mechanism_drift) + drift - mechanism_drift).at_least(0.0).cite(Ogawa.equation("2"))
}

/// The plastic rotation of a slip-type base, rad (O §5.3):  θp = cs·θp of a bilinear base
/// cs: 1.12 unless overridden, which is O's mean for bases that yield first.
pub fn slip_rotation<N: Num>(slip_factor: N, bilinear_rotation: N) -> N {
    (slip_factor * bilinear_rotation).cite(Ogawa.section("5.3"))
}

/// The upper estimate of a fixed base's largest increment and whole range, rad (O eq. 7, 8):  Δθp = 1.5·θp
pub fn rotation_range<N: Num>(rotation: N) -> N {
    (rotation * MAX_RANGE).cite(Ogawa.equation("7, 8"))
}

/// The upper estimate of a fixed base's cumulative rotation, rad (O conclusion 5):  ΣΔθp = 5·Δθp
pub fn cumulative_rotation<N: Num>(largest_increment: N) -> N {
    (largest_increment * MAX_INCREMENTS).cite(Ogawa.conclusion("5"))
}

/// The story's stiffness once its bases have yielded, over the elastic one (O eq. 4):  k2 = 1/(1 + 3·γc)
/// γc: the columns' share of the story's elastic drift.
pub fn second_stiffness<N: Num>(column_share: N) -> N {
    (N::of(1.0) / (N::of(1.0) + N::of(3.0) * column_share)).cite(Ogawa.equation("4"))
}

/// The drift angle at which the columns' heads yield too, rad (O eq. 3):  Rc = ((CB − Cy)/(k2·Cy) + 1)·Ry
/// Cy, CB: the base shear coefficients at the elastic limit and at most. Ry: the elastic limit, rad.
pub fn mechanism_drift<N: Num>(yield_drift: N, yield_shear: N, ultimate_shear: N, second_stiffness: N) -> N {
    (((ultimate_shear - yield_shear) / (second_stiffness * yield_shear) + 1.0) * yield_drift).cite(Ogawa.equation("3"))
}

impl WeakStory {
    pub fn mechanism_drift_rad(self, yield_drift_rad: f64) -> f64 {
        let second = second_stiffness(self.column_share);
        mechanism_drift(yield_drift_rad, self.yield_shear_coefficient, self.ultimate_shear_coefficient, second)
    }
}

/// θp of either kind; a fixed base has no Rc.
pub fn plastic_rotation<N: Num>(drift: N, yield_drift: N, mechanism_drift: Option<N>) -> N {
    match mechanism_drift {
        Some(mechanism_drift) => weak_rotation(drift, yield_drift, mechanism_drift),
        None => fixed_rotation(drift, yield_drift),
    }
}

/// The first story's frame, as a pushover shows it (P).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FirstStory {
    pub yield_drift_rad: f64,
    pub yield_shear_coefficient: f64,
    pub ultimate_shear_coefficient: f64,
    pub last_drift_rad: f64,
}

impl FirstStory {
    /// A pushover has no ductility for a base, so the elastic limit is where the curve bends or a beam
    /// end yields. An early limit errs on the safe side. `None` if no two rows show a straight start.
    pub fn read(stories: &[Story], load_case: &LoadCase, coefficients: &Coefficients) -> Option<Self> {
        let (curve, height_m) = (load_case.pushover.stories.first()?, stories.first()?.height_m);
        let shear = &curve.frame_shear_kn[..=curve.last_row];
        let bend = last_straight_row(&curve.drift_m, shear, coefficients.elastic_limit_stiffness_ratio)?;
        let ends = load_case.pushover.ends.iter().flat_map(|ends| load_case.ends_of(0).map(|(end, _)| &ends[end]));
        let yields = ends.filter_map(|end| RowPosition::reaching_in_rising(&end.ductility, 1.0));
        let limit = yields.fold(RowPosition::row(bend), RowPosition::earlier).later(RowPosition::row(1));
        let weight_kn: f64 = stories.iter().map(|story| story.weight_kn).sum();
        Some(Self {
            yield_drift_rad: limit.of(&curve.drift_m) / height_m,
            yield_shear_coefficient: limit.of(shear) / weight_kn,
            ultimate_shear_coefficient: shear.iter().copied().fold(0.0, f64::max) / weight_kn,
            last_drift_rad: curve.last_drift_m() / height_m,
        })
    }
}

/// The last row before the secant stiffness is down to `ratio` of the initial one. Row 0 is the origin.
fn last_straight_row(drift: &[f64], shear: &[f64], ratio: f64) -> Option<usize> {
    let peak = shear.iter().copied().fold(0.0, f64::max);
    let first = shear.iter().position(|shear| *shear >= FIRST_CLEAR_SHEAR * peak)?;
    let secant = |row: usize| shear[row] / drift[row];
    let last = (first..shear.len()).take_while(|row| secant(*row) >= ratio * secant(first)).last()?;
    (last > first).then_some(last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_branches_of_a_weak_base_by_hand() {
        // k2 = 0.4, so Rc = (0.2/(0.4 × 0.1) + 1) × 0.002 = 0.012.
        let story = WeakStory { yield_shear_coefficient: 0.1, ultimate_shear_coefficient: 0.3, column_share: 0.5 };
        let mechanism = story.mechanism_drift_rad(0.002);
        for (drift, rotation) in [(0.001, 0.0), (0.006, 0.006), (0.012, 0.015), (0.02, 0.023)] {
            assert!((weak_rotation(drift, 0.002, mechanism) - rotation).abs() < 1e-15, "{drift}");
        }
    }

    #[test]
    fn the_elastic_limit_is_the_row_before_the_bend() {
        let drift = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
        assert_eq!(last_straight_row(&drift, &[0.0, 10.0, 20.1, 29.9, 34.0, 38.0], 0.98), Some(3));
        assert_eq!(last_straight_row(&drift, &[0.0, 10.0, 14.0, 18.0, 22.0, 23.0], 0.98), None);
    }
}
