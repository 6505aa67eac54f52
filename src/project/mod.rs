//! The project file and its tables, made into a model that cannot be invalid.

mod building;
pub mod column_bases;
pub mod connections;
pub mod earthquakes;
mod evidence;
mod front_matter;
mod keys;
mod loader;
pub mod monitoring;
mod pushovers;
mod responses;
pub mod rocking_wall;
mod sweep;
mod time_history;
mod unused;
mod yaml;

use std::path::{Path, PathBuf};

use earthquakes::record;
pub use earthquakes::{Duration, Earthquake, Motion};
pub use front_matter::{FrontMatter, Logo};
use indexmap::IndexMap;
use keys::ProjectKeys;
use loader::shared::Shared;
pub use loader::tables::{IgnoreKeys, known_columns};
use loader::{Key, Loader};
pub use sweep::Sweep;
pub use sweep::earthquakes::Source;
use yaml::Document;

use crate::base::encoding;
use crate::base::error::{Error, Problem, Result};
use crate::base::input::Inputs;
use crate::base::notice::Notice;
use crate::method::building::{BeamEnd, Story};
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::responses::Response;
use crate::method::time_history::shear_model::Damping;
use crate::motion::Record;

/// The version of the project file and of `result.json`.
pub const FORMAT: u32 = 1;
pub const FILE_NAME: &str = "project.yaml";

/// What a project is loaded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Check,
    /// Its earthquakes go to [`Sweep`] alone, which reads each record when it comes to it.
    Sweep,
}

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
    pub(crate) earthquakes: Vec<Earthquake>,
    /// `None` if the cross-check is off.
    pub(crate) time_history: Option<Damping>,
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
    /// Reads the project at `path`, which is the YAML file or the folder that holds `project.yaml`.
    ///
    /// # Errors
    ///
    /// All that is wrong with the project and the files it names, not only the first thing.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let file = project_file(path.as_ref());
        Self::load_with(&file, Inputs::new(folder_of(&file)), Purpose::Check)
    }

    /// `inputs` is rooted at the file's folder.
    pub(crate) fn load_with(file: &Path, inputs: Inputs, purpose: Purpose) -> Result<Self> {
        let source = inputs.read(&file.file_name().unwrap_or_default().to_string_lossy(), yaml::MAX_BYTES)?;
        let in_file = |problem: Problem| Error::from(problem.in_file(&source.shown));
        let document = Document::parse(encoding::decode(&source.bytes).map_err(in_file)?).map_err(in_file)?;
        if let Some(format) = document.format().filter(|format| *format > i64::from(FORMAT)) {
            let cause = format!("`format: {format}` is newer than this tsuriai, which reads format {FORMAT}");
            let line = document.line(&Key::root().child("format")).unwrap_or(1);
            return Err(in_file(Problem::new(cause, "install a newer tsuriai").at_line(line)));
        }
        let conformed = document.read::<ProjectKeys>();
        let mut loader = Loader::new(&inputs, purpose, &document, &source.shown, &conformed.faults, conformed.faulty);
        conformed.warnings.into_iter().for_each(|warning| loader.warn(warning));
        let project = conformed.value.map(|keys| Self::from_keys(&mut loader, file, keys));
        let warnings = loader.finish()?;
        let project = project
            .ok_or_else(|| in_file(Problem::new("the project cannot be read", "compare it with `tsuriai init`'s")))?;
        let texts = document.texts().into_iter().map(|(key, text)| (key.to_string(), text)).collect();
        Ok(Self { warnings, inputs, texts, ..project })
    }

    /// The beam ends of each pushover and response, with its name.
    pub(crate) fn beam_sets(&self) -> impl Iterator<Item = (&str, &[BeamEnd])> {
        let responses = self.responses.iter().map(|response| (response.name.as_str(), &response.ends[..]));
        self.load_cases.iter().map(|load_case| (load_case.name.as_str(), &load_case.ends[..])).chain(responses)
    }

    fn from_keys(loader: &mut Loader, file: &Path, mut keys: ProjectKeys) -> Self {
        let root = Key::root();
        let front_matter = front_matter::load(loader, &root.child("report"), std::mem::take(&mut keys.report));
        // Before any beams, which may name them.
        let connections = each(loader, "connections", &keys.connections, |loader, key, name, own| {
            connections::load(loader, key, name, own, &keys.coefficients)
        });
        let shared = Shared::load(loader, &keys);
        if !keys.pushovers.is_empty() {
            shared.site(loader, &root.child("pushovers"));
        } else if !keys.earthquakes.is_empty() && !loader.has_problems() {
            loader.refuse(
                &root.child("earthquakes"),
                "there is no pushover to hold the earthquakes against",
                "add `pushovers:`",
            );
        }
        let load_cases = each(loader, "pushovers", &keys.pushovers, |loader, key, name, keys| {
            pushovers::load(loader, key, name, keys, &shared)
        });
        let earthquakes = match loader.purpose {
            Purpose::Check => each(loader, "earthquakes", &keys.earthquakes, |loader, key, name, keys| {
                earthquakes::load(loader, key, name, keys, &shared)
            }),
            Purpose::Sweep => Vec::new(),
        };
        let pushover_names: Vec<&str> = keys.pushovers.keys().map(String::as_str).collect();
        let context = responses::Context { shared: &shared, pushover_names: &pushover_names, load_cases: &load_cases };
        let responses = responses::load(loader, &root.child("responses"), &keys.responses, context);
        let monitoring = monitoring::load(loader, &root.child("monitoring"), &keys.monitoring, context);
        let context = column_bases::Context { keys: &keys, shared: &shared, load_cases: &load_cases };
        let column_bases = each(loader, "column_bases", &keys.column_bases, |loader, key, name, keys| {
            column_bases::load(loader, key, name, keys, context)
        });
        let rocking_wall = keys
            .rocking_wall
            .as_ref()
            .map(|wall| rocking_wall::load(loader, &root.child("rocking_wall"), wall, &shared));
        let reference_key = root.child("reference_records");
        let reference_records = keys
            .reference_records
            .iter()
            .enumerate()
            .filter_map(|(index, keys)| record::load(loader, &reference_key.item(index), keys))
            .collect();
        if !keys.reference_records.is_empty()
            && keys.coefficients.reference_ve_over_psv != Coefficients::default().reference_ve_over_psv
        {
            loader.refuse(
                &reference_key,
                "`reference_records` and `reference_ve_over_psv` set the same thing",
                "keep one",
            );
        }
        let sweep = sweep::load(loader, &root.child("sweep"), &keys, &shared);
        let project = Self {
            file: file.to_owned(),
            title: keys.title.clone().unwrap_or_default(),
            site: shared.site,
            stories: shared.stories.unwrap_or_default(),
            load_cases,
            earthquakes,
            time_history: time_history::damping(keys.time_history.as_ref()),
            responses,
            column_bases,
            connections,
            rocking_wall,
            monitoring,
            reference_records,
            sweep,
            coefficients: keys.coefficients.clone(),
            front_matter,
            warnings: Vec::new(),
            inputs: Inputs::new(""),
            texts: Vec::new(),
        };
        if !loader.has_problems() {
            unused::account_for(loader, &keys, &project);
        }
        project
    }
}

/// Loads each named entry of a top-level section.
fn each<K, T>(
    loader: &mut Loader,
    section: &str,
    entries: &IndexMap<String, K>,
    mut load: impl FnMut(&mut Loader, &Key, &str, &K) -> Option<T>,
) -> Vec<T> {
    let mut loaded = Vec::new();
    for (name, keys) in entries {
        let key = Key::root().child(section).child(name);
        let entry = load(loader, &key, name, keys);
        // An entry must never go missing without a word: what is left might pass.
        if entry.is_none() && !loader.has_problems() {
            loader.refuse(&key, "this entry cannot be used", "check the files that it names");
        }
        loaded.extend(entry);
    }
    loaded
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
    format!("{:#}\n", generator.into_root_schema_for::<ProjectKeys>().to_value())
}
