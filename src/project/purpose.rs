//! What a project is loaded for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Check,
    /// Its earthquakes go to the sweep alone, which reads each record when it comes to it.
    Sweep,
}
