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

/// How far a step may stray from the usual one.
#[derive(Clone, Copy, Debug)]
pub enum Tolerance {
    /// By the rounding of the times. A record is computed or resampled, so more than that is damage.
    Rounding,
    /// By anything short of a lost row. A logger stamps each row when it arrives.
    Jitter,
}

/// Compares each step of some times with their usual one.
pub struct StepTest<'a> {
    times: &'a [f64],
    tolerance: Tolerance,
    /// The median step; 0 for fewer than two times.
    pub usual: f64,
    resolution: f64,
}

impl<'a> StepTest<'a> {
    pub fn new(times: &'a [f64], tolerance: Tolerance) -> Self {
        let typical = match tolerance {
            // Only the first steps count, so that the sample blamed is the one where the step changes.
            Tolerance::Rounding => &times[..times.len().min(22)],
            Tolerance::Jitter => times,
        };
        Self { times, tolerance, usual: median_step(typical), resolution: resolution(times) }
    }

    /// Each sample that ends a step beyond the tolerance.
    pub fn jumps(&self) -> impl Iterator<Item = usize> {
        (1..self.times.len()).filter(|&sample| {
            let (time, step) = (self.times[sample], self.times[sample] - self.times[sample - 1]);
            match self.tolerance {
                Tolerance::Rounding => step <= 0.0 || (step - self.usual).abs() > self.rounding_at(time),
                Tolerance::Jitter => step > GAP_STEPS * self.usual,
            }
        })
    }

    /// Six significant digits are common, but no rounding may hide a lost or repeated sample.
    fn rounding_at(&self, time: f64) -> f64 {
        let roundings = [self.resolution, 1e-5 * time.abs()].into_iter();
        1.01 * roundings.filter(|rounding| *rounding < 0.35 * self.usual).fold(0.02 * self.usual, f64::max)
    }
}

/// The step of times that are even but for their rounding; 0 for fewer than two times.
pub fn even_step(times: &[f64]) -> Result<f64, Uneven> {
    let &[first, .., last] = times else { return Ok(0.0) };
    let test = StepTest::new(times, Tolerance::Rounding);
    if let Some(sample) = test.jumps().next() {
        return Err(Uneven::Jump { sample, usual: test.usual });
    }
    let steps = (times.len() - 1) as f64;
    let (mean, rounding) = ((last - first) / steps, test.rounding_at(last));
    // A time summed in single precision creeps, by less than this.
    let creep = 1e-3 * (last - first);
    let offsets = times.iter().enumerate().map(|(index, time)| (index, (time - first - index as f64 * mean).abs()));
    match offsets.max_by(|(_, a), (_, b)| a.total_cmp(b)) {
        Some((sample, offset)) if offset > rounding + creep => Err(Uneven::Drift { sample, offset }),
        _ => Ok(without_noise(mean, rounding.min(test.resolution.max(1e-6 * (last - first))) / steps)),
    }
}

fn median_step(times: &[f64]) -> f64 {
    let mut steps: Vec<f64> = times.array_windows().map(|[before, after]| after - before).collect();
    let Some(last) = steps.len().checked_sub(1) else { return 0.0 };
    *steps.select_nth_unstable_by(last / 2, f64::total_cmp).1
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
        assert_eq!(jumps(&times, Tolerance::Jitter), [3]);
    }

    #[test]
    fn a_late_row_is_jitter_but_no_rounding() {
        let times = [0.0, 0.25, 0.5, 0.85, 1.0, 1.25];
        assert_eq!(jumps(&times, Tolerance::Rounding), [3, 4]);
        assert!(jumps(&times, Tolerance::Jitter).is_empty());
    }

    fn jumps(times: &[f64], tolerance: Tolerance) -> Vec<usize> {
        StepTest::new(times, tolerance).jumps().collect()
    }
}
