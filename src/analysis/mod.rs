//! The stage between loading and checking: each pushover's source becomes a reduced pushover.
//!
//! It reports to the same [`Loader`] as the loading, so all errors still come in one run, with their lines.

mod evidence;
pub mod frame;
mod sizes;
mod tables;

use std::path::Path;

use crate::base::error::Result;
use crate::base::input::Inputs;
use crate::frame::Progress;
use crate::method::pushovers::load_case::LoadCase;
use crate::project::loader::{Key, Loader};
use crate::project::{self, Draft, Project, Purpose, folder_of, monitoring, project_file, responses, unused};

impl Project {
    /// Reads the project at `path`, which is the YAML file or the folder that holds `project.yaml`.
    /// A frame in it is analysed.
    ///
    /// # Errors
    ///
    /// All that is wrong with the project and the files it names, not only the first thing.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let file = project_file(path.as_ref());
        Self::load_with(&file, Inputs::new(folder_of(&file)), Purpose::Check, &|_| ())
    }

    /// `inputs` is rooted at the file's folder. `progress` is told each share of a frame's pushovers.
    pub(crate) fn load_with(file: &Path, inputs: Inputs, purpose: Purpose, progress: Progress) -> Result<Self> {
        project::load(file, inputs, purpose, |loader, draft| analyse(loader, draft, progress))
    }
}

fn analyse(loader: &mut Loader, draft: Draft, progress: Progress) -> Project {
    let Draft { keys, mut project, pushovers, outlines, column_bases } = draft;
    let reduce = |given| tables::reduce(loader, given, &project.stories, &project.coefficients);
    project.load_cases = pushovers.into_iter().filter_map(reduce).collect();
    // Tables are cheap to reduce, but a frame is worth pushing only for a project without errors.
    if let Some(own) = project.frame.as_mut().filter(|_| !loader.has_problems()) {
        let pushed = frame::load_cases(own, &project.stories, &project.coefficients, progress);
        own.load_cases = loader.take(&Key::root().child("frame"), pushed).unwrap_or_default();
        if keys.pushovers.is_empty() {
            project.load_cases = own.load_cases.clone();
        }
    }
    if !loader.has_problems() {
        project.load_cases.iter().for_each(|load_case| sizes::examine_dampers(loader, load_case, &project));
    }

    // An entry's index is among the outlines, and after an error some of those have no load case.
    let load_case = |index: usize| project.load_cases.iter().find(|own: &&LoadCase| own.name == outlines[index].name);
    monitoring::hold_against_pushovers(loader, &project, load_case);
    responses::hold_against_pushovers(loader, &project, load_case);
    project.column_bases = column_bases.iter().filter_map(|base| base.resolve(loader, &project)).collect();

    if !loader.has_problems() {
        // An entry must never go missing without a word: what is left might pass.
        if project.load_cases.len() < outlines.len() || project.column_bases.len() < column_bases.len() {
            loader.refuse_lost_entry(&Key::root());
        }
        unused::account_for(loader, keys, &project);
    }
    project
}
