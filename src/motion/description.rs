//! A record in figures: its peaks, its duration, and its spectra by period.

use std::f64::consts::TAU;

use serde::Serialize;

use super::Record;
use super::spectrum::{energy_velocity, pseudo_velocity};
use crate::base::units::GAL_PER_M_S2;
use crate::method::earthquakes::duration::{PSV_DAMPING, VE_DAMPING, duration_factor};

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Figures {
    pub dt_s: f64,
    pub samples: usize,
    pub duration_s: f64,
    pub peak_gal: f64,
    pub peak_velocity_cm_s: f64,
    pub duration_5_95_s: f64,
}

impl Figures {
    pub fn of(record: &Record) -> Self {
        Self {
            dt_s: record.dt_s,
            samples: record.acceleration_m_s2.len(),
            duration_s: record.duration_s(),
            peak_gal: record.peak_acceleration_m_s2() * GAL_PER_M_S2,
            peak_velocity_cm_s: record.peak_velocity_m_s() * GAL_PER_M_S2,
            duration_5_95_s: record.significant_duration_s(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Dampings {
    /// Of Sd, pSv and pSa.
    pub damping: f64,
    /// Of VE.
    pub energy_damping: f64,
}

impl Dampings {
    /// Those for which n2 is defined.
    pub const STANDARD: Self = Self { damping: PSV_DAMPING, energy_damping: VE_DAMPING };
}

/// The spectra at one period.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Ordinates {
    pub period_s: f64,
    pub sd_m: f64,
    pub psv_m_s: f64,
    pub psa_m_s2: f64,
    pub ve_m_s: f64,
    pub ve_over_psv: f64,
    /// Only at the standard dampings.
    pub n2: Option<f64>,
}

/// `reference` is the VE/pSv at which n2 is 1.
pub fn spectra(record: &Record, periods_s: &[f64], dampings: Dampings, reference: f64) -> Vec<Ordinates> {
    let (psv, ve) = rayon::join(
        || pseudo_velocity(record, periods_s, dampings.damping),
        || energy_velocity(record, periods_s, dampings.energy_damping),
    );
    let ordinates = |((&period_s, psv_m_s), ve_m_s): ((&f64, f64), f64)| {
        let (frequency, ve_over_psv) = (TAU / period_s, ve_m_s / psv_m_s);
        let n2 = (dampings == Dampings::STANDARD).then(|| duration_factor(ve_over_psv, reference));
        Ordinates {
            period_s,
            sd_m: psv_m_s / frequency,
            psv_m_s,
            psa_m_s2: psv_m_s * frequency,
            ve_m_s,
            ve_over_psv,
            n2,
        }
    };
    periods_s.iter().zip(psv).zip(ve).map(ordinates).collect()
}
