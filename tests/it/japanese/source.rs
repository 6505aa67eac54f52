//! The types ask for two sentences. These tests find those, provoked or not, whose second is English too.

use super::{english_in, has_japanese};

/// A string in the source, and the code between it and the string before.
struct Literal {
    code_before: String,
    words: String,
}

fn literals(source: &str) -> Vec<Literal> {
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = ["\\\\", "'\"'", "\\\""].iter().fold(code.join("\n"), |code, no_quote| code.replace(no_quote, ""));
    let parts: Vec<&str> = code.split('"').collect();
    let literal = |pair: &[&str]| Literal { code_before: pair[0].trim().into(), words: pair[1].replace("\\n", "\n") };
    parts.chunks_exact(2).map(literal).collect()
}

/// Each file's strings, without those of its tests.
fn sources() -> Vec<(String, Vec<Literal>)> {
    let paths = glob::glob("src/**/*.rs").unwrap().map(|path| path.unwrap().display().to_string());
    let read = |path: String| {
        let source = std::fs::read_to_string(&path).unwrap();
        (path, literals(source.split("mod tests {").next().unwrap()))
    };
    paths.filter(|path| !path.contains("tests")).map(read).collect()
}

fn without_placeholders(words: &str) -> String {
    words.split('{').map(|part| part.split_once('}').map_or(part, |(_, after)| after)).collect::<Vec<_>>().join("_")
}

#[test]
fn every_pair_of_sentences_has_its_japanese() {
    let (mut count, mut faults) = (0, Vec::new());
    for (path, literals) in sources() {
        for [english, japanese] in literals.array_windows() {
            if ["text!(", "say!(", ".pick("].iter().any(|call| english.code_before.ends_with(call))
                && japanese.code_before == ","
            {
                count += 1;
                let words = without_placeholders(&japanese.words);
                let prose: String = words.split('`').step_by(2).collect();
                let is_word = |word: &str| word.len() > 3 && word.chars().all(|c| c.is_ascii_alphabetic());
                if english_in(&words).is_some() || (!has_japanese(&words) && prose.split(' ').any(is_word)) {
                    faults.push(format!("{path}: {}", japanese.words));
                }
            }
        }
    }
    assert!(count > 1000 && faults.is_empty(), "{count}: {faults:#?}");
}

/// The command line prints strings of its own, which no type holds to two languages.
#[test]
fn the_command_line_has_no_english_without_its_japanese() {
    let mut faults = Vec::new();
    for (path, literals) in sources().iter().filter(|(path, _)| path.replace('\\', "/").starts_with("src/cli")) {
        for (at, first) in literals.iter().enumerate() {
            let mut in_same_call =
                literals[at + 1..].iter().take_while(|next| !next.code_before.contains(char::is_alphabetic));
            let is_paired = in_same_call.any(|next| has_japanese(&next.words));
            if !is_paired && english_in(&without_placeholders(&first.words)).is_some() {
                faults.push(format!("{path}: {}", first.words));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
