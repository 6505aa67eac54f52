//! `tsuriai sweep`.

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish};

use super::language::say;
use super::printing::{Printer, PrintingArguments};
use super::{Status, console, examples, language, projects};
use crate::base::error::{Error, Result};
use crate::base::output::{self, Staged};
use crate::project::{Purpose, project_file};
use crate::report::pdf::Document;
use crate::report::sweep::export::{Export, Format};
use crate::report::sweep::{figures, terminal};
use crate::sweep::{Plan, Progress, Stage};

const SUMMARY: &str = "sweep.json";
const STUDY: &str = "sweep.pdf";

#[derive(clap::Args)]
#[command(about = say!("Checks every combination of connections and earthquakes, and finds the connection each story needs", "梁端部仕様と地震動のすべての組合せを検定し、各層に必要な仕様を求めます"))]
#[command(
    after_help = say!(
        "The project's `sweep:` section gives the axes. Without one, the three connections are held against the project's earthquakes.

Exit status: 0 whatever the verdicts; 2 if any row is an error, or on any other failure.\n\n",
        "変化させる条件は、プロジェクトの `sweep:` に書きます。省略すると、3 種類の梁端部仕様をプロジェクトの地震動で検定します。

終了コード: 判定によらず 0。エラーのケースがある場合や、その他のエラーでは 2。\n\n"
    ) + &examples("
  tsuriai sweep cases/nine-story
  tsuriai sweep project.yaml --no-pdf --format csv,parquet")
)]
pub struct Arguments {
    #[arg(help = say!("A project file, or a folder that holds a project.yaml", "プロジェクトファイル、または project.yaml のあるフォルダー"))]
    project: PathBuf,
    #[arg(long, value_name = "DIR")]
    #[arg(help = say!("Where to write [default: out, beside the project file]", "出力先 [既定: プロジェクトファイルと同じ場所の out]"))]
    out: Option<PathBuf>,
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "csv,parquet,xlsx")]
    #[arg(help = say!("The files to write the rows to. xlsx is by far the slowest", "各ケースの結果を出力する形式。xlsx は特に時間がかかります"))]
    format: Vec<Format>,
    #[command(flatten)]
    printing: PrintingArguments,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let file = project_file(&arguments.project);
    projects::follow_language([file.as_path()]);
    let out = arguments.out.clone().unwrap_or_else(|| projects::default_out(&file));
    let (printer, project) = (Printer::new(&arguments.printing)?, projects::load_for(Purpose::Sweep, &file, true)?);
    let new_bar = || console::progress("", 0).with_finish(ProgressFinish::AndClear);
    let (plan, language) = (Plan::new(&project, &new_bar())?, language::current());
    console::print(&terminal::size(plan.rows(), &plan.axes(), language));

    refuse_unwritable(&out, &arguments.format, printer.writes_pdf())?;
    let mut export = Export::new(&plan, &out, &arguments.format)?;
    let bar = new_bar();
    let study = plan.run(&bar, &mut |rows| export.write(rows))?;
    drop(bar);

    let (spinner, mut staged) = (console::spinner(&say!("Writing", "出力中"), true), Staged::default());
    // The slow step comes first, so that Ctrl-C during it finds no file staged.
    let printed = printer.stage(&mut staged, &out, STUDY, project.front_matter.language, |language| {
        Document::new("sweep.typ.j2", &study, figures::of_study(&study, language), language, &project)
    });
    let mut problems = study.problems.clone();
    let pdf_failed = printed.is_err();
    problems.extend(printed.err().into_iter().flat_map(|error| error.in_file(file.display()).problems));
    export.finish(&study, language, &mut staged)?;
    let json = study.to_json();
    staged.add(&out.join(SUMMARY), json.as_bytes())?;
    // Files of other inputs must not lie beside these as if they belonged to them.
    if std::fs::read(out.join(SUMMARY)).ok().is_none_or(|earlier| earlier != json.as_bytes()) {
        Format::ALL.map(Format::file_name).iter().chain(&[STUDY]).for_each(|name| staged.set_aside(&out.join(name)));
    } else if pdf_failed {
        staged.set_aside(&out.join(STUDY));
    }
    spinner.finish_and_clear();
    let written = console::warn_of_earlier_files(staged.commit_around_locks()?);
    console::print(&terminal::summary(&study, language));
    console::wrote(&written);
    Error::unless_empty(problems).map(|()| Status::Passed)
}

/// Before the work, while closing Excel costs the user nothing.
fn refuse_unwritable(out: &Path, formats: &[Format], with_pdf: bool) -> Result<()> {
    output::scratch(&out.join(SUMMARY))?;
    let names = formats.iter().map(|format| format.file_name()).chain([SUMMARY]).chain(with_pdf.then_some(STUDY));
    Error::unless_empty(names.filter_map(|name| output::refuse_locked(&out.join(name)).err()).collect())
}

impl Progress for ProgressBar {
    fn begin(&self, stage: Stage, steps: usize) {
        self.reset();
        self.set_length(steps as u64);
        self.set_message(match stage {
            Stage::Frames => say!("Analysing the frames", "骨組を解析中"),
            Stage::WithoutRecords => say!("Rows without a record", "地震波のないケース"),
            Stage::Records => say!("Rows with a record", "地震波のあるケース"),
            Stage::MixedDesign => say!("Checking the mixed design", "仕様の組合せを検定中"),
        });
    }

    fn advance(&self, steps: usize) {
        self.inc(steps as u64);
    }
}
