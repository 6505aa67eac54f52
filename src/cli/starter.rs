//! The commands that write files to start from: `init`, `templates` and `schema`.

use std::path::{Path, PathBuf};

use super::frame_file::FrameFile;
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
const TYPED_FRAME: &str = include_str!("../../cases/starter/frame.yaml");
const JAPANESE_TYPED_FRAME: &str = include_str!("../../cases/starter/frame-ja.yaml");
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
    #[arg(long, value_name = "FILE", num_args = 0..=1)]
    #[arg(help = say!("Start from a frame in place of tables: this ST-Bridge file, or without one a typed frame", "表の代わりに骨組から始めます。ST-Bridge ファイルを指定するか、省略して骨組を直接入力します"))]
    frame: Option<Option<PathBuf>>,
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
    let mut files = match &arguments.frame {
        None => with_tables(),
        Some(None) => vec![(project::FILE_NAME, language::current().pick(TYPED_FRAME, JAPANESE_TYPED_FRAME).into())],
        Some(Some(path)) => with_frame_file(path)?,
    };
    files.push(("project.schema.json", project::schema().into()));
    write_new(&arguments.dir, &files)?;
    if matches!(arguments.frame, Some(Some(_))) {
        console::tell(&say!(
            "Put your own values in place of the words in capitals in project.yaml.",
            "project.yaml の大文字の語を、この建築物の値に書き換えてください。"
        ));
    }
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

fn with_tables() -> Vec<(&'static str, Vec<u8>)> {
    let in_language = |(name, content): (&'static str, &str)| match language::current() {
        Language::En => (name, content.to_owned()),
        Language::Ja if name == project::FILE_NAME => (name, JAPANESE_PROJECT.to_owned()),
        Language::Ja => (name, with_japanese_header(content)),
    };
    STARTER.map(in_language).map(|(name, content)| (name, content.into())).into()
}

/// The file is copied, so that the project's folder holds all its input.
fn with_frame_file(path: &Path) -> Result<Vec<(&'static str, Vec<u8>)>> {
    const COPY: &str = "frame.stb";
    let file = FrameFile::read(path)?;
    file.faults.iter().flat_map(Error::problems).for_each(|problem| console::warning(&problem.message()));
    Ok(vec![(project::FILE_NAME, file.project(COPY).into()), (COPY, file.bytes)])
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

fn write_new(folder: &Path, files: &[(&str, impl AsRef<[u8]>)]) -> Result<()> {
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
    files.iter().try_for_each(|(name, text)| staged.add_quietly(&folder.join(name), text.as_ref()))?;
    staged.commit()?;
    console::print(&say!(
        "Wrote {count} files in {folder}\n",
        "{folder} に {count} 個のファイルを書き出しました\n",
        count = files.len(),
        folder = folder.display()
    ));
    Ok(())
}
