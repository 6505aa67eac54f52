//! How far the hinges of one member turn in a step, with its nodes held where they are (backward Euler).
//!
//! `excess` is each hinge's moment less its back-moment, were nothing to turn. Turning by θ takes (R + h)·θ from it.

use super::laws::HingePair;

impl HingePair {
    fn slope(&self, end: usize) -> f64 {
        self.restraint[end] + self.hardening[end]
    }
}

/// A girder yields at |M − h·θ| = Mp. One end turns, or the other, or both.
pub fn of_girder(pair: &HingePair, excess: [f64; 2], strength: [f64; 2]) -> [f64; 2] {
    for (end, other) in [(0, 1), (1, 0)] {
        let turn = (excess[end] - excess[end].clamp(-strength[end], strength[end])) / pair.slope(end);
        if (excess[other] - pair.coupling * turn).abs() <= strength[other] {
            return if end == 0 { [turn, 0.0] } else { [0.0, turn] };
        }
    }
    let determinant = pair.slope(0) * pair.slope(1) - pair.coupling.powi(2);
    let [first, second] = excess.map(f64::signum);
    let (mut best, mut least_reversal) = ([f64::NAN; 2], f64::INFINITY);
    for signs in [[first, second], [first, -second], [-first, second], [-first, -second]] {
        let [start, end] = [0, 1].map(|end| excess[end] - signs[end] * strength[end]);
        let turns = [pair.slope(1) * start - pair.coupling * end, pair.slope(0) * end - pair.coupling * start];
        // Each must turn the way that its moment acts.
        let reversal = (-turns[0] * signs[0]).max(-turns[1] * signs[1]);
        if reversal < least_reversal {
            (best, least_reversal) = (turns.map(|turn| turn / determinant), reversal);
        }
        if reversal <= 0.0 {
            break;
        }
    }
    best
}

/// A column's two ends are solved in turn, from the `turns` that are given. Arrays are by axis, then by end.
pub fn of_column(pairs: &[HingePair; 2], excess: &[f64; 4], inverse_strength: &[f64; 4], turns: &mut [f64; 4]) {
    for pass in 0..400 {
        let end = pass % 2;
        let rows = [end, 2 + end];
        let ratios = [0, 1].map(|axis| {
            (excess[rows[axis]] - pairs[axis].coupling * turns[rows[axis] ^ 1]) * inverse_strength[rows[axis]]
        });
        let slopes = [0, 1].map(|axis| pairs[axis].slope(end) * inverse_strength[rows[axis]].powi(2));
        let flow = onto_ellipse(ratios, slopes);
        let mut change: f64 = 0.0;
        for axis in 0..2 {
            let (row, turn) = (rows[axis], flow[axis] * inverse_strength[rows[axis]]);
            change = change.max(((turn - turns[row]) * pairs[axis].coupling * inverse_strength[row]).abs());
            turns[row] = turn;
        }
        if pass > 0 && change < 1e-7 {
            break;
        }
    }
}

/// Returns to (Mx/Mpcx)² + (My/Mpcy)² = 1 along its normal. With m = M/Mpc, the flow θ·Mpc is γ·m, and
/// m = ratio/(1 + γ·slope). Newton's method on 1/|m| finds γ, in one pass for a circle.
fn onto_ellipse(ratios: [f64; 2], slopes: [f64; 2]) -> [f64; 2] {
    let (mut gamma, mut on_surface, mut shrink) = (0.0, ratios, [1.0; 2]);
    for _ in 0..50 {
        let squares = on_surface.map(|ratio| ratio * ratio);
        let square = squares[0] + squares[1];
        if square <= 1.0 + 1e-8 {
            break;
        }
        gamma +=
            (square.sqrt() - 1.0) * square / (squares[0] * slopes[0] * shrink[0] + squares[1] * slopes[1] * shrink[1]);
        shrink = slopes.map(|slope| 1.0 / (1.0 + gamma * slope));
        on_surface = [ratios[0] * shrink[0], ratios[1] * shrink[1]];
    }
    on_surface.map(|ratio| gamma * ratio)
}
