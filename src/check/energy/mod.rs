//! The energy check of each pushover under each earthquake, as the result holds it.

mod advice;
pub mod assumptions;
pub mod intensity;
pub mod symbols;
pub mod workings;

use serde::Serialize;

use super::{Remarks, notices, site_of};
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::method::earthquakes::code_spectrum::{Band, Site};
use crate::method::energy::balance::{Balance, Capacity, MissingEvidence};
use crate::method::energy::held_energy::held_by_story;
use crate::method::energy::story_capacity::{frame_beyond_table, up_to};
use crate::method::energy::story_limit::LimitKind;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::verdict::Verdict;
use crate::project::{Earthquake, Project};
use intensity::{Exposure, Intensity};
use workings::Workings;

/// One pushover under one earthquake.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct EnergyCheck {
    /// The pushover's name.
    pub pushover: String,
    /// The earthquake's name.
    pub earthquake: String,
    /// The worst of the stories' frames and dampers. A ratio under 1 alone is no pass.
    pub verdict: Verdict,
    /// The largest ratio of required to available energy in a story's frame; infinite if a story has
    /// none available.
    pub max_ratio: f64,
    /// The factor on the earthquake at which `max_ratio` would be 1.
    pub limit_scale: f64,
    /// The story whose frame has that ratio.
    pub governing_story: String,
    /// The factor for the earthquake's duration.
    pub n2: f64,
    pub(crate) governing_end: Option<String>,
    pub(crate) max_damper_ratio: Option<f64>,
    pub(crate) damper_limit_scale: Option<f64>,
    /// The largest factor on the earthquake that frames and dampers both pass. Unknown where the input leaves a story open.
    pub(crate) passing_scale: Option<f64>,
    pub(crate) period_s: f64,
    pub(crate) band: Band,
    pub(crate) scale: f64,
    pub(crate) vs_m_s: f64,
    pub(crate) ve_over_psv: Option<f64>,
    pub(crate) reference_ve_over_psv: f64,
    #[serde(rename = "input_kNm")]
    pub(crate) input_knm: f64,
    #[serde(rename = "we_kNm")]
    pub(crate) we_knm: f64,
    #[serde(rename = "es_kNm")]
    pub(crate) es_knm: f64,
    /// What would change a verdict that is not `ok`.
    pub(crate) advice: Vec<Text>,
    pub(crate) stories: Vec<StoryCheck>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub(crate) workings: ReportOnly<Workings>,
}

#[derive(Debug, Serialize)]
pub struct StoryCheck {
    pub story: String,
    pub verdict: Verdict,
    pub ratio: f64,
    #[serde(rename = "required_kNm")]
    pub required_knm: f64,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    /// Why the verdict cannot be `ok`, whatever the ratio or beside it.
    pub gaps: Vec<MissingEvidence>,
    pub limit: LimitKind,
    pub buckling_governs: bool,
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

/// One case while it is worked out.
pub struct Case<'a> {
    pub project: &'a Project,
    pub site: &'a Site,
    pub load_case: &'a LoadCase,
    pub earthquake: &'a Earthquake,
    pub exposure: Exposure,
    pub intensity: Intensity,
    pub capacity: Capacity,
    pub balance: Balance,
}

/// A pushover reduced for `n2`, or why it cannot be.
pub fn capacity(project: &Project, load_case: &LoadCase, n2: f64) -> Result<Capacity, Problem> {
    let capacity = Capacity::new(site_of(project)?, &project.stories, load_case, n2, &project.coefficients);
    let Some(index) = capacity.story_without_strength() else { return Ok(capacity) };
    let cause = format!("story {} has no strength up to its limit at n2 = {n2:.2}", project.stories[index].name);
    let fix = "check that its beam ends start below their limit ductility, and that its shears keep their sign";
    Err(Problem::new(cause, fix).at(format!("pushovers.{}", load_case.name)))
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Result<Vec<EnergyCheck>, Problem> {
    let mut checks = Vec::new();
    for load_case in &project.load_cases {
        let site = site_of(project)?;
        let exposure = Exposure::new(project, site, load_case);
        let mut at_code_level = false;
        for earthquake in &project.earthquakes {
            let intensity = exposure.intensity(&earthquake.motion);
            let capacity = capacity(project, load_case, intensity.n2)?;
            let balance = capacity.balance(intensity.vs_m_s * earthquake.scale);
            let case = Case { project, site, load_case, earthquake, exposure, intensity, capacity, balance };
            at_code_level |= case.vs_m_s() >= exposure.code_vs_m_s;
            notices::of_case(&case, remarks);
            checks.push(case.entry());
        }
        if !at_code_level {
            remarks.not_checked.push(notices::below_code(load_case, exposure.code_vs_m_s));
        }
    }
    Ok(checks)
}

impl Case<'_> {
    pub fn vs_m_s(&self) -> f64 {
        self.intensity.vs_m_s * self.earthquake.scale
    }

    fn entry(&self) -> EnergyCheck {
        let stories: Vec<StoryCheck> = (0..self.project.stories.len()).map(|index| self.story(index)).collect();
        let governing = &stories[self.balance.governing_story];
        let damper_limit_scale = self.capacity.damper_limit_scale(self.balance.input_knm);
        EnergyCheck {
            pushover: self.load_case.name.clone(),
            earthquake: self.earthquake.name.clone(),
            verdict: self.balance.verdict,
            max_ratio: self.balance.max_ratio,
            limit_scale: self.balance.limit_scale,
            governing_story: governing.story.clone(),
            n2: self.intensity.n2,
            governing_end: governing.governing_end.clone(),
            max_damper_ratio: stories.iter().filter_map(|story| story.damper.as_ref()?.ratio).reduce(f64::max),
            damper_limit_scale,
            passing_scale: stories
                .iter()
                .all(|story| story.gaps.is_empty())
                .then(|| self.balance.limit_scale.min(damper_limit_scale.unwrap_or(f64::INFINITY))),
            period_s: self.exposure.band.from_s,
            band: self.exposure.band,
            scale: self.earthquake.scale,
            vs_m_s: self.vs_m_s(),
            ve_over_psv: self.intensity.ve_over_psv,
            reference_ve_over_psv: self.exposure.reference,
            input_knm: self.balance.input_knm,
            we_knm: self.capacity.we_knm,
            es_knm: self.balance.es_knm,
            advice: advice::for_energy(self, &stories),
            workings: ReportOnly(workings::write(self, &stories)),
            stories,
        }
    }

    fn story(&self, index: usize) -> StoryCheck {
        let (pushover, capacity) = (&self.load_case.pushover, &self.capacity);
        let (curve, own, share, resistance) =
            (&pushover.stories[index], &capacity.stories[index], capacity.shares[index], &capacity.resistances[index]);
        let balance = capacity.story_balance(index, self.balance.es_knm);
        let elastic_drift_m = capacity.elastic_point.of(&curve.drift_m);
        let short = balance.ratio > 1.0 && !resistance.limit_reached;
        let beyond = frame_beyond_table(curve, &own.limit, self.load_case.statements[index].frame_strength_kn);
        StoryCheck {
            story: self.project.stories[index].name.clone(),
            verdict: balance.verdict,
            ratio: balance.ratio,
            required_knm: balance.required_knm,
            available_knm: resistance.available_knm,
            gaps: resistance.gaps.iter().copied().chain(short.then_some(MissingEvidence::LimitNotReached)).collect(),
            limit: own.limit.kind,
            buckling_governs: resistance.buckling_governs,
            limit_step: pushover.step_at(own.limit.point),
            limit_drift_mm: own.limit.drift_m * MM_PER_M,
            governing_end: own.limit.end.map(|(end, _)| self.load_case.ends[end].name.clone()),
            limit_ductility: own.limit.end.map(|(_, ductility)| ductility),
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
        }
    }
}
