//! A house style that was copied from release 0.1.0 keeps working.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, Run};

fn released() -> Vec<PathBuf> {
    fs::read_dir("tests/stored/templates-0.1.0").unwrap().map(|file| file.unwrap().path()).collect()
}

fn name_of(template: &Path) -> &str {
    template.file_name().unwrap().to_str().unwrap().trim_end_matches(".typ.j2")
}

/// Runs the stored project, which has every section, under `templates` alone. Returns the main Typst source.
fn printed_with(templates: &[&PathBuf], command: &str, options: &[&str]) -> String {
    let folder = Folder::new();
    for template in templates {
        folder.write(&format!("house/{}.typ.j2", name_of(template)), fs::read(template).unwrap());
    }
    let project = std::path::absolute("tests/stored/format-1").unwrap();
    let arguments = ["--templates", "house", "--lang", "en", "--keep-source", "--out", "."];
    let run = Run::of(folder.command().arg(command).arg(project).args(arguments).args(options));
    assert_ne!(run.status, Some(2), "{templates:?}: {run:#?}");
    if command == "check" { folder.read("report-source/report.typ") } else { String::new() }
}

#[test]
fn each_template_of_the_first_release_renders_and_loses_no_warning() {
    let templates = released();
    assert_eq!(templates.len(), 41);
    for template in &templates {
        if name_of(template).starts_with("sweep") {
            printed_with(&[template], "sweep", &["--no-pdf"]);
        } else {
            let source = printed_with(&[template], "check", &["--no-pdf"]);
            for notice in ["energy after the first fracture is counted", "The frame is plane."] {
                assert!(source.contains(notice), "{template:?} loses `{notice}`");
            }
        }
    }
}

/// The style defines the functions, and the report and the summary name the chapters and their labels.
#[test]
fn old_and_new_templates_typeset_together() {
    let templates = released();
    let is_outer = |template: &&PathBuf| ["style", "report", "summary", "inspection"].contains(&name_of(template));
    let (outer, inner): (Vec<&PathBuf>, Vec<&PathBuf>) = templates.iter().partition(is_outer);
    for mixture in [outer, inner, templates.iter().collect()] {
        printed_with(&mixture, "check", &[]);
    }
}
