//! The project file and its tables, made into a model that cannot be invalid.

mod loader;
mod yaml;
