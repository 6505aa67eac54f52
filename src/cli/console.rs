//! Writing to the terminal.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::time::Duration;

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Status;
use super::language::{self, say};
use crate::base::error::Error;
use crate::base::output::{self, Committed, Locked};
use crate::base::text::{Text, text};
use crate::report::terminal::width::{self, paragraph, wrapped};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// Writes to standard output, or ends the program: a table cut short by a full disk must not pass for
/// a whole one. A reader that has left, such as `head`, is no failure.
pub fn print(text: &str) {
    let mut stdout = anstream::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(failure) if failure.kind() != ErrorKind::BrokenPipe => {
            error(&output::cannot_write(say!("standard output", "標準出力").as_ref(), &failure).into());
            std::process::exit(Status::Failed as i32);
        }
        _ => {}
    }
}

/// Prints sentences, broken to fit the terminal.
pub fn tell(sentences: &str) {
    print(&sentences.lines().map(|line| paragraph("", line)).collect::<String>());
}

pub fn error(error: &Error) {
    for problem in error.problems() {
        labelled(ERROR, &say!("error:", "エラー:"), &problem.message());
    }
}

pub fn warning(message: &Text) {
    labelled(WARNING, &say!("warning:", "警告:"), message);
}

/// A line that is indented by four or more is YAML to paste or Typst's source, and stays whole.
fn labelled(style: Style, label: &str, message: &Text) {
    const INDENT: usize = 4;
    let columns = width::of(std::io::stderr());
    let line = |line: &str| {
        let (lead, text) = line.split_at(line.len() - line.trim_start().len());
        wrapped(lead, text, INDENT, columns.filter(|_| lead.len() < INDENT))
    };
    let lines: String = format!("{label} {}", message.get(language::current())).lines().map(line).collect();
    print_to_stderr(&lines.replacen(label, &format!("{style}{label}{style:#}"), 1));
}

/// A bar on standard error, with the time left. It is hidden where that is no terminal.
pub fn progress(label: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template(
        language::current()
            .pick("{msg} {wide_bar} {pos}/{len}, {eta} left", "{msg} {wide_bar} {pos}/{len}、残り {eta}"),
    )
    .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style).with_message(label.to_owned())
}

/// A sign of life on standard error, for a step of unknown length.
pub fn spinner(label: &str, shown: bool) -> ProgressBar {
    let spinner = if shown { ProgressBar::new_spinner() } else { ProgressBar::hidden() };
    let spinner = spinner.with_message(label.to_owned()).with_finish(ProgressFinish::AndClear);
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    spinner
}

/// Warns of the earlier files that were set aside or are locked, and returns the new ones.
pub fn warn_of_earlier_files(committed: Committed) -> Vec<PathBuf> {
    for path in committed.set_aside {
        let path = path.display();
        warning(&text!(
            "an earlier run's file no longer fits the result, and is now {path}",
            "前回のファイルは今回の結果と合わないため、{path} に名前を変えました"
        ));
    }
    for Locked { file, replacement } in committed.locked {
        let remedy = match replacement {
            Some(new) => text!("the new one is {new}", "新しい内容は {new} にあります", new = new.display()),
            None => text!("close it and delete it", "閉じてから削除してください"),
        };
        warning(&text!(
            "{file} is held open or protected, and is still an earlier run's; {remedy}",
            "{file} は使用中か書込み禁止のため、前回の内容のままです。{remedy}",
            file = file.display(),
            remedy
        ));
    }
    committed.written
}

pub fn wrote(paths: &[PathBuf]) {
    paths.iter().for_each(|path| print(&say!("Wrote {path}\n", "出力: {path}\n", path = path.display())));
}

pub fn print_to_stderr(text: &str) {
    let _ = writeln!(anstream::stderr(), "{}", text.trim_end());
}
