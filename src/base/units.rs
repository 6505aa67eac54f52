//! Units of measure. Inside tsuriai everything is in kN, m, t, s and rad; stresses are in MPa.

use std::collections::HashSet;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

/// Standard gravity, m/s².
pub const GRAVITY: f64 = 9.80665;
pub const MM_PER_M: f64 = 1000.0;
pub const GAL_PER_M_S2: f64 = 100.0;
const KN_PER_KIP: f64 = 4.448_221_615_260_5;
const M_PER_INCH: f64 = 0.0254;
const M_PER_FOOT: f64 = 0.3048;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Force,
    Angle,
    Acceleration,
    Time,
    /// Moment or energy, in kN·m.
    Moment,
    /// In kN/m.
    Stiffness,
    Stress,
    /// In °C.
    Temperature,
    /// A pure number, which needs no unit.
    Ratio,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    /// One of this unit, in the inside unit of its quantity.
    pub factor: f64,
    spellings: &'static [&'static str],
}

const fn unit(name: &'static str, factor: f64, spellings: &'static [&'static str]) -> Unit {
    Unit { name, factor, spellings }
}

const LENGTH: &[Unit] = &[
    unit("m", 1.0, &[]),
    unit("cm", 0.01, &[]),
    unit("mm", 0.001, &[]),
    unit("in", M_PER_INCH, &["inch", "inches"]),
    unit("ft", M_PER_FOOT, &[]),
];
const FORCE: &[Unit] = &[
    unit("N", 0.001, &[]),
    unit("kN", 1.0, &[]),
    unit("MN", 1000.0, &[]),
    unit("tf", GRAVITY, &["tonf"]),
    unit("kgf", GRAVITY / 1000.0, &[]),
    unit("kips", KN_PER_KIP, &["kip"]),
];
const ANGLE: &[Unit] = &[
    unit("rad", 1.0, &["radian", "radians", "ラジアン"]),
    unit("%", 0.01, &["%rad", "×10-2rad"]),
    unit("mrad", 0.001, &["×10-3rad"]),
];
const ACCELERATION: &[Unit] = &[
    unit("gal", 0.01, &["cm/s2", "cm/sec2", "cm/s/s", "cm/sec/sec", "ガル"]),
    unit("m/s2", 1.0, &["m/sec2", "m/s/s"]),
    unit("mm/s2", 0.001, &["mm/sec2"]),
    unit("g", GRAVITY, &[]),
];
const TIME: &[Unit] = &[unit("s", 1.0, &["sec", "秒"]), unit("ms", 0.001, &["msec"])];
const MOMENT: &[Unit] = &[
    unit("kNm", 1.0, &[]),
    unit("kJ", 1.0, &[]),
    unit("kNcm", 0.01, &[]),
    unit("kNmm", 0.001, &[]),
    unit("Nm", 0.001, &[]),
    unit("J", 0.001, &[]),
    unit("Nmm", 1e-6, &[]),
    unit("MNm", 1000.0, &[]),
    unit("tfm", GRAVITY, &["tonfm"]),
    unit("kip-in", KN_PER_KIP * M_PER_INCH, &["kips-in"]),
    unit("kip-ft", KN_PER_KIP * M_PER_FOOT, &["kips-ft"]),
];
const STIFFNESS: &[Unit] = &[
    unit("kN/m", 1.0, &[]),
    unit("kN/cm", 100.0, &[]),
    unit("kN/mm", 1000.0, &[]),
    unit("N/m", 0.001, &[]),
    unit("N/mm", 1.0, &[]),
    unit("MN/m", 1000.0, &[]),
    unit("tf/m", GRAVITY, &["tonf/m"]),
    unit("tf/cm", 100.0 * GRAVITY, &["tonf/cm"]),
    unit("kips/in", KN_PER_KIP / M_PER_INCH, &["kip/in"]),
];
const STRESS: &[Unit] = &[
    unit("MPa", 1.0, &["N/mm2"]),
    unit("kN/mm2", 1000.0, &["GPa"]),
    unit("kN/cm2", 10.0, &[]),
    unit("kN/m2", 0.001, &["kPa"]),
    unit("tf/cm2", 10.0 * GRAVITY, &["tonf/cm2"]),
    unit("kgf/cm2", GRAVITY / 100.0, &[]),
    unit("ksi", KN_PER_KIP / (M_PER_INCH * M_PER_INCH) / 1000.0, &[]),
];
const TEMPERATURE: &[Unit] = &[unit("°C", 1.0, &["degC", "C"])];
const RATIO: &[Unit] = &[unit("-", 1.0, &["倍", "無次元"]), unit("%", 0.01, &[])];

impl Quantity {
    const ALL: [Self; 10] = [
        Self::Length,
        Self::Force,
        Self::Angle,
        Self::Acceleration,
        Self::Time,
        Self::Moment,
        Self::Stiffness,
        Self::Stress,
        Self::Temperature,
        Self::Ratio,
    ];

    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::Length => LENGTH,
            Self::Force => FORCE,
            Self::Angle => ANGLE,
            Self::Acceleration => ACCELERATION,
            Self::Time => TIME,
            Self::Moment => MOMENT,
            Self::Stiffness => STIFFNESS,
            Self::Stress => STRESS,
            Self::Temperature => TEMPERATURE,
            Self::Ratio => RATIO,
        }
    }

    /// The unit spelled `text`, in any letter case or width. `m/s²`, `m/s^2` and `m/s~2` are one,
    /// and so are `kN·m`, `kN.m` and `kN-m`.
    pub fn unit(self, text: &str) -> Option<Unit> {
        let typed = plain(text);
        let spelled = |unit: &&Unit| std::iter::once(&unit.name).chain(unit.spellings).any(|s| plain(s) == typed);
        self.units().iter().find(spelled).copied()
    }

    /// For a message: `m, cm, mm, in, ft`.
    pub fn unit_names(self) -> String {
        self.units().iter().map(|unit| unit.name).collect::<Vec<_>>().join(", ")
    }
}

/// Whether `text` spells a unit of any quantity.
pub fn is_unit(text: &str) -> bool {
    static SPELLINGS: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let units = Quantity::ALL.into_iter().flat_map(Quantity::units);
        units.flat_map(|unit| std::iter::once(&unit.name).chain(unit.spellings)).map(|text| plain(text)).collect()
    });
    SPELLINGS.contains(&plain(text))
}

fn plain(text: &str) -> String {
    let marks = "^~·・⋅.*-−";
    let letters: String = text.nfkc().filter(|c| !c.is_whitespace() && !marks.contains(*c)).collect();
    // A dash alone says that there is no unit, which an empty text does not.
    if letters.is_empty() && !text.trim().is_empty() { "-".into() } else { letters.to_lowercase().replace('×', "x") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_known_however_they_are_spelled() {
        let cases = [
            (Quantity::Length, "ＭＭ", 0.001),
            (Quantity::Length, "㎝", 0.01),
            (Quantity::Acceleration, "mm/s~2", 0.001),
            (Quantity::Acceleration, "m/s²", 1.0),
            (Quantity::Moment, "kN･m", 1.0),
            (Quantity::Moment, "N-mm", 1e-6),
            (Quantity::Moment, "kip·ft", 1.355_818),
            (Quantity::Stress, "N/㎟", 1.0),
            (Quantity::Stress, "ksi", 6.894_757),
            (Quantity::Angle, "×10⁻³ rad", 0.001),
            (Quantity::Temperature, "℃", 1.0),
        ];
        for (quantity, text, factor) in cases {
            assert!((quantity.unit(text).unwrap().factor / factor - 1.0).abs() < 1e-6, "{text}");
        }
        assert_eq!(Quantity::Force.unit("t"), None);
        assert_eq!(Quantity::Ratio.unit(""), None);
    }
}
