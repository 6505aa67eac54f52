//! The figures of the time-history cross-check.

use super::Figures;
use super::damage::{damage_by_story, drift_title, history, loops, time_title};
use super::energy::{STORIES_IN_A_CHART, plot, table_curve};
use crate::base::text::Language;
use crate::check::input_summary::InputSummary;
use crate::check::time_history::{StoryResponse, TimeHistoryCheck};
use crate::method::pushovers::curves::Pushover;
use crate::method::time_history::shear_model::trace::Energies;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

/// The search is drawn up to this D, beyond which it says nothing more.
const MAX_DAMAGE_DRAWN: f64 = 20.0;

pub fn add(figures: &mut Figures, cases: &[TimeHistoryCheck], input: &InputSummary, language: Language) {
    for (index, case) in cases.iter().enumerate() {
        let (workings, size) = (&case.workings, Size(Size::HALF.0, Size::for_rows(case.stories.len()).1));
        let stories: Vec<_> = case.stories.iter().map(|story| (story.story.as_str(), story.damage)).collect();
        let drifts: Vec<_> =
            workings.history.iter().enumerate().map(|(at, (drift, _))| (at as f64 * workings.dt_s, *drift)).collect();
        let runs = case.samples.iter().map(|sample| (sample.scale, sample.damage));
        let charts = [
            ("drifts", drifts_by_story(case, size, language)),
            ("stories", damage_by_story(&stories, size, language)),
            ("history", history(drift_title(language), &drifts, language)),
            ("loops", loops(&workings.history, language)),
            ("search", search(runs, case.max_damage, case.energy_check.limit_scale, language)),
            ("balance", balance(case, language)),
        ];
        figures.extend(charts.map(|(kind, chart)| (format!("history-{index}-{kind}"), chart)));
        for pushover in input.pushovers.iter().filter(|pushover| pushover.name == case.pushover) {
            for (part, first) in (0..case.stories.len()).step_by(STORIES_IN_A_CHART).enumerate() {
                figures.push((format!("history-{index}-model-{part}"), model(case, &pushover.curves, first, language)));
            }
        }
    }
}

/// The shear model, pushed through the pushover's drifts, against that pushover.
fn model(case: &TimeHistoryCheck, pushover: &Pushover, first: usize, language: Language) -> Chart {
    let mut chart = plot(Size(Size::FULL.0, 64.0), language);
    let stories = case.stories.iter().zip(&pushover.stories).zip(&case.workings.pushed_shears_kn);
    for ((story, curve), shears) in stories.skip(first).take(STORIES_IN_A_CHART) {
        let of_model = table_curve(curve).zip(shears).map(|((drift, _), shear)| (drift, *shear));
        chart = chart
            .with(language.pick("pushover", "増分解析"), Look::Line(Ink::Grey, Dash::Solid), table_curve(curve))
            .with(language.pick("shear model", "質点系モデル"), Look::Line(Ink::Blue, Dash::Dashed), of_model)
            .note(table_curve(curve).next_back().unwrap_or_default(), &story.story);
    }
    chart
}

fn drifts_by_story(case: &TimeHistoryCheck, size: Size, language: Language) -> Chart {
    let rows = Axis::rows(language.pick("Story", "層"), case.stories.iter().map(|story| &story.story));
    let values = |value: fn(&StoryResponse) -> f64| by_row(case.stories.iter().map(value));
    Chart::new(size, Axis::linear(drift_title(language)), rows)
        .with(language.pick("peak", "最大"), Look::RowBars, values(|story| story.peak_drift_mm))
        .with(
            language.pick("residual", "残留"),
            Look::Points(Ink::Black, Marker::Dot),
            values(|story| story.residual_drift_mm.abs()),
        )
}

/// `runs` are factors with their largest D. `limit_scale` is the energy check's.
pub fn search(
    runs: impl Iterator<Item = (f64, f64)>,
    max_damage: Option<f64>,
    limit_scale: Option<f64>,
    language: Language,
) -> Chart {
    let points: Vec<(f64, f64)> = runs.filter(|(_, damage)| (1e-3..=MAX_DAMAGE_DRAWN).contains(damage)).collect();
    let (scale, damage) =
        (language.pick("Factor on the earthquake", "地震動に乗じる倍率"), language.pick("Largest D", "最大の損傷度"));
    Chart::new(Size::HALF, Axis::log(scale), Axis::log(damage))
        .with("", Look::Line(Ink::Black, Dash::Solid), points.clone())
        .with(
            "D = 1",
            Look::Line(Ink::Red, Dash::Dashed),
            points.iter().map(|point| point.0).chain(limit_scale).map(|scale| (scale, 1.0)),
        )
        .with(
            language.pick("as given", "入力の倍率"),
            Look::Points(Ink::Black, Marker::Dot),
            max_damage.map(|damage| (1.0, damage)),
        )
        .with(
            language.pick("energy check", "エネルギー法"),
            Look::Points(Ink::Blue, Marker::Triangle),
            limit_scale.map(|scale| (scale, 1.0)),
        )
}

fn balance(case: &TimeHistoryCheck, language: Language) -> Chart {
    let line = |value: fn(Energies) -> f64| case.balance.iter().map(move |row| (row.time_s, value(row.energies)));
    let time = Axis::linear(time_title(language)).between(0.0, case.balance.last().map_or(1.0, |row| row.time_s));
    let chart =
        Chart::new(Size(Size::FULL.0, 52.0), time, Axis::linear(language.pick("Energy (kN·m)", "エネルギー (kN·m)")))
            .with(language.pick("input", "入力"), Look::Line(Ink::Black, Dash::Solid), line(|at| at.input))
            .with(language.pick("frame", "主架構"), Look::Line(Ink::Red, Dash::Dashed), line(|at| at.frame))
            .with(language.pick("damping", "減衰"), Look::Line(Ink::Blue, Dash::Dotted), line(|at| at.damping))
            .with(language.pick("kinetic", "運動"), Look::Hairline(Ink::Grey), line(|at| at.kinetic));
    match case.workings.model.iter().any(|story| story.damper.is_some()) {
        true => {
            chart.with(language.pick("dampers", "ダンパー"), Look::Line(Ink::Green, Dash::Solid), line(|at| at.dampers))
        }
        false => chart,
    }
}
