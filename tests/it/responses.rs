//! Damage from response analyses, on a building small enough to calculate by hand.

use serde_json::{Value, json};

use crate::support::small_building::{SmallBuilding, checked};
use crate::support::{Folder, assert_near};

/// Three half cycles of amplitude 2 between two of amplitude 1, with d(μ) = (μ/4)³.
const SWING: [f64; 6] = [0.0, 2.0, -2.0, 2.0, -2.0, 0.0];
const SWING_DAMAGE: f64 = 1.5 / 8.0 + 1.0 / 64.0;

fn project(responses: &str, tables: &[(&str, &str)]) -> Folder {
    // The peaks here are round numbers, and need not fit the pushover.
    let answers = "report: {comments: {ductility-against-pushover: By hand.}}";
    let folder = SmallBuilding::of(2).write("", &format!("{answers}\nresponses:\n{responses}\n"));
    for (name, content) in tables {
        folder.write(name, content);
    }
    folder
}

/// A column for each factor on the swing.
fn history(header: &str, factors: &[f64]) -> String {
    let row = |(time, value): (usize, &f64)| {
        format!("{time}{}\n", factors.iter().map(|factor| format!(",{}", factor * value)).collect::<String>())
    };
    format!("{header}\n{}", SWING.iter().enumerate().map(row).collect::<String>())
}

fn result(keys: &str, table: &str) -> Value {
    checked(&project(&format!("  r: {{table: t.csv, {keys}}}"), &[("t.csv", table)]))
}

fn has_notice(notices: &Value, id: &str) -> bool {
    notices.as_array().unwrap().iter().any(|notice| notice["id"] == id)
}

#[test]
fn each_method_gives_its_hand_calculation() {
    let of_ends = "end,ductility,cumulative ductility\nG1,-4,12\nG2,0.9,0\n";
    let of_stories = "story,drift (mm),ductility,cumulative ductility\n1F,20,2,12\n2F,5,0.5,0\n";
    for (keys, table, first, second) in [
        ("method: rainflow", &*history("time (s),G1,G2", &[1.0, 0.5]), SWING_DAMAGE, SWING_DAMAGE / 8.0),
        ("method: peak_amplitude", of_ends, 1.0, 0.0),
        ("method: uniform_amplitude", of_ends, 48.0 / 72.0, 0.0),
        ("method: story_with_pushover, pushover: X", of_stories, 2.5 * 3.0 / 64.0, 0.0),
        ("method: story_only", of_stories, 2.5 * 3.0, 0.0),
        (
            "method: story_rainflow, pushover: X",
            &history("time (s),1F (mm),2F (mm)", &[20.0, 10.0]),
            SWING_DAMAGE,
            SWING_DAMAGE / 8.0,
        ),
    ] {
        let damage = &result(keys, table)["damage"][0];
        assert_near(&damage["items"][0]["damage"], first, 1e-9);
        assert_near(&damage["items"][1]["damage"], second, 1e-9);
        assert_eq!(damage["verdict"], if first < 1.0 { "ok" } else { "ng" }, "{keys}");
        assert_eq!((&damage["governing_end"], &damage["items"][1]["rank"]), (&json!("G1"), &json!(2)));
    }
}

#[test]
fn other_forms_of_a_table_give_the_same_damage() {
    let long: String = SWING.iter().enumerate().map(|(time, mu)| format!("{time},G1,{mu}\n{time},G2,0\n")).collect();
    for (keys, table, damage) in [
        ("method: rainflow", &*format!("時刻 (s),梁端,塑性率\n{long}"), SWING_DAMAGE),
        ("method: rainflow", &history("time (s),G1 rotation (rad),G2 rotation (rad)", &[0.005, 0.0]), SWING_DAMAGE),
        ("method: story_rainflow, pushover: X", &history("time (s),1F (rad),2F (rad)", &[0.005, 0.0]), SWING_DAMAGE),
        ("method: peak_amplitude", "梁端,回転角 (rad),累積塑性回転角 (rad)\nG2,0,0\nG1,0.01,0.06\n", 3.0 / 8.0),
        (
            "method: story_with_pushover, pushover: X",
            "層,層間変形角 (rad),塑性率,累積塑性変形倍率\n2F,0,0,0\n1F,1/200,2,12\n",
            7.5 / 64.0,
        ),
    ] {
        assert_near(&result(keys, table)["damage"][0]["max_damage"], damage, 1e-9);
    }
}

#[test]
fn what_a_table_lacks_is_incomplete_unless_the_check_is_limited() {
    let table = history("time (s),G1", &[1.0]);
    let lacking = result("method: rainflow", &table);
    assert_eq!((&lacking["verdict"], &lacking["damage"][0]["lacking"]), (&json!("incomplete"), &json!(["G2"])));
    assert!(has_notice(&lacking["not_checked"], "response-lacks/r"));
    for only in ["ends: [G1]", "stories: [1F]"] {
        let limited = result(&format!("method: rainflow, only: {{{only}}}"), &table);
        assert_eq!(limited["verdict"], "ok");
        assert!(has_notice(&limited["not_checked"], "response-only/r"));
    }
    assert_eq!(result("method: rainflow, only: {ends: [G2]}", &table)["verdict"], "incomplete");
}

#[test]
fn shocks_that_pass_alone_can_fail_together() {
    let responses = "  all: {sum: [main, after, after]}
  main: {method: story_rainflow, table: main.csv, pushover: X}
  after: {method: peak_amplitude, table: after.csv}";
    let main = history("time (s),1F (mm),2F (mm)", &[10.0, 20.0]);
    let after = "end,ductility,cumulative ductility\nG1,2,16\n";
    let result = checked(&project(responses, &[("main.csv", &main), ("after.csv", after)]));
    let [main, after, all] = [0, 1, 2].map(|index| &result["damage"][index]);
    assert_eq!([&main["verdict"], &after["verdict"], &all["verdict"]], ["ok", "incomplete", "ng"]);
    assert_near(&all["max_damage"], SWING_DAMAGE / 8.0 + 2.0 * 0.5, 1e-9);
    assert_eq!(all["items"][1]["doubts"], json!(["lacking_in_part"]));
}

#[test]
fn past_the_pushover_the_ductility_goes_on_with_a_warning() {
    let result = result("method: story_rainflow, pushover: X", &history("time (s),1F (mm),2F (mm)", &[200.0, 0.0]));
    assert_near(&result["damage"][0]["max_damage"], 1000.0 * SWING_DAMAGE, 1e-9);
    assert!(has_notice(&result["warnings"], "beyond-pushover/r"));
}

#[test]
fn doubtful_values_are_remarked_on() {
    let near_yield = result("method: uniform_amplitude", "end,ductility,cumulative ductility\nG1,1.5,2\nG2,3,9\n");
    assert!(has_notice(&near_yield["warnings"], "uniform-amplitude/r"));
    let swapped = result("method: peak_amplitude", "end,ductility,cumulative ductility\nG1,9,0\nG2,3,9\n");
    assert_eq!(swapped["damage"][0]["items"][0]["verdict"], "incomplete");
    let unsigned = result("method: rainflow", "time (s),G1,G2\n0,0,0\n1,2,1\n2,0,0\n");
    assert!(has_notice(&unsigned["warnings"], "unsigned-history/r"));
}

#[test]
fn a_story_that_yields_outside_its_beams_is_incomplete() {
    let building = SmallBuilding { ductility_per_yield: 0.1, ..SmallBuilding::of(1) };
    let folder = building.write("", "responses:\n  r: {method: story_rainflow, table: t.csv, pushover: X}\n");
    folder.write("t.csv", history("time (s),1F (mm)", &[20.0]));
    assert_eq!(checked(&folder)["verdict"], "incomplete");
}

#[test]
fn bad_responses_are_refused() {
    let maxima = "end,ductility,cumulative ductility\n";
    for (keys, table, message) in [
        ("method: rainflow", "", "t.csv"),
        ("method: rainflow", "time (s),G1,G2\n", "t.csv"),
        ("method: rainflow", "time (s),G1,G2\n0,0,0\n1,0,0\n", "no value in the history changes"),
        ("method: rainflow", "time (s),G1,G2\n0,0,0\n1,NaN,1\n2,0,0\n", "line 3"),
        ("method: peak_amplitude", maxima, "t.csv"),
        ("method: peak_amplitude", &format!("{maxima}G1,2,\n"), "line 2"),
        ("method: peak_amplitude", &format!("{maxima}G1,2,-1\n"), "negative"),
        ("method: peak_amplitude", &format!("{maxima}G9,2,3\n"), "G9"),
        ("method: peak_amplitude", "end,ductility\nG1,2\n", "cumulative ductility"),
        ("method: peak_amplitude, only: {ends: [G3]}", &format!("{maxima}G1,2,3\n"), "there is no `G3`"),
        ("method: story_rainflow", "", "needs a pushover"),
        ("method: story_rainflow, pushover: Z", "", "no pushover `Z`"),
        ("method: story_with_pushover, pushover: X", "story,ductility,cumulative ductility\n1F,2,3\n", "drift"),
        ("sum: [r]", "", "takes no other key"),
    ] {
        let folder = project(&format!("  r: {{table: t.csv, {keys}}}"), &[("t.csv", table)]);
        folder.run("check . --no-pdf").assert_refused(&[message]);
    }
}
