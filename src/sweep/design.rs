//! The building with swept values in its beam ends.

use crate::method::building::{BeamEnd, Connection, CurveKind, EndDetail, Weld};
use crate::method::fatigue::FatigueCurve;
use crate::method::pushovers::load_case::{LimitRemedy, LoadCase};
use crate::project::Project;
use crate::project::frame::Frame;

/// `None` keeps the project's value.
#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub connection: Option<Connection>,
    pub weld: Option<Weld>,
    pub curve: Option<CurveKind>,
}

impl Details {
    fn applied_to(&self, own: &EndDetail) -> EndDetail {
        EndDetail {
            connection: self.connection.as_ref().unwrap_or(&own.connection).clone(),
            weld: self.weld.unwrap_or(own.weld),
            curve: self.curve.unwrap_or(own.curve),
            ..*own
        }
    }

    /// These details as the keys and values of a project file.
    pub fn words(&self) -> Vec<(&'static str, String)> {
        let words = [
            ("connection", self.connection.as_ref().map(Connection::name)),
            ("weld", self.weld.map(Weld::name)),
            ("curve", self.curve.map(CurveKind::name)),
        ];
        words.into_iter().filter_map(|(key, word)| Some((key, word?.to_owned()))).collect()
    }
}

pub struct Design {
    pub load_cases: Vec<LoadCase>,
    /// The beam ends of each swept frame, for its time history.
    pub frame_ends: Vec<Vec<BeamEnd>>,
    /// The project's pushover and the story of each `limit_drift_mm` that was for other beam ends, and is not used.
    pub void_limits: Vec<(usize, usize)>,
}

impl Design {
    /// `details` is called with the story and the index of each end in the swept stories.
    pub fn new<'a>(
        project: &Project,
        load_cases: &[LoadCase],
        frames: &[Frame],
        details: impl Fn(usize, usize) -> &'a Details,
    ) -> Self {
        let is_swept = |(_, end): &(usize, &mut BeamEnd)| project.sweep.stories.contains(&end.story);
        let frame_ends = frames.iter().map(|frame| frame.ends.clone()).collect();
        let mut design = Self { load_cases: load_cases.to_vec(), frame_ends, void_limits: Vec::new() };
        for (index, end) in design.frame_ends.iter_mut().flat_map(|ends| ends.iter_mut().enumerate()).filter(is_swept) {
            end.detail = details(end.story, index).applied_to(&end.detail);
        }
        for (pushover, load_case) in design.load_cases.iter_mut().enumerate() {
            for (index, end) in load_case.ends.iter_mut().enumerate().filter(is_swept) {
                let (swept, limit) =
                    (details(end.story, index).applied_to(&end.detail), &mut load_case.statements[end.story].limit);
                if FatigueCurve::of(&swept) != FatigueCurve::of(&end.detail)
                    && limit.take_if(|limit| matches!(limit, LimitRemedy::Given { .. })).is_some()
                    && pushover < project.load_cases.len()
                {
                    design.void_limits.push((pushover, end.story));
                }
                end.detail = swept;
            }
        }
        design
    }

    /// The connection, weld and curve of a pushover's swept ends: each one's word, or `mixed`.
    pub fn words(&self, project: &Project, pushover: usize) -> [Option<&str>; 3] {
        let words: [fn(&EndDetail) -> &str; 3] =
            [|end| end.connection.name(), |end| end.weld.name(), |end| end.curve.name()];
        words.map(|word| {
            let ends = self.load_cases[pushover].ends.iter().filter(|end| project.sweep.stories.contains(&end.story));
            ends.map(|end| word(&end.detail)).reduce(|one, next| if one == next { one } else { "mixed" })
        })
    }
}
