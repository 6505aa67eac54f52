//! `responses`: the results of the user's own response analyses.

mod tables;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Project;
use super::building::beams::BeamsKeys;
use super::evidence::{Place, maxima};
use super::loader::shared::SharedSections;
use super::loader::{Key, Loader};
use super::pushovers::PushoverOutline;
use crate::base::error::choose_from;
use crate::base::text::text;
use crate::method::building::{BeamEnd, Story};
use crate::method::fatigue::damage::Method;
use crate::method::pushovers::load_case::LoadCase;
use crate::method::responses::{Analysis, Origin, Response};
use crate::table::{Names, TableKeys};
use tables::Reader;

/// One analysis, with `method` and `table`; or several together, with `sum` alone.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ResponseKeys {
    /// How the damage is found, by what the analysis gives.
    method: Option<Method>,
    /// A history: time, then each end's ductility or each story's drift. Or a row for each end or story,
    /// with ductility and cumulative ductility, and for story_with_pushover the drift.
    table: Option<TableKeys>,
    /// The pushover that leads from story drift to beam ends. The response takes its beams.
    pushover: Option<String>,
    /// Its own beam ends, in place of the project's.
    beams: Option<BeamsKeys>,
    /// Limits the check. Without it, whatever the table lacks makes the verdict incomplete.
    only: Option<OnlyKeys>,
    /// Other responses whose damage adds up, such as a main shock and its aftershocks.
    sum: Option<Vec<String>>,
}

/// What is to be checked. The report lists the rest as not checked.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct OnlyKeys {
    /// Stories, with all their ends.
    #[serde(default)]
    stories: Vec<String>,
    /// Single ends, for the methods that go end by end.
    #[serde(default)]
    ends: Vec<String>,
}

/// The rest of the project, as far as it has loaded.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub shared: &'a SharedSections<'a>,
    /// Also those that failed to load.
    pub pushover_names: &'a [&'a str],
    pub pushovers: &'a [PushoverOutline],
}

impl Context<'_> {
    /// The index of the pushover that `key` names, if it has loaded.
    pub fn pushover(&self, loader: &mut Loader, key: &Key, name: &str) -> Option<usize> {
        if !self.pushover_names.contains(&name) {
            let fix = choose_from(name, self.pushover_names.iter().copied());
            loader.refuse(key, text!("there is no pushover `{name}`", "`{name}` という増分解析はありません"), fix);
        }
        self.pushovers.iter().position(|pushover| pushover.name == name)
    }
}

/// Analyses in the project's order, then sums.
pub fn load(loader: &mut Loader, key: &Key, all: &IndexMap<String, ResponseKeys>, context: Context) -> Vec<Response> {
    let mut responses = Vec::new();
    for (name, keys) in all.iter().filter(|(_, keys)| keys.sum.is_none()) {
        responses.extend(keys.analysis(loader, &key.child(name), name, context));
    }
    for (name, keys) in all.iter().filter(|(_, keys)| keys.sum.is_some()) {
        let key = key.child(name);
        let parts = keys.parts(loader, &key, all, &responses);
        responses.extend(parts.and_then(|parts| sum(loader, &key, name, parts, &responses)));
    }
    // An entry must never go missing without a word: what is left might pass.
    if responses.len() < all.len() && !loader.has_problems() {
        loader.refuse(
            key,
            text!("an entry cannot be used", "使用できない項目があります"),
            text!("check the files that the responses name", "指定しているファイルを確認してください"),
        );
    }
    responses
}

/// After the analysis: a story's peak drift and ductility must fit the pushover that its response names.
pub fn hold_against_pushovers<'a>(
    loader: &mut Loader,
    project: &Project,
    load_case: impl Fn(usize) -> Option<&'a LoadCase>,
) {
    let names: Vec<&str> = project.stories.iter().map(|story| story.name.as_str()).collect();
    for response in project.responses.iter().filter(|response| response.by_story) {
        if let (Origin::Analysis(analysis), false) = (&response.origin, loader.has_problems())
            && let Some(load_case) = analysis.load_case.and_then(&load_case)
        {
            let place = Place { owner: &response.name, file: &load_case.name };
            maxima::hold_against(loader, place, &analysis.demands, &names, load_case, &project.coefficients);
        }
    }
}

impl ResponseKeys {
    pub fn takes_shared_beams(&self) -> bool {
        self.sum.is_none() && self.beams.is_none() && self.pushover.is_none()
    }

    fn analysis(&self, loader: &mut Loader, key: &Key, name: &str, context: Context) -> Option<Response> {
        for (name, is_given) in [("method", self.method.is_some()), ("table", self.table.is_some())] {
            if !is_given {
                let fix = text!(
                    "give a response `method` and `table`, or else `sum` alone",
                    "応答には `method` と `table` を指定するか、`sum` だけを指定してください"
                );
                loader.refuse(&key.child(name), text!("`{name}` is missing", "`{name}` がありません"), fix);
            }
        }
        let (method, table) = (self.method?, self.table.as_ref()?);
        let (stories, ignore) = (context.shared.stories(loader, key)?, context.shared.ignore);
        let load_case = self.load_case(loader, &key.child("pushover"), method, context)?;
        let ends = self.ends(loader, key, load_case.map(|index| &context.pushovers[index]), context)?;
        let wanted = self.wanted(loader, &key.child("only"), method, stories, &ends);
        let reader = Reader { key: &key.child("table"), table, name, method, stories, ends: &ends, ignore };
        let (time_s, demands) = reader.read(loader)?;
        let origin = Origin::Analysis(Analysis { method, load_case, time_s, demands });
        Some(Response { name: name.into(), ends, by_story: method.is_by_story(), wanted, origin })
    }

    /// `Some(None)` if it names none and needs none.
    fn load_case(&self, loader: &mut Loader, key: &Key, method: Method, context: Context) -> Option<Option<usize>> {
        let Some(name) = &self.pushover else {
            if method.needs_pushover() {
                let fix = text!(
                    "add `pushover:` with the name of the one in the direction of this analysis",
                    "この解析と同じ方向の増分解析の名前を、`pushover:` に指定してください"
                );
                loader.refuse(
                    key,
                    text!(
                        "this method needs a pushover, to lead from story drift to beam ends",
                        "この方法には、層間変位から梁端の塑性率を求めるための増分解析が必要です"
                    ),
                    fix,
                );
            }
            return (!method.needs_pushover()).then_some(None);
        };
        let index = context.pushover(loader, key, name)?;
        if method.needs_pushover() && !context.pushovers[index].has_ductility {
            let cause = text!(
                "the pushover `{name}` has no `beam_ends`, which this method needs",
                "増分解析 `{name}` に、この方法に必要な `beam_ends` がありません"
            );
            loader.refuse(
                key,
                cause,
                text!(
                    "give the pushover that table, or use `method: story_only`",
                    "増分解析にその表を指定するか、`method: story_only` を使ってください"
                ),
            );
        }
        Some(Some(index))
    }

    fn ends(
        &self,
        loader: &mut Loader,
        key: &Key,
        load_case: Option<&PushoverOutline>,
        context: Context,
    ) -> Option<Vec<BeamEnd>> {
        let own_key = key.child("beams");
        let ends = match (&self.beams, load_case) {
            (Some(_), Some(_)) => {
                loader.refuse(
                    &own_key,
                    text!(
                        "a response that names a pushover takes that one's beams",
                        "増分解析を指定した応答には、その増分解析の梁端が使われます"
                    ),
                    text!("keep `beams` or `pushover`", "`beams` と `pushover` のどちらか一方にしてください"),
                );
                return None;
            }
            (None, Some(load_case)) => load_case.ends.clone(),
            (own, None) => context.shared.ends(loader, key, own.as_ref(), true)?,
        };
        if ends.is_empty() {
            loader.refuse(
                key,
                text!("a response needs beam ends", "応答の評価には梁端が必要です"),
                text!(
                    "add `beams` to the project or to the response",
                    "プロジェクトか、この応答に `beams` を追加してください"
                ),
            );
        }
        Some(ends).filter(|ends| !ends.is_empty())
    }

    fn wanted(&self, loader: &mut Loader, key: &Key, method: Method, stories: &[Story], ends: &[BeamEnd]) -> Vec<bool> {
        let Some(only) = &self.only else {
            return vec![true; if method.is_by_story() { stories.len() } else { ends.len() }];
        };
        if only.stories.is_empty() && only.ends.is_empty() {
            loader.refuse(
                key,
                text!(
                    "`only` names nothing, so nothing would be checked",
                    "`only` が空のため、検定する対象がありません"
                ),
                text!(
                    "list `stories` or `ends`, or remove it",
                    "`stories` か `ends` を列挙するか、`only` を削除してください"
                ),
            );
        }
        let by_story = chosen(loader, &key.child("stories"), &only.stories, stories.iter().map(|story| &story.name));
        if method.is_by_story() {
            if !only.ends.is_empty() {
                loader.refuse(
                    &key.child("ends"),
                    text!("this method checks whole stories", "この方法は、層単位で検定します"),
                    text!("list `stories` instead", "代わりに `stories` を列挙してください"),
                );
            }
            return by_story;
        }
        let by_end = chosen(loader, &key.child("ends"), &only.ends, ends.iter().map(|end| &end.name));
        ends.iter().zip(by_end).map(|(end, is_named)| is_named || by_story.get(end.story) == Some(&true)).collect()
    }

    /// The indices among `loaded` of the responses that `sum` names. One may be named more than once.
    fn parts(
        &self,
        loader: &mut Loader,
        key: &Key,
        all: &IndexMap<String, Self>,
        loaded: &[Response],
    ) -> Option<Vec<usize>> {
        let (names, sum_key) = (self.sum.as_ref()?, key.child("sum"));
        if self.method.is_some()
            || self.table.is_some()
            || self.pushover.is_some()
            || self.beams.is_some()
            || self.only.is_some()
        {
            loader.refuse(
                key,
                text!("a `sum` takes no other key", "`sum` は、ほかのキーと同時には指定できません"),
                text!(
                    "give `method`, `table` and the rest to its parts",
                    "`method` や `table` などは、合計する個々の応答に指定してください"
                ),
            );
        }
        if names.is_empty() {
            loader.refuse(
                &sum_key,
                text!("the sum is empty", "`sum` が空です"),
                text!("list the responses whose damage adds up", "損傷度を合計する応答を列挙してください"),
            );
        }
        let analyses = || all.iter().filter(|(_, keys)| keys.sum.is_none()).map(|(name, _)| name.as_str());
        for (index, name) in names.iter().enumerate().filter(|(_, name)| !analyses().any(|other| other == *name)) {
            let cause = text!(
                "there is no response `{name}` with a table of its own",
                "表を持つ応答に、`{name}` というものはありません"
            );
            loader.refuse(&sum_key.item(index), cause, choose_from(name, analyses()));
        }
        let index_of = |name: &String| loaded.iter().position(|response| response.name == *name);
        names.iter().map(index_of).collect()
    }
}

/// For each of `all`, whether `names` has it.
fn chosen<'a>(loader: &mut Loader, key: &Key, names: &[String], all: impl Iterator<Item = &'a String>) -> Vec<bool> {
    let known = Names::new(all.map(String::as_str));
    let mut chosen = vec![false; known.all().len()];
    for (index, name) in names.iter().enumerate() {
        match known.find(name) {
            Some(found) => chosen[found] = true,
            None => loader.refuse(
                &key.item(index),
                text!("there is no `{name}`", "`{name}` はありません"),
                choose_from(name, known.all().iter().copied()),
            ),
        }
    }
    chosen
}

fn sum(loader: &mut Loader, key: &Key, name: &str, parts: Vec<usize>, loaded: &[Response]) -> Option<Response> {
    let members = || parts.iter().map(|index| &loaded[*index]);
    let first = members().next()?;
    if let Some(other) = members().find(|part| part.ends != first.ends) {
        // Otherwise the difference may be a value that failed to load.
        if !loader.has_problems() {
            let cause = text!(
                "`{first}` and `{other}` have different beams",
                "`{first}` と `{other}` で、梁端が異なります",
                first = first.name,
                other = other.name
            );
            loader.refuse(
                &key.child("sum"),
                cause,
                text!("add up only responses of the same frames", "同じ架構の応答だけを合計してください"),
            );
        }
        return None;
    }
    let by_story = members().all(|part| part.by_story);
    let mut sum = Response {
        name: name.into(),
        ends: first.ends.clone(),
        by_story,
        wanted: Vec::new(),
        origin: Origin::Sum(parts.clone()),
    };
    let is_wanted = |item| members().any(|part| part.wanted.get(part.item_in(&sum, item)) == Some(&true));
    sum.wanted = (0..if by_story { first.wanted.len() } else { first.ends.len() }).map(is_wanted).collect();
    Some(sum)
}
