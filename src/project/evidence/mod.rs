//! Warnings on analysis results that are cut, dead or contradictory. Each holds the verdict until it is answered.

pub mod filing;
pub mod history;
pub mod maxima;
pub mod measures;

use super::loader::Loader;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::{Text, text};

/// The table that a flaw is in.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// The name of the pushover or response.
    pub owner: &'a str,
    /// Without its folder, so that a result does not depend on where it was run.
    pub file: &'a str,
}

impl Place<'_> {
    pub fn doubt(self, loader: &mut Loader, kind: NoticeKind, Text { en, ja }: Text) {
        let Self { owner, file } = self;
        loader.warn(Notice::doubt(kind, &[owner], text!("{owner} ({file}): {en}", "{owner}（{file}）：{ja}")));
    }
}
