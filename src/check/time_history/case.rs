//! One pushover under one record, while it is worked out.

use crate::check::energy::EnergyCheck;
use crate::method::fatigue::story_damage::Assessment;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::time_history::shear_model::Reversals;
use crate::method::time_history::shear_model::search::Search;
use crate::method::time_history::shear_model::trace::Trace;
use crate::method::time_history::{CrossCheck, Outcome};
use crate::motion::Record;
use crate::project::Project;

pub struct Case<'a> {
    pub project: &'a Project,
    pub load_case: &'a LoadCase,
    pub record: &'a Record,
    pub energy: &'a EnergyCheck,
    pub check: &'a CrossCheck<'a>,
    pub trace: Trace,
    pub reversals: Vec<Reversals>,
    pub outcome: Outcome,
    pub search: Option<Search>,
    pub time_step_s: f64,
}

impl Case<'_> {
    pub fn fracture_scale(&self) -> Option<f64> {
        self.search.as_ref()?.fracture_scale
    }

    pub fn governing_story(&self) -> Option<usize> {
        self.outcome.governing().map(|end| self.load_case.ends[end.end].story)
    }

    /// With each story's name.
    pub fn assessments(&self) -> impl Iterator<Item = (&str, &Assessment)> {
        self.project
            .stories
            .iter()
            .zip(&self.outcome.stories)
            .map(|(story, damage)| (story.name.as_str(), &damage.assessment))
    }
}
