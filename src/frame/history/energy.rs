//! The energy balance. Each term is found on its own, so that their sum tests the solution.

use nalgebra::DVector;
use serde::Serialize;

use super::newmark::Newmark;
use crate::frame::assembly::kernels::dot;

/// In kN·m, counted from the state under gravity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Energy {
    /// −∫ m × the ground's acceleration × du.
    #[serde(rename = "input_kNm")]
    pub input_knm: f64,
    /// The work of the weights as they sink, through P-Δ and through hinges that turn under them.
    #[serde(rename = "gravity_kNm")]
    pub gravity_knm: f64,
    #[serde(rename = "kinetic_kNm")]
    pub kinetic_knm: f64,
    #[serde(rename = "elastic_kNm")]
    pub elastic_knm: f64,
    #[serde(rename = "damping_kNm")]
    pub damping_knm: f64,
    /// Of hinges, braces, dampers and bases.
    #[serde(rename = "plastic_kNm")]
    pub plastic_knm: f64,
}

impl Energy {
    /// What is unaccounted for, over the input.
    pub fn imbalance(&self) -> f64 {
        let held = self.kinetic_knm + self.elastic_knm + self.damping_knm + self.plastic_knm;
        if self.input_knm == 0.0 { 0.0 } else { (self.input_knm + self.gravity_knm - held) / self.input_knm }
    }
}

/// The sums that grow step by step.
pub(super) struct Ledger {
    pub input_knm: f64,
    pub damping_knm: f64,
    /// ∫ s·dp and ∫ |dp| of each row.
    pub work_knm: Vec<f64>,
    pub travel: Vec<f64>,
    gravity_forces: Vec<f64>,
    pub ground_m_s2: [f64; 2],
    pub last_deformations: Vec<f64>,
    pub lag_changes: [Vec<f64>; 2],
    pub scratch: Vec<f64>,
}

impl Ledger {
    pub fn new(gravity_forces: Vec<f64>, plastic_rows: usize, ground_m_s2: [f64; 2]) -> Self {
        let zeros = vec![0.0; plastic_rows];
        Self {
            input_knm: 0.0,
            damping_knm: 0.0,
            work_knm: zeros.clone(),
            travel: zeros.clone(),
            ground_m_s2,
            last_deformations: zeros.clone(),
            lag_changes: [zeros, vec![0.0; gravity_forces.len()]],
            gravity_forces,
            scratch: Vec::new(),
        }
    }

    /// Half of a step's plastic work, by the trapezoidal rule: with the forces at its start, then with those at its end.
    pub fn add_plastic_work(&mut self, drive: &[f64], relief: &[f64], deformations: &[f64]) {
        let forces = drive.iter().zip(relief).map(|(drive, relief)| drive - relief);
        let halves = deformations.iter().zip(&self.last_deformations).map(|(now, last)| (now - last) / 2.0);
        for (((work, travel), force), half) in self.work_knm.iter_mut().zip(&mut self.travel).zip(forces).zip(halves) {
            *work += force * half;
            *travel += half.abs();
        }
    }
}

impl Newmark<'_> {
    pub fn energy(&self) -> Energy {
        let (floors, ledger) = (&self.floors, &self.ledger);
        let plastic: Vec<f64> =
            self.deformations.iter().zip(&self.gravity_deformations).map(|(now, first)| now - first).collect();
        // The strain energy is ½·dᵀ·K·d − pᵀ·G·d + ½·pᵀ·R·p.
        let relieved = |row: usize| {
            let driven = self.drive[row] - self.gravity_drive[row];
            let relief = self.yielding.relief[row] - (self.gravity_drive[row] - ledger.gravity_forces[row]);
            plastic[row] * (relief / 2.0 - driven)
        };
        let unrelieved = (dot(&floors.motion, &floors.elastic) + dot(&self.lagged[0], &self.lagged[1])) / 2.0;
        let motion = DVector::from_column_slice(&floors.motion);
        Energy {
            input_knm: ledger.input_knm,
            gravity_knm: dot(&plastic, &ledger.gravity_forces) - motion.dot(&(&self.sway_softening * &motion)) / 2.0,
            kinetic_knm: self
                .masses
                .iter()
                .zip(&floors.velocity)
                .map(|(mass, velocity)| mass * velocity.powi(2) / 2.0)
                .sum(),
            elastic_knm: unrelieved + (0..plastic.len()).map(relieved).sum::<f64>(),
            damping_knm: ledger.damping_knm,
            plastic_knm: ledger.work_knm.iter().sum(),
        }
    }
}
