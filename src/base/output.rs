//! Writing output so that it is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::error::{Problem, io_reason};
use super::text::text;

/// Files that are written beside their targets first, and then moved into place together.
/// Dropped without [`Staged::commit`], it leaves no trace.
#[derive(Default)]
pub struct Staged {
    files: Vec<(NamedTempFile, PathBuf)>,
    outdated: Vec<PathBuf>,
    announced: Vec<PathBuf>,
}

impl Staged {
    pub fn add(&mut self, target: &Path, bytes: &[u8]) -> Result<(), Problem> {
        self.add_with(target, |file| file.write_all(bytes))
    }

    /// For output too large to hold in memory.
    pub fn add_with(&mut self, target: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Problem> {
        let folder = folder_of(target);
        let staged = || {
            fs::create_dir_all(folder)?;
            // Opened by us, so that it gets a new file's usual permissions and not a secret's.
            let create = |path: &Path| OpenOptions::new().read(true).write(true).create_new(true).open(path);
            let mut file = tempfile::Builder::new().prefix(".tsuriai-").make_in(folder, create)?;
            write(file.as_file_mut())?;
            file.as_file().sync_all()?;
            Ok(file)
        };
        let file = staged().map_err(|error| cannot_write(target, &error))?;
        self.files.push((file, target.to_owned()));
        self.announce(target);
        Ok(())
    }

    /// The same for one of many files, which is not named to the user.
    pub fn add_quietly(&mut self, target: &Path, bytes: &[u8]) -> Result<(), Problem> {
        self.add(target, bytes)?;
        self.announced.pop();
        Ok(())
    }

    /// Names a folder to the user, in place of its files.
    pub fn announce(&mut self, folder: &Path) {
        self.announced.push(folder.to_owned());
    }

    /// Has `commit` rename an earlier run's file, which would contradict the new ones, to
    /// `NAME.outdated.EXT`, unless it is replaced.
    pub fn set_aside(&mut self, target: &Path) {
        if target.is_file() && self.files.iter().all(|(_, staged)| staged != target) {
            self.outdated.push(target.to_owned());
        }
    }

    /// Replaces every file, or none if another program holds one open.
    pub fn commit(self) -> Result<Committed, Problem> {
        self.files.iter().map(|(_, target)| target).chain(&self.outdated).try_for_each(|path| refuse_locked(path))?;
        let mut committed = Committed { written: self.announced, ..Committed::default() };
        for target in &self.outdated {
            committed.set_aside.push(rename_outdated(target)?);
        }
        for (mut file, target) in self.files {
            persist(&mut file, &target).map_err(|error| cannot_write(&target, &error))?;
        }
        Ok(committed)
    }

    /// For output that took long to make. Where another program holds a file open, the new one
    /// becomes `NAME.new.EXT`, and such files of earlier runs are set aside.
    pub fn commit_around_locks(self) -> Result<Committed, Problem> {
        let mut committed = Committed { written: self.announced, ..Committed::default() };
        let targets = self.files.iter().map(|(_, target)| target).chain(&self.outdated);
        let earlier_spares: Vec<PathBuf> =
            targets.flat_map(|target| spare_names(target)).filter(|spare| spare.is_file()).collect();
        for target in self.outdated.iter().chain(&earlier_spares) {
            match refuse_locked(target).and_then(|()| rename_outdated(target)) {
                Ok(renamed) => committed.set_aside.push(renamed),
                Err(_) => committed.locked.push(Locked { file: target.clone(), replacement: None }),
            }
        }
        let mut first_problem = None;
        for (file, target) in self.files {
            match persist_or_divert(file, &target) {
                Ok(name) if name == target => {}
                Ok(name) => {
                    committed
                        .written
                        .iter_mut()
                        .filter(|path| **path == target)
                        .for_each(|path| path.clone_from(&name));
                    committed.locked.push(Locked { file: target, replacement: Some(name) });
                }
                Err(problem) => first_problem = first_problem.or(Some(problem)),
            }
        }
        first_problem.map_or(Ok(committed), Err)
    }
}

/// What to tell the user of the files.
#[derive(Default)]
pub struct Committed {
    pub written: Vec<PathBuf>,
    pub set_aside: Vec<PathBuf>,
    pub locked: Vec<Locked>,
}

/// An earlier run's file that could be neither replaced nor renamed.
pub struct Locked {
    pub file: PathBuf,
    /// Where its new content went, if there is any.
    pub replacement: Option<PathBuf>,
}

/// A PDF viewer or Excel on Windows locks its file. This finds that out and changes nothing.
pub fn refuse_locked(target: &Path) -> Result<(), Problem> {
    match OpenOptions::new().write(true).open(target) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(cannot_write(target, &error)),
        _ => Ok(()),
    }
}

fn rename_outdated(target: &Path) -> Result<PathBuf, Problem> {
    let renamed = marked(target, "outdated");
    fs::rename(target, &renamed).map_err(|error| cannot_write(target, &error))?;
    Ok(renamed)
}

/// tempfile's own `persist` fails on Windows for a path of over 260 characters, which `fs::rename` takes.
fn persist(file: &mut NamedTempFile, target: &Path) -> io::Result<()> {
    fs::rename(file.path(), target)?;
    file.disable_cleanup(true);
    Ok(())
}

/// Returns the name that the file got.
fn persist_or_divert(mut file: NamedTempFile, target: &Path) -> Result<PathBuf, Problem> {
    let mut error = io::ErrorKind::PermissionDenied.into();
    let names = std::iter::once(target.to_owned()).chain(spare_names(target));
    for name in names.filter(|name| refuse_locked(name).is_ok()) {
        match persist(&mut file, &name) {
            Ok(()) => return Ok(name),
            Err(failure) => error = failure,
        }
    }
    Err(cannot_write(target, &error))
}

fn spare_names(target: &Path) -> impl Iterator<Item = PathBuf> {
    let numbered = (2..10).map(|number| marked(target, &format!("new-{number}")));
    std::iter::once(marked(target, "new")).chain(numbered)
}

/// `NAME.mark.EXT`.
fn marked(target: &Path, mark: &str) -> PathBuf {
    target.with_extension(format!("{mark}.{}", target.extension().unwrap_or_default().display()))
}

/// A file without a name in `target`'s folder, for output that takes long to make. However the
/// program ends, it leaves no trace.
pub fn scratch(target: &Path) -> Result<File, Problem> {
    let folder = folder_of(target);
    fs::create_dir_all(folder)
        .and_then(|()| tempfile::tempfile_in(folder))
        .map_err(|error| cannot_write(target, &error))
}

fn folder_of(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn cannot_write(target: &Path, error: &io::Error) -> Problem {
    let fix = match error.kind() {
        io::ErrorKind::StorageFull => text!(
            "free some disk space, or write elsewhere with --out",
            "ディスクの空き容量を増やすか、--out で別の出力先を指定してください"
        ),
        _ => text!(
            "close the file if a PDF viewer or Excel holds it open, or write elsewhere with --out",
            "PDF ビューアーや Excel で開いていれば閉じるか、--out で別の出力先を指定してください"
        ),
    };
    Problem::new(
        text!("the file cannot be written: {reason}", "ファイルに書き込めません: {reason}", reason = io_reason(error)),
        fix,
    )
    .in_file(target.display())
}
