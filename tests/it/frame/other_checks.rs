//! Every check that takes a pushover takes a frame's.

use std::f64::consts::TAU;

use super::soft_story;
use crate::support::assert_near;
use crate::support::two_stories::Editing;

/// OpenSees's story shears over its drifts at 1/100, where the frame is still elastic.
const STIFFNESSES_KN_M: [f64; 3] = [1645.96 / 0.045, 1321.18 / 0.010_23, 846.76 / 0.005_63];
const WEIGHTS_KN: [f64; 3] = [2400.0, 2400.0, 2600.0];

#[test]
fn a_response_is_counted_on_the_frames_ends() {
    let damage = |factor: f64| {
        let folder = soft_story();
        let row = |(time, swing): (usize, &f64)| {
            let [first, second, third] = [45.0, 10.23, 5.63].map(|drift_mm| drift_mm * swing * factor);
            format!("{time},{first},{second},{third}\n")
        };
        let rows: String = [0.0, 1.0, -1.0, 1.0, -1.0, 0.0].iter().enumerate().map(row).collect();
        folder.write("drifts.csv", format!("time (s),1F (mm),2F (mm),3F (mm)\n{rows}"));
        folder.append("responses:\n  swing: {method: story_rainflow, pushover: X+, table: drifts.csv}\n");
        folder.checked()["damage"][0].take()
    };
    // The frame is elastic at both, so D goes with the cube of the drift.
    let (whole, half) = (damage(1.0), damage(0.5));
    assert_eq!(whole["verdict"], "ok");
    assert!(whole["max_damage"].as_f64().unwrap() > 0.0);
    assert_near(&half["max_damage"], whole["max_damage"].as_f64().unwrap() / 8.0, 1e-3);
}

#[test]
fn a_column_base_reads_the_frames_pushover() {
    let folder = soft_story();
    folder.append("column_bases:\n  b: {kind: fixed, pushover: X+, max_drift_rad: 0.03, capacity_rad: 0.03}\n");
    let base = &folder.checked()["column_bases"][0];
    // OpenSees's curve has the strength 2,855 kN on 36,577 kN/m, and so leaves its elastic line near 0.0173 rad.
    assert_near(&base["plastic_rotation_rad"], 0.03 - 0.0173, 0.15);
    assert_eq!(base["verdict"], "ok");
}

/// A linear shear building under a burst of sines: its sensors' table, and each story's peak drift in mm.
fn shaken() -> (String, [f64; 3]) {
    const STEP_S: f64 = 0.001;
    const DAMPING_S: f64 = 0.01;
    let (mut sway, mut speed, mut peaks_mm) = ([0.0; 4], [0.0; 4], [0.0_f64; 3]);
    let mut table = String::from("time (s),ground (gal),1F (gal),2F (gal),3F (gal)\n");
    for step in 0..40_000 {
        let time_s = f64::from(step) * STEP_S;
        let envelope = if (4.0..14.0).contains(&time_s) { (TAU * (time_s - 4.0) / 20.0).sin().powi(2) } else { 0.0 };
        let sines: f64 = [0.7, 1.3, 2.1, 3.4].iter().map(|hertz| (TAU * hertz * time_s).sin()).sum();
        let ground = 0.3 * envelope * sines;
        let shear = |story: usize| match STIFFNESSES_KN_M.get(story) {
            Some(k) => k * (sway[story + 1] - sway[story] + DAMPING_S * (speed[story + 1] - speed[story])),
            None => 0.0,
        };
        let floors = [0, 1, 2].map(|story| (shear(story + 1) - shear(story)) * 9.806_65 / WEIGHTS_KN[story]);
        if step % 20 == 0 {
            let [first, second, third] = floors.map(|acceleration| 100.0 * acceleration);
            table += &format!("{time_s:.2},{:.4},{first:.4},{second:.4},{third:.4}\n", 100.0 * ground);
        }
        for story in 0..3 {
            speed[story + 1] += (floors[story] - ground) * STEP_S;
            sway[story + 1] += speed[story + 1] * STEP_S;
            peaks_mm[story] = peaks_mm[story].max(1000.0 * (sway[story + 1] - sway[story]).abs());
        }
    }
    (table, peaks_mm)
}

#[test]
fn monitoring_runs_on_a_frame_whose_upper_stories_never_yield() {
    let (folder, (table, peaks_mm)) = (soft_story(), shaken());
    folder.write("sensors.csv", table).append("monitoring:\n  shock: {pushover: X+, table: sensors.csv}\n");
    let entry = &folder.checked()["monitoring"][0];
    assert_eq!(entry["verdict"], "ok", "{entry}");
    assert_near(&entry["stories"][0]["peak_drift_mm"], peaks_mm[0], 0.02);
}
