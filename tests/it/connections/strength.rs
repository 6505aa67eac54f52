//! The strength and toughness of a connection, against Matsumoto et al., "Fracture of beam-to-column
//! connections simulated by full-scale shaking table test and evaluation of deformation capacity".

use serde_json::{Value, json};

use crate::support::details::{TESTED_BEAM, charpy_table, notice, number, project};
use crate::support::two_stories::Editing;
use crate::support::{Folder, assert_near};

fn connection(keys: &str) -> Folder {
    project(&format!("connections:\n  c: {{{keys}}}"))
}

fn first(folder: &Folder) -> Value {
    folder.checked()["connections"][0].take()
}

fn with_charpy(table: &str, service: f64) -> Folder {
    let charpy = format!("charpy: {{table: t.csv, service_temperature_C: {service}}}");
    let folder = connection(&format!("{TESTED_BEAM}, required_deformation_capacity: 5, {charpy}"));
    folder.write("t.csv", table);
    folder
}

/// Table 5. It does not follow exactly from the plates and strengths that the paper prints: by hand they
/// give 1641 and 2350 kN·m at 60 °C, where it has no strength of the web. Hence 1 %.
#[test]
fn the_moments_are_the_paper_s() {
    let at_room_temperature = TESTED_BEAM.replace("378", "385").replace("577", "589");
    for (keys, plastic, ultimate) in [(TESTED_BEAM, 1629.0, 2338.0), (&at_room_temperature, 1665.0, 2380.0)] {
        let result = first(&connection(keys));
        assert_near(&result["plastic_moment_kNm"], plastic, 0.01);
        assert_near(&result["ultimate_moment_kNm"], ultimate, 0.01);
    }
}

/// Section 3.5. 11.4 holds to its last digit. 4.5 rests on a hardening of "about 6 %", and
/// 6.1 % would move it by more than the 1.5 % allowed here.
#[test]
fn the_deformation_capacities_are_the_paper_s() {
    assert_near(&first(&connection(TESTED_BEAM))["deformation_capacity"], 11.4, 0.05 / 11.4);
    let real_curve = format!("{TESTED_BEAM}, plastic_moment_kNm: 1730, hardening_ratio: 0.06");
    assert_near(&first(&connection(&real_curve))["deformation_capacity"], 4.5, 0.015);
}

/// Zpf = 3562.5 cm³, Zpw = 810 cm³, I = 968.375e6 mm⁴ and Aw = 7200 mm². Only rounding may differ.
#[test]
fn the_fracture_moment_and_stiffness_are_those_by_hand_however_the_section_is_typed() {
    let flexibility = 3000.0 / (3.0 * 205e3 * 968.375e6) + 1.0 / (79e3 * 7200.0 * 3000.0);
    for section in ["H-500x300x16x25", "H-500×300×16×25", "BH-500x300x16x25"] {
        let keys = TESTED_BEAM.replace("H-500x300x16x25", section) + ", web_efficiency: 0.8, length_m: 3";
        let result = first(&connection(&keys));
        assert_near(&result["fracture_moment_kNm"], 577.0 * 3.5625 + 0.8 * 364.0 * 0.81, 1e-12);
        assert_near(&result["stiffness_kNm_rad"], 1e-6 / flexibility, 1e-12);
    }
}

#[test]
fn the_capacity_is_held_against_what_is_required() {
    for (required, verdict) in [(11.4, "ok"), (11.41, "ng")] {
        let result = connection(&format!("{TESTED_BEAM}, required_deformation_capacity: {required}")).checked();
        assert_eq!(result["verdict"], verdict);
        assert!(notice(&result["not_checked"], "toughness/c").is_some());
    }
    // MB = 390 × 3.5625 + 147 = 1537 kN·m, below My.
    let result =
        connection(&format!("{}, required_deformation_capacity: 1", TESTED_BEAM.replace("577", "390"))).checked();
    assert_eq!([&result["verdict"], &result["connections"][0]["deformation_capacity"]], [&json!("ng"), &json!(0.0)]);
    assert!(notice(&result["warnings"], "fracture-before-yield/c").is_some());
}

#[test]
fn impossible_sections_and_steels_are_refused() {
    for (from, to, parts) in [
        ("577", "370", ["below the yield strength", "at least 378 MPa"]),
        ("378", "37.8", ["kN/cm²", "from 80 to 1200 MPa"]),
        ("x16x25", "x16", ["is no H section", "H-500x300x16x25"]),
        ("500x300", "0.5x0.3", ["no beam has the plates", "from 50 to 5000 mm"]),
        (", web_yield_MPa: 364", "", ["`web_yield_MPa` is missing", "N/mm²"]),
        ("364", "364, hardening_ratio: 3", ["hardening_ratio", "at least 0.005 and at most 0.5"]),
        ("364", "364, plastic_moment_kNm: 1730000", ["N·m?", "from 0.3 to 3"]),
    ] {
        connection(&TESTED_BEAM.replace(from, to)).check_without_pdf().assert_refused(&parts);
    }
    connection("").check_without_pdf().assert_refused(&["nothing to work out"]);
}

/// Noise of ±15 J on 45 points gives standard errors of about 3 J, 0.004 /°C and 1.3 °C; three of them are
/// allowed. Without noise, only the table's two decimals are left.
#[test]
fn a_charpy_fit_recovers_its_constants() {
    for (scatter, seed) in [(0.0, 0), (15.0, 1), (15.0, 2), (15.0, 3), (15.0, 4), (15.0, 5)] {
        let charpy = first(&with_charpy(&charpy_table(scatter, seed), 20.0))["charpy"].take();
        for (key, value, allowed) in [
            ("shelf_energy_J", 200.0, 9.0),
            ("energy_slope_per_C", 0.06, 0.012),
            ("energy_transition_C", -20.0, 4.0),
            ("fracture_slope_per_C", -0.08, 0.016),
            ("fracture_transition_C", -10.0, 4.0),
            ("normalised_temperature", 2.4, 0.6),
        ] {
            let allowed = if scatter > 0.0 { allowed } else { allowed / 1000.0 };
            assert!((number(&charpy[key]) - value).abs() <= allowed, "seed {seed}: {key} is {}", charpy[key]);
        }
    }
}

#[test]
fn below_the_transition_the_capacity_does_not_hold() {
    let table = charpy_table(0.0, 0);
    for (service, verdict, is_mostly_brittle) in [(0.0, "ok", false), (-19.9, "ok", true), (-20.1, "ng", true)] {
        let result = with_charpy(&table, service).checked();
        let check = &result["connections"][0];
        assert_eq!([&check["charpy"]["verdict"], &check["deformation_verdict"], &result["verdict"]], [verdict; 3]);
        assert_eq!(notice(&result["warnings"], "fracture-transition/c").is_some(), is_mostly_brittle);
    }
}

#[test]
fn charpy_tests_that_stop_short_of_the_shelf_are_no_pass() {
    let up_to_zero: String = charpy_table(0.0, 0).split_inclusive('\n').take(1 + 9 * 3).collect();
    let check = first(&with_charpy(&up_to_zero, 0.0));
    assert_eq!([&check["verdict"], &check["charpy"]["doubts"]], [&json!("incomplete"), &json!(["shelf_not_reached"])]);
}

#[test]
fn charpy_tables_that_cannot_be_fitted_are_refused() {
    for (rows, parts) in [
        ("-40,20\n-40,25\n0,100\n40,200", ["3 test temperatures are too few", "4 temperatures or more"]),
        ("-20,201\n0,198\n20,203\n40,200", ["no transition from -20 to 40 °C", "colder"]),
        ("233,20\n253,60\n273,150\n293,200", ["is it in K?", "from -200 to 250 °C"]),
        ("-40,-20\n-20,60\n0,150\n20,200", ["line 2", "from 0 to 800 J"]),
    ] {
        with_charpy(&format!("temperature (°C),energy (J)\n{rows}\n"), 0.0).check_without_pdf().assert_refused(&parts);
    }
}
