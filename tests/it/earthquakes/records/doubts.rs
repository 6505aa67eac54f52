//! A record that could hide a failure holds the verdict until the designer answers for it.

use super::project::{project, result};
use super::*;

/// 20 s of the test motion, rising for 3 s and dying away after 8 s, as a column under `header`.
fn earthquake(header: &str, spoil: impl Fn(f64, f64) -> Option<f64>) -> String {
    let motion = motion_gal();
    let samples = (0..2000).filter_map(|index| {
        let time = index as f64 / 100.0;
        let envelope = (time / 3.0).powi(2).min(1.0).min((0.25 * (8.0 - time)).exp());
        spoil(time, 0.3 * envelope * motion[index % SAMPLES])
    });
    samples.fold(format!("{header}\n"), |text, gal| text + &format!("{gal:.4}\n"))
}

fn whole(header: &str) -> String {
    earthquake(header, |_, gal| Some(gal))
}

/// The kinds of the unanswered notices about each file, and the verdict.
fn doubts(files: &[(&str, String)], comments: &str) -> (Vec<String>, Value) {
    let entries: Vec<String> =
        files.iter().map(|(name, _)| format!("{name}: {{record: {{file: {name}, unit: gal, dt_s: 0.01}}}}")).collect();
    let folder = project(&entries.iter().map(String::as_str).collect::<Vec<_>>());
    for (name, content) in files {
        folder.write(name, content);
    }
    folder.write("project.yaml", folder.read("project.yaml") + comments);
    let result = result(&folder);
    let open = result["warnings"].as_array().unwrap().iter().filter(|notice| notice["needs_answer"] == true);
    let ids = open.filter(|notice| notice["comment"].is_null()).map(|notice| notice["id"].as_str().unwrap().to_owned());
    (ids.filter(|id| id.starts_with("record")).collect(), result["verdict"].clone())
}

#[test]
fn a_vertical_component_needs_the_designers_word() {
    let file = [("a", whole("上下動(gal)"))];
    assert_eq!(doubts(&file, ""), (vec!["record-vertical/a".to_owned()], "incomplete".into()));
    let answer = "report: {comments: {record-vertical/a: The sensor lay on its side.}}\n";
    assert_eq!(doubts(&file, answer), (vec![], "ok".into()));
    assert_eq!(run(&file[0].1, "--dt 0.01").json()["warnings"], serde_json::json!([]));
}

#[test]
fn a_vertical_component_is_known_by_any_line_or_by_the_files_name() {
    let peer = |name: &str| whole(&format!("PEER\nTest, 2020, Station, {name}\nIN UNITS OF GAL\nNPTS=2000, DT=.01"));
    let files = [
        ("a", whole("Component: Z\nacc")),
        ("b", whole("1995 Kobe ＵＤ\ndt=0.01")),
        ("c", peer("DWN")),
        ("d_UD.txt", whole("acc")),
        ("e", peer("090")),
        ("f", whole("告示波 Z=1.0 NS")),
    ];
    assert_eq!(doubts(&files, "").0, ["a", "b", "c", "d_UD.txt"].map(|name| format!("record-vertical/{name}")));
}

#[test]
fn a_record_that_is_cut_dead_clipped_or_of_one_sign_is_doubted() {
    let files = [
        ("short", earthquake("a", |time, gal| (time < 7.0).then_some(gal))),
        ("padded", earthquake("a", |time, gal| Some(if time < 7.0 { gal } else { 0.0 }))),
        ("dropout", earthquake("a", |time, gal| Some(if (4.0..6.0).contains(&time) { 0.0 } else { gal }))),
        ("late", earthquake("a", |time, gal| (time >= 6.0).then_some(gal))),
        ("unsigned", earthquake("a", |_, gal| Some(gal.abs()))),
        ("clipped", earthquake("a", |_, gal| Some(gal.clamp(-50.0, 50.0)))),
        ("spiked", earthquake("a", |time, gal| Some(if time == 0.0 { 520.0 } else { gal }))),
        ("weak", earthquake("a", |_, gal| Some(gal / 100.0))),
        ("resting", whole("a") + &"0\n".repeat(500)),
    ];
    let expected = [
        "record-cut/short",
        "record-cut/padded",
        "record-cut/dropout",
        "record-cut/late",
        "record-one-sign/unsigned",
        "record-clipped/clipped",
        "record-spike/spiked",
    ];
    // A cut may also leave an offset.
    let (general, particular): (Vec<_>, Vec<_>) =
        doubts(&files, "").0.into_iter().partition(|id| id.starts_with("record/"));
    assert_eq!(particular, expected);
    assert!(general.contains(&"record/weak".into()) && !general.contains(&"record/resting".into()), "{general:?}");
}
