//! Records and design waves as a project's earthquakes.

use std::fs;
use std::path::Path;

use super::*;

/// The starter case, with `earthquakes` in place of its own.
pub fn project(earthquakes: &[&str]) -> Folder {
    let (folder, case) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("cases/starter"));
    for file in fs::read_dir(case).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_file()) {
        folder.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    let own = folder.read("project.yaml");
    let (start, _) = own.split_once("\nearthquakes:").unwrap();
    folder.write("project.yaml", format!("{start}\nearthquakes:\n  {}\n", earthquakes.join("\n  ")));
    folder
}

pub fn result(folder: &Folder) -> Value {
    let run = folder.run("check . --no-pdf --out out");
    assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
    serde_json::from_str(&folder.read("out/result.json")).unwrap()
}

#[test]
fn a_record_is_chosen_scaled_and_described() {
    let folder = project(&[
        "plain: {record: {file: r.csv, column: 3, unit: gal}}",
        "doubled: {record: {file: r.csv, component: 90, unit: gal, peak_acceleration_gal: 565.22}}",
        "slipped: {record: {file: r.csv, column: 2, unit: mm/s2}}",
    ]);
    folder.write("r.csv", "time,0,90\n".to_owned() + &lines(1, |time, gal| format!("{time},{},{gal}", gal / 2.0)));
    let result = result(&folder);
    assert_near(&result["energy"][1]["vs_m_s"], 2.0 * result["energy"][0]["vs_m_s"].as_f64().unwrap(), 1e-9);
    assert!(result["files"].to_string().contains("scaled by 2.000 to a peak acceleration of 565.22 gal"));
    assert!(result["warnings"].to_string().contains("r.csv: The peak acceleration, 14.1 gal, is unusual"));
}

#[test]
fn a_wave_by_its_parameters_is_the_one_that_the_command_writes() {
    let folder = project(&["named: {wave: {duration_s: 20, seed: 4}}", "filed: {record: {file: wave.csv}}"]);
    assert_eq!(folder.run("wave --ground-type 2 --duration 20 --seed 4 --out wave.csv").status, Some(0));
    let result = result(&folder);
    for key in ["vs_m_s", "n2"] {
        assert_near(&result["energy"][0][key], result["energy"][1][key].as_f64().unwrap(), 1e-7);
    }
    assert!(result["input"]["earthquakes"][0]["wave"]["en"].as_str().unwrap().contains("seed 4"));
    assert!(result["warnings"].to_string().contains("short-wave/named"));
}

#[test]
fn every_faulty_record_and_wave_is_reported_at_once() {
    let folder = project(&[
        "a: {record: {file: r.txt, unit: g}}",
        "b: {record: {file: r.txt, unit: kine}}",
        "c: {record: {file: r.txt, units: gal}}",
        "d: {record: {file: r.txt, unit: gal, peak_velocity_cm_s: 50, peak_acceleration_gal: 400}}",
        "e: {wave: {duration_s: 5}}",
        "f: {wave: {}, n2: 2}",
        "g: {wave: {seed: 2, phase: {file: r.txt, unit: gal}}}",
    ]);
    folder.write("r.txt", lines(1, |time, gal| format!("{time} {gal}"))).run("check . --no-pdf").assert_refused(&[
        "no earthquake reaches 10 g",
        "`kine` is not a unit of acceleration",
        "unknown key `units`",
        "both a peak velocity and a peak acceleration",
        "cannot last 5 s",
        "`wave` and `n2`",
        "`seed` is for random phases",
    ]);
}
