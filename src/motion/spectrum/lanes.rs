//! The inner loops: many oscillators side by side, in the widest vector registers that the machine has.
//!
//! No multiplication is fused with an addition, so every instruction set gives the same bits.

use multiversion::multiversion;
use rustfft::num_complex::Complex64;

use super::ground::{Ground, Stretch};
use super::oscillator::{Oscillator, State, Step};

/// Three AVX-512 registers: enough to hide a step's latency, few enough to stay in registers.
pub const LANES: usize = 24;

/// A complex number for each lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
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

/// The response to each stretch of the ground, and the state after the last.
pub fn blocks(lanes: &Lanes, ground: &Ground) -> (Vec<Block>, Wide) {
    let mut states = Wide::default();
    let block = |stretch| Block { start: states, peak: run_to_peak(lanes, &mut states, stretch) };
    (ground.stretches().map(block).collect(), states)
}

/// Σ over the steps of (the rise of the acceleration) × (the state at the start).
pub fn sum_of_rise_times_state(lanes: &Lanes, ground: &Ground) -> Wide {
    let (mut states, mut sums) = (Wide::default(), Wide::default());
    ground.stretches().for_each(|stretch| run_to_sums(lanes, &mut states, &mut sums, stretch));
    sums
}

#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx"))]
fn run_to_peak(lanes: &Lanes, states: &mut Wide, stretch: &Stretch) -> [f64; LANES] {
    let mut now = *states;
    let mut peaks = [0.0; LANES];
    for &[from, to] in stretch.array_windows() {
        for (lane, peak) in peaks.iter_mut().enumerate() {
            *peak = larger(*peak, now.im[lane].abs());
            now.set(lane, lanes.advance(lane, now.get(lane), from, to));
        }
    }
    *states = now;
    states.flush();
    std::array::from_fn(|lane| larger(peaks[lane], states.im[lane].abs()))
}

#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx"))]
fn run_to_sums(lanes: &Lanes, states: &mut Wide, sums: &mut Wide, stretch: &Stretch) {
    for &[from, to] in stretch.array_windows() {
        for lane in 0..LANES {
            sums.set(lane, sums.get(lane) + states.get(lane) * (to - from));
            states.set(lane, lanes.advance(lane, states.get(lane), from, to));
        }
    }
    states.flush();
}

/// Unlike `f64::max`, this is one instruction.
#[inline(always)]
fn larger(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}
