//! n2, the allowance for a long-duration earthquake (L, part 2b), and what a record gives for it.

use crate::formula::Num;
use crate::numeric::samples::mean;

pub const PSV_DAMPING: f64 = 0.05;
pub const VE_DAMPING: f64 = 0.10;
/// The number of evenly spaced periods at which a record is read in the band (P).
pub const BAND_PERIODS: usize = 21;

/// n2 from a motion's VE/pSv and that of the standard motions (L; the floor of 1 is P).
pub fn duration_factor<N: Num>(ve_over_psv: N, reference: N) -> N {
    (ve_over_psv / reference).squared().at_least(1.0)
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
