//! What a frame's result holds, and what its model leaves out.

use serde_json::{Value, json};

use super::{portal, soft_story};
use crate::support::assert_near;
use crate::support::details::notice;
use crate::support::two_stories::Editing;

fn of_stories(entry: &Value, key: &str) -> Vec<Value> {
    entry["stories"].as_array().unwrap().iter().map(|story| story[key].clone()).collect()
}

/// The expected values are OpenSees's, of the same frame.
#[test]
fn a_soft_story_agrees_with_opensees_and_fails_in_its_columns() {
    let folder = soft_story();
    let result = folder.checked();
    let (frame, energy) = (&result["frame"], &result["energy"][0]);
    assert_eq!(["columns", "girders", "braces", "beam_ends"].map(|key| frame[key].clone()), [36, 51, 0, 102]);
    for (mode, period_s) in [0.9979, 0.9762, 0.7209].into_iter().enumerate() {
        assert_near(&frame["modes"][mode]["period_s"], period_s, 0.01);
    }
    let pushover = &frame["pushovers"][0];
    assert_eq!([&pushover["pushover"], &pushover["mechanism"]], ["X+", "partial"]);
    assert_near(&pushover["damage_limit_shear_kN"], 1806.0, 0.025);
    assert_near(&pushover["stories"][1]["shear_at_1_100_kN"], 1321.0, 0.025);
    assert_near(&pushover["stories"][0]["drift_at_1_100_mm"], 45.0, 1e-6);

    let limits = &pushover["limits"][0];
    assert_eq!(of_stories(limits, "from_even_push"), [false, true, true]);
    assert_eq!([&limits["stories"][0]["limit"], &energy["verdict"]], ["column", "ng"]);
    assert_near(&limits["stories"][0]["column_ratio"], 1.0, 1e-6);
    assert_near(&energy["stories"][0]["available_kNm"], 222.0, 0.1);
    assert_near(
        &energy["stories"][0]["available_kNm"],
        2.0 * energy["stories"][0]["plastic_energy_kNm"].as_f64().unwrap(),
        1e-9,
    );
    let advice = energy["advice"].to_string();
    assert!(advice.contains("1F: a column passes its peak strength"), "{advice}");
    assert!(!advice.contains("cumulative_ductility_limit") && !advice.contains("fracture"), "{advice}");

    // √(235/295) × (33, 37, 48) = 29.5, 33.0, 42.8 against 37.5 and 22.7; the web's 51.5 against 60·√(235/325) = 51.0.
    let ranks: Vec<&Value> = frame["sections"].as_array().unwrap().iter().map(|row| &row["rank"]).collect();
    assert_eq!(ranks, ["FC", "FA", "FB"]);
    assert!(notice(&result["not_checked"], "shear-and-buckling").is_some());
    assert_eq!(folder.run("verify . out/result.json").status, Some(0));
}

#[test]
fn a_yielding_base_is_held_against_its_capacity() {
    let with_bases = |keys: &str| {
        let folder = portal();
        folder.edit("bases: fixed", &format!("bases: {{stiffness_kNm_rad: 100000, strength_kNm: 100{keys}}}"));
        folder.checked()
    };
    let unknown = with_bases("");
    let (frame, story) = (&unknown["frame"], &unknown["energy"][0]["stories"][0]);
    assert_eq!([&frame["verdict"], &unknown["energy"][0]["verdict"]], ["incomplete", "incomplete"]);
    assert_eq!(story["gaps"], json!(["base_capacity_unknown"]));
    assert_eq!(notice(&unknown["not_checked"], "frame-bases"), None);
    // The column is far stiffer and stronger than its base and its girder, so it turns almost as a rigid bar.
    let angle_rad = story["limit_drift_mm"].as_f64().unwrap() / 4000.0;
    assert_near(&frame["base_check"]["plastic_rotation_rad"], angle_rad - 100.0 / 100_000.0, 0.05);

    let too_little = with_bases(", capacity_rad: 0.01");
    assert_eq!([&too_little["verdict"], &too_little["frame"]["verdict"]], ["ng", "ng"]);
    assert_eq!(too_little["energy"][0]["stories"][0]["gaps"], json!(["base_turns_too_far"]));
    let enough = with_bases(", capacity_rad: 0.06");
    assert_eq!([&enough["frame"]["verdict"], &enough["energy"][0]["verdict"]], ["ok", "ok"]);
}

#[test]
fn a_fixed_base_is_not_checked_and_gives_its_moment() {
    let result = portal().checked();
    assert_eq!([&result["verdict"], &result["frame"]["verdict"]], [&json!("ok"), &Value::Null]);
    let moment_knm = result["frame"]["base_check"]["moment_kNm"].as_f64().unwrap();
    // Zp = 4,386 cm³ with the rounded corners, so Mp = 1,294 kN·m; a column that barely yields hardens little.
    assert!((900.0..1450.0).contains(&moment_knm), "{moment_knm}");
    assert!(notice(&result["not_checked"], "frame-bases").unwrap().contains(&format!("{} kN·m", moment_knm.ceil())));
}

#[test]
fn a_thin_panel_is_a_warning_and_a_thinner_one_no_pass() {
    let with_plate = |plate_mm: f64| {
        let folder = portal();
        folder.edit("bases: fixed", &format!("bases: fixed\n  panel_thickness_mm: {{□-400x400x22: {plate_mm}}}"));
        folder.checked()
    };
    // The girder brings about 1.06 × 302 kN·m, less half the column's 350 kN over 0.4 m: 250 kN·m.
    // A plate of t mm bears 2 × 0.4 × 0.39 × t × 295/√3 = 53·t kN·m.
    let (thin, thinner) = (with_plate(4.0), with_plate(2.5));
    assert_near(&thin["frame"]["envelope"][0]["panel_ratio"], 250.0 / 212.0, 0.12);
    assert!(notice(&thin["warnings"], "panel-yields").is_some());
    assert_eq!([&thin["verdict"], &thinner["verdict"]], ["ok", "incomplete"]);
    assert_eq!(notice(&portal().checked()["warnings"], "panel-yields"), None);
}

#[test]
fn braces_on_one_side_make_a_frame_eccentric() {
    let folder = portal();
    let brace = "{name: V, bays: [X1/Y1-X2/Y1], shape: diagonal, section: H-200x200x8x12x13, steel: SN400B}";
    folder.edit("bases: fixed", &format!("bases: fixed\n  braces: [{brace}]"));
    let (printed, result) = (folder.check_without_pdf().stdout, folder.checked());
    assert!(notice(&result["warnings"], "large-eccentricity/X").is_some());
    assert_eq!(notice(&result["warnings"], "large-eccentricity/Y"), None);
    assert!(printed.contains("cumulative_ductility_limit: <") && !printed.contains("short_stories"), "{printed}");
}

#[test]
fn a_girder_under_a_standing_column_is_not_checked() {
    let folder = soft_story();
    folder.edit("  girders:", "  - {stories: [1F], at: [X2/Y2], section: none}\n  girders:");
    let result = folder.checked();
    assert!(notice(&result["not_checked"], "standing-column").unwrap().contains("2F Y2 X1-X3"));
}

#[test]
fn tables_beside_a_frame_carry_the_verdict_and_are_compared() {
    let alone = portal().checked();
    let frame_kn_m = alone["energy"][0]["stories"][0]["frame_stiffness_kN_m"].as_f64().unwrap();
    let with_stiffness = |factor: f64| {
        let folder = portal();
        let yield_mm = 1000.0 * 800.0 / (factor * frame_kn_m);
        let rows = format!("step,story,drift (mm),shear (kN)\n1,1F,{yield_mm},800\n2,1F,60,1150\n");
        folder.write("stories.csv", rows).append("pushovers:\n  X+: {stories: stories.csv, mechanism: overall}\n");
        folder.edit("  bases: fixed", "  bases: fixed\n  beams: {connection: no_scallop, weld: field}");
        folder.edit("\nbeams: {connection: no_scallop, weld: field}", "");
        folder.checked()
    };
    let (near, far) = (with_stiffness(1.14), with_stiffness(1.44));
    assert_eq!([&far["frame"]["carries_energy_check"], &alone["frame"]["carries_energy_check"]], [false, true]);
    assert_eq!(far["energy"].as_array().unwrap().len(), 1);
    let comparison = &far["frame"]["comparisons"][0];
    assert_near(&comparison["period_s"]["ratio"], 1.0 / 1.2, 1e-6);
    assert_near(&comparison["stories"][0]["shear_kN"]["tables"], 1150.0, 1e-9);
    assert!(notice(&far["warnings"], "frame-differs/X+").unwrap().contains("the period; the stiffness of 1F"));
    assert!(notice(&near["warnings"], "frame-differs/X+").is_none_or(|words| !words.contains("stiffness")));
}
