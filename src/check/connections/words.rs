//! The connections' advice and notices.

use super::objection::Objection;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::method::coefficients::Coefficients;
use crate::method::connections::charpy::ToughnessDoubt;

pub fn advice(objection: &Objection, coefficients: &Coefficients) -> Text {
    match *objection {
        Objection::Brittle { transition_c: transition } => text!(
            "The service temperature is not above the transition temperature of {transition:.1} °C. Fracture may be brittle, and the deformation capacity does not hold. Choose a tougher steel.",
            "使用温度がエネルギー遷移温度 {transition:.1} ℃ 以下である。脆性破壊のおそれがあり、塑性変形能力の評価式は適用できない。靱性の高い鋼材とする必要がある。",
        ),
        Objection::UncertainToughness(ToughnessDoubt::ShelfNotReached) => text!(
            "The warmest Charpy specimens are short of the upper shelf, so the transition temperature may be higher. Add warmer tests.",
            "最も高温の試験片が上部棚に達しておらず、遷移温度がこれより高い可能性がある。高温側の試験を追加する必要がある。",
        ),
        Objection::UncertainToughness(ToughnessDoubt::LowShelf) => {
            let least = coefficients.least_charpy_shelf_j;
            text!(
                "The fitted upper shelf is below {least} J, and may be the lower shelf.",
                "上部棚エネルギーが {least} J 未満で、下部棚の可能性がある。",
            )
            .with_hint(text!(
                "Check the unit, or add warmer tests.",
                "単位を確認するか、高温側の試験を追加してください。"
            ))
        }
        Objection::UncertainToughness(ToughnessDoubt::InUntestedGap) => text!(
            "No Charpy specimen lies within the transition, which may be above the service temperature. Add tests at that temperature.",
            "遷移域に試験結果がなく、遷移温度が使用温度より高い可能性がある。使用温度での試験を追加する必要がある。",
        ),
        Objection::TooLittleCapacity { capacity, required } => {
            let capacity = rounding::margin(capacity);
            text!(
                "The deformation capacity is {capacity}, and {required} is required. Choose a steel of lower yield ratio, or a joint that carries more of the web's moment.",
                "塑性変形倍率 {capacity} が必要値 {required} を下回る。降伏比の低い鋼材とするか、ウェブの継手効率を高める必要がある。",
            )
        }
        Objection::UnsupportedConstant { supported } => {
            let most = rounding::margin(supported);
            text!(
                "The tests support a fatigue constant of {most} for design.",
                "実験に基づく設計用の係数 C は {most} である。",
            )
            .with_hint(text!(
                "Lower `fatigue_constant`, or remove it to take that value.",
                "fatigue_constant を小さくするか、削除してこの値を用いてください。"
            ))
        }
    }
}

pub fn fracture_before_yield(name: &str) -> Notice {
    let message = text!(
        "{name}: the fracture moment is not above the plastic moment, so the connection breaks before the beam yields.",
        "{name}：破断モーメントが全塑性モーメント以下であり、梁が全塑性に達する前に接合部が破断する。",
    );
    Notice::new(NoticeKind::FractureBeforeYield, &[name], message)
}

pub fn unchecked_capacity(name: &str) -> Notice {
    let message = text!(
        "{name}: the deformation capacity against what the design needs.",
        "{name}：塑性変形能力は検定していない。",
    )
    .with_hint(text!(
        "Give `required_deformation_capacity` to check it.",
        "検定するには required_deformation_capacity を指定してください。"
    ));
    Notice::new(NoticeKind::DeformationCapacity, &[name], message)
}

pub fn unchecked_toughness(name: &str) -> Notice {
    let message = text!(
        "{name}: toughness. The deformation capacity holds only for ductile fracture.",
        "{name}：材料靱性は検定していない。塑性変形能力の評価は延性破壊を前提とする。",
    )
    .with_hint(text!(
        "Give `charpy` with `service_temperature_C` to check that.",
        "検定するには charpy と service_temperature_C を指定してください。"
    ));
    Notice::new(NoticeKind::Toughness, &[name], message)
}

pub fn mostly_brittle(name: &str, transition: f64) -> Notice {
    let message = text!(
        "{name}: at the service temperature over half of a Charpy fracture is brittle (vTrs = {transition:.1} °C).",
        "{name}：使用温度における脆性破面率が 50% 以上である（破面遷移温度 {transition:.1} ℃）。",
    );
    Notice::new(NoticeKind::FractureTransition, &[name], message)
}

/// `given` is the user's last row, and `found` the one after which the strength drops.
pub fn counted_past_failure(connection: &str, name: &str, given: usize, found: usize) -> Notice {
    let message = text!(
        "{connection}, {name}: rows up to {given} are counted, but the specimen loses strength after row {found}. Cycles after a fracture overstate C.",
        "{connection}・{name}：{given} 行目まで算入しているが、{found} 行目の後に耐力が低下している。破断後の繰返しを含めると C を過大に評価する。",
    );
    Notice::doubt(NoticeKind::FractureRow, &[connection, name], message)
}
