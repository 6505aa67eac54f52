//! Each connection's strength and tests, as the result holds them.

pub mod constants;
pub mod cyclic_tests;
pub mod own_connections;
pub mod symbols;
mod toughness;

use serde::Serialize;

use super::{Remarks, Steps};
use crate::base::notice::{Notice, NoticeKind};
use crate::base::report_only::ReportOnly;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::formula::{Basis, Rounding, Sheet, Term};
use crate::method::connections::section::{self, HSection, SHEAR_MODULUS_MPA, YOUNG_MODULUS_MPA, moment};
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::project::connections::{Beam, ConnectionStudy};
use cyclic_tests::{FatigueConstant, TestResult};
use symbols::beam as sym;
use toughness::Toughness;

const M: Basis = Basis::Matsumoto;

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
    let (name, mut advice) = (&study.name, Vec::new());
    let charpy =
        study.charpy.as_ref().map(|charpy| toughness::check(name, charpy, &project.coefficients, &mut advice, remarks));
    let toughness = charpy.as_ref().and_then(|charpy| charpy.verdict);
    let strength = study.beam.as_ref().map(|beam| strength(beam, toughness));
    if let Some(strength) = &strength {
        advice.extend(shortfall(strength));
        remark(name, strength, remarks);
    }
    if toughness.is_none() && (strength.is_some() || charpy.is_some()) {
        remarks.not_checked.push(unchecked_toughness(name));
    }
    let cyclic_tests = study.tests.iter().map(|test| cyclic_tests::evaluate(name, test, remarks)).collect();
    let fatigue = cyclic_tests::fatigue_constant(study, &project.coefficients, &mut advice);
    let verdicts = [
        strength.as_ref().and_then(|strength| strength.deformation_verdict),
        toughness,
        fatigue.as_ref().and_then(|fatigue| fatigue.verdict),
    ];
    let verdict = verdicts.into_iter().flatten().max();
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
    let flanges = sheet.define(sym::FLANGE_MODULUS, M, plates.flange_modulus());
    let web = (sheet.var(sym::WEB_YIELD, beam.web_yield_mpa), sheet.define(sym::WEB_MODULUS, M, plates.web_modulus()));
    let at_yield = (sheet.var(sym::FLANGE_YIELD, beam.flange_yield_mpa), flanges);
    let at_fracture = (sheet.var(sym::FLANGE_TENSILE, beam.flange_tensile_mpa), flanges);
    let plastic = sheet.define(sym::PLASTIC_MOMENT, M, moment(at_yield, web));
    let ultimate = sheet.define(sym::ULTIMATE_MOMENT, M, moment(at_fracture, web));
    let joined_web = (sheet.var(sym::WEB_EFFICIENCY, beam.web_efficiency) * web.0, web.1);
    let fracture = sheet.define(sym::FRACTURE_MOMENT, M, moment(at_fracture, joined_web));
    let stiffness = beam.length_m.map(|length_m| write_stiffness(&sheet, plates, length_m));
    let yield_rotation = stiffness.map(|stiffness| sheet.define(sym::YIELD_ROTATION, M, plastic / stiffness));
    workings.insert("strength", sheet.take());

    let onset = beam.given_plastic_moment_knm.map_or(plastic, |given| sheet.var(sym::GIVEN_MOMENT, given));
    let hardening = sheet.var(sym::HARDENING, beam.hardening_ratio);
    let capacity = sheet.define(sym::CAPACITY, M, section::deformation_capacity(fracture, onset, hardening));
    let ratio = beam.required_deformation_capacity.filter(|_| capacity.value() > 0.0).map(|required| {
        sheet.define_rounded(sym::RATIO, Basis::Program, Rounding::Up, sheet.var(sym::REQUIRED, required) / capacity)
    });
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
    let bending = (
        sheet.var(sym::YOUNG, YOUNG_MODULUS_MPA),
        sheet.define(sym::SECOND_MOMENT, Basis::Program, plates.second_moment()),
    );
    let shear = (
        sheet.var(sym::SHEAR_MODULUS, SHEAR_MODULUS_MPA),
        sheet.define(sym::WEB_AREA, Basis::Program, plates.web_area()),
    );
    sheet.define(
        sym::STIFFNESS,
        M,
        section::elastic_stiffness(sheet.var(sym::LENGTH, length_m * MM_PER_M), bending, shear),
    )
}

fn shortfall(strength: &Strength) -> Option<Text> {
    let required =
        strength.beam.required_deformation_capacity.filter(|required| *required > strength.deformation_capacity)?;
    let capacity = rounding::margin(strength.deformation_capacity);
    Some(text!(
        "The deformation capacity is {capacity}, and {required} is required. Choose a steel of lower yield ratio, or a joint that carries more of the web's moment.",
        "塑性変形倍率 {capacity} が必要値 {required} を下回ります。降伏比の低い鋼材とするか、ウェブの継手効率を高めてください。",
    ))
}

fn remark(name: &str, strength: &Strength, remarks: &mut Remarks) {
    if strength.deformation_capacity == 0.0 {
        let message = text!(
            "{name}: the fracture moment is not above the plastic moment, so the connection breaks before the beam yields.",
            "{name}：破断モーメントが全塑性モーメント以下であり、梁が全塑性に達する前に接合部が破断します。",
        );
        remarks.warnings.push(Notice::new(NoticeKind::FractureBeforeYield, &[name], message));
    }
    if strength.deformation_verdict.is_none() {
        let message = text!(
            "{name}: the deformation capacity against what the design needs. Give `required_deformation_capacity` to check it.",
            "{name}：塑性変形能力の検定。検定するには required_deformation_capacity を指定します。",
        );
        remarks.not_checked.push(Notice::new(NoticeKind::DeformationCapacity, &[name], message));
    }
}

fn unchecked_toughness(name: &str) -> Notice {
    let message = text!(
        "{name}: toughness. The deformation capacity holds only for ductile fracture; give `charpy` with `service_temperature_C` to check that.",
        "{name}：材料靱性。塑性変形能力の評価は延性破壊を前提とします。検定するには charpy と service_temperature_C を指定します。",
    );
    Notice::new(NoticeKind::Toughness, &[name], message)
}
