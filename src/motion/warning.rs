//! What is amiss with a record that can still be read.

use crate::base::notice::NoticeKind;
use crate::base::text::Text;

#[derive(Clone, Debug)]
pub struct Warning {
    /// The first part of the notice's id. A comment on one kind does not answer another.
    pub kind: NoticeKind,
    /// Whether it could hide a failure.
    pub needs_answer: bool,
    pub message: Text,
}

impl Warning {
    pub fn doubt(kind: NoticeKind, message: Text) -> Self {
        Self { kind, needs_answer: true, message }
    }
}
