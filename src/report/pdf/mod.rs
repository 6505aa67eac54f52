//! A result as a PDF: minijinja templates give Typst source, and Typst gives the file.

#[cfg(feature = "bundled-typst")]
pub mod bundled;
mod failures;
mod fonts;
mod literal;
mod logo;
pub mod templates;
mod typst;

use std::collections::BTreeSet;
use std::path::PathBuf;

use minijinja::value::{Serde, Value};
use serde::Serialize;

use super::figures::Figures;
use super::figures::frame::FrameDrawings;
use crate::base::date::Date;
use crate::base::error::{Error, Problem};
use crate::base::text::Language;
use crate::check::Checks;
use crate::project::{FrontMatter, Project};
pub use fonts::Fonts;
use templates::Templates;
#[cfg(feature = "bundled-typst")]
pub use typst::SUBCOMMAND;

/// PDF/A needs a date in its metadata, also where the cover has none.
const UNDATED: Date = Date { year: 2000, month: 1, day: 1 };
pub const MAIN_FILE: &str = "report.typ";

/// How PDFs are made in this run.
pub struct Press {
    pub templates: Templates,
    pub fonts: Fonts,
    /// The user's Typst program, in place of the bundled one.
    pub typst: Option<PathBuf>,
    /// From SOURCE_DATE_EPOCH, for a project without a date.
    pub date: Option<Date>,
}

/// What to print.
pub struct Document<'a> {
    /// The name of the outermost template.
    template: &'static str,
    /// What the templates see as `result`.
    result: Value,
    figures: Figures,
    drawings: FrameDrawings,
    language: Language,
    front_matter: &'a FrontMatter,
    /// Each text of the project with its key, to say where a character stands that no font has.
    texts: &'a [(String, String)],
}

impl<'a> Document<'a> {
    pub fn new(
        template: &'static str,
        result: &impl Serialize,
        figures: Figures,
        language: Language,
        project: &'a Project,
    ) -> Self {
        Self {
            template,
            result: Serde(result).into(),
            figures,
            drawings: FrameDrawings::default(),
            language,
            front_matter: &project.front_matter,
            texts: &project.texts,
        }
    }

    pub fn with_drawings_of(self, checks: &Checks) -> Self {
        let drawings =
            checks.frame.as_ref().map(|frame| FrameDrawings::of(frame, &checks.frame_history, self.language));
        Self { drawings: drawings.unwrap_or_default(), ..self }
    }
}

/// The files of a Typst work folder, by relative path.
pub type Source = Vec<(String, Vec<u8>)>;

impl Press {
    pub fn source(&self, document: Document) -> Result<Source, Error> {
        let date = document.front_matter.date.or(self.date);
        let logo = document.front_matter.logo.as_ref().map(logo::printable).transpose()?;
        let logo = logo.map(|logo| (format!("logo.{}", logo.extension), logo.bytes));
        let context = minijinja::context! {
            result => document.result,
            drawings => Serde(&document.drawings),
            language => Serde(document.language),
            date => Serde(date),
            metadata_date => Serde(date.unwrap_or(UNDATED)),
            logo => logo.as_ref().map(|(name, _)| name.clone()),
        };
        let rendered = self.templates.render(document.template, context, document.language)?;
        let charts = document.figures.into_iter().map(|(name, chart)| (name, chart.svg()));
        let sheets = document.drawings.into_sheets().map(|sheet| (sheet.name, sheet.svg));
        let figures: Vec<(String, String)> =
            charts.chain(sheets).map(|(name, svg)| (format!("figures/{name}.svg"), svg)).collect();
        let mut characters: BTreeSet<char> = rendered.characters;
        characters.extend(figures.iter().flat_map(|(_, svg)| svg.chars()).filter(|c| !c.is_ascii()));
        let typefaces = self.fonts.choose(&characters, document.language, document.texts)?;

        let text_files = [(MAIN_FILE.to_owned(), rendered.source), ("fonts.typ".to_owned(), typefaces.to_typst())];
        Ok(text_files.into_iter().chain(figures).map(|(name, text)| (name, text.into_bytes())).chain(logo).collect())
    }

    pub fn print(&self, source: &Source) -> Result<Vec<u8>, Problem> {
        typst::compile(source, self.typst.as_deref(), self.fonts.folders())
    }
}
