//! The advice and notices of the frame's time history.

use super::case::Case;
use super::judge::Objection;
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::frame::checks::{MAX_PANEL_RATIO, WARNED_PANEL_RATIO};
use crate::frame::history::search::{FractureScale, LARGEST_SCALE};
use crate::frame::history::{Breach, Excursion};

/// A pass by less than this factor on the earthquake is within what the frame's model can be wrong by.
pub const NARROW_MARGIN: f64 = 1.25;

/// One sentence for the fractures, one for each way of leaving the model's range, and one for each other objection.
pub fn advice(case: &Case) -> Vec<Text> {
    let (mut broken, mut excursions, mut others) = (Vec::new(), Vec::<Vec<Excursion>>::new(), Vec::new());
    let name = |story: usize| case.project.stories[story].name.as_str();
    for objection in &case.judgement.objections {
        match *objection {
            Objection::Fractures { story, .. } => broken.push(name(story)),
            Objection::LeavesRange(own) => match excursions.iter_mut().find(|alike| alike[0].breach == own.breach) {
                Some(alike) => alike.push(own),
                None => excursions.push(vec![own]),
            },
            Objection::DamperWork { story, work_knm, capacity_knm } => {
                others.push(damper_work(name(story), work_knm, capacity_knm));
            }
            Objection::BaseRotation { column, rotation_rad, capacity_rad, .. } => {
                let column = column.map_or("", |column| &case.frame.model.layout.members[column].name);
                others.push(base_rotation(column, rotation_rad, capacity_rad));
            }
            Objection::FrameWork { story, work_knm, capacity_knm } => {
                others.push(frame_work(name(story), work_knm, capacity_knm))
            }
            Objection::PassesByChance { factor } => others.push(by_chance(factor)),
        }
    }
    let fractures = (!broken.is_empty()).then(|| fractures(&broken, case.fracture_scale()));
    fractures.into_iter().chain(excursions.iter().map(|alike| leaves_range(case, alike))).chain(others).collect()
}

fn fractures(stories: &[&str], first_at: Option<f64>) -> Text {
    let when = first_at.map(rounding::margin).map_or_else(Text::default, |scale| {
        text!("; the first does at {scale} times this earthquake", "（この地震動の {scale} 倍で最初に到達）")
    });
    text!(
        "{names}: a beam end would fracture{when}. Past the first D = 1 the results only rank the ends. Use a better connection, or add dampers.",
        "{names}：梁端の損傷度が 1 以上である{when}。最初の破断以降の結果は梁端の順位を示すにすぎない。梁端部仕様を上げるか、ダンパーを追加する必要がある。",
        names = some_of(stories),
        when,
    )
}

/// `alike` are of one breach, in the order of time.
fn leaves_range(case: &Case, alike: &[Excursion]) -> Text {
    let mut stories: Vec<usize> = alike.iter().filter_map(|excursion| excursion.story).collect();
    stories.sort_unstable();
    let names: Vec<&String> = stories.iter().map(|story| &case.project.stories[*story].name).collect();
    let place = match some_of(&names) {
        _ if names.is_empty() => text!("The run fails", "解析が成立しない"),
        names => text!("{names}: outside the model's range", "{names}：解析モデルの適用範囲外である"),
    };
    let what = alike[0].text(&case.frame.model.layout);
    text!("{place}; {what}. {fix}", "{place}。{what}。{fix}", place, what, fix = remedy(alike[0].breach))
}

fn remedy(breach: Breach) -> Text {
    match breach {
        Breach::ColumnRotation | Breach::ColumnCrushed => {
            text!("Use stronger or stockier columns.", "柱の断面または板厚を大きくする必要がある。")
        }
        Breach::Drift | Breach::Collapse => {
            text!("Strengthen the story, or add dampers.", "層の耐力を高めるか、ダンパーを追加する必要がある。")
        }
        Breach::BraceYielded => text!(
            "The model has no buckling or fracture of braces: keep them elastic, or use dampers.",
            "筋かいの座屈後の挙動と破断は考慮していないため、弾性にとどめるか、ダンパーとする必要がある。"
        ),
        Breach::Span => text!("Use a stronger girder.", "大梁の断面を大きくする必要がある。"),
        Breach::Panel => text!("Use thicker panels.", "パネルの板厚を大きくする必要がある。").with_hint(text!(
            "Give them under `panel_thickness_mm`.",
            "板厚は panel_thickness_mm に指定してください。"
        )),
        Breach::SlenderYielded => text!("Use a section of rank FC or better.", "FC ランク以上の断面とする必要がある。"),
        Breach::PipeYielded => {
            text!("State the story's cumulative ductility limit.", "層の保有累積塑性変形倍率を定める必要がある。")
                .with_hint(text!(
                    "Give it as `cumulative_ductility_limit`.",
                    "層の cumulative_ductility_limit に入力してください。"
                ))
        }
        Breach::Imbalance | Breach::NotConverged => {
            text!("Check the record's unit and the frame.", "地震波の単位と骨組を確認する必要がある。")
        }
    }
}

fn damper_work(story: &str, work_knm: f64, capacity_knm: Option<f64>) -> Text {
    let work = rounding::reported(work_knm);
    match capacity_knm.map(rounding::given) {
        Some(capacity) => text!(
            "{story}: the dampers take {work} kN·m, which is over their capacity of {capacity} kN·m. Use more or tougher dampers.",
            "{story}：ダンパーの塑性ひずみエネルギー {work} kN·m が保有エネルギー量 {capacity} kN·m を超える。ダンパーを増やすか、性能を上げる必要がある。",
        ),
        None => text!(
            "{story}: the dampers take {work} kN·m, and their capacity is unknown.",
            "{story}：ダンパーの塑性ひずみエネルギーは {work} kN·m であるが、保有エネルギー量が不明である。",
        )
        .with_hint(text!("Give the story's `damper_capacity_kNm`.", "層の damper_capacity_kNm を入力してください。")),
    }
}

fn frame_work(story: &str, work_knm: f64, capacity_knm: f64) -> Text {
    let [work, capacity] = [work_knm, capacity_knm].map(rounding::reported);
    text!(
        "{story}: the frame takes {work} kN·m, and its cumulative ductility limit allows {capacity} kN·m. Strengthen the story, or add dampers.",
        "{story}：主架構の塑性ひずみエネルギー {work} kN·m が、保有累積塑性変形倍率による保有値 {capacity} kN·m を超える。層の耐力を高めるか、ダンパーを追加する必要がある。",
    )
}

fn base_rotation(column: &str, rotation_rad: f64, capacity_rad: Option<f64>) -> Text {
    let rotation = rounding::reported(rotation_rad);
    match capacity_rad.map(rounding::given) {
        Some(capacity) => text!(
            "The base of column {column} turns plastically by {rotation} rad, which is over its capacity of {capacity} rad. Use a stronger or tougher base.",
            "柱 {column} の柱脚の塑性回転角 {rotation} rad が保有値 {capacity} rad を超える。柱脚の耐力または変形能力を高める必要がある。",
        ),
        None => text!(
            "The base of column {column} turns plastically by {rotation} rad, and its capacity is unknown.",
            "柱 {column} の柱脚の塑性回転角は {rotation} rad であるが、保有値が不明である。",
        )
        .with_hint(text!("Give `capacity_rad` under `bases`.", "bases に capacity_rad を入力してください。")),
    }
}

fn by_chance(factor: f64) -> Text {
    let scale = rounding::margin(factor);
    text!(
        "The frame holds, but fails at {scale} times this earthquake, so the pass is by chance. Use a better connection, or add dampers.",
        "この地震動では破断しないが、その {scale} 倍では破断または倒壊するため、安全とは判定できない。梁端部仕様を上げるか、ダンパーを追加する必要がある。",
    )
}

pub fn warnings(case: &Case) -> Vec<Notice> {
    let subjects = [case.runner.axis.name(), case.earthquake.name.as_str()];
    let name = subjects.join(" / ");
    let of_search = match case.search.as_ref().map(|search| search.found) {
        Some(FractureScale::At(factor)) if (1.0..NARROW_MARGIN).contains(&factor) => {
            let scale = rounding::margin(factor);
            let message = text!(
                "{name}: the frame fractures at {scale} times this earthquake, which is within the model's error.",
                "{name}：骨組の時刻歴応答解析ではこの地震動の {scale} 倍で損傷度が 1 に達し、余裕は解析モデルの誤差の範囲内である。",
            );
            Some(Notice::new(NoticeKind::NarrowMargin, &subjects, message))
        }
        Some(FractureScale::StopsFirst(factor)) => {
            let scale = rounding::margin(factor);
            let message = text!(
                "{name}: there is no fracture scale. At {scale} times this earthquake the frame collapses, or the run fails, before any beam end fractures.",
                "{name}：破断倍率は求まらない。この地震動の {scale} 倍で、梁端の破断より先に骨組が倒壊するか、解析が収束しない。",
            );
            Some(Notice::new(NoticeKind::NoFractureScale, &subjects, message))
        }
        Some(FractureScale::Beyond) => {
            let message = text!(
                "{name}: nothing fractures up to {LARGEST_SCALE} times this earthquake.",
                "{name}：この地震動の {LARGEST_SCALE} 倍でも損傷度が 1 に達しない。",
            )
            .with_hint(text!("Check the record's unit.", "地震波の単位を確認してください。"));
            Some(Notice::doubt(NoticeKind::NoFractureScale, &subjects, message))
        }
        _ => None,
    };
    let stories = case.project.stories.iter().zip(&case.history.stories);
    let yields = |ratio: f64| ratio > WARNED_PANEL_RATIO && ratio <= MAX_PANEL_RATIO;
    let names: Vec<&String> =
        stories.filter(|(_, own)| yields(own.checks.panel_ratio.value)).map(|(story, _)| &story.name).collect();
    let of_panels = (!names.is_empty()).then(|| {
        let message = text!(
            "{name}: panels yield in {names}, and the model keeps them rigid. That spares the beam ends, but weakens the story.",
            "{name}：{names} で接合部パネルが降伏するが、解析モデルでは考慮していない。梁端の損傷は減るが、層の耐力は低下する。",
            names = some_of(&names),
        );
        Notice::new(NoticeKind::HistoryPanel, &subjects, message)
    });
    let of_ending = case.damage_after_free_vibration().filter(|_| case.max_damage() < Some(1.0)).map(|damage| {
        let estimate = rounding::ratio(damage);
        let message = text!(
            "{name}: the frame still shakes when the record ends. The cycles after it are not counted, and could raise D to about {estimate}.",
            "{name}：地震波の終了時に骨組がまだ振動している。その後の繰返しは計数しておらず、損傷度は {estimate} 程度まで増える可能性がある。",
        ).with_hint(text!("Add zeros to the record's end.", "地震波の末尾に 0 を追加してください。"));
        Notice { needs_answer: damage >= 1.0, ..Notice::new(NoticeKind::HistoryCutShort, &subjects, message) }
    });
    of_search.into_iter().chain(of_panels).chain(of_ending).collect()
}

/// Only whether a beam end fractures is compared.
pub fn disagreement(case: &Case) -> Option<Text> {
    let energy = case.energy.iter().max_by(|a, b| a.max_ratio.total_cmp(&b.max_ratio))?;
    let story = &case.project.stories[case.frame.ends[case.judgement.governing_end()?].story].name;
    let (other, [from_s, to_s]) =
        (&energy.governing_story, [energy.band.from_s, energy.band.to_s].map(rounding::reported));
    match (energy.max_ratio <= 1.0, case.max_damage()? < 1.0) {
        (true, false) => Some(text!(
            "The two checks disagree: the energy check finds no fracture, but the frame fractures in {story}. The energy check reads one record, only from {from_s} to {to_s} s, and shares the energy by a fixed rule ({other} governs). The worse verdict counts.",
            "2 つの検定の結果が異なる。エネルギー法では破断しないが、骨組の時刻歴応答解析では {story} で破断する。エネルギー法は 1 方向の地震波を周期 {from_s}〜{to_s} 秒に限って評価し、一定の規則でエネルギーを分配する（{other} で決定）。判定は厳しい方による。",
        )),
        (false, true) if !case.history.stopped_early() => Some(text!(
            "The two checks disagree: the energy check's ratio is above 1, but the frame does not fracture. The energy check takes the record's largest pSv in the band and shares the energy by a fixed rule ({other} governs); the time history follows the motion itself ({story} governs). The worse verdict counts.",
            "2 つの検定の結果が異なる。エネルギー法の検定比は 1 を超えるが、骨組の時刻歴応答解析では破断しない。エネルギー法は周期帯の最大の pSv を用い、一定の規則でエネルギーを分配する（{other} で決定）。時刻歴応答解析は地震波そのものによる（{story} で決定）。判定は厳しい方による。",
        )),
        _ => None,
    }
}
