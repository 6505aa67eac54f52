//! The equations with the inner unknowns eliminated, which leaves the floors' motion u and the plastic deformations p:
//!
//! - the floors' equilibrium is Kc·u = f₀ + Hᵀ·p + the lateral loads;
//! - the rows' forces are s = s₀ + H·u + T·p − R·p.
//!
//! T·p is what plastic deformations do by turning the joints while the floors are held. All but R·p is the *drive*.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use nalgebra::DMatrix;

use super::factor::{Factor, Lanes};
use super::kernels::{Tiled, add_four_scaled, add_scaled};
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
    /// H.
    pub per_floor_motion: Tiled,
    factor: Factor,
    steadying: Vec<f64>,
    /// The inner part of G.
    gauges: Lanes,
    /// The floors' part of G.
    floor_gauges: Lanes,
    /// The stiffness between each of the floors' unknowns and the inner ones.
    mixed: Lanes,
    /// The columns of T. Empty for a large frame.
    kept: Vec<OnceLock<Box<[f64]>>>,
}

impl Condensed {
    pub fn new(equations: &Equations, plastic_rows: usize) -> Option<Self> {
        let (outer, rows) = (equations.freedoms.of_floors, equations.gauges.len());
        let inner = equations.freedoms.count - outer;
        let (mut stiffness, mut mixed, mut lower) = (DMatrix::zeros(outer, outer), vec![Vec::new(); outer], Vec::new());
        let mut diagonal = vec![0.0; inner];
        for &Entry { row, column, value } in &equations.stiffness {
            match (row.checked_sub(outer), column.checked_sub(outer)) {
                (Some(row), Some(column)) if row == column => diagonal[row] += value,
                (Some(row), Some(column)) => lower.push(Entry { row, column, value }),
                (Some(row), None) => mixed[column].push((row, value)),
                (None, _) => stiffness[(row, column)] += value,
            }
        }
        let steadying: Vec<f64> = diagonal.iter().map(|own: &f64| STEADYING * own.max(MIN_STIFFNESS)).collect();
        lower.extend((0..inner).map(|row| Entry { row, column: row, value: diagonal[row] + steadying[row] }));
        let factor = Factor::new(inner, &lower)?;
        let places = &factor.places;
        let mixed = Lanes::of(mixed.iter().map(|column| column.iter().map(|(row, value)| (places[*row], *value))));
        let gauges = Lanes::of(equations.gauges.iter().map(|gauge| {
            gauge
                .per_displacement
                .terms
                .iter()
                .filter_map(|term| Some((places[term.freedom.checked_sub(outer)?], term.factor)))
        }));

        let floor_gauges = Lanes::of(equations.gauges.iter().map(|gauge| {
            gauge
                .per_displacement
                .terms
                .iter()
                .filter(|term| term.freedom < outer)
                .map(|term| (term.freedom, term.factor))
        }));
        let mut per_floor_motion = Tiled::zeros(rows, outer);
        for (row, gauge) in equations.gauges.iter().enumerate() {
            for term in gauge.per_displacement.terms.iter().filter(|term| term.freedom < outer) {
                *per_floor_motion.entry(row, term.freedom) = term.factor;
            }
        }
        for column in 0..outer {
            let mut joints = vec![0.0; inner];
            mixed.add_to(column, -1.0, &mut joints);
            factor.solve(&mut joints);
            (column..outer).for_each(|row| stiffness[(row, column)] += mixed.dot(row, &joints));
            (0..rows).for_each(|row| *per_floor_motion.entry(row, column) += gauges.dot(row, &joints));
        }
        stiffness.fill_upper_triangle_with_lower_triangle();

        let mut joints = vec![0.0; inner];
        places.iter().zip(&equations.loads[outer..]).for_each(|(place, load)| joints[*place] = *load);
        factor.solve(&mut joints);
        Some(Self {
            stiffness,
            gravity_loads: (0..outer).map(|row| equations.loads[row] - mixed.dot(row, &joints)).collect(),
            gravity_forces: (0..rows).map(|row| equations.gauges[row].fixed + gauges.dot(row, &joints)).collect(),
            per_floor_motion,
            factor,
            steadying,
            gauges,
            floor_gauges,
            mixed,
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
        let mut motion = vec![0.0; self.steadying.len()];
        translations.clone().for_each(|(_, freedom)| motion[self.factor.places[freedom]] = force(freedom));
        self.factor.solve(&mut motion);
        let moved = |freedom: usize| motion[self.factor.places[freedom]];
        let work: f64 = translations.clone().map(|(_, freedom)| force(freedom) * moved(freedom)).sum();
        let in_springs: f64 =
            self.steadying.iter().enumerate().map(|(freedom, spring)| spring * moved(freedom).powi(2)).sum();
        if in_springs < 0.01 * work {
            return BTreeSet::new();
        }
        let largest = translations.clone().map(|(_, freedom)| moved(freedom).abs()).fold(0.0, f64::max);
        translations.filter(|(_, freedom)| moved(*freedom).abs() > 0.01 * largest).map(|(node, _)| node).collect()
    }

    /// `sum` += T × the changes, by one sparse solution.
    fn add_by_solving(&self, changes: &[Change], joints: &mut Vec<f64>, sum: &mut [f64]) {
        joints.clear();
        joints.resize(self.steadying.len(), 0.0);
        changes.iter().for_each(|change| self.gauges.add_to(change.row, change.amount, joints));
        self.factor.solve(joints);
        sum.iter_mut().enumerate().for_each(|(row, sum)| *sum += self.gauges.dot(row, joints));
    }

    fn kept_column(&self, row: usize) -> &[f64] {
        self.kept[row].get_or_init(|| {
            let mut column = vec![0.0; self.gravity_forces.len()];
            self.add_by_solving(&[Change { row, amount: 1.0 }], &mut Vec::new(), &mut column);
            column.into()
        })
    }

    /// Adds what the changes do to T·p and to Hᵀ·p. The choice of the way depends on their count alone, and not on
    /// what other threads have kept, so results do not either.
    fn add_effects(&self, changes: &[Change], joints: &mut Vec<f64>, sum: &mut [f64], on_floors: &mut [f64]) {
        let solving_cost = SPARSE_COST * (2 * self.factor.entry_count() + self.gauges.entry_count());
        if self.kept.is_empty() || changes.len() * sum.len() > solving_cost {
            self.add_by_solving(changes, joints, sum);
            // The joints' rotations give Hᵀ·p too, at far less cost than the rows of the dense H.
            changes.iter().for_each(|change| self.floor_gauges.add_to(change.row, change.amount, on_floors));
            return on_floors.iter_mut().enumerate().for_each(|(floor, load)| *load -= self.mixed.dot(floor, joints));
        }
        changes.iter().for_each(|change| self.per_floor_motion.add_row(change.row, change.amount, on_floors));
        let (fours, rest) = changes.as_chunks::<4>();
        for four in fours {
            add_four_scaled(four.map(|change| change.amount), four.map(|change| self.kept_column(change.row)), sum);
        }
        rest.iter().for_each(|change| add_scaled(change.amount, self.kept_column(change.row), sum));
    }
}

#[derive(Clone, Copy)]
struct Change {
    row: usize,
    amount: f64,
}

/// Plastic deformations, with what they do to the rest of the frame.
#[derive(Clone)]
pub struct Imposed {
    /// p.
    pub deformations: Vec<f64>,
    /// T·p.
    pub through_joints: Vec<f64>,
    /// Hᵀ·p.
    pub on_floors: Vec<f64>,
    changes: Vec<Change>,
    joints: Vec<f64>,
}

impl Imposed {
    pub fn none(condensed: &Condensed, plastic_rows: usize) -> Self {
        Self {
            deformations: vec![0.0; plastic_rows],
            through_joints: vec![0.0; condensed.gravity_forces.len()],
            on_floors: vec![0.0; condensed.gravity_loads.len()],
            changes: Vec::new(),
            joints: Vec::new(),
        }
    }

    /// Takes on each of `wanted` for which the change times its `sensitivity` is over `neglected`.
    pub fn follow(&mut self, condensed: &Condensed, wanted: &[f64], sensitivity: &[f64], neglected: f64) {
        self.changes.clear();
        for (row, ((own, wanted), sensitivity)) in self.deformations.iter_mut().zip(wanted).zip(sensitivity).enumerate()
        {
            let amount = wanted - *own;
            if amount.abs() * sensitivity > neglected {
                *own = *wanted;
                self.changes.push(Change { row, amount });
            }
        }
        if !self.changes.is_empty() {
            condensed.add_effects(&self.changes, &mut self.joints, &mut self.through_joints, &mut self.on_floors);
        }
    }
}
