//! Runs the program as its users do.

mod records;
mod spectrum;
mod support;
mod wave;
