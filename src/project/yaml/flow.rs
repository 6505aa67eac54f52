//! Writes a part of the project file back as YAML on one line, for lines that the user is to paste.

use super::tree::{Content, Meaning, Node};

/// A map's keys, each with its value as YAML.
pub type Entries = Vec<(String, String)>;

/// Empty for anything but a map.
pub fn entries(node: &Node) -> Entries {
    let Content::Map(entries) = &node.content else { return Entries::new() };
    entries.iter().map(|entry| (entry.name.clone(), value(&entry.value))).collect()
}

/// `a: 1, b: 2`, without the braces.
pub fn pairs(entries: &[(String, String)]) -> String {
    entries.iter().map(|(name, value)| format!("{}: {value}", text(name))).collect::<Vec<_>>().join(", ")
}

/// Quoted, unless it reads back as the same text.
pub fn text(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || "_-+./".contains(c))
        && serde_yaml::from_str::<serde_yaml::Value>(text).is_ok_and(|value| value.is_string());
    if is_plain { text.into() } else { serde_json::Value::from(text).to_string() }
}

fn value(node: &Node) -> String {
    match &node.content {
        Content::Scalar(Meaning::Text, spelling) => text(spelling),
        Content::Scalar(Meaning::Null, spelling) if spelling.is_empty() => "{}".into(),
        Content::Scalar(_, spelling) => spelling.clone(),
        Content::List(items) => format!("[{}]", items.iter().map(value).collect::<Vec<_>>().join(", ")),
        Content::Map(_) => format!("{{{}}}", pairs(&entries(node))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::yaml::tree::parse;

    #[test]
    fn a_block_becomes_one_line_of_the_same_meaning() {
        let block = "file: 'a, b\\c.csv'\nskip: 2\nnames:\n  - '1.10'\n  - 1.10\n  - 二階\n'#': {on: 'true'}\n";
        let line = r##"{file: "a, b\\c.csv", skip: 2, names: ["1.10", 1.10, 二階], "#": {on: "true"}}"##;
        assert_eq!(value(&parse(block).unwrap()), line);
    }
}
