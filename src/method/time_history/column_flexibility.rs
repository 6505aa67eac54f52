//! How stiff a frame's columns are, as its pushover shows (P).
//!
//! While the frame is elastic, columns and beams share its drift. Once the beams have yielded, further
//! drift goes into them alone. So the ends' ductility speeds up by as much as the columns had taken.

use crate::method::building::Story;
use crate::method::fatigue::story_damage::Amplitudes;
use crate::method::pushovers::load_case::LoadCase;
use crate::numeric::polyline::RowPosition;

/// The beams are taken to have yielded from this share of the last drift on.
const YIELDED_FROM: f64 = 0.75;
/// A smaller share means that the ends do not take the drift over, and then tells nothing of the columns.
const MIN_SHARE: f64 = 0.1;

/// The columns' share of the building's elastic drift. Where the pushover does not tell, it is 1, which
/// gives the least column.
pub fn column_flexibility(building: &[Story], load_case: &LoadCase, amplitudes: Amplitudes) -> f64 {
    let pushover = &load_case.pushover;
    let rows = pushover.steps.len() + 1;
    // Both are summed over all ends: one story's ratio also depends on how its neighbours drift.
    let (mut angle, mut ductility) = (vec![0.0; rows], vec![0.0; rows]);
    for (end, curve) in load_case.ends.iter().zip(pushover.ends.iter().flatten()) {
        for (row, drift_m) in pushover.stories[end.story].drift_m.iter().enumerate() {
            angle[row] += drift_m / building[end.story].height_m;
            ductility[row] += amplitudes.of(curve)[row];
        }
    }
    let slope = |from: RowPosition, to: RowPosition| {
        (to.of(&ductility) - from.of(&ductility)) / (to.of(&angle) - from.of(&angle))
    };
    let last = pushover.last_point();
    RowPosition::reaching(&angle, YIELDED_FROM * last.of(&angle))
        .map(|yielded| 1.0 - slope(RowPosition::row(0), pushover.elastic_point) / slope(yielded, last))
        .filter(|share| (MIN_SHARE..1.0).contains(share))
        .unwrap_or(1.0)
}
