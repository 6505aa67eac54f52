//! Writing to the terminal.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::time::Duration;

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Status;
use crate::base::error::Error;
use crate::base::output::{self, Committed, Locked};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// Writes to standard output, or ends the program: a table cut short by a full disk must not pass for
/// a whole one. A reader that has left, such as `head`, is no failure.
pub fn print(text: &str) {
    let mut stdout = anstream::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(failure) if failure.kind() != ErrorKind::BrokenPipe => {
            error(&output::cannot_write("standard output".as_ref(), &failure).into());
            std::process::exit(Status::Failed as i32);
        }
        _ => {}
    }
}

pub fn error(error: &Error) {
    for problem in error.problems() {
        let _ = writeln!(anstream::stderr(), "{ERROR}error:{ERROR:#} {problem}");
    }
}

pub fn warning(message: &str) {
    let _ = writeln!(anstream::stderr(), "{WARNING}warning:{WARNING:#} {message}");
}

/// A bar on standard error, with the time left. It is hidden where that is no terminal.
pub fn progress(label: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")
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
        warning(&format!("an earlier run's file no longer fits the result, and is now {}", path.display()));
    }
    for Locked { file, replacement } in committed.locked {
        let remedy =
            replacement.map_or("close it and delete it".into(), |new| format!("the new one is {}", new.display()));
        warning(&format!("{} is held open or protected, and is still an earlier run's; {remedy}", file.display()));
    }
    committed.written
}

pub fn wrote(paths: &[PathBuf]) {
    paths.iter().for_each(|path| print(&format!("Wrote {}\n", path.display())));
}

#[cfg(feature = "bundled-typst")]
pub fn print_to_stderr(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}
