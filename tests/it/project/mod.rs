//! The project file, faulty or from an earlier release.

mod bad_input;
mod stored;
mod yaml;
