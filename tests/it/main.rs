//! Runs the program as its users do.

mod bad_input;
mod calculator;
mod commands;
mod energy;
mod properties;
mod records;
mod report;
mod spectrum;
mod support;
mod table_case;
mod table_faults;
mod table_forms;
mod two_stories;
mod wave;
