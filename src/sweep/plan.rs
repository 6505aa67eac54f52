//! What a sweep will work out, before any of it is.

use super::design::{Design, Details};
use super::motions::Motions;
use super::progress::Progress;
use super::runs::Runs;
use super::{doubts, frames};
use crate::base::error::{Problem, Result};
use crate::base::text::text;
use crate::check::energy::intensity::SeismicBasis;
use crate::check::site_of;
use crate::method::pushovers::load_case::LoadCase;
use crate::project::frame::Frame;
use crate::project::{Motion, Project, Source, Sweep};

pub const MAX_ROWS: usize = 5_000_000;

pub struct Plan<'a> {
    pub project: &'a Project,
    pub sweep: &'a Sweep,
    /// The frame under each combination of the swept assumptions; empty without one.
    pub frames: Vec<Frame>,
    /// The project's pushovers, once for each of `frames`. A row's pushover is an index into these.
    pub load_cases: Vec<LoadCase>,
    /// By connection, then weld, then curve.
    pub details: Vec<Details>,
    /// One for each of `details`.
    pub(super) designs: Vec<Design>,
    /// By pushover. The band of periods does not depend on the beam ends' details.
    pub(super) seismic_bases: Vec<SeismicBasis>,
    /// The earthquakes without a record, each with its index among all.
    pub(super) stated: Vec<(usize, &'a Motion)>,
    /// The indices of the earthquakes with a record.
    pub(super) recorded: Vec<usize>,
    pub(super) motions: Motions<'a>,
    pub(super) runs: Runs,
    /// By frame: whether an unanswered warning about the project keeps its rows from `ok`.
    withheld: Vec<bool>,
}

impl<'a> Plan<'a> {
    /// `project` must have been loaded for a sweep.
    pub fn new(project: &'a Project, progress: &dyn Progress) -> Result<Self> {
        let in_project = |problem: Problem| problem.in_file(project.file.display());
        let sweep = &project.sweep;
        if project.load_cases.is_empty() {
            return Err(in_project(Problem::new(
                text!("there is no pushover to sweep", "対象となる増分解析がありません"),
                text!("add `pushovers:`", "`pushovers:` を追加してください"),
            ))
            .into());
        }
        let (site, details) = (site_of(project).map_err(in_project)?, combinations(sweep));
        let (mut stated, mut recorded) = (Vec::new(), Vec::new());
        for (index, earthquake) in sweep.earthquakes.iter().enumerate() {
            match &earthquake.source {
                Source::Loaded(motion @ Motion::Stated { .. }) => stated.push((index, motion)),
                _ => recorded.push(index),
            }
        }
        let frames = frames::analysed(project, progress).map_err(in_project)?;
        let load_cases = frames::load_cases(project, &frames);
        let seismic_bases: Vec<_> = load_cases.iter().map(|own| SeismicBasis::new(project, site, own)).collect();
        let is_withheld = |own| doubts::has_unanswered(project, &doubts::of_project(project, own).warnings);
        let plan = Self {
            project,
            sweep,
            designs: details.iter().map(|details| Design::new(project, &load_cases, &frames, |_, _| details)).collect(),
            details,
            stated,
            recorded,
            motions: Motions::new(project, seismic_bases.clone()),
            runs: Runs::default(),
            withheld: load_cases.chunks(project.load_cases.len()).map(is_withheld).collect(),
            seismic_bases,
            frames,
            load_cases,
        };
        plan.fault().map_or(Ok(plan), |problem| Err(in_project(problem).into()))
    }

    pub fn rows(&self) -> usize {
        self.stated_rows(self.designs.len())
            .saturating_add(self.recorded.len().saturating_mul(self.rows_per_record(self.designs.len())))
    }

    /// The connection, weld and curve that the rows of a design and a pushover show.
    pub fn words(&self, design: usize, pushover: usize) -> [Option<&str>; 3] {
        self.designs[design].words(self.project, pushover)
    }

    /// The index in `frames` of a pushover's frame; 0 without one.
    pub fn frame_of(&self, pushover: usize) -> usize {
        pushover / self.project.load_cases.len()
    }

    pub(super) fn withholds_passes(&self, pushover: usize) -> bool {
        self.withheld[self.frame_of(pushover)]
    }

    /// The building with other beam ends, as [`Design::new`] makes it.
    pub(super) fn design<'b>(&self, details: impl Fn(usize, usize) -> &'b Details) -> Design {
        Design::new(self.project, &self.load_cases, &self.frames, details)
    }

    /// Whether records run on the frame itself, and not on the shear model.
    pub fn runs_frame(&self) -> bool {
        self.has_time_history() && !self.frames.is_empty()
    }

    pub fn has_time_history(&self) -> bool {
        self.sweep.time_history.is_some() && !self.recorded.is_empty()
    }

    pub fn is_recorded(&self, earthquake: usize) -> bool {
        self.recorded.binary_search(&earthquake).is_ok()
    }

    pub(super) fn rows_per_record(&self, designs: usize) -> usize {
        (self.seismic_bases.len() * designs).saturating_mul(self.sweep.scales.len())
    }

    pub(super) fn stated_rows(&self, designs: usize) -> usize {
        self.rows_per_record(designs).saturating_mul(self.stated.len()).saturating_mul(self.sweep.n2.len().max(1))
    }

    /// Whether the sweep changes any beam end of this story.
    pub(super) fn sweeps(&self, story: usize) -> bool {
        self.sweep.stories.contains(&story)
            && self.project.load_cases.iter().any(|load_case| load_case.ends_of(story).next().is_some())
    }

    fn fault(&self) -> Option<Problem> {
        let varies_ends = self.details.iter().any(|details| !details.words().is_empty());
        Some(if self.sweep.earthquakes.is_empty() {
            let fix = text!(
                "add `earthquakes:` (`standard: {{}}` is the code's), or `records` or `waves` under `sweep`",
                "`earthquakes:`（告示の地震動は `標準: {{}}`）を追加するか、`sweep` に `records` か `waves` を指定してください"
            );
            Problem::new(text!("the sweep has no earthquake", "対象となる地震動がありません"), fix)
        } else if !self.sweep.n2.is_empty() && self.stated.is_empty() {
            let fix = text!(
                "add `standard: {{}}` to the earthquakes, or remove the axis",
                "`earthquakes` に `標準: {{}}` を追加するか、`n2` の指定を削除してください"
            );
            Problem::new(
                text!(
                    "every earthquake has a record, which sets its own n2",
                    "すべての地震動が地震波で、n2 は地震波から決まります"
                ),
                fix,
            )
            .at_key("sweep.n2")
        } else if varies_ends && !self.sweep.stories.clone().any(|story| self.sweeps(story)) {
            Problem::new(
                text!("the swept stories have no beam ends", "対象の層に梁端がありません"),
                text!(
                    "add `beams:`, or sweep only `scale` and `n2`",
                    "`beams:` を追加するか、`scale` と `n2` だけを変化させてください"
                ),
            )
        } else if !self.sweep.frame.is_empty() && !frames::carries_energy_check(self.project) && !self.runs_frame() {
            let cause = text!(
                "the frame's assumptions change no row: the energy check runs on `pushovers`, and no record on the frame",
                "エネルギー法は pushovers の表で検定し、骨組の時刻歴応答解析もないため、骨組の仮定を変えても結果は変わりません"
            );
            let fix = text!(
                "remove `pushovers` to sweep the frame's own, or add a record",
                "骨組の増分解析を用いるには pushovers を削除してください。または、地震波を追加してください"
            );
            Problem::new(cause, fix).at_key("sweep")
        } else if self.rows() > MAX_ROWS {
            let cause = text!(
                "the sweep has {rows} rows, over the limit of {MAX_ROWS}",
                "ケース数が {rows} で、上限の {MAX_ROWS} を超えています",
                rows = self.rows()
            );
            Problem::new(
                cause,
                text!(
                    "give an axis fewer values, or split the sweep",
                    "条件の値を減らすか、何回かに分けて実行してください"
                ),
            )
            .at_key("sweep")
        } else {
            return None;
        })
    }
}

fn combinations(sweep: &Sweep) -> Vec<Details> {
    fn or_own<T: Clone>(axis: &[T]) -> Vec<Option<T>> {
        if axis.is_empty() { vec![None] } else { axis.iter().cloned().map(Some).collect() }
    }
    let mut all = Vec::new();
    for connection in or_own(&sweep.connections) {
        for weld in or_own(&sweep.welds) {
            all.extend(or_own(&sweep.curves).into_iter().map(|curve| Details {
                connection: connection.clone(),
                weld,
                curve,
            }));
        }
    }
    all
}
