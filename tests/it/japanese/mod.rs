//! The program as a Japanese user meets it.

mod errors;
mod rare_errors;
mod source;
mod terminal;
mod typing;

use crate::support::{Folder, Run, english_in};

/// Runs tsuriai on a Japanese system, in a terminal of 80 columns if `is_narrow`.
fn run_in_japan(folder: &Folder, arguments: &str, is_narrow: bool) -> Run {
    let mut command = folder.command();
    command.env("LC_ALL", "ja_JP.UTF-8").env_remove("LANGUAGE").envs(is_narrow.then_some(("COLUMNS", "80")));
    Run::of(command.args(arguments.split_whitespace()))
}

fn has_japanese(text: &str) -> bool {
    text.contains(|c| ('ぁ'..='ヿ').contains(&c) || ('一'..='鿿').contains(&c))
}

#[test]
fn english_is_told_from_keys_and_commands() {
    assert!(english_in("エラー: a.csv: the file does not exist").is_some());
    assert!(english_in("対処: check column units").is_some());
    assert!(english_in("XML として正しくありません（unknown token at 1:1）").is_some());
    assert_eq!(english_in("`give the unit` は height_m です\n  tsuriai completions bash"), None);
}
