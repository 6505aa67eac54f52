//! Elements with one force, elastic and then plastic: braces, dampers, and the springs of column bases.

use std::f64::consts::PI;

use super::{KN_M2_PER_MPA, YOUNG_MODULUS};
use crate::base::units::MM_PER_M;
use crate::frame::geometry::{Piece, Vector};
use crate::frame::layout::{Brace, Damper};
use crate::steel::YOUNG_MODULUS_MPA;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LinkKind {
    /// With its short-term allowable forces. One that takes no compression goes slack.
    Brace {
        allowable_tension_kn: f64,
        allowable_compression_kn: Option<f64>,
    },
    Damper,
    /// At the foot of the column that is its piece. Its force is a moment, and its stretch a rotation.
    BaseSpring,
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub piece: Piece,
    pub kind: LinkKind,
    /// From its start to its end, or the axis of a spring.
    pub along: Vector,
    /// kN/m, or kN·m/rad.
    pub stiffness: f64,
    /// The largest force each way, both positive: kN, or kN·m.
    pub tension: f64,
    pub compression: f64,
}

impl Link {
    pub fn brace(piece: Piece, chord: Vector, brace: &Brace, steel_factor: f64) -> Self {
        let (shape, strength_mpa) = (brace.section.shape, brace.section.strength_mpa());
        let area_m2 = shape.area_mm2() / MM_PER_M.powi(2);
        let force_kn = |stress_mpa: f64| area_m2 * stress_mpa * KN_M2_PER_MPA;
        let slenderness = chord.norm() * MM_PER_M / shape.least_radius_of_gyration_mm();
        let strut = (!brace.tension_only && !shape.is_bar()).then_some(slenderness);
        let yield_mpa = strength_mpa * steel_factor;
        Self {
            piece,
            kind: LinkKind::Brace {
                allowable_tension_kn: force_kn(strength_mpa),
                allowable_compression_kn: strut
                    .map(|slenderness| force_kn(1.5 * allowable_compression_mpa(slenderness, strength_mpa))),
            },
            along: chord.normalize(),
            stiffness: YOUNG_MODULUS * area_m2 / chord.norm(),
            tension: force_kn(yield_mpa),
            compression: strut.map_or(0.0, |slenderness| force_kn(buckled_strength_mpa(slenderness, yield_mpa))),
        }
    }

    pub fn damper(piece: Piece, chord: Vector, damper: &Damper) -> Self {
        let (stiffness, strength) = (damper.stiffness_kn_m, damper.yield_force_kn);
        Self {
            piece,
            kind: LinkKind::Damper,
            along: chord.normalize(),
            stiffness,
            tension: strength,
            compression: strength,
        }
    }

    pub fn base_spring(column: Piece, axis: Vector, stiffness: f64, strength_knm: Option<f64>) -> Self {
        let strength = strength_knm.unwrap_or(f64::INFINITY);
        Self {
            piece: column,
            kind: LinkKind::BaseSpring,
            along: axis,
            stiffness,
            tension: strength,
            compression: strength,
        }
    }

    pub fn goes_slack(&self) -> bool {
        self.compression == 0.0
    }
}

/// The strength after buckling (R), with λ̄ = (L/i)/π·√(σy/E).
fn buckled_strength_mpa(slenderness: f64, yield_mpa: f64) -> f64 {
    let relative = slenderness / PI * (yield_mpa / YOUNG_MODULUS_MPA).sqrt();
    yield_mpa / if relative <= 0.3 { (11.0 * relative - 0.65).max(1.0) } else { 6.0 * relative + 0.85 }
}

/// fc, the long-term allowable stress in compression (MLIT Notification 1024 of 2001), with x = (λ/Λ)².
fn allowable_compression_mpa(slenderness: f64, strength_mpa: f64) -> f64 {
    let x = slenderness.powi(2) * 0.6 * strength_mpa / (PI * PI * YOUNG_MODULUS_MPA);
    strength_mpa * if x <= 1.0 { (1.0 - 0.4 * x) / (1.5 + 2.0 * x / 3.0) } else { 18.0 / 65.0 / x }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compression_as_the_design_tables_print_it() {
        // fc of F = 235 N/mm² at λ = 50, 100 and 200.
        for (slenderness, printed) in [(50.0, 135.0), (100.0, 86.2), (200.0, 23.3)] {
            assert!((allowable_compression_mpa(slenderness, 235.0) / printed - 1.0).abs() < 0.005);
        }
        // λ = 92.8 is λ̄ = 1, so 235/6.85.
        assert!((buckled_strength_mpa(92.79, 235.0) - 34.31).abs() < 0.01);
        assert_eq!(buckled_strength_mpa(10.0, 235.0), 235.0);
    }
}
