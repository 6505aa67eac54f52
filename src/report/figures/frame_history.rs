//! The figures of the frame's time history.

use super::Figures;
use super::damage::{damage_by_story, drift_title, history, time_title};
use super::frame::once_each;
use super::time_history::search;
use crate::base::text::{Language, text};
use crate::check::frame_history::{FrameHistoryCheck, GoverningEnd, StoryResponse};
use crate::frame::history::energy::Energy;
use crate::frame::layout::GridLine;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};
use crate::report::drawing::{Drawing, Drawings, EndValue, Overlay};

/// Beside the governing end's line, others are drawn on up to so many sheets in all, down to this share of its D.
const MAX_SHEETS: usize = 4;
const MIN_DAMAGE_SHARE: f64 = 0.25;

pub fn add(figures: &mut Figures, cases: &[FrameHistoryCheck], language: Language) {
    for (index, case) in cases.iter().enumerate().filter(|(_, case)| case.workings.in_full) {
        let mut add = |kind: &str, chart| figures.push((format!("frame-history-{index}-{kind}"), chart));
        let (workings, size) = (&case.workings, Size(Size::HALF.0, Size::for_rows(case.stories.len()).1.max(42.0)));
        let stories: Vec<_> = case.stories.iter().map(|story| (story.story.as_str(), story.max_damage)).collect();
        let over_time = |title: &str, values: &[f64]| {
            let points: Vec<_> =
                values.iter().enumerate().map(|(step, value)| (step as f64 * case.time_step_s, *value)).collect();
            history(title, &points, language)
        };
        add("drifts", drifts_by_story(case, size, language));
        add("stories", damage_by_story(&stories, size, language));
        add("drift", over_time(drift_title(language), &workings.drift_mm));
        add("balance", balance(case, language));
        if let Some(end) = &workings.end {
            let runs = workings.samples.iter().map(|sample| (sample.factor, sample.damage));
            let limit_scale = case.energy_check.as_ref().and_then(|energy| energy.limit_scale);
            add("ductility", over_time(ductility_title(language), &end.ductility));
            add("loops", loops(end, language));
            add("search", search(runs, case.max_damage, limit_scale, language));
        }
    }
}

/// D on the most damaged lines, the governing end's first.
pub fn elevations(drawings: &Drawings, lines: &[GridLine], case: &FrameHistoryCheck) -> Vec<Drawing> {
    let Some(&governing) = case.workings.ranked.first().filter(|_| case.workings.in_full) else { return Vec::new() };
    let ends = case.ends.iter().enumerate();
    let values = ends.map(|(index, end)| EndValue { end: end.place, value: end.damage, governs: index == governing });
    let overlay = Overlay {
        quantity: text!("Damage D", "損傷度 D"),
        full_scale: 1.0,
        hinges: Vec::new(),
        governing_column: None,
        values: values.collect(),
    };
    let weight = |line: &GridLine| {
        let shown = overlay.values.iter().filter(|value| Drawings::shows(line, value.end));
        shown.map(|value| if value.governs { f64::INFINITY } else { value.value }).fold(0.0, f64::max)
    };
    let mut ranked: Vec<(f64, &GridLine)> = lines.iter().map(|line| (weight(line), line)).collect();
    ranked.retain(|(damage, _)| *damage >= MIN_DAMAGE_SHARE * case.ends[governing].damage);
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let drawn: Vec<_> = ranked.iter().map(|(_, line)| (&line.name, drawings.elevation(line, Some(&overlay)))).collect();
    let of_first_line = drawn.first().map_or(0, |(_, sheets)| sheets.len());
    once_each(drawn.into_iter()).into_iter().take(MAX_SHEETS.max(of_first_line)).collect()
}

fn ductility_title(language: Language) -> &'static str {
    language.pick("Ductility μ", "塑性率 μ")
}

fn drifts_by_story(case: &FrameHistoryCheck, size: Size, language: Language) -> Chart {
    let rows = Axis::rows(language.pick("Story", "層"), case.stories.iter().map(|story| &story.story));
    let values = |value: fn(&StoryResponse) -> f64| by_row(case.stories.iter().map(value));
    let chart = Chart::new(size, Axis::linear(drift_title(language)), rows)
        .with(language.pick("peak", "最大"), Look::RowBars, values(|story| story.max_drift_mm))
        .with(
            language.pick("residual", "残留"),
            Look::Points(Ink::Black, Marker::Dot),
            values(|story| story.residual_drift_mm.abs()),
        );
    if !case.has_cross_record {
        return chart;
    }
    let across = values(|story| story.max_cross_drift_mm);
    chart.with(language.pick("peak across", "直交方向の最大"), Look::Points(Ink::Blue, Marker::Triangle), across)
}

fn loops(end: &GoverningEnd, language: Language) -> Chart {
    let moment = Axis::linear(language.pick("Moment (kN·m)", "曲げモーメント (kN·m)"));
    let points = end.ductility.iter().copied().zip(end.moment_knm.iter().copied());
    Chart::new(Size::HALF, Axis::linear(ductility_title(language)), moment).with("", Look::Hairline(Ink::Black), points)
}

fn balance(case: &FrameHistoryCheck, language: Language) -> Chart {
    let line = |value: fn(Energy) -> f64| case.workings.energies.iter().map(move |at| (at.time_s, value(at.energy)));
    let time = Axis::linear(time_title(language)).between(0.0, case.duration_s.max(case.time_step_s));
    Chart::new(Size(Size::FULL.0, 48.0), time, Axis::linear(language.pick("Energy (kN·m)", "エネルギー (kN·m)")))
        .with(
            language.pick("input and gravity", "入力＋重力"),
            Look::Line(Ink::Black, Dash::Solid),
            line(|at| at.input_knm + at.gravity_knm),
        )
        .with(language.pick("plastic", "塑性ひずみ"), Look::Line(Ink::Red, Dash::Dashed), line(|at| at.plastic_knm))
        .with(language.pick("damping", "減衰"), Look::Line(Ink::Blue, Dash::Dotted), line(|at| at.damping_knm))
        .with(
            language.pick("kinetic and elastic", "運動＋弾性ひずみ"),
            Look::Hairline(Ink::Grey),
            line(|at| at.kinetic_knm + at.elastic_knm),
        )
}
