//! For each beam end of a frame, the least demanding connection that passes every row.
//!
//! Each end starts with the weakest connection that its D allows, and never passes its story's. The end that sets the
//! limit of a failing story then takes the next one, until the energy check passes. The whole is checked against every row.

use rayon::prelude::*;

use super::curves::intensities;
use super::design::Design;
use super::mix::Mix;
use super::pass::Pass;
use super::plan::Plan;
use super::progress::Progress;
use super::tally::Tally;
use crate::base::error::Result;
use crate::check::site_of;
use crate::method::building::BeamEnd;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::energy::balance::Capacity;
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::damage;
use crate::method::verdict::Verdict;

/// Where only the whole check shows a failure, the ends with this share of their story's largest D are upgraded.
const NEAR_WORST: f64 = 0.5;

pub struct EndMix<'a> {
    by_story: &'a Mix<'a>,
    ends: &'a [BeamEnd],
    /// For each beam end, the index in the ladder of its connection.
    pub rungs: Vec<usize>,
}

/// The most that the rows ask of one pushover at one n2.
#[derive(Clone, Copy)]
struct Demand {
    pushover: usize,
    n2: f64,
    vs_m_s: f64,
}

/// A story that does not pass, and the end that sets its limit, if one does.
struct Failure {
    story: usize,
    end: Option<usize>,
}

impl<'a> EndMix<'a> {
    /// `by_story` passes, and `ends` are the frame's.
    pub fn first(by_story: &'a Mix<'a>, ends: &'a [BeamEnd]) -> Self {
        let least = |(index, end): (usize, &BeamEnd)| {
            let holds = |rung: &usize| {
                let damage = by_story.ladder[*rung].tally.end_damages.get(index);
                damage.is_none_or(|damage| damage::verdict(*damage) == Verdict::Ok)
            };
            let most = by_story.rungs[end.story];
            (0..most).filter(|_| by_story.plan.sweeps(end.story)).find(holds).unwrap_or(most)
        };
        Self { by_story, ends, rungs: ends.iter().enumerate().map(least).collect() }
    }

    /// The ends that have a less demanding connection than their story.
    pub fn spared(&self) -> impl Iterator<Item = usize> {
        (0..self.ends.len()).filter(|end| self.is_spared(*end))
    }

    fn is_spared(&self, end: usize) -> bool {
        self.rungs[end] < self.by_story.rungs[self.ends[end].story]
    }

    fn spared_in(&self, story: usize) -> Vec<usize> {
        self.spared().filter(|end| self.ends[*end].story == story).collect()
    }

    fn design(&self) -> Design {
        self.by_story.plan.design(|_, end| self.by_story.ladder[self.rungs[end]].details)
    }

    /// Upgrades ends until every row passes. `None` if that takes the whole design by story.
    pub fn settle(&mut self, progress: &dyn Progress) -> Result<Option<Tally>> {
        let plan = self.by_story.plan;
        let (site, demands) = (site_of(plan.project)?, demands(plan));
        loop {
            self.meet(site, &demands);
            if self.spared().next().is_none() {
                return Ok(None);
            }
            let pass = Pass { plan, designs: &[self.design()], time_history: plan.sweep.time_history, progress };
            let tally = pass.recheck()?.remove(0);
            if tally.whole().passes() {
                return Ok(Some(tally));
            }
            let failing = (0..tally.stories.len()).filter(|story| !tally.stories[*story].passes());
            let raised: Vec<usize> = failing.flat_map(|story| self.most_damaged(story, &tally)).collect();
            self.raise(if raised.is_empty() { self.spared().collect() } else { raised });
        }
    }

    /// Upgrades ends until the energy check passes. A demand that is met is not tried again until all the others are.
    fn meet(&mut self, site: &Site, demands: &[Demand]) {
        let mut open = demands.to_vec();
        while self.spared().next().is_some() {
            let (design, were_all) = (self.design(), open.len() == demands.len());
            let found: Vec<_> = open.par_iter().map(|demand| (*demand, self.failures(site, &design, demand))).collect();
            open = found.iter().filter(|(_, failures)| !failures.is_empty()).map(|(demand, _)| *demand).collect();
            match (open.is_empty(), were_all) {
                (true, true) => return,
                (true, false) => open = demands.to_vec(),
                (false, _) => self.cure(&found.into_iter().flat_map(|(_, failures)| failures).collect::<Vec<_>>()),
            }
        }
    }

    fn failures(&self, site: &Site, design: &Design, demand: &Demand) -> Vec<Failure> {
        let (project, load_case) = (self.by_story.plan.project, &design.load_cases[demand.pushover]);
        let capacity = Capacity::new(site, &project.stories, load_case, demand.n2, &project.coefficients);
        let failure = |story: usize| {
            let limit = &capacity.stories[story].limit;
            Failure { story, end: limit.end.filter(|_| limit.kind == LimitKind::BeamEnd).map(|end| end.index) }
        };
        if let Some(story) = capacity.story_without_strength() {
            return vec![failure(story)];
        }
        let es_knm = capacity.balance(demand.vs_m_s).es_knm;
        let fails = |story: &usize| capacity.story_balance(*story, es_knm).verdict != Verdict::Ok;
        (0..project.stories.len()).filter(fails).map(failure).collect()
    }

    /// If no failing story can be helped by its own end, its share of the energy is at fault, and the nearest story
    /// that has spared ends is upgraded.
    fn cure(&mut self, failures: &[Failure]) {
        let mut raised: Vec<usize> =
            failures.iter().filter_map(|failure| failure.end).filter(|end| self.is_spared(*end)).collect();
        if let (true, Some(failure)) = (raised.is_empty(), failures.first()) {
            let stories = self.spared().map(|end| self.ends[end].story);
            let nearest = stories.min_by_key(|story| story.abs_diff(failure.story));
            raised.extend(nearest.into_iter().flat_map(|story| self.spared_in(story)));
        }
        self.raise(raised);
    }

    fn most_damaged(&self, story: usize, tally: &Tally) -> Vec<usize> {
        let (mut ends, damage) = (self.spared_in(story), |end: &usize| tally.end_damages.get(*end).map_or(0.0, |d| *d));
        let worst = ends.iter().map(damage).fold(0.0, f64::max);
        ends.retain(|end| damage(end) >= NEAR_WORST * worst);
        ends
    }

    fn raise(&mut self, mut ends: Vec<usize>) {
        ends.sort_unstable();
        ends.dedup();
        ends.into_iter().for_each(|end| self.rungs[end] += 1);
    }
}

fn demands(plan: &Plan) -> Vec<Demand> {
    let largest_scale = plan.sweep.scales.iter().copied().fold(0.0, f64::max);
    let mut demands = Vec::new();
    for (index, earthquake) in plan.sweep.earthquakes.iter().enumerate() {
        for (pushover, own) in intensities(plan, index).into_iter().flatten().enumerate() {
            let keeps_n2 = plan.is_recorded(index) || plan.sweep.n2.is_empty();
            let n2 = if keeps_n2 { &[own.n2][..] } else { &plan.sweep.n2 };
            let vs_m_s = own.vs_m_s * (earthquake.scale * largest_scale);
            demands.extend(n2.iter().map(|&n2| Demand { pushover, n2, vs_m_s }));
        }
    }
    demands.sort_by(|a, b| a.pushover.cmp(&b.pushover).then(a.n2.total_cmp(&b.n2)).then(b.vs_m_s.total_cmp(&a.vs_m_s)));
    demands.dedup_by_key(|demand| (demand.pushover, demand.n2));
    demands
}
