//! The choice of language, help, and lines that fit.

use calamine::{Reader, Xlsx};
use unicode_width::UnicodeWidthStr;

use super::{english_in, has_japanese, run_in_japan};
use crate::support::two_stories::{Editing, ROWS, two_stories, with_rows};
use crate::support::{Folder, Run};

const COMMANDS: [&str; 10] =
    ["check", "verify", "sweep", "init", "inspect", "spectrum", "wave", "templates", "schema", "completions"];

#[test]
fn the_flag_comes_before_the_project_and_the_project_before_the_system() {
    let folder = two_stories();
    folder.edit("title", "titel");
    let is_japanese = |run: Run| run.stderr.starts_with("エラー: ");
    assert!(!is_japanese(folder.run("check .")) && is_japanese(run_in_japan(&folder, "check .", false)));
    assert!(
        is_japanese(folder.run("--lang=ja check .")) && !is_japanese(run_in_japan(&folder, "check . --lang en", false))
    );
    folder.append("report: {language: ja}");
    assert!(["check .", "sweep .", "verify . none.json"].iter().all(|command| is_japanese(folder.run(command))));
    assert!(!is_japanese(folder.run("check . --lang en")));
    assert!(is_japanese(folder.edit("titel: By", "title: [By").run("check .")), "even in broken YAML");
    assert!(!is_japanese(run_in_japan(folder.edit("language: ja", "language: en"), "check .", false)));
}

#[test]
fn the_language_changes_no_result() {
    let folder = two_stories();
    let english = folder.checked();
    run_in_japan(&folder, "check . --no-pdf --out ja", true);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&folder.read("ja/result.json")).unwrap(), english);
}

#[test]
fn all_help_is_japanese_and_fits() {
    let folder = Folder::new();
    for command in COMMANDS.iter().chain(&[""]) {
        for flag in ["-h", "--help"] {
            let help = run_in_japan(&folder, &format!("{command} {flag}"), true).stdout;
            assert!(help.contains("使い方: ") && has_japanese(help.lines().next().unwrap()), "{help}");
            assert_eq!(english_in(&help), None, "{help}");
            assert!(help.lines().all(|line| line.width() <= 80), "{help}");
        }
    }
    assert!(run_in_japan(&folder, "completions powershell", false).stdout.is_ascii());
}

#[test]
fn every_command_s_output_fits_80_columns_in_both_languages() {
    let folder = with_rows(&ROWS[..2]);
    folder.edit("given:", &format!("{}:", "とても長い名前の地震動".repeat(5))).edit("By hand", "計算例");
    let samples: String = (0..400).map(|step| format!("{:.2}\n", 300.0 * (0.1 * f64::from(step)).sin())).collect();
    folder.write("wave.txt", samples);
    let commands = [
        "check . --no-pdf",
        "verify . out/result.json",
        "sweep . --no-pdf --format csv",
        "inspect stories.csv",
        "spectrum wave.txt --unit gal --dt 0.01 --periods 1",
        "check none",
    ];
    for command in commands {
        let [english, japanese] = ["en", "ja"].map(|language| {
            let run = run_in_japan(&folder, &format!("{command} --lang {language}"), true);
            run.stdout + &run.stderr
        });
        assert!(english.lines().chain(japanese.lines()).all(|line| line.width() <= 80), "{english}{japanese}");
        assert!(has_japanese(&japanese) && english_in(&japanese).is_none(), "{japanese}");
    }
    assert!(run_in_japan(&folder, "check . --no-pdf", false).stdout.contains("総合判定: 判定保留"));
    let plotted = folder.run("spectrum wave.txt --unit gal --dt 0.01 --plot a.svg");
    assert!(plotted.stdout.lines().count() < 10 && plotted.stdout.contains("a.svg"), "{plotted:#?}");
}

#[test]
fn verify_rounds_but_keeps_two_numbers_apart() {
    let folder = two_stories();
    let mut result = folder.checked();
    result["energy"][0]["es_kNm"] = 91.501_234_567.into();
    result["energy"][0]["vs_m_s"] = 1.234_567_89.into();
    let shown = folder.write("out/result.json", result.to_string()).run("verify . out/result.json").stdout;
    assert!(shown.contains("stored 91.501, now 91.500\n") && shown.contains("stored 1.235, now 1.000\n"), "{shown}");
}

#[test]
fn a_path_in_place_of_a_command_is_checked() {
    let folder = two_stories();
    let run = Run::of(folder.command().arg(folder.path("project.yaml")).arg("--no-pdf"));
    assert!(run.stdout.contains("Verdict") && folder.path("out/result.json").exists(), "{run:#?}");
    Run::of(folder.command().arg(folder.path("beams.csv"))).assert_refused(&["holds no keys"]);
}

#[test]
fn a_workbook_s_last_sheet_explains_every_column() {
    let folder = Folder::new();
    let stored = std::path::absolute("tests/stored/format-1").unwrap();
    Run::of(folder.command().args(["check", "--no-pdf", "--xlsx", "--out", "."]).arg(stored));
    let sweep = two_stories();
    sweep.run("sweep . --no-pdf --format xlsx");
    for path in [folder.path("result.xlsx"), sweep.path("out/sweep.xlsx")] {
        let mut sheets = calamine::open_workbook::<Xlsx<_>, _>(path).unwrap().worksheets();
        let (_, legend) = sheets.pop().unwrap();
        let columns: usize = sheets.iter().filter(|(name, _)| name != "notes").map(|(_, cells)| cells.width()).sum();
        let unexplained: Vec<_> = legend.rows().filter(|row| !has_japanese(&row[3].to_string())).collect();
        assert!(unexplained.is_empty() && legend.height() == columns + 1, "{unexplained:?}");
    }
}
