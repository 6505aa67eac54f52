//! A faulty project is refused with the place, the cause and a fix, and earlier output stays as it was.

use crate::support::two_stories::{Editing, two_stories};

#[test]
fn each_fault_in_the_project_file_is_named() {
    let faults: &[(&str, &str, &[&str])] = &[
        ("mechanism:", "mechanizm:", &["project.yaml, line 14", "unknown key `mechanizm`", "did you mean `mechanism`"]),
        ("title: By hand", "title: a\ntitle: b", &["line 3", "`title` is repeated"]),
        ("  given:", "  given: {}\n  given:", &["line 10", "`given` is repeated"]),
        ("    mechanism: overall\n", "", &["`mechanism` is missing", "`overall` or `partial`"]),
        ("overall", "overal", &["did you mean `overall`"]),
        ("stories.csv", "story.csv", &["story.csv", "does not exist", "line 12"]),
        ("height_m: 4", "height_m: 0", &["line 5 (stories[1].height_m)", "above 0"]),
        ("height_m: 4", "height_m: 4000", &["mm"]),
        ("weight_kN: 980.665", "weight_kN: .nan", &["line 5", "a number"]),
        ("weight_kN: 980.665", "weight_kN: 1,980", &["thousands separator"]),
        ("vs_m_s: 1.0", "n2: 0.9", &["line 9", "at least 1"]),
        ("vs_m_s: 1.0", "vs_m_s: 165", &["cm/s", "1.65"]),
        ("vs_m_s: 1.0", "scale: ", &["no value"]),
        ("vs_m_s: 1.0", "n2: 2, ve_over_psv: 3", &["set the same thing"]),
        ("format: 1", "format: 2\nnovelty: 1", &["line 1", "newer"]),
        ("ground_type: 2", "ground_type: 4", &["at most 3"]),
        ("site: {zone_factor: 1.0, ground_type: 2}\n", "", &["needs the project's `site`"]),
        ("earthquakes:\n  given: {vs_m_s: 1.0}\n", "", &["checks nothing"]),
        ("overall", "overall\n    damage_limit_step: 9", &["no step 9", "from 1 to 4"]),
        ("overall", "overall\n    eccentricity: [0.1]", &["1 values for 2 stories"]),
        ("overall", "overall\n    short_stories: {3F: {limit: estimate}}", &["no story `3F`"]),
        ("overall", "overall\n    short_stories: {1F: {limit_drift_mm: 0.04}}", &["not in m"]),
        ("title: By hand", "title：By hand", &["line 2", "full-width colon"]),
        ("    mechanism", "\u{3000}\u{3000}mechanism", &["line 14", "full-width space"]),
        ("    mechanism", "\tmechanism", &["line 14", "a tab"]),
        ("stories.csv", "\"C:\\data\\stories.csv\"", &["backslash"]),
    ];
    for (from, to, parts) in faults {
        let folder = two_stories();
        folder
            .write("out/result.json", "earlier")
            .edit(from, to)
            .check_without_pdf()
            .assert_refused(&[parts, &["fix: "][..]].concat());
        assert_eq!(folder.read("out/result.json"), "earlier");
    }
}

#[test]
fn faults_of_every_kind_come_in_one_run_and_once_each() {
    let folder = two_stories();
    folder
        .edit("title", "titel")
        .edit("weight_kN: 980.665", "weight_kN: -1")
        .edit("vs_m_s: 1.0", "n2: 0.5}\n  wave: {record: {file: none.at2}");
    let run =
        folder.change("stories.csv", "3,1F,40", "3,1F,forty").change("beams.csv", "2F,15", "2F,0").check_without_pdf();
    run.assert_refused(&["`titel`", "weight_kN", "n2", "none.at2", "forty", "beams.csv"]);
    assert_eq!(run.stderr.matches("error:").count(), 6, "{}", run.stderr);
}

#[test]
fn drift_against_the_shear_is_refused() {
    let folder = two_stories();
    folder
        .write("stories.csv", folder.read("stories.csv").replace("2F,", "2F,-"))
        .check_without_pdf()
        .assert_refused(&["story 2F", "same sign"]);
}

#[test]
fn an_end_that_gravity_alone_breaks_is_refused() {
    let folder = two_stories();
    folder.change("stories.csv", "\n1,1F", "\n0,1F,0,0\n0,2F,0,0\n1,1F").change("ends.csv", "\n1,", "\n0,5,0\n1,");
    folder.check_without_pdf().assert_refused(&["story 1F has no strength"]);
}

#[test]
fn yaml_that_blows_up_is_refused() {
    let aliases: String =
        (1..30).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}, *a{0}, *a{0}]\n", level - 1)).collect();
    for text in [
        format!("a0: &a0 [x]\n{aliases}"),
        format!("a: {}", "[".repeat(500_000)),
        "a: &a [*a]".into(),
        "#".repeat(3_000_000),
    ] {
        two_stories().write("project.yaml", text).check_without_pdf().assert_refused(&["limit"]);
    }
}

#[test]
fn yaml_as_people_write_it_is_read() {
    let folder = two_stories();
    folder
        .edit("given: {vs_m_s: 1.0}", "1.10: &first {vs_m_s: 1.0, n2: 2}\n  merged: {<<: *first, n2: 1}\n  standard:")
        .edit("By hand", "1.50");
    folder.write("表 1/stories.csv", folder.read("stories.csv")).edit("stories.csv", "表 1\\stories.csv");
    let shift_jis = encoding_rs::SHIFT_JIS.encode(&folder.read("project.yaml").replace('\n', "\r\n")).0.into_owned();
    let result = folder.write("project.yaml", shift_jis).checked();
    assert_eq!([&result["title"], &result["energy"][0]["earthquake"]], ["1.50", "1.10"]);
    assert_eq!([&result["energy"][1]["n2"], &result["energy"][1]["vs_m_s"], &result["energy"][2]["n2"]], [1.0; 3]);
}
