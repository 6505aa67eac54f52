//! The hidden `tsuriai typst compile`: the bundled compiler, behind the arguments that Typst's own program takes.

use std::path::PathBuf;

use super::{Status, console};
use crate::base::error::Result;
use crate::base::output::cannot_write;
use crate::report::pdf::bundled;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_parser = ["compile"])]
    command: String,
    /// The source, within the root.
    input: String,
    output: PathBuf,
    #[arg(long, default_value = ".")]
    root: PathBuf,
    #[arg(long, value_parser = ["a-2b"])]
    pdf_standard: Option<String>,
    #[arg(long)]
    no_pdf_tags: bool,
    #[arg(long)]
    font_path: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    match bundled::compile(&arguments.root, &arguments.input, &arguments.font_path) {
        Ok(pdf) => std::fs::write(&arguments.output, pdf).map_err(|error| cannot_write(&arguments.output, &error))?,
        Err(messages) => {
            console::print_to_stderr(&messages);
            return Ok(Status::Failed);
        }
    }
    Ok(Status::Passed)
}
