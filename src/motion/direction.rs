//! The words by which files tell a vertical component from a horizontal one.

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Horizontal,
    Vertical,
}

const VERTICAL: [&str; 9] = ["ud", "updown", "dwn", "vert", "vrt", "vertical", "上下", "鉛直", "垂直"];
const HORIZONTAL: [&str; 8] = ["ns", "ew", "hor", "horiz", "horizontal", "水平", "南北", "東西"];
/// In a sentence these mean other things: Z is also the zone factor.
const VERTICAL_NAMES: [&str; 11] = ["up", "down", "u", "du", "v", "z", "ver", "az", "accz", "zacc", "accv"];
const HORIZONTAL_NAMES: [&str; 7] = ["x", "y", "n", "e", "h", "l", "ax"];
const LABELS: [&str; 10] =
    ["dir", "direction", "comp", "component", "chan", "channel", "orientation", "axis", "方向", "成分"];

/// Whether the name of a component or the title of a column, such as `U-D`, `HNZ` or `acc_z`, is a vertical one's.
pub fn is_vertical(name: &str) -> bool {
    let words = words(name);
    let says_vertical =
        |word: &String| VERTICAL_NAMES.contains(&word.as_str()) || of_word(word) == Some(Direction::Vertical);
    words.iter().any(says_vertical) && !words.iter().any(|word| of_word(word) == Some(Direction::Horizontal))
}

/// The directions that a line of text or a file's name mentions, in order.
pub fn mentioned(text: &str) -> Vec<Direction> {
    let words = words(text);
    let is_label = |index: usize| words.get(index).is_some_and(|word| LABELS.contains(&word.as_str()));
    let in_capitals = text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == "UP");
    let lists_axes = ["x", "y", "z"].iter().all(|axis| words.iter().any(|word| word == axis));
    let direction = |(index, word): (usize, &String)| {
        let is_name = lists_axes || is_label(index + 1) || index.checked_sub(1).is_some_and(is_label);
        match word.as_str() {
            "up" if in_capitals => Some(Direction::Vertical),
            name if is_name && VERTICAL_NAMES.contains(&name) => Some(Direction::Vertical),
            name if is_name && HORIZONTAL_NAMES.contains(&name) => Some(Direction::Horizontal),
            word => of_word(word),
        }
    };
    words.iter().enumerate().filter_map(direction).collect()
}

/// Whether a line of text or a file's name mentions the vertical, and no other direction.
pub fn mentions_only_vertical(text: &str) -> bool {
    let directions = mentioned(text);
    !directions.is_empty() && !directions.contains(&Direction::Horizontal)
}

fn of_word(word: &str) -> Option<Direction> {
    match word.as_bytes() {
        // SEED's channel codes: band, instrument, direction.
        [b'h' | b'b' | b'e', b'n' | b'h' | b'l' | b'g', b'z'] => Some(Direction::Vertical),
        [b'h' | b'b', b'n' | b'h' | b'l' | b'g', b'n' | b'e'] => Some(Direction::Horizontal),
        _ if VERTICAL.contains(&word) => Some(Direction::Vertical),
        _ => HORIZONTAL.contains(&word).then_some(Direction::Horizontal),
    }
}

/// Runs of Latin letters, and the Japanese words of direction, which no blanks set apart.
fn words(text: &str) -> Vec<String> {
    let mut text = text.nfkc().collect::<String>().to_lowercase().replace(['−', '‐', '–', 'ー'], "-");
    for other_sense in ["vertical array", "鉛直アレ", "上下水", "上下限", "上下町"] {
        text = text.replace(other_sense, " ");
    }
    for (spelled, joined) in [("u-d", "ud"), ("u/d", "ud"), ("up-down", "ud"), ("n-s", "ns"), ("e-w", "ew")] {
        let is_word = |at: usize| {
            let is_letter = |c: char| c.is_ascii_alphabetic();
            !text[..at].ends_with(is_letter) && !text[at + spelled.len()..].starts_with(is_letter)
        };
        if text.match_indices(spelled).any(|(at, _)| is_word(at)) {
            text = text.replace(spelled, joined);
        }
    }
    for word in VERTICAL.iter().chain(&HORIZONTAL).chain(&LABELS).filter(|word| !word.is_ascii()) {
        text = text.replace(word, &format!(" {word} "));
    }
    let letters: Vec<char> = text.chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic() && a.is_ascii() == b.is_ascii());
    runs.filter(|run| run[0].is_alphabetic()).map(String::from_iter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vertical_components_are_known_by_name() {
        for name in
            ["U-D", "UD2", "ＵＤ成分", "UP", "DWN", "V", "Z", "HNZ", "acc_z", "上下動", "加速度(鉛直)", "Vertical"]
        {
            assert!(is_vertical(name), "{name}");
        }
        for name in ["N-S", "EW1", "090", "L", "T", "HNE", "acc", "Kushiro", "水平", "NS (Z=1.0)"] {
            assert!(!is_vertical(name), "{name}");
        }
    }

    #[test]
    fn a_sentence_needs_a_plain_word_or_a_label() {
        for text in ["Kobe 1995 UD", "component: Z", "Z方向", "方向,上下", "I-ELC-UP.AT2", "w.UD1"] {
            assert!(mentions_only_vertical(text), "{text}");
        }
        for text in ["Z=1.0", "scaled up", "ver 2", "vertical array", "NS, EW, UD", "上下水道局", "tohoku-data"] {
            assert!(!mentions_only_vertical(text), "{text}");
        }
    }
}
