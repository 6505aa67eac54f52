//! The figures of the energy check.

use super::{Figures, connection_name};
use crate::base::text::Language;
use crate::base::units::MM_PER_M;
use crate::check::energy::EnergyCheck;
use crate::check::input_summary::InputSummary;
use crate::method::building::EndDetail;
use crate::method::energy::story_limit::LimitKind;
use crate::method::fatigue::FatigueCurve;
use crate::method::pushovers::curves::Pushover;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

/// More curves than this in one chart cannot be told apart. The template counts its charts likewise.
const STORIES_IN_A_CHART: usize = 10;

pub fn add(figures: &mut Figures, cases: &[EnergyCheck], input: &InputSummary, language: Language) {
    for (index, case) in cases.iter().enumerate() {
        figures.push((format!("energy-{index}-stories"), energies(case, language)));
        figures.push((format!("energy-{index}-fatigue"), fatigue(case, language)));
        for pushover in input.pushovers.iter().filter(|pushover| pushover.name == case.pushover) {
            for (part, first) in (0..case.stories.len()).step_by(STORIES_IN_A_CHART).enumerate() {
                figures
                    .push((format!("energy-{index}-curves-{part}"), curves(case, &pushover.curves, first, language)));
            }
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
        Axis::linear(language.pick("Energy (kN·m)", "エネルギー吸収量 (kN·m)")),
        stories,
    )
    .with(
        language.pick("available", "保有エネルギー"),
        Look::RowBars,
        by_row(case.stories.iter().map(|story| story.available_knm)),
    )
    .with(language.pick("required", "必要エネルギー"), Look::Points(Ink::Black, Marker::Dot), required(false))
    .with(
        language.pick("required, more than available", "必要エネルギー（保有を超過）"),
        Look::Points(Ink::Red, Marker::Cross),
        required(true),
    )
}

fn curves(case: &EnergyCheck, pushover: &Pushover, first: usize, language: Language) -> Chart {
    let (drift, shear) = (
        language.pick("Story drift (mm)", "層間変位 (mm)"),
        language.pick("Frame shear (kN)", "主架構の層せん断力 (kN)"),
    );
    let mut chart = Chart::new(Size(Size::FULL.0, 84.0), Axis::linear(drift), Axis::linear(shear));
    let in_mm = |(drift_m, shear): (f64, f64)| (drift_m * MM_PER_M, shear);
    for (story, curve) in case.stories.iter().zip(&pushover.stories).skip(first).take(STORIES_IN_A_CHART) {
        let table =
            curve.drift_m.iter().copied().zip(curve.frame_shear_kn.iter().copied()).take(curve.last_row + 1).map(in_mm);
        let limit = (story.limit_drift_mm, story.limit_shear_kn);
        let end = table.clone().next_back().filter(|end| end.0 > limit.0).unwrap_or(limit);
        let yield_drift = story.frame_yield_drift_mm;
        let equal_area =
            [(0.0, 0.0), (yield_drift, story.frame_strength_kn), (limit.0.max(yield_drift), story.frame_strength_kn)];
        let (label, marker) = match story.limit {
            LimitKind::NotReached => {
                (language.pick("last row, short of the limit", "解析の終点（変形限界に未達）"), Marker::Ring)
            }
            _ => (language.pick("limit", "変形限界"), Marker::Dot),
        };
        chart = chart
            .with(language.pick("beyond the limit", "変形限界以降"), Look::Hairline(Ink::Grey), table)
            .with(
                language.pick("up to the limit", "変形限界まで"),
                Look::Line(Ink::Black, Dash::Solid),
                story.curve_to_limit.iter().copied().map(in_mm),
            )
            .with(
                language.pick("equal-area curve", "等面積の完全弾塑性型"),
                Look::Line(Ink::Blue, Dash::Dashed),
                equal_area,
            )
            .with(label, Look::Points(Ink::Red, marker), [limit])
            .note(end, &story.story);
    }
    chart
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
    format!("{} (C = {c:.1}, k1 = {k1}, k2 = {k2:.3})", connection_name(&detail.connection, language))
}
