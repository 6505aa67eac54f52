//! Plastic deformations that are imposed on the elastic frame, with what they do to it.

use super::condensed::{Change, Condensed};

#[derive(Clone)]
pub struct Imposed {
    /// p.
    pub deformations: Vec<f64>,
    /// T·p, and H·u for as far as the floors have been moved with it.
    pub forces: Vec<f64>,
    /// Hᵀ·p.
    pub on_floors: Vec<f64>,
    changes: Vec<Change>,
    vector: Vec<f64>,
}

impl Imposed {
    pub fn none(condensed: &Condensed, plastic_rows: usize) -> Self {
        Self {
            deformations: vec![0.0; plastic_rows],
            forces: vec![0.0; condensed.gravity_forces.len()],
            on_floors: vec![0.0; condensed.gravity_loads.len()],
            changes: Vec::new(),
            vector: Vec::new(),
        }
    }

    /// With the floors held, takes on each of `wanted` for which the change times its `sensitivity` is over `neglected`.
    pub fn follow(&mut self, condensed: &Condensed, wanted: &[f64], sensitivity: &[f64], neglected: f64) {
        self.take_changes(wanted, sensitivity, neglected);
        if !self.changes.is_empty() {
            condensed.add_effects(&self.changes, &mut self.on_floors, |_, _| (), &mut self.forces, &mut self.vector);
        }
    }

    /// The same, while the floors move on by what `move_floors` writes, given the new Hᵀ·p.
    pub fn follow_and_move(
        &mut self,
        condensed: &Condensed,
        wanted: &[f64],
        sensitivity: &[f64],
        neglected: f64,
        move_floors: impl FnOnce(&[f64], &mut [f64]),
    ) {
        self.take_changes(wanted, sensitivity, neglected);
        condensed.add_effects(&self.changes, &mut self.on_floors, move_floors, &mut self.forces, &mut self.vector);
    }

    fn take_changes(&mut self, wanted: &[f64], sensitivity: &[f64], neglected: f64) {
        self.changes.clear();
        for (row, ((own, wanted), sensitivity)) in self.deformations.iter_mut().zip(wanted).zip(sensitivity).enumerate()
        {
            let amount = wanted - *own;
            if amount.abs() * sensitivity > neglected {
                *own = *wanted;
                self.changes.push(Change { row, amount });
            }
        }
    }
}
