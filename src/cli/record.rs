//! What the commands that take a record share: how it is read, and where their output may go.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::base::error::{Problem, Result};
use crate::base::input;
use crate::base::units::Unit;
use crate::motion::{self, ReadOptions, Reading};

#[derive(Args)]
#[group(id = "reading")]
#[command(next_help_heading = "Reading a record")]
pub struct RecordArguments {
    /// The unit of acceleration, where the file does not state it: gal, m/s2, mm/s2 or g
    #[arg(long, value_parser = unit)]
    unit: Option<Unit>,
    /// The time step in s, where the file does not state it
    #[arg(long, value_name = "S", value_parser = number_in(1e-9..=1e9))]
    dt: Option<f64>,
    /// The column of a plain file, counted from 1 with the time column
    #[arg(long, value_name = "N")]
    column: Option<usize>,
    /// The component of a file that has several, such as NS or 90
    #[arg(long, value_name = "NAME")]
    component: Option<String>,
    /// Lines to pass over at the top of a plain file
    #[arg(long, value_name = "LINES")]
    skip: Option<usize>,
    /// A plain file's values are one series that runs along each line and on to the next
    #[arg(long)]
    wrapped: bool,
}

impl RecordArguments {
    pub fn options(&self) -> ReadOptions {
        let Self { unit, dt, column, ref component, skip, wrapped } = *self;
        ReadOptions { unit, dt_s: dt, column, component: component.clone(), skip, wrapped, ..ReadOptions::default() }
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading> {
    motion::read(&input::read(path, motion::MAX_BYTES)?, options)
}

/// A record may be the only copy, so no output may take its place, nor that of another output.
pub fn refuse_overwriting(records: &[PathBuf], outputs: &[&Path]) -> Result<()> {
    let resolved = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    let mut taken: Vec<_> = records.iter().map(|record| resolved(record)).collect();
    for output in outputs {
        if taken.contains(&resolved(output)) {
            let cause = "this output would replace a record that is being read, or another output";
            return Err(Problem::new(cause, "give it a name of its own").in_file(output.display()).into());
        }
        taken.push(resolved(output));
    }
    Ok(())
}

/// A parser for a flag's number.
pub fn number_in(range: RangeInclusive<f64>) -> impl Fn(&str) -> std::result::Result<f64, String> + Clone {
    move |text| {
        let number = crate::base::number::parse(text).filter(|number| range.contains(number));
        number.ok_or_else(|| format!("give a number from {} to {}", range.start(), range.end()))
    }
}

pub fn svg_file(text: &str) -> std::result::Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    is_svg.then_some(path).ok_or_else(|| "a plot is SVG: give a name that ends in .svg".into())
}

fn unit(text: &str) -> std::result::Result<Unit, String> {
    ReadOptions::unit_named(text).map_err(|problem| problem.fix)
}
