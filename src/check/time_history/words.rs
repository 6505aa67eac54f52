//! A time history's advice and notices.

use super::case::Case;
use super::reasons::{self, Disagreement, MissedPeriod, Objection, Warning};
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::check::responses::words;
use crate::method::earthquakes::code_spectrum::Band;
use crate::method::time_history::shear_model::search::LARGEST_SCALE;

pub fn turned_off() -> Notice {
    let message = text!(
        "The time-history cross-check of the records, which the designer has turned off. The energy check alone can pass a building that a long-period motion would fracture.",
        "地震波に対する時刻歴応答解析による確認は行っていない。エネルギー法だけでは、長周期地震動で梁端が破断する建築物を見逃す場合がある。",
    ).with_hint(text!("Remove `time_history: false` to run it.", "実行するには time_history: false を削除してください。"));
    Notice::new(NoticeKind::TimeHistory, &[], message)
}

pub fn advice(case: &Case) -> Vec<Text> {
    reasons::objections(case).into_iter().map(remedy).chain(words::advice(case.assessments())).collect()
}

fn remedy(objection: Objection) -> Text {
    match objection {
        Objection::Fractures { stories, first_at_scale } => {
            let (names, scale) = (some_of(&stories), first_at_scale.map(rounding::margin).unwrap_or_default());
            text!(
                "{names}: a beam end would fracture; the first does at {scale} times this earthquake. Use a better connection, add dampers, or analyse the full frame.",
                "{names}：梁端の損傷度が 1 以上である（この地震動の {scale} 倍で最初に到達）。梁端部仕様を上げるか、ダンパーを追加するか、骨組モデルの応答解析で確認する必要がある。",
            )
        }
        Objection::PassesByChance { fracture_scale } => {
            let scale = rounding::margin(fracture_scale);
            text!(
                "D is under 1, but reaches it at {scale} times this earthquake, so the pass is by chance. Use a better connection, or analyse the full frame.",
                "損傷度は 1 未満であるが、この地震動の {scale} 倍では 1 に達するため、安全とは判定できない。梁端部仕様を上げるか、骨組モデルの応答解析で確認する必要がある。",
            )
        }
        Objection::OpenBalance { error } => {
            let percent = rounding::significant(100.0 * error, 2);
            text!(
                "The energy balance is out by {percent} %, even at a shorter time step.",
                "時間刻みを小さくしてもエネルギーの釣合いに {percent}% の誤差がある。",
            )
            .with_hint(text!("Check the springs and the record.", "ばねと地震波を確認してください。"))
        }
    }
}

pub fn warnings(case: &Case) -> Vec<Notice> {
    let subjects = [case.energy.pushover.as_str(), case.energy.earthquake.as_str()];
    let own = reasons::warnings(case).into_iter().map(|warning| notice(warning, subjects));
    words::beyond_pushover(&subjects, case.assessments()).into_iter().chain(own).collect()
}

fn notice(warning: Warning, subjects: [&str; 2]) -> Notice {
    let [pushover, earthquake] = subjects;
    match warning {
        Warning::NarrowMargin { fracture_scale } => {
            let scale = rounding::margin(fracture_scale);
            let message = text!(
                "{pushover} / {earthquake}: the time history fractures at {scale} times this earthquake, which is within the shear model's error. Confirm it on the full frame.",
                "{pushover} / {earthquake}：時刻歴応答解析ではこの地震動の {scale} 倍で損傷度が 1 に達し、余裕は質点系モデルの誤差の範囲内である。骨組モデルで確認する必要がある。",
            );
            Notice::new(NoticeKind::NarrowMargin, &subjects, message)
        }
        Warning::NeverFractures => {
            let message = text!(
                "{pushover} / {earthquake}: nothing fractures up to {LARGEST_SCALE} times this earthquake.",
                "{pushover} / {earthquake}：この地震動の {LARGEST_SCALE} 倍でも損傷度が 1 に達しない。",
            )
            .with_hint(text!("Check the record's unit.", "地震波の単位を確認してください。"));
            Notice::doubt(NoticeKind::NoFractureScale, &subjects, message)
        }
        Warning::PoorSprings { stories } => {
            let names = some_of(&stories);
            let message = text!(
                "{pushover}: the curve of {names} is not concave, and its spring is stronger than it in places.",
                "{pushover}：{names} の荷重変形関係は上に凸でなく、ばねの耐力が部分的に過大である。",
            )
            .with_hint(text!("Give the pushover its own `springs`.", "springs でばねを指定してください。"));
            Notice::new(NoticeKind::SpringFit, &[pushover], message)
        }
        Warning::ReducedColumn { share } => {
            let percent = (100.0 * share).round();
            let message = text!(
                "{pushover}: {percent} % of the given stiffness of the continuous column is used. With more, the model would not repeat the pushover.",
                "{pushover}：連続柱の曲げ剛性は入力値の {percent}% としている。これより大きいと増分解析結果を再現できない。",
            ).with_hint(text!("See `column_EI_kNm2`.", "入力値は column_EI_kNm2 です。"));
            Notice::new(NoticeKind::ColumnReduced, &[pushover], message)
        }
    }
}

pub fn disagreement(case: &Case) -> Option<Text> {
    let story = &case.project.stories[case.governing_story()?].name;
    let (other, n2) = (&case.energy.governing_story, rounding::reported(case.energy.n2));
    Some(match reasons::disagreement(case)? {
        Disagreement::TimeHistoryAlone(missed) => {
            let Text { en, ja } = match missed {
                Some(missed) => missed_period(case, missed),
                None => text!(
                    "The energy check shares the energy among the stories by a fixed rule ({other} governs) and takes the cycles from n2 = {n2}; this motion asks more of {story} than that.",
                    "エネルギー法は一定の規則で各層にエネルギーを分配し（{other} で決定）、繰返し回数を n2 = {n2} から定めるが、この地震波では {story} の損傷がそれを上回る。",
                ),
            };
            text!(
                "The two checks disagree: the energy check finds no fracture, but the time history does. {en}",
                "2 つの検定の結果が異なる。エネルギー法では破断しないが、時刻歴応答解析では破断する。{ja}",
            )
        }
        Disagreement::EnergyCheckAlone => text!(
            "The two checks disagree: the energy check's ratio is above 1, but the time history finds no fracture. The energy check takes the record's largest pSv in the band and shares the energy by a fixed rule ({other} governs); the time history follows the motion itself ({story} governs). The worse verdict counts.",
            "2 つの検定の結果が異なる。エネルギー法の検定比は 1 を超えるが、時刻歴応答解析では破断しない。エネルギー法は周期帯の最大の pSv を用い、一定の規則でエネルギーを分配する（{other} で決定）。時刻歴応答解析は地震波そのものによる（{story} で決定）。判定は厳しい方による。",
        ),
    })
}

fn missed_period(case: &Case, missed: MissedPeriod) -> Text {
    let (MissedPeriod { at_s, psv_m_s, yielded_s }, Band { from_s, to_s }) = (missed, case.energy.band);
    let [from_s, to_s, vs, yielded_s, at_s, psv] =
        [from_s, to_s, case.energy.vs_m_s, yielded_s, at_s, psv_m_s].map(rounding::reported);
    text!(
        "The energy check reads the record only from {from_s} to {to_s} s, where pSv is at most {vs} m/s. Yielding lengthens the period to about {yielded_s} s, and at {at_s} s pSv is {psv} m/s.",
        "エネルギー法が評価するのは周期 {from_s}〜{to_s} 秒（pSv は最大 {vs} m/s）に限られるが、塑性化により周期は約 {yielded_s} 秒まで伸び、周期 {at_s} 秒の pSv は {psv} m/s に達する。",
    )
}
