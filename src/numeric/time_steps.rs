//! The step of a series of times, which may be rounded or have rows missing.

/// A step that is this many times the usual one has lost rows. Less is the rounding of the times.
pub const GAP_STEPS: f64 = 1.75;

/// Where times leave an even step. `sample` counts from 0.
#[derive(Debug, PartialEq)]
pub enum Uneven {
    /// The step up to this sample is not the usual one.
    Jump { sample: usize, usual: f64 },
    /// Each step is near the usual one, but their errors add up to this offset.
    Drift { sample: usize, offset: f64 },
}

/// The median step; 0 for fewer than two times.
pub fn usual_step(times: &[f64]) -> f64 {
    let mut steps: Vec<f64> = times.array_windows().map(|[before, after]| after - before).collect();
    let Some(last) = steps.len().checked_sub(1) else { return 0.0 };
    *steps.select_nth_unstable_by(last / 2, f64::total_cmp).1
}

/// The steps in which rows are missing, each as the times around it.
pub fn gaps(times: &[f64], usual_step: f64) -> impl Iterator<Item = [f64; 2]> {
    times.array_windows().copied().filter(move |[before, after]| after - before > GAP_STEPS * usual_step)
}

/// The step of times that are even but for their rounding; 0 for fewer than two times.
pub fn even_step(times: &[f64]) -> Result<f64, Uneven> {
    let &[first, .., last] = times else { return Ok(0.0) };
    let mean = (last - first) / (times.len() - 1) as f64;
    // Only the first steps count, so that the sample blamed is the one where the step changes.
    let usual = usual_step(&times[..times.len().min(22)]);
    let resolution = resolution(times);
    // Six significant digits are common, but no rounding may hide a lost or repeated sample.
    let slack = |time: f64| {
        let roundings = [resolution, 1e-5 * time.abs()].into_iter().filter(|rounding| *rounding < 0.35 * usual);
        1.01 * roundings.fold(0.02 * usual, f64::max)
    };
    let jumps = |&[before, after]: &[f64; 2]| after <= before || (after - before - usual).abs() > slack(after);
    if let Some(index) = times.array_windows().position(jumps) {
        return Err(Uneven::Jump { sample: index + 1, usual });
    }
    // A time summed in single precision creeps, by less than this.
    let creep = 1e-3 * (last - first);
    let offsets = times.iter().enumerate().map(|(index, time)| (index, (time - first - index as f64 * mean).abs()));
    match offsets.max_by(|(_, a), (_, b)| a.total_cmp(b)) {
        Some((sample, offset)) if offset > slack(last) + creep => Err(Uneven::Drift { sample, offset }),
        _ => Ok(without_noise(mean, slack(last).min(resolution.max(1e-6 * (last - first))) / (times.len() - 1) as f64)),
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_row_is_a_jump_and_a_gap() {
        let times = [0.0, 0.25, 0.5, 1.0, 1.25];
        assert_eq!(even_step(&times[..3]), Ok(0.25));
        assert_eq!(even_step(&times), Err(Uneven::Jump { sample: 3, usual: 0.25 }));
        assert_eq!(gaps(&times, usual_step(&times)).collect::<Vec<_>>(), [[0.5, 1.0]]);
    }
}
