//! Telling an English sentence from keys and commands, for the tests of Japanese messages.

/// The first line with English outside backticks: a word that only sentences have, or three small words in a row.
pub fn english_in(text: &str) -> Option<String> {
    const OF_SENTENCES: [&str; 20] = [
        "the",
        "is",
        "are",
        "has",
        "of",
        "and",
        "or",
        "not",
        "with",
        "for",
        "it",
        "give",
        "fix:",
        "error:",
        "expected",
        "unexpected",
        "invalid",
        "failed",
        "cannot",
        "unknown",
    ];
    let prose: Vec<&str> = text.split('`').step_by(2).collect();
    let prose = prose.join("`");
    // An example or a line of usage is a command.
    let commands = ["tsuriai ", "apt install "];
    let lines = prose.lines().filter_map(|line| commands.iter().try_fold(line, |line, start| line.split(start).next()));
    lines.map(String::from).find(|line| {
        let words: Vec<&str> = line.split([' ', '（', '）', '。']).collect();
        let is_small = |word: &&str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase());
        words.iter().any(|word| OF_SENTENCES.contains(word)) || words.windows(3).any(|three| three.iter().all(is_small))
    })
}
