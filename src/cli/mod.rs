//! The command line: arguments, messages and the exit status. Each command has a file.

mod console;
mod inspect;
mod record;
mod spectrum;
mod wave;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::base::error::Result;

/// Checks steel buildings by Japan's energy method and writes the calculation report.
#[derive(Parser)]
#[command(name = "tsuriai", version, after_help = NOTICE)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const NOTICE: &str = "Exit status: 0 all ok; 1 ng or incomplete; 2 bad input or any other failure.

tsuriai is not a minister-approved program, and its notification formulas have not been compared with the official text.";

#[derive(Subcommand)]
enum Command {
    /// Show how a table is read, and print a mapping to paste into the project
    Inspect(inspect::Arguments),
    /// Compute the response and energy spectra of ground-motion records
    Spectrum(spectrum::Arguments),
    /// Make a design wave fitted to the very rare earthquake of a site
    Wave(wave::Arguments),
}

/// How a command ended. The order is from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Passed = 0,
    NotPassed = 1,
    Failed = 2,
}

pub fn main() -> ExitCode {
    let status = run(Arguments::parse().command).unwrap_or_else(|error| {
        console::error(&error);
        Status::Failed
    });
    ExitCode::from(status as u8)
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Spectrum(arguments) => spectrum::run(&arguments),
        Command::Wave(arguments) => wave::run(&arguments),
    }
}
