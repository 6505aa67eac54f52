//! What a time history has to say besides its numbers.

use super::Case;
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::check::responses::words;
use crate::method::building::Story;
use crate::method::earthquakes::code_spectrum::Band;
use crate::method::earthquakes::duration::{BAND_PERIODS, PSV_DAMPING};
use crate::method::fatigue::damage;
use crate::method::fatigue::story_damage::Finding;
use crate::method::time_history::Modelling;
use crate::method::time_history::shear_model::search::LARGEST_SCALE;
use crate::method::verdict::Verdict;
use crate::motion::spectrum::pseudo_velocity;
use crate::numeric::first_mode::first_mode;

/// A pass by less than this factor on the earthquake is within what a stick model can be wrong by.
pub const NARROW_MARGIN: f64 = 1.15;
/// A spring that misses its pushover by more than this share of the peak shear is remarked on.
const POOR_FIT: f64 = 0.05;
/// Beyond the band, a pSv this many times Vs explains a disagreement.
const STRONGER_BEYOND: f64 = 1.1;

pub fn turned_off() -> Notice {
    let message = text!(
        "The time-history cross-check of the records, which `time_history: false` turns off. The energy check alone can pass a building that a long-period motion would fracture.",
        "地震波に対する時刻歴応答解析による確認（time_history: false の指定による）。エネルギー法だけでは、長周期地震動で梁端が破断する建築物を見逃す場合があります。",
    );
    Notice::new(NoticeKind::TimeHistory, &[], message)
}

fn findings<'a>(case: &'a Case) -> impl Iterator<Item = (&'a str, &'a Finding)> {
    case.project.stories.iter().zip(&case.outcome.stories).map(|(story, damage)| (story.name.as_str(), &damage.finding))
}

fn fractures(case: &Case) -> bool {
    case.outcome.governing().is_some_and(|end| damage::verdict(end.damage) == Verdict::Ng)
}

pub fn advice(case: &Case) -> Vec<Text> {
    let mut advice = Vec::new();
    let scale = case.fracture_scale().map(rounding::margin).unwrap_or_default();
    if fractures(case) {
        let broken: Vec<&str> =
            findings(case).filter(|(_, finding)| finding.verdict() == Verdict::Ng).map(|(name, _)| name).collect();
        let names = some_of(&broken);
        advice.push(text!(
            "{names}: a beam end would fracture; the first does at {scale} times this earthquake. Use a better connection, add dampers, or analyse the full frame.",
            "{names}：梁端の損傷度が 1 以上です（この地震動の {scale} 倍で最初に到達）。梁端部仕様を上げるか、ダンパーを追加するか、骨組モデルの応答解析で確認してください。",
        ));
    } else if case.fracture_scale().is_some_and(|scale| scale < 1.0) {
        advice.push(text!(
            "D is under 1, but reaches it at {scale} times this earthquake, so the pass is by chance. Use a better connection, or analyse the full frame.",
            "損傷度は 1 未満ですが、この地震動の {scale} 倍では 1 に達するため、安全とは判定できません。梁端部仕様を上げるか、骨組モデルの応答解析で確認してください。",
        ));
    }
    if !case.trace.closes() {
        let percent = rounding::significant(100.0 * case.trace.balance_error, 2);
        advice.push(text!(
            "The energy balance is out by {percent} %, even at a shorter time step. Check the springs and the record.",
            "時間刻みを小さくしてもエネルギーの釣合いに {percent}% の誤差があります。ばねと地震波を確認してください。",
        ));
    }
    advice.extend(words::advice(findings(case)));
    advice
}

pub fn warnings(case: &Case) -> Vec<Notice> {
    let subjects @ [pushover, earthquake] = [case.energy.pushover.as_str(), case.energy.earthquake.as_str()];
    let mut warnings = Vec::from_iter(words::beyond_pushover(&subjects, findings(case)));
    if let Some(scale) =
        case.fracture_scale().filter(|scale| (1.0..NARROW_MARGIN).contains(scale)).map(rounding::margin)
    {
        warnings.push(Notice::new(NoticeKind::NarrowMargin, &subjects, text!(
            "{pushover} / {earthquake}: the time history fractures at {scale} times this earthquake, which is within the shear model's error. Confirm it on the full frame.",
            "{pushover} / {earthquake}：時刻歴応答解析ではこの地震動の {scale} 倍で損傷度が 1 に達し、余裕は質点系モデルの誤差の範囲内です。骨組モデルで確認してください。",
        )));
    } else if case.search.is_some() && case.fracture_scale().is_none() {
        warnings.push(Notice::doubt(NoticeKind::NoFractureScale, &subjects, text!(
            "{pushover} / {earthquake}: nothing fractures up to {LARGEST_SCALE} times this earthquake. Check the record's unit.",
            "{pushover} / {earthquake}：この地震動の {LARGEST_SCALE} 倍でも損傷度が 1 に達しません。地震波の単位を確認してください。",
        )));
    }
    let model = &case.check.model;
    let stories = case.project.stories.iter().zip(&model.stories);
    let poor: Vec<&String> =
        stories.filter(|(_, own)| own.frame.fit_error > POOR_FIT).map(|(story, _)| &story.name).collect();
    if !poor.is_empty() {
        let names = some_of(&poor);
        warnings.push(Notice::new(NoticeKind::SpringFit, &[pushover], text!(
            "{pushover}: the curve of {names} is not concave, and its spring is stronger than it in places. Give the pushover its own `springs`.",
            "{pushover}：{names} の荷重変形関係は上に凸でなく、ばねの耐力が部分的に過大です。springs でばねを指定してください。",
        )));
    }
    if matches!(&case.load_case.modelling, Modelling::GivenColumn(given) if given.len() > 1) && model.column_share < 1.0
    {
        let percent = (100.0 * model.column_share).round();
        warnings.push(Notice::new(NoticeKind::ColumnReduced, &[pushover], text!(
            "{pushover}: {percent} % of `column_EI_kNm2` is used. With more, the model would not repeat the pushover.",
            "{pushover}：column_EI_kNm2 の {percent}% を用いています。これより大きいと増分解析結果を再現できません。",
        )));
    }
    warnings
}

/// Only whether a beam end fractures is compared: the time history does not check the dampers.
pub fn disagreement(case: &Case) -> Option<Text> {
    let story = &case.project.stories[case.governing_story()?].name;
    let (other, n2) = (&case.energy.governing_story, rounding::significant(case.energy.n2, 3));
    match (case.energy.max_ratio <= 1.0, fractures(case)) {
        (true, true) => {
            let Text { en, ja } = missed_period(case).unwrap_or_else(|| text!(
                "The energy check shares the energy among the stories by a fixed rule ({other} governs) and takes the cycles from n2 = {n2}; this motion asks more of {story} than that.",
                "エネルギー法は一定の規則で各層にエネルギーを分配し（{other} で決定）、繰返し回数を n2 = {n2} から定めますが、この地震波では {story} の損傷がそれを上回ります。",
            ));
            Some(text!(
                "The two checks disagree: the energy check finds no fracture, but the time history does. {en}",
                "2 つの検定の結果が異なります。エネルギー法では破断しませんが、時刻歴応答解析では破断します。{ja}",
            ))
        }
        (false, false) => Some(text!(
            "The two checks disagree: the energy check's ratio is above 1, but the time history finds no fracture. The energy check takes the record's largest pSv in the band and shares the energy by a fixed rule ({other} governs); the time history follows the motion itself ({story} governs). The worse verdict counts.",
            "2 つの検定の結果が異なります。エネルギー法の検定比は 1 を超えますが、時刻歴応答解析では破断しません。エネルギー法は周期帯の最大の pSv を用い、一定の規則でエネルギーを分配します（{other} で決定）。時刻歴応答解析は地震波そのものによります（{story} で決定）。判定は厳しい方によります。",
        )),
        _ => None,
    }
}

/// The record may be stronger at the periods that yielding leads to than in the band.
fn missed_period(case: &Case) -> Option<Text> {
    let masses: Vec<f64> = case.project.stories.iter().map(Story::mass_t).collect();
    let secants = case.trace.stories.iter().zip(&case.outcome.stories).map(|(trace, story)| {
        trace.shear_kn.iter().fold(0.0, |peak: f64, shear| peak.max(shear.abs())) / story.peak_drift_m
    });
    let secants: Vec<f64> = secants.map(|secant| secant.is_normal().then_some(secant)).collect::<Option<_>>()?;
    let (Band { from_s, to_s }, yielded_s) = (case.energy.band, first_mode(&masses, &secants).period_s);
    let periods = (yielded_s > to_s).then(|| Band { from_s: to_s, to_s: yielded_s }.periods(BAND_PERIODS))?;
    let spectrum = pseudo_velocity(case.record, &periods, PSV_DAMPING).into_iter().map(|psv| psv * case.energy.scale);
    let (psv, at_s) = spectrum.zip(periods).max_by(|a, b| a.0.total_cmp(&b.0))?;
    let vs = case.energy.vs_m_s;
    (psv > STRONGER_BEYOND * vs).then(|| text!(
        "The energy check reads the record only from {from_s:.2} to {to_s:.2} s, where pSv is at most {vs:.2} m/s. Yielding lengthens the period to about {yielded_s:.2} s, and at {at_s:.2} s pSv is {psv:.2} m/s.",
        "エネルギー法が評価するのは周期 {from_s:.2}〜{to_s:.2} 秒（pSv は最大 {vs:.2} m/s）に限られますが、塑性化により周期は約 {yielded_s:.2} 秒まで伸び、周期 {at_s:.2} 秒の pSv は {psv:.2} m/s に達します。",
    ))
}
