//! Several runs of one model side by side, in the lanes of the processor's vectors.
//!
//! Each lane does the same operations in the same order, so a result depends neither on the number
//! of lanes nor on the processor.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Lanes<const N: usize>(pub [f64; N]);

impl<const N: usize> Lanes<N> {
    pub const ZERO: Self = Self([0.0; N]);

    #[inline(always)]
    pub fn all(value: f64) -> Self {
        Self([value; N])
    }

    #[inline(always)]
    pub fn map(self, operation: impl Fn(f64) -> f64) -> Self {
        self.zip(self, |value, _| operation(value))
    }

    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        let mut lane = 0;
        while lane < N {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
            lane += 1;
        }
        self
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $sign:tt) => {
        impl<const N: usize> $name for Lanes<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, |a, b| a $sign b)
            }
        }
        impl<const N: usize> $name<f64> for Lanes<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.map(|a| a $sign other)
            }
        }
    };
}
operator!(Add, add, +);
operator!(Sub, sub, -);
operator!(Mul, mul, *);

/// A symmetric, positive definite tridiagonal matrix in each lane, factored as L·D·Lᵀ.
#[derive(Clone, Debug, Default)]
pub struct Tridiagonal<const N: usize> {
    /// By row: L's entry under the diagonal, and 1/D.
    rows: Vec<(Lanes<N>, Lanes<N>)>,
}

impl<const N: usize> Tridiagonal<N> {
    /// `rows` gives each diagonal entry with the entry to its right.
    #[inline(always)]
    pub fn factor(&mut self, rows: impl Iterator<Item = (Lanes<N>, Lanes<N>)>) {
        self.rows.clear();
        let mut eliminated = Lanes::ZERO;
        for (diagonal, right) in rows {
            let inverse = (diagonal - eliminated).map(f64::recip);
            self.rows.push((right * inverse, inverse));
            eliminated = right * right * inverse;
        }
    }

    /// Turns a right-hand side into the solution.
    #[inline(always)]
    pub fn solve(&self, values: &mut [Lanes<N>]) {
        let mut carried = Lanes::ZERO;
        for (value, &(below, _)) in values.iter_mut().zip(&self.rows) {
            *value = *value - carried;
            carried = *value * below;
        }
        let mut next = Lanes::ZERO;
        for (value, &(below, inverse)) in values.iter_mut().zip(&self.rows).rev() {
            next = *value * inverse - next * below;
            *value = next;
        }
    }
}
