//! Static equilibrium of a frame that yields, one step at a time.

use nalgebra::{DMatrix, DVector};

use super::assembly::imposed::Imposed;
use super::assembly::kernels::{Tiled, add_scaled};
use super::model::Model;
use super::plastic::acceleration::Accelerator;
use super::plastic::{MAX_AXIAL_RATIO, Yielding};
use super::refusal::Failure;

/// A step is in equilibrium when no force is out by more than this share of its strength.
const TOLERANCE: f64 = 2e-5;
const MAX_ROUNDS: usize = 3000;

/// How the floors move: u = `flexibility`·(f₀ + Hᵀ·p) + `shape` × the control's position.
pub struct Control {
    flexibility: Tiled,
    pub shape: Vec<f64>,
}

impl Control {
    /// No lateral load.
    pub fn free(flexibility: &DMatrix<f64>) -> Self {
        Self { flexibility: Tiled::of(flexibility), shape: vec![0.0; flexibility.nrows()] }
    }

    /// Loads in proportion to `pattern`, of whatever size makes pattern·u equal to the position.
    pub fn by_loads(flexibility: &DMatrix<f64>, pattern: &DVector<f64>) -> Self {
        let motion = flexibility * pattern;
        let shape = &motion / pattern.dot(&motion);
        let held = flexibility.map_with_location(|row, column, value| value - shape[row] * motion[column]);
        Self { flexibility: Tiled::of(&held), shape: shape.as_slice().to_vec() }
    }

    /// The floors are held at `shape` times the position.
    pub fn by_motion(shape: Vec<f64>) -> Self {
        Self { flexibility: Tiled::zeros(shape.len(), shape.len()), shape }
    }
}

pub struct Statics<'a> {
    model: &'a Model,
    pub yielding: Yielding<'a>,
    imposed: Imposed,
    accelerator: Accelerator,
    /// u.
    pub motion: Vec<f64>,
    pub drive: Vec<f64>,
    /// p of the step at hand.
    pub deformations: Vec<f64>,
}

impl<'a> Statics<'a> {
    pub fn under_gravity(model: &'a Model, control: &Control) -> Result<Self, Failure> {
        let (elements, rows) = (&model.elements, model.elements.plastic_rows());
        let mut statics = Self {
            model,
            yielding: Yielding::new(model),
            imposed: Imposed::none(&model.condensed, rows),
            accelerator: Accelerator::default(),
            motion: vec![0.0; control.shape.len()],
            drive: model.condensed.gravity_forces.clone(),
            deformations: vec![0.0; rows],
        };
        let settled = statics.settle(control, 0.0, vec![0.0; rows]);
        let crushed = elements.columns.iter().enumerate().find(|(index, column)| {
            let force_kn = statics.drive[elements.axial_row(*index)].abs();
            column.hinges.iter().any(|hinge| force_kn >= MAX_AXIAL_RATIO * hinge.steel.yield_force_kn)
        });
        if let Some((_, column)) = crushed {
            return Err(Failure::ColumnCrushed { member: model.layout.members[column.piece.member].name.clone() });
        }
        settled.map_err(|row| Failure::GravityNotCarried { member: model.member_name(row) })?;
        statics.yielding.commit();
        Ok(statics)
    }

    /// Finds equilibrium at a position, from a guess at p. It fails with the row that is furthest from it.
    pub fn settle(&mut self, control: &Control, position: f64, mut guess: Vec<f64>) -> Result<(), usize> {
        let (condensed, laws) = (&self.model.condensed, &self.model.laws);
        self.accelerator.restart();
        for _ in 0..MAX_ROUNDS {
            let move_floors = |on_floors: &[f64], moved: &mut [f64]| {
                add_scaled(position, &control.shape, moved);
                control.flexibility.add_product(&condensed.gravity_loads, moved);
                control.flexibility.add_product(on_floors, moved);
                for (moved, motion) in moved.iter_mut().zip(&mut self.motion) {
                    (*moved, *motion) = (*moved - *motion, *moved);
                }
            };
            self.imposed.follow_and_move(condensed, &guess, &laws.sensitivity, TOLERANCE / 100.0, move_floors);
            self.drive.copy_from_slice(&condensed.gravity_forces);
            add_scaled(1.0, &self.imposed.forces, &mut self.drive);
            self.yielding.take_axial_forces(&self.drive);
            self.yielding.yield_under(&self.drive, &mut self.deformations);
            if laws.agree(&self.deformations, &self.imposed.deformations, TOLERANCE) {
                return Ok(());
            }
            self.accelerator.improve(&self.imposed.deformations, &self.deformations, &laws.weights, &mut guess);
        }
        Err(laws.largest_gap(&self.deformations, &self.imposed.deformations).0)
    }

    /// The loads on the floors that hold this state: Kc·u − f₀ − Hᵀ·p.
    pub fn lateral_loads(&self) -> Vec<f64> {
        let condensed = &self.model.condensed;
        let elastic = &condensed.stiffness * DVector::from_column_slice(&self.motion);
        (0..self.motion.len())
            .map(|row| elastic[row] - condensed.gravity_loads[row] - self.imposed.on_floors[row])
            .collect()
    }
}

impl Model {
    /// Kc⁻¹, from the modes: Σ φ·φᵀ/ω².
    pub(super) fn flexibility(&self) -> DMatrix<f64> {
        let size = self.modes.len();
        let mut flexibility = DMatrix::zeros(size, size);
        for mode in &self.modes {
            let scale = (mode.period_s / std::f64::consts::TAU).powi(2);
            for (column, factor) in flexibility.as_mut_slice().chunks_mut(size).zip(&mode.shape) {
                add_scaled(scale * factor, &mode.shape, column);
            }
        }
        flexibility
    }
}
