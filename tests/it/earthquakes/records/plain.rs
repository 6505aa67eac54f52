//! Files of bare numbers, with or without a few lines above them.

use super::*;

const GIVEN: &str = "--unit gal --dt 0.01";

fn pairs(separator: &str) -> String {
    lines(1, |time, gal| format!("{time}{separator}{gal}"))
}

#[test]
fn time_and_value_may_be_separated_in_any_usual_way() {
    for separator in [" ", "\t", ",", ", ", ";", "　", "，"] {
        assert_is_the_motion(pairs(separator), "--unit gal");
    }
    for separator in [";", "\t", " "] {
        assert_is_the_motion(pairs(separator).replace('.', ","), "--unit gal");
    }
    assert_is_the_motion(lines(1, |time, gal| format!("\"{time}\",\"{gal}\",,")) + ",,,\n", "--unit gal");
    assert_is_the_motion(lines(1, |time, gal| format!("{time:.4E} {gal:.6E}").replace('E', "D")), "--unit gal");
    assert_is_the_motion(pairs(",").replace('1', "１").replace('-', "－"), "--unit gal");
}

#[test]
fn a_header_may_give_the_unit_and_the_step() {
    for header in [
        "time (s),acceleration (gal)",
        "時刻（s）,加速度（cm/s²）",
        "1995 Kobe\nt,NS\ns,gal",
        "time_s,acc_cm_s2",
        "# t [sec], a [Gal]",
    ] {
        assert_is_the_motion(format!("{header}\n{}", pairs(",")), "");
    }
    assert_is_the_motion("Time (s)   Acc (gal)\n".to_owned() + &pairs("  "), "");
    assert_is_the_motion(
        "time (ms),a (m/s2)\n".to_owned() + &lines(1, |t, gal| format!("{:.0},{}", t * 1e3, gal / 1e2)),
        "",
    );
    assert_is_the_motion("UNIT: gal\nNPTS= 200, DT= 0.01 sec\n".to_owned() + &lines(4, |_, gal| format!(" {gal}")), "");
    let with_velocity = lines(1, |time, gal| format!("{time},{},{gal}", gal / 7.0));
    let file = format!("time (s),velocity (cm/s),acceleration (gal)\n{with_velocity}");
    assert_is_the_motion(&file, "");
    run(&file, "--column 2").assert_refused(&["column 2 holds the time or another quantity"]);
    run(&file, "--unit g").assert_refused(&["the file says gal"]);
    run("time (s),velocity (kine)\n".to_owned() + &pairs(","), "--unit gal")
        .assert_refused(&["no column of acceleration"]);
}

#[test]
fn columns_of_text_and_empty_ones_are_passed_over() {
    let remark = |time: f64| if time == 0.0 || time == 1.0 { "checked" } else { "" };
    let rows = lines(1, |time, gal| format!(",2020/01/02 03:04:{time:05.2},{time},{gal},{}", remark(time)));
    let file = format!(",time,elapsed (s),NS (gal),remark\n{rows}");
    assert_is_the_motion(&file, "");
    assert_is_the_motion(&file, "--column 4");
    assert_is_the_motion(lines(1, |time, gal| format!("{time}\t{gal}\tsensor A")), "--unit gal");
    run(with_line(&pairs(","), 150, "1.49,1,234.5\n"), "--unit gal").assert_refused(&["line 150", "3 values"]);
    // A column that ends early, or starts late, is no column of text.
    let part =
        |has: fn(f64) -> bool| lines(1, |time, gal| format!("{time},{},{gal}", if has(time) { "5" } else { "" }));
    run(part(|time| time < 1.0), "--unit gal").assert_refused(&["one of: 2, 3"]);
    run(part(|time| time > 0.5 && time < 1.0), "--unit gal").assert_refused(&["line 52"]);
    run(part(|time| time > 1.0), "--unit gal").assert_refused(&["line 1:", "missing"]);
}

#[test]
fn a_unit_and_a_step_are_never_guessed() {
    let values = lines(1, |_, gal| gal.to_string());
    run(&values, "").assert_refused(&["282.6 gal with `gal`", "28261 gal with `m/s2`", "give `dt_s` (--dt)"]);
    for title in ["Sensor G", "El Centro, peak 0.35 (g)", "scaled to 500 gal"] {
        run(format!("{title}\n{values}"), "--dt 0.01").assert_refused(&["does not state its unit"]);
    }
    run(&values, "--unit gal --dt 100").assert_refused(&["outside"]);
    let counted = lines(1, |time, gal| format!("{:.0} {gal}", 100.0 * time + 1.0));
    run(&counted, "--unit gal").assert_refused(&["does not state its time step"]);
    assert_is_the_motion(&counted, GIVEN);
    assert_is_the_motion(lines(1, |time, gal| format!("{:.0} {time} {gal}", 100.0 * time)), "--unit gal");
}

#[test]
fn a_likely_slip_of_unit_is_refused_or_pointed_out() {
    run(pairs(" "), "--unit g").assert_refused(&["no earthquake reaches 10 g"]);
    let in_g = run(lines(1, |time, gal| format!("{time} {}", gal / G_GAL)), "--unit gal");
    assert!(in_g.stderr.contains("Check that the unit is gal"), "{in_g:?}");
}

#[test]
fn several_columns_need_a_choice() {
    let timed = lines(1, |time, gal| format!("{time},{},{gal}", gal / 2.0));
    run(&timed, "--unit gal").assert_refused(&["one of: 2, 3"]);
    assert_is_the_motion(&timed, "--unit gal --column 3");
    assert_is_the_motion(format!("time,NS,EW\n{timed}"), "--unit gal --component ew");
    for (column, cause) in [(0, "no column 0"), (1, "holds the time"), (4, "no column 4")] {
        run(&timed, &format!("--unit gal --column {column}")).assert_refused(&[cause]);
    }
    // Even components that are nearly alike must not be strung into one series.
    let untimed = lines(1, |_, gal| format!("{} {gal} {}", 0.99 * gal, 1.01 * gal));
    run(&untimed, GIVEN).assert_refused(&["one of: 1, 2, 3", "--wrapped"]);
    assert_is_the_motion(&untimed, "--unit gal --dt 0.01 --column 2");
}

#[test]
fn several_values_a_line_are_one_series() {
    for per_line in [2, 7, 8, 10] {
        assert_is_the_motion(lines(per_line, |_, gal| format!(" {gal}")), GIVEN);
        assert_is_the_motion(lines(per_line, |_, gal| format!("{gal:7.2}")), GIVEN);
    }
    assert_is_the_motion(lines(3, |time, gal| format!("{time:8.2}{gal:9.2}")), "--unit gal");
    assert_is_the_motion(lines(10, |_, gal| format!("{:5.0}", gal * 10.0)), "--unit mm/s2 --dt 0.01");
    let ragged = lines(8, |_, gal| format!(" {gal}")).replacen('\n', "", 1);
    run(&ragged, GIVEN).assert_refused(&["line 2", "8 values"]);
    assert_is_the_motion(&ragged, "--unit gal --dt 0.01 --wrapped");
    run(with_line(&lines(8, |_, gal| format!(" {gal}")), 20, "1 2 3\n"), GIVEN)
        .assert_refused(&["line 20", "3 values"]);
}

#[test]
fn a_column_of_a_series_that_runs_along_the_lines_is_pointed_out() {
    let run = run(lines(4, |_, gal| format!(" {gal}")), "--unit gal --dt 0.01 --column 1");
    assert!(run.stderr.contains("one series"), "{run:?}");
}

#[test]
fn bare_numbers_in_a_header_do_not_pass_for_samples() {
    let values = lines(8, |_, gal| format!("{gal:16.7e}"));
    let file = format!("TITLE\n282.6\n0.01\n200\n(E16.7)\n{values}");
    run(&file, GIVEN).assert_refused(&["line 5", "--skip 5"]);
    assert_is_the_motion(&file, "--unit gal --dt 0.01 --skip 5");
    run(format!("200 0.01\n{values}"), GIVEN).assert_refused(&["line 2", "--skip 1"]);
    let column = lines(1, |_, gal| (gal / G_GAL).to_string());
    run(format!("0.01\n200\n{column}"), "--unit g --dt 0.01").assert_refused(&["line 2", "number of samples"]);
    let column = lines(1, |_, gal| gal.to_string());
    run(format!("200\n0.01\n{column}"), GIVEN).assert_refused(&["line 1", "number of samples"]);
}

#[test]
fn a_damaged_number_is_refused_at_its_line() {
    for damaged in ["1.2.3", "NaN", "inf", "1e999", "12x", "#N/A", "******"] {
        run(with_line(&pairs(","), 150, &format!("1.49,{damaged}\n")), "--unit gal")
            .assert_refused(&["line 150", damaged]);
        let column = with_line(&lines(1, |_, gal| gal.to_string()), 150, &format!("{damaged}\n"));
        run(column, GIVEN).assert_refused(&["line 150", damaged]);
    }
    for first in ["0,9O\n", "0,n/a\n", "0,#DIV/0!\n", "0,about 90\n", "zero,90.0\n"] {
        run(with_line(&pairs(","), 1, first), "--unit gal").assert_refused(&["line 1:", "not a valid number"]);
    }
    run(with_line(&pairs(","), 200, "1.99,\n"), "--unit gal").assert_refused(&["line 200"]);
    let gap = run(with_line(&lines(1, |_, gal| gal.to_string()), 50, "\n"), GIVEN);
    assert!(gap.stderr.contains("Line 50 has no value"), "{gap:?}");
}

#[test]
fn times_may_be_rounded_but_not_uneven() {
    assert_is_the_motion(pairs(" ").replace("\n1.5 ", "\n1.49999 "), "--unit gal");
    let rounded = run(lines(1, |time, gal| format!("{:.3} {gal}", time * 100.0 / 128.0)), "--unit gal").json();
    assert_eq!(rounded["dt_s"], 1.0 / 128.0);
    for new in ["", "1.48 5\n", "1.494 5\n"] {
        run(with_line(&pairs(" "), 150, new), "--unit gal").assert_refused(&["line 150", "uneven"]);
    }
    let slower = lines(1, |time, gal| format!("{:.3} {gal}", 0.3 * time + 0.1 * (time - 1.0).max(0.0)));
    run(slower, "--unit gal").assert_refused(&["line 101", "uneven"]);
}

#[test]
fn what_is_no_record_is_refused() {
    for content in [&b""[..], b"title only\n", b"5\n", b"0 1\n", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe"] {
        run(content, GIVEN).assert_refused(&["record", "fix:"]);
    }
}

#[test]
fn a_time_or_a_card_number_on_each_line_is_no_sample() {
    let cards = lines(5, |_, gal| format!("{gal:10.2}"));
    let numbered: String = (1..).zip(cards.lines()).map(|(card, line)| format!("{line}{card:10}\n")).collect();
    run(numbered, &format!("{GIVEN} --wrapped")).assert_refused(&["column 6 keeps rising"]);
    run(pairs(","), &format!("{GIVEN} --wrapped")).assert_refused(&["column 1 keeps rising"]);
    run("1 0 ".repeat(6000), GIVEN).assert_refused(&["12000 columns, over the limit", "`wrapped`"]);
}

#[test]
fn a_title_is_not_overruled_by_the_unit_that_is_given() {
    let titled = |title: &str| format!("時刻(s),{title}\n{}", pairs(","));
    for unit in ["in/s2", "g/10", "×0.1gal"] {
        run(titled(&format!("加速度({unit})")), "--unit gal").assert_refused(&[unit, "not known"]);
    }
    run(titled("速度"), "--unit gal").assert_refused(&["no column of acceleration"]);
    assert_is_the_motion(titled("加速度(単位:cm/s2)"), "");
    assert_is_the_motion(titled("NS成分(gal)"), "--component ＮＳ");
    assert_is_the_motion("Δt=0.01\n単位:gal\n".to_owned() + &lines(1, |_, gal| gal.to_string()), "");
    run(b"PK\x03\x04\0\0", GIVEN).assert_refused(&["workbook", "CSV"]);
}
