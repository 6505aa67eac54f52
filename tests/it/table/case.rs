//! The nine-story case's X direction, as tables that tests reshape and save again.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, Run};

/// Rows of cells; the first is the header.
#[derive(Clone)]
pub struct Grid(pub Vec<Vec<String>>);

impl Grid {
    fn of_case(name: &str) -> Self {
        let text = fs::read_to_string(format!("{}/cases/nine-story/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        Self(text.lines().map(cells).collect())
    }

    pub fn body(&self) -> &[Vec<String>] {
        &self.0[1..]
    }

    /// `header` is comma-separated lines.
    pub fn headed(&self, header: &str) -> Self {
        Self(header.lines().map(cells).chain(self.body().iter().cloned()).collect())
    }

    pub fn rows(&self, change: impl Fn(&[String]) -> Vec<String>) -> Self {
        Self([self.0[0].clone()].into_iter().chain(self.body().iter().map(|row| change(row))).collect())
    }

    pub fn only(&self, keep: impl Fn(&[String]) -> bool) -> Self {
        Self([self.0[0].clone()].into_iter().chain(self.body().iter().filter(|row| keep(row)).cloned()).collect())
    }

    pub fn columns(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = |row: &Vec<String>| (0..row.len()).filter(|at| keep(*at)).map(|at| row[at].clone()).collect();
        Self(self.0.iter().map(kept).collect())
    }

    /// Changes the cells of `column`, or with `None` those of all columns but the first.
    pub fn cells(&self, column: Option<usize>, change: impl Fn(&str) -> String) -> Self {
        let is_changed = |at: usize| column.map_or(at > 0, |column| column == at);
        self.rows(|row| {
            (0..row.len()).map(|at| if is_changed(at) { change(&row[at]) } else { row[at].clone() }).collect()
        })
    }

    pub fn scaled(&self, column: Option<usize>, factor: f64) -> Self {
        self.cells(column, |cell| (number(cell) * factor).to_string())
    }

    pub fn with_column(&self, name: &str, value: &str) -> Self {
        let mut grid = self.rows(|row| [row, &[value.into()]].concat());
        grid.0[0].push(name.into());
        grid
    }

    /// `line` and `column` count from 1, as messages do.
    pub fn with_cell(&self, line: usize, column: usize, value: &str) -> Self {
        let mut grid = self.clone();
        grid.0[line - 1][column - 1] = value.into();
        grid
    }

    pub fn reversed(&self) -> Self {
        Self([self.0[0].clone()].into_iter().chain(self.body().iter().rev().cloned()).collect())
    }

    /// Writes each value of `column` only where it changes.
    pub fn in_blocks(&self, column: usize) -> Self {
        let mut grid = self.clone();
        (2..self.0.len())
            .filter(|row| self.0[*row][column] == self.0[row - 1][column])
            .for_each(|row| grid.0[row][column].clear());
        grid
    }

    pub fn text(&self, separator: &str) -> String {
        self.0.iter().map(|row| row.join(separator) + "\n").collect()
    }

    pub fn csv(&self) -> String {
        self.text(",")
    }
}

pub fn cells(line: &str) -> Vec<String> {
    line.split(',').map(String::from).collect()
}

pub fn number(cell: &str) -> f64 {
    cell.parse().unwrap()
}

pub struct Case {
    pub folder: Folder,
    /// step, story, drift (mm), shear (kN)
    pub pushover: Grid,
    /// step, then the ductility of each end
    pub ends: Grid,
    /// end, story, span (m)
    pub beams: Grid,
    /// story, height (m), weight (kN)
    pub stories: Grid,
    project: String,
}

const PROJECT: &str = "format: 1
title: Tables
site: {zone_factor: 1.0, ground_type: 2}
stories: stories.csv
beams: {table: beams.csv, connection: no_scallop, weld: field, yield_strength_MPa: 235}
pushovers:
  X+: {stories: pushover.csv, beam_ends: ends.csv, mechanism: overall, damage_limit_step: 18}
earthquakes:
  long: {n2: 2.3}
";

impl Case {
    pub fn new() -> Self {
        let story = |n| format!("{n}F,{},{}", if n == 1 { 3.5 } else { 3.2 }, if n == 9 { 3800 } else { 3456 });
        let stories = ["story,height (m),weight (kN)".into()].into_iter().chain((1..=9).map(story));
        let case = Self {
            folder: Folder::new(),
            pushover: Grid::of_case("x-stories.csv"),
            ends: Grid::of_case("x-beam-ends.csv"),
            beams: Grid::of_case("x-beams.csv").columns(|at| at < 3),
            stories: Grid(stories.map(|line| cells(&line)).collect()),
            project: PROJECT.into(),
        };
        case.tables().iter().for_each(|(name, grid)| case.write(name, grid.csv()));
        case
    }

    pub fn tables(&self) -> [(&'static str, Grid); 4] {
        [
            ("pushover.csv", &self.pushover),
            ("ends.csv", &self.ends),
            ("beams.csv", &self.beams),
            ("stories.csv", &self.stories),
        ]
        .map(|(name, grid)| (name, grid.clone()))
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        self.folder.write(name, content);
    }

    /// Changes the project file.
    #[track_caller]
    pub fn set(&mut self, old: &str, new: &str) {
        assert!(self.project.contains(old), "{old}");
        self.project = self.project.replacen(old, new, 1);
    }

    pub fn check(&self) -> Run {
        self.folder.write("project.yaml", &self.project).run("check project.yaml --no-pdf --out out")
    }

    #[track_caller]
    pub fn result(&self) -> Value {
        let run = self.check();
        assert!(matches!(run.status, Some(0 | 1)), "{}", run.stderr);
        serde_json::from_str(&self.folder.read("out/result.json")).unwrap()
    }
}
