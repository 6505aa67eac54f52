//! Values as Typst expressions. Users' text only ever becomes a string literal, and so stays text.

/// A word longer than this may break anywhere, or it would run out of a table's cell.
const LONGEST_WHOLE_WORD: usize = 16;

pub fn string(text: &str) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => literal.extend(['\\', c]),
            '\n' => literal.push_str("\\n"),
            _ if c.is_control() => literal.push(' '),
            _ => literal.push(c),
        }
    }
    literal + "\""
}

/// Text to typeset: a string, or `pieces(…)` if it has a word that must be able to break.
pub fn text(text: &str) -> String {
    let in_word = |c: char| !c.is_whitespace() && c < '\u{2E80}';
    let characters: Vec<char> = text.chars().collect();
    let runs: Vec<&[char]> = characters.chunk_by(|a, b| in_word(*a) == in_word(*b)).collect();
    let is_long = |run: &[char]| run.len() > LONGEST_WHOLE_WORD && in_word(run[0]);
    if !runs.iter().any(|run| is_long(run)) {
        return string(text);
    }
    let mut call = String::from("pieces(");
    for group in runs.chunk_by(|a, b| !is_long(a) && !is_long(b)) {
        let characters = group.concat();
        if is_long(group[0]) {
            let parts = characters.split_inclusive(|c| "_-/\\".contains(*c));
            let chunks = parts
                .flat_map(|part| part.chunks(if part.len() > LONGEST_WHOLE_WORD { 4 } else { LONGEST_WHOLE_WORD }));
            call.extend(chunks.map(|chunk| format!("box({}), ", string(&String::from_iter(chunk)))));
        } else {
            call += &format!("{}, ", string(&String::from_iter(characters)));
        }
    }
    call + ")"
}

/// A printed number, with a true minus sign and its exponent as a power of ten.
pub fn number(printed: &str) -> String {
    let signed = |digits: &str| string(&digits.replace('-', "−"));
    match printed.split_once('e') {
        Some((mantissa, exponent)) => format!("power-of-ten({}, {})", signed(mantissa), signed(exponent)),
        None => signed(printed),
    }
}
