//! A story's curve up to its limit drift, reduced to strengths and a plastic energy.
//!
//! L uses Qfu, Qdu and Wp without saying how to read them from a pushover, so these rules are tsuriai's own (P).
//! `docs/worked-example.md` has a diagram of them.

use super::frame_limit;
use super::held_energy::DamperSpring;
use super::story_limit::{StoryLimit, story_limit};
use crate::formula::Basis::{Notification, Program};
use crate::formula::Num;
use crate::method::building::BeamEnd;
use crate::method::coefficients::Coefficients;
use crate::method::fatigue;
use crate::method::pushovers::curves::StoryCurve;
use crate::method::pushovers::load_case::LoadCase;
use crate::numeric::polyline::{RowPosition, area};

/// A plastic energy below this share of the area comes from rounding, and is taken as 0 (P).
const MIN_PLASTIC_SHARE: f64 = 1e-6;

/// An elastic–plastic spring that stands for the frame or the dampers of a story.
#[derive(Clone, Copy, Debug)]
pub struct ElasticPlastic {
    /// Kf or Kd.
    pub stiffness_kn_m: f64,
    /// Qfu or Qdu.
    pub strength_kn: f64,
    /// Af or Ad, the area under the real curve up to the limit drift.
    pub area_knm: f64,
}

impl ElasticPlastic {
    fn of_equal_area(stiffness_kn_m: f64, limit_drift_m: f64, area_knm: f64) -> Self {
        Self { stiffness_kn_m, strength_kn: equal_area_strength(stiffness_kn_m, limit_drift_m, area_knm), area_knm }
    }

    pub fn yield_drift_m(self) -> f64 {
        yield_drift(self.strength_kn, self.stiffness_kn_m)
    }

    pub fn as_damper(self) -> DamperSpring<f64> {
        DamperSpring { stiffness: self.stiffness_kn_m, yield_drift: self.yield_drift_m(), strength: self.strength_kn }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct StoryCapacity {
    pub limit: StoryLimit,
    pub frame: ElasticPlastic,
    pub damper: Option<ElasticPlastic>,
    /// Ql, the frame's shear at the limit drift.
    pub limit_shear_kn: f64,
    /// Wp.
    pub plastic_energy_knm: f64,
    /// For a story of a frame that has a column limit.
    pub to_column_limit: Option<CurveToLimit>,
    /// The fatigue curve says nothing of such a story: it yields in columns, panels or braces, or has no ends.
    pub yields_outside_beams: bool,
}

/// The strength of the elastic–plastic curve that has the real curve's stiffness and area, kN (P):
/// Qfu = Kf·(δu − √max(0, δu² − 2·Af/Kf))
/// Kf: stiffness, kN/m. δu: limit drift, m. Af: the area under the real curve up to δu, kN·m. Qdu follows alike.
pub fn equal_area_strength<N: Num>(stiffness: N, limit_drift: N, area: N) -> N {
    (stiffness * (limit_drift - (limit_drift.squared() - N::of(2.0) * area / stiffness).at_least(0.0).sqrt()))
        .cite(Program)
}

/// The drift at which that curve turns level, m (P):  δfu = Qfu/Kf
/// Qfu: strength, kN. Kf: stiffness, kN/m. δdu follows alike.
pub fn yield_drift<N: Num>(strength: N, stiffness: N) -> N {
    (strength / stiffness).cite(Program)
}

/// The story's strength, kN (N):  Qu = Qfu + Qdu
/// Qfu, Qdu: the strengths of its frame and of its dampers, kN.
pub fn story_strength<N: Num>(frame: N, dampers: N) -> N {
    (frame + dampers).cite(Notification)
}

/// The frame's plastic energy, which is the area less what unloading gives back, kN·m (P):  Wp = Af − Ql²/(2·Kf)
/// Af: the area under the curve up to δu, kN·m. Ql: the shear at δu, kN. Kf: stiffness, kN/m.
pub fn plastic_energy<N: Num>(area: N, shear: N, stiffness: N) -> N {
    (area - shear.squared() / (N::of(2.0) * stiffness)).cite(Program)
}

/// The frame's curve from the origin to a limit.
#[derive(Clone, Copy, Debug)]
pub struct CurveToLimit {
    pub area_knm: f64,
    /// At the limit.
    pub shear_kn: f64,
    /// Wp.
    pub plastic_energy_knm: f64,
}

impl CurveToLimit {
    /// `point` is the limit, or the last row if `drift_m` lies beyond that.
    fn new(load_case: &LoadCase, story: usize, point: RowPosition, drift_m: f64) -> Self {
        let curve = &load_case.pushover.stories[story];
        let beyond = frame_beyond_table(load_case, story, point, drift_m);
        let shear_kn = beyond.last().map_or(point.of(&curve.frame_shear_kn), |(_, shear_kn)| *shear_kn);
        let area_knm = area(up_to(curve, &curve.frame_shear_kn, point).chain(beyond));
        let plastic = plastic_energy(area_knm, shear_kn, curve.frame_stiffness_kn_m);
        Self {
            area_knm,
            shear_kn,
            plastic_energy_knm: if plastic < MIN_PLASTIC_SHARE * area_knm { 0.0 } else { plastic },
        }
    }
}

impl StoryCapacity {
    /// Finds the limit drift, takes the areas under the curves up to it, and applies the formulas above.
    pub fn new(load_case: &LoadCase, story: usize, n2: f64, coefficients: &Coefficients) -> Self {
        let curve = &load_case.pushover.stories[story];
        let given_strength = load_case.statements[story].frame_strength_kn;
        let limit = story_limit(load_case, story, n2, coefficients);

        let CurveToLimit { area_knm: frame_area, shear_kn: limit_shear_kn, plastic_energy_knm } =
            CurveToLimit::new(load_case, story, limit.point, limit.drift_m);
        let to_column_limit = limit.in_frame.and_then(|found| found.column_limit).map(|column| {
            CurveToLimit::new(load_case, story, frame_limit::position(load_case, story, &column), column.drift_m)
        });
        let mut frame = ElasticPlastic::of_equal_area(curve.frame_stiffness_kn_m, limit.drift_m, frame_area);
        frame.strength_kn = given_strength.unwrap_or(frame.strength_kn);

        let damper = curve.damper.as_ref().map(|damper| {
            let level = (limit.drift_m, limit.point.of(&damper.shear_kn));
            ElasticPlastic::of_equal_area(
                damper.stiffness_kn_m,
                limit.drift_m,
                area(up_to(curve, &damper.shear_kn, limit.point).chain([level])),
            )
        });
        Self {
            limit,
            frame,
            damper,
            limit_shear_kn,
            plastic_energy_knm,
            to_column_limit,
            yields_outside_beams: yields_outside_beams(load_case, story, &limit, coefficients),
        }
    }

    /// Qdu, or 0 without dampers.
    pub fn damper_strength_kn(&self) -> f64 {
        self.damper.map_or(0.0, |damper| damper.strength_kn)
    }

    /// Qu.
    pub fn strength_kn(&self) -> f64 {
        story_strength(self.frame.strength_kn, self.damper_strength_kn())
    }
}

/// The (drift, shear) points of a story's curve from the origin to `point`.
pub fn up_to<'a>(curve: &'a StoryCurve, shear: &'a [f64], point: RowPosition) -> impl Iterator<Item = (f64, f64)> + 'a {
    let rows = curve.drift_m.iter().copied().zip(shear.iter().copied()).take(point.row_before() + 1);
    rows.chain([(point.of(&curve.drift_m), point.of(shear))])
}

/// The corners of the frame's curve between the table's end and a stated limit: along Kf up to a given
/// strength, then level. A frame that tsuriai analyses has its own rule.
pub fn frame_beyond_table(load_case: &LoadCase, story: usize, point: RowPosition, limit_m: f64) -> Vec<(f64, f64)> {
    let curve = &load_case.pushover.stories[story];
    let (drift, shear) = (point.of(&curve.drift_m), point.of(&curve.frame_shear_kn));
    if limit_m <= drift {
        return Vec::new();
    } else if let Some(frame) = &load_case.frame {
        return frame_limit::beyond_push(frame, story, drift, limit_m);
    }
    let rise = load_case.statements[story]
        .frame_strength_kn
        .map_or(0.0, |strength| (strength - shear).clamp(0.0, curve.frame_stiffness_kn_m * (limit_m - drift)));
    vec![(drift + rise / curve.frame_stiffness_kn_m, shear + rise), (limit_m, shear + rise)]
}

/// Whether the story, as far as the table goes, is much more ductile than its ends (P):
/// δu/δfu > 1.5·max(1, the largest ductility of its ends), or it has no ends
fn yields_outside_beams(load_case: &LoadCase, story: usize, limit: &StoryLimit, coefficients: &Coefficients) -> bool {
    let curve = &load_case.pushover.stories[story];
    let drift = limit.point.of(&curve.drift_m);
    let in_table = ElasticPlastic::of_equal_area(
        curve.frame_stiffness_kn_m,
        drift,
        area(up_to(curve, &curve.frame_shear_kn, limit.point)),
    );
    let ductility = |(index, end): (usize, &BeamEnd)| match (&load_case.pushover.ends, limit.estimate) {
        (Some(ends), _) => limit.point.of(&ends[index].ductility),
        (None, Some(estimate)) => fatigue::estimated_end_ductility(
            (drift / estimate.yield_drift_m).max(1.0),
            fatigue::alpha(end.detail.span_m),
        ),
        // The ends' ductility is unknown. By giving a limit drift, the user states that the beams govern.
        (None, None) => f64::INFINITY,
    };
    let largest = load_case.ends_of(story).map(ductility).reduce(f64::max);
    largest
        .is_none_or(|largest| drift / in_table.yield_drift_m() > coefficients.beam_yielding_margin * largest.max(1.0))
}
