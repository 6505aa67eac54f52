//! An earthquake's `record`: a file, and how to read it.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::error::Result;
use crate::base::input::{Inputs, without_absolute_folder};
use crate::base::notice::Notice;
use crate::base::text::{Text, text};
use crate::motion::{self, Peak, ReadOptions, Record, Start, Warning};
use crate::project::loader::{Key, Loader, Positive};

/// A ground motion in a file.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RecordKeys {
    /// A K-NET, KiK-net, JMA CSV, PEER AT2, CSMIP V1 or V2, ESM or plain text file; the content tells which.
    pub file: String,
    #[serde(flatten)]
    pub options: RecordOptionKeys,
}

/// How a record's file is read and scaled.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub struct RecordOptionKeys {
    /// The unit of acceleration, where the file does not state it: gal, m/s2, mm/s2 or g.
    pub unit: Option<String>,
    /// The time step, where the file does not state it.
    pub dt_s: Option<Positive>,
    /// The column of a plain file, counted from 1 with the time column.
    #[schemars(range(min = 1))]
    pub column: Option<usize>,
    /// The component of a file that has several, such as NS or 90.
    pub component: Option<String>,
    /// The number of lines to pass over at the top of a plain file.
    pub skip: Option<usize>,
    /// Whether a plain file's values are one series that runs along each line and on to the next.
    pub wrapped: Option<bool>,
    /// Scales the record to this peak velocity.
    pub peak_velocity_cm_s: Option<Positive>,
    /// Scales the record to this peak acceleration.
    pub peak_acceleration_gal: Option<Positive>,
}

impl RecordOptionKeys {
    /// `key` is that of the map which holds these keys.
    pub fn load(&self, loader: &mut Loader, key: &Key) -> Option<ReadOptions> {
        let unit = loader.take(&key.child("unit"), self.unit.as_deref().map(ReadOptions::unit_named).transpose());
        let velocity = self.peak_velocity_cm_s.map(|peak| Peak::Velocity { cm_s: peak.get() });
        let acceleration = self.peak_acceleration_gal.map(|peak| Peak::Acceleration { gal: peak.get() });
        if velocity.is_some() && acceleration.is_some() {
            let cause = text!(
                "a record cannot be scaled to both a peak velocity and a peak acceleration",
                "最大速度と最大加速度の両方で地震波を基準化することはできません"
            );
            loader.refuse(
                &key.child("peak_acceleration_gal"),
                cause,
                text!("keep one of the two", "どちらか一方にしてください"),
            );
            return None;
        }
        // An invalid reading option is already reported. Reading the file without it would add a misleading error.
        if ["unit", "dt_s", "column", "component", "skip", "wrapped"]
            .iter()
            .any(|name| loader.has_fault_at(&key.child(name)))
        {
            return None;
        }
        Some(ReadOptions {
            unit: unit?,
            dt_s: self.dt_s.map(Positive::get),
            column: self.column,
            component: self.component.clone(),
            skip: self.skip,
            wrapped: self.wrapped.unwrap_or(false),
            scale_to: velocity.or(acceleration),
            expects_offset: false,
        })
    }
}

pub fn load(loader: &mut Loader, key: &Key, keys: &RecordKeys) -> Option<Record> {
    let options = keys.options.load(loader, key)?;
    let (record, warnings) = loader.take(key, read(loader.inputs, &keys.file, &options))?;
    warnings.into_iter().for_each(|warning| loader.warn(warning));
    Some(record)
}

/// Reads one of the project's files and notes how. Any number of threads may do so at once.
pub fn read(inputs: &Inputs, file: &str, options: &ReadOptions) -> Result<(Record, Vec<Notice>)> {
    read_timed(inputs, file, options).map(|(record, _, warnings)| (record, warnings))
}

/// Like [`read`], with the time of the first sample if the file gives it.
pub fn read_timed(inputs: &Inputs, file: &str, options: &ReadOptions) -> Result<(Record, Option<Start>, Vec<Notice>)> {
    let reading = motion::read(&inputs.read(file, motion::MAX_BYTES)?, options)?;
    let doubts = reading.doubts_for_check(options);
    inputs.describe(file, reading.read_as);
    let name = without_absolute_folder(file);
    let notice = |Warning { kind, needs_answer, message: Text { en, ja } }| {
        let notice = if needs_answer { Notice::doubt } else { Notice::new };
        notice(kind, &[&name], text!("{name}: {en}", "{name}：{ja}"))
    };
    Ok((reading.record, reading.start, reading.warnings.into_iter().chain(doubts).map(notice).collect()))
}
