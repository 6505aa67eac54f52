//! Every kind of error comes in Japanese. `Run::of` holds those that other tests provoke to the same.

use super::{english_in, has_japanese, run_in_japan};
use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};

/// Asserts that the run is refused in Japanese alone, and returns the messages.
#[track_caller]
pub fn refusal(folder: &Folder, arguments: &str) -> String {
    let run = run_in_japan(folder, arguments, false);
    run.assert_refused(&["エラー: ", "対処: "]);
    assert_eq!(english_in(&run.stderr), None, "{}", run.stderr);
    assert!(
        run.stderr.lines().filter_map(|line| line.split_once("対処: ")).all(|(_, fix)| has_japanese(fix)),
        "{run:#?}"
    );
    run.stderr
}

#[test]
fn faults_of_the_project_file() {
    let edits = [
        ("mechanism:", "mechanizm:"),
        ("title: By hand", "title: a\ntitle: b"),
        ("title: By hand", "title：a"),
        ("title: By hand", "title: [a"),
        ("title: By hand", "title: *a"),
        ("title: By hand", "title: a\n---"),
        ("title: By hand", "title: {a: 1}"),
        ("    mechanism", "\tmechanism"),
        ("stories.csv", "\"C:\\data\\a.csv\""),
        ("format: 1", "format: 2"),
        ("overall", "全体"),
        ("ground_type: 2", "ground_type: 第4種"),
        ("ground_type: 2", "ground_type: 2, gs_table: [[1, 20], [0.5, 2]]"),
        ("site: {zone_factor: 1.0, ground_type: 2}\n", ""),
        ("earthquakes:\n  given: {vs_m_s: 1.0}\n", ""),
        ("height_m: 4", "height_m: 0"),
        ("height_m: 4", "height_m: 4000"),
        ("weight_kN: 980.665", "weight_kN: 1,980"),
        ("weight_kN: 980.665", "weight_kN: 1e30"),
        ("name: 2F", "name: 1F"),
        ("scallop, weld: field", "x, weld: y, steel: z, steel_factor: 3"),
        (", yield_strength_MPa: 325", ""),
        ("vs_m_s: 1.0", "vs_m_s: 165"),
        ("vs_m_s: 1.0", "n2: 2, ve_over_psv: 3"),
        ("vs_m_s: 1.0", "record: {file: none.at2}"),
        ("vs_m_s: 1.0", "record: {file: beams.csv, unit: mm}"),
        ("vs_m_s: 1.0", "wave: {duration_s: 1}"),
        ("given: {vs_m_s: 1.0}", "given:"),
    ];
    for (from, to) in edits {
        refusal(two_stories().edit(from, to), "check . --no-pdf");
    }
}

#[test]
fn faults_of_each_section() {
    let sections = [
        "    damage_limit_step: 9",
        "    eccentricity: [0.1]",
        "    short_stories: {3F: {limit: estimate}, 1F: {limit_drift_mm: 0.04}}",
        "    springs: beams.csv",
        "ignore: {ends: [G1, G2]}",
        "report: {date: 昨日, logo: beams.csv}",
        "responses: {a: {method: rainflow}, b: {sum: [c]}}",
        "responses: {a: {method: rainflow, table: ends.csv, pushover: Z}}",
        "monitoring: {a: {pushover: X+}, b: {sum: []}}",
        "column_bases: {a: {kind: fixed}}",
        "connections: {scallop: {}, a: {section: H-1x2}}",
        "connections: {a: {charpy: {table: beams.csv}}}",
        "rocking_wall: {width_m: 4000}",
        "frame: {bases: fixed, file: beams.csv}",
    ];
    for section in sections {
        refusal(two_stories().append(section), "check . --no-pdf");
    }
    for axes in ["n2: {from: 3, to: 1, count: 2}", "earthquakes: [a]", "records: ['*.at2']", "weld: [shop, shop]"] {
        refusal(two_stories().append(&format!("sweep: {{{axes}}}")), "sweep . --no-pdf");
    }
}

#[test]
fn faults_of_a_table() {
    let changes = [
        ("stories.csv", "3,1F,40", "3,1F,x"),
        ("stories.csv", "3,1F,40", "3,1F,"),
        ("stories.csv", "3,1F,40,1000\n", ""),
        ("stories.csv", "3,1F", "2,1F"),
        ("stories.csv", "3,1F", "3,9F"),
        ("stories.csv", "4,1F,80", "4,1F,80000"),
        ("stories.csv", "drift (mm)", "drift"),
        ("stories.csv", "(kN)", "(mm)"),
        ("stories.csv", "shear (kN)", "x"),
        ("stories.csv", "1,1F", "\0,1F"),
        ("ends.csv", "G2", "G3"),
        ("ends.csv", "4,8,8\n", ""),
        ("beams.csv", "G2,2F,15", "G1,2F,15000"),
    ];
    for (file, from, to) in changes {
        refusal(two_stories().change(file, from, to), "check . --no-pdf");
    }
    for content in [&b""[..], b"PK\x03\x04\x00\x00", b"\xd0\xcf\x11\xe0\x00"] {
        refusal(two_stories().write("stories.csv", content), "check . --no-pdf");
    }
}

#[test]
fn faults_of_the_command_line_and_the_surroundings() {
    let folder = two_stories();
    folder.write("wave.txt", "0.1\n0.2\n-0.1\n").write("list.json", "[]").write("locked/result.json/x", "");
    let commands = [
        "chek .",
        "check",
        "check . --xslx",
        "check . --out",
        "check . --lang fr",
        "check . --xlsx --xlsx",
        "check none",
        "check beams.csv",
        "check . --no-pdf --out locked",
        "check . --font-path none",
        "check . --templates none",
        "check . --templates locked",
        "verify . beams.csv",
        "verify . list.json",
        "init .",
        "inspect beams.csv --header-rows 0",
        "inspect beams.csv --encoding x",
        "spectrum wave.txt",
        "spectrum wave.txt --json --csv",
        "spectrum wave.txt --unit x",
        "spectrum wave.txt --column x",
        "spectrum wave.txt --periods 1:2",
        "spectrum wave.txt --damping 2",
        "spectrum wave.txt --plot a.png",
        "spectrum wave.txt --out wave.txt",
        "wave --ground-type 4 --out a.csv",
        "wave --ground-type 2 --out a.csv --duration x",
        "wave --ground-type 第2種 --out a.csv --duration 1",
        "wave --ground-type 2 --out a.csv --skip 1",
    ];
    for arguments in commands {
        refusal(&folder, arguments);
    }
}

#[test]
fn faults_that_a_library_finds() {
    let folder = two_stories();
    let templates = [
        ("{{ result.nothing }}", "定義されていない値"),
        ("{% if %}", "構文が正しくありません"),
        ("{{ 1 | nothing }}", "存在しないフィルター"),
        ("{% include 'none' %}", "テンプレートがありません"),
        ("{{ [1] }}", "できない操作"),
        ("\n#nothing", "report.typ、2 行目: `#nothing`"),
        ("#text(", "閉じていません"),
        ("#read(\"none\")", "ファイルがありません"),
        ("#import \"@preview/a:0.1.0\"", "パッケージは使えません"),
    ];
    // Without a font the report is English, whatever the machine has.
    let check = "check . --templates house --ignore-system-fonts";
    for (template, cause) in templates {
        assert!(refusal(folder.write("house/report.typ.j2", template), check).contains(cause), "{template}");
    }
    refusal(&folder, &format!("{check} --typst none"));

    folder.write("house/report.typ.j2", "#image({{ logo }})").append("report: {logo: logo}");
    for logo in [&b"\x89PNG\r\n"[..], b"\xff\xd8\xff", b"<svg"] {
        assert!(refusal(folder.write("logo", logo), check).contains("画像が壊れています"));
    }

    let documents = [
        ("<a><b>", "途中で終わって"),
        ("<a></b>", "`a` が `b` の終了タグ"),
        ("<a x='1' x='2'/>", "`x` が重複"),
        ("<a x='A&B'/>", "&amp;"),
        ("<a x=1/>", "6 文字目"),
    ];
    for (document, cause) in documents {
        assert!(refusal(folder.write("a.stb", document), "inspect a.stb").contains(cause), "{document}");
    }
    assert!(refusal(&folder, "check a.stb").contains("tsuriai init my-frame --frame \"a.stb\""));
}
