//! `tsuriai check --histories`, for a frame.

use std::path::Path;

use super::console;
use super::language::say;
use crate::base::error::Problem;
use crate::base::output::Staged;
use crate::check::frame_history::{FrameHistoryCheck, export};
use crate::project::{FILE_NAME, Project};
use crate::report::frame_histories::{self as tables, BEAMS, FOLDER, Run};

/// One run at a time, so that only one run's histories are in memory.
pub fn stage(
    staged: &mut Staged,
    out: &Path,
    project: &Project,
    checks: &[FrameHistoryCheck],
    show_progress: bool,
) -> Result<(), Problem> {
    let Some(frame) = project.frame.as_ref().filter(|_| !checks.is_empty()) else { return Ok(()) };
    let (folder, mut runs) = (out.join(FOLDER), Vec::new());
    let bar =
        show_progress.then(|| console::progress(&say!("Writing histories", "時刻歴を出力中"), checks.len() as u64));
    for (index, of_earthquake) in checks.chunk_by(|a, b| a.earthquake == b.earthquake).enumerate() {
        for check in of_earthquake {
            let Some(histories) = export::histories(project, check, &|_| ())? else { continue };
            let run = Run::new(index + 1, check, &histories);
            staged.add_with(&folder.join(run.stories_file()), |file| {
                tables::write_stories(&histories, &project.stories, file)
            })?;
            if !frame.ends.is_empty() {
                staged.add_with(&folder.join(run.ends_file()), |file| {
                    tables::write_ends(&histories, &frame.ends, file)
                })?;
                runs.push(run);
            }
            bar.iter().for_each(|bar| bar.inc(1));
        }
    }
    bar.iter().for_each(|bar| bar.finish_and_clear());
    if !runs.is_empty() {
        staged.add(&folder.join(BEAMS), tables::beams(&frame.ends, &project.stories).as_bytes())?;
        staged.add(&folder.join(FILE_NAME), tables::project(&runs, &project.stories).as_bytes())?;
    }
    Ok(())
}

/// For when the result has changed.
pub fn set_aside_earlier(staged: &mut Staged, out: &Path) {
    let entries = std::fs::read_dir(out.join(FOLDER)).into_iter().flatten().flatten();
    let own = entries.filter(|entry| tables::is_own(&entry.file_name().to_string_lossy()));
    own.for_each(|entry| staged.set_aside(&entry.path()));
}
