//! Pushovers: gravity, then forces of the Ai distribution without P-Δ, until a story has drifted by 1/20.

mod eccentricity;
pub mod limit;
mod push;

use nalgebra::DVector;
use rayon::prelude::*;

use self::push::Pusher;
use super::Progress;
use super::assembly::FLOOR_FREEDOMS;
use super::checks::StoryChecks;
use super::element::{STRONG, WEAK};
use super::layout::PlanAxis;
use super::model::Model;
use super::refusal::Failure;
use super::statics::Control;

/// The drift angle at which a push ends, and past which the model says nothing.
pub const LAST_DRIFT_RAD: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading {
    pub axis: PlanAxis,
    pub is_positive: bool,
}

impl Heading {
    pub const ALL: [Self; 4] = [
        Self { axis: PlanAxis::X, is_positive: true },
        Self { axis: PlanAxis::X, is_positive: false },
        Self { axis: PlanAxis::Y, is_positive: true },
        Self { axis: PlanAxis::Y, is_positive: false },
    ];

    pub fn name(self) -> &'static str {
        [["X-", "X+"], ["Y-", "Y+"]][self.axis as usize][usize::from(self.is_positive)]
    }

    fn sign(self) -> f64 {
        if self.is_positive { 1.0 } else { -1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// T of the Ai distribution over the building's height, s/m.
    pub period_per_height_s_m: f64,
    /// A story has yielded once its secant stiffness is down to this share of Kf.
    pub yielded_stiffness_ratio: f64,
    /// 2 halves every step.
    pub fineness: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { period_per_height_s_m: 0.03, yielded_stiffness_ratio: 0.9, fineness: 1.0 }
    }
}

/// One story by step. Step 0 is gravity, from which all three count, positive along the heading.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoryPush {
    pub drift_m: Vec<f64>,
    /// Frame and dampers together.
    pub shear_kn: Vec<f64>,
    pub damper_shear_kn: Vec<f64>,
    pub checks: Vec<StoryChecks>,
}

impl StoryPush {
    pub fn frame_shear_kn(&self, step: usize) -> f64 {
        self.shear_kn[step] - self.damper_shear_kn[step]
    }
}

/// Why a push ended. Members are indices in the layout. With any but the first, it is at best incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    LastDrift,
    /// This column's n reached 0.9.
    ColumnCrushed {
        member: usize,
    },
    NotConverged {
        member: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Push {
    pub stories: Vec<StoryPush>,
    /// μ, signed and with gravity: by beam end of the model, then by step.
    pub ductility: Vec<Vec<f64>>,
    /// The largest drift angle of any story, by step.
    pub leading_drift_rad: Vec<f64>,
    pub ending: Ending,
    /// The permanent plastic deformations, by step and then by row.
    plastic: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DamageLimit {
    /// The step that lands on it, at which Kf and Td are taken.
    pub step: usize,
    /// The member that reaches its allowable stress; none if no member does before the push ends.
    pub member: Option<usize>,
    /// Gravity alone passes it. The step is then the first, and the rare earthquake's check fails.
    pub passed_by_gravity: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pushover {
    pub heading: Heading,
    /// By the Ai distribution.
    pub push: Push,
    /// With every story moved by the same angle, for the limits of those that the first push leaves short.
    pub even: Push,
    pub damage_limit: DamageLimit,
    /// Re of each story.
    pub eccentricity: Vec<f64>,
    /// Whether the mechanism is overall (全体崩壊形), and not partial.
    pub is_overall: bool,
}

impl Model {
    /// X+, X-, Y+ and Y-, side by side. Progress adds up to 1 for each.
    pub fn pushovers(&self, settings: &Settings, progress: Progress) -> Vec<Result<Pushover, Failure>> {
        Heading::ALL.par_iter().map(|heading| self.pushover(*heading, settings, progress)).collect()
    }

    pub fn pushover(&self, heading: Heading, settings: &Settings, progress: Progress) -> Result<Pushover, Failure> {
        let half = |share: f64| progress(share / 2.0);
        let (size, flexibility) = (FLOOR_FREEDOMS * self.story_count(), self.flexibility());
        let along = |by_floor: &dyn Fn(usize) -> f64| {
            let is_along = |row: usize| row % FLOOR_FREEDOMS == heading.axis as usize;
            DVector::from_fn(
                size,
                |row, _| if is_along(row) { heading.sign() * by_floor(row / FLOOR_FREEDOMS) } else { 0.0 },
            )
        };
        let shears = self.ai_shears(settings);
        let pattern = along(&|floor| shears[floor] - shears.get(floor + 1).unwrap_or(&0.0));
        let by_loads = || {
            let control = Control::by_loads(&flexibility, &pattern);
            Pusher::new(self, heading, &Control::free(&flexibility), &control, Some(&pattern))?.run(settings, &half)
        };
        let evenly = || {
            let heights = along(&|floor| self.layout.levels[floor + 1].z_m - self.layout.levels[0].z_m);
            let control = Control::by_motion(heights.as_slice().to_vec());
            Pusher::new(self, heading, &control, &control, None)?.run(settings, &half)
        };
        let (first, even) = rayon::join(by_loads, evenly);
        let ((push, damage_limit), (even, _)) = (first?, even?);
        let eccentricity = self.eccentricities(&shears, heading.axis).ok_or(Failure::NoResistance)?;
        let mut pushover = Pushover { heading, push, even, damage_limit, eccentricity, is_overall: false };
        pushover.is_overall = (0..self.story_count()).all(|story| {
            let (own, last) = (&pushover.push.stories[story], pushover.push.last_step());
            let secant = own.frame_shear_kn(last) / own.drift_m[last];
            secant <= settings.yielded_stiffness_ratio * pushover.frame_stiffness_kn_m(story)
                && !self.sways_on_its_columns(story, &pushover.push.plastic[last])
        });
        Ok(pushover)
    }

    /// Each story's shear over the lowest's: α·Ai, with Ai = 1 + (1/√α − α)·2T/(1 + 3T) (MLIT Notification 1793 of 1980).
    fn ai_shears(&self, settings: &Settings) -> Vec<f64> {
        let period_s =
            settings.period_per_height_s_m * (self.layout.levels[self.story_count()].z_m - self.layout.levels[0].z_m);
        let above = |story: usize| self.floors[story..].iter().map(|floor| floor.mass_t).sum::<f64>();
        let shear = |alpha: f64| alpha * (1.0 + (1.0 / alpha.sqrt() - alpha) * 2.0 * period_s / (1.0 + 3.0 * period_s));
        (0..self.story_count()).map(|story| shear(above(story) / above(0))).collect()
    }

    /// Whether over half of a story's columns have yielded at both ends. A pin or a base spring counts as yielded.
    fn sways_on_its_columns(&self, story: usize, plastic: &[f64]) -> bool {
        let (skeleton, elements) = (&self.skeleton, &self.elements);
        let is_hinged = |column: usize, end: usize| {
            let piece = &elements.columns[column].piece;
            let on_spring =
                self.bases != super::assumptions::Bases::Fixed && skeleton.nodes[piece.nodes[end]].is_base();
            piece.pinned[end]
                || on_spring
                || [STRONG, WEAK].iter().any(|axis| plastic[elements.column_row(column, *axis, end)] != 0.0)
        };
        // A column in several pieces is followed to the floor.
        let yields_toward = |mut column: usize, end: usize| loop {
            let node = &skeleton.nodes[skeleton.columns[column].nodes[end]];
            match node.columns.iter().find(|next| next.end != end && node.tied_to.is_none()) {
                Some(next) if !is_hinged(column, end) => column = next.piece,
                _ => return is_hinged(column, end),
            }
        };
        let columns = (0..skeleton.columns.len())
            .filter(|column| skeleton.crosses(&self.layout, &skeleton.columns[*column], story));
        2 * columns.clone().filter(|column| yields_toward(*column, 0) && yields_toward(*column, 1)).count()
            > columns.count()
    }
}

impl Push {
    pub fn last_step(&self) -> usize {
        self.leading_drift_rad.len() - 1
    }

    /// The plastic rotation in rad, or stretch in m, of one of [`Model::sites`]. It is 0 until it yields.
    pub fn plastic_deformation(&self, site: &super::model::sites::Site, step: usize) -> f64 {
        site.deformation(&self.plastic[step])
    }
}

impl Pushover {
    /// Kf: the frame's shear over the drift at the damage limit.
    pub fn frame_stiffness_kn_m(&self, story: usize) -> f64 {
        let (own, step) = (&self.push.stories[story], self.damage_limit.step);
        own.frame_shear_kn(step) / own.drift_m[step]
    }
}
