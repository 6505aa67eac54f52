//! The rare earthquake's advice and notices.

use super::Objection;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};

pub(super) fn advice(objection: &Objection) -> Text {
    match *objection {
        Objection::TooLittleEnergy { ratio } => {
            let energy = rounding::ratio(ratio);
            text!(
                "The building must hold {energy} times the energy that it does at its damage limit: strengthen the members that reach allowable stress first.",
                "損傷限界時の {energy} 倍のエネルギー吸収が必要である。最初に短期許容応力度に達する部材の耐力を上げる必要がある。",
            )
        }
        Objection::TooMuchDrift { story: name, ratio } => {
            let drift = rounding::ratio(ratio);
            text!(
                "{name} drifts {drift} times the allowed angle: stiffen it.",
                "{name} の層間変形角が制限値の {drift} 倍である。層の剛性を上げる必要がある。",
            )
        }
        Objection::EarlyYield { step: yield_step } => text!(
            "A beam end yields at step {yield_step:.1}, so a later damage limit cannot be within allowable stress.",
            "ステップ {yield_step:.1} で梁端が降伏しており、それより後の損傷限界は短期許容応力度を超えている。",
        )
        .with_hint(text!(
            "Give an earlier step as `damage_limit_step`.",
            "damage_limit_step に、より前のステップを指定してください。"
        )),
        Objection::DamagedByGravity => text!(
            "A member passes its short-term allowable stress under gravity alone. Check the weights, and strengthen it.",
            "長期荷重だけで短期許容応力度を超える部材がある。重量を確認し、断面を上げる必要がある。",
        ),
        Objection::YieldsWithinAllowable => text!(
            "A beam end yields before any member reaches its short-term allowable stress, because the steel is taken as weaker than F.",
            "材料強度を基準強度より低くしているため、部材が短期許容応力度に達する前に梁端が降伏する。",
        ).with_hint(text!("Check `frame.steel_factor`.", "frame.steel_factor を確認してください。")),
        Objection::TooCloseToTell => text!(
            "The drift angle is within its limit by less than the error of the pushover's steps. Stiffen the story a little.",
            "層間変形角と制限値の差が、増分解析の刻みによる誤差より小さい。層の剛性をわずかに上げる必要がある。",
        ),
        Objection::CoarseSteps => text!(
            "The drift angle passes only because the energy is taken as linear between two steps.",
            "ステップ間のエネルギーを直線補間した場合に限り、層間変形角が制限値以内となる。",
        )
        .with_hint(text!("Give the pushover finer steps.", "増分解析のステップを細かくしてください。")),
    }
}

pub fn not_checked(name: &str) -> Notice {
    let message =
        text!("{name}: the rare earthquake.", "{name}：稀地震に対する検定は行っていない。",).with_hint(text!(
            "Give the pushover's `damage_limit_step` to check it.",
            "検定するには damage_limit_step を指定してください。"
        ));
    Notice::new(NoticeKind::RareEarthquake, &[name], message)
}
