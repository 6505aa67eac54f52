//! What the report tells of the building, and how long it is.

use serde_json::Value;

use super::{nine_story, poppler, source_of};
use crate::support::two_stories::{Editing, two_stories};
use crate::support::{Folder, Run};

fn source(folder: &Folder) -> String {
    source_of(&folder.path("project.yaml")).0
}

#[test]
fn the_designer_s_description_is_printed_and_changes_no_result() {
    let folder = two_stories();
    let (_, before) = source_of(&folder.path("project.yaml"));
    folder.append(
        "report:
  outline: {use: Library, floor_area_m2: 1234.5, basement_stories: 0, foundation: Piles}
  policy: Beams yield first.
  analysis: {program: Frames 7, load_distribution: Ai}
  materials: [{member: Roof girders, grade: SN490B, sections: H-600x200x11x17}]",
    );
    let (printed, after) = source_of(&folder.path("project.yaml"));
    for text in ["Library", "1234.5", "Piles", "Beams yield first.", "Frames 7", "SN490B", "H-600x200x11x17"] {
        assert!(printed.contains(&format!("\"{text}\"")), "{text}");
    }
    assert_eq!([&before["energy"], &before["report"]], [&after["energy"], &after["report"]]);
}

#[test]
fn an_end_with_a_place_is_on_an_elevation_and_any_other_is_listed_by_story() {
    let folder = two_stories();
    folder.write("beams.csv", "end,story,span (m),通り,柱位置,左右\nG1,1F,15,Y1,X10,右端\nG2,2F,15,Y1,X9,左端\n");
    let placed = source(&folder);
    assert!(placed.contains(r#"(("X9", float("0.000")), ("X10", float("15.000")), )"#));
    assert!(placed.contains(r#"("G1", int("0"), int("1"), "right""#) && !placed.contains("    ends-by-story(("));

    let result = folder.change("beams.csv", "左端", "中央").checked();
    assert!(result["verdict"] == "ok" && result["warnings"][0]["id"] == "unplaced-ends/beams");
    assert!(source(&folder).contains(r#"("2F", (("G2", "#));
}

#[test]
fn a_column_that_only_resembles_a_place_is_passed_over() {
    let folder = two_stories();
    folder.write("beams.csv", "end,story,span (m),line no,position,sides\nG1,1F,15,1,a,b\nG2,2F,15,2,a,b\n");
    assert_eq!(folder.checked()["warnings"], serde_json::json!([]));
}

#[test]
fn only_the_governing_case_is_written_out_unless_all_are_asked_for() {
    let folder = two_stories();
    folder.edit("  given:", "  weak: {vs_m_s: 0.5}\n  given:");
    let in_full = |folder: &Folder| {
        let source = source(folder);
        ["weak", "given"].map(|name| source.contains(&format!("== #t[Calculation][計算の詳細]: #\"X+ / {name}\"")))
    };
    assert_eq!(in_full(&folder), [false, true]);
    assert_eq!(in_full(folder.append("report: {all_cases: true}")), [true, true]);
}

#[test]
fn only_the_constants_that_were_used_are_listed() {
    let printed = source(&two_stories());
    assert!(printed.contains("Concentration exponent, overall mechanism"));
    for unused in ["partial mechanism", "Damper cycles", "Charpy", "slip-type", "Time history: most", "Nakahara"] {
        assert!(!printed.contains(unused), "{unused}");
    }
}

#[test]
fn the_report_s_accuracies_are_those_of_the_manual() {
    let read = |file: &str| std::fs::read_to_string(file).unwrap().replace(char::is_whitespace, " ");
    let (report, manual) = (read("templates/accuracy.typ.j2"), read("docs/validation.md"));
    let words = report.split(|c: char| !c.is_ascii_digit() && c != '.').map(|word| word.trim_matches('.'));
    let figures: Vec<&str> = words.filter(|word| word.len() == 4).collect();
    assert!(figures.contains(&"1.74") && figures.contains(&"1.11"));
    figures.iter().for_each(|figure| assert!(manual.contains(figure), "{figure} is not in docs/validation.md"));
}

#[test]
#[ignore = "needs poppler-utils and the BIZ UD fonts"]
fn the_nine_story_report_has_at_most_32_pages_and_none_is_mostly_blank() {
    let folder = nine_story();
    for language in ["ja", "en"] {
        assert_eq!(folder.run(&format!("check . --lang {language}")).status, Some(0));
        let words = poppler("pdftotext", &folder, &["-bbox", "-"]);
        let pages: Vec<&str> = words.split("<page ").skip(1).collect();
        assert!((20..=32).contains(&pages.len()), "{language}: {} pages", pages.len());
        for (index, page) in pages.iter().enumerate() {
            // The text runs from 68 to 782 pt down the page, and the footer stands below that.
            let bottoms = page.split("yMax=\"").skip(1).filter_map(|rest| rest.split('"').next()?.parse::<f64>().ok());
            let lowest = bottoms.filter(|bottom| *bottom < 785.0).fold(0.0, f64::max);
            assert!(lowest > 425.0, "{language}: page {} ends at {lowest} pt", index + 1);
        }
    }
}

/// Every warning, omission and advice in `value`.
fn remarks<'a>(value: &'a Value, is_remark: bool, found: &mut Vec<&'a Value>) {
    match value {
        Value::Object(fields) if is_remark && fields.contains_key("ja") => found.push(value),
        Value::Object(fields) => {
            for (key, inner) in fields {
                remarks(inner, ["message", "advice", "disagreement"].contains(&key.as_str()), found);
            }
        }
        Value::Array(items) => items.iter().for_each(|item| remarks(item, is_remark, found)),
        _ => {}
    }
}

#[test]
fn a_remark_is_in_the_plain_style_and_names_a_key_only_in_its_hint() {
    let mut count = 0;
    let projects = glob::glob("validation/faults/*/project.yaml").unwrap().map(Result::unwrap);
    for project in projects.chain(["cases/details".into()]) {
        let (folder, project) = (Folder::new(), std::path::absolute(project).unwrap());
        if Run::of(folder.command().args(["check", "--no-pdf", "--out", "."]).arg(project)).status == Some(2) {
            continue;
        }
        let result: Value = serde_json::from_str(&folder.read("result.json")).unwrap();
        let mut found = Vec::new();
        remarks(&result, false, &mut found);
        for statement in found.iter().filter_map(|text| text["ja"].as_str()?.split(" ヒント：").next()) {
            let is_key = |word: &str| word.contains('_') && !word.contains('.');
            let has_key = statement.split(|c: char| !c.is_ascii_graphic()).any(is_key);
            let is_polite = ["ます", "ません", "です", "ください"].iter().any(|ending| statement.contains(ending));
            assert!(!has_key && !is_polite, "{statement}");
            count += 1;
        }
    }
    assert!(count > 100, "only {count} remarks were found");
}

#[test]
fn the_terminal_has_a_hint_that_the_report_leaves_out() {
    let folder = two_stories();
    let printed = source(&folder);
    assert!(printed.contains("X+: the rare earthquake.") && !printed.contains("damage_limit_step"));
    assert!(folder.check_without_pdf().stdout.contains("damage_limit_step"));
}
