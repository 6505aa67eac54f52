//! A pushover as the checks read it.

pub mod curves;
pub mod cyclic;
pub mod load_case;
pub mod plastic_rotation;
