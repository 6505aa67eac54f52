//! Ground motions: reading records, their spectra, and design waves.

pub mod description;
mod direction;
mod formats;
mod options;
mod reading;
mod record;
mod scaling;
mod soundness;
pub mod spectrum;
mod warning;
pub mod wave;

pub use formats::Start;
pub use options::{Peak, ReadOptions};
pub use reading::{Reading, read};
pub use record::Record;
pub use scaling::IMPOSSIBLE_M_S2;
pub use warning::Warning;

pub const MAX_SAMPLES: usize = 10_000_000;
/// Room for the most samples, each with its time and two more components.
pub const MAX_BYTES: u64 = 64 * MAX_SAMPLES as u64;
