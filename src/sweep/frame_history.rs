//! The frame's own time history, as part of a record's rows.
//!
//! A connection does not change the response, so each direction and scale is run once and judged for every design.

use std::sync::Arc;

use rayon::prelude::*;

use super::design::Design;
use super::doubts;
use super::motions::Ground;
use super::plan::Plan;
use super::progress::Progress;
use super::row::{History, Mark};
use super::runs::RunKey;
use super::tally::{Block, Worst};
use crate::base::error::{Error, Problem};
use crate::check::frame_history::frame_capacities_knm;
use crate::check::frame_history::judge::{Judgement, judge};
use crate::check::frame_history::run::{Runner, Shaking};
use crate::frame::history::History as Run;
use crate::frame::history::search::{FractureScale, LARGEST_SCALE};
use crate::method::building::BeamEnd;
use crate::method::pushovers::load_case::PlanAxis;

const AXES: [PlanAxis; 2] = [PlanAxis::X, PlanAxis::Y];

/// One frame under one record.
pub struct Shaken<'a> {
    pub plan: &'a Plan<'a>,
    pub designs: &'a [Design],
    pub frame: usize,
    pub earthquake: usize,
    pub progress: &'a dyn Progress,
}

/// One design in one direction, at one scale.
struct Outcome {
    history: History,
    stories: Vec<Worst>,
    end_damages: Vec<f64>,
}

/// By design, and then by scale.
type Outcomes = Result<Vec<Outcome>, Arc<Error>>;

impl Shaken<'_> {
    /// `blocks` has the rows of each of the frame's pushovers, by design and then scale.
    pub fn add_histories(&self, blocks: &mut [Block], ground: &Ground, damping_ratio: f64) {
        let (plan, name) = (self.plan, &self.plan.sweep.earthquakes[self.earthquake].name);
        let shaking = Shaking::new(&ground.along, ground.across.as_deref());
        let along = |&axis: &PlanAxis| {
            let outcomes = shaking.as_ref().map_err(Clone::clone).and_then(|shaking| {
                self.along(Runner { model: &plan.frames[self.frame].model, shaking, axis, damping_ratio })
            });
            outcomes.map_err(|problem| plan.error(problem.at_key(name)))
        };
        let found: Vec<Outcomes> = AXES.par_iter().map(along).collect();
        for (axis, outcomes) in AXES.into_iter().zip(&found) {
            let doubt = doubts::never_fractures(axis.name(), name, LARGEST_SCALE);
            let withholds = doubts::has_unanswered(plan.project, std::slice::from_ref(&doubt));
            for (pushover, block) in blocks.iter_mut().enumerate() {
                if self.counts_in(axis, pushover) {
                    add(block, outcomes);
                }
            }
            let is_doubted = |(_, outcome): &(usize, &Outcome)| outcome.history.fracture_scale == f64::INFINITY;
            for (row, _) in outcomes.iter().flatten().enumerate().filter(is_doubted) {
                blocks.iter_mut().for_each(|block| block.add_doubt(row, &doubt, withholds));
            }
        }
    }

    /// A row takes the run along its pushover. A direction that no pushover has counts in every row.
    fn counts_in(&self, axis: PlanAxis, pushover: usize) -> bool {
        let load_cases = &self.plan.project.load_cases;
        load_cases[pushover].axis.is_none_or(|own| own == axis) || load_cases.iter().all(|own| own.axis != Some(axis))
    }

    fn along(&self, runner: Runner) -> Result<Vec<Outcome>, Problem> {
        let (sweep, frame, earthquake) = (self.plan.sweep, self.frame, self.earthquake);
        let scales: Vec<f64> = sweep.scales.iter().map(|scale| sweep.earthquakes[earthquake].scale * scale).collect();
        let run = |(scale, total): (usize, &f64)| {
            let key = RunKey { frame, earthquake, direction: runner.axis.name(), scale };
            self.plan.runs.get_or_run(key, || runner.run(*total, &|_| ()))
        };
        let runs = in_order(scales.par_iter().enumerate().with_max_len(1).map(run))?;
        let rows = self.plan.project.load_cases.len() * scales.len();
        let of_design = |design: &Design| {
            let outcomes = self.of_design(runner, &design.frame_ends[frame], &scales, &runs);
            self.progress.advance(if runner.axis == PlanAxis::X { rows / 2 } else { rows - rows / 2 });
            outcomes
        };
        Ok(in_order(self.designs.par_iter().with_max_len(1).map(of_design))?.into_iter().flatten().collect())
    }

    /// One search, from the swept scale nearest to 1, serves every scale whose own run agrees with it.
    fn of_design(
        &self,
        runner: Runner,
        ends: &[BeamEnd],
        scales: &[f64],
        runs: &[Arc<Run>],
    ) -> Result<Vec<Outcome>, Problem> {
        let (plan, swept) = (self.plan, &self.plan.sweep.scales);
        let search = |scale: usize| runner.search(scales[scale], &runs[scale], ends, &|_| ()).map(|own| own.found);
        let start = (0..swept.len()).min_by(|a, b| swept[*a].ln().abs().total_cmp(&swept[*b].ln().abs())).unwrap_or(0);
        let shared = (!ends.is_empty()).then(|| search(start)).transpose()?;
        let mut frame = plan.frames[self.frame].clone();
        frame.load_cases.iter_mut().for_each(|load_case| load_case.ends = ends.to_vec());
        let capacities_knm = frame_capacities_knm(plan.project, &frame, runner.axis)?;
        let outcome = |(scale, run): (usize, &Arc<Run>)| {
            let mut judgement = judge(run, ends, &frame, &plan.project.stories);
            for (&story, &capacity_knm) in &capacities_knm {
                judgement.limit_frame_work(run, story, capacity_knm);
            }
            let fails = run.stopped_early() || judgement.damages.iter().any(|damage| !(..1.0).contains(damage));
            let found = match shared {
                Some(shared) if scale != start => {
                    Some(rescaled(shared, scales[scale] / scales[start], fails).map_or_else(|| search(scale), Ok)?)
                }
                shared => shared,
            };
            Ok(Outcome::new(judgement, ends, found))
        };
        runs.iter().enumerate().map(outcome).collect()
    }
}

/// The first error by position, whichever thread meets one first.
fn in_order<T: Send>(results: impl IndexedParallelIterator<Item = Result<T, Problem>>) -> Result<Vec<T>, Problem> {
    results.collect::<Vec<_>>().into_iter().collect()
}

/// What a search says of a motion `ratio` times as strong, or `None` if it does not tell, or that motion's own run
/// contradicts it.
fn rescaled(found: FractureScale, ratio: f64, fails: bool) -> Option<FractureScale> {
    match found {
        FractureScale::Beyond => (ratio <= 1.0 && !fails).then_some(found),
        FractureScale::At(factor) | FractureScale::StopsFirst(factor) if fails != (factor <= ratio) => None,
        FractureScale::At(factor) | FractureScale::StopsFirst(factor) if factor / ratio > LARGEST_SCALE => {
            Some(FractureScale::Beyond)
        }
        FractureScale::At(factor) => Some(FractureScale::At(factor / ratio)),
        FractureScale::StopsFirst(factor) => Some(FractureScale::StopsFirst(factor / ratio)),
    }
}

impl Outcome {
    /// `found` is `None` if the frame has no beam end.
    fn new(mut judgement: Judgement, ends: &[BeamEnd], found: Option<FractureScale>) -> Self {
        let story = |(story, end): (usize, &Option<usize>)| Worst {
            max_damage: end.map(|end| judgement.damages[end]),
            ..Worst::of(Mark::of(judgement.story_verdict(story)))
        };
        let mut stories: Vec<Worst> = judgement.governing_ends.iter().enumerate().map(story).collect();
        found.into_iter().for_each(|found| judgement.heed(found));
        let (fracture_scale, frame_limit_scale) = match found {
            Some(FractureScale::At(factor)) => (factor, Some(factor)),
            Some(FractureScale::StopsFirst(factor)) => (f64::NAN, Some(factor)),
            Some(FractureScale::Beyond) => (f64::INFINITY, Some(f64::INFINITY)),
            None => (f64::NAN, None),
        };
        let governing = judgement.governing_end();
        let history = History {
            verdict: judgement.verdict(),
            max_damage: governing.map_or(f64::NAN, |end| judgement.damages[end]),
            fracture_scale,
            frame_limit_scale,
            governing_story: governing.map(|end| ends[end].story),
        };
        Worst::blame_one(&mut stories, &history);
        Self { history, stories, end_damages: judgement.damages }
    }
}

fn add(block: &mut Block, outcomes: &Outcomes) {
    let outcomes = match outcomes {
        Ok(outcomes) => outcomes,
        Err(error) => return block.rows.iter_mut().for_each(|row| row.result = Err(Arc::clone(error))),
    };
    for (index, outcome) in outcomes.iter().enumerate() {
        let row = &mut block.rows[index];
        let design = row.case.design;
        if let Ok(found) = &mut row.result {
            found.history = Some(found.history.map_or(outcome.history, |other| other.worse(outcome.history)));
            block.stories.push((design, outcome.stories.clone()));
        }
        block.add_end_damages(design, &outcome.end_damages);
    }
}

#[cfg(test)]
mod tests {
    use super::FractureScale::{At, Beyond};
    use super::*;

    #[test]
    fn a_search_serves_another_scale_only_if_that_scale_s_run_agrees() {
        assert_eq!(rescaled(At(1.5), 3.0, true), Some(At(0.5)));
        assert_eq!(rescaled(At(1.5), 0.5, false), Some(At(3.0)));
        assert_eq!(rescaled(At(1.5), 0.05, false), Some(Beyond));
        assert_eq!(rescaled(Beyond, 0.5, false), Some(Beyond));
        for (found, ratio, fails) in [(At(1.5), 3.0, false), (At(1.5), 0.5, true), (Beyond, 2.0, false)] {
            assert_eq!(rescaled(found, ratio, fails), None);
        }
    }
}
