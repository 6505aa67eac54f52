//! One step of the motion, by Newmark's average acceleration. Everything counts from the state under gravity.
//!
//! The floors obey M·ü + Kc·(u + β·u̇) + Kg·u = −M·ground + Hᵀ·x, with β = 2h/ω1 and Kg the columns' P-Δ.
//! The joints have damping and no mass, so they follow the imposed deformations x with a lag: β·dx̃/dt + x̃ = x.
//! The drive is then that under gravity + H·u + T·x̃.
//!
//! x is the plastic deformation. A damper has no viscous damping, so its x also takes β × its rate of stretch,
//! which cancels the damping that its stiffness would bring.

use multiversion::multiversion;
use nalgebra::DMatrix;

use super::energy::Ledger;
use crate::frame::assembly::FLOOR_FREEDOMS;
use crate::frame::assembly::imposed::Imposed;
use crate::frame::assembly::kernels::{Tiled, dot};
use crate::frame::element::link::LinkKind;
use crate::frame::model::Model;
use crate::frame::model::modes::masses;
use crate::frame::plastic::Yielding;
use crate::frame::plastic::acceleration::Accelerator;
use crate::frame::plastic::laws::agree;
use crate::frame::statics::Statics;

/// The frame may lag behind a member's yielding by this share of its strength. The lag does not add up over steps.
const TOLERANCE: f64 = 5e-4;
/// A damper's share is taken of this many times the dampers' largest force so far, while that is under its strength.
/// Its x moves even while it is elastic, and a lag that is large beside its force would damp a weak motion.
const DAMPER_HEADROOM: f64 = 4.0;
const MIN_DAMPER_LEVEL: f64 = 1e-3;
/// Most steps need no more rounds than this, and no acceleration.
const PLAIN_ROUNDS: usize = 2;
const MAX_ROUNDS: usize = 2000;

struct DamperRate {
    row: usize,
    stiffness: f64,
    strength_kn: f64,
    /// β × its rate of stretch, m.
    lead_m: f64,
}

/// The floors' u, u̇ and ü, and Kc times the first two.
pub struct Floors {
    pub motion: Vec<f64>,
    pub velocity: Vec<f64>,
    acceleration: Vec<f64>,
    pub elastic: Vec<f64>,
    elastic_rate: Vec<f64>,
}

pub struct Newmark<'a> {
    model: &'a Model,
    step_s: f64,
    beta_s: f64,
    pub masses: Vec<f64>,
    pub sway_softening: DMatrix<f64>,
    stiffness: Tiled,
    inverse: Tiled,
    pub floors: Floors,
    pub yielding: Yielding<'a>,
    pub imposed: Imposed,
    pub drive: Vec<f64>,
    pub gravity_drive: Vec<f64>,
    pub gravity_deformations: Vec<f64>,
    /// p, with gravity's.
    pub deformations: Vec<f64>,
    /// x̃ and T·x̃, and what each will be at the next step if x is then 0.
    pub lagged: [Vec<f64>; 2],
    memory: [Vec<f64>; 2],
    dampers: Vec<DamperRate>,
    /// The share of their strength against which the dampers are solved.
    damper_level: f64,
    /// The laws', with the dampers' at that level.
    sensitivity: Vec<f64>,
    /// x at the last two steps.
    sources: [Vec<f64>; 2],
    /// Whether x changed in the last step.
    is_flowing: bool,
    accelerator: Accelerator,
    next_motion: Vec<f64>,
    next_drive: Vec<f64>,
    loads: Vec<f64>,
    guess: Vec<f64>,
    pub ledger: Ledger,
}

impl<'a> Newmark<'a> {
    /// At rest, with the ground at `ground_m_s2` in X and Y. `None` if P-Δ overturns the frame within one step.
    pub fn new(
        model: &'a Model,
        gravity: Statics<'a>,
        step_s: f64,
        beta_s: f64,
        ground_m_s2: [f64; 2],
    ) -> Option<Self> {
        let (condensed, elements, masses) = (&model.condensed, &model.elements, masses(&model.floors));
        let sway_softening = sway_softening(model, &gravity.drive);
        let effective = condensed.stiffness.map_with_location(|row, column, value| {
            let inertia = if row == column { 4.0 * masses[row] / step_s.powi(2) } else { 0.0 };
            inertia + value * (1.0 + 2.0 * beta_s / step_s) + sway_softening[(row, column)]
        });
        let (outer, plastic, all) =
            (vec![0.0; masses.len()], vec![0.0; elements.plastic_rows()], vec![0.0; gravity.drive.len()]);
        let acceleration = (0..masses.len()).map(|row| -ground_at(ground_m_s2, row)).collect();
        let dampers =
            elements.links.iter().zip(elements.link_row(0)..).filter(|(link, _)| link.kind == LinkKind::Damper);
        Some(Self {
            model,
            step_s,
            beta_s,
            sway_softening,
            stiffness: Tiled::of(&condensed.stiffness),
            inverse: Tiled::of(&effective.cholesky()?.inverse()),
            floors: Floors {
                motion: outer.clone(),
                velocity: outer.clone(),
                acceleration,
                elastic: outer.clone(),
                elastic_rate: outer.clone(),
            },
            imposed: Imposed::none(condensed, plastic.len()),
            ledger: Ledger::new(gravity.yielding.forces(&gravity.drive), plastic.len(), ground_m_s2),
            yielding: gravity.yielding,
            drive: gravity.drive.clone(),
            gravity_drive: gravity.drive,
            gravity_deformations: gravity.deformations.clone(),
            deformations: gravity.deformations,
            lagged: [plastic.clone(), all.clone()],
            memory: [plastic.clone(), all.clone()],
            dampers: dampers
                .map(|(link, row)| DamperRate {
                    row,
                    stiffness: link.stiffness,
                    strength_kn: link.tension,
                    lead_m: 0.0,
                })
                .collect(),
            damper_level: 0.0,
            sensitivity: model.laws.sensitivity.clone(),
            sources: [plastic.clone(), plastic.clone()],
            is_flowing: true,
            accelerator: Accelerator::default(),
            next_motion: outer.clone(),
            next_drive: all,
            loads: outer,
            guess: plastic,
            masses,
        })
    }

    /// It fails with the row that is furthest from equilibrium.
    pub fn step(&mut self, ground_m_s2: [f64; 2]) -> Result<(), usize> {
        self.follow_damper_level();
        let (rate, floors) = (2.0 / self.step_s, &self.floors);
        for (row, load) in self.loads.iter_mut().enumerate() {
            let inertia = rate * (rate * floors.motion[row] + 2.0 * floors.velocity[row]) + floors.acceleration[row];
            let damping = self.beta_s * (rate * floors.elastic[row] + floors.elastic_rate[row]);
            *load = self.masses[row] * (inertia - ground_at(ground_m_s2, row)) + damping;
        }
        if self.is_flowing {
            // Whatever yielded in the last step is guessed to go on at the same rate.
            let [last, before] = &self.sources;
            self.guess
                .iter_mut()
                .zip(last)
                .zip(before)
                .for_each(|((guess, last), before)| *guess = 2.0 * last - before);
            self.imposed.follow(&self.model.condensed, &self.guess, &self.sensitivity, TOLERANCE / 2.0);
        }
        self.respond();
        if self.is_flowing || !self.yielding.is_elastic(&self.next_drive) {
            self.settle()?;
        }
        self.finish(ground_m_s2);
        Ok(())
    }

    fn follow_damper_level(&mut self) {
        if self.damper_level < 1.0 {
            let used = |damper: &DamperRate| {
                (self.drive[damper.row] - self.gravity_drive[damper.row]).abs() / damper.strength_kn
            };
            let level = DAMPER_HEADROOM * self.dampers.iter().map(used).fold(0.0, f64::max);
            self.damper_level = level.max(self.damper_level).clamp(MIN_DAMPER_LEVEL, 1.0);
            for DamperRate { row, .. } in &self.dampers {
                self.sensitivity[*row] = self.model.laws.sensitivity[*row] / self.damper_level;
            }
        }
    }

    /// The share of x that the joints take up within one step.
    fn lag_share(&self) -> f64 {
        self.step_s / (2.0 * self.beta_s + self.step_s)
    }

    /// The floors' motion and the drive at the end of the step, under the x that is imposed.
    fn respond(&mut self) {
        self.next_motion.fill(0.0);
        let pushed = &mut self.ledger.scratch;
        pushed.clear();
        pushed.extend(self.loads.iter().zip(&self.imposed.on_floors).map(|(load, imposed)| load + imposed));
        self.inverse.add_product(pushed, &mut self.next_motion);
        let share = self.lag_share();
        held_drive(&self.gravity_drive, &self.memory[1], &self.imposed.forces, share, &mut self.next_drive);
        self.model.condensed.per_floor_motion().add_product(&self.next_motion, &mut self.next_drive);
    }

    fn lead_m(&self, damper: &DamperRate) -> f64 {
        2.0 * self.beta_s / self.step_s * (self.next_drive[damper.row] - self.drive[damper.row]) / damper.stiffness
            - damper.lead_m
    }

    fn settle(&mut self) -> Result<(), usize> {
        let (condensed, laws) = (&self.model.condensed, &self.model.laws);
        self.sources.swap(0, 1);
        self.ledger.last_deformations.copy_from_slice(&self.deformations);
        self.accelerator.restart();
        for round in 0..MAX_ROUNDS {
            self.yielding.yield_under(&self.next_drive, &mut self.deformations);
            for ((source, whole), gravity) in
                self.sources[0].iter_mut().zip(&self.deformations).zip(&self.gravity_deformations)
            {
                *source = whole - gravity;
            }
            for damper in &self.dampers {
                self.sources[0][damper.row] += self.lead_m(damper);
            }
            if agree(&self.sources[0], &self.imposed.deformations, &self.sensitivity, TOLERANCE) {
                self.ledger.add_plastic_work(&self.drive, &self.yielding.relief, &self.deformations);
                self.yielding.commit();
                self.ledger.add_plastic_work(&self.next_drive, &self.yielding.relief, &self.deformations);
                self.is_flowing =
                    !self.dampers.is_empty() || self.sources[0] != self.sources[1] || self.yielding.has_slack();
                return Ok(());
            }
            if round < PLAIN_ROUNDS {
                self.imposed.follow(condensed, &self.sources[0], &self.sensitivity, TOLERANCE / 2.0);
            } else {
                self.accelerator.improve(&self.imposed.deformations, &self.sources[0], &laws.weights, &mut self.guess);
                self.imposed.follow(condensed, &self.guess, &self.sensitivity, TOLERANCE / 50.0);
            }
            self.respond();
        }
        Err(laws.largest_gap(&self.sources[0], &self.imposed.deformations).0)
    }

    fn finish(&mut self, ground_m_s2: [f64; 2]) {
        let (rate, share, floors) = (2.0 / self.step_s, self.lag_share(), &mut self.floors);
        self.loads.fill(0.0);
        self.stiffness.add_product(&self.next_motion, &mut self.loads);
        // Δdᵀ·K·Δd of the floors and of the joints, less the dampers' part.
        let mut strained = 0.0;
        for (row, elastic) in self.loads.iter().enumerate() {
            let (moved, loaded) = (self.next_motion[row] - floors.motion[row], elastic - floors.elastic[row]);
            let velocity = rate * moved - floors.velocity[row];
            floors.acceleration[row] = rate * (velocity - floors.velocity[row]) - floors.acceleration[row];
            floors.elastic_rate[row] = rate * loaded - floors.elastic_rate[row];
            (floors.motion[row], floors.velocity[row], floors.elastic[row]) =
                (self.next_motion[row], velocity, *elastic);
            strained += moved * loaded;
            self.ledger.input_knm -=
                self.masses[row] * moved * (ground_at(ground_m_s2, row) + ground_at(self.ledger.ground_m_s2, row))
                    / 2.0;
        }
        for (index, imposed) in [&self.imposed.deformations, &self.imposed.forces].into_iter().enumerate() {
            lag(imposed, share, &mut self.memory[index], &mut self.lagged[index], &mut self.ledger.lag_changes[index]);
        }
        strained += dot(&self.ledger.lag_changes[0], &self.ledger.lag_changes[1]);
        for index in 0..self.dampers.len() {
            let DamperRate { row, stiffness, .. } = self.dampers[index];
            strained -= (self.next_drive[row] - self.drive[row]).powi(2) / stiffness;
            self.dampers[index].lead_m = self.lead_m(&self.dampers[index]);
        }
        self.ledger.damping_knm += self.beta_s / self.step_s * strained;
        self.ledger.ground_m_s2 = ground_m_s2;
        std::mem::swap(&mut self.drive, &mut self.next_drive);
    }
}

fn ground_at(ground_m_s2: [f64; 2], row: usize) -> f64 {
    [ground_m_s2[0], ground_m_s2[1], 0.0][row % FLOOR_FREEDOMS]
}

/// The drive if the floors were where gravity left them.
#[multiversion(targets("x86_64+avx2"))]
fn held_drive(gravity: &[f64], memory: &[f64], imposed: &[f64], share: f64, drive: &mut [f64]) {
    for (((drive, gravity), memory), imposed) in drive.iter_mut().zip(gravity).zip(memory).zip(imposed) {
        *drive = gravity + memory + share * imposed;
    }
}

/// One step of β·dx̃/dt + x̃ = x by the trapezoidal rule.
#[multiversion(targets("x86_64+avx2"))]
fn lag(imposed: &[f64], share: f64, memory: &mut [f64], lagged: &mut [f64], changes: &mut [f64]) {
    for (((imposed, memory), lagged), change) in imposed.iter().zip(memory).zip(lagged).zip(changes) {
        let now = *memory + share * imposed;
        (*change, *lagged, *memory) = (now - *lagged, now, (1.0 - 2.0 * share) * now + share * imposed);
    }
}

/// Kg: each column adds N/h on its story's drift where it stands, with N its force under gravity, tension positive.
fn sway_softening(model: &Model, gravity_drive: &[f64]) -> DMatrix<f64> {
    let size = FLOOR_FREEDOMS * model.story_count();
    let mut softening = DMatrix::zeros(size, size);
    for (index, column) in model.elements.columns.iter().enumerate() {
        let (story, [foot, top]) = (column.piece.story, column.piece.nodes.map(|node| &model.skeleton.nodes[node]));
        let is_whole = foot.tied_to.is_some() && top.tied_to.is_some();
        let height_m = if is_whole { column.length_m } else { model.layout.story_height_m(story) };
        let stiffness = gravity_drive[model.elements.axial_row(index)] * column.length_m / height_m.powi(2);
        let (rows, mut unit) =
            (FLOOR_FREEDOMS * story.saturating_sub(1)..FLOOR_FREEDOMS * (story + 1), vec![0.0; size]);
        let drift = |row: usize| {
            unit[row] = 1.0;
            let drift = model.drift_at(story, [top.at.x, top.at.y], &unit);
            unit[row] = 0.0;
            (row, drift)
        };
        let drifts: Vec<_> = rows.map(drift).collect();
        for (row, one) in &drifts {
            for (column, other) in &drifts {
                softening[(*row, *column)] += stiffness * (one[0] * other[0] + one[1] * other[1]);
            }
        }
    }
    softening
}
