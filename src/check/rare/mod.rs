//! The rare earthquake of each pushover, as the result holds it.

mod words;
mod workings;

use serde::Serialize;

use super::energy::{capacity, site_of};
use super::remarks::Remarks;
use super::steps::Steps;
use crate::base::error::Problem;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::method::building::Story;
use crate::method::energy::held_energy;
use crate::method::energy::rare::{rare_energy, rare_point, refined_rare_point};
use crate::method::pushovers::load_case::LoadCase;
use crate::method::verdict::Verdict;
use crate::numeric::polyline::{RowPosition, index_of_largest};
use crate::project::Project;
use workings::GoverningStory;

#[derive(Debug, Serialize)]
pub struct RareCheck {
    pub pushover: String,
    pub verdict: Verdict,
    pub period_s: f64,
    pub velocity_m_s: f64,
    #[serde(rename = "required_kNm")]
    pub required_knm: f64,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    pub ratio: f64,
    pub max_drift_rad: f64,
    pub drift_limit_rad: f64,
    pub drift_ratio: f64,
    /// The story with the largest drift angle.
    pub governing_story: String,
    pub damage_limit_step: f64,
    /// Where the drifts are taken; `None` if the pushover never holds the required energy.
    pub step: Option<f64>,
    pub advice: Vec<Text>,
    pub stories: Vec<RareStory>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Steps>,
}

#[derive(Debug, Serialize)]
pub struct RareStory {
    pub story: String,
    pub damage_limit_drift_mm: f64,
    #[serde(rename = "frame_stiffness_kN_m")]
    pub frame_stiffness_kn_m: f64,
    #[serde(rename = "damper_stiffness_kN_m")]
    pub damper_stiffness_kn_m: Option<f64>,
    #[serde(rename = "damper_strength_kN")]
    pub damper_strength_kn: Option<f64>,
    #[serde(rename = "available_kNm")]
    pub available_knm: f64,
    pub drift_mm: f64,
    pub drift_rad: f64,
    pub drift_ratio: f64,
    pub verdict: Verdict,
}

/// Why the check does not pass.
enum Objection<'a> {
    TooLittleEnergy {
        ratio: f64,
    },
    TooMuchDrift {
        story: &'a str,
        ratio: f64,
    },
    /// A beam end yields before the stated damage limit.
    EarlyYield {
        step: f64,
    },
    /// The drift passes only if the energy is linear between two steps.
    CoarseSteps,
    /// A member of the frame passes its short-term allowable stress under gravity alone.
    DamagedByGravity,
    /// A frame's strengths are so far below F that a beam end yields within allowable stress.
    YieldsWithinAllowable,
    /// A frame's drift passes only by less than the error of its steps.
    TooCloseToTell,
}

impl Objection<'_> {
    fn verdict(&self) -> Verdict {
        match self {
            Self::DamagedByGravity | Self::TooLittleEnergy { .. } | Self::TooMuchDrift { .. } => Verdict::Ng,
            Self::EarlyYield { .. } | Self::CoarseSteps | Self::YieldsWithinAllowable | Self::TooCloseToTell => {
                Verdict::Incomplete
            }
        }
    }
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Result<Vec<RareCheck>, Problem> {
    let mut checks = Vec::new();
    for load_case in &project.load_cases {
        match load_case.damage_limit {
            Some(limit) => checks.push(check(project, load_case, limit)?),
            None => remarks.not_checked.push(words::not_checked(&load_case.name)),
        }
    }
    Ok(checks)
}

fn check(project: &Project, load_case: &LoadCase, limit: RowPosition) -> Result<RareCheck, Problem> {
    let (site, coefficients, pushover) = (site_of(project)?, &project.coefficients, &load_case.pushover);
    let capacity = capacity(project, load_case, 1.0)?;
    let period_s = load_case.period_s(&project.stories);
    let velocity_m_s = site.rare_velocity_m_s(period_s, coefficients);
    let required_knm = rare_energy(capacity.mass_t, velocity_m_s);
    let point = rare_point(pushover, &capacity.stories, required_knm, coefficients);
    let (at_limit, drifts) = (pushover.drifts_at(limit), pushover.drifts_at(point.unwrap_or(pushover.last_point())));

    let story = |(index, story): (usize, &Story)| {
        let (own, drift_rad) = (&capacity.stories[index], drifts[index] / story.height_m);
        RareStory {
            story: story.name.clone(),
            damage_limit_drift_mm: at_limit[index] * MM_PER_M,
            frame_stiffness_kn_m: own.frame.stiffness_kn_m,
            damper_stiffness_kn_m: own.damper.map(|damper| damper.stiffness_kn_m),
            damper_strength_kn: own.damper.map(|damper| damper.strength_kn),
            available_knm: held_energy::held_by_story(own, at_limit[index], coefficients.rare_cycles),
            drift_mm: drifts[index] * MM_PER_M,
            drift_rad,
            drift_ratio: drift_rad / coefficients.rare_drift_limit_rad,
            verdict: Verdict::within(drift_rad, coefficients.rare_drift_limit_rad),
        }
    };
    let stories: Vec<RareStory> = project.stories.iter().enumerate().map(story).collect();
    let available_knm: f64 = stories.iter().map(|story| story.available_knm).sum();
    let index = index_of_largest(stories.iter().map(|story| story.drift_rad)).unwrap_or(0);

    let governing = GoverningStory {
        capacity: &capacity.stories[index],
        height_m: project.stories[index].height_m,
        damage_limit_drift_m: at_limit[index],
        drift_m: drifts[index],
    };
    let workings = workings::write(project, site, period_s, governing, stories.iter().map(|story| story.available_knm));

    let ratio = required_knm / available_knm;
    let refined = point.map(|point| {
        pushover.drifts_at(refined_rare_point(pushover, &capacity.stories, required_knm, point, coefficients))
    });
    let too_coarse = refined
        .iter()
        .flatten()
        .zip(&project.stories)
        .any(|(drift, story)| drift / story.height_m > coefficients.rare_drift_limit_rad);
    let objections = objections(load_case, limit, ratio, &stories[index], too_coarse);
    Ok(RareCheck {
        pushover: load_case.name.clone(),
        verdict: objections.iter().map(Objection::verdict).fold(Verdict::Ok, Verdict::max),
        period_s,
        velocity_m_s,
        required_knm,
        available_knm,
        ratio,
        max_drift_rad: stories[index].drift_rad,
        drift_limit_rad: coefficients.rare_drift_limit_rad,
        drift_ratio: stories[index].drift_ratio,
        governing_story: stories[index].story.clone(),
        damage_limit_step: pushover.step_at(limit),
        step: point.map(|point| pushover.step_at(point)),
        advice: objections.iter().map(words::advice).collect(),
        stories,
        workings: ReportOnly(workings),
    })
}

/// `story` is the one that drifts most.
fn objections<'a>(
    load_case: &LoadCase,
    limit: RowPosition,
    ratio: f64,
    story: &'a RareStory,
    too_coarse: bool,
) -> Vec<Objection<'a>> {
    let (pushover, drift_passes) = (&load_case.pushover, story.verdict == Verdict::Ok);
    let frame = load_case.frame.as_ref().map(|frame| &frame.pushover);
    // A frame's damage limit is found, not stated, so only a real yield can contradict it.
    let early_yield = pushover.first_yield.filter(|point| *point < limit && frame.is_none());
    let yields_within_allowable = frame.is_some_and(|frame| {
        let is_past_yield = |end: &Vec<f64>| end[frame.damage_limit.step].abs() > 1.0;
        !frame.damage_limit.passed_by_gravity && frame.push.ductility.iter().any(is_past_yield)
    });
    let by_gravity = frame.is_some_and(|frame| frame.damage_limit.passed_by_gravity);
    let objections = [
        by_gravity.then_some(Objection::DamagedByGravity),
        (Verdict::within(ratio, 1.0) != Verdict::Ok).then_some(Objection::TooLittleEnergy { ratio }),
        (!drift_passes).then_some(Objection::TooMuchDrift { story: &story.story, ratio: story.drift_ratio }),
        early_yield.map(|point| Objection::EarlyYield { step: pushover.step_at(point) }),
        yields_within_allowable.then_some(Objection::YieldsWithinAllowable),
        (too_coarse && drift_passes).then_some(if frame.is_some() {
            Objection::TooCloseToTell
        } else {
            Objection::CoarseSteps
        }),
    ];
    objections.into_iter().flatten().collect()
}
