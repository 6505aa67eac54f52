//! A steel's transition curves and its toughness at the service temperature, as the result holds them.

use serde::Serialize;

use super::symbols::beam as sym;
use super::words;
use crate::base::report_only::ReportOnly;
use crate::check::remarks::Remarks;
use crate::formula::{Equation, Sheet};
use crate::method::coefficients::Coefficients;
use crate::method::connections::charpy::{Fit, ToughnessDoubt, Transition, temperatures_of};
use crate::method::verdict::Verdict;
use crate::project::connections::charpy::Charpy;

#[derive(Debug, Serialize)]
pub struct Toughness {
    /// `None` without a service temperature.
    pub verdict: Option<Verdict>,
    #[serde(rename = "service_temperature_C")]
    pub service_temperature_c: Option<f64>,
    /// T′, the normalised service temperature. Fracture is ductile where it is above zero.
    pub normalised_temperature: Option<f64>,
    #[serde(rename = "service_energy_J")]
    pub service_energy_j: Option<f64>,
    #[serde(rename = "shelf_energy_J")]
    pub shelf_energy_j: f64,
    #[serde(rename = "energy_slope_per_C")]
    pub energy_slope: f64,
    #[serde(rename = "energy_transition_C")]
    pub energy_transition_c: f64,
    #[serde(rename = "energy_scatter_J")]
    pub energy_scatter_j: f64,
    #[serde(rename = "fracture_slope_per_C")]
    pub fracture_slope: Option<f64>,
    #[serde(rename = "fracture_transition_C")]
    pub fracture_transition_c: Option<f64>,
    pub fracture_scatter_percent: Option<f64>,
    pub doubts: Vec<ToughnessDoubt>,
    pub temperatures: Vec<TestedAt>,
    #[serde(skip)]
    pub fits: Charpy,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Vec<Equation>>,
}

/// The specimens of one temperature.
#[derive(Debug, Serialize)]
pub struct TestedAt {
    #[serde(rename = "temperature_C")]
    pub temperature_c: f64,
    #[serde(rename = "energies_J")]
    pub energies_j: Vec<f64>,
    #[serde(rename = "fitted_energy_J")]
    pub fitted_energy_j: f64,
    pub brittle_fracture_percent: Vec<f64>,
}

pub fn check(name: &str, charpy: &Charpy, coefficients: &Coefficients, remarks: &mut Remarks) -> Toughness {
    let (sheet, curve, brittle) = (Sheet::default(), charpy.energy.curve, charpy.brittle_area.as_ref());
    let written = Transition {
        shelf: sheet.var(sym::SHELF, curve.shelf),
        slope: sheet.var(sym::SLOPE, curve.slope),
        temperature: sheet.var(sym::TRANSITION, curve.temperature),
    };
    let service = charpy.service_temperature_c.map(|service| sheet.var(sym::SERVICE, service));
    let energy = service.map(|service| sheet.define(sym::SERVICE_ENERGY, written.at(service)).value());
    let normalised = service.map(|service| sheet.define(sym::NORMALISED, written.normalised(service)).value());

    let doubts = charpy.energy.doubts(charpy.service_temperature_c, coefficients);
    let if_ductile = if doubts.is_empty() { Verdict::Ok } else { Verdict::Incomplete };
    let verdict = normalised.map(|normalised| if normalised > 0.0 { if_ductile } else { Verdict::Ng });
    let transition = curve.temperature;
    if let Some((fit, service_c)) = brittle.zip(charpy.service_temperature_c)
        && service_c <= fit.curve.temperature
    {
        remarks.warnings.push(words::mostly_brittle(name, fit.curve.temperature));
    }
    Toughness {
        verdict,
        service_temperature_c: charpy.service_temperature_c,
        normalised_temperature: normalised,
        service_energy_j: energy,
        shelf_energy_j: curve.shelf,
        energy_slope: curve.slope,
        energy_transition_c: transition,
        energy_scatter_j: charpy.energy.scatter(),
        fracture_slope: brittle.map(|fit| fit.curve.slope),
        fracture_transition_c: brittle.map(|fit| fit.curve.temperature),
        fracture_scatter_percent: brittle.map(Fit::scatter),
        doubts,
        temperatures: by_temperature(charpy),
        fits: charpy.clone(),
        workings: ReportOnly(sheet.take()),
    }
}

fn by_temperature(charpy: &Charpy) -> Vec<TestedAt> {
    let tested_at = |temperature_c: f64| {
        let values = |fit: &Fit| fit.points.iter().filter(|at| at.0 == temperature_c).map(|at| at.1).collect();
        TestedAt {
            temperature_c,
            energies_j: values(&charpy.energy),
            fitted_energy_j: charpy.energy.curve.at(temperature_c),
            brittle_fracture_percent: charpy.brittle_area.as_ref().map(values).unwrap_or_default(),
        }
    };
    temperatures_of(&charpy.energy.points).into_iter().map(tested_at).collect()
}
