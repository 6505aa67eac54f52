//! The first mode of a shear building.

use std::f64::consts::TAU;

pub struct FirstMode {
    pub period_s: f64,
    /// Floor displacements, lowest first, with 1 at the top.
    pub shape: Vec<f64>,
}

/// By Stodola's iteration: the deflection under the last shape's inertia forces is the next shape.
/// Masses in t and story stiffnesses in kN/m, all positive.
pub fn first_mode(masses: &[f64], stiffnesses: &[f64]) -> FirstMode {
    let (mut shape, mut flexibility) = (vec![1.0; masses.len()], 0.0);
    for _ in 0..100_000 {
        let mut shear: f64 = masses.iter().zip(&shape).map(|(mass, u)| mass * u).sum();
        let mut top = 0.0;
        let mut next = Vec::with_capacity(shape.len());
        for ((mass, stiffness), u) in masses.iter().zip(stiffnesses).zip(&shape) {
            top += shear / stiffness;
            shear -= mass * u;
            next.push(top);
        }
        next.iter_mut().for_each(|u| *u /= top);
        let change = next.iter().zip(&shape).map(|(new, old)| (new - old).abs()).fold(0.0, f64::max);
        (shape, flexibility) = (next, top);
        if change < 1e-13 {
            break;
        }
    }
    FirstMode { period_s: TAU * flexibility.sqrt(), shape }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_uniform_building_has_the_closed_form_period() {
        for count in [1, 2, 40] {
            // ω = 2·√(k/m)·sin(π/(2(2n + 1))).
            let omega = 2.0 * (9e5f64 / 400.0).sqrt() * (TAU / 4.0 / (2 * count + 1) as f64).sin();
            assert!((first_mode(&vec![400.0; count], &vec![9e5; count]).period_s * omega / TAU - 1.0).abs() < 1e-10);
        }
    }
}
