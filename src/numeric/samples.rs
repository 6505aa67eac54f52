//! Means over a whole series of samples.

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn remove_mean(values: &mut [f64]) {
    let offset = mean(values);
    values.iter_mut().for_each(|value| *value -= offset);
}

pub fn root_mean_square(values: &[f64]) -> f64 {
    (values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64).sqrt()
}
