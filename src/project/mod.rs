//! The project file and its tables, made into a model that cannot be invalid.

mod loader;
pub mod record;
mod yaml;
