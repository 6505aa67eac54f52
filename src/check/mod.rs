//! Runs the calculations over a project and gathers one result.

mod checks;
pub mod column_bases;
pub mod connections;
mod constants;
pub mod earthquakes;
mod elevations;
pub mod energy;
pub mod frame;
pub mod frame_history;
pub mod input_summary;
pub mod monitoring;
pub mod notices;
mod outcome;
pub mod rare;
mod remarks;
pub mod responses;
pub mod rocking_wall;
pub mod scope;
mod steps;
pub mod time_history;
pub mod verify;

pub use checks::Checks;
use column_bases::DriftSources;
pub use energy::site_of;
pub use outcome::Outcome;
pub use remarks::Remarks;

use crate::base::error::{Problem, Result};
use crate::base::input;
use crate::base::notice::Notice;
use crate::base::report_only::ReportOnly;
use crate::base::text::text;
use crate::frame::Progress;
use crate::method::verdict::Verdict;
use crate::project::{FORMAT, Project};

pub const PROGRAM: &str = concat!("tsuriai ", env!("CARGO_PKG_VERSION"));

/// Runs every check that the project asks for.
///
/// # Errors
///
/// If the project checks nothing, or its values make a calculation meaningless.
pub fn check(project: &Project) -> Result<Outcome> {
    check_with(project, &|_| ())
}

/// `progress` is told each share of the frame's time histories.
pub(crate) fn check_with(project: &Project, progress: Progress) -> Result<Outcome> {
    let in_project = |problem: Problem| problem.in_file(project.file.display());
    let mut remarks = Remarks { warnings: project.warnings.clone(), not_checked: Vec::new() };
    notices::of_project(project, &mut remarks);
    let files = project.inputs.files();
    let energy = energy::all(project, &mut remarks).map_err(in_project)?;
    let monitoring = monitoring::all(project, &mut remarks).map_err(in_project)?;
    let mut checks = Checks {
        frame: frame::check(project, &energy, &mut remarks).map_err(in_project)?,
        time_history: time_history::all(project, &energy, &mut remarks).map_err(in_project)?,
        frame_history: frame_history::all(project, &energy, &mut remarks, progress).map_err(in_project)?,
        energy,
        damage: responses::all(project, &mut remarks),
        rare: rare::all(project, &mut remarks).map_err(in_project)?,
        column_bases: Vec::new(),
        connections: connections::all(project, &mut remarks),
        rocking_wall: rocking_wall::size(project, &mut remarks).map_err(in_project)?,
        monitoring,
    };
    let range_of_use = scope::range_of_use(project, &mut remarks);
    let sources = DriftSources {
        damage: &checks.damage,
        time_history: &checks.time_history,
        frame_history: &checks.frame_history,
    };
    checks.column_bases = column_bases::all(project, sources, &mut remarks).map_err(in_project)?;
    let mut outcome = Outcome {
        format: FORMAT,
        program: PROGRAM,
        notice: notices::disclaimer(),
        title: project.title.clone(),
        verdict: Verdict::Incomplete,
        has_limits: false,
        warnings: Vec::new(),
        not_checked: Vec::new(),
        inspection: monitoring::inspection::Inspection::of(&checks.monitoring),
        records: earthquakes::all(project),
        range_of_use,
        input: input_summary::InputSummary::of(project),
        report: project.front_matter.clone(),
        coefficients: project.coefficients.list(),
        fingerprint: input::fingerprint(&files),
        files,
        workings: ReportOnly(
            constants::used(project, &checks).into_iter().chain(connections::constants::fixed(project)).collect(),
        ),
        checks,
    };
    let verdicts = outcome.checks.verdicts();
    if verdicts.is_empty() {
        let fix = text!(
            "add `pushovers` with `earthquakes` (`standard: {{}}` is the code's), or another section that checks something",
            "`pushovers` と `earthquakes`（告示の地震動は `標準: {{}}`）か、ほかの検定項目を追加してください"
        );
        return Err(in_project(Problem::new(
            text!("the project checks nothing", "プロジェクトに検定する項目がありません"),
            fix,
        ))
        .into());
    }
    outcome.has_limits = verdicts.iter().any(Option::is_some);
    notices::add_comments(&project.front_matter.comments, &mut remarks);
    outcome.verdict = verdicts.into_iter().flatten().fold(Verdict::Ok, Verdict::max);
    if remarks.warnings.iter().any(Notice::is_unanswered) {
        outcome.withhold_passes();
    }
    Ok(Outcome { warnings: remarks.warnings, not_checked: remarks.not_checked, ..outcome })
}
