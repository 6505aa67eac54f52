//! `tsuriai spectrum`

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use indicatif::ProgressBar;
use rayon::prelude::*;

use super::language::say;
use super::record::{self, RecordArguments, number_in, svg_file};
use super::{Status, console, examples, language};
use crate::base::error::{Error, Problem, Result};
use crate::base::output::Staged;
use crate::base::text::text;
use crate::base::wildcard;
use crate::method::coefficients::Coefficients;
use crate::motion::description::{Dampings, Figures, spectra};
use crate::motion::spectrum::{log_spaced, pseudo_velocity};
use crate::motion::{Peak, ReadOptions, Reading};
use crate::report::spectrum::{self as report, Spectra};

const MAX_PERIODS: usize = 100_000;
/// Records × periods.
const MAX_ROWS: usize = 5_000_000;
const TABLE_PERIODS_S: [f64; 20] =
    [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];

#[derive(Args)]
#[command(about = say!("Computes the response and energy spectra of ground-motion records", "地震波の応答スペクトルとエネルギースペクトルを計算します"))]
#[command(after_help = examples("
  tsuriai spectrum cases/nine-story/wave_160s.csv --periods 0.5,1,2
  tsuriai spectrum records/*.at2 --out all.csv --plot all.svg"))]
pub struct Arguments {
    #[arg(required = true, value_name = "RECORD")]
    #[arg(help = say!("K-NET, KiK-net, JMA CSV, PEER AT2, CSMIP V1 or V2, ESM or plain text files", "K-NET、KiK-net、気象庁 CSV、PEER AT2、CSMIP V1・V2、ESM、またはテキストのファイル"))]
    records: Vec<PathBuf>,
    #[arg(long, value_name = "LIST", value_parser = periods)]
    #[arg(help = say!("Periods in s: 0.5,1,2 or FROM:TO:COUNT in equal ratios [default: 20 round ones in a table, else 0.05:10:200]", "周期 (s)。0.5,1,2 のように並べるか、等比で 始め:終わり:点数 [既定: 表では切りのよい 20 点、それ以外は 0.05:10:200]"))]
    periods: Option<Periods>,
    #[arg(long, value_name = "H", default_value_t = Dampings::STANDARD.damping, value_parser = number_in(0.0..=0.99))]
    #[arg(help = say!("The damping ratio of Sd, pSv and pSa", "Sd、pSv、pSa の減衰定数"))]
    damping: f64,
    #[arg(long, value_name = "H", default_value_t = Dampings::STANDARD.energy_damping, value_parser = number_in(0.0..=0.99))]
    #[arg(help = say!("The damping ratio of VE", "VE の減衰定数"))]
    energy_damping: f64,
    #[arg(long, value_name = "RATIO", default_value_t = Coefficients::default().reference_ve_over_psv, value_parser = number_in(0.5..=10.0))]
    #[arg(help = say!("The VE/pSv up to which n2 is 1", "n2 = 1 とする VE/pSv の上限"))]
    reference_ve_over_psv: f64,
    #[arg(long, value_name = "CM_S", value_parser = number_in(1e-6..=1e6), conflicts_with = "peak_acceleration")]
    #[arg(help = say!("Scale each record to this peak velocity, in cm/s", "各地震波を、この最大速度 (cm/s) に基準化します"))]
    peak_velocity: Option<f64>,
    #[arg(long, value_name = "GAL", value_parser = number_in(1e-6..=1e6))]
    #[arg(help = say!("Scale each record to this peak acceleration, in gal", "各地震波を、この最大加速度 (gal) に基準化します"))]
    peak_acceleration: Option<f64>,
    #[arg(long, conflicts_with = "csv")]
    #[arg(help = say!("Give JSON: an object for one record, a list for several", "JSON で出力します。地震波が 1 つならオブジェクト、複数ならリストです"))]
    json: bool,
    #[arg(long)]
    #[arg(help = say!("Give CSV, a row for each record and period", "CSV で出力します。地震波と周期ごとに 1 行です"))]
    csv: bool,
    #[arg(long, value_name = "FILE")]
    #[arg(help = say!("Write to this file, not to the terminal; .csv or .json chooses the form", "画面ではなく、このファイルに出力します。形式は拡張子 .csv、.json で決まります"))]
    out: Option<PathBuf>,
    #[arg(long, value_name = "FILE", value_parser = svg_file)]
    #[arg(help = say!("Also draw pSv and VE in this SVG file", "pSv と VE の図を、この SVG ファイルに出力します"))]
    plot: Option<PathBuf>,
    /// Print the shortest time in s of so many runs of the response spectrum alone, for the benchmark
    #[arg(long, hide = true)]
    time_runs: Option<u16>,
    #[command(flatten)]
    reading: RecordArguments,
}

#[derive(Clone)]
struct Periods(Vec<f64>);

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Table,
    Csv,
    Json,
}

impl Arguments {
    fn form(&self) -> Form {
        let named = |extension: &str| {
            self.out.as_deref().and_then(Path::extension).is_some_and(|own| own.eq_ignore_ascii_case(extension))
        };
        match (self.json, self.csv) {
            (true, _) => Form::Json,
            (_, true) => Form::Csv,
            _ if named("json") => Form::Json,
            _ if named("csv") => Form::Csv,
            _ => Form::Table,
        }
    }

    fn periods_s(&self) -> Vec<f64> {
        match &self.periods {
            Some(Periods(periods_s)) => periods_s.clone(),
            None if self.form() == Form::Table && self.plot.is_none() => TABLE_PERIODS_S.into(),
            None => log_spaced(0.05, 10.0, 200),
        }
    }

    fn options(&self) -> ReadOptions {
        let velocity = self.peak_velocity.map(|cm_s| Peak::Velocity { cm_s });
        let scale_to = velocity.or(self.peak_acceleration.map(|gal| Peak::Acceleration { gal }));
        ReadOptions { scale_to, ..self.reading.options() }
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let files = wildcard::expand_arguments(&arguments.records)?;
    let outputs: Vec<&Path> = [&arguments.out, &arguments.plot].into_iter().flatten().map(PathBuf::as_path).collect();
    record::refuse_overwriting(&files, &outputs)?;
    if let Some(runs) = arguments.time_runs {
        return time(&files, arguments, runs);
    }
    let records = compute(&files, arguments)?;
    for record in &records {
        record.warnings.iter().for_each(|warning| {
            console::warning(&text!("{file}: {warning}", "{file}: {warning}", file = record.file, warning))
        });
    }
    let language = language::current();
    let text = match (arguments.form(), records.as_slice()) {
        (Form::Table, _) if arguments.out.is_none() && arguments.plot.is_some() => report::headings(&records, language),
        (Form::Table, _) => report::table(&records, language),
        (Form::Csv, _) => report::csv(&records),
        (Form::Json, [only]) => format!("{:#}\n", serde_json::json!(only)),
        (Form::Json, _) => format!("{:#}\n", serde_json::json!(records)),
    };
    let mut staged = Staged::default();
    if let Some(plot) = &arguments.plot {
        staged.add(plot, report::chart(&records, language).svg().as_bytes())?;
    }
    if let Some(out) = &arguments.out {
        // Without the mark, Excel on Japanese Windows reads UTF-8 as Shift_JIS.
        let mark = if arguments.form() == Form::Csv && !text.is_ascii() { "\u{feff}" } else { "" };
        staged.add(out, [mark, &text].concat().as_bytes())?;
    }
    let written = staged.commit()?.written;
    if arguments.out.is_none() {
        console::print(&text);
        if arguments.form() == Form::Table {
            console::wrote(&written);
        }
    }
    Ok(Status::Passed)
}

fn compute(files: &[PathBuf], arguments: &Arguments) -> Result<Vec<Spectra>> {
    let (options, periods_s) = (arguments.options(), arguments.periods_s());
    if files.len() * periods_s.len() > MAX_ROWS {
        let cause = text!(
            "{records} records at {periods} periods are over the limit of {MAX_ROWS} rows",
            "地震波 {records} 波 × 周期 {periods} 点は、上限の {MAX_ROWS} 行を超えます",
            records = files.len(),
            periods = periods_s.len()
        );
        return Err(
            Problem::new(cause, text!("give fewer records or periods", "地震波か周期の数を減らしてください")).into()
        );
    }
    let dampings = Dampings { damping: arguments.damping, energy_damping: arguments.energy_damping };
    let reference_ve_over_psv = arguments.reference_ve_over_psv;
    let progress = if files.len() > 1 {
        console::progress(&say!("records", "地震波"), files.len() as u64)
    } else {
        ProgressBar::hidden()
    };
    let one = |file: &PathBuf| {
        let Reading { record, warnings, read_as, start, .. } = record::read(file, &options)?;
        let warnings = warnings.into_iter().map(|warning| warning.message).collect();
        let spectrum = spectra(&record, &periods_s, dampings, reference_ve_over_psv);
        let (file, figures) = (file.display().to_string(), Figures::of(&record));
        Ok(Spectra { file, read_as, warnings, start, figures, dampings, reference_ve_over_psv, spectrum })
    };
    let results: Vec<Result<Spectra>> = files.par_iter().map(one).inspect(|_| progress.inc(1)).collect();
    progress.finish_and_clear();
    Error::unless_empty(
        results.iter().filter_map(|result| result.as_ref().err()).flat_map(Error::problems).cloned().collect(),
    )?;
    results.into_iter().collect()
}

fn time(files: &[PathBuf], arguments: &Arguments, runs: u16) -> Result<Status> {
    let periods_s = arguments.periods_s();
    for file in files {
        let record = record::read(file, &arguments.options())?.record;
        let seconds = |_| {
            let start = Instant::now();
            black_box(pseudo_velocity(black_box(&record), &periods_s, arguments.damping));
            start.elapsed().as_secs_f64()
        };
        console::print(&format!("{}\n", (0..runs).map(seconds).fold(f64::INFINITY, f64::min)));
    }
    Ok(Status::Passed)
}

fn periods(text: &str) -> std::result::Result<Periods, String> {
    let period = |text: &str| {
        number_in(0.001..=1000.0)(text).map_err(|fix| say!("for each period in s, {fix}", "各周期 (s) には {fix}"))
    };
    match *text.split(':').collect::<Vec<_>>() {
        [list] => list.split(',').map(period).collect::<std::result::Result<_, _>>().map(Periods),
        [from, to, count] => match count.trim().parse() {
            Ok(count @ 2..=MAX_PERIODS) => Ok(Periods(log_spaced(period(from)?, period(to)?, count))),
            _ => Err(say!(
                "COUNT in FROM:TO:COUNT is a whole number from 2 to {MAX_PERIODS}",
                "始め:終わり:点数 の点数は、2 以上 {MAX_PERIODS} 以下の整数にしてください"
            )),
        },
        _ => Err(say!("write 0.5,1,2 or FROM:TO:COUNT", "0.5,1,2 または 始め:終わり:点数 の形で指定してください")),
    }
}
