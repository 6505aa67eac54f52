//! The skeleton curve of a cyclic test, and its General Yield strength (M §3.2 and 3.4).

use super::hysteresis::{Hysteresis, Sample, at_moment};
use crate::formula::Basis::{Matsumoto, Program};
use crate::formula::Num;
use crate::numeric::polyline::{area, index_of_largest};

/// A skeleton has yielded if it is this many times as long as its elastic rotation.
pub const YIELDED: f64 = 1.2;

/// The skeleton curve of one direction of loading, with positive rotations and moments.
#[derive(Clone, Debug, PartialEq)]
pub struct Skeleton {
    pub points: Vec<Sample>,
    /// `None` if it has not yielded.
    pub tangent: Option<Tangent>,
}

/// A line that touches a skeleton's plastic part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tangent {
    /// Its moment at no rotation, kN·m.
    pub intercept: f64,
    /// kN·m/rad.
    pub slope: f64,
}

impl Skeleton {
    /// Joins the part of each half cycle that lies above all earlier moments of `sign`. The level holds
    /// for a whole half cycle, so that noise on a plateau drops no rotation.
    pub fn new(history: &Hysteresis, sign: f64) -> Self {
        let mut points = vec![Sample::default()];
        let at_start = history.samples.first().map_or(0.0, |at| at.moment_knm * sign);
        points.extend(
            (at_start > 0.0)
                .then_some(Sample { rotation_rad: at_start / history.stiffness_knm_rad, moment_knm: at_start }),
        );
        let (mut length, mut level) = points[points.len() - 1].xy();
        for cycle in history.half_cycles().iter().filter(|cycle| cycle.sign == sign) {
            let samples = history.along(cycle);
            for pair in samples.windows(2).filter(|pair| pair[0].moment_knm.max(pair[1].moment_knm) > level) {
                let clipped = |at: Sample| if at.moment_knm < level { at_moment(pair[0], pair[1], level) } else { at };
                let (from, to) = (clipped(pair[0]), clipped(pair[1]));
                length += to.rotation_rad - from.rotation_rad;
                points.push(Sample { rotation_rad: length, ..to });
            }
            level = samples.iter().map(|at| at.moment_knm).fold(level, f64::max);
        }
        let mut skeleton = Self { points, tangent: None };
        skeleton.tangent = skeleton.plastic_tangent(history.stiffness_knm_rad);
        skeleton
    }

    /// θs.
    pub fn rotation_rad(&self) -> f64 {
        self.points.last().map_or(0.0, |at| at.rotation_rad)
    }

    /// Mu′.
    pub fn peak_moment(&self) -> f64 {
        self.points.iter().map(|at| at.moment_knm).fold(0.0, f64::max)
    }

    /// sWp, kN·m.
    pub fn plastic_energy(&self, stiffness_knm_rad: f64) -> f64 {
        area(self.points.iter().map(|at| at.plastic_xy(stiffness_knm_rad)))
    }

    /// M does not say which tangent. This one has the mean slope from the knee, the point furthest above
    /// the whole curve's chord, to the end (P). Of a bilinear curve it is the second branch.
    fn plastic_tangent(&self, stiffness_knm_rad: f64) -> Option<Tangent> {
        let (length, peak) = (self.rotation_rad(), self.peak_moment());
        if length <= YIELDED * peak / stiffness_knm_rad {
            return None;
        }
        let touching = |slope: f64| {
            Some(self.points[index_of_largest(self.points.iter().map(|at| at.moment_knm - slope * at.rotation_rad))?])
        };
        let knee = touching(peak / length)?;
        let slope = (peak - knee.moment_knm) / (length - knee.rotation_rad);
        let (rotation, moment) = touching(slope)?.xy();
        Some(Tangent { intercept: moment - slope * rotation, slope })
            .filter(|tangent| tangent.intercept > 0.0 && (0.0..stiffness_knm_rad).contains(&slope))
    }
}

/// The General Yield strength, where the elastic line meets the tangent, kN·m (M §3.2):  My′ = M0/(1 − Kt/Ke′)
/// M0: the tangent's intercept, kN·m. Kt, Ke′: its slope and the elastic stiffness, kN·m/rad. The choice of tangent is P.
pub fn general_yield<N: Num>(intercept: N, slope: N, stiffness: N) -> N {
    (intercept / (N::of(1.0) - slope / stiffness)).cite(Matsumoto.section("3.2"))
}

/// The mean General Yield strength, kN·m (M §3.2):  My″ = ΣMy′/count
/// M takes the mean over its specimens. Here it is over the directions of one specimen (P).
pub fn mean_yield_moment<N: Num>(sum: N, count: f64) -> N {
    (sum / count).cite(Matsumoto.section("3.2")).cite(Program)
}

/// The rotation at the elastic limit, rad (M eq. 5):  θy″ = My″/Ke′
/// My″: kN·m. Ke′: kN·m/rad. M divides by the calculated stiffness; a test alone gives only the measured one (P).
pub fn measured_yield_rotation<N: Num>(yield_moment: N, stiffness: N) -> N {
    (yield_moment / stiffness).cite(Matsumoto.equation("5")).cite(Program)
}

/// The rise in strength (M eq. 6):  α = Mu′/My″
/// Mu′: the largest measured moment, kN·m. My″: kN·m.
pub fn strength_rise<N: Num>(peak_moment: N, yield_moment: N) -> N {
    (peak_moment / yield_moment).cite(Matsumoto.equation("6"))
}

/// The cumulative plastic ductility on the skeleton (M eq. 7):  ηs = θs/θy″ − 1
/// θs: the skeleton's largest rotation, rad. θy″: rad.
pub fn skeleton_ductility<N: Num>(skeleton_rotation: N, yield_rotation: N) -> N {
    (skeleton_rotation / yield_rotation - 1.0).cite(Matsumoto.equation("7"))
}

/// The equivalent cumulative plastic ductility (M §3.6.3):  Eη = Wp/(My″·θy″)
/// Wp: the plastic energy of the whole history, or of the skeleton for Eηs, kN·m. My″: kN·m. θy″: rad.
pub fn equivalent_ductility<N: Num>(plastic_energy: N, yield_moment: N, yield_rotation: N) -> N {
    (plastic_energy / (yield_moment * yield_rotation)).cite(Matsumoto.section("3.6.3"))
}
