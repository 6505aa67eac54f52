//! The user's own response analyses: the damage that each does, and that several do together.

use rayon::prelude::*;

use super::building::{BeamEnd, Story};
use super::coefficients::Coefficients;
use super::energy::story_capacity::StoryCapacity;
use super::fatigue::damage::{self, Maxima, Method};
use super::fatigue::story_damage::{Assessment, DamageDoubt, EndDamage, StoryEnds};
use super::pushovers::load_case::LoadCase;

/// What an analysis gives for one beam end or story.
#[derive(Clone, Debug)]
pub enum Demand {
    /// An end's ductility, or a story's drift in m.
    History(Vec<f64>),
    /// Peak values. Only a story has a drift, and only method c needs it.
    Peaks { maxima: Maxima, drift_m: Option<f64> },
}

#[derive(Clone, Debug)]
pub struct Analysis {
    pub method: Method,
    /// The index of the pushover that the analysis names.
    pub load_case: Option<usize>,
    /// The times of the histories.
    pub time_s: Vec<f64>,
    /// One for each beam end, or for each story in methods c to e. `None` for one that the table lacks.
    pub demands: Vec<Option<Demand>>,
}

#[derive(Clone, Debug)]
pub enum Origin {
    Analysis(Analysis),
    /// The indices of other responses, which are analyses of the same beams.
    Sum(Vec<usize>),
}

#[derive(Clone, Debug)]
pub struct Response {
    pub name: String,
    pub ends: Vec<BeamEnd>,
    /// Whether its items are stories rather than ends.
    pub by_story: bool,
    /// By item: whether the project asks for it to be checked.
    pub wanted: Vec<bool>,
    pub origin: Origin,
}

/// The ends of each story, as a pushover moves them in an earthquake of the standard length.
pub fn story_ends<'a>(building: &[Story], load_case: &'a LoadCase, coefficients: &Coefficients) -> Vec<StoryEnds<'a>> {
    let ends = |(index, story): (usize, &Story)| {
        StoryEnds::new(load_case, index, story.height_m, &StoryCapacity::new(load_case, index, 1.0, coefficients))
    };
    building.iter().enumerate().map(ends).collect()
}

impl Response {
    /// By item; `None` for one that is lacking or not wanted. `stories` are those of the analysis's
    /// pushover, if its method needs one.
    pub fn assessments(&self, analysis: &Analysis, stories: &[StoryEnds<'_>]) -> Vec<Option<Assessment>> {
        let assessment = |(item, demand): (usize, &Option<Demand>)| {
            demand
                .as_ref()
                .filter(|_| self.wanted[item])
                .map(|demand| self.assessment(analysis.method, item, demand, stories))
        };
        analysis.demands.par_iter().enumerate().map(assessment).collect()
    }

    fn assessment(&self, method: Method, item: usize, demand: &Demand, stories: &[StoryEnds<'_>]) -> Assessment {
        let of_end = |damage| Assessment::of(vec![EndDamage { end: item, damage }]);
        let (maxima, drift_m) = match demand {
            Demand::History(drifts) if self.by_story => return stories[item].by_rainflow(drifts).assessment,
            Demand::History(ductility) => return of_end(damage::by_rainflow(&self.ends[item].detail, ductility)),
            Demand::Peaks { maxima, drift_m } => (*maxima, *drift_m),
        };
        let mut assessment = match (method, drift_m) {
            (Method::PeakAmplitude, _) => of_end(damage::by_peak_amplitude(&self.ends[item].detail, maxima)),
            (Method::UniformAmplitude, _) => of_end(damage::by_uniform_amplitude(&self.ends[item].detail, maxima)),
            (Method::StoryWithPushover, Some(drift_m)) => stories[item].by_maxima(drift_m, maxima),
            _ => self.by_story_alone(item, maxima),
        };
        assessment.doubts.extend(maxima.is_contradictory().then_some(DamageDoubt::TooLittleCumulative));
        assessment
    }

    /// Method d.
    fn by_story_alone(&self, story: usize, maxima: Maxima) -> Assessment {
        let damage = |end: usize| {
            let detail = &self.ends[end].detail;
            EndDamage { end, damage: damage::by_story(detail, maxima, damage::estimated_ductility(detail, maxima)) }
        };
        let mut assessment = Assessment::of(self.ends_of(story).map(damage).collect());
        assessment.doubts.extend(assessment.ends.is_empty().then_some(DamageDoubt::YieldsOutsideBeams));
        assessment
    }

    pub fn story_of(&self, item: usize) -> usize {
        if self.by_story { item } else { self.ends[item].story }
    }

    /// This response's index for the beam end or story that has the index `item` in `sum`, of which it is a part.
    pub fn item_in(&self, sum: &Self, item: usize) -> usize {
        if self.by_story { sum.story_of(item) } else { item }
    }

    fn ends_of(&self, item: usize) -> impl Iterator<Item = usize> {
        let candidates = if self.by_story { 0..self.ends.len() } else { item..item + 1 };
        candidates.filter(move |end| !self.by_story || self.ends[*end].story == item)
    }

    /// Miner's rule over several responses. It adds end by end, since the end that governs a story may
    /// differ among them.
    pub fn summed(&self, parts: &[(&Self, &[Option<Assessment>])]) -> Vec<Option<Assessment>> {
        let assessment = |item: usize| {
            let found: Vec<&Assessment> =
                parts.iter().filter_map(|(part, assessments)| assessments[part.item_in(self, item)].as_ref()).collect();
            let total = |end| EndDamage { end, damage: found.iter().filter_map(|part| part.damage_of(end)).sum() };
            let mut doubts: Vec<DamageDoubt> = found.iter().flat_map(|part| part.doubts.iter().copied()).collect();
            doubts.extend((found.len() < parts.len()).then_some(DamageDoubt::LackingInPart));
            doubts.sort();
            doubts.dedup();
            (!found.is_empty())
                .then(|| Assessment { doubts, ..Assessment::of(self.ends_of(item).map(total).collect()) })
        };
        (0..self.wanted.len()).map(assessment).collect()
    }
}
