//! From the paths on the command line to projects, and to a folder of its own for each one's output.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use super::language::{self, say};
use super::{console, frame_file};
use crate::base::error::Result;
use crate::base::input::Inputs;
use crate::base::wildcard;
use crate::check::{Outcome, check_with, frame_history};
use crate::project::{FILE_NAME, Project, Purpose, folder_of, project_file, stated_language};

pub struct Job {
    pub file: PathBuf,
    pub out: PathBuf,
}

/// Has the terminal speak the projects' language, if they all state the same.
pub fn follow_language<'a>(files: impl IntoIterator<Item = &'a Path>) {
    let stated = files.into_iter().map(stated_language);
    language::follow_project(stated.reduce(|all, next| all.filter(|_| all == next)).flatten());
}

pub fn load(file: &Path, show_progress: bool) -> Result<Project> {
    load_for(Purpose::Check, file, show_progress)
}

/// With `show_progress`, a large table gets a bar.
pub fn load_for(purpose: Purpose, file: &Path, show_progress: bool) -> Result<Project> {
    const LARGE_BYTES: u64 = 20_000_000;
    let bar = Mutex::new(None);
    let follow = move |name: &str, done: u64, total: u64| {
        if let (true, Ok(mut bar)) = (show_progress && total > LARGE_BYTES, bar.lock()) {
            bar.get_or_insert_with(|| {
                console::progress(&say!("Reading {name} (MB)", "{name} を読込み中 (MB)"), total / 1_000_000)
            })
            .set_position(done / 1_000_000);
            bar.take_if(|_| done >= total).inspect(|bar| bar.finish_and_clear());
        }
    };
    let (pushing, pushed_share) = (OnceLock::new(), Mutex::new(0.0));
    let follow_push = |share: f64| {
        if let (true, Ok(mut done)) = (show_progress, pushed_share.lock()) {
            *done += share;
            pushing
                .get_or_init(|| console::progress(&say!("Pushing the frame (%)", "立体骨組の増分解析 (%)"), 100))
                .set_position((100.0 * *done) as u64);
        }
    };
    let project = Project::load_with(file, Inputs::new(folder_of(file)).on_progress(follow), purpose, &follow_push);
    pushing.get().inspect(|bar| bar.finish_and_clear());
    project.map_err(|error| frame_file::in_place_of_a_project(file).map_or(error, Into::into))
}

/// With `show_progress`, the frame's time histories get a bar, and anything else a spinner.
pub fn check(project: &Project, show_progress: bool) -> Result<Outcome> {
    let bar = match show_progress && frame_history::is_run(project) {
        true => console::progress(&say!("Shaking the frame (%)", "立体骨組の時刻歴応答解析 (%)"), 100),
        false => console::spinner(&say!("Checking", "検定中"), show_progress),
    };
    let done = Mutex::new(0.0);
    let outcome = check_with(project, &|share| {
        if let Ok(mut done) = done.lock() {
            *done += share;
            bar.set_position((100.0 * *done) as u64);
        }
    });
    bar.finish_and_clear();
    outcome
}

/// `out` beside the file; within it, a folder for each project file that has another name than the usual.
pub fn default_out(file: &Path) -> PathBuf {
    let out = folder_of(file).join("out");
    own_name(file).map_or(out.clone(), |name| out.join(name))
}

pub fn jobs(paths: &[PathBuf], out: Option<&Path>) -> Result<Vec<Job>> {
    let mut seen = BTreeSet::new();
    let mut files: Vec<PathBuf> = wildcard::expand_arguments(paths)?.iter().map(|path| project_file(path)).collect();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or(file.clone())));
    let (several, mut taken) = (files.len() > 1, BTreeSet::new());
    let job = |file: PathBuf| {
        let wanted = match out {
            Some(out) if several => out.join(name_among_many(&file)),
            Some(out) => out.to_owned(),
            None => default_out(&file),
        };
        // Windows and macOS take `A` and `a` for one folder.
        let numbered = (2..).map(|number| PathBuf::from(format!("{}-{number}", wanted.display())));
        let out = std::iter::once(wanted.clone())
            .chain(numbered)
            .find(|out| taken.insert(out.to_string_lossy().to_lowercase()));
        Job { file, out: out.unwrap_or(wanted) }
    };
    Ok(files.into_iter().map(job).collect())
}

fn own_name(file: &Path) -> Option<String> {
    file.file_stem().filter(|_| !file.ends_with(FILE_NAME)).map(|stem| stem.to_string_lossy().into_owned())
}

fn name_among_many(file: &Path) -> String {
    let folder =
        || Some(file.canonicalize().unwrap_or(file.to_owned()).parent()?.file_name()?.to_string_lossy().into_owned());
    own_name(file).or_else(folder).unwrap_or("project".into())
}
