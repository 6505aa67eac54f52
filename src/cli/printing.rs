//! The options and steps that every command with a PDF shares.

use std::path::{Path, PathBuf};
use std::sync::Once;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console;
use crate::base::date::Date;
use crate::base::error::{Problem, Result};
use crate::base::output::Staged;
use crate::base::text::Language;
use crate::report::pdf::templates::Templates;
use crate::report::pdf::{Document, Fonts, Press};

#[derive(clap::Args)]
#[command(next_help_heading = "Report")]
pub struct PrintingArguments {
    /// Write no PDF.
    #[arg(long)]
    no_pdf: bool,
    /// The language of the report and the terminal [default: the project's; else a Japanese report if a font allows]
    #[arg(long, value_parser = PossibleValuesParser::new(["ja", "en"]).map(|word| if word == "ja" { Language::Ja } else { Language::En }))]
    lang: Option<Language>,
    /// A folder of templates that replace the built-in ones of the same name.
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Also write the Typst source, in a folder beside the PDF.
    #[arg(long)]
    keep_source: bool,
    /// A folder with more fonts. May be repeated.
    #[arg(long, value_name = "DIR")]
    font_path: Vec<PathBuf>,
    /// Choose only among the fonts in --font-path, so that other machines choose the same.
    #[arg(long)]
    ignore_system_fonts: bool,
    /// A Typst program to use in place of the bundled one.
    #[arg(long, value_name = "PROGRAM")]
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

    pub fn terminal_language(&self, of_project: Option<Language>) -> Language {
        self.arguments.lang.or(of_project).unwrap_or(Language::En)
    }

    /// Adds the PDF under each of `names` in `folder`, and its source under the first, to `staged`, as far as
    /// they are wanted.
    pub fn stage<'d>(
        &self,
        staged: &mut Staged,
        folder: &Path,
        names: &[&str],
        of_project: Option<Language>,
        document: impl FnOnce(Language) -> Document<'d>,
    ) -> Result<()> {
        let Some(press) = &self.press else { return Ok(()) };
        let language = self.arguments.lang.or(of_project).unwrap_or_else(|| {
            let (language, warning) = press.fonts.default_language();
            self.font_warning.call_once(|| warning.iter().for_each(|warning| console::warning(warning)));
            language
        });
        let source = press.source(document(language))?;
        if self.arguments.keep_source {
            let kept = folder.join(format!("{}-source", names[0].trim_end_matches(".pdf")));
            source.iter().try_for_each(|(file, bytes)| staged.add_quietly(&kept.join(file), bytes))?;
            staged.announce(&kept);
        }
        if !self.arguments.no_pdf {
            let pdf = press.print(&source)?;
            names.iter().try_for_each(|name| staged.add(&folder.join(name), &pdf))?;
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
            format!("SOURCE_DATE_EPOCH is `{text}`, which is no date"),
            "set it to the seconds since 1970, or unset it",
        )
    })?))
}
