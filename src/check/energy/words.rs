//! What would change an energy check that does not pass.

use super::reasons::{BetterConnection, Objection};
use crate::base::error::some_of;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::method::energy::balance::MissingEvidence;

pub fn advice(objection: Objection) -> Text {
    match objection {
        Objection::Fracture { stories, cure: Some(BetterConnection { connection, max_ratio }) } => {
            let (names, ratio) = (some_of(&stories), rounding::ratio(max_ratio));
            let (key, en, ja) = (connection.name(), connection.name().replace('_', " "), connection.japanese_name());
            text!(
                "{names}: a beam end would fracture. With a connection of at least the class “{en}” at every end, the largest ratio is {ratio}.",
                "{names}：梁端が破断限界に達する。すべての梁端を{ja}以上とすると、最大検定比は {ratio} になる。",
            ).with_hint(text!("Give `connection: {key}`.", "connection: {key} を指定してください。"))
        }
        Objection::Fracture { stories, cure: None } => {
            let names = some_of(&stories);
            text!(
                "{names}: a beam end would fracture, and no standard connection brings the ratio to 1 on this pushover. Strengthen the story, or add dampers.",
                "{names}：梁端が破断限界に達する。この増分解析結果では、どの梁端部仕様でも検定比は 1 以下にならない。層の耐力を上げるか、ダンパーを追加する必要がある。",
            )
        }
        Objection::FallingBranch { stories } => {
            let names = some_of(&stories);
            text!(
                "{names}: the limit is set by the loss of strength, so a better connection does not help. Remove the cause of the falling branch, or strengthen the story.",
                "{names}：耐力低下により変形限界が決まるため、梁端部仕様の変更は効果がない。耐力低下の原因を除くか、層の耐力を上げる必要がある。",
            )
        }
        Objection::Buckling { stories } => {
            let names = some_of(&stories);
            text!(
                "{names}: the limit of cumulative ductility governs. Use stockier sections, or strengthen the story.",
                "{names}：保有累積塑性変形倍率で決まる。幅厚比の小さい断面とするか、層の耐力を上げる必要がある。",
            )
            .with_hint(text!("`cumulative_ductility_limit` governs.", "cumulative_ductility_limit で決まっています。"))
        }
        Objection::Column { stories } => text!(
            "{names}: a column passes its peak strength, so a better connection alone is not enough. Use thicker or stronger columns, so that the girders yield first.",
            "{names}：柱が最大耐力時の回転角に達することで決まり、梁端部仕様の変更だけでは足りない。柱の板厚または耐力を上げ、梁を先に降伏させる必要がある。",
            names = some_of(&stories),
        ),
        Objection::LastDrift { stories } => text!(
            "{names}: the story would drift past 1/20, where the analysis ends, so a better connection does not help. Strengthen the story, or add dampers.",
            "{names}：層間変形角が解析の上限である 1/20 を超えるため、梁端部仕様の変更は効果がない。層の耐力を上げるか、ダンパーを追加する必要がある。",
            names = some_of(&stories),
        ),
        Objection::WeakDampers { story: name, needed_knm } => {
            let needed = needed_knm.ceil();
            text!(
                "{name}: the dampers need a capacity of {needed} kN·m.",
                "{name}：ダンパー部分に {needed} kN·m の保有エネルギー量が必要である。"
            )
        }
        Objection::Missing { evidence, stories } => remedy(evidence, &some_of(&stories)),
    }
}

fn remedy(missing: MissingEvidence, names: &str) -> Text {
    match missing {
        MissingEvidence::StrengthUnknown => text!(
            "{names}: not yielded in the pushover, so the strength is unknown.",
            "{names}：増分解析で降伏しておらず、耐力が不明である。",
        ).with_hint(text!("Push further, or give `frame_strength_kN` under `short_stories`.", "解析を先まで行うか、short_stories に frame_strength_kN を指定してください。")),
        MissingEvidence::NotOverall => text!(
            "{names}: not yielded, so this pushover shows no overall mechanism.",
            "{names}：降伏しておらず、全体崩壊形とは確認できない。",
        ).with_hint(text!("Push further, or set `mechanism: partial`.", "解析を先まで行うか、mechanism: partial としてください。")),
        MissingEvidence::LimitNotReached => text!(
            "{names}: the pushover stops short of the limit.",
            "{names}：増分解析が変形限界に達していない。",
        ).with_hint(text!("Push further, or give `limit_drift_mm` or `limit: estimate` under `short_stories`.", "解析を先まで行うか、short_stories に limit_drift_mm または limit: estimate を指定してください。")),
        MissingEvidence::LimitUnknown => text!(
            "{names}: nothing tells where the beam ends break.",
            "{names}：梁端が破断限界に達する点が不明である。",
        ).with_hint(text!("Give `beam_ends`; or, under `short_stories`, `limit_drift_mm`, or `limit: estimate` with `yield_drift_mm`.", "beam_ends を指定するか、short_stories に limit_drift_mm、または limit: estimate と yield_drift_mm を指定してください。")),
        MissingEvidence::YieldsOutsideBeams => text!(
            "{names}: the story does not yield in its beams, and the fatigue curve says nothing of columns, panels or braces.",
            "{names}：層の降伏が梁端によるものではなく、疲労曲線では柱・パネル・筋かいを評価できない。",
        ).with_hint(text!("Give `cumulative_ductility_limit` under `stories`.", "stories に cumulative_ductility_limit を指定してください。")),
        MissingEvidence::DamperCapacityUnknown => text!(
            "{names}: the dampers' capacity is unknown.",
            "{names}：ダンパー部分の保有エネルギー量が不明である。",
        ).with_hint(text!("Give `damper_capacity_kNm`.", "damper_capacity_kNm を指定してください。")),
        MissingEvidence::Braced => text!(
            "{names}: the story has braces, and the fatigue curve says nothing of them.",
            "{names}：筋かいがあり、疲労曲線では評価できない。",
        ).with_hint(text!("Give `cumulative_ductility_limit` under `stories`.", "stories に cumulative_ductility_limit を指定してください。")),
        MissingEvidence::PipeColumnYields => text!(
            "{names}: a pipe column yields, and no limit of its rotation is known.",
            "{names}：円形鋼管柱が降伏するが、その変形限界は不明である。",
        ).with_hint(text!("Give `cumulative_ductility_limit` under `stories`.", "stories に cumulative_ductility_limit を指定してください。")),
        MissingEvidence::RankFdYields => text!(
            "{names}: a member of rank FD yields, and the fatigue tests went only to FC. Use a stockier section.",
            "{names}：FD ランクの部材が降伏する。疲労実験の範囲は FC ランクまでである。幅厚比の小さい断面とする必要がある。",
        ),
        MissingEvidence::SpanYields => text!(
            "{names}: a girder would yield within its span, where the model has no hinge. Strengthen that girder.",
            "{names}：大梁がスパンの途中で降伏するが、解析モデルはその位置にヒンジを持たない。大梁の断面を上げる必要がある。",
        ),
        MissingEvidence::PanelTooWeak => text!(
            "{names}: a panel carries over 1.5 times its strength, but is rigid in the model. Thicken it.",
            "{names}：接合部パネルの応力が耐力の 1.5 倍を超えるが、解析モデルのパネルは変形しない。板厚を上げる必要がある。",
        ).with_hint(text!("Give `frame.panel_thickness_mm`.", "板厚は frame.panel_thickness_mm に指定してください。")),
        MissingEvidence::PushEndedEarly => text!(
            "{names}: the push ended before a drift of 1/20, because a column's axial force reached 0.9 of its yield force or no equilibrium was found. Strengthen that column.",
            "{names}：柱の軸力比が 0.9 に達したか解が収束しないため、増分解析が層間変形角 1/20 の手前で終了した。柱の断面を上げる必要がある。",
        ),
        MissingEvidence::BaseCapacityUnknown => text!(
            "{names}: the column bases can yield, and their capacity is unknown.",
            "{names}：柱脚は降伏しうるが、保有塑性回転角が不明である。",
        ).with_hint(text!("Give `frame.bases.capacity_rad`.", "frame.bases.capacity_rad を指定してください。")),
        MissingEvidence::BaseTurnsTooFar => text!(
            "{names}: a column base passes its capacity before the story's limit, so not all of the energy is available. Use a stronger or a more ductile base.",
            "{names}：層の変形限界より前に柱脚が保有塑性回転角を超えるため、保有エネルギー量のすべてには期待できない。柱脚の耐力または変形能力を高める必要がある。",
        ),
        MissingEvidence::RareNotReached => text!(
            "{names}: the pushover ends before it holds the rare earthquake, so the dampers' demand is unknown. Push further.",
            "{names}：増分解析が稀地震時の変形に達しておらず、ダンパー部分の必要エネルギー量が定まらない。解析を先まで行う必要がある。",
        ),
    }
}
