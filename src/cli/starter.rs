//! The commands that write files to start from: `init`, `templates` and `schema`.

use std::path::{Path, PathBuf};

use super::language::say;
use super::{Status, console, examples, language};
use crate::base::error::{Error, Problem, Result};
use crate::base::output::Staged;
use crate::base::text::{Language, text};
use crate::project;
use crate::report::pdf::templates::BUILT_IN;

macro_rules! starter {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../cases/starter/", $name)))),*] };
}

const STARTER: [(&str, &str); 4] =
    starter!["project.yaml", "beams.csv", "pushover-stories.csv", "pushover-beam-ends.csv"];
const JAPANESE_PROJECT: &str = include_str!("../../cases/starter/project-ja.yaml");
const JAPANESE_HEADINGS: [(&str, &str); 6] = [
    ("end", "梁端"),
    ("story", "層"),
    ("span", "スパン"),
    ("step", "ステップ"),
    ("drift", "層間変位"),
    ("shear", "層せん断力"),
];

#[derive(clap::Args)]
#[command(about = say!("Writes a small commented project that runs, to put your own building into", "そのまま実行できる説明付きのひな形プロジェクトを作ります"))]
#[command(after_help = examples("
  tsuriai init my-building
  tsuriai check my-building"))]
pub struct InitArguments {
    #[arg(help = say!("The project's folder, which is made if need be. No file is overwritten", "プロジェクトのフォルダー。なければ作ります。既存のファイルは上書きしません"))]
    dir: PathBuf,
}

#[derive(clap::Args)]
#[command(about = say!("Writes the built-in report templates, to change for a house style", "事務所の書式に合わせて変更できるよう、計算書のテンプレートを書き出します"))]
#[command(
    after_help = examples("
  tsuriai templates house-style
  tsuriai check my-building --templates house-style"))]
pub struct TemplatesArguments {
    #[arg(help = say!("The folder, which is made if need be. No file is overwritten", "書き出すフォルダー。なければ作ります。既存のファイルは上書きしません"))]
    dir: PathBuf,
}

pub fn init(arguments: &InitArguments) -> Result<Status> {
    let in_language = |(name, content): (&'static str, &str)| match language::current() {
        Language::En => (name, content.to_owned()),
        Language::Ja if name == project::FILE_NAME => (name, JAPANESE_PROJECT.to_owned()),
        Language::Ja => (name, with_japanese_header(content)),
    };
    let files = STARTER.map(in_language).into_iter().chain([("project.schema.json", project::schema())]);
    write_new(&arguments.dir, &files.collect::<Vec<_>>())?;
    console::print(&say!(
        "Next: tsuriai check \"{dir}\"\n",
        "次に実行: tsuriai check \"{dir}\"\n",
        dir = arguments.dir.display()
    ));
    Ok(Status::Passed)
}

/// Without the byte-order mark, Japanese Excel reads UTF-8 as Shift_JIS.
fn with_japanese_header(table: &str) -> String {
    let (header, rows) = table.split_once('\n').unwrap_or_default();
    let header = JAPANESE_HEADINGS.iter().fold(header.to_owned(), |header, (en, ja)| header.replace(en, ja));
    format!("\u{feff}{header}\n{rows}")
}

pub fn templates(arguments: &TemplatesArguments) -> Result<Status> {
    write_new(&arguments.dir, BUILT_IN)?;
    console::tell(&say!(
        "Delete those that you do not change, so that they follow later versions of tsuriai.",
        "変更しないテンプレートは削除してください。削除したものは、tsuriai の更新に合わせて新しくなります。"
    ));
    Ok(Status::Passed)
}

pub fn schema() -> Status {
    console::print(&project::schema());
    Status::Passed
}

fn write_new(folder: &Path, files: &[(&str, impl AsRef<str>)]) -> Result<()> {
    let present = files.iter().map(|(name, _)| folder.join(name)).filter(|path| path.symlink_metadata().is_ok());
    Error::unless_empty(
        present
            .map(|path| {
                let cause = text!(
                    "the file exists, so nothing was written",
                    "同じ名前のファイルがあるため、何も書き出していません"
                );
                Problem::new(cause, text!("name another folder", "別のフォルダーを指定してください"))
                    .in_file(path.display())
            })
            .collect(),
    )?;
    let mut staged = Staged::default();
    files.iter().try_for_each(|(name, text)| staged.add_quietly(&folder.join(name), text.as_ref().as_bytes()))?;
    staged.commit()?;
    console::print(&say!(
        "Wrote {count} files in {folder}\n",
        "{folder} に {count} 個のファイルを書き出しました\n",
        count = files.len(),
        folder = folder.display()
    ));
    Ok(())
}
