//! The damage that each of the user's response analyses does, as the result holds it.

mod case;
pub mod cycles;
pub mod words;
mod workings;

use serde::Serialize;

use super::remarks::Remarks;
use crate::base::notice::Notice;
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::method::fatigue::damage::{self, Maxima, Method};
use crate::method::fatigue::story_damage::{Assessment, DamageDoubt, EndDamage, most_damaged};
use crate::method::responses::{Demand, Origin, story_ends};
use crate::method::verdict::Verdict;
use crate::numeric::polyline::largest_magnitude;
use crate::project::Project;
use case::Case;
use workings::Workings;

#[derive(Debug, Serialize)]
pub struct DamageCheck {
    pub response: String,
    pub verdict: Verdict,
    /// `None` for a sum.
    pub method: Option<Method>,
    pub method_mark: Option<&'static str>,
    /// The responses that it adds up.
    pub sum: Vec<String>,
    pub pushover: Option<String>,
    pub by_story: bool,
    pub max_damage: Option<f64>,
    pub governing_story: Option<String>,
    pub governing_end: Option<String>,
    /// The ends or stories that the table lacks, and those that `only` leaves out.
    pub lacking: Vec<String>,
    pub left_out: Vec<String>,
    pub advice: Vec<Text>,
    /// The ends or stories that were checked, in the building's order.
    pub items: Vec<Item>,
    pub stories: Vec<StoryRow>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Option<Workings>>,
}

#[derive(Debug, Serialize)]
pub struct Item {
    pub name: String,
    pub verdict: Verdict,
    pub damage: Option<f64>,
    /// 1 for the largest damage.
    pub rank: usize,
    pub in_story: String,
    /// Of a story: the end whose damage it has.
    pub governing_end: Option<String>,
    /// The peak ductility of this end or story.
    pub ductility: Option<f64>,
    pub cumulative_ductility: Option<f64>,
    pub peak_drift_mm: Option<f64>,
    pub doubts: Vec<DamageDoubt>,
}

#[derive(Debug, Serialize)]
pub struct StoryRow {
    pub story: String,
    pub damage: Option<f64>,
    pub governing_end: Option<String>,
    /// Only where the table has drifts.
    pub peak_drift_mm: Option<f64>,
}

pub fn all(project: &Project, remarks: &mut Remarks) -> Vec<DamageCheck> {
    let mut cases: Vec<Case> = Vec::new();
    // Sums come after the analyses.
    for response in &project.responses {
        let (stories, assessments) = match &response.origin {
            Origin::Analysis(analysis) => {
                let load_case = analysis.load_case.filter(|_| analysis.method.needs_pushover());
                let of_load_case =
                    |index: usize| story_ends(&project.stories, &project.load_cases[index], &project.coefficients);
                let stories = load_case.map(of_load_case).unwrap_or_default();
                let assessments = response.assessments(analysis, &stories);
                (stories, assessments)
            }
            Origin::Sum(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|part| (cases[*part].response, &cases[*part].assessments[..])).collect();
                (Vec::new(), response.summed(&parts))
            }
        };
        cases.push(Case { project, response, stories, assessments });
    }
    cases.iter().map(|case| case.entry(&cases, remarks)).collect()
}

impl Case<'_> {
    fn name(&self, item: usize) -> &str {
        if self.response.by_story { &self.project.stories[item].name } else { &self.response.ends[item].name }
    }

    fn found(&self) -> impl Iterator<Item = (usize, &Assessment)> {
        self.assessments.iter().enumerate().filter_map(|(item, assessment)| Some((item, assessment.as_ref()?)))
    }

    fn end_name(&self, end: Option<EndDamage>) -> Option<String> {
        end.map(|end| self.response.ends[end.end].name.clone())
    }

    fn entry(&self, cases: &[Self], remarks: &mut Remarks) -> DamageCheck {
        let response = self.response;
        let unchecked = |wanted: bool| {
            let items = (0..self.assessments.len())
                .filter(|item| self.assessments[*item].is_none() && response.wanted[*item] == wanted);
            items.map(|item| self.name(item).to_owned()).collect::<Vec<_>>()
        };
        let (lacking, left_out, items) = (unchecked(true), unchecked(false), self.items());
        let governing = most_damaged(self.found().filter_map(|(_, assessment)| assessment.governing()));
        let named = || self.found().map(|(item, assessment)| (self.name(item), assessment));
        remarks
            .warnings
            .extend(words::beyond_pushover(&[&response.name], named()).into_iter().chain(self.near_yield()));
        remarks.not_checked.extend((!lacking.is_empty()).then(|| words::lacking(&response.name, &lacking)));
        remarks.not_checked.extend((!left_out.is_empty()).then(|| words::left_out(&response.name, &left_out)));
        DamageCheck {
            response: response.name.clone(),
            verdict: Verdict::worst(
                items.iter().map(|item| item.verdict).chain(lacking.first().map(|_| Verdict::Incomplete)),
            ),
            method: self.analysis().map(|analysis| analysis.method),
            method_mark: self.analysis().map(|analysis| analysis.method.mark()),
            sum: self.parts().iter().map(|part| cases[*part].response.name.clone()).collect(),
            pushover: self
                .analysis()
                .and_then(|analysis| analysis.load_case)
                .map(|index| self.project.load_cases[index].name.clone()),
            by_story: response.by_story,
            max_damage: governing.map(|end| end.damage),
            governing_story: governing.map(|end| self.project.stories[response.ends[end.end].story].name.clone()),
            governing_end: self.end_name(governing),
            advice: advice(&items, &lacking).into_iter().chain(words::advice(named())).collect(),
            stories: (0..self.project.stories.len()).map(|story| self.story(story)).collect(),
            workings: ReportOnly(governing.map(|end| workings::write(self, cases, end.end))),
            lacking,
            left_out,
            items,
        }
    }

    fn items(&self) -> Vec<Item> {
        let item = |(item, assessment): (usize, &Assessment)| {
            let (maxima, history) = match self.demand(item) {
                Some(Demand::Peaks { maxima, .. }) => (Some(*maxima), None),
                Some(Demand::History(history)) if !self.response.by_story => (None, Some(history)),
                _ => (None, None),
            };
            Item {
                name: self.name(item).into(),
                verdict: assessment.verdict(),
                damage: assessment.governing().map(|end| end.damage),
                rank: 0,
                in_story: self.project.stories[self.response.story_of(item)].name.clone(),
                governing_end: self.end_name(assessment.governing().filter(|_| self.response.by_story)),
                ductility: maxima.map(|maxima| maxima.ductility).or(history.map(|history| largest_magnitude(history))),
                cumulative_ductility: maxima.map(|maxima| maxima.cumulative_ductility),
                peak_drift_mm: self.peak_drift_mm(self.response.story_of(item)),
                doubts: assessment.doubts.clone(),
            }
        };
        let mut items: Vec<Item> = self.found().map(item).collect();
        let mut ranked: Vec<&mut Item> = items.iter_mut().collect();
        ranked.sort_by(|a, b| b.damage.unwrap_or(-1.0).total_cmp(&a.damage.unwrap_or(-1.0)));
        ranked.into_iter().zip(1..).for_each(|(item, rank)| item.rank = rank);
        items
    }

    fn peak_drift_mm(&self, story: usize) -> Option<f64> {
        match self.response.by_story.then(|| self.demand(story))?? {
            Demand::History(drifts) => Some(largest_magnitude(drifts) * MM_PER_M),
            Demand::Peaks { drift_m, .. } => drift_m.map(|drift| drift * MM_PER_M),
        }
    }

    fn story(&self, story: usize) -> StoryRow {
        let assessments = self.found().filter(|(item, _)| self.response.story_of(*item) == story);
        let governing = most_damaged(assessments.filter_map(|(_, assessment)| assessment.governing()));
        StoryRow {
            story: self.project.stories[story].name.clone(),
            damage: governing.map(|end| end.damage),
            governing_end: self.end_name(governing),
            peak_drift_mm: self.peak_drift_mm(story),
        }
    }

    /// Warns where method b-ii overstates D: it grows without bound as the ductility nears 1.
    fn near_yield(&self) -> Option<Notice> {
        self.analysis().filter(|analysis| analysis.method == Method::UniformAmplitude)?;
        let exceeds = |maxima: &Maxima| maxima.has_yielded() && maxima.uniform_cycles() > maxima.peak_cycles();
        let is_near =
            |item: &usize| matches!(self.demand(*item), Some(Demand::Peaks { maxima, .. }) if exceeds(maxima));
        let near: Vec<&str> = self.found().map(|(item, _)| item).filter(is_near).map(|item| self.name(item)).collect();
        (!near.is_empty()).then(|| words::near_yield(&self.response.name, &near))
    }
}

fn advice(items: &[Item], lacking: &[String]) -> Vec<Text> {
    let fractures = |item: &&Item| item.damage.is_some_and(|value| damage::verdict(value) == Verdict::Ng);
    let broken: Vec<&str> = items.iter().filter(fractures).map(|item| item.name.as_str()).collect();
    let advice = [
        (!broken.is_empty()).then(|| words::fractured(&broken)),
        (!lacking.is_empty()).then(|| words::complete_the_table(lacking)),
    ];
    advice.into_iter().flatten().collect()
}
