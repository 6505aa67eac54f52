//! A frame that the project types on a grid.

use super::keys::{BraceShapeWord, EndsKeys, FrameKeys, GridKeys};
use crate::base::notice::Notice;
use crate::base::text::text;
use crate::frame::grid::{BraceRow, BraceShape, ColumnRow, GirderRow, Grid, GridStory};
use crate::frame::layout::{Damper, Layout};
use crate::frame::row_tally::OverriddenRow;
use crate::method::building::Story;
use crate::project::loader::{Key, Loader, Positive, plausible};
use crate::project::unused::unused;

/// `key` is the frame's.
pub fn layout(loader: &mut Loader, key: &Key, keys: &FrameKeys, spans: &GridKeys, stories: &[Story]) -> Option<Layout> {
    let mut spans_m = |name: &str, spans: &[Positive]| {
        for (index, span) in spans.iter().enumerate() {
            let key = key.child("grid").child(name).item(index);
            loader.judge(&key, &plausible::SPAN, span.get(), key.to_string(), |problem| problem);
        }
        spans.iter().map(|span| span.get()).collect()
    };
    let listed = |names: &Option<Vec<String>>| names.clone().unwrap_or_default();
    let columns = keys.columns.iter().map(|row| ColumnRow {
        stories: listed(&row.stories),
        lines: listed(&row.lines),
        at: listed(&row.at),
        section: row.section.clone(),
        steel: row.steel.clone(),
        strong_direction: row.strong_direction,
    });
    let girders = keys.girders.iter().map(|row| GirderRow {
        stories: listed(&row.stories),
        direction: row.direction,
        lines: listed(&row.lines),
        section: row.section.clone(),
        steel: row.steel.clone(),
        ends: row.ends.as_ref().map(EndsKeys::conditions).unwrap_or_default(),
    });
    let braces = keys.braces.iter().map(|row| BraceRow {
        name: row.name.clone(),
        stories: listed(&row.stories),
        bays: row.bays.clone(),
        shape: match row.shape {
            BraceShapeWord::Diagonal => BraceShape::Diagonal,
            BraceShapeWord::Chevron => BraceShape::Chevron,
        },
        section: row.section.clone(),
        steel: row.steel.clone(),
    });
    let dampers = keys.dampers.iter().map(|(name, damper)| Damper {
        name: name.clone(),
        yield_force_kn: damper.yield_force_kn.get(),
        stiffness_kn_m: damper.stiffness_kn_m.get(),
    });
    let grid = Grid {
        stories: stories.iter().map(|story| GridStory { name: story.name.clone(), height_m: story.height_m }).collect(),
        x_spans_m: spans_m("x_spans_m", &spans.x_spans_m),
        y_spans_m: spans_m("y_spans_m", &spans.y_spans_m),
        columns: columns.collect(),
        girders: girders.collect(),
        braces: braces.collect(),
        dampers: dampers.collect(),
    };
    let mut sizes_m = grid.stories.iter().map(|story| &story.height_m).chain(&grid.x_spans_m).chain(&grid.y_spans_m);
    // A faulty value is reported, and a frame built without it would only repeat that.
    if loader.has_fault_within(key) || sizes_m.any(|size| size.is_nan()) {
        return None;
    }
    let built = grid.build().map_err(|refusal| super::refuse(loader, key, &refusal)).ok()?;
    for OverriddenRow { list, row } in built.overridden {
        let reason =
            text!("a wider row below it overrides it.", "それより後の、対象の広い行が優先される。").with_hint(text!(
                "Of the rows that match, the last counts: move it down.",
                "該当する行のうち最後の行を用います。この行を後ろへ移してください。"
            ));
        loader.warn(Notice { needs_answer: true, ..unused(&key.child(list).item(row), reason) });
    }
    Some(built.layout)
}
