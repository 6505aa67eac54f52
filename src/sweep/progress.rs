//! How far a sweep has come.

/// Follows a sweep from any thread.
pub trait Progress: Sync {
    /// `steps` are rows, or frames.
    fn begin(&self, stage: Stage, steps: usize);
    fn advance(&self, steps: usize);
}

/// Steps of different stages differ a thousandfold in cost, so each has its own count.
#[derive(Clone, Copy, Debug)]
pub enum Stage {
    Frames,
    WithoutRecords,
    Records,
    MixedDesign,
}
