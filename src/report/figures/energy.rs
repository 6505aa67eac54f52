//! The figures of the energy check.

use super::damage::drift_title;
use super::{Figures, connection_name};
use crate::base::rounding;
use crate::base::text::Language;
use crate::base::units::MM_PER_M;
use crate::check::energy::EnergyCheck;
use crate::check::input_summary::{InputSummary, PushoverSummary};
use crate::method::building::EndDetail;
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::FatigueCurve;
use crate::method::pushovers::curves::StoryCurve;
use crate::numeric::polyline::RowPosition;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

/// More curves than this in one chart cannot be told apart. The template counts its charts likewise.
pub const STORIES_IN_A_CHART: usize = 10;

pub fn add(figures: &mut Figures, cases: &[EnergyCheck], input: &InputSummary, language: Language) {
    for (index, case) in cases.iter().enumerate() {
        figures.push((format!("energy-{index}-stories"), energies(case, language)));
        figures.push((format!("energy-{index}-fatigue"), fatigue(case, language)));
        for pushover in input.pushovers.iter().filter(|pushover| pushover.name == case.pushover) {
            for (part, first) in (0..case.stories.len()).step_by(STORIES_IN_A_CHART).enumerate() {
                figures.push((format!("energy-{index}-curves-{part}"), curves(case, pushover, first, language)));
            }
            let story = case.workings.story;
            figures.push((
                format!("energy-{index}-story"),
                with_story(plot(Size::HALF, language), case, pushover, story, language),
            ));
            figures.push((format!("energy-{index}-ductility"), ductility(case, pushover, language)));
        }
    }
}

fn energies(case: &EnergyCheck, language: Language) -> Chart {
    let stories = Axis::rows(language.pick("Story", "層"), case.stories.iter().map(|story| &story.story));
    let required = |over: bool| {
        by_row(
            case.stories
                .iter()
                .map(move |story| if (story.ratio > 1.0) == over { story.required_knm } else { f64::NAN }),
        )
    };
    Chart::new(
        Size::for_rows(case.stories.len()),
        Axis::linear(language.pick("Energy (kN·m)", "エネルギー量 (kN·m)")),
        stories,
    )
    .with(
        language.pick("available", "保有エネルギー量"),
        Look::RowBars,
        by_row(case.stories.iter().map(|story| story.available_knm)),
    )
    .with(language.pick("required", "必要エネルギー量"), Look::Points(Ink::Black, Marker::Dot), required(false))
    .with(
        language.pick("required, more than available", "必要エネルギー量（保有を超過）"),
        Look::Points(Ink::Red, Marker::Cross),
        required(true),
    )
}

/// Empty axes of frame shear against drift.
pub fn plot(size: Size, language: Language) -> Chart {
    let shear = language.pick("Frame shear (kN)", "主架構の層せん断力 (kN)");
    Chart::new(size, Axis::linear(drift_title(language)), Axis::linear(shear))
}

/// A story's curve as the pushover has it, in mm and kN.
pub fn table_curve(curve: &StoryCurve) -> impl DoubleEndedIterator<Item = (f64, f64)> {
    (0..=curve.last_row).map(|row| (curve.drift_m[row] * MM_PER_M, curve.frame_shear_kn[row]))
}

fn curves(case: &EnergyCheck, pushover: &PushoverSummary, first: usize, language: Language) -> Chart {
    let mut chart = plot(Size(Size::FULL.0, 80.0), language);
    for (index, story) in case.stories.iter().enumerate().skip(first).take(STORIES_IN_A_CHART) {
        let limit = (story.limit_drift_mm, story.limit_shear_kn);
        let end = table_curve(&pushover.curves.stories[index]).next_back().filter(|end| end.0 > limit.0);
        chart = with_story(chart, case, pushover, index, language).note(end.unwrap_or(limit), &story.story);
    }
    chart
}

fn with_story(chart: Chart, case: &EnergyCheck, pushover: &PushoverSummary, index: usize, language: Language) -> Chart {
    let (story, curve) = (&case.stories[index], &pushover.curves.stories[index]);
    let at = |point: RowPosition| (point.of(&curve.drift_m) * MM_PER_M, point.of(&curve.frame_shear_kn));
    let (limit, yield_drift) = ((story.limit_drift_mm, story.limit_shear_kn), story.frame_yield_drift_mm);
    let equal_area =
        [(0.0, 0.0), (yield_drift, story.frame_strength_kn), (limit.0.max(yield_drift), story.frame_strength_kn)];
    let (label, marker) = match story.limit {
        LimitKind::NotReached => {
            (language.pick("last row, short of the limit", "解析の終点（変形限界に未達）"), Marker::Ring)
        }
        _ => (language.pick("limit drift", "変形限界"), Marker::Dot),
    };
    let up_to_limit = story.curve_to_limit.iter().map(|(drift_m, shear)| (drift_m * MM_PER_M, *shear));
    chart
        .with(language.pick("beyond the limit", "変形限界以降"), Look::Hairline(Ink::Grey), table_curve(curve))
        .with(language.pick("up to the limit", "変形限界まで"), Look::Line(Ink::Black, Dash::Solid), up_to_limit)
        .with(language.pick("equal area", "等面積置換"), Look::Line(Ink::Blue, Dash::Dashed), equal_area)
        .with(
            language.pick("damage limit", "損傷限界"),
            Look::Points(Ink::Green, Marker::Square),
            pushover.damage_limit.map(at),
        )
        .with(
            language.pick("building's first yield", "最初の梁端降伏"),
            Look::Points(Ink::Black, Marker::Cross),
            pushover.curves.first_yield.map(at),
        )
        .with(label, Look::Points(Ink::Red, marker), [limit])
}

/// The governing end's ductility against its story's drift.
fn ductility(case: &EnergyCheck, pushover: &PushoverSummary, language: Language) -> Chart {
    let (story, curve) = (&case.stories[case.workings.story], &pushover.curves.stories[case.workings.story]);
    let across = |level: f64| [(0.0, level), (curve.last_drift_m() * MM_PER_M, level)];
    let points = table_curve(curve).zip(&case.workings.trail.ductility).map(|((drift, _), value)| (drift, *value));
    let reached = story.limit_ductility.filter(|_| story.limit == LimitKind::BeamEnd);
    Chart::new(Size::HALF, Axis::linear(drift_title(language)), Axis::linear(language.pick("Ductility μ", "塑性率 μ")))
        .with(story.governing_end.as_deref().unwrap_or_default(), Look::Line(Ink::Black, Dash::Solid), points)
        .with(language.pick("yield", "降伏"), Look::Line(Ink::Grey, Dash::Dotted), across(1.0))
        .with(
            language.pick("limit ductility", "破断限界塑性率"),
            Look::Line(Ink::Red, Dash::Dashed),
            story.limit_ductility.into_iter().flat_map(across),
        )
        .with(
            language.pick("limit drift", "変形限界"),
            Look::Points(Ink::Red, Marker::Dot),
            reached.map(|level| (story.limit_drift_mm, level)),
        )
}

fn fatigue(case: &EnergyCheck, language: Language) -> Chart {
    let points = &case.workings.design_points;
    let most_cycles = points.iter().map(|point| 2.0 * point.0).fold(100.0, f64::max);
    let cycles = Axis::log(language.pick("Cycles to fracture Nf", "破断までの繰返し回数 Nf"));
    let mut chart = Chart::new(Size(120.0, 52.0), cycles, Axis::log(language.pick("Ductility μ", "塑性率 μ")));
    let mut drawn = Vec::new();
    for (_, _, detail) in points {
        let curve = FatigueCurve::of(detail);
        if !drawn.contains(&curve) {
            let line = [0.5, most_cycles].map(|cycles| (cycles, curve.ductility_at(cycles)));
            chart = chart.with(&curve_label(detail, language), Look::nth_line(drawn.len()), line);
            drawn.push(curve);
        }
    }
    chart.with(
        language.pick("design points (Neb, μb)", "設計点 (Neb, μb)"),
        Look::Points(Ink::Red, Marker::Dot),
        points.iter().map(|point| (point.0, point.1)),
    )
}

fn curve_label(detail: &EndDetail, language: Language) -> String {
    let FatigueCurve { k1, k2, c } = FatigueCurve::of(detail);
    let [c, k1, k2] = [c, k1, k2].map(|factor| rounding::short(factor, rounding::REPORT_DIGITS));
    format!("{} (C = {c}, k1 = {k1}, k2 = {k2})", connection_name(&detail.connection, language))
}
