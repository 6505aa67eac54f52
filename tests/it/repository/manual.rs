//! The manual's commands run, its snippets are valid, its links lead somewhere, and it names every key.

use std::collections::BTreeSet;
use std::f64::consts::PI;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::Folder;

fn matches(pattern: &str) -> Vec<PathBuf> {
    glob::glob(pattern).unwrap().map(Result::unwrap).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths = std::iter::once("README.md".into()).chain(matches("docs/*.md"));
    paths.map(|path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap().replace('\r', ""))).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced
        .inspect(|(named, block)| assert!(!named.is_empty(), "no language: {block}"))
        .filter(|(named, _)| *named == language)
        .map(|(_, block)| block)
        .collect()
}

/// A folder with the cases, and with the records that the manual names.
fn workplace() -> Folder {
    let folder = Folder::new();
    for file in matches("cases/*/**/*.*").iter().filter(|file| !file.iter().any(|part| part == "out")) {
        folder.write(file.to_str().unwrap(), fs::read(file).unwrap());
    }
    for (name, fixture) in [("kobe.csv", "jma.csv"), ("records/a.at2", "peer.at2")] {
        folder.write(name, fs::read(Path::new("tests/fixtures/records").join(fixture)).unwrap());
    }
    folder.write("wave.at2", whole_motion());
    folder
}

/// Ten seconds that swell and die away. A project passes only on a motion that is not cut, as the fixtures are.
fn whole_motion() -> String {
    let sample = |index: u16| {
        let time_s = f64::from(index) * 0.02;
        format!("{:.7}\n", 0.2 * (PI * time_s / 10.0).sin().powi(2) * (2.0 * PI * time_s / 0.5).sin())
    };
    let header =
        "STRONG MOTION DATABASE RECORD\nTest, 1/2/2020, Some Station, 090\nACCELERATION TIME SERIES IN UNITS OF G";
    format!("{header}\nNPTS= 500, DT= .0200 SEC,\n{}", (0..500).map(sample).collect::<String>())
}

#[test]
fn every_command_runs() {
    let mut count = 0;
    for (path, page) in pages() {
        let folder = workplace();
        for line in blocks(&page, "sh").iter().flat_map(|block| block.lines()) {
            let line = line.split(" #").next().unwrap();
            let Some(command) = line.strip_prefix("tsuriai ").or(line.strip_prefix("cargo run -- ")) else { continue };
            // The PDFs have tests of their own, and take seconds each.
            let prints =
                ["check", "sweep"].iter().any(|name| command.starts_with(name)) && !command.contains("--no-pdf");
            let run = folder.run(&format!("{command} {}", if prints { "--no-pdf" } else { "" }));
            let may_not_pass = command.starts_with("check") && run.status == Some(1);
            assert!(run.status == Some(0) || may_not_pass, "{}: {line}\n{run:#?}", path.display());
            count += 1;
        }
    }
    assert!(count >= 15);
}

#[test]
fn every_recipe_that_is_named_exists() {
    let recipes = fs::read_to_string("Justfile").unwrap();
    for (path, page) in pages() {
        for call in page.split("`just ").skip(1) {
            let name = call.split([' ', '`']).find(|word| !word.contains('=')).unwrap();
            let defined = |line: &str| line.split([' ', ':']).next() == Some(name);
            assert!(name == "--list" || recipes.lines().any(defined), "{}: just {name}", path.display());
        }
    }
}

/// A whole project runs on the starter's tables. A part of one has no fault but what it leaves out.
#[test]
fn every_yaml_snippet_is_valid() {
    let folder = workplace();
    assert_eq!(folder.run("init .").status, Some(0));
    // The recipes' blocks are mappings, which the tests of real tables run.
    for (path, page) in pages().iter().filter(|(path, _)| !path.ends_with("table-recipes.md")) {
        for block in blocks(page, "yaml") {
            let whole = block.starts_with("format:");
            let project = match block.split(':').next() {
                Some("format") => block.into(),
                Some("table") => format!("format: 1\nbeams:\n  {}", block.replace('\n', "\n  ")),
                _ => format!("format: 1\n{block}"),
            };
            let run = folder.write("project.yaml", project).run("check . --no-pdf");
            let faults = ["unknown key", "but this needs", "out of range", "is repeated", "YAML"];
            // A panic ends with another status, and a signal with none.
            let ends_in_order = matches!(run.status, Some(0..=2)) && !run.stderr.contains("panicked");
            let has_fault = faults.iter().any(|fault| run.stderr.contains(fault));
            let valid = if whole { run.status == Some(0) } else { ends_in_order && !has_fault };
            assert!(valid, "{}:\n{block}\n{}{}", path.display(), run.stdout, run.stderr);
        }
    }
}

#[test]
fn the_guide_s_tables_are_understood() {
    let guide = fs::read_to_string("docs/guide-ja.md").unwrap().replace('\r', "");
    let folder = Folder::new();
    assert_eq!(folder.run("init .").status, Some(0));
    for (block, file) in
        blocks(&guide, "csv").iter().zip(["pushover-stories.csv", "pushover-beam-ends.csv", "beams.csv"])
    {
        let table = folder.read(file);
        folder.write(file, format!("{}\n{}", block.lines().next().unwrap(), table.split_once('\n').unwrap().1));
    }
    let run = folder.write("project.yaml", blocks(&guide, "yaml")[0]).run("check . --no-pdf");
    assert_eq!(run.status, Some(0), "{run:#?}");
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| {
        let kept =
            heading.to_lowercase().replace(|letter: char| !letter.is_alphanumeric() && !" -_".contains(letter), "");
        kept.trim().replace(' ', "-")
    };
    for (path, page) in pages() {
        for link in
            page.split("](").skip(1).filter_map(|rest| rest.split(')').next()).filter(|link| !link.contains("://"))
        {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            let has_section = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(target.exists() && (section.is_empty() || has_section()), "{}: {link}", path.display());
        }
    }
}

#[test]
fn every_key_is_in_the_manual() {
    fn gather(schema: &Value, keys: &mut BTreeSet<String>) {
        keys.extend(schema["properties"].as_object().into_iter().flat_map(|properties| properties.keys().cloned()));
        let inner =
            schema.as_object().into_iter().flat_map(|map| map.values()).chain(schema.as_array().into_iter().flatten());
        inner.for_each(|inner| gather(inner, keys));
    }
    let mut keys = BTreeSet::new();
    gather(&Folder::new().run("schema").json(), &mut keys);
    assert!(keys.len() > 100);
    let manual: String = pages().into_iter().map(|(_, page)| page).collect();
    keys.retain(|key| {
        ![format!("`{key}`"), format!("{key}:"), format!(".{key}`")].iter().any(|form| manual.contains(form))
    });
    assert!(keys.is_empty(), "{keys:?}");
}
