//! A design wave as a file, a summary and a chart.

use std::fmt::Write;

use super::chart::{Chart, Dash, Ink, Look};
use super::spectrum::{peaks, velocity_chart};
use crate::base::rounding::{margin, ratio, short};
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

pub fn summary(summary: &Summary) -> String {
    let Summary { figures, fit, ve_over_psv, n2, .. } = summary;
    let lines = [
        format!("{} samples at {} s", figures.samples, short(figures.dt_s, 6)),
        peaks(figures),
        format!("pSv over its target, from {} to {} s:", Fit::PERIODS_S.start(), Fit::PERIODS_S.end()),
        format!("  smallest                  {}  (at least {})", margin(fit.smallest_ratio), Fit::MIN_RATIO),
        format!("  mean                      {:.3}  (within {} of 1)", fit.mean_ratio, Fit::MEAN_TOLERANCE),
        format!(
            "  coefficient of variation  {}  (at most {})",
            ratio(fit.coefficient_of_variation),
            Fit::MAX_VARIATION
        ),
        format!("  the fit is {}", if summary.fit_met { "ok" } else { "ng" }),
        format!("VE/pSv {ve_over_psv:.3} and n2 {}, from {} to {} s", ratio(*n2), N2_BAND.from_s, N2_BAND.to_s),
    ];
    lines.map(|line| format!("  {line}\n")).concat()
}

/// `target_m_s` has the target at each period of `spectrum`.
pub fn chart(spectrum: &[Ordinates], target_m_s: &[f64]) -> Chart {
    let periods_s = || spectrum.iter().map(|row| row.period_s);
    velocity_chart()
        .with("Target", Look::Line(Ink::Red, Dash::Dashed), periods_s().zip(target_m_s.iter().copied()))
        .with("pSv", Look::Line(Ink::Black, Dash::Solid), periods_s().zip(spectrum.iter().map(|row| row.psv_m_s)))
        .with("VE", Look::Line(Ink::Blue, Dash::Dotted), periods_s().zip(spectrum.iter().map(|row| row.ve_m_s)))
}
