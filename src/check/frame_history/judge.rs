//! A run of the frame, held against the fatigue curves and every other limit.

use crate::frame::history::search::FractureScale;
use crate::frame::history::{Breach, Excursion, History};
use crate::method::building::{BeamEnd, Story};
use crate::method::fatigue::{FatigueCurve, damage};
use crate::method::verdict::Verdict;
use crate::project::frame::Frame;

/// Why a run does not pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Objection {
    /// The story's most damaged end.
    Fractures {
        story: usize,
        end: usize,
    },
    LeavesRange(Excursion),
    /// Without a capacity, any plastic work is too much.
    DamperWork {
        story: usize,
        work_knm: f64,
        capacity_knm: Option<f64>,
    },
    BaseRotation {
        story: usize,
        column: Option<usize>,
        rotation_rad: f64,
        capacity_rad: Option<f64>,
    },
    /// The frame's plastic work is over what the story's `cumulative_ductility_limit` allows.
    FrameWork {
        story: usize,
        work_knm: f64,
        capacity_knm: f64,
    },
    /// This run holds, but a weaker version of the same motion does not.
    PassesByChance {
        factor: f64,
    },
}

impl Objection {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Fractures { .. }
            | Self::LeavesRange(Excursion { breach: Breach::Collapse, .. })
            | Self::FrameWork { .. }
            | Self::DamperWork { capacity_knm: Some(_), .. }
            | Self::BaseRotation { capacity_rad: Some(_), .. } => Verdict::Ng,
            _ => Verdict::Incomplete,
        }
    }

    fn concerns(&self, index: usize) -> bool {
        match *self {
            Self::Fractures { story, .. }
            | Self::FrameWork { story, .. }
            | Self::DamperWork { story, .. }
            | Self::BaseRotation { story, .. } => story == index,
            Self::LeavesRange(excursion) => excursion.story == Some(index),
            Self::PassesByChance { .. } => false,
        }
    }

    /// Such a run vouches for no story.
    fn is_of_whole_run(&self) -> bool {
        matches!(
            self,
            Self::PassesByChance { .. }
                | Self::LeavesRange(Excursion {
                    breach: Breach::Collapse | Breach::NotConverged | Breach::Imbalance,
                    ..
                })
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Judgement {
    /// D of each beam end, in the model's order.
    pub damages: Vec<f64>,
    /// By story: its most damaged end, if it has any.
    pub governing_ends: Vec<Option<usize>>,
    pub objections: Vec<Objection>,
}

impl Judgement {
    pub fn verdict(&self) -> Verdict {
        self.objections.iter().map(Objection::verdict).fold(Verdict::Ok, Verdict::max)
    }

    pub fn story_verdict(&self, story: usize) -> Verdict {
        let own = self.objections.iter().filter(|objection| objection.concerns(story)).map(Objection::verdict);
        let of_run = self.objections.iter().any(Objection::is_of_whole_run).then_some(Verdict::Incomplete);
        own.chain(of_run).fold(Verdict::Ok, Verdict::max)
    }

    /// `None` if the frame has no beam end.
    pub fn governing_end(&self) -> Option<usize> {
        most_damaged(&self.damages, self.governing_ends.iter().flatten().copied())
    }

    /// Holds a story's plastic work against the designer's own limit, which then covers its pipe columns.
    pub fn limit_frame_work(&mut self, history: &History, story: usize, capacity_knm: f64) {
        let is_covered = |own: Excursion| own.breach == Breach::PipeYielded && own.story == Some(story);
        self.objections.retain(|objection| !matches!(objection, Objection::LeavesRange(own) if is_covered(*own)));
        let work_knm = history.stories[story].frame_work_knm;
        if Verdict::within(work_knm, capacity_knm) != Verdict::Ok {
            self.objections.push(Objection::FrameWork { story, work_knm, capacity_knm });
        }
    }

    /// Takes in a search whose factors are on top of this run's scale.
    pub fn heed(&mut self, found: FractureScale) {
        if let FractureScale::At(factor) | FractureScale::StopsFirst(factor) = found
            && factor < 1.0
            && self.verdict() == Verdict::Ok
        {
            self.objections.push(Objection::PassesByChance { factor });
        }
    }
}

/// D by method a. `ends` are the model's, in its order, with any details.
pub fn damages(history: &History, ends: &[BeamEnd]) -> Vec<f64> {
    assert_eq!(history.ends.len(), ends.len(), "the details are those of the frame's own beam ends");
    let per_cycle = ends.iter().map(|end| FatigueCurve::of(&end.detail).damage_per_cycle(1.0));
    history.ends.iter().zip(per_cycle).map(|(response, per_cycle)| response.cubed_amplitudes * per_cycle).collect()
}

/// `ends` are `frame.ends`, or the same with other details.
pub fn judge(history: &History, ends: &[BeamEnd], frame: &Frame, stories: &[Story]) -> Judgement {
    let damages = damages(history, ends);
    let governing = |story| most_damaged(&damages, (0..ends.len()).filter(|end| ends[*end].story == story));
    let governing_ends: Vec<Option<usize>> = (0..stories.len()).map(governing).collect();
    let broken = governing_ends.iter().flatten().filter(|end| damage::verdict(damages[**end]) != Verdict::Ok);
    let mut objections: Vec<Objection> =
        broken.map(|&end| Objection::Fractures { story: ends[end].story, end }).collect();
    objections.extend(history.excursions.iter().copied().map(Objection::LeavesRange));
    let exceeds = |demand: f64, capacity: Option<f64>| Verdict::within(demand, capacity.unwrap_or(0.0)) != Verdict::Ok;
    for (story, (response, given)) in history.stories.iter().zip(stories).enumerate() {
        let (work_knm, capacity_knm) = (response.damper_work_knm, given.damper_capacity_knm);
        if exceeds(work_knm, capacity_knm) {
            objections.push(Objection::DamperWork { story, work_knm, capacity_knm });
        }
        let (base, capacity_rad) = (response.checks.base_plastic_rotation_rad, frame.base_capacity_rad);
        if exceeds(base.value, capacity_rad) {
            let (column, rotation_rad) = (base.member, base.value);
            objections.push(Objection::BaseRotation { story, column, rotation_rad, capacity_rad });
        }
    }
    Judgement { damages, governing_ends, objections }
}

/// The first of those that only round-off tells apart, as in a symmetric frame. A NaN is the worst.
fn most_damaged(damages: &[f64], ends: impl Iterator<Item = usize>) -> Option<usize> {
    ends.reduce(|most, end| {
        let is_worse = damages[end] > damages[most] * (1.0 + 1e-9) || (damages[end] >= 1.0 && damages[most] < 1.0);
        if is_worse || damages[end].is_nan() { end } else { most }
    })
}
