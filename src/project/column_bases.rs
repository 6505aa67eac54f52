//! `column_bases`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Project;
use super::keys::ProjectKeys;
use super::loader::{Key, Loader, Positive, plausible};
use crate::base::error::choose_from;
use crate::base::rounding::short;
use crate::base::text::text;
use crate::method::column_bases::{BaseKind, FirstStory, USUAL_COLUMN_SHARE, WeakStory};

/// The bases of the first story's columns, in one direction.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ColumnBaseKeys {
    kind: BaseKind,
    /// R, the first story's peak drift angle.
    max_drift_rad: Option<Positive>,
    /// In place of max_drift_rad: the result that has it.
    max_drift_from: Option<DriftSource>,
    /// The pushover from which to read those of Ry, Cy and CB that are not given.
    pushover: Option<String>,
    /// Ry, the first story's drift angle at its elastic limit.
    yield_drift_rad: Option<Positive>,
    /// Cy, the base shear coefficient at the elastic limit. Only for a weak base.
    #[schemars(range(min = 0.001, max = 5.0))]
    yield_shear_coefficient: Option<f64>,
    /// CB, the ultimate base shear coefficient. Only for a weak base.
    #[schemars(range(min = 0.001, max = 5.0))]
    ultimate_shear_coefficient: Option<f64>,
    /// γc, the columns' share of the story's elastic drift; 0.5 by default. Only for a weak base.
    #[schemars(range(min = 0.0, max = 1.0))]
    column_share: Option<f64>,
    /// The base slips, as one with yielding anchor bolts does, and the drift does not allow for it.
    #[serde(default)]
    slip: bool,
    /// The plastic rotation that the base can supply. Without it there is no verdict.
    capacity_rad: Option<Positive>,
}

/// A response; or the time history of a pushover under an earthquake with a record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DriftSource {
    /// A response whose table has story drifts.
    pub response: Option<String>,
    /// The pushover of the time history.
    pub pushover: Option<String>,
    /// The earthquake of the time history.
    pub earthquake: Option<String>,
}

#[derive(Clone, Debug)]
pub enum PeakDrift {
    Given(f64),
    From(DriftSource),
}

#[derive(Clone, Debug)]
pub struct ColumnBase {
    pub name: String,
    pub kind: BaseKind,
    pub drift: PeakDrift,
    pub yield_drift_rad: f64,
    pub weak: Option<WeakStory>,
    pub slip: bool,
    pub capacity_rad: Option<f64>,
    pub pushover: Option<String>,
    /// The keys whose values are the pushover's.
    pub read_from_pushover: Vec<&'static str>,
    /// How far the pushover goes, if CB is read from it.
    pub pushed_to_rad: Option<f64>,
}

/// The rest of the project.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub keys: &'a ProjectKeys,
    pub pushover_names: &'a [&'a str],
}

/// A base whose values may still have to be read from a pushover.
pub struct GivenColumnBase<'a> {
    key: Key,
    name: String,
    keys: &'a ColumnBaseKeys,
    drift: Option<PeakDrift>,
}

const RY: &str = "yield_drift_rad";
const CY: &str = "yield_shear_coefficient";
const CB: &str = "ultimate_shear_coefficient";

pub fn load<'a>(
    loader: &mut Loader,
    key: &Key,
    name: &str,
    keys: &'a ColumnBaseKeys,
    context: Context,
) -> GivenColumnBase<'a> {
    let drift = keys.drift(loader, key, context);
    for (field, value, plausible) in [
        ("max_drift_rad", keys.max_drift_rad, &plausible::BASE_DRIFT),
        (RY, keys.yield_drift_rad, &plausible::ELASTIC_DRIFT),
        ("capacity_rad", keys.capacity_rad, &plausible::BASE_CAPACITY),
    ] {
        loader.judge(&key.child(field), plausible, value.map_or(f64::NAN, Positive::get), name, |problem| problem);
    }
    if let Some(pushover) = &keys.pushover {
        is_among(loader, &key.child("pushover"), "pushover", pushover, context.pushover_names.iter().copied());
    }
    if keys.kind == BaseKind::Fixed {
        keys.refuse_weak_keys(loader, key);
    }
    GivenColumnBase { key: key.clone(), name: name.into(), keys, drift }
}

impl GivenColumnBase<'_> {
    /// After the analysis.
    pub fn resolve(&self, loader: &mut Loader, project: &Project) -> Option<ColumnBase> {
        let Self { key, name, keys, drift } = self;
        let story = match &keys.pushover {
            Some(pushover) => Some(first_story(loader, &key.child("pushover"), pushover, project)?),
            None => None,
        };
        let mut read_from_pushover = Vec::new();
        let mut value = |field: &'static str, given: Option<f64>, read: fn(FirstStory) -> f64| {
            if given.is_none() && story.is_none() && !loader.has_fault_at(&key.child("pushover")) {
                loader.refuse(
                    &key.child(field),
                    text!("`{field}` is missing", "`{field}` がありません"),
                    text!(
                        "give it, or name a `pushover` to read it from",
                        "値を指定するか、読み取り元の増分解析を `pushover` に指定してください"
                    ),
                );
            }
            read_from_pushover.extend(given.is_none().then_some(field));
            given.or(story.map(read))
        };
        let yield_drift_rad = value(RY, keys.yield_drift_rad.map(Positive::get), |story| story.yield_drift_rad);
        let weak = match keys.kind {
            BaseKind::Fixed => None,
            BaseKind::Weak => {
                let at_yield = value(CY, keys.yield_shear_coefficient, |story| story.yield_shear_coefficient);
                let ultimate = value(CB, keys.ultimate_shear_coefficient, |story| story.ultimate_shear_coefficient);
                Some(keys.weak_story(loader, key, at_yield?, ultimate?))
            }
        };
        Some(ColumnBase {
            name: name.into(),
            kind: keys.kind,
            drift: drift.clone()?,
            yield_drift_rad: yield_drift_rad?,
            weak,
            slip: keys.slip,
            capacity_rad: keys.capacity_rad.map(Positive::get),
            pushover: keys.pushover.clone(),
            pushed_to_rad: story.filter(|_| read_from_pushover.contains(&CB)).map(|story| story.last_drift_rad),
            read_from_pushover,
        })
    }
}

impl ColumnBaseKeys {
    fn drift(&self, loader: &mut Loader, key: &Key, context: Context) -> Option<PeakDrift> {
        let (given_key, from_key) = (key.child("max_drift_rad"), key.child("max_drift_from"));
        match (self.max_drift_rad, &self.max_drift_from) {
            (Some(given), None) => return Some(PeakDrift::Given(given.get())),
            (None, Some(source)) => {
                return source.is_known(loader, &from_key, context).then(|| PeakDrift::From(source.clone()));
            }
            (Some(_), Some(_)) => loader.refuse(
                &from_key,
                text!("the drift is given twice", "層間変形角が二重に指定されています"),
                text!(
                    "keep `max_drift_rad` or `max_drift_from`",
                    "`max_drift_rad` と `max_drift_from` のどちらか一方にしてください"
                ),
            ),
            (None, None) if loader.has_fault_at(&from_key) => {}
            (None, None) => loader.refuse(
                &given_key,
                text!("the drift is missing", "最大層間変形角の指定がありません"),
                text!(
                    "give `max_drift_rad` or `max_drift_from`",
                    "`max_drift_rad` か `max_drift_from` を指定してください"
                ),
            ),
        }
        None
    }

    fn weak_story(&self, loader: &mut Loader, key: &Key, at_yield: f64, ultimate: f64) -> WeakStory {
        if ultimate < at_yield {
            let cause = text!(
                "CB = {ultimate} is below Cy = {at_yield}",
                "CB = {ultimate} が Cy = {at_yield} を下回っています",
                ultimate = short(ultimate, 4),
                at_yield = short(at_yield, 4)
            );
            loader.refuse(
                &key.child(CB),
                cause,
                text!(
                    "`{CB}` must be at least `{CY}`; are the two swapped?",
                    "`{CB}` は `{CY}` 以上にしてください。2 つの値が逆ではありませんか"
                ),
            );
        }
        let column_share = self.column_share.unwrap_or(USUAL_COLUMN_SHARE);
        WeakStory { yield_shear_coefficient: at_yield, ultimate_shear_coefficient: ultimate, column_share }
    }

    /// Refuses weak-base keys on a fixed base; ignoring them would understate θp.
    fn refuse_weak_keys(&self, loader: &mut Loader, key: &Key) {
        let values = [
            (CY, self.yield_shear_coefficient),
            (CB, self.ultimate_shear_coefficient),
            ("column_share", self.column_share),
        ];
        for (field, _) in values.iter().filter(|(_, value)| value.is_some()) {
            if !loader.has_fault_at(&key.child("kind")) {
                loader.refuse(
                    &key.child(field),
                    text!("a fixed base takes no `{field}`", "固定柱脚には `{field}` を指定できません"),
                    text!("remove it, or write `kind: weak`", "削除するか、`kind: weak` としてください"),
                );
            }
        }
    }
}

impl DriftSource {
    fn is_known(&self, loader: &mut Loader, key: &Key, context: Context) -> bool {
        match (&self.response, &self.pushover, &self.earthquake) {
            (Some(response), None, None) => {
                is_among(loader, key, "response", response, context.keys.responses.keys().map(String::as_str))
            }
            (None, Some(pushover), Some(earthquake)) => {
                is_among(loader, key, "pushover", pushover, context.pushover_names.iter().copied())
                    & is_among(
                        loader,
                        key,
                        "earthquake",
                        earthquake,
                        context.keys.earthquakes.keys().map(String::as_str),
                    )
            }
            _ => {
                loader.refuse(
                    key,
                    text!("this names no one result", "どの結果を使うかが 1 つに決まりません"),
                    text!(
                        "give `response` alone, or `pushover` with `earthquake`",
                        "`response` だけを指定するか、`pushover` と `earthquake` の組で指定してください"
                    ),
                );
                false
            }
        }
    }
}

fn is_among<'a>(loader: &mut Loader, key: &Key, kind: &str, name: &str, all: impl Iterator<Item = &'a str>) -> bool {
    let all: Vec<&str> = all.collect();
    if !all.contains(&name) {
        let fix = if all.is_empty() {
            text!("add it under `{kind}s`", "`{kind}s` に追加してください")
        } else {
            choose_from(name, all.iter().copied())
        };
        loader.refuse(key, text!("there is no {kind} `{name}`", "`{kind}s` に `{name}` がありません"), fix);
    }
    all.contains(&name)
}

fn first_story(loader: &mut Loader, key: &Key, name: &str, project: &Project) -> Option<FirstStory> {
    let load_case = project.load_cases.iter().find(|load_case| load_case.name == name)?;
    let story = FirstStory::read(&project.stories, load_case, &project.coefficients);
    if story.is_none() {
        let cause = text!(
            "the steps of `{name}` are too coarse to show where the first story's curve bends",
            "`{name}` のステップが粗く、最下層の荷重変形関係の折れ点が分かりません"
        );
        loader.refuse(
            key,
            cause,
            text!(
                "push in finer steps, or give `{RY}` and the rest in place of `pushover`",
                "増分の刻みを細かくするか、`pushover` の代わりに `{RY}` などを直接指定してください"
            ),
        );
    }
    story
}
