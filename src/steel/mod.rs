//! Structural steel: grades, the shapes of sections and their names, their properties, and their ranks.

pub mod grade;
pub mod name;
pub mod properties;
pub mod rank;
pub mod shape;

/// E, N/mm².
pub const YOUNG_MODULUS_MPA: f64 = 205_000.0;
/// G, N/mm².
pub const SHEAR_MODULUS_MPA: f64 = 79_000.0;
