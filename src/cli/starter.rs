//! The commands that write files to start from: `init`, `templates` and `schema`.

use std::path::{Path, PathBuf};

use super::{Status, console};
use crate::base::error::{Error, Problem, Result};
use crate::base::output::Staged;
use crate::project;
use crate::report::pdf::templates::BUILT_IN;

macro_rules! starter {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../cases/starter/", $name)))),*] };
}

const STARTER: [(&str, &str); 4] =
    starter!["project.yaml", "beams.csv", "pushover-stories.csv", "pushover-beam-ends.csv"];

/// Writes a small commented project that runs, to put your own building into.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tsuriai init my-building\n  tsuriai check my-building")]
pub struct InitArguments {
    /// The project's folder, which is made if need be. No file is overwritten.
    dir: PathBuf,
}

/// Writes the built-in report templates, to change for a house style.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  tsuriai templates house-style\n  tsuriai check my-building --templates house-style"
)]
pub struct TemplatesArguments {
    /// The folder, which is made if need be. No file is overwritten.
    dir: PathBuf,
}

pub fn init(arguments: &InitArguments) -> Result<Status> {
    let schema = project::schema();
    write_new(&arguments.dir, &[&STARTER[..], &[("project.schema.json", &schema)]].concat())?;
    console::print(&format!("Next: tsuriai check \"{}\"\n", arguments.dir.display()));
    Ok(Status::Passed)
}

pub fn templates(arguments: &TemplatesArguments) -> Result<Status> {
    write_new(&arguments.dir, BUILT_IN)?;
    console::print("Delete those that you do not change, so that they follow later versions of tsuriai.\n");
    Ok(Status::Passed)
}

pub fn schema() -> Status {
    console::print(&project::schema());
    Status::Passed
}

fn write_new(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
    let present = files.iter().map(|(name, _)| folder.join(name)).filter(|path| path.symlink_metadata().is_ok());
    Error::unless_empty(
        present
            .map(|path| {
                Problem::new("the file exists, so nothing was written", "name another folder").in_file(path.display())
            })
            .collect(),
    )?;
    let mut staged = Staged::default();
    files.iter().try_for_each(|(name, text)| staged.add_quietly(&folder.join(name), text.as_bytes()))?;
    staged.commit()?;
    console::print(&format!("Wrote {} files in {}\n", files.len(), folder.display()));
    Ok(())
}
