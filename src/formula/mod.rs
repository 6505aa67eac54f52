//! One expression yields both a value and its printed formula.
//!
//! A formula is a function generic over [`Num`]. On `f64` it only calculates. On the [`Term`]s of a
//! [`Sheet`] it also records itself, and the sheet prints it as an [`Equation`].
//!
//! A formula names its own source with [`Num::cite`], and the equation prints that as its mark. The code
//! that writes a sheet cannot choose a mark: any arithmetic that it adds is marked as tsuriai's own.

mod citation;
mod equation;
mod node;
mod num;
mod sheet;
mod symbol;
mod typeset;

pub use citation::Basis;
pub use equation::{Equation, Rounding};
pub use num::Num;
pub use sheet::{Sheet, Term};
pub use symbol::Symbol;
