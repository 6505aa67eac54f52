//! What a plain file's header states is read, in any wording, and a key cannot overrule it.

use super::*;

fn under(header: &str) -> String {
    format!("{header}\n{}", lines(1, |_, gal| gal.to_string()))
}

#[track_caller]
fn assert_warns(content: &str, options: &str, words: &str) {
    let run = run(content, options);
    assert!(run.status == Some(0) && run.stderr.contains(words), "{}: {}", &content[..20], run.stderr);
}

#[test]
fn a_step_is_read_in_any_wording() {
    for header in [
        "DT=\"0.01\"",
        "dt,0.01",
        "\"dt\",\"0.01\",\"sec\"",
        "dt 0.01",
        "dt;0,01",
        "# wave_dt_ms = 10",
        "DT = 1.0D-02",
        "Time step [s]: 0.01",
        "time-increment\t1/100 s",
        "Sampling interval = 10 msec",
        "Sampling Freq(Hz) 100",
        "sample_rate: 100",
        "fs=0.1kHz",
        "100 samples/sec",
        "ＤＴ＝０．０１",
        "⊿ｔ＝0.01秒",
        "時間刻み(s): 0.01",
        "時間刻み Δt = 0.01",
        "時間刻み(ms),10",
        "サンプリング周波数：１００Ｈｚ",
        "サンプリング 100Hz",
        "告示波 0.01秒刻み 200点",
        "100Hzサンプリング",
        "波形の刻み: 0.01",
        "Data interval: 0.01 s",
        "<dt>0.01</dt>",
        "刻み,0.01\n加速度",
        "データ数,200\ndt,0.01",
        "NS\nstep: 0.01\nDATA",
    ] {
        assert_is_the_motion(under(header), "--unit gal");
        run(under(header), "--unit gal --dt 0.005").assert_refused(&["the file's is 0.01 s"]);
    }
}

#[test]
fn skipped_lines_still_count() {
    run(under("dt = 0.01"), "--unit gal --dt 0.02 --skip 1").assert_refused(&["the file's is 0.01 s"]);
    run(under("acc (m/s2)"), "--unit gal --dt 0.01 --skip 1").assert_refused(&["the file says m/s2"]);
    run(under("dt\n0.01"), "--unit gal --dt 0.02").assert_refused(&["line 2", "--skip 2"]);
    assert_is_the_motion(under("NPTS,DT\n200,0.01"), "--unit gal --skip 2");
    assert_is_the_motion(under("200 0.01"), "--unit gal --dt 0.01 --skip 1");
    assert_warns(&under("200 0.02"), "--unit gal --dt 0.01 --skip 1", "another time step");
    assert_warns(&under("300 0.01"), "--unit gal --dt 0.01 --skip 1", "seems to give 300 samples");
    assert_warns(&under("wave"), "--unit gal --dt 0.01 --skip 51", "passes over 50 lines");
    assert_warns(&under("acc (×0.1gal)"), "--unit gal --dt 0.01 --skip 1", "was not applied");
}

#[test]
fn what_is_stated_but_cannot_be_used_is_named() {
    for (header, words) in [
        ("El Centro NS 0.02 sec", "another time step"),
        ("dt = 20", "another time step"),
        ("dt = two hundredths", "another time step"),
        ("original dt = 0.02, now dt = 0.01", "another time step"),
        ("継続時間: 4.0 s", "longer duration"),
        ("wave, 400 points", "400 samples"),
        ("倍率: 1.5", "not applied"),
        ("unit: cm/s", "not one of acceleration"),
        ("converted from gal to m/s2\nNS", "second unit"),
        ("最大加速度: 500 gal", "peak of 500.0 gal"),
    ] {
        assert_warns(&under(header), "--unit gal --dt 0.01", words);
    }
}

#[test]
fn other_figures_raise_no_alarm() {
    for header in [
        "Kobe 1995/1/10 05:46:52, M7.3, N 34.688 E 135.180",
        "告示波 Z=1.0 地域係数 0.9 h=0.02 (レベル2×1.5)",
        "最大速度50cm/sに基準化",
        "filter: 0.02 Hz to 50 Hz\nperiod step 0.02",
        "scale factor = 1.0\nPGA (g) = 0.288\nmax 100",
        "##########\n# Sensor G, unit 3\n##########",
        "層間変形角 1/100 の検討用\nduration = 2 s",
        "Origin time (s): 12.5",
    ] {
        assert_is_the_motion(under(header), "--unit gal --dt 0.01");
    }
}

#[test]
fn a_unit_is_read_from_any_line() {
    for header in [
        "単位,gal",
        "単位：ガル",
        "Units=\"cm/s^2\"",
        "units: sec, gal",
        "Acceleration in cm/s/s\nStation A",
        "加速度【gal】\nNS\n以下データ",
        "UNIT: gal\nPGA(g)=0.288",
        "加速度(gal) dt=0.01",
    ] {
        assert_is_the_motion(under(header), "--dt 0.01");
        run(under(header), "--dt 0.01 --unit mm/s2").assert_refused(&["the file says gal"]);
    }
    let wrapped = "acc (gal)\n".to_owned() + &lines(8, |_, gal| format!(" {gal}"));
    run(wrapped, "--dt 0.01 --unit mm/s2 --wrapped").assert_refused(&["the file says gal"]);
    run(under("UNIT: m/s2\nacc (gal)"), "--dt 0.01").assert_refused(&["line 1", "title says gal"]);
}

#[test]
fn a_multiplier_is_refused_wherever_it_stands() {
    for title in [
        "加速度×10(gal)",
        "加速度(gal)×１００",
        "acc (gal) x0.01",
        "acc*100 (gal)",
        "acc (×10⁻³ g)",
        "acc [10^-2 m/s2]",
        "acc (1e-3 g)",
        "acc (1/100 gal)",
        "acc (gal/100)",
        "加速度(0.1gal)",
        "加速度(gal) 10倍",
        "加速度(×0.5gal)",
        "加速度(10gal)",
        "acc (mg)",
        "acc (ft/s2)",
    ] {
        run(under(title), "--unit gal --dt 0.01").assert_refused(&["line 1", "not known"]);
        let timed = format!("time (s),{title}\n{}", lines(1, |time, gal| format!("{time},{gal}")));
        run(timed, "--unit gal").assert_refused(&["line 1", "not known"]);
    }
    for line in ["単位: 0.01 gal", "0.1gal単位", "scale factor = 0.01", "倍率,1/100", "UNIT: in/s2", "values x 100"]
    {
        run(under(&format!("{line}\nNS")), "--unit gal --dt 0.01").assert_refused(&["line 1", "not known"]);
    }
}

#[test]
fn a_count_is_held_against_the_data() {
    for label in ["データ数,", "データ個数：", "Number of points = ", "NDATA=\"", "No. of samples "] {
        assert_is_the_motion(under(&format!("{label}200")), "--unit gal --dt 0.01");
        run(under(&format!("{label}1,200")), "--unit gal --dt 0.01").assert_refused(&["after 200", "says 1200"]);
    }
    let filled = format!("NPTS=200\n{} 0 0 0\n", lines(7, |_, gal| format!(" {gal}")).trim_end());
    assert_eq!(run(filled, "--unit gal --dt 0.01").json()["samples"], 203);
}

#[test]
fn a_spreadsheets_marks_are_no_comments() {
    for mark in ["######", "#N/A", "#SPILL!"] {
        run(with_line(&under("acc"), 50, &format!("{mark}\n")), "--unit gal --dt 0.01")
            .assert_refused(&["line 50", mark]);
    }
    let accounting = |gal: f64| if gal < 0.0 { format!("({:.2})", -gal) } else { format!("{gal:.2} ") };
    assert_is_the_motion(lines(1, |time, gal| format!("{time},{}", accounting(gal))), "--unit gal");
}

#[test]
fn records_side_by_side_may_differ_in_length_and_step() {
    let first_half = |time: f64, text: String| if time < 1.0 { text } else { String::new() };
    let left = lines(1, |time, gal| format!("{time},{},{gal}", first_half(time, gal.to_string())));
    assert_is_the_motion(&left, "--unit gal --column 3");
    assert_eq!(run(&left, "--unit gal --column 2").json()["samples"], 100);
    let right = lines(1, |time, gal| format!("{time},{gal},{}", first_half(time, format!("{},{gal}", 2.0 * time))));
    for file in [format!("t (s),A,t (s),B\n{right}"), right] {
        assert_is_the_motion(&file, "--unit gal --column 2");
        assert_eq!(run(&file, "--unit gal --column 4").json()["dt_s"], 0.02);
    }
}

#[test]
fn formats_that_are_not_read_are_named() {
    for (start, name) in [
        ("RESPONSE AND FOURIER AMPLITUDE SPECTRA (91 PERIODS)\nCORRECTED ACCELEROGRAM\nCHAN  1: 90 DEG", "CSMIP V3"),
        ("Corrected acceleration    (Format v01.20 with 13 text lines)", "COSMOS"),
        ("2 CORRECTED ACCELEROGRAM", "USGS SMC"),
        ("Corrected accelerogram 20200102_030405_TEST GNS Science", "GeoNet"),
        ("000001D TEST \0\0\0", "miniSEED"),
    ] {
        run(under(start), "--unit gal --dt 0.01").assert_refused(&[name, "not supported"]);
    }
}
