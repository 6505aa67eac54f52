//! Where each beam end is in the building. The report draws it, and no calculation uses it.

use std::sync::Arc;

use crate::base::error::some_of;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::method::building::{EndPlace, Side};
use crate::project::loader::{Key, Loader};
use crate::table::{Table, TableColumn, fold};

pub const LINE: TableColumn = TableColumn::label("line", &["grid line", "通り"]).descriptive();
pub const POSITION: TableColumn = TableColumn::label("position", &["柱位置"]).descriptive();
pub const SIDE: TableColumn = TableColumn::label("side", &["左右"]).descriptive();

const SIDES: [(Side, &[&str]); 2] =
    [(Side::Left, &["left", "L", "i", "左", "左端", "i端"]), (Side::Right, &["right", "R", "j", "右", "右端", "j端"])];

/// Reads the places of a table's ends, and keeps the names of those that have only part of one.
#[derive(Default)]
pub struct Places {
    partial: Vec<String>,
}

impl Places {
    pub fn read(&mut self, table: &Table, row: usize, end: &str) -> Option<Arc<EndPlace>> {
        // A table may have a column of one of these names for some other purpose.
        if ![LINE, POSITION, SIDE].iter().all(|column| table.has(column)) {
            return None;
        }
        let side = table.label(row, &SIDE).and_then(side_of);
        let (Some(line), Some(position), Some(side)) = (table.label(row, &LINE), table.label(row, &POSITION), side)
        else {
            self.partial.push(end.into());
            return None;
        };
        Some(Arc::new(EndPlace { line: line.into(), position: position.into(), side }))
    }

    pub fn warn(self, loader: &mut Loader, key: &Key) {
        if !self.partial.is_empty() {
            let names = some_of(&self.partial);
            let message = text!(
                "These beam ends are on no elevation, because their line, position or side (left or right) is not given: {names}.",
                "次の梁端は、通り・柱位置・左右（左端または右端）のいずれかが不明のため、軸組図に示していない：{names}。"
            );
            loader.warn(Notice::new(NoticeKind::UnplacedEnds, &[&key.to_string()], message));
        }
    }
}

fn side_of(word: &str) -> Option<Side> {
    SIDES.iter().find(|(_, words)| words.iter().any(|known| fold(known) == fold(word))).map(|(side, _)| *side)
}
