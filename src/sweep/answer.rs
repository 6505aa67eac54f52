//! For each story, the least demanding connection that passes every row.
//!
//! Stories share their energy, so what passes in a uniform building may fail in a mixed one. The mix
//! is therefore checked as a whole, and a story that fails there takes the next connection.

use serde::Serialize;

use super::Progress;
use super::design::{Design, Details};
use super::pass::Pass;
use super::plan::Plan;
use super::row::Mark;
use super::tally::{Tally, Worst};
use crate::base::error::Result;
use crate::base::rounding;
use crate::base::text::{Text, text};
use crate::check::time_history::reasons::NARROW_MARGIN;
use crate::method::building::{Connection, CurveKind};
use crate::method::fatigue::fatigue_constant;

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

/// A uniform design, and how it did.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub details: &'a Details,
    pub tally: &'a Tally,
}

/// `uniform` has a candidate for each swept connection, all with one weld and curve.
pub fn find(plan: &Plan, uniform: &[Candidate], progress: &dyn Progress) -> Result<Answer> {
    let mut mix = Mix::first(plan, ladder(uniform));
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
    let (paste, remove) = if whole.passes() { (mix.paste(), mix.void_keys()) } else { Default::default() };
    Ok(Answer {
        whole,
        conclusion: conclusion(whole, tally.fracture_scale),
        stories: tally.stories.iter().enumerate().map(story).collect(),
        paste,
        remove,
    })
}

fn conclusion(whole: Worst, fracture_scale: f64) -> Text {
    let ratio = whole.max_ratio.map(rounding::ratio).unwrap_or_default();
    let scale = rounding::margin(fracture_scale);
    match whole.verdict {
        Some(Mark::Ok) if fracture_scale < NARROW_MARGIN => text!(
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

/// The candidates from the least demanding connection up to the first that passes in every story.
fn ladder<'a>(uniform: &[Candidate<'a>]) -> Vec<Candidate<'a>> {
    let demand = |candidate: &Candidate| {
        candidate.details.connection.as_ref().map_or(0.0, |connection| fatigue_constant(connection, CurveKind::Design))
    };
    let mut ladder = uniform.to_vec();
    ladder.sort_by(|a, b| demand(a).total_cmp(&demand(b)));
    let enough = ladder.iter().position(|candidate| candidate.tally.stories.iter().all(Worst::passes));
    ladder.truncate(enough.map_or(ladder.len(), |rung| rung + 1));
    ladder
}

struct Mix<'a> {
    plan: &'a Plan<'a>,
    ladder: Vec<Candidate<'a>>,
    /// For each story, the index in `ladder` of its connection.
    rungs: Vec<usize>,
}

impl<'a> Mix<'a> {
    fn first(plan: &'a Plan<'a>, ladder: Vec<Candidate<'a>>) -> Self {
        let least = |story: usize| {
            let passing = ladder.iter().position(|candidate| candidate.tally.stories[story].passes());
            passing.unwrap_or(ladder.len() - 1)
        };
        Self { plan, rungs: (0..plan.project.stories.len()).map(least).collect(), ladder }
    }

    fn details(&self, story: usize) -> &'a Details {
        self.ladder[self.rungs[story]].details
    }

    fn swept(&self) -> impl Iterator<Item = usize> + use<'a> {
        let plan = self.plan;
        (0..self.rungs.len()).filter(move |story| plan.sweeps(*story))
    }

    fn design(&self) -> Design {
        Design::new(self.plan.project, |story| self.details(story))
    }

    /// Checks the design and upgrades its failing stories, until all pass or no better connection is left.
    fn settle(&mut self, with_time_history: bool, progress: &dyn Progress) -> Result<Tally> {
        let time_history = self.plan.sweep.time_history.filter(|_| with_time_history);
        loop {
            let uniform = (0..self.ladder.len()).find(|rung| self.swept().all(|story| self.rungs[story] == *rung));
            let tally = match uniform {
                Some(rung) => self.ladder[rung].tally.clone(),
                None => {
                    Pass { plan: self.plan, designs: &[self.design()], time_history, progress }.recheck()?.remove(0)
                }
            };
            if !self.raise(&tally) {
                return Ok(tally);
            }
        }
    }

    /// Gives each failing story the next better connection, and says whether any changed. If they all have the best,
    /// but the best
    /// uniform design passes, the nearest other story is upgraded. Repeating this ends at that uniform design.
    fn raise(&mut self, tally: &Tally) -> bool {
        let top = self.ladder.len() - 1;
        let failing: Vec<usize> = (0..self.rungs.len()).filter(|story| !tally.stories[*story].passes()).collect();
        let below_top = || self.swept().filter(|story| self.rungs[*story] < top);
        let mut raised: Vec<usize> = below_top().filter(|story| failing.contains(story)).collect();
        if raised.is_empty() && self.ladder[top].tally.stories.iter().all(Worst::passes) {
            raised.extend(failing.first().and_then(|failing| below_top().min_by_key(|story| story.abs_diff(*failing))));
        }
        raised.iter().for_each(|story| self.rungs[*story] += 1);
        !raised.is_empty()
    }

    fn paste(&self) -> Vec<Paste> {
        let changes = |story: usize| if self.plan.sweeps(story) { self.details(story).words() } else { Vec::new() };
        let sections = self.plan.sweep.beams.iter();
        sections
            .map(|section| Paste {
                replaces: section.pushover.as_ref().map_or("beams".into(), |name| format!("pushovers.{name}.beams")),
                lines: section.rewritten(changes),
            })
            .collect()
    }

    fn void_keys(&self) -> Vec<String> {
        let project = self.plan.project;
        let key = |(pushover, story): (usize, usize)| {
            let (pushover, story) = (&project.load_cases[pushover].name, &project.stories[story].name);
            format!("pushovers.{pushover}.short_stories.{story}.limit_drift_mm")
        };
        self.design().void_limits.into_iter().map(key).collect()
    }
}
