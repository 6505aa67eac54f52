//! The formulas, a file for each topic. Nothing here reads a file or knows a format.
//! Units are kN, m, t and s unless a name says otherwise.

pub mod building;
pub mod coefficients;
pub mod column_bases;
pub mod connections;
pub mod earthquakes;
pub mod energy;
pub mod evidence;
pub mod fatigue;
pub mod monitoring;
pub mod pushovers;
pub mod responses;
pub mod rocking_wall;
pub mod time_history;
pub mod verdict;
