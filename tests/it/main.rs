//! Runs the program as its users do.

mod bad_input;
mod calculator;
mod commands;
mod damage;
mod energy;
mod properties;
mod records;
mod report;
mod small_building;
mod spectrum;
mod support;
mod sweep;
mod sweep_faults;
mod sweep_support;
mod table_case;
mod table_faults;
mod table_forms;
mod time_history;
mod two_stories;
mod wave;
