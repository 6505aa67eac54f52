//! The motion of the ground under a model.

/// A record's acceleration is linear between samples, and zero from one step after the last.
#[derive(Clone, Copy, Debug)]
pub struct Ground<'a> {
    pub dt_s: f64,
    pub acceleration_m_s2: &'a [f64],
}
