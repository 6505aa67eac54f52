//! The figures of the damage from response analyses.

use super::Figures;
use crate::base::text::Language;
use crate::check::responses::DamageCheck;
use crate::check::responses::cycles::CycleTable;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Size, by_row};

pub fn add(figures: &mut Figures, checks: &[DamageCheck], language: Language) {
    for (index, check) in checks.iter().enumerate() {
        let mut add = |kind: &str, chart| figures.push((format!("damage-{index}-{kind}"), chart));
        let stories: Vec<_> = check.stories.iter().map(|story| (story.story.as_str(), story.damage)).collect();
        add("stories", damage_by_story(&stories, Size::for_rows(stories.len()), language));
        if let Some((workings, cycles)) =
            check.workings.as_ref().and_then(|workings| Some((workings, workings.cycles.as_ref()?)))
        {
            let title = if check.by_story { drift_title(language) } else { language.pick("Ductility", "塑性率") };
            add("history", history(title, &workings.history, language));
            histograms(cycles, language).into_iter().for_each(|(kind, chart)| add(kind, chart));
        }
    }
}

pub fn drift_title(language: Language) -> &'static str {
    language.pick("Drift (mm)", "層間変位 (mm)")
}

pub fn time_title(language: Language) -> &'static str {
    language.pick("Time (s)", "時刻 (s)")
}

/// A story without a D has no bar.
pub fn damage_by_story(stories: &[(&str, Option<f64>)], size: Size, language: Language) -> Chart {
    let rows = Axis::rows(language.pick("Story", "層"), stories.iter().map(|(name, _)| *name));
    Chart::new(size, Axis::linear(language.pick("Damage D", "損傷度 D")), rows)
        .with(
            language.pick("most damaged end", "最大の梁端"),
            Look::RowBars,
            by_row(stories.iter().map(|(_, damage)| damage.unwrap_or(f64::NAN))),
        )
        .with("D = 1", Look::Line(Ink::Red, Dash::Dashed), [(1.0, -0.5), (1.0, stories.len() as f64 - 0.5)])
}

pub fn time_axis(points: &[(f64, f64)], language: Language) -> Axis {
    let time = |point: Option<&(f64, f64)>| point.map_or(0.0, |point| point.0);
    Axis::linear(time_title(language)).between(time(points.first()), time(points.last()))
}

pub fn history(title: &str, points: &[(f64, f64)], language: Language) -> Chart {
    Chart::new(Size::STRIP, time_axis(points, language), Axis::linear(title)).with(
        "",
        Look::Hairline(Ink::Black),
        points.iter().copied(),
    )
}

/// `points` are drifts in mm and shears in kN.
pub fn loops(points: &[(f64, f64)], language: Language) -> Chart {
    let shear = Axis::linear(language.pick("Story shear (kN)", "層せん断力 (kN)"));
    Chart::new(Size::HALF, Axis::linear(drift_title(language)), shear).with(
        "",
        Look::Hairline(Ink::Black),
        points.iter().copied(),
    )
}

/// Cycles and their damage, by amplitude.
pub fn histograms(cycles: &CycleTable, language: Language) -> [(&'static str, Chart); 2] {
    let chart = |title| {
        Chart::new(Size::HALF, Axis::linear(language.pick("Ductility amplitude", "塑性率振幅")), Axis::linear(title))
    };
    let bins = || cycles.histogram.iter();
    [
        (
            "cycles",
            chart(language.pick("Cycles", "繰返し回数")).with(
                "",
                Look::Columns,
                bins().map(|bin| (bin.ductility, bin.count)),
            ),
        ),
        (
            "shares",
            chart(language.pick("Damage", "損傷度")).with(
                "",
                Look::Columns,
                bins().map(|bin| (bin.ductility, bin.damage)),
            ),
        ),
    ]
}
