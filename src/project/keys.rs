//! The top level of the project file.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::building::beams::BeamsKeys;
use super::building::stories::StoriesKeys;
use super::column_bases::ColumnBaseKeys;
use super::connections::ConnectionKeys;
use super::earthquakes::EarthquakeKeys;
use super::earthquakes::record::RecordKeys;
use super::earthquakes::site::SiteKeys;
use super::frame::keys::FrameKeys;
use super::front_matter::ReportKeys;
use super::loader::shared::SharedKeys;
use super::loader::tables::IgnoreKeys;
use super::monitoring::MonitoringKeys;
use super::pushovers::PushoverKeys;
use super::responses::ResponseKeys;
use super::rocking_wall::RockingWall;
use super::sweep::SweepKeys;
use super::time_history::TimeHistoryKeys;
use crate::frame::pushover::Heading;
use crate::method::coefficients::Coefficients;

/// A tsuriai project. Paths are relative to this file. Numbers carry their unit in the key.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "tsuriai project")]
pub struct ProjectKeys {
    /// The version of this file's format.
    #[schemars(range(min = 1, max = super::FORMAT))]
    #[expect(dead_code, reason = "it is read before the other keys, which depend on it")]
    pub format: u32,
    /// Printed on the cover and at the top of every page.
    pub title: Option<String>,
    pub site: Option<SiteKeys>,
    /// The stories above ground, lowest first.
    pub stories: Option<StoriesKeys>,
    /// The beam ends of every pushover and response that has none of its own.
    pub beams: Option<BeamsKeys>,
    /// Stories and beam ends that the tables hold but that are not to be checked.
    #[serde(default)]
    pub ignore: IgnoreKeys,
    pub frame: Option<FrameKeys>,
    /// Pushover analyses by name, such as X+ and Y+.
    #[serde(default)]
    pub pushovers: IndexMap<String, PushoverKeys>,
    /// Very rare earthquakes by name. Each is held against every pushover.
    #[serde(default)]
    pub earthquakes: IndexMap<String, EarthquakeKeys>,
    /// Every earthquake with a record also runs through a shear model, unless this is `false`.
    pub time_history: Option<TimeHistoryKeys>,
    /// The results of your own response analyses, by name.
    #[serde(default)]
    pub responses: IndexMap<String, ResponseKeys>,
    /// Column bases by name.
    #[serde(default)]
    pub column_bases: IndexMap<String, ColumnBaseKeys>,
    /// Beam-to-column connections by name, with their tests.
    #[serde(default)]
    pub connections: IndexMap<String, ConnectionKeys>,
    pub rocking_wall: Option<RockingWall>,
    /// Earthquakes that the building's accelerometers have recorded, by name.
    #[serde(default)]
    pub monitoring: IndexMap<String, MonitoringKeys>,
    /// Standard motions whose mean VE/pSv in the band takes the place of `reference_ve_over_psv`.
    #[serde(default)]
    pub reference_records: Vec<RecordKeys>,
    pub sweep: Option<SweepKeys>,
    #[serde(default)]
    pub coefficients: Coefficients,
    #[serde(default)]
    pub report: ReportKeys,
}

impl ProjectKeys {
    pub(super) fn shared(&self) -> SharedKeys<'_> {
        SharedKeys {
            site: self.site.as_ref(),
            stories: self.stories.as_ref(),
            beams: self.beams.as_ref(),
            ignore: &self.ignore,
            coefficients: &self.coefficients,
            has_frame: self.frame.is_some(),
            has_frame_file: self.frame.as_ref().is_some_and(|frame| frame.file.is_some()),
        }
    }
}

impl ProjectKeys {
    /// Those of the tables; without tables, those of the frame.
    pub fn pushover_names(&self) -> Vec<&str> {
        match self.frame.is_some() && self.pushovers.is_empty() {
            true => Heading::ALL.map(Heading::name).into(),
            false => self.pushovers.keys().map(String::as_str).collect(),
        }
    }
}
