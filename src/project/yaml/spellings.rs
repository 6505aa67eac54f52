//! Japanese words for the values of some keys, such as 第2種 for `ground_type: 2`.
//!
//! They are further alternatives in the schema, so that an editor accepts them too.

use serde_json::{Value as Schema, json};

use super::tree::{Content, Node};
use crate::base::spelling;
use crate::method::earthquakes::code_spectrum::GroundType;

/// The schema's keyword for the value that an alternative's words stand for.
const MEANS: &str = "x-means";

fn alternatives(key: &str) -> Vec<Schema> {
    let alternative = |words: Schema, value: Schema| json!({"type": "string", "enum": words, MEANS: value});
    match key {
        "ground_type" => {
            GroundType::ALL.map(|ground| alternative(json!(ground.spellings()), json!(ground as u8))).into()
        }
        "mechanism" => vec![
            alternative(json!(["全体崩壊形", "全体崩壊型", "全体崩壊"]), json!("overall")),
            alternative(json!(["部分崩壊形", "部分崩壊型", "部分崩壊"]), json!("partial")),
        ],
        _ => Vec::new(),
    }
}

/// Lets each such key in `schema` take its words, wherever it stands.
pub fn add_to(schema: &mut Schema) {
    match schema {
        Schema::Array(items) => items.iter_mut().for_each(add_to),
        Schema::Object(fields) => fields.values_mut().for_each(add_to),
        _ => return,
    }
    for (key, own) in schema.get_mut("properties").and_then(Schema::as_object_mut).into_iter().flatten() {
        let mut forms = alternatives(key);
        if let (false, Some(fields)) = (forms.is_empty(), own.as_object_mut()) {
            let description = fields.shift_remove("description").unwrap_or(json!(""));
            forms.insert(0, own.take());
            *own = json!({"description": description, "anyOf": forms});
        }
    }
}

pub fn is_alternative(form: &Schema) -> bool {
    form.get(MEANS).is_some()
}

/// The value that `node` stands for, if it is a word of one of `forms`.
pub fn meant(node: &Node, forms: &[&Schema]) -> Option<serde_yaml::Value> {
    let Content::Scalar(_, text) = &node.content else { return None };
    let is_spelt = |form: &&&Schema| super::forms::words(form).contains(&spelling::plain(text).as_str());
    serde_yaml::to_value(&forms.iter().find(is_spelt)?[MEANS]).ok()
}
