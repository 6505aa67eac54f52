//! The words that tell two columns of one quantity apart.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Upper,
    Lower,
    FirstEnd,
    SecondEnd,
}

/// A longer word stands before any that is part of it.
const SIDES: [(Side, &[&str]); 4] = [
    (Side::Upper, &["maximum", "maxima", "max", "positive", "pos", "plus", "最大", "正", "プラス"]),
    (Side::Lower, &["minimum", "minima", "min", "negative", "neg", "minus", "最小", "負", "マイナス"]),
    (Side::FirstEnd, &["left", "i", "l", "左", "始端"]),
    (Side::SecondEnd, &["right", "j", "r", "右", "終端"]),
];
/// Another direction, run or revision.
const VARIANTS: &[&str] =
    &["x", "y", "ns", "ew", "new", "old", "rev", "revised", "case", "run", "copy", "修正", "新", "旧", "ケース"];
const FILLERS: &[&str] =
    &["peak", "side", "end", "dir", "direction", "value", "方向", "加力", "側", "端", "値", "時", "後"];

/// A column's name, taken apart.
#[derive(Debug, Default, PartialEq)]
pub struct Qualified {
    /// Folded.
    pub stem: String,
    pub sides: BTreeSet<Side>,
    pub variants: Vec<String>,
}

impl Qualified {
    pub fn of(name: &str) -> Self {
        let mut name: String = crate::base::number::narrow(name).nfkc().collect();
        let mut parts = Self::default();
        for (sign, side) in [('+', Side::Upper), ('-', Side::Lower)] {
            // A hyphen within a name is no sign.
            if name.split([' ', '(', ')', '[', ']']).any(|word| word.starts_with(sign) || word.ends_with(sign)) {
                parts.sides.insert(side);
            }
        }
        // These are written without blanks around them.
        let known = VARIANTS.iter().chain(SIDES.iter().flat_map(|(_, words)| *words)).chain(FILLERS);
        for word in known.filter(|word| !word.is_ascii() || ["max", "min"].contains(word)) {
            let is_within_word = ["maxim", "minim", "minus"].iter().any(|longer| name.contains(longer));
            if !(word.is_ascii() && is_within_word || *word == "正" && name.contains("修正")) {
                name = name.replace(word, &format!(" {word} "));
            }
        }
        words(&name).into_iter().for_each(|word| parts.add(word));
        parts
    }

    /// Such as `Y` or `EW方向`, which may head the other direction's values.
    pub fn is_bare_direction(&self) -> bool {
        self.stem.is_empty() && self.variants.iter().any(|word| ["x", "y", "ns", "ew"].contains(&word.as_str()))
    }

    fn add(&mut self, word: String) {
        if let Some((side, _)) = SIDES.iter().find(|(_, words)| words.contains(&&*word)) {
            self.sides.insert(*side);
        } else if VARIANTS.contains(&&*word) || word.bytes().all(|byte| byte.is_ascii_digit()) {
            self.variants.push(word);
        } else if !FILLERS.contains(&&*word) {
            self.stem += &word;
        }
    }
}

/// In lower case. A word also ends where the script changes, and before a capital.
fn words(name: &str) -> Vec<String> {
    let script = |c: char| (c.is_ascii(), c.is_ascii_digit(), c.is_alphanumeric());
    let characters: Vec<char> = name.chars().collect();
    let runs = characters.chunk_by(|a, b| script(*a) == script(*b) && !(a.is_lowercase() && b.is_uppercase()));
    runs.filter(|run| run[0].is_alphanumeric()).map(|run| run.iter().collect::<String>().to_lowercase()).collect()
}
