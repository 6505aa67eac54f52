//! The one place that starts Typst: the user's program, the bundled one, or the one on PATH.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::{MAIN_FILE, Source, failures};
use crate::base::error::{Problem, io_reason};
use crate::base::text::text;

/// The hidden subcommand under which tsuriai itself takes Typst's arguments.
pub const SUBCOMMAND: &str = "typst";
const OUTPUT: &str = "report.pdf";

pub fn compile(source: &Source, program: Option<&Path>, font_folders: &[PathBuf]) -> Result<Vec<u8>, Problem> {
    let no_room = |error: io::Error| {
        Problem::new(
            text!(
                "Typst's work folder cannot be written: {error}",
                "Typst の作業フォルダーに書き込めません: {error}",
                error = io_reason(&error)
            ),
            text!(
                "free some space in the temporary folder, or set TMPDIR or TEMP to another",
                "一時フォルダーの空き容量を増やすか、環境変数 TMPDIR か TEMP で別の場所を指定してください"
            ),
        )
    };
    // A folder of its own is Typst's root, so a template can read nothing else.
    let folder = tempfile::Builder::new().prefix("tsuriai-").tempdir().map_err(no_room)?;
    for (name, bytes) in source {
        let path = folder.path().join(name);
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, bytes)).map_err(no_room)?;
    }
    let output = command(program).and_then(|mut command| {
        command.args(["compile", "--root", ".", "--pdf-standard", "a-2b", "--no-pdf-tags"]);
        for folder in font_folders {
            command.arg("--font-path").arg(folder);
        }
        command.args([MAIN_FILE, OUTPUT]).current_dir(folder.path()).stdin(Stdio::null()).output()
    });
    let output = output.map_err(|error| {
        let fix = text!("install Typst 0.15 and put it on PATH or name it with --typst; or use a tsuriai built with its default features; or pass --no-pdf", "Typst 0.15 をインストールして PATH に加えるか、--typst で指定してください。Typst を内蔵した標準の tsuriai を使うか、--no-pdf を指定することもできます");
        Problem::new(text!("Typst cannot be started: {error}", "Typst を起動できません: {error}", error = io_reason(&error)), fix).in_file(program.unwrap_or(Path::new("typst")).display())
    })?;
    let pdf =
        fs::read(folder.path().join(OUTPUT)).ok().filter(|pdf| output.status.success() && pdf.starts_with(b"%PDF"));
    pdf.ok_or_else(|| failures::of_typst(&output, source))
}

fn command(program: Option<&Path>) -> io::Result<Command> {
    Ok(match program {
        // The child starts in the work folder, where a relative path would mean something else.
        Some(path) if path.components().count() > 1 => Command::new(std::path::absolute(path)?),
        Some(name) => Command::new(name),
        None if cfg!(feature = "bundled-typst") => {
            let mut command = Command::new(std::env::current_exe()?);
            command.arg(SUBCOMMAND);
            command
        }
        None => Command::new("typst"),
    })
}
