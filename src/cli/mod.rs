//! The command line: arguments, messages and the exit status. Each command has a file.

mod bench;
mod check;
mod console;
mod inspect;
mod printing;
mod projects;
mod record;
mod spectrum;
mod starter;
mod sweep;
#[cfg(feature = "bundled-typst")]
mod typst;
mod verify;
mod wave;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::base::error::Result;
use crate::method::verdict::Verdict;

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
    Check(check::Arguments),
    Verify(verify::Arguments),
    Sweep(sweep::Arguments),
    Init(starter::InitArguments),
    Inspect(inspect::Arguments),
    Spectrum(spectrum::Arguments),
    Wave(wave::Arguments),
    Templates(starter::TemplatesArguments),
    /// Prints the JSON Schema of the project file, for editors.
    #[command(after_help = "Example:\n  tsuriai schema > project.schema.json")]
    Schema,
    /// Prints a script that completes tsuriai's commands in a shell.
    #[command(after_help = "Examples:
  tsuriai completions bash > ~/.local/share/bash-completion/completions/tsuriai
  tsuriai completions powershell >> $PROFILE")]
    Completions {
        /// The shell to complete in.
        shell: clap_complete::Shell,
    },
    #[cfg(feature = "bundled-typst")]
    #[command(name = crate::report::pdf::SUBCOMMAND, hide = true)]
    Typst(typst::Arguments),
    #[command(subcommand, hide = true)]
    Bench(bench::Loop),
}

/// How a command ended. The order is from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Passed = 0,
    NotPassed = 1,
    Failed = 2,
}

impl Status {
    fn of(verdict: Verdict) -> Self {
        if verdict == Verdict::Ok { Self::Passed } else { Self::NotPassed }
    }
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
        Command::Check(arguments) => check::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Init(arguments) => starter::init(&arguments),
        Command::Templates(arguments) => starter::templates(&arguments),
        Command::Schema => Ok(starter::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tsuriai", &mut script);
            console::print(&String::from_utf8_lossy(&script));
            Ok(Status::Passed)
        }
        #[cfg(feature = "bundled-typst")]
        Command::Typst(arguments) => typst::run(&arguments),
        Command::Bench(timed) => bench::run(&timed),
        Command::Inspect(arguments) => inspect::run(&arguments),
        Command::Spectrum(arguments) => spectrum::run(&arguments),
        Command::Wave(arguments) => wave::run(&arguments),
    }
}
