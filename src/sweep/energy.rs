//! The energy check's part of a row, and the rows of the earthquakes without a record.

use std::ops::Range;
use std::sync::Arc;

use super::design::Design;
use super::plan::Plan;
use super::row::{Case, Found, Mark, Row};
use super::tally::{Block, Worst};
use crate::base::error::{Error, Problem};
use crate::check::energy::capacity;
use crate::method::energy::balance::Capacity;
use crate::method::pushovers::load_case::LoadCase;

pub type Reduced = Result<Capacity, Arc<Error>>;

impl Plan<'_> {
    pub(super) fn reduce(&self, load_case: &LoadCase, n2: f64) -> Reduced {
        capacity(self.project, load_case, n2).map_err(|problem| self.error(problem))
    }

    pub(super) fn error(&self, problem: Problem) -> Arc<Error> {
        Arc::new(problem.in_file(self.project.file.display()).into())
    }

    /// Works out the rows in a range of row numbers. They run by pushover, design, n2, earthquake and scale, so that
    /// those which share a reduced pushover are neighbours.
    pub(super) fn stated_block(&self, designs: &[Design], rows: Range<usize>) -> Block {
        let (sweep, mut block) = (self.sweep, Block::default());
        let mut last: Option<((usize, usize, f64), Reduced)> = None;
        for mut number in rows {
            let [scale, stated, n2, design, pushover] =
                [sweep.scales.len(), self.stated.len(), sweep.n2.len().max(1), designs.len(), self.seismic_bases.len()]
                    .map(|count| {
                        let digit = number % count;
                        number /= count;
                        digit
                    });
            let (earthquake, motion) = self.stated[stated];
            let intensity = self.seismic_bases[pushover].intensity(motion);
            let n2 = sweep.n2.get(n2).copied().unwrap_or(intensity.n2);
            last.take_if(|(key, _)| *key != (pushover, design, n2));
            let (_, reduced) = last.get_or_insert_with(|| {
                ((pushover, design, n2), self.reduce(&designs[design].load_cases[pushover], n2))
            });
            let (case, scale) = (Case { pushover, design, earthquake }, sweep.scales[scale]);
            let stories = block.stories_of(design, self.project.stories.len());
            let result = energy(reduced, intensity.vs_m_s * (sweep.earthquakes[earthquake].scale * scale), stories);
            block.rows.push(Row { case, scale, n2, result });
            if self.withholds_passes(pushover) {
                block.withhold_pass(block.rows.len() - 1);
            }
        }
        block
    }
}

/// The energy check of one row. It also adds each story's outcome to `stories`.
pub fn energy(reduced: &Reduced, vs_m_s: f64, stories: &mut [Worst]) -> Result<Found, Arc<Error>> {
    let capacity = reduced.as_ref().map_err(|error| {
        stories.iter_mut().for_each(|story| story.add(Worst::of(Mark::Error)));
        Arc::clone(error)
    })?;
    let balance = capacity.balance(vs_m_s);
    let damper_ratio = |(index, worst): (usize, &mut Worst)| {
        let story = capacity.story_balance(index, balance.es_knm);
        worst.add(Worst { max_ratio: Some(story.ratio), ..Worst::of(Mark::of(story.verdict)) });
        story.damper_ratio
    };
    Ok(Found {
        vs_m_s,
        verdict: balance.verdict,
        max_ratio: balance.max_ratio,
        limit_scale: balance.limit_scale,
        governing_story: balance.governing_story,
        max_damper_ratio: stories.iter_mut().enumerate().filter_map(damper_ratio).reduce(f64::max),
        history: None,
    })
}
