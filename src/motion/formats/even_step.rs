//! The time step of a column of times, which may be rounded but not really uneven.

use super::Result;
use crate::base::error::Problem;
use crate::base::rounding::short;

/// The mean step. `line_of` gives the line of a sample.
pub fn of(times: &[f64], line_of: impl Fn(usize) -> usize) -> Result<f64> {
    let &[first, .., last] = times else { return Ok(0.0) };
    let mean = (last - first) / (times.len() - 1) as f64;
    let usual = usual_step(times);
    let resolution = resolution(times);
    // Six significant digits are common, but no rounding may hide a lost or repeated sample.
    let slack = |time: f64| {
        let roundings = [resolution, 1e-5 * time.abs()].into_iter().filter(|rounding| *rounding < 0.35 * usual);
        1.01 * roundings.fold(0.02 * usual, f64::max)
    };
    let uneven = |sample: usize, cause: String| {
        let fix = "restore the missing or repeated lines, or resample the record at an even step";
        Err(Problem::new(format!("the time step is uneven: {cause}"), fix).at_line(line_of(sample)))
    };
    for (index, &[before, after]) in times.array_windows().enumerate() {
        if after <= before || (after - before - usual).abs() > slack(after) {
            let [before, after, usual] = [before, after, usual].map(|time| short(time, 7));
            return uneven(index + 1, format!("{after} follows {before}, where the step has been {usual}"));
        }
    }
    // A time summed in single precision creeps, by less than this.
    let creep = 1e-3 * (last - first);
    let offsets = times.iter().enumerate().map(|(index, time)| (index, (time - first - index as f64 * mean).abs()));
    match offsets.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((sample, offset)) if offset > slack(last) + creep => {
            uneven(sample, format!("this time is {} away from where an even step puts it", short(offset, 3)))
        }
        _ => Ok(without_noise(mean, slack(last).min(resolution.max(1e-6 * (last - first))) / (times.len() - 1) as f64)),
    }
}

/// The median of the first steps, so that the line blamed is the one where the step changes.
fn usual_step(times: &[f64]) -> f64 {
    let mut steps: Vec<f64> = times.array_windows().take(21).map(|[before, after]| after - before).collect();
    steps.sort_by(f64::total_cmp);
    steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
}

/// The last decimal place that the times use.
fn resolution(times: &[f64]) -> f64 {
    let whole = |scaled: f64| (scaled - scaled.round()).abs() < 1e-3;
    let scales = (0..7).map(|decimals| 10_f64.powi(decimals));
    scales.into_iter().find(|scale| times.iter().all(|time| whole(time * scale))).map_or(0.0, f64::recip)
}

/// A whole number of samples a second, if the rounding of the times allows that.
fn without_noise(step: f64, uncertainty: f64) -> f64 {
    let by_rate = step.recip().round().recip();
    if (by_rate - step).abs() <= uncertainty.min(1e-3 * step) { by_rate } else { step }
}
