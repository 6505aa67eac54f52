//! The verdict on the very rare earthquake: required against available energy, story by story (L part 2.2).
//!
//! This file holds no formula. It calls those of its neighbours in order, and judges the outcome.
//! A [`Capacity`] is all that depends on the pushover and n2, so that a sweep can hold it against many velocities.

use serde::Serialize;

use super::available::{buckling_capacity, damper_ratio, fatigue_capacity, frame_capacity, frame_ratio, limit_scale};
use super::distribution::{StoryShare, shares, story_energy};
use super::frame_limit::{self, column_capacity};
use super::held_energy::{dissipated_by_damper, elastic_limit, held_at};
use super::rare::{rare_energy, rare_point};
use super::required::{added_by_rare_earthquakes, input_energy, part_by_strength, plastic_demand, required_of_dampers};
use super::story_capacity::StoryCapacity;
use super::story_limit::LimitKind;
use crate::method::building::Story;
use crate::method::coefficients::Coefficients;
use crate::method::earthquakes::code_spectrum::Site;
use crate::method::pushovers::load_case::{LoadCase, Mechanism};
use crate::method::verdict::Verdict;
use crate::numeric::polyline::{RowPosition, index_of_largest};

/// Something that the input leaves open, so that a check cannot pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum MissingEvidence {
    /// The story has not yielded, and gives no strength.
    StrengthUnknown,
    /// The story has not yielded, yet the mechanism is called overall.
    NotOverall,
    /// The ratio is above 1 at the last row, short of the limit.
    LimitNotReached,
    /// Neither a beam-end table nor the user tells where the ends break.
    LimitUnknown,
    YieldsOutsideBeams,
    DamperCapacityUnknown,
    /// The pushover ends before the building has absorbed the rare earthquake's energy, so δr is unknown.
    RareNotReached,
    /// The story of a frame has braces, whose fracture nothing here checks.
    Braced,
    /// A pipe column yields, and no limit of its rotation is known.
    PipeColumnYields,
    /// A member yields that is more slender than those of the fatigue tests.
    RankFdYields,
    /// A girder would yield between its hinges, where the model has none.
    SpanYields,
    /// A panel, which is rigid in the model, carries far more than its strength.
    PanelTooWeak,
    /// A column was crushed, or the push did not converge.
    PushEndedEarly,
    /// The story stands on bases that can yield, and how far they may turn is unknown.
    BaseCapacityUnknown,
    /// A base passes its capacity before the story reaches its limit.
    BaseTurnsTooFar,
}

impl MissingEvidence {
    /// Whether it concerns only the dampers, so that the frame's ratio still stands.
    pub fn is_of_dampers(&self) -> bool {
        matches!(self, Self::DamperCapacityUnknown | Self::RareNotReached)
    }
}

/// The energy that one story can absorb, and what the input leaves open about it.
#[derive(Clone, Debug)]
pub struct StoryResistance {
    pub available_knm: f64,
    /// Whether `cumulative_ductility_limit` sets what is available or, in a frame without one, its column limit.
    pub buckling_governs: bool,
    /// Whether `available_knm` is the story's true limit. If not, the pushover stopped early, and more may be available.
    pub limit_reached: bool,
    pub damper: Option<DamperDuty>,
    pub missing_evidence: Vec<MissingEvidence>,
}

/// The energy that a story's dampers must absorb besides their part of Esi, and their capacity.
#[derive(Clone, Copy, Debug)]
pub struct DamperDuty {
    /// What they dissipate in the very rare earthquake while the frame is elastic.
    pub before_yield_knm: f64,
    pub rare_knm: f64,
    pub capacity_knm: Option<f64>,
}

/// A pushover reduced for one n2. The lists run by story.
#[derive(Clone, Debug)]
pub struct Capacity {
    pub n2: f64,
    pub mass_t: f64,
    pub stories: Vec<StoryCapacity>,
    pub shares: Vec<StoryShare>,
    pub resistances: Vec<StoryResistance>,
    /// Where the drifts δe are taken.
    pub elastic_point: RowPosition,
    /// Where the drifts δr are taken; only with dampers.
    pub rare_point: Option<RowPosition>,
    pub we_knm: f64,
}

/// One story under one earthquake.
#[derive(Clone, Copy, Debug)]
pub struct StoryBalance {
    /// Esi.
    pub energy_knm: f64,
    pub required_knm: f64,
    /// Infinite if something is required and nothing is available.
    pub ratio: f64,
    pub damper_required_knm: Option<f64>,
    pub damper_ratio: Option<f64>,
    /// `Ok` without dampers.
    pub damper_verdict: Verdict,
    pub verdict: Verdict,
}

/// The building under one earthquake.
#[derive(Clone, Copy, Debug)]
pub struct Balance {
    pub input_knm: f64,
    pub es_knm: f64,
    /// The index of the story whose frame gives out first.
    pub governing_story: usize,
    pub max_ratio: f64,
    pub limit_scale: f64,
    pub verdict: Verdict,
}

impl Capacity {
    pub fn new(site: &Site, building: &[Story], load_case: &LoadCase, n2: f64, coefficients: &Coefficients) -> Self {
        let pushover = &load_case.pushover;
        let stories: Vec<StoryCapacity> =
            (0..building.len()).map(|story| StoryCapacity::new(load_case, story, n2, coefficients)).collect();
        let mass_t = building.iter().map(Story::mass_t).sum();
        let elastic_point = elastic_limit(pushover, &stories);
        let rare_energy = || rare_energy(mass_t, site.rare_velocity_m_s(load_case.period_s(building), coefficients));
        let mut capacity = Self {
            n2,
            mass_t,
            shares: shares(building, load_case, &stories, coefficients),
            resistances: Vec::new(),
            elastic_point,
            rare_point: pushover
                .has_dampers()
                .then(|| rare_point(pushover, &stories, rare_energy(), coefficients))
                .flatten(),
            we_knm: held_at(pushover, &stories, elastic_point, coefficients.ni * n2),
            stories,
        };
        capacity.resistances = building
            .iter()
            .enumerate()
            .map(|(index, story)| capacity.resistance(load_case, index, story, coefficients))
            .collect();
        capacity
    }

    fn resistance(
        &self,
        load_case: &LoadCase,
        index: usize,
        story: &Story,
        coefficients: &Coefficients,
    ) -> StoryResistance {
        let (own, curve, statement) =
            (&self.stories[index], &load_case.pushover.stories[index], &load_case.statements[index]);
        let by_fatigue =
            fatigue_capacity(self.n2, own.plastic_energy_knm, story.post_fracture_energy_knm.unwrap_or(0.0));
        let by_buckling = story
            .cumulative_ductility_limit
            .map(|eta| buckling_capacity(eta, own.frame.strength_kn, own.frame.yield_drift_m()))
            .or(own.to_column_limit.map(|curve| column_capacity(curve.plastic_energy_knm)));
        let buckling_governs = by_buckling.is_some_and(|energy| energy <= by_fatigue);
        let damper = own.damper.map(|damper| {
            let (spring, elastic_drift_m) = (damper.as_damper(), self.elastic_point.of(&curve.drift_m));
            let rare_drift_m = self.rare_point.unwrap_or(load_case.pushover.last_point()).of(&curve.drift_m);
            let (earthquakes, cycles_in_each) = (coefficients.rare_events, coefficients.rare_damper_cycles);
            DamperDuty {
                before_yield_knm: dissipated_by_damper(coefficients.nsi * self.n2, elastic_drift_m, spring),
                rare_knm: added_by_rare_earthquakes(earthquakes, cycles_in_each, rare_drift_m, spring),
                capacity_knm: statement.damper_capacity_knm,
            }
        });
        let ends_unchecked =
            load_case.pushover.ends.is_none() && statement.limit.is_none() && load_case.ends_of(index).next().is_some();
        let of_table = [
            (MissingEvidence::StrengthUnknown, !curve.has_yielded && statement.frame_strength_kn.is_none()),
            (MissingEvidence::NotOverall, !curve.has_yielded && load_case.mechanism == Mechanism::Overall),
            (MissingEvidence::LimitUnknown, ends_unchecked),
            (MissingEvidence::YieldsOutsideBeams, own.yields_outside_beams && by_buckling.is_none()),
        ];
        let of_dampers = [
            (MissingEvidence::DamperCapacityUnknown, damper.is_some_and(|damper| damper.capacity_knm.is_none())),
            (MissingEvidence::RareNotReached, damper.is_some() && self.rare_point.is_none()),
        ];
        let applying = |(evidence, applies): (MissingEvidence, bool)| applies.then_some(evidence);
        let mut missing_evidence = match load_case.frame.as_ref().zip(own.limit.in_frame.as_ref()) {
            Some((frame, limit)) => {
                frame_limit::missing_evidence(frame, index, limit, story.cumulative_ductility_limit.is_some())
            }
            None => of_table.into_iter().filter_map(applying).collect(),
        };
        missing_evidence.extend(of_dampers.into_iter().filter_map(applying));
        StoryResistance {
            available_knm: frame_capacity(by_fatigue, by_buckling),
            buckling_governs,
            limit_reached: buckling_governs || own.limit.kind != LimitKind::NotReached,
            damper,
            missing_evidence,
        }
    }

    /// A story whose curve has no area up to its limit, as when gravity alone takes an end past μb.
    /// No energy can be distributed then, and nothing else here may be used.
    pub fn story_without_strength(&self) -> Option<usize> {
        let weak = |story: &StoryCapacity| !(story.frame.strength_kn > 0.0 && story.damper_strength_kn() >= 0.0);
        self.stories.iter().position(weak).or_else(|| self.shares.iter().position(|story| !story.weight.is_finite()))
    }

    /// The Es at which a story's frame ratio is 1, kN·m (P):  Es,lim = Eaf/(γi·Qfu/Qu)
    pub fn bearable_by_frame(&self, index: usize) -> f64 {
        let story = &self.stories[index];
        self.resistances[index].available_knm
            / part_by_strength(self.shares[index].share, story.frame.strength_kn, story.strength_kn())
    }

    /// The factor on Vs at which the first story's dampers reach their capacity. It is 0 if some are spent before
    /// the frame yields, and `None` if no story gives a capacity.
    pub fn damper_limit_scale(&self, input_knm: f64) -> Option<f64> {
        let scale = |(index, story): (usize, &StoryCapacity)| {
            let duty = self.resistances[index].damper?;
            let spare = duty.capacity_knm? - duty.before_yield_knm - duty.rare_knm;
            let bearable =
                spare / part_by_strength(self.shares[index].share, story.damper_strength_kn(), story.strength_kn());
            Some(if spare < 0.0 { 0.0 } else { limit_scale(bearable, self.we_knm, input_knm) })
        };
        self.stories.iter().enumerate().filter_map(scale).reduce(f64::min)
    }

    /// One story's ratios and verdict, when the building must absorb `es_knm`. A ratio above 1 is `ng` only if the
    /// story's limit was reached, and any missing evidence makes a pass `incomplete` (P).
    pub fn story_balance(&self, index: usize, es_knm: f64) -> StoryBalance {
        let (story, resistance) = (&self.stories[index], &self.resistances[index]);
        let energy_knm = story_energy(self.shares[index].share, es_knm);
        let required_knm = part_by_strength(energy_knm, story.frame.strength_kn, story.strength_kn());
        let ratio = if required_knm == 0.0 { 0.0 } else { frame_ratio(required_knm, resistance.available_knm) };
        let damper_required_knm = resistance.damper.map(|duty| {
            let by_strength = part_by_strength(energy_knm, story.damper_strength_kn(), story.strength_kn());
            required_of_dampers(by_strength, duty.before_yield_knm)
        });
        let damper_ratio = resistance
            .damper
            .zip(damper_required_knm)
            .and_then(|(duty, required)| Some(damper_ratio(required, duty.rare_knm, duty.capacity_knm?)));
        let frame = match Verdict::within(ratio, 1.0) {
            Verdict::Ng if !resistance.limit_reached => Verdict::Incomplete,
            verdict => verdict,
        };
        let open = |is_open: bool| if is_open { Verdict::Incomplete } else { Verdict::Ok };
        let damper_verdict = damper_ratio
            .map_or(Verdict::Ok, |ratio| Verdict::within(ratio, 1.0))
            .max(open(resistance.missing_evidence.iter().any(MissingEvidence::is_of_dampers)));
        StoryBalance {
            energy_knm,
            required_knm,
            ratio,
            damper_required_knm,
            damper_ratio,
            damper_verdict,
            verdict: frame.max(damper_verdict).max(open(!resistance.missing_evidence.is_empty())),
        }
    }

    /// The building under an earthquake of the velocity Vs. Its verdict is the worst of its stories'.
    pub fn balance(&self, vs_m_s: f64) -> Balance {
        let input_knm = input_energy(self.n2, self.mass_t, vs_m_s);
        let es_knm = plastic_demand(input_knm, self.we_knm);
        let indices = 0..self.stories.len();
        let governing_story =
            index_of_largest(indices.clone().map(|index| -self.bearable_by_frame(index))).unwrap_or(0);
        Balance {
            input_knm,
            es_knm,
            governing_story,
            max_ratio: self.story_balance(governing_story, es_knm).ratio,
            limit_scale: limit_scale(self.bearable_by_frame(governing_story), self.we_knm, input_knm),
            verdict: Verdict::worst(indices.map(|index| self.story_balance(index, es_knm).verdict)),
        }
    }
}
