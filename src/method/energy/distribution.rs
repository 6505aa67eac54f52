//! How the plastic energy is shared among the stories (N).

use super::story_capacity::StoryCapacity;
use crate::formula::Num;
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::pushovers::load_case::{LoadCase, Mechanism};

#[derive(Clone, Copy, Debug)]
pub struct StoryShare {
    /// m̄i: the mass of this story and above, over the whole.
    pub mass_above: f64,
    pub ai: f64,
    pub si: f64,
    pub pi: f64,
    pub pt: f64,
    /// si·(pi·pt)^(−e), before scaling.
    pub weight: f64,
    pub share: f64,
}

/// T for Ai, in s, from the building's height in m.
pub fn design_period<N: Num>(period_per_height: N, height: N) -> N {
    period_per_height * height
}

/// Ai, the distribution of the story shear coefficient.
pub fn shear_distribution<N: Num>(mass_above: N, period: N) -> N {
    N::of(1.0)
        + (N::of(1.0) / mass_above.sqrt() - mass_above) * (N::of(2.0) * period / (N::of(1.0) + N::of(3.0) * period))
}

/// si, the share that a story of ideal strength would take. Pairs are this story's, then the first's.
pub fn standard_share<N: Num>(mass_above: N, ai: N, yield_drift: (N, N), strength: (N, N)) -> N {
    mass_above.squared() * ai.squared() * (yield_drift.0 / yield_drift.1) * (strength.1 / strength.0)
}

/// pi, the story's strength over the ideal. The pair is this story's, then the first's.
pub fn strength_ratio<N: Num>(mass_above: N, ai: N, strength: (N, N)) -> N {
    strength.0 / (strength.1 * mass_above * ai)
}

/// pt, the loss of strength to torsion.
pub fn torsion_factor<N: Num>(intercept: N, floor: N, eccentricity: N) -> N {
    (intercept - eccentricity).max(floor).min(N::of(1.0))
}

pub fn concentrated_share<N: Num>(si: N, pi: N, pt: N, exponent: N) -> N {
    si * (pi * pt).pow(-exponent)
}

pub fn exponent(mechanism: Mechanism, coefficients: &Coefficients) -> f64 {
    match mechanism {
        Mechanism::Overall => coefficients.exponent_overall,
        Mechanism::Partial => coefficients.exponent_partial,
    }
}

/// m̄i and Ai of each story.
pub fn mass_and_shear_distribution(stories: &[Story], coefficients: &Coefficients) -> Vec<(f64, f64)> {
    let weight_from = |index: usize| stories[index..].iter().map(|story| story.weight_kn).sum::<f64>();
    let period = design_period(coefficients.period_per_height_s_m, stories.iter().map(|story| story.height_m).sum());
    let total = weight_from(0);
    (0..stories.len())
        .map(|index| weight_from(index) / total)
        .map(|above| (above, shear_distribution(above, period)))
        .collect()
}

pub fn shares(
    stories: &[Story],
    load_case: &LoadCase,
    capacities: &[StoryCapacity],
    coefficients: &Coefficients,
) -> Vec<StoryShare> {
    let share = |(index, (mass_above, ai)): (usize, (f64, f64))| {
        let (own, first) = (&capacities[index], &capacities[0]);
        let strength = (own.strength_kn(), first.strength_kn());
        let si = standard_share(mass_above, ai, (own.frame.yield_drift_m(), first.frame.yield_drift_m()), strength);
        let pi = strength_ratio(mass_above, ai, strength);
        let pt = torsion_factor(
            coefficients.torsion_intercept,
            coefficients.torsion_floor,
            load_case.statements[index].eccentricity,
        );
        let weight = concentrated_share(si, pi, pt, exponent(load_case.mechanism, coefficients));
        StoryShare { mass_above, ai, si, pi, pt, weight, share: weight }
    };
    let mut shares: Vec<StoryShare> =
        mass_and_shear_distribution(stories, coefficients).into_iter().enumerate().map(share).collect();
    let sum: f64 = shares.iter().map(|story| story.weight).sum();
    shares.iter_mut().for_each(|story| story.share /= sum);
    shares
}
