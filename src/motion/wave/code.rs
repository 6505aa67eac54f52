//! The design wave of the building code (告示波).

use std::f64::consts::TAU;

use serde::Serialize;

use super::{Fit, Phase, Wave, generate};
use crate::base::error::Problem;
use crate::base::text::{Text, text};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::{Band, Site};
use crate::method::earthquakes::duration::duration_factor;
use crate::motion::description::{Dampings, Figures, spectra};

/// The code asks for a wave of at least this length (N).
pub const USUAL_DURATION_S: f64 = 60.0;
/// The periods over which the standard motions' VE/pSv was taken.
pub const N2_BAND: Band = Band { from_s: 0.2, to_s: 5.0 };

/// A site's very rare earthquake.
#[derive(Clone, Copy)]
pub struct CodeSpectrum<'a> {
    pub site: &'a Site,
    pub coefficients: &'a Coefficients,
}

#[derive(Serialize)]
pub struct Summary {
    #[serde(flatten)]
    pub figures: Figures,
    pub fit: Fit,
    pub fit_met: bool,
    /// The mean over [`N2_BAND`].
    pub ve_over_psv: f64,
    pub n2: f64,
}

impl CodeSpectrum<'_> {
    /// pSv at the surface, m/s. The reduction r belongs to the energy method's V, and is not applied.
    pub fn velocity_m_s(self, period_s: f64) -> f64 {
        self.coefficients.very_rare_factor * self.site.rare_acceleration_m_s2(period_s) * period_s / TAU
    }

    pub fn wave(self, phase: &Phase) -> Result<Wave, Problem> {
        generate(phase, |period_s| self.velocity_m_s(period_s))
    }

    pub fn summary(self, Wave { record, fit }: &Wave) -> Summary {
        let reference = self.coefficients.reference_ve_over_psv;
        let spectrum = spectra(record, &N2_BAND.periods(97), Dampings::STANDARD, reference);
        let ve_over_psv = spectrum.iter().map(|row| row.ve_over_psv).sum::<f64>() / spectrum.len() as f64;
        let n2 = duration_factor(ve_over_psv, reference);
        Summary { figures: Figures::of(record), fit: *fit, fit_met: fit.is_met(), ve_over_psv, n2 }
    }
}

impl Wave {
    pub fn warning(&self) -> Option<Text> {
        let duration_s = self.record.duration_s() + self.record.dt_s;
        (duration_s.round() < USUAL_DURATION_S).then(|| {
            text!(
                "The wave lasts {duration_s:.0} s; a design wave of the building code lasts at least {USUAL_DURATION_S} s.",
                "模擬地震動の継続時間が {duration_s:.0} 秒である。告示波の継続時間は {USUAL_DURATION_S} 秒以上とされている。"
            )
        })
    }
}
