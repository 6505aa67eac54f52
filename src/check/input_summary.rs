//! The input as the result repeats it.

use std::sync::Arc;

use serde::Serialize;

use super::elevations::Layout;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::method::building::{BeamEnd, EndDetail, Story};
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::energy::story_limit::first_yield_drift_m;
use crate::method::fatigue::{FatigueCurve, cycle_ratio};
use crate::method::pushovers::curves::Pushover;
use crate::method::pushovers::load_case::{LimitRemedy, LoadCase, Mechanism};
use crate::numeric::polyline::RowPosition;
use crate::project::{Duration, Earthquake, Motion, Project};

#[derive(Debug, Serialize)]
pub struct InputSummary {
    pub site: Option<Site>,
    pub stories: Vec<Story>,
    pub height_m: f64,
    #[serde(rename = "weight_kN")]
    pub weight_kn: f64,
    /// How many there are.
    pub reference_records: usize,
    pub beams: Vec<Beams>,
    pub pushovers: Vec<PushoverSummary>,
    pub earthquakes: Vec<EarthquakeSummary>,
}

/// One set of beam ends.
#[derive(Debug, Serialize)]
pub struct Beams {
    /// The pushovers and responses that have these ends.
    pub used_by: Vec<String>,
    pub groups: Vec<EndGroup>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub layout: ReportOnly<Layout>,
}

/// The ends of one story that share a detail.
#[derive(Debug, Serialize)]
pub struct EndGroup {
    pub story: String,
    pub ends: Vec<String>,
    #[serde(flatten)]
    pub detail: EndDetail,
    #[serde(flatten)]
    pub curve: FatigueCurve,
    pub n: f64,
}

#[derive(Debug, Serialize)]
pub struct PushoverSummary {
    pub name: String,
    pub mechanism: Mechanism,
    pub braced: bool,
    pub has_dampers: bool,
    pub has_beam_ends: bool,
    pub steps: usize,
    pub gravity_steps: usize,
    pub first_yield_step: Option<f64>,
    pub damage_limit_step: Option<f64>,
    /// The step whose stiffnesses give the first mode.
    pub period_step: f64,
    pub first_period_s: f64,
    pub given_period_s: Option<f64>,
    pub stories: Vec<PushoverStory>,
    #[serde(skip)]
    pub curves: Arc<Pushover>,
    #[serde(skip)]
    pub damage_limit: Option<RowPosition>,
}

#[derive(Debug, Serialize)]
pub struct PushoverStory {
    pub story: String,
    pub mass_t: f64,
    #[serde(rename = "stiffness_kN_m")]
    pub stiffness_kn_m: f64,
    #[serde(rename = "frame_stiffness_kN_m", skip_serializing_if = "ReportOnly::is_hidden")]
    pub frame_stiffness_kn_m: ReportOnly<f64>,
    pub mode_shape: f64,
    pub last_drift_mm: f64,
    #[serde(rename = "last_frame_shear_kN")]
    pub last_frame_shear_kn: f64,
    pub has_yielded: bool,
    pub eccentricity: f64,
    #[serde(rename = "damper_capacity_kNm")]
    pub damper_capacity_knm: Option<f64>,
    #[serde(rename = "frame_strength_kN")]
    pub frame_strength_kn: Option<f64>,
    pub limit_drift_mm: Option<f64>,
    pub limit_estimated: bool,
    /// The drift that the estimate builds on.
    pub yield_drift_mm: Option<f64>,
    /// Whether `short_stories` gives this story a limit or a strength.
    pub stated: bool,
}

#[derive(Debug, Serialize)]
pub struct EarthquakeSummary {
    pub name: String,
    pub scale: f64,
    pub has_record: bool,
    /// For a design wave, how it was made and how well it fits.
    pub wave: Option<Text>,
    pub vs_m_s: Option<f64>,
    pub n2: Option<f64>,
    pub ve_over_psv: Option<f64>,
}

impl InputSummary {
    pub fn of(project: &Project) -> Self {
        let mut sets: Vec<(&[BeamEnd], Vec<String>)> = Vec::new();
        for (name, ends) in project.beam_sets().filter(|(_, ends)| !ends.is_empty()) {
            match sets.iter_mut().find(|(known, _)| *known == ends) {
                Some((_, names)) => names.push(name.into()),
                None => sets.push((ends, vec![name.into()])),
            }
        }
        Self {
            site: project.site.clone(),
            stories: project.stories.clone(),
            height_m: project.stories.iter().map(|story| story.height_m).sum(),
            weight_kn: project.stories.iter().map(|story| story.weight_kn).sum(),
            reference_records: project.reference_records.len(),
            beams: sets
                .into_iter()
                .map(|(ends, used_by)| Beams {
                    used_by,
                    groups: groups(ends, &project.stories),
                    layout: ReportOnly(Layout::of(ends, &project.stories)),
                })
                .collect(),
            pushovers: project.load_cases.iter().map(|load_case| pushover(load_case, &project.stories)).collect(),
            earthquakes: project.earthquakes.iter().map(earthquake).collect(),
        }
    }
}

fn groups(ends: &[BeamEnd], stories: &[Story]) -> Vec<EndGroup> {
    let mut by_story: Vec<Vec<EndGroup>> = stories.iter().map(|_| Vec::new()).collect();
    for BeamEnd { name, story, detail, .. } in ends {
        match by_story[*story].iter_mut().find(|group| group.detail == *detail) {
            Some(group) => group.ends.push(name.clone()),
            None => by_story[*story].push(EndGroup {
                story: stories[*story].name.clone(),
                ends: vec![name.clone()],
                detail: detail.clone(),
                curve: FatigueCurve::of(detail),
                n: cycle_ratio(detail.span_m),
            }),
        }
    }
    by_story.into_iter().flatten().collect()
}

fn pushover(load_case: &LoadCase, stories: &[Story]) -> PushoverSummary {
    let (pushover, mode, stiffnesses) =
        (&load_case.pushover, load_case.first_mode(stories), load_case.stiffnesses_kn_m());
    let story = |(index, story): (usize, &Story)| {
        let (curve, statement) = (&pushover.stories[index], &load_case.statements[index]);
        PushoverStory {
            story: story.name.clone(),
            mass_t: story.mass_t(),
            stiffness_kn_m: stiffnesses[index],
            frame_stiffness_kn_m: ReportOnly(curve.frame_stiffness_kn_m),
            mode_shape: mode.shape[index],
            last_drift_mm: curve.last_drift_m() * MM_PER_M,
            last_frame_shear_kn: curve.frame_shear_kn[curve.last_row],
            has_yielded: curve.has_yielded,
            eccentricity: statement.eccentricity,
            damper_capacity_knm: statement.damper_capacity_knm,
            frame_strength_kn: statement.frame_strength_kn,
            limit_drift_mm: match statement.limit {
                Some(LimitRemedy::Given { drift_m }) => Some(drift_m * MM_PER_M),
                _ => None,
            },
            yield_drift_mm: match statement.limit {
                Some(LimitRemedy::Estimate { yield_drift_m }) => {
                    first_yield_drift_m(load_case, index).or(yield_drift_m).map(|drift| drift * MM_PER_M)
                }
                _ => None,
            },
            stated: statement.limit.is_some() || statement.frame_strength_kn.is_some(),
            limit_estimated: matches!(statement.limit, Some(LimitRemedy::Estimate { .. })),
        }
    };
    PushoverSummary {
        name: load_case.name.clone(),
        mechanism: load_case.mechanism,
        braced: load_case.braced,
        has_dampers: pushover.has_dampers(),
        has_beam_ends: pushover.ends.is_some(),
        steps: pushover.steps.len(),
        gravity_steps: pushover.gravity_rows,
        first_yield_step: pushover.first_yield.map(|point| pushover.step_at(point)),
        damage_limit_step: load_case.damage_limit.map(|point| pushover.step_at(point)),
        period_step: pushover.step_at(load_case.period_point()),
        first_period_s: mode.period_s,
        given_period_s: load_case.given_period_s,
        stories: stories.iter().enumerate().map(story).collect(),
        curves: Arc::clone(pushover),
        damage_limit: load_case.damage_limit,
    }
}

fn earthquake(earthquake: &Earthquake) -> EarthquakeSummary {
    let (vs_m_s, n2, ve_over_psv) = match earthquake.motion {
        Motion::Stated { vs_m_s, duration: Duration::N2(n2) } => (vs_m_s, Some(n2), None),
        Motion::Stated { vs_m_s, duration: Duration::VeOverPsv(ratio) } => (vs_m_s, None, Some(ratio)),
        Motion::Record(_) => (None, None, None),
    };
    EarthquakeSummary {
        name: earthquake.name.clone(),
        scale: earthquake.scale,
        has_record: earthquake.record().is_some(),
        wave: earthquake.wave.clone(),
        vs_m_s,
        n2,
        ve_over_psv,
    }
}
