//! The project file and its tables, made into a model that cannot be invalid.

mod building;
pub mod column_bases;
pub mod connections;
mod description;
mod draft;
pub mod earthquakes;
pub mod evidence;
pub mod frame;
mod front_matter;
pub mod keys;
pub mod loader;
pub mod monitoring;
mod purpose;
pub mod pushovers;
pub mod responses;
pub mod rocking_wall;
mod sweep;
pub mod time_history;
pub mod unused;
mod yaml;

use std::path::{Path, PathBuf};

pub use draft::Draft;
pub use earthquakes::{Duration, Earthquake, Motion};
pub use front_matter::{FrontMatter, Logo, stated_language};
use keys::ProjectKeys;
pub use loader::tables::known_columns;
use loader::{Key, Loader};
pub use purpose::Purpose;
pub use sweep::Sweep;
pub use sweep::earthquakes::Source;
pub use sweep::frame::{BaseChoice, FrameChoice};
use yaml::Document;
pub use yaml::flow::text as yaml_text;

use crate::base::encoding;
use crate::base::error::{Error, Problem, Result};
use crate::base::input::Inputs;
use crate::base::notice::Notice;
use crate::base::text::text;
use crate::method::building::{BeamEnd, Story};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::responses::Response;
use crate::method::time_history::settings::Settings;
use crate::motion::Record;

/// The version of the project file and of `result.json`.
pub const FORMAT: u32 = 1;
pub const FILE_NAME: &str = "project.yaml";

/// A project with all its tables and records, read and found valid.
#[derive(Debug)]
#[non_exhaustive]
pub struct Project {
    pub(crate) file: PathBuf,
    pub(crate) title: String,
    /// Always there if the project has a pushover.
    pub(crate) site: Option<Site>,
    pub(crate) stories: Vec<Story>,
    pub(crate) load_cases: Vec<LoadCase>,
    pub(crate) frame: Option<frame::Frame>,
    pub(crate) earthquakes: Vec<Earthquake>,
    /// `None` if the cross-check is off.
    pub(crate) time_history: Option<Settings>,
    pub(crate) responses: Vec<Response>,
    pub(crate) column_bases: Vec<column_bases::ColumnBase>,
    pub(crate) connections: Vec<connections::ConnectionStudy>,
    pub(crate) rocking_wall: Option<rocking_wall::RockingWall>,
    pub(crate) monitoring: Vec<monitoring::Monitoring>,
    pub(crate) reference_records: Vec<Record>,
    pub(crate) sweep: Sweep,
    pub(crate) coefficients: Coefficients,
    pub(crate) front_matter: FrontMatter,
    pub(crate) warnings: Vec<Notice>,
    pub(crate) inputs: Inputs,
    /// Every text in the project file with its key, to say where a character stands that no font has.
    pub(crate) texts: Vec<(String, String)>,
}

impl Project {
    /// The beam ends of each pushover and response, with its name.
    pub(crate) fn beam_sets(&self) -> impl Iterator<Item = (&str, &[BeamEnd])> {
        let responses = self.responses.iter().map(|response| (response.name.as_str(), &response.ends[..]));
        self.load_cases.iter().map(|load_case| (load_case.name.as_str(), &load_case.ends[..])).chain(responses)
    }
}

/// Reads the project file and all that it names, then has `analyse` complete the project. `inputs` is rooted at the file's folder.
pub fn load(
    file: &Path,
    inputs: Inputs,
    purpose: Purpose,
    analyse: impl Fn(&mut Loader, Draft) -> Project,
) -> Result<Project> {
    let source = inputs.read(&file.file_name().unwrap_or_default().to_string_lossy(), yaml::MAX_BYTES)?;
    let in_file = |problem: Problem| Error::from(problem.in_file(&source.shown));
    let document = Document::parse(encoding::decode(&source.bytes).map_err(in_file)?).map_err(in_file)?;
    if let Some(format) = document.format().filter(|format| *format > i64::from(FORMAT)) {
        let cause = text!(
            "`format: {format}` is newer than this tsuriai, which reads format {FORMAT}",
            "`format: {format}` は新しい形式です。この tsuriai が読めるのは {FORMAT} までです"
        );
        let line = document.line(&Key::root().child("format")).unwrap_or(1);
        return Err(in_file(
            Problem::new(cause, text!("install a newer tsuriai", "新しい tsuriai を使ってください")).at_line(line),
        ));
    }
    let (project, warnings) = inputs.with_either_names(|| {
        let conformed = document.read::<ProjectKeys>();
        let mut loader =
            Loader::new(&inputs, purpose, &document, &source.shown, &conformed.faults, conformed.invalid_keys);
        conformed.warnings.into_iter().for_each(|warning| loader.warn(warning));
        let project = conformed.value.map(|mut keys| {
            let front_matter =
                front_matter::load(&mut loader, &Key::root().child("report"), std::mem::take(&mut keys.report));
            let draft = Draft::load(&mut loader, file, &keys, front_matter);
            analyse(&mut loader, draft)
        });
        Ok((project, loader.finish()?))
    })?;
    let project = project.ok_or_else(|| {
        in_file(Problem::new(
            text!("the project cannot be read", "プロジェクトを読み込めません"),
            text!("compare it with `tsuriai init`'s", "`tsuriai init` のひな形と見比べてください"),
        ))
    })?;
    let texts = document.texts().into_iter().map(|(key, text)| (key.to_string(), text)).collect();
    Ok(Project { warnings, inputs, texts, ..project })
}

/// The project file that `path` names: itself, or the one in that folder.
pub fn project_file(path: &Path) -> PathBuf {
    if path.is_dir() { path.join(FILE_NAME) } else { path.to_owned() }
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The JSON Schema of the project file, for editors.
pub fn schema() -> String {
    let generator = schemars::generate::SchemaSettings::draft07().into_generator();
    let mut schema = generator.into_root_schema_for::<ProjectKeys>().to_value();
    yaml::spellings::add_to(&mut schema);
    format!("{schema:#}\n")
}
