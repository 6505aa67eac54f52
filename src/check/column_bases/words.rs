//! The column bases' advice and notices.

use super::Objection;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::method::column_bases::{MAX_STORIES, STUDIED_DRIFT_RAD};

pub(super) fn advice(objection: &Objection) -> Text {
    match *objection {
        Objection::OverCapacity { ratio } => {
            let times = rounding::ratio(ratio);
            text!(
                "The base must turn {times} times as far as it can. Choose a more ductile or a stronger base, or lessen the first story's drift.",
                "保有塑性回転角の {times} 倍の回転が必要である。変形能力または耐力の高い柱脚とするか、最下層の変形を抑える必要がある。",
            )
        }
        Objection::SourceNotOk => text!(
            "The drift comes from a result that does not pass, and may be larger once beams fracture. Settle that result first.",
            "層間変形角の参照元の結果が OK ではなく、実際の変形はこれより大きい可能性がある。先に参照元の検定を満足させる必要がある。",
        ),
        Objection::ShortPushover { needed_rad } => text!(
            "The pushover stops before the first story drifts by {needed}, so the ultimate base shear coefficient may be too small.",
            "増分解析が最下層の層間変形角 {needed} に達しておらず、終局ベースシヤー係数が過小の可能性がある。",
            needed = rounding::angle(needed_rad),
        )
        .with_hint(text!(
            "Push further, or give `ultimate_shear_coefficient`.",
            "解析を先まで行うか、ultimate_shear_coefficient を指定してください。"
        )),
    }
}

pub fn drift_out_of_range(name: &str, drift_rad: f64) -> Notice {
    let [drift, studied] = [drift_rad, STUDIED_DRIFT_RAD].map(rounding::angle);
    let message = text!(
        "{name}: the drift angle of {drift} is beyond the {studied} up to which the column-base formulas were found.",
        "{name}：層間変形角 {drift} は、柱脚の評価式が検証された範囲（{studied} まで）を超えている。",
    );
    Notice::new(NoticeKind::ColumnBaseDrift, &[name], message)
}

pub fn too_many_stories(name: &str, stories: usize) -> Notice {
    let message = text!(
        "{name}: the building has {stories} stories, and the column-base formulas were found for up to {MAX_STORIES}.",
        "{name}：層数 {stories} は、柱脚の評価式が検証された範囲（{MAX_STORIES} 層まで）を超えている。",
    );
    Notice::new(NoticeKind::ColumnBaseStories, &[name], message)
}

pub fn no_capacity(name: &str) -> Notice {
    let message =
        text!("{name}: the base's rotation against its capacity.", "{name}：柱脚の塑性回転角は検定していない。",)
            .with_hint(text!("Give `capacity_rad` to check it.", "検定するには capacity_rad を指定してください。"));
    Notice::new(NoticeKind::ColumnBase, &[name], message)
}
