//! n2, the allowance for a long-duration earthquake (L part 2.1b), and what a record gives for it.

use crate::formula::Basis::{Lecture, Program};
use crate::formula::Num;
use crate::numeric::samples::mean;

pub const PSV_DAMPING: f64 = 0.05;
pub const VE_DAMPING: f64 = 0.10;
/// The number of evenly spaced periods at which a record is read in the band (P).
pub const BAND_PERIODS: usize = 21;

/// The duration factor (L part 2.1b):  n2 = max(1, (ρ/ρ0)²)
/// ρ: the motion's VE/pSv. ρ0: that of the standard motions. The floor is P, so that a short motion earns no credit.
pub fn duration_factor<N: Num>(ve_over_psv: N, reference: N) -> N {
    (ve_over_psv / reference).squared().cite(Lecture.part("2.1b")).at_least(1.0).cite(Program)
}

/// A record's spectra in the band, m/s (P).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BandSpectra {
    pub largest_psv: f64,
    pub mean_psv: f64,
    pub mean_ve: f64,
}

impl BandSpectra {
    pub fn new(psv: &[f64], ve: &[f64]) -> Self {
        Self { largest_psv: psv.iter().copied().fold(0.0, Num::max), mean_psv: mean(psv), mean_ve: mean(ve) }
    }

    pub fn ve_over_psv(self) -> f64 {
        self.mean_ve / self.mean_psv
    }
}
