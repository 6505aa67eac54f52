//! Sparse matrices, and the Cholesky factor L·Lᵀ of the inner stiffness.

use std::ops::Range;

use multiversion::multiversion;
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::Entry;
use super::kernels::inlined_dot;

/// The rows or the columns of a sparse matrix.
pub struct Lanes {
    starts: Vec<usize>,
    places: Vec<u32>,
    values: Vec<f64>,
}

impl Lanes {
    pub fn of<Lane: Iterator<Item = (usize, f64)>>(lanes: impl Iterator<Item = Lane>) -> Self {
        let mut all = Self { starts: vec![0], places: Vec::new(), values: Vec::new() };
        for lane in lanes {
            for (place, value) in lane {
                all.places.push(place as u32);
                all.values.push(value);
            }
            all.starts.push(all.places.len());
        }
        all
    }

    pub fn entry_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    fn lane(&self, lane: usize) -> (&[u32], &[f64]) {
        let range = self.starts[lane]..self.starts[lane + 1];
        (&self.places[range.clone()], &self.values[range])
    }

    #[inline]
    pub fn dot(&self, lane: usize, vector: &[f64]) -> f64 {
        let (places, values) = self.lane(lane);
        let ((place_fours, last_places), (value_fours, last_values)) =
            (places.as_chunks::<4>(), values.as_chunks::<4>());
        // Four sums, so that no addition waits for the one before.
        let mut sums = [0.0; 4];
        for (places, values) in place_fours.iter().zip(value_fours) {
            (0..4).for_each(|at| sums[at] += values[at] * vector[places[at] as usize]);
        }
        let rest: f64 = last_places.iter().zip(last_values).map(|(place, value)| value * vector[*place as usize]).sum();
        (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
    }

    #[inline]
    pub fn add_to(&self, lane: usize, scale: f64, vector: &mut [f64]) {
        let (places, values) = self.lane(lane);
        places.iter().zip(values).for_each(|(place, value)| vector[*place as usize] += scale * value);
    }
}

pub struct Factor {
    /// Where each unknown stands in the order of elimination, which is the order of every vector here.
    pub places: Vec<usize>,
    /// The columns of L below its diagonal.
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

impl Supernode {
    /// The values of its column number `index`, which belong to `rows[index..]`.
    #[inline]
    fn column(&self, index: usize) -> &[f64] {
        let start = index * self.rows.len() - index * index.saturating_sub(1) / 2;
        &self.values[start..][..self.rows.len() - index]
    }
}

impl Factor {
    /// From the entries on and below the diagonal. `None` unless the matrix is positive definite.
    pub fn new(size: usize, lower: &[Entry]) -> Option<Self> {
        let matrix = |place: &dyn Fn(usize) -> usize| {
            let mut matrix = CooMatrix::new(size, size);
            for entry in lower {
                matrix.push(place(entry.row), place(entry.column), entry.value);
                if entry.row != entry.column {
                    matrix.push(place(entry.column), place(entry.row), entry.value);
                }
            }
            CscMatrix::from(&matrix)
        };
        let unordered = matrix(&|unknown| unknown);
        let (_, places, _) =
            amd::order(size, unordered.col_offsets(), unordered.row_indices(), &amd::Control::default()).ok()?;
        let factor = CscCholesky::factor(&matrix(&|unknown| places[unknown])).ok()?.take_l();
        let (starts, rows, values) = factor.csc_data();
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
        let supernodes = Vec::from_iter(0..size).chunk_by(continues).map(supernode).collect();
        let inverse_diagonal = starts[..size].iter().map(|start| 1.0 / values[*start]).collect();
        Some(Self { places, supernodes, inverse_diagonal })
    }

    pub fn entry_count(&self) -> usize {
        self.supernodes.iter().map(|supernode| supernode.values.len()).sum()
    }

    /// Turns loads into displacements.
    pub fn solve(&self, vector: &mut [f64]) {
        substitute(&self.supernodes, &self.inverse_diagonal, vector);
    }
}

/// Forward through L, then back through Lᵀ. Each supernode gathers its rows once, and then works on adjacent numbers.
#[multiversion(targets("x86_64+avx2"))]
fn substitute(supernodes: &[Supernode], inverse_diagonal: &[f64], vector: &mut [f64]) {
    let mut gathered = Vec::new();
    let gather = |gathered: &mut Vec<f64>, node: &Supernode, vector: &[f64]| {
        gathered.clear();
        gathered.push(vector[node.columns.start]);
        gathered.extend(node.rows.iter().map(|row| vector[*row as usize]));
    };
    for node in supernodes {
        if node.columns.len() == 1 {
            let own = vector[node.columns.start] * inverse_diagonal[node.columns.start];
            vector[node.columns.start] = own;
            node.rows.iter().zip(&node.values).for_each(|(row, value)| vector[*row as usize] -= own * value);
            continue;
        }
        gather(&mut gathered, node, vector);
        for (index, inverse) in inverse_diagonal[node.columns.clone()].iter().enumerate() {
            let own = gathered[index] * inverse;
            gathered[index] = own;
            gathered[index + 1..].iter_mut().zip(node.column(index)).for_each(|(sum, value)| *sum -= own * value);
        }
        vector[node.columns.start] = gathered[0];
        node.rows.iter().zip(&gathered[1..]).for_each(|(row, value)| vector[*row as usize] = *value);
    }
    for node in supernodes.iter().rev() {
        gather(&mut gathered, node, vector);
        for (index, inverse) in inverse_diagonal[node.columns.clone()].iter().enumerate().rev() {
            gathered[index] = (gathered[index] - inlined_dot(node.column(index), &gathered[index + 1..])) * inverse;
        }
        vector[node.columns.clone()].copy_from_slice(&gathered[..node.columns.len()]);
    }
}
