//! `tsuriai sweep`.

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish};

use super::printing::{Printer, PrintingArguments};
use super::{Status, console, projects};
use crate::base::error::{Error, Result};
use crate::base::output::{self, Staged};
use crate::project::{Purpose, project_file};
use crate::report::pdf::Document;
use crate::report::sweep::export::{Export, Format};
use crate::report::sweep::{figures, terminal};
use crate::sweep::{Plan, Progress, Stage};

const SUMMARY: &str = "sweep.json";
const STUDY: &str = "sweep.pdf";

/// Checks every combination of connections and earthquakes, and finds the connection each story needs.
#[derive(clap::Args)]
#[command(
    after_help = "The project's `sweep:` section gives the axes. Without one, the three connections are held against the project's earthquakes.

Exit status: 0 whatever the verdicts; 2 if any row is an error, or on any other failure.

Examples:
  tsuriai sweep cases/nine-story
  tsuriai sweep project.yaml --no-pdf --format csv,parquet"
)]
pub struct Arguments {
    /// A project file, or a folder that holds a project.yaml.
    project: PathBuf,
    /// Where to write [default: out, beside the project file]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The files to write the rows to. xlsx is by far the slowest.
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "csv,parquet,xlsx")]
    format: Vec<Format>,
    #[command(flatten)]
    printing: PrintingArguments,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let file = project_file(&arguments.project);
    let out = arguments.out.clone().unwrap_or_else(|| projects::default_out(&file));
    let (printer, project) = (Printer::new(&arguments.printing)?, projects::load_for(Purpose::Sweep, &file, true)?);
    let (plan, language) = (Plan::new(&project)?, printer.terminal_language(project.front_matter.language));
    console::print(&terminal::size(plan.rows(), &plan.axes(), language));

    refuse_unwritable(&out, &arguments.format, printer.writes_pdf())?;
    let mut export = Export::new(&plan, &out, &arguments.format)?;
    let bar = console::progress("", 0).with_finish(ProgressFinish::AndClear);
    let study = plan.run(&bar, &mut |rows| export.write(rows))?;
    drop(bar);

    let (spinner, mut staged) = (console::spinner("Writing", true), Staged::default());
    // The slow step comes first, so that Ctrl-C during it finds no file staged.
    let printed = printer.stage(&mut staged, &out, &[STUDY], project.front_matter.language, |language| {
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
    fn begin(&self, stage: Stage, rows: usize) {
        self.reset();
        self.set_length(rows as u64);
        self.set_message(match stage {
            Stage::WithoutRecords => "Rows without a record",
            Stage::Records => "Rows with a record",
            Stage::MixedDesign => "Checking the mixed design",
        });
    }

    fn advance(&self, rows: usize) {
        self.inc(rows as u64);
    }
}
