//! One run in full: drift and shear over time, and where the energy went.

use std::f64::consts::PI;

use serde::Serialize;

use super::column::ContinuousColumn;
use super::lanes::Lanes;
use super::run::Run;
use super::solver::State;
use crate::formula::Num;

pub const BALANCE_TOLERANCE: f64 = 0.01;
/// The residual drift is the mean over this many periods at the end of the free vibration.
const RESIDUAL_PERIODS: f64 = 3.0;

/// Energies up to an instant, kN·m. The springs' are strain energy and plastic work together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Energies<T = f64> {
    /// The work of the ground, and with P-Δ that of gravity.
    #[serde(rename = "input_kNm")]
    pub input: T,
    #[serde(rename = "kinetic_kNm")]
    pub kinetic: T,
    #[serde(rename = "damping_kNm")]
    pub damping: T,
    #[serde(rename = "frame_kNm")]
    pub frame: T,
    #[serde(rename = "dampers_kNm")]
    pub dampers: T,
}

impl<T: Num> Energies<T> {
    /// All that the building holds or has spent, which should equal the input.
    pub fn accounted_for(self) -> T {
        self.kinetic + self.damping + self.frame + self.dampers
    }
}

/// Histories have a value at each sample of the record, and go on through the free vibration.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    pub dt_s: f64,
    pub stories: Vec<StoryTrace>,
    pub energies: Vec<Energies>,
    /// The largest gap between input and the rest, over the largest input.
    pub balance_error: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoryTrace {
    pub drift_m: Vec<f64>,
    /// Springs, column, dashpot and P-Δ together: the inertia force of the floors above.
    pub shear_kn: Vec<f64>,
    pub residual_drift_m: f64,
    pub frame_plastic_knm: f64,
    pub damper_plastic_knm: f64,
}

impl Run<'_> {
    pub fn trace(&self, scale: f64) -> Trace {
        Trace::of(self, scale)
    }

    /// The trace, with the step halved up to three times if that is needed to close the energy balance.
    pub fn closed_trace(&mut self, scale: f64) -> Trace {
        let mut trace = self.trace(scale);
        for _ in 0..3 {
            let Some(half) = self.step.halved().filter(|_| !trace.closes()) else { break };
            self.step = half;
            trace = self.trace(scale);
        }
        trace
    }
}

impl Trace {
    pub fn closes(&self) -> bool {
        self.balance_error <= BALANCE_TOLERANCE
    }

    fn of(run: &Run<'_>, scale: f64) -> Self {
        let mut state = State::<1>::at_rest(run);
        let mut ledger = Ledger::new(run, &state);
        let mut energies = Vec::with_capacity(run.step.samples);
        for (step, ground) in run.ground_by_step().enumerate() {
            state.advance(Lanes::all(scale * ground));
            ledger.enter(&state, scale * ground);
            if step % run.step.per_sample == 0 {
                energies.push(ledger.energies(&state));
                for (index, story) in ledger.stories.iter_mut().enumerate() {
                    story.drift_m.push(state.drifts[index].0[0]);
                    story.shear_kn.push(state.shear(index).0[0]);
                }
            }
        }
        let mut stories = ledger.stories;
        let window = (RESIDUAL_PERIODS * run.model.period_s / run.ground.dt_s).ceil() as usize;
        stories.iter_mut().for_each(|story| story.residual_drift_m = settled_value(&story.drift_m, window));
        let largest = |value: fn(&Energies) -> f64| energies.iter().map(value).fold(0.0, Num::max);
        let gap = largest(|at| (at.input - at.accounted_for()).abs());
        let balance_error = if gap == 0.0 { 0.0 } else { gap / largest(|at| at.input) };
        Self { dt_s: run.ground.dt_s, stories, energies, balance_error }
    }
}

/// The mean of the last `window` values, with a Hann weight that leaves out what still swings.
fn settled_value(history: &[f64], window: usize) -> f64 {
    let weight = |index: usize| (PI * (index as f64 + 0.5) / window as f64).sin().powi(2);
    let weighted: f64 = history.iter().rev().take(window).enumerate().map(|(i, value)| weight(i) * value).sum();
    weighted / (0..window).map(weight).sum::<f64>()
}

/// Takes the springs' energy from their own state, not from the forces that the solver used, so that
/// the balance shows the error of the time step.
struct Ledger<'a> {
    run: &'a Run<'a>,
    column: ContinuousColumn<1>,
    stories: Vec<StoryTrace>,
    /// By story and element, one step ago.
    elastic_drifts: Vec<Vec<f64>>,
    input: Integral,
    damping: Integral,
    kinetic: f64,
}

/// Of a power, by trapezoids.
#[derive(Default)]
struct Integral {
    total: f64,
    last_power: f64,
}

impl Integral {
    fn add(&mut self, power: f64, dt_s: f64) {
        self.total += (self.last_power + power) / 2.0 * dt_s;
        self.last_power = power;
    }
}

impl<'a> Ledger<'a> {
    fn new(run: &'a Run<'a>, state: &State<'_, 1>) -> Self {
        Self {
            run,
            column: ContinuousColumn::new(&run.model.column),
            stories: vec![StoryTrace::default(); state.stories.len()],
            elastic_drifts: state.stories.iter().map(|story| vec![0.0; story.elements.len()]).collect(),
            input: Integral::default(),
            damping: Integral::default(),
            kinetic: 0.0,
        }
    }

    fn enter(&mut self, state: &State<'_, 1>, ground: f64) {
        let dt_s = self.run.step.dt_s;
        let (mut velocity, mut momentum, mut damping_power) = (0.0, 0.0, 0.0);
        self.kinetic = 0.0;
        let books = self.stories.iter_mut().zip(&mut self.elastic_drifts);
        for ((story, given), (trace, earlier)) in state.stories.iter().zip(&self.run.model.stories).zip(books) {
            let rate = (story.rate_before.0[0] + story.rate_after.0[0]) / 2.0;
            velocity += rate;
            momentum += given.mass_t * velocity;
            self.kinetic += given.mass_t * velocity * velocity / 2.0;
            damping_power += story.dashpot.0[0] * rate * rate;
            for (index, ((element, elastic), earlier)) in story.elements.iter().zip(earlier).enumerate() {
                let slip = *earlier + story.rate_before.0[0] * dt_s - elastic.0[0];
                let in_frame = index < story.frame_elements;
                let spent = if in_frame { &mut trace.frame_plastic_knm } else { &mut trace.damper_plastic_knm };
                *spent += element.stiffness_kn_m * elastic.0[0] * slip;
                *earlier = elastic.0[0];
            }
        }
        self.input.add(-ground * momentum, dt_s);
        self.damping.add(damping_power, dt_s);
    }

    fn energies(&mut self, state: &State<'_, 1>) -> Energies {
        let drifts = || state.drifts.iter().map(|drift| drift.0[0]);
        let mut frame = self.column.shears_at(drifts()).iter().zip(drifts()).map(|(q, drift)| q * drift / 2.0).sum();
        let mut dampers = 0.0;
        for (story, trace) in state.stories.iter().zip(&self.stories) {
            frame += trace.frame_plastic_knm;
            dampers += trace.damper_plastic_knm;
            for (index, (element, elastic)) in story.elements.iter().enumerate() {
                let held = if index < story.frame_elements { &mut frame } else { &mut dampers };
                *held += element.stiffness_kn_m * elastic.0[0].powi(2) / 2.0;
            }
        }
        let of_gravity: f64 = self.run.model.p_delta.iter().zip(drifts()).map(|(own, drift)| own.work(drift)).sum();
        Energies {
            input: self.input.total + of_gravity,
            kinetic: self.kinetic,
            damping: self.damping.total,
            frame,
            dampers,
        }
    }
}
