//! How far an estimate may be off, and what can therefore be said of the building (P).

use serde::Serialize;

/// The least and the greatest estimate over the true value, as measured on simulated frames
/// (docs/validation.md), rounded outwards.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Accuracy {
    /// The accuracy of the building's largest D.
    pub damage: Ratios,
    /// The accuracy of the building's largest beam-end ductility.
    pub ductility: Ratios,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Ratios {
    pub least: f64,
    pub greatest: f64,
}

/// What the building's manager is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Condition {
    NoYielding,
    /// A beam end has yielded, or came so near to it that the method cannot tell.
    Yielded,
    /// The records or the pushover do not allow a statement.
    Unknown,
    FracturePossible,
}

/// How well the sound sensors cover the building, from the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coverage {
    #[default]
    EveryFloor,
    /// The roof has a sensor, and the sensors are at most [`CLOSE_STORIES`] apart.
    Close,
    Sparse,
}

pub const CLOSE_STORIES: usize = 4;
/// With sensors further apart, the estimate was as little as 7 % of the true D.
pub const MAX_STORIES_APART: usize = 10;

impl Accuracy {
    pub fn of(coverage: Coverage) -> Self {
        let (damage, ductility) = match coverage {
            Coverage::EveryFloor => ([0.6, 1.7], [0.8, 1.4]),
            Coverage::Close => ([0.5, 2.0], [0.7, 1.4]),
            Coverage::Sparse => ([0.15, 2.0], [0.3, 1.4]),
        };
        let ratios = |[least, greatest]: [f64; 2]| Ratios { least, greatest };
        Self { damage: ratios(damage), ductility: ratios(ductility) }
    }

    /// The worst condition that one beam end's estimates allow. A NaN allows any condition.
    pub fn condition(self, damage: f64, peak_ductility: f64) -> Condition {
        match (damage < self.damage.least, peak_ductility < self.ductility.least) {
            (true, true) => Condition::NoYielding,
            (true, false) => Condition::Yielded,
            (false, _) => Condition::FracturePossible,
        }
    }
}

impl Ratios {
    /// The least and the greatest true value behind an estimate.
    pub fn range(self, estimate: f64) -> [f64; 2] {
        [estimate / self.greatest, estimate / self.least]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_end_is_judged_by_the_worst_that_its_estimate_allows() {
        for accuracy in [Coverage::EveryFloor, Coverage::Close, Coverage::Sparse].map(Accuracy::of) {
            let (damage, ductility) = (accuracy.damage.least, accuracy.ductility.least);
            assert_eq!(accuracy.condition(0.99 * damage, 0.99 * ductility), Condition::NoYielding);
            assert_eq!(accuracy.condition(0.99 * damage, ductility), Condition::Yielded);
            assert_eq!([damage, f64::NAN].map(|own| accuracy.condition(own, 0.0)), [Condition::FracturePossible; 2]);
        }
    }
}
