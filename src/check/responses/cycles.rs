//! A rainflow count written out for one beam end, so that its D can be added up by hand.

use serde::Serialize;

use crate::base::units::MM_PER_M;
use crate::check::energy::symbols::symbols;
use crate::check::energy::workings::write_fatigue_curve;
use crate::formula::{Rounding, Sheet, Term};
use crate::method::building::EndDetail;
use crate::method::fatigue::FatigueCurve;
use crate::method::fatigue::damage::{by_miners_rule, of_cycles};
use crate::method::fatigue::story_damage::StoryEnds;
use crate::numeric::rainflow::Cycle;

symbols! {
    DAMAGE = "D", "", "Damage of the beam end; it may fracture at 1", "梁端の損傷度（1 以上で破断の可能性）";
    PART = "D_j", "", "Damage of one cycle, of the remaining cycles, or of one response", "各サイクル、残りのサイクル、または各応答の損傷度";
    FIRST_PART = "D_1", "", "Damage of the most damaging cycle", "損傷度が最大のサイクルの損傷度";
    COUNT = "n_j", "", "Count of a cycle: 1, or 0.5 for a half cycle", "繰返し回数（半サイクルは 0.5）";
    AMPLITUDE = "mu_j", "", "Ductility amplitude of a cycle", "各サイクルの塑性率振幅";
}

/// How many cycles are listed one by one.
const LISTED: usize = 8;
const BINS: usize = 16;

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Counted {
    /// The amplitude of the story's drift, where the ductility follows from that.
    pub drift_mm: Option<f64>,
    pub ductility: f64,
    pub count: f64,
    pub damage: f64,
}

#[derive(Debug, Serialize)]
pub struct CycleTable {
    pub largest: Vec<Counted>,
    /// All the others together, with the largest of their amplitudes.
    pub rest: Option<Counted>,
    /// Each with the ductility at its middle. D itself is never binned.
    #[serde(skip)]
    pub histogram: Vec<Counted>,
}

impl CycleTable {
    /// Method a: `cycles` are of the end's ductility.
    pub fn of_ductility(sheet: &Sheet, detail: &EndDetail, cycles: &[Cycle]) -> Self {
        let table = Self::write(sheet, detail, cycles, |amplitude| (None, amplitude));
        sheet.define_rounded(DAMAGE, Rounding::Up, by_miners_rule(table.sum(sheet)));
        table
    }

    /// Method e: `cycles` are of the story's drift.
    pub fn of_drift(sheet: &Sheet, detail: &EndDetail, cycles: &[Cycle], story: &StoryEnds<'_>, end: usize) -> Self {
        let read = |drift_m: f64| (Some(drift_m * MM_PER_M), story.amplitude(end, drift_m));
        let table = Self::write(sheet, detail, cycles, read);
        sheet.define_rounded(DAMAGE, Rounding::Up, table.sum(sheet));
        table
    }

    fn sum<'a>(&self, sheet: &'a Sheet) -> Term<'a> {
        sheet.sum(PART, self.largest.iter().chain(&self.rest).map(|cycle| cycle.damage))
    }

    fn write(sheet: &Sheet, detail: &EndDetail, cycles: &[Cycle], read: impl Fn(f64) -> (Option<f64>, f64)) -> Self {
        let curve = FatigueCurve::of(detail);
        let counted = |cycle: &Cycle| {
            let (drift_mm, ductility) = read(cycle.amplitude());
            Counted { drift_mm, ductility, count: cycle.count, damage: of_cycles(cycle.count, curve, ductility) }
        };
        let mut largest: Vec<Counted> = cycles.iter().map(counted).collect();
        largest.sort_by(|a, b| b.damage.total_cmp(&a.damage));
        let histogram = histogram(&largest);
        let rest = largest.split_off(LISTED.min(largest.len())).into_iter().reduce(|sum, next| Counted {
            drift_mm: sum.drift_mm.zip(next.drift_mm).map(|(sum, next)| sum.max(next)),
            ductility: sum.ductility.max(next.ductility),
            count: sum.count + next.count,
            damage: sum.damage + next.damage,
        });
        let curve = write_fatigue_curve(sheet, detail);
        if let Some(first) = largest.first() {
            let damage = of_cycles(sheet.var(COUNT, first.count), curve, sheet.var(AMPLITUDE, first.ductility));
            sheet.define(FIRST_PART, damage);
        }
        Self { largest, rest, histogram }
    }
}

fn histogram(cycles: &[Counted]) -> Vec<Counted> {
    let width = cycles.iter().map(|cycle| cycle.ductility).fold(0.0, f64::max) / BINS as f64;
    let mut bins: Vec<Counted> =
        (0..BINS).map(|bin| Counted { ductility: (bin as f64 + 0.5) * width, ..Counted::default() }).collect();
    for cycle in cycles {
        let bin = &mut bins[((cycle.ductility / width) as usize).min(BINS - 1)];
        bin.count += cycle.count;
        bin.damage += cycle.damage;
    }
    bins
}
