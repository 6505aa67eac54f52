//! The time history of the frame, on one bay under records of a few seconds.

use std::f64::consts::TAU;

use serde_json::Value;

use crate::support::details::number;
use crate::support::small_building::checked;
use crate::support::{Folder, Run, assert_near};

const PORTAL: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories:
  - {name: 1F, height_m: 4.0, weight_kN: 900}
frame:
  slab_stiffness_factor: 1.0
  bases: fixed
  grid: {x_spans_m: [6.0], y_spans_m: [6.0]}
  columns: [{section: BB-350x350x19, steel: SN400B}]
  girders: [{section: H-350x175x7x11, steel: SN400B}]
beams: {connection: scallop, weld: field}
earthquakes:
  burst: {record: {file: a.csv}, scale: 1.0}
";
const DAMPERS: &str = "  braces: [{name: D, bays: [X1/Y1-X2/Y1, X1/Y2-X2/Y2], shape: diagonal}]
  dampers: {D: {yield_force_kN: 50, stiffness_kN_m: 20000}}
beams:";

/// It swells to 6 m/s² at 1 s, and dies away.
fn burst(dt_s: f64, length_s: f64, period_s: f64) -> String {
    let row = |sample: usize| {
        let time_s = sample as f64 * dt_s;
        let envelope = (time_s * (1.0 - time_s).exp()).powi(6);
        format!("{time_s:.3},{:.9}\n", 6.0 * envelope * (TAU * time_s / period_s).sin())
    };
    format!("time (s),acceleration (m/s2)\n{}", (0..=(length_s / dt_s).round() as usize).map(row).collect::<String>())
}

fn portal(edits: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    let edit = |yaml: String, (from, to): &(&str, &str)| {
        assert!(yaml.contains(from), "{from}");
        yaml.replace(from, to)
    };
    folder.write("project.yaml", edits.iter().fold(PORTAL.into(), edit));
    folder.write("a.csv", burst(0.01, 4.0, 0.45)).write("b.csv", burst(0.01, 4.0, 0.5));
    folder
}

fn along_x(edits: &[(&str, &str)]) -> Value {
    checked(&portal(edits))["frame_history"][0].take()
}

fn warning<'a>(result: &'a Value, id: &str) -> Option<&'a Value> {
    result["warnings"].as_array().unwrap().iter().find(|warning| warning["id"] == id)
}

#[track_caller]
fn assert_objects(run: &Value, verdict: &str, words: &str) {
    assert!(run["advice"].to_string().contains(words), "{}", run["advice"]);
    assert_eq!([&run["verdict"], &run["stories"][0]["verdict"]], [verdict; 2], "{}", run["advice"]);
}

#[test]
fn the_frame_replaces_the_shear_model_and_fractures_at_its_fracture_scale() {
    let result = checked(&portal(&[]));
    let [x, y] = [0, 1].map(|index| &result["frame_history"][index]);
    assert_eq!(result["time_history"], serde_json::json!([]));
    assert_eq!([&x["direction"], &y["direction"], &x["verdict"]], ["X", "Y", "ok"]);
    assert_near(&y["max_damage"], number(&x["max_damage"]), 1e-3);
    let scaled = |factor: f64| along_x(&[("scale: 1.0", &format!("scale: {}", factor * number(&x["fracture_scale"])))]);
    assert!(number(&scaled(0.985)["max_damage"]) < 1.0);
    assert_objects(&scaled(1.015), "ng", "a beam end would fracture");
}

#[test]
fn the_result_does_not_depend_on_the_number_of_threads() {
    let folder = portal(&[("scale: 1.0", "cross_record: {file: b.csv}"), ("beams:", DAMPERS)]);
    let [alone, together] = ["1", "5"].map(|threads| {
        Run::of(folder.command().args(["check", ".", "--no-pdf", "--out", threads]).env("RAYON_NUM_THREADS", threads));
        folder.read(&format!("{threads}/result.json"))
    });
    assert!(alone.contains("max_cross_drift_mm") && alone == together);
}

/// An elastic frame answers each record as if it were alone.
#[test]
fn a_cross_record_acts_along_the_other_axis_at_its_own_interval() {
    let folder = portal(&[(
        "scale: 1.0}",
        "cross_record: {file: b.csv}, scale: 0.1}\n  alone: {record: {file: b.csv}, scale: 0.1}",
    )]);
    folder.write("b.csv", burst(0.025, 4.0, 0.5));
    let result = checked(&folder);
    let story = |run: usize| &result["frame_history"][run]["stories"][0];
    assert_near(&story(0)["max_cross_drift_mm"], number(&story(3)["max_drift_mm"]), 0.005);
    assert!(number(&story(3)["max_cross_drift_mm"]) < 1e-3 && warning(&result, "cross-record/burst").is_none());
}

#[test]
fn a_cross_record_that_is_cut_or_repeated_holds_the_verdict() {
    for (record, words) in [(burst(0.01, 3.7, 0.5), "3.70 s"), (burst(0.01, 4.0, 0.45), "are the same")] {
        let folder = portal(&[("scale: 1.0", "cross_record: {file: b.csv}, scale: 0.3")]);
        let result = checked(folder.write("b.csv", record));
        assert!(warning(&result, "cross-record/burst").unwrap().to_string().contains(words));
        assert_eq!(result["frame_history"][0]["verdict"], "incomplete");
    }
}

#[test]
fn a_cross_record_needs_a_record_and_a_frame() {
    portal(&[("record:", "cross_record:")]).run("check . --no-pdf").assert_refused(&["cross_record", "no `record`"]);
    let rest = "earthquakes:\n  both: {record: {file: a.csv}, cross_record: {file: b.csv}}\n";
    let folder = crate::support::small_building::SmallBuilding::of(1).write("", rest);
    folder.write("a.csv", burst(0.01, 4.0, 0.45)).write("b.csv", burst(0.01, 4.0, 0.5));
    folder.run("check . --no-pdf").assert_refused(&["cross_record", "only a `frame`"]);
}

#[test]
fn the_keys_of_time_history_apply_or_are_named() {
    let with = |keys: &str| checked(&portal(&[("earthquakes:", &format!("time_history: {keys}\nearthquakes:"))]));
    let off = with("false");
    assert!(off["frame_history"][0].is_null() && off["not_checked"].to_string().contains("time-history"));
    let damped = with("{damping_ratio: 0.1, damping_stiffness: tangent}");
    assert!(number(&damped["frame_history"][0]["max_damage"]) < 0.8 * number(&along_x(&[])["max_damage"]));
    assert_eq!(warning(&damped, "unused-key/time_history.damping_stiffness").unwrap()["needs_answer"], true);
}

#[test]
fn dampers_are_held_against_their_capacity() {
    let unknown = along_x(&[("beams:", DAMPERS)]);
    assert_objects(&unknown, "incomplete", "damper_capacity_kNm");
    let with = |share: f64| {
        let capacity_knm = share * number(&unknown["stories"][0]["damper_plastic_energy_kNm"]);
        along_x(&[("beams:", DAMPERS), ("900}", &format!("900, damper_capacity_kNm: {capacity_knm}}}"))])
    };
    assert_objects(&with(0.99), "ng", "over their capacity");
    assert_eq!(with(1.01)["verdict"], "ok");
}

#[test]
fn bases_are_held_against_their_capacity() {
    let with = |keys: &str| {
        along_x(&[
            ("fixed", &format!("{{stiffness_kNm_rad: 200000, strength_kNm: 100{keys}}}")),
            ("scale: 1.0", "scale: 0.6"),
        ])
    };
    assert_objects(&with(""), "incomplete", "capacity_rad");
    assert_objects(&with(", capacity_rad: 0.003"), "ng", "over its capacity");
    assert_eq!(with(", capacity_rad: 0.05")["verdict"], "ok");
}

#[test]
fn a_run_that_leaves_the_models_range_says_when_and_where() {
    let brace = "  braces: [{name: V, bays: [X1/Y1-X2/Y1, X1/Y2-X2/Y2], shape: diagonal, section: L-65x65x6, steel: SS400}]\nbeams:";
    let thin_panels = "  panel_thickness_mm: {1F X1/Y1: 3}\nbeams:";
    for (edit, verdict, words) in [
        (("beams:", brace), "incomplete", " s, brace "),
        (("beams:", thin_panels), "incomplete", " s, the panel on column 1F X1/Y1"),
        (("H-350x175x7x11", "BH-350x250x7x7"), "incomplete", "its rank is FD"),
        (("900}", "2500}"), "incomplete", " s, girder "),
        (("scale: 1.0", "scale: 60"), "ng", "and the run stops"),
    ] {
        let run = along_x(&[edit, ("scallop", "high_performance")]);
        assert_objects(&run, verdict, words);
    }
}

#[test]
fn a_yielding_pipe_needs_a_cumulative_ductility_limit_and_is_held_against_it() {
    let with = |keys: &str| {
        along_x(&[("BB-350x350x19, steel: SN400B", "P-355.6x12, steel: STKN400B"), ("900}", &format!("900{keys}}}"))])
    };
    assert_objects(&with(""), "incomplete", "pipe column");
    assert_objects(&with(", cumulative_ductility_limit: 0.2"), "ng", "cumulative ductility limit allows");
    assert_eq!(with(", cumulative_ductility_limit: 30")["verdict"], "ok");
}

#[test]
fn a_record_that_ends_while_the_frame_shakes_is_remarked_on() {
    let undamped = checked(&portal(&[("earthquakes:", "time_history: {damping_ratio: 0}\nearthquakes:")]));
    assert_eq!(warning(&undamped, "history-cut-short/X/burst").unwrap()["needs_answer"], true);
}

#[test]
fn its_drift_feeds_the_column_bases() {
    let bases = "column_bases:\n  B: {kind: fixed, yield_drift_rad: 0.005, max_drift_from: {pushover: Y-, earthquake: burst}}\nbeams:";
    let result = checked(&portal(&[("beams:", bases), ("y_spans_m: [6.0]", "y_spans_m: [4.0]")]));
    let drift_rad = |run: usize| number(&result["frame_history"][run]["stories"][0]["max_drift_mm"]) / 4000.0;
    assert_near(&result["column_bases"][0]["max_drift_rad"], drift_rad(1), 0.006);
    assert!((drift_rad(0) / drift_rad(1) - 1.0).abs() > 0.02);
}

#[test]
fn the_written_histories_read_back_to_the_same_damage() {
    let folder =
        portal(&[("earthquakes:", "time_history: {damping_ratio: 0.05}\nearthquakes:"), ("burst:", "=a/b, 波:")]);
    folder.write("a.csv", burst(0.01, 6.0, 0.45));
    assert_ne!(folder.run("check . --no-pdf --histories").status, Some(2));
    let back = folder.run("check out/frame-histories --no-pdf --out back");
    assert_eq!(back.status, Some(0), "{back:#?}");
    let [result, back]: [Value; 2] =
        ["out", "back"].map(|name| serde_json::from_str(&folder.read(&format!("{name}/result.json"))).unwrap());
    for run in 0..2 {
        let (ends, items) = (result["frame_history"][run]["ends"].as_array().unwrap(), &back["damage"][run]["items"]);
        assert_eq!(ends.len(), 8);
        for end in ends {
            let item = items.as_array().unwrap().iter().find(|item| item["name"] == end["end"]).unwrap();
            assert!((number(&item["damage"]) - number(&end["damage"])).abs() < 1e-5, "{item} against {end}");
        }
    }
    let stories = "out/frame-histories/1-_a_b__波-X-stories.csv";
    assert!(folder.read(stories).contains("time (s),1F drift (mm),1F cross drift (mm),1F shear (kN)"));
    folder.write("project.yaml", PORTAL).run("check . --no-pdf");
    assert!(!folder.path(stories).exists(), "the histories of other inputs are set aside");
}

#[test]
fn a_pass_is_narrow_within_the_model_s_measured_error() {
    let fractures_at = number(&along_x(&[])["fracture_scale"]);
    for (margin, is_narrow) in [(1.2, true), (1.3, false)] {
        let result = checked(&portal(&[("scale: 1.0", &format!("scale: {}", fractures_at / margin))]));
        assert_eq!(warning(&result, "narrow-margin/X/burst").is_some(), is_narrow, "{margin}");
    }
}
