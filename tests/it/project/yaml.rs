//! Whatever the project file holds is used, or is named as unused.

use serde_json::Value;

use crate::support::two_stories::{Editing, two_stories};

const GIVEN: &str = "  given: {vs_m_s: 1.0}";

fn warning_ids(result: &Value) -> Vec<&str> {
    result["warnings"].as_array().unwrap().iter().map(|warning| warning["id"].as_str().unwrap()).collect()
}

#[test]
fn an_entry_with_nothing_under_it_is_refused() {
    let faults = [
        (GIVEN, "  given: {}\n  long:\n  # n2: 2.3", "line 10 (earthquakes.long): `long` has nothing under it"),
        (GIVEN, "  given: {}\n  long: ~", "`long` has nothing under it"),
        (GIVEN, "  long:\n  wave: {}", "`long` has nothing under it"),
        (GIVEN, "  {given: {}, long}", "`long` has nothing under it"),
        ("pushovers:", "pushovers:\n  Y+:", "`Y+` has nothing under it"),
        ("pushovers:", "responses:\n  kobe:\npushovers:", "`kobe` has nothing under it"),
        ("325}", "325, by_story: {2F: }}", "`2F` has nothing under it"),
        ("overall", "overall\n    short_stories:\n      1F:", "`1F` has nothing under it"),
        ("stories:\n", "stories:\n  -\n", "(stories[1]): this item of the list is empty"),
        ("pushovers:", "reference_records:\n  -\npushovers:", "this item of the list is empty"),
    ];
    for (from, to, message) in faults {
        two_stories().edit(from, to).check_without_pdf().assert_refused(&[message]);
    }
}

#[test]
fn full_width_typing_that_makes_one_name_is_refused() {
    let faults = [
        ("{a: {}, 長継続：｛n2：2.3，scale：1.5｝}", "full-width colon"),
        ("{a: {}, long:｛n2:2.3｝}", "full-width brace"),
        ("{a: {}, long：n2：2.3}", "full-width colon"),
        ("{'long：｛n2：2.3｝': {}}", "full-width colon"),
        ("long:\u{3000}{n2: 2.3}", "full-width space"),
        ("long:\n  \u{3000}n2: 2.3", "full-width space"),
        ("long: {n2: ２.３}", "half-width digits"),
        ("long: {ｎ２: 2.3}", "unknown key"),
    ];
    for (earthquakes, message) in faults {
        two_stories().edit(GIVEN, &format!("  {earthquakes}")).check_without_pdf().assert_refused(&[message]);
    }
    assert_eq!(two_stories().edit("given", "告示波：神戸位相［1］、NS").checked()["verdict"], "ok");
}

#[test]
fn an_empty_section_holds_the_verdict_until_it_is_answered() {
    for (lines, id) in [
        ("responses:", "empty-key/responses"),
        ("column_bases:\n  # C1: {}", "empty-key/column_bases"),
        ("    eccentricity:", "empty-key/pushovers.X+.eccentricity"),
    ] {
        let folder = two_stories();
        let result = folder.append(lines).checked();
        assert_eq!((warning_ids(&result), &result["verdict"]), (vec![id], &"incomplete".into()));
        assert_eq!(folder.append(&format!("report: {{comments: {{{id}: None.}}}}")).checked()["verdict"], "ok");
    }
    let result = two_stories().append("responses: {}\ncoefficients:\nreport:\n  comments:").checked();
    assert_eq!((warning_ids(&result), &result["verdict"]), (vec!["empty-key/coefficients"], &"ok".into()));
}

#[test]
fn null_asks_for_nothing() {
    let result = two_stories().edit("vs_m_s: 1.0", "vs_m_s: 1.0, wave: null").checked();
    assert_eq!(result["energy"], two_stories().checked()["energy"]);
}

#[test]
fn in_a_merge_the_own_key_wins_and_then_the_earlier_map() {
    let earthquakes = "  a: &a {n2: 2}\n  b: &b {n2: 3, vs_m_s: 0.5}\n  c: {<<: [*a, *b]}\n  d: {n2: 4, <<: [*b, *a]}";
    let result = two_stories().edit(GIVEN, earthquakes).checked();
    let [c, d] = [&result["energy"][2], &result["energy"][3]];
    assert_eq!([&c["n2"], &c["vs_m_s"], &d["n2"], &d["vs_m_s"]], [2.0, 0.5, 4.0, 0.5]);
}

#[test]
fn what_yaml_would_drop_is_refused() {
    let faults = [
        ("  a: &a {n2: 2}\n  b: {<<: [*a, 3]}", "`<<` merges only sets of keys"),
        ("  a: {}\n  <<:", "`<<` merges only sets of keys"),
        ("  a: &a {n2: 2}\n  b: {<<: *a, <<: {n2: 3}}", "`n2` is repeated"),
        ("  a: {<<: [{n2: 2, n2: 3}]}", "`n2` is repeated"),
        ("  a: {}\nearthquakes:\n  b: {}", "`earthquakes` is repeated"),
        ("  a: {}\n---", "line 10: a second YAML document"),
        ("  a: {}\n...", "line 10: a second YAML document"),
    ];
    for (earthquakes, message) in faults {
        two_stories().edit(GIVEN, earthquakes).check_without_pdf().assert_refused(&[message]);
    }
    assert_eq!(two_stories().edit("format", "# ours\n---\nformat").append("...").checked()["verdict"], "ok");
}

#[test]
fn text_that_a_hash_cut_gets_a_warning() {
    for title in
        ["Building #2", "Building  #2", "Tower #B", "事務所 #２棟", "2026 #2", "Long\n  name #2", "&t Co.Ltd #2"]
    {
        let result = two_stories().edit("By hand", title).checked();
        assert_eq!((warning_ids(&result), &result["verdict"]), (vec!["cut-text/title"], &"ok".into()), "{title}");
    }
    let result = two_stories().append("report:\n  site: 1-2-3 Chuo #401").checked();
    assert!(result["warnings"][0]["message"]["en"].as_str().unwrap().contains("`report.site` before `#401`"));
}

#[test]
fn an_ordinary_comment_gets_none() {
    for title in
        ["A # 2", "'A #2'", "\"A\" #2", "A#2", "A    #aligned", "A\n#2", "A #", "A ## b", "|\n  A #2", "A # b #2"]
    {
        let folder = two_stories();
        folder.edit("By hand", title).edit("format: 1", "format: 1 #one").edit("overall", "overall #全体崩壊");
        assert_eq!(warning_ids(&folder.edit("ends.csv", "ends.csv #梁端").checked()), [""; 0], "{title}");
    }
}

#[test]
fn a_key_inside_the_text_before_it_is_named() {
    for title in ["A\n  time_history：false", "A，responses：kobe.csv", "A\u{3000}sweep:x"] {
        let result = two_stories().edit("By hand", title).checked();
        assert_eq!((warning_ids(&result), &result["verdict"]), (vec!["swallowed-key/title"], &"incomplete".into()));
    }
    for title in ["'A，site：B'", "物件名：A，B棟", "Campsite：A"] {
        assert_eq!(warning_ids(&two_stories().edit("By hand", title).checked()), [""; 0], "{title}");
    }
}
