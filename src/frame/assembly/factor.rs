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

/// A supernode is worked this many columns at a time, which share each pass over its rows.
const PANEL: usize = 4;

pub struct Factor {
    /// Where each unknown stands in the order of elimination, which is the order of every vector here.
    pub places: Vec<usize>,
    /// The inner unknowns' columns of L, below its diagonal.
    supernodes: Vec<Supernode>,
    inverse_diagonal: Vec<f64>,
}

/// Neighbouring columns of L that have the same rows below them, and so can be worked as one dense block.
struct Supernode {
    columns: Range<usize>,
    /// The rows of its first column: its other columns, then those below it.
    rows: Vec<u32>,
    /// Column after column, each one row shorter than the one before.
    values: Vec<f64>,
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
        let supernode = |columns: &[usize]| Supernode {
            columns: columns[0]..columns[0] + columns.len(),
            rows: rows[below(columns[0])].iter().map(|row| *row as u32).collect(),
            values: columns.iter().flat_map(|column| &values[below(*column)]).copied().collect(),
        };
        let supernodes = Vec::from_iter(0..inner).chunk_by(continues).map(supernode).collect();
        let inverse_diagonal = starts[..inner].iter().map(|start| 1.0 / values[*start]).collect();
        Some((Self { places, supernodes, inverse_diagonal }, stiffness))
    }

    pub fn entry_count(&self) -> usize {
        self.supernodes.iter().map(|supernode| supernode.values.len()).sum()
    }

    /// Takes loads, and gives the floors' entries, which are now the loads on them while they are held.
    pub fn forward<'a>(&self, vector: &'a mut [f64]) -> &'a mut [f64] {
        forward(&self.supernodes, &self.inverse_diagonal, vector);
        &mut vector[self.inverse_diagonal.len()..]
    }

    /// Takes what `forward` left, with the floors' motion in their entries, and gives the displacements.
    pub fn back(&self, vector: &mut [f64]) {
        back(&self.supernodes, &self.inverse_diagonal, vector);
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
fn forward(supernodes: &[Supernode], inverse_diagonal: &[f64], vector: &mut [f64]) {
    let mut room = vec![0.0; vector.len()];
    for node in supernodes {
        // Where nothing has yielded, there is no load to pass on.
        if vector[node.columns.clone()].iter().all(|load| *load == 0.0) {
            continue;
        }
        let inverses = &inverse_diagonal[node.columns.clone()];
        if let [inverse] = inverses {
            let own = vector[node.columns.start] * inverse;
            vector[node.columns.start] = own;
            node.rows.iter().zip(&node.values).for_each(|(row, value)| vector[*row as usize] -= own * value);
            continue;
        }
        let gathered = node.gather(vector, &mut room);
        for (panel, inverses) in inverses.chunks(PANEL).enumerate() {
            match inverses.len() {
                1 => node.eliminate::<1>(PANEL * panel, inverses, gathered),
                2 => node.eliminate::<2>(PANEL * panel, inverses, gathered),
                3 => node.eliminate::<3>(PANEL * panel, inverses, gathered),
                _ => node.eliminate::<PANEL>(PANEL * panel, inverses, gathered),
            }
        }
        vector[node.columns.start] = gathered[0];
        node.rows.iter().zip(&gathered[1..]).for_each(|(row, value)| vector[*row as usize] = *value);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn back(supernodes: &[Supernode], inverse_diagonal: &[f64], vector: &mut [f64]) {
    let mut room = vec![0.0; vector.len()];
    for node in supernodes.iter().rev() {
        if node.columns.len() == 1 {
            let column = node.columns.start;
            vector[column] = (vector[column] - sparse_dot(&node.rows, &node.values, vector)) * inverse_diagonal[column];
            continue;
        }
        let gathered = node.gather(vector, &mut room);
        for (panel, inverses) in inverse_diagonal[node.columns.clone()].chunks(PANEL).enumerate().rev() {
            match inverses.len() {
                1 => node.substitute::<1>(PANEL * panel, inverses, gathered),
                2 => node.substitute::<2>(PANEL * panel, inverses, gathered),
                3 => node.substitute::<3>(PANEL * panel, inverses, gathered),
                _ => node.substitute::<PANEL>(PANEL * panel, inverses, gathered),
            }
        }
        vector[node.columns.clone()].copy_from_slice(&gathered[..node.columns.len()]);
    }
}

impl Supernode {
    /// The vector's entries for its first column and its rows, side by side.
    #[inline(always)]
    fn gather<'a>(&self, vector: &[f64], room: &'a mut [f64]) -> &'a mut [f64] {
        room[0] = vector[self.columns.start];
        for (gathered, row) in room[1..].iter_mut().zip(&self.rows) {
            *gathered = vector[*row as usize];
        }
        &mut room[..=self.rows.len()]
    }

    /// `N` columns from number `first`: the part of each within the panel, and the part below it.
    #[inline(always)]
    fn panel<const N: usize>(&self, first: usize) -> [(&[f64], &[f64]); N] {
        let below = self.rows.len() + 1 - first - N;
        let mut values = &self.values[first * self.rows.len() - first * first.saturating_sub(1) / 2..];
        let mut parts: [(&[f64], &[f64]); N] = [(&[], &[]); N];
        for (column, part) in parts.iter_mut().enumerate() {
            let (within, rest) = values.split_at(N - 1 - column);
            (*part, values) = ((within, &rest[..below]), &rest[below..]);
        }
        parts
    }

    #[inline(always)]
    fn eliminate<const N: usize>(&self, first: usize, inverses: &[f64], gathered: &mut [f64]) {
        let parts = self.panel::<N>(first);
        let (own, below) = gathered[first..].split_at_mut(N);
        let mut solved = [0.0; N];
        for column in 0..N {
            solved[column] = own[column] * inverses[column];
            own[column] = solved[column];
            own[column + 1..].iter_mut().zip(parts[column].0).for_each(|(sum, value)| *sum -= solved[column] * value);
        }
        for (row, sum) in below[..parts[0].1.len()].iter_mut().enumerate() {
            (0..N).for_each(|column| *sum -= solved[column] * parts[column].1[row]);
        }
    }

    #[inline(always)]
    fn substitute<const N: usize>(&self, first: usize, inverses: &[f64], gathered: &mut [f64]) {
        let parts = self.panel::<N>(first);
        let (own, below) = gathered[first..].split_at_mut(N);
        let (fours, rest) = below[..parts[0].1.len()].as_chunks::<4>();
        let mut sums = [[0.0; 4]; N];
        for (index, known) in fours.iter().enumerate() {
            for (sums, part) in sums.iter_mut().zip(&parts) {
                let values = &part.1.as_chunks::<4>().0[index];
                (0..4).for_each(|lane| sums[lane] += values[lane] * known[lane]);
            }
        }
        for column in (0..N).rev() {
            let ([a, b, c, d], (within, values)) = (sums[column], parts[column]);
            let others = values[4 * fours.len()..].iter().zip(rest).chain(within.iter().zip(&own[column + 1..]));
            let known = others.fold((a + c) + (b + d), |sum, (value, known)| sum + value * known);
            own[column] = (own[column] - known) * inverses[column];
        }
    }
}
