//! How Windows starts tsuriai: by a double click, by a project dropped on it, or from a shell with quoting of its own.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;

use clap::CommandFactory;

use super::language::say;
use super::{Arguments, console};
use crate::project::project_file;

/// Tab completion in PowerShell ends a folder with a backslash. If its name has a space, Windows takes the `\"` of
/// `"my folder\" --xlsx` for a quote within one argument. No file's name can hold a quote there.
pub fn as_typed(word: OsString) -> Vec<OsString> {
    match word.to_str().and_then(|word| word.split_once('"')) {
        Some((folder, rest)) if cfg!(windows) && Path::new(folder).is_dir() => {
            std::iter::once(folder).chain(rest.split_ascii_whitespace()).map(OsString::from).collect()
        }
        _ => vec![word],
    }
}

/// Whether the first argument is a path in place of a command. The file manager gives absolute paths, and
/// a wrong file among them should get `check`'s explanation.
pub fn is_dropped(words: &[OsString]) -> bool {
    let Some(first) = words.get(1) else { return false };
    let (path, is_command) =
        (Path::new(first), first == "help" || Arguments::command().find_subcommand(first).is_some());
    !is_command && (path.is_absolute() || project_file(path).is_file())
}

/// A window that Windows opened for tsuriai alone closes when it ends, before anything can be read.
pub fn keep_window_open() {
    if has_own_window() && std::io::stdin().is_terminal() {
        console::print(&say!(
            "\nPress Enter to close this window.\n",
            "\nEnter キーを押すと、このウィンドウを閉じます。\n"
        ));
        let _ = std::io::stdin().read_line(&mut String::new());
    }
}

/// Shows a report in the user's PDF viewer.
#[cfg(windows)]
pub fn open(report: &Path) {
    if opener::open(report).is_err() {
        let report = report.display();
        console::warning(&crate::base::text::text!(
            "{report} could not be opened; open it in a PDF viewer",
            "{report} を自動で開けませんでした。PDF ビューアーで開いてください"
        ));
    }
}

#[cfg(not(windows))]
pub fn open(_: &Path) {}

#[cfg(windows)]
fn has_own_window() -> bool {
    let mut processes = [0_u32; 2];
    // SAFETY: the call writes no more ids than the count, which is the buffer's length.
    unsafe { windows_sys::Win32::System::Console::GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 }
}

#[cfg(not(windows))]
fn has_own_window() -> bool {
    false
}
