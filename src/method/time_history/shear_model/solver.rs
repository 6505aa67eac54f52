//! Central differences, with the dashpots taken implicitly so that they never shorten the step.

use std::mem::replace;

use multiversion::multiversion;

use super::column::ContinuousColumn;
use super::lanes::{Lanes, Tridiagonal};
use super::model::{DampingStiffness, ShearStory};
use super::run::Run;
use super::spring::SpringPart;

/// The scales that one pass over a record takes at once.
pub const LANES: usize = 8;

/// The model at one instant. Velocities stand half a step before and after it.
pub struct State<'a, const N: usize> {
    run: &'a Run<'a>,
    pub stories: Vec<StoryState<N>>,
    pub drifts: Vec<Lanes<N>>,
    /// Of springs, column and dashpots, the last at the earlier rate of drift; less that of P-Δ.
    shears: Vec<Lanes<N>>,
    column: ContinuousColumn<N>,
    inertia: Tridiagonal<N>,
}

pub struct StoryState<const N: usize> {
    mass_t: f64,
    /// The frame's elements, then the damper's, each with its elastic drift.
    pub elements: Vec<(SpringPart, Lanes<N>)>,
    pub frame_elements: usize,
    pub dashpot: Lanes<N>,
    dashpot_per_stiffness: f64,
    /// See [`super::step::TimeStep::steadied`].
    steadying_mass_t: f64,
    pub rate_before: Lanes<N>,
    pub rate_after: Lanes<N>,
}

impl<const N: usize> StoryState<N> {
    /// Moves the springs on by `increment`, and returns their shear.
    #[inline(always)]
    fn deform(&mut self, increment: Lanes<N>) -> Lanes<N> {
        let mut shear = Lanes::ZERO;
        for (element, elastic) in &mut self.elements {
            let element = *element;
            *elastic = (*elastic + increment).map(|trial| element.held(trial));
            shear = shear + *elastic * element.stiffness_kn_m;
        }
        shear
    }

    #[inline(always)]
    fn frame_tangent(&self) -> Lanes<N> {
        let mut tangent = Lanes::ZERO;
        for &(SpringPart { stiffness_kn_m, yield_drift_m }, elastic) in &self.elements[..self.frame_elements] {
            tangent = tangent + elastic.map(|drift| if drift.abs() < yield_drift_m { stiffness_kn_m } else { 0.0 });
        }
        tangent
    }
}

impl<'a, const N: usize> State<'a, N> {
    pub fn at_rest(run: &'a Run<'a>) -> Self {
        let model = run.model;
        let story = |(index, story): (usize, &ShearStory)| StoryState {
            mass_t: story.mass_t,
            elements: story
                .frame
                .spring
                .elements
                .iter()
                .chain(&story.damper.elements)
                .map(|&e| (e, Lanes::ZERO))
                .collect(),
            frame_elements: story.frame.spring.elements.len(),
            dashpot: Lanes::all(model.dashpot(index)),
            dashpot_per_stiffness: model.dashpot(index) / story.frame.spring.initial_stiffness_kn_m(),
            steadying_mass_t: run.step.steadying_mass(model.greatest_stiffness_kn_m(index)),
            rate_before: Lanes::ZERO,
            rate_after: Lanes::ZERO,
        };
        let zeros = vec![Lanes::ZERO; model.stories.len()];
        let mut state = Self {
            run,
            stories: model.stories.iter().enumerate().map(story).collect(),
            drifts: zeros.clone(),
            shears: zeros,
            column: ContinuousColumn::new(&model.column),
            inertia: Tridiagonal::default(),
        };
        state.factor_inertia();
        state
    }

    /// M + C·dt/2, in floor velocities from the roof down.
    #[inline(always)]
    fn factor_inertia(&mut self) {
        let (stories, half_step) = (&self.stories, self.run.step.dt_s / 2.0);
        let link = |story: &StoryState<N>| story.dashpot * half_step + story.steadying_mass_t;
        let mut above = Lanes::ZERO;
        self.inertia.factor(stories.iter().rev().map(|story| {
            let own = link(story);
            (own + replace(&mut above, own) + story.mass_t, own * -1.0)
        }));
    }

    /// Goes on to the next instant, at which the ground's acceleration is `ground`.
    #[inline(always)]
    pub fn advance(&mut self, ground: Lanes<N>) {
        let (model, dt) = (self.run.model, self.run.step.dt_s);
        let tangent = model.damping.stiffness == DampingStiffness::Tangent;
        let mut p_deltas = model.p_delta.iter();
        for ((story, drift), shear) in self.stories.iter_mut().zip(&mut self.drifts).zip(&mut self.shears) {
            story.rate_before = story.rate_after;
            let increment = story.rate_before * dt;
            *drift = *drift + increment;
            let springs = story.deform(increment);
            if tangent {
                story.dashpot = story.frame_tangent() * story.dashpot_per_stiffness;
            }
            *shear = springs + story.dashpot * story.rate_before;
            if let Some(p_delta) = p_deltas.next() {
                *shear = *shear - p_delta.shear(*drift);
            }
        }
        if tangent {
            self.factor_inertia();
        }
        self.column.add_shears(&self.drifts, &mut self.shears);

        let (mut above, mut below) = (Lanes::ZERO, Lanes::ZERO);
        let floors = self.run.model.stories.iter().zip(&self.shears).rev();
        let impulses = floors.map(|(story, &shear)| (replace(&mut above, shear) - shear - ground * story.mass_t) * dt);
        let changes = self.inertia.solve(impulses);
        for (story, change) in self.stories.iter_mut().zip(changes) {
            story.rate_after = story.rate_before + (change - replace(&mut below, change));
        }
    }

    /// The inertia force of the floors above the story.
    pub fn shear(&self, index: usize) -> Lanes<N> {
        let story = &self.stories[index];
        self.shears[index] + story.dashpot * (story.rate_after - story.rate_before) * 0.5
    }
}

/// A story's histories, reduced to their first and last values and those at which they turn back.
#[derive(Clone, Debug, PartialEq)]
pub struct Reversals {
    pub drift_m: Vec<f64>,
    /// Of the column at the floor on top of the story. Empty without a column.
    pub rotation_rad: Vec<f64>,
}

/// Follows one quantity from rest, in every lane.
#[derive(Clone)]
struct Turns {
    last: Lanes<LANES>,
    /// A bit for each lane.
    rising: u8,
    found: [Vec<f64>; LANES],
}

impl Turns {
    fn at_rest() -> Self {
        Self { last: Lanes::ZERO, rising: 0, found: std::array::from_fn(|_| vec![0.0]) }
    }

    #[inline(always)]
    fn follow(&mut self, value: &Lanes<LANES>) {
        let mut rising = 0;
        for (lane, (now, last)) in value.0.iter().zip(&self.last.0).enumerate() {
            rising |= u8::from(now > last) << lane;
        }
        let mut turning = rising ^ replace(&mut self.rising, rising);
        while turning != 0 {
            let lane = turning.trailing_zeros() as usize;
            self.found[lane].push(self.last.0[lane]);
            turning &= turning - 1;
        }
        self.last = *value;
    }

    fn take(&mut self, lane: usize) -> Vec<f64> {
        self.found[lane].push(self.last.0[lane]);
        std::mem::take(&mut self.found[lane])
    }
}

impl Run<'_> {
    /// By scale, then story: all that the peak drift and D depend on.
    /// Up to eight scales cost as much as one.
    pub fn reversals(&self, scales: &[f64]) -> impl Iterator<Item = Vec<Reversals>> {
        scales.chunks(LANES).flat_map(|scales| {
            let lanes = std::array::from_fn(|lane| scales.get(lane).copied().unwrap_or(0.0));
            reversals(self, lanes).into_iter().take(scales.len())
        })
    }
}

/// By scale, then story.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn reversals(run: &Run<'_>, scales: [f64; LANES]) -> Vec<Vec<Reversals>> {
    let mut state = State::<LANES>::at_rest(run);
    let mut drifts = vec![Turns::at_rest(); state.drifts.len()];
    let mut rotations = vec![Turns::at_rest(); state.column.rotations.len()];
    for ground in run.ground_by_step() {
        state.advance(Lanes(scales) * ground);
        for (turns, drift) in drifts.iter_mut().zip(&state.drifts) {
            turns.follow(drift);
        }
        for (turns, rotation) in rotations.iter_mut().zip(&state.column.rotations) {
            turns.follow(rotation);
        }
    }
    let lane = |lane: usize| {
        let story = |(story, drift): (usize, &mut Turns)| Reversals {
            drift_m: drift.take(lane),
            rotation_rad: rotations.get_mut(story).map(|turns| turns.take(lane)).unwrap_or_default(),
        };
        drifts.iter_mut().enumerate().map(story).collect()
    };
    (0..LANES).map(lane).collect()
}
