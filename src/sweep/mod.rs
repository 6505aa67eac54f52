//! Runs the checks over every combination of a sweep's axes, and finds the connections that pass.
//!
//! A [`Plan`] holds the axes, and the frame under each of its assumptions. `pass` works out rows in batches (`energy`,
//! `history` and `frame_history` call the same code as a check), hands them to the caller and keeps only a `tally`. From
//! that, `mix` chooses the connections by story and `girders` by beam end, and `study` gathers what is printed.

mod answer;
pub mod curves;
mod design;
mod doubts;
mod energy;
mod frame_history;
mod frames;
mod girders;
mod history;
mod mix;
mod motions;
mod pass;
mod plan;
mod progress;
mod remarks;
pub mod row;
mod runs;
pub mod study;
pub mod tally;

pub use design::Details;
pub use plan::Plan;
pub use progress::{Progress, Stage};
