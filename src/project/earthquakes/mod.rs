//! The `earthquakes` section.

pub mod cross;
pub mod record;
pub mod site;
pub mod wave;

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::loader::shared::SharedSections;
use super::loader::{Key, Loader, Positive};
use crate::base::text::{Text, text};
use crate::motion::Record;
use record::RecordKeys;
use wave::WaveKeys;

/// With no keys, the code's very rare earthquake. At most one of `n2`, `ve_over_psv`, `record` and `wave`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct EarthquakeKeys {
    /// The factor for a long duration (長継続時間地震による増加係数).
    #[schemars(range(min = 1, max = 100))]
    n2: Option<f64>,
    /// The motion's VE/pSv, from which n2 follows.
    #[schemars(range(min = 0.1, max = 20))]
    ve_over_psv: Option<f64>,
    /// The equivalent velocity, in place of the code's.
    vs_m_s: Option<Positive>,
    /// A ground motion, which gives both the velocity and n2.
    pub record: Option<RecordKeys>,
    /// A ground motion that acts on the `frame` at the same time, along the other horizontal axis.
    pub cross_record: Option<RecordKeys>,
    /// A design wave (告示波) in place of a record. It is already at the very rare level.
    wave: Option<WaveKeys>,
    /// A factor on the velocity or the record. The default is 1.
    #[schemars(range(min = 0.001, max = 1000))]
    scale: Option<f64>,
}

impl EarthquakeKeys {
    /// Whether it has accelerations, which a time history can run.
    pub fn has_motion(&self) -> bool {
        self.record.is_some() || self.wave.is_some()
    }
}

#[derive(Clone, Debug)]
pub struct Earthquake {
    pub name: String,
    pub scale: f64,
    pub motion: Motion,
    /// Before `scale`. Only the frame's time history takes it.
    pub cross_record: Option<Arc<Record>>,
    /// For a design wave, how it was made and how well it fits.
    pub wave: Option<Text>,
}

#[derive(Clone, Debug)]
pub enum Motion {
    /// At the code's velocity unless one is given.
    Stated { vs_m_s: Option<f64>, duration: Duration },
    /// Before `scale`.
    Record(Arc<Record>),
}

#[derive(Clone, Copy, Debug)]
pub enum Duration {
    N2(f64),
    VeOverPsv(f64),
}

impl Earthquake {
    pub fn record(&self) -> Option<&Record> {
        match &self.motion {
            Motion::Record(record) => Some(record),
            Motion::Stated { .. } => None,
        }
    }
}

impl EarthquakeKeys {
    pub fn scale(&self) -> f64 {
        self.scale.unwrap_or(1.0)
    }
}

pub fn refuse_conflicts(loader: &mut Loader, key: &Key, keys: &EarthquakeKeys) {
    let mut exclude = |first: (&str, bool), second: (&str, bool)| {
        if first.1 && second.1 {
            loader.refuse(
                &key.child(second.0),
                text!(
                    "`{first}` and `{second}` set the same thing",
                    "`{first}` と `{second}` は、同じものを決める指定です",
                    first = first.0,
                    second = second.0
                ),
                text!(
                    "keep one, or make two earthquakes of them",
                    "どちらか一方にするか、2 つの地震動に分けてください"
                ),
            );
        }
    };
    let (n2, ratio, has_record) =
        (("n2", keys.n2.is_some()), ("ve_over_psv", keys.ve_over_psv.is_some()), ("record", keys.record.is_some()));
    let has_wave = ("wave", keys.wave.is_some());
    exclude(n2, ratio);
    exclude(has_record, has_wave);
    for other in [n2, ratio, ("vs_m_s", keys.vs_m_s.is_some())] {
        exclude(has_record, other);
        exclude(has_wave, other);
    }
}

pub fn load(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &EarthquakeKeys,
    shared: &SharedSections,
) -> Option<Earthquake> {
    refuse_conflicts(loader, key, keys);
    let vs_m_s = keys.vs_m_s.map(Positive::get);
    if let Some(vs) = vs_m_s.filter(|vs| *vs > 20.0) {
        loader.refuse(
            &key.child("vs_m_s"),
            text!("{vs} m/s is beyond any earthquake", "{vs} m/s は、地震動としてあり得ない大きさです"),
            text!(
                "if that is cm/s (kine), write {m_s}",
                "cm/s（kine）の値であれば、{m_s} と書いてください",
                m_s = vs / 100.0
            ),
        );
    }
    let (record, wave) = match (&keys.record, &keys.wave) {
        (Some(keys), _) => (Some(record::load(loader, &key.child("record"), keys)?), None),
        (None, Some(keys)) => Some(wave::load(loader, &key.child("wave"), name, keys, shared)?).unzip(),
        (None, None) => (None, None),
    };
    let cross_record = match (&keys.cross_record, &record) {
        (Some(across), Some(along)) => Some(Arc::new(cross::load(loader, key, name, across, along)?)),
        _ => None,
    };
    let duration = keys.ve_over_psv.map_or(Duration::N2(keys.n2.unwrap_or(1.0)), Duration::VeOverPsv);
    let motion = record.map_or(Motion::Stated { vs_m_s, duration }, |record| Motion::Record(Arc::new(record)));
    Some(Earthquake { name: name.into(), scale: keys.scale(), motion, cross_record, wave })
}
