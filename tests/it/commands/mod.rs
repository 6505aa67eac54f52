//! The commands around a check: `verify`, many projects at once, `init`, and output that cannot be written.

mod lose_nothing;

use serde_json::Value;

use crate::support::two_stories::{Editing, two_stories};
use crate::support::{Folder, Run};

#[track_caller]
fn assert_verify(folder: &Folder, status: i32, parts: &[&str]) {
    let run = folder.run("verify . out/result.json");
    assert_eq!(run.status, Some(status), "{run:#?}");
    parts.iter().for_each(|part| assert!(run.stdout.contains(part), "`{part}` is not in: {}", run.stdout));
}

fn tampered(change: impl Fn(&mut Value)) -> Folder {
    let folder = two_stories();
    let mut result = folder.checked();
    change(&mut result);
    folder.write("out/result.json", result.to_string());
    folder
}

#[test]
fn a_checkout_with_other_line_ends_verifies() {
    let folder = two_stories();
    let fingerprint = folder.checked()["fingerprint"].take();
    for name in ["project.yaml", "stories.csv", "ends.csv", "beams.csv", "out/result.json"] {
        folder.write(name, folder.read(name).replace('\n', "\r\n"));
    }
    assert_verify(&folder, 0, &[fingerprint.as_str().unwrap()]);
}

#[test]
fn verify_names_each_changed_file_and_value() {
    let folder = tampered(|_| ());
    assert_verify(folder.append("# a comment"), 1, &["project.yaml has changed", "0 values"]);
    let parts =
        ["ends.csv has changed", "energy[X+ / given].stories[1F].limit_drift_mm", "verdict: stored \"ok\", now \"ng\""];
    assert_verify(folder.change("ends.csv", "3,4,4", "3,8,4"), 1, &parts);
}

#[test]
fn verify_finds_a_result_that_was_edited() {
    let scaled = |factor: f64| tampered(move |result| result["energy"][0]["es_kNm"] = (91.5 * factor).into());
    assert_verify(&scaled(1.0 + 5e-7), 0, &[]);
    assert_verify(&scaled(1.0 + 2e-6), 1, &["es_kNm"]);
    assert_verify(
        &tampered(|result| drop(result["energy"][0]["stories"].as_array_mut().unwrap().pop())),
        1,
        &["2F", "missing"],
    );
    assert_verify(&tampered(|result| result["not_checked"] = serde_json::json!([])), 1, &["direction/Y"]);
    tampered(|result| result["format"] = 2.into()).run("verify . out/result.json").assert_refused(&["newer"]);
    tampered(|result| *result = 1.into()).run("verify . out/result.json").assert_refused(&["not a result"]);
}

#[test]
fn one_bad_project_neither_stops_nor_overwrites_the_others() {
    let folder = Folder::new();
    ["a/case", "b/case", "c/broken"].iter().for_each(|name| drop(folder.run(&format!("init {name}"))));
    folder.change("b/case/project.yaml", "standard: {}", "standard: {scale: 3}").change(
        "c/broken/project.yaml",
        "title",
        "titel",
    );
    let run = folder.run("check */* --no-pdf --out results");
    run.assert_refused(&["broken", "titel"]);
    assert!(["OK", "NG", "ERROR"].iter().all(|word| run.stdout.contains(word)), "{}", run.stdout);
    let verdict = |name: &str| {
        serde_json::from_str::<Value>(&folder.read(&format!("results/{name}/result.json"))).unwrap()["verdict"].take()
    };
    assert_eq!([verdict("case"), verdict("case-2")], ["ok", "ng"]);
    assert_eq!(folder.run("check a/case b/case --no-pdf").status, Some(1));
}

#[test]
fn the_starter_project_passes_and_is_never_overwritten() {
    let folder = Folder::new();
    Run::of(folder.command().args(["init", "新しい 建物"]));
    assert_eq!(Run::of(folder.command().args(["check", "新しい 建物", "--no-pdf"])).status, Some(0));
    folder.write("mine/beams.csv", "my own").run("init mine").assert_refused(&["beams.csv", "exists"]);
    assert!(folder.read("mine/beams.csv") == "my own" && !folder.path("mine/project.yaml").exists());
}

#[test]
fn the_shipped_schema_is_that_of_the_types() {
    let shipped = std::fs::read_to_string("project.schema.json").unwrap().replace('\r', "");
    assert!(Folder::new().run("schema").stdout == shipped, "run `just schema`");
}

#[test]
fn output_that_cannot_be_replaced_leaves_the_rest_as_it_was() {
    let folder = two_stories();
    // A folder in its place cannot be opened for writing, like a workbook that Excel holds open.
    folder.write("out/result.json", "earlier").write("out/result.xlsx/in-the-way", "");
    folder.run("check . --no-pdf --xlsx").assert_refused(&["result.xlsx", "holds it open"]);
    assert_eq!(folder.read("out/result.json"), "earlier");
    assert_eq!(std::fs::read_dir(folder.path("out")).unwrap().count(), 2);
}

#[test]
#[cfg(target_os = "linux")]
fn standard_output_on_a_full_disk_is_a_failure() {
    let full = std::fs::File::create("/dev/full").unwrap();
    Run::of(Folder::new().command().arg("schema").stdout(full)).assert_refused(&["standard output", "disk space"]);
}

#[test]
fn a_typst_that_is_missing_is_named_with_the_remedies() {
    let folder = two_stories();
    folder.write("out/result.json", "earlier");
    folder.run("check . --lang en --typst no-such-typst").assert_refused(&[
        "no-such-typst",
        "install Typst",
        "--no-pdf",
    ]);
    assert!(folder.read("out/result.json").contains("By hand"));
}

#[test]
fn a_project_s_paths_may_have_backslashes_spaces_and_japanese() {
    let folder = two_stories();
    let plain = folder.checked();
    folder.write("解析 結果/層.csv", folder.read("stories.csv")).edit("stories.csv", "解析 結果\\層.csv");
    assert_eq!(folder.checked()["energy"], plain["energy"]);
}

#[test]
fn every_command_s_help_has_an_example_and_completes() {
    let folder = Folder::new();
    let (help, completions) = (folder.run("-h").stdout, folder.run("completions powershell").stdout);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.len() >= 9, "{help}");
    for name in commands {
        assert!(
            folder
                .run(&format!("{name} --help"))
                .stdout
                .split_once("Example")
                .is_some_and(|(_, examples)| examples.contains(&format!("tsuriai {name} "))),
            "{name}"
        );
        assert!(completions.contains(&format!("'{name}'")), "{name}");
    }
}
