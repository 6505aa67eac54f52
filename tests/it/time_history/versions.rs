//! The second version of the shear model: gravity's share of an end's ductility, and P-Δ.

use serde_json::{Value, json};

use super::{edit, history, kicked};
use crate::support::details::{notice, number};
use crate::support::small_building::{SmallBuilding, checked};
use crate::support::{Folder, assert_near};

/// The two ends of a girder with 0.1 under gravity, at step 0 and at 0.25, 0.5, 1, 2, 4 and 8 times the yield drift.
/// The first yields at 0.9. It then gains 1.5 and the second 0.5 for each yield drift, until that yields at 1.3.
const ADDING: [f64; 7] = [0.1, 0.35, 0.6, 1.15, 2.3, 4.3, 8.3];
const OPPOSED: [f64; 7] = [-0.1, 0.15, 0.4, 0.85, 1.7, 3.7, 7.7];

fn kicked_with(options: &str, scale: f64) -> Folder {
    let folder = kicked(&SmallBuilding::of(1), "", scale);
    edit(&folder, "{damping_ratio: 0}", &format!("{{damping_ratio: 0, {options}}}"));
    folder
}

/// The table has one end, from the step `first` on.
fn damage(options: &str, ductility: [f64; 7], first: usize) -> Value {
    let folder = kicked_with(options, 1.0);
    let rows: String = (first..7).map(|step| format!("{step},{}\n", ductility[step])).collect();
    folder.write("ends.csv", format!("step,G1\n{rows}"));
    if first == 0 {
        folder.write("curves.csv", folder.read("curves.csv").replace("(kN)\n", "(kN)\n0,1F,0,0\n"));
    }
    history(&folder)["max_damage"].take()
}

/// The kick gives half a cycle up to 88.125 mm, and four and a half at the yield drift of 20 mm.
fn by_hand(more_in_the_first: f64, more_in_the_rest: f64) -> f64 {
    0.5 * ((88.125 / 40.0 + more_in_the_first) / 4.0).powi(3) + 4.5 * ((1.0 + more_in_the_rest) / 4.0).powi(3)
}

#[test]
fn either_end_of_a_girder_is_damaged_as_without_gravity_however_its_table_is_written() {
    for ductility in [ADDING, OPPOSED, OPPOSED.map(f64::abs), ADDING.map(|value| -value)] {
        for first in [0, 1] {
            assert_near(&damage("model: 2, p_delta: false", ductility, first), by_hand(0.0, 0.0), 0.02);
        }
    }
}

#[test]
fn the_first_version_takes_all_that_the_push_adds() {
    assert_near(&damage("model: 1", ADDING, 0), by_hand(0.2, 0.05), 0.02);
    let case = history(&kicked(&SmallBuilding::of(1), "", 1.0));
    assert_eq!([&case["model"], &case["p_delta"]], [&json!(1), &json!(false)]);
}

#[test]
fn a_table_without_gravity_keeps_its_amplitudes() {
    let found = |options| history(&kicked_with(options, 1.0))["stories"].take();
    assert_eq!(found("model: 2, p_delta: false"), found("model: 1"));
}

/// KP = 980.665/4 kN/m. The kick's 12.5 kN·m and gravity's ½·KP·δ² equal 160·(δ − 0.010) at δ = 95.05 mm.
/// The story then swings about 75.05·8000/(8000 − KP) = 77.42 mm.
#[test]
fn the_weight_pushes_a_leaning_story_further() {
    let case = history(&kicked_with("model: 2", 1.0));
    assert_eq!([&case["model"], &case["p_delta"]], [&json!(2), &json!(true)]);
    assert_near(&case["stories"][0]["peak_drift_mm"], 95.05, 0.005);
    assert_near(&case["stories"][0]["residual_drift_mm"], -77.42, 0.005);
    assert!(case["balance_error"].as_f64().unwrap() < 0.01);
}

/// The weight overcomes the story's 160 kN at 160/KP = 0.65 m. To get there takes 51 kN·m, and the kick brings 200.
#[test]
fn a_story_that_falls_over_fails_with_finite_numbers() {
    let case = history(&kicked_with("model: 2", 4.0));
    assert_eq!([&case["verdict"], &case["stories"][0]["doubts"]], [&json!("ng"), &json!(["diverged"])]);
    assert!(case["max_damage"].is_number() && case["balance_error"].as_f64().unwrap() < 0.01);
}

#[test]
fn a_sweep_runs_the_project_s_version() {
    // With this kick, P-Δ takes the story from 186 to 224 mm.
    let folder = kicked_with("model: 2", 1.5);
    edit(&folder, "earthquakes:", "sweep: {connection: [scallop]}\nearthquakes:");
    let expected = history(&folder)["max_damage"].as_f64().unwrap();
    folder.run("sweep . --no-pdf --out out");
    let rows = folder.read("out/sweep.csv");
    let mut lines = rows.lines().map(|line| line.split(','));
    let (_, found) = lines.next().unwrap().zip(lines.next().unwrap()).find(|(name, _)| *name == "max_damage").unwrap();
    assert_near(&json!(found.parse::<f64>().unwrap()), expected, 1e-3);
    assert!(expected > 1.3 * number(&history(&kicked_with("model: 1", 1.5))["max_damage"]));
}

#[test]
fn init_writes_the_second_version_and_no_other_is_known() {
    for language in ["en", "ja"] {
        let folder = Folder::new();
        folder.run(&format!("init . --lang {language}"));
        assert!(folder.read("project.yaml").contains("\ntime_history: {model: 2}"));
        assert!(!checked(&folder)["warnings"].to_string().contains("time_history"));
    }
    for version in ["0", "3", "1.5"] {
        kicked_with(&format!("model: {version}"), 1.0).run("check . --no-pdf").assert_refused(&["model"]);
    }
}

#[test]
fn a_pass_is_narrow_within_the_model_s_measured_error() {
    let fractures_at = number(&history(&kicked_with("model: 2", 1.0))["fracture_scale"]);
    for (margin, is_narrow) in [(1.13, true), (1.2, false)] {
        let result = checked(&kicked_with("model: 2", fractures_at / margin));
        assert_eq!(notice(&result["warnings"], "narrow-margin/X/kick").is_some(), is_narrow, "{margin}");
    }
}
