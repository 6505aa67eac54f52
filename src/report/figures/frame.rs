//! The frame's drawings, and the charts that set the project's own pushovers beside the frame's.

use serde::Serialize;

use super::Figures;
use crate::base::error::some_of;
use crate::base::text::{Language, Text, text};
use crate::base::units::MM_PER_M;
use crate::check::frame::hinges::{EndDuctility, Hinges};
use crate::check::frame::pushover::FramePushover;
use crate::check::frame::{Comparison, FrameCheck};
use crate::check::frame_history::FrameHistoryCheck;
use crate::frame::layout::GridLine;
use crate::method::pushovers::load_case::PlanAxis;
use crate::numeric::polyline::index_of_largest;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Size};
use crate::report::drawing::{Drawing, Drawings, EndValue, Overlay};

/// The governing pushover is drawn on all its lines if they fit on so many sheets.
const MAX_OVERLAY_SHEETS: usize = 6;
/// More stories' curves than this cannot be told apart in one chart.
const MAX_COMPARED_STORIES: usize = 5;
const OVERVIEW_MM: [f64; 2] = [120.0, 75.0];

/// What the templates see as `drawings`.
#[derive(Debug, Default, Serialize)]
pub struct FrameDrawings {
    overview: Option<Sheet>,
    plans: Vec<Sheet>,
    elevations: Vec<Sheet>,
    /// By pushover.
    hinges: Vec<Vec<Sheet>>,
    /// By run of the time history.
    damages: Vec<Vec<Sheet>>,
}

#[derive(Debug, Serialize)]
pub struct Sheet {
    /// For `chart(name, title)`.
    pub name: String,
    title: Text,
    width_mm: f64,
    #[serde(skip)]
    pub svg: String,
}

impl FrameDrawings {
    pub fn of(frame: &FrameCheck, runs: &[FrameHistoryCheck], language: Language) -> Self {
        let layout = frame.model.layout();
        let drawings = Drawings::new(layout, language).saving_room();
        let lines = drawings.frame_lines();
        let plans = layout.levels.iter().enumerate().skip(1).map(|(floor, level)| (&level.name, drawings.plan(floor)));
        let elevations = lines.iter().map(|line| (&line.name, drawings.elevation(line, None)));
        let largest_ratio =
            |own: &FramePushover| own.limits.iter().map(|limits| limits.energy_ratio).fold(0.0, f64::max);
        let governing = index_of_largest(frame.pushovers.iter().map(largest_ratio));
        let hinges = |(index, pushover): (usize, &FramePushover)| {
            let drawn = with_hinges(&drawings, &lines, &pushover.hinges, Some(index) == governing);
            sheets(&format!("hinges-{index}"), drawn)
        };
        let damages =
            |(index, run)| sheets(&format!("damage-{index}"), super::frame_history::elevations(&drawings, &lines, run));
        let overview = drawings.overview(OVERVIEW_MM[0], OVERVIEW_MM[1]);
        Self {
            overview: sheets("overview", Vec::from_iter(overview)).pop(),
            plans: sheets("plan", once_each(plans)),
            elevations: sheets("elevation", once_each(elevations)),
            hinges: frame.pushovers.iter().enumerate().map(hinges).collect(),
            damages: runs.iter().enumerate().map(damages).collect(),
        }
    }

    pub fn into_sheets(self) -> impl Iterator<Item = Sheet> {
        self.overview
            .into_iter()
            .chain(self.plans)
            .chain(self.elevations)
            .chain(self.hinges.into_iter().chain(self.damages).flatten())
    }
}

fn sheets(kind: &str, drawings: Vec<Drawing>) -> Vec<Sheet> {
    let sheet = |(index, Drawing { title, svg, width_mm, .. })| Sheet {
        name: format!("frame-{kind}-{index}"),
        title,
        width_mm,
        svg,
    };
    drawings.into_iter().enumerate().map(sheet).collect()
}

/// Of drawings that look the same, the first, whose title then names the others.
pub(super) fn once_each<'a>(named: impl Iterator<Item = (&'a String, Vec<Drawing>)>) -> Vec<Drawing> {
    let mut groups: Vec<(Vec<Drawing>, Vec<&String>)> = Vec::new();
    for (name, own) in named {
        let looks_alike = |first: &[Drawing]| first.iter().map(|sheet| &sheet.svg).eq(own.iter().map(|own| &own.svg));
        match groups.iter_mut().find(|(first, _)| looks_alike(first)) {
            Some((_, others)) => others.push(name),
            None => groups.push((own, Vec::new())),
        }
    }
    for (first, others) in groups.iter_mut().filter(|(_, others)| !others.is_empty()) {
        let names = some_of(others);
        for sheet in first {
            sheet.title = text!("{title}; the same for {names}", "{title}（{names} も同じ）", title = sheet.title);
        }
    }
    groups.into_iter().flat_map(|(first, _)| first).collect()
}

/// The sheet on which the limit is set and, `in_full`, the rest of its line and the others along the push too.
fn with_hinges(drawings: &Drawings, lines: &[GridLine], hinges: &Hinges, in_full: bool) -> Vec<Drawing> {
    let value = |end: &EndDuctility| EndValue { end: end.place, value: end.ductility, governs: end.governs };
    let overlay = Overlay {
        quantity: text!("Ductility μ", "塑性率 μ"),
        // The governing end is at μb but for rounding, and must not look past it.
        full_scale: hinges.limit_ductility.unwrap_or(1.0) * (1.0 + 1e-9),
        hinges: hinges.yielded.clone(),
        governing_column: hinges.governing_place.filter(|_| hinges.governing_column.is_some()),
        values: hinges.ends.iter().map(value).collect(),
    };
    let runs_along = |line: &&GridLine| {
        let (sin, cos) = line.angle_deg.to_radians().sin_cos();
        (cos.abs() >= sin.abs()) == (hinges.axis == PlanAxis::X)
    };
    let holding =
        || lines.iter().filter(|line| hinges.governing_place.is_some_and(|place| Drawings::shows(line, place)));
    let first = holding().find(runs_along).or_else(|| holding().next()).or_else(|| lines.iter().find(runs_along));
    let on_first = first.map(|line| drawings.elevation(line, Some(&overlay))).unwrap_or_default();
    if !in_full {
        let has_mark = on_first.iter().any(|sheet| sheet.shows_governing);
        return on_first.into_iter().filter(|sheet| sheet.shows_governing || !has_mark).collect();
    }
    let others = lines.iter().filter(runs_along).filter(|line| Some(*line) != first);
    let on_others = once_each(others.map(|line| (&line.name, drawings.elevation(line, Some(&overlay)))));
    let fits = on_first.len() + on_others.len() <= MAX_OVERLAY_SHEETS;
    on_first.into_iter().chain(on_others.into_iter().filter(|_| fits)).collect()
}

pub fn add(figures: &mut Figures, frame: Option<&FrameCheck>, language: Language) {
    for (index, comparison) in frame.into_iter().flat_map(|frame| &frame.comparisons).enumerate() {
        figures.push((format!("frame-comparison-{index}"), curves(comparison, language)));
    }
}

/// Of a tall building, stories at even intervals from the lowest.
fn curves(comparison: &Comparison, language: Language) -> Chart {
    let mut chart = Chart::new(
        Size::FULL,
        Axis::linear(language.pick("Drift (mm)", "層間変位 (mm)")),
        Axis::linear(language.pick("Frame shear (kN)", "主架構の層せん断力 (kN)")),
    );
    let in_mm =
        |curve: &[(f64, f64)]| curve.iter().map(|(drift, shear)| (drift * MM_PER_M, *shear)).collect::<Vec<_>>();
    for story in comparison.stories.iter().step_by(comparison.stories.len().div_ceil(MAX_COMPARED_STORIES).max(1)) {
        let (tables, frame) = (in_mm(&story.curve_of_tables), in_mm(&story.curve_of_frame));
        if let Some(end) = tables.last() {
            chart = chart.note(*end, &story.story);
        }
        chart = chart
            .with(language.pick("the designer's tables", "入力された結果"), Look::Line(Ink::Black, Dash::Solid), tables)
            .with(language.pick("the frame", "骨組の解析結果"), Look::Line(Ink::Blue, Dash::Dashed), frame);
    }
    chart
}
