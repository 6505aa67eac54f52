//! Rocking walls, against Takeuchi et al., "New generation energy dissipation structural system using
//! super-elastic member", part 18.

use std::f64::consts::{PI, TAU};

use serde_json::{Value, json};

use crate::support::details::{WALL, notice, number, project};
use crate::support::two_stories::Editing;
use crate::support::{Folder, assert_near};

fn building(heights_m: &[f64], weight_kn: f64, wall: &str) -> Folder {
    let floor = weight_kn / heights_m.len() as f64;
    let story = |(height, story)| format!("  - {{name: {story}F, height_m: {height}, weight_kN: {floor}}}\n");
    let stories: String = heights_m.iter().zip(1..).map(story).collect();
    project(&format!("site: {{zone_factor: 1.0, ground_type: 2}}\nstories:\n{stories}rocking_wall: {{{wall}}}"))
}

fn like_the_paper_s(stories: usize, weight_kn: f64, wall: &str) -> Folder {
    building(&[vec![5.0], vec![4.0; stories - 1]].concat(), weight_kn, wall)
}

/// Floors of 100 t at 4 and 8 m: Meq = 180 t, Heq = 20/3 m, and β1·u1 = 0.6 and 1.2.
fn two_floors(wall: &str) -> Folder {
    building(&[4.0, 4.0], 2.0 * 980.665, wall)
}

fn sized(folder: &Folder) -> Value {
    folder.checked()["rocking_wall"].take()
}

/// Table 4. The paper gives only each building's whole weight; equal floors leave the periods within 1.5 %.
/// It prints the damping in whole percents.
#[test]
fn the_three_buildings_have_the_paper_s_period_and_damping() {
    for (stories, weight, period, percent) in
        [(5, 48_563.0, 1.73, 54.0), (10, 97_199.0, 2.35, 34.0), (15, 146_358.0, 2.87, 25.0)]
    {
        let result = like_the_paper_s(stories, weight, WALL).checked();
        assert_near(&result["rocking_wall"]["period_s"], period, 0.015);
        assert_eq!((100.0 * number(&result["rocking_wall"]["required_damping"])).round(), percent);
        assert_eq!(result["warnings"], json!([]));
    }
}

/// Table 7 has the strength of a chosen section, which should cover the need. The 10-story building's is
/// chosen closely; equal floors move it by under 1 %. The spacings are the paper's spans.
#[test]
fn the_paper_s_dampers_cover_what_its_buildings_need() {
    for (stories, weight, spacing, chosen, least_share) in
        [(5, 48_563.0, 6, 702.0, 0.8), (10, 97_199.0, 8, 456.0, 0.99), (15, 146_358.0, 8, 456.0, 0.97)]
    {
        let layout = format!("spacing_m: {spacing}, dampers: {}", 8 * stories);
        let wall = sized(&like_the_paper_s(stories, weight, &WALL.replace("spacing_m: 8, dampers: 80", &layout)));
        let share = number(&wall["damper_strength_kN"]) / chosen;
        assert!((least_share..1.01).contains(&share), "{stories} stories: {share}");
    }
}

/// Only rounding may differ.
#[test]
fn two_floors_are_sized_as_by_hand() {
    let wall = sized(&two_floors(&format!("{}, allowable_shear_MPa: 1.5", WALL.replace("200", "800"))));
    // T = 0.574 s is on the plateau, where Sa = 5 × 1.6 × 1.5 = 12 m/s². So Fh = 2/3, and h = 0.175.
    let (height, members) = (20.0 / 3.0, 180.0 * 8.0);
    let (stiffness, dampers) = (members / (0.01 * height) / 2.0, 0.125 / (0.8 * 2.0 / PI * 0.9) * members);
    for (key, value) in [
        ("period_s", TAU * f64::sqrt(0.01 * height / 8.0)),
        ("required_damping", 0.175),
        ("wall_stiffness_kN_m", stiffness),
        // Four members, each 3 m from its wall's pin, resist the moment of a set.
        ("member_stiffness_kN_m", stiffness * height * height / (4.0 * 3.0 * 3.0)),
        ("damper_shear_kN", dampers),
        ("damper_strength_kN", dampers * height / 8.0 / 80.0),
    ] {
        assert_near(&wall[key], value, 1e-9);
    }
    // The design period is 0.24 s. The second mode has 1 − β1·u1 = 0.4 and −0.2, under 4.8 m/s².
    let ai = 1.0 + (0.5f64.powf(-0.5) - 0.5) * 0.48 / 1.72;
    for (story, share) in [1.0, 0.5 * ai].into_iter().enumerate() {
        let shear = share * (members + dampers) + 20.0 * 4.8;
        assert_near(&wall["stories"][story]["shear_kN"], shear, 1e-9);
        assert_near(&wall["stories"][story]["thickness_mm"], shear * 1000.0 / (1.5 * 4.0 * 6000.0), 1e-9);
    }
}

/// The shape (3, −1) has β2·u2 = 0.6 and −0.2, at any scale.
#[test]
fn a_given_second_mode_and_ground_acceleration_are_used() {
    let wall = sized(&two_floors(&format!("{WALL}, second_mode: [-6, 2], ground_acceleration_gal: 300")));
    assert_near(&wall["stories"][0]["second_mode_shear_kN"], (60.0 - 20.0) * 3.0, 1e-9);
    assert_near(&wall["stories"][1]["second_mode_shear_kN"], 20.0 * 3.0, 1e-9);
}

#[test]
fn a_wall_that_needs_no_damper_says_so() {
    let folder = two_floors(&WALL.replace("200", "1300"));
    let wall = sized(&folder);
    assert_eq!([&wall["needs_dampers"], &wall["damper_strength_kN"]], [&json!(false), &json!(0.0)]);
    assert!(folder.run("check . --no-pdf --keep-source --lang en").stdout.contains("none needed"));
    assert!(folder.read("out/report-source/report.typ").contains("No damper is needed"));
}

#[test]
fn targets_beyond_the_paper_s_are_warned_of() {
    for (stories, wall, id, range) in [
        (5, WALL.replace("200", "150"), "rocking-wall/damping", "0.05 to 0.54"),
        (10, WALL.replace("0.01", "0.02"), "rocking-wall/drift", "1/50 is beyond the 1/100"),
        (10, WALL.replace("spacing_m: 8", "spacing_m: 5"), "rocking-wall/spacing", "at least `width_m`"),
        (16, WALL.into(), "rocking-wall/stories", "beyond the 15"),
    ] {
        let result = like_the_paper_s(stories, 1e5, &wall).checked();
        assert!(notice(&result["warnings"], id).unwrap().contains(range), "{id}");
    }
}

#[test]
fn impossible_walls_are_refused() {
    for (from, to, parts) in [
        ("0.01", "1", ["target_drift_rad", "at least 0.001 and at most 0.05"]),
        ("200", "2", ["target_acceleration_gal", "at least 20 and at most 3000"]),
        ("ductility: 10", "ductility: 1", ["damper_ductility", "above 1"]),
        ("width_m: 6", "width_m: 6000", ["is it in mm?", "from 0.3 to 100 m"]),
        ("sets: 2", "sets: 2, second_mode: [1, 2]", ["second_mode", "does not change sign"]),
        ("sets: 2", "sets: 2, second_mode: [1, -2, 1]", ["second_mode", "3 values for 2 stories"]),
    ] {
        two_floors(&WALL.replace(from, to)).check_without_pdf().assert_refused(&parts);
    }
    project(&format!("rocking_wall: {{{WALL}}}")).check_without_pdf().assert_refused(&["site", "stories"]);
}
