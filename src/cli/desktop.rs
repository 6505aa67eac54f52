//! tsuriai started from the file manager of Windows: by a double click, or by a project dropped on it.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;

use clap::CommandFactory;

use super::language::say;
use super::{Arguments, console};
use crate::project::project_file;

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
