//! Column bases. Expected values are worked by hand, so 1e-9 allows for rounding alone.

mod frames;

use serde_json::{Value, json};

use crate::support::details::{notice, number, project};
use crate::support::small_building::SmallBuilding;
use crate::support::two_stories::Editing;
use crate::support::{Folder, assert_near};

const FIXED: &str = "kind: fixed, max_drift_rad: 0.02, yield_drift_rad: 0.005";
/// Rc = (0.2/(0.4 × 0.1) + 1) × 0.002 = 0.012, and θp = 1.5 × 0.010 + 0.008 = 0.023.
const WEAK: &str = "kind: weak, max_drift_rad: 0.02, yield_drift_rad: 0.002, yield_shear_coefficient: 0.1, ultimate_shear_coefficient: 0.3";
const FROM_HISTORY: &str =
    "kind: fixed, yield_drift_rad: 0.005, max_drift_from: {pushover: X, earthquake: kick}, capacity_rad: 0.05";

fn base(keys: &str) -> Folder {
    project(&format!("column_bases:\n  b: {{{keys}}}"))
}

/// One story, whose ground gains 0.5 m/s in 0.02 s. ½·100·0.5² kN·m takes it to 12.5/160 + 0.010 m.
fn kicked(building: &SmallBuilding, keys: &str) -> Folder {
    let earthquake =
        "time_history: {damping_ratio: 0}\nearthquakes:\n  kick: {record: {file: r.csv, dt_s: 0.005, unit: m/s2}}";
    let answers = "report: {comments: {record: A kick., record-cut: A kick., record-one-sign: A kick.}}";
    let folder = building.write("", &format!("{earthquake}\n{answers}\ncolumn_bases:\n  b: {{{keys}}}\n"));
    folder.write("r.csv", format!("0\n{}{}", "25\n".repeat(4), "0\n".repeat(15)));
    folder
}

fn first(folder: &Folder) -> Value {
    folder.checked()["column_bases"][0].take()
}

#[test]
fn a_fixed_base_turns_by_the_drift_past_yield() {
    let result = first(&base(&format!("{FIXED}, capacity_rad: 0.02")));
    for (key, value) in [
        ("plastic_rotation_rad", 0.015),
        ("ratio", 0.75),
        ("rotation_range_rad", 0.0225),
        ("cumulative_rotation_rad", 0.1125),
    ] {
        assert_near(&result[key], value, 1e-9);
    }
    assert_eq!(result["verdict"], "ok");
    assert_eq!(first(&base(&FIXED.replace("0.02", "0.004")))["plastic_rotation_rad"], 0.0);
}

#[test]
fn a_weak_base_turns_further_and_has_no_bound_on_its_cumulative_rotation() {
    // With γc = 1/3, k2 = 0.5 and Rc = 0.010.
    for (more, rotation, verdict) in
        [("", 0.023, "ok"), (", slip: true", 1.12 * 0.023, "ng"), (", column_share: 0.33333333333", 0.022, "ok")]
    {
        let result = first(&base(&format!("{WEAK}, capacity_rad: 0.024{more}")));
        assert_near(&result["plastic_rotation_rad"], rotation, 1e-9);
        assert_eq!([&result["verdict"], &result["cumulative_rotation_rad"]], [&json!(verdict), &Value::Null]);
    }
}

/// The story is straight up to 20 mm in 4 m and 160 kN, then hardens to 200 kN, under 980.665 kN.
#[test]
fn a_pushover_gives_the_elastic_limit_and_the_strength() {
    let building = SmallBuilding { shears: vec![0.25, 0.5, 1.0, 1.1, 1.2, 1.25], ..SmallBuilding::of(1) };
    let keys = "kind: weak, max_drift_rad: 0.02, pushover: X, capacity_rad: 0.03";
    let result = first(&kicked(&building, keys));
    for (key, value) in [
        ("yield_drift_rad", 0.005),
        ("yield_shear_coefficient", 160.0 / 980.665),
        ("ultimate_shear_coefficient", 200.0 / 980.665),
        ("mechanism_drift_rad", (0.25 / 0.4 + 1.0) * 0.005),
    ] {
        assert_near(&result[key], value, 1e-9);
    }
    assert_eq!(result["verdict"], "ok");

    // A beam end that yields at half the drift of the bend is the elastic limit.
    let early = SmallBuilding { ductility_per_yield: 2.0, ..building };
    assert_near(&first(&kicked(&early, keys))["yield_drift_rad"], 0.0025, 1e-9);

    let short = SmallBuilding { drifts: vec![vec![0.25, 0.5, 1.0, 2.0]], ..early };
    assert_eq!(first(&kicked(&short, keys))["verdict"], "incomplete");
}

#[test]
fn the_drift_comes_from_a_time_history() {
    let result = first(&kicked(&SmallBuilding::of(1), FROM_HISTORY));
    // The kick is not quite an impulse.
    assert_near(&result["max_drift_rad"], 0.088125 / 4.0, 0.005);
    assert_eq!(result["verdict"], "ok");
}

#[test]
fn a_drift_from_a_time_history_that_does_not_pass_gives_no_pass() {
    let falling = SmallBuilding { shears: vec![0.25, 0.5, 1.0, 1.0, 0.8, 0.7], ..SmallBuilding::of(1) };
    let breaking = SmallBuilding { ductility_per_yield: 3.0, ..SmallBuilding::of(1) };
    let without_ends = kicked(&SmallBuilding::of(1), FROM_HISTORY);
    without_ends.edit("beam_ends: ends.csv", "");
    for (folder, history) in [
        (kicked(&falling, FROM_HISTORY), "incomplete"),
        (without_ends, "incomplete"),
        (kicked(&breaking, FROM_HISTORY), "ng"),
    ] {
        let result = folder.checked();
        let base = &result["column_bases"][0];
        assert!(number(&base["ratio"]) < 1.0);
        assert_eq!([&result["time_history"][0]["verdict"], &base["verdict"]], [history, "incomplete"]);
        assert_eq!(first(folder.edit("capacity_rad: 0.05", "capacity_rad: 0.01"))["verdict"], "ng");
        assert_eq!(first(folder.edit(", capacity_rad: 0.01", ""))["verdict"], Value::Null);
    }
}

#[test]
fn the_drift_comes_from_a_response_in_either_sign() {
    let sections = "responses:\n  r: {method: story_with_pushover, pushover: X, table: t.csv}
column_bases:\n  b: {kind: fixed, pushover: X, max_drift_from: {response: r}, capacity_rad: 0.03}\n";
    let folder = SmallBuilding::of(2).write("", sections);
    let table = "story,drift (mm),ductility,cumulative ductility\n1F,-40,2,2\n";
    let result = first(folder.write("t.csv", format!("{table}2F,50,2.5,3\n")));
    assert_near(&result["plastic_rotation_rad"], 0.01 - 0.005, 1e-9);
    assert_eq!(result["verdict"], "ok");
    assert_eq!(first(folder.write("t.csv", table))["verdict"], "incomplete");

    folder.edit("story_with_pushover, pushover: X", "peak_amplitude");
    folder.write("t.csv", "end,ductility,cumulative ductility\nG1,2,4\nG2,2,4\n");
    folder.check_without_pdf().assert_refused(&["column_bases.b.max_drift_from", "no drift of the first story"]);
}

#[test]
fn a_drift_beyond_the_paper_s_is_warned_of() {
    let warnings = |drift: &str| base(&FIXED.replace("0.02", drift)).checked()["warnings"].take();
    assert!(notice(&warnings("0.051"), "column-base-drift/b").unwrap().contains("1/19 is beyond the 1/20"));
    assert_eq!(warnings("0.05"), json!([]));
}

#[test]
fn a_building_taller_than_the_paper_s_is_warned_of() {
    let result = SmallBuilding::of(13).write("", &format!("column_bases:\n  b: {{{FIXED}}}\n")).checked();
    assert!(notice(&result["warnings"], "column-base-stories/b").unwrap().contains("up to 12"));
}

#[test]
fn impossible_bases_are_refused() {
    for (keys, parts) in [
        (WEAK.replace("0.3", "0.09"), ["CB = 0.09 is below Cy = 0.1", "at least `yield_shear_coefficient`"]),
        (WEAK.replace("weak", "fixed"), ["a fixed base takes no", "kind: weak"]),
        (FIXED.replace("fixed", "weak"), ["`yield_shear_coefficient` is missing", "`pushover`"]),
        (FIXED.replace("0.02", "2"), ["is it in %?", "from 0.0001 to 0.3 rad"]),
        (format!("{FIXED}, capacity_rad: 3"), ["is it in %?", "from 0.0001 to 0.3 rad"]),
        (format!("{WEAK}, column_share: 1.5"), ["column_share", "at least 0 and at most 1"]),
        (FIXED.replace("max_drift_rad: 0.02, ", ""), ["the drift is missing", "max_drift_from"]),
        (format!("{FIXED}, max_drift_from: {{response: r}}"), ["given twice", "max_drift_rad"]),
        (format!("{FIXED}, pushover: X"), ["no pushover `X`", "pushovers"]),
    ] {
        base(&keys).check_without_pdf().assert_refused(&parts);
    }
    let turned_off = kicked(&SmallBuilding::of(1), FROM_HISTORY);
    turned_off.edit("{damping_ratio: 0}", "false").check_without_pdf().assert_refused(&["no time history is run"]);
}
