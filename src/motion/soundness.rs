//! Whether a record's samples can be the whole of an earthquake. The spectra of any series can be computed, but
//! a check must not pass on one that is cut, dead, clipped or without its signs.

use std::ops::Range;

use super::record::peak;
use super::{Record, Warning};
use crate::base::notice::NoticeKind;
use crate::base::rounding::{short, significant};
use crate::base::text::text;
use crate::base::units::GAL_PER_M_S2;
use crate::numeric::samples::root_mean_square;

/// The strength of shaking is the root mean square over this time.
const WINDOW_S: f64 = 2.0;
/// A record that ends above this share of its strongest shaking is cut. Design waves end near 0.1.
const MAX_END_SHARE: f64 = 0.25;
/// Triggered recorders start late, so only the first moments count, against a wider limit.
const START_S: f64 = 0.5;
const MAX_START_SHARE: f64 = 0.4;
/// One value that lasts this long is rest, or a dead sensor.
const STILL_S: f64 = 0.3;
/// The smaller of the positive and negative peaks is at least this share of the larger.
const MIN_OPPOSITE_SHARE: f64 = 0.2;

pub fn doubts(record: &Record) -> Vec<Warning> {
    // A spike would pass for the strongest shaking, and for a lack of the other sign.
    match spike(record) {
        Some(spike) => vec![spike],
        None => [one_sign(record), cut(record), clipped(record)].into_iter().flatten().collect(),
    }
}

fn one_sign(record: &Record) -> Option<Warning> {
    let largest = |sign: f64| record.acceleration_m_s2.iter().fold(0.0, |most, value| f64::max(most, sign * value));
    let (positive, negative) = (largest(1.0), largest(-1.0));
    let [up, down] = [positive, negative].map(|peak| short(peak * GAL_PER_M_S2, 4));
    let message = text!(
        "The acceleration reaches {up} gal one way and {down} gal the other, but the ground shakes both ways.",
        "加速度の最大値が正側 {up} gal、負側 {down} gal と片側に偏っている。"
    )
    .with_hint(text!(
        "Check that the column is the acceleration, with its minus signs.",
        "加速度の列であること、負号が失われていないことを確認してください。"
    ));
    (positive.min(negative) < MIN_OPPOSITE_SHARE * positive.max(negative))
        .then(|| Warning::doubt(NoticeKind::RecordOneSign, message))
}

/// The first place where the record starts or stops in strong shaking. Zeros that pad a cut do not hide it.
fn cut(record: &Record) -> Option<Warning> {
    let values = &record.acceleration_m_s2;
    let samples_in = |time_s: f64| ((time_s / record.dt_s).round() as usize).clamp(2, values.len().max(2));
    let (window, start) = (samples_in(WINDOW_S), samples_in(START_S));
    let strongest = values.chunks(window.div_ceil(4)).enumerate().fold(0.0, |most, (index, _)| {
        let from = (index * window.div_ceil(4)).min(values.len().saturating_sub(window));
        f64::max(most, root_mean_square(&values[from..values.len().min(from + window)]))
    });
    let place = |sample: usize, share: f64| (short(sample as f64 * record.dt_s, 5), (100.0 * share).round());
    let message = moving_parts(values, samples_in(STILL_S).max(5)).into_iter().find_map(|part| {
        let moving = &values[part.clone()];
        let at_end = root_mean_square(&moving[moving.len().saturating_sub(window)..]) / strongest;
        let at_start = root_mean_square(&moving[..start.min(moving.len())]) / strongest;
        if at_end > MAX_END_SHARE {
            let (time, percent) = place(part.end - 1, at_end);
            return Some(text!(
                "The motion stops at {time} s while it still has {percent} % of its strongest shaking, so the record may be cut or dead there, and its energy too small.",
                "{time} 秒で、揺れが最も強い区間の {percent}% のまま波形が途切れている。記録の欠落により入力エネルギーが過小となるおそれがある。"
            ).with_hint(text!("Use the whole record.", "記録の全体を用いてください。")));
        }
        let (time, percent) = place(part.start, at_start);
        (at_start > MAX_START_SHARE).then(|| {
            text!(
                "The motion starts at {time} s with {percent} % of its strongest shaking, so its beginning may be lost, and its energy too small.",
                "{time} 秒で、揺れが最も強い区間の {percent}% の状態から波形が始まっている。先頭の欠落により入力エネルギーが過小となるおそれがある。"
            ).with_hint(text!("Use the whole record.", "記録の全体を用いてください。"))
        })
    })?;
    Some(Warning::doubt(NoticeKind::RecordCut, message))
}

/// What lies between the runs of at least `still` equal values.
fn moving_parts(values: &[f64], still: usize) -> Vec<Range<usize>> {
    let (mut parts, mut from, mut at) = (Vec::new(), 0, 0);
    for run in values.chunk_by(|a, b| a == b) {
        if run.len() >= still {
            parts.push(from..at);
            from = at + run.len();
        }
        at += run.len();
    }
    parts.push(from..at);
    parts.retain(|part| !part.is_empty());
    parts
}

/// Scaling to a peak that is no part of the motion, such as a number from the header, weakens all the rest.
fn spike(record: &Record) -> Option<Warning> {
    const MAX_SPIKES: usize = 3;
    const SHARE_OF_PEAK: f64 = 0.5;
    let (values, peak_m_s2) = (&record.acceleration_m_s2, record.peak_acceleration_m_s2());
    if values.iter().filter(|value| value.abs() > SHARE_OF_PEAK * peak_m_s2).count() > MAX_SPIKES {
        return None;
    }
    let index = values.iter().position(|value| value.abs() == peak_m_s2)?;
    // A true peak, however sharp, rises and falls through its neighbours.
    let neighbours = [index.checked_sub(1), Some(index + 1)].map(|at| at.and_then(|at| values.get(at)).copied());
    let is_alone = neighbours.iter().any(|value| value.unwrap_or(0.0) / values[index] < 0.25);
    let (sample, gal) = (index + 1, significant(peak_m_s2 * GAL_PER_M_S2, 4));
    let message = text!(
        "Sample {sample}, of {gal} gal, stands alone far above the rest.",
        "{sample} 番目のデータ（{gal} gal）だけが突出している。"
    )
    .with_hint(text!(
        "Remove it if it is a glitch, or give `skip` if it belongs to the header.",
        "ノイズであれば除去し、ヘッダーの数値であれば `skip` を指定してください。"
    ));
    is_alone.then(|| Warning::doubt(NoticeKind::RecordSpike, message))
}

fn clipped(record: &Record) -> Option<Warning> {
    const MIN_FLAT_TOPS: usize = 3;
    const MIN_FLAT_SAMPLES: usize = 3;
    let values = &record.acceleration_m_s2;
    let peak_m_s2 = peak(values.iter().copied());
    let is_flat_top = |run: &&[f64]| run.len() >= MIN_FLAT_SAMPLES && run[0].abs() == peak_m_s2;
    let tops = values.chunk_by(|a, b| a == b).filter(is_flat_top).count();
    let gal = significant(peak_m_s2 * GAL_PER_M_S2, 4);
    let message = text!(
        "The acceleration stays at its peak of {gal} gal in {tops} places, so it may be clipped.",
        "加速度が {tops} か所で最大値 {gal} gal のまま頭打ちになっている。"
    )
    .with_hint(text!("Use a record that is within its recorder's range.", "振り切れていない記録を用いてください。"));
    (tops >= MIN_FLAT_TOPS).then(|| Warning::doubt(NoticeKind::RecordClipped, message))
}
