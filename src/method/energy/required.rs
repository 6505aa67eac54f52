//! The energy that the very rare earthquake requires of the building, of a frame and of its dampers (L part 2.1c).

use super::held_energy::{DamperSpring, dissipated_by_damper};
use crate::formula::Basis::{Lecture, Notification};
use crate::formula::Num;

/// The mass above ground, t (N):  M = W/g
/// W: the weight above ground, kN. g: gravity, m/s².
pub fn total_mass<N: Num>(weight: N, gravity: N) -> N {
    (weight / gravity).cite(Notification)
}

/// The energy that the earthquake puts in, kN·m (L part 2.1c):  E = n2·M·Vs²/2
/// n2: duration factor. M: mass above ground, t. Vs: equivalent velocity, m/s.
pub fn input_energy<N: Num>(n2: N, mass: N, velocity: N) -> N {
    (n2 * mass * velocity.squared() / 2.0).cite(Lecture.part("2.1c"))
}

/// The energy that the stories must absorb by yielding, kN·m (L part 2.1c):  Es = max(0, E − We)
/// E: input energy, kN·m. We: the energy held while the frame is elastic, kN·m.
pub fn plastic_demand<N: Num>(input: N, elastic: N) -> N {
    (input - elastic).at_least(0.0).cite(Lecture.part("2.1c"))
}

/// The part of a story's energy that falls to its frame, kN·m (L part 2.1c):  Esf = Esi·Qfu/Qu
/// Esi: the story's energy, kN·m. Qfu: the frame's strength, kN. Qu: the story's strength, kN.
/// With Qdu in place of Qfu, it is the part that falls to the dampers.
pub fn part_by_strength<N: Num>(story_energy: N, own_strength: N, story_strength: N) -> N {
    (story_energy * (own_strength / story_strength)).cite(Lecture.part("2.1c"))
}

/// The energy required of a story's dampers, kN·m (L part 2.1c):  Esd = Esi·Qdu/Qu + 2·nsi·n2·max(0, δe − δdu)·Qdu
/// The first term is [`part_by_strength`], and the second what they dissipate while the frame is elastic. Both are in kN·m.
pub fn required_of_dampers<N: Num>(by_strength: N, before_frame_yields: N) -> N {
    (by_strength + before_frame_yields).cite(Lecture.part("2.1c"))
}

/// What rare earthquakes add in the dampers over the building's life, kN·m (N):  Erd = 2·Nr·ndr·max(0, δr − δdu)·Qdu
/// Nr: earthquakes, 5. ndr: cycles in each, 10. δr: drift in the rare earthquake, m. δdu: m. Qdu: kN.
pub fn added_by_rare_earthquakes<N: Num>(earthquakes: N, cycles_in_each: N, drift: N, damper: DamperSpring<N>) -> N {
    dissipated_by_damper(earthquakes * cycles_in_each, drift, damper).cite(Notification)
}
