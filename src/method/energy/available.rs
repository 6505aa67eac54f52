//! The energy that a story can absorb (L part 2.2), and the ratios that hold it against the required energy.

use crate::formula::Basis::{Lecture, Notification, Program};
use crate::formula::Num;

/// The energy that a story's frame can absorb, kN·m (L part 2.2):  4·n2·Wp + 2·Wc
/// n2: duration factor. Wp: plastic energy up to the limit drift, kN·m. Wc: energy after the first fracture, kN·m.
/// L shows both terms only in the legend of its chart of required and available energy, and defines neither Wp nor Wc.
pub fn fatigue_capacity<N: Num>(n2: N, plastic_energy: N, post_fracture_energy: N) -> N {
    (N::of(4.0) * n2 * plastic_energy + N::of(2.0) * post_fracture_energy).cite(Lecture.part("2.2"))
}

/// The notification's own limit, from local buckling, kN·m (N):  2·η·Qfu·δfu
/// η: the story's `cumulative_ductility_limit`. Qfu: the frame's strength, kN. δfu: its yield drift, m.
pub fn buckling_capacity<N: Num>(cumulative_ductility: N, strength: N, yield_drift: N) -> N {
    (N::of(2.0) * cumulative_ductility * strength * yield_drift).cite(Notification)
}

/// The energy available in the frame, kN·m:  Eaf = the smaller of the two limits above (P), if the story gives η
/// Without η, a frame that tsuriai has analysed has `column_capacity` of `frame_limit.rs` as its second limit.
pub fn frame_capacity<N: Num>(by_fatigue: N, by_buckling: Option<N>) -> N {
    by_buckling.map_or(by_fatigue, |limit| by_fatigue.min(limit).cite(Program))
}

/// The frame's ratio, which passes at 1 or less (L part 2.2):  Rf = Esf/Eaf
/// Esf: required energy, kN·m. Eaf: available energy, kN·m.
pub fn frame_ratio<N: Num>(required: N, available: N) -> N {
    (required / available).cite(Lecture.part("2.2"))
}

/// The dampers' ratio, which passes at 1 or less (N):  Rd = (Esd + Erd)/Ead
/// Esd, Erd: required by the very rare and by the rare earthquakes, kN·m. Ead: `damper_capacity_kNm`.
pub fn damper_ratio<N: Num>(required: N, rare: N, capacity: N) -> N {
    ((required + rare) / capacity).cite(Notification)
}

/// The factor on Vs at which a ratio would be 1 (P):  λlim = √((Es,lim + We)/E)
/// Es,lim: the Es at which that ratio is 1, kN·m. We: the energy held elastically, kN·m. E: input energy, kN·m.
pub fn limit_scale<N: Num>(bearable: N, elastic: N, input: N) -> N {
    ((bearable + elastic) / input).sqrt().cite(Program)
}
