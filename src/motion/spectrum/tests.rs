use std::f64::consts::{PI, TAU};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;

fn assert_near(got: f64, expected: f64, tolerance: f64) {
    assert!((got - expected).abs() <= tolerance * expected.abs(), "{got} is not {expected}");
}

fn noise(seed: u64, samples: usize, dt_s: f64) -> Record {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let acceleration_m_s2 = (0..samples).map(|_| f64::from(random.next_u32()) / 2f64.powi(31) - 1.0).collect();
    Record { dt_s, acceleration_m_s2 }
}

/// pSv and VE by Runge–Kutta in fine steps, one period at a time: it shares nothing with the code under test.
fn plain(record: &Record, period_s: f64, damping: f64) -> (f64, f64) {
    let omega = TAU / period_s;
    let parts = (400.0 * record.dt_s / period_s).ceil().max(40.0);
    let dt = record.dt_s / parts;
    let sample = |index: f64| record.acceleration_m_s2.get(index as usize).copied().unwrap_or(0.0);
    let rate = |part: f64, [u, v, _]: [f64; 3]| {
        let at = part / parts;
        let ground = sample(at) + at.fract() * (sample(at + 1.0) - sample(at));
        [v, -ground - 2.0 * damping * omega * v - omega * omega * u, -ground * v]
    };
    let moved = |y: [f64; 3], k: [f64; 3], by: f64| std::array::from_fn(|i| y[i] + by * k[i]);
    let (mut y, mut peak) = ([0.0; 3], 0.0_f64);
    for part in 0..((record.duration_s() + record.dt_s + 2.0 * period_s) / dt) as u32 {
        let part = f64::from(part);
        let k1 = rate(part, y);
        let k2 = rate(part + 0.5, moved(y, k1, dt / 2.0));
        let k3 = rate(part + 0.5, moved(y, k2, dt / 2.0));
        let k4 = rate(part + 1.0, moved(y, k3, dt));
        y = std::array::from_fn(|i| y[i] + dt / 6.0 * (k1[i] + 2.0 * k2[i] + 2.0 * k3[i] + k4[i]));
        peak = peak.max(y[0].abs());
    }
    (omega * peak, (2.0 * y[2]).sqrt())
}

#[test]
fn the_vector_path_agrees_with_plain_integration() {
    let periods = log_spaced(0.013, 6.0, LANES + 3);
    for (seed, samples, damping) in [(1, 2, 0.05), (2, 64, 0.0), (3, 65, 0.7), (4, 200, 0.05)] {
        let record = noise(seed, samples, 0.02);
        let (psv, ve) = (pseudo_velocity(&record, &periods, damping), energy_velocity(&record, &periods, damping));
        for (index, &period_s) in periods.iter().enumerate() {
            let expected = plain(&record, period_s, damping);
            assert_near(psv[index], expected.0, 1e-4);
            assert_near(ve[index], expected.1, 1e-5);
        }
    }
}

#[test]
fn a_step_overshoots_as_the_closed_form_says() {
    let record = Record { dt_s: 0.02, acceleration_m_s2: vec![3.0; 3000] };
    let overshoot = 1.0 + (-PI * 0.05 / (1.0_f64 - 0.05 * 0.05).sqrt()).exp();
    for period_s in [0.003, 0.031, 0.11, 1.0, 2.7] {
        assert_near(pseudo_velocity(&record, &[period_s], 0.05)[0], overshoot * 3.0 * period_s / TAU, 2e-6);
    }
}

#[test]
fn a_sine_at_resonance_has_its_closed_form() {
    let (cycles, damping) = (40.0, 0.1);
    let acceleration_m_s2 = (0..=40_000).map(|index| (TAU * f64::from(index) / 1000.0).sin()).collect();
    let record = Record { dt_s: 0.001, acceleration_m_s2 };
    assert_near(pseudo_velocity(&record, &[1.0], damping)[0], 1.0 / (2.0 * damping * TAU), 1e-5);
    // The steady power is 1/(4hω), and the response takes 1/(hω) to build up.
    let energy = (cycles - 1.0 / (damping * TAU)) / (4.0 * damping * TAU);
    assert_near(energy_velocity(&record, &[1.0], damping)[0], (2.0 * energy).sqrt(), 1e-5);
}

#[test]
fn a_short_pulse_gives_a_long_period_its_velocity_after_the_record_ends() {
    let record = Record { dt_s: 1e-4, acceleration_m_s2: vec![0.0, 5000.0] };
    assert_near(pseudo_velocity(&record, &[100.0], 0.0)[0], 0.5, 2e-6);
    assert_near(energy_velocity(&record, &[100.0], 0.0)[0], 0.5, 1e-8);
}

#[test]
fn a_stiff_oscillator_follows_the_ground() {
    let ground = |time: f64| time * (-time).exp() * ((13.0 * time).sin() + 0.5 * (41.0 * time).sin());
    let record = Record { dt_s: 0.02, acceleration_m_s2: (0..500).map(|i| ground(0.02 * f64::from(i))).collect() };
    assert_near(pseudo_velocity(&record, &[0.01], 0.05)[0] * TAU / 0.01, record.peak_acceleration_m_s2(), 0.02);
}

#[test]
fn a_period_gives_the_same_bits_in_any_company() {
    let (record, periods) = (noise(5, 700, 0.01), log_spaced(0.02, 10.0, 3 * LANES + 1));
    for spectrum in [pseudo_velocity, energy_velocity] {
        let alone: Vec<f64> = periods.iter().map(|&period_s| spectrum(&record, &[period_s], 0.05)[0]).collect();
        assert_eq!(spectrum(&record, &periods, 0.05), alone);
    }
}
