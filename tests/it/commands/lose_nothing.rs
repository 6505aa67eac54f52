//! A PDF that fails, a logo or font that PDF/A does not take, locked files, and wildcards.

use std::fs;

use crate::support::Folder;
use crate::support::two_stories::{Editing, two_stories};
use crate::sweep::support::{Case, column, record};

const PRINT: &str = "check . --lang en --ignore-system-fonts --keep-source";

#[test]
fn a_pdf_that_fails_takes_nothing_with_it_and_leaves_no_earlier_one() {
    let folder = two_stories();
    // The second time, the result is the same as the one before.
    for earlier in ["first", "second"] {
        let run = folder.write("out/report.pdf", earlier).run("check . --lang en --xlsx --typst no-such-typst");
        run.assert_refused(&["cannot be started", "report.outdated.pdf"]);
        assert!(folder.read("out/result.json").contains("By hand") && folder.path("out/result.xlsx").exists());
        assert!(!folder.path("out/report.pdf").exists() && folder.read("out/report.outdated.pdf") == earlier);
    }
    folder.write("out/sweep.pdf", "earlier").run("sweep . --lang en --typst no-such-typst").assert_refused(&["Typst"]);
    assert!(folder.path("out/sweep.csv").exists() && folder.path("out/sweep.json").exists());
    assert!(!folder.path("out/sweep.pdf").exists());
}

#[test]
fn a_cmyk_logo_is_printed_in_rgb() {
    let folder = two_stories();
    // Three squares: magenta with yellow, no ink, and black.
    folder.write("logo.jpg", fs::read("tests/fixtures/logo-cmyk.jpg").unwrap()).append("report: {logo: logo.jpg}");
    let run = folder.run(PRINT);
    assert_eq!(run.status, Some(0), "{run:#?}");
    let printed = image::open(folder.path("out/report-source/logo.png")).unwrap().into_rgb8();
    for (x, expected) in [(8, [255, 0, 0]), (24, [255; 3]), (40, [0; 3])] {
        let pixel = printed.get_pixel(x, 8).0;
        assert!(pixel.iter().zip(expected).all(|(got, expected)| got.abs_diff(expected) < 4), "{pixel:?}");
    }
}

#[test]
fn an_svg_logo_is_read_in_any_encoding() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" id="レイヤー_1" viewBox="0 0 9 3"><rect width="9" height="3"/></svg>"#;
    let declared = |name: &str| format!(r#"<?xml version="1.0" encoding="{name}"?>{svg}"#);
    let files: [Vec<u8>; 5] = [
        format!("\u{feff}{}", declared("UTF-16")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::EUC_JP.encode(&declared("EUC-JP")).0.into(),
        declared("Shift_JIS").into(),
        encoding_rs::SHIFT_JIS.encode(svg).0.into(),
        encoding_rs::SHIFT_JIS.encode(&declared("Shift_JIS")).0.into(),
    ];
    let folder = two_stories();
    folder.append("report: {logo: logo.svg}");
    for file in files {
        assert_eq!(folder.write("logo.svg", file).run(&format!("{PRINT} --no-pdf")).status, Some(0));
        assert_eq!(folder.read("out/report-source/logo.svg"), svg);
    }
    assert_eq!(folder.run(PRINT).status, Some(0));
}

/// Typst's DejaVu Sans Mono, with another initial and the embedding rights `fs_type`.
#[cfg(feature = "bundled-typst")]
fn font(initial: u8, fs_type: u8) -> Vec<u8> {
    let (font, _) = typst_kit::fonts::embedded().find(|(_, info)| info.family == "DejaVu Sans Mono").unwrap();
    let mut bytes = font.data().to_vec();
    for name in [&b"DejaVu"[..], b"D\0e\0j\0a\0V\0u"] {
        memchr::memmem::find_iter(font.data(), name).for_each(|at| bytes[at] = initial);
    }
    let entry = memchr::memmem::find(&bytes, b"OS/2").unwrap();
    let table = u32::from_be_bytes(bytes[entry + 8..entry + 12].try_into().unwrap());
    bytes[table as usize + 9] = fs_type;
    bytes
}

#[test]
#[cfg(feature = "bundled-typst")]
fn a_font_that_may_not_be_embedded_is_passed_over() {
    let (folder, command) = (two_stories(), format!("{PRINT} --font-path fonts"));
    folder.edit("By hand", "Pier ⚓").write("fonts/a.ttf", font(b'A', 2));
    folder.run(&command).assert_refused(&["U+2693", "embedded"]);
    let run = folder.write("fonts/b.ttf", font(b'B', 0)).write("fonts/0.ttf", font(b'B', 2)).run(&command);
    assert_eq!(run.status, Some(0), "{run:#?}");
    assert!(folder.read("out/report-source/fonts.typ").contains("other-fonts = (\"BejaVu Sans Mono\", )"));
}

#[test]
fn a_sweep_that_cannot_write_does_not_start() {
    let case = Case::new("starter");
    // A folder in its place cannot be opened for writing, like a workbook that Excel holds open.
    case.folder.write("out/sweep.xlsx/in-the-way", "").write("out/sweep.csv", "earlier");
    let run = case.sweep("earthquakes: {lost: {record: {file: lost.csv}}}");
    run.assert_refused(&["sweep.xlsx", "holds it open"]);
    assert!(!run.stderr.contains("lost.csv") && case.folder.read("out/sweep.csv") == "earlier");
}

#[test]
#[cfg(unix)]
fn a_file_that_is_locked_during_a_sweep_gets_another_name() {
    let folder = two_stories();
    // It stands in for Typst, which runs after the last row, and takes the workbook's name.
    let locked = folder.path("out/sweep.xlsx");
    let script = format!("#!/bin/sh\nmkdir '{}'\necho %PDF > report.pdf\n", locked.display());
    // Copied by another process: a file that this one has open for writing cannot be run.
    folder.write("script", script);
    let mut install = std::process::Command::new("install");
    assert!(install.args([folder.path("script"), folder.path("typst")]).status().unwrap().success());
    let run = folder.run("sweep . --lang en --typst ./typst");
    assert!(run.status == Some(0) && run.stderr.contains("the new one is ./out/sweep.new.xlsx"), "{run:#?}");
    assert!(fs::read(folder.path("out/sweep.new.xlsx")).unwrap().starts_with(b"PK"));
    assert!(folder.path("out/sweep.csv").exists() && run.stdout.contains("Wrote ./out/sweep.new.xlsx"));

    fs::remove_dir(locked).unwrap();
    assert_eq!(folder.run("sweep . --no-pdf").status, Some(0));
    assert!(folder.path("out/sweep.xlsx").is_file() && !folder.path("out/sweep.new.xlsx").exists());
}

#[test]
fn every_wildcard_ignores_case_and_takes_brackets_in_a_folder_s_name() {
    let case = Case::new("starter");
    case.folder.write("波[1]/a.csv", record(100.0, 0.8)).write("波[1]/B.CSV", record(100.0, 0.8));
    let rows = case.swept("sweep: {time_history: false, records: '波[1]/*.csv'}");
    assert_eq!(column(&rows, "earthquake"), ["波[1]/B.CSV", "波[1]/a.csv"]);
    assert_eq!(case.folder.run("spectrum 波[1]/*.csv --json --periods 1").json().as_array().unwrap().len(), 2);

    let folder = Folder::new();
    for name in ["job[1]/Case-a", "job[1]/case-b"] {
        folder.run(&format!("init {name}"));
    }
    assert_eq!(folder.run("check job[1]/case-* --no-pdf --out out").status, Some(0));
    assert!(folder.path("out/Case-a/result.json").exists() && folder.path("out/case-b/result.json").exists());
}
