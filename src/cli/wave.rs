//! `tsuriai wave`

use std::path::{Path, PathBuf};

use clap::Args;

use super::record::{self, RecordArguments, number_in, svg_file};
use super::{Status, console};
use crate::base::error::{Problem, Result};
use crate::base::output::Staged;
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::{GroundType, Site};
use crate::motion::description::{Dampings, spectra};
use crate::motion::spectrum::log_spaced;
use crate::motion::wave::{CodeSpectrum, Jennings, Phase, USUAL_DURATION_S};
use crate::motion::{ReadOptions, Record};
use crate::report::wave as report;

/// Makes a design wave fitted to the very rare earthquake of a site.
#[derive(Args)]
#[command(after_help = "Example:\n  tsuriai wave --ground-type 2 --duration 120 --seed 7 --out wave.csv")]
pub struct Arguments {
    /// The ground type: 1, 2 or 3
    #[arg(long, value_name = "TYPE", value_parser = ground_type)]
    ground_type: GroundType,
    /// The zone factor Z
    #[arg(long, value_name = "Z", default_value_t = 1.0, value_parser = number_in(0.1..=3.0))]
    zone_factor: f64,
    /// The wave's length in s [default: 60, or that of the record that gives the phase]
    #[arg(long, value_name = "S")]
    duration: Option<f64>,
    /// Chooses the random phases; the same seed gives the same wave
    #[arg(long, value_name = "N", default_value_t = Phase::USUAL_SEED)]
    seed: u32,
    /// The time in s at which the envelope reaches its plateau [default: 8 % of the duration]
    #[arg(long, value_name = "S")]
    rise: Option<f64>,
    /// The time in s at which the envelope starts to decay [default: 46 % of the duration]
    #[arg(long, value_name = "S")]
    decay_from: Option<f64>,
    /// Take the phases from this record, in place of random ones
    #[arg(long, value_name = "RECORD", conflicts_with_all = ["seed", "rise", "decay_from"])]
    phase: Option<PathBuf>,
    /// The CSV file to write, of time and acceleration
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Also draw its spectra and the target in this SVG file
    #[arg(long, value_name = "FILE", value_parser = svg_file)]
    plot: Option<PathBuf>,
    /// Report the fit as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: RecordArguments,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let outputs: Vec<&Path> = [arguments.out.as_path()].into_iter().chain(arguments.plot.as_deref()).collect();
    record::refuse_overwriting(arguments.phase.as_slice(), &outputs)?;
    let site = Site { zone_factor: arguments.zone_factor, ground_type: arguments.ground_type, gs_table: None };
    let code = CodeSpectrum { site: &site, coefficients: &Coefficients::default() };
    let wave = code.wave(&phase(arguments)?)?;
    let mut staged = Staged::default();
    staged.add(&arguments.out, report::csv(&wave.record).as_bytes())?;
    if let Some(path) = &arguments.plot {
        staged.add(path, plot(&wave.record, code).as_bytes())?;
    }
    staged.commit()?;
    wave.warning().iter().for_each(|warning| console::warning(&warning.en));
    let summary = code.summary(&wave);
    if arguments.json {
        console::print(&format!("{:#}\n", serde_json::json!(summary)));
    } else {
        let (file, zone, ground) = (arguments.out.display(), site.zone_factor, site.ground_type as u8);
        let lines = report::summary(&summary);
        console::print(&format!("{file}: very rare earthquake, Z = {zone}, ground type {ground}\n{lines}"));
    }
    if !summary.fit_met {
        console::warning("the wave misses its target: try another seed or phase, or a longer duration");
    }
    Ok(if summary.fit_met { Status::Passed } else { Status::NotPassed })
}

fn phase(arguments: &Arguments) -> Result<Phase> {
    let options = arguments.reading.options();
    let Some(path) = &arguments.phase else {
        if options != ReadOptions::default() {
            let cause = "--unit, --dt, --column, --component, --skip and --wrapped say how to read a record";
            return Err(Problem::new(cause, "name the record with --phase, or leave them out").into());
        }
        let envelope =
            Jennings::new(arguments.duration.unwrap_or(USUAL_DURATION_S), arguments.rise, arguments.decay_from)?;
        return Ok(Phase::Random { seed: arguments.seed, envelope });
    };
    let reading = record::read(path, &options)?;
    reading
        .warnings
        .iter()
        .for_each(|warning| console::warning(&format!("{}: {}", path.display(), warning.message.en)));
    Ok(Phase::of(reading.record, arguments.duration).map_err(|problem| problem.in_file(path.display()))?)
}

fn plot(record: &Record, code: CodeSpectrum) -> String {
    let periods_s = log_spaced(0.05, 10.0, 300);
    let spectrum = spectra(record, &periods_s, Dampings::STANDARD, code.coefficients.reference_ve_over_psv);
    let target_m_s: Vec<f64> = periods_s.iter().map(|&period_s| code.velocity_m_s(period_s)).collect();
    report::chart(&spectrum, &target_m_s).svg()
}

fn ground_type(text: &str) -> std::result::Result<GroundType, &'static str> {
    text.parse().ok().and_then(GroundType::numbered).ok_or("give 1, 2 or 3")
}
