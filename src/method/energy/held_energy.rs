//! W(δ, c): the energy that the building holds at the drifts δ with an elastic frame, after c cycles of its dampers.
//!
//! The very rare earthquake uses it for We (L part 2.1c), and the rare earthquake for Wa (N).

use super::story_capacity::{ElasticPlastic, StoryCapacity};
use crate::formula::Basis::Lecture;
use crate::formula::Num;
use crate::method::pushovers::curves::Pushover;
use crate::numeric::polyline::RowPosition;

/// A story's dampers as one elastic–plastic spring.
#[derive(Clone, Copy, Debug)]
pub struct DamperSpring<N> {
    /// Kd, kN/m.
    pub stiffness: N,
    /// δdu, m.
    pub yield_drift: N,
    /// Qdu, kN.
    pub strength: N,
}

/// What W needs to know of one story.
#[derive(Clone, Copy, Debug)]
pub struct StorySprings<N> {
    /// Kf, kN/m.
    pub frame_stiffness: N,
    pub damper: Option<DamperSpring<N>>,
}

/// The strain energy of an elastic spring, kN·m:  K·δ²/2
/// K: stiffness, kN/m. δ: drift, m.
fn strain_energy<N: Num>(stiffness: N, drift: N) -> N {
    stiffness * drift.squared() / 2.0
}

/// What dampers dissipate in c cycles, kN·m:  2·c·max(0, δ − δdu)·Qdu
/// δ: drift, m. It is a term of We, of Wa, of Esd and of Erd, each of which cites its own source.
pub fn dissipated_by_damper<N: Num>(cycles: N, drift: N, damper: DamperSpring<N>) -> N {
    N::of(2.0) * cycles * (drift - damper.yield_drift).at_least(0.0) * damper.strength
}

impl<N: Num> StorySprings<N> {
    /// One story's part of W, kN·m:  Kf·δ²/2 + Kd·min(δ, δdu)²/2 + 2·c·max(0, δ − δdu)·Qdu
    /// δ: drift, m. c: the dampers' cycles.
    pub fn held(self, drift: N, cycles: N) -> N {
        let by_frame = strain_energy(self.frame_stiffness, drift);
        let by_damper = |damper: DamperSpring<N>| {
            strain_energy(damper.stiffness, drift.min(damper.yield_drift)) + dissipated_by_damper(cycles, drift, damper)
        };
        self.damper.map_or(by_frame, |damper| by_frame + by_damper(damper))
    }
}

/// One story's part of We, kN·m (L part 2.1c): its part of W at the drift δe, with c = ni·n2
/// δe: the drift at [`elastic_limit`], m. ni: the dampers' cycles, 5 (N). n2: duration factor.
pub fn elastic_energy_of_story<N: Num>(story: StorySprings<N>, drift: N, ni: N, n2: N) -> N {
    story.held(drift, ni * n2).cite(Lecture.part("2.1c"))
}

/// The energy that the building holds while its frame is elastic, kN·m (L part 2.1c):  We = ΣWe,i
pub fn elastic_energy<N: Num>(sum_of_stories: N) -> N {
    sum_of_stories.cite(Lecture.part("2.1c"))
}

/// One story's part of W, kN·m.
pub fn held_by_story(story: &StoryCapacity, drift_m: f64, cycles: f64) -> f64 {
    let damper = story.damper.map(ElasticPlastic::as_damper);
    StorySprings { frame_stiffness: story.frame.stiffness_kn_m, damper }.held(drift_m, cycles)
}

/// W of the whole building at one position in the pushover, kN·m.
pub fn held_at(pushover: &Pushover, stories: &[StoryCapacity], point: RowPosition, cycles: f64) -> f64 {
    stories
        .iter()
        .zip(&pushover.stories)
        .map(|(story, curve)| held_by_story(story, point.of(&curve.drift_m), cycles))
        .sum()
}

/// Where the drifts δe are taken (P): the first position at which any story reaches its δfu, or else the last row.
pub fn elastic_limit(pushover: &Pushover, stories: &[StoryCapacity]) -> RowPosition {
    let yields = stories
        .iter()
        .zip(&pushover.stories)
        .filter_map(|(story, curve)| RowPosition::reaching(&curve.drift_m, story.frame.yield_drift_m()));
    yields.fold(pushover.last_point(), RowPosition::earlier)
}
