//! What a Japanese user types or pastes, and the guide that tells them to.

use std::fs;

use super::{english_in, run_in_japan};
use crate::support::Folder;
use crate::support::two_stories::{Editing, ROWS, two_stories, with_rows};

#[test]
fn japanese_words_give_the_result_of_the_english_ones() {
    let checked = |ground: &str, mechanism: &str, date: &str| {
        let folder = two_stories();
        folder.edit("ground_type: 2", &format!("ground_type: {ground}")).edit("overall", mechanism);
        let mut result = folder.append(&format!("report: {{date: {date}}}")).checked();
        ["energy", "input", "report"].map(|key| result[key].take())
    };
    assert_eq!(checked("第2種", "全体崩壊形", "令和8年4月1日"), checked("2", "overall", "2026-04-01"));
    assert_eq!(checked("第３種地盤", "部分崩壊型", "R1.5.1"), checked("3", "partial", "2019-05-01"));
    assert_eq!(checked("第一種", "部分崩壊形", "平成31年4月30日"), checked("1", "partial", "2019-04-30"));
}

#[test]
fn both_starters_give_one_result_and_hold_four_directions() {
    let results = ["en", "ja"].map(|language| {
        let folder = Folder::new();
        folder.run(&format!("init . --lang {language}"));
        let project = folder.read("project.yaml");
        assert_eq!(english_in(&project).is_none(), language == "ja");
        let mut result = folder.checked();
        assert_eq!(result["verdict"], "ok");

        let (before, rest) = project.split_once("  # X-:").unwrap();
        let (directions, after) = rest.split_once("\nearthquakes:").unwrap();
        let directions = directions.replace("\n  # ", "\n  ");
        folder.write("project.yaml", format!("{before}  X-:{directions}\nearthquakes:{after}"));
        folder.write("y-beams.csv", folder.read("beams.csv"));
        for name in ["x-minus", "y-plus", "y-minus"] {
            for table in ["stories.csv", "beam-ends.csv"] {
                folder.write(&format!("{name}-{table}"), folder.read(&format!("pushover-{table}")));
            }
        }
        assert_eq!(folder.checked()["rare"].as_array().unwrap().len(), 4);
        [0, 1].map(|index| result["energy"][index]["stories"].take())
    });
    assert_eq!(results[0], results[1]);
}

/// The lines that `check` offers for pasting.
fn offered(folder: &Folder, language: &str) -> String {
    let shown = run_in_japan(folder, &format!("check . --no-pdf --lang {language}"), true).stdout;
    let lines = shown.lines().skip_while(|line| !line.starts_with("    # ")).take_while(|line| !line.is_empty());
    lines.map(|line| format!("{line}\n")).collect()
}

#[test]
fn the_block_for_a_short_pushover_settles_the_verdict() {
    for language in ["en", "ja"] {
        // It ends at a ductility of 2, half of the limit.
        let folder = with_rows(&[ROWS[0], ROWS[1], [[20.0, 1000.0, 2.0], [20.0, 700.0, 2.0]]]);
        for file in ["project.yaml", "stories.csv", "beams.csv"] {
            folder.write(file, folder.read(file).replace("1F", "1 階").replace("2F", "2"));
        }
        assert_eq!(folder.edit("vs_m_s: 1.0", "vs_m_s: 1.2").checked()["verdict"], "incomplete");
        let block = offered(&folder, language);
        assert!(block.contains("\"1 階\":"), "{block}");
        assert_ne!(folder.append(&block).checked()["verdict"], "incomplete", "{block}");
    }
}

#[test]
fn a_pasted_block_is_refused_until_its_values_are_filled_in() {
    let folder = two_stories();
    let block = offered(folder.edit("    beam_ends: ends.csv\n", ""), "ja");
    folder.append(&block).check_without_pdf().assert_refused(&["1F.yield_drift_mm", "2F.yield_drift_mm"]);
    folder.write("project.yaml", folder.read("project.yaml").replace("<梁端が最初に降伏するときの層間変位>", "10"));
    assert_ne!(folder.checked()["verdict"], "incomplete");
}

#[test]
fn the_guide_has_every_warning_that_holds_the_verdict() {
    let [warnings, guide] = ["docs/warnings.md", "docs/guide-ja.md"].map(|page| fs::read_to_string(page).unwrap());
    let rows =
        warnings.lines().filter(|line| line.starts_with("| `")).map(|line| line.split(" | ").collect::<Vec<_>>());
    let holding: Vec<&str> = rows.filter(|row| row.len() == 4 && !row[2].starts_with("No")).map(|row| row[0]).collect();
    let lacking: Vec<_> = holding.iter().filter(|kind| !guide.contains(**kind)).collect();
    assert!(holding.len() > 40 && lacking.is_empty(), "{lacking:?}");
}
