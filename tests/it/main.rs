//! Runs the program as its users do.

mod records;
mod spectrum;
mod support;
mod table_case;
mod table_faults;
mod table_forms;
mod wave;
