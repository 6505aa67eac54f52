//! The project's own pushovers beside the frame's, as an independent check of them.

use serde::Serialize;

use super::words;
use crate::base::units::MM_PER_M;
use crate::check::energy::EnergyCheck;
use crate::check::remarks::Remarks;
use crate::method::building::Story;
use crate::method::energy::story_limit::{LimitKind, story_limit};
use crate::method::pushovers::load_case::{FramePush, LoadCase, LoadingSign};
use crate::numeric::polyline::interpolate;
use crate::project::Project;
use crate::project::frame::Frame;

/// Two sound models of one building agree more closely than this, in per cent of the frame's value (P).
const WARNED_DIFFERENCE_PERCENT: f64 = 15.0;

#[derive(Debug, Serialize)]
pub struct Comparison {
    /// The project's own.
    pub pushover: String,
    pub frame_pushover: String,
    /// The largest of the project's earthquakes, for which the limits are found.
    pub n2: f64,
    pub period_s: SideBySide,
    pub stories: Vec<StoryComparison>,
}

#[derive(Debug, Serialize)]
pub struct StoryComparison {
    pub story: String,
    /// Kf.
    #[serde(rename = "stiffness_kN_m")]
    pub stiffness_kn_m: SideBySide,
    /// The furthest that both curves go within their limits, and the frame's shear there.
    pub common_drift_mm: f64,
    #[serde(rename = "shear_kN")]
    pub shear_kn: SideBySide,
    /// `None` if the tables stop short of the limit, and of the frame's too.
    pub limit_drift_mm: Option<SideBySide>,
    /// (drift in m, frame shear), each up to its own limit at most.
    #[serde(skip)]
    pub curve_of_tables: Vec<(f64, f64)>,
    #[serde(skip)]
    pub curve_of_frame: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct SideBySide {
    pub tables: f64,
    pub frame: f64,
    /// The tables' over the frame's.
    pub ratio: f64,
    pub differs: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Quantity {
    Period,
    Stiffness,
    Shear,
    Limit,
}

impl SideBySide {
    fn new(tables: f64, frame: f64) -> Self {
        let ratio = tables / frame;
        let agrees = (ratio - 1.0).abs() * 100.0 <= WARNED_DIFFERENCE_PERCENT;
        Self { tables, frame, ratio, differs: !agrees }
    }
}

pub fn all(project: &Project, frame: &Frame, energy: &[EnergyCheck], remarks: &mut Remarks) -> Vec<Comparison> {
    let mut comparisons = Vec::new();
    for tables in &project.load_cases {
        // A pushover whose name has no sign is set beside the positive one.
        let sign = LoadingSign::of_name(&tables.name).unwrap_or(LoadingSign::Positive);
        let mut alike = frame.load_cases.iter().filter(|own| own.axis == tables.axis);
        let own = alike.find(|own| LoadingSign::of_name(&own.name) == Some(sign));
        let Some((own, push)) = own.and_then(|own| Some((own, own.frame.as_ref()?))) else {
            remarks.not_checked.push(words::not_compared(&tables.name));
            continue;
        };
        let n2s = energy.iter().filter(|check| check.pushover == tables.name).map(|check| check.n2);
        let comparison = Comparison::new(project, tables, own, push, n2s.reduce(f64::max).unwrap_or(1.0));
        let differing = comparison.differing();
        if !differing.is_empty() {
            remarks.warnings.push(words::differs(&tables.name, &differing, WARNED_DIFFERENCE_PERCENT));
        }
        comparisons.push(comparison);
    }
    comparisons
}

impl Comparison {
    fn new(project: &Project, tables: &LoadCase, frame: &LoadCase, push: &FramePush, n2: f64) -> Self {
        let story = |(index, story): (usize, &Story)| {
            let [given, found] = [tables, frame].map(|own| story_limit(own, index, n2, &project.coefficients));
            let curve = &tables.pushover.stories[index];
            let rows = (0..=curve.last_row).map(|row| (curve.drift_m[row], curve.frame_shear_kn[row]));
            let of_tables: Vec<(f64, f64)> = rows.collect();
            let points = push.pushover.story_curve(&push.model, index);
            let of_frame: Vec<(f64, f64)> = points.iter().map(|point| (point.drift_m, point.frame_shear_kn)).collect();
            let in_tables_m = given.drift_m.min(curve.last_drift_m());
            let common_m = in_tables_m.min(found.drift_m);
            // Tables that reach no limit still contradict a frame whose limit they have passed.
            let is_comparable = given.kind != LimitKind::NotReached || given.drift_m > found.drift_m;
            StoryComparison {
                story: story.name.clone(),
                stiffness_kn_m: SideBySide::new(
                    curve.frame_stiffness_kn_m,
                    frame.pushover.stories[index].frame_stiffness_kn_m,
                ),
                common_drift_mm: common_m * MM_PER_M,
                shear_kn: SideBySide::new(interpolate(&of_tables, common_m), interpolate(&of_frame, common_m)),
                limit_drift_mm: is_comparable
                    .then(|| SideBySide::new(given.drift_m * MM_PER_M, found.drift_m * MM_PER_M)),
                curve_of_tables: cut_at(&of_tables, in_tables_m),
                curve_of_frame: cut_at(&of_frame, found.drift_m),
            }
        };
        Self {
            pushover: tables.name.clone(),
            frame_pushover: frame.name.clone(),
            n2,
            period_s: SideBySide::new(tables.period_s(&project.stories), frame.period_s(&project.stories)),
            stories: project.stories.iter().enumerate().map(story).collect(),
        }
    }

    /// Each quantity that differs, with the stories in which it does.
    fn differing(&self) -> Vec<(Quantity, Vec<&str>)> {
        let by_story = |quantity, values: fn(&StoryComparison) -> Option<SideBySide>| {
            let stories = self.stories.iter().filter(|story| values(story).is_some_and(|values| values.differs));
            let names: Vec<&str> = stories.map(|story| story.story.as_str()).collect();
            (!names.is_empty()).then_some((quantity, names))
        };
        let found = [
            self.period_s.differs.then(|| (Quantity::Period, Vec::new())),
            by_story(Quantity::Stiffness, |story| Some(story.stiffness_kn_m)),
            by_story(Quantity::Shear, |story| Some(story.shear_kn)),
            by_story(Quantity::Limit, |story| story.limit_drift_mm),
        ];
        found.into_iter().flatten().collect()
    }
}

fn cut_at(curve: &[(f64, f64)], drift_m: f64) -> Vec<(f64, f64)> {
    let before = curve.iter().copied().take_while(|(own_m, _)| *own_m < drift_m);
    before.chain([(drift_m, interpolate(curve, drift_m))]).collect()
}
