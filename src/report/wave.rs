//! A design wave as a file, a summary and a chart.

use std::fmt::Write;

use super::chart::{Chart, Dash, Ink, Look};
use super::spectrum::{peaks, velocity_chart};
use super::terminal::width::paragraph;
use crate::base::rounding::{short, terse_margin, terse_ratio};
use crate::base::text::{Language, text};
use crate::base::units::GAL_PER_M_S2;
use crate::motion::Record;
use crate::motion::description::Ordinates;
use crate::motion::wave::{Fit, N2_BAND, Summary};

/// With enough digits that the wave still ends at rest when it is read back.
pub fn csv(record: &Record) -> String {
    let mut text = String::from("time (s),acceleration (gal)\n");
    for (index, acceleration) in record.acceleration_m_s2.iter().enumerate() {
        let time_s = (index as f64 * record.dt_s * 1e9).round() / 1e9;
        let _ = writeln!(text, "{time_s},{:.6}", acceleration * GAL_PER_M_S2);
    }
    text
}

pub fn summary(summary: &Summary, language: Language) -> String {
    let Summary { figures, fit, ve_over_psv, n2, .. } = summary;
    let (from_s, to_s) = (Fit::PERIODS_S.start(), Fit::PERIODS_S.end());
    let (smallest, mean, variation) =
        (terse_margin(fit.smallest_ratio), fit.mean_ratio, terse_ratio(fit.coefficient_of_variation));
    let lines = [
        text!(
            "{count} samples at {dt_s} s",
            "データ数 {count}、時間刻み {dt_s} s",
            count = figures.samples,
            dt_s = short(figures.dt_s, 6)
        ),
        peaks(figures),
        text!(
            "pSv over its target, from {from_s} to {to_s} s:",
            "目標スペクトルに対する pSv の比（周期 {from_s}〜{to_s} s）:"
        ),
        text!(
            "  smallest                  {smallest}  (at least {limit})",
            "  最小値    {smallest}（{limit} 以上）",
            limit = Fit::MIN_RATIO
        ),
        text!(
            "  mean                      {mean:.3}  (within {limit} of 1)",
            "  平均値    {mean:.3}（1 ± {limit} 以内）",
            limit = Fit::MEAN_TOLERANCE
        ),
        text!(
            "  coefficient of variation  {variation}  (at most {limit})",
            "  変動係数  {variation}（{limit} 以下）",
            limit = Fit::MAX_VARIATION
        ),
        if summary.fit_met {
            text!("  the fit is ok", "  適合度    OK")
        } else {
            text!("  the fit is ng", "  適合度    NG")
        },
        text!(
            "VE/pSv {ve_over_psv:.3} and n2 {n2}, from {from_s} to {to_s} s",
            "VE/pSv {ve_over_psv:.3}、n2 {n2}（周期 {from_s}〜{to_s} s）",
            n2 = terse_ratio(*n2),
            from_s = N2_BAND.from_s,
            to_s = N2_BAND.to_s
        ),
    ];
    lines.map(|line| paragraph("  ", line.get(language))).concat()
}

/// `target_m_s` has the target at each period of `spectrum`.
pub fn chart(spectrum: &[Ordinates], target_m_s: &[f64], language: Language) -> Chart {
    let periods_s = || spectrum.iter().map(|row| row.period_s);
    velocity_chart(language)
        .with(
            language.pick("Target", "目標スペクトル"),
            Look::Line(Ink::Red, Dash::Dashed),
            periods_s().zip(target_m_s.iter().copied()),
        )
        .with("pSv", Look::Line(Ink::Black, Dash::Solid), periods_s().zip(spectrum.iter().map(|row| row.psv_m_s)))
        .with("VE", Look::Line(Ink::Blue, Dash::Dotted), periods_s().zip(spectrum.iter().map(|row| row.ve_m_s)))
}
