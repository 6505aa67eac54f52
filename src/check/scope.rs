//! The method's range of use, as a checklist.

use std::collections::BTreeSet;

use serde::Serialize;

use super::remarks::Remarks;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::frame::model::Model;
use crate::method::building::{BeamEnd, EndDetail};
use crate::method::fatigue::{STUDIED_SPANS_M, TESTED_STRENGTHS_MPA};
use crate::project::Project;
use crate::steel::rank::Rank;
use crate::steel::shape::{Section, Shape};

/// Above this the notification's route is closed (N).
const TALLEST_M: f64 = 60.0;

#[derive(Debug, Serialize)]
pub struct Condition {
    pub name: &'static str,
    pub condition: Text,
    /// This building's value or range, with its unit.
    pub found: Option<String>,
    /// `None` where the input cannot tell, and the designer must.
    pub within: Option<bool>,
}

pub fn range_of_use(project: &Project, remarks: &mut Remarks) -> Vec<Condition> {
    range_with_ends(project, &project.beam_sets().flat_map(|(_, ends)| ends).collect::<Vec<_>>(), remarks)
}

/// With `ends` in place of the project's own.
pub fn range_with_ends(project: &Project, ends: &[&BeamEnd], remarks: &mut Remarks) -> Vec<Condition> {
    let for_designer = |name, condition| Condition { name, condition, found: None, within: None };
    let mut conditions = vec![
        for_designer(
            "structure",
            text!(
                "Steel moment frames, with or without hysteretic dampers",
                "鉄骨造ラーメン架構（履歴型ダンパーの併用を含む）"
            ),
        ),
        for_designer(
            "beams",
            text!("H-section beams whose ends are welded to the columns", "梁は H 形断面で、梁端は柱に溶接接合"),
        ),
        for_designer(
            "rank",
            text!(
                "Beams of width-to-thickness ranks FA to FC, which the fatigue tests covered",
                "梁の幅厚比は疲労実験の範囲（FA〜FC ランク）"
            ),
        ),
    ];
    if let Some(frame) = project.frame.as_ref() {
        conditions.iter_mut().for_each(|condition| settle_by_frame(condition, &frame.model));
        if conditions.iter().any(|condition| condition.name == "beams" && condition.within == Some(false)) {
            let message = text!(
                "Outside the range of use. Some girders with beam ends are no H sections, and the fatigue curves are for H sections alone.",
                "適用範囲外である。H 形断面でない大梁に梁端があるが、疲労曲線は H 形断面の実験に基づく。",
            );
            remarks.warnings.push(Notice::doubt(NoticeKind::RangeOfUse, &["beams"], message));
        }
    }
    let height = (!project.load_cases.is_empty()).then(|| project.stories.iter().map(|story| story.height_m).sum());
    let of_ends = |value: fn(&EndDetail) -> f64| ends.iter().map(|end| value(&end.detail)).collect::<Vec<f64>>();
    let ((shortest, longest), (weakest, strongest)) = (STUDIED_SPANS_M, TESTED_STRENGTHS_MPA);
    let measured = [
        (
            "height",
            "m",
            Vec::from_iter(height),
            (0.0, TALLEST_M),
            text!(
                "Height up to {TALLEST_M} m, for the notification's route",
                "高さ {TALLEST_M} m 以下（エネルギー法告示による場合）"
            ),
        ),
        (
            "span",
            "m",
            of_ends(|end| end.span_m),
            STUDIED_SPANS_M,
            text!("Spans from {shortest} to {longest} m", "梁スパン {shortest}〜{longest} m"),
        ),
        (
            "strength",
            "N/mm²",
            of_ends(|end| end.yield_strength_mpa),
            TESTED_STRENGTHS_MPA,
            text!(
                "Beam yield strengths from {weakest} to {strongest} N/mm²",
                "梁の材料強度 {weakest}〜{strongest} N/mm²",
            ),
        ),
    ];
    for (name, unit, values, (least, most), condition) in measured.into_iter().filter(|row| !row.2.is_empty()) {
        let mut ends =
            [f64::min, f64::max].map(|pick| rounding::short(values.iter().copied().fold(f64::NAN, pick), 6)).to_vec();
        ends.dedup();
        let found = format!("{} {unit}", ends.join(" – "));
        // Fifteen stories of 4 m are 60 m, whatever their sum in binary.
        let within = values.iter().all(|value| (least - 1e-9..=most + 1e-9).contains(value));
        if !within {
            let Text { en, ja } = &condition;
            let message = text!(
                "Outside the range of use. {en}; this building has {found}.",
                "適用範囲外である。条件：{ja}、本建築物：{found}。"
            );
            // The fatigue curve is extrapolated for a long span or an untested steel; a short span is on the safe side.
            let needs_answer = name == "strength" || (name == "span" && values.iter().any(|span| *span > most + 1e-9));
            remarks.warnings.push(Notice { needs_answer, ..Notice::new(NoticeKind::RangeOfUse, &[name], message) });
        }
        conditions.push(Condition { name, condition, found: Some(found), within: Some(within) });
    }
    conditions
}

/// Fills in what a frame's members tell. That a girder is welded stays for the designer to confirm.
fn settle_by_frame(condition: &mut Condition, model: &Model) {
    let girders = model.beam_ends.iter().filter_map(|end| model.layout.members[end.member].flexural());
    let mut sections = girders.flat_map(|girder| &girder.parts).map(|part| &part.section);
    match condition.name {
        "structure" if (0..model.story_count()).any(|story| model.is_braced(story)) => condition.within = Some(false),
        "beams" if sections.any(|section| !matches!(section.shape, Shape::H { .. })) => condition.within = Some(false),
        "rank" => {
            let ranks: BTreeSet<Rank> = sections.map(Section::girder_rank).collect();
            let names: Vec<&str> = ranks.iter().map(|rank| rank.name()).collect();
            condition.found = (!names.is_empty()).then(|| names.join(", "));
            condition.within = Some(!ranks.contains(&Rank::Fd));
        }
        _ => {}
    }
}
