//! One response while it is worked out.

use crate::method::fatigue::story_damage::{Assessment, StoryEnds};
use crate::method::responses::{Analysis, Demand, Origin, Response};
use crate::project::Project;

pub struct Case<'a> {
    pub project: &'a Project,
    pub response: &'a Response,
    /// Those of its pushover, if its method needs one.
    pub stories: Vec<StoryEnds<'a>>,
    pub assessments: Vec<Option<Assessment>>,
}

impl Case<'_> {
    pub fn analysis(&self) -> Option<&Analysis> {
        match &self.response.origin {
            Origin::Analysis(analysis) => Some(analysis),
            Origin::Sum(_) => None,
        }
    }

    pub fn parts(&self) -> &[usize] {
        match &self.response.origin {
            Origin::Analysis(_) => &[],
            Origin::Sum(parts) => parts,
        }
    }

    pub fn demand(&self, item: usize) -> Option<&Demand> {
        self.analysis()?.demands[item].as_ref()
    }
}
