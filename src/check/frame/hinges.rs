//! The state of a pushover at a story's limit, for the elevations.

use serde::Serialize;

use super::pushover::Limits;
use crate::frame::layout::PieceEnd;
use crate::frame::model::sites::SiteKind;
use crate::frame::pushover::limit::{Cause, Reached};
use crate::method::energy::story_limit::StoryLimit;
use crate::method::pushovers::load_case::{FramePush, PlanAxis};

#[derive(Debug, Serialize)]
pub struct Hinges {
    pub earthquake: Option<String>,
    /// At whose limit.
    pub story: String,
    pub from_even_push: bool,
    /// The end that sets the limit, or else the story's nearest to its own; and its μb.
    pub governing_end: Option<String>,
    pub limit_ductility: Option<f64>,
    /// The column that sets the limit, if one does.
    pub governing_column: Option<String>,
    /// How many have yielded. Braces count with the dampers.
    pub girder_hinges: usize,
    pub column_hinges: usize,
    pub braces: usize,
    pub bases: usize,
    #[serde(skip)]
    pub axis: PlanAxis,
    #[serde(skip)]
    pub yielded: Vec<PieceEnd>,
    #[serde(skip)]
    pub ends: Vec<EndDuctility>,
    /// Of the governing column, or else of the governing end.
    #[serde(skip)]
    pub governing_place: Option<PieceEnd>,
}

#[derive(Clone, Copy, Debug)]
pub struct EndDuctility {
    pub place: PieceEnd,
    pub ductility: f64,
    pub governs: bool,
}

impl Hinges {
    /// `limit` is that of the governing story of `limits`.
    pub fn at_limit(FramePush { model, pushover, .. }: &FramePush, limits: &Limits, limit: &StoryLimit) -> Self {
        let found = limit.in_frame.map(|found| found.limit);
        let from_even_push = found.is_some_and(|found| found.is_from_even);
        let push = if from_even_push { &pushover.even } else { &pushover.push };
        let at = found.map_or(Reached { step: push.last_step(), share: 1.0 }, |found| found.reached);
        let mut yielded = model.sites();
        yielded.retain(|site| push.plastic_deformation(site, at.step) > 0.0);
        let count = |kinds: &[SiteKind]| yielded.iter().filter(|site| kinds.contains(&site.kind)).count();
        let governing = limit.end.map(|end| end.index);
        let column = found.and_then(|found| if let Cause::Column(member) = found.cause { member } else { None });
        let column = column.map(|member| &model.layout.members[member]);
        let end = |index: usize| {
            let by_step = &push.ductility[index];
            EndDuctility {
                place: model.beam_ends[index].place,
                // As the limit counts it: from zero or from gravity, whichever is more.
                ductility: at.of(|step| by_step[step].abs().max((by_step[step] - by_step[0]).abs())),
                governs: column.is_none() && governing == Some(index),
            }
        };
        Self {
            earthquake: limits.earthquake.clone(),
            story: limits.governing_story.clone(),
            from_even_push,
            governing_end: governing.map(|end| model.beam_ends[end].name.clone()),
            limit_ductility: limit.end.map(|end| end.ductility),
            governing_column: column.map(|column| column.name.clone()),
            girder_hinges: count(&[SiteKind::GirderHinge]),
            column_hinges: count(&[SiteKind::ColumnHinge]),
            braces: count(&[SiteKind::Brace, SiteKind::Damper]),
            bases: count(&[SiteKind::Base]),
            axis: pushover.heading.axis,
            yielded: yielded.iter().map(|site| site.place).collect(),
            ends: (0..model.beam_ends.len()).map(end).collect(),
            governing_place: column
                .map(|column| PieceEnd { joint: column.start, toward: column.end })
                .or(governing.map(|end| model.beam_ends[end].place)),
        }
    }
}
