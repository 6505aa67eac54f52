//! The shear model's part of a record's rows.
//!
//! Designs whose shear models are equal share every run; without dampers, that is all of them.

use rayon::prelude::*;

use super::doubts;
use super::plan::Plan;
use super::progress::Progress;
use super::row::{History, Mark};
use super::tally::{Block, Worst};
use crate::check::time_history::{run, verdict};
use crate::method::energy::balance::Capacity;
use crate::method::fatigue::damage;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::time_history::CrossCheck;
use crate::method::time_history::settings::Settings;
use crate::method::time_history::shear_model::search::{LARGEST_SCALE, Search};
use crate::method::time_history::shear_model::{LANES, Reversals, Run};
use crate::method::verdict::Verdict;
use crate::motion::Record;

/// One design in one pushover.
pub struct Subject<'a> {
    design: usize,
    load_case: &'a LoadCase,
    check: CrossCheck<'a>,
}

/// A model's response at one scale, with the same time step that `check` would use.
struct Response<'a> {
    scale: f64,
    closes: bool,
    /// The run with a shorter time step, if the energy balance needed one to close.
    finer: Option<Run<'a>>,
    reversals: Vec<Reversals>,
}

impl<'a> Subject<'a> {
    pub fn new(plan: &Plan, design: usize, load_case: &'a LoadCase, capacity: &Capacity, settings: Settings) -> Self {
        Self {
            design,
            load_case,
            check: CrossCheck::new(&plan.project.stories, load_case, &capacity.stories, settings),
        }
    }

    /// `search` was made at `own_scale`. It serves every scale of the same run, since the intensity
    /// that first fractures is the same for all.
    fn history(
        &self,
        run: &Run,
        response: &Response,
        search: Option<&Search>,
        own_scale: f64,
    ) -> (History, Vec<Worst>) {
        let outcome = self.check.outcome(&response.reversals);
        let governing = outcome.governing();
        let mut fracture_scale =
            search.and_then(|search| search.fracture_scale).map(|scale| scale * (own_scale / response.scale));
        let fractures = governing.is_some_and(|end| damage::verdict(end.damage) == Verdict::Ng);
        if response.finer.is_some() || (fractures && fracture_scale.is_none_or(|scale| scale > 1.0)) {
            let search = self.check.search(response.finer.as_ref().unwrap_or(run), response.scale);
            fracture_scale = search.and_then(|search| search.fracture_scale);
        }
        let history = History {
            verdict: verdict(&outcome, fracture_scale, response.closes),
            max_damage: governing.map_or(f64::NAN, |end| end.damage),
            fracture_scale: fracture_scale.unwrap_or(if search.is_some() { f64::INFINITY } else { f64::NAN }),
            frame_limit_scale: None,
            governing_story: governing.map(|end| self.load_case.ends[end.end].story),
        };
        let mut stories: Vec<Worst> = outcome
            .stories
            .iter()
            .map(|story| {
                let max_damage = story.assessment.governing().map(|end| end.damage);
                Worst { max_damage, ..Worst::of(Mark::of(story.assessment.verdict())) }
            })
            .collect();
        Worst::blame_one(&mut stories, &history);
        (history, stories)
    }
}

pub struct ShearRuns<'a> {
    pub plan: &'a Plan<'a>,
    pub progress: &'a dyn Progress,
}

impl ShearRuns<'_> {
    /// `block` has the rows of one record and pushover, by design and then scale.
    pub fn add_histories(&self, block: &mut Block, subjects: &[Subject], record: &Record, own_scale: f64) {
        let scales: Vec<f64> = self.plan.sweep.scales.iter().map(|scale| own_scale * scale).collect();
        let groups: Vec<&[Subject]> = subjects.chunk_by(|a, b| a.check.model == b.check.model).collect();
        let found = |group: &&[Subject]| {
            let run =
                run(&group[0].check.model, group[0].load_case, record).map_err(|problem| self.plan.error(problem));
            run.map(|run| self.histories(group, &run, &scales, own_scale))
        };
        for (group, found) in groups.iter().zip(groups.par_iter().map(found).collect::<Vec<_>>()) {
            for (member, subject) in group.iter().enumerate() {
                for (index, row) in block.rows[subject.design * scales.len()..][..scales.len()].iter_mut().enumerate() {
                    match (&found, &mut row.result) {
                        (Ok(found), Ok(energy)) => {
                            let (history, stories) = &found[index * group.len() + member];
                            energy.history = Some(*history);
                            block.stories.push((subject.design, stories.clone()));
                        }
                        (Err(error), result) => *result = Err(error.clone()),
                        (Ok(_), Err(_)) => {}
                    }
                }
            }
        }
        self.doubt_unbroken(block);
    }

    /// A record that fractures nothing at any scale may be in the wrong unit.
    fn doubt_unbroken(&self, block: &mut Block) {
        let is_unbroken = |row: &usize| {
            let history = block.rows[*row].result.as_ref().ok().and_then(|found| found.history);
            history.is_some_and(|history| history.fracture_scale == f64::INFINITY)
        };
        let rows: Vec<usize> = (0..block.rows.len()).filter(is_unbroken).collect();
        let Some(case) = rows.first().map(|row| block.rows[*row].case) else { return };
        let (pushover, earthquake) =
            (&self.plan.load_cases[case.pushover], &self.plan.sweep.earthquakes[case.earthquake]);
        let doubt = doubts::never_fractures(&pushover.name, &earthquake.name, LARGEST_SCALE);
        let withholds = doubts::has_unanswered(self.plan.project, std::slice::from_ref(&doubt));
        rows.into_iter().for_each(|row| block.add_doubt(row, &doubt, withholds));
    }

    /// The time histories of `group`, which shares one model, ordered by scale and then by member.
    fn histories(&self, group: &[Subject], run: &Run, scales: &[f64], own_scale: f64) -> Vec<(History, Vec<Worst>)> {
        let searches: Vec<Option<Search>> =
            group.par_iter().map(|subject| subject.check.search(run, own_scale)).collect();
        let of_scales = |scales: &[f64]| {
            let mut found = Vec::new();
            for (&scale, reversals) in scales.iter().zip(run.reversals(scales)) {
                let response = Response::new(run, scale, reversals);
                let members = group.iter().zip(&searches);
                found.extend(
                    members.map(|(subject, search)| subject.history(run, &response, search.as_ref(), own_scale)),
                );
                self.progress.advance(group.len());
            }
            found
        };
        scales.par_chunks(LANES).flat_map_iter(of_scales).collect()
    }
}

impl<'a> Response<'a> {
    /// `reversals` are those of `run` at `scale`.
    fn new(run: &Run<'a>, scale: f64, reversals: Vec<Reversals>) -> Self {
        let mut closed = *run;
        let closes = closed.closed_trace(scale).closes();
        let finer = (closed.step.dt_s < run.step.dt_s).then_some(closed);
        let reversals = finer.map_or(reversals, |run| run.reversals(&[scale]).flatten().collect());
        Self { scale, closes, finer, reversals }
    }
}
