//! The fatigue curve of a beam end, and how far it lets the end yield.
//!
//! Sources: F, 超高層鉄骨造建築物の繰り返し変形による梁端部破断の検証方法 その2; L, the lecture's part 2.

pub mod damage;
pub mod story_damage;

use serde::Serialize;

use super::building::{Connection, CurveKind, EndDetail, Weld};
use crate::formula::Num;
use crate::numeric::polyline::interpolate;

/// The steel of the tests behind the curves, MPa.
pub const TESTED_STRENGTH_MPA: f64 = 325.0;
/// k1 of a shop-welded scallop (F, section 2.2).
pub const SHOP_SCALLOP_K1: f64 = 1.2;
/// n by span in m (F, equation 3-5).
pub const CYCLE_RATIO_BY_SPAN: [(f64, f64); 3] = [(3.0, 2.5), (6.0, 1.8), (15.0, 1.0)];
/// α by span in m (F, equation 3-9).
pub const ALPHA_BY_SPAN: [(f64, f64); 3] = [(3.0, 3.0), (6.0, 0.8), (15.0, 0.08)];
/// The spans for which F gives n and α, m.
pub const STUDIED_SPANS_M: (f64, f64) = (CYCLE_RATIO_BY_SPAN[0].0, CYCLE_RATIO_BY_SPAN[2].0);
/// The steels of F's tests, MPa: from the 400 N class to 385 N steel, which an analysis may take at 1.1·F.
pub const TESTED_STRENGTHS_MPA: (f64, f64) = (235.0, 423.5);

/// `Nf = k1·(k2·C/μ)³` (F, equation 2-2).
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
    /// The amplitude μ that breaks the end in `cycles`. At Neb cycles it is the limit ductility μb (L).
    pub fn ductility_at(self, cycles: N) -> N {
        self.k2 * self.c * (cycles / self.k1).pow_ratio(-1, 3)
    }

    /// d(μ) = 1/Nf: the share of its life that one cycle of amplitude μ takes from the end.
    pub fn damage_per_cycle(self, ductility: N) -> N {
        (ductility / (self.k2 * self.c)).pow_ratio(3, 1) / self.k1
    }
}

/// C (F, table 2-1).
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

/// k2 (F, section 2.2 and note 2), from the yield strength in MPa and Mp0/Mp.
pub fn strength_correction<N: Num>(yield_strength: N, moment_ratio: N) -> N {
    N::of(TESTED_STRENGTH_MPA) / yield_strength * moment_ratio
}

/// n, the beam's cycles for each of the story's (F; linear between its three spans).
pub fn cycle_ratio(span_m: f64) -> f64 {
    interpolate(&CYCLE_RATIO_BY_SPAN, span_m)
}

/// α of [`estimated_end_ductility`] (F; linear between its three spans).
pub fn alpha(span_m: f64) -> f64 {
    interpolate(&ALPHA_BY_SPAN, span_m)
}

/// Nes, the story's equivalent cycles (L).
pub fn story_cycles<N: Num>(n1: N, n2: N) -> N {
    n1 * n2 / 2.0
}

/// Neb, the beam end's equivalent cycles (F, equation 3-5).
pub fn beam_cycles<N: Num>(cycle_ratio: N, story_cycles: N) -> N {
    cycle_ratio * story_cycles
}

/// μb of an end whose story goes through `story_cycles` (L).
pub fn limit_ductility(detail: &EndDetail, story_cycles: f64) -> f64 {
    FatigueCurve::of(detail).ductility_at(beam_cycles(cycle_ratio(detail.span_m), story_cycles))
}

/// The ductility of a story's most strained end, from the story's own μs ≥ 1 (F, equations 3-8 and 3-9).
pub fn estimated_end_ductility<N: Num>(story_ductility: N, alpha: N) -> N {
    story_ductility * (alpha * (story_ductility - 1.0) + 1.0).sqrt()
}

/// The inverse of [`estimated_end_ductility`]. Below yield, story and end keep pace.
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
