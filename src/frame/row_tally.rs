//! Which rows of a typed frame give its members. Of the rows that match a member, the last counts.

use std::collections::BTreeSet;

use super::refusal::{Refusal, RowFault};

/// A row that gives no member, because wider rows below it override it. It was probably meant to stand below them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverriddenRow {
    pub list: &'static str,
    pub row: usize,
}

#[derive(Clone, Default)]
struct Matches {
    members: usize,
    /// The rows that give those members.
    winners: BTreeSet<usize>,
}

pub(super) struct RowTally {
    list: &'static str,
    rows: Vec<Matches>,
}

impl RowTally {
    pub fn new(list: &'static str, count: usize) -> Self {
        Self { list, rows: vec![Matches::default(); count] }
    }

    /// The row that gives one member.
    pub fn last_that(&mut self, fits: impl Fn(&usize) -> bool) -> Option<usize> {
        let winner = (0..self.rows.len()).rfind(&fits)?;
        for row in (0..=winner).filter(fits) {
            self.rows[row].members += 1;
            self.rows[row].winners.insert(winner);
        }
        Some(winner)
    }

    /// Refuses a row that matches no member.
    pub fn finish(self) -> Result<Vec<OverriddenRow>, Refusal> {
        let Self { list, rows } = self;
        if let Some(row) = rows.iter().position(|row| row.members == 0) {
            return Err(Refusal::Row { list, row, fault: RowFault::MatchesNothing });
        }
        let is_overridden =
            |row: &usize| rows[*row].winners.iter().all(|winner| rows[*winner].members > rows[*row].members);
        Ok((0..rows.len()).filter(is_overridden).map(|row| OverriddenRow { list, row }).collect())
    }
}
