//! The `stories` and `beams` sections.

mod beam_places;
pub mod beam_values;
pub mod beam_words;
pub mod beams;
pub mod stories;
