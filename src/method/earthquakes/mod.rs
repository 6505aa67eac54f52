//! What an earthquake asks: the code's velocity, and the allowance for a long duration.

pub mod code_spectrum;
pub mod duration;
