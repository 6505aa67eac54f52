//! A beam-to-column connection: its strength, its steel's toughness and its cyclic tests.

pub mod charpy;
pub mod cyclic_test;
pub mod hysteresis;
pub mod section;
pub mod skeleton;
