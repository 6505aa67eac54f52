//! The arithmetic of formulas, and its plain form on `f64`.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::citation::Citation;

/// The arithmetic that a formula may use.
pub trait Num:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// A number that is part of the formula itself.
    fn of(value: f64) -> Self;
    fn pi() -> Self;
    fn pow(self, exponent: Self) -> Self;
    /// To the power `numerator`/`denominator`, which prints as that fraction.
    fn pow_ratio(self, numerator: i32, denominator: i32) -> Self;
    fn sqrt(self) -> Self;
    fn exp(self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// The same value, marked as standing in `source`. Only the formulas in `method` call this.
    fn cite(self, source: impl Into<Citation>) -> Self;

    fn squared(self) -> Self {
        self.pow_ratio(2, 1)
    }

    fn at_least(self, floor: f64) -> Self {
        Self::of(floor).max(self)
    }
}

impl Num for f64 {
    fn of(value: f64) -> Self {
        value
    }
    fn pi() -> Self {
        std::f64::consts::PI
    }
    fn pow(self, exponent: Self) -> Self {
        self.powf(exponent)
    }
    #[inline]
    fn pow_ratio(self, numerator: i32, denominator: i32) -> Self {
        match denominator {
            1 => self.powi(numerator),
            3 => self.cbrt().powi(numerator),
            _ => self.powf(f64::from(numerator) / f64::from(denominator)),
        }
    }
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
    fn exp(self) -> Self {
        f64::exp(self)
    }
    fn cite(self, _: impl Into<Citation>) -> Self {
        self
    }
    // Unlike f64's own, these keep a NaN, so that a fault cannot turn into a bound such as 0.
    fn min(self, other: Self) -> Self {
        if other < self || other.is_nan() { other } else { self }
    }
    fn max(self, other: Self) -> Self {
        if other > self || other.is_nan() { other } else { self }
    }
}
