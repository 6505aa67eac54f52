//! The slow part of a story's drift, which the filter takes out and the story's own hysteresis gives back (P).
//!
//! Accelerations give the drift only above the filter's corner, but the shear at every frequency. The slow
//! drift is therefore the one with which the story's spring carries the slow part of the measured shear.
//! A story that stays elastic gets shear/K and nothing more.

use super::filter::Filter;
use crate::method::time_history::shear_model::spring::Spring;
use crate::numeric::samples::root_mean_square;

/// Fewer rounds find only half of the residual drift that a pulse leaves. More would also follow the differences between
/// the spring and the real story.
const ROUNDS: usize = 20;

pub fn restored_drift(filtered_m: &[f64], shear_kn: &[f64], spring: &Spring, filter: &Filter) -> Vec<f64> {
    let stiffness = spring.initial_stiffness_kn_m();
    (0..ROUNDS).fold(filtered_m.to_vec(), |drift_m, _| {
        let whole = plastic_drifts(spring, &drift_m).into_iter().zip(shear_kn);
        let whole: Vec<f64> = whole.map(|(plastic, shear)| plastic + shear / stiffness).collect();
        filter.slow_part(&whole).iter().zip(filtered_m).map(|(slow, fast)| slow + fast).collect()
    })
}

/// At each sample, the drift that would be left if the spring unloaded along its initial stiffness.
pub fn plastic_drifts(spring: &Spring, drift_m: &[f64]) -> Vec<f64> {
    let stiffness = spring.initial_stiffness_kn_m();
    // Rounding leaves far less than a nanometre, and must not read as yielding.
    let plastic = |(shear, drift): (f64, &f64)| ((drift - shear / stiffness) * 1e9).round() / 1e9 + 0.0;
    spring.shears_along(drift_m).into_iter().zip(drift_m).map(plastic).collect()
}

/// The sum of a history's increments, of both signs.
pub fn travel(history: &[f64]) -> f64 {
    history.array_windows().fold(0.0, |sum, [before, after]| sum + (after - before).abs())
}

/// How far the shear that the spring carries along the estimated drift is from the measured one, over the
/// larger of the two, at the frequencies of the first mode. It is 1 where they have nothing to do with
/// each other, and 0.5 for a building twice as stiff as its pushover.
pub fn misfit(carried_kn: &[f64], measured_kn: &[f64], filter: &Filter) -> f64 {
    let [carried, measured] = [carried_kn, measured_kn].map(|shear| filter.first_mode_part(shear));
    let difference: Vec<f64> = carried.iter().zip(&measured).map(|(a, b)| a - b).collect();
    root_mean_square(&difference) / root_mean_square(&carried).max(root_mean_square(&measured))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_elastic_plastic_spring_slips_by_what_exceeds_its_yield_drift() {
        let plastic = plastic_drifts(&Spring::elastic_plastic(100.0, 100.0), &[0.0, 0.5, 3.0, 2.0, -2.0, -1.0]);
        assert_eq!(plastic, [0.0, 0.0, 2.0, 2.0, -1.0, -1.0]);
        assert_eq!(travel(&plastic), 5.0);
    }
}
