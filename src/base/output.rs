//! Writing output so that it is replaced whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::error::Problem;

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

    pub fn commit(self) -> Result<Committed, Problem> {
        // A PDF viewer or Excel on Windows locks its file. Find that out before anything is replaced.
        for target in self.files.iter().map(|(_, target)| target).chain(&self.outdated) {
            match OpenOptions::new().write(true).open(target) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(cannot_write(target, &error)),
                _ => {}
            }
        }
        let mut set_aside = Vec::new();
        for target in &self.outdated {
            let renamed =
                target.with_extension(format!("outdated.{}", target.extension().unwrap_or_default().display()));
            fs::rename(target, &renamed).map_err(|error| cannot_write(target, &error))?;
            set_aside.push(renamed);
        }
        for (file, target) in self.files {
            file.persist(&target).map_err(|failure| cannot_write(&target, &failure.error))?;
        }
        Ok(Committed { written: self.announced, set_aside })
    }
}

/// What to tell the user of the files.
pub struct Committed {
    pub written: Vec<PathBuf>,
    pub set_aside: Vec<PathBuf>,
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
        io::ErrorKind::StorageFull => "free some disk space, or write elsewhere with --out",
        _ => "close the file if a PDF viewer or Excel holds it open, or write elsewhere with --out",
    };
    Problem::new(format!("the file cannot be written: {error}"), fix).in_file(target.display())
}
