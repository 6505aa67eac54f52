//! A connection's cyclic tests and its fatigue constant, as the result holds them.

use serde::Serialize;

use super::symbols::{beam, specimen as sym};
use super::words;
use crate::base::notice::Notice;
use crate::base::report_only::ReportOnly;
use crate::check::remarks::Remarks;
use crate::check::steps::Steps;
use crate::formula::{Equation, Rounding, Sheet, Term};
use crate::method::coefficients::Coefficients;
use crate::method::connections::cyclic_test::{self as method, CyclicTest, SIGNS};
use crate::method::connections::hysteresis::Sample;
use crate::method::connections::skeleton::{self, Skeleton};
use crate::method::verdict::Verdict;
use crate::numeric::rainflow;
use crate::project::connections::ConnectionStudy;

/// About how many points of a skeleton curve the result keeps.
const SKELETON_POINTS: f64 = 100.0;

#[derive(Debug, Serialize)]
pub struct TestResult {
    pub name: String,
    /// The C at which the rows that count give D = 1: a lower bound, unless the specimen `failed`.
    pub fatigue_constant: f64,
    pub failed: bool,
    pub fracture_row_given: bool,
    pub rows: usize,
    pub rows_counted: usize,
    #[serde(rename = "stiffness_kNm_rad")]
    pub stiffness_knm_rad: f64,
    #[serde(rename = "yield_moment_kNm")]
    pub yield_moment_knm: f64,
    pub yield_rotation_rad: f64,
    /// θp, to which ductility refers.
    pub reference_rotation_rad: f64,
    #[serde(rename = "yield_strength_MPa")]
    pub yield_strength_mpa: f64,
    /// ∫M·dθ over every row, also after failure.
    #[serde(rename = "total_energy_kNm")]
    pub total_energy_knm: f64,
    /// Wp of both directions, up to failure.
    #[serde(rename = "plastic_energy_kNm")]
    pub plastic_energy_knm: f64,
    pub cubed_amplitudes: f64,
    /// The largest rainflow amplitude, and the cycles of it that do the test's damage.
    pub largest_ductility: f64,
    pub equivalent_cycles: f64,
    pub directions: Vec<TestDirection>,
    #[serde(skip)]
    pub history: Vec<(f64, f64)>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

#[derive(Debug, Serialize)]
pub struct TestDirection {
    pub direction: &'static str,
    /// `None` if it has not yielded.
    #[serde(rename = "general_yield_kNm")]
    pub general_yield_knm: Option<f64>,
    #[serde(rename = "tangent_kNm_rad")]
    pub tangent_knm_rad: Option<f64>,
    #[serde(rename = "peak_moment_kNm")]
    pub peak_moment_knm: f64,
    /// α, the peak moment over the yield moment.
    pub strength_rise: f64,
    pub skeleton_rotation_rad: f64,
    /// ηs, the plastic ductility of the skeleton curve.
    pub skeleton_ductility: Option<f64>,
    #[serde(rename = "plastic_energy_kNm")]
    pub plastic_energy_knm: f64,
    #[serde(rename = "skeleton_energy_kNm")]
    pub skeleton_energy_knm: f64,
    /// Eη, the ductility equivalent to all the plastic energy.
    pub equivalent_ductility: f64,
    /// Eηs, the ductility equivalent to the skeleton's plastic energy.
    pub skeleton_equivalent_ductility: f64,
    pub skeleton: Vec<SkeletonPoint>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Vec<Equation>>,
}

#[derive(Debug, Serialize)]
pub struct SkeletonPoint {
    pub rotation_rad: f64,
    #[serde(rename = "moment_kNm")]
    pub moment_knm: f64,
}

#[derive(Debug, Serialize)]
pub struct FatigueConstant {
    /// What `beams` get by naming the connection.
    pub constant: f64,
    pub stated: Option<f64>,
    pub least_tested: Option<f64>,
    /// The least tested constant, reduced by the margins for design and scatter.
    pub supported: Option<f64>,
    /// Only where a stated constant is held against tests.
    pub ratio: Option<f64>,
    pub verdict: Option<Verdict>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Vec<Equation>>,
}

pub fn evaluate(connection: &str, test: &CyclicTest, remarks: &mut Remarks) -> TestResult {
    let (sheet, mut workings, specimen) = (Sheet::default(), Steps::new(), test.specimen);
    let stiffness = sheet.var(sym::STIFFNESS, test.sound.stiffness_knm_rad);
    let tangents = test.skeletons.iter().filter_map(|skeleton| skeleton.tangent);
    let strengths: Vec<f64> = tangents
        .map(|line| {
            skeleton::general_yield(
                sheet.var(sym::INTERCEPT, line.intercept),
                sheet.var(sym::SLOPE, line.slope),
                stiffness,
            )
        })
        .map(|strength| sheet.define(sym::GENERAL_YIELD, strength).value())
        .collect();
    let count = strengths.len() as f64;
    let moment =
        sheet.define(sym::YIELD_MOMENT, skeleton::mean_yield_moment(sheet.sum(sym::GENERAL_YIELD, strengths), count));
    let rotation = sheet.define(sym::YIELD_ROTATION, skeleton::measured_yield_rotation(moment, stiffness));
    workings.insert("yield", sheet.take());
    let directions: Vec<TestDirection> =
        (0..SIGNS.len()).map(|side| direction(&sheet, test, side, moment, rotation)).collect();

    if specimen.yield_rotation_rad.is_none() {
        let of_section = specimen.plastic_moment_knm.map(|plastic| sheet.var(beam::PLASTIC_MOMENT, plastic));
        sheet.define(sym::REFERENCE_ROTATION, method::reference_rotation(moment, of_section, stiffness));
    }
    let (cubes, strength) = (test.cubed_amplitudes(), sheet.var(sym::STRENGTH, specimen.yield_strength_mpa));
    let constant = sheet.define(sym::CONSTANT, method::tested_constant(sheet.var(sym::CUBES, cubes), strength));
    workings.insert("constant", sheet.take());
    remarks.warnings.extend(counted_past_failure(connection, test));
    let largest = rainflow::cycles(&test.ductilities()).iter().map(|cycle| cycle.amplitude()).fold(0.0, f64::max);
    TestResult {
        name: test.name.clone(),
        fatigue_constant: constant.value(),
        failed: specimen.fracture_row.or(test.found_failure).is_some(),
        fracture_row_given: specimen.fracture_row.is_some(),
        rows: test.whole.samples.len(),
        rows_counted: test.sound.samples.len(),
        stiffness_knm_rad: stiffness.value(),
        yield_moment_knm: moment.value(),
        yield_rotation_rad: rotation.value(),
        reference_rotation_rad: test.reference_rotation_rad(),
        yield_strength_mpa: specimen.yield_strength_mpa,
        total_energy_knm: test.whole.energy(),
        plastic_energy_knm: directions.iter().map(|direction| direction.plastic_energy_knm).sum(),
        cubed_amplitudes: cubes,
        largest_ductility: largest,
        equivalent_cycles: cubes / largest.powi(3),
        directions,
        history: test.whole.samples.iter().map(|at| at.xy()).collect(),
        workings: ReportOnly(workings),
    }
}

fn direction<'a>(
    sheet: &'a Sheet,
    test: &CyclicTest,
    side: usize,
    moment: Term<'a>,
    rotation: Term<'a>,
) -> TestDirection {
    let curve = &test.skeletons[side];
    let rise =
        sheet.define(sym::STRENGTH_RISE, skeleton::strength_rise(sheet.var(sym::PEAK, curve.peak_moment()), moment));
    let length = sheet.var(sym::SKELETON_ROTATION, curve.rotation_rad());
    let ductility =
        curve.tangent.map(|_| sheet.define(sym::SKELETON_DUCTILITY, skeleton::skeleton_ductility(length, rotation)));
    let (energy, on_skeleton) =
        (test.sound.plastic_energy(SIGNS[side]), curve.plastic_energy(test.sound.stiffness_knm_rad));
    let equivalent = |symbol, of, energy| {
        sheet.define(symbol, skeleton::equivalent_ductility(sheet.var(of, energy), moment, rotation)).value()
    };
    TestDirection {
        direction: ["positive", "negative"][side],
        general_yield_knm: test.yield_moments[side],
        tangent_knm_rad: curve.tangent.map(|line| line.slope),
        peak_moment_knm: curve.peak_moment(),
        strength_rise: rise.value(),
        skeleton_rotation_rad: length.value(),
        skeleton_ductility: ductility.map(Term::value),
        plastic_energy_knm: energy,
        skeleton_energy_knm: on_skeleton,
        equivalent_ductility: equivalent(sym::EQUIVALENT, sym::ENERGY, energy),
        skeleton_equivalent_ductility: equivalent(sym::SKELETON_EQUIVALENT, sym::SKELETON_ENERGY, on_skeleton),
        skeleton: thinned(curve),
        workings: ReportOnly(sheet.take()),
    }
}

fn thinned(curve: &Skeleton) -> Vec<SkeletonPoint> {
    let (gap, mut points) = (curve.rotation_rad() / SKELETON_POINTS, curve.points.clone());
    let last = points.pop();
    points.dedup_by(|next, kept| next.rotation_rad < kept.rotation_rad + gap);
    points
        .into_iter()
        .chain(last)
        .map(|Sample { rotation_rad, moment_knm }| SkeletonPoint { rotation_rad, moment_knm })
        .collect()
}

fn counted_past_failure(connection: &str, test: &CyclicTest) -> Option<Notice> {
    let (name, given, found) = (&test.name, test.specimen.fracture_row?, test.found_failure?);
    (given > found).then(|| words::counted_past_failure(connection, name, given, found))
}

/// `None` for a connection with neither tests nor a stated constant.
pub fn fatigue_constant(study: &ConnectionStudy, coefficients: &Coefficients) -> Option<FatigueConstant> {
    let (sheet, least_tested, stated) = (Sheet::default(), method::least_constant(&study.tests), study.stated_constant);
    let supported = least_tested.map(|least| {
        let design = sheet.var(Coefficients::TEST_DESIGN, coefficients.test_design_factor);
        let scatter = sheet.var(Coefficients::TEST_SCATTER, coefficients.test_scatter_factor);
        sheet.define(
            sym::DESIGN,
            method::design_constant(sheet.var(sym::LEAST, least), study.tests.len(), design, scatter),
        )
    });
    let ratio = stated.zip(supported).map(|(stated, supported)| {
        sheet.define_rounded(sym::RATIO, Rounding::Up, sheet.var(sym::STATED, stated) / supported).value()
    });
    let (verdict, supported) = (ratio.map(|ratio| Verdict::within(ratio, 1.0)), supported.map(Term::value));
    let constant = study.fatigue_constant(coefficients)?;
    Some(FatigueConstant {
        constant,
        stated,
        least_tested,
        supported,
        ratio,
        verdict,
        workings: ReportOnly(sheet.take()),
    })
}
