//! The program as a Japanese user meets it.

mod errors;
mod terminal;
mod typing;

use crate::support::{Folder, Run};

/// Runs tsuriai on a Japanese system, in a terminal of 80 columns if `is_narrow`.
fn run_in_japan(folder: &Folder, arguments: &str, is_narrow: bool) -> Run {
    let mut command = folder.command();
    command.env("LC_ALL", "ja_JP.UTF-8").env_remove("LANGUAGE").envs(is_narrow.then_some(("COLUMNS", "80")));
    Run::of(command.args(arguments.split_whitespace()))
}

fn has_japanese(text: &str) -> bool {
    text.contains(|c| ('ぁ'..='ヿ').contains(&c) || ('一'..='鿿').contains(&c))
}

/// The first English outside backticks: a word that only sentences have, or three small words in a row.
fn english_in(text: &str) -> Option<String> {
    const OF_SENTENCES: [&str; 14] =
        ["the", "is", "are", "has", "of", "and", "or", "not", "with", "for", "it", "give", "fix:", "error:"];
    let prose: Vec<&str> = text.split('`').step_by(2).collect();
    let prose = prose.join("`");
    // An example or a line of usage is a command.
    let lines = prose.lines().map(|line| line.split("tsuriai ").next().unwrap_or_default());
    lines.map(String::from).find(|line| {
        let words: Vec<&str> = line.split(' ').collect();
        let is_small = |word: &&str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase());
        words.iter().any(|word| OF_SENTENCES.contains(word)) || words.windows(3).any(|three| three.iter().all(is_small))
    })
}

#[test]
fn english_is_told_from_keys_and_commands() {
    assert!(english_in("エラー: a.csv: the file does not exist").is_some());
    assert!(english_in("対処: check column units").is_some());
    assert_eq!(english_in("`give the unit` は height_m です\n  tsuriai completions bash"), None);
}
