//! The Cholesky factor L·Lᵀ of the stiffness, with the floors' unknowns last and not eliminated.
//!
//! Going forward through L turns the floors' entries into the loads on held floors. Going back with a motion in
//! their place gives the joints' displacements. So one pass each way serves held floors and moving ones alike.

use std::ops::Range;

use multiversion::multiversion;
use nalgebra::DMatrix;
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::Entry;
use super::lanes::sparse_dot;
use super::panel::{self, LANES};

/// A supernode is worked this many columns at a time, which share each pass over its rows.
const PANEL: usize = 4;

pub struct Factor {
    /// Where each unknown stands in the order of elimination, which is the order of every vector here.
    pub places: Vec<usize>,
    /// The inner unknowns' columns of L, below its diagonal.
    supernodes: Vec<Supernode>,
    /// The supernodes' rows and values, in the order in which a pass reads them. A large factor fits no cache, so a
    /// pass is as fast as the processor can read ahead.
    rows: Vec<u32>,
    values: Vec<f64>,
    inverse_diagonal: Vec<f64>,
}

/// Neighbouring columns of L that have the same rows below them, and so can be worked as one dense block.
struct Supernode {
    columns: Range<usize>,
    /// The rows of its first column: its other columns, then those below it.
    rows: Range<usize>,
    /// A single column's entries, or one panel after another.
    values: Range<usize>,
}

impl Factor {
    /// From the entries on and below the diagonal, of which the first `outer` unknowns are the floors'. It also gives
    /// the floors' stiffness with the inner unknowns free. `None` unless the inner stiffness is positive definite.
    pub fn new(size: usize, outer: usize, lower: &[Entry]) -> Option<(Self, DMatrix<f64>)> {
        let inner = size - outer;
        let among_inner = lower.iter().filter(|entry| entry.column >= outer);
        let pattern = symmetric(inner, among_inner, |unknown| unknown - outer);
        let (_, order, _) =
            amd::order(inner, pattern.col_offsets(), pattern.row_indices(), &amd::Control::default()).ok()?;
        let places: Vec<usize> = (inner..size).chain(order).collect();

        // A frame that can sway freely must be factorised too, so that the sway can be named. Springs on the floors
        // allow that, and change no inner column of L.
        let mut stiffness = DMatrix::zeros(outer, outer);
        lower
            .iter()
            .filter(|entry| entry.row < outer)
            .for_each(|entry| stiffness[(entry.row, entry.column)] += entry.value);
        let springs: Vec<Entry> =
            (0..outer).map(|row| Entry { row, column: row, value: 1.0 + stiffness[(row, row)] }).collect();
        let ordered = symmetric(size, lower.iter().chain(&springs), |unknown| places[unknown]);
        let factor = CscCholesky::factor(&ordered).ok()?.take_l();

        let (starts, rows, values) = factor.csc_data();
        for column in 0..inner {
            let first = starts[column] + rows[starts[column]..starts[column + 1]].partition_point(|row| *row < inner);
            let end = starts[column + 1];
            for one in first..end {
                let sums = &mut stiffness.as_mut_slice()[(rows[one] - inner) * outer..];
                (one..end).for_each(|other| sums[rows[other] - inner] -= values[one] * values[other]);
            }
        }
        stiffness.fill_upper_triangle_with_lower_triangle();

        let below = |column: usize| starts[column] + 1..starts[column + 1];
        let continues = |before: &usize, column: &usize| {
            rows[below(*before)]
                .split_first()
                .is_some_and(|(first, rest)| first == column && *rest == rows[below(*column)])
        };
        let inverse_diagonal = starts[..inner].iter().map(|start| 1.0 / values[*start]).collect();
        let mut factor =
            Self { places, supernodes: Vec::new(), rows: Vec::new(), values: Vec::new(), inverse_diagonal };
        for columns in Vec::from_iter(0..inner).chunk_by(continues) {
            let entries: Vec<&[f64]> = columns.iter().map(|column| &values[below(*column)]).collect();
            factor.push(columns[0], &rows[below(columns[0])], &entries);
        }
        Some((factor, stiffness))
    }

    fn push(&mut self, first: usize, rows: &[usize], columns: &[&[f64]]) {
        let (rows_before, values_before) = (self.rows.len(), self.values.len());
        self.rows.extend(rows.iter().map(|row| *row as u32));
        match columns {
            [only] => self.values.extend(*only),
            _ => columns.chunks(PANEL).for_each(|columns| panel::pack(columns, &mut self.values)),
        }
        self.supernodes.push(Supernode {
            columns: first..first + columns.len(),
            rows: rows_before..self.rows.len(),
            values: values_before..self.values.len(),
        });
    }

    pub fn entry_count(&self) -> usize {
        self.values.len()
    }

    /// Takes loads, and gives the floors' entries, which are now the loads on them while they are held.
    pub fn forward<'a>(&self, vector: &'a mut [f64]) -> &'a mut [f64] {
        forward(self, vector);
        &mut vector[self.inverse_diagonal.len()..]
    }

    /// Takes what `forward` left, with the floors' motion in their entries, and gives the displacements.
    pub fn back(&self, vector: &mut [f64]) {
        back(self, vector);
    }

    #[inline(always)]
    fn parts(&self, node: &Supernode) -> (&[u32], &[f64], &[f64]) {
        (&self.rows[node.rows.clone()], &self.values[node.values.clone()], &self.inverse_diagonal[node.columns.clone()])
    }

    fn room(&self) -> Vec<f64> {
        vec![0.0; self.places.len() + LANES]
    }
}

fn symmetric<'a>(
    size: usize,
    lower: impl Iterator<Item = &'a Entry>,
    place: impl Fn(usize) -> usize,
) -> CscMatrix<f64> {
    let mut matrix = CooMatrix::new(size, size);
    for entry in lower {
        matrix.push(place(entry.row), place(entry.column), entry.value);
        if entry.row != entry.column {
            matrix.push(place(entry.column), place(entry.row), entry.value);
        }
    }
    CscMatrix::from(&matrix)
}

#[multiversion(targets("x86_64+avx2"))]
fn forward(factor: &Factor, vector: &mut [f64]) {
    let mut room = factor.room();
    for node in &factor.supernodes {
        // Where nothing has yielded, there is no load to pass on.
        if vector[node.columns.clone()].iter().all(|load| *load == 0.0) {
            continue;
        }
        let (first, (rows, mut values, inverses)) = (node.columns.start, factor.parts(node));
        if let [inverse] = inverses {
            let own = vector[first] * inverse;
            vector[first] = own;
            rows.iter().zip(values).for_each(|(row, value)| vector[*row as usize] -= own * value);
            continue;
        }
        let gathered = gather(first, rows, vector, &mut room);
        for (inverses, start) in inverses.chunks(PANEL).zip((0..).step_by(PANEL)) {
            let own;
            (own, values) = values.split_at(panel::size(inverses.len(), rows.len() - start));
            match inverses.len() {
                1 => panel::eliminate::<1>(own, inverses, &mut gathered[start..]),
                2 => panel::eliminate::<2>(own, inverses, &mut gathered[start..]),
                3 => panel::eliminate::<3>(own, inverses, &mut gathered[start..]),
                _ => panel::eliminate::<PANEL>(own, inverses, &mut gathered[start..]),
            }
        }
        vector[first] = gathered[0];
        rows.iter().zip(&gathered[1..]).for_each(|(row, value)| vector[*row as usize] = *value);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn back(factor: &Factor, vector: &mut [f64]) {
    let mut room = factor.room();
    for node in factor.supernodes.iter().rev() {
        let (first, (rows, mut values, inverses)) = (node.columns.start, factor.parts(node));
        if let [inverse] = inverses {
            vector[first] = (vector[first] - sparse_dot(rows, values, vector)) * inverse;
            continue;
        }
        let gathered = gather(first, rows, vector, &mut room);
        for (index, inverses) in inverses.chunks(PANEL).enumerate().rev() {
            let (own, start);
            start = PANEL * index;
            (values, own) = values.split_at(values.len() - panel::size(inverses.len(), rows.len() - start));
            match inverses.len() {
                1 => panel::substitute::<1>(own, inverses, &mut gathered[start..]),
                2 => panel::substitute::<2>(own, inverses, &mut gathered[start..]),
                3 => panel::substitute::<3>(own, inverses, &mut gathered[start..]),
                _ => panel::substitute::<PANEL>(own, inverses, &mut gathered[start..]),
            }
        }
        vector[node.columns.clone()].copy_from_slice(&gathered[..node.columns.len()]);
    }
}

/// The vector's entries for a supernode's first column and its rows, side by side, and zeros to fill the last lanes.
#[inline(always)]
fn gather<'a>(first: usize, rows: &[u32], vector: &[f64], room: &'a mut [f64]) -> &'a mut [f64] {
    let room = &mut room[..rows.len() + LANES];
    room[0] = vector[first];
    room[1..].iter_mut().zip(rows).for_each(|(gathered, row)| *gathered = vector[*row as usize]);
    room[rows.len() + 1..].fill(0.0);
    room
}
