//! The mechanics of one member: its stiffness, its hinges and its strength.
//!
//! Rules marked R are recalled from the AIJ's Recommendations for the Plastic Design of Steel Structures, and were
//! not compared with its text.

pub mod bar;
pub mod link;
pub mod steel;

use crate::steel::{SHEAR_MODULUS_MPA, YOUNG_MODULUS_MPA};

/// kN/m² in one N/mm².
pub const KN_M2_PER_MPA: f64 = 1000.0;
/// E, kN/m².
pub const YOUNG_MODULUS: f64 = YOUNG_MODULUS_MPA * KN_M2_PER_MPA;
/// G, kN/m².
pub const SHEAR_MODULUS: f64 = SHEAR_MODULUS_MPA * KN_M2_PER_MPA;

/// The index of bending about the strong axis, in arrays of two.
pub const STRONG: usize = 0;
pub const WEAK: usize = 1;
