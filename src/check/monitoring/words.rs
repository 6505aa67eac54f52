//! What the manager and the engineer are told, in both languages.

use serde::Serialize;

use super::tally::{EndResult, StoryResult};
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::{Text, text};
use crate::base::units::GAL_PER_M_S2;
use crate::method::monitoring::accuracy::{Accuracy, Condition};
use crate::method::monitoring::fault::Flaw;
use crate::method::monitoring::recording::Span;
use crate::method::pushovers::load_case::PlanAxis;
use crate::project::Project;
use crate::project::monitoring::Evidence;

/// The conclusion in words for the building's manager, who need not be an engineer.
#[derive(Debug, Serialize)]
pub struct Statement {
    pub statement: Text,
    pub action: Text,
    pub uncertainty: Text,
}

impl Statement {
    /// `ends` are ranked. `is_sound` says that nothing speaks against the records or the pushover.
    pub fn new(
        condition: Condition,
        stories: &[StoryResult],
        ends: &[EndResult],
        accuracy: Accuracy,
        is_sound: bool,
    ) -> Self {
        let damage = ends.first().map_or(f64::NAN, |end| end.damage);
        let uncertainty = match is_sound {
            true => uncertainty(damage, accuracy),
            false => text!(
                "The method's measured accuracy does not hold here. The true damage may be far larger or smaller than any number in this report.",
                "この場合、手法の検証済みの精度は成り立たない。実際の損傷は、本報告の数値と大きく異なる可能性がある。",
            ),
        };
        Self { statement: statement(condition, stories, ends, damage), action: action(condition), uncertainty }
    }
}

/// Rounded up, so that a share is never understated.
pub fn percent(share: f64) -> f64 {
    (100.0 * share).ceil()
}

fn statement(condition: Condition, stories: &[StoryResult], ends: &[EndResult], damage: f64) -> Text {
    let names: Vec<&str> =
        stories.iter().filter(|story| story.condition == condition).map(|story| story.story.as_str()).collect();
    let (names, used) = (names.join(", "), percent(damage));
    let count = ends.iter().filter(|end| end.condition == condition).count();
    match condition {
        Condition::NoYielding => text!("No beam end has yielded.", "梁端は降伏していない。"),
        Condition::Yielded if ends.iter().all(|end| end.ductility < 1.0) => text!(
            "Beam ends of {names} came near to yielding, and may have yielded. The worst has used {used} % of its fatigue life. No fracture is expected.",
            "{names} の梁端が降伏に近い変形を受けており、降伏した可能性がある。疲労寿命の消費は最大 {used}% で、破断はないと推定される。",
        ),
        Condition::Yielded => text!(
            "Beam ends have yielded. Yielding is found or possible in {names}. The worst has used {used} % of its fatigue life. No fracture is expected.",
            "梁端が降伏している（その可能性のある層：{names}）。疲労寿命の消費は最大 {used}% で、破断はないと推定される。",
        ),
        Condition::Unknown => text!(
            "The records or the model do not allow a statement. This does not mean that there is no damage.",
            "記録または解析モデルに問題があり、判定できない。損傷がないという意味ではない。",
        ),
        Condition::FracturePossible => text!(
            "Fracture is possible at {count} of the beam ends, in {names}. The worst has used {used} % of its fatigue life.",
            "{names} の梁端 {count} か所に破断の可能性がある。疲労寿命の消費は最大 {used}% である。",
        ),
    }
}

fn action(condition: Condition) -> Text {
    match condition {
        Condition::NoYielding => text!(
            "These records give no reason to open up beam ends. Make the usual inspection after an earthquake.",
            "この記録からは、梁端の仕上げを外して点検する必要は認められない。地震後の通常の点検を行う必要がある。",
        ),
        Condition::Yielded => text!(
            "Have a structural engineer look at the beam ends listed, from the top of the list. Keep the records: the damage of later earthquakes adds to this.",
            "構造技術者に、一覧の上位の梁端から点検を依頼する必要がある。今後の地震の損傷が加算されるため、記録を保管する必要がある。",
        ),
        Condition::Unknown => text!(
            "Have a structural engineer inspect the building as if it had no sensors, and put right what is named below.",
            "センサーのない建築物と同様に構造技術者の点検を受け、下記の問題を解消する必要がある。",
        ),
        Condition::FracturePossible => text!(
            "Call a structural engineer now to decide whether the building can be used. Uncover and inspect the beam ends listed, from the top of the list.",
            "直ちに構造技術者に連絡し、建築物の使用の可否の判断を受ける必要がある。一覧の上位の梁端から、仕上げと耐火被覆を外して点検する必要がある。",
        ),
    }
}

fn uncertainty(damage: f64, accuracy: Accuracy) -> Text {
    let ([low, high], least, greatest) =
        (accuracy.damage.range(damage), accuracy.damage.least, accuracy.damage.greatest);
    let (low, high, from) = ((100.0 * low).floor(), percent(high), (100.0 * least).round());
    text!(
        "On simulated buildings with such sensors, the estimate stayed within {least} to {greatest} times the true damage. The true share of fatigue life may thus be {low} to {high} %, and fracture counts as possible from an estimate of {from} %. The method has not been tried on a real damaged building.",
        "同様のセンサー配置の解析モデルによる検証では、推定値は真の損傷度の {least}〜{greatest} 倍であった。実際の疲労寿命の消費は {low}〜{high}% の可能性があり、推定値 {from}% 以上を「破断の可能性あり」としている。被災した実建築物での検証は行っていない。",
    )
}

/// A fault's name in the result, and its cause and remedy.
pub fn fault(flaw: Flaw, place: Option<&str>) -> (&'static str, Text) {
    let Text { en, ja } = match place {
        Some("ground") => text!("The ground's record", "地盤の記録"),
        Some(place) => text!("The record of {place}", "{place} の記録"),
        None => text!("The record", "記録"),
    };
    let story = place.unwrap_or_default();
    match flaw {
        Flaw::Dead => (
            "dead",
            text!(
                "{en} is dead: it shows no shaking, and is left out. Check the sensor and the unit.",
                "{ja}に揺れが記録されていないため、除外した。センサーと単位を確認する必要がある。",
            ),
        ),
        Flaw::Silent { at_s } => (
            "dead",
            text!(
                "{en} goes dead near {at_s:.1} s while the building shakes, and is left out. Check the sensor.",
                "{ja}は、建築物が揺れている {at_s:.1} 秒付近で途絶えているため、除外した。センサーを確認する必要がある。",
            ),
        ),
        Flaw::Clipped { at_s } => (
            "clipped",
            text!(
                "{en} is clipped, first at {at_s:.2} s, and is left out. The sensor needs a wider range.",
                "{ja}は {at_s:.2} 秒で振り切れているため、除外した。測定範囲の広いセンサーが必要である。",
            ),
        ),
        Flaw::Gap(Span { from_s, to_s }) => (
            "gap",
            text!(
                "{en} has a gap, first from {from_s:.2} to {to_s:.2} s. Fetch it again from the recorder.",
                "{ja}に欠測がある（最初は {from_s:.2}〜{to_s:.2} 秒）。収録装置から記録を再取得する必要がある。",
            ),
        ),
        Flaw::Reversed => (
            "reversed",
            text!("{en} is reversed against the others, and is left out.", "{ja}は他と正負が逆のため、除外した。",)
                .with_hint(text!(
                    "Check which sensor points the other way, and name it under `reversed`.",
                    "センサーの向きを確認し、逆向きのものを reversed に指定してください。"
                )),
        ),
        Flaw::NoEarthquake => (
            "no_earthquake",
            text!(
                "{en} shows no earthquake above the sensors' noise. Check that it is the right one.",
                "{ja}にノイズを上回る地震動が見られない。対象の地震の記録であることを確認する必要がある。",
            ),
        ),
        Flaw::StartsLate => (
            "starts_late",
            text!(
                "{en} starts while the building already shakes, so damage is missed.",
                "{ja}は建築物が揺れ始めた後に始まっており、損傷を見落とす。",
            )
            .with_hint(text!("Give it from before the earthquake.", "地震の前からの記録を指定してください。")),
        ),
        Flaw::CutOff => (
            "cut_off",
            text!(
                "{en} is cut off while the building still shakes, so damage is missed.",
                "{ja}は建築物が揺れている途中で終わっており、損傷を見落とす。",
            )
            .with_hint(text!("Give it to the end of the shaking.", "揺れが収まるまでの記録を指定してください。")),
        ),
        Flaw::NothingAbove => (
            "no_upper_sensor",
            text!(
                "No floor above that of {story} has a sound sensor, which is too low to tell of the upper stories. One is needed near the roof.",
                "{story} より上に正常なセンサーがなく、上層の応答を推定できない。屋上付近のセンサーが必要である。",
            ),
        ),
        Flaw::FarApart { stories } => (
            "far_apart",
            text!(
                "The {stories} stories up to {story} have no sound sensor between them, which is too many to estimate. More sensors are needed.",
                "{story} までの {stories} 層の間に正常なセンサーがなく、間隔が広すぎて推定できない。センサーの追加が必要である。",
            ),
        ),
        Flaw::Faint { peak_m_s2 } => {
            let gal = short(peak_m_s2 * GAL_PER_M_S2, 3);
            let message = text!(
                "The ground's peak is only {gal} gal, as if m/s² or g had been read as gal.",
                "地盤の最大加速度が {gal} gal と小さく、m/s² や g を gal として読んだおそれがある。",
            )
            .with_hint(text!(
                "Check the unit; if it is right, add `unit_confirmed: true`.",
                "単位を確認し、正しければ unit_confirmed: true を指定してください。"
            ));
            ("unit", message)
        }
        Flaw::Scaled { factor } => (
            "unit",
            text!(
                "The records fit the pushover far better at {factor} times their size.",
                "記録を {factor} 倍すると増分解析とよく整合する。",
            )
            .with_hint(text!(
                "Check the unit; if it is right, check the model and add `unit_confirmed: true`.",
                "単位を確認し、正しければ解析モデルを確認のうえ unit_confirmed: true を指定してください。"
            )),
        ),
        Flaw::Misfit => (
            "misfit",
            text!(
                "The measured drift and shear of {story} do not fit its pushover. Check its sensors' floors, directions, units and clocks; if they are right, the story may be badly damaged.",
                "{story} の層間変位と層せん断力の関係が増分解析と整合しない。センサーの設置階・方向・単位・時刻を確認する必要がある。正しければ、大きな損傷のおそれがある。",
            ),
        ),
    }
}

pub fn interpolated(name: &str, stories: &[StoryResult]) -> Option<Notice> {
    let estimated: Vec<&str> =
        stories.iter().filter(|story| story.estimated).map(|story| story.story.as_str()).collect();
    let names = some_of(&estimated);
    let message = text!(
        "{name}: the drift of {names} is estimated from the mode shape. Damage that gathers in one story between two sensors is not seen.",
        "{name}：{names} の層間変位は一次モード形による推定値である。センサー間の特定の層への損傷集中は捉えられない。",
    );
    (!estimated.is_empty()).then(|| Notice::new(NoticeKind::EstimatedStories, &[name], message))
}

pub fn unit_confirmed(name: &str) -> Notice {
    let message = text!(
        "{name}: the unit of the records is taken on the designer's word.",
        "{name}：記録の単位は設計者の確認によっており、検査していない。",
    )
    .with_hint(text!("See `unit_confirmed`.", "unit_confirmed の指定によります。"));
    Notice::new(NoticeKind::UnitConfirmed, &[name], message)
}

/// The directions without records; and for each pushover with them, its dampers, and its earthquakes if no
/// `sum` has them all.
pub fn omissions(project: &Project) -> Vec<Notice> {
    let mut notices = Vec::new();
    for (axis, name) in [(PlanAxis::X, "X"), (PlanAxis::Y, "Y")] {
        let axes = || project.monitoring.iter().map(|entry| project.load_cases[entry.load_case].axis);
        if !project.monitoring.is_empty() && axes().all(|own| own != Some(axis)) {
            let message = text!(
                "The frames of the {name} direction in the recorded earthquakes: no records are given for a pushover marked as {name}.",
                "記録された地震による {name} 方向の架構の損傷は、対応する記録がないため評価していない。",
            );
            notices.push(Notice::new(NoticeKind::Monitoring, &["direction", name], message));
        }
    }
    for (index, load_case) in project.load_cases.iter().enumerate() {
        let entries = project.monitoring.iter().enumerate();
        let own =
            entries.filter(|(_, entry)| entry.load_case == index && matches!(entry.evidence, Evidence::Recorded(_)));
        let (own, name): (Vec<usize>, _) = (own.map(|(entry, _)| entry).collect(), &load_case.name);
        let has_all = |evidence: &Evidence| matches!(evidence, Evidence::Sum(parts) if own.iter().all(|entry| parts.contains(entry)));
        if own.len() > 1 && !project.monitoring.iter().any(|entry| has_all(&entry.evidence)) {
            let message = text!(
                "{name}: the damage of all recorded earthquakes together.",
                "{name}：記録されたすべての地震による損傷の累積は評価していない。",
            )
            .with_hint(text!(
                "If the building went through them all, add an entry with `sum`.",
                "同じ建築物が経験した地震であれば、sum で合計してください。"
            ));
            notices.push(Notice::new(NoticeKind::Monitoring, &["sum", name], message));
        }
        if !own.is_empty() && load_case.pushover.has_dampers() {
            let message = text!(
                "{name}: the fatigue of the dampers in the recorded earthquakes. They yield before the beams do.",
                "{name}：記録された地震によるダンパーの疲労は評価していない。ダンパーは梁より先に降伏する。",
            );
            notices.push(Notice::new(NoticeKind::Monitoring, &["dampers", name], message));
        }
    }
    notices
}
