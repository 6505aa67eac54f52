//! What an earthquake asks of one pushover: a velocity and n2.

use super::symbols as sym;
use crate::formula::{Sheet, Symbol, Term};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::{
    Band, Site, bedrock_acceleration, code_velocity, velocity_reduction, very_rare_velocity,
};
use crate::method::earthquakes::duration::{BAND_PERIODS, BandSpectra, PSV_DAMPING, VE_DAMPING, duration_factor};
use crate::method::pushovers::load_case::LoadCase;
use crate::motion::Record;
use crate::motion::spectrum::{energy_velocity, pseudo_velocity};
use crate::project::{Duration, Motion, Project};

/// One pushover's band of periods and the code's demand in it, which are the same for every earthquake.
#[derive(Clone, Copy, Debug)]
pub struct SeismicBasis {
    pub band: Band,
    /// Where in the band the code's velocity is largest.
    pub code_period_s: f64,
    /// The code's very rare Vs.
    pub code_vs_m_s: f64,
    /// VE/pSv of the standard motions.
    pub reference: f64,
}

/// An earthquake before its `scale`.
#[derive(Clone, Copy, Debug)]
pub struct Intensity {
    pub vs_m_s: f64,
    pub n2: f64,
    pub ve_over_psv: Option<f64>,
    pub spectra: Option<BandSpectra>,
}

impl SeismicBasis {
    pub fn new(project: &Project, site: &Site, load_case: &LoadCase) -> Self {
        let coefficients = &project.coefficients;
        let band = load_case.band(&project.stories, coefficients);
        let code_period_s = site.period_of_largest_velocity(band, coefficients);
        let reference = match &project.reference_records[..] {
            [] => coefficients.reference_ve_over_psv,
            records => {
                records.iter().map(|record| band_spectra(record, band).ve_over_psv()).sum::<f64>()
                    / records.len() as f64
            }
        };
        Self {
            band,
            code_period_s,
            code_vs_m_s: coefficients.very_rare_factor * site.rare_velocity_m_s(code_period_s, coefficients),
            reference,
        }
    }

    pub fn intensity(&self, motion: &Motion) -> Intensity {
        match *motion {
            Motion::Record(ref record) => self.intensity_of_record(record),
            Motion::Stated { vs_m_s, duration } => {
                let (n2, ve_over_psv) = match duration {
                    Duration::N2(n2) => (n2, None),
                    Duration::VeOverPsv(ratio) => (duration_factor(ratio, self.reference), Some(ratio)),
                };
                Intensity { vs_m_s: vs_m_s.unwrap_or(self.code_vs_m_s), n2, ve_over_psv, spectra: None }
            }
        }
    }

    pub fn intensity_of_record(&self, record: &Record) -> Intensity {
        let spectra = band_spectra(record, self.band);
        let ratio = spectra.ve_over_psv();
        Intensity {
            vs_m_s: spectra.largest_psv,
            n2: duration_factor(ratio, self.reference),
            ve_over_psv: Some(ratio),
            spectra: Some(spectra),
        }
    }

    /// Writes down how Vs and n2 come about.
    pub fn write(
        &self,
        sheet: &Sheet,
        site: &Site,
        motion: &Motion,
        intensity: &Intensity,
        scale: f64,
        coefficients: &Coefficients,
    ) {
        let scale = sheet.var(sym::SCALE, scale);
        let velocity = match motion {
            Motion::Stated { vs_m_s: None, .. } => {
                let rare = write_code_velocity(sheet, site, sym::PERIOD, self.code_period_s, coefficients);
                very_rare_velocity(scale, sheet.var(Coefficients::VERY_RARE, coefficients.very_rare_factor), rare)
            }
            Motion::Stated { .. } => scale * sheet.var(sym::GIVEN_VELOCITY, intensity.vs_m_s),
            Motion::Record(_) => scale * sheet.var(sym::LARGEST_PSV, intensity.vs_m_s),
        };
        sheet.define(sym::VS, velocity);
        let ratio = match intensity.spectra {
            Some(spectra) => Some(sheet.define(
                sym::VE_OVER_PSV,
                sheet.var(sym::MEAN_VE, spectra.mean_ve) / sheet.var(sym::MEAN_PSV, spectra.mean_psv),
            )),
            None => intensity.ve_over_psv.map(|ratio| sheet.var(sym::VE_OVER_PSV, ratio)),
        };
        if let Some(ratio) = ratio {
            sheet.define(sym::N2, duration_factor(ratio, sheet.var(Coefficients::REFERENCE_RATIO, self.reference)));
        }
    }
}

/// Writes down a0, Gs and V at `period_s`, which prints as `symbol`, and returns V.
pub fn write_code_velocity<'a>(
    sheet: &'a Sheet,
    site: &Site,
    symbol: Symbol,
    period_s: f64,
    coefficients: &Coefficients,
) -> Term<'a> {
    let period = sheet.var(symbol, period_s);
    let [bedrock, zone, amplification] = write_code_factors(sheet, site, period);
    let corner_s = site.ground_type.corner_period_s();
    let (corner, least) =
        (sheet.var(sym::CORNER_PERIOD, corner_s), sheet.var(Coefficients::REDUCTION, coefficients.velocity_reduction));
    let reduction = sheet.define(sym::REDUCTION, velocity_reduction(period, corner, least, period_s / corner_s));
    sheet.define(sym::CODE_VELOCITY, code_velocity(period, bedrock, zone, amplification, reduction))
}

/// Writes down a0 and Gs at `period`, and returns a0, Z and Gs.
pub fn write_code_factors<'a>(sheet: &'a Sheet, site: &Site, period: Term<'a>) -> [Term<'a>; 3] {
    let period_s = period.value();
    let bedrock = sheet.define(sym::BEDROCK, bedrock_acceleration(period, period_s));
    let amplification = match site.gs_table {
        Some(_) => sheet.var(sym::GS, site.amplification(period_s, period_s)),
        None => sheet.define(sym::GS, site.amplification(period, period_s)),
    };
    [bedrock, sheet.var(sym::ZONE, site.zone_factor), amplification]
}

fn band_spectra(record: &Record, band: Band) -> BandSpectra {
    let periods = band.periods(BAND_PERIODS);
    BandSpectra::new(&pseudo_velocity(record, &periods, PSV_DAMPING), &energy_velocity(record, &periods, VE_DAMPING))
}
