//! A copy of one of the cases to sweep, and the rows that came of it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Folder, Run};

/// The cells by column.
pub type Row = BTreeMap<String, String>;

pub struct Case {
    pub folder: Folder,
    /// The project file up to its earthquakes.
    pub building: String,
}

impl Case {
    pub fn new(name: &str) -> Self {
        let folder = Folder::new();
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases").join(name)).unwrap().flatten() {
            if entry.path().is_file() {
                folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
            }
        }
        let project = folder.read("project.yaml").replace('\r', "");
        Self { building: project[..=project.find("\nearthquakes:").unwrap()].into(), folder }
    }

    #[track_caller]
    pub fn set(&mut self, old: &str, new: &str) {
        assert!(self.building.contains(old), "{old}");
        self.building = self.building.replace(old, new);
    }

    /// Sweeps the building with `rest` as the rest of its project.
    pub fn sweep(&self, rest: &str) -> Run {
        self.folder.write("project.yaml", format!("{}{rest}\n", self.building)).run("sweep . --no-pdf")
    }

    /// The rows of a sweep that ends well.
    #[track_caller]
    pub fn swept(&self, rest: &str) -> Vec<Row> {
        let run = self.sweep(rest);
        assert_eq!(run.status, Some(0), "{run:#?}");
        self.rows()
    }

    #[track_caller]
    pub fn check(&self, project: &str) -> Value {
        let run = self.folder.write("checked.yaml", project).run("check checked.yaml --no-pdf --out checked");
        assert!(matches!(run.status, Some(0 | 1)), "{run:#?}");
        serde_json::from_str(&self.folder.read("checked/result.json")).unwrap()
    }

    pub fn rows(&self) -> Vec<Row> {
        let text = self.folder.read("out/sweep.csv");
        let mut lines = text.strip_prefix('\u{feff}').unwrap().split_terminator("\r\n");
        let header: Vec<String> = lines.next().unwrap().split(',').map(String::from).collect();
        // Only the last column, the error, may hold a comma.
        lines
            .map(|line| header.iter().cloned().zip(line.splitn(header.len(), ',').map(String::from)).collect())
            .collect()
    }

    pub fn study(&self) -> Value {
        serde_json::from_str(&self.folder.read("out/sweep.json")).unwrap()
    }

    pub fn answer(&self) -> Value {
        self.study()["variants"][0]["answer"].take()
    }
}

pub fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

pub fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

/// Six seconds of two sines, in gal.
pub fn record(peak_gal: f64, period_s: f64) -> String {
    let line = |step: i32| {
        let (time, turn) = (f64::from(step) * 0.02, std::f64::consts::TAU / period_s);
        let swing = 0.7 * (turn * time).sin() + 0.3 * (2.7 * turn * time).sin();
        format!("{time:.2},{:.3}\n", peak_gal * swing * (std::f64::consts::PI * time.min(6.0) / 6.0).sin().max(0.01))
    };
    format!("time (s),acceleration (gal)\n{}", (0..=400).map(line).collect::<String>())
}
