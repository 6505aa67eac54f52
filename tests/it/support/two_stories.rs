//! A two-story building that can be worked by hand, for other tests to vary.
//!
//! Each floor has 100 t. Both stories yield at 10 mm, at 1000 and 700 kN, and then stay level. The ends'
//! ductility is the drift over 10 mm. With a 15 m span (n = 1) and 325 MPa, μb = 4·n2^(−1/3).

use serde_json::Value;

use super::{Folder, Run};

const PROJECT: &str = "format: 1
title: By hand
site: {zone_factor: 1.0, ground_type: 2}
stories:
  - {name: 1F, height_m: 4, weight_kN: 980.665}
  - {name: 2F, height_m: 4, weight_kN: 980.665}
beams: {table: beams.csv, connection: scallop, weld: field, yield_strength_MPa: 325}
earthquakes:
  given: {vs_m_s: 1.0}
pushovers:
  X+:
    stories: stories.csv
    beam_ends: ends.csv
    mechanism: overall
";

/// By step: drift in mm, shear in kN and the end's ductility, of 1F and then of 2F.
pub type Row = [[f64; 3]; 2];

pub const ROWS: [Row; 4] = [
    [[5.0, 500.0, 0.5], [5.0, 350.0, 0.5]],
    [[10.0, 1000.0, 1.0], [10.0, 700.0, 1.0]],
    [[40.0, 1000.0, 4.0], [40.0, 700.0, 4.0]],
    [[80.0, 1000.0, 8.0], [80.0, 700.0, 8.0]],
];

pub fn two_stories() -> Folder {
    with_rows(&ROWS)
}

pub fn with_rows(rows: &[Row]) -> Folder {
    let (mut stories, mut ends) = (String::from("step,story,drift (mm),shear (kN)\n"), String::from("step,G1,G2\n"));
    for (step, [first, second]) in (1..).zip(rows) {
        stories += &format!("{step},1F,{},{}\n{step},2F,{},{}\n", first[0], first[1], second[0], second[1]);
        ends += &format!("{step},{},{}\n", first[2], second[2]);
    }
    let folder = Folder::new();
    folder.write("project.yaml", PROJECT).write("beams.csv", "end,story,span (m)\nG1,1F,15\nG2,2F,15\n");
    folder.write("stories.csv", stories).write("ends.csv", ends);
    folder
}

/// Changes to a project in a folder, and its check.
pub trait Editing {
    /// Replaces the first `from` in a file, which must have it.
    fn change(&self, file: &str, from: &str, to: &str) -> &Self;
    fn edit(&self, from: &str, to: &str) -> &Self;
    /// Adds lines to the project. Indented by four, they belong to its pushover.
    fn append(&self, lines: &str) -> &Self;
    fn check_without_pdf(&self) -> Run;
    /// `result.json` of a check whose exit status fits its verdict.
    fn checked(&self) -> Value;
}

impl Editing for Folder {
    #[track_caller]
    fn change(&self, file: &str, from: &str, to: &str) -> &Self {
        assert!(self.read(file).contains(from), "{file} has no `{from}`");
        self.write(file, self.read(file).replacen(from, to, 1))
    }

    #[track_caller]
    fn edit(&self, from: &str, to: &str) -> &Self {
        self.change("project.yaml", from, to)
    }

    fn append(&self, lines: &str) -> &Self {
        self.write("project.yaml", self.read("project.yaml") + lines + "\n")
    }

    fn check_without_pdf(&self) -> Run {
        self.run("check . --no-pdf")
    }

    #[track_caller]
    fn checked(&self) -> Value {
        let run = self.check_without_pdf();
        assert_ne!(run.status, Some(2), "{run:#?}");
        let result: Value = serde_json::from_str(&self.read("out/result.json")).unwrap();
        assert_eq!(run.status, Some(i32::from(result["verdict"] != "ok")), "{run:#?}");
        result
    }
}
