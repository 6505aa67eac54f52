//! The peak of a response, wherever it falls between the samples.
//!
//! Bounds rule out nearly every block, then nearly every step of the others; the steps that remain
//! are halved until none can exceed the peak found. Peaks here are of Im z, which is ωd·u.

use std::f64::consts::TAU;

use super::lanes::{BLOCK, Block};
use super::oscillator::{Oscillator, State, Step};
use super::steps;
use crate::motion::Record;
use crate::motion::record::peak;

/// The true peak exceeds the one found by no more than this share.
const TOLERANCE: f64 = 1e-6;

/// A record, with the peak acceleration of each block.
pub struct Ground<'a> {
    record: &'a Record,
    peaks: Vec<f64>,
}

impl<'a> Ground<'a> {
    pub fn new(record: &'a Record) -> Self {
        let samples = &record.acceleration_m_s2;
        let block_peak = |first| peak(samples[first..].iter().take(BLOCK + 1).copied());
        Self { record, peaks: (0..samples.len()).step_by(BLOCK).map(block_peak).collect() }
    }

    fn steps(&self, block: usize) -> impl Iterator<Item = (f64, f64)> {
        steps(&self.record.acceleration_m_s2[block * BLOCK..], 0.0).take(BLOCK)
    }
}

/// The peak displacement of the oscillator that ran in `lane` of `blocks`; m.
pub fn displacement(oscillator: &Oscillator, ground: &Ground, blocks: &[Block], lane: usize) -> f64 {
    let dt_s = ground.record.dt_s;
    let (step, reach) = (oscillator.step(dt_s), Reach::new(oscillator, dt_s));
    let mut search = Search::new(oscillator, dt_s, peak(blocks.iter().map(|block| block.peak[lane])));
    for (index, (block, &acceleration)) in blocks.iter().zip(&ground.peaks).enumerate() {
        if reach.rules_out(block.peak[lane], acceleration, search.peak) {
            continue;
        }
        let mut start = block.start.get(lane);
        for (from, to) in ground.steps(index) {
            let end = step.advance(start, from, to);
            if !reach.rules_out(peak([start.im, end.im]), acceleration, search.peak) {
                search.within(Span { start, end, from, to }, 0);
            }
            start = end;
        }
    }
    let last = blocks.last().map(|block| block.start.get(lane)).unwrap_or_default();
    free_vibration(oscillator, last, search.peak) / oscillator.pole.im
}

/// The larger of `peak` and the peak in two periods of free vibration.
fn free_vibration(oscillator: &Oscillator, start: State, peak: f64) -> f64 {
    if start.norm_sqr() <= peak * peak {
        return peak;
    }
    let length_s = 2.0 * TAU / oscillator.frequency();
    let end = oscillator.step(length_s).advance(start, 0.0, 0.0);
    let mut search = Search::new(oscillator, length_s, peak.max(end.im.abs()));
    search.within(Span { start, end, from: 0.0, to: 0.0 }, 0);
    search.peak
}

/// How far a peak can stand above the nearest sample. The velocity is zero at a peak, so within half
/// a step |ü| ≤ (|a| + ω²·peak) / (1 − hω·dt), and the sample is at most |ü|·dt²/8 lower.
struct Reach {
    /// The share of a peak that is sure to show at a sample; negative where nothing is sure.
    seen: f64,
    per_acceleration: f64,
}

impl Reach {
    fn new(oscillator: &Oscillator, dt_s: f64) -> Self {
        let sag = dt_s * dt_s / 8.0 / (1.0 + oscillator.pole.re * dt_s).max(1e-9);
        Self { seen: 1.0 - sag * oscillator.pole.norm_sqr(), per_acceleration: sag * oscillator.pole.im }
    }

    fn rules_out(&self, sampled: f64, acceleration: f64, peak: f64) -> bool {
        sampled + self.per_acceleration * acceleration <= self.seen * peak
    }
}

/// A stretch of time, with the state and the ground acceleration at both ends.
#[derive(Clone, Copy)]
struct Span {
    start: State,
    end: State,
    from: f64,
    to: f64,
}

struct Search<'a> {
    oscillator: &'a Oscillator,
    length_s: f64,
    /// Steps of a half, a quarter and so on of `length_s`.
    halves: Vec<Step>,
    peak: f64,
}

impl<'a> Search<'a> {
    fn new(oscillator: &'a Oscillator, length_s: f64, peak: f64) -> Self {
        Self { oscillator, length_s, halves: Vec::new(), peak }
    }

    /// Raises the peak to that within `span`, which has been halved `depth` times.
    fn within(&mut self, span: Span, depth: usize) {
        let length_s = self.length_s / (1_u64 << depth) as f64;
        if depth < f64::MANTISSA_DIGITS as usize && self.bound(&span, length_s) > self.peak * (1.0 + TOLERANCE) {
            if self.halves.len() == depth {
                self.halves.push(self.oscillator.step(length_s / 2.0));
            }
            let acceleration = (span.from + span.to) / 2.0;
            let middle = self.halves[depth].advance(span.start, span.from, acceleration);
            self.peak = self.peak.max(middle.im.abs());
            let early = Span { end: middle, to: acceleration, ..span };
            let late = Span { start: middle, from: acceleration, ..span };
            let likelier_first = if span.start.im.abs() > span.end.im.abs() { [early, late] } else { [late, early] };
            likelier_first.into_iter().for_each(|half| self.within(half, depth + 1));
        }
    }

    /// No |Im z| within the span is larger. There z is a straight line plus a free vibration, z̈/s².
    fn bound(&self, span: &Span, length_s: f64) -> f64 {
        let pole = self.oscillator.pole;
        let slope = (span.to - span.from) / length_s;
        let curvature = pole * (pole * span.start - span.from) - slope;
        let turn = pole.im * length_s;
        let sag = (curvature.im.abs() + curvature.re.abs() * turn.min(1.0)) * length_s * length_s / 8.0;
        let by_chord = peak([span.start.im, span.end.im]) + sag;
        if turn < 1.0 {
            return by_chord;
        }
        let line = peak([span.from, span.to].map(|acceleration| ((acceleration + slope / pole) / pole).im));
        by_chord.min(line + curvature.norm_sqr().sqrt() / pole.norm_sqr())
    }
}
