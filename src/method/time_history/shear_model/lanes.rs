//! Several runs of one model side by side, in the lanes of the processor's vectors.
//!
//! Each lane does the same operations in the same order, so a result depends neither on the number
//! of lanes nor on the processor.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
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
    rows: Vec<Row<N>>,
}

#[derive(Clone, Debug)]
struct Row<const N: usize> {
    /// L's entry under the diagonal.
    below: Lanes<N>,
    /// 1/D.
    inverse: Lanes<N>,
    right_side: Lanes<N>,
}

impl<const N: usize> Tridiagonal<N> {
    /// `rows` gives each diagonal entry with the entry to its right.
    #[inline(always)]
    pub fn factor(&mut self, rows: impl Iterator<Item = (Lanes<N>, Lanes<N>)>) {
        self.rows.clear();
        let mut eliminated = Lanes::ZERO;
        for (diagonal, right) in rows {
            let inverse = (diagonal - eliminated).map(f64::recip);
            self.rows.push(Row { below: right * inverse, inverse, right_side: Lanes::ZERO });
            eliminated = right * right * inverse;
        }
    }

    /// Gives the solution from the last row to the first. Taking and giving iterators joins the callers'
    /// loops to these two recurrences; loops of their own would be vectorised across stories, slowly.
    #[inline(always)]
    pub fn solve(&mut self, right_side: impl Iterator<Item = Lanes<N>>) -> impl Iterator<Item = Lanes<N>> {
        let mut carried = Lanes::ZERO;
        for (row, value) in self.rows.iter_mut().zip(right_side) {
            row.right_side = value - carried;
            carried = row.right_side * row.below;
        }
        let mut next = Lanes::ZERO;
        self.rows.iter().rev().map(
            #[inline(always)]
            move |row| {
                next = row.right_side * row.inverse - next * row.below;
                next
            },
        )
    }
}
