//! What a pushover's keys state by story: eccentricity, damper capacity and the remedies of `short_stories`.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::error::choose_from;
use crate::base::notice::{Notice, NoticeKind};
use crate::base::text::text;
use crate::base::units::MM_PER_M;
use crate::method::building::Story;
use crate::method::energy::story_limit::first_yield_drift_m;
use crate::method::pushovers::load_case::{LimitRemedy, LoadCase};
use crate::project::loader::{Key, Loader, Positive};

/// One value for every story, a list from the lowest story, or values by story name.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum ByStory<T> {
    Every(T),
    Listed(Vec<T>),
    Named(IndexMap<String, T>),
}

impl<T: Copy> ByStory<T> {
    /// A value for each story that has one.
    pub fn load(&self, loader: &mut Loader, key: &Key, stories: &[Story]) -> Vec<Option<T>> {
        let mut values = vec![None; stories.len()];
        match self {
            Self::Every(value) => values.fill(Some(*value)),
            Self::Listed(list) if list.len() == stories.len() => values = list.iter().copied().map(Some).collect(),
            Self::Listed(list) => loader.refuse(
                key,
                text!(
                    "the list has {values} values for {stories} stories",
                    "層数 {stories} に対して、リストの値が {values} 個あります",
                    values = list.len(),
                    stories = stories.len()
                ),
                text!("give one for each story, lowest first", "下の層から順に、各層に 1 つずつ指定してください"),
            ),
            Self::Named(named) => {
                for (name, value) in named {
                    if let Some(index) = story_named(loader, &key.child(name), name, stories) {
                        values[index] = Some(*value);
                    }
                }
            }
        }
        values
    }
}

/// The index of the story that the project names at `key`.
pub fn story_named(loader: &mut Loader, key: &Key, name: &str, stories: &[Story]) -> Option<usize> {
    let index = stories.iter().position(|story| story.name == name);
    if index.is_none() {
        loader.refuse(
            key,
            text!("there is no story `{name}`", "`{name}` という層はありません"),
            choose_from(name, stories.iter().map(|story| story.name.as_str())),
        );
    }
    index
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
pub struct Eccentricity(#[schemars(range(min = 0, max = 2))] pub f64);

/// Your statement on a story of which the pushover tells too little.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ShortStoryKeys {
    /// The frame's strength, for a story that has not yielded.
    #[serde(rename = "frame_strength_kN")]
    frame_strength_kn: Option<Positive>,
    /// The limit drift from another analysis, for n2 = 1 and this project's connections.
    limit_drift_mm: Option<Positive>,
    /// `estimate` finds the limit from the story's ductility.
    limit: Option<LimitWord>,
    /// For `limit: estimate` without a beam-end table: the drift at which the story's first end yields.
    yield_drift_mm: Option<Positive>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum LimitWord {
    Estimate,
}

impl ShortStoryKeys {
    /// Checks the statement against the pushover, and enters it into `load_case`.
    pub fn load(&self, loader: &mut Loader, key: &Key, load_case: &mut LoadCase, index: usize, story: &Story) {
        load_case.statements[index].frame_strength_kn = self.strength(loader, key, load_case, index, story);
        let mut drift_m = |name: &str, drift: Option<Positive>| {
            let drift_mm = drift?.get();
            let angle = drift_mm / MM_PER_M / story.height_m;
            if !(1e-4..=0.2).contains(&angle) {
                loader.refuse(
                    &key.child(name),
                    text!(
                        "{drift_mm} mm is a drift angle of {angle:.1e} rad",
                        "{drift_mm} mm は、層間変形角にすると {angle:.1e} rad です"
                    ),
                    text!(
                        "give the drift in mm, not in m or rad",
                        "層間変位は、m や rad ではなく mm で指定してください"
                    ),
                );
            }
            Some(drift_mm / MM_PER_M)
        };
        let (given, yield_drift_m) =
            (drift_m("limit_drift_mm", self.limit_drift_mm), drift_m("yield_drift_mm", self.yield_drift_mm));
        load_case.statements[index].limit = match (given, self.limit) {
            (Some(_), Some(_)) => {
                return loader.refuse(
                    &key.child("limit"),
                    text!(
                        "`limit` and `limit_drift_mm` set the same thing",
                        "`limit` と `limit_drift_mm` は、同じものを決める指定です"
                    ),
                    text!("keep one", "どちらか一方にしてください"),
                );
            }
            (Some(drift_m), None) => Some(LimitRemedy::Given { drift_m }),
            (None, Some(LimitWord::Estimate)) => Some(LimitRemedy::Estimate { yield_drift_m }),
            (None, None) => None,
        };
        let from_table = first_yield_drift_m(load_case, index).is_some();
        if self.limit.is_some() && load_case.ends_of(index).next().is_none() {
            loader.refuse(
                &key.child("limit"),
                text!("the story has no beam end to estimate for", "この層には、変形限界の推定に使う梁端がありません"),
                text!(
                    "list its ends in `beams`, or give `limit_drift_mm`",
                    "この層の梁端を `beams` に記載するか、`limit_drift_mm` を指定してください"
                ),
            );
        } else if self.limit.is_some() && !from_table && yield_drift_m.is_none() {
            let fix = text!(
                "give `yield_drift_mm`, the story's drift when its first beam end yields",
                "この層の梁端が最初に降伏するときの層間変位を、`yield_drift_mm` に指定してください"
            );
            loader.refuse(
                &key.child("yield_drift_mm"),
                text!(
                    "no beam-end table tells when this story's ends yield",
                    "梁端の塑性率の表がなく、この層の梁端がいつ降伏するか分かりません"
                ),
                fix,
            );
        } else if yield_drift_m.is_some() && (from_table || self.limit.is_none()) {
            unused(loader, "yield_drift_mm", load_case, story);
        }
    }

    fn strength(
        &self,
        loader: &mut Loader,
        key: &Key,
        load_case: &LoadCase,
        index: usize,
        story: &Story,
    ) -> Option<f64> {
        let (strength, curve) = (self.frame_strength_kn?.get(), &load_case.pushover.stories[index]);
        if curve.has_yielded {
            unused(loader, "frame_strength_kN", load_case, story);
            return None;
        }
        let (at, carried) = (key.child("frame_strength_kN"), curve.frame_shear_kn[curve.last_row]);
        // The slack is for a strength typed to fewer digits than the table has.
        if strength < 0.999 * carried {
            let cause = text!(
                "{strength} kN is below the {carried:.0} kN that the story's frame carries in the pushover",
                "{strength} kN は、増分解析でこの層の主架構が負担している {carried:.0} kN を下回っています"
            );
            loader.refuse(
                &at,
                cause,
                text!("give the strength in kN, not in tf or MN", "耐力は、tf や MN ではなく kN で指定してください"),
            );
        } else if strength > 100.0 * carried {
            loader.refuse(
                &at,
                text!(
                    "{strength} kN is over 100 times the story's shear in the pushover",
                    "{strength} kN は、増分解析の層せん断力の 100 倍を超えています"
                ),
                text!("give the strength in kN, not in N", "耐力は、N ではなく kN で指定してください"),
            );
        }
        Some(strength)
    }
}

fn unused(loader: &mut Loader, key: &str, load_case: &LoadCase, story: &Story) {
    let (pushover, story) = (&load_case.name, &story.name);
    let message = text!(
        "{pushover}, {story}: a value that the designer gave is not used, because the pushover makes it needless.",
        "{pushover}・{story}：増分解析結果から定まるため、設計者の指定値は使用していない。",
    )
    .with_hint(text!("`{key}` is not used.", "{key} は削除できます。"));
    loader.warn(Notice::new(NoticeKind::UnusedStatement, &[pushover, story, key], message));
}
