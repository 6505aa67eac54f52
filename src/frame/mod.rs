//! A steel frame in three dimensions: its model, modes, pushovers and time histories. Units: kN, m, t and s.
//!
//! A [`layout::Layout`] and the user's [`assumptions::Assumptions`] make a [`model::Model`], or a refusal. The model
//! is factorised once, and any number of pushovers and histories may then run on it side by side.

mod assembly;
pub mod assumptions;
pub mod checks;
mod element;
pub mod geometry;
pub mod grid;
pub mod history;
pub mod layout;
pub mod model;
mod plastic;
pub mod pushover;
pub mod refusal;
pub mod row_tally;
pub mod schedule;
mod statics;
#[cfg(test)]
mod tests;
pub mod words;

/// Told, from whichever thread does the work, what share of one analysis has just been done.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);
