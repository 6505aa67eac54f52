//! A calculation without a limit has no verdict, and never reads as a pass.

use serde_json::{Value, json};

use crate::support::details::{TESTED_BEAM, WALL, charpy_table, notice, project};
use crate::support::two_stories::Editing;

const BUILDING: &str = "site: {zone_factor: 1.0, ground_type: 2}\nstories: [{name: 1F, height_m: 4, weight_kN: 1000}]";

#[test]
fn without_a_limit_nothing_prints_as_a_pass() {
    for (sections, id) in [
        ("column_bases: {b: {kind: fixed, max_drift_rad: 0.02, yield_drift_rad: 0.005}}".into(), "column-base/b"),
        (format!("connections: {{c: {{{TESTED_BEAM}}}}}"), "deformation-capacity/c"),
        ("connections: {c: {charpy: {table: t.csv}}}".into(), "toughness/c"),
        (format!("{BUILDING}\nrocking_wall: {{{WALL}}}"), "rocking-wall-design"),
    ] {
        let folder = project(&sections);
        let result = folder.write("t.csv", charpy_table(0.0, 0)).checked();
        assert_eq!(result["has_limits"], false);
        assert!(notice(&result["not_checked"], id).is_some(), "{id}");
        for entry in [&result["column_bases"][0], &result["connections"][0], &result["rocking_wall"]] {
            assert_eq!(entry["verdict"], Value::Null);
        }
        let printed = folder.run("check . --no-pdf --keep-source --lang en").stdout;
        assert!(printed.contains("nothing was held against a limit") && !printed.contains("OK"), "{printed}");
        assert!(!folder.read("out/report-source/report.typ").contains(r#"verdict("ok")"#), "{id}");
        let verified = folder.run("verify . out/result.json").stdout;
        assert!(verified.contains("The verdict is none"), "{verified}");
    }
}

#[test]
fn a_calculation_without_a_limit_leaves_the_overall_verdict_to_the_others() {
    for (capacity, verdict) in [(0.02, "ok"), (0.01, "ng")] {
        let base = format!("{{kind: fixed, max_drift_rad: 0.02, yield_drift_rad: 0.005, capacity_rad: {capacity}}}");
        let result = project(&format!("{BUILDING}\nrocking_wall: {{{WALL}}}\ncolumn_bases: {{b: {base}}}")).checked();
        assert_eq!([&result["verdict"], &result["has_limits"]], [&json!(verdict), &json!(true)]);
    }
}

#[test]
fn a_tough_steel_does_not_pass_a_capacity_that_was_held_against_nothing() {
    let folder =
        project(&format!("connections: {{c: {{{TESTED_BEAM}, charpy: {{table: t.csv, service_temperature_C: 0}}}}}}"));
    let result = folder.write("t.csv", charpy_table(0.0, 0)).checked();
    let check = &result["connections"][0];
    assert_eq!([&check["charpy"]["verdict"], &check["deformation_verdict"]], [&json!("ok"), &Value::Null]);
    assert!(notice(&result["not_checked"], "deformation-capacity/c").is_some());
}
