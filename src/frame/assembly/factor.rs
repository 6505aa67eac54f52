//! Sparse matrices, and the Cholesky factor L·Lᵀ of the inner stiffness.

use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

use super::Entry;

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
    columns: Lanes,
    inverse_diagonal: Vec<f64>,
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
        let below = |column: usize| (starts[column] + 1..starts[column + 1]).map(|entry| (rows[entry], values[entry]));
        let inverse_diagonal = starts[..size].iter().map(|start| 1.0 / values[*start]).collect();
        Some(Self { places, columns: Lanes::of((0..size).map(below)), inverse_diagonal })
    }

    pub fn entry_count(&self) -> usize {
        self.columns.entry_count()
    }

    /// Turns loads into displacements.
    pub fn solve(&self, vector: &mut [f64]) {
        for (column, inverse) in self.inverse_diagonal.iter().enumerate() {
            vector[column] *= inverse;
            if vector[column] != 0.0 {
                self.columns.add_to(column, -vector[column], vector);
            }
        }
        for (column, inverse) in self.inverse_diagonal.iter().enumerate().rev() {
            vector[column] = (vector[column] - self.columns.dot(column, vector)) * inverse;
        }
    }
}
