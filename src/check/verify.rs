//! Compares a stored result with a new one.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use serde_json::Value;

use crate::base::rounding::significant;
use crate::base::text::{Text, text};

/// The keys that name an entry of a list.
pub const IDENTITY: [&str; 7] = ["pushover", "earthquake", "response", "story", "name", "id", "key"];
const TOLERANCE: f64 = 1e-6;
/// An absolute tolerance, for values that are zero but for rounding, such as an elastic story's residual drift.
const NOISE: f64 = 1e-11;

/// Each input file that changed, and each value that differs.
#[derive(Default)]
pub struct Differences {
    pub files: Vec<Text>,
    pub values: Vec<Text>,
    /// Added keys and reworded sentences count as differences only within one version.
    same_version: bool,
    /// A warning of this version withholds the passes. If that matters, the overall verdict differs.
    is_withheld: bool,
}

impl Differences {
    pub fn between(stored: &Value, now: &Value) -> Self {
        let mut differences = Self {
            same_version: stored["program"] == now["program"],
            is_withheld: items(&now["warnings"]).iter().any(|warning| warning["needs_answer"] == true),
            ..Self::default()
        };
        differences.compare_files(items(&stored["files"]), items(&now["files"]));
        if differences.files.is_empty() {
            differences.compare("fingerprint", &stored["fingerprint"], &now["fingerprint"]);
        }
        differences.compare("", stored, now);
        differences
    }

    fn compare_files(&mut self, stored: &[Value], now: &[Value]) {
        let name = |file: &Value| file["file"].as_str().unwrap_or_default().to_owned();
        for file in stored {
            match now.iter().find(|other| other["file"] == file["file"]) {
                Some(other) if other["sha256_lf"] == file["sha256_lf"] => {}
                Some(_) => self.files.push(text!("{file} has changed", "{file} が変更されています", file = name(file))),
                None => self.files.push(text!(
                    "{file} is no longer an input",
                    "{file} が入力から外れています",
                    file = name(file)
                )),
            }
        }
        let added = now.iter().filter(|file| stored.iter().all(|other| other["file"] != file["file"]));
        self.files.extend(
            added.map(|file| text!("{file} is a new input", "{file} が入力に加わっています", file = name(file))),
        );
    }

    fn compare(&mut self, path: &str, stored: &Value, now: &Value) {
        match (stored, now) {
            _ if !self.same_version && self.is_remark(path, stored, now) => {}
            (Value::Object(_), Value::Object(new)) if !self.same_version && new.contains_key("ja") => {}
            (Value::Object(old), Value::Object(new)) => {
                let added = new.keys().filter(|key| !old.contains_key(*key));
                for key in old
                    .keys()
                    .chain(added)
                    .filter(|key| !(path.is_empty() && ["program", "files", "fingerprint"].contains(&key.as_str())))
                {
                    let inner = if path.is_empty() { key.clone() } else { format!("{path}.{key}") };
                    match (old.get(key), new.get(key)) {
                        (Some(old), Some(new)) => self.compare(&inner, old, new),
                        (Some(_), None) => self.values.push(only_stored(&inner)),
                        (None, _) if self.same_version || key == "verdict" || key == "energy" => {
                            self.values.push(only_new(&inner))
                        }
                        (None, _) => {}
                    }
                }
            }
            (Value::Array(old), Value::Array(new)) => self.compare_lists(path, old, new),
            (Value::Number(old), Value::Number(new))
                if old
                    .as_f64()
                    .zip(new.as_f64())
                    .is_some_and(|(old, new)| (old - new).abs() <= TOLERANCE * old.abs() + NOISE) => {}
            _ if stored != now => self.values.push(changed(path, stored, now)),
            _ => {}
        }
    }

    /// Whether this is a warning, advice or a withheld pass, which may differ between versions.
    fn is_remark(&self, path: &str, stored: &Value, now: &Value) -> bool {
        matches!(path, "warnings" | "not_checked" | "range_of_use")
            || path.ends_with(".advice")
            || (self.is_withheld && path.ends_with(".verdict") && stored == "ok" && now == "incomplete")
    }

    fn compare_lists(&mut self, path: &str, stored: &[Value], now: &[Value]) {
        let mut unmatched = labelled(now);
        for (label, old) in labelled(stored) {
            match unmatched.swap_remove(&label) {
                Some(new) => self.compare(&format!("{path}[{}]", label.0), old, new),
                None => self.values.push(only_stored(&format!("{path}[{}]", label.0))),
            }
        }
        self.values.extend(unmatched.keys().map(|label| only_new(&format!("{path}[{}]", label.0))));
    }
}

fn only_stored(path: &str) -> Text {
    text!("{path}: stored, but not in the new result", "{path}: 保存した結果にだけあります")
}

fn only_new(path: &str) -> Text {
    text!("{path}: missing from the stored result", "{path}: 再計算の結果にだけあります")
}

/// Numbers get four digits, or as many more as it takes to tell them apart.
fn changed(path: &str, stored: &Value, now: &Value) -> Text {
    let rounded =
        stored.as_f64().zip(now.as_f64()).filter(|_| stored.is_f64() || now.is_f64()).and_then(|(stored, now)| {
            (4..=17)
                .map(|digits| [stored, now].map(|value| significant(value, digits)))
                .find(|[stored, now]| stored != now)
        });
    let alone = |value: &Value| {
        value.as_f64().filter(|_| value.is_f64()).map_or_else(|| value.to_string(), |number| significant(number, 4))
    };
    let [stored, now] = rounded.unwrap_or_else(|| [stored, now].map(alone));
    text!("{path}: stored {stored}, now {now}", "{path}: 保存値 {stored}、再計算 {now}")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Labels each entry by its name, or else by its position. The count tells entries of one name apart.
fn labelled(list: &[Value]) -> IndexMap<(String, usize), &Value> {
    let mut seen = BTreeMap::new();
    let label = |(index, entry): (usize, &Value)| {
        let names: Vec<&str> = IDENTITY.iter().filter_map(|key| entry[key].as_str()).collect();
        let name = if names.is_empty() { (index + 1).to_string() } else { names.join(" / ") };
        (name.clone(), *seen.entry(name).and_modify(|count| *count += 1).or_insert(0))
    };
    list.iter().enumerate().map(label).zip(list).collect()
}
