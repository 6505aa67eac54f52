//! `tsuriai spectrum`: its figures and its forms of output.

use std::f64::consts::{PI, TAU};

use crate::support::{Folder, Run, assert_near};

/// 100 gal for 20 s, and one cycle of a 1 s sine and cosine of 100 gal.
fn folder() -> Folder {
    let file = |samples: u32, gal: fn(f64) -> f64| -> String {
        let rows = (0..=samples).map(|index| f64::from(index) / 100.0).map(|time| format!("{time},{}\n", gal(time)));
        ["time (s),acceleration (gal)\n".to_owned()].into_iter().chain(rows).collect()
    };
    let folder = Folder::new();
    folder.write("step.csv", file(2000, |_| 100.0)).write("sine.csv", file(100, |time| 100.0 * (TAU * time).sin()));
    folder.write("cosine.csv", file(100, |time| 100.0 * (TAU * time).cos()));
    folder
}

#[test]
fn a_step_gives_its_closed_forms() {
    let got = folder().run("spectrum step.csv --periods 0.5 --damping 0.2 --json").json();
    let (row, frequency) = (&got["spectrum"][0], TAU / 0.5);
    let overshoot = 1.0 + (-PI * 0.2 / 0.96_f64.sqrt()).exp();
    assert_near(&row["psa_m_s2"], overshoot, 1e-5);
    assert_near(&row["psv_m_s"], overshoot / frequency, 1e-5);
    assert_near(&row["sd_m"], overshoot / frequency.powi(2), 1e-5);
    assert_near(&got["peak_velocity_cm_s"], 2000.0, 1e-9);
    assert_near(&got["duration_5_95_s"], 18.0, 1e-9);
    assert!(row["n2"].is_null(), "n2 is not defined at this damping");
}

#[test]
fn n2_is_the_square_of_the_ratio_over_its_reference_and_at_least_1() {
    let got = folder().run("spectrum sine.csv --periods 1 --reference-ve-over-psv 0.5 --json").json();
    let value = |key: &str| got["spectrum"][0][key].as_f64().unwrap();
    assert_near(&got["spectrum"][0]["n2"], (value("ve_m_s") / value("psv_m_s") / 0.5).powi(2), 1e-12);
    assert_eq!(folder().run("spectrum sine.csv --periods 1 --json").json()["spectrum"][0]["n2"], 1.0);
}

#[test]
fn a_record_is_scaled_to_a_peak() {
    let folder = folder();
    // The velocity of a·sin ωt peaks at 2a/ω.
    let run = folder.run("spectrum sine.csv --peak-velocity 50 --json");
    assert_near(&run.json()["peak_gal"], 50.0 * TAU / 2.0, 1e-3);
    // That velocity never turns negative, so a filter would lower its peak. A cosine's has no such mean.
    assert!(run.stderr.contains("periods over 15 s"));
    assert_eq!(folder.run("spectrum cosine.csv --peak-velocity 50").stderr, "");
    assert_near(&folder.run("spectrum sine.csv --peak-acceleration 300 --json").json()["peak_gal"], 300.0, 1e-12);
    assert!(folder.run("spectrum step.csv --peak-velocity 50").stderr.contains("baseline drifts"));
    folder.run("spectrum sine.csv --peak-velocity 5000").assert_refused(&["no earthquake reaches"]);
}

#[test]
fn many_records_give_a_list_a_csv_and_a_plot() {
    let folder = folder();
    let list = folder.run("spectrum s*.csv --periods 0.1:10:3 --json").json();
    assert_eq!((&list[0]["file"], &list[1]["file"]), (&"sine.csv".into(), &"step.csv".into()));
    assert_near(&list[1]["spectrum"][1]["period_s"], 1.0, 1e-12);
    folder.write("=a&b.csv", folder.read("sine.csv"));
    assert_eq!(
        folder.run("spectrum =a&b.csv step.csv --periods 0.1:10:3 --out all.csv --plot all.svg").status,
        Some(0)
    );
    let csv = folder.read("all.csv");
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((rows.len(), rows[0][3], rows[1][0]), (7, "psv_m_s", "\"'=a&b.csv\""));
    assert_eq!(rows[6][3].parse().ok(), list[1]["spectrum"][2]["psv_m_s"].as_f64());
    assert!(folder.read("all.svg").contains("=a&amp;b.csv: pSv, h = 5 %"));
    assert!(folder.run("spectrum sine.csv").stdout.contains("T (s)     Sd (m)  pSv (m/s) pSa (m/s2)   VE (m/s)"));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let folder = folder();
    let with =
        |threads| Run::of(folder.command().args(["spectrum", "sine.csv", "--json"]).env("RAYON_NUM_THREADS", threads));
    assert_eq!(with("1").json(), with("3").json());
}

#[test]
fn every_bad_file_is_reported_and_nothing_is_written() {
    let folder = folder();
    folder.write("bare.txt", "1\n2\n3\n");
    folder.run("spectrum sine.csv bare.txt lost.txt --out all.csv").assert_refused(&["bare.txt", "lost.txt"]);
    assert!(!folder.path("all.csv").exists());
    folder.run("spectrum sine.csv --out ./sine.csv").assert_refused(&["would replace a record"]);
    for bad in
        ["--periods 0", "--periods 1:2", "--periods 1:2:999999999", "--periods nan", "--damping 5", "--plot a.png"]
    {
        folder.run(&format!("spectrum sine.csv {bad}")).assert_refused(&["invalid value"]);
    }
}
