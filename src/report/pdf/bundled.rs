//! The Typst compiler that is linked in. It runs in a child process, and sees one folder and the fonts.

use std::path::{Path, PathBuf};

use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World, WorldExt};
use typst_kit::files::{FileLoader, FileStore, FsRoot};
use typst_kit::fonts::{self, FontPath, FontStore};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

struct Folder(FsRoot);

impl FileLoader for Folder {
    fn load(&self, id: FileId) -> FileResult<Bytes> {
        match id.root() {
            VirtualRoot::Project => self.0.load(id.vpath()),
            VirtualRoot::Package(_) => {
                Err(FileError::Other(Some("Typst packages need a network, and are not available".into())))
            }
        }
    }
}

struct Work {
    library: LazyHash<Library>,
    fonts: FontStore,
    files: FileStore<Folder>,
    main: FileId,
}

impl World for Work {
    fn library(&self) -> &LazyHash<Library> {
        &self.library
    }
    fn book(&self) -> &LazyHash<FontBook> {
        self.fonts.book()
    }
    fn main(&self) -> FileId {
        self.main
    }
    fn source(&self, id: FileId) -> FileResult<Source> {
        self.files.source(id)
    }
    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.files.file(id)
    }
    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.font(index)
    }
    /// A report never depends on the clock.
    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}

/// `main`, in `root`, as untagged PDF/A-2b; or Typst's messages.
pub fn compile(root: &Path, main: &str, font_folders: &[PathBuf]) -> Result<Vec<u8>, String> {
    let mut store = FontStore::new();
    // First, so that a system's other version of these fonts changes nothing.
    store.extend(fonts::embedded());
    font_folders.iter().for_each(|folder| store.extend(fonts::scan(folder).filter(|(font, _)| may_embed(font))));
    store.extend(fonts::system().filter(|(font, _)| may_embed(font)));
    let work = Work {
        library: LazyHash::new(Library::default()),
        fonts: store,
        files: FileStore::new(Folder(FsRoot::new(root.to_owned()))),
        main: RootedPath::new(VirtualRoot::Project, VirtualPath::new(main).map_err(|error| error.to_string())?)
            .intern(),
    };
    let standards = PdfStandards::new(&[PdfStandard::A_2b]).map_err(|error| error.message().to_string())?;
    let options = PdfOptions { standards, tagged: false, ..PdfOptions::default() };
    let pdf = typst::compile::<PagedDocument>(&work).output.and_then(|document| typst_pdf::pdf(&document, &options));
    pdf.map_err(|errors| errors.iter().take(10).map(|error| work.describe(error)).collect::<Vec<_>>().join("\n"))
}

/// Typst picks a family's bold face, and the fonts of a logo's text, by itself.
fn may_embed(font: &FontPath) -> bool {
    let mut file = fontdb::Database::new();
    file.load_font_file(&font.path).is_ok()
        && file.faces().filter(|face| face.index == font.index).all(|face| super::fonts::may_embed(&file, face.id))
}

impl Work {
    fn describe(&self, error: &SourceDiagnostic) -> String {
        let place = || {
            let (id, range) = (error.span.id()?, self.range(error.span)?);
            let source = self.source(id).ok()?;
            let line = source.lines().byte_to_line(range.start)?;
            let text: String = source.text().lines().nth(line)?.trim().chars().take(160).collect();
            Some(format!("\n    at {}:{}: {text}", id.vpath().get_without_slash(), line + 1))
        };
        format!("  {}{}", error.message, place().unwrap_or_default())
    }
}
