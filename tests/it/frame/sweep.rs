//! Sweeps of a frame, against separate checks.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::{Folder, Run, assert_near};
use crate::sweep::support::{Case, Row, column, number};

const BUILDING: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories:
  - {name: 1F, height_m: 4.0, weight_kN: 600}
  - {name: 2F, height_m: 3.6, weight_kN: 600}
frame:
  slab_stiffness_factor: 1.5
  steel_factor: 1.1
  bases: fixed
  grid: {x_spans_m: [6.0], y_spans_m: [9.0]}
  columns: [{section: □-350x350x19, steel: BCR295}]
  girders:
    - {section: H-350x175x7x11x13, steel: SN400B}
    - {direction: Y, section: H-500x200x10x16x13, steel: SN400B}
beams: {connection: scallop, weld: field}
";
const BEAMS: &str = "beams: {connection: scallop, weld: field}";
const CONNECTIONS: &str = "connection: [scallop, no_scallop, high_performance]";
const SHAKEN: &str = "record: {file: a.csv}, cross_record: {file: b.csv}";

fn case() -> Case {
    let folder = Folder::new();
    folder.write("a.csv", swell(600.0, 0.7)).write("b.csv", swell(300.0, 0.45));
    Case { folder, building: BUILDING.into() }
}

/// Three seconds of a sine that swells and dies away, and three of its faint tail.
fn swell(peak_gal: f64, period_s: f64) -> String {
    let line = |step: i32| {
        let turn = f64::from(step) * 0.02 * PI;
        let gal = peak_gal * ((turn / 3.0).min(PI).sin().powi(2) + 0.01) * (2.0 * turn / period_s).sin();
        format!("{:.2},{gal:.3}\n", f64::from(step) * 0.02)
    };
    format!("time (s),acceleration (gal)\n{}", (0..=300).map(line).collect::<String>())
}

/// The check of one row's building, under an earthquake with these keys.
fn check_of(case: &Case, row: &Row, earthquake: &str) -> Value {
    let building = case
        .building
        .replace("slab_stiffness_factor: 1.5", &format!("slab_stiffness_factor: {}", row["slab_stiffness_factor"]))
        .replace("steel_factor: 1.1", &format!("steel_factor: {}", row["steel_factor"]))
        .replace("bases: fixed", &format!("bases: {}", row["bases"]))
        .replace("connection: scallop", &format!("connection: {}", row["connection"]));
    case.check(&format!("{building}earthquakes: {{one: {{{earthquake}, scale: {}}}}}", row["total_scale"]))
}

fn entry<'a>(result: &'a Value, list: &str, key: &str, name: &str) -> &'a Value {
    result[list].as_array().unwrap().iter().find(|entry| entry[key] == name).unwrap()
}

#[track_caller]
fn assert_same_energy(row: &Row, result: &Value) {
    let energy = entry(result, "energy", "pushover", &row["pushover"]);
    for key in ["max_ratio", "limit_scale", "n2", "vs_m_s"] {
        assert_eq!(energy[key], number(row, key), "{key} of {row:?}");
    }
    assert_eq!(energy["verdict"], row["energy_verdict"], "{row:?}");
}

fn lines(answer: &Value) -> String {
    let lines = answer["paste"][0]["lines"].as_array().unwrap();
    lines.iter().map(|line| line.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

/// With the answer's lines in place of `beams`, a check passes with the answer's own figures in every story.
#[track_caller]
fn assert_pasted(case: &Case, beams: &str, earthquakes: &str, answer: &Value) {
    let result = case.check(&format!("{}{earthquakes}", case.building.replace(beams, &lines(answer))));
    assert_eq!(answer["verdict"], "ok", "{answer:#}");
    for (list, own, key) in [("energy", "ratio", "max_ratio"), ("frame_history", "max_damage", "max_damage")] {
        let entries = result[list].as_array().unwrap();
        assert!(entries.iter().all(|entry| entry["verdict"] == "ok"), "{entries:#?}");
        for (index, story) in answer["stories"].as_array().unwrap().iter().enumerate() {
            let largest = entries.iter().filter_map(|entry| entry["stories"][index][own].as_f64()).reduce(f64::max);
            assert_eq!(story["mixed"][key].as_f64(), largest, "{key} of {story}");
        }
    }
}

#[test]
fn rows_under_other_assumptions_equal_separate_checks() {
    let case = case();
    let rows = case.swept(
        "earthquakes: {long: {n2: 2}}
sweep: {connection: no_scallop, slab_stiffness_factor: [1, 2], steel_factor: 1.0, bases: [fixed, pinned]}",
    );
    assert_eq!(rows.len(), 16);
    for of_frame in rows.chunks(4) {
        assert_eq!(column(of_frame, "pushover"), ["X+", "X-", "Y+", "Y-"]);
        let result = check_of(&case, &of_frame[0], "n2: 2");
        of_frame.iter().for_each(|row| assert_same_energy(row, &result));
    }
    let study = case.study();
    let period = |frame: usize| study["variants"][0]["assumptions"][frame]["period_s"].as_f64().unwrap();
    assert!(period(2) < period(0) && period(0) < period(1), "a slab stiffens the frame, and pins soften it");
    assert!(study["not_checked"].as_array().unwrap().iter().any(|notice| notice["id"] == "left-out/frame"));
}

#[test]
fn an_untested_strength_holds_back_only_its_own_rows() {
    let case = case();
    let rest = "earthquakes: {weak: {scale: 0.3}}\nsweep: {steel_factor: [1.1, 0.8]}";
    let rows = case.swept(rest);
    assert_eq!(column(&rows, "verdict"), [["ok"; 4], ["incomplete"; 4]].concat());
    assert_same_energy(&rows[4], &check_of(&case, &rows[4], "n2: 1"));
    let rows = case.swept(&format!("{rest}\nreport: {{comments: {{range-of-use/strength: Tested.}}}}"));
    assert_eq!(column(&rows, "verdict"), ["ok"; 8]);
}

#[test]
fn the_answers_by_story_and_by_girder_hold_when_pasted() {
    let (mut case, earthquakes) = (case(), "earthquakes: {long: {n2: 3, scale: 1.3}}\n");
    // The entry would override the answer by story, if it kept its connection.
    let beams =
        "beams: {connection: scallop, weld: field, by_girder: {H-350x175x7x11x13: {connection: scallop, weld: shop}}}";
    case.set(BEAMS, beams);
    case.swept(earthquakes);
    let answer = case.answer();
    assert_pasted(&case, beams, earthquakes, &answer);
    let by_girder = &answer["by_girder"];
    assert_pasted(&case, beams, earthquakes, by_girder);

    let stories = by_girder["stories"].as_array().unwrap();
    let better: Vec<&Value> = stories.iter().flat_map(|story| story["better"].as_array().unwrap()).collect();
    assert!(!better.is_empty() && by_girder["spared_ends"] != 0, "{by_girder:#}");
    let needed = format!("{}: {{connection: {}", better[0]["end"], better[0]["connection"].as_str().unwrap());
    let spared = lines(by_girder).replace(&needed, &format!("{}: {{connection: scallop", better[0]["end"]));
    let result = case.check(&format!("{}{earthquakes}", case.building.replace(beams, &spared)));
    assert!(result["energy"].as_array().unwrap().iter().any(|entry| entry["verdict"] == "ng"));
}

#[test]
fn a_section_keeps_its_connection_in_a_story_that_is_not_swept() {
    let (mut case, earthquakes) = (case(), "earthquakes: {standard: {}}\n");
    let beams = "  beams: {connection: no_scallop, weld: field, by_girder: {H-350x175x7x11x13: {connection: high_performance}}}";
    case.set(BEAMS, beams);
    case.swept(&format!("{earthquakes}sweep: {{{CONNECTIONS}, stories: {{from: 2F, to: 2F}}}}"));
    let answer = case.answer();
    assert_eq!(answer["paste"][0]["replaces"], "frame.beams");
    assert_eq!(lines(&answer).matches("high_performance").count(), 4, "{}", lines(&answer));
    assert_pasted(&case, beams, earthquakes, &answer);
}

#[test]
fn records_run_on_the_frame_as_in_a_check() {
    let case = case();
    let rows = case.swept(&format!(
        "earthquakes: {{one: {{{SHAKEN}}}}}\nsweep: {{connection: [scallop, no_scallop], scale: [1, 1.5], steel_factor: 1.0}}"
    ));
    assert_eq!(rows.len(), 16);
    for first in [1, 2] {
        let result = check_of(&case, &rows[first], SHAKEN);
        for row in rows[first..].iter().step_by(4) {
            assert_same_energy(row, &result);
            let history = entry(&result, "frame_history", "direction", &row["pushover"][..1]);
            assert_eq!(history["verdict"], row["time_history_verdict"], "{row:?}");
            assert_eq!(history["max_damage"], number(row, "max_damage"));
            assert_eq!(history["governing_story"], row["damage_story"]);
            match history["fracture_scale"].is_null() {
                true => assert_eq!(row["fracture_scale"], "NaN"),
                false => assert_near(&history["fracture_scale"], number(row, "fracture_scale"), 0.01),
            }
        }
    }
    let least = [0, 8].map(|row| number(&rows[row], "fracture_scale")).into_iter().fold(f64::NAN, f64::min);
    assert_near(&case.study()["variants"][0]["matrix"][0]["cells"][0]["frame_fracture_scale"], least, 1e-9);
}

#[test]
fn the_answer_under_a_record_holds_and_is_the_same_on_any_number_of_threads() {
    let (case, earthquakes) = (case(), "earthquakes: {one: {record: {file: a.csv}}}\n");
    case.folder.write("project.yaml", format!("{BUILDING}{earthquakes}"));
    let files = ["1", "3"].map(|threads| {
        let run = Run::of(case.folder.command().args(["sweep", ".", "--no-pdf"]).env("RAYON_NUM_THREADS", threads));
        assert_eq!(run.status, Some(0), "{run:#?}");
        ["out/sweep.csv", "out/sweep.json"].map(|name| case.folder.read(name))
    });
    assert_eq!(files[0], files[1]);
    let by_girder = &case.answer()["by_girder"];
    assert_ne!(by_girder["spared_ends"], json!(0));
    assert_pasted(&case, BEAMS, earthquakes, by_girder);
}

#[test]
fn a_record_that_never_fractures_anything_does_not_pass() {
    let tables = Case::new("starter");
    tables.folder.write("a.csv", swell(60.0, 0.7));
    let rows = tables.swept("earthquakes: {one: {record: {file: a.csv}, scale: 0.001}}");
    assert_eq!(column(&rows, "verdict"), ["incomplete"; 3]);

    let case = case();
    let rows = case.swept("earthquakes: {one: {record: {file: a.csv}, scale: 0.01}}\nsweep: {connection: scallop}");
    assert_eq!(column(&rows, "verdict"), ["incomplete"; 4]);
    assert!(case.study()["warnings"].as_array().unwrap().iter().any(|own| own["id"] == "no-fracture-scale/X/one"));
}

#[test]
fn assumptions_that_cannot_be_swept_are_refused() {
    let rest = "earthquakes: {standard: {}}\nsweep: ";
    Case::new("starter").sweep(&format!("{rest}{{bases: pinned}}")).assert_refused(&["sweep.bases", "`frame`"]);
    let case = case();
    case.sweep(&format!("{rest}{{steel_factor: 11}}")).assert_refused(&["sweep.steel_factor"]);
    case.sweep(&format!("{rest}{{steel_factor: {{from: 1, to: 2, count: 501}}}}"))
        .assert_refused(&["501 combinations"]);
    case.sweep(&format!("{rest}{{bases: {{stiffness_kNm_rad: 0.1}}}}")).assert_refused(&["spring 0.1 kNm/rad"]);
}
