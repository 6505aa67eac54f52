//! Which lines below the header are rows to read.

use std::collections::BTreeSet;

use super::Body;
use crate::base::delimited::Row;
use crate::base::delimited::marks;
use crate::base::error::{Problem, some_of};
use crate::base::text::{Text, text};
use crate::table::bind::unused;
use crate::table::names::loosely;
use crate::table::source::origin::quoted;

impl Body<'_> {
    /// Whether a row is data that the mapping asks for. Fills in the labels of its blocks.
    pub(super) fn admits(&mut self, row: &mut Row) -> bool {
        if row.comment {
            self.review_comment(row);
        }
        let is_rule = || row.filled().all(|cell| cell.len() > 2 && cell.chars().all(|c| "-=_`".contains(c)));
        if row.comment || is_rule() || self.header.rows.iter().any(|tier| tier.filled().eq(row.filled())) {
            return false;
        }
        self.dittos.fill(row);
        let only_opens_block = self.header.headings.len() > 1
            && row.filled().nth(1).is_none()
            && self.blocks.iter().any(|block| !row.cell(block.column).is_empty() && !block.repeats);
        self.blocks.iter_mut().for_each(|block| block.fill(row));
        if only_opens_block || !self.passes_filters(row) {
            return false;
        }
        self.counted += 1;
        let field = |index: Option<usize>| self.binding.fields.get(index?);
        let step = field(self.step_field).and_then(|field| self.number(field, row).ok());
        let subject = field(self.subject_field).zip(self.subjects);
        step.zip(self.steps).is_none_or(|(step, steps)| steps.contains(step))
            && !subject.is_some_and(|(field, subjects)| subjects.is_ignored(&self.label(field, row)))
    }

    /// A row whose first cell is `####` is data, and other rows of numbers behind a comment mark are noted.
    fn review_comment(&mut self, row: &mut Row) {
        let hashes = format!("#{}", row.cell(0));
        if marks::is_lost(&hashes) && row.cells.len() == self.header.headings.len() {
            let mut restored = row.clone();
            (restored.comment, restored.cells[0]) = (false, hashes.into());
            if unused::looks_like_data(&restored, self.binding) {
                *row = restored;
            }
        } else if unused::looks_like_data(row, self.binding) {
            self.first_commented_out.get_or_insert(row.line);
        }
    }

    fn passes_filters(&mut self, row: &Row) -> bool {
        let mut passes = true;
        for (filter, (passing, seen)) in self.binding.filters.iter().zip(&mut self.filters) {
            let cell = row.cell(filter.column);
            if seen.len() < 100 && !seen.contains(cell) {
                seen.insert(cell.into());
            }
            if marks::is_lost(cell) && !passing.contains(&loosely(cell)) {
                let cause = text!(
                    "the cell is {cell}, so the filter cannot tell whether to read the row",
                    "セルが {cell} のため、この行が `filter` の条件に合うかを判定できません",
                    cell = quoted(cell)
                );
                let problem = Problem::new(
                    cause,
                    text!(
                        "calculate the workbook or widen the column, and save it again",
                        "ブックを再計算するか列幅を広げて、保存し直してください"
                    ),
                );
                self.problems.add(|| self.origin.at(row.line, Some(filter.column), problem));
            }
            let bare = self.caveats.bare(row.line, filter.column);
            passes &= [cell].into_iter().chain(bare).any(|cell| passing.contains(&loosely(cell)));
        }
        passes
    }

    pub(super) fn no_rows(&self) -> Problem {
        let seen = self.binding.filters.iter().zip(&self.filters).filter(|(_, (_, seen))| !seen.is_empty());
        let listed = |seen: &BTreeSet<String>| some_of(&seen.iter().map(|value| quoted(value)).collect::<Vec<_>>());
        let choices: Vec<Text> = seen
            .map(|(filter, (_, seen))| {
                text!("`{name}` has {values}", "`{name}` 列の値は {values}", name = filter.name, values = listed(seen))
            })
            .collect();
        match choices.is_empty() {
            true => Problem::new(
                text!("the table has no rows to read", "表に読み込める行がありません"),
                text!(
                    "check the file, and any `rows` or `steps` in its mapping",
                    "ファイルの内容と、対応付けの `rows` や `steps` を確認してください"
                ),
            ),
            false => Problem::new(
                text!("no row passes the `filter`", "`filter` の条件に合う行がありません"),
                text!(
                    "choose values that are there: {choices}",
                    "表にある値を指定してください。{choices}",
                    choices = Text::join(choices, &text!("; ", "。"))
                ),
            ),
        }
    }
}
