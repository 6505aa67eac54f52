//! Checks steel buildings by Japan's energy method (エネルギー法).
//!
//! ```
//! use tsuriai::{Project, Verdict};
//!
//! let project = Project::load("cases/nine-story")?;
//! let outcome = tsuriai::check(&project)?;
//! assert_eq!(outcome.verdict(), Verdict::Ok);
//!
//! let case = &outcome.energy()[0];
//! assert_eq!((case.pushover.as_str(), case.earthquake.as_str()), ("X+", "standard"));
//! assert!((case.max_ratio - 0.2365).abs() < 0.001);
//! # Ok::<(), tsuriai::Error>(())
//! ```
//!
//! [`Outcome::to_json`] gives every other value. The PDF comes from the `tsuriai` program.
//!
//! tsuriai is not a minister-approved program, and its notification formulas have not been compared
//! with the official text.

mod analysis;
mod base;
mod check;
mod cli;
mod formula;
mod frame;
mod method;
mod motion;
mod numeric;
mod project;
mod report;
mod stbridge;
mod steel;
mod sweep;
mod table;

pub use base::error::{Error, Problem};
pub use check::energy::EnergyCheck;
pub use check::{Outcome, check};
pub use method::verdict::Verdict;
pub use project::Project;

#[doc(hidden)]
pub use cli::main as run_command_line;
