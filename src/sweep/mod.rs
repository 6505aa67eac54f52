//! Runs the checks over every combination of a sweep's axes, and finds the connections that pass.
//!
//! A [`Plan`] holds the axes. `pass` works out rows in batches (`energy` and `history` call the same
//! code as a check), hands them to the caller and keeps only a `tally`. From that, `answer` chooses
//! the connections and `study` gathers what is printed.

mod answer;
pub mod curves;
mod design;
mod energy;
mod history;
mod motions;
mod pass;
mod plan;
mod remarks;
pub mod row;
pub mod study;
pub mod tally;

pub use design::Details;
pub use plan::Plan;

/// Follows a sweep from any thread.
pub trait Progress: Sync {
    fn begin(&self, stage: Stage, rows: usize);
    fn advance(&self, rows: usize);
}

/// Rows of different stages differ a thousandfold in cost, so each has its own count.
#[derive(Clone, Copy, Debug)]
pub enum Stage {
    WithoutRecords,
    Records,
    MixedDesign,
}
