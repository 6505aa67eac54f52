//! The printed calculation of an entry.

use indexmap::IndexMap;

use crate::formula::Equation;

/// The equations of each step, by the name under which a template finds them.
pub type Steps = IndexMap<&'static str, Vec<Equation>>;
