//! One story of an energy check, as the result holds it.

use serde::Serialize;

use super::case::Case;
use crate::base::units::MM_PER_M;
use crate::method::energy::balance::MissingEvidence;
use crate::method::energy::held_energy::held_by_story;
use crate::method::energy::story_capacity::{frame_beyond_table, up_to};
use crate::method::energy::story_limit::{LimitKind, first_yield_drift_m};
use crate::method::verdict::Verdict;

#[derive(Debug, Serialize)]
pub struct StoryCheck {
    pub story: String,
    pub verdict: Verdict,
    pub ratio: f64,
    #[serde(rename = "required_kNm")]
    pub required_knm: f64,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    /// What the input does not show. Any of it rules out `ok`, whatever the ratio.
    #[serde(rename = "gaps")]
    pub missing_evidence: Vec<MissingEvidence>,
    pub limit: LimitKind,
    /// Whether a cap on what is available governs: the `cumulative_ductility_limit`, or else a frame's column limit.
    pub buckling_governs: bool,
    /// Whether that cap is the column limit's.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub column_cap_governs: bool,
    /// Whether the limit is that of a frame's even push. `limit_step` is then the first push's last.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub from_even_push: bool,
    pub limit_step: f64,
    pub limit_drift_mm: f64,
    pub governing_end: Option<String>,
    pub limit_ductility: Option<f64>,
    #[serde(rename = "limit_shear_kN")]
    pub limit_shear_kn: f64,
    #[serde(rename = "frame_stiffness_kN_m")]
    pub frame_stiffness_kn_m: f64,
    #[serde(rename = "frame_area_kNm")]
    pub frame_area_knm: f64,
    #[serde(rename = "frame_strength_kN")]
    pub frame_strength_kn: f64,
    pub frame_yield_drift_mm: f64,
    #[serde(rename = "plastic_energy_kNm")]
    pub plastic_energy_knm: f64,
    pub elastic_drift_mm: f64,
    #[serde(rename = "we_kNm")]
    pub we_knm: f64,
    #[serde(rename = "strength_kN")]
    pub strength_kn: f64,
    pub mass_above: f64,
    pub ai: f64,
    pub si: f64,
    pub pi: f64,
    pub pt: f64,
    pub share_weight: f64,
    pub share: f64,
    #[serde(rename = "es_kNm")]
    pub es_knm: f64,
    #[serde(flatten)]
    pub damper: Option<DamperCheck>,
    /// The frame's (drift in m, shear) up to the limit, also beyond the table.
    #[serde(skip)]
    pub curve_to_limit: Vec<(f64, f64)>,
    /// With the next, this tells what `limit: estimate` would need.
    #[serde(skip)]
    pub has_beam_ends: bool,
    #[serde(skip)]
    pub shows_first_yield: bool,
    /// The frame's own pushovers have no keys in the project.
    #[serde(skip)]
    pub is_from_tables: bool,
}

#[derive(Debug, Serialize)]
pub struct DamperCheck {
    #[serde(rename = "damper_stiffness_kN_m")]
    pub stiffness_kn_m: f64,
    #[serde(rename = "damper_area_kNm")]
    pub area_knm: f64,
    #[serde(rename = "damper_strength_kN")]
    pub strength_kn: f64,
    #[serde(rename = "damper_yield_drift_mm")]
    pub yield_drift_mm: f64,
    pub rare_drift_mm: f64,
    #[serde(rename = "damper_required_kNm")]
    pub required_knm: f64,
    #[serde(rename = "damper_rare_kNm")]
    pub rare_knm: f64,
    #[serde(rename = "damper_capacity_kNm")]
    pub capacity_knm: Option<f64>,
    #[serde(rename = "damper_ratio")]
    pub ratio: Option<f64>,
    #[serde(rename = "damper_verdict")]
    pub verdict: Verdict,
}

impl Case<'_> {
    pub(super) fn story(&self, index: usize) -> StoryCheck {
        let (pushover, capacity) = (&self.load_case.pushover, &self.capacity);
        let (curve, own, share, resistance) =
            (&pushover.stories[index], &capacity.stories[index], capacity.shares[index], &capacity.resistances[index]);
        let balance = capacity.story_balance(index, self.balance.es_knm);
        let elastic_drift_m = capacity.elastic_point.of(&curve.drift_m);
        let short = balance.ratio > 1.0 && !resistance.limit_reached;
        let beyond = frame_beyond_table(self.load_case, index, own.limit.point, own.limit.drift_m);
        StoryCheck {
            story: self.project.stories[index].name.clone(),
            verdict: balance.verdict,
            ratio: balance.ratio,
            required_knm: balance.required_knm,
            available_knm: resistance.available_knm,
            missing_evidence: resistance
                .missing_evidence
                .iter()
                .copied()
                .chain(short.then_some(MissingEvidence::LimitNotReached))
                .collect(),
            limit: own.limit.kind,
            buckling_governs: resistance.buckling_governs,
            column_cap_governs: resistance.buckling_governs
                && self.project.stories[index].cumulative_ductility_limit.is_none(),
            from_even_push: own.limit.in_frame.is_some_and(|found| found.limit.is_from_even),
            limit_step: pushover.step_at(own.limit.point),
            limit_drift_mm: own.limit.drift_m * MM_PER_M,
            governing_end: own.limit.end.map(|end| self.load_case.ends[end.index].name.clone()),
            limit_ductility: own.limit.end.map(|end| end.ductility),
            limit_shear_kn: own.limit_shear_kn,
            frame_stiffness_kn_m: own.frame.stiffness_kn_m,
            frame_area_knm: own.frame.area_knm,
            frame_strength_kn: own.frame.strength_kn,
            frame_yield_drift_mm: own.frame.yield_drift_m() * MM_PER_M,
            plastic_energy_knm: own.plastic_energy_knm,
            elastic_drift_mm: elastic_drift_m * MM_PER_M,
            we_knm: held_by_story(own, elastic_drift_m, self.project.coefficients.ni * capacity.n2),
            strength_kn: own.strength_kn(),
            mass_above: share.mass_above,
            ai: share.ai,
            si: share.si,
            pi: share.pi,
            pt: share.pt,
            share_weight: share.weight,
            share: share.share,
            es_knm: balance.energy_knm,
            damper: own.damper.zip(resistance.damper).zip(balance.damper_required_knm).map(
                |((spring, duty), required_knm)| DamperCheck {
                    stiffness_kn_m: spring.stiffness_kn_m,
                    area_knm: spring.area_knm,
                    strength_kn: spring.strength_kn,
                    yield_drift_mm: spring.yield_drift_m() * MM_PER_M,
                    rare_drift_mm: capacity.rare_point.unwrap_or(pushover.last_point()).of(&curve.drift_m) * MM_PER_M,
                    required_knm,
                    rare_knm: duty.rare_knm,
                    capacity_knm: duty.capacity_knm,
                    ratio: balance.damper_ratio,
                    verdict: balance.damper_verdict,
                },
            ),
            curve_to_limit: up_to(curve, &curve.frame_shear_kn, own.limit.point).chain(beyond).collect(),
            has_beam_ends: self.load_case.ends_of(index).next().is_some(),
            shows_first_yield: first_yield_drift_m(self.load_case, index).is_some(),
            is_from_tables: self.load_case.frame.is_none(),
        }
    }
}
