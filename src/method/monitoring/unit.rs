//! Whether all the records are in another unit than they say (P). Read too small, they would pass.
//!
//! A wrong unit scales drift and shear alike, so an elastic loop cannot show it. A loop that has yielded can:
//! it fits the story's spring only at its true size.

use super::fault::Flaw;
use super::filter::Filter;
use super::residual::misfit;
use crate::method::time_history::shear_model::spring::Spring;

/// The strongest ground motions fall below this when m/s² or g are read as gal.
const FAINT_M_S2: f64 = 0.2;
/// The records as given, and then the steps between mm/s², gal, m/s² and (nearly) g.
const FACTORS: [f64; 4] = [1.0, 10.0, 100.0, 0.1];
/// A wrong unit is suspected if the misfit is above `MIN_MISFIT`, and another factor cuts it to under this share.
const BETTER: f64 = 0.6;
const MIN_MISFIT: f64 = 0.25;

/// A story's misfit with the records multiplied by each factor.
#[derive(Clone, Copy)]
pub struct Fits([f64; FACTORS.len()]);

impl Fits {
    pub fn of(drift_m: &[f64], shear_kn: &[f64], spring: &Spring, filter: &Filter) -> Self {
        Self(FACTORS.map(|factor| {
            let scaled = |history: &[f64]| history.iter().map(|value| factor * value).collect::<Vec<_>>();
            misfit(&spring.shears_along(&scaled(drift_m)), &scaled(shear_kn), filter)
        }))
    }
}

pub fn flaw(ground_peak_m_s2: f64, stories: &[Fits]) -> Option<Flaw> {
    let mean = |index: usize| stories.iter().map(|fits| fits.0[index]).sum::<f64>() / stories.len() as f64;
    let best = (1..FACTORS.len()).min_by(|a, b| mean(*a).total_cmp(&mean(*b)))?;
    if mean(0) > MIN_MISFIT && mean(best) < BETTER * mean(0) {
        return Some(Flaw::Scaled { factor: FACTORS[best] });
    }
    (ground_peak_m_s2 < FAINT_M_S2).then_some(Flaw::Faint { peak_m_s2: ground_peak_m_s2 })
}
