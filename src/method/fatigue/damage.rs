//! The damage D of a beam end from a response analysis (F §3.2). D < 1 passes.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::formula::Basis::Fracture;
use crate::formula::Num;
use crate::method::building::EndDetail;
use crate::method::fatigue::{self, FatigueCurve};
use crate::method::verdict::Verdict;
use crate::numeric::rainflow;

/// How D is found, by what the analysis gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// a: the ductility history of each beam end.
    Rainflow,
    /// b-i: each end's peak and cumulative ductility, with every cycle at the peak.
    PeakAmplitude,
    /// b-ii: the same, with amplitudes spread evenly up to the peak.
    UniformAmplitude,
    /// c: each story's peak drift, ductility and cumulative ductility, and a pushover.
    StoryWithPushover,
    /// d: each story's ductility and cumulative ductility alone.
    StoryOnly,
    /// e: the drift history of each story, and a pushover.
    StoryRainflow,
}

impl Method {
    /// Its letter in F, which ends at d.
    pub fn mark(self) -> &'static str {
        match self {
            Self::Rainflow => "a",
            Self::PeakAmplitude => "b-i",
            Self::UniformAmplitude => "b-ii",
            Self::StoryWithPushover => "c",
            Self::StoryOnly => "d",
            Self::StoryRainflow => "e",
        }
    }

    pub fn is_by_story(self) -> bool {
        self.needs_pushover() || self == Self::StoryOnly
    }

    pub fn needs_pushover(self) -> bool {
        matches!(self, Self::StoryWithPushover | Self::StoryRainflow)
    }
}

/// The peak and cumulative ductility of a beam end or a story.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Maxima<N = f64> {
    /// μ, the peak.
    pub ductility: N,
    /// η, the plastic part summed over both signs.
    pub cumulative_ductility: N,
}

impl<N: Num> Maxima<N> {
    /// A beam end's cycles at its peak that absorb the same energy (F eq. 3-1):  Neb = η/(4·(μ − 1))
    /// μ: peak ductility. η: cumulative plastic ductility.
    pub fn peak_cycles(self) -> N {
        self.cycles_of_equal_energy().cite(Fracture.equation("3-1"))
    }

    /// The same for a story (F eq. 3-4):  Nes = ηs/(4·(μs − 1))
    pub fn story_cycles(self) -> N {
        self.cycles_of_equal_energy().cite(Fracture.equation("3-4"))
    }

    fn cycles_of_equal_energy(self) -> N {
        self.cumulative_ductility / (N::of(4.0) * (self.ductility - 1.0))
    }

    /// A beam end's cycles at its peak that do the damage of amplitudes spread evenly up to that peak
    /// (F eq. 3-3 with β = 1/3):  Neb = η·μ/(8·(μ − 1)²)
    pub fn uniform_cycles(self) -> N {
        (self.cumulative_ductility * self.ductility / (N::of(8.0) * (self.ductility - 1.0).squared()))
            .cite(Fracture.equation("3-3"))
    }
}

impl Maxima {
    pub fn has_yielded(self) -> bool {
        self.ductility > 1.0
    }

    /// Whether η is too small for μ (P). Reaching the peak once already takes η = μ − 1; only half of that
    /// is demanded, because programs count η in different ways.
    pub fn is_contradictory(self) -> bool {
        self.cumulative_ductility + 0.05 < (self.ductility - 1.0) / 2.0
    }

    /// `once_yielded`, or 0 if the end or story has not yielded.
    fn damage(self, once_yielded: f64) -> f64 {
        if self.has_yielded() { once_yielded } else { 0.0 }
    }
}

/// The damage of N cycles at one ductility amplitude μ (F §3.2, as in eq. 3-2 and 3-7):  D = N/Nf(μ)
pub fn of_cycles<N: Num>(cycles: N, curve: FatigueCurve<N>, ductility: N) -> N {
    (cycles * curve.damage_per_cycle(ductility)).cite(Fracture.section("3.2"))
}

/// Miner's rule over the rainflow cycles of a beam end's ductility (F §3.2, method a):  D = ΣDj
pub fn by_miners_rule<N: Num>(sum_of_cycles: N) -> N {
    sum_of_cycles.cite(Fracture.section("3.2"))
}

/// Method a (F §3.2): Miner's rule over the rainflow cycles of the end's ductility.
pub fn by_rainflow(end: &EndDetail, ductility_history: &[f64]) -> f64 {
    let curve = FatigueCurve::of(end);
    rainflow::sum(ductility_history, |amplitude| curve.damage_per_cycle(amplitude))
}

/// Method b-i (F eq. 3-2):  D = η/(4·(μ − 1)) / Nf(μ)
pub fn by_peak_amplitude(end: &EndDetail, maxima: Maxima) -> f64 {
    maxima.damage(of_cycles(maxima.peak_cycles(), FatigueCurve::of(end), maxima.ductility))
}

/// Method b-ii (F eq. 3-3):  D = η·μ/(8·(μ − 1)²) / Nf(μ)
pub fn by_uniform_amplitude(end: &EndDetail, maxima: Maxima) -> f64 {
    maxima.damage(of_cycles(maxima.uniform_cycles(), FatigueCurve::of(end), maxima.ductility))
}

/// Methods c and d (F eq. 3-4 to 3-7):  D = n·ηs/(4·(μs − 1)) / Nf(μ)
/// μ: the end's ductility; in method c, that in the pushover at the story's peak drift.
pub fn by_story(end: &EndDetail, story: Maxima, end_ductility: f64) -> f64 {
    let cycles = fatigue::beam_cycles(fatigue::cycle_ratio(end.span_m), story.story_cycles());
    story.damage(of_cycles(cycles, FatigueCurve::of(end), end_ductility))
}

/// The end's ductility in method d, which goes on as method c.
pub fn estimated_ductility(end: &EndDetail, story: Maxima) -> f64 {
    let once_yielded = fatigue::estimated_end_ductility(story.ductility, fatigue::alpha(end.span_m));
    if story.has_yielded() { once_yielded } else { story.ductility }
}

/// D < 1 passes (F §3.2). A NaN never passes, and neither does 1 itself.
pub fn verdict(damage: f64) -> Verdict {
    if damage < 1.0 { Verdict::Ok } else { Verdict::Ng }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::method::building::{Connection, CurveKind, Weld};

    /// d(μ) = (μ/4)³, n = 2.5 and α = 3.
    const END: EndDetail = EndDetail {
        span_m: 3.0,
        connection: Connection::Scallop,
        weld: Weld::Field,
        curve: CurveKind::Design,
        yield_strength_mpa: 325.0,
        moment_ratio: 1.0,
    };

    fn story_only(story: Maxima) -> f64 {
        by_story(&END, story, estimated_ductility(&END, story))
    }

    #[test]
    fn each_method_by_hand() {
        // Three half cycles of amplitude 2, between two of amplitude 1.
        assert_eq!(by_rainflow(&END, &[0.0, 2.0, -2.0, 2.0, -2.0, 0.0]), 1.5 / 8.0 + 1.0 / 64.0);
        let maxima = Maxima { ductility: 2.0, cumulative_ductility: 12.0 };
        assert_eq!(by_peak_amplitude(&END, maxima), 3.0 / 8.0);
        assert_eq!(by_uniform_amplitude(&END, Maxima { ductility: 4.0, ..maxima }), 48.0 / 72.0);
        assert_eq!(by_story(&END, maxima, 1.0), 2.5 * 3.0 / 64.0);
        // The end reaches 2·√(3 + 1) = 4.
        assert_eq!(story_only(maxima), 2.5 * 3.0);
    }

    #[test]
    fn without_yielding_there_is_no_damage() {
        for ductility in [0.0, 0.5, 1.0] {
            let maxima = Maxima { ductility, cumulative_ductility: 0.0 };
            assert_eq!(
                [by_peak_amplitude(&END, maxima), by_uniform_amplitude(&END, maxima), story_only(maxima)],
                [0.0; 3]
            );
        }
    }

    #[test]
    fn a_damage_of_one_fails() {
        assert_eq!([0.999, 1.0, f64::NAN].map(verdict), [Verdict::Ok, Verdict::Ng, Verdict::Ng]);
    }
}
