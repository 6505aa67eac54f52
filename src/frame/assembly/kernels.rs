//! The loops in which an analysis spends its time, with vector instructions chosen at run time.
//!
//! Sums have a fixed order and no fused multiply–add, so that every processor gives the same digits.

use multiversion::multiversion;

/// Rows are kept in tiles of this many, which fill four vector registers.
pub const TILE: usize = 16;

/// A dense matrix, laid out to be multiplied fast.
pub struct Tiled {
    columns: usize,
    /// For each tile of rows, each column's part of it.
    tiles: Vec<[f64; TILE]>,
}

impl Tiled {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { columns, tiles: vec![[0.0; TILE]; rows.div_ceil(TILE) * columns] }
    }

    pub fn of(matrix: &nalgebra::DMatrix<f64>) -> Self {
        let mut tiled = Self::zeros(matrix.nrows(), matrix.ncols());
        for column in 0..matrix.ncols() {
            (0..matrix.nrows()).for_each(|row| *tiled.entry(row, column) = matrix[(row, column)]);
        }
        tiled
    }

    pub fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.tiles[row / TILE * self.columns + column][row % TILE]
    }

    /// `sum` += the matrix × `vector`.
    pub fn add_product(&self, vector: &[f64], sum: &mut [f64]) {
        add_tiled_product(&self.tiles, &vector[..self.columns], sum);
    }

    /// `sum` += `scale` × one row.
    #[inline]
    pub fn add_row(&self, row: usize, scale: f64, sum: &mut [f64]) {
        let tile = &self.tiles[row / TILE * self.columns..][..self.columns];
        sum.iter_mut().zip(tile).for_each(|(sum, part)| *sum += scale * part[row % TILE]);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_tiled_product(tiles: &[[f64; TILE]], vector: &[f64], sum: &mut [f64]) {
    for (tile, sum) in tiles.chunks_exact(vector.len()).zip(sum.chunks_mut(TILE)) {
        let mut own = [0.0; TILE];
        for (part, factor) in tile.iter().zip(vector) {
            for row in 0..TILE {
                own[row] += part[row] * factor;
            }
        }
        match <&mut [f64; TILE]>::try_from(&mut *sum) {
            Ok(whole) => (0..TILE).for_each(|row| whole[row] += own[row]),
            Err(_) => sum.iter_mut().zip(own).for_each(|(sum, own)| *sum += own),
        }
    }
}

/// `sum` += `scale` × `vector`.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_scaled(scale: f64, vector: &[f64], sum: &mut [f64]) {
    for (sum, value) in sum.iter_mut().zip(vector) {
        *sum += scale * value;
    }
}

/// The same for four vectors in one pass.
#[multiversion(targets("x86_64+avx2"))]
pub fn add_four_scaled(scales: [f64; 4], vectors: [&[f64]; 4], sum: &mut [f64]) {
    let [a, b, c, d] = vectors;
    for ((((sum, a), b), c), d) in sum.iter_mut().zip(a).zip(b).zip(c).zip(d) {
        *sum += (scales[0] * a + scales[1] * b) + (scales[2] * c + scales[3] * d);
    }
}

#[multiversion(targets("x86_64+avx2"))]
pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    let length = one.len().min(other.len());
    let ((ones, one_rest), (others, other_rest)) = (one[..length].as_chunks::<8>(), other[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (one, other) in ones.iter().zip(others) {
        for lane in 0..8 {
            sums[lane] += one[lane] * other[lane];
        }
    }
    sums.iter().sum::<f64>() + one_rest.iter().zip(other_rest).map(|(one, other)| one * other).sum::<f64>()
}
