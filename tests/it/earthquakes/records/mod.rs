//! One made-up motion, written in every format, must always read the same.

mod doubts;
mod formats;
mod headers;
mod plain;
mod project;
mod real;

use std::f64::consts::TAU;

use serde_json::Value;

use crate::support::{Folder, Run, assert_near};

const SAMPLES: usize = 200;
const G_GAL: f64 = 980.665;

/// Two sines, sampled at 0.01 s and rounded to 0.01 gal. The mean is zero.
fn motion_gal() -> Vec<f64> {
    let gal = |time: f64| 200.0 * (TAU * time).sin() + 90.0 * (2.5 * TAU * time).cos();
    (0..SAMPLES).map(|index| (100.0 * gal(0.01 * index as f64)).round() / 100.0).collect()
}

/// The motion as lines of `per_line` fields, each written from its time and its value in gal.
fn lines(per_line: usize, field: impl Fn(f64, f64) -> String) -> String {
    let fields: Vec<String> =
        (0..).zip(motion_gal()).map(|(index, gal)| field(f64::from(index) / 100.0, gal)).collect();
    fields.chunks(per_line).map(|line| line.concat() + "\n").collect()
}

/// `text` with its line `number` replaced.
fn with_line(text: &str, number: usize, new: &str) -> String {
    (1..).zip(text.split_inclusive('\n')).map(|(at, line)| if at == number { new } else { line }).collect()
}

/// The name has no extension to go by.
fn run(content: impl AsRef<[u8]>, options: &str) -> Run {
    Folder::new().write("record", content).run(&format!("spectrum record --periods 0.3,1 --json {options}"))
}

#[track_caller]
fn assert_is_the_motion(content: impl AsRef<[u8]>, options: &str) -> Value {
    let clean = run(lines(1, |_, gal| gal.to_string()), "--unit gal --dt 0.01").json();
    let got = run(content, options).json();
    assert_eq!((got["samples"].as_u64(), got["dt_s"].as_f64()), (Some(SAMPLES as u64), Some(0.01)));
    assert_near(&got["peak_gal"], motion_gal().into_iter().map(f64::abs).fold(0.0, f64::max), 3e-4);
    for row in 0..2 {
        assert_near(&got["spectrum"][row]["psv_m_s"], clean["spectrum"][row]["psv_m_s"].as_f64().unwrap(), 3e-4);
    }
    assert_eq!(got["warnings"], serde_json::json!([]));
    got
}
