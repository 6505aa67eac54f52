//! What is amiss with a record that can still be read.

use crate::base::text::Text;

#[derive(Clone, Debug)]
pub struct Warning {
    /// The first part of the notice's id. A comment on one kind does not answer another.
    pub kind: &'static str,
    /// Whether it could hide a failure.
    pub needs_answer: bool,
    pub message: Text,
}

impl Warning {
    /// The kind for the samples' level, baseline and layout.
    pub const GENERAL: &str = "record";
    /// The kind for a header that says something which could not be used.
    pub const HEADER: &str = "record-header";

    pub fn doubt(kind: &'static str, message: Text) -> Self {
        Self { kind, needs_answer: true, message }
    }
}
