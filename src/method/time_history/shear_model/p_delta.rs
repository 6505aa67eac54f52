//! P-Δ: the weight that a story carries pushes it further the way it leans (P).

use super::lanes::Lanes;
use crate::formula::Num;

/// The stiffness that a story loses, kN/m (P):  KP = ΣW/h
/// ΣW: the weight of all floors above it, kN. h: its height, m.
pub fn lost_stiffness<T: Num>(carried_weight: T, height: T) -> T {
    carried_weight / height
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PDelta {
    pub lost_stiffness_kn_m: f64,
    /// Past this drift the story has fallen over. The force then stays as it is, so that the run keeps to finite numbers.
    pub height_m: f64,
}

impl PDelta {
    /// The shear that the weight adds to the story's load, kN.
    #[inline(always)]
    pub(super) fn shear<const N: usize>(self, drift_m: Lanes<N>) -> Lanes<N> {
        drift_m.map(|drift_m| drift_m.max(-self.height_m).min(self.height_m)) * self.lost_stiffness_kn_m
    }

    /// The work that the weight has done, kN·m.
    pub(super) fn work(self, drift_m: f64) -> f64 {
        let standing_m = drift_m.abs().min(self.height_m);
        self.lost_stiffness_kn_m * standing_m * (drift_m.abs() - standing_m / 2.0)
    }
}
