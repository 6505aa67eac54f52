//! The report speaks to a reviewer: in the plain style, in the glossary's words, and of no key.

use std::fs;

use super::source_of;
use crate::support::prose::{assert_fit_for_the_report, fault_of, is_polite, statements};
use crate::support::two_stories::{Editing, two_stories};
use crate::support::{Folder, Run};

fn files(pattern: &str) -> impl Iterator<Item = (String, String)> {
    let paths = glob::glob(pattern).unwrap().map(Result::unwrap);
    paths.map(|path| (path.display().to_string(), fs::read_to_string(path).unwrap()))
}

/// The English and Japanese of each `text!` in `source`, without what is filled in.
fn texts(source: &str) -> impl Iterator<Item = [String; 2]> {
    source.split("text!(").skip(1).filter_map(|call| {
        let call = call.replace("\\\"", "”");
        let [before, en, _, ja] = call.split('"').take(4).collect::<Vec<_>>().try_into().ok()?;
        before.trim().is_empty().then(|| [en, ja].map(|text| text.split(['{', '}']).step_by(2).collect()))
    })
}

#[test]
fn a_key_a_polite_ending_and_another_word_are_each_found() {
    for sentence in ["Give damage_limit_step.", "It is `shear`.", "検定していません。", "層間変位角が大きい。"]
    {
        assert!(fault_of(sentence).is_some(), "{sentence}");
    }
    assert_eq!(fault_of("wave_160s（beam_ends.csv）：塑性変形能力は検定していない。"), None);
}

/// Errors and hints are polite, so a sentence in the plain style is one for the report, whether or not a test provokes it.
#[test]
fn no_plain_sentence_in_the_code_names_a_key() {
    let mut count = 0;
    let reaches_the_report = |path: &str| !["tests", "terminal", "cli"].iter().any(|part| path.contains(part));
    for (path, source) in files("src/**/*.rs").filter(|(path, _)| reaches_the_report(path)) {
        let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let is_plain = |ja: &str| ["る", "い", "た", "ず"].iter().any(|last| ja.trim_end_matches('。').ends_with(last));
        for both in texts(code).filter(|[_, ja]| is_plain(ja) && !is_polite(ja)) {
            both.iter().for_each(|text| assert_eq!(fault_of(text), None, "{path}: {text}"));
            count += 1;
        }
    }
    assert!(count > 200, "only {count} sentences were found");
}

#[test]
fn the_templates_japanese_is_fit_for_the_report() {
    for (path, template) in files("templates/*") {
        // A space may stand inside a Japanese phrase, as in 1 次.
        for phrase in template.split(|c: char| c.is_ascii_graphic() && !c.is_ascii_digit()) {
            assert_eq!(fault_of(phrase), None, "{path}: {phrase}");
        }
    }
}

#[test]
fn every_remark_on_a_faulty_project_is_fit_for_the_report() {
    let mut count = 0;
    let projects = glob::glob("validation/faults/*/project.yaml").unwrap().map(Result::unwrap);
    for project in projects.chain(["cases/details".into()]) {
        let (folder, project) = (Folder::new(), std::path::absolute(project).unwrap());
        if Run::of(folder.command().args(["check", "--no-pdf", "--out", "."]).arg(project)).status != Some(2) {
            let result = serde_json::from_str(&folder.read("result.json")).unwrap();
            assert_fit_for_the_report(&result);
            count += statements(&result).len();
        }
    }
    assert!(count > 200, "only {count} remarks were found");
}

#[test]
fn the_terminal_has_a_hint_that_the_report_leaves_out() {
    let folder = two_stories();
    let (printed, _) = source_of(&folder.path("project.yaml"));
    assert!(printed.contains("X+: the rare earthquake.") && !printed.contains("damage_limit_step"));
    assert!(folder.check_without_pdf().stdout.contains("damage_limit_step"));
}
