//! The manual's hand calculation gives the program's numbers.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, Run};

#[test]
fn every_result_with_a_key_is_the_program_s_to_its_last_digit() {
    let (folder, project) = (Folder::new(), std::path::absolute("cases/one-story").unwrap());
    let run = Run::of(folder.command().args(["check", "--no-pdf", "--out", "."]).arg(project));
    assert_eq!(run.status, Some(0), "{run:#?}");
    let result: Value = serde_json::from_str(&folder.read("result.json")).unwrap();
    let case = &result["energy"][0];
    let diagram = fs::read_to_string("docs/images/story-capacity.svg").unwrap();

    let mut compared = 0;
    for line in fs::read_to_string("docs/worked-example.md").unwrap().lines() {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let ["", _, _, by_hand, _, key, ""] = cells[..] else { continue };
        let Some(key) = key.strip_prefix('`').and_then(|key| key.strip_suffix('`')) else { continue };
        let by_hand = by_hand.split(' ').next().unwrap();
        let decimals = by_hand.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let computed = case["stories"][0].get(key).unwrap_or(&case[key]).as_f64().expect(key);
        assert_eq!(format!("{computed:.decimals$}"), by_hand, "{key}");
        if ["limit_drift_mm", "frame_strength_kN", "frame_yield_drift_mm", "plastic_energy_kNm"].contains(&key) {
            assert!(diagram.contains(&format!("= {by_hand}")), "the diagram lacks {key}");
        }
        compared += 1;
    }
    assert_eq!(compared, 18);
}
