//! The faults that show in how strongly the sensors shake over time.

use super::fault::{Fault, Flaw};
use super::recording::{Aligned, Channel, Level, Recording};
use crate::numeric::polyline::index_of_largest;
use crate::numeric::samples::{mean, root_mean_square};

/// Strength is measured over a period of the building, but at least this long.
const MIN_WINDOW_S: f64 = 2.0;
/// Noise alone is never this many times stronger in one window than in another.
const NOISE_RISE: f64 = 2.0;
/// A sensor that rises this much has seen an earthquake that all the others must have seen.
const CLEAR_RISE: f64 = 8.0;
/// The building shakes while it has this share of its greatest strength.
const SHAKING: f64 = 0.2;
/// Less than this (root mean square) harms nothing, and may be a sensor's noise.
const HARMLESS_M_S2: f64 = 0.03;
/// No floor is this much quieter than the liveliest while the building shakes.
const SILENT: f64 = 0.02;
/// A building that is at rest when its record starts barely moves for this share of its period.
const STARTING_PERIODS: f64 = 0.25;

/// A sensor's root mean square in windows that end with the record.
struct Strength(Vec<f64>);

impl Strength {
    fn of(values: &[f64], window: usize) -> Self {
        let about_mean = |part: &[f64]| (root_mean_square(part).powi(2) - mean(part).powi(2)).max(0.0).sqrt();
        Self(values.rchunks_exact(window).rev().map(about_mean).collect())
    }

    fn greatest(&self) -> f64 {
        self.0.iter().copied().fold(0.0, f64::max)
    }

    fn rises(&self, times: f64) -> bool {
        self.0.iter().any(|strength| times * strength < self.greatest())
    }

    fn is_shaking(&self, strength: f64) -> bool {
        strength > HARMLESS_M_S2.max(SHAKING * self.greatest())
    }
}

fn window(aligned: &Aligned, period_s: f64) -> usize {
    (period_s.max(MIN_WINDOW_S) / aligned.dt_s).ceil() as usize
}

/// Sensors that show only noise, throughout or for a time, while another shakes.
pub fn silent_sensors(aligned: &Aligned, period_s: f64) -> Vec<Fault> {
    let window = window(aligned, period_s);
    let strengths: Vec<Strength> =
        aligned.levels.iter().map(|own| Strength::of(&own.acceleration_m_s2, window)).collect();
    let Some(liveliest) = index_of_largest(strengths.iter().map(Strength::greatest)) else { return Vec::new() };
    let liveliest = &strengths[liveliest];
    let fault = |(own, strength): (&Level, &Strength)| {
        let is_noise = liveliest.rises(CLEAR_RISE) && !strength.rises(NOISE_RISE);
        if is_noise || strength.greatest() < SILENT * liveliest.greatest() {
            return Some(Fault::at(own.level, Flaw::Dead));
        }
        // The ground may well be still while the building swings on.
        let mut windows = strength.0.iter().zip(&liveliest.0).filter(|_| own.level > 0);
        let index = windows.position(|(own, other)| liveliest.is_shaking(*other) && *own < SILENT * other)?;
        let at_s = aligned.start_s + (aligned.samples() % window + index * window) as f64 * aligned.dt_s;
        Some(Fault::at(own.level, Flaw::Silent { at_s }))
    };
    aligned.levels.iter().zip(&strengths).filter_map(fault).collect()
}

/// Whether the records miss the earthquake, its start or its end, as the highest sensor shows it.
pub fn unfinished(recording: &Recording, aligned: &Aligned, period_s: f64) -> Vec<Fault> {
    let Some(top) = aligned.levels.last().filter(|top| top.level > 0) else { return Vec::new() };
    let values = without_padding(&top.acceleration_m_s2);
    let strength = Strength::of(values, window(aligned, period_s));
    let first = &values[..values.len().min((STARTING_PERIODS * period_s / aligned.dt_s).ceil() as usize)];
    let span = recording.span();
    // The fault is one sensor's if only its record is too short.
    let alone = |is_short: &dyn Fn(&Channel) -> bool| {
        let mut short = recording.channels.iter().filter(|channel| is_short(channel));
        short.next().filter(|_| short.next().is_none()).map(|channel| channel.level)
    };
    let is_cut_off = strength.0.last().is_some_and(|last| strength.is_shaking(*last));
    let faults = [
        (
            strength.is_shaking(root_mean_square(first)),
            alone(&|own| own.start_s > span.from_s - period_s),
            Flaw::StartsLate,
        ),
        (is_cut_off, alone(&|own| own.end_s() < span.to_s + period_s), Flaw::CutOff),
        (!is_cut_off && !strength.rises(NOISE_RISE), None, Flaw::NoEarthquake),
    ];
    faults.into_iter().filter_map(|(applies, level, flaw)| applies.then_some(Fault { level, flaw })).collect()
}

/// Without the constant values that fill a record up after its true end.
fn without_padding(values: &[f64]) -> &[f64] {
    let last = values.last().copied().unwrap_or(0.0);
    &values[..values.iter().rposition(|value| (value - last).abs() > 1e-9).map_or(0, |index| index + 1)]
}
