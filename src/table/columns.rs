//! The columns that several kinds of table share.

use super::TableColumn;
use crate::base::units::Quantity::{Acceleration, Angle, Force, Length, Ratio, Time};

pub const STEP: TableColumn = TableColumn::whole(
    "step",
    &["step no", "step number", "load step", "ステップ", "ステップ数", "ステップ番号", "ステップno", "解析ステップ"],
);
pub const TIME: TableColumn = TableColumn::number("time", Time, &["t", "時刻", "時間"]);
pub const STORY: TableColumn = TableColumn::label(
    "story",
    &["storey", "floor", "level", "story name", "story id", "story no", "層", "階", "層番号", "層名", "階名", "階層"],
);
pub const END: TableColumn = TableColumn::label(
    "end",
    &["beam end", "member", "beam", "梁端", "部材", "梁端名", "梁端部", "部材名", "梁", "はり端"],
);

pub const DRIFT: TableColumn = TableColumn::number(
    "drift",
    Length,
    &["story drift", "storey drift", "interstory drift", "層間変位", "層間変形", "層間変位量", "層間変形量"],
);
pub const DRIFT_ANGLE: TableColumn = TableColumn::number(
    "drift angle",
    Angle,
    &["drift", "story drift", "drift ratio", "story drift angle", "story drift ratio", "層間変形角", "変形角"],
);
/// Of the floor on top of a story, from the ground.
pub const DISPLACEMENT: TableColumn = TableColumn::number(
    "displacement",
    Length,
    &["floor displacement", "disp", "変位", "水平変位", "床変位", "層変位", "層相対変位"],
)
.only_by_name();
pub const SHEAR: TableColumn = TableColumn::number(
    "shear",
    Force,
    &[
        "story shear",
        "storey shear",
        "shear force",
        "story shear force",
        "層せん断力",
        "層セン断力",
        "せん断力",
        "層剪断力",
        "剪断力",
    ],
);
pub const DAMPER_SHEAR: TableColumn = TableColumn::number(
    "damper shear",
    Force,
    &[
        "damper",
        "damper force",
        "ダンパーせん断力",
        "ダンパー",
        "ダンパせん断力",
        "ダンパー剪断力",
        "ダンパー負担せん断力",
    ],
)
.optional()
.only_by_name()
.hinted_by(&["Qd", "Vd", "BRB", "アンボンド", "制振", "制震", "座屈拘束", "ダンパ"]);

pub const DUCTILITY: TableColumn = TableColumn::number("ductility", Ratio, &["ductility factor", "μ", "塑性率"]);
pub const CUMULATIVE_DUCTILITY: TableColumn = TableColumn::number(
    "cumulative ductility",
    Ratio,
    &["cumulative plastic ductility", "η", "累積塑性変形倍率", "累積塑性率"],
);
/// Elastic and plastic together. A bare `(rad)` could be either rotation, so each must be named.
pub const ROTATION: TableColumn =
    TableColumn::number("rotation", Angle, &["total rotation", "end rotation", "回転角", "材端回転角", "梁端回転角"])
        .only_by_name();
pub const PLASTIC_ROTATION: TableColumn =
    TableColumn::number("plastic rotation", Angle, &["塑性回転角"]).only_by_name();
pub const ACCELERATION: TableColumn = TableColumn::number(
    "acceleration",
    Acceleration,
    &["acc", "accel", "absolute acceleration", "加速度", "絶対加速度", "層絶対加速度"],
);

/// Ways to give one value, the preferred first.
pub const DRIFTS: [TableColumn; 3] = [DRIFT.alternative(), DRIFT_ANGLE.alternative(), DISPLACEMENT.alternative()];
pub const DUCTILITIES: [TableColumn; 3] =
    [DUCTILITY.alternative(), ROTATION.alternative(), PLASTIC_ROTATION.alternative()];
