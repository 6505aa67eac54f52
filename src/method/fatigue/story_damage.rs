//! From a story's drift to its beam ends, through the pushover: method c's ductility, and method e (P).

use serde::Serialize;

use super::{FatigueCurve, damage};
use crate::method::energy::story_capacity::StoryCapacity;
use crate::method::pushovers::curves::{EndCurve, StoryCurve};
use crate::method::pushovers::load_case::LoadCase;
use crate::method::verdict::Verdict;
use crate::numeric::polyline::{RowPosition, largest_magnitude, running_maximum};
use crate::numeric::rainflow::{self, Cycle};

/// Why a D under 1 still does not pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum DamageDoubt {
    /// The pushover has no beam-end table.
    NoDuctility,
    /// The story yields in columns, panels or braces, or has no beam ends.
    YieldsOutsideBeams,
    /// The drift is past the 90 % point of a falling branch.
    PastFallingBranch,
    /// The drift is more than the story's height.
    Diverged,
    /// The story has not yielded in the pushover and gives no strength, so its spring never yields.
    StrengthUnknown,
    /// The cumulative ductility is too small for the peak.
    TooLittleCumulative,
    /// One of the responses of a sum lacks this beam end or story.
    LackingInPart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndDamage {
    /// The index among the beam ends.
    pub end: usize,
    pub damage: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StoryDamage {
    pub peak_drift_m: f64,
    pub assessment: Assessment,
}

/// The damage of one beam end, or of all in a story.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    /// In the order of the beams. Empty only if `doubts` says why.
    pub ends: Vec<EndDamage>,
    /// The ends' ductility had to be extrapolated, which calls for a warning.
    pub beyond_pushover: bool,
    pub doubts: Vec<DamageDoubt>,
}

impl Assessment {
    pub fn of(ends: Vec<EndDamage>) -> Self {
        Self { ends, beyond_pushover: false, doubts: Vec::new() }
    }

    pub fn damage_of(&self, end: usize) -> Option<f64> {
        self.ends.binary_search_by_key(&end, |own| own.end).ok().map(|index| self.ends[index].damage)
    }

    /// The first of the most damaged ends. Its D is the story's.
    pub fn governing(&self) -> Option<EndDamage> {
        most_damaged(self.ends.iter().copied())
    }

    pub fn verdict(&self) -> Verdict {
        let by_damage = Verdict::worst(self.ends.iter().map(|end| damage::verdict(end.damage)));
        by_damage.max(if self.doubts.is_empty() { Verdict::Ok } else { Verdict::Incomplete })
    }
}

/// The first of the most damaged; a NaN is worse than any number.
pub fn most_damaged(ends: impl IntoIterator<Item = EndDamage>) -> Option<EndDamage> {
    ends.into_iter().reduce(|most, next| if next.damage > most.damage || next.damage.is_nan() { next } else { most })
}

/// Which ductility of the pushover stands for the amplitude of a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Amplitudes {
    /// All that the push adds.
    AsPushed,
    /// Without what gravity adds only once.
    Cyclic,
}

impl Amplitudes {
    pub fn of(self, end: &EndCurve) -> &[f64] {
        match self {
            Self::AsPushed => &end.amplitude,
            Self::Cyclic => &end.cyclic.amplitude,
        }
    }
}

/// A story's beam ends as the pushover moves them.
pub struct StoryEnds<'a> {
    load_case: &'a LoadCase,
    curve: &'a StoryCurve,
    height_m: f64,
    /// The largest drift so far, by row.
    reached_m: Vec<f64>,
    ends: Vec<(usize, &'a EndCurve, FatigueCurve)>,
    amplitudes: Amplitudes,
    yields_outside_beams: bool,
}

/// Where a drift lies on the story's curve.
#[derive(Clone, Copy)]
struct Place {
    point: RowPosition,
    beyond_m: f64,
}

impl<'a> StoryEnds<'a> {
    /// `capacity` is the story's for the earthquake's n2, or for n2 = 1 where there is none.
    pub fn new(load_case: &'a LoadCase, story: usize, height_m: f64, capacity: &StoryCapacity) -> Self {
        let curve = &load_case.pushover.stories[story];
        let in_table = |curves: &'a Vec<EndCurve>| {
            load_case.ends_of(story).map(|(index, end)| (index, &curves[index], FatigueCurve::of(&end.detail)))
        };
        Self {
            load_case,
            curve,
            height_m,
            reached_m: running_maximum(curve.drift_m[..=curve.last_row].iter().copied()),
            ends: load_case.pushover.ends.iter().flat_map(in_table).collect(),
            amplitudes: Amplitudes::AsPushed,
            yields_outside_beams: capacity.yields_outside_beams,
        }
    }

    pub fn with(self, amplitudes: Amplitudes) -> Self {
        Self { amplitudes, ..self }
    }

    /// Method e. `drift_m` is the story's drift history, or only its reversals.
    pub fn by_rainflow(&self, drift_m: &[f64]) -> StoryDamage {
        self.by_cycles(&rainflow::cycles(drift_m), largest_magnitude(drift_m))
    }

    /// Method e on cycles of drift that have been counted (P):  D = Σ count/Nf(μ)
    /// μ: the end's ductility amplitude in the pushover, at a story drift equal to the cycle's amplitude in m.
    pub fn by_cycles(&self, cycles: &[Cycle], peak_drift_m: f64) -> StoryDamage {
        let cycles: Vec<(f64, Place)> =
            cycles.iter().map(|cycle| (cycle.count, self.place(cycle.amplitude()))).collect();
        let damage = |&(end, curve, fatigue): &(usize, &EndCurve, FatigueCurve)| {
            let ductility = self.along(self.amplitudes.of(curve));
            let add = |sum, &(count, place): &(f64, Place)| sum + damage::of_cycles(count, fatigue, ductility(place));
            EndDamage { end, damage: cycles.iter().fold(0.0, add) }
        };
        let beyond_pushover = cycles.iter().any(|(_, place)| place.beyond_m > 0.0);
        let doubts = self.doubts(peak_drift_m);
        StoryDamage {
            peak_drift_m,
            assessment: Assessment { ends: self.ends.iter().map(damage).collect(), beyond_pushover, doubts },
        }
    }

    /// Method c (F §3.2): each end takes the ductility that it has in the pushover at the story's peak drift.
    pub fn by_maxima(&self, peak_drift_m: f64, maxima: damage::Maxima) -> Assessment {
        let damage = |&(end, ..): &(usize, &EndCurve, FatigueCurve)| EndDamage {
            end,
            damage: damage::by_story(&self.load_case.ends[end].detail, maxima, self.peak_ductility(end, peak_drift_m)),
        };
        let (beyond_pushover, doubts) = (self.place(peak_drift_m).beyond_m > 0.0, self.doubts(peak_drift_m));
        Assessment { ends: self.ends.iter().map(damage).collect(), beyond_pushover, doubts }
    }

    /// The ductility of one of the story's ends at a peak drift, gravity included.
    pub fn peak_ductility(&self, end: usize, drift_m: f64) -> f64 {
        self.curve_of(end).map_or(f64::NAN, |curve| self.along(&curve.ductility)(self.place(drift_m)))
    }

    /// The ductility amplitude of one of the story's ends in a cycle of this drift amplitude.
    pub fn amplitude(&self, end: usize, drift_m: f64) -> f64 {
        self.curve_of(end).map_or(f64::NAN, |curve| self.along(self.amplitudes.of(curve))(self.place(drift_m)))
    }

    fn curve_of(&self, end: usize) -> Option<&EndCurve> {
        self.load_case.pushover.ends.as_ref()?.get(end)
    }

    fn place(&self, drift_m: f64) -> Place {
        match RowPosition::reaching_with(&self.curve.drift_m, &self.reached_m, drift_m) {
            Some(point) => Place { point, beyond_m: 0.0 },
            None => Place { point: self.curve.last_point(), beyond_m: drift_m - self.curve.last_drift_m() },
        }
    }

    fn along(&self, ductility: &[f64]) -> impl Fn(Place) -> f64 {
        let slope = self.curve.ductility_slope(ductility);
        move |place| place.point.of(ductility) + slope * place.beyond_m
    }

    fn doubts(&self, peak_drift_m: f64) -> Vec<DamageDoubt> {
        let fallen_m = self.curve.fallen.map_or(f64::INFINITY, |point| point.of(&self.curve.drift_m));
        let doubts = [
            (DamageDoubt::NoDuctility, self.load_case.pushover.ends.is_none()),
            (DamageDoubt::YieldsOutsideBeams, self.yields_outside_beams),
            (DamageDoubt::PastFallingBranch, peak_drift_m > fallen_m),
            (DamageDoubt::Diverged, peak_drift_m > self.height_m || peak_drift_m.is_nan()),
        ];
        doubts.into_iter().filter_map(|(doubt, applies)| applies.then_some(doubt)).collect()
    }
}
