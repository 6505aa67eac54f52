//! Where a pushover's shear model comes from.

use super::shear_model::spring::Spring;

/// Each list has an item for each story.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Modelling {
    /// Springs from the pushover, beside the column that it implies.
    #[default]
    Pushover,
    /// Springs from the pushover, beside a column of the user's EI in kN·m²; empty for no column.
    GivenColumn(Vec<f64>),
    /// The user's springs, as a pure shear model.
    OwnSprings { frame: Vec<Spring>, dampers: Vec<Spring> },
}
