//! The exact motion of a damped oscillator, ü + 2hω·u̇ + ω²·u = −a, while a is linear in time.
//!
//! With the pole s = −hω + i·ωd, the state z = u̇ − s̄·u obeys ż = s·z − a, and u = Im z / ωd.
//! Its solution is that of Nigam and Jennings (1969), in a form that keeps its digits at long periods.

use std::f64::consts::TAU;

use rustfft::num_complex::Complex64;

pub type State = Complex64;

#[derive(Clone, Copy)]
pub struct Oscillator {
    pub pole: Complex64,
    frequency: f64,
}

/// One step of time: the next state is `carry`·state + `from`·(a at the start) + `to`·(a at the end).
#[derive(Clone, Copy)]
pub struct Step {
    pub carry: Complex64,
    pub from: Complex64,
    pub to: Complex64,
}

impl Step {
    /// The state comes last, since the next step waits for nothing else.
    #[inline(always)]
    pub fn advance(&self, state: State, from: f64, to: f64) -> State {
        self.from * from + self.to * to + self.carry * state
    }
}

impl Oscillator {
    pub fn new(period_s: f64, damping: f64) -> Self {
        let frequency = TAU / period_s;
        Self { pole: frequency * Complex64::new(-damping, (1.0 - damping * damping).sqrt()), frequency }
    }

    /// ω, rad/s.
    pub fn frequency(&self) -> f64 {
        self.frequency
    }

    pub fn step(&self, dt_s: f64) -> Step {
        let [carry, first, second, _] = phi(self.pole * dt_s);
        Step { carry, from: (second - first) * dt_s, to: -second * dt_s }
    }

    /// The mean of u over a step that starts in `state`, while a grows from `level` by `rise`.
    pub fn mean_displacement(&self, dt_s: f64, state: State, level: f64, rise: f64) -> f64 {
        let [_, first, second, third] = phi(self.pole * dt_s);
        (first * state - (second * level + third * rise) * dt_s).im / self.pole.im
    }
}

/// φ₀ to φ₃, where φₖ(x) = Σ xⁿ/(n + k)!, so that φ₀ = eˣ and φₖ = 1/k! + x·φₖ₊₁.
fn phi(x: Complex64) -> [Complex64; 4] {
    if x.norm_sqr() > 0.25 * 0.25 {
        let zeroth = x.exp();
        let first = (zeroth - 1.0) / x;
        let second = (first - 1.0) / x;
        return [zeroth, first, second, (second - 0.5) / x];
    }
    // Here the differences above would cancel, and eleven terms of the series are exact.
    let third = (4..14).rev().fold(Complex64::ONE, |tail, n| 1.0 + x / f64::from(n) * tail) / 6.0;
    let second = 0.5 + x * third;
    let first = 1.0 + x * second;
    [1.0 + x * first, first, second, third]
}
