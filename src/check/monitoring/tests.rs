//! The shear model shakes, its floors' accelerations get offset and noise, and the estimate must find its response.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;
use crate::method::fatigue::story_damage::StoryDamage;
use crate::method::monitoring::StoryEstimate;
use crate::method::time_history::CrossCheck;
use crate::method::time_history::settings::Settings;
use crate::method::time_history::shear_model::trace::StoryTrace;
use crate::method::time_history::shear_model::{Ground, Run};

struct Story {
    truth: StoryTrace,
    true_damage: StoryDamage,
    found: StoryEstimate,
}

/// The case's first pushover under its first record, which `pulse_m_s2` pushes one way at 15 s.
fn shaken(case: &str, scale: f64, pulse_m_s2: f64) -> Vec<Story> {
    let project = Project::load(format!("{}/cases/{case}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (stories, load_case) = (&project.stories[..], &project.load_cases[0]);
    let record = project.earthquakes.iter().find_map(|earthquake| earthquake.record()).unwrap();
    let dt_s = record.dt_s;
    let mut ground: Vec<f64> = record.acceleration_m_s2.iter().map(|value| scale * value).collect();
    for (sample, value) in ground.iter_mut().enumerate() {
        let time_s = (sample as f64 * dt_s - 15.0) / 0.35;
        *value += pulse_m_s2 * (1.0 - 2.0 * time_s * time_s) * (-time_s * time_s).exp();
    }
    ground.resize(ground.len() + (20.0 / dt_s) as usize, 0.0);

    let capacities = capacity(&project, load_case, 1.0).unwrap().stories;
    let model = CrossCheck::new(stories, load_case, &capacities, Settings::default());
    let trace = Run::new(&model.model, Ground { dt_s, acceleration_m_s2: &ground }).unwrap().trace(1.0);
    let shear_kn = |story: usize, sample: usize| trace.stories.get(story).map_or(0.0, |own| own.shear_kn[sample]);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut up_to = |m_s2: f64| m_s2 * (2.0 * f64::from(random.next_u32()) / f64::from(u32::MAX) - 1.0);
    let channel = |level: usize| {
        let exact = |sample: usize| match level.checked_sub(1) {
            Some(story) => (shear_kn(level, sample) - shear_kn(story, sample)) / stories[story].mass_t(),
            None => ground[sample],
        };
        let offset = up_to(0.05);
        let acceleration_m_s2 = (0..ground.len()).map(|sample| exact(sample) + offset + up_to(0.003)).collect();
        Channel { level, start_s: 0.0, dt_s, acceleration_m_s2 }
    };
    let recording = Recording::new((0..=stories.len()).map(channel).collect(), Vec::new());
    let estimate = Monitor { stories, load_case, coefficients: &project.coefficients }.estimate(&recording);
    assert_eq!(estimate.faults, []);
    let all = trace.stories.into_iter().zip(&model.stories).zip(estimate.stories);
    all.map(|((truth, ends), found)| Story { true_damage: ends.by_rainflow(&truth.drift_m), truth, found }).collect()
}

/// The most damaged story's peak drift within 12 % and its D within 20 %; any other's within 25 %.
#[track_caller]
fn assert_recovered(stories: &[Story]) {
    let damage = |story: &StoryDamage| story.assessment.governing().unwrap().damage;
    let largest = stories.iter().map(|story| damage(&story.true_damage)).fold(0.0, f64::max);
    for Story { true_damage, found, .. } in stories {
        let errors = [
            found.damage.peak_drift_m / true_damage.peak_drift_m - 1.0,
            damage(&found.damage) / damage(true_damage) - 1.0,
        ];
        let allowed = if damage(true_damage) == largest { [0.12, 0.2] } else { [0.25; 2] };
        assert!(errors.iter().zip(allowed).all(|(error, allowed)| error.abs() < allowed), "{errors:?}");
    }
}

#[test]
fn drifts_and_damage_of_a_yielding_building_are_recovered() {
    for (case, scale) in [("damped", 2.0), ("nine-story", 0.9)] {
        let stories = shaken(case, scale, 0.0);
        assert!(stories.iter().any(|story| story.found.ductility > 1.2), "{case} does not yield");
        assert_recovered(&stories);
    }
}

#[test]
fn the_residual_drift_of_a_pulse_is_recovered() {
    let stories = shaken("damped", 0.3, 9.0);
    assert_recovered(&stories);
    assert!(stories.iter().any(|story| story.truth.residual_drift_m.abs() > 0.1));
    for Story { truth, true_damage, found } in stories {
        // The column holds the top story over by more than its own spring slips, and the estimate sees only the spring.
        let allowed = if truth.residual_drift_m.abs() > 0.05 { 0.15 } else { 0.3 };
        let (found_m, true_m) = (found.residual_drift_m, truth.residual_drift_m);
        assert!((found_m - true_m).abs() < allowed * true_damage.peak_drift_m, "{found_m} is not {true_m}");
    }
}

#[test]
fn an_elastic_response_leaves_no_residual_drift() {
    let stories = shaken("nine-story", 0.15, 0.0);
    assert_recovered(&stories);
    for Story { found, .. } in stories {
        assert!(found.residual_drift_m.abs() < 1e-5 && found.cumulative_ductility == 0.0, "{}", found.residual_drift_m);
    }
}
