//! What the user may say about a record's file. A project and the command line share these.

use crate::base::error::{Problem, choose_from};
use crate::base::text::text;
use crate::base::units::{Quantity, Unit};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub unit: Option<Unit>,
    pub dt_s: Option<f64>,
    /// Counted from 1, the time column included.
    pub column: Option<usize>,
    pub component: Option<String>,
    /// Lines at the top of a plain file that hold no samples.
    pub skip: Option<usize>,
    /// The values of a plain file run along each line, and on to the next.
    pub wrapped: bool,
    pub scale_to: Option<Peak>,
    /// The record is a sensor's: the caller removes a constant offset, and judges the shape of the series itself.
    pub expects_offset: bool,
}

/// A peak to which a record is scaled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Peak {
    Velocity { cm_s: f64 },
    Acceleration { gal: f64 },
}

impl ReadOptions {
    pub fn unit_named(name: &str) -> Result<Unit, Problem> {
        Quantity::Acceleration.unit(name).ok_or_else(|| {
            let valid = Quantity::Acceleration.units().iter().map(|unit| unit.name);
            Problem::new(
                text!("`{name}` is not a unit of acceleration", "`{name}` は加速度の単位ではありません"),
                choose_from(name, valid),
            )
        })
    }
}
