//! Warnings that hold the verdict, the designer's answers to them, and what is said to be assumed or unused.

use serde_json::Value;

use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};

fn ids<'a>(result: &'a Value, list: &str) -> Vec<&'a str> {
    result[list].as_array().unwrap().iter().map(|notice| notice["id"].as_str().unwrap()).collect()
}

fn passing() -> Folder {
    let folder = two_stories();
    assert_eq!(folder.edit("vs_m_s: 1.0", "vs_m_s: 0.5").checked()["verdict"], "ok");
    folder
}

#[track_caller]
fn assert_held_by(folder: &Folder, id: &str) {
    let result = folder.checked();
    let warning = result["warnings"].as_array().unwrap().iter().find(|warning| warning["id"] == id);
    assert!(warning.is_some_and(|warning| warning["needs_answer"] == true), "{}", result["warnings"]);
    assert_ne!(result["verdict"], "ok");
}

#[test]
fn a_likely_slip_holds_every_pass_until_it_is_answered() {
    let folder = passing();
    folder.edit("ground_type: 2", "ground_type: 2, gs_table: [[0, 1.0]]");
    assert_held_by(&folder, "gs-under-floor");
    assert_eq!(folder.checked()["energy"][0]["verdict"], "incomplete");
    assert!(folder.check_without_pdf().stdout.contains("\n  comments:\n    \"gs-under-floor\": \"\"\n"));

    assert_held_by(folder.append("report: {comments: {gs-under-floor: ' '}}"), "gs-under-floor");
    let result = folder.edit("' '", "Rock at the surface.").checked();
    assert_eq!((&result["verdict"], &result["warnings"][0]["comment"]), (&"ok".into(), &"Rock at the surface.".into()));
}

#[test]
fn defaults_are_named_until_the_designer_gives_the_values() {
    let folder = passing();
    let assumed = ["loading-sign/X", "assumed-eccentricity", "assumed-unbraced", "local-buckling"];
    let result = folder.checked();
    assert!(assumed.iter().chain(&["residual-drift"]).all(|id| ids(&result, "not_checked").contains(id)), "{result}");

    let stated = "eccentricity: 0, braced: false";
    folder.append("    eccentricity: 0\n    braced: false");
    folder.append(&format!("  X-: {{stories: stories.csv, beam_ends: ends.csv, mechanism: overall, {stated}}}"));
    folder.write("project.yaml", folder.read("project.yaml").replace("665}", "665, cumulative_ductility_limit: 20}"));
    let result = folder.checked();
    assert!(assumed.iter().all(|id| !ids(&result, "not_checked").contains(id)), "{result}");
}

#[test]
fn keys_that_nothing_reads_are_named() {
    assert_held_by(passing().append("    damper_capacity_kNm: 100"), "unused-key/pushovers.X+.damper_capacity_kNm");
    let own_beams = "    beams: {table: beams.csv, connection: no_scallop, weld: field, yield_strength_MPa: 325}";
    assert_held_by(passing().append(own_beams), "unused-key/beams");

    let folder = passing();
    folder
        .edit("weld: field", "weld: field, span_m: 6")
        .append("    column_EI_kNm2: 0\ntime_history: {damping_ratio: 0.03}");
    let result = folder.checked();
    let unused = ["unused-key/beams.span_m", "unused-key/time_history", "unused-key/pushovers.X+.column_EI_kNm2"];
    assert_eq!((ids(&result, "warnings"), &result["verdict"]), (unused.to_vec(), &"ok".into()));
}

#[test]
fn one_weight_in_tonnes_holds_the_verdict() {
    let folder = passing();
    assert_held_by(
        folder.edit("2F, height_m: 4, weight_kN: 980.665", "2F, height_m: 4, weight_kN: 100"),
        "weights-against-pushover/X+",
    );
}

#[test]
fn dampers_that_vanish_or_last_for_ever_hold_the_verdict() {
    let with_dampers = |shears_kn: [f64; 4], capacity_knm: f64| {
        let folder = passing();
        let row = |(index, line): (usize, &str)| match index {
            0 => format!("{line},damper shear (kN)\n"),
            _ => format!("{line},{}\n", shears_kn[(index - 1) / 2]),
        };
        folder.write("stories.csv", folder.read("stories.csv").lines().enumerate().map(row).collect::<String>());
        folder.append(&format!("    damper_capacity_kNm: {capacity_knm}"));
        folder
    };
    assert_eq!(with_dampers([100.0, 200.0, 200.0, 200.0], 500.0).checked()["verdict"], "ok");
    assert_held_by(&with_dampers([100.0, 200.0, 0.0, 0.0], 500.0), "pushover-dampers-stop/X+");
    assert_held_by(&with_dampers([100.0, 200.0, 200.0, 200.0], 5e5), "unusual-value/relative-damper-capacity/1F");
}

#[test]
fn ends_filed_by_floor_get_a_remedy_that_works() {
    let folder = passing();
    let ratio = folder.checked()["energy"][0]["max_ratio"].clone();
    let run = folder.write("beams.csv", "end,story,span (m)\nG1,2F,15\nG2,RF,15\n").check_without_pdf();
    run.assert_refused(&["rename: {2F: 1F, RF: 2F}"]);
    assert!(!run.stderr.contains("ignore"), "{run:#?}");
    folder.edit("table: beams.csv", "table: {file: beams.csv, rename: {2F: 1F, RF: 2F}}");
    assert_eq!(folder.checked()["energy"][0]["max_ratio"], ratio);
}

#[test]
fn peaks_that_cannot_both_be_true_hold_the_verdict() {
    for (header, row, id) in [
        ("", "30,3,6", None),
        ("", "9,0.9,8", Some("cumulative-without-yield/peaks")),
        ("", "10,3,6", Some("ductility-against-pushover/peaks")),
        ("", "0,0,0", Some("peak-is-zero/peaks")),
        (",drift angle (rad)", "30,3,6,0.0075", None),
        (",drift angle (rad)", "30,3,6,0.075", Some("columns-disagree/responses.peaks.table")),
    ] {
        let folder = passing();
        let table = format!("story,drift (mm),ductility,cumulative ductility{header}\n1F,{row}\n2F,{row}\n");
        folder.write("peaks.csv", table);
        folder.append("responses: {peaks: {method: story_with_pushover, table: peaks.csv, pushover: X+}}");
        match id {
            Some(id) => assert_held_by(&folder, id),
            None => assert_eq!(folder.checked()["verdict"], "ok"),
        }
    }
}

#[test]
fn a_pushover_whose_drifts_and_angles_disagree_holds_the_verdict() {
    for (height_mm, is_sound) in [(4000.0, true), (400.0, false)] {
        let folder = passing();
        let with_angle = |line: &str| match line.split(',').nth(2).unwrap().parse::<f64>() {
            Ok(drift_mm) => format!("{line},{}\n", drift_mm / height_mm),
            Err(_) => format!("{line},drift angle (rad)\n"),
        };
        folder.write("stories.csv", folder.read("stories.csv").lines().map(with_angle).collect::<String>());
        assert_eq!(folder.checked()["verdict"] == "ok", is_sound);
    }
}
