//! Why a file is not YAML, in terms of what its author typed.

use super::tree::MAX_DEPTH;
use crate::base::error::Problem;
use crate::base::text::{Text, text};

/// What a Japanese input method, a word processor or an editor puts where YAML needs ASCII.
pub struct Slip {
    pub name: Text,
    pub fix: Text,
}

impl Slip {
    fn of(c: char) -> Option<Self> {
        let comma = || text!("replace it with a half-width comma", "半角のカンマに置き換えてください");
        let brace = || text!("a full-width brace", "全角の波かっこ");
        let (name, fix) = match c {
            '\u{3000}' => (
                text!("a full-width space", "全角の空白"),
                text!("replace it with half-width spaces", "半角の空白に置き換えてください"),
            ),
            '：' => (
                text!("a full-width colon", "全角のコロン"),
                text!("replace it with a half-width colon and a space", "半角のコロンと半角の空白に置き換えてください"),
            ),
            '\t' => (text!("a tab", "タブ"), text!("indent with spaces", "半角の空白で字下げしてください")),
            '\u{a0}' => (
                text!("a no-break space", "改行なしの空白（U+00A0）"),
                text!("replace it with an ordinary space", "通常の半角の空白に置き換えてください"),
            ),
            '，' => (text!("a full-width comma", "全角のカンマ"), comma()),
            '｛' => (brace(), text!("replace it with {{", "半角の {{ に置き換えてください")),
            '｝' => (brace(), text!("replace it with }}", "半角の }} に置き換えてください")),
            '＃' => (
                text!("a full-width #", "全角の ＃"),
                text!("replace it with a half-width #", "半角の # に置き換えてください"),
            ),
            '、' => (text!("a Japanese comma", "読点「、」"), comma()),
            _ => return None,
        };
        Some(Self { name, fix })
    }

    pub fn cause(&self) -> Text {
        text!(
            "{name} stands where YAML needs ASCII",
            "YAML で半角の記号や空白を書く位置に、{name}があります",
            name = self.name
        )
    }
}

/// The first such character in `text`.
pub fn slip_in(text: &str) -> Option<Slip> {
    text.chars().find_map(Slip::of)
}

/// Where any name is valid, `long：{n2` and a name indented by full-width spaces would pass for one.
pub fn slip_in_name(name: &str) -> Option<Slip> {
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
        let slip = slip_in(before_value)?;
        Some(Problem::new(slip.cause(), slip.fix).at_line(number))
    };
    [line, line.saturating_sub(1), line + 1].into_iter().find_map(in_key)
}

pub fn explain(text: &str, error: &serde_yaml::Error) -> Problem {
    let message = error.to_string();
    let line = error.location().map(|location| location.line());
    let problem = if message.contains("more than one document") {
        let problem = Problem::new(
            text!(
                "a second YAML document starts here, and its keys would not be read",
                "ここから 2 つ目の YAML 文書が始まっており、以降のキーは読み込まれません"
            ),
            text!(
                "remove the `---` or `...`, or make a project file of each part",
                "`---` や `...` の行を削除するか、別々のプロジェクトファイルに分けてください"
            ),
        );
        return second_document(text).into_iter().fold(problem, Problem::at_line);
    } else if message.contains("limit") {
        Problem::new(
            text!("{message}", "入れ子の深さ（{MAX_DEPTH} 段まで）か、エイリアスを展開した大きさが上限を超えています"),
            text!(
                "write the values out, without deep nesting or aliases of aliases",
                "深い入れ子やエイリアスの多重参照を使わず、値を直接書いてください"
            ),
        )
    } else if let Some(slip) = line.and_then(|line| typing_slip(text, line)) {
        return slip;
    } else if message.contains("escape") || message.contains("hexadecimal") {
        Problem::new(
            text!(
                "a backslash in double quotes is an escape: {message}",
                "二重引用符の中の \\（円記号）は、特殊文字の始まりとして読まれます"
            ),
            text!(
                "put a Windows path in single quotes, or use /",
                "Windows のパスは ' ' で囲むか、区切りを / にしてください"
            ),
        )
    } else {
        Problem::new(
            text!(
                "this is not valid YAML: {message}",
                "YAML として読めません{reason}",
                reason = japanese_reason(&message)
            ),
            text!(
                "check the indentation, the brackets, and the space after each colon; put text with special characters in single quotes",
                "この行とその前の行で、字下げ、かっこの対応、コロンの後の半角空白を確認してください。記号を含む文字列は ' ' で囲みます"
            ),
        )
    };
    match line {
        Some(line) => problem.at_line(line),
        None => problem,
    }
}

/// The parser's commonest complaints, which it has only in English, with the line where the faulty part began.
fn japanese_reason(message: &str) -> String {
    const REASONS: [(&str, &str); 10] = [
        ("expected ',' or '}'", "{ が閉じていないか、カンマが抜けています"),
        ("expected ',' or ']'", "[ が閉じていないか、カンマが抜けています"),
        ("quoted scalar", "引用符が閉じていません"),
        ("expected ':'", "キーの後のコロンがありません"),
        ("expected key", "字下げがそろっていないか、値の後に余分な文字があります"),
        ("expected '-'", "リストの字下げがそろっていません"),
        ("mapping values are not allowed", "字下げがずれているか、値の中にコロンがあります"),
        ("cannot start any token", "値の先頭に使えない文字があります"),
        ("anchor", "* で始まる値は、& で定義した名前の参照として読まれます"),
        ("tag", "! で始まる値は使えません"),
    ];
    let reason = REASONS.iter().find(|(english, _)| message.contains(english)).map(|(_, reason)| format!("。{reason}"));
    let start = message.split_once(", while ").and_then(|(_, part)| part.split_once("at line ")?.1.split(' ').next());
    reason.unwrap_or_default() + &start.map(|line| format!("（{line} 行目から始まる部分）")).unwrap_or_default()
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
                let cause = text!(
                    "the nesting is over the limit of {MAX_DEPTH} levels",
                    "入れ子の深さが上限の {MAX_DEPTH} 段を超えています"
                );
                return Err(
                    Problem::new(cause, text!("close the brackets", "かっこを閉じてください")).at_line(index + 1)
                );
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
