//! The inner loops: many oscillators side by side, in the widest vector registers that the machine has.
//!
//! No multiplication is fused with an addition, so every instruction set gives the same bits.

use multiversion::multiversion;
use rustfft::num_complex::Complex64;

use super::oscillator::{Oscillator, State, Step};

/// Three AVX-512 registers: enough to hide a step's latency, few enough to stay in registers.
pub const LANES: usize = 24;
/// The steps of a [`Block`].
pub const BLOCK: usize = 64;

/// A complex number for each lane.
#[derive(Clone, Copy, Default)]
pub struct Wide {
    re: [f64; LANES],
    im: [f64; LANES],
}

impl Wide {
    #[inline(always)]
    pub fn get(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re[lane], self.im[lane])
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, value: Complex64) {
        (self.re[lane], self.im[lane]) = (value.re, value.im);
    }

    /// A response that dies away in a record's closing zeros would reach subnormal numbers, which are slow.
    #[inline(always)]
    fn flush(&mut self) {
        for part in [&mut self.re, &mut self.im] {
            for value in part {
                *value = if value.abs() < 1e-150 { 0.0 } else { *value };
            }
        }
    }
}

/// A [`Step`] for each lane. Unused lanes stay at rest.
#[derive(Clone, Copy, Default)]
pub struct Lanes {
    carry: Wide,
    from: Wide,
    to: Wide,
}

impl Lanes {
    pub fn new(oscillators: &[Oscillator], dt_s: f64) -> Self {
        let mut lanes = Self::default();
        for (lane, oscillator) in oscillators.iter().enumerate() {
            let step = oscillator.step(dt_s);
            lanes.carry.set(lane, step.carry);
            lanes.from.set(lane, step.from);
            lanes.to.set(lane, step.to);
        }
        lanes
    }

    #[inline(always)]
    fn advance(&self, lane: usize, state: State, from: f64, to: f64) -> State {
        Step { carry: self.carry.get(lane), from: self.from.get(lane), to: self.to.get(lane) }.advance(state, from, to)
    }
}

/// What is kept of a stretch of the response, so that it can be run again if the peak may be in it.
pub struct Block {
    pub start: Wide,
    /// The largest |Im z| at its samples, both ends included.
    pub peak: [f64; LANES],
}

/// The response in blocks, and a last one that starts where the ground has come to rest.
#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx2", "x86_64+avx"))]
pub fn blocks(lanes: &Lanes, samples: &[f64]) -> Vec<Block> {
    let mut blocks = Vec::with_capacity(samples.len() / BLOCK + 2);
    let mut states = Wide::default();
    for first in (0..samples.len()).step_by(BLOCK) {
        let (start, mut peak) = (states, states.im.map(f64::abs));
        for index in first..samples.len().min(first + BLOCK) {
            let (from, to) = (samples[index], samples.get(index + 1).copied().unwrap_or(0.0));
            for (lane, peak) in peak.iter_mut().enumerate() {
                let state = lanes.advance(lane, states.get(lane), from, to);
                states.set(lane, state);
                // Unlike `f64::max`, this is one instruction.
                *peak = if *peak > state.im.abs() { *peak } else { state.im.abs() };
            }
        }
        blocks.push(Block { start, peak });
        states.flush();
    }
    blocks.push(Block { start: states, peak: states.im.map(f64::abs) });
    blocks
}

/// Σ over the steps of (the rise of the acceleration) × (the state at the start).
#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx2", "x86_64+avx"))]
pub fn sum_of_rise_times_state(lanes: &Lanes, samples: &[f64]) -> Wide {
    let (mut states, mut sums) = (Wide::default(), Wide::default());
    for first in (0..samples.len()).step_by(BLOCK) {
        for index in first..samples.len().min(first + BLOCK) {
            let (from, to) = (samples[index], samples.get(index + 1).copied().unwrap_or(0.0));
            for lane in 0..LANES {
                sums.set(lane, sums.get(lane) + states.get(lane) * (to - from));
                states.set(lane, lanes.advance(lane, states.get(lane), from, to));
            }
        }
        states.flush();
    }
    sums
}
