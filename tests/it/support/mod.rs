//! A scratch folder to run the program in, and what a run gave.

pub mod calculator;
pub mod details;
#[path = "../../../src/base/english.rs"]
mod english;
#[path = "../../../src/base/outside_data.rs"]
mod outside_data;
pub mod prose;
pub mod small_building;
pub mod two_stories;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use tempfile::TempDir;

pub use english::english_in;
pub use outside_data::data_folder;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// Between them the tests provoke nearly every remark, so each result that one reads is held to the report's style.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        let text = fs::read_to_string(self.path(name)).unwrap();
        if name.ends_with("result.json") {
            prose::assert_fit_for_the_report(&serde_json::from_str(&text).unwrap_or_default());
        }
        text
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tsuriai"));
        // Neither the machine's language nor its terminal may show in a test.
        command.current_dir(self.0.path()).env("LC_ALL", "C").env_remove("COLUMNS");
        command
    }

    /// Runs tsuriai here. Blanks separate the arguments.
    pub fn run(&self, arguments: &str) -> Run {
        Run::of(self.command().args(arguments.split_whitespace()))
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// A run that tsuriai refuses is repeated on a Japanese system, so every error that any test provokes is also a
    /// test of its Japanese.
    pub fn of(command: &mut Command) -> Self {
        let run = Self::once(command);
        let is_english_system = command.get_envs().any(|variable| variable == ("LC_ALL".as_ref(), Some("C".as_ref())));
        if run.status == Some(2) && is_english_system && !command.get_args().any(|word| word == "--lang") {
            let japanese = Self::once(command.env("LC_ALL", "ja_JP.UTF-8").env_remove("LANGUAGE")).stderr;
            command.env("LC_ALL", "C");
            assert_eq!(english_in(&japanese), None, "{japanese}");
        }
        run
    }

    fn once(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), stdout, stderr }
    }

    /// What a successful run printed.
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, Some(0), "{self:#?}");
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// The run ended with status 2, and its messages hold each of `parts`.
    #[track_caller]
    pub fn assert_refused(&self, parts: &[&str]) {
        assert_eq!(self.status, Some(2), "{self:#?}");
        for part in parts {
            assert!(self.stderr.contains(part), "`{part}` is not in: {}", self.stderr);
        }
    }
}

/// Random numbers from a fixed seed.
pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn seeded(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * f64::from(self.0.next_u32()) / f64::from(u32::MAX)
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.0.next_u32().is_multiple_of(count)
    }
}

/// `tolerance` is a share of `expected`.
#[track_caller]
pub fn assert_near(got: &Value, expected: f64, tolerance: f64) {
    let near = got.as_f64().is_some_and(|got| (got - expected).abs() <= tolerance * expected.abs());
    assert!(near, "{got} is not {expected}");
}
