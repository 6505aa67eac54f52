//! Numbers that a table holds are used, left out by its mapping, or named.

use super::case::{Case, number};
use super::peaks::{HEADER, Outcome, peaks, plain_damage};

fn with_column(name: &str) -> String {
    format!("end,ductility,{name},cumulative ductility\nG1,2.5,-4,10\n")
}

#[test]
fn the_other_sign_or_end_counts_and_is_doubted_until_the_mapping_says() {
    for name in
        ["min ductility", "Ductility_min", "μmin", "最小塑性率", "塑性率(負側)", "negative ductility", "塑性率 j端"]
    {
        let outcome = peaks(with_column(name), "");
        outcome.assert_is("incomplete", &["unused-column/t/3"]);
        assert_eq!(outcome.damage(), plain_damage(4.0), "{name}");
    }
    let table = with_column("min ductility");
    assert_eq!(peaks(&table, "columns: {ductility: {largest: [2, 3]}}").damage(), plain_damage(4.0));
    let ignoring = peaks(&table, "ignore_columns: [3]");
    ignoring.assert_is("ok", &[]);
    assert_eq!(ignoring.damage(), plain_damage(2.5));
}

#[test]
fn a_likely_second_column_holds_the_verdict_until_it_is_answered() {
    for name in ["min", "負側", "", "ductility (2)", "塑性率 修正後", "ductility Y", "min rotation (rad)"] {
        peaks(with_column(name), "").assert_is("incomplete", &["unused-column/t/3"]);
    }
    for names in ["mu_max,mu_min", "u+,u-"] {
        let table = format!("end,{names},cumulative ductility\nG1,2.5,-4,10\n");
        peaks(table, "columns: {ductility: 2}").assert_is("incomplete", &["unused-column/t/3"]);
    }
    let answer = "report: {comments: {unused-column/t/3: It is of another run.}}";
    Outcome::of("peak_amplitude", with_column("min"), "", answer).assert_is("ok", &["unused-column/t/3"]);
}

#[test]
fn harmless_columns_do_not_spoil_a_pass() {
    for name in ["No", "time of max (s)", "allowable ductility", "Mmin (kNm)", "L (m)", "負担率", "rotation (rad)"] {
        peaks(with_column(name), "").assert_is("ok", &[]);
    }
    peaks(format!(",{HEADER}\n0,G1,2.5,10\n"), "").assert_is("ok", &[]);
    peaks(with_column("ductility Y"), "columns: {ductility: 2}").assert_is("ok", &[]);
}

#[test]
fn a_column_like_a_damper_shear_holds_the_verdict() {
    let case = Case::new();
    let doubted = ["BRB shear (kN)", "ΣQd1 (kN)", "Vd", "アンボンド(kN)"].map(|name| (name, true));
    for (name, is_doubted) in doubted.into_iter().chain([("frame shear (kN)", false), ("Vd (mm)", false)]) {
        case.write("pushover.csv", case.pushover.with_column(name, "1").csv());
        let result = case.result();
        let is_it = |warning: &serde_json::Value| warning["id"] == "unused-column/pushover.csv/5";
        assert_eq!(result["warnings"].as_array().unwrap().iter().any(is_it), is_doubted, "{name}");
    }
}

#[test]
fn rows_outside_the_table_are_named() {
    let above = format!("G1,9,90\n\n{HEADER}\nG1,2.5,10\n");
    peaks(&above, "").assert_is("incomplete", &["rows-above-table/t"]);
    peaks(&above, "header_rows: [3]").assert_is("ok", &[]);
    peaks(format!("Job,7\n{HEADER}\nG1,2.5,10\n"), "").assert_is("ok", &[]);
    peaks(format!("{HEADER}\nG1,2.5,10\n# G1,9,90\n"), "").assert_is("incomplete", &["rows-commented-out/t"]);
}

#[test]
fn a_bad_cell_among_the_angles_beside_the_drifts_is_left_out() {
    let case = Case::new();
    let clean = case.result();
    let save = |factor: f64| {
        let mut grid = case.pushover.rows(|row| {
            let height_mm = if row[1] == "1F" { 3500.0 } else { 3200.0 };
            [row, &[(factor * number(&row[2]) / height_mm).to_string()]].concat()
        });
        grid.0[0].push("drift angle (rad)".into());
        let grid = grid.with_cell(2, 5, "#DIV/0!").with_cell(30, 5, "").with_cell(grid.0.len(), 5, "1月20日");
        case.write("pushover.csv", grid.csv());
        case.result()
    };
    let result = save(1.0);
    assert_eq!([&result["energy"], &result["warnings"]], [&clean["energy"], &clean["warnings"]]);
    assert!(save(10.0)["warnings"].to_string().contains("columns-disagree"));
}
