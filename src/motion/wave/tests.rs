use std::f64::consts::TAU;

use super::*;

fn target_m_s(period_s: f64) -> f64 {
    (period_s * 8.0 / TAU).min(0.8)
}

#[test]
fn the_envelope_rises_holds_and_decays_to_a_tenth() {
    let envelope = Jennings::new(120.0, Some(5.0), Some(35.0)).unwrap();
    for (time_s, expected) in [(0.0, 0.0), (2.5, 0.25), (5.0, 1.0), (35.0, 1.0), (77.5, 0.316_228), (120.0, 0.1)] {
        assert!((envelope.at(time_s) - expected).abs() < 1e-6, "at {time_s} s");
    }
    assert!(Jennings::new(60.0, Some(30.0), Some(20.0)).is_err());
    assert!(Jennings::new(f64::NAN, None, None).is_err());
}

#[test]
fn each_condition_of_the_fit_can_fail_alone() {
    let met =
        |ratio: fn(u32) -> f64| Fit::of_ratios(&(0..100).map(|index| (1.0, ratio(index))).collect::<Vec<_>>()).is_met();
    assert!(met(|index| if index == 0 { 0.86 } else { 1.0 }));
    assert!(!met(|index| if index == 0 { 0.84 } else { 1.0 }));
    assert!(!met(|_| 1.021));
    assert!(!met(|index| if index % 2 == 0 { 0.949 } else { 1.051 }));
    assert!(!met(|index| if index == 0 { f64::NAN } else { 1.0 }));
}

#[test]
fn the_slopes_are_those_that_a_small_change_shows() {
    let synthesis = Synthesis::random(3, &Jennings::new(20.0, None, None).unwrap(), 0.02);
    let mut amplitudes = synthesis.amplitudes(target_m_s);
    let response = |amplitudes: &[f64]| fit::ratios(&synthesis.record(amplitudes), &[1.0], target_m_s)[0].1;
    let influence = crate::motion::spectrum::influence_on_peak(&synthesis.record(&amplitudes), 1.0, 0.05);
    let band = 38..42;
    let slope: f64 = synthesis.slopes(&amplitudes, &influence).take(band.end).skip(band.start).sum();
    let before = response(&amplitudes);
    amplitudes[band].iter_mut().for_each(|amplitude| *amplitude *= 1.001);
    let seen = (response(&amplitudes) / before).ln() / 1.001_f64.ln();
    assert!(seen.abs() > 0.1 && (slope - seen).abs() < 0.03, "{slope} against {seen}");
}
