//! Holds a document against the JSON Schema of the key types.
//!
//! serde stops at the first fault; this walk finds them all, and leaves a value that serde can read.

use std::collections::BTreeSet;

use serde_json::Value as Schema;
use serde_yaml::{Mapping, Value};

use super::hints::{slip_in, slip_in_name};
use super::key::Key;
use super::tree::{Content, Entry, Mark, Meaning, Node};
use crate::base::error::{choose_from, nearest};

/// Past this, more faults only cost time.
const MOST_FAULTS: usize = 200;

pub struct Fault {
    pub key: Key,
    pub cause: String,
    pub fix: String,
    pub(super) mark: Option<Mark>,
}

pub struct Walk<'a> {
    root: &'a Schema,
    pub faults: Vec<Fault>,
    pub spoiled: Vec<Key>,
}

impl<'a> Walk<'a> {
    pub fn new(root: &'a Schema) -> Self {
        Self { root, faults: Vec::new(), spoiled: Vec::new() }
    }

    pub fn fault(&mut self, key: &Key, cause: impl Into<String>, fix: impl Into<String>) {
        self.faults.push(Fault { key: key.clone(), cause: cause.into(), fix: fix.into(), mark: None });
    }

    pub fn conform(&mut self, node: &Node, schema: &'a Schema, key: &Key) -> Option<Value> {
        let forms = self.forms(schema);
        let mut best: Option<(Walk, Option<Value>)> = None;
        // A number is taken for a name only where no form wants a number.
        let mut fitting: Vec<&Schema> = forms.iter().copied().filter(|form| fits(node, form)).collect();
        fitting.sort_by_key(|form| allows(form, "string"));
        for form in fitting {
            let mut trial = Walk::new(self.root);
            let value = trial.conform_to(node, form, key);
            if best.as_ref().is_none_or(|(other, _)| trial.faults.len() < other.faults.len()) {
                best = Some((trial, value));
            }
        }
        let Some((trial, value)) = best else {
            self.misfit(node, &forms, key);
            return None;
        };
        self.faults.extend(trial.faults);
        self.spoiled.extend(trial.spoiled);
        value
    }

    /// The alternatives that `schema` offers, with references followed.
    fn forms(&self, schema: &'a Schema) -> Vec<&'a Schema> {
        let target = schema["$ref"].as_str().and_then(|path| self.root.pointer(path.trim_start_matches('#')));
        match (target, schema["anyOf"].as_array().or(schema["oneOf"].as_array())) {
            (Some(target), _) => self.forms(target),
            (None, Some(choices)) => choices.iter().flat_map(|choice| self.forms(choice)).collect(),
            (None, None) => vec![schema],
        }
    }

    fn conform_to(&mut self, node: &Node, form: &'a Schema, key: &Key) -> Option<Value> {
        Some(match &node.content {
            Content::Map(entries) => return self.map(entries, form, key),
            Content::List(items) => return self.list(items, form, key),
            Content::Scalar(Meaning::Null, _) if allows(form, "object") => return self.map(&[], form, key),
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
            Content::Scalar(_, text) => Value::from(text.as_str()),
        })
    }

    fn in_range(&mut self, number: f64, form: &Schema, key: &Key) -> bool {
        type Bound = (&'static str, &'static str, fn(&f64, &f64) -> bool);
        const BOUNDS: [Bound; 4] = [
            ("minimum", "at least", f64::ge),
            ("exclusiveMinimum", "above", f64::gt),
            ("maximum", "at most", f64::le),
            ("exclusiveMaximum", "below", f64::lt),
        ];
        let broken = BOUNDS.iter().find_map(|(name, words, holds)| {
            let bound = form[name].as_f64().filter(|bound| !holds(&number, bound))?;
            Some(format!("{words} {bound}"))
        });
        let whole_range = || {
            let bounds = BOUNDS.iter().filter_map(|(name, words, _)| Some(format!("{words} {}", form[name].as_f64()?)));
            bounds.collect::<Vec<_>>().join(" and ")
        };
        // Squares and products of such values would leave the range of f64.
        let absurd = number != 0.0 && !(1e-12..=1e15).contains(&number.abs());
        match broken {
            Some(range) => self.fault(
                key,
                format!("{number} is out of range: it must be {range}"),
                format!("give a value {}", whole_range()),
            ),
            None if absurd => self.fault(
                key,
                format!("{number:e} is out of range for any building"),
                "check the exponent and the unit",
            ),
            None => return true,
        }
        false
    }

    fn list(&mut self, items: &[Node], form: &'a Schema, key: &Key) -> Option<Value> {
        let length = items.len() as u64;
        let (fewest, most) = (form["minItems"].as_u64().unwrap_or(0), form["maxItems"].as_u64().unwrap_or(u64::MAX));
        if !(fewest..=most).contains(&length) {
            let limit = if length < fewest { format!("at least {fewest}") } else { format!("at most {most}") };
            self.fault(key, format!("the list has {length} items"), format!("give {limit}"));
            return None;
        }
        let mut conform = |(index, item)| {
            let schema = form["prefixItems"].get(index).unwrap_or(&form["items"]);
            (self.faults.len() < MOST_FAULTS).then(|| self.conform(item, schema, &key.item(index)))?
        };
        let values: Vec<Option<Value>> = items.iter().enumerate().map(&mut conform).collect();
        values.into_iter().collect::<Option<_>>().map(Value::Sequence)
    }

    fn map(&mut self, entries: &[Entry], form: &'a Schema, key: &Key) -> Option<Value> {
        let known: Vec<&str> =
            form["properties"].as_object().into_iter().flat_map(|keys| keys.keys()).map(String::as_str).collect();
        let (mut values, mut seen) = (Mapping::new(), BTreeSet::new());
        for entry in entries {
            let at = key.child(&entry.name);
            let schema =
                form["properties"].get(&entry.name).or(form.get("additionalProperties").filter(|any| any.is_object()));
            if self.faults.len() >= MOST_FAULTS {
                return None;
            } else if !seen.insert(entry.name.as_str()) {
                let cause = format!("the key `{}` is repeated", entry.name);
                self.faults.push(Fault {
                    key: at,
                    cause,
                    fix: "keep one of the two, or give each its own name".into(),
                    mark: Some(entry.mark),
                });
            } else if let Some(schema) = schema.filter(|_| slip_in_name(&entry.name).is_none()) {
                match self.conform(&entry.value, schema, &at) {
                    Some(value) => drop(values.insert(entry.name.as_str().into(), value)),
                    None => self.spoiled.push(at),
                }
            } else {
                self.unknown(&entry.name, &known, &at);
                self.spoiled.extend(nearest(&entry.name, known.iter().copied()).map(|meant| key.child(meant)));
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

    fn unknown(&mut self, name: &str, known: &[&str], at: &Key) {
        if let Some((slip, fix)) = slip_in(name) {
            self.fault(at, format!("{slip} stands where YAML needs ASCII"), fix);
        } else if name.contains(':') {
            self.fault(at, format!("unknown key `{name}`"), "put a space after the colon");
        } else if name.parse::<f64>().is_ok() {
            self.fault(
                at,
                format!("unknown key `{name}`: a comma ends a value"),
                "write numbers with a decimal point and no thousands separator",
            );
        } else {
            self.fault(at, format!("unknown key `{name}`"), choose_from(name, known.iter().copied()));
        }
    }

    /// Reports a required key, and makes up a value so that the rest can still be checked.
    /// The project is refused all the same, so that value never reaches a result.
    fn missing(&mut self, name: &str, schema: &'a Schema, parent: &Key) -> Option<Value> {
        let (at, forms) = (parent.child(name), self.forms(schema));
        if !self.spoiled.contains(&at) {
            self.fault(
                &at,
                format!("the key `{name}` is missing, and has no default"),
                format!("add `{name}:` with {}", wanted(&forms)),
            );
            self.spoiled.push(at);
        }
        forms.iter().find_map(|form| match words(form).first() {
            Some(word) => Some(Value::from(*word)),
            None if allows(form, "number") => Some(Value::from(f64::NAN)),
            None => allows(form, "integer").then(|| Value::from(1)),
        })
    }

    fn misfit(&mut self, node: &Node, forms: &[&Schema], key: &Key) {
        let wanted = wanted(forms);
        let choices: Vec<&str> = forms.iter().flat_map(|form| words(form)).collect();
        let (found, fix) = match &node.content {
            Content::Map(_) => ("a set of keys".into(), None),
            Content::List(_) => ("a list".into(), None),
            Content::Scalar(Meaning::Null, _) => ("no value".into(), None),
            Content::Scalar(_, text) => (
                format!("`{text}`"),
                match slip_in(text) {
                    Some((slip, fix)) => Some(format!("it holds {slip}: {fix}")),
                    None if !choices.is_empty() => Some(choose_from(text, choices)),
                    None if wanted.contains("number") => {
                        Some(format!("give {wanted}: finite, in half-width digits, with no unit or quotes"))
                    }
                    None if wanted == "a list" => Some(format!("give a list, such as `[{text}]`")),
                    None => None,
                },
            ),
        };
        self.fault(key, format!("found {found}, but this needs {wanted}"), fix.unwrap_or(format!("give {wanted}")));
    }
}

fn allows(form: &Schema, kind: &str) -> bool {
    form["type"] == kind || form["type"].as_array().is_some_and(|kinds| kinds.iter().any(|allowed| allowed == kind))
}

/// The only words that a form takes, if it is such a choice.
fn words(form: &Schema) -> Vec<&str> {
    form["enum"].as_array().into_iter().flatten().chain(form.get("const")).filter_map(Schema::as_str).collect()
}

fn fits(node: &Node, form: &Schema) -> bool {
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

fn wanted(forms: &[&Schema]) -> String {
    const KINDS: [(&str, &str); 6] = [
        ("number", "a number"),
        ("integer", "a whole number"),
        ("boolean", "true or false"),
        ("string", "text"),
        ("array", "a list"),
        ("object", "a set of keys"),
    ];
    let mut kinds: Vec<String> = Vec::new();
    for form in forms {
        let words = words(form);
        let named =
            KINDS.iter().filter(|(kind, _)| words.is_empty() && allows(form, kind)).map(|(_, name)| name.to_string());
        kinds.extend(named.chain(words.iter().map(|word| format!("`{word}`"))));
    }
    kinds.dedup();
    kinds.join(" or ")
}
