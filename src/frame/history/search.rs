//! The smallest factor on an earthquake at which the largest D reaches 1.

/// The search goes no further.
pub const LARGEST_SCALE: f64 = 20.0;
const SMALLEST_SCALE: f64 = 1e-4;
/// The factor is found within this ratio.
const PRECISION: f64 = 1.01;
/// D need not rise steadily with the factor, so the search climbs from under this damage.
const SMALL_DAMAGE: f64 = 0.5;

/// The outcome of one run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    pub largest_damage: f64,
    pub stopped_early: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FractureScale {
    At(f64),
    /// At this factor the frame collapses, or the run fails, before any end has fractured.
    StopsFirst(f64),
    /// Nothing fractures up to [`LARGEST_SCALE`].
    Beyond,
}

/// `run` is called with factors, the first being 1, and at times from two threads. The factors do not depend on the threads.
pub fn fracture_scale<E: Send>(run: impl Fn(f64) -> Result<Trial, E> + Sync) -> Result<FractureScale, E> {
    let fails = |trial: Trial| trial.stopped_early || !(..1.0).contains(&trial.largest_damage);
    // The runs made on the way down, which need not be made again on the way up.
    let mut above = Vec::new();
    let (mut low, mut at_low) = (1.0, run(1.0)?);
    while (fails(at_low) || at_low.largest_damage > SMALL_DAMAGE) && low > SMALLEST_SCALE {
        above.push((low, at_low));
        low *= (0.8 * SMALL_DAMAGE / at_low.largest_damage).cbrt().clamp(0.3, 0.8);
        at_low = run(low)?;
    }
    let (mut high, mut at_high) = loop {
        // D grows about as the cube of the factor, so the fourth root seldom steps far past 1.
        let next = (low * at_low.largest_damage.powf(-0.25).clamp(1.05, 1.6)).min(LARGEST_SCALE);
        let (scale, trial) = match above.pop_if(|(scale, _)| *scale <= next) {
            Some(known) => known,
            None => (next, run(next)?),
        };
        if fails(trial) {
            break (scale, trial);
        } else if scale >= LARGEST_SCALE {
            return Ok(FractureScale::Beyond);
        }
        (low, at_low) = (scale, trial);
    };
    // Between two runs, log D is taken as linear in the log of the factor.
    let share = |at_low: Trial, at_high: Trial| {
        at_low.largest_damage.ln() / (at_low.largest_damage / at_high.largest_damage).ln()
    };
    while high / low > PRECISION {
        let guess = share(at_low, at_high);
        let share = if at_high.stopped_early || guess.is_nan() { 0.5 } else { guess.clamp(0.15, 0.85) };
        let (scales, trials) = if high / low <= PRECISION.powi(2) {
            let middle = (low * high).sqrt();
            (vec![middle], vec![run(middle)?])
        } else {
            // Two runs at once, just either side of the guess, mostly end the search.
            let reach = PRECISION.powf(0.49);
            let centre = (low * (high / low).powf(share)).clamp(low * reach.powi(2), high / reach.powi(2));
            let scales = [centre / reach, centre * reach];
            let (under, over) = rayon::join(|| run(scales[0]), || run(scales[1]));
            (scales.into(), vec![under?, over?])
        };
        for (scale, trial) in scales.into_iter().zip(trials) {
            if fails(trial) {
                (high, at_high) = (scale, trial);
                break;
            }
            (low, at_low) = (scale, trial);
        }
    }
    Ok(if at_high.largest_damage >= 1.0 {
        FractureScale::At(
            low * (high / low)
                .powf(Some(share(at_low, at_high)).filter(|share| (0.0..=1.0).contains(share)).unwrap_or(0.0)),
        )
    } else {
        FractureScale::StopsFirst(high)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(damage: impl Fn(f64) -> f64 + Sync, stops_at: f64) -> FractureScale {
        fracture_scale(|scale| Ok::<_, ()>(Trial { largest_damage: damage(scale), stopped_early: scale > stops_at }))
            .unwrap()
    }

    #[test]
    fn the_first_crossing_is_found() {
        for known in [0.07, 0.98, 1.0, 3.7] {
            let found = search(|scale| (scale / known).powf(2.2), 99.0);
            assert!(matches!(found, FractureScale::At(scale) if (scale / known - 1.0).abs() < 0.01), "{found:?}");
        }
        let dipping = search(|scale| if scale < 0.95 { (scale / 0.7).powi(3) } else { 0.9 * scale }, 99.0);
        assert!(matches!(dipping, FractureScale::At(scale) if (scale - 0.7).abs() < 0.007), "{dipping:?}");
        assert_eq!(search(|_| 0.0, 99.0), FractureScale::Beyond);
        assert!(
            matches!(search(|scale| scale / 10.0, 2.0), FractureScale::StopsFirst(scale) if (scale - 2.0).abs() < 0.021)
        );
    }
}
