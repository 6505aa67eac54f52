//! The energy check, in the order of part 2 of the Building Research Institute's lecture (L).
//!
//! To audit it, follow this table from the top. The comment above each function gives its source, its
//! equation and the unit of every quantity, and the lines below the comment are that same equation.
//! `docs/worked-example.md` goes the same way with numbers, and `docs/glossary.md` explains the symbols.
//!
//! | Source | Quantity | File | Function |
//! |---|---|---|---|
//! | L part 2.1a | Nes, the story's cycles | `../fatigue/mod.rs` | `story_cycles` |
//! | F eq. 3-5 | Neb, the beam end's cycles | `../fatigue/mod.rs` | `beam_cycles` |
//! | F §2.2 | k2, the correction for the steel | `../fatigue/mod.rs` | `strength_correction` |
//! | L part 2.1a | μb, the limit ductility | `../fatigue/mod.rs` | `ductility_at` |
//! | L part 2.1a | δu, the drift at which an end reaches μb | `story_limit.rs` | `story_limit` |
//! | P | Qfu and Qdu, the strengths | `story_capacity.rs` | `equal_area_strength` |
//! | P | Wp, the plastic energy up to δu | `story_capacity.rs` | `plastic_energy` |
//! | L part 2.1b | n2, the duration factor | `../earthquakes/duration.rs` | `duration_factor` |
//! | N | Vs, the equivalent velocity | `../earthquakes/code_spectrum.rs` | `very_rare_velocity` |
//! | L part 2.1c | E, the input energy | `required.rs` | `input_energy` |
//! | L part 2.1c | We, the energy held elastically | `held_energy.rs` | `elastic_energy_of_story` |
//! | L part 2.1c | Es, the energy left for yielding | `required.rs` | `plastic_demand` |
//! | N | Esi, each story's share of Es | `distribution.rs` | `shares` |
//! | L part 2.1c | Esf, required of the frame | `required.rs` | `part_by_strength` |
//! | L part 2.1c | Esd, required of the dampers | `required.rs` | `required_of_dampers` |
//! | L part 2.2 | Eaf, available in the frame | `available.rs` | `fatigue_capacity` |
//! | P | The columns' limit on Eaf, in an analysed frame | `frame_limit.rs` | `column_capacity` |
//! | L part 2.2 | The ratios and the verdict | `balance.rs` | `story_balance` |
//! | N | Ed, the rare earthquake's energy | `rare.rs` | `rare_energy` |
//!
//! Part 2.1c stands under the lecture's headings (2), 1) and c). F is the institute's paper on beam-end
//! fracture, N the notification, and P a choice of tsuriai's where the sources are silent.
//!
//! # Reading a formula without knowing Rust
//!
//! `fn name<N: Num>(a: N, b: N) -> N` is a formula of the numbers a and b, and its last line is its result.
//! The type `N` only means "a number", and `N::of(4.0)` is the number 4. `x.squared()` is x², `x.sqrt()` is √x,
//! `x.pow_ratio(-1, 3)` is x^(−1/3), and `x.at_least(0.0)` is max(0, x). `.cite(…)` changes no value: it
//! names the source that the report prints beside the formula.

pub mod available;
pub mod balance;
pub mod distribution;
pub mod frame_limit;
pub mod held_energy;
pub mod rare;
pub mod required;
pub mod story_capacity;
pub mod story_limit;
