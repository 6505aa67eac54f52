//! Checks steel buildings by Japan's energy method.

mod base;
mod cli;
mod formula;
mod method;
mod motion;
mod project;
mod report;
mod table;

pub use base::error::{Error, Problem};
pub use method::verdict::Verdict;

#[doc(hidden)]
pub use cli::main as run_command_line;
