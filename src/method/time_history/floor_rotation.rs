//! The rotation of a floor, as the story drift that goes with it in the pushover (P).
//!
//! Beams turn with their floor, which follows the story above as well as the one below. Where a higher
//! mode bends the building otherwise than the pushover does, a story's drift alone understates that.

use super::shear_model::column::{ContinuousColumn, Segment};
use crate::method::pushovers::curves::{Pushover, StoryCurve};
use crate::numeric::polyline::{RowPosition, running_maximum};
use crate::numeric::rainflow::{self, Cycle};

/// A floor's rotation is used only if the pushover turns it by at least this share of its story's drift angle.
const MIN_SHARE: f64 = 0.25;

pub struct FloorRotation<'a> {
    curve: &'a StoryCurve,
    /// By row, to the end of the story's curve.
    rotation_rad: Vec<f64>,
    reached_rad: Vec<f64>,
}

impl<'a> FloorRotation<'a> {
    /// For the floor on top of each story that has a segment of `column`.
    pub fn in_pushover(pushover: &'a Pushover, column: &[Segment]) -> Vec<Option<Self>> {
        let (mut solver, mut by_story) = (ContinuousColumn::new(column), vec![Vec::new(); column.len()]);
        for row in 0..=pushover.last_point().row_before() {
            solver.shears_at(pushover.stories.iter().map(|story| story.drift_m[row]));
            by_story.iter_mut().zip(&solver.rotations).for_each(|(rows, rotation)| rows.push(rotation.0[0]));
        }
        let story = |((mut rotation_rad, curve), segment): ((Vec<f64>, &'a StoryCurve), &Segment)| {
            rotation_rad.truncate(curve.last_row + 1);
            let mut rows = rotation_rad.iter().zip(&curve.drift_m);
            let turns = rows.all(|(rotation, drift)| *rotation >= MIN_SHARE * drift / segment.height_m);
            turns.then(|| Self { curve, reached_rad: running_maximum(rotation_rad.iter().copied()), rotation_rad })
        };
        by_story.into_iter().zip(&pushover.stories).zip(column).map(story).collect()
    }

    /// The cycles of a rotation history, each with the range of its drift.
    pub fn as_drifts(&self, rotation_rad: &[f64]) -> Vec<Cycle> {
        let as_drift = |cycle: Cycle| Cycle { range: 2.0 * self.drift_at(cycle.amplitude()), ..cycle };
        rainflow::cycles(rotation_rad).into_iter().map(as_drift).collect()
    }

    /// Past the pushover, drift and rotation keep their last proportion.
    fn drift_at(&self, rotation_rad: f64) -> f64 {
        match RowPosition::reaching_with(&self.rotation_rad, &self.reached_rad, rotation_rad) {
            Some(point) => point.of(&self.curve.drift_m),
            None => self.curve.last_drift_m() * rotation_rad / self.reached_rad[self.curve.last_row],
        }
    }
}
