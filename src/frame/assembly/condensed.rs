//! The equations with the inner unknowns eliminated, which leaves the floors' motion u and the plastic deformations p:
//!
//! - the floors' equilibrium is Kc·u = f₀ + Hᵀ·p + the lateral loads;
//! - the rows' forces are s = s₀ + H·u + T·p − R·p.
//!
//! T·p is what plastic deformations do by turning the joints while the floors are held. All but R·p is the *drive*.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use nalgebra::DMatrix;

use super::factor::Factor;
use super::kernels::{Tiled, add_four_scaled, add_scaled};
use super::lanes::Lanes;
use super::{Entry, Equations};

/// Each inner unknown gets a spring of this share of its stiffness, so that a joint of pins may turn freely.
const STEADYING: f64 = 1e-11;
/// The least stiffness that such a spring is a share of.
const MIN_STIFFNESS: f64 = 1e4;
/// Up to this many entries, the columns of T are kept once they have been found: 256 MB.
const MAX_KEPT_ENTRIES: usize = 1 << 25;
/// An entry of a sparse matrix takes as long as about this many of a dense one.
const SPARSE_COST: usize = 4;

pub struct Condensed {
    /// Kc.
    pub stiffness: DMatrix<f64>,
    /// f₀.
    pub gravity_loads: Vec<f64>,
    /// s₀.
    pub gravity_forces: Vec<f64>,
    factor: Factor,
    /// By inner unknown.
    steadying: Vec<f64>,
    /// G, in the factor's order.
    gauges: Lanes,
    /// H. It is dense, and the pushovers of a large frame do without it.
    per_floor_motion: OnceLock<Tiled>,
    /// The columns of T. Empty for a large frame.
    kept: Vec<OnceLock<Box<[f64]>>>,
}

/// A change of one plastic deformation.
#[derive(Clone, Copy)]
pub struct Change {
    pub row: usize,
    pub amount: f64,
}

impl Condensed {
    pub fn new(equations: &Equations, plastic_rows: usize) -> Option<Self> {
        let (size, outer, rows) = (equations.freedoms.count, equations.freedoms.of_floors, equations.gauges.len());
        let (mut diagonal, mut lower) = (vec![0.0; size], Vec::new());
        for &Entry { row, column, value } in &equations.stiffness {
            if row == column { diagonal[row] += value } else { lower.push(Entry { row, column, value }) }
        }
        let steadying: Vec<f64> = diagonal[outer..].iter().map(|own| STEADYING * own.max(MIN_STIFFNESS)).collect();
        add_scaled(1.0, &steadying, &mut diagonal[outer..]);
        lower.extend(diagonal.into_iter().enumerate().map(|(row, value)| Entry { row, column: row, value }));
        let (factor, stiffness) = Factor::new(size, outer, &lower)?;
        let gauges =
            Lanes::of((equations.gauges.iter()).map(|gauge| {
                gauge.per_displacement.terms.iter().map(|term| (factor.places[term.freedom], term.factor))
            }));

        let (mut vector, mut gravity_loads) = (vec![0.0; size], vec![0.0; outer]);
        factor.places.iter().zip(&equations.loads).for_each(|(place, load)| vector[*place] = *load);
        factor.forward(&mut vector).swap_with_slice(&mut gravity_loads);
        factor.back(&mut vector);
        Some(Self {
            stiffness,
            gravity_loads,
            gravity_forces: (0..rows).map(|row| equations.gauges[row].fixed + gauges.dot(row, &vector)).collect(),
            factor,
            steadying,
            gauges,
            per_floor_motion: OnceLock::new(),
            kept: vec![OnceLock::new(); if rows * plastic_rows <= MAX_KEPT_ENTRIES { plastic_rows } else { 0 }],
        })
    }

    /// The nodes that only the steadying springs hold, found by pushing every node by a different force.
    pub fn freely_moving_nodes(&self, equations: &Equations) -> BTreeSet<usize> {
        let outer = equations.freedoms.of_floors;
        let translations = equations.freedoms.of_nodes.iter().enumerate();
        let translations =
            translations.flat_map(|(node, own)| own[..3].iter().flatten().map(move |freedom| (node, freedom - outer)));
        let force = |freedom: usize| 1.0 + (freedom as f64 * std::f64::consts::SQRT_2).fract();
        let mut motion = vec![0.0; self.factor.places.len()];
        translations.clone().for_each(|(_, freedom)| motion[self.factor.places[outer + freedom]] = force(freedom));
        self.factor.forward(&mut motion).fill(0.0);
        self.factor.back(&mut motion);
        let moved = |freedom: usize| motion[self.factor.places[outer + freedom]];
        let work: f64 = translations.clone().map(|(_, freedom)| force(freedom) * moved(freedom)).sum();
        let in_springs: f64 =
            self.steadying.iter().enumerate().map(|(freedom, spring)| spring * moved(freedom).powi(2)).sum();
        if in_springs < 0.01 * work {
            return BTreeSet::new();
        }
        let largest = translations.clone().map(|(_, freedom)| moved(freedom).abs()).fold(0.0, f64::max);
        translations.filter(|(_, freedom)| moved(*freedom).abs() > 0.01 * largest).map(|(node, _)| node).collect()
    }

    /// H·u, by one sparse solution.
    pub fn forces_under(&self, motion: &[f64]) -> Vec<f64> {
        let mut vector = [&vec![0.0; self.steadying.len()], motion].concat();
        self.factor.back(&mut vector);
        (0..self.gravity_forces.len()).map(|row| self.gauges.dot(row, &vector)).collect()
    }

    /// H.
    pub fn per_floor_motion(&self) -> &Tiled {
        self.per_floor_motion.get_or_init(|| {
            let outer = self.gravity_loads.len();
            let mut matrix = Tiled::zeros(self.gravity_forces.len(), outer);
            for column in 0..outer {
                let unit: Vec<f64> = (0..outer).map(|row| f64::from(row == column)).collect();
                let forces = self.forces_under(&unit).into_iter().enumerate();
                forces.for_each(|(row, force)| *matrix.entry(row, column) = force);
            }
            matrix
        })
    }

    /// Adds to `forces` what the changes do, and to `on_floors` their share of Hᵀ·p. From that, `move_floors` writes
    /// over zeros how far the floors move meanwhile, whose H·u is added too. `vector` is room to work in.
    ///
    /// The way depends on the changes' count alone, and not on what other threads have kept, so results do not either.
    pub fn add_effects(
        &self,
        changes: &[Change],
        on_floors: &mut [f64],
        move_floors: impl FnOnce(&[f64], &mut [f64]),
        forces: &mut [f64],
        vector: &mut Vec<f64>,
    ) {
        let solving_cost = SPARSE_COST * (2 * self.factor.entry_count() + self.gauges.entry_count());
        if self.kept.is_empty() || changes.len() * forces.len() > solving_cost {
            return self.add_by_solving(changes, on_floors, move_floors, forces, vector);
        }
        let per_floor_motion = self.per_floor_motion();
        changes.iter().for_each(|change| per_floor_motion.add_row(change.row, change.amount, on_floors));
        let (fours, rest) = changes.as_chunks::<4>();
        for four in fours {
            add_four_scaled(four.map(|change| change.amount), four.map(|change| self.kept_column(change.row)), forces);
        }
        rest.iter().for_each(|change| add_scaled(change.amount, self.kept_column(change.row), forces));
        vector.clear();
        vector.resize(on_floors.len(), 0.0);
        move_floors(on_floors, vector);
        if vector.iter().any(|moved| *moved != 0.0) {
            per_floor_motion.add_product(vector, forces);
        }
    }

    fn add_by_solving(
        &self,
        changes: &[Change],
        on_floors: &mut [f64],
        move_floors: impl FnOnce(&[f64], &mut [f64]),
        forces: &mut [f64],
        vector: &mut Vec<f64>,
    ) {
        vector.clear();
        vector.resize(self.factor.places.len(), 0.0);
        changes.iter().for_each(|change| self.gauges.add_to(change.row, change.amount, vector));
        let floors = self.factor.forward(vector);
        on_floors.iter_mut().zip(&mut *floors).for_each(|(load, added)| *load += std::mem::take(added));
        move_floors(on_floors, floors);
        self.factor.back(vector);
        forces.iter_mut().enumerate().for_each(|(row, force)| *force += self.gauges.dot(row, vector));
    }

    fn kept_column(&self, row: usize) -> &[f64] {
        self.kept[row].get_or_init(|| {
            let (mut column, mut on_floors) =
                (vec![0.0; self.gravity_forces.len()], vec![0.0; self.gravity_loads.len()]);
            self.add_by_solving(
                &[Change { row, amount: 1.0 }],
                &mut on_floors,
                |_, _| (),
                &mut column,
                &mut Vec::new(),
            );
            column.into()
        })
    }
}
