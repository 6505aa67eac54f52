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
            "{names}: torsion. Where no eccentricity ratio is given, it is taken as 0.",
            "{names}：偏心率の入力がない層は偏心率を 0 と仮定し、ねじれの影響は考慮していない。",
        )
        .with_hint(text!("Give `eccentricity`.", "eccentricity を指定してください。"));
        Notice::new(NoticeKind::AssumedEccentricity, &[], message)
    });
    let unbraced = named(|load_case| load_case.defaults.unbraced && !load_case.has_long_band()).map(|names| {
        let message = text!(
            "{names}: the wider band of periods of a braced frame. The frame is taken to have no braces.",
            "{names}：筋かいはないものと仮定し、筋かい付き架構の周期の伸びは考慮していない。",
        )
        .with_hint(text!("`braced` is not given, and is taken as false.", "braced を指定してください。"));
        Notice::new(NoticeKind::AssumedUnbraced, &[], message)
    });
    let dampers = named(|load_case| load_case.pushover.has_dampers()).map(|names| {
        let message = text!(
            "{names}: that the dampers carry no vertical load. tsuriai never checks this.",
            "{names}：ダンパー部分が鉛直荷重を負担しないことは確認していない。",
        );
        Notice::new(NoticeKind::DamperVerticalLoad, &[], message)
    });
    let residual = text!(
        "The residual drift after the rare earthquake. tsuriai never checks this.",
        "稀地震後の残留層間変位は検定していない。",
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
                "{axis} 方向の逆向きの加力は、{axis}+ と {axis}- の対になる増分解析結果がないため検定していない。",
            );
            return Some(Notice::new(NoticeKind::LoadingSign, &[axis], message));
        }
    };
    let message = text!(
        "Loading in {missing}: it has no pushover, and a frame that is not symmetric may be weaker that way.",
        "{missing} 方向の加力は、増分解析結果がないため検定していない。非対称な架構では結果が異なる。",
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
        "{en}: local buckling of beams. Without a limit of cumulative ductility, a pass is the lecture's check by fatigue, not the notification's own.",
        "{ja}：梁の局部座屈は検定していない。判定は疲労曲線に基づく建築研究所の方法によるもので、告示の検定そのものではない。",
    ).with_hint(text!("Give `cumulative_ductility_limit`.", "検定するには cumulative_ductility_limit を指定してください。"));
    Some(Notice::new(NoticeKind::LocalBuckling, &[], message))
}
