//! A sweep with bad records, bad keys, awkward names and no room to write.

use std::fs;

use calamine::{Data, Reader, Xlsx, open_workbook};
use polars::prelude::{ParquetReader, SerReader};
use serde_json::json;

use super::support::{Case, column, number, record};

#[test]
fn a_bad_record_marks_only_its_own_rows() {
    let case = Case::new("starter");
    case.folder.write("motions/a.csv", record(100.0, 0.8)).write("motions/b.csv", "no numbers here");
    case.folder.write("motions/c.CSV", record(150.0, 0.8)).write("motions/.hidden.csv", "");
    let run = case.sweep(
        "earthquakes: {lost: {record: {file: lost.csv}}}\nsweep: {connection: [no_scallop], records: motions/*.csv}",
    );
    run.assert_refused(&["lost.csv", "does not exist", "b.csv"]);
    let rows = case.rows();
    assert_eq!(column(&rows, "earthquake"), ["lost", "motions/a.csv", "motions/b.csv", "motions/c.CSV"]);
    assert_eq!(column(&rows, "verdict"), ["error", "ok", "error", "ok"]);
    assert_eq!(
        [&rows[0]["max_ratio"], &rows[0]["max_damage"], &rows[0]["error"]],
        ["NaN", "NaN", "the file does not exist"]
    );
    assert_eq!((&case.answer()["verdict"], &case.answer()["paste"]), (&json!("error"), &json!([])));
    assert!(run.stdout.contains("No design is confirmed"), "{}", run.stdout);
}

#[test]
fn an_unanswered_doubt_leaves_no_row_ok() {
    let mut case = Case::new("starter");
    case.set("zone_factor: 1.0", "zone_factor: 0.1");
    case.folder.write("a.csv", record(100.0, 0.8));
    let rest = "earthquakes: {weak: {}, strong: {vs_m_s: 9}, recorded: {record: {file: a.csv}}}
sweep: {connection: no_scallop}";
    let rows = case.swept(rest);
    assert_eq!(column(&rows, "verdict"), ["incomplete", "ng", "incomplete"]);
    assert_eq!([&rows[0]["energy_verdict"], &rows[2]["time_history_verdict"]], ["incomplete"; 2]);
    assert_eq!(case.study()["warnings"][0]["id"], "unanswered");

    let rest = rest.replace("strong: {vs_m_s: 9}, ", "");
    case.swept(&rest);
    assert_eq!((&case.answer()["verdict"], &case.answer()["paste"]), (&json!("incomplete"), &json!([])));
    assert!(!case.study()["variants"].to_string().contains("\"ok\""));

    let rows = case.swept(&format!("{rest}\nreport: {{comments: {{zone-factor: Abroad., falling-branch: Seen.}}}}"));
    assert_eq!((column(&rows, "verdict"), &case.answer()["verdict"]), (vec!["ok"; 2], &json!("ok")));
    assert_eq!(case.study()["warnings"][0]["comment"], "Abroad.");
    assert!(!case.study()["warnings"].to_string().contains("unused-comment"));
}

#[test]
fn a_check_reads_none_of_the_sweeps_records() {
    let case = Case::new("starter");
    let rest = "earthquakes: {standard: {}}\nsweep: {records: nowhere/*.at2}";
    assert_eq!(case.check(&format!("{}{rest}", case.building))["verdict"], "ok");
    case.sweep(rest).assert_refused(&["sweep.records", "matches no file"]);
}

#[test]
fn a_set_of_records_shares_its_options() {
    let case = Case::new("starter");
    let bare: Vec<String> =
        record(300.0, 0.8).lines().skip(1).map(|line| line.split(',').nth(1).unwrap().into()).collect();
    case.folder.write("波 [1]/bare.txt", bare.join("\n")).write("full.csv", record(300.0, 0.8));
    let rows = case.swept(
        "sweep:\n  time_history: false\n  records: [full.csv, {files: '波 [1]\\', unit: gal, dt_s: 0.02}, full.csv]",
    );
    assert_eq!(column(&rows, "earthquake"), ["full.csv", "波 [1]/bare.txt", "full.csv #3"]);
    assert!((number(&rows[0], "vs_m_s") / number(&rows[1], "vs_m_s") - 1.0).abs() < 1e-9);
    assert_eq!(column(&rows, "max_damage"), [""; 3]);
    assert!(case.study()["not_checked"].to_string().contains("time-history"));
}

#[test]
fn bad_keys_are_refused_together() {
    let case = Case::new("starter");
    let run = case.sweep(
        "earthquakes: {standard: {}}
sweep:
  connection: [scalop, scallop, スカラップ有]
  weld: []
  stories: {from: 1F, to: 4F}
  n2: [0.5]
  scale: {from: 1, to: 2}
  earthquakes: [standrad]
  yield_strength_MPa: [235, 325]",
    );
    run.assert_refused(&[
        "`scalop`",
        "repeated",
        "0 items",
        "`4F`",
        "at least 1",
        "`count` or `step`",
        "`standard`?",
        "unknown key",
    ]);
    case.sweep("sweep: {scale: 1}").assert_refused(&["no earthquake"]);
    case.sweep("sweep: {n2: 2, waves: {}}").assert_refused(&["sweep.n2", "its own n2"]);
    let huge = "sweep: {n2: {from: 1, to: 2, count: 9000}, scale: {from: 1, to: 2, count: 9000}}";
    case.sweep(&format!("earthquakes: {{a: {{}}}}\n{huge}")).assert_refused(&["81000000 rows", "limit of 5000000"]);
    assert!(!case.folder.path("out").exists());
}

#[test]
fn what_the_axes_leave_out_of_the_project_is_said() {
    let case = Case::new("starter");
    case.swept("earthquakes: {a: {n2: 3}, b: {}}\nsweep: {earthquakes: [a], n2: [1, 2], scale: 0.5}");
    let not_checked = case.study()["not_checked"].to_string();
    for id in ["left-out/earthquakes", "left-out/scale", "left-out/n2", "code-earthquake/X+"] {
        assert!(not_checked.contains(id), "{id} in {not_checked}");
    }
}

#[test]
fn names_stay_text_and_a_ratio_without_bound_is_no_zero() {
    let mut case = Case::new("starter");
    case.set("  X+:", "  -X:");
    // Steps 1 to 4 are elastic, so no plastic energy is available.
    for (name, lines) in [("pushover-stories.csv", 13), ("pushover-beam-ends.csv", 5)] {
        case.folder.write(name, case.folder.read(name).lines().take(lines).collect::<Vec<_>>().join("\n"));
    }
    let rows = case.swept("earthquakes: {'=1+1': {}, '@極稀': {}}\nsweep: {}");
    assert_eq!(column(&rows, "earthquake"), ["'=1+1", "'@極稀"]);
    assert_eq!([&rows[0]["pushover"], &rows[0]["max_ratio"]], ["'-X", "inf"]);

    let mut workbook: Xlsx<_> = open_workbook(case.folder.path("out/sweep.xlsx")).unwrap();
    let sheet = workbook.worksheet_range("sweep").unwrap();
    let cell = |name: &str| &sheet[(1, sheet.headers().unwrap().iter().position(|header| header == name).unwrap())];
    assert_eq!([cell("earthquake"), cell("max_ratio")], [&Data::String("=1+1".into()), &Data::String("inf".into())]);
    assert_eq!(cell("vs_m_s"), &Data::Float(number(&rows[0], "vs_m_s")));
    assert_eq!(workbook.worksheet_formula("sweep").unwrap().used_cells().count(), 0);

    let frame = ParquetReader::new(fs::File::open(case.folder.path("out/sweep.parquet")).unwrap()).finish().unwrap();
    assert_eq!(frame["earthquake"].str().unwrap().get(0), Some("=1+1"));
    assert_eq!(frame["max_ratio"].f64().unwrap().get(1), Some(f64::INFINITY));
}

#[test]
fn an_earlier_runs_file_is_set_aside() {
    let case = Case::new("starter");
    case.swept("earthquakes: {standard: {}}");
    case.folder.write("project.yaml", format!("{}earthquakes: {{long: {{n2: 2}}}}", case.building));
    assert_eq!(case.folder.run("sweep . --no-pdf --format csv").status, Some(0));
    assert!(!case.folder.path("out/sweep.xlsx").exists() && case.folder.path("out/sweep.outdated.xlsx").exists());
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_earlier_files_whole() {
    let case = Case::new("starter");
    case.swept("earthquakes: {standard: {}}");
    let files = || {
        let entries = fs::read_dir(case.folder.path("out")).unwrap().flatten();
        entries
            .map(|entry| (entry.file_name(), fs::read(entry.path()).unwrap()))
            .collect::<std::collections::BTreeSet<_>>()
    };
    let (earlier, rest) = (files(), "earthquakes: {standard: {}}\nsweep: {n2: {from: 1, to: 4, count: 3000}}");
    case.folder.write("project.yaml", format!("{}{rest}", case.building));
    for format in ["csv", "parquet", "xlsx"] {
        // A limit on the size of files stands in for a full disk.
        let script = format!("trap '' XFSZ; ulimit -f 20; exec \"$0\" sweep . --no-pdf --format {format}");
        let mut shell = std::process::Command::new("sh");
        let run = crate::support::Run::of(
            shell.current_dir(case.folder.path("")).env("LC_ALL", "C").env_remove("COLUMNS").args([
                "-c",
                &script,
                env!("CARGO_BIN_EXE_tsuriai"),
            ]),
        );
        run.assert_refused(&[&format!("sweep.{format}"), "cannot be written"]);
        assert!(!run.stderr.contains("panicked"), "{}", run.stderr);
        assert!(files() == earlier);
    }
}
