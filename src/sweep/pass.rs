//! One pass over every earthquake with some designs, on all cores and in a fixed order.

use std::sync::Arc;

use rayon::prelude::*;

use super::design::Design;
use super::energy::{Reduced, energy};
use super::frame_history::Shaken;
use super::history::{ShearRuns, Subject};
use super::plan::Plan;
use super::progress::{Progress, Stage};
use super::row::{Case, Row};
use super::tally::{Block, Tally};
use crate::base::error::{Error, Result};
use crate::check::energy::intensity::Intensity;
use crate::method::time_history::settings::Settings;
use crate::motion::Record;

/// About so many rows are in memory at a time. It must not depend on the number of threads, since it
/// shows in the Parquet file.
const BATCH_ROWS: usize = 1 << 16;
/// The number of rows without a record in one parallel task.
const TASK_ROWS: usize = 1 << 9;

/// Takes each batch of rows, in order.
pub type Sink<'a> = &'a mut dyn FnMut(&[&Row]) -> Result<()>;

pub struct Pass<'a> {
    pub plan: &'a Plan<'a>,
    pub designs: &'a [Design],
    /// `None` for the energy check alone.
    pub time_history: Option<Settings>,
    pub progress: &'a dyn Progress,
}

impl Pass<'_> {
    /// The pass that gives the sweep's rows. It returns a tally for each design.
    pub fn write(&self, sink: Sink) -> Result<Vec<Tally>> {
        self.run([Stage::WithoutRecords, Stage::Records], sink)
    }

    /// Tallies the designs without writing their rows.
    pub fn recheck(&self) -> Result<Vec<Tally>> {
        self.run([Stage::MixedDesign; 2], &mut |_| Ok(()))
    }

    fn run(&self, stages: [Stage; 2], sink: Sink) -> Result<Vec<Tally>> {
        let (plan, designs) = (self.plan, self.designs.len());
        let empty = Tally::new(plan.sweep.earthquakes.len(), plan.project.stories.len(), plan.load_cases.len());
        let mut tallies = vec![empty; designs];
        let mut take = |blocks: Vec<Block>| {
            blocks.iter().for_each(|block| Tally::count(&mut tallies, block));
            blocks.iter().flat_map(|block| &block.rows).collect::<Vec<_>>().chunks(BATCH_ROWS).try_for_each(&mut *sink)
        };
        let rows = plan.stated_rows(designs);
        self.progress.begin(stages[0], rows);
        for first in (0..rows).step_by(BATCH_ROWS) {
            let end = rows.min(first + BATCH_ROWS);
            let tasks = (first..end).into_par_iter().step_by(TASK_ROWS);
            take(tasks.map(|from| plan.stated_block(self.designs, from..end.min(from + TASK_ROWS))).collect())?;
            self.progress.advance(end - first);
        }
        let per_record = plan.rows_per_record(designs);
        self.progress.begin(stages[1], per_record * plan.recorded.len());
        for earthquakes in plan.recorded.chunks((BATCH_ROWS / per_record).max(1)) {
            take(
                earthquakes.par_iter().with_max_len(1).flat_map_iter(|earthquake| self.record(*earthquake)).collect(),
            )?;
        }
        Ok(tallies)
    }

    /// The rows of one record, by pushover, design and scale. The record is dropped afterwards.
    fn record(&self, earthquake: usize) -> Vec<Block> {
        let (plan, designs, progress) = (self.plan, self.designs, self.progress);
        let pushovers = 0..plan.load_cases.len();
        let (seen, ground) = match plan.motions.get(earthquake, self.time_history.is_some()) {
            Ok(motion) => motion,
            Err(error) => return pushovers.map(|pushover| self.unreadable(earthquake, pushover, &error)).collect(),
        };
        let time_history = ground.as_ref().zip(self.time_history);
        let block = |pushover: usize| {
            let on_shear_model = time_history.filter(|_| plan.frames.is_empty());
            let on_shear_model = on_shear_model.map(|(ground, settings)| (&*ground.along, settings));
            let block = self.pushover(earthquake, pushover, seen.intensities[pushover], on_shear_model);
            progress.advance(if time_history.is_none() { block.rows.len() } else { 0 });
            block
        };
        let mut blocks: Vec<Block> = pushovers.into_par_iter().map(block).collect();
        if let Some((ground, settings)) = time_history.filter(|_| !plan.frames.is_empty()) {
            let by_frame = blocks.par_chunks_mut(plan.project.load_cases.len()).with_max_len(1).enumerate();
            by_frame.for_each(|(frame, blocks)| {
                Shaken { plan, designs, frame, earthquake, progress }.add_histories(
                    blocks,
                    ground,
                    settings.damping.ratio,
                );
            });
        }
        for (pushover, block) in blocks.iter_mut().enumerate() {
            block.withhold_passes(seen.withholds_passes || plan.withholds_passes(pushover));
        }
        blocks
    }

    fn unreadable(&self, earthquake: usize, pushover: usize, error: &Arc<Error>) -> Block {
        let row = |design: usize, scale: f64| Row {
            case: Case { pushover, design, earthquake },
            scale,
            n2: f64::NAN,
            result: Err(Arc::clone(error)),
        };
        let scales = |design| self.plan.sweep.scales.iter().map(move |scale| row(design, *scale));
        let rows: Vec<Row> = (0..self.designs.len()).flat_map(scales).collect();
        self.progress.advance(rows.len());
        Block::of_rows(rows)
    }

    fn pushover(
        &self,
        earthquake: usize,
        pushover: usize,
        intensity: Intensity,
        on_shear_model: Option<(&Record, Settings)>,
    ) -> Block {
        let (plan, n2) = (self.plan, intensity.n2);
        let (scales, own_scale) = (&plan.sweep.scales, plan.sweep.earthquakes[earthquake].scale);
        let load_cases = || self.designs.iter().map(|design| &design.load_cases[pushover]);
        let reduced: Vec<Reduced> = load_cases().map(|load_case| plan.reduce(load_case, n2)).collect();
        let mut block = Block::of_rows(Vec::with_capacity(reduced.len() * scales.len()));
        for (design, reduced) in reduced.iter().enumerate() {
            for &scale in scales {
                let stories = block.stories_of(design, plan.project.stories.len());
                let result = energy(reduced, intensity.vs_m_s * (own_scale * scale), stories);
                block.rows.push(Row { case: Case { pushover, design, earthquake }, scale, n2, result });
            }
        }
        let Some((record, settings)) = on_shear_model else { return block };
        let subject = |(design, (load_case, reduced)): (usize, (_, &Reduced))| {
            Some(Subject::new(plan, design, load_case, reduced.as_ref().ok()?, settings))
        };
        let subjects: Vec<Subject> = load_cases().zip(&reduced).enumerate().filter_map(subject).collect();
        self.progress.advance((reduced.len() - subjects.len()) * scales.len());
        ShearRuns { plan, progress: self.progress }.add_histories(&mut block, &subjects, record, own_scale);
        block
    }
}
