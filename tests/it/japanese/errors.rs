//! Every kind of error comes in Japanese.

use super::{english_in, has_japanese, run_in_japan};
use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};

#[track_caller]
fn assert_refused_in_japanese(folder: &Folder, arguments: &str) {
    let run = run_in_japan(folder, arguments, false);
    run.assert_refused(&["エラー: ", "対処: "]);
    assert_eq!(english_in(&run.stderr), None, "{}", run.stderr);
    assert!(
        run.stderr.lines().filter_map(|line| line.split_once("対処: ")).all(|(_, fix)| has_japanese(fix)),
        "{run:#?}"
    );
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
        assert_refused_in_japanese(two_stories().edit(from, to), "check . --no-pdf");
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
        assert_refused_in_japanese(two_stories().append(section), "check . --no-pdf");
    }
    for axes in ["n2: {from: 3, to: 1, count: 2}", "earthquakes: [a]", "records: ['*.at2']", "weld: [shop, shop]"] {
        assert_refused_in_japanese(two_stories().append(&format!("sweep: {{{axes}}}")), "sweep . --no-pdf");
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
        assert_refused_in_japanese(two_stories().change(file, from, to), "check . --no-pdf");
    }
    for content in [&b""[..], b"PK\x03\x04\x00\x00", b"\xd0\xcf\x11\xe0\x00"] {
        assert_refused_in_japanese(two_stories().write("stories.csv", content), "check . --no-pdf");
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
    commands.iter().for_each(|arguments| assert_refused_in_japanese(&folder, arguments));
}

/// The types ask for two sentences. This finds those, provoked above or not, whose second is English too.
#[test]
fn no_sentence_in_the_source_lacks_its_japanese() {
    let (mut count, mut faults) = (0, Vec::new());
    for path in glob::glob("src/**/*.rs").unwrap().map(Result::unwrap) {
        let source = std::fs::read_to_string(&path).unwrap().replace("\\\\", "").replace("\\\"", "");
        for call in ["text!(", "say!("].iter().flat_map(|name| source.split(name).skip(1)) {
            let parts: Vec<&str> = call.splitn(5, '"').collect();
            let [before, _, between, japanese, _] = parts[..] else { continue };
            if before.trim().is_empty() && between.trim() == "," {
                count += 1;
                faults.extend(english_in(japanese).map(|line| format!("{}: {line}", path.display())));
            }
        }
    }
    assert!(count > 500 && faults.is_empty(), "{count}: {faults:#?}");
}
