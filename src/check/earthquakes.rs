//! Each earthquake's record, as the report describes and draws it.

use serde::Serialize;

use crate::base::units::GAL_PER_M_S2;
use crate::method::earthquakes::duration::{PSV_DAMPING, VE_DAMPING};
use crate::motion::spectrum::{energy_velocity, log_spaced, pseudo_velocity};
use crate::project::{Earthquake, Project};

const DRAWN_PERIODS: usize = 120;

/// All values include the earthquake's `scale`.
#[derive(Debug, Serialize)]
pub struct RecordSpectra {
    pub earthquake: String,
    pub dt_s: f64,
    pub samples: usize,
    pub duration_s: f64,
    pub peak_gal: f64,
    pub peak_velocity_cm_s: f64,
    #[serde(skip)]
    pub acceleration_gal: Vec<f64>,
    #[serde(skip)]
    pub spectrum: Vec<SpectrumRow>,
}

#[derive(Clone, Copy, Debug)]
pub struct SpectrumRow {
    pub period_s: f64,
    pub psv_m_s: f64,
    pub ve_m_s: f64,
    pub ve_over_psv: f64,
    /// The code's very rare velocity.
    pub code_m_s: f64,
}

pub fn all(project: &Project) -> Vec<RecordSpectra> {
    project.earthquakes.iter().filter_map(|earthquake| spectra(project, earthquake)).collect()
}

fn spectra(project: &Project, earthquake: &Earthquake) -> Option<RecordSpectra> {
    let (record, site, scale, coefficients) =
        (earthquake.record()?, project.site.as_ref()?, earthquake.scale, &project.coefficients);
    let periods = log_spaced(0.1, 10.0, DRAWN_PERIODS);
    let (psv, ve) = (pseudo_velocity(record, &periods, PSV_DAMPING), energy_velocity(record, &periods, VE_DAMPING));
    let row = |(index, &period_s): (usize, &f64)| SpectrumRow {
        period_s,
        psv_m_s: scale * psv[index],
        ve_m_s: scale * ve[index],
        ve_over_psv: ve[index] / psv[index],
        code_m_s: coefficients.very_rare_factor * site.rare_velocity_m_s(period_s, coefficients),
    };
    Some(RecordSpectra {
        earthquake: earthquake.name.clone(),
        dt_s: record.dt_s,
        samples: record.acceleration_m_s2.len(),
        duration_s: record.duration_s(),
        peak_gal: scale * record.peak_acceleration_m_s2() * GAL_PER_M_S2,
        peak_velocity_cm_s: scale * record.peak_velocity_m_s() * GAL_PER_M_S2,
        acceleration_gal: record.acceleration_m_s2.iter().map(|value| scale * value * GAL_PER_M_S2).collect(),
        spectrum: periods.iter().enumerate().map(row).collect(),
    })
}
