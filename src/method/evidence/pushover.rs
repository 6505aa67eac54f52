//! Signs that a pushover's rows are not those of one converged push from rest.

use std::ops::Range;

use super::{frozen_stretches, range_of};
use crate::method::building::{BeamEnd, PushoverTable};
use crate::method::coefficients::Coefficients;
use crate::method::energy::story_capacity::StoryCapacity;
use crate::method::pushovers::curves::{Pushover, StoryCurve};
use crate::method::pushovers::load_case::LoadCase;
use crate::numeric::polyline::{largest_magnitude, running_maximum};

/// Sway under gravity is tolerated up to this share of the elastic drift, which changes a ratio by about 1 %.
const SWAY_SHARE: f64 = 0.02;
/// Up to this share of its peak, a base shear is taken to be elastic unless the table says otherwise.
const ELASTIC_SHEAR_SHARE: f64 = 0.85;
/// An end's constant ductility is a flaw if the story's drift should have added this much to it meanwhile.
const MISSED_DUCTILITY: f64 = 0.1;
/// An elastic end may stay put under a level shear, but not while the shear grows by this share.
const MISSED_SHEAR_SHARE: f64 = 0.1;
/// Unloading from one yield moment to the opposite one takes this much ductility.
const ELASTIC_RANGE: f64 = 2.0;
/// A step is a jump if it is this many times as large as the one before, while its ends gain this many times
/// less ductility for each unit of drift.
const JUMP: f64 = 1.6;
/// Unexplained drift under this share of the story's drift is left alone.
const JUMP_DRIFT_SHARE: f64 = 0.02;

/// `story` and `end` are indices; `step` is the table's own number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    /// The first rows lead back to this drift at zero shear.
    Sway { story: usize, drift_m: f64 },
    /// The end's ductility holds one value, or drops away, while its story drifts on.
    EndStops { end: usize, step: i64 },
    /// The dampers' shear falls to under half of its peak while their story drifts on.
    DamperStops { story: usize, step: i64 },
    /// Drift or shear leaps, and the rest of the row does not follow.
    Jump { story: usize, step: i64 },
}

/// The steps in which the whole building was unloaded, and loaded again.
pub struct Unloading {
    pub steps: Vec<i64>,
    /// The base shear changed its sign, so the ends may have yielded the other way.
    pub is_reversed: bool,
}

/// Takes out the rows of each unloading that the push later goes past, which would read as a loss of strength.
/// A real loss of strength stays, because the story that fails drifts on meanwhile.
pub fn remove_unloading(table: &mut PushoverTable) -> Option<Unloading> {
    let base = &table.stories.first()?.shear_kn;
    let peak = base.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
    let sign = peak.signum();
    let roof_m = |row: usize| sign * table.stories.iter().map(|story| story.drift_m[row]).sum::<f64>();
    let (mut is_kept, mut top) = (vec![true; base.len()], 0);
    for row in 1..base.len() {
        if roof_m(row) > roof_m(top) {
            let has_gone_back = |other: usize| {
                table.stories.iter().all(|story| sign * story.drift_m[other] < sign * story.drift_m[top])
                    && sign * base[other] < sign * base[top]
            };
            // Before the load is on, rows differ only by gravity and rounding.
            if base[top] / peak > 0.1 && (top + 1..row).any(has_gone_back) {
                is_kept[top + 1..row].fill(false);
            }
            top = row;
        }
    }
    let removed = || (0..is_kept.len()).filter(|row| !is_kept[*row]);
    let unloading = Unloading {
        steps: removed().map(|row| table.steps[row]).collect(),
        is_reversed: removed().any(|row| base[row] / peak < -0.1),
    };
    table.retain_rows(&is_kept);
    Some(unloading).filter(|unloading| !unloading.steps.is_empty())
}

/// `load_case` was reduced from `table`. `shows_elastic` is false if the table tells nothing of an end before it yields.
pub fn flaws(
    table: &PushoverTable,
    load_case: &LoadCase,
    shows_elastic: bool,
    coefficients: &Coefficients,
) -> Vec<Flaw> {
    let (pushover, ends) = (&*load_case.pushover, &load_case.ends[..]);
    let yields_outside_beams = |story| StoryCapacity::new(load_case, story, 1.0, coefficients).yields_outside_beams;
    let yields_outside_beams: Vec<bool> = (0..pushover.stories.len()).map(yields_outside_beams).collect();
    let stories = 0..pushover.stories.len();
    let sways = stories.clone().filter_map(|story| Some(Flaw::Sway { story, drift_m: sway_m(pushover, story)? }));
    let dampers =
        stories.clone().filter_map(|story| Some(Flaw::DamperStops { story, step: damper_loss(pushover, story)? }));
    let jumps = stories.filter_map(|story| Some(Flaw::Jump { story, step: jump(pushover, story, ends)? }));
    let columns = table.ductility.iter().flatten().map(|values| &values[pushover.gravity_rows..]);
    // Some programs print 0 for an end until it yields.
    let shows_elastic = shows_elastic && columns.clone().flatten().any(|value| *value != 0.0 && value.abs() < 1.0);
    let stops = columns.zip(ends).enumerate().filter_map(|(index, (ductility, end))| {
        let column = EndColumn {
            ductility,
            story: &pushover.stories[end.story],
            shows_elastic,
            yields_outside_beams: yields_outside_beams[end.story],
        };
        Some(Flaw::EndStops { end: index, step: pushover.steps[column.stops_at()?] })
    });
    sways.chain(stops).chain(dampers).chain(jumps).collect()
}

/// Without a row of gravity alone, the origin is taken at zero drift, so the first rows must point there.
fn sway_m(pushover: &Pushover, story: usize) -> Option<f64> {
    let (curve, base) = (&pushover.stories[story], &pushover.stories[0]);
    let peak_kn = (0..base.drift_m.len()).map(|row| shear_kn(base, row)).fold(0.0, f64::max);
    let damper_share = |curve: &StoryCurve, row: usize| 1.0 - curve.frame_shear_kn[row] / shear_kn(curve, row);
    let is_elastic = |row: &usize| {
        shear_kn(base, *row) < ELASTIC_SHEAR_SHARE * peak_kn
            && pushover.first_yield.is_none_or(|point| *row <= point.row_before())
            && pushover.stories.iter().all(|curve| (damper_share(curve, *row) - damper_share(curve, 1)).abs() < 0.01)
    };
    // A row well above the first keeps rounding out of the slope.
    let is_early = |row: &usize| *row == 2 || shear_kn(base, *row) < peak_kn / 4.0;
    let rows = (2..=curve.last_row).filter(|_| pushover.gravity_rows == 0);
    let row = rows.take_while(|row| is_early(row) && is_elastic(row)).last()?;
    let flexibility = (curve.drift_m[row] - curve.drift_m[1]) / (shear_kn(curve, row) - shear_kn(curve, 1));
    let sway_m = curve.drift_m[1] - flexibility * shear_kn(curve, 1);
    let elastic_m = flexibility * shear_kn(curve, curve.last_row).max(shear_kn(curve, row));
    (flexibility.is_finite() && sway_m.abs() > SWAY_SHARE * elastic_m.abs()).then_some(sway_m)
}

fn damper_loss(pushover: &Pushover, story: usize) -> Option<i64> {
    let curve = &pushover.stories[story];
    let shear_kn = &curve.damper.as_ref()?.shear_kn;
    let (peaks_kn, reached_m) =
        (running_maximum(shear_kn.iter().copied()), running_maximum(curve.drift_m.iter().copied()));
    let is_lost = |row: &usize| shear_kn[*row] < peaks_kn[*row] / 2.0 && curve.drift_m[*row] > reached_m[row - 1];
    (1..=curve.last_row).find(is_lost).map(|row| pushover.steps[row - 1])
}

/// Frame and dampers together.
fn shear_kn(curve: &StoryCurve, row: usize) -> f64 {
    curve.frame_shear_kn[row] + curve.damper.as_ref().map_or(0.0, |damper| damper.shear_kn[row])
}

/// The first step after yielding at which the story gains drift without ductility, or shear without drift.
fn jump(pushover: &Pushover, story: usize, ends: &[BeamEnd]) -> Option<i64> {
    let curve = &pushover.stories[story];
    let own_ends = pushover.ends.iter().flatten().zip(ends).filter(|(_, end)| end.story == story);
    let columns: Vec<&[f64]> = own_ends.map(|(curve, _)| &curve.ductility[..]).collect();
    let gain = |column: &[f64], row: usize| column[row] - column[row - 1];
    let ductility_gain = |row: usize| columns.iter().map(|column| gain(column, row)).fold(0.0, f64::max);
    let drift_jumps = |row: usize| {
        let (before_m, step_m) = (gain(&curve.drift_m, row - 1), gain(&curve.drift_m, row));
        let explained_m = before_m * ductility_gain(row) / ductility_gain(row - 1);
        columns.iter().any(|column| column[row - 1] > 1.0)
            && before_m > 0.0
            && step_m > JUMP * before_m.max(explained_m)
            && step_m - explained_m > JUMP_DRIFT_SHARE * curve.drift_m[row]
    };
    let shear_jumps = |row: usize| {
        let (rise_kn, before_kn) = (gain(&curve.frame_shear_kn, row), curve.frame_shear_kn[row - 1]);
        let has_yielded = before_kn < 0.7 * curve.frame_stiffness_kn_m * curve.drift_m[row - 1];
        has_yielded && rise_kn > 0.1 * before_kn && rise_kn > curve.frame_stiffness_kn_m * gain(&curve.drift_m, row)
    };
    (2..=curve.last_row).find(|row| drift_jumps(*row) || shear_jumps(*row)).map(|row| pushover.steps[row - 1])
}

/// An end's ductility as the table gives it, from the first loaded row, which is row 1 of its story's curve.
struct EndColumn<'a> {
    ductility: &'a [f64],
    story: &'a StoryCurve,
    shows_elastic: bool,
    yields_outside_beams: bool,
}

impl EndColumn<'_> {
    fn stops_at(&self) -> Option<usize> {
        let frozen = frozen_stretches(self.ductility, 0.0).find(|rows| self.has_frozen(rows)).map(|rows| rows.start);
        let vanished = (1..self.ductility.len()).find(|row| self.has_vanished(*row));
        frozen.into_iter().chain(vanished).min()
    }

    fn has_frozen(&self, rows: &Range<usize>) -> bool {
        let growth = |column: &[f64]| column[rows.end] / column[rows.start + 1] - 1.0;
        let (value, drift_growth) = (self.ductility[rows.start].abs(), growth(&self.story.drift_m));
        let shear_growth = growth(&self.story.frame_shear_kn);
        if value > 1.0 {
            // Columns that yield under a level shear do stop the ends, and the energy check allows for that.
            let is_explained = self.yields_outside_beams && shear_growth <= 0.0;
            return value * drift_growth > MISSED_DUCTILITY && drift_growth > JUMP_DRIFT_SHARE && !is_explained;
        }
        let never_moves = rows.len() == self.ductility.len();
        let has_moved = range_of(&self.ductility[..=rows.start]).max(if rows.start == 0 { value } else { 0.0 });
        let stays_for_good = rows.end == self.ductility.len();
        self.shows_elastic
            && shear_growth > MISSED_SHEAR_SHARE
            && (never_moves || (stays_for_good && has_moved * shear_growth > MISSED_DUCTILITY))
    }

    fn has_vanished(&self, row: usize) -> bool {
        let (before, now) = (self.ductility[row - 1].abs(), self.ductility[row].abs());
        // An end that gravity bends the other way passes through zero, and goes on.
        let stays_zero = || before > 0.0 && largest_magnitude(&self.ductility[row..]) == 0.0;
        let drifts_on = self.story.drift_m[row + 1] > self.story.drift_m[row];
        drifts_on && (before - now > ELASTIC_RANGE || (now == 0.0 && (before > 1.0 || (before > 0.05 && stays_zero()))))
    }
}
