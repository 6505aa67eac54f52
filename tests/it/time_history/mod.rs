//! The time-history cross-check.

mod versions;

use std::f64::consts::TAU;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::small_building::{SmallBuilding, checked};
use crate::support::{Folder, assert_near};

const SPRINGS_HEADER: &str = "story,drift 1 (mm),shear 1 (kN),drift 2 (mm),shear 2 (kN),drift 3 (mm),shear 3 (kN),\
damper stiffness (kN/mm),damper strength (kN)\n";

fn record(dt_s: f64, values: impl Iterator<Item = f64>) -> String {
    let rows: String =
        values.enumerate().map(|(sample, value)| format!("{},{value}\n", sample as f64 * dt_s)).collect();
    format!("time (s),acceleration (m/s2)\n{rows}")
}

/// The ground gains 0.5 m/s in 0.02 s, and the building has no damping.
fn kicked(building: &SmallBuilding, pushover: &str, scale: f64) -> Folder {
    let rest = format!(
        "time_history: {{damping_ratio: 0}}\nearthquakes:\n  kick: {{record: {{file: r.csv}}, scale: {scale}}}\n"
    );
    let answers = "report: {comments: {record: A kick., record-cut: A kick., record-one-sign: A kick.}}\n";
    let folder = building.write(pushover, &(rest + answers));
    folder.write("r.csv", record(0.005, (0..20).map(|sample| if (1..=4).contains(&sample) { 25.0 } else { 0.0 })));
    folder
}

fn history(folder: &Folder) -> Value {
    checked(folder)["time_history"][0].take()
}

fn edit(folder: &Folder, from: &str, to: &str) {
    folder.write("project.yaml", folder.read("project.yaml").replace(from, to));
}

/// ½·100·0.5² = 12.5 kN·m takes the story to 12.5/160 + 0.010 m, whence it springs back by 0.020 m.
#[test]
fn a_kick_leaves_the_drift_that_its_energy_buys() {
    let case = history(&kicked(&SmallBuilding::of(1), "", 1.0));
    assert_near(&case["period_s"], TAU * (100.0f64 / 8000.0).sqrt(), 1e-9);
    assert_near(&case["stories"][0]["peak_drift_mm"], 88.125, 0.005);
    assert_near(&case["stories"][0]["residual_drift_mm"], -68.125, 0.005);
    assert_near(&case["balance"].as_array().unwrap().last().unwrap()["input_kNm"], 12.5, 0.005);
    // Half a cycle up to the peak, and then four and a half at the yield drift.
    assert_near(&case["max_damage"], 0.5 * (88.125f64 / 40.0 / 4.0).powi(3) + 4.5 / 64.0, 0.02);
    assert!(case["balance_error"].as_f64().unwrap() < 0.01);
}

#[test]
fn the_verdict_turns_at_the_fracture_scale() {
    let at = |scale| history(&kicked(&SmallBuilding::of(2), "", scale));
    let fracture = 0.5 * at(0.5)["fracture_scale"].as_f64().unwrap();
    assert_eq!([&at(0.995 * fracture)["verdict"], &at(1.005 * fracture)["verdict"]], ["ok", "ng"]);
}

#[test]
fn a_long_period_motion_that_the_energy_check_passes_is_caught() {
    let folder = SmallBuilding::of(1).write("", "earthquakes:\n  long: {record: {file: r.csv}}\n");
    let swell = |time: f64| 1.9 * (TAU * time / 1.6).sin() * (TAU * time / 48.0).sin();
    folder.write("r.csv", record(0.02, (0..1200).map(|sample| swell(f64::from(sample) * 0.02))));
    let result = checked(&folder);
    let case = &result["time_history"][0];
    assert_eq!([&result["energy"][0]["verdict"], &case["verdict"], &result["verdict"]], ["ok", "ng", "ng"]);
    assert!(case["disagreement"]["en"].as_str().unwrap().contains("Yielding lengthens the period"));

    edit(&folder, "earthquakes:", "time_history: false\nearthquakes:");
    let result = checked(&folder);
    assert_eq!((&result["verdict"], &result["time_history"]), (&json!("ok"), &json!([])));
    assert!(result["not_checked"].as_array().unwrap().iter().any(|notice| notice["id"] == "time-history"));
}

#[test]
fn a_weak_first_story_is_not_hidden() {
    let mut building = SmallBuilding::of(2);
    building.drifts[1] = building.shears.iter().map(|shear| shear / 2.0).collect();
    let unknown = history(&kicked(&building, "", 1.0));
    assert_eq!(
        (&unknown["verdict"], &unknown["stories"][1]["doubts"]),
        (&json!("incomplete"), &json!(["strength_unknown"]))
    );

    let keys = "short_stories: {2F: {frame_strength_kN: 400}}\n    column_EI_kNm2: 1e7";
    let case = history(&kicked(&building, keys, 1.0));
    assert_eq!(
        (&case["verdict"], &case["governing_story"], &case["column_share"]),
        (&json!("ok"), &json!("1F"), &json!(0.0))
    );
    // Nearly as one mass: 25 kN·m over 320 kN, and half the yield drift.
    assert_near(&case["stories"][0]["peak_drift_mm"], 88.125, 0.05);
}

/// Kf·h³/12 is 256000/3 and 128000/3 kN·m². Ends that turn 1.25 times as fast after yield leave the columns
/// a fifth of the elastic drift, so their EI is five times that. Ends that speed up by 5 % tell nothing.
#[test]
fn the_column_is_as_stiff_as_the_ends_speed_up_after_yield() {
    let damage = |speed: f64, keys: &str| {
        let building = SmallBuilding::of(2);
        let folder = kicked(&building, keys, 1.0);
        let row = |(drift, step): (&f64, u32)| {
            let ductility = drift.min(1.0) + speed * (drift - 1.0).max(0.0);
            format!("{step},{ductility},{ductility}\n")
        };
        folder.write(
            "ends.csv",
            format!("step,G1,G2\n{}", building.drifts[0].iter().zip(1..).map(row).collect::<String>()),
        );
        history(&folder)["max_damage"].take()
    };
    let given = |speed: f64, times: f64| {
        let keys = format!("column_EI_kNm2: [{}, {}]", times * 256000.0 / 3.0, times * 128000.0 / 3.0);
        damage(speed, &keys).as_f64().unwrap()
    };
    assert_near(&damage(1.25, ""), given(1.25, 5.0), 1e-6);
    assert!((given(1.25, 1.0) / given(1.25, 5.0) - 1.0).abs() > 1e-3);
    assert_near(&damage(1.05, ""), given(1.05, 1.0), 1e-6);
}

#[test]
fn a_drift_past_a_falling_branch_is_incomplete() {
    let building = SmallBuilding { shears: vec![0.25, 0.5, 1.0, 1.0, 0.8, 0.7], ..SmallBuilding::of(1) };
    assert_eq!(history(&kicked(&building, "", 0.5))["verdict"], "ok");
    let case = history(&kicked(&building, "", 1.0));
    assert_eq!(
        (&case["verdict"], &case["stories"][0]["doubts"]),
        (&json!("incomplete"), &json!(["past_falling_branch"]))
    );
}

#[test]
fn without_beam_ends_there_are_drifts_but_no_pass() {
    let folder = kicked(&SmallBuilding::of(1), "", 1.0);
    edit(&folder, "beam_ends: ends.csv", "");
    let case = history(&folder);
    assert_eq!(
        [&case["verdict"], &case["max_damage"], &case["fracture_scale"]],
        [&json!("incomplete"), &Value::Null, &Value::Null]
    );
    assert_near(&case["stories"][0]["peak_drift_mm"], 88.125, 0.005);
}

/// The peak drifts were computed apart from tsuriai, on the same springs.
#[test]
fn own_springs_give_the_drifts_of_another_program() {
    let (folder, case) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("cases/damped"));
    for file in ["project.yaml", "beams.csv", "pushover-stories.csv", "pushover-beam-ends.csv", "wave_60s.csv"] {
        folder.write(file, std::fs::read(case.join(file)).unwrap());
    }
    edit(&folder, "mechanism: overall", "mechanism: overall\n    springs: springs.csv");
    let rows = "1F,29.8,7886,57.8,9184,120.7,10225,650,2600
2F,33.5,6637,40.5,7299,181.9,9589,600,2400
3F,40.1,6381,84.9,7325,221.5,8639,538,2150
4F,35.8,4940,45.2,5597,240.1,7353,462,1850
5F,36,4175,43.6,4502,237,5743,362,1450
6F,31.8,2695,37.3,2947,223.9,3712,238,950";
    folder.write("springs.csv", format!("{SPRINGS_HEADER}{rows}\n"));
    let case = history(&folder);
    for (story, drift) in [41.9018, 59.2112, 73.4247, 85.5159, 70.4531, 45.6919].into_iter().enumerate() {
        assert_near(&case["stories"][story]["peak_drift_mm"], drift, 0.015);
    }
}

#[test]
fn bad_springs_and_columns_are_refused() {
    for (keys, rows, message) in [
        ("springs: s.csv", "1F,20,320,40,330,80,340,,", "no spring: 2F"),
        ("springs: s.csv", "1F,20,320,10,330,80,340,,", "drifts must rise"),
        ("springs: s.csv", "1F,20,320,40,330,80,300,,", "must not fall"),
        ("springs: s.csv", "1F,20,100,40,330,80,340,,", "gets stiffer"),
        ("springs: s.csv", "1F,20,320,40,330,80,340,50,", "a stiffness and a strength"),
        ("springs: s.csv", "1F,1e-12,320,40,330,80,340,,\n2F,20,160,40,170,80,180,,", "steps"),
        ("springs: s.csv\n    column_EI_kNm2: 1e5", "", "without a column"),
        ("column_EI_kNm2: [1e5, 0]", "", "through every story"),
    ] {
        let folder = kicked(&SmallBuilding::of(2), keys, 1.0);
        folder.write("s.csv", format!("{SPRINGS_HEADER}{rows}\n"));
        folder.run("check . --no-pdf").assert_refused(&[message]);
    }
    let folder = kicked(&SmallBuilding::of(2), "springs: s.csv", 1.0);
    folder.write("s.csv", format!("{SPRINGS_HEADER}1F,20,abc,40,330,80,340,,\n2F,20,160,40,170,80,180,,\n"));
    let run = folder.run("check . --no-pdf");
    assert!(run.stderr.contains("abc") && run.stderr.matches("error:").count() == 1, "{run:#?}");
}
