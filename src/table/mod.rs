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
//! A file goes through `source` (decoded text, piece by piece; `workbook` makes a sheet such text),
//! `header` (which lines name the columns), `bind` (which column is which) and `body` (cells to
//! values; `plain` has polars parse the pieces that hold nothing unusual). `part` runs these.
//! `leftovers`, `unused` and `caveats` speak up for what is not read, or may not be what it seems.

mod bind;
mod body;
mod caveats;
mod column;
pub mod columns;
mod describe;
mod header;
mod keys;
mod names;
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
pub use preview::{Preview, preview, sheets};
pub use rows::{Table, read};
pub use series::{Layout, Series, read_series};
pub use source::origin::quoted;
pub use source::split::Separator;
