//! Holds a document against the JSON Schema of the key types.
//!
//! serde stops at the first fault; this walk finds them all, and leaves a value that serde can read.

use std::collections::BTreeSet;

use serde_json::Value as Schema;
use serde_yaml::{Mapping, Value};

use super::complaints;
use super::forms::{allows, fits, wanted, words};
use super::hints::slip_in_name;
use super::key::Key;
use super::tree::{Content, Entry, Mark, Meaning, Node};
use super::unused::{self, Source};
use super::{merge, spellings};
use crate::base::error::nearest;
use crate::base::notice::Notice;
use crate::base::text::{Text, text};

/// The walk stops after this many errors, since more would only cost time.
const MAX_FAULTS: usize = 200;

pub struct Fault {
    pub key: Key,
    pub cause: Text,
    pub fix: Text,
    pub(super) mark: Option<Mark>,
}

pub struct Walk<'a> {
    root: &'a Schema,
    source: &'a Source<'a>,
    pub faults: Vec<Fault>,
    pub invalid_keys: Vec<Key>,
    pub warnings: Vec<Notice>,
}

impl<'a> Walk<'a> {
    pub fn new(root: &'a Schema, source: &'a Source<'a>) -> Self {
        Self { root, source, faults: Vec::new(), invalid_keys: Vec::new(), warnings: Vec::new() }
    }

    pub fn fault(&mut self, key: &Key, cause: Text, fix: Text) {
        self.faults.push(Fault { key: key.clone(), cause, fix, mark: None });
    }

    pub fn conform(&mut self, node: &Node, schema: &'a Schema, key: &Key) -> Option<Value> {
        let (spelt, forms): (Vec<_>, Vec<_>) =
            self.alternatives(schema).into_iter().partition(|form| spellings::is_alternative(form));
        if let Some(value) = spellings::meant(node, &spelt) {
            return Some(value);
        }
        let mut best: Option<(Walk, Option<Value>)> = None;
        // A number is taken for a name only where no form wants a number.
        let mut fitting: Vec<&Schema> = forms.iter().copied().filter(|form| fits(node, form)).collect();
        // `null` asks for nothing, not for a section with all its defaults.
        fitting.sort_by_key(|form| (allows(form, "string"), node.is_null() && !allows(form, "null")));
        for form in fitting {
            let mut trial = Walk::new(self.root, self.source);
            let value = trial.conform_to(node, form, key);
            if best.as_ref().is_none_or(|(other, _)| trial.faults.len() < other.faults.len()) {
                best = Some((trial, value));
            }
        }
        let Some((trial, value)) = best else {
            let (cause, fix) = complaints::of_misfit(node, &forms, &spelt);
            self.fault(key, cause, fix);
            return None;
        };
        self.faults.extend(trial.faults);
        self.invalid_keys.extend(trial.invalid_keys);
        self.warnings.extend(trial.warnings.into_iter().take(MAX_FAULTS.saturating_sub(self.warnings.len())));
        value
    }

    /// The alternatives that `schema` offers, without the other spellings of its values.
    fn forms(&self, schema: &'a Schema) -> Vec<&'a Schema> {
        self.alternatives(schema).into_iter().filter(|form| !spellings::is_alternative(form)).collect()
    }

    /// With references followed.
    fn alternatives(&self, schema: &'a Schema) -> Vec<&'a Schema> {
        let target = schema["$ref"].as_str().and_then(|path| self.root.pointer(path.trim_start_matches('#')));
        match (target, schema["anyOf"].as_array().or(schema["oneOf"].as_array())) {
            (Some(target), _) => self.alternatives(target),
            (None, Some(choices)) => choices.iter().flat_map(|choice| self.alternatives(choice)).collect(),
            (None, None) => vec![schema],
        }
    }

    fn conform_to(&mut self, node: &Node, form: &'a Schema, key: &Key) -> Option<Value> {
        Some(match &node.content {
            Content::Map(entries) => return self.map(entries, form, key),
            Content::List(items) => return self.list(items, form, key),
            Content::Scalar(Meaning::Null, spelling) if spelling.is_empty() || !allows(form, "null") => {
                self.warnings.extend(unused::empty_section(key).filter(|_| spelling.is_empty()));
                return self.map(&[], form, key);
            }
            Content::Scalar(Meaning::Null, _) => Value::Null,
            Content::Scalar(Meaning::Bool(value), _) if allows(form, "boolean") => Value::Bool(*value),
            Content::Scalar(Meaning::Number(number), _) if allows(form, "number") || allows(form, "integer") => {
                let in_range = self.in_range(*number, form, key);
                match (allows(form, "number"), in_range) {
                    (true, true) => Value::from(*number),
                    (false, true) => Value::from(*number as i64),
                    (_, false) => return None,
                }
            }
            Content::Scalar(_, text) => {
                self.warnings.extend(self.source.cut_text(node, key).filter(|_| words(form).is_empty()));
                Value::from(text.as_str())
            }
        })
    }

    fn in_range(&mut self, number: f64, form: &Schema, key: &Key) -> bool {
        let complaint = complaints::of_range(number, form);
        complaint.map(|(cause, fix)| self.fault(key, cause, fix)).is_none()
    }

    fn list(&mut self, items: &[Node], form: &'a Schema, key: &Key) -> Option<Value> {
        let length = items.len() as u64;
        let (fewest, most) = (form["minItems"].as_u64().unwrap_or(0), form["maxItems"].as_u64().unwrap_or(u64::MAX));
        if !(fewest..=most).contains(&length) {
            let fix = match length < fewest {
                true => text!("give at least {fewest}", "{fewest} 個以上にしてください"),
                false => text!("give at most {most}", "{most} 個以下にしてください"),
            };
            self.fault(key, text!("the list has {length} items", "リストの項目が {length} 個です"), fix);
            return None;
        }
        let mut conform = |(index, item)| {
            let schema = form["prefixItems"].get(index).unwrap_or(&form["items"]);
            (self.faults.len() < MAX_FAULTS).then(|| self.member(item, schema, &key.item(index)))?
        };
        let values: Vec<Option<Value>> = items.iter().enumerate().map(&mut conform).collect();
        values.into_iter().collect::<Option<_>>().map(Value::Sequence)
    }

    /// A list's item, or an entry that the user named. Left empty, it would run on defaults under its name.
    fn member(&mut self, node: &Node, schema: &'a Schema, key: &Key) -> Option<Value> {
        let takes_keys = || self.forms(schema).iter().any(|form| allows(form, "object"));
        if !node.is_null() || !takes_keys() || unused::is_standard_earthquake(key) {
            return self.conform(node, schema, key);
        }
        let (cause, fix) = unused::empty_member(key);
        self.fault(key, cause, fix);
        None
    }

    fn map(&mut self, entries: &[Entry], form: &'a Schema, key: &Key) -> Option<Value> {
        let known: Vec<&str> =
            form["properties"].as_object().into_iter().flat_map(|keys| keys.keys()).map(String::as_str).collect();
        let (mut values, mut seen) = (Mapping::new(), BTreeSet::new());
        for entry in entries {
            let at = key.child(&entry.name);
            let schema =
                form["properties"].get(&entry.name).or(form.get("additionalProperties").filter(|any| any.is_object()));
            if self.faults.len() >= MAX_FAULTS {
                return None;
            } else if !seen.insert(entry.name.as_str()) {
                let cause = text!("the key `{name}` is repeated", "キー `{name}` が重複しています", name = entry.name);
                self.faults.push(Fault {
                    key: at,
                    cause,
                    fix: text!(
                        "keep one of the two, or give each its own name",
                        "1 つにまとめるか、別々の名前を付けてください"
                    ),
                    mark: Some(entry.mark),
                });
            } else if entry.name == merge::KEY {
                self.fault(
                    &at,
                    text!("`<<` merges only sets of keys", "`<<` で取り込めるのは、キーと値の組だけです"),
                    text!(
                        "write `<<: *anchor` or `<<: [*first, *second]`",
                        "`<<: *名前` または `<<: [*名前1, *名前2]` と書いてください"
                    ),
                );
            } else if let Some(schema) = schema.filter(|_| slip_in_name(&entry.name).is_none()) {
                self.warnings.extend(self.source.swallowed_key(&entry.value, &at, &known));
                let value = match known.contains(&entry.name.as_str()) {
                    true => self.conform(&entry.value, schema, &at),
                    false => self.member(&entry.value, schema, &at),
                };
                match value {
                    Some(value) => drop(values.insert(entry.name.as_str().into(), value)),
                    None => self.invalid_keys.push(at),
                }
            } else {
                let (cause, fix) = complaints::of_unknown_key(&entry.name, &known);
                self.fault(&at, cause, fix);
                self.invalid_keys.extend(nearest(&entry.name, known.iter().copied()).map(|meant| key.child(meant)));
            }
        }
        let mut whole = true;
        for name in form["required"].as_array().into_iter().flatten().filter_map(Schema::as_str) {
            if !values.contains_key(name) {
                let stand_in = self.missing(name, &form["properties"][name], key);
                whole &= stand_in.is_some();
                values.insert(name.into(), stand_in.unwrap_or_default());
            }
        }
        whole.then_some(Value::Mapping(values))
    }

    /// Reports a required key, and makes up a value so that the rest can still be checked.
    /// The project is refused all the same, so that value never reaches a result.
    fn missing(&mut self, name: &str, schema: &'a Schema, parent: &Key) -> Option<Value> {
        let (at, forms) = (parent.child(name), self.forms(schema));
        if !self.invalid_keys.contains(&at) {
            self.fault(
                &at,
                text!("the key `{name}` is missing, and has no default", "必須のキー `{name}` がありません"),
                text!(
                    "add `{name}:` with {wanted}",
                    "`{name}:` を追加し、{wanted}を指定してください",
                    wanted = wanted(&forms)
                ),
            );
            self.invalid_keys.push(at);
        }
        forms.iter().find_map(|form| match words(form).first() {
            Some(word) => Some(Value::from(*word)),
            None if allows(form, "number") => Some(Value::from(f64::NAN)),
            None => allows(form, "integer").then(|| Value::from(1)),
        })
    }
}
