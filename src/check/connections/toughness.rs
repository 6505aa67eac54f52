//! A steel's transition curves and its toughness at the service temperature, as the result holds them.

use serde::Serialize;

use super::symbols::beam as sym;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::report_only::ReportOnly;
use crate::base::text::{Text, text};
use crate::check::Remarks;
use crate::formula::{Basis, Equation, Sheet};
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
    /// T′.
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

pub fn check(
    name: &str,
    charpy: &Charpy,
    coefficients: &Coefficients,
    advice: &mut Vec<Text>,
    remarks: &mut Remarks,
) -> Toughness {
    let (sheet, curve, brittle) = (Sheet::default(), charpy.energy.curve, charpy.brittle_area.as_ref());
    let written = Transition {
        shelf: sheet.var(sym::SHELF, curve.shelf),
        slope: sheet.var(sym::SLOPE, curve.slope),
        temperature: sheet.var(sym::TRANSITION, curve.temperature),
    };
    let service = charpy.service_temperature_c.map(|service| sheet.var(sym::SERVICE, service));
    let energy =
        service.map(|service| sheet.define(sym::SERVICE_ENERGY, Basis::Matsumoto, written.at(service)).value());
    let normalised =
        service.map(|service| sheet.define(sym::NORMALISED, Basis::Matsumoto, written.normalised(service)).value());

    let doubts = charpy.energy.doubts(charpy.service_temperature_c, coefficients);
    let if_ductile = if doubts.is_empty() { Verdict::Ok } else { Verdict::Incomplete };
    let verdict = normalised.map(|normalised| if normalised > 0.0 { if_ductile } else { Verdict::Ng });
    let transition = curve.temperature;
    advice.extend((verdict == Some(Verdict::Ng)).then(|| text!(
        "The service temperature is not above the transition temperature of {transition:.1} °C. Fracture may be brittle, and the deformation capacity does not hold. Choose a tougher steel.",
        "使用温度がエネルギー遷移温度 {transition:.1} ℃ 以下です。脆性破壊のおそれがあり、塑性変形能力の評価式は適用できません。靱性の高い鋼材としてください。",
    )));
    advice.extend(doubts.iter().map(|doubt| remedy(*doubt, coefficients)));
    remarks.warnings.extend(
        brittle.zip(charpy.service_temperature_c).and_then(|(fit, service)| mostly_brittle(name, fit, service)),
    );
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

fn mostly_brittle(name: &str, brittle_area: &Fit, service: f64) -> Option<Notice> {
    let transition = brittle_area.curve.temperature;
    let message = text!(
        "{name}: at the service temperature over half of a Charpy fracture is brittle (vTrs = {transition:.1} °C).",
        "{name}：使用温度における脆性破面率が 50% 以上です（破面遷移温度 {transition:.1} ℃）。",
    );
    (service <= transition).then(|| Notice::new(NoticeKind::FractureTransition, &[name], message))
}

fn remedy(doubt: ToughnessDoubt, coefficients: &Coefficients) -> Text {
    let least = coefficients.least_charpy_shelf_j;
    match doubt {
        ToughnessDoubt::ShelfNotReached => text!(
            "The warmest Charpy specimens are short of the upper shelf, so the transition temperature may be higher. Add warmer tests.",
            "最も高温の試験片が上部棚に達しておらず、遷移温度がこれより高い可能性があります。高温側の試験を追加してください。",
        ),
        ToughnessDoubt::LowShelf => text!(
            "The fitted upper shelf is below {least} J, and may be the lower shelf. Check the unit, or add warmer tests.",
            "上部棚エネルギーが {least} J 未満で、下部棚の可能性があります。単位を確認するか、高温側の試験を追加してください。",
        ),
        ToughnessDoubt::InUntestedGap => text!(
            "No Charpy specimen lies within the transition, which may be above the service temperature. Add tests at that temperature.",
            "遷移域に試験結果がなく、遷移温度が使用温度より高い可能性があります。使用温度での試験を追加してください。",
        ),
    }
}
