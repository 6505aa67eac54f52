//! Errors that no other test provokes. Each row names a part of the cause, so that it cannot drift to another error.

use super::errors::refusal;
use crate::frame::commands::typed;
use crate::monitoring::with_entries;
use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};

#[track_caller]
fn assert_cause(folder: &Folder, cause: &str) {
    let messages = refusal(folder, "check . --no-pdf");
    assert!(messages.contains(cause), "`{cause}` is not in: {messages}");
}

#[test]
fn faults_of_a_mapping() {
    let mappings = [
        ("columns: {drift: 9}", "表は 4 列です"),
        ("columns: {drift: x}", "見出しにありません"),
        ("columns: {drift: {column: 3, unit: cm}}", "見出しの単位は mm"),
        ("columns: {drift: {column: 3, sum: [3]}}", "2 つ以上"),
        ("columns: {x: 3}", "この表では使えません"),
        ("values: x", "この表で扱う値ではありません"),
        ("unit: s", "どの列の単位にも"),
        ("filter: {story: x}", "条件に合う行がありません"),
        ("sheet: a", "Excel ブックではなく"),
        ("header_rows: [99]", "すべて空行"),
        ("table_name: a", "SS7 形式の表が"),
    ];
    for (keys, cause) in mappings {
        assert_cause(two_stories().edit("stories.csv", &format!("{{file: stories.csv, {keys}}}")), cause);
    }
    assert_cause(two_stories().edit("beams.csv", "{file: beams.csv, steps: {to: 1}}"), "ステップの列がありません");
}

#[test]
fn values_that_contradict_each_other() {
    let changes = [
        ("stories.csv", "4,2F,80,700", "4,2F,80,1700", "しかありません"),
        ("stories.csv", "4,2F,80,700", "4,2F,80,7e9", "解析が発散"),
        ("ends.csv", "4,8,8", "4,8,8000", "塑性率が 8000"),
        (
            "ends.csv",
            "0.5,0.5\n2,1,1\n3,4,4\n4,8,8",
            "0.005,0.005\n2,0.01,0.01\n3,0.04,0.04\n4,0.08,0.08",
            "最大値が 0.08",
        ),
        ("ends.csv", "G1,G2", "G1 rotation (rad),G2 rotation (rad)", "降伏回転角がありません"),
        ("project.yaml", "325", "325, steel: SS400, steel_factor: 1.0", "両方が指定"),
    ];
    for (file, from, to, cause) in changes {
        assert_cause(two_stories().change(file, from, to), cause);
    }
    let stories = "\n  - {name: 1F, height_m: 4, weight_kN: 980.665}\n  - {name: 2F, height_m: 4, weight_kN: 980.665}";
    let tables = [
        (stories, "story,height (m),weight (kN)\nA,4,980\nB,4,980", "どれが最下層か"),
        (" stories.csv", "step,story,displacement (mm),shear (kN)\n1,2F,5,350\n2,2F,9,700", "その下の層には"),
        (
            " stories.csv",
            "step,story,drift (mm),shear (kN),damper shear (kN)\n1,1F,5,500,900\n1,2F,5,350,0\n2,1F,10,1000,1900\n2,2F,10,700,0",
            "整合しません",
        ),
        (" beams.csv", "end,story,span (m),steel,steel factor,yield strength (MPa)\nG1,1F,15,SS400,1,325", "235 N/mm²"),
    ];
    for (replaced, table, cause) in tables {
        assert_cause(two_stories().edit(replaced, " a.csv").write("a.csv", table), cause);
    }
}

#[test]
fn faults_of_a_record_or_a_response() {
    let records = [
        ("wrapped: true, column: 1", "1 2\n3 -4", "列や成分は選べません"),
        ("dt_s: 0.01, wrapped: true", "1,a,2\n3,b,-4", "文字の列"),
        ("column: 2", "dt=0.02\n0,1\n0.01,-2\n0.02,3\n0.03,1", "0.01 秒刻み"),
        ("dt_s: 0.01, peak_velocity_cm_s: 900", "1\n-2\n1", "10 g に達する"),
    ];
    for (keys, record, cause) in records {
        let earthquake = format!("record: {{file: a.txt, unit: gal, {keys}}}");
        assert_cause(two_stories().edit("vs_m_s: 1.0", &earthquake).write("a.txt", record), cause);
    }
    let responses = [
        ("rainflow", "time (s),G1 plastic rotation (rad)\n0,0\n1,0.01", "弾性範囲の繰返し"),
        ("peak_amplitude", "end,ductility,cumulative plastic rotation (rad)\nG1,2,0.1\nG2,2,0.1", "降伏回転角のない"),
    ];
    for (method, table, cause) in responses {
        let section = format!("responses: {{a: {{method: {method}, table: a.csv}}}}");
        assert_cause(two_stories().append(&section).write("a.csv", table), cause);
    }
    for entry in ["responses: {a: {method: story_rainflow,", "monitoring: {a: {"] {
        let section = format!("{entry} table: stories.csv, pushover: X+}}}}");
        assert_cause(two_stories().edit("    beam_ends: ends.csv\n", "").append(&section), "`beam_ends` がありません");
    }
}

#[test]
fn faults_of_a_frame() {
    let edits = [
        ("weld: field", "weld: field, span_m: 6", "骨組から求めます"),
        (", weld: field", "", "16 か所"),
        ("beams: {connection: scallop, weld: field}\n", "", "仕様がありません"),
        ("  bases", "  beams: {table: a.csv}\n  bases", "自動で求めます"),
        ("  bases", "  leave_out: [G1]\n  bases", "併用できません"),
        ("  bases", "  panel_thickness_mm: {C9: 20}\n  bases", "C9"),
        ("fixed", "{stiffness_kNm_rad: 150000, capacity_rad: 0.03}", "降伏しません"),
        ("□-350x350x16", "□-350x350", "断面名として"),
        ("□-350x350x16", "H-350x350x12x19x13", "強軸と弱軸"),
        ("□-350x350x16", "none", "該当する部材がありません"),
        ("BCR295", "X", "基準強度が不明"),
        ("weight_kN: 350", "weight_kN: 350000", "あり得ない値"),
        (
            "earthquakes:",
            "pushovers: {X+: {stories: a.csv, beam_ends: a.csv, mechanism: overall}}\nearthquakes:",
            "骨組専用",
        ),
    ];
    for (from, to, cause) in edits {
        assert_cause(typed().edit(from, to), cause);
    }
    assert_cause(typed().edit("fixed", "pinned").edit("SN400B", "SN400B, ends: pinned"), "抵抗がほとんどありません");
}

#[test]
fn faults_of_a_project_around_an_st_bridge_file() {
    let edits = [
        ("  bases", "  default_steel: X\n  bases", "登録されていません"),
        ("  bases", "  leave_out: [G9]\n  bases", "該当するものがファイルに"),
        (", {name: 2F, height_m: 3.5, weight_kN: 350}", "", "ファイルの層数は 2"),
        ("3.5", "3.0", "ファイルでは 3.5 m"),
    ];
    for (from, to, cause) in edits {
        let folder = typed();
        let project = folder.read("project.yaml");
        let members = &project[project.find("  grid:").unwrap()..project.find("beams:").unwrap()];
        folder.write("a.stb", include_str!("../../fixtures/two-stories.stb")).edit(members, "  file: a.stb\n");
        assert_cause(folder.edit(from, to), cause);
    }
}

#[test]
fn faults_of_the_sensors() {
    for (rows, cause) in [("0,1,2", "時刻が 1 つ"), ("0,50,90\n5,-50,-90\n10,50,90\n15,0,0", "粗すぎます")] {
        let table = format!("time (s),ground (gal),4F (gal)\n{rows}");
        assert_cause(with_entries("  a: {pushover: X+, table: a.csv}").write("a.csv", table), cause);
    }
    for (floor, file, cause) in [("GL", "a.txt", "センサーが 2 つ"), ("4F", "b.txt", "長さが異なり")] {
        let sensor = |name: &str, file: &str| format!("{name}: {{file: {file}, unit: gal, dt_s: 0.01}}");
        let records = [sensor("ground", "a.txt"), sensor(floor, file), sensor("2F", file)].join(", ");
        let folder = with_entries(&format!("  a: {{pushover: X+, records: {{{records}}}}}"));
        assert_cause(folder.write("a.txt", "50\n-50\n0").write("b.txt", "50\n-50\n0\n9\n-9\n0\n1"), cause);
    }
}

#[test]
fn faults_of_the_report() {
    let (folder, check) = (two_stories(), "check . --ignore-system-fonts");
    assert!(refusal(&folder, &format!("{check} --lang ja")).contains("日本語フォント"));
    assert!(refusal(folder.append("report: {designer: 𠮷田}"), check).contains("U+20BB7"));
}
