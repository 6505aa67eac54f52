//! How the plastic energy is shared among the stories (N).

use super::story_capacity::StoryCapacity;
use crate::formula::Basis::Notification;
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

/// A quantity of the story in hand, and the same quantity of the first story.
#[derive(Clone, Copy, Debug)]
pub struct OwnAndFirst<N> {
    pub own: N,
    pub first: N,
}

/// The design period for Ai, s (N):  T = cT·H
/// cT: 0.03 s/m unless overridden. H: the building's height, m.
pub fn design_period<N: Num>(period_per_height: N, height: N) -> N {
    (period_per_height * height).cite(Notification)
}

/// The share of the mass that a story carries (N):  m̄i = Wi/W
/// Wi: the weight of the story and all above it, kN. W: the whole weight, kN.
pub fn mass_above<N: Num>(weight_above: N, total_weight: N) -> N {
    (weight_above / total_weight).cite(Notification)
}

/// The distribution of the story shear coefficient (N):  Ai = 1 + (1/√m̄i − m̄i)·2·T/(1 + 3·T)
/// m̄i: the share of the mass that the story carries. T: the design period, s.
pub fn shear_distribution<N: Num>(mass_above: N, period: N) -> N {
    (N::of(1.0)
        + (N::of(1.0) / mass_above.sqrt() - mass_above) * (N::of(2.0) * period / (N::of(1.0) + N::of(3.0) * period)))
        .cite(Notification)
}

/// The share that a story of ideal strength would take (N):  si = m̄i²·Ai²·(δfu,i/δfu,1)·(Qu,1/Qu,i)
/// δfu: the frames' yield drifts, m. Qu: the stories' strengths, kN.
pub fn standard_share<N: Num>(mass_above: N, ai: N, yield_drift: OwnAndFirst<N>, strength: OwnAndFirst<N>) -> N {
    (mass_above.squared() * ai.squared() * (yield_drift.own / yield_drift.first) * (strength.first / strength.own))
        .cite(Notification)
}

/// The story's strength over the ideal (N):  pi = Qu,i/(Qu,1·m̄i·Ai)
/// Qu: the stories' strengths, kN.
pub fn strength_ratio<N: Num>(mass_above: N, ai: N, strength: OwnAndFirst<N>) -> N {
    (strength.own / (strength.first * mass_above * ai)).cite(Notification)
}

/// The loss of strength to torsion (N):  pt = 1.15 − Re, held within 0.85 to 1
/// Re: the story's eccentricity ratio. `intercept` and `floor` are the 1.15 and the 0.85, unless overridden.
pub fn torsion_factor<N: Num>(intercept: N, floor: N, eccentricity: N) -> N {
    (intercept - eccentricity).max(floor).min(N::of(1.0)).cite(Notification)
}

/// The story's weight in the distribution, which is large for a weak story (N):  wi = si·(pi·pt)^(−e)
/// e: [`exponent`]. No quantity here has a unit.
pub fn concentrated_share<N: Num>(si: N, pi: N, pt: N, exponent: N) -> N {
    (si * (pi * pt).pow(-exponent)).cite(Notification)
}

/// The weights of all stories together (N):  w = Σwi
pub fn total_weight<N: Num>(sum_of_stories: N) -> N {
    sum_of_stories.cite(Notification)
}

/// The story's share of Es (N):  γi = wi/w
pub fn share<N: Num>(weight: N, total_weight: N) -> N {
    (weight / total_weight).cite(Notification)
}

/// The energy required of the story, kN·m (N):  Esi = γi·Es
/// Es: the energy that the whole building must absorb by yielding, kN·m.
pub fn story_energy<N: Num>(share: N, plastic_demand: N) -> N {
    (share * plastic_demand).cite(Notification)
}

/// e, which sets how strongly the energy gathers in a weak story (N): 4 for an overall mechanism, 8 for a partial one.
pub fn exponent(mechanism: Mechanism, coefficients: &Coefficients) -> f64 {
    match mechanism {
        Mechanism::Overall => coefficients.exponent_overall,
        Mechanism::Partial => coefficients.exponent_partial,
    }
}

/// What sets a story's part of the seismic load.
#[derive(Clone, Copy, Debug)]
pub struct StoryLoad {
    /// m̄i.
    pub mass_above: f64,
    pub ai: f64,
}

/// m̄i and Ai of each story.
pub fn mass_and_shear_distribution(stories: &[Story], coefficients: &Coefficients) -> Vec<StoryLoad> {
    let weight_from = |index: usize| stories[index..].iter().map(|story| story.weight_kn).sum::<f64>();
    let period = design_period(coefficients.period_per_height_s_m, stories.iter().map(|story| story.height_m).sum());
    let total = weight_from(0);
    (0..stories.len())
        .map(|index| mass_above(weight_from(index), total))
        .map(|above| StoryLoad { mass_above: above, ai: shear_distribution(above, period) })
        .collect()
}

/// Each story's share of Es, by the formulas above.
pub fn shares(
    stories: &[Story],
    load_case: &LoadCase,
    capacities: &[StoryCapacity],
    coefficients: &Coefficients,
) -> Vec<StoryShare> {
    let unscaled = |(index, StoryLoad { mass_above, ai }): (usize, StoryLoad)| {
        let (own, first) = (&capacities[index], &capacities[0]);
        let strength = OwnAndFirst { own: own.strength_kn(), first: first.strength_kn() };
        let yield_drift = OwnAndFirst { own: own.frame.yield_drift_m(), first: first.frame.yield_drift_m() };
        let si = standard_share(mass_above, ai, yield_drift, strength);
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
        mass_and_shear_distribution(stories, coefficients).into_iter().enumerate().map(unscaled).collect();
    let sum: f64 = shares.iter().map(|story| story.weight).sum();
    shares.iter_mut().for_each(|story| story.share = share(story.weight, sum));
    shares
}
