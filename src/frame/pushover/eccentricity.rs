//! Eccentricity (偏心率), from the elastic frame under Ai forces, with no gravity and no floor allowed to twist.

use nalgebra::{DMatrix, DVector};

use crate::frame::assembly::FLOOR_FREEDOMS;
use crate::frame::element::link::LinkKind;
use crate::frame::geometry::{Piece, Vector};
use crate::frame::layout::PlanAxis;
use crate::frame::model::Model;

/// A column, brace or damper: its shear over its story's drift, and its distance across the load from the origin.
struct Support {
    stiffness_kn_m: f64,
    across_m: f64,
}

impl Model {
    /// Re = e/√(KR/Σk), with KR = Σkx·y² + Σky·x² about the centre of rigidity. `shears` are the stories' by Ai.
    pub(super) fn eccentricities(&self, shears: &[f64], axis: PlanAxis) -> Option<Vec<f64>> {
        let [along, across] = [self.supports(shears, axis)?, self.supports(shears, axis.other())?];
        let total = |supports: &[Support]| supports.iter().map(|own| own.stiffness_kn_m).sum::<f64>();
        let centre = |supports: &[Support]| {
            supports.iter().map(|own| own.stiffness_kn_m * own.across_m).sum::<f64>() / total(supports)
        };
        let twisting = |supports: &[Support]| {
            let centre_m = centre(supports);
            supports.iter().map(|own| own.stiffness_kn_m * (own.across_m - centre_m).powi(2)).sum::<f64>()
        };
        let of_story = |story: usize| {
            let above = self.floors[story..].iter();
            let moment: f64 = above.clone().map(|floor| floor.mass_t * floor.centre_m[axis.other() as usize]).sum();
            let offset_m = moment / above.map(|floor| floor.mass_t).sum::<f64>() - centre(&along[story]);
            let radius_m = ((twisting(&along[story]) + twisting(&across[story])) / total(&along[story])).sqrt();
            // A story without stiffness against twist counts as wholly eccentric.
            if radius_m > 1e-6 { offset_m.abs() / radius_m } else { 1.0 }
        };
        Some((0..self.story_count()).map(of_story).collect())
    }

    fn supports(&self, shears: &[f64], axis: PlanAxis) -> Option<Vec<Vec<Support>>> {
        let (stiffness, is_twist) = (&self.condensed.stiffness, |row: usize| row % FLOOR_FREEDOMS == 2);
        let held = |row, column| {
            if row != column && (is_twist(row) || is_twist(column)) { 0.0 } else { stiffness[(row, column)] }
        };
        let mut loads = DVector::zeros(stiffness.nrows());
        for (floor, shear) in shears.iter().enumerate() {
            loads[FLOOR_FREEDOMS * floor + axis as usize] = shear - shears.get(floor + 1).unwrap_or(&0.0);
        }
        let motion = DMatrix::from_fn(loads.len(), loads.len(), held).cholesky()?.solve(&loads);
        let forces = self.condensed.forces_under(motion.as_slice());
        let elements = &self.elements;
        let columns = elements
            .columns
            .iter()
            .enumerate()
            .map(|(index, column)| (column.piece, elements.column_force(index, &forces)));
        let braces = elements.links.iter().enumerate().filter(|(_, link)| link.kind != LinkKind::BaseSpring);
        let all: Vec<(Piece, Vector)> =
            columns.chain(braces.map(|(index, link)| (link.piece, elements.link_force(index, &forces)))).collect();
        let of_story = |story: usize| {
            let drift_m = self.drift(story, motion.as_slice())[axis as usize];
            let support = |(piece, force): &(Piece, Vector)| Support {
                stiffness_kn_m: force[axis as usize] / drift_m,
                across_m: piece
                    .nodes
                    .iter()
                    .map(|node| self.skeleton.nodes[*node].at[axis.other() as usize] / 2.0)
                    .sum(),
            };
            all.iter().filter(|(piece, _)| self.skeleton.crosses(&self.layout, piece, story)).map(support).collect()
        };
        Some((0..self.story_count()).map(of_story).collect())
    }
}
