//! A pass needs evidence: input that is cut, dead, contradictory or unused never gives `ok`.

mod answers;
mod faults;
mod samples;
mod spoiling;
