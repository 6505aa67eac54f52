//! The energy check.

pub mod balance;
pub mod distribution;
pub mod held_energy;
pub mod rare;
pub mod story_capacity;
pub mod story_limit;
