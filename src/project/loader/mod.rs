//! What each section of the project is loaded with.
//!
//! A section has a `…Keys` type (serde and schemars, `deny_unknown_fields`, a doc comment on each key)
//! and a `load` function. Before `load` runs, the document has been held against the keys' own schema:
//! unknown, repeated and missing keys, wrong types and `#[schemars(range(..))]` are already reported.
//! A faulty optional key then reads as absent and a faulty required number as NaN, so that `load` can
//! look for further problems. Any problem fails the project.

pub mod measures;
pub mod plausible;
pub mod shared;
pub mod tables;

use schemars::JsonSchema;
use serde::Deserialize;

use super::purpose::Purpose;
pub use super::yaml::Key;
use super::yaml::{Document, Fault, flow};
use crate::base::error::{Error, Problem};
use crate::base::input::Inputs;
use crate::base::notice::Notice;
use crate::base::text::{Text, text};
use crate::method::building::Connection;

/// Finding a line means reading the file again, so only so many problems get one.
const MAX_LINES: usize = 60;

/// A number above zero.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema, serde::Serialize)]
#[schemars(inline, description = "", extend("exclusiveMinimum" = 0))]
pub struct Positive(pub f64);

impl Positive {
    pub fn get(self) -> f64 {
        self.0
    }
}

pub struct Loader<'a> {
    pub inputs: &'a Inputs,
    pub purpose: Purpose,
    /// Connections that the project defines by its own tests, which `beams` may name.
    pub own_connections: Vec<Connection>,
    document: &'a Document,
    shown: &'a str,
    invalid_keys: Vec<Key>,
    problems: Vec<Problem>,
    reported: usize,
    warnings: Vec<Notice>,
}

impl<'a> Loader<'a> {
    /// `shown` is the project file's path, for messages.
    pub fn new(
        inputs: &'a Inputs,
        purpose: Purpose,
        document: &'a Document,
        shown: &'a str,
        faults: &[Fault],
        invalid_keys: Vec<Key>,
    ) -> Self {
        let mut loader = Self {
            inputs,
            purpose,
            own_connections: Vec::new(),
            document,
            shown,
            invalid_keys,
            problems: Vec::new(),
            reported: 0,
            warnings: Vec::new(),
        };
        for fault in faults {
            let line = (loader.problems.len() < MAX_LINES).then(|| document.line_of(fault)).flatten();
            loader.add(loader.placed(Problem::new(fault.cause.clone(), fault.fix.clone()), &fault.key, line));
        }
        loader
    }

    /// A problem with the value at `key`, or with its absence. Nothing is added where that only
    /// follows from a fault that is already reported.
    pub fn refuse(&mut self, key: &Key, cause: Text, fix: Text) {
        if !self.has_fault_at(key) {
            self.add(self.at_key(Problem::new(cause, fix), key));
        }
    }

    /// For an entry that failed although no problem was reported.
    pub fn refuse_lost_entry(&mut self, key: &Key) {
        let cause = text!("an entry cannot be used", "使用できない項目があります");
        self.refuse(key, cause, text!("check the files that it names", "指定したファイルを確認してください"));
    }

    /// Whether the value at `key` was left out or made up after a fault.
    pub fn has_fault_at(&self, key: &Key) -> bool {
        self.invalid_keys.iter().any(|invalid| key.is_within(invalid))
    }

    /// Whether any value under `key` is faulty.
    pub fn has_fault_within(&self, key: &Key) -> bool {
        self.invalid_keys.iter().any(|invalid| invalid.is_within(key) || key.is_within(invalid))
    }

    /// The value, or `None` after its problems are noted. One that names no file is placed at `key`;
    /// one that names a file but no place in it says that `key` named the file.
    pub fn take<T>(&mut self, key: &Key, result: Result<T, impl Into<Error>>) -> Option<T> {
        let problems = match result {
            Ok(value) => return Some(value),
            Err(error) => error.into().problems,
        };
        for problem in problems {
            self.add(match (&problem.file, &problem.place) {
                (None, _) => self.at_key(problem, key),
                (Some(_), Some(_)) => problem,
                (Some(_), None) => {
                    let origin = self.at_key(problem.clone(), key).place_text().unwrap_or_default();
                    problem.at(text!(
                        "named in {file}, {origin}",
                        "{file} の {origin} で指定",
                        file = self.shown,
                        origin
                    ))
                }
            });
        }
        None
    }

    /// The map at `key`, as the file has it.
    pub fn as_written(&self, key: &Key) -> flow::Entries {
        self.document.entries(key)
    }

    pub fn warn(&mut self, notice: Notice) {
        if !self.warnings.contains(&notice) {
            self.warnings.push(notice);
        }
    }

    /// Counts repeats too, so that a section can tell whether its own tables were faulty.
    pub fn problem_count(&self) -> usize {
        self.reported
    }

    pub fn has_problems(&self) -> bool {
        !self.problems.is_empty()
    }

    /// The warnings, or every problem.
    pub fn finish(self) -> Result<Vec<Notice>, Error> {
        Error::unless_empty(self.problems).map(|()| self.warnings)
    }

    fn add(&mut self, problem: Problem) {
        self.reported += 1;
        // Several pushovers may share one faulty table.
        if !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
    }

    fn at_key(&self, problem: Problem, key: &Key) -> Problem {
        let line = (self.problems.len() < MAX_LINES).then(|| self.document.line(key)).flatten();
        self.placed(problem, key, line)
    }

    fn placed(&self, problem: Problem, key: &Key, line: Option<usize>) -> Problem {
        let problem = problem.in_file(self.shown);
        match line {
            _ if *key == Key::root() => problem,
            Some(line) => problem.at(text!("line {line} ({key})", "{line} 行目 ({key})")),
            None => problem.at_key(key),
        }
    }
}
