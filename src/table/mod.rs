//! Tables as engineers save them, made into typed columns in the inside units.
//!
//! A caller declares what it needs as [`TableColumn`]s (the common ones are in [`columns`]), and hands
//! over the project's [`TableKeys`]:
//!
//! - [`read`] gives a [`Table`], with a row for each thing: a story, a beam end, a specimen.
//! - [`read_series`] gives a [`Series`]: values of named stories or ends along steps or time,
//!   whether the file has a column or a row for each.
//!
//! Both add every problem that they find to the caller's list, and still return what they can, with
//! NaN for a number that they reported. Both tell [`Inputs`](crate::base::input::Inputs) how each
//! file was read, and can `locate` a caller's own problem at the cell that a value came from.
//!
//! `part` takes each file through these folders, and each uses only those above it:
//!
//! | Folder | Its job |
//! |---|---|
//! | `source` | Gives decoded text, piece by piece. `workbook` makes a sheet such text, and `ss7` one table of SS7's result CSV. |
//! | `header` | Finds the lines that name the columns, and each column's name and unit |
//! | `bind` | Decides which column holds what, and which unread ones are suspect |
//! | `body` | Turns cells into values. polars parses the pieces that hold nothing unusual. |
//! | `notes` | Says how the file was read, and warns of what may not be what it seems |
//!
//! `rows` and `series` put the files of a table together, and `preview` serves `tsuriai inspect`. `keys`, `column`,
//! `names` and `cell` are used throughout. Lines are split into cells by [`crate::base::delimited`].

mod bind;
mod body;
mod cell;
mod column;
pub mod columns;
mod header;
mod keys;
mod names;
mod notes;
mod part;
mod preview;
mod rows;
mod series;
mod source;
#[cfg(test)]
mod tests;

pub use bind::lacks;
pub use bind::leftovers::not_in_project;
pub use column::TableColumn;
pub use keys::{Mapping, TableKeys};
pub use names::{Names, fold};
pub use preview::{Preview, PreviewColumn, choice_of_tables, preview, sheets};
pub use rows::{Table, read};
pub use series::{Layout, Series, read_series};
pub use source::origin::quoted;
