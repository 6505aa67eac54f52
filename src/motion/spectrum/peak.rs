//! The peak of a response, wherever it falls between the samples.
//!
//! Bounds rule out nearly every block, then nearly every step of the others; the steps that remain
//! are halved until none can exceed the peak found. Peaks here are of Im z, which is ωd·u.

use std::f64::consts::TAU;

use super::ground::{Ground, Stretch};
use super::lanes::{Block, LANES, Wide};
use super::oscillator::{Oscillator, State, Step};
use crate::motion::record::peak;

/// The true peak exceeds the one found by no more than this share.
const TOLERANCE: f64 = 1e-6;

/// The peak displacement of each oscillator, m. `accelerations` has the peak of each stretch of the ground,
/// `blocks` the response to it, and `last` the state after them all.
pub fn displacements(
    oscillators: &[Oscillator],
    ground: &Ground,
    accelerations: &[f64],
    blocks: &[Block],
    last: &Wide,
) -> Vec<f64> {
    let sampled = blocks
        .iter()
        .fold([0.0; LANES], |so_far, block| std::array::from_fn(|lane| peak([so_far[lane], block.peak[lane]])));
    let displacement = |(lane, oscillator): (usize, &Oscillator)| {
        let (step, reach) = (oscillator.step(ground.dt_s), Reach::new(oscillator, ground.dt_s));
        let mut search = Search::new(oscillator, ground.dt_s, sampled[lane]);
        for ((block, &acceleration), stretch) in blocks.iter().zip(accelerations).zip(ground.stretches()) {
            if reach.needs(search.peak, acceleration) < block.peak[lane] {
                search.along(stretch, &step, block.start.get(lane), reach.needs(search.peak, acceleration));
            }
        }
        free_vibration(oscillator, last.get(lane), search.peak) / oscillator.pole.im
    };
    oscillators.iter().enumerate().map(displacement).collect()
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

    /// The least sample that can be next to a peak above `peak`, while |a| is at most `acceleration`.
    fn needs(&self, peak: f64, acceleration: f64) -> f64 {
        self.seen * peak - self.per_acceleration * acceleration
    }
}

/// A span of time, with the state and the ground acceleration at both ends.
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

    /// Searches the steps of `stretch` that have a sample above `least`.
    fn along(&mut self, stretch: &Stretch, step: &Step, mut start: State, least: f64) {
        for &[from, to] in stretch.array_windows() {
            let end = step.advance(start, from, to);
            if peak([start.im, end.im]) > least {
                self.within(Span { start, end, from, to }, 0);
            }
            start = end;
        }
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
