//! The `stories` and `beams` sections.

pub mod beam_values;
pub mod beam_words;
pub mod beams;
pub mod stories;
