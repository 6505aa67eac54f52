//! `tsuriai verify`.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::language::say;
use super::{Status, console, examples, language, projects};
use crate::base::error::{Problem, Result};
use crate::base::text::text;
use crate::base::{encoding, input};
use crate::check::verify::Differences;
use crate::project::{FORMAT, project_file};
use crate::report::terminal::grid::{printable, verdict_word};
use crate::report::terminal::width::{self, wrapped};

const MAX_BYTES: u64 = 1_000_000_000;

#[derive(clap::Args)]
#[command(about = say!("Recalculates a project, and names each input file and value that differs from a stored result", "プロジェクトを再計算し、保存した結果と異なる入力ファイルと値を示します"))]
#[command(after_help = say!(
    "Exit status: 0 nothing differs, whatever the verdict; 1 something does; 2 bad input.\n\n",
    "終了コード: 0 相違なし（判定によらない）、1 相違あり、2 入力の誤り。\n\n"
) + &examples("\n  tsuriai verify cases/nine-story cases/nine-story/out/result.json"))]
pub struct Arguments {
    #[arg(help = say!("The project file, or its folder", "プロジェクトファイル、またはそのフォルダー"))]
    project: PathBuf,
    #[arg(help = say!("A result.json that `tsuriai check` wrote", "`tsuriai check` が出力した result.json"))]
    result_json: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let file = project_file(&arguments.project);
    projects::follow_language([file.as_path()]);
    let (stored, language) = (read_result(&arguments.result_json)?, language::current());
    let outcome = projects::check(&projects::load(&file, true)?, true)?;
    if stored["program"] != outcome.program {
        console::warning(&text!(
            "the result was written by {then}, and this is {now}",
            "結果を出力したのは {then} で、このプログラムは {now} です",
            then = stored["program"],
            now = outcome.program
        ));
    }
    let Differences { files, values, .. } = Differences::between(&stored, &outcome.to_value());
    for (heading, lines) in [(say!("Input files", "入力ファイル"), &files), (say!("Values", "計算値"), &values)]
    {
        let lines: String = lines
            .iter()
            .map(|line| wrapped("  ", &printable(line.get(language)), 4, width::of(std::io::stdout())))
            .collect();
        if !lines.is_empty() {
            console::print(&format!("{heading}\n{lines}\n"));
        }
    }
    if files.is_empty() && values.is_empty() {
        let verdict = match outcome.limit_verdict() {
            Some(verdict) => verdict_word(verdict, language).to_owned(),
            None => say!("none, as nothing is held against a limit", "なし（限界値と比較した項目がありません）"),
        };
        let (count, fingerprint) = (outcome.files.len(), &outcome.fingerprint);
        console::tell(&say!(
            "Verified: all {count} input files and every value agree. The verdict is {verdict}.\nThe report of these inputs has {fingerprint} at the foot of every page.",
            "照合結果: 一致。入力ファイル {count} 件とすべての計算値が一致しました。総合判定: {verdict}\nこの入力による計算書には、各ページの下端に {fingerprint} と印字されています。"
        ));
        return Ok(Status::Passed);
    }
    let (files, values) = (files.len(), values.len());
    console::tell(&say!(
        "Not verified: {files} input files and {values} values differ.",
        "照合結果: 不一致。入力ファイル {files} 件、計算値 {values} 件が異なります。"
    ));
    Ok(Status::NotPassed)
}

fn read_result(path: &Path) -> std::result::Result<Value, Problem> {
    let fix = || {
        text!(
            "name a result.json that `tsuriai check` wrote",
            "`tsuriai check` が出力した result.json を指定してください"
        )
    };
    let source = input::read(path, MAX_BYTES)?;
    let read = || {
        let text = encoding::decode(&source.bytes)?;
        let result: Value = serde_json::from_str(&text).map_err(|error| {
            Problem::new(text!("this is not JSON: {error}", "JSON として読めません"), fix()).at_line(error.line())
        })?;
        match result["format"].as_u64().filter(|_| result["files"].is_array()) {
            Some(format) if format > u64::from(FORMAT) => Err(Problem::new(
                text!(
                    "the result has format {format}, newer than this tsuriai",
                    "結果の形式（format {format}）が、この tsuriai より新しいものです"
                ),
                text!("install a newer tsuriai", "新しい tsuriai を使ってください"),
            )),
            Some(_) => Ok(result),
            None => Err(Problem::new(
                text!(
                    "this is not a result of tsuriai: it lacks `format` or `files`",
                    "`format` か `files` がなく、tsuriai の結果ではありません"
                ),
                fix(),
            )),
        }
    };
    read().map_err(|problem| problem.in_file(&source.shown))
}
