//! The constants of everything that can yield, by row.

use crate::frame::element::bar::Bar;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::model::elements::Elements;

/// The two hinges of a bar in one plane, which are neighbouring rows.
#[derive(Clone, Copy, Debug)]
pub struct HingePair {
    /// The diagonal of R, kN·m/rad.
    pub restraint: [f64; 2],
    /// R between the two.
    pub coupling: f64,
    pub hardening: [f64; 2],
}

pub struct Laws {
    /// Those of the girders, then each column's two.
    pub pairs: Vec<HingePair>,
    /// Mp of each hinge's row.
    pub plastic_moments: Vec<f64>,
    /// The share of its strength by which a row's force moves per unit of its plastic deformation.
    pub sensitivity: Vec<f64>,
    /// √R of each row, which makes the square of a deformation an energy.
    pub weights: Vec<f64>,
}

impl Laws {
    pub fn of(elements: &Elements) -> Self {
        let girders = elements.girders.iter().map(|girder| (girder, STRONG));
        let planes = girders.chain(elements.columns.iter().flat_map(|column| [(column, STRONG), (column, WEAK)]));
        let pair = |(bar, axis): (&Bar, usize)| HingePair {
            restraint: [0, 1].map(|end| bar.hinge_restraint(axis, end, end)),
            coupling: bar.hinge_restraint(axis, 0, 1),
            hardening: bar.hinges.each_ref().map(|hinge| hinge.hardening()[axis]),
        };
        let pairs: Vec<HingePair> = planes.clone().map(pair).collect();
        let plastic_moments: Vec<f64> = planes
            .flat_map(|(bar, axis)| bar.hinges.each_ref().map(|hinge| hinge.steel.plastic_moment_knm[axis]))
            .collect();
        let links = elements.links.iter();
        let restraints = pairs.iter().flat_map(|pair| pair.restraint).chain(links.clone().map(|link| link.stiffness));
        let strengths = plastic_moments.iter().copied().chain(links.map(|link| link.tension));
        let sensitivity = restraints.clone().zip(strengths).map(|(restraint, strength)| restraint / strength).collect();
        let weights = restraints.map(f64::sqrt).collect();
        Self { pairs, plastic_moments, sensitivity, weights }
    }

    /// The row in which two sets of deformations differ most, and by what share of its strength. NaN is the most.
    pub fn largest_gap(&self, one: &[f64], other: &[f64]) -> (usize, f64) {
        let gaps =
            one.iter().zip(other).zip(&self.sensitivity).map(|((one, other), scale)| ((one - other) * scale).abs());
        gaps.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0))
    }

    /// Whether they differ by no more than `tolerance` of any row's strength.
    pub fn agree(&self, one: &[f64], other: &[f64], tolerance: f64) -> bool {
        agree(one, other, &self.sensitivity, tolerance)
    }
}

/// The same, by another measure of each row's strength.
pub fn agree(one: &[f64], other: &[f64], sensitivity: &[f64], tolerance: f64) -> bool {
    let gaps = one.iter().zip(other).zip(sensitivity).map(|((one, other), scale)| ((one - other) * scale).abs());
    gaps.fold(true, |all, gap| all & (gap <= tolerance))
}
