//! What the report tells of the building, and how long it is.

use super::{copy_of, poppler, source_of};
use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};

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

/// Both pushovers drift alike. Step 1 holds 2.125 kN·m and step 2 four times that, so the earlier limit governs.
#[test]
fn the_rare_case_with_the_largest_ratio_of_energy_is_written_out_first() {
    for (x_step, y_step, governing) in [(1, 2, "X+"), (2, 1, "Y+")] {
        let folder = two_stories();
        folder.append(&format!(
            "    damage_limit_step: {x_step}
  Y+: {{stories: stories.csv, beam_ends: ends.csv, mechanism: overall, damage_limit_step: {y_step}}}"
        ));
        let printed = source(&folder);
        let chapter = printed.split_once("[稀地震に対する検定] <rare>").unwrap().1;
        let heading = chapter.lines().find(|line| line.starts_with("== ")).unwrap();
        assert_eq!(heading, format!("== #\"{governing}\""));
    }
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
    assert!(figures.contains(&"1.74") && figures.contains(&"1.20"));
    figures.iter().for_each(|figure| assert!(manual.contains(figure), "{figure} is not in docs/validation.md"));
}

#[test]
fn a_ratio_has_four_digits_and_a_drift_angle_is_a_fraction() {
    // By hand, the ratio is 0.559238 and the limit scale 1.311929.
    assert!(source(&two_stories()).contains(r#""0.5593", "1.311", verdict("ok")"#));
    let printed = source(copy_of("one-story").edit("overall}", "overall, damage_limit_step: 2}"));
    let angle = printed.lines().find(|line| line.starts_with(r#"#equation("Drift angle""#)).unwrap();
    let rad: f64 = angle.split('$').nth(7).unwrap().parse().unwrap();
    assert!(angle.contains(&format!("\"rad (1/{})\"", rad.recip().floor())), "{angle}");
}

#[test]
fn pushovers_with_the_same_values_are_printed_once() {
    let folder = copy_of("one-story");
    let again =
        "  X-: {stories: pushover-stories.csv, beam_ends: pushover-beam-ends.csv, mechanism: overall}\nearthquakes:";
    let twins = source(folder.edit("earthquakes:", again));
    assert!(twins.contains(r#"#"X+" has the same values as #"X-""#) && twins.contains(r#"[No. #"1, 2"]"#));
    assert_eq!(twins.matches("Stories in the pushover").count(), 1);

    folder.write("stiffer.csv", folder.read("pushover-stories.csv").replace("20,2000", "19,2000"));
    let unlike = source(folder.edit("X-: {stories: pushover-stories.csv", "X-: {stories: stiffer.csv"));
    assert!(!unlike.contains("has the same values as") && unlike.contains(r#"[No. #"2"]"#));
    assert_eq!(unlike.matches("Stories in the pushover").count(), 2);
}

#[test]
fn the_overall_verdict_asks_for_an_inspection_that_is_due() {
    let printed = source(copy_of("after-earthquake").append("earthquakes: {standard: {scale: 0.5}}"));
    let overall = printed.lines().find(|line| line.contains("Overall verdict")).unwrap();
    assert!(overall.contains(r#"#inspection-verdict("ok", "yielded")"#), "{overall}");
}

/// The words of each page with their places. Every page but the last reaches below the middle.
fn filled_pages(folder: &Folder, language: &str) -> Vec<String> {
    assert_ne!(folder.run(&format!("check . --lang {language}")).status, Some(2));
    let words = poppler("pdftotext", folder, &["-bbox", "-"]);
    let pages: Vec<String> = words.split("<page ").skip(1).map(Into::into).collect();
    for (index, page) in pages[..pages.len() - 1].iter().enumerate() {
        // The text runs from 68 to 782 pt down the page, and the footer stands below that.
        let bottoms = page.split("yMax=\"").skip(1).filter_map(|rest| rest.split('"').next()?.parse::<f64>().ok());
        let lowest = bottoms.filter(|bottom| *bottom < 785.0).fold(0.0, f64::max);
        assert!(lowest > 425.0, "{language}: page {} ends at {lowest} pt", index + 1);
    }
    pages
}

#[test]
#[ignore = "needs poppler-utils and the BIZ UD fonts"]
fn the_nine_story_report_has_at_most_32_pages_and_none_is_mostly_blank() {
    for language in ["ja", "en"] {
        let count = filled_pages(&copy_of("nine-story"), language).len();
        assert!((20..=32).contains(&count), "{language}: {count} pages");
    }
}

#[test]
#[ignore = "needs poppler-utils"]
fn a_failing_frame_s_summary_is_one_page_and_no_page_is_mostly_blank() {
    let folder = copy_of("frame");
    folder
        .edit("no_scallop", "scallop")
        .edit("wave_60s: {record: {file: ../damped/wave_60s.csv}}", "strong: {scale: 1.5}");
    let summary = &filled_pages(&folder, "en")[2];
    // The verdict comes first, and the column bases' foundations are the last of what is not checked.
    assert!(["Overall", "remedy", "foundations,"].iter().all(|word| summary.contains(&format!(">{word}<"))));
}

#[test]
fn many_ends_are_named_only_where_their_connections_differ() {
    let with_connections = |second: &str| {
        let folder = copy_of("nine-story");
        let table = folder.read("x-beams.csv");
        let rows = table.lines().skip(1).enumerate().map(|(index, row)| {
            let connection = if index % 4 == 1 { second } else { "no_scallop" };
            format!("{},{connection}\n", row.replace(",6,", &format!(",6.{},", index % 4)))
        });
        let header = "end,story,span (m),line,position,side,connection\n";
        source(folder.write("x-beams.csv", header.to_owned() + &rows.collect::<String>()))
    };
    assert_eq!(with_connections("no_scallop").matches("those of this span and steel").count(), 4);
    assert!(with_connections("scallop").contains("2G1-R, "));
}
