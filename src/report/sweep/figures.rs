//! The charts of a sweep's study.

use super::variant_words;
use crate::base::text::Language;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Size};
use crate::report::figures::{Figures, connection_name};
use crate::sweep::curves::Lines;
use crate::sweep::study::Study;

/// Larger ratios would squeeze the part around 1, which is the one that matters.
const HIGHEST_RATIO: f64 = 2.5;
const CM_PER_M: f64 = 100.0;

pub fn of_study(study: &Study, language: Language) -> Figures {
    let plot = Plot { labels: labels(study, language), language };
    let n2 = language.pick("n2, at the code's velocity", "n2（告示の速度換算値に対して）");
    let mut figures = vec![("sweep-n2".to_owned(), plot.ratios(Size::FULL, n2, &study.ratios.by_n2))];
    for (index, (name, lines)) in study.ratios.by_scale.iter().enumerate() {
        let title = language.pick(format!("Factor on {name}"), format!("{name} に対する倍率"));
        figures.push((format!("sweep-scale-{index}"), plot.ratios(Size::HALF, &title, lines)));
    }
    if study.sound_records > 1 {
        let (fragility, factor) = (&study.fragility, language.pick("Factor on each record", "各地震波に対する倍率"));
        let velocity = language.pick("Peak ground velocity (cm/s)", "最大速度 (cm/s)");
        figures.push(("sweep-share-scale".into(), plot.shares(factor, &fragility.by_scale, 1.0)));
        figures.push(("sweep-share-velocity".into(), plot.shares(velocity, &fragility.by_peak_velocity_m_s, CM_PER_M)));
    }
    figures
}

/// Each design by what tells it from the others.
fn labels(study: &Study, language: Language) -> Vec<String> {
    let axes = &study.axes;
    let label = |details: &crate::sweep::Details| {
        let (weld, curve) =
            (details.weld.filter(|_| axes.weld.len() > 1), details.curve.filter(|_| axes.curve.len() > 1));
        let connection = details.connection.iter().map(|connection| connection_name(connection, language));
        let words = connection.chain(variant_words(weld, curve, language).into_iter().map(String::from));
        words.collect::<Vec<_>>().join(language.pick(", ", "・"))
    };
    study.designs.iter().map(label).collect()
}

struct Plot {
    labels: Vec<String>,
    language: Language,
}

impl Plot {
    fn ratios(&self, size: Size, title: &str, lines: &Lines) -> Chart {
        let points = || lines.iter().flatten();
        let [from, to] = [f64::min, f64::max].map(|pick| points().map(|point| point.0).fold(f64::NAN, pick));
        let highest = points().map(|point| point.1 * 1.05).fold(1.2, f64::max).min(HIGHEST_RATIO);
        let y = Axis::linear(self.language.pick("Largest ratio", "検定比の最大値")).between(0.0, highest);
        let chart = Chart::new(size, Axis::linear(title).between(from, to), y);
        let limit = self.language.pick("limit", "限界");
        self.with_lines(chart, lines, |point| point).with(
            limit,
            Look::Line(Ink::Grey, Dash::Solid),
            [(from, 1.0), (to, 1.0)],
        )
    }

    fn shares(&self, title: &str, lines: &Lines, unit: f64) -> Chart {
        let y = Axis::linear(self.language.pick("Records that fracture (%)", "破断する地震波の割合 (%)"))
            .between(0.0, 100.0);
        self.with_lines(Chart::new(Size::HALF, Axis::log(title), y), lines, |(x, share)| (x * unit, 100.0 * share))
    }

    fn with_lines(&self, chart: Chart, lines: &Lines, point: impl Fn((f64, f64)) -> (f64, f64)) -> Chart {
        lines.iter().zip(&self.labels).enumerate().fold(chart, |chart, (index, (line, label))| {
            chart.with(label, Look::nth_line(index), line.iter().copied().map(&point))
        })
    }
}
