//! Putting the files of a table one below the other, or side by side.

use std::collections::HashMap;

use super::{Filled, Table, find, rows_of};
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::table::bind;
use crate::table::body::{self, Values};
use crate::table::column::TableColumn;
use crate::table::names::loosely;
use crate::table::source::origin::{RowId, quoted};

impl Table {
    /// Puts the parts that share a column besides the key one below the other.
    pub(super) fn stack(
        &self,
        parts: Vec<Vec<Filled>>,
        key: Option<&TableColumn>,
    ) -> Result<Vec<Vec<Filled>>, Problem> {
        let mut stacks: Vec<Vec<Filled>> = Vec::new();
        for mut part in parts {
            let shares = |stack: &&mut Vec<Filled>| {
                part.iter().any(|f| Some(&f.column) != key && find(stack, &f.column).is_some())
            };
            let Some(stack) = stacks.iter_mut().find(shares) else {
                stacks.push(part);
                continue;
            };
            self.complete(stack, &part)?;
            self.complete(&mut part, stack)?;
            for lower in part {
                if let Some(upper) = stack.iter_mut().find(|upper| upper.column == lower.column) {
                    upper.cells.extend(lower.cells);
                    upper.append(lower.values, lower.rows);
                }
            }
        }
        Ok(stacks)
    }

    /// Gives `columns` the optional ones that only `others` have.
    fn complete(&self, columns: &mut Vec<Filled>, others: &[Filled]) -> Result<(), Problem> {
        for other in others {
            match (find(columns, &other.column), rows_of(columns).first()) {
                (None, Some(row)) if other.column.needs_every_cell() => {
                    return Err(self.origin(*row).whole(bind::lacks(&other.column)));
                }
                (None, _) => columns.push(other.blank(rows_of(columns))),
                (Some(_), _) => {}
            }
        }
        Ok(())
    }

    /// Puts `stack` beside the columns that the table has.
    pub(super) fn join(&mut self, mut stack: Vec<Filled>, key: Option<&TableColumn>) -> Result<(), Problem> {
        let (Some(left), Some(right)) = (rows_of(&self.columns).first().copied(), rows_of(&stack).first().copied())
        else {
            self.columns.append(&mut stack);
            return Ok(());
        };
        let (other, count) = (&self.origin(left).file, rows_of(&stack).len());
        let refuse = |cause: Text| {
            self.origin(right).whole(Problem::new(
                cause,
                text!(
                    "files that are read side by side need the same rows",
                    "横に並べて読み込むファイルは、行をそろえてください"
                ),
            ))
        };
        if let Some((ours, theirs)) = key.and_then(|key| self.filled(key).zip(find(&stack, key))) {
            let rows: HashMap<String, usize> =
                theirs.values.labels().iter().enumerate().map(|(row, name)| (loosely(name), row)).collect();
            let row_of = |name: &String| {
                rows.get(&loosely(name)).copied().ok_or_else(|| {
                    refuse(text!(
                        "{name} is missing here, but is in {other}",
                        "{name} が {other} にはありますが、このファイルにはありません",
                        name = quoted(name)
                    ))
                })
            };
            let order = ours.values.labels().iter().map(row_of).collect::<Result<Vec<_>, _>>()?;
            stack.retain(|filled| Some(&filled.column) != key);
            stack.iter_mut().for_each(|filled| filled.reorder(&order));
        }
        if count != self.len() {
            return Err(refuse(text!(
                "the file has {count} rows, but {other} has {rows}",
                "このファイルは {count} 行ですが、{other} は {rows} 行です",
                rows = self.len()
            )));
        }
        if let Some(twin) = stack.iter().find(|filled| self.filled(&filled.column).is_some()) {
            return Err(refuse(text!(
                "`{key}` is in this file and in one beside it",
                "`{key}` の列が、横に並べる別のファイルにもあります",
                key = twin.column.key
            )));
        }
        self.columns.append(&mut stack);
        Ok(())
    }
}

impl Filled {
    /// The same column with nothing in it, for the rows of a file that lacks it.
    fn blank(&self, rows: &[RowId]) -> Self {
        let values = match self.values {
            Values::Numbers(_) => Values::Numbers(vec![body::EMPTY; rows.len()]),
            Values::Labels(_) => Values::Labels(vec![String::new(); rows.len()]),
        };
        Self { column: self.column, values, rows: rows.to_vec(), cells: HashMap::new() }
    }

    fn reorder(&mut self, order: &[usize]) {
        self.rows = order.iter().map(|row| self.rows[*row]).collect();
        self.values = match &self.values {
            Values::Numbers(all) => Values::Numbers(order.iter().map(|row| all[*row]).collect()),
            Values::Labels(all) => Values::Labels(order.iter().map(|row| all[*row].clone()).collect()),
        };
    }
}
