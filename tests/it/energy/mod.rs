//! The energy check against hand calculations on the building of `two_stories`.

mod properties;
mod worked_example;

use serde_json::{Value, json};

use crate::support::two_stories::{Editing, ROWS, Row, two_stories, with_rows};
use crate::support::{Folder, assert_near};

/// The hand calculations keep six digits.
#[track_caller]
fn assert_values(entry: &Value, expected: &[(&str, f64)]) {
    expected.iter().for_each(|(key, value)| assert_near(&entry[key], *value, 1e-5));
}

fn case(folder: &Folder) -> Value {
    folder.checked()["energy"][0].take()
}

#[track_caller]
fn assert_open(case: &Value, story: usize, gaps: &[&str], remedy: &str) {
    assert_eq!((&case["verdict"], &case["stories"][story]["gaps"]), (&json!("incomplete"), &json!(gaps)));
    assert!(case["advice"].to_string().contains(remedy), "{}", case["advice"]);
}

/// The pushover stops at 20 mm, half way to the limit.
fn short() -> Folder {
    with_rows(&[ROWS[0], ROWS[1], [[20.0, 1000.0, 2.0], [20.0, 700.0, 2.0]]])
}

fn varied(change: impl Fn(usize, &mut Row)) -> Folder {
    let mut rows = ROWS;
    rows.iter_mut().enumerate().for_each(|(index, row)| change(index, row));
    with_rows(&rows)
}

#[test]
fn every_step_by_hand() {
    let case = case(&two_stories());
    // ω⁴ − 2400·ω² + 700000 = 0. We = (1000 + 700) × 0.01 / 2. Es = 200 × 1² / 2 − We.
    assert_values(&case, &[("period_s", 0.340870), ("we_kNm", 8.5), ("es_kNm", 91.5)]);
    // A2 = 1 + (√2 − 0.5) × 0.48/1.72; s2 = 0.25·A2²/0.7; p2 = 0.7/(0.5·A2); share1 = 1/(1 + s2/p2⁴).
    assert_values(
        &case["stories"][1],
        &[("ai", 1.255129), ("si", 0.562625), ("pi", 1.115423), ("available_kNm", 84.0)],
    );
    // Wp = 1000 × (0.04 − 0.01), four times.
    let first =
        [("limit_drift_mm", 40.0), ("frame_strength_kN", 1000.0), ("share", 0.733426), ("available_kNm", 120.0)];
    assert_values(&case["stories"][0], &first);
    // √((120/share1 + We)/100).
    assert_values(&case, &[("max_ratio", 0.559238), ("limit_scale", 1.311929)]);
    assert_eq!([&case["verdict"], &case["governing_story"], &case["governing_end"]], ["ok", "1F", "G1"]);
}

#[test]
fn a_long_earthquake_fails_it_and_the_advice_passes_it() {
    let folder = two_stories();
    // n2 = (5.2043/1.84)² = 8, so μb = 2, Wp = 10 and Es = 800 − 8.5.
    let long = case(folder.edit("{vs_m_s: 1.0}", "{vs_m_s: 1.0, ve_over_psv: 5.204306}"));
    assert_values(&long, &[("n2", 8.0), ("es_kNm", 791.5), ("max_ratio", 791.5 * 0.733426 / 320.0)]);
    assert_eq!(long["verdict"], "ng");
    // No scallop: μb = 2.8 and Wp = 18, still over (1.008). High performance: μb = 4 and Wp = 30, so 791.5 × 0.733426 / 960.
    let advice = long["advice"][0]["en"].as_str().unwrap();
    assert!(advice.contains("at every end, the largest ratio is 0.6047"), "{advice}");
    assert!(advice.contains("`connection: high_performance`"), "{advice}");
    assert_eq!(case(folder.edit("connection: scallop", "connection: high_performance"))["verdict"], "ok");
}

#[test]
fn the_code_velocity_is_the_largest_in_the_band() {
    let folder = two_stories();
    // 5 × T/2π × 1.6 × 1.5 × 0.9 at T = 1.2·Td, and at 1.4·Td with braces.
    assert_values(&case(folder.edit("{vs_m_s: 1.0}", "{}")), &[("vs_m_s", 0.703095)]);
    assert_values(&case(folder.append("    braced: true")), &[("vs_m_s", 0.703095 * 1.4 / 1.2)]);
}

#[test]
fn torsion_and_a_partial_mechanism_gather_the_energy() {
    let folder = two_stories();
    folder.edit("overall", "partial").append("    eccentricity: [0.25, 0]");
    // pt1 = 0.9: weights 0.9⁻⁸ = 2.323057 and 0.562625/1.115423⁸ = 0.234802.
    assert_values(&case(&folder)["stories"][0], &[("share", 0.908204)]);
}

#[test]
fn the_rare_earthquake_by_hand() {
    let folder = two_stories();
    assert!(folder.checked()["not_checked"].to_string().contains("rare-earthquake/X+"));
    // V = Td/2π × 2.16; W at step 1 = (500 + 350) × 0.005 / 2, and the drift is Ed/W of that step's.
    let rare = folder.append("    damage_limit_step: 1").checked()["rare"][0].take();
    assert_values(&rare, &[("required_kNm", 1.373176), ("available_kNm", 2.125), ("max_drift_rad", 8.07751e-4)]);
    assert_eq!(rare["verdict"], "ok");
    // The true angle is √(Ed/W) × 5/4000 = 0.001005: a limit in between must not pass.
    let verdict = |limit: &str| {
        folder.edit("earthquakes:", &format!("coefficients: {{rare_drift_limit_rad: {limit}}}\nearthquakes:")).checked()
            ["rare"][0]["verdict"]
            .take()
    };
    assert_eq!(verdict("0.0009"), "incomplete");
    assert_eq!(folder.edit("0.0009", "0.0008").checked()["rare"][0]["verdict"], "ng");
}

#[test]
fn a_damage_limit_after_the_first_yield_does_not_pass() {
    assert_eq!(two_stories().append("    damage_limit_step: 3").checked()["rare"][0]["verdict"], "incomplete");
}

#[test]
fn a_falling_branch_ends_at_nine_tenths_of_the_peak() {
    let folder = varied(|index, row| row[0][1] = [500.0, 1000.0, 800.0, 500.0][index]);
    // 900 kN at 25 mm: A = 5 + 0.015 × 950; Wp = A − 900²/200000; Qfu = 10⁵ × (0.025 − √0.00024).
    let story = case(&folder)["stories"][0].take();
    assert_values(&story, &[("limit_drift_mm", 25.0), ("available_kNm", 60.8), ("frame_strength_kN", 950.807)]);
    assert_eq!([&story["limit"], &story["verdict"]], ["falling_branch", "ng"]);
}

#[test]
fn gravity_steps_and_the_sign_of_the_push_change_nothing() {
    let gravity = [[[0.1, 0.0, 0.0], [0.2, 0.0, 0.0]], [[0.3, 0.2, 0.0], [0.4, 0.1, 0.0]]];
    let pushed = ROWS.map(|[a, b]| [[0.3 - a[0], 0.2 - a[1], -a[2]], [0.4 - b[0], 0.1 - b[1], -b[2]]]);
    assert_values(&case(&with_rows(&[&gravity[..], &pushed].concat())), &[("max_ratio", 0.559238), ("we_kNm", 8.5)]);
}

#[test]
fn a_short_pushover_and_its_two_remedies() {
    let open = case(&short());
    assert_open(&open, 0, &["limit_not_reached"], "limit: estimate");
    assert_values(&open["stories"][0], &[("available_kNm", 40.0)]);

    let given = short();
    assert_values(
        &case(given.append("    short_stories: {1F: {limit_drift_mm: 40}}")),
        &[("max_ratio", 24.3915 / 28.0)],
    );
    assert_values(&case(&given)["stories"][0], &[("available_kNm", 120.0)]);
    // n2 = 1.6³ shortens it to 25 mm; the table's own ends would last to 25 mm too.
    assert_values(
        &case(given.edit("vs_m_s: 1.0", "vs_m_s: 1.0, n2: 4.096"))["stories"][0],
        &[("limit_drift_mm", 25.0)],
    );

    // μs·√(0.08(μs − 1) + 1) = 4 at μs = 3.63514, on a yield drift of 10 mm.
    let estimated = case(short().append("    short_stories: {1F: {limit: estimate}}"));
    assert_values(&estimated["stories"][0], &[("limit_drift_mm", 36.3514), ("available_kNm", 105.4056)]);
    assert_eq!(estimated["verdict"], "ok");
}

#[test]
fn a_remedy_is_ignored_where_the_table_reaches_the_limit() {
    assert_values(
        &case(two_stories().append("    short_stories: {1F: {limit_drift_mm: 70}}")),
        &[("max_ratio", 0.559238)],
    );
}

#[test]
fn a_story_that_has_not_yielded_needs_its_strength_and_a_partial_mechanism() {
    let folder = varied(|index, row| row[1] = if index == 0 { [3.0, 350.0, 0.25] } else { [6.0, 700.0, 0.5] });
    folder.edit("overall", "partial").append("    short_stories: {2F: {limit_drift_mm: 42}}");
    assert_open(&case(&folder), 1, &["strength_unknown"], "frame_strength_kN");
    // Along Kf to 1400 kN at 12 mm, then level: Wp = 1400 × 0.030.
    let given = case(folder.edit("limit_drift_mm: 42", "limit_drift_mm: 42, frame_strength_kN: 1400"));
    assert_values(&given["stories"][1], &[("frame_strength_kN", 1400.0), ("available_kNm", 168.0)]);
    assert_eq!(given["verdict"], "ok");
    assert_open(&case(folder.edit("partial", "overall")), 1, &["not_overall"], "mechanism: partial");
}

#[test]
fn a_story_that_yields_outside_its_beams_needs_the_buckling_limit() {
    let folder = varied(|_, row| row[0][2] = row[0][2].min(1.1));
    assert_open(&case(&folder), 0, &["yields_outside_beams"], "cumulative_ductility_limit");
    // 2·η·Qfu·δfu = 20·η, against 67.1 required.
    let enough = case(folder.edit("name: 1F,", "name: 1F, cumulative_ductility_limit: 5,"));
    assert_values(&enough["stories"][0], &[("available_kNm", 100.0)]);
    assert_eq!(enough["verdict"], "ok");
    assert_eq!(case(folder.edit("limit: 5", "limit: 3"))["verdict"], "ng");
}

#[test]
fn without_a_beam_end_table_the_user_must_state_the_limit() {
    let folder = two_stories();
    assert_open(&case(folder.edit("    beam_ends: ends.csv\n", "")), 0, &["limit_unknown"], "yield_drift_mm");
    // The table runs to 80 mm, but nothing shows that the ends last that far.
    let stated =
        case(folder.append("    short_stories: {1F: {limit: estimate, yield_drift_mm: 10}, 2F: {limit_drift_mm: 40}}"));
    assert_values(&stated["stories"][0], &[("limit_drift_mm", 36.3514), ("available_kNm", 105.4056)]);
    assert_values(&stated["stories"][1], &[("available_kNm", 84.0)]);
    assert_eq!(stated["verdict"], "ok");
    folder.edit(", yield_drift_mm: 10", "").check_without_pdf().assert_refused(&["yield_drift_mm"]);
}

#[test]
fn a_story_with_no_energy_available_has_no_ratio_and_does_not_pass() {
    let case = case(&with_rows(&ROWS[..2]));
    assert_eq!((&case["max_ratio"], &case["verdict"]), (&Value::Null, &json!("incomplete")));
}

#[test]
fn dampers_by_hand() {
    let folder = two_stories();
    // Both stories get dampers of half their frame's strength, which yield at 5 mm.
    let rows = ROWS.iter().zip(1..).map(|([a, b], step)| {
        format!("{step},1F,{},{},500\n{step},2F,{},{},350\n", a[0], a[1] + 500.0, b[0], b[1] + 350.0)
    });
    folder.write(
        "stories.csv",
        "step,story,drift (mm),shear (kN),damper shear (kN)\n".to_owned() + &rows.collect::<String>(),
    );
    assert_open(&case(&folder), 0, &["damper_capacity_unknown"], "damper_capacity_kNm");
    // We = 8.5 + 850 × 0.005 × (0.5 + 2 × 5). The dampers take a third of Esi, and 2 × 20 × 0.005 × 500.
    let with_capacity = case(folder.append("    damper_capacity_kNm: {1F: 112, 2F: 100}"));
    assert_values(&with_capacity, &[("we_kNm", 53.125)]);
    assert_values(
        &with_capacity["stories"][0],
        &[("damper_strength_kN", 500.0), ("damper_required_kNm", 46.875 * 0.733426 / 3.0 + 100.0)],
    );
    assert_eq!(with_capacity["verdict"], "ok");
    assert_eq!(case(folder.edit("1F: 112", "1F: 111"))["verdict"], "ng");
}

#[test]
fn an_overridden_constant_is_used_and_flagged() {
    // n1 = 16 gives Nes = 8 and μb = 2.
    let result = two_stories().append("coefficients: {n1: 16}").checked();
    assert_values(&result["energy"][0]["stories"][0], &[("limit_ductility", 2.0)]);
    assert_eq!(
        (&result["warnings"][0]["id"], &result["coefficients"][0]["overridden"]),
        (&json!("overridden/n1"), &json!(true))
    );
}

#[test]
fn a_record_that_is_its_own_reference_has_n2_of_one() {
    let folder = two_stories();
    let sine: String = (0..2000).map(|index| format!("{}\n", (f64::from(index) * 0.17).sin() * 20.0)).collect();
    let record = "{file: sine.txt, unit: gal, dt_s: 0.01}";
    folder.write("sine.txt", sine).edit("{vs_m_s: 1.0}", &format!("{{record: {record}}}"));
    assert!(case(&folder)["n2"].as_f64().unwrap() > 2.0);
    assert_values(&case(folder.append(&format!("reference_records: [{record}]"))), &[("n2", 1.0)]);
}

#[test]
fn the_nine_story_case_passes_and_fails_as_in_the_lecture() {
    let folder = Folder::new();
    for file in std::fs::read_dir("cases/nine-story").unwrap().map(Result::unwrap).filter(|file| file.path().is_file())
    {
        std::fs::copy(file.path(), folder.path(file.file_name().to_str().unwrap())).unwrap();
    }
    assert_eq!(folder.checked()["verdict"], "ok");
    let result = folder.write("project.yaml", folder.read("project.yaml").replace("no_scallop", "scallop")).checked();
    let verdicts: Vec<&Value> = result["energy"].as_array().unwrap().iter().map(|case| &case["verdict"]).collect();
    assert_eq!(verdicts, ["ok", "ok", "ng", "ok", "ok", "ng"]);
}
