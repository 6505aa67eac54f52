//! The connections that a sweep has found, by story and by beam end, and the lines that put them into the project.

use serde::Serialize;

use super::design::Details;
use super::frames::carries_energy_check;
use super::girders::EndMix;
use super::mix::{Candidate, Mix};
use super::plan::Plan;
use super::progress::Progress;
use super::row::Mark;
use super::tally::{Tally, Worst};
use crate::base::error::Result;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::check::frame_history;
use crate::check::time_history::reasons::NARROW_MARGIN;
use crate::method::building::Connection;

#[derive(Debug, Serialize)]
pub struct Answer {
    /// The worst outcome of the mixed design over every row. Anything but `ok` means that no design was found.
    #[serde(flatten)]
    pub whole: Worst,
    pub conclusion: Text,
    pub stories: Vec<StoryAnswer>,
    /// Empty unless the design passes.
    pub paste: Vec<Paste>,
    /// Keys of the project that were for other beam ends, and must go when the lines are pasted.
    pub remove: Vec<String>,
    /// Only where a frame's own pushovers are swept, and the design by story passes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by_girder: Option<GirderAnswer>,
}

/// A design that passes with better connections at single beam ends.
#[derive(Debug, Serialize)]
pub struct GirderAnswer {
    #[serde(flatten)]
    pub whole: Worst,
    pub conclusion: Text,
    /// How many ends have a less demanding connection than in the design by story. With none, the two are the same.
    pub spared_ends: usize,
    pub stories: Vec<GirderStory>,
    pub paste: Vec<Paste>,
}

#[derive(Debug, Serialize)]
pub struct GirderStory {
    pub story: String,
    pub ends: usize,
    /// Of all ends but the `better` ones; `None` for a story that keeps the project's.
    pub connection: Option<Connection>,
    pub better: Vec<BetterEnd>,
    pub mixed: Worst,
}

#[derive(Debug, Serialize)]
pub struct BetterEnd {
    pub end: String,
    pub connection: Connection,
}

#[derive(Debug, Serialize)]
pub struct StoryAnswer {
    pub story: String,
    /// This story's outcome in each uniform design, which has one swept connection in every story.
    pub uniform: Vec<Worst>,
    /// `None` for a story that keeps the project's beam ends.
    pub connection: Option<Connection>,
    pub mixed: Worst,
}

#[derive(Debug, Serialize)]
pub struct Paste {
    /// The key whose section the lines replace.
    pub replaces: String,
    pub lines: Vec<String>,
}

/// `uniform` has a candidate for each swept connection, all with one weld and curve.
pub fn find(plan: &Plan, uniform: &[Candidate], progress: &dyn Progress) -> Result<Answer> {
    let mut mix = Mix::first(plan, uniform);
    let mut tally = mix.settle(false, progress)?;
    if plan.has_time_history() {
        tally = mix.settle(true, progress)?;
    }
    let story = |(index, mixed): (usize, &Worst)| StoryAnswer {
        story: plan.project.stories[index].name.clone(),
        uniform: uniform.iter().map(|candidate| candidate.tally.stories[index]).collect(),
        connection: mix.details(index).connection.clone().filter(|_| plan.sweeps(index)),
        mixed: *mixed,
    };
    let whole = tally.whole();
    let lines = || paste(plan, &|story| mix.details(story), &|_| Vec::new());
    let (paste, remove) = if whole.passes() { (lines(), void_keys(&mix)) } else { Default::default() };
    Ok(Answer {
        whole,
        conclusion: conclusion(plan, &tally),
        stories: tally.stories.iter().enumerate().map(story).collect(),
        paste,
        remove,
        by_girder: (whole.passes() && carries_energy_check(plan.project))
            .then(|| by_girder(&mix, &tally, progress))
            .transpose()?,
    })
}

fn conclusion(plan: &Plan, tally: &Tally) -> Text {
    let (whole, fracture_scale) = (tally.whole(), tally.fracture_scale);
    let ratio = whole.max_ratio.map(rounding::ratio).unwrap_or_default();
    let scale = rounding::margin(fracture_scale);
    match whole.verdict {
        Some(Mark::Ok) if plan.runs_frame() && fracture_scale < frame_history::NARROW_MARGIN => text!(
            "Checked as a whole, this design passes every earthquake of the sweep. Its largest ratio is {ratio}. The frame fractures at {scale} times one of the records, which is within the model's error.",
            "この組合せは、建築物全体として検定した結果、検討したすべての地震動に対して OK である（検定比の最大値 {ratio}）。ただし、骨組の時刻歴応答解析では地震波の {scale} 倍で損傷度が 1 に達し、余裕は解析モデルの誤差の範囲内である。",
        ),
        Some(Mark::Ok) if !plan.runs_frame() && fracture_scale < NARROW_MARGIN => text!(
            "Checked as a whole, this design passes every earthquake of the sweep. Its largest ratio is {ratio}. The time history fractures at {scale} times one of the records, which is within the shear model's error: confirm it on the full frame.",
            "この組合せは、建築物全体として検定した結果、検討したすべての地震動に対して OK である（検定比の最大値 {ratio}）。ただし、時刻歴応答解析では地震波の {scale} 倍で損傷度が 1 に達し、余裕は質点系モデルの誤差の範囲内である。骨組モデルで確認する必要がある。",
        ),
        Some(Mark::Ok) => text!(
            "Checked as a whole, this design passes every earthquake of the sweep. Its largest ratio is {ratio}.",
            "この組合せは、建築物全体として検定した結果、検討したすべての地震動に対して OK である（検定比の最大値 {ratio}）。",
        ),
        Some(Mark::Ng) => text!(
            "No design was found: with these connections, the building still fails some rows.",
            "条件を満たす仕様は見つからなかった。この組合せでも NG となるケースがある。",
        ),
        Some(Mark::Incomplete) => text!(
            "No design is confirmed: the input does not tell enough to pass some rows.",
            "仕様は確定できない。入力が不足して判定保留となるケースがある。",
        )
        .with_hint(text!(
            "The warnings and `tsuriai check` say what is lacking.",
            "不足の内容は警告と tsuriai check で確認してください。"
        )),
        Some(Mark::Error) | None => text!(
            "No design is confirmed: some rows could not be calculated. The choice rests on the other rows only.",
            "仕様は確定できない。計算できなかったケースがあり、表はそれ以外のケースのみによる。",
        ),
    }
}

/// Spares the ends that do not need their story's connection. `by_story` is the tally of `mix`, which passes.
fn by_girder(mix: &Mix, by_story: &Tally, progress: &dyn Progress) -> Result<GirderAnswer> {
    let (plan, ends) = (mix.plan, &mix.plan.frames[0].ends);
    let mut by_end = EndMix::first(mix, ends);
    let own = by_end.settle(progress)?;
    let tally = own.as_ref().unwrap_or(by_story);
    let ends_of = |story: usize| (0..ends.len()).filter(move |end| ends[*end].story == story);
    let least = |story: usize| ends_of(story).map(|end| by_end.rungs[end]).min().unwrap_or(0);
    let least: Vec<usize> = (0..plan.project.stories.len()).map(least).collect();
    let better = |end: usize| {
        let rung = Some(by_end.rungs[end]).filter(|rung| *rung > least[ends[end].story])?;
        mix.ladder[rung].details.connection.clone()
    };
    let story = |(index, mixed): (usize, &Worst)| GirderStory {
        story: plan.project.stories[index].name.clone(),
        ends: ends_of(index).count(),
        connection: mix.ladder[least[index]].details.connection.clone().filter(|_| plan.sweeps(index)),
        better: ends_of(index)
            .filter_map(|end| Some(BetterEnd { end: ends[end].name.clone(), connection: better(end)? }))
            .collect(),
        mixed: *mixed,
    };
    let of_end = |end: usize| Details { connection: better(end), weld: None, curve: None }.words();
    let (spared_ends, all) = (by_end.spared().count(), ends.len());
    let conclusion = match spared_ends {
        0 => text!(
            "By girder, no beam end was found to pass with less than its story's connection.",
            "大梁ごとに検討しても、層ごとの仕様より簡易な仕様にできる梁端は見つからなかった。"
        ),
        _ => text!(
            "{spared_ends} of the {all} beam ends need less than their story's connection. {rest}",
            "梁端 {all} か所のうち {spared_ends} か所は、層ごとの仕様より簡易な仕様にできる。{rest}",
            rest = conclusion(plan, tally),
        ),
    };
    Ok(GirderAnswer {
        whole: tally.whole(),
        conclusion,
        spared_ends,
        stories: tally.stories.iter().enumerate().map(story).collect(),
        paste: paste(plan, &|story| mix.ladder[least[story]].details, &of_end),
    })
}

fn paste<'a>(
    plan: &Plan,
    details: &dyn Fn(usize) -> &'a Details,
    of_end: &dyn Fn(usize) -> Vec<(&'static str, String)>,
) -> Vec<Paste> {
    let of_story = |story: usize| if plan.sweeps(story) { details(story).words() } else { Vec::new() };
    let sections = plan.sweep.beams.iter();
    sections.map(|section| Paste { replaces: section.key(), lines: section.rewritten(&of_story, of_end) }).collect()
}

fn void_keys(mix: &Mix) -> Vec<String> {
    let project = mix.plan.project;
    let key = |(pushover, story): (usize, usize)| {
        let (pushover, story) = (&project.load_cases[pushover].name, &project.stories[story].name);
        format!("pushovers.{pushover}.short_stories.{story}.limit_drift_mm")
    };
    mix.design().void_limits.into_iter().map(key).collect()
}
