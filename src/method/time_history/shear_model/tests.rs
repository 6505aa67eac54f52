use std::f64::consts::{PI, TAU};

use super::column::Segment;
use super::frame::FrameSprings;
use super::spring::{Spring, corners};
use super::*;
use crate::numeric::polyline::largest_magnitude;

const DT_S: f64 = 0.01;

fn model(masses: &[f64], springs: Vec<Spring>, ratio: f64, stiffness: DampingStiffness) -> ShearModel {
    let dampers = vec![Spring::default(); masses.len()];
    ShearModel::new(masses, FrameSprings::of_springs(springs), dampers, Damping { ratio, stiffness })
}

fn run<'a>(model: &'a ShearModel, acceleration_m_s2: &'a [f64]) -> Run<'a> {
    Run::new(model, Ground { dt_s: DT_S, acceleration_m_s2 }).unwrap()
}

fn peaks(run: &Run<'_>, scale: f64) -> Vec<f64> {
    let peak = |story: Reversals| largest_magnitude(&story.drift_m);
    run.reversals(&[scale]).flatten().map(peak).collect()
}

fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value / expected - 1.0).abs() < tolerance, "{value} is not {expected}");
}

/// Ten seconds that sweep through the periods of a low building.
fn sweep() -> Vec<f64> {
    (0..1000).map(|sample| f64::from(sample) * DT_S).map(|time| 4.0 * (time * (3.0 + time)).sin()).collect()
}

fn bilinear(stiffness: f64, strength: f64) -> Spring {
    Spring::following(&corners(&[(strength / stiffness, strength), (11.0 * strength / stiffness, 1.5 * strength)]))
}

#[test]
fn a_sudden_load_overshoots_as_the_closed_form_says() {
    for period in [0.05, 0.5, 5.0] {
        let stiffness = (TAU / period).powi(2);
        let model = model(&[1.0], vec![Spring::elastic_plastic(stiffness, 1e9)], 0.05, DampingStiffness::Initial);
        let overshoot = (-0.05 * PI / (1.0f64 - 0.05 * 0.05).sqrt()).exp();
        let held = vec![1.0; (10.0 * period / DT_S) as usize];
        assert_near(peaks(&run(&model, &held), 1.0)[0], (1.0 + overshoot) / stiffness, 1e-3);
    }
}

/// An impulse gives the energy ½·v², which an undamped spring takes as ½·Qy·δy + Qy·(δ − δy).
#[test]
fn an_impulse_leaves_the_drift_that_its_energy_buys() {
    let model = model(&[1.0], vec![Spring::elastic_plastic(40.0, 1.0)], 0.0, DampingStiffness::Initial);
    let (impulse, peak) = ([0.0, 1.0 / DT_S], 0.5 + 0.025 / 2.0);
    let run = run(&model, &impulse);
    assert_near(peaks(&run, 1.0)[0], peak, 2e-3);
    let story = &run.trace(1.0).stories[0];
    assert_near(story.residual_drift_m, -(peak - 0.025), 2e-3);
    assert_near(story.frame_plastic_knm, peak - 0.025, 2e-3);
}

/// With no stiffness left there is no dashpot, so only the elastic part of the swing is damped.
#[test]
fn tangent_damping_stops_while_the_spring_yields() {
    let spring = || vec![Spring::elastic_plastic(4000.0, 1.0)];
    let mut impulse = [0.0; 500];
    impulse[1] = 4.0 / DT_S;
    let peak = |stiffness| peaks(&run(&model(&[1.0], spring(), 0.02, stiffness), &impulse), 1.0)[0];
    assert_near(peak(DampingStiffness::Tangent), 4.0 * 4.0 / 2.0, 0.01);
    // m·dv/dt = −Qy − c·v stops after v/c − ln(1 + c·v)/c², with m = Qy = 1.
    let c = 2.0 * 0.02 * 4000f64.sqrt();
    assert_near(peak(DampingStiffness::Initial), 4.0 / c - (1.0 + c * 4.0).ln() / (c * c), 0.01);
}

#[test]
fn a_rigid_story_or_a_weightless_floor_changes_nothing() {
    let ground = &sweep()[..300];
    let peak = |masses: &[f64], springs, story: usize| {
        let model = model(masses, springs, 0.02, DampingStiffness::Initial);
        peaks(&run(&model, ground), 1.0)[story]
    };
    let alone = peak(&[100.0], vec![bilinear(8e3, 200.0)], 0);
    assert_near(peak(&[100.0, 100.0], vec![bilinear(1e10, 1e6), bilinear(8e3, 200.0)], 1), alone, 2e-3);
    assert_near(peak(&[1e-9, 100.0], vec![bilinear(16e3, 200.0); 2], 1), alone / 2.0, 2e-3);
}

#[test]
fn the_energy_balance_closes_and_lanes_agree_with_one_run() {
    let ground = sweep();
    for stiffness in [DampingStiffness::Initial, DampingStiffness::Tangent] {
        let mut model = model(&[100.0; 3], [500.0, 400.0, 200.0].map(|q| bilinear(4e4, q)).into(), 0.02, stiffness);
        model.column = vec![Segment { height_m: 4.0, bending_stiffness_knm2: 2e5 }; 3];
        model.stories[0].damper = Spring::elastic_plastic(5e4, 100.0);
        let run = run(&model, &ground);
        let trace = run.trace(1.5);
        let total = trace.energies.last().unwrap();
        assert!(trace.balance_error < 0.003, "{}", trace.balance_error);
        assert!([total.frame, total.dampers, total.damping].iter().all(|part| *part > 0.02 * total.input));
        let in_lane = &run.reversals(&[0.5, 1.0, 1.5]).last().unwrap()[0].drift_m;
        let sampled = trace.stories[0].drift_m.iter().copied().fold(0.0, f64::max);
        assert_near(in_lane.iter().copied().fold(0.0, f64::max), sampled, 2e-3);
    }
}

#[test]
fn a_step_that_is_too_long_shows_in_the_balance_and_is_halved() {
    let model = model(&[1.0], vec![bilinear(4000.0, 2.0)], 0.02, DampingStiffness::Initial);
    let mut run = run(&model, &[0.0, 9.0, -9.0, 9.0]);
    run.step.dt_s *= run.step.per_sample as f64 / 2.0;
    run.step.per_sample = 2;
    assert!(!run.trace(1.0).closes());
    assert!(run.closed_trace(1.0).closes());
}
