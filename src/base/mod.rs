//! What every layer shares: errors, two-language text, units, rounding and file access.

pub mod date;
pub mod delimited;
pub mod encoding;
#[cfg(test)]
mod english;
pub mod error;
pub mod input;
pub mod name_runs;
pub mod natural_order;
pub mod notice;
pub mod number;
pub mod output;
#[cfg(test)]
pub mod outside_data;
pub mod report_only;
pub mod rounding;
pub mod spelling;
pub mod text;
pub mod units;
pub mod wildcard;
