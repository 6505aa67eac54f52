//! Anderson's acceleration of the round x → Φ(x) (Walker and Ni 2011, Anderson Acceleration for Fixed-Point Iterations).
//!
//! It changes how fast a step converges, and not to what.

use crate::frame::assembly::kernels::{add_scaled, dot};

/// How many earlier rounds are used.
const MEMORY: usize = 12;
/// A guess is dropped if its squared residual is this many times the least so far.
const SETBACK: f64 = 9.0;
/// Keeps the least-squares problem regular.
const RIDGE: f64 = 1e-9;

/// The change from one round to the next.
#[derive(Clone, Default)]
struct Secant {
    image: Vec<f64>,
    residual: Vec<f64>,
}

#[derive(Clone, Default)]
pub struct Accelerator {
    secants: [Secant; MEMORY],
    products: [[f64; MEMORY]; MEMORY],
    added: usize,
    /// Φ(x) and the weighted Φ(x) − x of the last round; empty at a start.
    last: Secant,
    residual: Vec<f64>,
    least_square: f64,
}

impl Accelerator {
    /// Begins a step.
    pub fn restart(&mut self) {
        self.last.image.clear();
        self.added = 0;
    }

    /// From a guess x and its `image` Φ(x), writes the `next` guess.
    pub fn improve(&mut self, guess: &[f64], image: &[f64], weights: &[f64], next: &mut [f64]) {
        self.residual.clear();
        self.residual
            .extend(image.iter().zip(guess).zip(weights).map(|((image, guess), weight)| (image - guess) * weight));
        let square = dot(&self.residual, &self.residual);
        if self.last.image.is_empty() {
            self.least_square = square;
        } else if square > SETBACK * self.least_square {
            // A plain round from the last good guess cannot do harm.
            next.copy_from_slice(&self.last.image);
            return self.restart();
        } else {
            self.least_square = self.least_square.min(square);
            self.add_secant(image);
        }
        self.last.image.clear();
        self.last.image.extend_from_slice(image);
        self.last.residual.clone_from(&self.residual);
        next.copy_from_slice(image);
        let shares = self.least_squares();
        self.secants
            .iter()
            .zip(shares)
            .take(self.added)
            .for_each(|(secant, share)| add_scaled(-share, &secant.image, next));
    }

    fn add_secant(&mut self, image: &[f64]) {
        let slot = self.added % MEMORY;
        self.added += 1;
        let Secant { image: image_change, residual: residual_change } = &mut self.secants[slot];
        for (change, now, before) in
            [(image_change, image, &self.last.image), (residual_change, &self.residual[..], &self.last.residual)]
        {
            change.clear();
            change.extend(now.iter().zip(before).map(|(now, before)| now - before));
        }
        for other in 0..self.added.min(MEMORY) {
            let product = dot(&self.secants[slot].residual, &self.secants[other].residual);
            (self.products[slot][other], self.products[other][slot]) = (product, product);
        }
    }

    /// The shares of the secants that cancel most of the residual, by elimination on the normal equations.
    fn least_squares(&self) -> [f64; MEMORY] {
        let (count, mut matrix, mut shares) = (self.added.min(MEMORY), self.products, [0.0; MEMORY]);
        for row in 0..count {
            shares[row] = dot(&self.secants[row].residual, &self.residual);
            matrix[row][row] += RIDGE * (matrix[row][row] + self.least_square) + f64::MIN_POSITIVE;
        }
        for pivot in 0..count {
            let pivot_row = matrix[pivot];
            for row in pivot + 1..count {
                let factor = matrix[row][pivot] / pivot_row[pivot];
                matrix[row].iter_mut().zip(pivot_row).for_each(|(entry, above)| *entry -= factor * above);
                shares[row] -= factor * shares[pivot];
            }
        }
        for row in (0..count).rev() {
            let known: f64 = (row + 1..count).map(|column| matrix[row][column] * shares[column]).sum();
            shares[row] = (shares[row] - known) / matrix[row][row];
        }
        shares
    }
}
