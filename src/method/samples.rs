//! Figures of a whole series of samples.

use crate::formula::Num;

/// The largest magnitude.
pub fn peak(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).fold(0.0, Num::max)
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn root_mean_square(values: &[f64]) -> f64 {
    (values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64).sqrt()
}
