//! What is wrong with a recording (P). Any fault rules out a pass.

use super::recording::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    /// The sensor's level; `None` for the recording as a whole.
    pub level: Option<usize>,
    pub flaw: Flaw,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    /// Constant, or only noise, while the others shake.
    Dead,
    /// The sensor falls silent around this time.
    Silent {
        at_s: f64,
    },
    Clipped {
        at_s: f64,
    },
    /// Rows are missing, or a value is held.
    Gap(Span),
    Reversed,
    /// No sensor rises above its noise.
    NoEarthquake,
    StartsLate,
    CutOff,
    /// The highest sensor is too low in the building.
    NothingAbove,
    /// The next sensor below this one is too far away.
    FarApart {
        stories: usize,
    },
    /// The loop of the story under this level is not that of its pushover.
    Misfit,
    /// The ground moves so little that the unit is in doubt.
    Faint {
        peak_m_s2: f64,
    },
    /// The loops fit the pushover far better when all records are multiplied by this.
    Scaled {
        factor: f64,
    },
}

impl Fault {
    pub fn at(level: usize, flaw: Flaw) -> Self {
        Self { level: Some(level), flaw }
    }

    /// Whether it is the fault of the sensor at `level`, which is then left out.
    pub fn rules_out(self, level: usize) -> bool {
        use Flaw::{Clipped, Dead, Gap, Reversed, Silent};
        self.level == Some(level) && matches!(self.flaw, Dead | Silent { .. } | Clipped { .. } | Gap(_) | Reversed)
    }
}
