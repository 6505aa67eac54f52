//! An XML element, read as the versions and programs spell it.

use std::collections::HashMap;

use roxmltree::Node;

use super::document::Lines;
use super::findings::{Fault, Findings, Subject};
use crate::base::number;
use crate::base::units::MM_PER_M;

/// Past this no number of a building is in earnest: it is 1000 km in mm.
const MAX_NUMBER: f64 = 1e9;
/// Names and values are repeated in messages and in the names of members.
const MAX_SHOWN_CHARS: usize = 80;

#[derive(Clone, Copy)]
pub struct Element<'a> {
    node: Node<'a, 'a>,
    lines: &'a Lines,
}

/// Whether two names are one but for case and underscores, as `idNode_top` of 1.x and `id_node_top` of 2.0 are.
pub fn is_same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| *byte != b'_').map(|byte| byte.to_ascii_lowercase())
    }
    a == b || letters(a).eq(letters(b))
}

pub fn shown(text: &str) -> String {
    text.chars().take(MAX_SHOWN_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

impl<'a> Element<'a> {
    pub fn new(node: Node<'a, 'a>, lines: &'a Lines) -> Self {
        Self { node, lines }
    }

    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn is(self, name: &str) -> bool {
        is_same_name(self.name(), name)
    }

    pub fn is_any(self, names: &[&str]) -> bool {
        names.iter().any(|name| self.is(name))
    }

    pub fn line(self) -> usize {
        self.lines.at(self.node.range().start)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Itself and all within it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    /// The children of every child called `group`.
    pub fn within(self, group: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(group)).flat_map(Self::children)
    }

    /// The keys of the attributes that have a value.
    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        self.node
            .attributes()
            .filter(|attribute| !attribute.value().trim().is_empty())
            .map(|attribute| attribute.name())
    }

    /// An empty attribute counts as absent, as 1.x means it.
    pub fn text(self, key: &str) -> Option<&'a str> {
        let attribute = self.node.attributes().find(|attribute| is_same_name(attribute.name(), key))?;
        Some(attribute.value().trim()).filter(|value| !value.is_empty())
    }

    pub fn says(self, key: &str, value: &str) -> bool {
        self.text(key).is_some_and(|text| text.eq_ignore_ascii_case(value))
    }

    pub fn required_text(self, key: &str) -> Result<&'a str, Fault> {
        self.text(key).ok_or_else(|| Fault::MissingAttribute { key: key.into() })
    }

    /// An id, in which leading zeros do not count.
    pub fn id(self, key: &str) -> Result<&'a str, Fault> {
        self.required_text(key).map(plain_id)
    }

    pub fn bad_value(self, key: &str) -> Fault {
        Fault::BadValue { key: key.into(), value: shown(self.text(key).unwrap_or_default()) }
    }

    /// Without the noise of a program's arithmetic: `700.00000000000011` is 700.
    pub fn number(self, key: &str) -> Result<Option<f64>, Fault> {
        let Some(text) = self.text(key) else { return Ok(None) };
        let value = number::parse(text).filter(|value| value.abs() < MAX_NUMBER).ok_or_else(|| self.bad_value(key))?;
        Ok(Some((value * 1e4).round() / 1e4 + 0.0))
    }

    pub fn required_number(self, key: &str) -> Result<f64, Fault> {
        self.number(key)?.ok_or_else(|| Fault::MissingAttribute { key: key.into() })
    }

    pub fn length_m(self, key: &str) -> Result<f64, Fault> {
        Ok(self.required_number(key)? / MM_PER_M)
    }

    pub fn length_or_zero_m(self, key: &str) -> Result<f64, Fault> {
        Ok(self.number(key)?.unwrap_or(0.0) / MM_PER_M)
    }

    pub fn choice<T: Copy>(self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Fault> {
        let Some(text) = self.text(key) else { return Ok(None) };
        let found = choices.iter().find(|(name, _)| is_same_name(name, text));
        found.map(|(_, value)| Some(*value)).ok_or_else(|| self.bad_value(key))
    }

    pub fn flag(self, key: &str) -> Result<Option<bool>, Fault> {
        self.choice(key, &[("true", true), ("1", true), ("false", false), ("0", false)])
    }

    /// The ids of the nodes that it lists, in the form of either version.
    pub fn listed_nodes(self) -> Vec<&'a str> {
        let ids = |element: Self| match element {
            _ if element.is("StbNodeIdOrder") => element.node.text(),
            _ if element.is("StbNodeId") => element.text("id"),
            _ => None,
        };
        self.descendants().filter_map(ids).flat_map(str::split_whitespace).map(plain_id).collect()
    }

    /// Such as `StbGirder 12`.
    pub fn reference(self) -> String {
        shown(&self.text("id").map_or(self.name().into(), |id| format!("{} {id}", self.name())))
    }

    pub fn subject(self) -> Subject {
        let label =
            self.text("name").map_or(self.reference(), |name| format!("{} ({})", shown(name), self.reference()));
        Subject { label, line: self.line() }
    }
}

fn plain_id(id: &str) -> &str {
    Some(id.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0")
}

/// Refuses each id that two elements of one name share, and names both.
pub fn refuse_repeated_ids<'a>(elements: impl Iterator<Item = Element<'a>>, findings: &mut Findings) {
    let mut seen = HashMap::new();
    for element in elements {
        if let Ok(id) = element.id("id")
            && let Some(earlier) = seen.insert((element.name(), id), element)
        {
            for repeated in [earlier, element] {
                findings.faults.add(Fault::RepeatedId { element: shown(element.name()) }, &repeated.subject());
            }
        }
    }
}
