//! Each story's drift and shear in the recorded earthquakes, as CSV.

use std::fs::File;
use std::io;

use polars::df;
use polars::prelude::{CsvWriter, SerWriter};

use super::sweep::columns::without_formulas;
use crate::check::Outcome;

pub fn write(outcome: &Outcome, file: &mut File) -> io::Result<()> {
    let stories = outcome.checks.monitoring.iter().flat_map(|check| {
        check.stories.iter().zip(&check.workings.histories.stories).map(move |(story, points)| (check, story, points))
    });
    for (index, (check, story, points)) in stories.enumerate() {
        let (drifts_mm, shears_kn): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
        let frame = df!(
            "earthquake" => vec![check.name.as_str(); points.len()],
            "story" => vec![story.story.as_str(); points.len()],
            "time (s)" => &check.workings.histories.times_s,
            "drift (mm)" => drifts_mm,
            "shear (kN)" => shears_kn,
        );
        let writer = CsvWriter::new(&mut *file).include_bom(index == 0).include_header(index == 0);
        let mut writer = writer.with_line_terminator("\r\n".into()).with_float_precision(Some(4));
        frame.and_then(|frame| writer.finish(&mut without_formulas(&frame)?)).map_err(io::Error::other)?;
    }
    Ok(())
}
