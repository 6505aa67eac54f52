//! A sweep's rows and its answer, against separate checks.

mod faults;
pub mod support;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::support::{Folder, Run, assert_near};
use support::{Case, Row, column, number, record};

fn worst<'a>(verdicts: impl IntoIterator<Item = &'a Value>) -> &'static str {
    let verdicts: Vec<&Value> = verdicts.into_iter().collect();
    ["ng", "incomplete", "ok"].into_iter().find(|word| verdicts.contains(&&json!(word))).unwrap()
}

/// `result` is that of a project with the row's pushover first, and its earthquake alone.
#[track_caller]
fn assert_same(row: &Row, result: &Value) {
    let (energy, history) = (&result["energy"][0], &result["time_history"][0]);
    for key in ["max_ratio", "limit_scale", "n2", "vs_m_s"] {
        assert_eq!(energy[key], number(row, key), "{key} of {row:?}");
    }
    assert_eq!(energy["max_damper_ratio"].as_f64(), row["max_damper_ratio"].parse().ok());
    assert_eq!(energy["governing_story"], row["governing_story"]);
    assert_eq!(energy["verdict"], row["energy_verdict"]);
    assert_eq!(worst([&energy["verdict"], &history["verdict"]]), row["verdict"]);
    assert_eq!(history["verdict"].as_str().unwrap_or_default(), row["time_history_verdict"]);
    assert_eq!(history["max_damage"].as_f64(), row["max_damage"].parse().ok(), "{row:?}");
    if !history.is_null() {
        assert_eq!(history["governing_story"], row["damage_story"]);
        assert_near(&history["fracture_scale"], number(row, "fracture_scale"), 0.003);
    }
}

#[test]
fn the_nine_story_case_shows_the_lectures_finding() {
    let case = Case::new("nine-story");
    let run = case.folder.run("sweep . --no-pdf");
    assert_eq!(run.status, Some(0), "{run:#?}");
    assert!(run.stdout.starts_with("18 rows"), "{}", run.stdout);
    let rows = case.rows();
    assert_eq!(rows.len(), 18);
    for row in rows {
        let fails = row["connection"] == "scallop" && row["earthquake"] == "wave_160s";
        assert_eq!(row["verdict"], if fails { "ng" } else { "ok" }, "{row:?}");
    }
    // Each pushover has its own beams, and the lines replace them.
    let (answer, mut project) = (case.answer(), case.folder.read("project.yaml"));
    for (paste, table) in answer["paste"].as_array().unwrap().iter().zip(["x-beams.csv", "y-beams.csv"]) {
        project = project.replace(project.lines().find(|line| line.contains(table)).unwrap(), &lines(paste));
        assert!(run.stdout.contains(&lines(paste)));
    }
    assert_pasted(&answer, &case.check(&project));
}

fn lines(paste: &Value) -> String {
    paste["lines"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

/// The answer is a mix, and the check of it finds the same in every story.
#[track_caller]
fn assert_pasted(answer: &Value, result: &Value) {
    assert_eq!((&answer["verdict"], &result["verdict"]), (&json!("ok"), &json!("ok")));
    let stories = answer["stories"].as_array().unwrap();
    assert!(stories.iter().any(|story| story["connection"] != stories[0]["connection"]), "{answer:#}");
    for (index, story) in stories.iter().enumerate() {
        let largest = |list: &str, key: &str| {
            result[list]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(|case| case["stories"][index][key].as_f64())
                .reduce(f64::max)
        };
        assert_eq!(story["mixed"]["max_ratio"].as_f64(), largest("energy", "ratio"));
        assert_eq!(story["mixed"]["max_damage"].as_f64(), largest("time_history", "damage"));
    }
}

#[test]
fn random_rows_equal_separate_checks() {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    for name in ["damped", "starter"] {
        let case = Case::new(name);
        case.folder.write("pulse.csv", record(600.0, 1.1));
        let rows = case.swept(
            "earthquakes:
  stated: {vs_m_s: 1.8, ve_over_psv: 2.5, scale: 1.2}
  pulse: {record: {file: pulse.csv}, scale: 1.3}
sweep:
  connection: [scallop, no_scallop, high_performance]
  weld: [field, shop]
  curve: [design, experimental]
  n2: [1, 3.5]
  scale: {from: 0.4, to: 2.4, step: 0.25}",
        );
        assert_eq!(rows.len(), 12 * 9 * 3);
        assert!(["ok", "ng"].iter().all(|word| column(&rows, "verdict").contains(word)));
        let (stated, recorded) = rows.split_at(12 * 9 * 2);
        for rows in [stated, recorded].repeat(5) {
            let row = &rows[random.next_u32() as usize % rows.len()];
            let earthquake = match row["earthquake"].as_str() {
                "stated" => format!("vs_m_s: 1.8, n2: {}, scale: {}", row["n2"], 1.2 * number(row, "scale")),
                _ => format!("record: {{file: pulse.csv}}, scale: {}", 1.3 * number(row, "scale")),
            };
            let details = format!("connection: {}, weld: {}, curve: {}", row["connection"], row["weld"], row["curve"]);
            let beams = format!("    beams: {{table: beams.csv, yield_strength_MPa: 325, {details}}}");
            let rest = format!(
                "earthquakes: {{one: {{{earthquake}}}}}\nreport: {{comments: {{unused-key/beams: Replaced.}}}}"
            );
            assert_same(row, &case.check(&format!("{}{beams}\n{rest}", case.building)));
        }
    }
}

#[test]
fn a_story_that_fails_only_in_the_mix_takes_the_next_connection() {
    let mut case = Case::new("nine-story");
    case.building.truncate(case.building.find("  Y+:").unwrap());
    let own = case.building.lines().find(|line| line.contains("x-beams.csv")).unwrap().to_owned();
    case.set(&own, "");
    let beams = "beams:\n  table: x-beams.csv\n  connection: scallop\n  weld: field\n  yield_strength_MPa: 235
  by_story:\n    ２Ｆ: {connection: high_performance, span_m: 5}\n";
    let mut raised = 0;
    for scale in [1.25, 1.3, 1.35, 1.4] {
        let earthquakes = format!("earthquakes: {{long: {{n2: 2.3, scale: {scale}}}}}");
        case.swept(&format!("{beams}{earthquakes}\nsweep: {{connection: [high_performance, scallop, no_scallop]}}"));
        let answer = case.answer();
        let stories = answer["stories"].as_array().unwrap();
        assert!(stories.iter().all(|story| story["connection"] != "high_performance"), "{answer:#}");
        raised += stories
            .iter()
            .filter(|story| story["uniform"][1]["verdict"] == "ok" && story["connection"] != "scallop")
            .count();
        assert_pasted(&answer, &case.check(&format!("{}{}\n{earthquakes}", case.building, lines(&answer["paste"][0]))));
    }
    assert!(raised > 0);
}

#[test]
fn a_range_of_stories_leaves_the_others_as_they_are() {
    let mut case = Case::new("starter");
    let rows = case.swept("earthquakes: {standard: {}}\nsweep: {connection: scallop, stories: {from: 2F, to: 3F}}");
    assert_eq!(case.answer()["stories"][0]["connection"], Value::Null);
    case.set("  weld: field", "  by_story: {2F: {connection: scallop}, 3F: {connection: scallop}}\n  weld: field");
    assert_same(&rows[0], &case.check(&format!("{}earthquakes: {{standard: {{}}}}", case.building)));
    let rows = case.swept("earthquakes: {standard: {}}\nsweep: {scale: [1, 2]}");
    assert_eq!(column(&rows, "connection"), ["mixed"; 2]);
}

#[test]
fn a_given_limit_drift_serves_only_the_projects_own_connection() {
    let mut case = Case::new("starter");
    case.set(
        "    beam_ends: pushover-beam-ends.csv",
        "    short_stories: {1F: &a {limit_drift_mm: 150}, 2F: *a, 3F: *a}",
    );
    let rows = case.swept("earthquakes: {standard: {scale: 0.5}}");
    assert_eq!(column(&rows, "verdict"), ["incomplete", "ok", "incomplete"]);
    assert_eq!(case.answer()["stories"][0]["connection"], "no_scallop");
    assert!(case.study()["warnings"].to_string().contains("limit-drift-unused"));

    case.swept("earthquakes: {standard: {scale: 0.5}}\nsweep: {connection: [scallop, high_performance]}");
    assert_eq!((&case.answer()["verdict"], &case.answer()["paste"]), (&json!("incomplete"), &json!([])));
}

#[test]
fn a_swept_wave_is_the_projects_wave_of_the_same_parameters() {
    let case = Case::new("starter");
    let rows = case.swept("sweep: {waves: {duration_s: 20, seed: {from: 3, to: 3}}}");
    assert_eq!(column(&rows, "earthquake"), ["wave 20 s seed 3"]);
    assert_same(
        &rows[0],
        &case.check(&format!("{}earthquakes: {{w: {{wave: {{duration_s: 20, seed: 3}}}}}}", case.building)),
    );
}

#[test]
fn one_thread_and_many_write_the_same_files() {
    let case = Case::new("damped");
    for (index, period_s) in [0.6, 0.9, 1.2, 1.5].into_iter().enumerate() {
        case.folder.write(&format!("motions/{index}.csv"), record(500.0, period_s));
    }
    let rest = "earthquakes: {standard: {}}
sweep: {connection: [scallop, no_scallop], records: motions, n2: {from: 1, to: 4, count: 300}, scale: [0.8, 1.6]}";
    case.folder.write("project.yaml", format!("{}{rest}", case.building));
    let [one, many] = ["1", "5"].map(|threads| {
        let mut command = case.folder.command();
        command.args(["sweep", ".", "--no-pdf", "--keep-source", "--lang", "en"]);
        let run = Run::of(command.env("RAYON_NUM_THREADS", threads).env("POLARS_MAX_THREADS", threads));
        assert_eq!(run.status, Some(0), "{run:#?}");
        let files =
            [".csv", ".parquet", ".xlsx", ".json", "-source/report.typ", "-source/figures/sweep-share-scale.svg"];
        (run.stdout, files.map(|end| std::fs::read(case.folder.path(&format!("out/sweep{end}"))).unwrap()))
    });
    assert!(one == many);
}

#[test]
fn the_starter_sweeps_into_a_study() {
    let folder = Folder::new();
    folder.run("init .");
    let run = folder.run("sweep . --lang en --keep-source");
    assert_eq!(run.status, Some(0), "{run:#?}");
    assert!(std::fs::read(folder.path("out/sweep.pdf")).unwrap().starts_with(b"%PDF"));
    let source = folder.read("out/sweep-source/report.typ");
    for part in ["have not been compared", "The Y direction", "The rare earthquake", "beams.csv", "by_story"] {
        assert!(source.contains(part), "{part}");
    }
}
