//! Warnings, and what is left unchecked.

use crate::base::notice::Notice;

/// What the checks have to say besides their numbers.
#[derive(Default)]
pub struct Remarks {
    pub warnings: Vec<Notice>,
    pub not_checked: Vec<Notice>,
}
