//! `tsuriai wave`

use std::path::{Path, PathBuf};

use clap::Args;

use super::language::say;
use super::record::{self, RecordArguments, number_in, svg_file};
use super::{Status, console, examples, language};
use crate::base::error::{Problem, Result};
use crate::base::output::Staged;
use crate::base::text::text;
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::{GroundType, Site};
use crate::motion::description::{Dampings, spectra};
use crate::motion::spectrum::log_spaced;
use crate::motion::wave::{CodeSpectrum, Jennings, Phase, USUAL_DURATION_S};
use crate::motion::{ReadOptions, Record};
use crate::report::wave as report;

#[derive(Args)]
#[command(about = say!("Makes a design wave fitted to the very rare earthquake of a site", "建設地の極稀地震のスペクトルに適合する模擬地震波を作ります"))]
#[command(after_help = examples("
  tsuriai wave --ground-type 2 --duration 120 --seed 7 --out wave.csv"))]
pub struct Arguments {
    #[arg(long, value_name = "TYPE", value_parser = ground_type)]
    #[arg(help = say!("The ground type: 1, 2 or 3", "地盤種別。1、2、3（第2種 のようにも書けます）"))]
    ground_type: GroundType,
    #[arg(long, value_name = "Z", default_value_t = 1.0, value_parser = number_in(0.1..=3.0))]
    #[arg(help = say!("The zone factor Z", "地域係数 Z"))]
    zone_factor: f64,
    #[arg(long, value_name = "S")]
    #[arg(help = say!("The wave's length in s [default: 60, or that of the record that gives the phase]", "継続時間 (s) [既定: 60。位相を地震波からとる場合はその長さ]"))]
    duration: Option<f64>,
    #[arg(long, value_name = "N", default_value_t = Phase::USUAL_SEED)]
    #[arg(help = say!("Chooses the random phases; the same seed gives the same wave", "乱数位相の種。同じ値なら同じ波形になります"))]
    seed: u32,
    #[arg(long, value_name = "S")]
    #[arg(help = say!("The time in s at which the envelope reaches its plateau [default: 8 % of the duration]", "包絡関数が最大値に達する時刻 (s) [既定: 継続時間の 8%]"))]
    rise: Option<f64>,
    #[arg(long, value_name = "S")]
    #[arg(help = say!("The time in s at which the envelope starts to decay [default: 46 % of the duration]", "包絡関数が減衰し始める時刻 (s) [既定: 継続時間の 46%]"))]
    decay_from: Option<f64>,
    #[arg(long, value_name = "RECORD", conflicts_with_all = ["seed", "rise", "decay_from"])]
    #[arg(help = say!("Take the phases from this record, in place of random ones", "乱数位相の代わりに、この地震波の位相を使います"))]
    phase: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    #[arg(help = say!("The CSV file to write, of time and acceleration", "時刻と加速度を出力する CSV ファイル"))]
    out: PathBuf,
    #[arg(long, value_name = "FILE", value_parser = svg_file)]
    #[arg(help = say!("Also draw its spectra and the target in this SVG file", "模擬地震波のスペクトルと目標スペクトルの図を、この SVG ファイルに出力します"))]
    plot: Option<PathBuf>,
    #[arg(long)]
    #[arg(help = say!("Report the fit as JSON", "適合度を JSON で表示します"))]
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
    wave.warning().iter().for_each(console::warning);
    let summary = code.summary(&wave);
    if arguments.json {
        console::print(&format!("{:#}\n", serde_json::json!(summary)));
    } else {
        let (file, zone, ground) = (arguments.out.display(), site.zone_factor, site.ground_type as u8);
        console::tell(&say!(
            "{file}: very rare earthquake, Z = {zone}, ground type {ground}",
            "{file}: 極稀地震、Z = {zone}、第{ground}種地盤"
        ));
        console::print(&report::summary(&summary, language::current()));
    }
    if !summary.fit_met {
        console::warning(&text!(
            "the wave misses its target: try another seed or phase, or a longer duration",
            "目標スペクトルに適合しませんでした。乱数の種（--seed）か位相を変えるか、継続時間を長くしてください"
        ));
    }
    Ok(if summary.fit_met { Status::Passed } else { Status::NotPassed })
}

fn phase(arguments: &Arguments) -> Result<Phase> {
    let options = arguments.reading.options();
    let Some(path) = &arguments.phase else {
        if options != ReadOptions::default() {
            let cause = text!(
                "--unit, --dt, --column, --component, --skip and --wrapped say how to read a record",
                "--unit、--dt、--column、--component、--skip、--wrapped は、地震波の読み方の指定です"
            );
            return Err(Problem::new(
                cause,
                text!(
                    "name the record with --phase, or leave them out",
                    "--phase で地震波を指定するか、これらを外してください"
                ),
            )
            .into());
        }
        let envelope =
            Jennings::new(arguments.duration.unwrap_or(USUAL_DURATION_S), arguments.rise, arguments.decay_from)?;
        return Ok(Phase::Random { seed: arguments.seed, envelope });
    };
    let reading = record::read(path, &options)?;
    reading.warnings.iter().for_each(|warning| {
        console::warning(&text!(
            "{file}: {message}",
            "{file}: {message}",
            file = path.display(),
            message = warning.message
        ))
    });
    Ok(Phase::of(reading.record, arguments.duration).map_err(|problem| problem.in_file(path.display()))?)
}

fn plot(record: &Record, code: CodeSpectrum) -> String {
    let periods_s = log_spaced(0.05, 10.0, 300);
    let spectrum = spectra(record, &periods_s, Dampings::STANDARD, code.coefficients.reference_ve_over_psv);
    let target_m_s: Vec<f64> = periods_s.iter().map(|&period_s| code.velocity_m_s(period_s)).collect();
    report::chart(&spectrum, &target_m_s, language::current()).svg()
}

fn ground_type(text: &str) -> std::result::Result<GroundType, String> {
    GroundType::named(text).ok_or_else(|| say!("give 1, 2 or 3", "1、2、3 のいずれかを指定してください"))
}
