//! A run made again with every beam end's history kept, for `--histories`.

use super::FrameHistoryCheck;
use super::run::{Runner, Shaking};
use crate::base::error::Problem;
use crate::base::text::text;
use crate::frame::Progress;
use crate::frame::history::Trace;
use crate::method::evidence::history::{Flaw, flaws};
use crate::project::Project;

/// The values of one run that may be held in memory: 1.6 GB with the moments.
const MAX_VALUES: f64 = 1e8;

pub struct Histories {
    pub time_s: Vec<f64>,
    /// With every end of the model, in its order.
    pub trace: Trace,
}

/// `None` unless `check` is of this project.
pub fn histories(
    project: &Project,
    check: &FrameHistoryCheck,
    progress: Progress,
) -> Result<Option<Histories>, Problem> {
    let earthquake = project.earthquakes.iter().find(|earthquake| earthquake.name == check.earthquake);
    let Some(((frame, earthquake), record)) =
        project.frame.as_ref().zip(earthquake).zip(earthquake.and_then(|own| own.record()))
    else {
        return Ok(None);
    };
    let (ends, steps) = (frame.ends.len(), (check.duration_s / check.time_step_s).round());
    if ends as f64 * steps > MAX_VALUES {
        return Err(Problem::new(
            text!(
                "{ends} beam ends over {steps} steps are over {MAX_VALUES} values, the limit of `--histories`",
                "梁端 {ends} か所 × {steps} ステップは、--histories の上限 {MAX_VALUES} 個を超えます",
            ),
            text!("leave out `--histories`, or shorten the record", "--histories を外すか、地震波を短くしてください"),
        ));
    }
    let shaking = Shaking::new(record, earthquake.cross_record.as_deref())?;
    let runner =
        Runner { model: &frame.model, shaking: &shaking, axis: check.direction, damping_ratio: check.damping_ratio };
    let history = runner.trace(check.scale, (0..ends).collect(), progress)?;
    let time_s = (0..=history.steps).map(|step| step as f64 * history.step_s).collect();
    Ok(history.trace.map(|trace| Histories { time_s, trace }))
}

impl Histories {
    /// What `responses` would doubt in the ends' histories, once they are rounded to `decimals`.
    pub fn flaws(&self, decimals: usize) -> Vec<Flaw> {
        let factor = 10_f64.powi(decimals as i32);
        let rounded = |values: &Vec<f64>| Some(values.iter().map(|value| (value * factor).round() / factor).collect());
        flaws(&self.time_s, &self.trace.ductility.iter().map(rounded).collect::<Vec<_>>())
    }
}
