//! The rocking wall's notices.

use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding;
use crate::base::text::text;
use crate::method::rocking_wall::{MAX_STORIES, MAX_STUDIED_DAMPING, STRUCTURAL_DAMPING, STUDIED_DRIFT_RAD};

pub fn sized_only() -> Notice {
    let message = text!(
        "The rocking wall: it is sized, not checked. Confirm its members, dampers and walls by pushover and response analyses.",
        "連層耐震壁は必要諸元を算定したのみで、検定していない。設定した部材は、増分解析と時刻歴応答解析で確認する必要がある。",
    );
    Notice::new(NoticeKind::RockingWallDesign, &[], message)
}

pub fn too_many_stories(stories: usize) -> Notice {
    let message = text!(
        "The rocking wall has {stories} stories, beyond the {MAX_STORIES} of the study behind the method. Modes above the second may add to its shear.",
        "連層耐震壁の層数 {stories} は、出典の検討範囲（{MAX_STORIES} 層まで）を超えている。3 次以上のモードによるせん断力は含まれない。",
    );
    Notice::new(NoticeKind::RockingWall, &["stories"], message)
}

pub fn damping_out_of_range(required_damping: f64) -> Notice {
    let message = text!(
        "The rocking wall needs a damping of {damping}, beyond the {STRUCTURAL_DAMPING} to {MAX_STUDIED_DAMPING} of the study behind the method. Raise the target acceleration or drift.",
        "連層耐震壁の必要減衰定数 {damping} は、出典の検討範囲（{STRUCTURAL_DAMPING}〜{MAX_STUDIED_DAMPING}）を超えている。目標加速度または目標変形角を大きくする必要がある。",
        damping = rounding::reported(required_damping),
    );
    Notice::new(NoticeKind::RockingWall, &["damping"], message)
}

pub fn drift_out_of_range(drift_rad: f64) -> Notice {
    let [drift, studied] = [drift_rad, STUDIED_DRIFT_RAD].map(rounding::angle);
    let message = text!(
        "The rocking wall's target drift angle of {drift} is beyond the {studied} of the study behind the method. Check that members and frame stay elastic.",
        "連層耐震壁の目標層間変形角 {drift} は、出典の検討範囲（{studied} まで）を超えている。超弾性部材と主架構が弾性にとどまることを確認する必要がある。",
    );
    Notice::new(NoticeKind::RockingWall, &["drift"], message)
}
