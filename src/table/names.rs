//! Matching words and names, however they were typed.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::base::number;

/// A word without what carries no meaning in it: letter case, width, blanks and punctuation.
pub fn fold(word: &str) -> String {
    if word.is_ascii() {
        return word.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    }
    word.nfkc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The names of stories or beam ends. A name is found as written; failing that in another width or
/// letter case, with `_` for `-` or `階` for `F`, or as the same number (`01`, `1.00`), as long as only one name fits.
pub struct Names<'a> {
    names: Vec<&'a str>,
    exact: HashMap<&'a str, usize>,
    loose: HashMap<String, Option<usize>>,
}

impl<'a> Names<'a> {
    pub fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        let names: Vec<&str> = names.into_iter().collect();
        let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
        for (index, name) in names.iter().enumerate() {
            if *exact.entry(*name).or_insert(index) == index {
                loose.entry(unjoined(name)).and_modify(|only| *only = None).or_insert(Some(index));
            }
        }
        Self { names, exact, loose }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| *self.loose.get(&unjoined(name))?)
    }

    pub fn all(&self) -> &[&'a str] {
        &self.names
    }
}

/// Programs that allow no `-` in a name write `2G1_L` or `2G1 L`.
fn unjoined(name: &str) -> String {
    loosely(name).replace(['_', ' '], "-").replace('階', "f")
}

/// What two spellings of one name have in common.
pub(super) fn loosely(name: &str) -> String {
    let name = number::narrow(name);
    let name = if name.is_ascii() { name.to_lowercase() } else { name.nfkc().collect::<String>().to_lowercase() };
    // `2E1` is a beam's name, not twenty.
    let is_plain_number = name.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    number::parse(&name).filter(|_| is_plain_number).map_or(name, |number| number.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loose_spelling_must_fit_only_one_name() {
        let names = Names::new(["1", "2G1-L", "b1", "B1", "20"]);
        assert_eq!(["1.00", "２ｇ１−Ｌ", "2G1_L", "B1"].map(|name| names.find(name)), [0, 1, 1, 3].map(Some));
        assert_eq!(["Ｂ１", "2G1L", "2E1"].map(|name| names.find(name)), [None; 3]);
    }
}
