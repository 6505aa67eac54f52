//! The smallest scale of an earthquake at which D reaches 1 (P).
//!
//! D does not always grow with the scale, so halving one bracket could find a later crossing. Every
//! gap below the lowest scale known to fracture is searched for as long as a peak of D could hide in it.

use super::solver::LANES;

/// D is taken to change no faster than this power of the scale. Its usual power is 2 to 4.
const STEEPEST_POWER: f64 = 10.0;
/// Gaps are split until they are this narrow, as a share of the scale.
const RESOLUTION: f64 = 0.003;
/// The search covers this many doublings and halvings of the earthquake.
const OCTAVES: i32 = 12;
pub const LARGEST_SCALE: f64 = (1 << OCTAVES) as f64;
/// The search ends after this many passes, which is enough for a D that stays just under 1 over a wide range.
const MAX_PASSES: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Sample {
    pub scale: f64,
    /// The largest D in the building.
    pub damage: f64,
}

impl Sample {
    /// A run that gave no number is no pass.
    fn fractures(self) -> bool {
        self.damage >= 1.0 || self.damage.is_nan()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    /// `None` if nothing fractures up to [`LARGEST_SCALE`].
    pub fracture_scale: Option<f64>,
    /// Every run that was made, by scale.
    pub samples: Vec<Sample>,
}

impl Search {
    /// `damages` gives the largest D at each of up to [`LANES`] scales. Scale 1 is always tried.
    pub fn run(mut damages: impl FnMut(&[f64]) -> Vec<f64>) -> Self {
        let mut samples: Vec<Sample> = Vec::new();
        let mut scales = octaves(-3);
        for _ in 0..MAX_PASSES {
            samples.extend(scales.iter().zip(damages(&scales)).map(|(&scale, damage)| Sample { scale, damage }));
            samples.sort_by(|a, b| a.scale.total_cmp(&b.scale));
            scales = wider(&samples).unwrap_or_else(|| finer(&samples));
            if scales.is_empty() {
                break;
            }
        }
        Self { fracture_scale: crossing(&samples), samples }
    }
}

fn octaves(first: i32) -> Vec<f64> {
    (first..first + LANES as i32).filter(|octave| octave.abs() <= OCTAVES).map(|octave| 2f64.powi(octave)).collect()
}

/// More octaves, while the lowest scale is not far from fracture or the highest has not fractured.
fn wider(samples: &[Sample]) -> Option<Vec<f64>> {
    let (lowest, highest) = (samples.first()?, samples.last()?);
    let octave = |sample: &Sample| sample.scale.log2().round() as i32;
    if (Sample { damage: 10.0 * lowest.damage, ..*lowest }).fractures() && octave(lowest) > -OCTAVES {
        return Some(octaves(octave(lowest) - LANES as i32));
    }
    let unbroken = !samples.iter().any(|sample| sample.fractures());
    (unbroken && octave(highest) < OCTAVES).then(|| octaves(octave(highest) + 1))
}

/// Scales that split the gaps in which D could first reach 1.
fn finer(samples: &[Sample]) -> Vec<f64> {
    let open = |gap: &&[Sample]| {
        let width = gap[1].scale / gap[0].scale;
        let highest_possible = (gap[0].damage * gap[1].damage * width.powf(STEEPEST_POWER)).sqrt();
        width > 1.0 + RESOLUTION && (gap[1].fractures() || highest_possible >= 1.0)
    };
    let gaps: Vec<_> = samples.windows(2).take_while(|gap| !gap[0].fractures()).filter(open).take(LANES).collect();
    let split = |(index, gap): (usize, &&[Sample])| {
        let (from, width) = (gap[0].scale, gap[1].scale / gap[0].scale);
        let parts = (LANES + index) / gaps.len() + 1;
        (1..parts).map(move |part| from * width.powf(part as f64 / parts as f64))
    };
    gaps.iter().enumerate().flat_map(split).collect()
}

fn crossing(samples: &[Sample]) -> Option<f64> {
    let first = samples.iter().position(|sample| sample.fractures())?;
    let Some(below) = first.checked_sub(1).map(|index| samples[index]) else { return Some(0.0) };
    let above = samples[first];
    let share = (1.0 - below.damage) / (above.damage - below.damage);
    Some(below.scale + if share.is_nan() { 0.0 } else { share * (above.scale - below.scale) })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(damage: impl Fn(f64) -> f64) -> Option<f64> {
        Search::run(|scales| scales.iter().map(|&scale| damage(scale)).collect()).fracture_scale
    }

    #[test]
    fn the_crossing_is_found_at_any_size() {
        for root in [0.001, 0.11, 1.0, 2.4, 900.0] {
            let scale = found(|scale| (scale / root).powi(3)).unwrap();
            assert!((scale / root - 1.0).abs() < 1e-4, "{scale} for {root}");
        }
    }

    #[test]
    fn an_early_peak_between_two_passing_scales_is_not_missed() {
        // The peak of 1.1 at scale 1.4 is above 1 from 1.4/1.1^(1/8) on; D then stays under 1 up to 5.
        let damage = |scale: f64| (1.1 * (scale / 1.4).min(1.4 / scale).powi(8)).max((scale / 5.0).powi(3));
        assert!((found(damage).unwrap() - 1.4 / 1.1f64.powf(0.125)).abs() < 1e-3);
    }

    #[test]
    fn a_run_without_a_number_counts_as_fracture() {
        for spoilt in [f64::NAN, f64::INFINITY] {
            let scale = found(|scale| if scale < 3.0 { 0.01 } else { spoilt }).unwrap();
            assert!((2.99..=3.0).contains(&scale), "{scale}");
        }
        assert_eq!(found(|_| f64::NAN), Some(0.0));
    }

    #[test]
    fn no_fracture_gives_no_scale() {
        assert_eq!(found(|_| 0.0), None);
    }
}
