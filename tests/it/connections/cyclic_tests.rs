//! Cyclic tests, and their fatigue constant in the beams.
//!
//! By hand, in units of θy and My: the specimen yields along M = ±0.97 + 0.03·θ. The positive skeleton is its
//! one-way curve up to θ = 4. The negative one yields at 0.97, and goes on for 4. Plastic rotation is 0.97 of
//! the 1 + 3 + 5 travelled at a mean moment of 1.015, and of the 2 + 4 + 6 travelled at −1.

use serde_json::{Value, json};

use crate::support::details::{TURNS, YIELD_POINT, bilinear, csv, moment_table, noise, notice, number, project};
use crate::support::two_stories::{Editing, two_stories};
use crate::support::{Folder, assert_near, data_folder};

const SPECIMEN: &str = "table: t.csv, yield_strength_MPa: 338";
const UNIT_ENERGY: f64 = YIELD_POINT.0 * YIELD_POINT.1;
const PLASTIC_ENERGIES: [f64; 2] = [0.97 * 9.0 * 1.015, 0.97 * 12.0];
const MEAN_YIELD: f64 = (1.0 + 0.97) / 2.0;
/// Half cycles of amplitude 1, 2, 2.5, 3, 3.5, 4 and 0.5.
const CUBES: f64 = (1.0 + 8.0 + 15.625 + 27.0 + 42.875 + 64.0 + 0.125) / 2.0;

fn specimen(keys: &str, table: &str) -> Folder {
    let folder = project(&format!("connections:\n  c:\n    cyclic_tests:\n      s: {{{keys}}}"));
    folder.write("t.csv", table);
    folder
}

fn evaluated(folder: &Folder) -> Value {
    folder.checked()["connections"][0]["cyclic_tests"][0].take()
}

#[track_caller]
fn assert_is_the_bilinear(test: &Value, tolerance: f64) {
    let (rotation, moment) = YIELD_POINT;
    assert_near(&test["stiffness_kNm_rad"], moment / rotation, tolerance);
    assert_near(&test["fatigue_constant"], CUBES.cbrt() / MEAN_YIELD, tolerance);
    assert_eq!(test["failed"], false);
    for (side, (strength, length)) in [(1.0, 4.0), (0.97, 4.97)].into_iter().enumerate() {
        let on_skeleton = 0.97 * (length - strength) * (strength + 1.09) / 2.0;
        for (key, value) in [
            ("general_yield_kNm", strength * moment),
            ("strength_rise", 1.09 / MEAN_YIELD),
            ("plastic_energy_kNm", PLASTIC_ENERGIES[side] * UNIT_ENERGY),
            ("equivalent_ductility", PLASTIC_ENERGIES[side] / MEAN_YIELD.powi(2)),
        ] {
            assert_near(&test["directions"][side][key], value, tolerance);
        }
        // On a slope of 3 %, an error in a moment is a far larger one in the rotation.
        for (key, value) in [
            ("skeleton_rotation_rad", length * rotation),
            ("skeleton_ductility", length / MEAN_YIELD - 1.0),
            ("skeleton_energy_kNm", on_skeleton * UNIT_ENERGY),
        ] {
            assert_near(&test["directions"][side][key], value, 8.0 * tolerance);
        }
    }
}

/// Every corner is a row, so only rounding may differ.
#[test]
fn a_bilinear_history_gives_back_its_skeleton_and_energy() {
    let test = evaluated(&specimen(SPECIMEN, &moment_table(bilinear(&TURNS))));
    assert_is_the_bilinear(&test, 1e-9);
    for (side, strength) in [1.0, 0.97].into_iter().enumerate() {
        let points = test["directions"][side]["skeleton"].as_array().unwrap();
        assert!(points.len() > 20);
        for point in points {
            let ductility = number(&point["rotation_rad"]) / YIELD_POINT.0;
            let moment = ductility.min(strength + 0.03 * (ductility - strength));
            assert!((number(&point["moment_kNm"]) - moment * YIELD_POINT.1).abs() < 1e-6, "{point}");
        }
    }
}

/// The noise is ±0.2 % of My and ±0.5 % of θy. The stiffness rests on seven rows, and may be 1 % off; Eη has
/// it once and My twice.
#[test]
fn noise_a_gauge_s_offset_and_a_preload_change_little() {
    for seed in 0..5 {
        let mut noise = noise(seed);
        let measured = |(rotation, moment): (f64, f64)| (rotation + 0.003 + 4e-5 * noise(), moment + 3.2 * noise());
        let table = moment_table(bilinear(&TURNS).into_iter().skip(2).map(measured));
        assert_is_the_bilinear(&evaluated(&specimen(SPECIMEN, &table)), 0.02);
    }
}

#[test]
fn forces_and_displacements_give_the_same_with_a_warning() {
    let rows = bilinear(&TURNS).into_iter().map(|(rotation, moment)| (rotation * 2500.0, -moment / 2.5));
    let folder = specimen(&format!("{SPECIMEN}, length_m: 2.5"), &csv("displacement (mm),force (kN)", rows));
    assert_is_the_bilinear(&evaluated(&folder), 1e-9);
    assert!(notice(&folder.checked()["warnings"], "test-drift/c/s").unwrap().contains("C is overstated"));
    folder.edit(", length_m: 2.5", "").check_without_pdf().assert_refused(&["lever arm", "length_m"]);
}

/// On μ = (338/σy)·C·Nf^(−1/3), Miner's sum over the half cycles is 1.
#[test]
fn the_fatigue_constant_makes_the_damage_one() {
    let keys = "table: t.csv, yield_strength_MPa: 400, yield_rotation_rad: 0.008";
    let test = evaluated(&specimen(keys, &moment_table(bilinear(&TURNS))));
    let life = |amplitude: f64| (338.0 / 400.0 * number(&test["fatigue_constant"]) / amplitude).powi(3);
    let damage: f64 = [1.0, 2.0, 2.5, 3.0, 3.5, 4.0, 0.5].into_iter().map(|amplitude| 0.5 / life(amplitude)).sum();
    assert!((damage - 1.0).abs() < 1e-9, "{damage}");
}

#[test]
fn cycles_after_a_fracture_do_not_count() {
    let sound = bilinear(&[2.0, -2.0, 3.0, -3.0, 2.5]);
    let whole = bilinear(&[2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 6.0, -6.0]);
    let broken = whole.iter().enumerate().map(|(row, at)| (at.0, if row < sound.len() { at.1 } else { 0.3 * at.1 }));
    let folder = specimen(&format!("{SPECIMEN}, yield_rotation_rad: 0.008"), &moment_table(broken));
    let test = evaluated(&folder);
    assert_eq!([&test["failed"], &test["rows_counted"]], [&json!(true), &json!(sound.len())]);
    assert_near(&test["cubed_amplitudes"], (1.0 + 8.0 + 15.625 + 27.0 + 2.75f64.powi(3)) / 2.0, 1e-9);

    let result = folder.edit("table:", "fracture_row: 900, table:").checked();
    assert!(notice(&result["warnings"], "fracture-row/c/s").unwrap().contains("overstate C"));
}

/// Row 480 is a turn, and row 470 on the way to it.
#[test]
fn a_spike_of_the_gauge_is_not_counted_as_a_cycle() {
    for (row, spike) in [(470, 0.05), (470, -0.05), (480, 0.05)] {
        let mut rows = bilinear(&TURNS);
        rows[row].0 += spike;
        specimen(SPECIMEN, &moment_table(rows)).check_without_pdf().assert_refused(&["jumped back", "spike"]);
    }
}

#[test]
fn histories_that_show_nothing_are_refused() {
    let in_percent = bilinear(&TURNS).into_iter().map(|(rotation, moment)| (100.0 * rotation, moment));
    for (keys, table, part) in [
        (SPECIMEN, moment_table(bilinear(&[0.9, -0.9, 0.0])), "does not yield"),
        (SPECIMEN, moment_table(bilinear(&TURNS).into_iter().skip(30)), "no elastic start"),
        (SPECIMEN, moment_table([(0.0, 0.0); 5]), "no elastic start"),
        (SPECIMEN, moment_table(in_percent), "beyond ±0.5"),
        (SPECIMEN, csv("rotation (rad),time (s)", bilinear(&TURNS)), "no `moment` or `force`"),
        ("table: t.csv", moment_table(bilinear(&TURNS)), "yield_strength_MPa"),
        (&format!("{SPECIMEN}, fracture_row: 9000"), moment_table(bilinear(&TURNS)), "only 661 rows"),
    ] {
        specimen(keys, &table).check_without_pdf().assert_refused(&[part]);
    }
}

/// The two-story building, whose μb is its C, with `tests` specimens of the connection `mine`.
fn with_own_connection(tests: usize, more: &str) -> Folder {
    let folder = two_stories();
    folder
        .edit("connection: scallop", "connection: mine")
        .append(&format!("connections:\n  mine:\n    {more}\n    cyclic_tests:"));
    // A stronger steel gives a larger C, so the first specimen governs.
    for test in 0..tests {
        folder.append(&format!(
            "      s{test}: {{table: t.csv, yield_strength_MPa: {}, yield_rotation_rad: 0.008}}",
            338 + test
        ));
    }
    folder.write("t.csv", moment_table(bilinear(&TURNS)));
    folder
}

#[test]
fn beams_take_the_tested_constant_less_its_margins_and_the_report_flags_it() {
    for (tests, margin) in [(1, 0.64), (2, 0.64), (3, 0.8)] {
        let folder = with_own_connection(tests, "");
        let result = folder.checked();
        assert_near(&result["energy"][0]["stories"][0]["limit_ductility"], margin * CUBES.cbrt(), 1e-9);
        assert!(notice(&result["warnings"], "own-connection/mine").unwrap().contains(&format!("tests: {tests}")));
        folder.run("check . --no-pdf --keep-source --lang en");
        assert!(folder.read("out/report-source/report.typ").contains(r#"[#"mine" #flag(t[own]"#));
    }
}

#[test]
fn a_stated_constant_is_held_against_the_tests() {
    // 0.64 × 4.296 = 2.750.
    for (stated, verdict) in [(2.7, "ok"), (2.8, "ng")] {
        let result = with_own_connection(1, &format!("fatigue_constant: {stated}")).checked();
        assert_near(&result["energy"][0]["stories"][0]["limit_ductility"], stated, 1e-9);
        assert_eq!([&result["connections"][0]["verdict"], &result["verdict"]], [verdict; 2]);
        let warning = notice(&result["warnings"], "own-connection/mine").unwrap();
        assert_eq!(warning.contains("tests support only 2.749"), verdict == "ng", "{warning}");
    }
    project("connections: {scallop: {fatigue_constant: 9}}")
        .check_without_pdf()
        .assert_refused(&["standard connection"]);
}

#[test]
fn a_sweep_flags_an_own_connection_that_only_it_uses() {
    let folder = two_stories();
    folder.append("connections: {mine: {fatigue_constant: 9}}\nsweep: {connection: [scallop, mine]}");
    assert!(notice(&folder.checked()["warnings"], "own-connection/mine").is_none());
    let run = folder.run("sweep . --no-pdf --lang en");
    assert!(run.stdout.contains("own connection mine") && run.stdout.contains("above the 8"), "{run:#?}");
}

/// Specimen UT04 of Shin (2017), University of Texas at Austin. The lever arm is nominal: it scales every moment alike.
#[test]
#[ignore = "needs the UT04 tables in TSURIAI_DATA"]
fn a_real_test_gives_the_energy_of_plain_integration() {
    const ARM_M: f64 = 4.0;
    const KN_PER_KIP: f64 = 4.448_221_615_260_5;
    let Some(data) = data_folder() else { return };
    let table = "table: [{file: force.txt, header_rows: [], columns: {force: {column: 1, unit: kips}}}, \
        {file: drift.txt, header_rows: [], columns: {drift angle: {column: 1, unit: rad}}}]";
    let folder = specimen(&format!("{table}, length_m: {ARM_M}, yield_strength_MPa: 345"), "");
    let [forces, drifts] = ["force", "drift"].map(|name| {
        let text = std::fs::read_to_string(data.join(format!("tables/ut04_{name}.txt"))).unwrap();
        folder.write(&format!("{name}.txt"), &text);
        text.lines().map(|line| line.trim().parse().unwrap()).collect::<Vec<f64>>()
    });
    let moments: Vec<f64> = forces.iter().map(|force| force * KN_PER_KIP * ARM_M).collect();
    let integral = |rows: usize| -> f64 {
        (1..rows).map(|row| (moments[row - 1] + moments[row]) / 2.0 * (drifts[row] - drifts[row - 1])).sum()
    };
    let test = evaluated(&folder);
    // The same sum in another order.
    assert_near(&test["total_energy_kNm"], integral(moments.len()), 1e-9);
    // Wp lacks only the elastic energy at the last row that counts, which is under 2 % of it.
    assert_near(&test["plastic_energy_kNm"], integral(number(&test["rows_counted"]) as usize), 0.02);

    // Each skeleton reaches the measured peak, yields below it, and never falls far.
    for (direction, peak_kips) in test["directions"].as_array().unwrap().iter().zip([324.47, 330.03]) {
        let peak = peak_kips * KN_PER_KIP * ARM_M;
        assert_near(&direction["peak_moment_kNm"], peak, 1e-4);
        assert!((0.55..0.9).contains(&(number(&direction["general_yield_kNm"]) / peak)));
        let points = direction["skeleton"].as_array().unwrap();
        assert!(
            points.windows(2).all(|pair| number(&pair[1]["moment_kNm"]) > number(&pair[0]["moment_kNm"]) - 0.05 * peak)
        );
    }
}
