//! The steps of one push.

use nalgebra::DVector;

use super::{DamageLimit, Ending, Heading, LAST_DRIFT_RAD, Push, Settings, StoryPush};
use crate::frame::Progress;
use crate::frame::assembly::FLOOR_FREEDOMS;
use crate::frame::assembly::kernels::dot;
use crate::frame::checks::allowable::stress_ratio;
use crate::frame::checks::{Peak, Watch};
use crate::frame::model::Model;
use crate::frame::plastic::MAX_AXIAL_RATIO;
use crate::frame::refusal::Failure;
use crate::frame::statics::{Control, Statics};

/// The first step is elastic, which gives the dampers' stiffness. All three are drift angles.
const FIRST_STEP_RAD: f64 = 2e-5;
const MIN_STEP_RAD: f64 = 1.0 / 5000.0;
const MAX_STEP_RAD: f64 = 1.0 / 800.0;
/// Between those, a step is this share of the drift so far.
const STEP_SHARE: f64 = 0.08;
/// A step is shortened if it takes a story this many times as far as was meant.
const MAX_OVERSHOOT: f64 = 1.5;
/// How closely a step lands on the damage limit, on the last drift, or on a column's last axial force.
const LANDING: f64 = 1e-4;
const MAX_TRIALS: usize = 40;
const MAX_STEPS: usize = 5000;
/// A frame whose base shear stays under this share of its weight resists nothing.
const MIN_SHEAR_RATIO: f64 = 1e-4;

pub struct Pusher<'a> {
    model: &'a Model,
    heading: Heading,
    control: &'a Control,
    statics: Statics<'a>,
    watch: Watch<'a>,
    position: f64,
    /// The plastic deformations at the last step, and their rate with the position.
    deformations: Vec<f64>,
    rates: Vec<f64>,
    dampers: Vec<Vec<usize>>,
    /// Each story's drift, shear and damper shear under gravity.
    origin: Vec<[f64; 3]>,
    seeks_damage_limit: bool,
    push: Push,
}

impl<'a> Pusher<'a> {
    /// `pattern` is that of the control, if it is by loads.
    pub fn new(
        model: &'a Model,
        heading: Heading,
        gravity: &Control,
        control: &'a Control,
        pattern: Option<&DVector<f64>>,
    ) -> Result<Self, Failure> {
        let (statics, stories) = (Statics::under_gravity(model, gravity)?, model.story_count());
        let push = Push {
            stories: vec![StoryPush::default(); stories],
            ductility: vec![Vec::new(); model.beam_ends.len()],
            leading_drift_rad: Vec::new(),
            ending: Ending::LastDrift,
            plastic: Vec::new(),
        };
        Ok(Self {
            position: pattern.map_or(0.0, |pattern| dot(pattern.as_slice(), &statics.motion)),
            deformations: statics.deformations.clone(),
            rates: vec![0.0; statics.deformations.len()],
            dampers: (0..stories).map(|story| model.dampers_of(story).collect()).collect(),
            origin: Vec::new(),
            seeks_damage_limit: pattern.is_some(),
            watch: Watch::new(model),
            model,
            heading,
            control,
            statics,
            push,
        })
    }

    pub fn run(mut self, settings: &Settings, progress: Progress) -> Result<(Push, DamageLimit), Failure> {
        self.record();
        let Peak { value, member } = self.stress_ratio();
        let mut limit = (value >= 1.0 - LANDING).then_some(DamageLimit { step: 1, member, passed_by_gravity: true });
        let stories = 0..self.model.story_count();
        let mut rate = stories
            .map(|story| self.drift_m(story, &self.control.shape) / self.model.layout.story_height_m(story))
            .fold(0.0, f64::max);
        let (mut step_rad, mut reported) = (FIRST_STEP_RAD, 0.0);
        self.push.ending = loop {
            self.seeks_damage_limit &= limit.is_none();
            let stride = match self.advance(step_rad / rate, step_rad) {
                Ok(stride) => stride,
                Err(row) if self.push.last_step() == 0 => {
                    return Err(Failure::NotConverged { member: self.model.member_name(row) });
                }
                Err(row) => break Ending::NotConverged { member: self.model.elements.piece_of(row).member },
            };
            rate = (self.largest_step_rad() / stride).max(rate / 2.0);
            self.record();
            let (step, axial) = (self.push.last_step(), self.axial_ratio());
            if self.seeks_damage_limit {
                let Peak { value, member } = self.stress_ratio();
                limit = (value >= 1.0 - LANDING).then_some(DamageLimit { step, member, passed_by_gravity: false });
            }
            let leading_rad = self.push.leading_drift_rad[step];
            let done = (leading_rad / LAST_DRIFT_RAD).clamp(reported, 1.0);
            progress(done - std::mem::replace(&mut reported, done));
            match axial.member {
                _ if leading_rad >= LAST_DRIFT_RAD * (1.0 - LANDING) => break Ending::LastDrift,
                Some(member) if axial.value >= MAX_AXIAL_RATIO * (1.0 - LANDING) => {
                    break Ending::ColumnCrushed { member };
                }
                member if step >= MAX_STEPS => break Ending::NotConverged { member: member.unwrap_or(0) },
                _ => step_rad = (STEP_SHARE * leading_rad).clamp(MIN_STEP_RAD, MAX_STEP_RAD) / settings.fineness,
            }
        };
        progress(1.0 - reported);
        let weight_kn = self.model.floors.iter().map(|floor| floor.mass_t).sum::<f64>() * crate::base::units::GRAVITY;
        if self.push.ending == Ending::LastDrift
            && self.push.stories[0].shear_kn.iter().all(|shear| shear.abs() < MIN_SHEAR_RATIO * weight_kn)
        {
            return Err(Failure::NoResistance);
        }
        let never = DamageLimit { step: self.push.last_step(), member: None, passed_by_gravity: false };
        Ok((self.push, limit.unwrap_or(never)))
    }

    /// Moves on by `stride`, or less so as to land on an event, and says how far. Every trial starts from the last step.
    fn advance(&mut self, mut stride: f64, step_rad: f64) -> Result<f64, usize> {
        // The strides that fall short of an event and that pass it, each with its nearness.
        let (mut short, mut past) = ((0.0, self.nearness()), None);
        let mut failed_row = 0;
        for trial in 0..MAX_TRIALS {
            let guess = self.deformations.iter().zip(&self.rates).map(|(last, rate)| last + rate * stride).collect();
            if let Err(row) = self.statics.settle(self.control, self.position + stride, guess) {
                if trial >= 4 {
                    return Err(row);
                }
                (failed_row, stride, short.0, past) = (row, stride / 4.0, 0.0, None);
                continue;
            }
            let (nearness, overshoot) = (self.nearness(), self.largest_step_rad() / step_rad);
            if overshoot > MAX_OVERSHOOT && past.is_none() {
                stride /= overshoot;
                continue;
            }
            match past {
                _ if nearness > 1.0 + LANDING => past = Some((stride, nearness)),
                Some(_) if nearness < 1.0 - LANDING => short = (stride, nearness),
                _ => return Ok(self.accept(stride)),
            }
            let (far, far_nearness) = past.unwrap_or(short);
            let share = if trial % 3 == 2 { 0.5 } else { (1.0 - short.1) / (far_nearness - short.1) };
            stride = short.0 + (far - short.0) * share;
        }
        Err(failed_row)
    }

    fn accept(&mut self, stride: f64) -> f64 {
        for ((rate, last), now) in self.rates.iter_mut().zip(&mut self.deformations).zip(&self.statics.deformations) {
            (*rate, *last) = ((now - *last) / stride, *now);
        }
        self.position += stride;
        self.statics.yielding.commit();
        stride
    }

    /// How near the state is to the first event, which is at 1.
    fn nearness(&self) -> f64 {
        let stress = if self.seeks_damage_limit { self.stress_ratio().value } else { 0.0 };
        (self.largest_angle(|_| 0.0) / LAST_DRIFT_RAD).max(self.axial_ratio().value / MAX_AXIAL_RATIO).max(stress)
    }

    fn stress_ratio(&self) -> Peak {
        stress_ratio(&self.model.elements, &self.statics.yielding.forces(&self.statics.drive), &self.statics.drive)
    }

    fn axial_ratio(&self) -> Peak {
        let (elements, mut peak) = (&self.model.elements, Peak::default());
        for (index, column) in elements.columns.iter().enumerate() {
            let force_kn = self.statics.drive[elements.axial_row(index)].abs();
            column
                .hinges
                .iter()
                .for_each(|hinge| peak.raise(force_kn / hinge.steel.yield_force_kn, column.piece.member));
        }
        peak
    }

    fn drift_m(&self, story: usize, motion: &[f64]) -> f64 {
        self.heading.sign() * self.model.drift(story, motion)[self.heading.axis as usize]
    }

    /// The largest angle by which a story's drift from step 0 differs from `from_m`.
    fn largest_angle(&self, from_m: impl Fn(usize) -> f64) -> f64 {
        let drift_m = |story: usize| self.drift_m(story, &self.statics.motion) - self.origin[story][0] - from_m(story);
        (0..self.origin.len())
            .map(|story| drift_m(story).abs() / self.model.layout.story_height_m(story))
            .fold(0.0, f64::max)
    }

    fn largest_step_rad(&self) -> f64 {
        self.largest_angle(|story| self.push.stories[story].drift_m[self.push.last_step()])
    }

    fn record(&mut self) {
        let (forces, loads) = (self.statics.yielding.forces(&self.statics.drive), self.statics.lateral_loads());
        let (axis, sign, plastic) = (self.heading.axis as usize, self.heading.sign(), &self.statics.yielding.permanent);
        self.watch.observe(&forces, plastic);
        for story in 0..self.model.story_count() {
            let shear: f64 = loads[FLOOR_FREEDOMS * story + axis..].iter().step_by(FLOOR_FREEDOMS).sum();
            let in_dampers: f64 =
                self.dampers[story].iter().map(|link| self.model.elements.link_force(*link, &forces)[axis]).sum();
            let values = [self.drift_m(story, &self.statics.motion), sign * shear, sign * in_dampers];
            if self.origin.len() == story {
                self.origin.push(values);
            }
            let StoryPush { drift_m, shear_kn, damper_shear_kn, checks } = &mut self.push.stories[story];
            for (index, column) in [drift_m, shear_kn, damper_shear_kn].into_iter().enumerate() {
                column.push(values[index] - self.origin[story][index]);
            }
            checks.push(self.watch.stories[story]);
        }
        for (column, end) in self.push.ductility.iter_mut().zip(&self.model.beam_ends) {
            column.push(end.ductility(forces[end.row], plastic[end.row]));
        }
        self.push.plastic.push(plastic.clone());
        self.push.leading_drift_rad.push(self.largest_angle(|_| 0.0));
    }
}
