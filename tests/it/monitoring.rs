//! Damage from floor accelerations: the case `after-earthquake`, and its main shock spoilt in many ways.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::support::two_stories::Editing;
use crate::support::{Folder, Run, assert_near};

/// Of the main shock in the OpenSees frame, as `benches/after_earthquake.py` prints them.
const TRUE_DAMAGE: f64 = 0.1716;
const TRUE_PEAKS_MM: [f64; 4] = [19.9, 27.2, 28.0, 31.0];

/// The time, the ground, and 1F to 4F, in gal, every 0.02 s.
type Rows = Vec<Vec<f64>>;

fn case() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases/after-earthquake")).unwrap().flatten() {
        if entry.path().is_file() {
            fs::copy(entry.path(), folder.path("").join(entry.file_name())).unwrap();
        }
    }
    folder
}

pub fn with_entries(entries: &str) -> Folder {
    let folder = case();
    let project = folder.read("project.yaml");
    folder
        .write("project.yaml", format!("{}\nmonitoring:\n{entries}\n", project.split_once("\nmonitoring:").unwrap().0));
    folder
}

/// The main shock alone, changed. Further keys of its entry can be appended.
fn main_shock(change: impl FnOnce(&mut Rows)) -> Folder {
    let folder = with_entries("  shock:\n    pushover: X+\n    table: main-shock.csv");
    let text = folder.read("main-shock.csv");
    let mut rows: Rows =
        text.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect();
    change(&mut rows);
    let lines = rows.iter().map(|row| row.iter().map(f64::to_string).collect::<Vec<_>>().join(",") + "\n");
    folder.write("main-shock.csv", format!("{}\n{}", text.lines().next().unwrap(), lines.collect::<String>()));
    folder
}

fn column(index: usize, change: impl Fn(f64, f64) -> f64) -> Folder {
    main_shock(|rows| rows.iter_mut().for_each(|row| row[index] = change(row[0], row[index])))
}

fn scaled(factor: f64) -> Folder {
    main_shock(|rows| rows.iter_mut().flat_map(|row| &mut row[1..]).for_each(|value| *value *= factor))
}

fn entry(folder: &Folder) -> Value {
    folder.checked()["monitoring"][0].take()
}

fn of_stories(entry: &Value, key: &str) -> Vec<Value> {
    entry["stories"].as_array().unwrap().iter().map(|story| story[key].clone()).collect()
}

#[test]
fn the_case_finds_the_response_of_its_frame() {
    let result = case().checked();
    let (main, after) = (&result["monitoring"][0], &result["monitoring"][1]);
    assert_eq!([&result["verdict"], &main["condition"]], ["ok", "yielded"]);
    assert_near(&main["max_damage"], TRUE_DAMAGE, 0.15);
    of_stories(main, "peak_drift_mm")
        .iter()
        .zip(TRUE_PEAKS_MM)
        .for_each(|(found, truth)| assert_near(found, truth, 0.12));
    assert_eq!(
        (of_stories(main, "estimated"), of_stories(after, "estimated")),
        (vec![false.into(); 4], vec![true.into(); 4])
    );
    assert!(result["not_checked"].as_array().unwrap().iter().any(|notice| notice["id"] == "monitoring/direction/Y"));
}

#[test]
fn damage_adds_up_until_it_fails() {
    let count = (1.3 / TRUE_DAMAGE).ceil() as usize;
    let names: Vec<String> = (0..count).map(|index| format!("shock{index}")).collect();
    let entries: String =
        names.iter().map(|name| format!("  {name}: {{pushover: X+, table: main-shock.csv}}\n")).collect();
    let folder = with_entries(&entries);
    assert!(folder.check_without_pdf().stdout.contains("monitoring/sum/X+"));
    let (some, all) = (names[..count * 2 / 3].join(", "), names.join(", "));
    let result = folder.append(&format!("  some: {{sum: [{some}]}}\n  all: {{sum: [{all}]}}")).checked();
    let [one, some, all] = [0, count, count + 1].map(|index| &result["monitoring"][index]);
    assert_near(&all["max_damage"], count as f64 * one["max_damage"].as_f64().unwrap(), 1e-12);
    // A D under 1 that the method cannot tell from 1 is no pass.
    assert_eq!([one, some, all].map(|entry| &entry["verdict"]), ["ok", "incomplete", "ng"]);
    let first = &result["inspection"]["ends"][0];
    assert_eq!([&first["monitoring"], &first["condition"]], ["all", "fracture_possible"]);
    assert_eq!(first["end"], one["governing_end"]);
}

#[test]
fn a_bad_record_is_named_and_never_passes() {
    let during = |time: f64| (8.0..9.0).contains(&time);
    let spoilt = [
        ("dead", Some("2F"), column(3, |_, _| 1.5)),
        ("dead", Some("ground"), column(1, |_, _| 0.0)),
        ("dead", Some("4F"), column(5, |time, _| 0.3 * (time * time * 997.0).sin())),
        ("dead", Some("3F"), column(4, |time, value| if time > 7.0 { 0.0 } else { value })),
        ("dead", Some("1F"), column(2, |_, value| value / 100.0)),
        ("clipped", Some("4F"), column(5, |_, value| value.clamp(-300.0, 300.0))),
        ("clipped", Some("ground"), column(1, |_, value| value.clamp(-100.0, 100.0))),
        ("gap", Some("1F"), column(2, |time, value| if during(time) { 0.0 } else { value })),
        ("gap", None, main_shock(|rows| rows.retain(|row| !during(row[0])))),
        ("reversed", Some("3F"), column(4, |_, value| -value)),
        ("reversed", Some("4F"), column(5, |_, value| -value)),
        ("reversed", Some("ground"), column(1, |_, value| -value)),
        ("cut_off", None, main_shock(|rows| rows.truncate(600))),
        ("cut_off", None, main_shock(|rows| rows[600..].iter_mut().for_each(|row| row[1..].fill(0.0)))),
        ("starts_late", None, main_shock(|rows| rows.retain(|row| row[0] > 9.0))),
        ("misfit", Some("2F"), main_shock(|rows| rows.iter_mut().for_each(|row| row.swap(2, 3)))),
        ("misfit", Some("4F"), column(5, |_, value| value / 9.8)),
        ("unit", None, scaled(0.01)),
        ("unit", None, scaled(1.0 / 9.8)),
        ("unit", None, scaled(10.0)),
    ];
    for (index, (kind, place, folder)) in spoilt.into_iter().enumerate() {
        let result = folder.checked();
        let (entry, faults) = (&result["monitoring"][0], result["monitoring"][0]["faults"].as_array().unwrap());
        assert!(
            faults.iter().any(|fault| fault["kind"] == kind && fault["place"].as_str() == place),
            "{index}: {faults:#?}"
        );
        assert!(result["verdict"] != "ok" && entry["max_damage_range"].is_null(), "{index}");
        assert!(entry["condition"] == "unknown" || entry["condition"] == "fracture_possible", "{index}");
        assert!(result["warnings"].as_array().unwrap().iter().any(|notice| notice["id"] == "bad-record/shock"));
    }
}

#[test]
fn a_fault_in_one_part_keeps_the_sum_from_passing() {
    let folder = column(1, |_, _| 0.0);
    let result = folder.append("  all: {sum: [shock]}").checked();
    assert_eq!([&result["monitoring"][1]["verdict"], &result["monitoring"][1]["condition"]], ["incomplete", "unknown"]);
}

#[test]
fn the_user_can_turn_a_sensor_round_and_vouch_for_a_weak_record() {
    let turned = entry(column(4, |_, value| -value).append("    reversed: [3F]"));
    assert_eq!(turned["stories"], entry(&main_shock(|_| ()))["stories"]);
    let result = scaled(0.01).append("    unit_confirmed: true").checked();
    assert_eq!([&result["verdict"], &result["monitoring"][0]["condition"]], ["ok", "no_yielding"]);
    assert!(result["warnings"].as_array().unwrap().iter().any(|notice| notice["id"] == "unit-confirmed/shock"));
}

#[test]
fn a_story_that_yields_outside_its_beams_is_no_pass() {
    let folder = main_shock(|_| ());
    // The ends of 1F stay elastic while the story yields.
    let weakened = |line: &str| {
        let cell = |(index, cell): (usize, &str)| match cell.parse::<f64>() {
            Ok(value) if (1..=2).contains(&index) => (value / 20.0).to_string(),
            _ => cell.to_owned(),
        };
        line.split(',').enumerate().map(cell).collect::<Vec<_>>().join(",") + "\n"
    };
    folder.write(
        "pushover-beam-ends.csv",
        folder.read("pushover-beam-ends.csv").lines().map(weakened).collect::<String>(),
    );
    let entry = entry(&folder);
    assert_eq!([&entry["verdict"], &entry["condition"]], ["incomplete", "unknown"]);
    assert!(entry["advice"][0]["en"].as_str().unwrap().starts_with("1F: the story has no beam ends or does not yield"));
}

#[test]
fn files_with_their_own_starts_and_units_give_what_the_table_gives() {
    let folder = main_shock(|_| ());
    let text = folder.read("main-shock.csv");
    folder.append("  files:\n    pushover: X+\n    records:");
    for (index, name) in ["ground", "1F", "2F", "3F", "4F"].into_iter().enumerate() {
        let gal = text
            .lines()
            .skip(1 + 10 * index)
            .map(|line| line.split(',').nth(index + 1).unwrap().parse::<f64>().unwrap());
        folder.write(name, gal.map(|gal| format!("{}\n", gal / 100.0)).collect::<String>());
        folder.append(&format!(
            "      {name}: {{file: {name}, unit: m/s2, dt_s: 0.02, start_s: {}}}",
            0.2 * index as f64
        ));
    }
    let result = folder.checked();
    assert_near(&result["monitoring"][1]["max_damage"], result["monitoring"][0]["max_damage"].as_f64().unwrap(), 0.01);
    folder.edit(", start_s: 0.2", "").check_without_pdf().assert_refused(&["1F", "start_s"]);
}

#[test]
fn bad_entries_are_refused() {
    for (entries, parts) in [
        ("a: {table: main-shock.csv}", &["monitoring.a", "`pushover` is missing"][..]),
        ("a: {pushover: X, table: main-shock.csv}", &["no pushover `X`", "X+"]),
        ("a: {pushover: X+}", &["no accelerations"]),
        ("a: {pushover: X+, records: {4F: {file: aftershock-4F.csv}}}", &["no acceleration of `ground`"]),
        ("a: {pushover: X+, records: {ground: {file: aftershock-ground.csv}}}", &["no floor has a sensor"]),
        ("a: {pushover: X+, records: {RF: {file: aftershock-4F.csv}}}", &["`RF` is neither a story"]),
        ("a: {pushover: X+, table: main-shock.csv}\n  b: {sum: [a, a]}", &["listed twice"]),
        ("a: {sum: [a]}", &["no entry `a` with accelerations"]),
    ] {
        with_entries(&format!("  {entries}")).check_without_pdf().assert_refused(parts);
    }
    main_shock(|rows| rows.truncate(100)).check_without_pdf().assert_refused(&["cover only 1.98 s"]);
    scaled(100.0).check_without_pdf().assert_refused(&["main-shock.csv", "no earthquake gives"]);
}

#[test]
fn the_histories_hold_each_story_s_peak() {
    let folder = main_shock(|_| ());
    let peaks = of_stories(&entry(&folder), "peak_drift_mm");
    folder.run("check . --no-pdf --histories");
    let text = folder.read("out/histories.csv");
    assert!(text.starts_with("\u{feff}earthquake,story,time (s),drift (mm),shear (kN)\r\n"));
    for (peak, story) in peaks.iter().zip(1..) {
        let rows = text.lines().filter_map(|line| line.strip_prefix(&format!("shock,{story}F,")));
        let drifts = rows.map(|row| row.split(',').nth(1).unwrap().parse::<f64>().unwrap().abs());
        assert_near(peak, drifts.fold(0.0, f64::max), 1e-5);
    }
}

#[test]
fn the_inspection_report_is_the_report_unless_there_are_other_checks() {
    let folder = main_shock(|_| ());
    assert_eq!(folder.run("check . --lang en").status, Some(0));
    let pdf = |name: &str| fs::read(folder.path("out").join(name)).unwrap();
    assert!(pdf("report.pdf").starts_with(b"%PDF") && !folder.path("out/inspection.pdf").exists());
    let inspection = pdf("report.pdf");

    folder.append("earthquakes: {standard: {}}").run("check . --no-pdf --keep-source --lang en");
    assert!(pdf("report.outdated.pdf") == inspection);
    let report = folder.read("out/report-source/report.typ");
    assert!(report.contains("Summary of verdicts") && report.contains("damage from the building's records"));
    assert!(folder.read("out/inspection-source/report.typ").contains("What to do."));
}

#[test]
#[ignore = "needs poppler-utils and the BIZ UD fonts"]
fn the_first_page_can_be_acted_on_alone() {
    let folder = column(3, |_, _| 0.0);
    let end = entry(&folder)["governing_end"].as_str().unwrap().to_owned();
    for (language, parts) in [
        (
            "en",
            [
                "No statement is possible",
                "What to do",
                "2F is dead",
                "Estimated from the mode",
                "not a minister-approved",
            ],
        ),
        ("ja", ["判定できない", "対応：", "2F の記録に揺れが", "モード形から推定", "大臣認定プログラムではない"]),
    ] {
        assert_eq!(folder.run(&format!("check . --lang {language}")).status, Some(1));
        let page =
            Run::of(Command::new("pdftotext").args(["-raw", "-l", "1"]).arg(folder.path("out/report.pdf")).arg("-"));
        let text = page.stdout.replace(char::is_whitespace, "");
        for part in parts.into_iter().chain([end.as_str()]) {
            assert!(text.contains(&part.replace(' ', "")), "`{part}` is not in: {}", page.stdout);
        }
    }
}
