//! `time_history`, and a pushover's keys for its shear model.

pub mod springs;

use schemars::JsonSchema;
use serde::Deserialize;

use super::loader::tables::IgnoreKeys;
use super::loader::{Key, Loader};
use super::pushovers::statements::ByStory;
use crate::base::text::text;
use crate::method::building::Story;
use crate::method::time_history::modelling::Modelling;
use crate::method::time_history::settings::{ModelVersion, Settings};
use crate::method::time_history::shear_model::{Damping, DampingStiffness};
use crate::table::TableKeys;

/// `false` turns the cross-check off, which the report then lists as not checked.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum TimeHistoryKeys {
    Switch(bool),
    Options(OptionKeys),
}

/// Which shear model runs, and how it or the frame is damped.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OptionKeys {
    /// The version of the shear model. 2 allows for gravity and is the more accurate; 1, the default, keeps earlier results.
    #[schemars(range(min = 1, max = 2))]
    pub model: Option<u8>,
    /// Whether the shear model has P-Δ; by default it has in model 2. Give false if your pushovers already include it.
    pub p_delta: Option<bool>,
    /// h in the first mode, as a fraction; 0.02 by default.
    #[schemars(range(min = 0.0, max = 0.3))]
    damping_ratio: Option<f64>,
    /// The frame stiffness to which the dashpots are proportional; initial by default, and always for a `frame`.
    damping_stiffness: Option<DampingStiffness>,
}

impl OptionKeys {
    /// `init` writes the version, so that records which are added later run on it.
    pub fn has_more_than_the_version(&self) -> bool {
        let Self { model: _, p_delta, damping_ratio, damping_stiffness } = self;
        p_delta.is_some() || damping_ratio.is_some() || damping_stiffness.is_some()
    }

    fn settings(&self) -> Settings {
        let usual = Damping::default();
        let version = if self.model == Some(2) { ModelVersion::Second } else { ModelVersion::First };
        Settings {
            version,
            p_delta: self.p_delta.unwrap_or(version == ModelVersion::Second),
            damping: Damping {
                ratio: self.damping_ratio.unwrap_or(usual.ratio),
                stiffness: self.damping_stiffness.unwrap_or(usual.stiffness),
            },
        }
    }
}

/// `None` if the cross-check is off.
pub fn settings(keys: Option<&TimeHistoryKeys>) -> Option<Settings> {
    match keys {
        Some(TimeHistoryKeys::Switch(false)) => None,
        None | Some(TimeHistoryKeys::Switch(true)) => Some(Settings::default()),
        Some(TimeHistoryKeys::Options(options)) => Some(options.settings()),
    }
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
pub struct BendingStiffness(#[schemars(range(min = 0))] f64);

/// `key` is the pushover's.
pub fn modelling(
    loader: &mut Loader,
    key: &Key,
    (springs, column): (Option<&TableKeys>, Option<&ByStory<BendingStiffness>>),
    stories: &[Story],
    ignore: &IgnoreKeys,
) -> Option<Modelling> {
    let column_key = key.child("column_EI_kNm2");
    match (springs, column) {
        (None, None) => Some(Modelling::Pushover),
        (Some(table), None) => springs::load(loader, &key.child("springs"), table, stories, ignore),
        (Some(_), Some(_)) => {
            loader.refuse(
                &column_key,
                text!(
                    "a pushover's own `springs` run without a column",
                    "`springs` で復元力特性を直接指定した場合、柱の曲げ剛性は使えません"
                ),
                text!("keep one of the two", "どちらか一方にしてください"),
            );
            None
        }
        (None, Some(values)) => {
            let values = values.load(loader, &column_key, stories);
            let given: Vec<f64> =
                values.into_iter().flatten().map(|value| value.0).filter(|value| *value > 0.0).collect();
            if !given.is_empty() && given.len() < stories.len() {
                let fix = text!(
                    "give every story a value above zero, or a single 0 for no column",
                    "すべての層に正の値を指定するか、柱を考慮しない場合は 0 を 1 つだけ書いてください"
                );
                loader.refuse(
                    &column_key,
                    text!(
                        "the column must run through every story",
                        "柱の曲げ剛性が、一部の層にしか指定されていません"
                    ),
                    fix,
                );
            }
            Some(Modelling::GivenColumn(given))
        }
    }
}
