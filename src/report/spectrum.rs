//! Records' spectra as a table, CSV or a chart.

use std::fmt::Write;

use serde::Serialize;

use super::chart::{Axis, Chart, Dash, Ink, Look, Size};
use super::terminal::grid::printable;
use super::terminal::width::paragraph;
use crate::base::rounding::{short, significant};
use crate::base::text::{Language, Text, text};
use crate::motion::Start;
use crate::motion::description::{Dampings, Figures, Ordinates};

#[derive(Serialize)]
pub struct Spectra {
    pub file: String,
    pub read_as: Text,
    pub warnings: Vec<Text>,
    pub start: Option<Start>,
    #[serde(flatten)]
    pub figures: Figures,
    #[serde(flatten)]
    pub dampings: Dampings,
    pub reference_ve_over_psv: f64,
    pub spectrum: Vec<Ordinates>,
}

/// A title on the terminal, a title in CSV, and the value.
type SpectrumColumn = (&'static str, &'static str, fn(&Ordinates) -> Option<f64>);

const COLUMNS: [SpectrumColumn; 7] = [
    ("T (s)", "period_s", |row| Some(row.period_s)),
    ("Sd (m)", "sd_m", |row| Some(row.sd_m)),
    ("pSv (m/s)", "psv_m_s", |row| Some(row.psv_m_s)),
    ("pSa (m/s2)", "psa_m_s2", |row| Some(row.psa_m_s2)),
    ("VE (m/s)", "ve_m_s", |row| Some(row.ve_m_s)),
    ("VE/pSv (-)", "ve_over_psv", |row| Some(row.ve_over_psv)),
    ("n2 (-)", "n2", |row| row.n2),
];

pub fn peaks(figures: &Figures) -> Text {
    let [acceleration, velocity, duration] =
        [figures.peak_gal, figures.peak_velocity_cm_s, figures.duration_5_95_s].map(|value| significant(value, 4));
    text!(
        "peak acceleration {acceleration} gal, peak velocity {velocity} cm/s, 5-95 % duration {duration} s",
        "最大加速度 {acceleration} gal、最大速度 {velocity} cm/s、継続時間（5〜95%）{duration} s"
    )
}

/// How each record was read, and its peaks, without the spectra.
pub fn headings(records: &[Spectra], language: Language) -> String {
    records.iter().map(|record| heading(record, language)).collect()
}

fn heading(record: &Spectra, language: Language) -> String {
    let n2 = match record.dampings {
        Dampings::STANDARD => text!(
            "n2 is 1 up to VE/pSv = {ratio}",
            "VE/pSv が {ratio} 以下では n2 = 1",
            ratio = record.reference_ve_over_psv
        ),
        _ => text!("n2 is defined only at the default dampings", "n2 は既定の減衰定数でのみ求めます"),
    };
    let [response, energy] = [record.dampings.damping, record.dampings.energy_damping].map(percent);
    let damping = text!("damping {response}, for VE {energy}; {n2}", "減衰定数 {response}（VE は {energy}）。{n2}", n2);
    let lines = [&record.read_as, &peaks(&record.figures), &damping].map(|line| paragraph("  ", line.get(language)));
    format!("{}\n{}\n", printable(&record.file), lines.concat())
}

pub fn table(records: &[Spectra], language: Language) -> String {
    let line = |cells: [String; 7]| cells.map(|cell| format!("{cell:>10}")).join(" ") + "\n";
    let block = |record: &Spectra| {
        let mut text = heading(record, language);
        text += &line(COLUMNS.map(|(title, ..)| title.into()));
        for row in &record.spectrum {
            text += &line(COLUMNS.map(|(.., value)| value(row).map_or("-".into(), |value| significant(value, 4))));
        }
        text
    };
    records.iter().map(block).collect::<Vec<_>>().join("\n")
}

/// A row for each record and period, so that a pivot table can take it.
pub fn csv(records: &[Spectra]) -> String {
    let titles = COLUMNS.map(|(_, title, _)| title).join(",");
    let mut text = format!("file,{titles},damping,energy_damping,peak_gal,peak_velocity_cm_s,duration_5_95_s\n");
    for Spectra { file, figures, dampings, spectrum, .. } in records {
        let file = as_text_cell(file);
        let common = [
            dampings.damping,
            dampings.energy_damping,
            figures.peak_gal,
            figures.peak_velocity_cm_s,
            figures.duration_5_95_s,
        ];
        let common = common.map(|value| value.to_string()).join(",");
        for row in spectrum {
            let cells = COLUMNS.map(|(.., value)| value(row).map(|value| value.to_string()).unwrap_or_default());
            let _ = writeln!(text, "{file},{},{common}", cells.join(","));
        }
    }
    text
}

/// Quoted, and never the start of a spreadsheet's formula.
fn as_text_cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// pSv and VE by period. Beyond five records the inks run out, and only pSv is drawn.
pub fn chart(records: &[Spectra], language: Language) -> Chart {
    const INKS: [Ink; 5] = [Ink::Black, Ink::Blue, Ink::Red, Ink::Green, Ink::Grey];
    let mut chart = velocity_chart(language);
    for (index, record) in records.iter().enumerate() {
        let curve = |value: fn(&Ordinates) -> f64| {
            let mut points: Vec<(f64, f64)> = record.spectrum.iter().map(|row| (row.period_s, value(row))).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        };
        let name = record.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let [response, energy] = [record.dampings.damping, record.dampings.energy_damping].map(percent);
        let (psv, label) = (curve(|row| row.psv_m_s), format!("{name}: pSv, h = {response}"));
        chart = match records.len() {
            ..=5 => chart.with(&label, Look::Line(INKS[index], Dash::Solid), psv).with(
                &format!("{name}: VE, h = {energy}"),
                Look::Line(INKS[index], Dash::Dashed),
                curve(|row| row.ve_m_s),
            ),
            6..=15 => chart.with(&label, Look::nth_line(index), psv),
            count => chart.with(
                text!("pSv of {count} records, h = {response}", "{count} 波の pSv、h = {response}").get(language),
                Look::Hairline(Ink::Grey),
                psv,
            ),
        };
    }
    chart
}

pub(super) fn velocity_chart(language: Language) -> Chart {
    let [period, velocity] = language.pick(["Period (s)", "Velocity (m/s)"], ["周期 (s)", "速度 (m/s)"]);
    Chart::new(Size(Size::FULL.0, 100.0), Axis::log(period), Axis::log(velocity))
}

fn percent(ratio: f64) -> String {
    format!("{} %", short(100.0 * ratio, 4))
}
