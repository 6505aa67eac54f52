//! The formats that have a header of their own.

use super::*;

fn knet(direction: &str, peak_gal: f64) -> String {
    let counts = lines(8, |_, gal| format!("{:8} ", (gal * 200.0).round() - 7000.0));
    format!(
        "Origin Time       2020/01/02 03:04:00\nLat.              35.000\nLong.             139.000\n\
         Depth. (km)       10\nMag.              7.0\nStation Code      TST001\nStation Lat.      35.1000\n\
         Station Long.     139.1000\nStation Height(m) 10\nRecord Time       2020/01/02 03:04:20\n\
         Sampling Freq(Hz) 100Hz\nDuration Time(s)  2\nDir.              {direction}\n\
         Scale Factor      2000(gal)/400000\nMax. Acc. (gal)   {peak_gal:.3}\n\
         Last Correction   2020/01/02 03:04:05\nMemo.             \n{counts}"
    )
}

/// The motion is the second channel, with an offset of 18.6 gal.
fn knet_csv(channels: &[&str]) -> String {
    let titles = channels.iter().map(|name| format!("{name}(gal)")).collect::<Vec<_>>().join(",");
    let others = ",26.10".repeat(channels.len() - 2);
    let rows =
        lines(1, |time, gal| format!("2020/01/02 03:04:{:05.2},{time:.2},-1.40,{:.2}{others}", 5.0 + time, gal + 18.6));
    format!(
        "#K-NET CSV\n#Event\n#OriginTime,Latitude,Longitude,Depth(km),Magnitude\n#2020/01/02 03:04:00,35.0,139.0,10,7.0\n\
         #Station\n#Code,Latitude,Longitude,Height(m)\n#TST001,35.1,139.1,10\n#Record\n#SamplingFrequency(Hz)\n#100\n\
         #DurationTime(s)\n#2\n#Offset\n#{titles}\n#-1.40,18.60{others}\n#Time,RelativeTime(s),{titles}\n{rows}"
    )
}

fn jma() -> String {
    let rows = lines(1, |_, gal| format!("{:.3},{gal:.3},-0.000", gal / 3.0));
    format!(
        "SITE CODE= 000試験市（旧）,35.0,139.0, 10,7.0\n LAT.=   35.0000\n LON.=  139.0000\n SAMPLING RATE= 100Hz \n \
         UNIT  = gal(cm/s/s)\nINITIAL TIME = 2020 01 02 03 04 05\n NS,EW,UD\n{rows}"
    )
}

fn peer(quantity: &str, size: &str) -> String {
    let values = lines(5, |_, gal| format!("{:15.7E}", gal / G_GAL));
    format!("STRONG MOTION DATABASE RECORD\nTest, 1/2/2020, Some Station, 090\n{quantity}\n{size}\n{values}")
}

const IN_G: &str = "ACCELERATION TIME SERIES IN UNITS OF G";
const SIZE: &str = "NPTS=    200, DT=   .0100 SEC,";

fn esm(kind: &str, unit: &str) -> String {
    format!(
        "EVENT_NAME: TEST\nEVENT_ID: XX-2020-0001\nMAGNITUDE_L: \n\
         DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS: 20200102_030405.500\nSAMPLING_INTERVAL_S: 0.010000\nNDATA: 200\n\
         STREAM: HNE\nUNITS: {unit}\nPGA_CM/S^2: -282.6\nDATA_TYPE: {kind}\nUSER5: \n{}",
        lines(1, |_, gal| format!("{gal:.6}"))
    )
}

fn volume_1(channel: &str, data: &str) -> String {
    let numbers = "    1    1    124923\n".repeat(7) + &"     0.038     0.600\n".repeat(7);
    format!(
        "UNCORRECTED ACCELEROGRAM DATA\nTEST\n\n     TRIGGER TIME: 01/02/20, 03:04:05.0 UTC\nSTATION NO. 1\nSOME STATION\n\
         CHAN  {channel}\n\n\n\nNO. OF POINTS =    200  RECORD LENGTH =  2.000 SEC\n\
         UNITS OF UNCOR ACCEL ARE SEC AND G/10.     MAX  =  -.288 G, AT  1.000 SEC\nRMS\n{numbers}{data}\
         /&  ----------  END OF DATA FOR CHANNEL  ----------\n"
    )
}

fn volume_2(channel: &str, title: &str, data: &str) -> String {
    format!(
        "CORRECTED ACCELEROGRAM   CHAN  {channel}     FROM\nUNCORRECTED ACCELEROGRAM DATA\nCHAN  {channel}\n\
         PEAK ACCELERATION =  -282.610    CM/SEC/SEC  AT   1.000   SEC.\n    1    1    1\n{title}\n{data}\
         \x20 200 POINTS OF VELOC DATA EQUALLY SPACED AT  .010 SEC.  (UNITS: CM/SEC)\n{}/&  END OF DATA\n",
        lines(8, |_, _| "     1.000".into())
    )
}

#[test]
fn knet_counts_are_scaled_and_lose_their_mean() {
    let got = assert_is_the_motion(knet("N-S", 282.6), "--component ns");
    assert_eq!(got["start"]["time_of_day_s"], 3.0 * 3600.0 + 4.0 * 60.0 + 5.0);
    assert_is_the_motion(knet("5", 282.6), "--component EW2");
    run(knet("N-S", 282.6), "--component EW").assert_refused(&["no component `EW`", "N-S"]);
}

#[test]
fn a_damaged_knet_file_is_refused_at_its_line() {
    let file = knet("N-S", 282.6);
    run(with_line(&file, 20, "1 2 179e7730 4 5 6 7 8\n"), "").assert_refused(&["line 20", "`179e7730`"]);
    run(with_line(&file, 20, "1 2 17e3 4 5 6 7 8\n"), "").assert_refused(&["line 20", "`17e3`"]);
    run(with_line(&file, 42, ""), "").assert_refused(&["line 41", "after 192 samples", "line 12 says 200"]);
    run(file.clone() + "5\n", "").assert_refused(&["line 43", "more samples than the 200"]);
    run(file.replace("/400000", "/0"), "").assert_refused(&["line 14"]);
    run(file.replace("100Hz", "1O0Hz"), "").assert_refused(&["line 11"]);
    run(with_line(&file, 12, "Duration Time(s)  999999999\n"), "").assert_refused(&["line 12", "limit"]);
}

#[test]
fn a_knet_csv_loses_its_offset() {
    let file = knet_csv(&["N-S", "E-W", "U-D"]);
    let got = assert_is_the_motion(&file, "--component EW");
    assert_eq!(got["start"]["time_of_day_s"], 3.0 * 3600.0 + 4.0 * 60.0 + 5.0);
    assert_is_the_motion(knet_csv(&["1", "2", "3", "4", "5", "6"]), "--component EW1");
    // Excel pads the rows, and keeps only the minutes and seconds of the clock.
    let resaved =
        assert_is_the_motion(file.replace('\n', ",,\r\n").replace("\n2020/01/02 03:", "\n"), "--component EW");
    assert!(resaved["start"].is_null());
    run(&file, "").assert_refused(&["3 components", "N-S, E-W, U-D"]);
    run(with_line(&file, 30, ""), "--component EW").assert_refused(&["after 199 samples", "line 12 says 200"]);
    run(with_line(&file, 30, "0,0,1,x,1\n"), "--component EW").assert_refused(&["line 30", "`x`"]);
    run(with_line(&file, 10, ""), "--component EW").assert_refused(&["line 10"]);
}

#[test]
fn an_offset_that_stays_in_is_a_warning() {
    let run = run("1\n101\n1\n-99\n1\n", "--unit gal --dt 0.01");
    assert!(run.json()["warnings"].to_string().contains("a mean of 1.00 gal"), "{run:?}");
}

#[test]
fn a_peak_that_contradicts_the_header_is_a_warning() {
    let run = run(knet("N-S", 350.0), "");
    assert_eq!(run.json()["warnings"].as_array().unwrap().len(), 1);
    assert!(run.stderr.contains("header gives a peak of 350.0 gal"), "{run:?}");
}

#[test]
fn options_may_repeat_the_header_but_not_contradict_it() {
    let file = peer(IN_G, SIZE);
    assert_is_the_motion(&file, "--unit g --dt 0.01");
    run(&file, "--unit gal --dt 0.02").assert_refused(&["the file says g", "the file's is 0.01 s"]);
    run(&file, "--skip 4").assert_refused(&["`skip` is for plain files", "PEER AT2"]);
}

#[test]
fn jma_is_shift_jis_with_three_components() {
    let windows = jma().replace('\n', "\r\n");
    let (bytes, ..) = encoding_rs::SHIFT_JIS.encode(&windows);
    assert_is_the_motion(&bytes, "--component EW");
    assert_is_the_motion(jma().replace('\n', ",,\n"), "--component E-W");
    run(jma().replace("gal(", "gal x0.1 ("), "--component EW").assert_refused(&["line 5", "multiplier"]);
    run(&bytes, "").assert_refused(&["3 components", "NS, EW, UD"]);
    run(&bytes, "--component UD").assert_refused(&["every sample of the record is zero"]);
    run(with_line(&jma(), 30, "1.0,2.0\n"), "--component EW").assert_refused(&["line 30", "2 values"]);
    run(with_line(&jma(), 30, "1.0,,3.0\n"), "--component EW").assert_refused(&["line 30", "missing"]);
}

#[test]
fn peer_is_read_in_every_header_spelling() {
    let filtered = "ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.2 Hz LP=15.0 Hz";
    for size in [SIZE, "NPTS=200,DT=0.01", "  200    0.0100    NPTS, DT", "npts= 200, dt= 1.0E-02 sec"] {
        assert_is_the_motion(peer(filtered, size), "--component 90");
    }
    assert_is_the_motion(peer(IN_G, SIZE).replace('\n', "\r\r\n"), "");
    assert_is_the_motion(peer(IN_G, SIZE).replace(" -", "-").replace(" -", "-").replace(" -", "-"), "");
    run(peer("VELOCITY TIME SERIES IN UNITS OF CM/S", SIZE), "")
        .assert_refused(&["line 3", "not a unit of acceleration"]);
    run(peer(IN_G, "NPTS= 201, DT= .01 SEC"), "").assert_refused(&["line 44", "after 200 samples"]);
    run(peer(IN_G, "NPTS= 199, DT= .01 SEC"), "").assert_refused(&["line 44", "more samples"]);
}

#[test]
fn esm_must_hold_acceleration() {
    let got = assert_is_the_motion(esm("ACCELERATION", "cm/s^2"), "--component E");
    assert_eq!(got["start"]["time_of_day_s"], 11_045.5);
    run(esm("VELOCITY", "cm/s"), "").assert_refused(&["line 10", "VELOCITY"]);
    run(esm("ACCELERATION RESPONSE SPECTRUM", "cm/s^2"), "").assert_refused(&["line 10", "SPECTRUM"]);
}

#[test]
fn csmip_volume_1_has_touching_pairs_in_tenths_of_g() {
    let pairs = |factor: f64| lines(5, |time, gal| format!("{:7.3}{:7.3}", 99.0 + time, factor * 10.0 * gal / G_GAL));
    let file = volume_1("1: L", &pairs(0.5)) + &volume_1("2: T", &pairs(1.0));
    assert_is_the_motion(&file, "--component T");
    run(&file, "").assert_refused(&["L, T"]);
    run(file.replace(" 99.520", " 99.526"), "--component L").assert_refused(&["line 38", "uneven"]);
    let title = "  200 Accelerogram points at 100 pts/sec in units of g .      Format: (8f9.6)\n";
    assert_is_the_motion(
        volume_1("1: 360 Deg", &(title.to_owned() + &lines(8, |_, gal| format!("{:9.6}", gal / G_GAL)))),
        "",
    );
}

#[test]
fn csmip_volume_1_may_have_equally_spaced_values() {
    let title = "  200 POINTS OF ACCEL DATA EQUALLY SPACED AT .010 SEC.  (UNITS: G)\n";
    assert_is_the_motion(
        volume_1("1: 90 DEG", &(title.to_owned() + &lines(8, |_, gal| format!("{:9.6}", gal / G_GAL)))),
        "",
    );
}

#[test]
fn csmip_volume_2_stops_before_the_velocity() {
    let old = " 200 POINTS OF ACCEL DATA EQUALLY SPACED AT  .010 SEC.  (UNITS: CM/SEC/SEC)";
    let new = " 200 points of accel data equally spaced at  .010 sec, in cm/sec2. (8f10.5)";
    let data = lines(8, |_, gal| format!("{gal:10.5}"));
    let file = volume_2("1:  90 DEG", old, &data) + &volume_2("2: UP", new, &data) + &volume_2("3: UP", new, &data);
    assert_is_the_motion(file.clone() + "\u{1a}\u{1a}", "--component 90");
    assert_is_the_motion(&file, "--component chan3");
    run(&file, "--component up").assert_refused(&["2 components called", "UP or chan 2"]);
    run(with_line(&file, 9, ""), "--component 90").assert_refused(&["after 192 samples"]);
}
