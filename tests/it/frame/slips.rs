//! Slips in a frame's keys that would turn a failure into a pass.

use super::commands::typed;
use crate::support::two_stories::Editing;

#[test]
fn a_slip_holds_the_verdict() {
    let damper = "  braces: [{name: D, bays: [X1/Y1-X2/Y1, X1/Y2-X2/Y2], shape: diagonal}]
  dampers: {D: {yield_force_kN: 100000, stiffness_kN_m: 50000}}\nbeams:";
    for (from, to, id) in [
        (
            "girders: [",
            "girders: [{stories: [2F], section: H-200x100x5.5x8x8, steel: SN400B}, ",
            "unused-key/frame.girders[1]",
        ),
        ("3.5, weight_kN: 350", "3.5, weight_kN: 35.7", "unusual-value/weight-per-floor-area/2F"),
        ("beams:", damper, "unusual-value/yield-force-over-stiffness/D"),
        (
            "bases: fixed",
            "bases: {stiffness_kNm_rad: 100000, strength_kNm: 300000, capacity_rad: 0.03}",
            "unusual-value/base-strength-over-stiffness/frame.bases",
        ),
        ("beams:", "  panel_thickness_mm: {1F X1/Y1: 250}\nbeams:", "unusual-value/panel-thickness/1F X1/Y1"),
    ] {
        let result = typed().edit(from, to).checked();
        let is_held = |warning: &serde_json::Value| warning["id"] == id && warning["needs_answer"] == true;
        assert!(result["warnings"].as_array().unwrap().iter().any(is_held), "{id}: {}", result["warnings"]);
        assert_ne!(result["verdict"], "ok");
    }
}

#[test]
fn the_narrower_name_wins_in_any_order() {
    let (end, section) =
        ("2F Y1 X1-X2 @X1: {connection: scallop}", "H-400x200x8x13x13: {connection: high_performance}");
    for entries in [[end, section], [section, end]] {
        let result =
            typed().edit("weld: field", &format!("weld: field, by_girder: {{{}}}", entries.join(", "))).checked();
        let groups = result["input"]["beams"][0]["groups"].as_array().unwrap();
        let scallops: Vec<_> =
            groups.iter().filter(|group| group["connection"] == "scallop").map(|group| &group["ends"]).collect();
        assert_eq!(scallops, [&serde_json::json!(["2F Y1 X1-X2 @X1"])]);
    }
}

#[test]
fn tables_do_not_hide_a_direction_in_which_the_frame_fails() {
    let folder = typed();
    folder.run("check . --no-pdf --pushovers");
    let file = |kind: &str| format!("out/pushovers/x-plus-{kind}.csv");
    let (stories, ends, beams) = (file("stories"), file("beam-ends"), file("beams"));
    folder.append(&format!("pushovers: {{mine: {{direction: X, stories: {stories}, beam_ends: {ends}, beams: {{table: {beams}}}, mechanism: overall}}}}"));
    folder.edit("standard: {}, long: {n2: 2.3}", "standard: {}");
    assert_eq!(folder.checked()["energy"][0]["verdict"], "ok");

    let weak = "steel: SN400B}, {direction: Y, section: H-250x125x6x9x8, steel: SN400B}]";
    let result = folder.edit("steel: SN400B}]", weak).edit("standard: {}", "standard: {scale: 1.3}").checked();
    let is_held =
        |warning: &serde_json::Value| warning["id"] == "frame-does-not-pass/Y+" && warning["needs_answer"] == true;
    assert!(result["warnings"].as_array().unwrap().iter().any(is_held), "{}", result["warnings"]);
    assert_ne!(result["verdict"], "ok");
}
