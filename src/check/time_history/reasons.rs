//! Why a time history does not pass, what it warns of, and why it differs from the energy check.

use super::case::Case;
use crate::method::building::Story;
use crate::method::earthquakes::code_spectrum::Band;
use crate::method::earthquakes::duration::{BAND_PERIODS, PSV_DAMPING};
use crate::method::fatigue::damage;
use crate::method::time_history::modelling::Modelling;
use crate::method::verdict::Verdict;
use crate::motion::spectrum::pseudo_velocity;
use crate::numeric::first_mode::first_mode;

/// A pass by less than this factor on the earthquake is within what a stick model can be wrong by.
pub const NARROW_MARGIN: f64 = 1.15;
/// A spring that misses its pushover by more than this share of the peak shear is remarked on.
const POOR_FIT: f64 = 0.05;
/// Beyond the band, a pSv this many times Vs explains a disagreement.
const STRONGER_BEYOND: f64 = 1.1;

/// Why the case does not pass, besides the doubts about its stories.
pub enum Objection<'a> {
    Fractures {
        stories: Vec<&'a str>,
        first_at_scale: Option<f64>,
    },
    /// D is under 1, but a weaker version of the same motion fractures.
    PassesByChance {
        fracture_scale: f64,
    },
    OpenBalance {
        error: f64,
    },
}

pub enum Warning<'a> {
    NarrowMargin {
        fracture_scale: f64,
    },
    NeverFractures,
    PoorSprings {
        stories: Vec<&'a str>,
    },
    /// Only this share of the user's EI is used.
    ReducedColumn {
        share: f64,
    },
}

/// Which of the two checks alone finds a fracture.
pub enum Disagreement {
    TimeHistoryAlone(Option<MissedPeriod>),
    EnergyCheckAlone,
}

/// A period beyond the energy check's band at which the record is stronger than within it.
pub struct MissedPeriod {
    pub at_s: f64,
    pub psv_m_s: f64,
    /// The building's period on its secant stiffnesses at the peak.
    pub yielded_s: f64,
}

fn fractures(case: &Case) -> bool {
    case.outcome.governing().is_some_and(|end| damage::verdict(end.damage) == Verdict::Ng)
}

pub fn objections<'a>(case: &'a Case) -> Vec<Objection<'a>> {
    let mut objections = Vec::new();
    if fractures(case) {
        let broken = case.assessments().filter(|(_, assessment)| assessment.verdict() == Verdict::Ng);
        let stories = broken.map(|(name, _)| name).collect();
        objections.push(Objection::Fractures { stories, first_at_scale: case.fracture_scale() });
    } else if let Some(fracture_scale) = case.fracture_scale().filter(|scale| *scale < 1.0) {
        objections.push(Objection::PassesByChance { fracture_scale });
    }
    if !case.trace.closes() {
        objections.push(Objection::OpenBalance { error: case.trace.balance_error });
    }
    objections
}

pub fn warnings<'a>(case: &'a Case) -> Vec<Warning<'a>> {
    let (model, mut warnings) = (&case.check.model, Vec::new());
    if let Some(fracture_scale) = case.fracture_scale().filter(|scale| (1.0..NARROW_MARGIN).contains(scale)) {
        warnings.push(Warning::NarrowMargin { fracture_scale });
    } else if case.search.is_some() && case.fracture_scale().is_none() {
        warnings.push(Warning::NeverFractures);
    }
    let poor = case.project.stories.iter().zip(&model.stories).filter(|(_, own)| own.frame.fit_error > POOR_FIT);
    let stories: Vec<&str> = poor.map(|(story, _)| story.name.as_str()).collect();
    if !stories.is_empty() {
        warnings.push(Warning::PoorSprings { stories });
    }
    let has_given_column = matches!(&case.load_case.modelling, Modelling::GivenColumn(given) if given.len() > 1);
    if has_given_column && model.column_share < 1.0 {
        warnings.push(Warning::ReducedColumn { share: model.column_share });
    }
    warnings
}

/// Only whether a beam end fractures is compared: the time history does not check the dampers.
pub fn disagreement(case: &Case) -> Option<Disagreement> {
    match (case.energy.max_ratio <= 1.0, fractures(case)) {
        (true, true) => Some(Disagreement::TimeHistoryAlone(missed_period(case))),
        (false, false) => Some(Disagreement::EnergyCheckAlone),
        _ => None,
    }
}

/// The record may be stronger at the periods that yielding leads to than in the band.
fn missed_period(case: &Case) -> Option<MissedPeriod> {
    let masses: Vec<f64> = case.project.stories.iter().map(Story::mass_t).collect();
    let secants = case.trace.stories.iter().zip(&case.outcome.stories).map(|(trace, story)| {
        trace.shear_kn.iter().fold(0.0, |peak: f64, shear| peak.max(shear.abs())) / story.peak_drift_m
    });
    let secants: Vec<f64> = secants.map(|secant| secant.is_normal().then_some(secant)).collect::<Option<_>>()?;
    let (to_s, yielded_s) = (case.energy.band.to_s, first_mode(&masses, &secants).period_s);
    let periods = (yielded_s > to_s).then(|| Band { from_s: to_s, to_s: yielded_s }.periods(BAND_PERIODS))?;
    let spectrum = pseudo_velocity(case.record, &periods, PSV_DAMPING).into_iter().map(|psv| psv * case.energy.scale);
    let (psv_m_s, at_s) = spectrum.zip(periods).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (psv_m_s > STRONGER_BEYOND * case.energy.vs_m_s).then_some(MissedPeriod { at_s, psv_m_s, yielded_s })
}
