//! The fatigue curve of a beam end, and how far it lets the end yield.
//!
//! Sources: F, 超高層鉄骨造建築物の繰り返し変形による梁端部破断の検証方法 その2; L, the lecture's part 2.

pub mod damage;
pub mod story_damage;

use serde::Serialize;

use super::building::{Connection, CurveKind, EndDetail, Weld};
use crate::formula::Basis::{Fracture, Lecture};
use crate::formula::Num;
use crate::numeric::polyline::interpolate;

/// The steel of the tests behind the curves, N/mm² (F note 2).
pub const TESTED_STRENGTH_MPA: f64 = 325.0;
/// k1 of a shop-welded scallop (F §2.2).
pub const SHOP_SCALLOP_K1: f64 = 1.2;
/// n by span in m (F eq. 3-5).
pub const CYCLE_RATIO_BY_SPAN: [(f64, f64); 3] = [(3.0, 2.5), (6.0, 1.8), (15.0, 1.0)];
/// α by span in m (F eq. 3-9).
pub const ALPHA_BY_SPAN: [(f64, f64); 3] = [(3.0, 3.0), (6.0, 0.8), (15.0, 0.08)];
/// The spans for which F gives n and α, m.
pub const STUDIED_SPANS_M: (f64, f64) = (CYCLE_RATIO_BY_SPAN[0].0, CYCLE_RATIO_BY_SPAN[2].0);
/// The steels of F's tests, MPa: from the 400 N class to 385 N steel, which an analysis may take at 1.1·F.
pub const TESTED_STRENGTHS_MPA: (f64, f64) = (235.0, 423.5);

/// The cycles that break a beam end (F eq. 2-2 with β = 1/3):  Nf = k1·(k2·C/μ)³
/// μ: ductility amplitude. C: the connection's constant. k1, k2: corrections for the weld and for the steel.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct FatigueCurve<N = f64> {
    pub k1: N,
    pub k2: N,
    pub c: N,
}

impl FatigueCurve {
    pub fn of(detail: &EndDetail) -> Self {
        let shop_scallop = detail.connection == Connection::Scallop && detail.weld == Weld::Shop;
        Self {
            k1: if shop_scallop { SHOP_SCALLOP_K1 } else { 1.0 },
            k2: strength_correction(detail.yield_strength_mpa, detail.moment_ratio),
            c: fatigue_constant(&detail.connection, detail.curve),
        }
    }
}

impl<N: Num> FatigueCurve<N> {
    /// The ductility amplitude that breaks the end in N cycles (L part 2.1a):  μ = k2·C·(N/k1)^(−1/3)
    /// With N = Neb it is the limit ductility μb. No quantity here has a unit.
    pub fn ductility_at(self, cycles: N) -> N {
        (self.k2 * self.c * (cycles / self.k1).pow_ratio(-1, 3)).cite(Lecture.part("2.1a"))
    }

    /// The share of its life that one cycle takes from the end (F eq. 2-2):  1/Nf = (μ/(k2·C))³/k1
    /// μ: the cycle's ductility amplitude. No quantity here has a unit.
    pub fn damage_per_cycle(self, ductility: N) -> N {
        ((ductility / (self.k2 * self.c)).pow_ratio(3, 1) / self.k1).cite(Fracture.equation("2-2"))
    }
}

/// C, which places the connection's fatigue curve (F table 2-1).
pub fn fatigue_constant(connection: &Connection, curve: CurveKind) -> f64 {
    let (design, experimental) = match connection {
        Connection::Scallop => (4.0, 5.0),
        Connection::NoScallop => (5.6, 7.0),
        Connection::HighPerformance => (8.0, 10.0),
        Connection::Own { constant, .. } => (*constant, *constant),
    };
    match curve {
        CurveKind::Design => design,
        CurveKind::Experimental => experimental,
    }
}

/// The correction for the steel and for the analysis's plastic moment (F note 2, §2.2):  k2 = 325/σy · Mp0/Mp
/// σy: the yield strength that the analysis used, N/mm². Mp0/Mp: the full section's plastic moment over the analysis's.
/// F gives each factor by itself, and both apply.
pub fn strength_correction<N: Num>(yield_strength: N, moment_ratio: N) -> N {
    let for_steel = (N::of(TESTED_STRENGTH_MPA) / yield_strength).cite(Fracture.note("2"));
    (for_steel * moment_ratio).cite(Fracture.section("2.2"))
}

/// n, the beam end's cycles for each of the story's. F gives it for three spans under eq. 3-5; it is linear
/// between them and constant outside (P).
pub fn cycle_ratio(span_m: f64) -> f64 {
    interpolate(&CYCLE_RATIO_BY_SPAN, span_m)
}

/// α of [`estimated_end_ductility`]. F gives it for three spans under eq. 3-9; it is linear between them and
/// constant outside (P).
pub fn alpha(span_m: f64) -> f64 {
    interpolate(&ALPHA_BY_SPAN, span_m)
}

/// The story's equivalent cycles (L part 2.1a):  Nes = n1·n2/2
/// n1: the notification's cycles, 2 for steel. n2: the duration factor.
pub fn story_cycles<N: Num>(n1: N, n2: N) -> N {
    (n1 * n2 / 2.0).cite(Lecture.part("2.1a"))
}

/// The beam end's equivalent cycles (F eq. 3-5, which L part 2.1a repeats):  Neb = n·Nes
/// n: [`cycle_ratio`]. Nes: the story's equivalent cycles.
pub fn beam_cycles<N: Num>(cycle_ratio: N, story_cycles: N) -> N {
    (cycle_ratio * story_cycles).cite(Fracture.equation("3-5"))
}

/// μb of an end whose story goes through Nes cycles: the fatigue curve at Neb (L part 2.1a).
pub fn limit_ductility(detail: &EndDetail, story_cycles: f64) -> f64 {
    FatigueCurve::of(detail).ductility_at(beam_cycles(cycle_ratio(detail.span_m), story_cycles))
}

/// The ductility of a story's most strained end (F eq. 3-8, 3-9):  μ = μs·√(α·(μs − 1) + 1)
/// μs: the story's ductility, at least 1. α: [`alpha`].
pub fn estimated_end_ductility<N: Num>(story_ductility: N, alpha: N) -> N {
    (story_ductility * (alpha * (story_ductility - 1.0) + 1.0).sqrt()).cite(Fracture.equation("3-8, 3-9"))
}

/// The μs at which [`estimated_end_ductility`] gives `end_ductility`, by bisection. Below yield the two are equal.
pub fn story_ductility_at(end_ductility: f64, alpha: f64) -> f64 {
    if end_ductility <= 1.0 {
        return end_ductility;
    }
    let (mut low, mut high) = (1.0, end_ductility);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if estimated_end_ductility(middle, alpha) < end_ductility { &mut low } else { &mut high }) = middle;
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detail(connection: Connection) -> EndDetail {
        EndDetail {
            span_m: 6.0,
            connection,
            weld: Weld::Field,
            curve: CurveKind::Design,
            yield_strength_mpa: 325.0,
            moment_ratio: 1.0,
        }
    }

    #[test]
    fn the_lecture_s_limit_ductilities() {
        let printed = Connection::STANDARD
            .map(|connection| format!("{:.1}", limit_ductility(&detail(connection), story_cycles(2.0, 1.0))));
        assert_eq!(printed, ["3.3", "4.6", "6.6"]);
    }

    #[test]
    fn each_correction_by_hand() {
        // 1.2 × (325/260 × 1.1 × 5 / 2.75)³ = 1.2 × 2.5³ = 18.75 cycles.
        let end = EndDetail {
            weld: Weld::Shop,
            curve: CurveKind::Experimental,
            yield_strength_mpa: 260.0,
            moment_ratio: 1.1,
            ..detail(Connection::Scallop)
        };
        assert!((1.0 / FatigueCurve::of(&end).damage_per_cycle(2.75) - 18.75).abs() < 1e-12);
        assert!((FatigueCurve::of(&end).ductility_at(18.75) - 2.75).abs() < 1e-12);
        assert_eq!([2.0, 4.5, 10.5, 20.0].map(cycle_ratio), [2.5, 2.15, 1.4, 1.0]);
    }

    #[test]
    fn the_estimate_is_inverted() {
        // α = 3, μs = 2: 2·√4 = 4.
        assert!((story_ductility_at(4.0, 3.0) - 2.0).abs() < 1e-12);
    }
}
