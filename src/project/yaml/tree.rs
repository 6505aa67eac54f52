//! YAML as a tree that keeps what serde_yaml's own loses: repeated keys, a scalar's spelling, and lines.
//!
//! serde_yaml tells a position only in an error. So every node is numbered in reading order, and its
//! line is found by reading again and failing there.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::key::{Key, Step};
use super::merge;

const MAX_NODES: usize = 200_000;
/// Aliases repeat text without making the file longer.
const MAX_TEXT_BYTES: usize = 8_000_000;
pub(super) const MAX_DEPTH: usize = 24;

/// A node's number in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(usize);

#[derive(Clone, Debug)]
pub struct Node {
    pub mark: Mark,
    pub content: Content,
    /// For a scalar that the file spells in one piece, the offset of the byte after it.
    pub end: Option<usize>,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// The text is as typed: a story named `1.10` keeps its zero.
    Scalar(Meaning, String),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Null,
    Bool(bool),
    Number(f64),
    Text,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub mark: Mark,
    pub value: Node,
}

pub fn parse(text: &str) -> Result<Node, serde_yaml::Error> {
    let mut root = Reading::default().run(text)?;
    let mut as_text = BTreeSet::new();
    root.each_scalar(&mut |scalar| {
        if !matches!(scalar.content, Content::Scalar(Meaning::Text, _)) {
            as_text.insert(scalar.mark);
        }
    });
    let mut spellings = Vec::new();
    Reading { as_text, ..Reading::default() }.run(text)?.each_scalar(&mut |scalar| spellings.push(scalar.clone()));
    let mut spellings = spellings.into_iter();
    root.each_scalar(&mut |scalar| {
        if let (Content::Scalar(_, text), Some(Node { content: Content::Scalar(_, spelling), end, .. })) =
            (&mut scalar.content, spellings.next())
        {
            (*text, scalar.end) = (spelling, end);
        }
    });
    Ok(root)
}

pub fn line(text: &str, mark: Mark) -> Option<usize> {
    let stopped = Reading { stop_at: Some(mark), ..Reading::default() }.run(text).err()?;
    Some(stopped.location()?.line())
}

impl Node {
    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.content, Content::Scalar(Meaning::Null, _))
    }

    pub fn as_integer(&self) -> Option<i64> {
        match self.content {
            Content::Scalar(Meaning::Number(number), _) if number.fract() == 0.0 => Some(number as i64),
            _ => None,
        }
    }

    pub fn find(&self, key: &Key) -> Option<&Node> {
        key.0.iter().try_fold(self, |node, step| Some(node.step(step)?.1))
    }

    pub fn nearest_mark(&self, key: &Key) -> Mark {
        let (mut mark, mut node) = (self.mark, self);
        for step in &key.0 {
            let Some(next) = node.step(step) else { break };
            (mark, node) = next;
        }
        mark
    }

    pub fn texts(&self, key: &Key, found: &mut Vec<(Key, String)>) {
        match &self.content {
            Content::Scalar(_, text) => found.push((key.clone(), text.clone())),
            Content::List(items) => {
                items.iter().enumerate().for_each(|(index, item)| item.texts(&key.item(index), found))
            }
            Content::Map(entries) => {
                for entry in entries {
                    found.push((key.child(&entry.name), entry.name.clone()));
                    entry.value.texts(&key.child(&entry.name), found);
                }
            }
        }
    }

    fn step(&self, step: &Step) -> Option<(Mark, &Node)> {
        match (&self.content, step) {
            (Content::List(items), Step::Index(index)) => items.get(*index).map(|item| (item.mark, item)),
            (Content::Map(entries), Step::Name(name)) => {
                entries.iter().find(|entry| entry.name == *name).map(|entry| (entry.mark, &entry.value))
            }
            _ => None,
        }
    }

    fn each_scalar(&mut self, visit: &mut impl FnMut(&mut Node)) {
        match &mut self.content {
            Content::Scalar(..) => visit(self),
            Content::List(items) => items.iter_mut().for_each(|item| item.each_scalar(visit)),
            Content::Map(entries) => entries.iter_mut().for_each(|entry| entry.value.each_scalar(visit)),
        }
    }
}

#[derive(Default)]
struct Reading {
    nodes: Cell<usize>,
    text_bytes: Cell<usize>,
    as_text: BTreeSet<Mark>,
    stop_at: Option<Mark>,
}

impl Reading {
    fn run(&self, text: &str) -> Result<Node, serde_yaml::Error> {
        Seed { reading: self, source: text, depth: 0, is_key: false }
            .deserialize(serde_yaml::Deserializer::from_str(text))
    }
}

#[derive(Clone, Copy)]
struct Seed<'a> {
    reading: &'a Reading,
    source: &'a str,
    depth: usize,
    is_key: bool,
}

impl Seed<'_> {
    fn enter<E: Error>(self) -> Result<Mark, E> {
        let mark = Mark(self.reading.nodes.replace(self.reading.nodes.get() + 1));
        if self.reading.stop_at == Some(mark) {
            Err(E::custom("found"))
        } else if mark.0 > MAX_NODES || self.reading.text_bytes.get() > MAX_TEXT_BYTES {
            Err(E::custom(format!(
                "with its aliases expanded, the file is over the limit of {MAX_NODES} values or {MAX_TEXT_BYTES} bytes"
            )))
        } else if self.depth > MAX_DEPTH {
            Err(E::custom(format!("the nesting is over the limit of {MAX_DEPTH} levels")))
        } else {
            Ok(mark)
        }
    }

    fn scalar<E: Error>(self, meaning: Meaning, text: &str) -> Result<Node, E> {
        self.reading.text_bytes.update(|bytes| bytes + text.len());
        Ok(Node { mark: self.enter()?, content: Content::Scalar(meaning, text.into()), end: None })
    }

    fn inner(self, is_key: bool) -> Self {
        Self { depth: self.depth + 1, is_key, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        if self.is_key || self.reading.as_text.contains(&Mark(self.reading.nodes.get())) {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

macro_rules! visit_numbers {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: Error>(self, number: $type) -> Result<Node, E> {
            self.scalar(Meaning::Number(number as f64), "")
        }
    )*};
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.is_key { "a name" } else { "a value without a `!` tag" })
    }

    visit_numbers!(visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_bool<E: Error>(self, value: bool) -> Result<Node, E> {
        self.scalar(Meaning::Bool(value), "")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Node, E> {
        self.scalar(Meaning::Text, text)
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Node, E> {
        let end = (text.as_ptr().addr() + text.len()).checked_sub(self.source.as_ptr().addr());
        Ok(Node { end, ..self.scalar(Meaning::Text, text)? })
    }

    fn visit_unit<E: Error>(self) -> Result<Node, E> {
        self.scalar(Meaning::Null, "")
    }

    /// An empty file.
    fn visit_none<E: Error>(self) -> Result<Node, E> {
        self.scalar(Meaning::Text, "")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let mark = self.enter()?;
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.inner(false))? {
            items.push(item);
        }
        Ok(Node { mark, content: Content::List(items), end: None })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mark = self.enter()?;
        let mut entries = Vec::new();
        while let Some(Node { mark, content: Content::Scalar(_, name), .. }) = map.next_key_seed(self.inner(true))? {
            entries.push(Entry { name, mark, value: map.next_value_seed(self.inner(false))? });
        }
        Ok(Node { mark, content: Content::Map(merge::resolved(entries)), end: None })
    }
}
