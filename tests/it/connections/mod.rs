//! Connections and their tests.

mod cyclic_tests;
mod strength;
mod verdicts;
