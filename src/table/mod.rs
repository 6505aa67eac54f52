//! Tables as engineers save them, made into typed columns in the inside units.
//!
//! A caller declares what it needs as [`Column`]s (the common ones are in [`columns`]), and hands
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
mod blocks;
mod body;
mod caveats;
mod cell;
mod column;
pub mod columns;
mod describe;
mod field;
mod header;
mod heading;
mod keys;
mod leftovers;
mod likeness;
mod mapped;
mod names;
mod origin;
mod part;
mod plain;
mod preview;
mod qualifiers;
mod rows;
mod series;
mod source;
mod split;
#[cfg(test)]
mod tests;
mod tiers;
mod tracks;
mod unused;
mod vocabulary;
mod workbook;

pub use bind::lacks;
pub use column::Column;
pub use keys::{Mapping, TableKeys};
pub use leftovers::not_in_project;
pub use names::{Names, fold};
pub use origin::quoted;
pub use preview::{Preview, preview, sheets};
pub use rows::{Table, read};
pub use series::{Layout, Series, read_series};
pub use split::Separator;
