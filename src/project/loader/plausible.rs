//! Values that no building has, or few: nearly always a slip of units.

use std::ops::RangeInclusive;

use crate::base::error::Problem;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::rounding::short;
use crate::base::text::{Language, Phrase, text};

/// A value is `factor` times too large if it was given in another unit. In English, then Japanese.
type Slip = (f64, &'static str, &'static str);

pub struct PlausibleRange {
    name: (&'static str, &'static str),
    unit: &'static str,
    possible: RangeInclusive<f64>,
    usual: RangeInclusive<f64>,
    slips: &'static [Slip],
}

const LENGTH_SLIPS: &[Slip] = &[
    (1000.0, "is it in mm?", "mm の値ではありませんか。"),
    (100.0, "is it in cm?", "cm の値ではありませんか。"),
    (0.001, "is it in m, but marked as mm?", "m の値を mm としていませんか。"),
    (0.01, "is it in m, but marked as cm?", "m の値を cm としていませんか。"),
];

pub const HEIGHT: PlausibleRange = PlausibleRange {
    name: ("story height", "階高"),
    unit: " m",
    possible: 0.5..=60.0,
    usual: 2.0..=15.0,
    slips: LENGTH_SLIPS,
};
pub const SPAN: PlausibleRange = PlausibleRange {
    name: ("span", "スパン"),
    unit: " m",
    possible: 0.3..=100.0,
    usual: 1.5..=30.0,
    slips: LENGTH_SLIPS,
};
pub const WEIGHT: PlausibleRange = PlausibleRange {
    name: ("floor weight", "層重量"),
    unit: " kN",
    possible: 0.1..=1e8,
    usual: 20.0..=5e5,
    slips: &[(1000.0, "is it in N?", "N の値ではありませんか。"), (0.001, "is it in MN?", "MN の値ではありませんか。")],
};
/// A light steel roof weighs 0.5 to 1 kN/m², and an office floor 6 to 10.
pub const FLOOR_LOAD: PlausibleRange = PlausibleRange {
    name: ("mean weight per floor area", "単位床面積あたりの平均重量"),
    unit: " kN/m²",
    possible: 0.05..=500.0,
    usual: 2.5..=25.0,
    slips: &[
        (0.102, "are the weights in t?", "重量が t の値ではありませんか。"),
        (1000.0, "are the weights in N?", "重量が N の値ではありませんか。"),
    ],
};
/// A small penthouse may carry heavy plant.
pub const LOAD_OF_ONE_FLOOR: PlausibleRange = PlausibleRange {
    name: ("weight per floor area", "単位床面積あたりの重量"),
    possible: 0.01..=5000.0,
    usual: 1.5..=100.0,
    ..FLOOR_LOAD
};
pub const DAMPER_STRETCH: PlausibleRange = PlausibleRange {
    name: ("yield force over stiffness", "降伏時の軸変形（降伏軸力／軸剛性）"),
    unit: " mm",
    possible: 0.001..=1e6,
    usual: 0.5..=40.0,
    slips: &[
        (
            1000.0,
            "is the force in N, or the stiffness in kN/mm?",
            "降伏軸力が N、または軸剛性が kN/mm の値ではありませんか。",
        ),
        (0.001, "is the stiffness in N/m?", "軸剛性が N/m の値ではありませんか。"),
    ],
};
/// Steel dampers reach cumulative ductilities of hundreds to a few thousand.
pub const DAMPER_CAPACITY: PlausibleRange = PlausibleRange {
    name: ("relative damper capacity", "ダンパーの保有エネルギー量と Qy·δy の比"),
    unit: "",
    possible: 0.0..=f64::MAX,
    usual: 1e-3..=2e4,
    slips: &[(1000.0, "is the capacity in N·m or kN·mm?", "保有エネルギー量が N·m や kN·mm の値ではありませんか。")],
};
pub const YIELD_STRENGTH: PlausibleRange = PlausibleRange {
    name: ("yield strength", "降伏点"),
    unit: " MPa",
    possible: 80.0..=1200.0,
    usual: 200.0..=700.0,
    slips: &[
        (0.1, "is it in kN/cm² or kgf/mm²?", "kN/cm² や kgf/mm² の値ではありませんか。"),
        (0.145, "is it in ksi?", "ksi の値ではありませんか。"),
        (0.0102, "is it in tf/cm²?", "tf/cm² の値ではありませんか。"),
        (0.001, "is it in kN/mm²?", "kN/mm² の値ではありませんか。"),
        (10.2, "is it in kgf/cm²?", "kgf/cm² の値ではありませんか。"),
        (1000.0, "is it in kN/m²?", "kN/m² の値ではありませんか。"),
        (1e6, "is it in Pa?", "Pa の値ではありませんか。"),
    ],
};
const PERCENT: Slip = (100.0, "is it in %?", "% の値ではありませんか。");
pub const MOMENT_RATIO: PlausibleRange = PlausibleRange {
    name: ("moment ratio", "Mp0/Mp"),
    unit: "",
    possible: 0.2..=5.0,
    usual: 0.6..=1.7,
    slips: &[PERCENT],
};
pub const YIELD_ROTATION: PlausibleRange = PlausibleRange {
    name: ("yield rotation", "降伏回転角"),
    unit: " rad",
    possible: 2e-4..=0.1,
    usual: 0.001..=0.03,
    slips: &[PERCENT, (0.01, "is it in rad, but marked as %?", "rad の値を % としていませんか。")],
};
const BASE_SHEAR: PlausibleRange = PlausibleRange {
    name: ("peak base shear coefficient", "最大ベースシヤー係数"),
    unit: "",
    possible: 0.005..=20.0,
    usual: 0.06..=2.0,
    slips: &[
        (1000.0, "are the shears in N, or the weights in MN?", "せん断力が N、または重量が MN の値ではありませんか。"),
        (
            9.8,
            "are the weights in t, or shears in kN marked as tf?",
            "重量が t の値、またはせん断力が kN の値を tf としていませんか。",
        ),
        (0.102, "are the shears in tf?", "せん断力が tf の値ではありませんか。"),
        (0.001, "are the shears in MN, or the weights in N?", "せん断力が MN、または重量が N の値ではありませんか。"),
    ],
};
pub const PEAK_DRIFT_ANGLE: PlausibleRange = PlausibleRange {
    name: ("largest drift angle", "最大層間変形角"),
    unit: " rad",
    possible: 2e-4..=1.0,
    usual: 0.002..=0.2,
    slips: &[
        (10.0, "are drifts in mm marked as cm?", "mm の値を cm としていませんか。"),
        (0.01, "are angles in rad marked as %?", "rad の値を % としていませんか。"),
        (0.001, "are drifts in m marked as mm?", "m の値を mm としていませんか。"),
    ],
};
pub const PEAK_DUCTILITY: PlausibleRange = PlausibleRange {
    name: ("largest ductility", "最大塑性率"),
    unit: "",
    possible: 0.0..=f64::MAX,
    usual: 0.2..=60.0,
    slips: &[PERCENT, (0.007, "are these rotations in rad?", "回転角 (rad) の値ではありませんか。")],
};
const ANGLE_SLIPS: &[Slip] = &[PERCENT];
pub const BASE_DRIFT: PlausibleRange = PlausibleRange {
    name: ("peak drift angle", "最大層間変形角"),
    unit: " rad",
    possible: 1e-4..=0.3,
    usual: 0.001..=0.3,
    slips: ANGLE_SLIPS,
};
pub const ELASTIC_DRIFT: PlausibleRange = PlausibleRange {
    name: ("yield drift angle", "弾性限層間変形角"),
    unit: " rad",
    possible: 1e-4..=0.05,
    usual: 5e-4..=0.012,
    slips: ANGLE_SLIPS,
};
pub const BASE_CAPACITY: PlausibleRange = PlausibleRange {
    name: ("rotation capacity", "保有塑性回転角"),
    unit: " rad",
    possible: 1e-4..=0.3,
    usual: 0.002..=0.1,
    slips: ANGLE_SLIPS,
};
/// The low end leaves room for a spring that is made very stiff to stand for a fixed base.
pub const BASE_YIELD_ROTATION: PlausibleRange = PlausibleRange {
    name: ("base strength over stiffness", "柱脚の降伏回転角（曲げ耐力／回転剛性）"),
    unit: " rad",
    possible: 0.0..=f64::MAX,
    usual: 1e-5..=0.05,
    slips: &[
        (1000.0, "is the strength in N·m or kN·mm?", "曲げ耐力が N·m や kN·mm の値ではありませんか。"),
        (0.001, "is the stiffness in N·m/rad or kN·mm/rad?", "回転剛性が N·m/rad や kN·mm/rad の値ではありませんか。"),
    ],
};
pub const PANEL_THICKNESS: PlausibleRange = PlausibleRange {
    name: ("panel thickness", "接合部パネルの板厚"),
    unit: " mm",
    possible: 0.0..=f64::MAX,
    usual: 4.0..=100.0,
    slips: &[(0.1, "is it in cm?", "cm の値ではありませんか。")],
};
pub const LEVER_ARM: PlausibleRange = PlausibleRange {
    name: ("length", "長さ"),
    unit: " m",
    possible: 0.1..=50.0,
    usual: 0.5..=15.0,
    slips: LENGTH_SLIPS,
};
pub const WALL_WIDTH: PlausibleRange = PlausibleRange { name: ("width", "壁幅"), ..SPAN };
pub const MOMENT_OVER_SECTION: PlausibleRange = PlausibleRange {
    name: ("yield moment over the section's", "降伏モーメントと断面の全塑性モーメントの比"),
    unit: "",
    possible: 0.3..=3.0,
    usual: 0.8..=1.35,
    slips: &[
        (1000.0, "is the moment in N·m?", "N·m の値ではありませんか。"),
        (0.102, "is the moment in tf·m?", "tf·m の値ではありませんか。"),
    ],
};

/// A tall building is seldom as strong for its weight as a low one, so weights in tonnes show sooner.
pub fn base_shear_range(height_m: f64) -> PlausibleRange {
    let (least, most) = BASE_SHEAR.usual.into_inner();
    PlausibleRange { usual: least..=(30.0 / height_m).clamp(1.0, most), ..BASE_SHEAR }
}

impl PlausibleRange {
    /// A problem for an impossible value, and a warning for an unusual one. NaN is already reported.
    pub fn judge(&self, value: f64, subject: impl Phrase) -> Result<Option<Notice>, Problem> {
        if value.is_nan() || self.usual.contains(&value) {
            return Ok(None);
        }
        let ((name, japanese), unit, shown) = (self.name, self.unit, short(value, 4));
        if value <= 0.0 && !self.possible.contains(&value) {
            return Err(Problem::new(
                text!(
                    "the {name} of {subject} is {shown}{unit}",
                    "{subject} の{japanese}が {shown}{unit} になっています",
                    subject
                ),
                text!("it must be above zero", "正の値を指定してください"),
            ));
        }
        let (ask, ask_ja) = self
            .slip(value)
            .map_or(("check it and its unit.", "値と単位を確認してください。"), |slip| (slip.1, slip.2));
        if !self.possible.contains(&value) {
            let (least, most) = (self.possible.start(), self.possible.end());
            let cause = text!(
                "the {name} of {subject} is {shown}{unit}, which no building has",
                "{subject} の{japanese} {shown}{unit} は、建築物としてあり得ない値です",
                subject
            );
            return Err(Problem::new(
                cause,
                text!(
                    "{ask} It must be from {least} to {most}{unit}",
                    "{ask_ja}指定できる範囲は {least}〜{most}{unit} です"
                ),
            ));
        }
        // A key is for the program's user, and a name for the reviewer too.
        let is_key = subject.phrase(Language::En).to_string().contains(['.', '_']);
        let message = match is_key {
            true => text!("A {name} of {shown}{unit} is unusual.", "{japanese} {shown}{unit} は通常の範囲外である。")
                .with_hint(text!("The {name} of {subject} is {shown}{unit}: {ask}", "{subject}：{ask_ja}", subject)),
            false => text!(
                "The {name} of {subject} is {shown}{unit}, which is unusual.",
                "{subject} の{japanese} {shown}{unit} は通常の範囲外である。",
                subject
            )
            .with_hint(text!("{ask}", "{ask_ja}")),
        };
        Ok(Some(Notice::doubt(
            NoticeKind::UnusualValue,
            &[&name.replace(' ', "-"), &subject.phrase(Language::En).to_string()],
            message,
        )))
    }

    /// The mistake of units that best explains the value: undoing it must bring the value into the usual range.
    fn slip(&self, value: f64) -> Option<&Slip> {
        let middle = (self.usual.start() * self.usual.end()).sqrt();
        let distance = |slip: &Slip| (value / slip.0 / middle).ln().abs();
        let fitting = self.slips.iter().filter(|slip| self.usual.contains(&(value / slip.0)));
        fitting.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_likely_slip_is_named() {
        for (range, value, slip) in [
            (HEIGHT, 3500.0, "in mm"),
            (HEIGHT, 350.0, "in cm"),
            (SPAN, 6000.0, "in mm"),
            (BASE_SHEAR, 300.0, "shears in N"),
            (BASE_SHEAR, 0.0003, "shears in MN"),
            (YIELD_STRENGTH, 23.5, "kN/cm²"),
            (YIELD_STRENGTH, 235_000.0, "kN/m²"),
            (HEIGHT, 0.0, "above zero"),
        ] {
            assert!(range.judge(value, "1F").unwrap_err().fix.contains(slip), "{value}");
        }
        assert!(BASE_SHEAR.judge(3.9, "X").unwrap().unwrap().message.en.contains("weights in t"));
        assert_eq!(HEIGHT.judge(3.5, "1F"), Ok(None));
    }
}
