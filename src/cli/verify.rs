//! `tsuriai verify`.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::{Status, console, projects};
use crate::base::error::{Problem, Result};
use crate::base::{encoding, input};
use crate::check::verify::Differences;
use crate::project::{FORMAT, project_file};
use crate::report::terminal::grid::{printable, verdict_word};

const MAX_BYTES: u64 = 1_000_000_000;

/// Recalculates a project, and names each input file and value that differs from a stored result.
#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 nothing differs, whatever the verdict; 1 something does; 2 bad input.

Example:
  tsuriai verify cases/nine-story cases/nine-story/out/result.json")]
pub struct Arguments {
    /// The project file, or its folder.
    project: PathBuf,
    /// A result.json that `tsuriai check` wrote.
    result_json: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let stored = read_result(&arguments.result_json)?;
    let outcome = projects::check(&projects::load(&project_file(&arguments.project), true)?, true)?;
    if stored["program"] != outcome.program {
        console::warning(&format!("the result was written by {}, and this is {}", stored["program"], outcome.program));
    }
    let Differences { files, values, .. } = Differences::between(&stored, &outcome.to_value());
    for (heading, lines) in
        [("Input files", &files), ("Values", &values)].into_iter().filter(|(_, lines)| !lines.is_empty())
    {
        console::print(&format!(
            "{heading}\n{}\n",
            lines.iter().map(|line| format!("  {}\n", printable(line))).collect::<String>()
        ));
    }
    if files.is_empty() && values.is_empty() {
        let verdict = outcome.limit_verdict().map_or("none, as nothing is held against a limit".into(), verdict_word);
        let (count, fingerprint) = (outcome.files.len(), &outcome.fingerprint);
        console::print(&format!(
            "Verified: all {count} input files and every value agree. The verdict is {verdict}.\nThe report of these inputs has {fingerprint} at the foot of every page.\n"
        ));
        return Ok(Status::Passed);
    }
    console::print(&format!("Not verified: {} input files and {} values differ.\n", files.len(), values.len()));
    Ok(Status::NotPassed)
}

fn read_result(path: &Path) -> std::result::Result<Value, Problem> {
    const FIX: &str = "name a result.json that `tsuriai check` wrote";
    let source = input::read(path, MAX_BYTES)?;
    let read = || {
        let text = encoding::decode(&source.bytes)?;
        let result: Value = serde_json::from_str(&text)
            .map_err(|error| Problem::new(format!("this is not JSON: {error}"), FIX).at_line(error.line()))?;
        match result["format"].as_u64().filter(|_| result["files"].is_array()) {
            Some(format) if format > u64::from(FORMAT) => Err(Problem::new(
                format!("the result has format {format}, newer than this tsuriai"),
                "install a newer tsuriai",
            )),
            Some(_) => Ok(result),
            None => Err(Problem::new("this is not a result of tsuriai: it lacks `format` or `files`", FIX)),
        }
    };
    read().map_err(|problem| problem.in_file(&source.shown))
}
