//! The fuzzers' input goes where a user's does: into a project folder, which is loaded and checked.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use tempfile::TempDir;
use tsuriai::Project;

pub const STARTER: &str = include_str!("../cases/starter/project.yaml");

/// Holds the tables of the starter and details cases, and the sample records.
static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), TempDir::new().unwrap());
    for source in ["cases/details", "cases/starter", "tests/fixtures/records"] {
        for file in fs::read_dir(root.join(source)).unwrap().flatten().filter(|file| file.path().is_file()) {
            fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
        }
    }
    folder
});

/// The project may name `input`, and is either refused with a message or loaded.
pub fn load(project: &[u8], input: &[u8]) -> Option<Project> {
    fs::write(FOLDER.path().join("project.yaml"), project).unwrap();
    fs::write(FOLDER.path().join("input"), input).unwrap();
    Project::load(FOLDER.path()).inspect_err(|error| assert!(!error.to_string().is_empty())).ok()
}

pub fn check(project: &[u8], input: &[u8]) {
    if let Some(outcome) = load(project, input).and_then(|project| tsuriai::check(&project).ok()) {
        assert!(!format!("{outcome:?}").contains(": NaN,"));
    }
}
