//! The figures of the time-history cross-check.

use super::Figures;
use super::damage::{damage_by_story, drift_title, history, loops, time_title};
use crate::base::text::Language;
use crate::check::time_history::{StoryResponse, TimeHistoryCheck};
use crate::method::time_history::shear_model::trace::Energies;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

/// The search is drawn up to this D, beyond which it says nothing more.
const MAX_DAMAGE_DRAWN: f64 = 20.0;

pub fn add(figures: &mut Figures, cases: &[TimeHistoryCheck], language: Language) {
    for (index, case) in cases.iter().enumerate() {
        let (workings, size) = (&case.workings, Size(Size::HALF.0, Size::for_rows(case.stories.len()).1));
        let stories: Vec<_> = case.stories.iter().map(|story| (story.story.as_str(), story.damage)).collect();
        let drifts: Vec<_> =
            workings.history.iter().enumerate().map(|(at, (drift, _))| (at as f64 * workings.dt_s, *drift)).collect();
        let charts = [
            ("drifts", drifts_by_story(case, size, language)),
            ("stories", damage_by_story(&stories, size, language)),
            ("history", history(drift_title(language), &drifts, language)),
            ("loops", loops(&workings.history, language)),
            ("search", search(case, language)),
            ("balance", balance(case, language)),
        ];
        figures.extend(charts.map(|(kind, chart)| (format!("history-{index}-{kind}"), chart)));
    }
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

fn search(case: &TimeHistoryCheck, language: Language) -> Chart {
    let drawn = case.samples.iter().filter(|sample| (1e-3..=MAX_DAMAGE_DRAWN).contains(&sample.damage));
    let points: Vec<(f64, f64)> = drawn.map(|sample| (sample.scale, sample.damage)).collect();
    let (scale, damage) =
        (language.pick("Factor on the earthquake", "地震動に乗じる倍率"), language.pick("Largest D", "最大の損傷度"));
    Chart::new(Size::HALF, Axis::log(scale), Axis::log(damage))
        .with("", Look::Line(Ink::Black, Dash::Solid), points.clone())
        .with(
            "D = 1",
            Look::Line(Ink::Red, Dash::Dashed),
            points.iter().map(|point| point.0).chain(case.energy_check.limit_scale).map(|scale| (scale, 1.0)),
        )
        .with(
            language.pick("as given", "入力の倍率"),
            Look::Points(Ink::Black, Marker::Dot),
            case.max_damage.map(|damage| (1.0, damage)),
        )
        .with(
            language.pick("energy check", "エネルギー法"),
            Look::Points(Ink::Blue, Marker::Triangle),
            case.energy_check.limit_scale.map(|scale| (scale, 1.0)),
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
