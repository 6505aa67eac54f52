//! Numerical tools that know nothing of buildings.

pub mod first_mode;
pub mod polyline;
pub mod rainflow;
pub mod samples;
pub mod time_steps;
