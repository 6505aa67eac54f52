//! Other people's records and tables, which ignored tests read and the repository does not hold.

use std::io::Write;
use std::path::PathBuf;

/// The folder that `TSURIAI_DATA` names. Without one, prints that the calling test is skipped.
pub fn data_folder() -> Option<PathBuf> {
    let folder = std::env::var_os("TSURIAI_DATA").filter(|folder| !folder.is_empty());
    if folder.is_none() {
        let thread = std::thread::current();
        let test = thread.name().unwrap_or("a test");
        // The test harness hides what `eprintln!` prints.
        let _ = writeln!(std::io::stderr(), "{test}: skipped, because TSURIAI_DATA is not set");
    }
    folder.map(|folder| std::path::absolute(folder).unwrap())
}
