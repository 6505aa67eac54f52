//! What one alternative of a JSON Schema takes.

use serde_json::Value as Schema;

use super::tree::{Content, Meaning, Node};
use crate::base::text::{Text, text};

pub fn allows(form: &Schema, kind: &str) -> bool {
    form["type"] == kind || form["type"].as_array().is_some_and(|kinds| kinds.iter().any(|allowed| allowed == kind))
}

/// The only words that a form takes, if it is such a choice.
pub fn words(form: &Schema) -> Vec<&str> {
    form["enum"].as_array().into_iter().flatten().chain(form.get("const")).filter_map(Schema::as_str).collect()
}

pub fn fits(node: &Node, form: &Schema) -> bool {
    let Content::Scalar(meaning, text) = &node.content else {
        return allows(form, if node.is_map() { "object" } else { "array" });
    };
    let as_text = allows(form, "string") && (words(form).is_empty() || words(form).contains(&text.as_str()));
    match *meaning {
        // `scale:` with nothing after it is a slip, not a wish for the default.
        Meaning::Null => allows(form, "object") || (allows(form, "null") && !text.is_empty()),
        Meaning::Bool(_) => allows(form, "boolean") || as_text,
        Meaning::Number(number) => {
            as_text
                || (number.is_finite() && allows(form, "number"))
                || (number.fract() == 0.0 && allows(form, "integer"))
        }
        Meaning::Text => as_text,
    }
}

pub fn wanted(forms: &[&Schema]) -> Text {
    let names = [
        ("number", text!("a number", "数値")),
        ("integer", text!("a whole number", "整数")),
        ("boolean", text!("true or false", "`true` か `false`")),
        ("string", text!("text", "文字列")),
        ("array", text!("a list", "リスト")),
        ("object", text!("a set of keys", "キーと値の組")),
    ];
    let mut kinds: Vec<Text> = Vec::new();
    for form in forms {
        let words = words(form);
        let named =
            names.iter().filter(|(kind, _)| words.is_empty() && allows(form, kind)).map(|(_, name)| name.clone());
        kinds.extend(named.chain(words.iter().map(|word| text!("`{word}`", "`{word}`"))));
    }
    kinds.dedup();
    Text::join(kinds, &text!(" or ", "、または"))
}
