//! For each story, the least demanding connection that passes every row.
//!
//! Stories share their energy, so what passes in a uniform building may fail in a mixed one. The mix
//! is therefore checked as a whole, and a story that fails there takes the next connection.

use super::design::{Design, Details};
use super::pass::Pass;
use super::plan::Plan;
use super::progress::Progress;
use super::tally::{Tally, Worst};
use crate::base::error::Result;
use crate::method::building::CurveKind;
use crate::method::fatigue::fatigue_constant;

/// A uniform design, and how it did.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub details: &'a Details,
    pub tally: &'a Tally,
}

/// The candidates from the least demanding connection up to the first that passes in every story.
fn ladder<'a>(uniform: &[Candidate<'a>]) -> Vec<Candidate<'a>> {
    let demand = |candidate: &Candidate| {
        candidate.details.connection.as_ref().map_or(0.0, |connection| fatigue_constant(connection, CurveKind::Design))
    };
    let mut ladder = uniform.to_vec();
    ladder.sort_by(|a, b| demand(a).total_cmp(&demand(b)));
    let enough = ladder.iter().position(|candidate| candidate.tally.stories.iter().all(Worst::passes));
    ladder.truncate(enough.map_or(ladder.len(), |rung| rung + 1));
    ladder
}

pub struct Mix<'a> {
    pub plan: &'a Plan<'a>,
    pub ladder: Vec<Candidate<'a>>,
    /// For each story, the index in `ladder` of its connection.
    pub rungs: Vec<usize>,
}

impl<'a> Mix<'a> {
    pub fn first(plan: &'a Plan<'a>, uniform: &[Candidate<'a>]) -> Self {
        let ladder = ladder(uniform);
        let least = |story: usize| {
            let passing = ladder.iter().position(|candidate| candidate.tally.stories[story].passes());
            passing.unwrap_or(ladder.len() - 1)
        };
        Self { plan, rungs: (0..plan.project.stories.len()).map(least).collect(), ladder }
    }

    pub fn details(&self, story: usize) -> &'a Details {
        self.ladder[self.rungs[story]].details
    }

    fn swept(&self) -> impl Iterator<Item = usize> + use<'a> {
        let plan = self.plan;
        (0..self.rungs.len()).filter(move |story| plan.sweeps(*story))
    }

    pub fn design(&self) -> Design {
        self.plan.design(|story, _| self.details(story))
    }

    /// Checks the design and upgrades its failing stories, until all pass or no better connection is left.
    pub fn settle(&mut self, with_time_history: bool, progress: &dyn Progress) -> Result<Tally> {
        let time_history = self.plan.sweep.time_history.filter(|_| with_time_history);
        loop {
            let uniform = (0..self.ladder.len()).find(|rung| self.swept().all(|story| self.rungs[story] == *rung));
            let tally = match uniform {
                Some(rung) => self.ladder[rung].tally.clone(),
                None => {
                    Pass { plan: self.plan, designs: &[self.design()], time_history, progress }.recheck()?.remove(0)
                }
            };
            if !self.raise(&tally) {
                return Ok(tally);
            }
        }
    }

    /// Gives each failing story the next better connection, and says whether any changed. If they all have the best,
    /// but the best uniform design passes, the nearest other story is upgraded. Repeating this ends at that design.
    fn raise(&mut self, tally: &Tally) -> bool {
        let top = self.ladder.len() - 1;
        let failing: Vec<usize> = (0..self.rungs.len()).filter(|story| !tally.stories[*story].passes()).collect();
        let below_top = || self.swept().filter(|story| self.rungs[*story] < top);
        let mut raised: Vec<usize> = below_top().filter(|story| failing.contains(story)).collect();
        if raised.is_empty() && self.ladder[top].tally.stories.iter().all(Worst::passes) {
            raised.extend(failing.first().and_then(|failing| below_top().min_by_key(|story| story.abs_diff(*failing))));
        }
        raised.iter().for_each(|story| self.rungs[*story] += 1);
        !raised.is_empty()
    }
}
