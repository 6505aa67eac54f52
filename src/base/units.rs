//! Units of measure. Inside tsuriai everything is in kN, m, t, s and rad; stresses are in MPa.

use unicode_normalization::UnicodeNormalization;

/// Standard gravity, m/s².
pub const GRAVITY: f64 = 9.80665;
pub const MM_PER_M: f64 = 1000.0;
pub const GAL_PER_M_S2: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Force,
    Angle,
    Acceleration,
    Time,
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

impl Quantity {
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::Length => {
                const { &[unit("m", 1.0, &[]), unit("cm", 0.01, &[]), unit("mm", 0.001, &[]), unit("in", 0.0254, &["inch"])] }
            }
            Self::Force => {
                const {
                    &[
                        unit("N", 0.001, &[]),
                        unit("kN", 1.0, &[]),
                        unit("MN", 1000.0, &[]),
                        unit("tf", GRAVITY, &["tonf"]),
                        unit("kips", 4.448_221_615_260_5, &["kip"]),
                    ]
                }
            }
            Self::Angle => const { &[unit("rad", 1.0, &[]), unit("%", 0.01, &[])] },
            Self::Acceleration => {
                const {
                    &[
                        unit("gal", 0.01, &["cm/s2", "cm/sec2", "cm/s/s", "cm/sec/sec"]),
                        unit("m/s2", 1.0, &["m/sec2", "m/s/s"]),
                        unit("mm/s2", 0.001, &["mm/sec2"]),
                        unit("g", GRAVITY, &[]),
                    ]
                }
            }
            Self::Time => const { &[unit("s", 1.0, &["sec", "秒"]), unit("ms", 0.001, &["msec"])] },
        }
    }

    /// The unit spelled `text`, in any letter case or width; `m/s²`, `m/s^2` and `m/s~2` are one.
    pub fn unit(self, text: &str) -> Option<Unit> {
        let plain: String = text.nfkc().filter(|c| !c.is_whitespace() && !"^~".contains(*c)).collect();
        let spelled =
            |unit: &&Unit| std::iter::once(&unit.name).chain(unit.spellings).any(|s| s.eq_ignore_ascii_case(&plain));
        self.units().iter().find(spelled).copied()
    }
}
