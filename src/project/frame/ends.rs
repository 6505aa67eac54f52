//! The details of a frame's beam ends. Spans and strengths are the frame's; connections and welds are the user's.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::members_named;
use crate::base::error::some_of;
use crate::base::text::text;
use crate::frame::model::Model;
use crate::method::building::{BeamEnd, EndDetail, Story};
use crate::project::building::beam_values::{ValueKeys, Values};
use crate::project::building::beams::BeamsKeys;
use crate::project::loader::{Key, Loader};
use crate::project::pushovers::statements::story_named;

/// In the model's order. `key` is that of `keys`. Values by girder override those by story, and those the rest.
pub fn load(
    loader: &mut Loader,
    key: &Key,
    keys: &BeamsKeys,
    model: &Model,
    stories: &[Story],
) -> Option<Vec<BeamEnd>> {
    // Beside a table, spans and strengths are meant for the table's ends.
    let values = |loader: &mut Loader, key: &Key, own: &ValueKeys| {
        if keys.table.is_none() {
            refuse_frame_values(loader, key, own);
        }
        Values::of_keys(loader, key, own)
    };
    let mut by_end = vec![values(loader, key, &keys.defaults); model.beam_ends.len()];
    let mut apply = |own: Values, is_meant: &dyn Fn(usize) -> bool| {
        for (_, values) in by_end.iter_mut().enumerate().filter(|(end, _)| is_meant(*end)) {
            *values = own.clone().or(values);
        }
    };
    for (name, own) in &keys.by_story {
        let key = key.child("by_story").child(name);
        let story = story_named(loader, &key, name, stories);
        apply(values(loader, &key, own), &|end| Some(model.beam_ends[end].story) == story);
    }
    let mut by_girder = Vec::new();
    for (name, own) in &keys.by_girder {
        let key = key.child("by_girder").child(name);
        by_girder.push((values(loader, &key, own), ends_named(loader, &key, name, model)));
    }
    // The name that means fewer ends wins, in whatever order they are written.
    by_girder.sort_by_cached_key(|(_, is_meant)| Reverse(is_meant.iter().filter(|is_meant| **is_meant).count()));
    by_girder.into_iter().for_each(|(own, is_meant)| apply(own, &|end| is_meant[end]));
    refuse_lacking(loader, key, model, &by_end);
    let end = |(end, values): (&crate::frame::model::beam_end::BeamEnd, Values)| {
        let detail = EndDetail {
            span_m: end.span_m,
            connection: values.connection?,
            weld: values.weld?,
            curve: values.curve.unwrap_or_default(),
            yield_strength_mpa: end.yield_strength_mpa,
            moment_ratio: values.moment_ratio.filter(|_| keys.table.is_none()).unwrap_or(1.0),
        };
        Some(BeamEnd {
            name: end.name.clone(),
            story: end.story,
            detail,
            yield_rotation_rad: Some(end.yield_rotation_rad),
            place: None,
        })
    };
    model.beam_ends.iter().zip(by_end).map(end).collect()
}

/// By end: whether `name` is its own, its girder's, or its girder's section's.
pub fn ends_named(loader: &mut Loader, key: &Key, name: &str, model: &Model) -> Vec<bool> {
    let by_own_name: Vec<bool> = model.beam_ends.iter().map(|end| end.name == name).collect();
    if by_own_name.contains(&true) {
        return by_own_name;
    }
    let girders = model.beam_ends.iter().map(|end| end.member).collect();
    let named = members_named(loader, key, name, &model.layout, girders);
    model.beam_ends.iter().map(|end| named.contains(&end.member)).collect()
}

fn refuse_frame_values(loader: &mut Loader, key: &Key, keys: &ValueKeys) {
    for (name, is_given) in [
        ("span_m", keys.span_m.is_some()),
        ("yield_strength_MPa", keys.yield_strength_mpa.is_some()),
        ("steel", keys.steel.is_some()),
        ("steel_factor", keys.steel_factor.is_some()),
        ("yield_rotation_rad", keys.yield_rotation_rad.is_some()),
    ] {
        if is_given {
            let cause =
                text!("`{name}` of a frame's beam ends comes from the frame", "骨組の梁端の {name} は骨組から求めます");
            let fix = text!(
                "remove it; sections, grades and `steel_factor` go under `frame`",
                "削除してください。断面・鋼種・steel_factor は frame に記入します",
            );
            loader.refuse(&key.child(name), cause, fix);
        }
    }
}

fn refuse_lacking(loader: &mut Loader, key: &Key, model: &Model, by_end: &[Values]) {
    let mut lacking: IndexMap<&str, Vec<&String>> = IndexMap::new();
    for (end, values) in model.beam_ends.iter().zip(by_end) {
        for (name, _) in [("connection", values.connection.is_none()), ("weld", values.weld.is_none())]
            .iter()
            .filter(|(_, lacks)| *lacks)
        {
            lacking.entry(name).or_default().push(&end.name);
        }
    }
    for (name, ends) in lacking {
        let (count, first) = (ends.len(), some_of(&ends[..ends.len().min(3)]));
        let cause = text!(
            "{count} of the frame's beam ends have no `{name}`, such as {first}",
            "骨組の梁端 {count} か所（{first} など）に {name} がありません",
        );
        let fix = text!(
            "give `{name}` under `{key}`; it has no default",
            "{key} に {name} を記入してください。既定値はありません"
        );
        loader.refuse(&key.child(name), cause, fix);
    }
}
