//! The energy check of each pushover under each earthquake, as the result holds it.

pub mod assumptions;
pub mod case;
pub mod intensity;
mod members;
mod reasons;
mod story;
mod story_page;
pub mod symbols;
pub mod trail;
mod words;
pub mod workings;

use serde::Serialize;

use super::notices;
use super::remarks::Remarks;
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::method::earthquakes::code_spectrum::Band;
use crate::method::verdict::Verdict;
use crate::project::Project;
use case::Case;
pub use case::{capacity, site_of};
use intensity::SeismicBasis;
pub use story::StoryCheck;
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
    /// The largest factor on the earthquake that frames and dampers both pass; `None` if a story lacks evidence.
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

pub fn all(project: &Project, remarks: &mut Remarks) -> Result<Vec<EnergyCheck>, Problem> {
    let mut checks = Vec::new();
    for load_case in &project.load_cases {
        let site = site_of(project)?;
        let seismic_basis = SeismicBasis::new(project, site, load_case);
        let mut at_code_level = false;
        for earthquake in &project.earthquakes {
            let intensity = seismic_basis.intensity(&earthquake.motion);
            let capacity = capacity(project, load_case, intensity.n2)?;
            let balance = capacity.balance(intensity.vs_m_s * earthquake.scale);
            let case = Case { project, site, load_case, earthquake, seismic_basis, intensity, capacity, balance };
            at_code_level |= case.vs_m_s() >= seismic_basis.code_vs_m_s;
            notices::of_case(&case, remarks);
            checks.push(case.entry());
        }
        if !at_code_level {
            remarks.not_checked.push(notices::below_code(load_case, seismic_basis.code_vs_m_s));
        }
    }
    Ok(checks)
}

impl Case<'_> {
    fn entry(&self) -> EnergyCheck {
        let stories: Vec<StoryCheck> = (0..self.project.stories.len()).map(|index| self.story(index)).collect();
        let governing = &stories[self.balance.governing_story];
        let damper_limit_scale = self.capacity.damper_limit_scale(self.balance.input_knm);
        let advice = |objection| {
            let hint = members::hint(self, &objection);
            hint.into_iter().fold(words::advice(objection), Text::with_hint)
        };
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
                .all(|story| story.missing_evidence.is_empty())
                .then(|| self.balance.limit_scale.min(damper_limit_scale.unwrap_or(f64::INFINITY))),
            period_s: self.seismic_basis.band.from_s,
            band: self.seismic_basis.band,
            scale: self.earthquake.scale,
            vs_m_s: self.vs_m_s(),
            ve_over_psv: self.intensity.ve_over_psv,
            reference_ve_over_psv: self.seismic_basis.reference,
            input_knm: self.balance.input_knm,
            we_knm: self.capacity.we_knm,
            es_knm: self.balance.es_knm,
            advice: reasons::objections(self, &stories).into_iter().map(advice).collect(),
            workings: ReportOnly(workings::write(self, &stories)),
            stories,
        }
    }
}
