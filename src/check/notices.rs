//! Warnings and omissions that follow from the project as a whole or from its energy checks.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::energy::case::Case;
use super::remarks::Remarks;
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};
use crate::method::building::CurveKind;
use crate::method::energy::story_limit::LimitKind;
use crate::method::pushovers::load_case::{LimitRemedy, LoadCase, PlanAxis};
use crate::project::Project;

pub fn disclaimer() -> Text {
    text!(
        "tsuriai is not a minister-approved program. Its formulas from Notification 631 of 2005 are taken from secondary sources and have not been compared with the official text.",
        "tsuriai は大臣認定プログラムではない。平成17年国土交通省告示第631号の式は二次資料によるもので、告示の原文とは照合していない。",
    )
}

pub fn of_project(project: &Project, remarks: &mut Remarks) {
    for constant in project.coefficients.list().into_iter().filter(|constant| constant.overridden) {
        let (key, value, default) = (constant.key, constant.value, constant.default);
        let (en, ja) = (constant.symbol.en, constant.symbol.ja);
        let message = text!(
            "The constant “{en}” is overridden: {value} in place of {default}.",
            "係数「{ja}」を既定値 {default} から {value} に変更している。"
        )
        .with_hint(text!("See `{key}`.", "キーは {key} です。"));
        remarks.warnings.push(Notice::new(NoticeKind::Overridden, &[key], message));
    }
    for (name, _) in
        project.beam_sets().filter(|(_, ends)| ends.iter().any(|end| end.detail.curve == CurveKind::Experimental))
    {
        remarks.warnings.push(Notice::new(
            NoticeKind::ExperimentalCurve,
            &[name],
            text!(
                "{name}: the experimental fatigue curve is used, which has no design margin.",
                "{name}：疲労曲線に実験式を用いている。設計式の安全余裕は含まれない。",
            ),
        ));
    }
    let after_fracture: Vec<&str> = project
        .stories
        .iter()
        .filter(|story| story.post_fracture_energy_knm.is_some_and(|energy| energy > 0.0))
        .map(|story| story.name.as_str())
        .collect();
    if !after_fracture.is_empty() {
        let names = some_of(&after_fracture);
        remarks.warnings.push(Notice::new(
            NoticeKind::PostFractureEnergy,
            &[],
            text!(
                "{names}: energy after the first fracture is counted, so a pass does not rule out a fracture.",
                "{names}：梁端破断後の吸収エネルギーを算入している。OK であっても梁端が破断する可能性がある。",
            ),
        ));
    }
    remarks.warnings.extend(super::connections::own_connections::in_beams(project));
    unchecked_directions(project, remarks);
    remarks.not_checked.extend(super::energy::assumptions::all(project));
}

fn unchecked_directions(project: &Project, remarks: &mut Remarks) {
    if project.load_cases.is_empty() {
        let message = text!(
            "The energy check: the project has no pushover.",
            "エネルギー法による検定は、増分解析結果がないため行っていない。"
        );
        return remarks.not_checked.push(Notice::new(NoticeKind::Energy, &[], message));
    }
    let unnamed = project.load_cases.iter().any(|load_case| load_case.axis.is_none());
    for (axis, name) in [(PlanAxis::X, "X"), (PlanAxis::Y, "Y")] {
        if project.load_cases.iter().all(|load_case| load_case.axis != Some(axis)) {
            let message = match unnamed {
                true => text!(
                    "The {name} direction: no pushover is named or marked as such.",
                    "{name} 方向は、その方向とされた増分解析結果がないため検定していない。"
                )
                .with_hint(text!(
                    "Mark one with `direction: {name}`.",
                    "該当する増分解析に direction: {name} を指定してください。"
                )),
                false => text!(
                    "The {name} direction: it has no pushover.",
                    "{name} 方向は、増分解析結果がないため検定していない。"
                ),
            };
            remarks.not_checked.push(Notice::new(NoticeKind::Direction, &[name], message));
        }
    }
    for load_case in project.load_cases.iter().filter(|load_case| load_case.ends.is_empty()) {
        let name = &load_case.name;
        // A frame without beam ends has only pinned girders, which nothing can break.
        if load_case.frame.is_some() {
            continue;
        }
        let message = text!(
            "{name}: fracture of beam ends. None is given.",
            "{name}：梁端の破断は、梁端の入力がないため検定していない。"
        )
        .with_hint(text!("No `beams` are given.", "beams を指定してください。"));
        remarks.not_checked.push(Notice::new(NoticeKind::BeamEnds, &[name], message));
    }
}

pub fn below_code(load_case: &LoadCase, code_vs_m_s: f64) -> Notice {
    let name = &load_case.name;
    Notice::new(
        NoticeKind::CodeEarthquake,
        &[name],
        text!(
            "{name}: the code's very rare earthquake. No earthquake of the project reaches its Vs of {code_vs_m_s:.3} m/s.",
            "{name}：告示の極稀地震（Vs = {code_vs_m_s:.3} m/s）以上の地震動に対しては検定していない。",
        ).with_hint(text!("`standard: {{}}` adds it.", "earthquakes に standard: {{}} を加えると検定します。")),
    )
}

pub fn of_case(case: &Case, remarks: &mut Remarks) {
    let (pushover, earthquake) = (&case.load_case.name, &case.earthquake.name);
    let mut warn = |kind: NoticeKind, applies: &dyn Fn(usize) -> bool, message: &dyn Fn(String) -> Text| {
        let stories = case.project.stories.iter().enumerate();
        let names: Vec<&str> =
            stories.filter(|(index, _)| applies(*index)).map(|(_, story)| story.name.as_str()).collect();
        if !names.is_empty() {
            remarks.warnings.push(Notice::new(kind, &[pushover, earthquake], message(some_of(&names))));
        }
    };
    let limit = |index: usize| &case.capacity.stories[index].limit;
    warn(NoticeKind::FallingBranch, &|index| limit(index).kind == LimitKind::FallingBranch, &|names| {
        text!(
            "{pushover}, {earthquake}: the limit of {names} is set by a falling branch, before a beam end reaches its own.",
            "{pushover}・{earthquake}：{names} は、梁端が破断限界に達する前の耐力低下により変形限界が決まっている。",
        )
    });
    let stated = |index: usize| {
        matches!(limit(index).kind, LimitKind::Given | LimitKind::Estimate)
            || case.load_case.statements[index].frame_strength_kn.is_some()
    };
    warn(NoticeKind::StatedStory, &stated, &|names| {
        text!(
            "{pushover}, {earthquake}: the limit or strength of {names} rests on the designer's statement, not on the pushover.",
            "{pushover}・{earthquake}：{names} の変形限界または耐力は、増分解析結果ではなく設計者の指定による。",
        ).with_hint(text!("See `short_stories`.", "short_stories の指定によります。"))
    });
    let is_overruled = |index: usize| {
        matches!(case.load_case.statements[index].limit, Some(LimitRemedy::Given { .. }))
            && limit(index).kind != LimitKind::Given
    };
    warn(NoticeKind::UnusedLimit, &is_overruled, &|names| {
        text!(
            "{pushover}, {earthquake}: the given limit drift of {names} is not used, because the pushover itself reaches the limit.",
            "{pushover}・{earthquake}：{names} は増分解析で変形限界に達しているため、指定された変形限界は使用していない。",
        ).with_hint(text!("Remove `limit_drift_mm`.", "limit_drift_mm は削除できます。"))
    });
    warn(NoticeKind::ElasticLimit, &|index| limit(index).end.is_some_and(|end| end.ductility < 1.0), &|names| {
        text!(
            "{pushover}, {earthquake}: the limit ductility of {names} is below 1, outside the tests behind the fatigue curve.",
            "{pushover}・{earthquake}：{names} の破断限界塑性率が 1 未満で、疲労曲線の実験範囲の外である。",
        )
    });
}

/// Gives each notice the designer's most specific comment, and warns of a comment that fits none.
pub fn add_comments(comments: &IndexMap<String, String>, remarks: &mut Remarks) {
    let mut seen = BTreeSet::new();
    remarks.warnings.retain(|notice| seen.insert((notice.id.clone(), notice.message.en.clone())));
    let covers =
        |key: &str, id: &str| id.strip_prefix(key).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
    let mut unused: Vec<&String> = comments.keys().collect();
    for notice in remarks.warnings.iter_mut().chain(&mut remarks.not_checked) {
        notice.comment = comments
            .iter()
            .filter(|(key, _)| covers(key, &notice.id))
            .max_by_key(|(key, _)| key.len())
            .map(|(_, comment)| comment.clone());
        unused.retain(|key| !covers(key, &notice.id));
    }
    for key in unused {
        let message =
            text!("One of the designer's comments belongs to no warning.", "該当する警告のない所見がある。").with_hint(
                text!("The comment on `{key}` belongs to no warning.", "report.comments の {key} を確認してください。"),
            );
        remarks.warnings.push(Notice {
            comment: comments.get(key).cloned(),
            ..Notice::new(NoticeKind::UnusedComment, &[key], message)
        });
    }
}
