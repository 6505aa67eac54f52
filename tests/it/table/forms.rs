//! The nine-story case, saved in each form that tables come in, gives the result of its clean files.

use std::sync::LazyLock;

use encoding_rs::{EUC_JP, SHIFT_JIS, WINDOWS_1252};
use serde_json::Value;

use super::case::{Case, Grid, cells, number};
use crate::support::assert_near;

static CLEAN: LazyLock<Value> = LazyLock::new(|| Case::new().result());

#[track_caller]
fn assert_same(got: &Value, clean: &Value, path: &str) {
    match (got, clean) {
        (Value::Number(a), Value::Number(b)) => {
            let (a, b) = (a.as_f64().unwrap(), b.as_f64().unwrap());
            assert!((a - b).abs() <= 1e-7 * b.abs() + 1e-9, "{path}: {a} is not {b}");
        }
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).for_each(|(a, b)| assert_same(a, b, path))
        }
        (Value::Object(a), Value::Object(b)) if a.len() == b.len() => {
            b.iter().for_each(|(key, b)| assert_same(&a[key], b, key))
        }
        _ => assert_eq!(got, clean, "{path}"),
    }
}

#[track_caller]
fn same(change: impl FnOnce(&mut Case)) -> Value {
    let mut case = Case::new();
    change(&mut case);
    let result = case.result();
    assert_eq!(CLEAN["energy"][0]["stories"].as_array().unwrap().len(), 9);
    ["energy", "rare", "verdict"].iter().for_each(|key| assert_same(&result[key], &CLEAN[key], key));
    // Some forms put into the table what the project gives as a default.
    let is_of_default = |warning: &Value| warning["id"].as_str().unwrap().starts_with("unused-key/beams.");
    assert!(result["warnings"].as_array().unwrap().iter().all(is_of_default), "{}", result["warnings"]);
    result
}

#[track_caller]
fn same_with_all(save: impl Fn(&Grid) -> Vec<u8>) {
    same(|case| case.tables().iter().for_each(|(name, grid)| case.write(name, save(grid))));
}

#[track_caller]
fn same_with_pushover(save: impl Fn(&Grid) -> String) {
    same(|case| case.write("pushover.csv", save(&case.pushover)));
}

fn height_mm(story: &str) -> f64 {
    if story == "1F" { 3500.0 } else { 3200.0 }
}

/// A row for each step, with each story's drift and shear.
fn wide(pushover: &Grid, header: &str) -> Grid {
    let row = |rows: &[Vec<String>]| {
        [rows[0][0].clone()].into_iter().chain(rows.iter().flat_map(|row| row[2..].to_vec())).collect()
    };
    Grid(header.lines().map(cells).chain(pushover.body().chunks(9).map(row)).collect())
}

fn for_each_story(cells: &str) -> String {
    (1..=9).map(|n| format!(",{}", cells.replace('#', &n.to_string()))).collect()
}

fn in_japanese(case: &Case) -> [(&'static str, String); 4] {
    let beams = case.beams.with_column("", "スカラップ無").with_column("", "現場溶接");
    [
        ("pushover.csv", case.pushover.headed("ｽﾃｯﾌﾟ,層,層間変位（ｍｍ）,層せん断力[kN]").csv()),
        ("ends.csv", case.ends.csv().replacen("step", "ステップ", 1)),
        ("beams.csv", beams.headed("梁端,階,スパン(m),仕口,溶接").csv()),
        ("stories.csv", case.stories.headed("階,階高(m),重量(kN)").csv()),
    ]
}

#[test]
fn encodings_and_line_ends() {
    same_with_all(|grid| format!("\u{feff}{}", grid.csv().replace('\n', "\r\n")).into());
    same_with_all(|grid| grid.csv().replace('\n', "\r").trim_end().into());
    same_with_all(|grid| format!("\u{feff}{}", grid.text("\t")).encode_utf16().flat_map(u16::to_le_bytes).collect());
    same_with_all(|grid| grid.csv().encode_utf16().flat_map(u16::to_be_bytes).collect());
    same_with_all(|grid| WINDOWS_1252.encode(&format!("Bürogebäude, 20 °C\n{}", grid.csv())).0.into());
    for (encoding, title) in [(SHIFT_JIS, "①髙橋㈱ 本社ﾋﾞﾙ\n"), (EUC_JP, "")] {
        same(|case| {
            case.set("connection: no_scallop, weld: field", "connection: scallop, weld: shop");
            in_japanese(case)
                .iter()
                .for_each(|(name, text)| case.write(name, encoding.encode(&format!("{title}{text}")).0));
        });
    }
}

#[test]
fn separators() {
    same_with_all(|grid| grid.text(" ").into());
    same_with_all(|grid| format!("Story drift and story shear of run 3\n\n{}", grid.text("   ")).into());
    same_with_all(|grid| grid.text(";").replace('.', ",").into());
    same_with_all(|grid| format!("sep=;\n{}", grid.text(" ; ")).into());
    same_with_all(|grid| grid.text("\",\"").lines().map(|line| format!("\"{line}\"\n")).collect::<String>().into());
}

#[test]
fn titles_comments_gaps_and_other_columns() {
    same_with_all(|grid| {
        format!("Office,Rev 3\nDate,2024/5/1\n\n# made by hand\n{}\n,,\n", grid.csv().replace('\n', ",\n\n")).into()
    });
    same_with_all(|grid| grid.with_column("note", "checked").csv().into());
    same(|case| {
        case.write("ends.csv", case.ends.with_column("load factor", "0.5").with_column("base shear (kN)", "1").csv())
    });
    same_with_pushover(|grid| {
        grid.with_column("roof displacement (mm)", "1").with_column("変位", "?").with_column("", "2").csv()
    });
}

#[test]
fn headers() {
    for header in [
        "STEP,Story,DRIFT [MM],Story Shear (KN)",
        "ｓｔｅｐ,ＳＴＯＲＹ,drift_mm,shear_kN",
        "step,story,drift,shear\n,,mm,kN",
        "ステップ,階,層間変形,層せん断力Q\n(-),(-),(mm),(kN)",
        ",,X方向,\nステップ,層,層間変位,層せん断力\n,,[mm],[kN]",
        "step,story,\"drift\n(mm)\",\"shear\n(kN)\"",
        "// step,story,drift (mm),shear (kN)",
    ] {
        same_with_pushover(|grid| grid.headed(header).csv());
    }
}

#[test]
fn orders_and_blocks() {
    same_with_all(|grid| grid.reversed().csv().into());
    same(|case| {
        case.write("pushover.csv", case.pushover.in_blocks(0).csv());
        case.write("beams.csv", case.beams.in_blocks(1).csv());
    });
    same_with_pushover(|grid| {
        let mut by_story = grid.clone();
        by_story.0[1..].sort_by_key(|row| std::cmp::Reverse(row[1].clone()));
        by_story.in_blocks(1).csv()
    });
    same_with_pushover(|grid| {
        grid.rows(|row| {
            if row[1] == "1F" {
                [&[format!("{},,,\n", row[0])], &row[1..]].concat()
            } else {
                [&[String::new()], &row[1..]].concat()
            }
        })
        .csv()
    });
}

#[test]
fn wide_stories() {
    for header in [
        format!("step{}", for_each_story("#F drift (mm),#F shear (kN)")),
        format!("step{}", for_each_story("#F (mm),#F (kN)")),
        format!(
            "{}\nステップ{}\n{}",
            for_each_story("#F,"),
            for_each_story("層間変位,層せん断力"),
            for_each_story("mm,kN")
        ),
        format!("step{}\n{}", for_each_story("drift (mm),shear (kN)"), for_each_story("#F,#F")),
    ] {
        same_with_pushover(|grid| wide(grid, &header).csv());
    }
}

#[test]
fn long_and_transposed_ends() {
    same(|case| {
        let names = &case.ends.0[0];
        let rows = case
            .ends
            .body()
            .iter()
            .flat_map(|row| (1..row.len()).map(|at| format!("{},{},{}\n", row[0], names[at], row[at])));
        case.write("ends.csv", "ステップ,部材,塑性率\n".to_owned() + &rows.collect::<String>());
    });
    same(|case| {
        case.write("beams.csv", case.beams.headed("符号,位置,層,スパン (m)").csv().replace('-', ","));
        case.set("beams.csv", "{file: beams.csv, columns: {end: {join: [符号, 位置]}}}");
    });
    same(|case| {
        let column = |at: usize| case.ends.0.iter().map(|row| row[at].clone()).collect();
        case.write("ends.csv", Grid((0..case.ends.0[0].len()).map(column).collect()).with_cell(1, 1, "end").csv());
    });
}

#[test]
fn several_files() {
    same(|case| {
        case.write("a.csv", case.pushover.only(|row| number(&row[0]) > 50.0).columns(|at| at != 3).csv());
        case.write("b.csv", case.pushover.only(|row| number(&row[0]) <= 50.0).columns(|at| at != 3).csv());
        case.write("c.csv", case.pushover.columns(|at| at != 2).reversed().csv());
        case.set("pushover.csv", "[a.csv, b.csv, c.csv]");
        case.write("d.csv", case.ends.columns(|at| at < 30).csv());
        case.write("e.csv", case.ends.columns(|at| at == 0 || at >= 30).csv());
        case.set("ends.csv", "[d.csv, e.csv]");
        case.write("f.csv", case.beams.only(|row| row[1] == "1F").columns(|at| at < 2).csv());
        case.write("g.csv", case.beams.only(|row| row[1] != "1F").columns(|at| at < 2).csv());
        case.write("h.csv", case.beams.columns(|at| at != 1).reversed().csv());
        case.set("beams.csv", "[f.csv, g.csv, h.csv]");
    });
}

#[test]
fn files_without_a_header() {
    same(|case| {
        let part = |n: usize| {
            let rows = case.pushover.only(|row| row[1] == format!("{n}F"));
            let halves = rows.rows(|row| cells(&format!("0.5,{},{1},{1}", row[2], -number(&row[3]) / 2.0)));
            case.write(&format!("{n}.out"), halves.headed("").text(" ") + "-3e+34 1e+55 nan nan\n");
            let columns =
                format!("{n}F drift: {{column: 2, unit: mm}}, {n}F shear: {{sum: [3, 4], unit: kN, factor: -1}}");
            format!("{{file: {n}.out, columns: {{{columns}}}, rows: {{to: 200}}}}")
        };
        let parts = (1..=9).map(part).collect::<Vec<_>>().join(", ");
        case.set("pushover.csv", &format!("[{parts}]"));
    });
}

#[test]
fn a_filter_a_mapping_and_ignored_names() {
    let result = same(|case| {
        let mut both = case.pushover.scaled(Some(3), 2.0).with_column("", "Y+").with_cell(9, 3, "?");
        both.0.extend(case.pushover.with_column("", "X+").body().iter().cloned().chain([cells("1,B1,,,X+")]));
        case.write("pushover.csv", both.in_blocks(4).headed("Results\nn,Z,dx,Qx,Case").csv().replace(",9F,", ",RF,"));
        let columns = "{step: n, story: 2, drift: {column: dx, unit: mm}, shear: {column: Qx, unit: kN}}";
        case.set(
            "pushover.csv",
            &format!("{{file: pushover.csv, columns: {columns}, filter: {{case: X+}}, rename: {{RF: 9F}}}}"),
        );
        case.write("ends.csv", case.ends.with_column("2B1-L", "0").csv());
        case.set("earthquakes:", "ignore: {stories: [B1], ends: [2B1-L]}\nearthquakes:");
    });
    let said = result.to_string();
    assert!(said.contains("header on line 2; 1800 rows; only rows with case = X+") && said.contains("drift (mm) ← dx"));
}

#[test]
fn units() {
    for (length, per_mm, force, per_kn) in [
        ("m", 0.001, "N", 1000.0),
        ("cm", 0.1, "tf", 1.0 / 9.80665),
        ("in", 1.0 / 25.4, "kips", 0.224_808_943_1),
        ("mm", 1.0, "MN", 0.001),
    ] {
        same(|case| {
            let pushover = case.pushover.scaled(Some(2), per_mm).scaled(Some(3), per_kn);
            case.write("pushover.csv", pushover.headed(&format!("step,story,drift ({length}),shear ({force})")).csv());
            let stories = case.stories.scaled(Some(1), 1000.0 * per_mm).scaled(Some(2), per_kn);
            case.write("stories.csv", stories.headed(&format!("story,height ({length}),weight ({force})")).csv());
            case.write(
                "beams.csv",
                case.beams.scaled(Some(2), 1000.0 * per_mm).headed(&format!("end,story,span ({length})")).csv(),
            );
        });
    }
}

#[test]
fn angles_and_displacements_stand_in_for_drifts() {
    type Writer = fn(f64) -> String;
    let forms: [(&str, Writer); 4] = [
        ("drift angle (rad)", |angle| angle.to_string()),
        ("drift (%)", |angle| (100.0 * angle).to_string()),
        ("層間変形角", |angle| format!("1/{}", 1.0 / angle)),
        ("drift", |angle| format!("{}%", 100.0 * angle)),
    ];
    for (name, write) in forms {
        let as_angle = |row: &[String]| {
            cells(&format!("{},{},{},{}", row[0], row[1], write(number(&row[2]) / height_mm(&row[1])), row[3]))
        };
        same_with_pushover(|grid| grid.rows(as_angle).with_cell(1, 3, name).csv());
    }
    same_with_pushover(|grid| {
        let mut floors = grid.with_cell(1, 3, "displacement (mm)");
        for row in (2..floors.0.len()).filter(|row| grid.0[*row][1] != "1F") {
            floors.0[row][2] = (number(&floors.0[row][2]) + number(&floors.0[row - 1][2])).to_string();
        }
        floors.csv()
    });
}

#[test]
fn rotations_stand_in_for_ductilities() {
    same(|case| {
        case.write("ends.csv", case.ends.scaled(None, 0.008).csv());
        case.write("beams.csv", case.beams.with_column("降伏回転角", "1/125").csv());
        case.set("ends.csv", "{file: ends.csv, values: rotation, unit: rad}");
    });
    // The steps before yield are lost, so this comes only near.
    let mut case = Case::new();
    case.write(
        "ends.csv",
        case.ends.cells(None, |cell| (0.008 * (number(cell).abs() - 1.0).max(0.0)).to_string()).csv(),
    );
    case.set("ends.csv", "{file: ends.csv, values: plastic rotation, unit: rad}");
    case.set("weld:", "yield_rotation_rad: 0.008, weld:");
    let (result, clean) = (case.result(), &CLEAN["energy"][0]);
    assert_near(&result["energy"][0]["max_ratio"], clean["max_ratio"].as_f64().unwrap(), 1e-3);
    assert_near(
        &result["energy"][0]["stories"][2]["limit_drift_mm"],
        clean["stories"][2]["limit_drift_mm"].as_f64().unwrap(),
        1e-4,
    );
    assert!(result["warnings"].to_string().contains("plastic-rotation"));
}

#[test]
fn steels_defaults_and_overrides() {
    same(|case| case.set("yield_strength_MPa: 235", "steel: SS400, steel_factor: 1.0"));
    same(|case| {
        case.write("beams.csv", case.beams.columns(|at| at < 2).with_column("connection", "scallop").csv());
        let by_story: String = (1..=9).map(|n| format!("{n}F: {{connection: ノンスカラップ}}, ")).collect();
        case.set("weld:", &format!("span_m: 6, by_story: {{{by_story}}}, weld:"));
    });
    let (mut graded, mut given) = (Case::new(), Case::new());
    graded.write("beams.csv", graded.beams.with_column("鋼種", "SN490B").csv());
    graded.set("weld:", "steel_factor: 1.1, weld:");
    given.set("235", "357.5");
    assert_eq!(graded.result()["energy"], given.result()["energy"]);
}

#[test]
fn numbers() {
    let full_width = |cell: &str| cell.chars().map(|c| char::from_u32(c as u32 + 0xfee0).unwrap()).collect();
    let grouped = |cell: &str| match cell.find('.').unwrap_or(cell.len()) {
        point @ 4.. => format!("\"{},{}\"", &cell[..point - 3], &cell[point - 3..]),
        _ => cell.into(),
    };
    same_with_pushover(|grid| grid.cells(None, full_width).cells(Some(0), full_width).csv());
    same_with_pushover(|grid| {
        grid.cells(Some(2), |cell| format!("−{cell}")).cells(Some(3), |cell| format!("－{cell}")).csv()
    });
    same_with_pushover(|grid| grid.cells(Some(3), grouped).csv());
    same_with_pushover(|grid| grid.cells(Some(3), |cell| format!("{:.9}D+03", number(cell) / 1000.0)).csv());
    same_with_pushover(|grid| grid.with_column("damper shear (kN)", "0.00000000e+").csv());
}

#[test]
fn a_story_named_1_stays_a_name() {
    let case = Case::new();
    case.tables().iter().for_each(|(name, grid)| case.write(name, grid.csv().replace("F,", ",")));
    case.write(
        "pushover.csv",
        wide(&case.pushover, &format!("{}\nstep{}", for_each_story("#,"), for_each_story("drift (mm),shear (kN)")))
            .csv(),
    );
    let energy = &case.result()["energy"][0];
    assert_eq!(energy["stories"][0]["story"], "1");
    assert_eq!(energy["max_ratio"], CLEAN["energy"][0]["max_ratio"]);
}

#[test]
fn workbooks() {
    same(|case| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let (percent, plain) = (rust_xlsxwriter::Format::new().set_num_format("0.00%"), rust_xlsxwriter::Format::new());
        case.pushover = case
            .pushover
            .rows(|row| cells(&format!("{},{},{},{}", row[0], row[1], number(&row[2]) / height_mm(&row[1]), row[3])));
        case.pushover.0[0][2] = "層間変形角 (%)".into();
        for (name, grid) in case.tables() {
            let sheet = book.add_worksheet().set_name(name.replace(".csv", "")).unwrap();
            sheet.write(0, 0, "TABLE:  \"Results\"").unwrap();
            for (row, cells) in (2..).zip(&grid.0) {
                for (column, cell) in (1..).zip(cells) {
                    let format = if name == "pushover.csv" && column == 3 { &percent } else { &plain };
                    match cell.parse::<f64>() {
                        Ok(number) => sheet.write_with_format(row, column, number, format),
                        Err(_) => sheet.write(row, column, cell),
                    }
                    .unwrap();
                }
            }
            if name == "beams.csv" {
                sheet.write(2, 4, "connection").unwrap().merge_range(3, 4, 74, 4, "no_scallop", &plain).unwrap();
            }
            case.set(name, &format!("{{file: all.xlsx, sheet: {}}}", name.replace(".csv", "")));
        }
        case.set("connection: no_scallop", "connection: scallop");
        case.write("all.xlsx", book.save_to_buffer().unwrap());
    });
    same(|case| {
        case.write("beams.xls", include_bytes!("../../fixtures/nine-story-beams.xls"));
        case.set("beams.csv", "{file: beams.xls, sheet: 梁}");
    });
}

#[test]
fn a_mapping_from_inspect_can_be_pasted() {
    same(|case| {
        case.write(
            "pushover.csv",
            SHIFT_JIS.encode(&case.pushover.headed("増分解析\nステップ,層,層間変位,層せん断力\n,,mm,kN").csv()).0,
        );
        let shown = case.folder.run("inspect pushover.csv").stdout;
        assert!(
            shown.starts_with("pushover.csv: CP932, comma-separated; header on lines 2–3; data from line 4 of 1803\n"),
            "{shown}"
        );
        let mapping = shown[shown.find("  file:").unwrap()..].replace("\n  ", "\n      ");
        case.set("{stories: pushover.csv, beam_ends: ends.csv, mechanism: overall, damage_limit_step: 18}",
            &format!("\n    stories:\n    {mapping}    beam_ends: ends.csv\n    mechanism: overall\n    damage_limit_step: 18"));
    });
}

#[test]
fn units_stand_where_people_put_them() {
    same_with_pushover(|grid| grid.headed("ステップ,層番号,層間変位量(単位：mm),層せん断力kN").csv());
    same_with_pushover(|grid| wide(grid, &format!("step{}", for_each_story("層間変位(mm) #階,shear (kN):#F"))).csv());
    same_with_pushover(|grid| {
        let rows = wide(grid, "step");
        let by_value = |row: &[String]| {
            [0].into_iter().chain((1..19).step_by(2)).chain((2..19).step_by(2)).map(|at| row[at].clone()).collect()
        };
        let (gap, stories) = (",".repeat(9), for_each_story("#F"));
        rows.rows(by_value)
            .headed(&format!(",層間変位{gap}層せん断力\n,(mm){gap}(kN)\nステップ{stories}{stories}"))
            .csv()
    });
    let angles = |grid: &Grid, write: fn(f64) -> String| {
        grid.rows(|row| [&row[..2], &[write(number(&row[2]) / height_mm(&row[1]))], &row[3..]].concat())
    };
    same_with_pushover(|grid| {
        angles(grid, |angle| (1e3 * angle).to_string())
            .headed("step,story,層間変形角,shear\n,,×10^-3,\n,,(rad),(kN)")
            .csv()
    });
    same_with_pushover(|grid| {
        let fractions = angles(grid, |angle| format!("1/{}", angle.recip()));
        fractions.headed("step,story,層間変形角(1/n),shear (kN)").csv()
    });
    same(|case| {
        case.write(
            "pushover.csv",
            case.pushover.scaled(Some(3), 0.1).headed(",,,×10\nstep,story,drift (mm),shear (kN)").csv(),
        );
        case.set("pushover.csv", "{file: pushover.csv, columns: {shear: {column: 4, unit: kN, factor: 10}}}");
    });
}

#[test]
fn excel_habits() {
    same(|case| {
        let beams = case.beams.with_column("仕口", "〃").with_cell(2, 4, "ノンスカラップ");
        case.write("beams.csv", beams.csv());
        case.set("connection: no_scallop", "connection: high_performance");
    });
    same(|case| {
        case.write("pushover.csv", case.pushover.headed("").csv());
        let columns = "{step: A, story: B, drift: {column: C, unit: mm}, shear: {column: D, unit: kN}}";
        case.set("pushover.csv", &format!("{{file: pushover.csv, columns: {columns}}}"));
    });
}
