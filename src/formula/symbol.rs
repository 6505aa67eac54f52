//! The name, unit and meaning of a quantity.

use serde::Serialize;

/// A quantity as the report's formulas and its list of symbols show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Symbol {
    /// Typst math, such as `mu_b` or `Q_(f u)`.
    pub math: &'static str,
    pub unit: &'static str,
    pub en: &'static str,
    pub ja: &'static str,
}

impl Symbol {
    pub const fn new(math: &'static str, unit: &'static str, en: &'static str, ja: &'static str) -> Self {
        Self { math, unit, en, ja }
    }

    /// The trade writes a drift angle as R, and the rotation of a member as θ.
    pub fn is_drift_angle(self) -> bool {
        self.unit == "rad" && self.math.starts_with('R')
    }
}
