//! The options and steps that every command with a PDF shares.

use std::path::{Path, PathBuf};
use std::sync::Once;

use super::language::say;
use super::{console, language};
use crate::base::date::Date;
use crate::base::error::{Problem, Result};
use crate::base::output::Staged;
use crate::base::text::{Language, text};
use crate::report::pdf::templates::Templates;
use crate::report::pdf::{Document, Fonts, Press};

#[derive(clap::Args)]
#[command(next_help_heading = language::current().pick("Report", "計算書"))]
pub struct PrintingArguments {
    #[arg(long)]
    #[arg(help = say!("Write no PDF", "PDF を出力しません"))]
    no_pdf: bool,

    #[arg(long, value_name = "DIR")]
    #[arg(help = say!("A folder of templates that replace the built-in ones of the same name", "テンプレートのフォルダー。同じ名前の組込みテンプレートの代わりに使います"))]
    templates: Option<PathBuf>,
    #[arg(long)]
    #[arg(help = say!("Also write the Typst source, in a folder beside the PDF", "Typst のソースも、PDF と同じ場所のフォルダーに出力します"))]
    keep_source: bool,
    #[arg(long, value_name = "DIR")]
    #[arg(help = say!("A folder with more fonts. May be repeated", "フォントを追加するフォルダー。複数回指定できます"))]
    font_path: Vec<PathBuf>,
    #[arg(long)]
    #[arg(help = say!("Choose only among the fonts in --font-path, so that other machines choose the same", "どの PC でも同じフォントになるよう、--font-path のフォントだけから選びます"))]
    ignore_system_fonts: bool,
    #[arg(long, value_name = "PROGRAM")]
    #[arg(help = say!("A Typst program to use in place of the bundled one", "内蔵の Typst の代わりに使う Typst"))]
    typst: Option<PathBuf>,
}

pub struct Printer<'a> {
    arguments: &'a PrintingArguments,
    /// `None` if neither a PDF nor its source is wanted.
    press: Option<Press>,
    font_warning: Once,
}

impl<'a> Printer<'a> {
    pub fn new(arguments: &'a PrintingArguments) -> Result<Self> {
        let press = || -> Result<Press> {
            Ok(Press {
                templates: Templates::load(arguments.templates.as_deref())?,
                fonts: Fonts::find(&arguments.font_path, !arguments.ignore_system_fonts)?,
                typst: arguments.typst.clone(),
                date: source_date()?,
            })
        };
        Ok(Self {
            arguments,
            press: (!arguments.no_pdf || arguments.keep_source).then(press).transpose()?,
            font_warning: Once::new(),
        })
    }

    pub fn writes_pdf(&self) -> bool {
        !self.arguments.no_pdf
    }

    pub fn workbook_language(&self, of_project: Option<Language>) -> Language {
        language::flag().or(of_project).unwrap_or_else(language::current)
    }

    /// Adds the PDF `name` in `folder` and its source to `staged`, as far as they are wanted.
    pub fn stage<'d>(
        &self,
        staged: &mut Staged,
        folder: &Path,
        name: &str,
        of_project: Option<Language>,
        document: impl FnOnce(Language) -> Document<'d>,
    ) -> Result<()> {
        let Some(press) = &self.press else { return Ok(()) };
        let language = language::flag().or(of_project).unwrap_or_else(|| {
            let (language, warning) = press.fonts.default_language();
            self.font_warning.call_once(|| warning.iter().for_each(console::warning));
            language
        });
        let source = press.source(document(language))?;
        if self.arguments.keep_source {
            let kept = folder.join(format!("{}-source", name.trim_end_matches(".pdf")));
            source.iter().try_for_each(|(file, bytes)| staged.add_quietly(&kept.join(file), bytes))?;
            staged.announce(&kept);
        }
        if !self.arguments.no_pdf {
            staged.add(&folder.join(name), &press.print(&source)?)?;
        }
        Ok(())
    }
}

fn source_date() -> Result<Option<Date>> {
    let Some(value) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|value| !value.is_empty()) else { return Ok(None) };
    let text = value.to_string_lossy();
    let date = text.trim().parse().ok().and_then(Date::from_unix_seconds);
    Ok(Some(date.ok_or_else(|| {
        Problem::new(
            text!(
                "SOURCE_DATE_EPOCH is `{text}`, which is no date",
                "環境変数 SOURCE_DATE_EPOCH の `{text}` は日付として読めません"
            ),
            text!(
                "set it to the seconds since 1970, or unset it",
                "1970 年からの秒数を設定するか、設定を解除してください"
            ),
        )
    })?))
}
