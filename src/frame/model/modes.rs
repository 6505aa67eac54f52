//! The natural modes: K·φ = ω²·M·φ, with K condensed to the floors, which alone have mass.

use std::f64::consts::TAU;

use nalgebra::DMatrix;

use crate::frame::assembly::FLOOR_FREEDOMS;
use crate::frame::geometry::floor::Floor;

#[derive(Clone, Debug, PartialEq)]
pub struct Mode {
    pub period_s: f64,
    /// The effective mass over the whole, in X, in Y and in twist.
    pub mass_shares: [f64; FLOOR_FREEDOMS],
    /// Each floor's sway in X and Y and its twist, from the lowest up, scaled so that φᵀ·M·φ = 1.
    pub shape: Vec<f64>,
}

/// The diagonal of M.
pub fn masses(floors: &[Floor]) -> Vec<f64> {
    floors.iter().flat_map(|floor| [floor.mass_t, floor.mass_t, floor.inertia_t_m2]).collect()
}

/// A mode without stiffness has an infinite period.
pub fn modes(stiffness: &DMatrix<f64>, floors: &[Floor]) -> Option<Vec<Mode>> {
    let roots: Vec<f64> = masses(floors).iter().map(|mass| mass.sqrt()).collect();
    let scaled = stiffness.map_with_location(|row, column, value| value / (roots[row] * roots[column]));
    if !scaled.iter().all(|value| value.is_finite()) {
        return None;
    }
    let eigen = scaled.try_symmetric_eigen(f64::EPSILON, 100_000)?;
    let mode = |index: usize| {
        let vector = eigen.eigenvectors.column(index);
        let share = |freedom: usize| {
            let rows = (freedom..roots.len()).step_by(FLOOR_FREEDOMS);
            let participation: f64 = rows.clone().map(|row| roots[row] * vector[row]).sum();
            participation.powi(2) / rows.map(|row| roots[row].powi(2)).sum::<f64>()
        };
        Mode {
            period_s: TAU / eigen.eigenvalues[index].max(0.0).sqrt(),
            mass_shares: [0, 1, 2].map(share),
            shape: vector.iter().zip(&roots).map(|(value, root)| value / root).collect(),
        }
    };
    let mut modes: Vec<Mode> = (0..roots.len()).map(mode).collect();
    modes.sort_by(|a, b| b.period_s.total_cmp(&a.period_s));
    Some(modes)
}
