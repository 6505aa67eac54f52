//! A sweep's warnings, and what it leaves unchecked.

use std::collections::BTreeSet;

use super::curves::intensities;
use super::doubts;
use super::plan::Plan;
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::check::time_history::words;
use crate::check::{Remarks, notices};
use crate::method::building::CurveKind;
use crate::project::FrameChoice;

/// `of_rows` are the warnings that single rows have raised.
pub fn of(plan: &Plan, of_rows: impl Iterator<Item = Notice>) -> Remarks {
    let mut remarks = doubts::of_project(plan.project, &plan.load_cases);
    remarks.warnings.extend(experimental_curve(plan).into_iter().chain(void_limits(plan)).chain(short_stories(plan)));
    let records = plan.recorded.iter().filter_map(|record| plan.motions.seen(*record));
    remarks.warnings.extend(records.flat_map(|seen| seen.warnings.clone()).chain(of_rows));
    if !plan.recorded.is_empty() && !plan.has_time_history() {
        remarks.not_checked.push(words::turned_off());
    }
    remarks.not_checked.extend(below_code(plan).into_iter().chain(left_out(plan)));
    remarks.not_checked.push(Notice::new(
        NoticeKind::OtherChecks,
        &[],
        text!(
            "The rare earthquake, the project's other checks, and the warnings of single cases.",
            "稀地震ほかの検定は行っておらず、個々のケースに対する警告は示していない。",
        )
        .with_hint(text!(
            "Run `tsuriai check` on the design that you choose.",
            "採用する仕様について tsuriai check を実行してください。"
        )),
    ));
    doubts::add_comments(plan.project, &mut remarks);
    // The terminal shows only the first warnings.
    remarks.warnings.sort_by_key(|warning| !warning.is_unanswered());
    remarks.warnings.splice(..0, unanswered(&remarks.warnings));
    remarks
}

fn unanswered(warnings: &[Notice]) -> Option<Notice> {
    let mut ids: Vec<&String> =
        warnings.iter().filter(|warning| warning.is_unanswered()).map(|warning| &warning.id).collect();
    ids.dedup();
    let names = some_of(&ids);
    let message = text!(
        "Some of these warnings could hide a failure, so no row that rests on them is OK.",
        "NG を見落とすおそれのある警告があるため、該当するケースは OK としていない。",
    )
    .with_hint(text!(
        "They are {names}. Correct the input, or answer each under `report.comments`.",
        "{names} について入力を修正するか、report.comments に所見を記入してください。"
    ));
    (!ids.is_empty()).then(|| Notice::new(NoticeKind::Unanswered, &[], message))
}

fn experimental_curve(plan: &Plan) -> Option<Notice> {
    let message = text!(
        "The sweep includes the experimental fatigue curve, which has no design margin.",
        "疲労曲線に実験式を用いたケースを含む。設計式の安全余裕は含まれない。"
    );
    plan.sweep
        .curves
        .contains(&CurveKind::Experimental)
        .then(|| Notice::new(NoticeKind::ExperimentalCurve, &["sweep"], message))
}

fn void_limits(plan: &Plan) -> Option<Notice> {
    let void: BTreeSet<(usize, usize)> = plan.designs.iter().flat_map(|design| design.void_limits.clone()).collect();
    let names = story_names(plan, |pushover, story| void.contains(&(pushover, story)))?;
    Some(Notice::new(
        NoticeKind::LimitDriftUnused,
        &[],
        text!(
            "{names}: the given limit drift holds for the project's own beam ends, and is not used in rows with others.",
            "{names}：指定された変形限界は設計の梁端部仕様に対する値のため、仕様の異なるケースには用いていない。",
        ).with_hint(text!("In place of `limit_drift_mm`, `limit: estimate` serves them all.", "limit_drift_mm に代えて limit: estimate とすると、すべての仕様に使えます。")),
    ))
}

fn short_stories(plan: &Plan) -> Option<Notice> {
    let names = story_names(plan, |pushover, story| {
        let statement = &plan.project.load_cases[pushover].statements[story];
        statement.limit.is_some() || statement.frame_strength_kn.is_some()
    })?;
    Some(Notice::new(
        NoticeKind::StatedStory,
        &[],
        text!(
            "{names}: where the pushover stops short, the limit or strength rests on the designer's statement.",
            "{names}：増分解析結果が不足するケースでは、変形限界または耐力は設計者の指定による。",
        )
        .with_hint(text!("See `short_stories`.", "short_stories の指定によります。")),
    ))
}

fn story_names(plan: &Plan, applies: impl Fn(usize, usize) -> bool) -> Option<String> {
    let mut names = Vec::new();
    for (pushover, load_case) in plan.project.load_cases.iter().enumerate() {
        let stories = plan.project.stories.iter().enumerate().filter(|(story, _)| applies(pushover, *story));
        names.extend(stories.map(|(_, story)| format!("{} {}", load_case.name, story.name)));
    }
    (!names.is_empty()).then(|| some_of(&names))
}

fn below_code(plan: &Plan) -> Vec<Notice> {
    let largest_scale = plan.sweep.scales.iter().copied().fold(0.0, f64::max);
    let mut reached = vec![false; plan.seismic_bases.len()];
    for (index, earthquake) in plan.sweep.earthquakes.iter().enumerate() {
        for (pushover, own) in intensities(plan, index).into_iter().flatten().enumerate() {
            reached[pushover] |=
                own.vs_m_s * (earthquake.scale * largest_scale) >= plan.seismic_bases[pushover].code_vs_m_s;
        }
    }
    let mut named = BTreeSet::new();
    let pushovers = plan.load_cases.iter().zip(&plan.seismic_bases).zip(reached);
    let below = pushovers.filter(|((load_case, _), reached)| !reached && named.insert(&load_case.name));
    below.map(|((load_case, seismic_basis), _)| notices::below_code(load_case, seismic_basis.code_vs_m_s)).collect()
}

/// Lists the project's own earthquakes, scale, n2 and frame where the sweep omits them, since its design may fail under those.
fn left_out(plan: &Plan) -> Vec<Notice> {
    let (sweep, mut notices) = (plan.sweep, Vec::new());
    if !sweep.left_out.is_empty() {
        let names = some_of(&sweep.left_out);
        let message = text!(
            "These earthquakes of the project, which the sweep leaves out: {names}.",
            "次の地震動は検討していない：{names}。"
        )
        .with_hint(text!("Add them to `sweep.earthquakes`.", "検討するには sweep.earthquakes に加えてください。"));
        notices.push(Notice::new(NoticeKind::LeftOut, &["earthquakes"], message));
    }
    if sweep.scales.iter().all(|scale| *scale < 1.0) {
        let message = text!(
            "The earthquakes at their own size: every swept scale is under 1.",
            "指定どおりの大きさの地震動（倍率がすべて 1 未満である）。"
        );
        notices.push(Notice::new(NoticeKind::LeftOut, &["scale"], message));
    }
    let own = plan.project.frame.as_ref().map(FrameChoice::of);
    if let Some(own) = own.filter(|own| plan.frames.iter().all(|frame| FrameChoice::of(frame) != *own)) {
        let message = text!(
            "The frame under its own assumptions, which are not among those swept: {words}.",
            "設計に用いる骨組の仮定（{words}）は検討していない。",
            words = own.words(),
        );
        notices.push(Notice::new(NoticeKind::LeftOut, &["frame"], message));
    }
    let longest = sweep.n2.iter().copied().reduce(f64::max).unwrap_or(f64::INFINITY);
    let longer = plan
        .stated
        .iter()
        .filter(|(_, motion)| plan.seismic_bases.iter().any(|own| own.intensity(motion).n2 > longest));
    let longer: Vec<&String> = longer.map(|(index, _)| &sweep.earthquakes[*index].name).collect();
    if !longer.is_empty() {
        let names = some_of(&longer);
        let message = text!(
            "{names} at its own n2, which is above every swept one.",
            "{names} に指定された n2（n2 の検討範囲を超えている）。"
        );
        notices.push(Notice::new(NoticeKind::LeftOut, &["n2"], message));
    }
    notices
}
