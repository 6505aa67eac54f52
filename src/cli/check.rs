//! `tsuriai check`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::language::say;
use super::printing::{Printer, PrintingArguments};
use super::projects::{self, Job};
use super::{STACK_BYTES, Status, console, desktop, examples, language};
use crate::base::error::{Error, Result};
use crate::base::output::{Staged, cannot_write};
use crate::base::rounding;
use crate::base::text::{Language, text};
use crate::check::Outcome;
use crate::method::verdict::Verdict;
use crate::project::Project;
use crate::report::pdf::Document;
use crate::report::terminal::grid::{Cell, grid};
use crate::report::{figures, frame_tables, histories, terminal, workbook};

const RESULT: &str = "result.json";
const REPORT: &str = "report.pdf";
const INSPECTION: &str = "inspection.pdf";
const HISTORIES: &str = "histories.csv";
const PUSHOVERS: &str = "pushovers";
const WORKBOOK: &str = "result.xlsx";

#[derive(clap::Args)]
#[command(about = say!("Checks projects, and writes result.json and report.pdf for each", "プロジェクトを検定し、result.json と計算書 report.pdf を出力します"))]
#[command(after_help = examples("
  tsuriai check cases/nine-story
  tsuriai check cases/* --out results --lang en --xlsx"))]
pub struct Arguments {
    #[arg(value_name = "PROJECT", required = true)]
    #[arg(help = say!("Project files, or folders that hold a project.yaml", "プロジェクトファイル、または project.yaml のあるフォルダー"))]
    projects: Vec<PathBuf>,
    #[arg(long, value_name = "DIR")]
    #[arg(help = say!("Where to write; with several projects, a folder in it for each [default: out, beside the project file]", "出力先。複数のプロジェクトでは、その中にフォルダーを分けます [既定: プロジェクトファイルと同じ場所の out]"))]
    out: Option<PathBuf>,
    #[arg(long)]
    #[arg(help = say!("Also write the result's tables as result.xlsx", "結果の表を result.xlsx にも出力します"))]
    xlsx: bool,
    #[arg(long)]
    #[arg(help = say!("Also write each story's drift and shear in the recorded earthquakes of `monitoring`, as histories.csv, and a frame's time histories, in the folder frame-histories", "`monitoring` の観測地震での各層の層間変位と層せん断力を histories.csv に、骨組の時刻歴をフォルダー frame-histories に出力します"))]
    histories: bool,
    #[arg(long)]
    #[arg(help = say!("Also write a frame's pushovers as input tables, with a project for them, in the folder pushovers", "骨組の増分解析結果を、入力用の表とプロジェクトとして pushovers フォルダーにも書き出します"))]
    pushovers: bool,
    #[command(flatten)]
    printing: PrintingArguments,
}

/// A project that was checked, and what became of its files.
struct Checked {
    outcome: Outcome,
    written: Vec<PathBuf>,
    /// Why there is no PDF, although the result was written.
    pdf_error: Option<Error>,
}

/// `opens_reports` shows each new report in the PDF viewer.
pub fn run(arguments: &Arguments, opens_reports: bool) -> Result<Status> {
    let open = |checked: &Checked| {
        checked
            .written
            .iter()
            .filter(|path| opens_reports && path.ends_with(REPORT))
            .for_each(|path| desktop::open(path));
    };
    let jobs = projects::jobs(&arguments.projects, arguments.out.as_deref())?;
    projects::follow_language(jobs.iter().map(|job| job.file.as_path()));
    let printer = Printer::new(&arguments.printing)?;
    if let [job] = &jobs[..] {
        let checked = check_one(job, arguments, &printer, true)?;
        console::print(&terminal::summary(&checked.outcome, language::current()));
        console::wrote(&checked.written);
        open(&checked);
        return checked.pdf_error.map_or(Ok(Status::of(checked.outcome.verdict)), Err);
    }
    let bar = console::progress(&say!("Checking", "検定中"), jobs.len() as u64);
    let results = side_by_side(&jobs, |job| {
        let checked = check_one(job, arguments, &printer, false);
        bar.inc(1);
        checked
    });
    bar.finish_and_clear();
    results.iter().flatten().for_each(open);
    Ok(report_many(&jobs, &results, language::current()))
}

/// On threads of their own: one of rayon's, while it waits within a project, would start the next one on the same stack.
fn side_by_side<T: Send>(jobs: &[Job], work: impl Fn(&Job) -> T + Sync) -> Vec<T> {
    let (queue, done) = (Mutex::new(jobs.iter().enumerate()), Mutex::new(BTreeMap::new()));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work_off = || {
        while let Some((index, job)) = next() {
            let result = work(job);
            done.lock().unwrap_or_else(PoisonError::into_inner).insert(index, result);
        }
    };
    thread::scope(|scope| {
        for _ in 1..rayon::current_num_threads().min(jobs.len()) {
            // If no thread can be started, this one does all the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work_off);
        }
        work_off();
    });
    done.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().collect()
}

fn check_one(job: &Job, arguments: &Arguments, printer: &Printer, alone: bool) -> Result<Checked> {
    let project = projects::load(&job.file, alone)?;
    let outcome = projects::check(&project, alone)?;
    let (json, language) = (outcome.to_json(), printer.workbook_language(project.front_matter.language));
    let mut staged = Staged::default();
    let spinner = console::spinner(&say!("Typesetting", "計算書を作成中"), alone);
    let pdf_error = stage_pdfs(printer, &mut staged, &job.out, &project, &outcome).err();
    let pdf_error = pdf_error.map(|error| error.in_file(job.file.display()));
    if arguments.histories && !outcome.checks.monitoring.is_empty() {
        staged.add_with(&job.out.join(HISTORIES), |file| histories::write(&outcome, file))?;
    }
    if arguments.pushovers {
        stage_pushovers(&mut staged, &job.out.join(PUSHOVERS), &project)?;
    }
    if arguments.histories {
        spinner.finish_and_clear();
        super::histories::stage(&mut staged, &job.out, &project, &outcome.checks.frame_history, alone)?;
    }
    if arguments.xlsx {
        staged.add(&job.out.join(WORKBOOK), &workbook::of_result(&outcome.to_value(), language)?)?;
    }
    staged.add(&job.out.join(RESULT), json.as_bytes())?;
    // A report of other inputs must not lie beside this result as if it belonged to it.
    if std::fs::read(job.out.join(RESULT)).ok().is_none_or(|earlier| earlier != json.as_bytes()) {
        [REPORT, INSPECTION, WORKBOOK, HISTORIES].iter().for_each(|name| staged.set_aside(&job.out.join(name)));
        super::histories::set_aside_earlier(&mut staged, &job.out);
    } else if pdf_error.is_some() {
        [REPORT, INSPECTION].iter().for_each(|name| staged.set_aside(&job.out.join(name)));
    }
    spinner.finish_and_clear();
    Ok(Checked { written: console::warn_of_earlier_files(staged.commit()?), outcome, pdf_error })
}

/// With nothing but monitoring to report, the inspection report is the report.
fn stage_pdfs(printer: &Printer, staged: &mut Staged, out: &Path, project: &Project, outcome: &Outcome) -> Result<()> {
    let mut stage = |name, template, figures: fn(&Outcome, Language) -> figures::Figures| {
        let document = |language| {
            Document::new(template, outcome, figures(outcome, language), language, project)
                .with_drawings_of(&outcome.checks)
        };
        printer.stage(staged, out, name, project.front_matter.language, document)
    };
    if outcome.is_monitoring_only() {
        return stage(REPORT, "inspection.typ.j2", figures::of_inspection);
    }
    stage(REPORT, "report.typ.j2", figures::of_outcome)?;
    if outcome.inspection.is_some() {
        stage(INSPECTION, "inspection.typ.j2", figures::of_inspection)?;
    }
    Ok(())
}

fn stage_pushovers(staged: &mut Staged, folder: &Path, project: &Project) -> Result<()> {
    let files = frame_tables::files(project).map_err(|error| cannot_write(folder, &error))?;
    if files.is_empty() {
        console::warning(&text!(
            "--pushovers writes nothing for a project without a `frame`",
            "frame のないプロジェクトでは、--pushovers は何も書き出しません"
        ));
        return Ok(());
    }
    files.iter().try_for_each(|file| staged.add_quietly(&folder.join(&file.name), &file.bytes))?;
    staged.announce(folder);
    Ok(())
}

fn report_many(jobs: &[Job], results: &[Result<Checked>], language: Language) -> Status {
    let (mut status, mut rows) = (Status::Passed, Vec::new());
    for (job, result) in jobs.iter().zip(results) {
        let name = Cell::text(job.file.display().to_string());
        if let Some(error) = result.as_ref().map_or_else(Some, |checked| checked.pdf_error.as_ref()) {
            console::error(error);
            status = Status::Failed;
        }
        rows.push(match result {
            Ok(Checked { outcome, pdf_error, .. }) => {
                status = status.max(Status::of(outcome.verdict));
                let ratio = outcome.checks.energy.iter().map(|case| case.max_ratio).reduce(f64::max);
                let note = pdf_error.as_ref().map_or("", |_| language.pick(" (no PDF)", "（PDF なし）"));
                vec![
                    name,
                    Cell::verdict_if_any(outcome.limit_verdict(), language),
                    Cell::number(ratio.map_or("-".into(), rounding::terse_ratio)),
                    Cell::number(outcome.warnings.len().to_string()),
                    Cell::number(outcome.not_checked.len().to_string()),
                    Cell::text(format!("{}{note}", job.out.display())),
                ]
            }
            Err(_) => vec![
                name,
                Cell::text(language.pick("ERROR", "エラー")).coloured_as(Verdict::Ng),
                Cell::number("-"),
                Cell::number("-"),
                Cell::number("-"),
                Cell::text("-"),
            ],
        });
    }
    let header = language.pick(
        ["project", "verdict", "energy ratio", "warnings", "not checked", "output"],
        ["プロジェクト", "判定", "検定比", "警告", "未検定", "出力先"],
    );
    console::print(&grid(language.pick("Projects", "プロジェクト一覧"), &header, rows));
    status
}
