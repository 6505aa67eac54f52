//! The time step of a record's column of times.

use super::Result;
use crate::base::error::Problem;
use crate::base::rounding::short;
use crate::base::text::text;
use crate::numeric::time_steps::{Uneven, even_step};

/// The step, which must be even but for rounding. `line_of` gives the line of a sample.
pub fn of(times: &[f64], line_of: impl Fn(usize) -> usize) -> Result<f64> {
    even_step(times).map_err(|uneven| {
        let (sample, how) = match uneven {
            Uneven::Jump { sample, usual } => {
                let [before, after, usual] = [times[sample - 1], times[sample], usual].map(|time| short(time, 7));
                let how = text!(
                    "{after} follows {before}, where the step has been {usual}",
                    "それまでの刻みは {usual} ですが、{before} の次が {after} です"
                );
                (sample, how)
            }
            Uneven::Drift { sample, offset } => {
                let offset = short(offset, 3);
                let how = text!(
                    "this time is {offset} away from where an even step puts it",
                    "この時刻は等間隔の場合から {offset} ずれています"
                );
                (sample, how)
            }
        };
        let fix = text!(
            "restore the missing or repeated lines, or resample the record at an even step",
            "行の欠落や重複を直すか、等間隔に再サンプリングしてください"
        );
        Problem::new(text!("the time step is uneven: {how}", "時間刻みが一定ではありません。{how}", how), fix)
            .at_line(line_of(sample))
    })
}
