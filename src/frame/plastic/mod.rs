//! The state of everything that can yield.
//!
//! A step is solved by going round: impose plastic deformations on the elastic frame, find each member's drive, let
//! each member yield under it, and impose what it yielded. No matrix is factorised again.

pub mod acceleration;
mod flow;
pub mod laws;

use super::element::{STRONG, WEAK};
use super::model::Model;

/// A column has no use past this share of its yield force, and a push ends there.
pub const MAX_AXIAL_RATIO: f64 = 0.9;
/// Trial states may go further, but keep some strength.
const MAX_TRIAL_AXIAL_RATIO: f64 = 0.97;

#[derive(Clone)]
pub struct Yielding<'a> {
    model: &'a Model,
    /// The plastic deformations at the end of the last step. They are exactly 0 where nothing has yielded.
    pub permanent: Vec<f64>,
    /// What the step at hand adds, or the slack of a brace.
    flow: Vec<f64>,
    /// R·p at the end of the last step, with the slack.
    pub relief: Vec<f64>,
    /// (R + h) × the permanent deformations: the drive at the middle of the elastic range.
    centre: Vec<f64>,
    /// 1/Mp of the girders' hinges, and 1/Mpc of the columns'.
    inverse_strength: Vec<f64>,
}

impl<'a> Yielding<'a> {
    pub fn new(model: &'a Model) -> Self {
        let zeros = vec![0.0; model.elements.plastic_rows()];
        let inverse_strength = model.laws.plastic_moments.iter().map(|moment| 1.0 / moment).collect();
        Self {
            model,
            permanent: zeros.clone(),
            flow: zeros.clone(),
            relief: zeros.clone(),
            centre: zeros,
            inverse_strength,
        }
    }

    /// Gives the columns the strength that their axial forces leave them.
    pub fn take_axial_forces(&mut self, drive: &[f64]) {
        let elements = &self.model.elements;
        for (index, column) in elements.columns.iter().enumerate() {
            let force_kn = drive[elements.axial_row(index)].abs();
            for (end, hinge) in column.hinges.iter().enumerate() {
                let moments =
                    hinge.steel.reduced_moments_knm((force_kn / hinge.steel.yield_force_kn).min(MAX_TRIAL_AXIAL_RATIO));
                for axis in [STRONG, WEAK] {
                    self.inverse_strength[elements.column_row(index, axis, end)] = 1.0 / moments[axis];
                }
            }
        }
    }

    /// Whether everything is within its elastic range under a drive.
    pub fn is_elastic(&self, drive: &[f64]) -> bool {
        let elements = &self.model.elements;
        let (columns, links) = (elements.column_row(0, 0, 0), elements.link_row(0));
        let girders = drive[..columns].iter().zip(&self.centre).zip(&self.inverse_strength);
        let mut elastic =
            girders.fold(true, |all, ((drive, centre), inverse)| all & (((drive - centre) * inverse).abs() <= 1.0));
        let [drives, centres, inverses] =
            [drive, &self.centre, &self.inverse_strength].map(|rows| rows[columns..links].as_chunks::<4>().0);
        for ((drive, centre), inverse) in drives.iter().zip(centres).zip(inverses) {
            let squares: [f64; 4] = std::array::from_fn(|row| ((drive[row] - centre[row]) * inverse[row]).powi(2));
            elastic &= (squares[0] + squares[2] <= 1.0) & (squares[1] + squares[3] <= 1.0);
        }
        let mut links = elements.links.iter().zip(links..);
        elastic
            && links.all(|(link, row)| (-link.compression..=link.tension).contains(&(drive[row] - self.centre[row])))
    }

    /// Lets each member yield under a drive, from where the last step left it, and gives the whole deformations.
    pub fn yield_under(&mut self, drive: &[f64], deformations: &mut [f64]) {
        let (elements, laws) = (&self.model.elements, &self.model.laws);
        let (columns, links) = (elements.column_row(0, 0, 0), elements.link_row(0));
        let [drives, centres, strengths] =
            [drive, &self.centre, &laws.plastic_moments].map(|rows| rows[..columns].as_chunks::<2>().0);
        let girders = drives.iter().zip(centres).zip(strengths).zip(&laws.pairs);
        for ((((drive, centre), strength), pair), turns) in girders.zip(self.flow.as_chunks_mut::<2>().0) {
            let excess = [drive[0] - centre[0], drive[1] - centre[1]];
            let is_elastic = (excess[0].abs() <= strength[0]) & (excess[1].abs() <= strength[1]);
            *turns = if is_elastic { [0.0; 2] } else { flow::of_girder(pair, excess, *strength) };
        }
        let [drives, centres, inverses] =
            [drive, &self.centre, &self.inverse_strength].map(|rows| rows[columns..links].as_chunks::<4>().0);
        let all = drives.iter().zip(centres).zip(inverses).zip(laws.pairs[columns / 2..].as_chunks::<2>().0);
        for ((((drive, centre), inverse), pairs), turns) in all.zip(self.flow[columns..].as_chunks_mut::<4>().0) {
            let excess: [f64; 4] = std::array::from_fn(|row| drive[row] - centre[row]);
            let squares: [f64; 4] = std::array::from_fn(|row| (excess[row] * inverse[row]).powi(2));
            if (squares[0] + squares[2] <= 1.0) & (squares[1] + squares[3] <= 1.0) {
                *turns = [0.0; 4];
            } else {
                flow::of_column(pairs, &excess, inverse, turns);
            }
        }
        for (link, row) in elements.links.iter().zip(links..) {
            let force = drive[row] - self.centre[row];
            self.flow[row] = (force - force.clamp(-link.compression, link.tension)) / link.stiffness;
        }
        for ((whole, permanent), flow) in deformations.iter_mut().zip(&self.permanent).zip(&self.flow) {
            *whole = permanent + flow;
        }
    }

    /// Ends a step. Slack is not permanent: a brace that takes no compression must take it up before it pulls again.
    pub fn commit(&mut self) {
        let (elements, laws) = (&self.model.elements, &self.model.laws);
        for (pair, first) in laws.pairs.iter().zip((0..).step_by(2)) {
            if (self.flow[first] != 0.0) | (self.flow[first + 1] != 0.0) {
                (first..first + 2).for_each(|row| self.permanent[row] += std::mem::take(&mut self.flow[row]));
                for (end, row) in [(0, first), (1, first + 1)] {
                    self.relief[row] =
                        pair.restraint[end] * self.permanent[row] + pair.coupling * self.permanent[row ^ 1];
                    self.centre[row] = self.relief[row] + pair.hardening[end] * self.permanent[row];
                }
            }
        }
        for (link, row) in elements.links.iter().zip(elements.link_row(0)..) {
            if !link.goes_slack() || self.flow[row] > 0.0 {
                self.permanent[row] += std::mem::take(&mut self.flow[row]);
            }
            self.centre[row] = link.stiffness * self.permanent[row];
            self.relief[row] = self.centre[row] + link.stiffness * self.flow[row];
        }
    }

    /// Whether a brace was slack at the end of the last step.
    pub fn has_slack(&self) -> bool {
        self.flow[self.model.elements.link_row(0)..].iter().any(|slack| *slack != 0.0)
    }

    /// s = drive − R·p, in the step at hand.
    pub fn forces(&self, drive: &[f64]) -> Vec<f64> {
        let (elements, mut forces) = (&self.model.elements, drive.to_vec());
        for (index, pair) in self.model.laws.pairs.iter().enumerate() {
            for (end, row) in [(0, 2 * index), (1, 2 * index + 1)] {
                forces[row] -=
                    self.relief[row] + pair.restraint[end] * self.flow[row] + pair.coupling * self.flow[row ^ 1];
            }
        }
        for (link, row) in elements.links.iter().zip(elements.link_row(0)..) {
            forces[row] -= self.centre[row] + link.stiffness * self.flow[row];
        }
        forces
    }
}
