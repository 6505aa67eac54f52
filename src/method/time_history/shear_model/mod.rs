//! The time history of a shear building (P): a mass for each floor; a frame spring, a damper and a
//! dashpot for each story; and a continuous column beside them.

pub mod column;
pub mod frame;
mod ground;
mod lanes;
mod model;
pub mod p_delta;
mod run;
pub mod search;
mod solver;
pub mod spring;
pub mod step;
#[cfg(test)]
mod tests;
pub mod trace;

pub use ground::Ground;
pub use model::{Damping, DampingStiffness, ShearModel, ShearStory, dashpot};
pub use run::Run;
pub use solver::{LANES, Reversals};
