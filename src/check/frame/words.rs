//! The frame's advice and notices.

use super::comparison::Quantity;
use super::reasons::{Concern, Objection, Omission};
use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::frame::checks::WARNED_ECCENTRICITY;
use crate::method::verdict::Verdict;

pub fn advice(objection: &Objection) -> Text {
    match *objection {
        Objection::CapacityUnknown { rotation_rad } => text!(
            "The bases' plastic rotation reaches {rotation} rad, and their capacity is unknown.",
            "柱脚の塑性回転角は {rotation} rad であるが、保有塑性回転角が不明である。",
            rotation = rounding::ratio(rotation_rad),
        )
        .with_hint(text!("Give `frame.bases.capacity_rad`.", "frame.bases.capacity_rad を指定してください。")),
        Objection::OverCapacity { rotation_rad, ratio } => text!(
            "A base turns by {rotation} rad before its story's limit, which is {ratio} times its capacity. Use a stronger or a more ductile base.",
            "層の変形限界までの柱脚の塑性回転角は {rotation} rad で、保有値の {ratio} 倍である。柱脚の耐力または変形能力を高める必要がある。",
            rotation = rounding::ratio(rotation_rad),
            ratio = rounding::ratio(ratio),
        ),
    }
}

pub fn warning(concern: &Concern) -> Notice {
    match concern {
        Concern::PanelYields { stories, largest } => {
            let (names, ratio) = (some_of(stories), rounding::ratio(largest.panel_ratio));
            let column = largest.panel_member.as_deref().unwrap_or_default();
            let message = text!(
                "{names}: panels would yield before the story's limit; that of column {column} carries {ratio} times its strength. They are rigid in the model, so the story may be weaker than it shows.",
                "{names}：層の変形限界までに接合部パネルが降伏する（柱 {column} で耐力の {ratio} 倍）。解析モデルのパネルは変形しないため、層の耐力を過大に評価している可能性がある。",
            );
            Notice::new(NoticeKind::PanelYields, &[], message)
        }
        Concern::Eccentric { axis, stories, largest } => {
            let (names, largest) = (some_of(stories), rounding::ratio(*largest));
            let message = text!(
                "{names}: the eccentricity in {axis} is up to {largest}, over {WARNED_ECCENTRICITY}. A push along one axis may understate what twisting asks of the outer frames.",
                "{names}：{axis} 方向の偏心率が最大 {largest} で、{WARNED_ECCENTRICITY} を超える。一方向の増分解析では、ねじれによる外周構面の変形を過小に評価する可能性がある。",
            );
            Notice::new(NoticeKind::LargeEccentricity, &[axis], message)
        }
        Concern::DoesNotPass { pushover, earthquakes, verdict, ratio } => {
            let result =
                if *verdict == Verdict::Ng { text!("fail", "NG") } else { text!("be incomplete", "判定保留") };
            let message = text!(
                "{pushover}: on the frame's own pushover, the energy check would {result} under {names}, with a ratio of up to {ratio}. The verdict is that of the designer's tables.",
                "{pushover}：骨組の増分解析結果で検定すると、{names} に対して {result} となる（最大検定比 {ratio}）。判定は入力された増分解析結果による。",
                result,
                names = some_of(earthquakes),
                ratio = rounding::ratio(*ratio),
            );
            Notice {
                needs_answer: *verdict == Verdict::Ng,
                ..Notice::new(NoticeKind::FrameDoesNotPass, &[pushover], message)
            }
        }
    }
}

pub fn not_checked(omission: &Omission) -> Notice {
    match omission {
        Omission::ShearAndBuckling => {
            let message = text!(
                "Shear failure and lateral buckling of the frame's members, and the flexural buckling of its columns. Every girder and column is taken to reach its plastic moment.",
                "骨組の部材のせん断破壊、横座屈および柱の曲げ座屈は検定していない。すべての大梁・柱が全塑性モーメントに達するものと仮定している。",
            );
            Notice::new(NoticeKind::ShearAndBuckling, &[], message)
        }
        Omission::Bases(bases) => {
            let (moment, column) = (bases.moment_knm.ceil(), bases.moment_member.as_deref().unwrap_or("–"));
            let message = text!(
                "The column bases and the foundations, which never yield in the model. The largest moment at a base is {moment} kN·m, under column {column}.",
                "柱脚および基礎は検定しておらず、降伏しないものと仮定している。柱脚の最大曲げモーメントは柱 {column} の {moment} kN·m である。",
            );
            Notice::new(NoticeKind::FrameBases, &[], message)
        }
        Omission::PinnedBases => {
            let message = text!(
                "The column bases and the foundations. The bases are pins in the model, with no moment and no limit to their rotation.",
                "柱脚および基礎は検定していない。柱脚はピンとし、回転角に制限はないものと仮定している。",
            );
            Notice::new(NoticeKind::FrameBases, &[], message)
        }
        Omission::HingesUnderStandingColumns(girders) => {
            let names = some_of(girders);
            let message = text!(
                "{names}: fatigue of the girder under a column that stands on it. It may yield there, but has no beam end.",
                "{names}：陸立ち柱の直下における大梁の疲労は検定していない。その位置の降伏は考慮している。",
            );
            Notice::new(NoticeKind::StandingColumn, &[], message)
        }
    }
}

/// `quantities` has each with the stories in which it differs; the period has none.
pub fn differs(pushover: &str, quantities: &[(Quantity, Vec<&str>)], percent: f64) -> Notice {
    let part = |(quantity, stories): &(Quantity, Vec<&str>)| {
        let names = some_of(stories);
        match quantity {
            Quantity::Period => text!("the period", "固有周期"),
            Quantity::Stiffness => text!("the stiffness of {names}", "{names} の水平剛性"),
            Quantity::Shear => text!("the shear of {names}", "{names} の層せん断力"),
            Quantity::Limit => text!("the limit drift of {names}", "{names} の変形限界"),
        }
    };
    let message = text!(
        "{pushover}: the designer's tables and the frame's pushover differ by over {percent} % in {parts}. They may not describe the same building.",
        "{pushover}：入力された増分解析結果と骨組の解析結果とで、{parts}の差が {percent}% を超える。同じ建築物を表していない可能性がある。",
        parts = Text::join(quantities.iter().map(part), &text!("; ", "、")),
    );
    Notice::new(NoticeKind::FrameDiffers, &[pushover], message)
}

pub fn not_compared(pushover: &str) -> Notice {
    let message = text!(
        "{pushover}: its agreement with the frame. Its name does not tell whether it pushes in X or in Y.",
        "{pushover}：加力方向が X・Y のいずれか不明のため、骨組の解析結果とは照合していない。",
    );
    Notice::new(NoticeKind::NotCompared, &[pushover], message)
}

/// What a statement under this key of `frame` does to the members that it names.
pub fn effect_of_statement(key: &str) -> Text {
    match key {
        "leave_out" => text!("Left out of the model", "解析モデルから除外"),
        "leave_out_levels" => text!("No floor of the model", "床レベルから除外"),
        "include" => text!("Counted in the frame", "骨組に算入"),
        "sections" => text!("Section or grade given", "断面・鋼種を指定"),
        "dampers" => text!("Taken as a damper", "ダンパーとして扱う"),
        "ends" => text!("End conditions given", "材端条件を指定"),
        "strong_direction" => text!("Strong direction given", "強軸の方向を指定"),
        "other_ends" => text!("All other ends taken as rigid", "その他の材端を剛接合とする"),
        _ => Text::verbatim(key),
    }
}
