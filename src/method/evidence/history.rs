//! Signs that a response history is not the whole earthquake. Each of them would make D too small.

use crate::numeric::time_steps::GAP_STEPS;
use std::ops::Range;

use rayon::prelude::*;

use super::{bounds, frozen_stretches, range_of};
use crate::numeric::polyline::largest_magnitude;

/// A column of the table counts as shaking where it moves by more than this share of its whole range.
const SHAKING_SHARE: f64 = 0.2;
/// A column that moves less than this share of the liveliest one may be mere rounding.
const MINOR_SHARE: f64 = 0.05;
/// Missing rows are tolerated for this share of a period, since they cut under 8 % off one peak.
const HARMLESS_GAP_PERIODS: f64 = 0.125;
/// With fewer rows, the peaks fall between them, and D comes out over 7 % too small.
const MIN_ROWS_A_PERIOD: f64 = 7.5;
/// A change of this share of the liveliest column's range is a solver's noise.
const NOISE_SHARE: f64 = 1e-6;
/// A value this far past zero, as a share of its column's range, may be an offset and no change of sign.
const OFFSET_SHARE: f64 = 0.005;
/// A rounded peak is flat too, but is not entered by a step of this share of the range.
const CLIPPING_STEP_SHARE: f64 = 0.03;
const NEIGHBOURING_STEPS: usize = 5;

/// `item` is the index of a beam end or a story.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    StartsShaking {
        at_s: f64,
    },
    EndsShaking {
        at_s: f64,
    },
    Gap {
        from_s: f64,
        to_s: f64,
    },
    /// Its peaks are cut off at one level.
    Clipped {
        item: usize,
    },
    /// The rows are so far apart that they miss the peaks.
    Coarse {
        step_s: f64,
    },
    /// The item's history holds one value while the building shakes.
    Dead {
        item: usize,
        from_s: f64,
    },
    /// The item's history keeps one sign, as absolute values and envelopes do.
    Unsigned {
        item: usize,
    },
}

#[derive(Clone, Copy)]
struct Signal<'a> {
    item: usize,
    values: &'a [f64],
    range: f64,
}

impl Signal<'_> {
    fn shakes_in(&self, rows: Range<usize>) -> bool {
        range_of(&self.values[rows]) > SHAKING_SHARE * self.range
    }

    fn has_one_sign(&self) -> bool {
        let (least, most) = bounds(self.values);
        (-least).min(most) <= OFFSET_SHARE * self.range
    }

    /// Whether several peaks are cut off at one level.
    fn is_clipped(&self) -> bool {
        let (values, (least, most)) = (self.values, bounds(self.values));
        let is_inner_top = |rows: &Range<usize>| {
            rows.len() > 2 && rows.start > 0 && rows.end < values.len() && [least, most].contains(&values[rows.start])
        };
        let tops: Vec<Range<usize>> = frozen_stretches(values, 0.0).filter(is_inner_top).collect();
        let is_sharp = |rows: &Range<usize>| {
            (values[rows.start] - values[rows.start - 1]).abs() > CLIPPING_STEP_SHARE * self.range
        };
        tops.len() > 1 && tops.iter().any(is_sharp)
    }

    /// Tells an absolute value, which comes down to zero, from an end that gravity holds on one side, which does not.
    fn touches_zero(&self) -> bool {
        let (least, most) = bounds(self.values);
        least.abs().min(most.abs()) <= 0.1 * self.range
    }
}

struct History<'a> {
    time_s: &'a [f64],
    /// Ordered by how far they move, the largest first.
    signals: Vec<Signal<'a>>,
    period_s: f64,
}

/// The beam ends whose ductility is of the size of a rotation in rad, while another end yields.
pub fn faint_ends(columns: &[Option<Vec<f64>>]) -> Vec<usize> {
    const FAINT_DUCTILITY: f64 = 0.05;
    let peaks: Vec<Option<f64>> = columns.iter().map(|values| values.as_deref().map(largest_magnitude)).collect();
    let has_yielded = peaks.iter().flatten().any(|peak| *peak > 1.0);
    (0..peaks.len())
        .filter(|end| has_yielded && peaks[*end].is_some_and(|peak| 0.0 < peak && peak < FAINT_DUCTILITY))
        .collect()
}

/// `columns` has the history of each item that the table holds, at the rising `time_s`.
pub fn flaws(time_s: &[f64], columns: &[Option<Vec<f64>>]) -> Vec<Flaw> {
    let Some(history) = History::new(time_s, columns) else { return Vec::new() };
    let mut dead: Vec<(usize, f64)> =
        history.signals.par_iter().filter_map(|signal| Some((signal.item, history.dead_from_s(signal)?))).collect();
    dead.sort_by_key(|(item, _)| *item);
    let dead = dead.into_iter().map(|(item, from_s)| Flaw::Dead { item, from_s });
    let cuts = [history.start(), history.end(), history.gap(), history.coarseness()].into_iter().flatten();
    let clipped = history
        .signals
        .iter()
        .filter(|signal| signal.range > SHAKING_SHARE * history.signals[0].range && signal.is_clipped());
    cuts.chain(dead)
        .chain(history.unsigned())
        .chain(clipped.map(|signal| Flaw::Clipped { item: signal.item }))
        .collect()
}

impl<'a> History<'a> {
    fn new(time_s: &'a [f64], columns: &'a [Option<Vec<f64>>]) -> Option<Self> {
        let signal = |(item, values): (usize, &'a Option<Vec<f64>>)| {
            values.as_deref().map(|values| Signal { item, values, range: range_of(values) })
        };
        let mut signals: Vec<Signal> = columns.par_iter().enumerate().filter_map(signal).collect();
        signals.sort_by(|a, b| b.range.total_cmp(&a.range));
        let liveliest = signals.first().filter(|signal| signal.range > 0.0)?;
        Some(Self { time_s, period_s: period_s(time_s, liveliest), signals })
    }

    /// The rows from `periods` before `row` up to it; at least two, where there are two.
    fn leading_to(&self, row: usize, periods: f64) -> Range<usize> {
        let from_s = self.time_s[row] - periods * self.period_s;
        self.time_s.partition_point(|time| *time <= from_s).saturating_sub(1)..row + 1
    }

    fn start(&self) -> Option<Flaw> {
        let (signal, at_s) = (&self.signals[0], self.time_s[0]);
        let first_rows =
            |periods: f64| 0..self.time_s.partition_point(|time| *time <= at_s + periods * self.period_s).max(2);
        let is_displaced = signal.values[0].abs() > 0.01 * signal.range;
        let moves_at_once = range_of(&signal.values[first_rows(0.25)]) > SHAKING_SHARE / 2.0 * signal.range;
        // A first time well after zero already suggests missing rows, even if the table starts in a lull between two bursts.
        let is_late = at_s > (self.period_s / 4.0).max(1.5 * (self.time_s[1] - at_s));
        ((is_displaced && moves_at_once) || (is_late && signal.shakes_in(first_rows(2.0))))
            .then_some(Flaw::StartsShaking { at_s })
    }

    /// A table of turning points alone has no fading tail and no rows in between. It is whole if it returns to where it began.
    fn is_list_of_turns(&self) -> bool {
        let values = self.signals[0].values;
        values.first() == values.last()
            && values.array_windows().all(|[before, at, after]| (at - before) * (after - at) < 0.0)
    }

    fn end(&self) -> Option<Flaw> {
        let last = self.time_s.len() - 1;
        (!self.is_list_of_turns() && self.signals[0].shakes_in(self.leading_to(last, 1.5)))
            .then_some(Flaw::EndsShaking { at_s: self.time_s[last] })
    }

    /// By the median step among those in which the liveliest column moves much, since rest may be written sparsely.
    fn coarseness(&self) -> Option<Flaw> {
        let Signal { values, range, .. } = self.signals[0];
        let moving = (1..values.len()).filter(|row| (values[*row] - values[row - 1]).abs() > MINOR_SHARE * range);
        let mut steps_s: Vec<f64> = moving.map(|row| self.time_s[row] - self.time_s[row - 1]).collect();
        steps_s.sort_by(f64::total_cmp);
        let step_s = *steps_s.get(steps_s.len() / 2)?;
        (step_s * MIN_ROWS_A_PERIOD > self.period_s && !self.is_list_of_turns()).then_some(Flaw::Coarse { step_s })
    }

    /// The longest gap. Rest before or after the earthquake may be written with few rows.
    fn gap(&self) -> Option<Flaw> {
        let step_s = |row: usize| self.time_s[row + 1] - self.time_s[row];
        let steps = self.time_s.len() - 1;
        let stands_out = |row: &usize| {
            let around = row.saturating_sub(NEIGHBOURING_STEPS)..steps.min(row + NEIGHBOURING_STEPS + 1);
            let shorter = around.clone().filter(|other| GAP_STEPS * step_s(*other) < step_s(*row)).count();
            2 * shorter > around.len()
        };
        let values = self.signals[0].values;
        let first_move = values.iter().position(|value| *value != values[0])? - 1;
        let last_move = values.iter().rposition(|value| *value != values[steps])?;
        let long = (first_move..=last_move).filter(|row| step_s(*row) > HARMLESS_GAP_PERIODS * self.period_s);
        let row = long.filter(stands_out).max_by(|a, b| step_s(*a).total_cmp(&step_s(*b)))?;
        Some(Flaw::Gap { from_s: self.time_s[row], to_s: self.time_s[row + 1] })
    }

    /// The time from which `signal` holds one value, either in the middle of its own shaking or while another one shakes.
    fn dead_from_s(&self, signal: &Signal) -> Option<f64> {
        let witness = self.signals.iter().find(|other| other.item != signal.item);
        let is_major = signal.range > MINOR_SHARE * self.signals[0].range;
        let is_dead = |rows: &Range<usize>| {
            let is_long = rows.len() > 2 && self.time_s[rows.end - 1] - self.time_s[rows.start] >= self.period_s / 2.0;
            // The step into the stretch is left out: rest that is padded with zeros jumps there too.
            let stops_short = || rows.start > 0 && is_major && signal.shakes_in(self.leading_to(rows.start - 1, 1.5));
            is_long && (stops_short() || witness.is_some_and(|witness| witness.shakes_in(rows.clone())))
        };
        frozen_stretches(signal.values, NOISE_SHARE * self.signals[0].range)
            .find(is_dead)
            .map(|rows| self.time_s[rows.start])
    }

    fn unsigned(&self) -> Vec<Flaw> {
        let moving = || self.signals.iter().filter(|signal| signal.range > 0.0);
        let are_all_unsigned = moving().all(Signal::has_one_sign);
        let is_major = |signal: &Signal| signal.range > 2.0 * MINOR_SHARE * self.signals[0].range;
        let is_unsigned =
            |signal: &&Signal| are_all_unsigned || (is_major(signal) && signal.has_one_sign() && signal.touches_zero());
        let mut items: Vec<usize> = moving().filter(is_unsigned).map(|signal| signal.item).collect();
        items.sort_unstable();
        items.into_iter().map(|item| Flaw::Unsigned { item }).collect()
    }
}

/// Twice the median time between the turns of the large swings; with too few of those, a tenth of the history.
fn period_s(time_s: &[f64], signal: &Signal) -> f64 {
    let (values, gate) = (signal.values, SHAKING_SHARE * signal.range);
    let (mut turns_s, mut lowest, mut highest, mut is_rising) = (Vec::new(), 0, 0, None);
    for (row, value) in values.iter().enumerate() {
        lowest = if *value < values[lowest] { row } else { lowest };
        highest = if *value > values[highest] { row } else { highest };
        if is_rising != Some(true) && value - values[lowest] > gate {
            turns_s.extend(is_rising.map(|_| time_s[lowest]));
            (is_rising, highest) = (Some(true), row);
        } else if is_rising != Some(false) && values[highest] - value > gate {
            turns_s.extend(is_rising.map(|_| time_s[highest]));
            (is_rising, lowest) = (Some(false), row);
        }
    }
    let mut swings_s: Vec<f64> = turns_s.array_windows().map(|[from, to]| to - from).collect();
    swings_s.sort_by(f64::total_cmp);
    let duration_s = time_s[time_s.len() - 1] - time_s[0];
    swings_s.get(swings_s.len().saturating_sub(1) / 2).map_or(duration_s / 10.0, |swing_s| 2.0 * swing_s)
}
