//! The numbers of each story and beam end, in one earthquake or added up over several.

use serde::Serialize;

use crate::base::text::{Text, text};
use crate::base::units::MM_PER_M;
use crate::formula::Num;
use crate::method::building::Story;
use crate::method::monitoring::accuracy::{Accuracy, Condition, Coverage};
use crate::method::monitoring::{Estimate, StoryEstimate};
use crate::method::pushovers::load_case::LoadCase;

#[derive(Clone, Debug, Serialize)]
pub struct StoryResult {
    pub story: String,
    /// Its floor or the one below has no sound sensor.
    pub estimated: bool,
    pub condition: Condition,
    pub peak_drift_mm: f64,
    pub peak_drift_rad: f64,
    pub residual_drift_mm: f64,
    #[serde(rename = "absorbed_energy_kNm")]
    pub absorbed_energy_knm: f64,
    pub ductility: f64,
    pub cumulative_ductility: f64,
    pub damper_ductility: Option<f64>,
    /// The misfit between the measured shear and the pushover's shear along the estimated drift.
    pub misfit: Option<f64>,
    /// `None` for a story without beam ends.
    pub damage: Option<f64>,
    pub governing_end: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct EndResult {
    /// Among the pushover's beam ends.
    #[serde(skip)]
    pub index: usize,
    pub end: String,
    pub story: String,
    pub condition: Condition,
    pub damage: f64,
    pub ductility: f64,
}

/// The figures of each story and end, before they are judged and ranked. The lists are empty without an estimate.
#[derive(Default)]
pub struct Tally {
    pub stories: Vec<StoryResult>,
    ends: Vec<EndResult>,
    pub objections: Vec<Text>,
    pub coverage: Coverage,
}

impl Tally {
    pub fn of(stories: &[Story], load_case: &LoadCase, estimate: &Estimate, objections: Vec<Text>) -> Self {
        let mut tally = Self { objections, coverage: estimate.coverage, ..Self::default() };
        for (story, own) in stories.iter().zip(&estimate.stories) {
            tally.stories.push(StoryResult::of(story, own));
            tally.ends.extend(own.damage.assessment.ends.iter().zip(&own.end_ductilities).map(|(end, ductility)| {
                EndResult {
                    index: end.end,
                    end: load_case.ends[end.end].name.clone(),
                    story: story.name.clone(),
                    condition: Condition::Unknown,
                    damage: end.damage,
                    ductility: *ductility,
                }
            }));
        }
        tally
    }

    /// Miner's rule, end by end. The named parts have the same stories and ends.
    pub fn summed<'a>(parts: impl Iterator<Item = (&'a str, &'a Self)>) -> Self {
        let mut sum = Self::default();
        for (name, part) in parts {
            sum.objections.extend(part.objections.iter().map(|text| of_entry(name, text)));
            sum.coverage = sum.coverage.max(part.coverage);
            if sum.stories.is_empty() {
                (sum.stories, sum.ends) = (part.stories.clone(), part.ends.clone());
                continue;
            }
            sum.stories.iter_mut().zip(&part.stories).for_each(|(story, more)| story.add(more));
            for (end, more) in sum.ends.iter_mut().zip(&part.ends) {
                end.damage += more.damage;
                end.ductility = Num::max(end.ductility, more.ductility);
            }
        }
        sum
    }

    /// The stories and ends with their conditions, and the most damaged end first.
    pub fn ranked(&self, accuracy: Accuracy) -> (Vec<StoryResult>, Vec<EndResult>) {
        let at_best = if self.objections.is_empty() { Condition::NoYielding } else { Condition::Unknown };
        let (mut stories, mut ends) = (self.stories.clone(), self.ends.clone());
        ends.iter_mut().for_each(|end| end.condition = accuracy.condition(end.damage, end.ductility).max(at_best));
        // The magnitude puts a NaN of either sign first.
        ends.sort_by(|a, b| b.damage.abs().total_cmp(&a.damage.abs()));
        for story in &mut stories {
            let own = || ends.iter().filter(|end| end.story == story.story);
            story.condition = own().map(|end| end.condition).max().unwrap_or(Condition::Unknown);
            (story.damage, story.governing_end) = own().next().map(|end| (end.damage, end.end.clone())).unzip();
        }
        (stories, ends)
    }
}

impl StoryResult {
    fn of(story: &Story, own: &StoryEstimate) -> Self {
        Self {
            story: story.name.clone(),
            estimated: own.is_interpolated,
            condition: Condition::Unknown,
            peak_drift_mm: own.damage.peak_drift_m * MM_PER_M,
            peak_drift_rad: own.damage.peak_drift_m / story.height_m,
            residual_drift_mm: own.residual_drift_m * MM_PER_M,
            absorbed_energy_knm: own.energy_knm,
            ductility: own.ductility,
            cumulative_ductility: own.cumulative_ductility,
            damper_ductility: own.damper_ductility,
            misfit: own.misfit,
            damage: None,
            governing_end: None,
        }
    }

    /// A sum's peaks are the largest of any one earthquake, measured from the story's position when that one began.
    fn add(&mut self, more: &Self) {
        let larger = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(Num::max);
        self.estimated |= more.estimated;
        self.peak_drift_mm = Num::max(self.peak_drift_mm, more.peak_drift_mm);
        self.peak_drift_rad = Num::max(self.peak_drift_rad, more.peak_drift_rad);
        self.ductility = Num::max(self.ductility, more.ductility);
        self.damper_ductility = larger(self.damper_ductility, more.damper_ductility);
        self.misfit = larger(self.misfit, more.misfit);
        self.residual_drift_mm += more.residual_drift_mm;
        self.absorbed_energy_knm += more.absorbed_energy_knm;
        self.cumulative_ductility += more.cumulative_ductility;
    }
}

/// A text about one earthquake, under its name.
pub fn of_entry(name: &str, Text { en, ja }: &Text) -> Text {
    text!("{name}: {en}", "{name}：{ja}")
}
