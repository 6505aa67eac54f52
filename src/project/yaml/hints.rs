//! Why a file is not YAML, in terms of what its author typed.

use super::tree::MAX_DEPTH;
use crate::base::error::Problem;

/// What a Japanese input method, a word processor or an editor puts where YAML needs ASCII.
const SLIPS: [(char, &str, &str); 9] = [
    ('\u{3000}', "a full-width space", "replace it with half-width spaces"),
    ('：', "a full-width colon", "replace it with a half-width colon and a space"),
    ('\t', "a tab", "indent with spaces"),
    ('\u{a0}', "a no-break space", "replace it with an ordinary space"),
    ('，', "a full-width comma", "replace it with a half-width comma"),
    ('｛', "a full-width brace", "replace it with {"),
    ('｝', "a full-width brace", "replace it with }"),
    ('＃', "a full-width #", "replace it with a half-width #"),
    ('、', "a Japanese comma", "replace it with a half-width comma"),
];

/// The cause and fix for the first such character in `text`.
pub fn slip_in(text: &str) -> Option<(&'static str, &'static str)> {
    text.chars().find_map(|c| SLIPS.iter().find(|slip| slip.0 == c)).map(|&(_, name, fix)| (name, fix))
}

/// Where any name is valid, `long：{n2` and a name indented by full-width spaces would pass for one.
pub fn slip_in_name(name: &str) -> Option<(&'static str, &'static str)> {
    let holds_keys = name.contains([':', '：']) && name.contains(['{', '[', '｛']);
    slip_in(name).filter(|_| name.starts_with(char::is_whitespace) || holds_keys)
}

/// Looks for a full-width or typographic character in the key on `line` or beside it, since the parser may be one
/// line off.
pub fn typing_slip(text: &str, line: usize) -> Option<Problem> {
    let lines: Vec<&str> = text.lines().collect();
    let in_key = |number: usize| {
        let code = lines.get(number.checked_sub(1)?)?.split('#').next()?;
        let before_value = if code.contains('{') { code } else { code.split(": ").next()? };
        let (name, fix) = slip_in(before_value)?;
        Some(Problem::new(format!("{name} stands where YAML needs ASCII"), fix).at_line(number))
    };
    [line, line.saturating_sub(1), line + 1].into_iter().find_map(in_key)
}

pub fn explain(text: &str, error: &serde_yaml::Error) -> Problem {
    let message = error.to_string();
    let line = error.location().map(|location| location.line());
    let problem = if message.contains("more than one document") {
        let problem = Problem::new(
            "a second YAML document starts here, and its keys would not be read",
            "remove the `---` or `...`, or make a project file of each part",
        );
        return second_document(text).into_iter().fold(problem, Problem::at_line);
    } else if message.contains("limit") {
        Problem::new(message, "write the values out, without deep nesting or aliases of aliases")
    } else if let Some(slip) = line.and_then(|line| typing_slip(text, line)) {
        return slip;
    } else if message.contains("escape") || message.contains("hexadecimal") {
        Problem::new(
            format!("a backslash in double quotes is an escape: {message}"),
            "put a Windows path in single quotes, or use /",
        )
    } else {
        Problem::new(
            format!("this is not valid YAML: {message}"),
            "check the indentation, the brackets, and the space after each colon; put text with special characters in single quotes",
        )
    };
    match line {
        Some(line) => problem.at_line(line),
        None => problem,
    }
}

/// The line of the first document marker that follows any content.
fn second_document(text: &str) -> Option<usize> {
    let is_marker = |line: &str| line.starts_with("---") || line.starts_with("...");
    let is_preamble =
        |line: &str| line.trim().is_empty() || line.trim_start().starts_with(['#', '%']) || is_marker(line);
    let mut content = (1..).zip(text.lines()).skip_while(|(_, line)| is_preamble(line));
    content.find(|(_, line)| is_marker(line)).map(|(number, _)| number)
}

/// The parser's time grows with the square of the bracket depth, so it must not see a deep file.
pub fn refuse_deep_brackets(text: &str) -> Result<(), Problem> {
    // Brackets in comments and text need not be paired, hence the slack.
    const MAX_OPEN: usize = 20 * MAX_DEPTH;
    // A bracket in quotes or in a comment closes nothing, but what looks like a quote may be none: count both ways.
    let (mut open, mut open_in_code) = (0usize, 0usize);
    for (index, line) in text.lines().enumerate() {
        let mut ends_text = None;
        for byte in line.bytes() {
            let change = match byte {
                b'[' | b'{' => 1,
                b']' | b'}' => -1,
                _ => 0,
            };
            ends_text = match (ends_text, byte) {
                (None, b'"' | b'\'') => Some(byte),
                (None, b'#') => Some(b'\n'),
                _ => ends_text.filter(|end| *end != byte),
            };
            open = open.saturating_add_signed(change);
            open_in_code = open_in_code.saturating_add_signed(if ends_text.is_none() { change } else { 0 });
            if open.max(open_in_code) > MAX_OPEN {
                let cause = format!("the nesting is over the limit of {MAX_DEPTH} levels");
                return Err(Problem::new(cause, "close the brackets").at_line(index + 1));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bracket_in_text_hides_no_nesting() {
        for level in ["[", "[\"]\",", "[']',", "[ # ]\n"] {
            assert!(refuse_deep_brackets(&level.repeat(1000)).is_err(), "{level}");
        }
        assert_eq!(refuse_deep_brackets(&"- {a: \"x [mm]\", b: [1]} # it's [so]\n".repeat(1000)), Ok(()));
    }
}
