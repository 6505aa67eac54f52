//! The report: its numbers, its verdicts, and the user's text in it.

mod content;
mod overrides;
mod trail;
mod wording;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use calamine::{Data, Reader, Xlsx};
use serde_json::Value;

use crate::support::calculator::evaluate;
use crate::support::details::other_branches;
use crate::support::two_stories::{Editing, ROWS, two_stories, with_rows};
use crate::support::{Folder, Run};

const HOSTILE: &str = r#"=1+1 #read("x") $a$ *b* _c_ @d <e> \ // "f" 'g' {{ 1+1 }} &amp; ]"#;

/// The English Typst source and the result of a project.
fn source_of(project: &Path) -> (String, Value) {
    let folder = Folder::new();
    let run = Run::of(
        folder.command().args(["check", "--no-pdf", "--keep-source", "--lang", "en", "--out", "."]).arg(project),
    );
    assert_ne!(run.status, Some(2), "{run:#?}");
    (folder.read("report-source/report.typ"), serde_json::from_str(&folder.read("result.json")).unwrap())
}

/// Stories with a given limit, an estimated one and a buckling limit govern in turn, and one is left open.
fn remedied() -> [Folder; 3] {
    ["{1F: {limit_drift_mm: 21}}", "{1F: {limit: estimate}}", "{2F: {limit: estimate}}"].map(|remedy| {
        let folder = with_rows(&[ROWS[0], ROWS[1], [[20.0, 1000.0, 2.0], [20.0, 700.0, 2.0]]]);
        folder
            .edit("name: 1F,", "name: 1F, cumulative_ductility_limit: 3,")
            .append(&format!("    short_stories: {remedy}"));
        folder
    })
}

fn every_project(remedied: &[Folder]) -> Vec<PathBuf> {
    let cases = std::fs::read_dir("cases").unwrap().map(|case| std::path::absolute(case.unwrap().path()).unwrap());
    cases.chain(remedied.iter().map(|folder| folder.path("project.yaml"))).collect()
}

/// The title, a story, an earthquake and a comment all hold `text`.
fn named(text: &str) -> Folder {
    let (yaml, csv) = (format!("'{}'", text.replace('\'', "''")), format!("\"{}\"", text.replace('"', "\"\"")));
    let folder = two_stories();
    folder.edit("By hand", &yaml).edit("given", &yaml).edit("name: 1F", &format!("name: {yaml}"));
    folder.append(&format!("report: {{findings: {yaml}, comments: {{direction: {yaml}}}}}"));
    for table in ["stories.csv", "beams.csv"] {
        folder.write(table, folder.read(table).replace("1F", &csv));
    }
    folder
}

fn copy_of(case: &str) -> Folder {
    let folder = Folder::new();
    for file in std::fs::read_dir(Path::new("cases").join(case))
        .unwrap()
        .map(Result::unwrap)
        .filter(|file| file.path().is_file())
    {
        let text = std::fs::read_to_string(file.path()).unwrap().replace('\r', "");
        folder.write(file.file_name().to_str().unwrap(), text);
    }
    folder
}

fn poppler(program: &str, folder: &Folder, arguments: &[&str]) -> String {
    Run::of(Command::new(program).arg(folder.path("out/report.pdf")).args(arguments)).stdout
}

#[test]
fn every_substitution_gives_its_printed_result_and_every_verdict_is_the_json_s() {
    let (remedied, mut count, mut compared) = (remedied(), 0, BTreeSet::new());
    let details = other_branches("mine");
    for project in every_project(&remedied).into_iter().chain([details.path("project.yaml")]) {
        let (source, result) = source_of(&project);
        for line in source.lines().filter(|line| line.starts_with("#equation(")) {
            let math: Vec<&str> = line.split('$').skip(1).step_by(2).collect();
            let [_, _, numbers, printed] = math[..] else { panic!("{line}") };
            let (digits, power) = printed.split_once(" times ").unwrap_or((printed, "1"));
            let whole_digits = digits.trim_start_matches('-').len() as i32;
            let decimals = digits.split_once('.').map_or((4 - whole_digits).min(0), |(_, rest)| rest.len() as i32);
            let last_place = 0.1f64.powi(decimals) * evaluate(power);
            // A ratio is rounded up and a margin down, by up to one unit in the last place.
            assert!((evaluate(numbers) - evaluate(printed)).abs() <= last_place * 1.000_001, "{line}");
            count += 1;
        }
        compared.extend(assert_verdicts_agree(&source, &result));
    }
    assert_eq!(compared, BTreeSet::from(CAPTIONS.map(|(list, _)| list)), "no project has entries of some check");
    assert!(count > 400, "only {count} equations were found");
}

/// Each list of the result whose entries have verdicts, and the caption of its table in the summary.
const CAPTIONS: [(&str, &str); 8] = [
    ("energy", "t[Energy check, very rare earthquake]"),
    ("rare", "t[Rare earthquake]"),
    ("time_history", "t[Time-history cross-check]"),
    ("frame_history", "t[Time history of the frame]"),
    ("damage", "t[Beam-end damage from response analyses]"),
    ("column_bases", "t[Column bases]"),
    ("connections", "t[Connections]"),
    ("monitoring", "t[Beam-end damage from the building's records]"),
];

/// Returns the lists that had verdicts to compare.
fn assert_verdicts_agree(source: &str, result: &Value) -> Vec<&'static str> {
    let after = |marker: &str| {
        source.split_once(marker).map_or(vec![], |(_, rest)| {
            rest.split("verdict(\"").skip(1).filter_map(|call| call.split('"').next()).collect()
        })
    };
    let mut compared = Vec::new();
    for (key, entries) in result.as_object().unwrap().iter().filter(|(_, value)| value[0].get("verdict").is_some()) {
        let (list, caption) = CAPTIONS.into_iter().find(|(list, _)| list == key).expect(key);
        let entries = entries.as_array().unwrap().iter();
        let expected: Vec<&str> = entries.map(|entry| entry["verdict"].as_str().unwrap_or("–")).collect();
        assert_eq!(after(caption).get(..expected.len()), Some(&expected[..]), "{list}");
        compared.push(list);
    }
    // A project of monitoring alone has the inspection report, which has no summary.
    if compared != ["monitoring"] {
        assert_eq!(after("Overall verdict")[0], result["verdict"]);
    }
    // The governing case comes first, so each table is found by the case's name in its caption.
    for case in result["energy"].as_array().unwrap() {
        let own = case["pushover"].as_str().unwrap();
        let twin = source.split_once(&format!("#\"{own}\" has the same values as #\""));
        let pushover = twin.and_then(|(_, rest)| rest.split('"').next()).unwrap_or(own);
        let name = format!("{pushover} / {}", case["earthquake"].as_str().unwrap());
        let printed = after(&format!("[主架構の検定と各層の判定]: #\"{name}\"]"));
        let stories: Vec<&Value> =
            case["stories"].as_array().unwrap().iter().rev().map(|row| &row["verdict"]).collect();
        assert_eq!(stories, printed[..stories.len()], "{name}");
    }
    compared
}

#[test]
fn a_ratio_just_over_one_never_prints_as_one() {
    let folder = two_stories();
    // The limit scale is 1.311929 by hand.
    let (source, _) = source_of(&folder.edit("vs_m_s: 1.0", "vs_m_s: 1.31195").path("project.yaml"));
    assert!(source.contains(r#""1.001", "0.9999", verdict("ng")"#));
}

#[test]
fn the_same_inputs_give_the_same_bytes_anywhere() {
    let outputs = [("UTC", "C"), ("Asia/Tokyo", "ja_JP.UTF-8")].map(|(zone, locale)| {
        let folder = named(HOSTILE);
        let run = Run::of(
            folder
                .command()
                .args(["check", "--lang", "en", "--xlsx"])
                .arg(folder.path(""))
                .env("TZ", zone)
                .env("LC_ALL", locale),
        );
        assert_eq!(run.status, Some(0), "{run:#?}");
        ["report.pdf", "result.json", "result.xlsx"].map(|name| std::fs::read(folder.path("out").join(name)).unwrap())
    });
    assert!(outputs[0] == outputs[1]);
    let pdf = String::from_utf8_lossy(&outputs[0][0]);
    assert!(
        pdf.contains("<pdfaid:part>2</pdfaid:part>")
            && pdf.contains("<pdfaid:conformance>B<")
            && pdf.contains("/Outlines")
    );
}

#[test]
fn the_date_comes_from_the_project_or_the_environment() {
    let folder = two_stories();
    let source = |epoch: &str| {
        Run::of(
            folder
                .command()
                .args(["check", ".", "--no-pdf", "--keep-source", "--lang", "en"])
                .env("SOURCE_DATE_EPOCH", epoch),
        );
        folder.read("out/report-source/report.typ")
    };
    assert!(!source("").contains("2000-01-01"));
    assert!(source("1709251199").contains("\"2024-02-29\""));
    folder.append("report: {date: 2026-04-01}");
    assert!(source("1709251199").contains("\"2026-04-01\""));
}

#[test]
fn the_user_s_text_stays_text_in_charts_and_the_workbook() {
    let folder = named(HOSTILE);
    folder.run("check . --no-pdf --xlsx");
    let mut workbook: Xlsx<_> = calamine::open_workbook(folder.path("out/result.xlsx")).unwrap();
    let stories = workbook.worksheet_range("energy stories").unwrap();
    assert_eq!([&stories[(1, 1)], &stories[(1, 2)]], [&Data::String(HOSTILE.into()); 2]);
    assert!(workbook.worksheet_formula("energy stories").unwrap().is_empty());

    let folder = named("<a>&#\"$_");
    folder.run("check . --no-pdf --keep-source --lang en");
    assert!(folder.read("out/report-source/figures/energy-0-stories.svg").contains("&lt;a&gt;&amp;#&quot;$_"));
}

#[test]
#[ignore = "needs poppler-utils and the BIZ UD fonts"]
fn the_user_s_text_comes_out_as_typed_in_one_typeface() {
    let folder = named(HOSTILE);
    folder.edit("findings:", "designer: 髙﨑①, findings:");
    for language in ["ja", "en"] {
        assert_eq!(folder.run(&format!("check . --lang {language}")).status, Some(0));
        let text = poppler("pdftotext", &folder, &["-raw", "-"]).replace(char::is_whitespace, "");
        assert!(text.contains("髙﨑①") && text.matches(&HOSTILE.replace(' ', "")).count() > 20, "{text}");
    }
    // Those three are all that the English report has in Japanese, so it embeds one Japanese font.
    let fonts = poppler("pdffonts", &folder, &[]);
    let others = fonts
        .lines()
        .skip(2)
        .filter(|font| !["Libertinus", "NewCM", "DejaVuSansMono"].iter().any(|own| font.contains(own)));
    assert!(others.filter(|font| !font.contains("Gothic")).count() == 1, "{fonts}");
}

#[test]
fn the_user_s_text_stays_text_in_the_details() {
    let folder = other_branches(HOSTILE);
    // Typst would stop at `#read` or `]` if a name became markup. In English it needs no font of the system's.
    let run = folder.run("check . --keep-source --lang en --xlsx --ignore-system-fonts");
    assert_eq!(run.status, Some(1), "{run:#?}");
    let mut workbook: Xlsx<_> = calamine::open_workbook(folder.path("out/result.xlsx")).unwrap();
    for sheet in ["column_bases", "connections", "connections cyclic_tests"] {
        assert_eq!(workbook.worksheet_range(sheet).unwrap()[(1, 0)], Data::String(HOSTILE.into()));
        assert!(workbook.worksheet_formula(sheet).unwrap().is_empty());
    }
    assert!(folder.read("out/report-source/figures/connection-0-fatigue.svg").contains("=1+1 #read(…}} &amp;amp; ]"));
}

#[test]
#[ignore = "needs poppler-utils and the BIZ UD fonts"]
fn the_user_s_text_comes_out_as_typed_in_the_details() {
    let folder = other_branches(HOSTILE);
    for (language, places) in [
        ("en", ["Conditions:", "pushover", "response", "Rotationagainstdrift:", "Charpyresults:", "Cyclictest:"]),
        ("ja", ["検定条件:", "増分解析", "応答解析", "柱脚の塑性回転角:", "衝撃試験結果:", "繰返し載荷実験:"]),
    ] {
        assert_eq!(folder.run(&format!("check . --lang {language}")).status, Some(1));
        let text = poppler("pdftotext", &folder, &["-raw", "-"]).replace(char::is_whitespace, "");
        for place in places {
            assert!(text.contains(&format!("{place}{}", HOSTILE.replace(' ', ""))), "{place}: {text}");
        }
    }
}

#[test]
fn a_missing_font_is_named_and_the_result_is_still_written() {
    let folder = two_stories();
    let run = folder.run("check . --ignore-system-fonts --no-pdf --keep-source");
    assert!(
        run.status == Some(0) && run.stderr.contains("the report is in English") && run.stderr.contains("--font-path"),
        "{run:#?}"
    );
    folder.run("check . --ignore-system-fonts --lang ja").assert_refused(&["日本語フォント", "--font-path"]);

    folder.write("out/report.pdf", "of other inputs").append("report: {designer: 𠮷田}");
    folder.run("check . --ignore-system-fonts --lang en").assert_refused(&["𠮷 (U+20BB7)", "report.designer"]);
    assert!(folder.read("out/result.json").contains("𠮷田") && !folder.path("out/report.pdf").exists());
    assert_eq!(folder.read("out/report.outdated.pdf"), "of other inputs");
}

#[test]
fn a_template_can_be_replaced_but_reads_nothing_outside_its_folder() {
    let folder = two_stories();
    assert_eq!(folder.run("templates house").status, Some(0));
    folder.change("house/cover.typ.j2", "Structural Calculation Report", "Our House Style");
    folder.run("check . --templates house --lang en --no-pdf --keep-source");
    assert!(folder.read("out/report-source/report.typ").contains("Our House Style"));

    folder.edit("By hand", "Changed");
    for path in [folder.path("beams.csv").display().to_string().replace('\\', "/"), "../beams.csv".into()] {
        folder.write("house/report.typ.j2", format!("#read(\"{path}\")"));
        folder.run("check . --templates house --lang en").assert_refused(&["Typst made no PDF", "report.typ:1"]);
    }
    folder
        .write("house/report.typ.j2", "\n{{ result.nothing }}")
        .run("check . --templates house --lang en")
        .assert_refused(&["report.typ.j2, line 2"]);
    folder
        .write("house/covr.typ.j2", "")
        .run("check . --templates house")
        .assert_refused(&["did you mean `cover.typ.j2`"]);
    folder.run("check . --typst no-such-typst --lang en").assert_refused(&["cannot be started", "--no-pdf"]);
    assert!(folder.read("out/result.json").contains("Changed"));
}
