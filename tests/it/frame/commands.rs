//! The commands around a frame: `inspect`, `init` and the export of its pushovers.

use serde_json::Value;

use crate::support::two_stories::Editing;
use crate::support::{Folder, assert_near};

const FILE: &str = include_str!("../../fixtures/two-stories.stb");

/// The frame of `FILE`, typed.
const TYPED: &str = "format: 1
site: {zone_factor: 1.0, ground_type: 2}
stories: [{name: 1F, height_m: 4.0, weight_kN: 350}, {name: 2F, height_m: 3.5, weight_kN: 350}]
frame:
  slab_stiffness_factor: 1.5
  bases: fixed
  grid: {x_spans_m: [6.0], y_spans_m: [7.0]}
  columns: [{section: □-350x350x16, steel: BCR295}]
  girders: [{section: H-400x200x8x13x13, steel: SN400B}]
beams: {connection: scallop, weld: field}
earthquakes: {standard: {}, long: {n2: 2.3}}
";

pub fn typed() -> Folder {
    let folder = Folder::new();
    folder.write("project.yaml", TYPED);
    folder
}

#[test]
fn inspect_lists_a_file_and_draws_it() {
    let folder = Folder::new();
    let run = folder.write("model.stb", FILE).run("inspect model.stb");
    assert_eq!(run.status, Some(0), "{run:#?}");
    for part in ["8 columns, 8 girders", "H-400x200x8x13x13", "level RF, 42 m²", "file: \"model.stb\""] {
        assert!(run.stdout.contains(part), "`{part}` is not in: {}", run.stdout);
    }
    for name in ["overview", "plan-02", "elevation-04"] {
        assert!(folder.read(&format!("out/model/{name}.svg")).contains("<svg"));
    }
}

#[test]
fn inspect_shows_what_it_can_of_a_file_that_it_refuses() {
    let folder = Folder::new();
    let run = folder.write("model.stb", FILE.replace(" strength_main=\"SN400B\"", "")).run("inspect model.stb");
    run.assert_refused(&["model.stb", "default_steel"]);
    assert!(run.stdout.contains("8 columns"), "{run:#?}");
}

#[test]
fn a_project_started_from_a_file_guesses_nothing_and_agrees_with_the_typed_frame() {
    let folder = Folder::new();
    assert_eq!(folder.write("model.stb", FILE).run("init . --frame model.stb").status, Some(0));
    folder.check_without_pdf().assert_refused(&["weight_kN", "zone_factor", "slab_stiffness_factor", "bases"]);

    let values = [
        ("WEIGHT", "350"),
        (": Z", ": 1"),
        ("TYPE", "2"),
        ("FACTOR", "1.5"),
        ("BASES", "fixed"),
        ("CONNECTION", "scallop"),
        ("WELD", "field"),
    ];
    let filled = values.iter().fold(folder.read("project.yaml"), |text, (word, value)| text.replace(word, value));
    let (from_file, typed) = (folder.write("project.yaml", filled).checked(), typed().checked());
    assert_eq!(typed["energy"].as_array().unwrap().len(), 8);
    for (got, expected) in from_file["energy"].as_array().unwrap().iter().zip(typed["energy"].as_array().unwrap()) {
        assert_near(&got["limit_scale"], expected["limit_scale"].as_f64().unwrap(), 1e-4);
    }
}

#[test]
fn the_typed_starter_passes_in_both_languages() {
    for language in ["en", "ja"] {
        let folder = Folder::new();
        assert_eq!(folder.run(&format!("init . --lang {language} --frame")).status, Some(0));
        assert_eq!(folder.checked()["verdict"], "ok");
    }
}

#[test]
fn exported_pushovers_give_the_same_curves() {
    let folder = typed();
    folder.run("check . --no-pdf --pushovers");
    folder.run("check out/pushovers --no-pdf --out again");
    let [frame, tables] =
        ["out", "again"].map(|out| serde_json::from_str::<Value>(&folder.read(&format!("{out}/result.json"))).unwrap());
    assert_eq!(tables["warnings"], serde_json::json!([]));
    assert_eq!(tables["input"]["earthquakes"], frame["input"]["earthquakes"]);
    for direction in 0..4 {
        for story in 0..2 {
            let (own, read) = (&frame["input"]["pushovers"][direction], &tables["input"]["pushovers"][direction]);
            for key in ["last_drift_mm", "last_frame_shear_kN", "stiffness_kN_m"] {
                assert_near(&read["stories"][story][key], own["stories"][story][key].as_f64().unwrap(), 1e-5);
            }
            let (own, read) =
                (&frame["energy"][2 * direction]["stories"][story], &tables["energy"][2 * direction]["stories"][story]);
            for key in ["limit_drift_mm", "frame_area_kNm"] {
                assert_near(&read[key], own[key].as_f64().unwrap(), 1e-5);
            }
        }
    }
}
