use std::f64::consts::TAU;

use super::*;
use crate::frame::history::{self, Breach, History, Motion};
use crate::frame::layout::PlanAxis;

fn shake(model: &Model, along_m_s2: &[f64], across_m_s2: &[f64]) -> History {
    let motion = Motion { axis: PlanAxis::X, interval_s: 0.01, along_m_s2, across_m_s2, scale: 1.0 };
    model.history(&motion, &history::Settings { traced_ends: Some(Vec::new()), ..Default::default() }, &|_| ()).unwrap()
}

fn sine(amplitude_m_s2: f64, period_s: f64) -> Vec<f64> {
    (0..400).map(|sample| amplitude_m_s2 * (TAU * f64::from(sample) * 0.01 / period_s).sin()).collect()
}

#[test]
fn an_elastic_frame_follows_the_closed_form_with_p_delta_and_undamped_dampers() {
    // A damper is in series with the stretch of the column under its top.
    let damper = (36.0 / 52.0) / (1.0 / 20_000.0 + 16.0 / 52.0 * 4.0 / (205e6 * COLUMN_AREA));
    // The dampers carry up to 64 kN, which is 1 % and 0.1 % of the stronger ones' yield force.
    let damped = [80.0, 6400.0, 64_000.0].map(|force_kn| (with_dampers(cantilevers(), force_kn), 2.0 * damper));
    for (grid, dampers_kn_m) in [(cantilevers(), 0.0)].into_iter().chain(damped) {
        let (model, mass) = (model(&grid, 2000.0), 2000.0 / 9.80665);
        let history = shake(&model, &[0.5; 200], &[]);
        let omega = ((4.0 * CANTILEVER + dampers_kn_m - 2000.0 / 4.0) / mass).sqrt();
        let decay = 0.04 / (4.0 * CANTILEVER / mass).sqrt() * 4.0 * CANTILEVER / mass / 2.0;
        let damped = (omega * omega - decay * decay).sqrt();
        for (step, drift_m) in history.trace.unwrap().drift_m[0].iter().enumerate() {
            let time = step as f64 * history.step_s;
            let expected =
                1.0 - (-decay * time).exp() * ((damped * time).cos() + decay / damped * (damped * time).sin());
            assert!((-drift_m[0] * omega * omega / 0.5 - expected).abs() < 0.015, "{drift_m:?} at {time}");
        }
    }
}

#[test]
fn the_energy_balance_closes_when_the_frame_yields_both_ways() {
    let history =
        shake(&model(&with_dampers(grid(3, &[6.0, 8.0], &[7.0]), 200.0), 900.0), &sine(4.0, 0.6), &sine(3.0, 0.7));
    assert!(history.energy.plastic_knm > 0.5 * history.energy.input_knm, "{:?}", history.energy);
    assert!(history.energy.imbalance().abs() < 2e-3, "{:?}", history.energy);
    assert!(history.stories[0].damper_work_knm > 0.0 && history.ends.iter().any(|end| end.peak_ductility > 2.0));
}

#[test]
fn a_symmetric_frame_does_not_twist() {
    let history = shake(&model(&grid(2, &[6.0, 6.0], &[7.0]), 900.0), &sine(6.0, 0.5), &[]);
    assert!(history.energy.plastic_knm > 0.0);
    for story in history.stories {
        assert!(story.peak_drift_m[1] < 1e-4 * story.peak_drift_m[0]);
        assert_near(story.column_drift_rad.value * 4.0, story.peak_drift_m[0], 0.006);
    }
}

#[test]
fn a_collapse_stops_the_run_and_says_when_and_where() {
    let history = shake(&model(&cantilevers(), 4000.0), &[9.0; 500], &[]);
    let breaches: Vec<Breach> = history.excursions.iter().map(|excursion| excursion.breach).collect();
    // The pinned girders cannot carry this weight either.
    assert_eq!(breaches, [Breach::Span, Breach::ColumnRotation, Breach::Drift, Breach::Collapse]);
    assert!(history.stopped_early() && history.excursions[3].time_s < 1.0 && history.excursions[3].member.is_some());
}
