//! The figure of the summary page.

use indexmap::IndexMap;

use super::Figures;
use crate::base::text::Language;
use crate::check::energy::EnergyCheck;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Marker, Size, by_row};

/// A larger ratio is drawn at the chart's edge, so that the others can still be read.
const MAX_RATIO_DRAWN: f64 = 3.0;
const LOOKS: [(Ink, Marker); 5] = [
    (Ink::Black, Marker::Dot),
    (Ink::Blue, Marker::Triangle),
    (Ink::Green, Marker::Square),
    (Ink::Grey, Marker::Ring),
    (Ink::Red, Marker::Cross),
];

/// Each story's largest ratio in each earthquake, whatever the pushover.
pub fn add(figures: &mut Figures, energy: &[EnergyCheck], language: Language) {
    let Some(first) = energy.first() else { return };
    let count = first.stories.len();
    let mut by_earthquake: IndexMap<&str, Vec<f64>> = IndexMap::new();
    for case in energy {
        let ratios = by_earthquake.entry(&case.earthquake).or_insert_with(|| vec![0.0; count]);
        for (largest, story) in ratios.iter_mut().zip(&case.stories) {
            *largest = largest.max(story.ratio.min(MAX_RATIO_DRAWN));
        }
    }
    let edge = by_earthquake.values().flatten().map(|ratio| 1.05 * ratio).fold(1.1, f64::max).min(MAX_RATIO_DRAWN);
    let ratio = Axis::linear(language.pick("Ratio", "検定比")).between(0.0, edge);
    let stories = Axis::rows(language.pick("Story", "層"), first.stories.iter().map(|story| &story.story));
    let mut chart = Chart::new(Size(72.0, (16.0 + 3.4 * count as f64).clamp(30.0, 68.0)), ratio, stories);
    for (index, (name, ratios)) in by_earthquake.into_iter().enumerate() {
        // Past five earthquakes, the same markers come again in other inks.
        let (ink, marker) = (LOOKS[(index + index / LOOKS.len()) % LOOKS.len()].0, LOOKS[index % LOOKS.len()].1);
        chart = chart.with("", Look::Hairline(ink), by_row(ratios.clone()));
        chart = chart.with(name, Look::Points(ink, marker), by_row(ratios));
    }
    let limit = [(1.0, -0.6), (1.0, count as f64 - 0.4)];
    figures.push(("summary-ratios".into(), chart.with("", Look::Line(Ink::Red, Dash::Dashed), limit)));
}
