//! What the energy check takes for granted or leaves to the designer, as lines of `not_checked`.

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::method::pushovers::load_case::{LoadCase, LoadingSign, PlanAxis};
use crate::project::Project;

pub fn all(project: &Project) -> Vec<Notice> {
    if project.load_cases.is_empty() {
        return Vec::new();
    }
    let named = |applies: fn(&LoadCase) -> bool| {
        let names: Vec<&String> = project.load_cases.iter().filter(|own| applies(own)).map(|own| &own.name).collect();
        (!names.is_empty()).then(|| some_of(&names))
    };
    let eccentricity = named(|load_case| load_case.defaults.eccentricity).map(|names| {
        let message = text!(
            "{names}: torsion. Where no `eccentricity` is given, it is taken as 0.",
            "{names}：ねじれの影響（偏心率の入力がない層は 0 と仮定）。",
        );
        Notice::new(NoticeKind::AssumedEccentricity, &[], message)
    });
    let unbraced = named(|load_case| load_case.defaults.unbraced && !load_case.has_long_band()).map(|names| {
        let message = text!(
            "{names}: the wider band of periods of a braced frame. `braced` is not given, and is taken as false.",
            "{names}：筋かい付き架構の周期の伸び（筋かいの有無の入力がなく、筋かいなしと仮定）。",
        );
        Notice::new(NoticeKind::AssumedUnbraced, &[], message)
    });
    let dampers = named(|load_case| load_case.pushover.has_dampers()).map(|names| {
        let message = text!(
            "{names}: that the dampers carry no vertical load. tsuriai never checks this.",
            "{names}：ダンパー部分が鉛直荷重を負担しないこと（本プログラムの対象外）。",
        );
        Notice::new(NoticeKind::DamperVerticalLoad, &[], message)
    });
    let residual = text!(
        "The residual drift after the rare earthquake. tsuriai never checks this.",
        "稀地震後の残留層間変位（本プログラムの対象外）。",
    );
    let signs = [PlanAxis::X, PlanAxis::Y].map(|axis| other_sign(project, axis));
    let rest = [
        eccentricity,
        unbraced,
        local_buckling(project),
        Some(Notice::new(NoticeKind::ResidualDrift, &[], residual)),
        dampers,
    ];
    signs.into_iter().chain(rest).flatten().collect()
}

fn other_sign(project: &Project, axis: PlanAxis) -> Option<Notice> {
    let along = project.load_cases.iter().filter(|load_case| load_case.axis == Some(axis));
    let signs: Vec<Option<LoadingSign>> = along.map(|load_case| LoadingSign::of_name(&load_case.name)).collect();
    let axis = axis.name();
    let missing = match [LoadingSign::Positive, LoadingSign::Negative].map(|sign| signs.contains(&Some(sign))) {
        [true, true] => return None,
        _ if signs.is_empty() => return None,
        [true, false] => format!("{axis}-"),
        [false, true] => format!("{axis}+"),
        [false, false] => {
            let message = text!(
                "The other sign of loading in {axis}: no pair of pushovers is named {axis}+ and {axis}-.",
                "{axis} 方向の逆向きの加力（名称が {axis}+ と {axis}- の対になる増分解析結果がありません）。",
            );
            return Some(Notice::new(NoticeKind::LoadingSign, &[axis], message));
        }
    };
    let message = text!(
        "Loading in {missing}: it has no pushover, and a frame that is not symmetric may be weaker that way.",
        "{missing} 方向の加力（増分解析結果の入力がありません。非対称な架構では結果が異なります）。",
    );
    Some(Notice::new(NoticeKind::LoadingSign, &[axis], message))
}

fn local_buckling(project: &Project) -> Option<Notice> {
    let without_limit = project.stories.iter().filter(|story| story.cumulative_ductility_limit.is_none());
    let stories: Vec<&String> = without_limit.map(|story| &story.name).collect();
    let (en, ja) = match stories.len() {
        0 => return None,
        count if count == project.stories.len() => ("Every story".into(), "全層".into()),
        _ => (some_of(&stories), some_of(&stories)),
    };
    let message = text!(
        "{en}: local buckling of beams. Without `cumulative_ductility_limit`, a pass is the lecture's check by fatigue, not the notification's own.",
        "{ja}：梁の局部座屈（保有累積塑性変形倍率の入力がないため、判定は疲労曲線に基づく建築研究所の方法によるもので、告示の検定そのものではありません）。",
    );
    Some(Notice::new(NoticeKind::LocalBuckling, &[], message))
}
