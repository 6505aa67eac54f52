//! The figures of each earthquake's record.

use super::Figures;
use crate::base::text::Language;
use crate::check::Outcome;
use crate::check::earthquakes::{RecordSpectra, SpectrumRow};
use crate::check::energy::EnergyCheck;
use crate::report::chart::{Axis, Chart, Dash, Ink, Look, Size};

pub fn add(figures: &mut Figures, outcome: &Outcome, language: Language) {
    for (index, record) in outcome.records.iter().enumerate() {
        let cases: Vec<&EnergyCheck> =
            outcome.checks.energy.iter().filter(|case| case.earthquake == record.earthquake).collect();
        let line = |value: fn(&SpectrumRow) -> f64| record.spectrum.iter().map(move |row| (row.period_s, value(row)));
        let with_bands = |y: Axis| {
            let chart = Chart::new(Size::HALF, Axis::log(language.pick("Period (s)", "周期 (s)")), y);
            let band = |chart: Chart, case: &&EnergyCheck| {
                chart.with(
                    language.pick("band", "周期帯"),
                    Look::Band,
                    [(case.band.from_s, 1.0), (case.band.to_s, 1.0)],
                )
            };
            cases.iter().fold(chart, band)
        };
        let spectra = with_bands(Axis::linear(language.pick("Velocity (m/s)", "速度 (m/s)")))
            .with("pSv (5 %)", Look::Line(Ink::Black, Dash::Solid), line(|row| row.psv_m_s))
            .with("VE (10 %)", Look::Line(Ink::Blue, Dash::Dashed), line(|row| row.ve_m_s))
            .with(
                language.pick("code, very rare", "告示（極稀地震）"),
                Look::Line(Ink::Red, Dash::Dotted),
                line(|row| row.code_m_s),
            );
        let ratio = with_bands(Axis::linear("VE/pSv")).with(
            "VE/pSv",
            Look::Line(Ink::Black, Dash::Solid),
            line(|row| row.ve_over_psv),
        );
        let ratio = cases.iter().fold(ratio, |chart, case| {
            let level = record.spectrum.iter().map(|row| (row.period_s, case.reference_ve_over_psv));
            chart.with(language.pick("standard motions", "標準波"), Look::Line(Ink::Red, Dash::Dotted), level)
        });
        figures.extend(
            [("wave", waveform(record, language)), ("spectra", spectra), ("ratio", ratio)]
                .map(|(kind, chart)| (format!("record-{index}-{kind}"), chart)),
        );
    }
}

fn waveform(record: &RecordSpectra, language: Language) -> Chart {
    let time = Axis::linear(language.pick("Time (s)", "時刻 (s)")).between(0.0, record.duration_s);
    let samples = record.acceleration_gal.iter().enumerate().map(|(index, value)| (index as f64 * record.dt_s, *value));
    Chart::new(Size::STRIP, time, Axis::linear(language.pick("Acceleration (gal)", "加速度 (gal)"))).with(
        "",
        Look::Hairline(Ink::Black),
        samples,
    )
}
