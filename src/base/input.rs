//! Reading the user's files, and remembering each one's fingerprint for the report.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::error::Problem;
use super::text::Text;

/// A file that a result depends on.
#[derive(Clone, Debug, Serialize)]
pub struct InputFile {
    /// As the project names it, with `/`. Of an absolute path only the last part is kept.
    pub file: String,
    pub bytes: u64,
    pub sha256: String,
    /// The same after every line end is made LF, so that a checkout on another system verifies.
    pub sha256_lf: String,
    /// How the file was understood, once for each use.
    pub read_as: Vec<Text>,
}

/// A file's content, and its path for messages.
pub struct Source {
    pub shown: String,
    pub bytes: Vec<u8>,
}

/// The files of one project, which are named relative to its folder.
#[derive(Debug)]
pub struct Inputs {
    folder: PathBuf,
    files: Mutex<BTreeMap<String, InputFile>>,
}

impl Inputs {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), files: Mutex::default() }
    }

    /// Where `name` is. Either kind of slash separates folders, on every system.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(with_slashes(name))
    }

    pub fn read(&self, name: &str, most_bytes: u64) -> Result<Source, Problem> {
        let source = read(&self.path(name), most_bytes)?;
        let file = InputFile {
            file: without_absolute_folder(name),
            bytes: source.bytes.len() as u64,
            sha256: hex(&Sha256::digest(&source.bytes)),
            sha256_lf: sha256_with_lf(&source.bytes),
            read_as: Vec::new(),
        };
        self.lock().entry(with_slashes(name)).or_insert(file);
        Ok(source)
    }

    /// Records for the report how a file that was read has been understood.
    pub fn describe(&self, name: &str, read_as: Text) {
        if let Some(file) = self.lock().get_mut(&with_slashes(name))
            && !file.read_as.contains(&read_as)
        {
            file.read_as.push(read_as);
            // Files may be read on any thread; the result must not show in which order.
            file.read_as.sort_by(|a, b| a.en.cmp(&b.en));
        }
    }

    /// Every file read so far, by name.
    pub fn files(&self) -> Vec<InputFile> {
        self.lock().values().cloned().collect()
    }

    fn lock(&self) -> std::sync::MutexGuard<'_, BTreeMap<String, InputFile>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Reads a regular file, refusing one over `most_bytes` before it is opened.
pub fn read(path: &Path, most_bytes: u64) -> Result<Source, Problem> {
    let shown = path.display().to_string();
    let failed = |error: std::io::Error| {
        match error.kind() {
            ErrorKind::NotFound => Problem::new(
                "the file does not exist",
                "check the name; paths in a project are relative to the project file",
            ),
            _ => Problem::new(
                format!("the file cannot be read: {error}"),
                "close any program that locks it, and check its permissions",
            ),
        }
        .in_file(&shown)
    };
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(Problem::new("this is not a file", "name a file, not a folder or a device").in_file(&shown));
    }
    if metadata.len() > most_bytes {
        let cause = format!("the file has {} bytes, over the limit of {most_bytes}", metadata.len());
        return Err(Problem::new(cause, "check that this is the file you meant, or cut it down").in_file(&shown));
    }
    let bytes = fs::read(path).map_err(failed)?;
    Ok(Source { shown, bytes })
}

fn with_slashes(name: &str) -> String {
    name.replace('\\', "/")
}

/// A name fit for a result, which must not tell where on the machine it was made.
pub fn without_absolute_folder(name: &str) -> String {
    let name = with_slashes(name);
    let absolute = name.starts_with('/') || name.get(1..3) == Some(":/");
    match name.rsplit_once('/') {
        Some((_, last)) if absolute => format!("…/{last}"),
        _ => name,
    }
}

fn sha256_with_lf(bytes: &[u8]) -> String {
    let mut hash = Sha256::new();
    let mut rest = bytes;
    while let Some(at) = memchr::memchr(b'\r', rest) {
        hash.update(&rest[..at]);
        rest = &rest[at + 1..];
        if !matches!(rest.first(), Some(b'\n' | b'\r')) {
            hash.update(b"\n");
        }
    }
    hash.update(rest);
    hex(&hash.finalize())
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
