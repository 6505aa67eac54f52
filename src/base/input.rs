//! Reading the user's files, and remembering each one's fingerprint for the report.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use sha2::{Digest, Sha256};

use super::error::{Error, Problem, io_reason};
use super::notice::Notice;
use super::text::{Text, text};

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
pub struct Inputs {
    folder: PathBuf,
    files: Mutex<BTreeMap<String, InputFile>>,
    warnings: Mutex<Vec<Notice>>,
    progress: Box<Progress>,
    /// A sheet has shown a number with words around it, such as 1 as `1F`.
    has_worded_numbers: AtomicBool,
    names_as_stored: AtomicBool,
}

/// Is told a file's name, the bytes read so far, and the bytes in all.
type Progress = dyn Fn(&str, u64, u64) + Send + Sync;

impl std::fmt::Debug for Inputs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Inputs").field("folder", &self.folder).finish_non_exhaustive()
    }
}

/// A short mark for a set of files, which changes with any of them but not with their line ends.
pub fn fingerprint(files: &[InputFile]) -> String {
    let digest = Sha256::digest(files.iter().map(|file| file.sha256_lf.as_str()).collect::<String>());
    hex(&digest[..8])
}

impl Inputs {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            files: Mutex::default(),
            warnings: Mutex::default(),
            progress: Box::new(|_, _, _| ()),
            has_worded_numbers: AtomicBool::new(false),
            names_as_stored: AtomicBool::new(false),
        }
    }

    /// Has `progress` follow each file that is read piece by piece.
    pub fn on_progress(self, progress: impl Fn(&str, u64, u64) + Send + Sync + 'static) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// Where `name` is. Either kind of slash separates folders, on every system.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(with_slashes(name))
    }

    pub fn read(&self, name: &str, most_bytes: u64) -> Result<Source, Problem> {
        let source = read(&self.path(name), most_bytes)?;
        let mut fingerprint = Fingerprint::default();
        fingerprint.update(&source.bytes);
        self.remember(name, fingerprint);
        Ok(source)
    }

    /// Opens a file that may be too large to hold in memory.
    pub fn open(&self, name: &str, most_bytes: u64) -> Result<Stream<'_>, Problem> {
        let path = self.path(name);
        let (file, length) = open(&path, most_bytes)?;
        let shown = path.display().to_string();
        Ok(Stream { shown, length, inputs: self, name: name.into(), file, fingerprint: Fingerprint::default() })
    }

    fn remember(&self, name: &str, fingerprint: Fingerprint) {
        self.lock().entry(with_slashes(name)).or_insert_with(|| fingerprint.of(name));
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

    /// Keeps a reader's warnings until they are taken.
    pub fn warn(&self, notices: Vec<Notice>) {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).extend(notices);
    }

    pub fn take_warnings(&self) -> Vec<Notice> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// A sheet may store 1 and show `1F`, and a project may use either name. Runs `load` with the names as they are
    /// shown, and if that fails, with them as they are stored. If both fail, the shorter list of problems is given.
    pub fn with_either_names<T>(&self, load: impl Fn() -> Result<T, Error>) -> Result<T, Error> {
        let as_shown = match load() {
            Err(error) if self.has_worded_numbers.load(Ordering::Relaxed) => error,
            result => return result,
        };
        self.take_warnings();
        self.lock().values_mut().for_each(|file| file.read_as.clear());
        self.names_as_stored.store(true, Ordering::Relaxed);
        load().map_err(|as_stored| std::cmp::min_by_key(as_shown, as_stored, |error| error.problems.len()))
    }

    pub fn note_worded_numbers(&self) {
        self.has_worded_numbers.store(true, Ordering::Relaxed);
    }

    pub fn names_as_stored(&self) -> bool {
        self.names_as_stored.load(Ordering::Relaxed)
    }

    /// Every file read so far, by name.
    pub fn files(&self) -> Vec<InputFile> {
        self.lock().values().cloned().collect()
    }

    fn lock(&self) -> std::sync::MutexGuard<'_, BTreeMap<String, InputFile>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A file that is read piece by piece. It counts as an input once it is read to its end.
pub struct Stream<'a> {
    pub shown: String,
    pub length: u64,
    inputs: &'a Inputs,
    name: String,
    file: File,
    fingerprint: Fingerprint,
}

impl Stream<'_> {
    /// Appends the next `count` bytes, or all that are left, and tells whether any remain.
    pub fn read_into(&mut self, bytes: &mut Vec<u8>, count: u64) -> Result<bool, Problem> {
        let (start, count) = (bytes.len(), count.min(self.length - self.fingerprint.bytes));
        bytes.reserve(count as usize);
        let read = (&mut self.file).take(count).read_to_end(bytes).map_err(|error| unreadable(&self.shown, &error))?;
        if (read as u64) < count {
            return Err(unreadable(&self.shown, &ErrorKind::UnexpectedEof.into()));
        }
        self.fingerprint.update(&bytes[start..]);
        (self.inputs.progress)(&self.name, self.fingerprint.bytes, self.length);
        let more = self.fingerprint.bytes < self.length;
        if !more {
            self.inputs.remember(&self.name, self.fingerprint.clone());
        }
        Ok(more)
    }
}

/// Reads a regular file, refusing one over `most_bytes` before it is opened.
pub fn read(path: &Path, most_bytes: u64) -> Result<Source, Problem> {
    let (mut file, _) = open(path, most_bytes)?;
    let mut source = Source { shown: path.display().to_string(), bytes: Vec::new() };
    file.read_to_end(&mut source.bytes).map_err(|error| unreadable(&source.shown, &error))?;
    Ok(source)
}

fn open(path: &Path, most_bytes: u64) -> Result<(File, u64), Problem> {
    let shown = path.display().to_string();
    let metadata = fs::metadata(path).map_err(|error| unreadable(&shown, &error))?;
    if !metadata.is_file() {
        return Err(Problem::new(
            text!("this is not a file", "ファイルではありません"),
            text!("name a file, not a folder or a device", "フォルダーやデバイスではなく、ファイルを指定してください"),
        )
        .in_file(&shown));
    }
    if metadata.len() > most_bytes {
        let cause = text!(
            "the file has {bytes} bytes, over the limit of {most_bytes}",
            "ファイルが {bytes} バイトあり、上限の {most_bytes} バイトを超えています",
            bytes = metadata.len()
        );
        return Err(Problem::new(
            cause,
            text!(
                "check that this is the file you meant, or cut it down",
                "指定したファイルが正しいか確認し、正しければ不要な部分を削ってください"
            ),
        )
        .in_file(&shown));
    }
    Ok((File::open(path).map_err(|error| unreadable(&shown, &error))?, metadata.len()))
}

fn unreadable(shown: &str, error: &io::Error) -> Problem {
    let misnamed = match shown {
        _ if shown.ends_with('\u{3000}') => {
            text!("remove the full-width space that ends its name", "名前の末尾の全角の空白を削除してください")
        }
        _ if shown.contains(['¥', '￥']) => text!(
            "separate folders with /, not with a yen sign",
            "フォルダーの区切りは、円記号ではなく / にしてください"
        ),
        _ if shown.contains(['“', '”', '‘', '’']) => {
            text!("put its name in straight quotes, or in none", "名前を囲む引用符を半角にするか、外してください")
        }
        _ => text!(
            "check the name; paths in a project are relative to the project file",
            "名前を確認してください。プロジェクト内のパスは、プロジェクトファイルからの相対パスです"
        ),
    };
    let problem = match error.kind() {
        ErrorKind::NotFound => Problem::new(text!("the file does not exist", "ファイルがありません"), misnamed),
        _ => Problem::new(
            text!("the file cannot be read: {reason}", "ファイルを読み込めません: {reason}", reason = io_reason(error)),
            text!(
                "close any program that locks it, and check its permissions",
                "このファイルを開いているプログラムを閉じ、アクセス権を確認してください"
            ),
        ),
    };
    problem.in_file(shown)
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

#[derive(Clone, Default)]
struct Fingerprint {
    bytes: u64,
    exact: Sha256,
    /// `None` while it equals `exact`, which is up to the first CR.
    with_lf: Option<Sha256>,
    after_cr: bool,
}

impl Fingerprint {
    fn update(&mut self, bytes: &[u8]) {
        if self.with_lf.is_some() || memchr::memchr(b'\r', bytes).is_some() {
            let hash = self.with_lf.get_or_insert_with(|| self.exact.clone());
            let mut start = 0;
            for end in memchr::memchr_iter(b'\r', bytes).chain([bytes.len()]) {
                let piece = &bytes[start..end];
                if self.after_cr && piece.first().is_some_and(|first| *first != b'\n') {
                    hash.update(b"\n");
                }
                hash.update(piece);
                self.after_cr = end < bytes.len() || (self.after_cr && piece.is_empty());
                start = end + 1;
            }
        }
        self.exact.update(bytes);
        self.bytes += bytes.len() as u64;
    }

    fn of(self, name: &str) -> InputFile {
        let mut with_lf = self.with_lf.unwrap_or_else(|| self.exact.clone());
        if self.after_cr {
            with_lf.update(b"\n");
        }
        InputFile {
            file: without_absolute_folder(name),
            bytes: self.bytes,
            sha256: hex(&self.exact.finalize()),
            sha256_lf: hex(&with_lf.finalize()),
            read_as: Vec::new(),
        }
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fingerprint_does_not_depend_on_the_pieces() {
        let bytes = b"a\nb\r\nc\r\r\nd\re\r";
        for size in 1..=bytes.len() {
            let mut fingerprint = Fingerprint::default();
            bytes.chunks(size).for_each(|piece| fingerprint.update(piece));
            let file = fingerprint.of("a.csv");
            assert_eq!(file.sha256, hex(&Sha256::digest(bytes)));
            assert_eq!(file.sha256_lf, hex(&Sha256::digest(b"a\nb\nc\nd\ne\n")));
        }
    }
}
