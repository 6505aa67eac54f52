//! The project file and its tables, made into a model that cannot be invalid.

mod beam_values;
mod beam_words;
mod beams;
mod likely;
mod loader;
mod measures;
mod pushover_tables;
pub mod record;
mod stories;
mod tables;
mod yaml;

mod response_tables;
pub mod responses;
mod springs;
pub mod time_history;
pub use tables::{IgnoreKeys, known_columns};
