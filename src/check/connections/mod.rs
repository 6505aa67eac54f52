//! Each connection's strength and tests, as the result holds them.

pub mod constants;
pub mod cyclic_tests;
mod objection;
pub mod own_connections;
pub mod symbols;
mod toughness;
mod words;

use serde::Serialize;

use super::remarks::Remarks;
use super::steps::Steps;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::formula::{Rounding, Sheet, Term};
use crate::method::connections::section::{self, HSection, Rigidity, Stressed};
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::project::connections::{Beam, ConnectionStudy};
use crate::steel::{SHEAR_MODULUS_MPA, YOUNG_MODULUS_MPA};
use cyclic_tests::{FatigueConstant, TestResult};
use objection::Objection;
use symbols::beam as sym;
use toughness::Toughness;

#[derive(Debug, Serialize)]
pub struct ConnectionCheck {
    pub name: String,
    /// The worst of its parts; `None` if no part has a limit to meet.
    pub verdict: Option<Verdict>,
    #[serde(flatten)]
    pub strength: Option<Strength>,
    pub charpy: Option<Toughness>,
    pub cyclic_tests: Vec<TestResult>,
    pub fatigue: Option<FatigueConstant>,
    pub advice: Vec<Text>,
}

#[derive(Debug, Serialize)]
pub struct Strength {
    #[serde(rename = "plastic_moment_kNm")]
    pub plastic_moment_knm: f64,
    #[serde(rename = "ultimate_moment_kNm")]
    pub ultimate_moment_knm: f64,
    #[serde(rename = "fracture_moment_kNm")]
    pub fracture_moment_knm: f64,
    pub deformation_capacity: f64,
    /// `None` if nothing is required, or the capacity is 0.
    pub deformation_ratio: Option<f64>,
    pub deformation_verdict: Option<Verdict>,
    #[serde(rename = "stiffness_kNm_rad")]
    pub stiffness_knm_rad: Option<f64>,
    pub yield_rotation_rad: Option<f64>,
    #[serde(flatten)]
    pub beam: Beam,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Vec<ConnectionCheck> {
    project.connections.iter().map(|study| check(study, project, remarks)).collect()
}

fn check(study: &ConnectionStudy, project: &Project, remarks: &mut Remarks) -> ConnectionCheck {
    let name = &study.name;
    let charpy = study.charpy.as_ref().map(|charpy| toughness::check(name, charpy, &project.coefficients, remarks));
    let toughness = charpy.as_ref().and_then(|charpy| charpy.verdict);
    let strength = study.beam.as_ref().map(|beam| strength(beam, toughness));
    if let Some(strength) = &strength {
        remark(name, strength, remarks);
    }
    if toughness.is_none() && (strength.is_some() || charpy.is_some()) {
        remarks.not_checked.push(words::unchecked_toughness(name));
    }
    let cyclic_tests = study.tests.iter().map(|test| cyclic_tests::evaluate(name, test, remarks)).collect();
    let fatigue = cyclic_tests::fatigue_constant(study, &project.coefficients);
    let verdicts = [
        strength.as_ref().and_then(|strength| strength.deformation_verdict),
        toughness,
        fatigue.as_ref().and_then(|fatigue| fatigue.verdict),
    ];
    let verdict = verdicts.into_iter().flatten().max();
    let objections = objections(charpy.as_ref(), strength.as_ref(), fatigue.as_ref());
    let advice = objections.iter().map(|objection| words::advice(objection, &project.coefficients)).collect();
    ConnectionCheck { name: name.clone(), verdict, strength, charpy, cyclic_tests, fatigue, advice }
}

/// The formula holds only for ductile fracture, so the capacity passes no better than the `toughness`.
fn strength(beam: &Beam, toughness: Option<Verdict>) -> Strength {
    let (sheet, mut workings) = (Sheet::default(), Steps::new());
    let plates = HSection {
        depth_mm: sheet.var(sym::DEPTH, beam.plates.depth_mm),
        width_mm: sheet.var(sym::WIDTH, beam.plates.width_mm),
        web_mm: sheet.var(sym::WEB, beam.plates.web_mm),
        flange_mm: sheet.var(sym::FLANGE, beam.plates.flange_mm),
    };
    let flanges = sheet.define(sym::FLANGE_MODULUS, plates.flange_modulus());
    let web = Stressed {
        stress: sheet.var(sym::WEB_YIELD, beam.web_yield_mpa),
        modulus: sheet.define(sym::WEB_MODULUS, plates.web_modulus()),
    };
    let at_yield = Stressed { stress: sheet.var(sym::FLANGE_YIELD, beam.flange_yield_mpa), modulus: flanges };
    let at_fracture = Stressed { stress: sheet.var(sym::FLANGE_TENSILE, beam.flange_tensile_mpa), modulus: flanges };
    let plastic = sheet.define(sym::PLASTIC_MOMENT, section::plastic_moment(at_yield, web));
    let ultimate = sheet.define(sym::ULTIMATE_MOMENT, section::ultimate_moment(at_fracture, web));
    let efficiency = sheet.var(sym::WEB_EFFICIENCY, beam.web_efficiency);
    let fracture = sheet.define(sym::FRACTURE_MOMENT, section::fracture_moment(at_fracture, web, efficiency));
    let stiffness = beam.length_m.map(|length_m| write_stiffness(&sheet, plates, length_m));
    let yield_rotation =
        stiffness.map(|stiffness| sheet.define(sym::YIELD_ROTATION, section::yield_rotation(plastic, stiffness)));
    workings.insert("strength", sheet.take());

    let onset = beam.given_plastic_moment_knm.map_or(plastic, |given| sheet.var(sym::GIVEN_MOMENT, given));
    let hardening = sheet.var(sym::HARDENING, beam.hardening_ratio);
    let capacity = sheet.define(sym::CAPACITY, section::deformation_capacity(fracture, onset, hardening));
    let ratio = beam
        .required_deformation_capacity
        .filter(|_| capacity.value() > 0.0)
        .map(|required| sheet.define_rounded(sym::RATIO, Rounding::Up, sheet.var(sym::REQUIRED, required) / capacity));
    workings.insert("capacity", sheet.take());
    let verdict = |required| Verdict::within(required, capacity.value()).max(toughness.unwrap_or(Verdict::Ok));
    Strength {
        plastic_moment_knm: plastic.value(),
        ultimate_moment_knm: ultimate.value(),
        fracture_moment_knm: fracture.value(),
        deformation_capacity: capacity.value(),
        deformation_ratio: ratio.map(Term::value),
        deformation_verdict: beam.required_deformation_capacity.map(verdict),
        stiffness_knm_rad: stiffness.map(Term::value),
        yield_rotation_rad: yield_rotation.map(Term::value),
        beam: beam.clone(),
        workings: ReportOnly(workings),
    }
}

fn write_stiffness<'a>(sheet: &'a Sheet, plates: HSection<Term<'a>>, length_m: f64) -> Term<'a> {
    let rigidity = Rigidity {
        young_modulus: sheet.var(sym::YOUNG, YOUNG_MODULUS_MPA),
        second_moment: sheet.define(sym::SECOND_MOMENT, plates.second_moment()),
        shear_modulus: sheet.var(sym::SHEAR_MODULUS, SHEAR_MODULUS_MPA),
        web_area: sheet.define(sym::WEB_AREA, plates.web_area()),
    };
    sheet.define(sym::STIFFNESS, section::elastic_stiffness(sheet.var(sym::LENGTH, length_m * MM_PER_M), rigidity))
}

/// The reasons behind the parts' verdicts. Doubts about the Charpy tests are listed also where nothing is judged.
fn objections(
    charpy: Option<&Toughness>,
    strength: Option<&Strength>,
    fatigue: Option<&FatigueConstant>,
) -> Vec<Objection> {
    let mut objections = Vec::new();
    if let Some(charpy) = charpy {
        if charpy.verdict == Some(Verdict::Ng) {
            objections.push(Objection::Brittle { transition_c: charpy.energy_transition_c });
        }
        objections.extend(charpy.doubts.iter().copied().map(Objection::UncertainToughness));
    }
    if let Some(strength) = strength {
        let capacity = strength.deformation_capacity;
        let unmet = strength.beam.required_deformation_capacity.filter(|required| *required > capacity);
        objections.extend(unmet.map(|required| Objection::TooLittleCapacity { capacity, required }));
    }
    let supported =
        fatigue.filter(|fatigue| fatigue.verdict == Some(Verdict::Ng)).and_then(|fatigue| fatigue.supported);
    objections.extend(supported.map(|supported| Objection::UnsupportedConstant { supported }));
    objections
}

fn remark(name: &str, strength: &Strength, remarks: &mut Remarks) {
    if strength.deformation_capacity == 0.0 {
        remarks.warnings.push(words::fracture_before_yield(name));
    }
    if strength.deformation_verdict.is_none() {
        remarks.not_checked.push(words::unchecked_capacity(name));
    }
}
