//! `tsuriai wave`: the file that it writes is read back and held against the code's spectrum.

use std::f64::consts::TAU;

use crate::support::{Folder, assert_near};

/// The very rare pSa on ground type 2 for Z = 0.8, from the notification's own figures; m/s².
fn target_m_s2(period_s: f64) -> f64 {
    let bedrock = (3.2 + 30.0 * period_s).min(8.0).min(5.12 / period_s);
    0.8 * bedrock * (1.5 * period_s / 0.64).clamp(1.5, 2.025)
}

const SITE: &str = "wave --ground-type 2 --zone-factor 0.8";

fn samples_gal(csv: &str) -> Vec<f64> {
    csv.lines().skip(1).map(|line| line.split_once(',').unwrap().1.parse().unwrap()).collect()
}

#[track_caller]
fn assert_fits_and_ends_at_rest(folder: &Folder, file: &str) {
    let read = folder.run(&format!("spectrum {file} --periods 0.1:8:157 --json")).json();
    let ratio =
        |row: &serde_json::Value| row["psa_m_s2"].as_f64().unwrap() / target_m_s2(row["period_s"].as_f64().unwrap());
    let ratios: Vec<f64> = read["spectrum"].as_array().unwrap().iter().map(ratio).collect();
    let mean = ratios.iter().sum::<f64>() / 157.0;
    let deviation = (ratios.iter().map(|ratio| (ratio - mean).powi(2)).sum::<f64>() / 157.0).sqrt();
    assert!(ratios.iter().all(|ratio| *ratio >= 0.85) && (mean - 1.0).abs() <= 0.02 && deviation <= 0.05, "{ratios:?}");
    let dt = read["dt_s"].as_f64().unwrap();
    let (mut velocity, mut displacement) = (0.0, 0.0);
    for [from, to] in samples_gal(&folder.read(file)).array_windows() {
        displacement += velocity * dt + (2.0 * from + to) * dt * dt / 6.0;
        velocity += (from + to) * dt / 2.0;
    }
    assert!(velocity.abs() < 1e-4 && displacement.abs() < 1e-3, "{velocity} cm/s, {displacement} cm");
}

#[test]
fn a_random_wave_fits_and_depends_on_its_seed_alone() {
    let folder = Folder::new();
    let run = folder.run(&format!("{SITE} --duration 30 --seed 2 --out a.csv --plot a.svg --json"));
    assert_eq!((&run.json()["samples"], &run.json()["fit_met"]), (&3001.into(), &true.into()));
    assert!(run.stderr.contains("at least 60 s") && folder.read("a.svg").contains("Target"));
    assert_fits_and_ends_at_rest(&folder, "a.csv");
    folder.run(&format!("{SITE} --duration 30 --seed 2 --out b.csv"));
    folder.run(&format!("{SITE} --duration 30 --seed 3 --out c.csv"));
    assert!(folder.read("a.csv") == folder.read("b.csv") && folder.read("a.csv") != folder.read("c.csv"));
}

#[test]
fn a_longer_wave_has_a_larger_n2() {
    let n2 = |duration_s| {
        Folder::new().run(&format!("{SITE} --duration {duration_s} --out a.csv --json")).json()["n2"].as_f64()
    };
    assert!(n2(160).unwrap() > 1.5 * n2(40).unwrap());
}

#[test]
fn a_wave_with_a_records_phase_shakes_when_the_record_does() {
    let folder = Folder::new();
    let burst = |time: f64| {
        let sines: f64 = (1..1500).map(f64::from).map(|k| (TAU * k * time / 61.0 + k * k * k).sin()).sum();
        5.0 * sines * (-((time - 27.0) / 4.0).powi(2)).exp()
    };
    folder.write(
        "burst.txt",
        (0..2000).map(|index| format!("{:.5}\n", burst(0.02 * f64::from(index)))).collect::<String>(),
    );
    let got =
        folder.run(&format!("{SITE} --phase burst.txt --unit gal --dt 0.02 --duration 60 --out a.csv --json")).json();
    assert_near(&got["duration_s"], 60.0, 1e-12);
    assert_fits_and_ends_at_rest(&folder, "a.csv");
    let (wave, energy) =
        (samples_gal(&folder.read("a.csv")), |part: &[f64]| part.iter().map(|gal| gal * gal).sum::<f64>());
    assert!(energy(&wave[1000..1700]) > 0.9 * energy(&wave));
}

#[test]
fn what_cannot_make_a_wave_is_refused() {
    let folder = Folder::new();
    folder.write("short.txt", "0 50\n0.01 -80\n0.02 30\n");
    for (options, cause) in [
        ("--duration 5", "20 to 1200 s"),
        ("--duration 1e9", "20 to 1200 s"),
        ("--rise 40", "in order"),
        ("--unit gal", "--phase"),
        ("--phase short.txt --unit gal", "duration of 0.02 s"),
        ("--phase short.txt --seed 2", "cannot be used with"),
    ] {
        folder.run(&format!("{SITE} --out a.csv {options}")).assert_refused(&[cause]);
    }
    assert!(!folder.path("a.csv").exists());
}
