//! What the commands that take a record share: how it is read, and where their output may go.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;

use super::language::{self, say};
use crate::base::error::{Problem, Result};
use crate::base::input;
use crate::base::text::text;
use crate::base::units::Unit;
use crate::motion::{self, ReadOptions, Reading};

#[derive(Args)]
#[group(id = "reading")]
#[command(next_help_heading = language::current().pick("Reading a record", "地震波の読込み"))]
pub struct RecordArguments {
    #[arg(long, value_parser = unit)]
    #[arg(help = say!("The unit of acceleration, where the file does not state it: gal, m/s2, mm/s2 or g", "加速度の単位（gal、m/s2、mm/s2、g）。ファイルに記載がない場合に指定します"))]
    unit: Option<Unit>,
    #[arg(long, value_name = "S", value_parser = number_in(1e-9..=1e9))]
    #[arg(help = say!("The time step in s, where the file does not state it", "時間刻み (s)。ファイルに記載がない場合に指定します"))]
    dt: Option<f64>,
    #[arg(long, value_name = "N")]
    #[arg(help = say!("The column of a plain file, counted from 1 with the time column", "テキストファイルの加速度の列。時刻の列も含めて 1 から数えます"))]
    column: Option<usize>,
    #[arg(long, value_name = "NAME")]
    #[arg(help = say!("The component of a file that has several, such as NS or 90", "複数の成分があるファイルで使う成分（NS、90 など）"))]
    component: Option<String>,
    #[arg(long, value_name = "LINES")]
    #[arg(help = say!("Lines to pass over at the top of a plain file", "テキストファイルの先頭で読み飛ばす行数"))]
    skip: Option<usize>,
    #[arg(long)]
    #[arg(help = say!("A plain file's values are one series that runs along each line and on to the next", "テキストファイルの値を、行から行へ続く 1 本の時刻歴として読みます"))]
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
            let cause = text!(
                "this output would replace a record that is being read, or another output",
                "この出力は、読み込む地震波か別の出力を上書きしてしまいます"
            );
            return Err(Problem::new(cause, text!("give it a name of its own", "別のファイル名を指定してください"))
                .in_file(output.display())
                .into());
        }
        taken.push(resolved(output));
    }
    Ok(())
}

/// A parser for a flag's number.
pub fn number_in(range: RangeInclusive<f64>) -> impl Fn(&str) -> std::result::Result<f64, String> + Clone {
    move |text| {
        let number = crate::base::number::parse(text).filter(|number| range.contains(number));
        number.ok_or_else(|| {
            say!(
                "give a number from {min} to {max}",
                "{min} 以上 {max} 以下の数値を指定してください",
                min = range.start(),
                max = range.end()
            )
        })
    }
}

pub fn svg_file(text: &str) -> std::result::Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    is_svg.then_some(path).ok_or_else(|| {
        say!("a plot is SVG: give a name that ends in .svg", "図は SVG 形式です。.svg で終わる名前を指定してください")
    })
}

fn unit(text: &str) -> std::result::Result<Unit, String> {
    ReadOptions::unit_named(text).map_err(|problem| problem.fix_text().get(language::current()).to_owned())
}
