//! The formulas, a file for each topic. Nothing here reads a file or knows a format.
//! Units are kN, m, t and s unless a name says otherwise.

pub mod building;
pub mod rainflow;
pub mod verdict;
