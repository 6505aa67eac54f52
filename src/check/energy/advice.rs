//! What would change an energy check that does not pass. Every figure here comes from running it again.

use std::collections::BTreeSet;

use super::{Case, StoryCheck, capacity};
use crate::base::error::some_of;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::method::building::Connection;
use crate::method::energy::balance::MissingEvidence;
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::fatigue_constant;
use crate::method::verdict::Verdict;

pub fn for_energy(case: &Case, stories: &[StoryCheck]) -> Vec<Text> {
    let named = |applies: &dyn Fn(&StoryCheck) -> bool| {
        let names: Vec<&str> =
            stories.iter().filter(|story| applies(story)).map(|story| story.story.as_str()).collect();
        (!names.is_empty()).then(|| some_of(&names))
    };
    let fails = |story: &StoryCheck| story.ratio > 1.0 && !story.gaps.contains(&MissingEvidence::LimitNotReached);
    let mut advice = Vec::new();
    if let Some(names) =
        named(&|story| fails(story) && !story.buckling_governs && story.limit != LimitKind::FallingBranch)
    {
        advice.push(better_connection(case, &names));
    }
    advice.extend(named(&|story| fails(story) && !story.buckling_governs && story.limit == LimitKind::FallingBranch).map(|names| text!(
        "{names}: the limit is set by the loss of strength, so a better connection does not help. Remove the cause of the falling branch, or strengthen the story.",
        "{names}：耐力低下により変形限界が決まるため、梁端部仕様の変更は効果がありません。耐力低下の原因を除くか、層の耐力を上げてください。",
    )));
    advice.extend(named(&|story| fails(story) && story.buckling_governs).map(|names| {
        text!(
            "{names}: `cumulative_ductility_limit` governs. Use stockier sections, or strengthen the story.",
            "{names}：保有累積塑性変形倍率で決まります。幅厚比の小さい断面とするか、層の耐力を上げてください。",
        )
    }));
    for story in stories {
        if let Some(damper) = story.damper.as_ref().filter(|damper| damper.verdict == Verdict::Ng) {
            let (name, needed) = (&story.story, (damper.required_knm + damper.rare_knm).ceil());
            advice.push(text!(
                "{name}: the dampers need a capacity of {needed} kN·m.",
                "{name}：ダンパー部分に {needed} kN·m の保有エネルギー量が必要です。"
            ));
        }
    }
    let gaps: BTreeSet<MissingEvidence> = stories.iter().flat_map(|story| story.gaps.iter().copied()).collect();
    advice.extend(gaps.into_iter().filter_map(|gap| Some(remedy(gap, &named(&|story| story.gaps.contains(&gap))?))));
    advice
}

/// The least demanding connection that, at every end which has a poorer one, brings the frames within their limit.
fn better_connection(case: &Case, names: &str) -> Text {
    for connection in Connection::STANDARD {
        let mut load_case = case.load_case.clone();
        for detail in load_case.ends.iter_mut().map(|end| &mut end.detail) {
            if fatigue_constant(&detail.connection, detail.curve) < fatigue_constant(&connection, detail.curve) {
                detail.connection = connection.clone();
            }
        }
        let balance =
            capacity(case.project, &load_case, case.intensity.n2).map(|capacity| capacity.balance(case.vs_m_s()));
        if let Some(balance) = balance.ok().filter(|balance| balance.max_ratio <= 1.0) {
            let (key, ja, ratio) = (connection.name(), connection.japanese_name(), rounding::ratio(balance.max_ratio));
            return text!(
                "{names}: a beam end would fracture. With at least `connection: {key}` at every end, the largest ratio is {ratio}.",
                "{names}：梁端が破断限界に達します。すべての梁端を{ja}（{key}）以上とすると、最大検定比は {ratio} になります。",
            );
        }
    }
    text!(
        "{names}: a beam end would fracture, and no standard connection brings the ratio to 1 on this pushover. Strengthen the story, or add dampers.",
        "{names}：梁端が破断限界に達します。この増分解析結果では、どの梁端部仕様でも検定比は 1 以下になりません。層の耐力を上げるか、ダンパーを追加してください。",
    )
}

fn remedy(gap: MissingEvidence, names: &str) -> Text {
    match gap {
        MissingEvidence::StrengthUnknown => text!(
            "{names}: not yielded in the pushover, so the strength is unknown. Push further, or give `frame_strength_kN` under `short_stories`.",
            "{names}：増分解析で降伏しておらず、耐力が不明です。解析を先まで行うか、short_stories に frame_strength_kN を指定してください。",
        ),
        MissingEvidence::NotOverall => text!(
            "{names}: not yielded, so this pushover shows no overall mechanism. Push further, or set `mechanism: partial`.",
            "{names}：降伏しておらず、全体崩壊形とは確認できません。解析を先まで行うか、mechanism: partial としてください。",
        ),
        MissingEvidence::LimitNotReached => text!(
            "{names}: the pushover stops short of the limit. Push further, or give `limit_drift_mm` or `limit: estimate` under `short_stories`.",
            "{names}：増分解析が変形限界に達していません。解析を先まで行うか、short_stories に limit_drift_mm または limit: estimate を指定してください。",
        ),
        MissingEvidence::LimitUnknown => text!(
            "{names}: nothing tells where the beam ends break. Give `beam_ends`; or, under `short_stories`, `limit_drift_mm`, or `limit: estimate` with `yield_drift_mm`.",
            "{names}：梁端が破断限界に達する点が不明です。beam_ends を指定するか、short_stories に limit_drift_mm、または limit: estimate と yield_drift_mm を指定してください。",
        ),
        MissingEvidence::YieldsOutsideBeams => text!(
            "{names}: the story does not yield in its beams, and the fatigue curve says nothing of columns, panels or braces. Give `cumulative_ductility_limit` under `stories`.",
            "{names}：層の降伏が梁端によるものではなく、疲労曲線では柱・パネル・筋かいを評価できません。stories に cumulative_ductility_limit を指定してください。",
        ),
        MissingEvidence::DamperCapacityUnknown => text!(
            "{names}: the dampers' capacity is unknown. Give `damper_capacity_kNm`.",
            "{names}：ダンパー部分の保有エネルギー量が不明です。damper_capacity_kNm を指定してください。",
        ),
        MissingEvidence::RareNotReached => text!(
            "{names}: the pushover ends before it holds the rare earthquake, so the dampers' demand is unknown. Push further.",
            "{names}：増分解析が稀地震時の変形に達しておらず、ダンパー部分の必要エネルギー量が定まりません。解析を先まで行ってください。",
        ),
    }
}
