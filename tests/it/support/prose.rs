//! What a sentence of the report may not hold.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::Value;

/// The words that the glossary has another word for.
const OTHER_WORDS: [&str; 10] = [
    "層間変位角",
    "ベースシア",
    "ベースシェア",
    "ブレース",
    "建物",
    "変形性能",
    "残留変位",
    "1 次",
    "独自の仕口",
    "極めて稀",
];

/// The project file's keys that are no plain words.
static KEYS: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
    let names =
        include_str!("../../../project.schema.json").lines().filter_map(|line| line.trim().strip_suffix("\": {"));
    names.map(|name| name.trim_start_matches('"')).filter(|name| name.contains('_')).collect()
});

pub fn is_polite(sentence: &str) -> bool {
    ["ます", "ません", "ました", "です", "でした", "ください"].iter().any(|ending| sentence.contains(ending))
}

/// Why `sentence` does not belong in the report, if it does not.
pub fn fault_of(sentence: &str) -> Option<String> {
    // A file may be named like a key.
    let mut words = sentence.split(|c: char| !c.is_ascii_alphanumeric() && !"_.".contains(c));
    let key = words.find(|word| KEYS.contains(word.trim_end_matches('.'))).map(|key| format!("the key {key}"));
    key.or_else(|| sentence.contains('`').then(|| "a quotation of code".into()))
        .or_else(|| is_polite(sentence).then(|| "the polite style".into()))
        .or_else(|| OTHER_WORDS.iter().find(|word| sentence.contains(**word)).map(|word| format!("the word {word}")))
}

/// Every warning, omission and advice of a result in each language, without its hint.
pub fn statements(value: &Value) -> Vec<&str> {
    fn gather<'a>(value: &'a Value, is_remark: bool, found: &mut Vec<&'a str>) {
        match value {
            Value::Object(fields) if is_remark && fields.contains_key("ja") => {
                let statement = |(language, mark)| value[language].as_str()?.split(mark).next();
                found.extend([("en", " Hint: "), ("ja", " ヒント：")].into_iter().filter_map(statement));
            }
            Value::Object(fields) => {
                for (key, inner) in fields {
                    gather(inner, ["message", "advice", "disagreement"].contains(&key.as_str()), found);
                }
            }
            Value::Array(items) => items.iter().for_each(|item| gather(item, is_remark, found)),
            _ => {}
        }
    }
    let mut found = Vec::new();
    gather(value, false, &mut found);
    found
}

#[track_caller]
pub fn assert_fit_for_the_report(result: &Value) {
    for statement in statements(result) {
        assert_eq!(fault_of(statement), None, "the report would print: {statement}");
    }
}
