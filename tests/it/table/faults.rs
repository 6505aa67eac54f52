//! Faulty and ambiguous tables get a message with the place, the cause and the fix.

use super::case::{Case, cells};

/// Exactly `count` errors, so that one fault is not buried under its echoes.
#[track_caller]
fn refused(count: usize, parts: &[&str], change: impl FnOnce(&mut Case)) {
    let mut case = Case::new();
    change(&mut case);
    let run = case.check();
    run.assert_refused(parts);
    assert_eq!(run.stderr.lines().filter(|line| line.starts_with("error:")).count(), count, "{}", run.stderr);
}

#[track_caller]
fn refused_cell(file: &str, (line, column): (usize, usize), value: &str, parts: &[&str]) {
    refused(1, &[&[file], parts].concat(), |case| {
        let (_, grid) = case.tables().into_iter().find(|(name, _)| *name == file).unwrap();
        case.write(file, grid.with_cell(line, column, value).csv());
    });
}

#[test]
fn missing_files_columns_and_units() {
    refused(1, &["nowhere.csv", "does not exist"], |case| case.set("beams.csv", "nowhere.csv"));
    refused(1, &["pushover.csv", "empty"], |case| case.write("pushover.csv", "\n"));
    refused(1, &["pushover.csv", "no rows"], |case| case.write("pushover.csv", case.pushover.only(|_| false).csv()));
    refused_cell("pushover.csv", (1, 4), "Qx", &["no column for `shear`", "`Qx`", "columns: {shear:"]);
    refused_cell("pushover.csv", (1, 3), "dx", &["no column for `drift`"]);
    refused_cell("pushover.csv", (1, 3), "drift", &["line 1, column 3", "no unit", "unit: UNIT"]);
    refused_cell("pushover.csv", (1, 4), "shear (t)", &["`t`", "tf"]);
    refused_cell("pushover.csv", (1, 4), "shear (mm)", &["no unit of `shear`"]);
    refused(1, &["read in cm, but the header says mm"], |case| {
        case.set("pushover.csv", "{file: pushover.csv, columns: {drift: {unit: cm}}}")
    });
}

#[test]
fn a_misspelt_column_is_not_passed_over() {
    for (name, meant) in [
        ("conection", "connection"),
        ("Fy (t)", "yield strength"),
        ("溶接の別", "weld"),
        ("moment ration", "moment ratio"),
    ] {
        refused(1, &["column 4", meant], |case| case.write("beams.csv", case.beams.with_column(name, "1").csv()));
    }
    for name in ["damper sheer (kN)", "ダンパー分担力 (kN)"] {
        refused(1, &["`damper shear`", "ignore_columns: [5]"], |case| {
            case.write("pushover.csv", case.pushover.with_column(name, "1").csv())
        });
    }
    refused(1, &["`層せん断力 フレーム`", "looks like `shear`"], |case| {
        case.write("pushover.csv", case.pushover.headed("step,story,drift,層せん断力\n,,,フレーム\n,,mm,kN").csv());
    });
    refused(1, &["both read as `shear`"], |case| {
        case.write("pushover.csv", case.pushover.with_column("層せん断力 (kN)", "1").csv())
    });
}

#[test]
fn cells_that_are_no_numbers() {
    for (value, cause) in
        [("abc", "no number"), ("NaN", "no finite"), ("-inf", "no finite"), ("", "empty"), ("#N/A", "no number")]
    {
        refused_cell("pushover.csv", (40, 4), value, &["line 40, column 4", cause]);
        refused_cell("ends.csv", (7, 9), value, &["line 7, column 9", cause]);
    }
    refused_cell("beams.csv", (5, 3), "six", &["line 5, column 3"]);
    refused_cell("beams.csv", (5, 3), "", &["line 5, column 3", "span_m"]);
    refused_cell("beams.csv", (10, 2), "", &["line 10, column 2", "empty"]);
    refused_cell("beams.csv", (3, 2), "", &["line 3, column 2", "empty"]);
    refused_cell("pushover.csv", (40, 4), "1,234.5", &["line 40", "5 cells"]);
    refused(1, &["line 3, column 3", "a date"], |case| {
        let angles = case.pushover.cells(Some(2), |_| "1/200".into()).with_cell(1, 3, "層間変形角");
        case.write("pushover.csv", angles.with_cell(3, 3, "1月20日").csv());
    });
    refused(1, &["`decimal: point`"], |case| {
        case.write("stories.csv", case.stories.cells(Some(1), |_| "4".into()).with_cell(2, 3, "3,456").text("\t"));
    });
}

#[test]
fn names_and_steps_that_do_not_match() {
    refused(1, &["no drift", "4F"], |case| case.write("pushover.csv", case.pushover.only(|row| row[1] != "4F").csv()));
    refused(1, &["line 1802", "`PH`", "ignore: {stories: [PH]}"], |case| {
        case.write("pushover.csv", case.pushover.csv() + "1,PH,1,1\n")
    });
    refused(1, &["`G99`", "ignore: {ends: [G99]}"], |case| {
        case.write("ends.csv", case.ends.with_column("G99", "1").csv())
    });
    refused(1, &["lacks", "2G1-R"], |case| case.write("ends.csv", case.ends.columns(|at| at != 2).csv()));
    refused_cell("beams.csv", (2, 2), "0F", &["line 2, column 2", "`0F`"]);
    refused(1, &["line 74", "repeated", "line 2"], |case| case.write("beams.csv", case.beams.csv() + "2G1-L,1F,6\n"));
    refused(1, &["line 1802", "step 1 is repeated for `2F`", "line 3"], |case| {
        case.write("pushover.csv", case.pushover.csv() + "1,2F,1,1\n")
    });
    refused(1, &["step 7 is missing for `3F`"], |case| {
        case.write("pushover.csv", case.pushover.only(|row| row[..2] != ["7", "3F"]).csv())
    });
    refused(1, &["ends.csv", "step 200 is missing"], |case| {
        case.write("ends.csv", case.ends.only(|row| row[0] != "200").csv())
    });
    refused(1, &["order: top_down"], |case| {
        case.tables().iter().for_each(|(name, grid)| case.write(name, grid.csv().replace("1F,", "lobby,")))
    });
    refused(1, &["`Y+`"], |case| {
        case.write("pushover.csv", case.pushover.with_column("case", "Y+").csv());
        case.set("pushover.csv", "{file: pushover.csv, filter: {case: X+}}");
    });
}

#[test]
fn a_diverged_row_is_refused_until_it_is_cut_off() {
    let cut = "steps: {to: 199}";
    refused_cell("pushover.csv", (1795, 3), "1e+55", &["line 1795, column 3", "beyond its height", cut]);
    refused_cell("pushover.csv", (1795, 4), "-1e+55", &["line 1795, column 4", cut]);
    refused_cell("ends.csv", (201, 2), "1e+55", &["line 201, column 2", cut]);
    let mut case = Case::new();
    case.write("pushover.csv", case.pushover.with_cell(1795, 3, "1e+55").with_cell(1796, 4, "NaN").csv());
    ["pushover.csv", "ends.csv"].iter().for_each(|file| case.set(file, &format!("{{file: {file}, {cut}}}")));
    assert_eq!(case.result()["verdict"], "ok");
}

#[test]
fn slips_of_units_and_signs_are_named() {
    refused_cell("stories.csv", (2, 2), "3500", &["line 2, column 2", "in mm"]);
    refused_cell("stories.csv", (3, 2), "0", &["above zero"]);
    refused_cell("stories.csv", (3, 3), "-1", &["above zero"]);
    refused_cell("beams.csv", (2, 3), "6000", &["in mm"]);
    refused_cell("pushover.csv", (1, 4), "shear (MN)", &["base shear coefficient", "shears in N"]);
    refused_cell("pushover.csv", (1, 4), "shear (N)", &["base shear coefficient", "shears in MN"]);
    refused_cell("pushover.csv", (1, 3), "drift (m)", &["beyond its height", "mm marked as m"]);
    refused(1, &["yield_strength_MPa", "kN/cm²"], |case| case.set("235", "23.5"));
    refused(1, &["rotations"], |case| case.write("ends.csv", case.ends.scaled(None, 0.007).csv()));
    refused(1, &["from the lowest up"], |case| case.set("stories.csv", "{table: stories.csv, order: top_down}"));
    refused(9, &["factor: -1"], |case| {
        case.write("pushover.csv", case.pushover.with_column("damper shear (kN)", "-1").csv())
    });
    let case = Case::new();
    case.write("stories.csv", case.stories.scaled(Some(2), 0.102).csv());
    assert!(case.result()["warnings"].to_string().contains("weights in t"));
}

#[test]
fn what_only_the_user_knows_is_asked_for() {
    refused(1, &["`values: rotation` or `values: plastic rotation`"], |case| {
        let header: Vec<String> = case.ends.0[0][1..].iter().map(|end| format!("{end} (rad)")).collect();
        case.write("ends.csv", case.ends.scaled(None, 0.007).headed(&format!("step,{}", header.join(","))).csv());
    });
    refused(1, &["values: VALUE"], |case| {
        case.ends.0.insert(0, cells(",X,,Y"));
        case.write("ends.csv", case.ends.csv());
    });
    refused(1, &["`values: rotation`"], |case| case.set("ends.csv", "{file: ends.csv, unit: rad}"));
    refused(1, &["yield_rotation_rad"], |case| case.set("ends.csv", "{file: ends.csv, values: rotation, unit: rad}"));
    refused(1, &["steel_factor", "1.0 or 1.1"], |case| case.set("yield_strength_MPa: 235", "steel: SN490B"));
    refused(1, &["multiplies only"], |case| case.set("weld:", "steel_factor: 1.1, weld:"));
    refused(1, &["no weld"], |case| case.set("weld: field, ", ""));
    refused(1, &["did you mean `connection`"], |case| case.set("connection:", "conection:"));
}

#[test]
fn all_faults_come_in_one_run() {
    refused(4, &["stories.csv, line 3", "beams.csv, line 4", "pushover.csv, line 5", "ends.csv, line 6"], |case| {
        case.write("stories.csv", case.stories.with_cell(3, 3, "heavy").csv());
        case.write("beams.csv", case.beams.with_cell(4, 3, "-6").csv());
        case.write("pushover.csv", case.pushover.with_cell(5, 3, "NaN").csv());
        case.write("ends.csv", case.ends.with_cell(6, 3, "").csv());
    });
}

#[test]
fn workbooks_name_their_sheets_and_cells() {
    let xls = include_bytes!("../../fixtures/nine-story-beams.xls");
    refused(1, &["several sheets: 表紙, 梁"], |case| case.write("beams.csv", xls));
    refused(1, &["cannot be read as an xlsx or xls"], |case| case.write("beams.csv", &xls[..3000]));
    refused(1, &["sheet `Sheet1`, cell C2", "a date"], |case| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book
            .add_worksheet()
            .write_row_matrix(0, 0, [["story", "height (m)", "weight (kN)"], ["1F", "3.5", ""]])
            .unwrap();
        sheet.write_with_format(1, 2, 45311, &rust_xlsxwriter::Format::new().set_num_format("m/d")).unwrap();
        case.write("stories.csv", book.save_to_buffer().unwrap());
        case.write("beams.csv", case.beams.only(|row| row[1] == "1F").csv());
        case.write("pushover.csv", case.pushover.only(|row| row[1] == "1F").csv());
        case.write("ends.csv", case.ends.columns(|at| at <= 8).csv());
    });
}

#[test]
fn sizes_past_the_limits_are_refused() {
    refused(1, &["over the limit of 200"], |case| {
        case.write("stories.csv", case.stories.csv() + &"RF,3,100\n".repeat(200))
    });
    refused(1, &["over the limit"], |case| {
        std::fs::File::create(case.folder.path("ends.csv")).unwrap().set_len(5 << 30).unwrap()
    });
    refused(1, &["past the limit"], |case| {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_column(0, 16_383, vec![1; 2000]).unwrap();
        case.write("beams.csv", book.save_to_buffer().unwrap());
    });
}

#[test]
fn a_column_that_would_change_the_verdict_is_not_passed_over_under_any_name() {
    for (name, value, meant) in [
        ("仕様", "スカラップ有", "connection"),
        ("スカラップ", "有", "connection"),
        ("施工", "工場溶接", "weld"),
        ("使用材料", "SN490B", "steel"),
        ("F値(N/mm2)", "325", "yield strength"),
    ] {
        refused(1, &[&format!("{{{meant}: 4}}"), "ignore_columns: [4]"], |case| {
            case.write("beams.csv", case.beams.with_column(name, value).csv())
        });
    }
}

#[test]
fn a_multiplier_in_the_header_is_not_dropped() {
    for header in [",,,×10\nstep,story,drift (mm),shear (kN)", "step,story,drift,shear\n,,,×10\n,,(mm),(kN)"] {
        refused(1, &["`×10kN`", "factor:"], |case| case.write("pushover.csv", case.pushover.headed(header).csv()));
    }
}

#[test]
fn a_value_over_a_block_and_heights_from_the_ground_are_warned_of() {
    let warns = |id: &str, case: &Case| case.result()["warnings"].as_array().unwrap().iter().any(|w| w["id"] == id);
    let case = Case::new();
    let connections = case.beams.with_column("仕口", "");
    let id = "value-written-once/beams/connection";
    case.write("beams.csv", connections.with_cell(2, 4, "スカラップ有").csv());
    assert!(warns(id, &case));
    case.write("beams.csv", connections.with_cell(3, 4, "スカラップ有").csv());
    assert!(!warns(id, &case) && !warns("heights-from-ground", &case));
    let elevation =
        |row: &[String]| vec![row[0].clone(), (3 * (row[0].as_bytes()[0] - b'0')).to_string(), row[2].clone()];
    case.write("stories.csv", case.stories.rows(elevation).csv());
    assert!(warns("heights-from-ground", &case));
}

#[test]
fn what_a_japanese_keyboard_puts_in_names_and_paths_is_named() {
    refused(2, &["line 10", "full-width space"], |case| case.set("long: {n2: 2.3}", "long:\n  \u{3000}scale: {}"));
    refused(1, &["line 9", "full-width colon"], |case| case.set("long: {", "long：{"));
    refused(1, &["full-width space"], |case| case.set("stories.csv", "stories.csv\u{3000}"));
    refused(1, &["yen sign"], |case| case.set("stories.csv", "data¥stories.csv"));
}
