//! A cyclic test of a connection, and the fatigue constant that it supports (L part 1.2).

use super::hysteresis::{Hysteresis, Sample};
use super::skeleton::{Skeleton, general_yield};
use crate::formula::Basis::{Lecture, Program};
use crate::formula::Num;
use crate::method::coefficients::Coefficients;
use crate::numeric::rainflow;

/// The flanges of the static tests to which L normalises a test, MPa.
pub const REFERENCE_STRENGTH_MPA: f64 = 338.0;
/// From this many tests, the least C is taken for a lower bound (P).
pub const TESTS_FOR_A_BOUND: usize = 3;
/// The signs of the two directions of loading.
pub const SIGNS: [f64; 2] = [1.0, -1.0];

/// What the user states about a specimen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Specimen {
    /// The measured yield strength of the flanges.
    pub yield_strength_mpa: f64,
    /// The section's calculated plastic moment, if it is known.
    pub plastic_moment_knm: Option<f64>,
    pub yield_rotation_rad: Option<f64>,
    pub fracture_row: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CyclicTest {
    pub name: String,
    pub specimen: Specimen,
    pub whole: Hysteresis,
    /// The rows before the loss of strength that the history shows, if it does.
    pub found_failure: Option<usize>,
    /// The history up to failure; all else is taken from it.
    pub sound: Hysteresis,
    /// In the order of [`SIGNS`].
    pub skeletons: [Skeleton; 2],
    /// My′ of each direction that has yielded.
    pub yield_moments: [Option<f64>; 2],
}

/// Why a history cannot be evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unusable {
    NoElasticStart,
    /// It holds the number of rows before failure.
    NoYield(usize),
    /// It holds the row of the jump, counted from 0.
    GaugeJump(usize),
}

impl CyclicTest {
    pub fn new(
        name: &str,
        measured: &[Sample],
        specimen: Specimen,
        coefficients: &Coefficients,
    ) -> Result<Self, Unusable> {
        let whole = Hysteresis::new(measured).ok_or(Unusable::NoElasticStart)?;
        let found_failure = whole.rows_before_failure(coefficients.test_failure_ratio);
        let sound = whole.first(specimen.fracture_row.or(found_failure).unwrap_or(measured.len()));
        let skeletons = SIGNS.map(|sign| Skeleton::new(&sound, sign));
        let yield_moments = skeletons.each_ref().map(|skeleton| {
            skeleton.tangent.map(|line| general_yield(line.intercept, line.slope, sound.stiffness_knm_rad))
        });
        if yield_moments == [None; 2] {
            return Err(Unusable::NoYield(sound.samples.len()));
        }
        let test = Self { name: name.into(), specimen, whole, found_failure, sound, skeletons, yield_moments };
        match test.sound.first_jump(test.yield_moment()) {
            Some(row) => Err(Unusable::GaugeJump(row)),
            None => Ok(test),
        }
    }

    /// My″: the mean of the directions' General Yield strengths (M §3.2).
    pub fn yield_moment(&self) -> f64 {
        self.yield_moments.iter().flatten().sum::<f64>() / self.yield_moments.iter().flatten().count() as f64
    }

    /// θp, over which rotations are ductilities.
    pub fn reference_rotation_rad(&self) -> f64 {
        let Specimen { yield_rotation_rad, plastic_moment_knm, .. } = self.specimen;
        yield_rotation_rad.unwrap_or_else(|| {
            reference_rotation(self.yield_moment(), plastic_moment_knm, self.sound.stiffness_knm_rad)
        })
    }

    pub fn ductilities(&self) -> Vec<f64> {
        let reference = self.reference_rotation_rad();
        self.sound.samples.iter().map(|at| at.rotation_rad / reference).collect()
    }

    /// Σn·μ³ over the rainflow cycles.
    pub fn cubed_amplitudes(&self) -> f64 {
        rainflow::sum(&self.ductilities(), |amplitude| amplitude.powi(3))
    }

    pub fn fatigue_constant(&self) -> f64 {
        tested_constant(self.cubed_amplitudes(), self.specimen.yield_strength_mpa)
    }
}

/// The rotation to which ductility refers, rad (P):  θp = max(My″, My)/Ke′
/// My″, My: the measured and the section's plastic moment, kN·m; the larger gives the smaller C. Ke′: kN·m/rad.
pub fn reference_rotation<N: Num>(yield_moment: N, plastic_moment: Option<N>, stiffness: N) -> N {
    (plastic_moment.map_or(yield_moment, |plastic| yield_moment.max(plastic)) / stiffness).cite(Program)
}

/// The C at which a test's D is 1 on the curve μ = (338/σy)·C·Nf^(−1/3) (L part 1.2):  C = σy/338·(Σn·μ³)^(1/3)
/// n, μ: the count and ductility amplitude of each rainflow cycle. σy: the flanges' measured yield strength, N/mm².
pub fn tested_constant<N: Num>(cubed_amplitudes: N, yield_strength: N) -> N {
    (yield_strength / REFERENCE_STRENGTH_MPA * cubed_amplitudes.pow_ratio(1, 3)).cite(Lecture.part("1.2"))
}

/// C for design (P):  Cd = φd·Ct,min, times φn for fewer than three tests
/// φd = 0.8 halves the life, as F's design curves halve that of the tests' lower bound. One or two specimens
/// are no lower bound, so φn = 0.8 halves it again.
pub fn design_constant<N: Num>(least: N, tests: usize, design_factor: N, scatter_factor: N) -> N {
    let factor = if tests < TESTS_FOR_A_BOUND { design_factor * scatter_factor } else { design_factor };
    (factor * least).cite(Program)
}

/// The least C of `tests`; `None` without any.
pub fn least_constant(tests: &[CyclicTest]) -> Option<f64> {
    tests.iter().map(CyclicTest::fatigue_constant).reduce(Num::min)
}
