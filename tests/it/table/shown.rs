//! A workbook, or a CSV saved from one, may show something other than it stores.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use super::case::Case;
use super::peaks::{HEADER, Outcome, peaks, plain_damage};
use crate::support::Folder;

fn xlsx(csv: &str, change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(csv.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn sheet_of_peaks(change: impl FnOnce(&mut Worksheet)) -> Outcome {
    peaks(xlsx(&format!("{HEADER}\nG1,2.5,10"), change), "")
}

fn format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

#[test]
fn a_formula_counts_only_with_its_result() {
    let formula = |result: &str| Formula::new("=5/2").set_result(result);
    let unstored = sheet_of_peaks(|sheet| _ = sheet.write(1, 1, Formula::new("=5/2")).unwrap());
    unstored.run.assert_refused(&["cell B2", "formula", "open the workbook in Excel"]);
    sheet_of_peaks(|sheet| _ = sheet.write(0, 3, Formula::new("=A9")).unwrap()).run.assert_refused(&["column's name"]);
    sheet_of_peaks(|sheet| _ = sheet.write(1, 1, formula("2.5")).unwrap()).assert_is("ok", &[]);
    sheet_of_peaks(|sheet| _ = sheet.write(1, 1, formula("2.5")).unwrap().write(1, 2, formula("0")).unwrap())
        .assert_is("incomplete", &["stale-formulas/t"]);
    sheet_of_peaks(|sheet| _ = sheet.write(0, 3, "note").unwrap().write(1, 3, Formula::new("=1")).unwrap())
        .assert_is("ok", &[]);
}

#[test]
fn a_merged_cell_hides_what_it_covers() {
    let book = xlsx("", |sheet| {
        for (column, (name, value)) in (0..).zip(HEADER.split(',').zip(["G1", "4", "10"])) {
            sheet.merge_range(0, 2 * column, 0, 2 * column + 1, name, &Format::new()).unwrap();
            sheet.merge_range(1, 2 * column, 2, 2 * column + 1, value, &Format::new()).unwrap();
        }
        sheet.write(2, 2, 1.0).unwrap().write(1, 3, 1.0).unwrap();
    });
    let outcome = peaks(book, "");
    outcome.assert_is("ok", &[]);
    assert_eq!(outcome.damage(), plain_damage(4.0));
}

#[test]
fn a_format_that_scales_is_read_as_shown_and_doubted() {
    let scaled = sheet_of_peaks(|sheet| _ = sheet.write_with_format(1, 1, 2500, &format("0.0,")).unwrap());
    scaled.assert_is("incomplete", &["scaled-by-format/t"]);
    assert_eq!(scaled.damage(), plain_damage(2.5));
    let worded = sheet_of_peaks(|sheet| _ = sheet.write_with_format(1, 1, 2.5, &format("\"μ=\"0\"倍\"")).unwrap());
    assert_eq!(worded.damage(), plain_damage(2.5));
    let date = Format::new().set_num_format_index(56);
    sheet_of_peaks(|sheet| _ = sheet.write_with_format(1, 1, 45311, &date).unwrap()).run.assert_refused(&["a date"]);
}

#[test]
fn a_unit_in_a_format_must_be_that_of_the_header() {
    let mut case = Case::new();
    let clean = case.result();
    case.set("stories.csv", "stories.xlsx");
    let save = |code: &str| {
        let book = xlsx(&case.stories.csv(), |sheet| {
            sheet.write_with_format(1, 0, 1, &format("0\"F\"")).unwrap();
            sheet.write_with_format(1, 2, 3456, &format(code)).unwrap();
        });
        case.write("stories.xlsx", book);
    };
    save("#,##0\" kN\"");
    assert_eq!([&case.result()["energy"], &case.result()["warnings"]], [&clean["energy"], &clean["warnings"]]);
    save("0\"tf\"");
    case.check().assert_refused(&["cell C2", "`3456tf`", "not in the unit"]);
    save("0\"t\"");
    assert!(case.result()["warnings"].as_array().unwrap().iter().any(|w| w["id"] == "unit-in-format/stories.xlsx"));
}

#[test]
fn a_project_may_use_the_stored_name_or_the_shown_one() {
    let numbered = |csv: &str, column| xlsx(csv, |sheet| _ = sheet.write_with_format(1, column, 1, &format("0\"F\"")));
    let listed = |name: &str| format!("[{{name: '{name}', height_m: 4.0, weight_kN: 3000}}]");
    for (stories, beams) in [
        (listed("1"), "beams.xlsx"),
        (listed("1F"), "beams.xlsx"),
        ("stories.xlsx".into(), "1.csv"),
        ("stories.xlsx".into(), "1F.csv"),
        (listed("2"), "beams.xlsx"),
    ] {
        let folder = Folder::new();
        folder.write("beams.xlsx", numbered("end,story,span (m)\nG1,1,6", 1));
        folder.write("stories.xlsx", numbered("story,height (m),weight (kN)\n1,4,3000", 0));
        folder.write("1.csv", "end,story,span (m)\nG1,1,6").write("1F.csv", "end,story,span (m)\nG1,1F,6");
        let project = format!(
            "format: 1
title: One story
stories: {stories}
beams: {{table: {beams}, connection: no_scallop, weld: field, yield_strength_MPa: 325}}
responses: {{quake: {{method: peak_amplitude, table: t}}}}"
        );
        folder.write("t", format!("{HEADER}\nG1,2.5,10")).write("project.yaml", project);
        let run = folder.run("check project.yaml --no-pdf --lang en --out out");
        if stories == listed("2") {
            run.assert_refused(&["`1F` is not in the project"]);
        } else {
            assert_eq!(run.status, Some(0), "{stories} {beams}: {}{}", run.stdout, run.stderr);
        }
    }
}

fn history(content: impl AsRef<[u8]>) -> Outcome {
    Outcome::of("rainflow", content, "", "")
}

/// A shaking that dies out, with negative values written by `negative`.
fn shaking(negative: impl Fn(f64) -> String) -> String {
    let row = |step: i32| {
        let value = (-2.0 * (f64::from(step) * 0.7).sin() * 0.96f64.powi(step) * 1e4).round() / 1e4;
        format!("{},{}\n", f64::from(step) / 10.0, if value < 0.0 { negative(-value) } else { value.abs().to_string() })
    };
    "time (s),G1\n".to_owned() + &(0..200).map(row).collect::<String>()
}

#[test]
fn hidden_cells_are_read_and_named() {
    sheet_of_peaks(|sheet| _ = sheet.set_row_hidden(1).unwrap().set_column_hidden(1).unwrap())
        .assert_is("ok", &["hidden-rows/t", "hidden-columns/t"]);
    sheet_of_peaks(|sheet| _ = sheet.set_row_hidden(5).unwrap().set_column_hidden(5).unwrap()).assert_is("ok", &[]);
    history(xlsx(&shaking(|size| format!("-{size}")), |sheet| _ = sheet.set_row_hidden(200).unwrap()))
        .assert_is("incomplete", &["hidden-rows/t"]);
}

#[test]
fn a_negative_number_has_many_spellings() {
    let plain = history(shaking(|size| format!("-{size}"))).damage();
    for (before, after) in [("(", ")"), ("（", "）"), ("▲", ""), ("△ ", "")] {
        assert_eq!(history(shaking(|size| format!("{before}{size}{after}"))).damage(), plain, "{before}");
    }
    assert_eq!(peaks(format!("{HEADER}\nG1,(4.0),10\n"), "").damage(), plain_damage(4.0));
}

#[test]
fn a_row_of_a_narrow_column_is_no_comment() {
    let clean = shaking(|size| format!("-{size}"));
    for (separator, row) in
        [(",", "######,1"), (",", "###### ,1"), (",", "0.5,######"), (" ", "###### 1"), (" ", "## ##")]
    {
        for line in [1, 6] {
            let mut lines: Vec<String> = clean.lines().map(|line| line.replace(',', separator)).collect();
            lines[0] = format!("time_s{separator}G1");
            lines[line] = row.into();
            history(lines.join("\n")).run.assert_refused(&[&format!("line {}", line + 1), "too narrow"]);
        }
    }
    assert_eq!(history(format!("######\n### Run 3 ###\n{clean}######\n")).damage(), history(&clean).damage());
    peaks(format!("case,{HEADER}\nA,G1,2,10\n#N/A,G1,9,10\n"), "filter: {case: A}").run.assert_refused(&["filter"]);
}

/// A workbook of [MS-XLS] with the peaks of G1, whose ductility is the record `cell` in the format `code`.
fn xls(code: &str, cell: Vec<u8>, is_calculated: bool) -> Vec<u8> {
    let beginning = |kind: u16| record(0x809, &[0x600, kind, 0, 0, 0, 0, 0, 0], &[]);
    let text = |text: &str| [&(text.len() as u16).to_le_bytes()[..], &[0], text.as_bytes()].concat();
    let globals = |start: u16| {
        let style = |format| record(0xe0, &[0, format], &[0; 16]);
        let mark = if is_calculated { record(0x1c1, &[0x1c1, 0, 1, 0], &[]) } else { Vec::new() };
        let (format, sheet) = (record(0x41e, &[164], &text(code)), record(0x85, &[start, 0, 0], b"\x01\0S"));
        [beginning(5), format, style(0), style(164), sheet, mark, record(0xa, &[], &[])].concat()
    };
    let mut stream = [globals(globals(0).len() as u16), beginning(0x10)].concat();
    stream.extend((0..).zip(HEADER.split(',')).flat_map(|(column, name)| record(0x204, &[0, column, 0], &text(name))));
    let cumulative = record(0x203, &[1, 2, 0], &10f64.to_le_bytes());
    stream.extend([record(0x204, &[1, 0, 0], &text("G1")), cell, cumulative, record(0xa, &[], &[])].concat());
    stream.resize(4096, 0);
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("/Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

fn record(kind: u16, words: &[u16], rest: &[u8]) -> Vec<u8> {
    let words = [&[kind, (2 * words.len() + rest.len()) as u16], words].concat();
    words.into_iter().flat_map(u16::to_le_bytes).chain(rest.iter().copied()).collect()
}

#[test]
fn an_xls_has_formats_and_formulas_too() {
    let scaled = peaks(xls("0.0,", record(0x203, &[1, 1, 1], &2500f64.to_le_bytes()), true), "");
    scaled.assert_is("incomplete", &["scaled-by-format/t"]);
    assert_eq!(scaled.damage(), plain_damage(2.5));
    let formula =
        |result: f64| record(6, &[1, 1, 1], &[&result.to_le_bytes()[..], &[0; 6], &[3, 0, 0x1e, 1, 0]].concat());
    peaks(xls("0", formula(0.0), false), "").run.assert_refused(&["cell B2", "formula"]);
    peaks(xls("0", formula(2.5), true), "").assert_is("ok", &[]);
}

#[test]
fn other_workbooks_are_named() {
    for (part, format) in [("xl/workbook.bin", "xlsb"), ("content.xml", "ods")] {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        archive.start_file(part, zip::write::SimpleFileOptions::default()).unwrap();
        peaks(archive.finish().unwrap().into_inner(), "").run.assert_refused(&[format, "not supported"]);
    }
}
