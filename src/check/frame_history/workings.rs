//! A run's governing end written out, and what its charts draw.

use serde::Serialize;

use super::case::Case;
use super::run::Sample;
use crate::base::units::MM_PER_M;
use crate::check::responses::cycles::CycleTable;
use crate::formula::{Equation, Sheet};
use crate::frame::history::{Instant, Trace};
use crate::method::building::EndDetail;
use crate::numeric::polyline::index_of_largest;
use crate::numeric::rainflow;

/// How many ends the report lists. `result.json` has all.
const RANKED_ENDS: usize = 12;

#[derive(Debug, Serialize)]
pub struct Workings {
    /// Whether this is the worse direction of its earthquake, which the report gives in full.
    pub in_full: bool,
    /// The index of the story with the largest damage, or without beam ends the largest drift.
    pub story: usize,
    /// Indices of the most damaged ends, from the governing one down.
    pub ranked: Vec<usize>,
    pub fractured_ends: usize,
    pub end: Option<GoverningEnd>,
    /// Whether the run at the fracture scale has left the model's range.
    pub fractures_out_of_range: bool,
    /// That story's drift along the record, at every step.
    #[serde(skip)]
    pub drift_mm: Vec<f64>,
    #[serde(skip)]
    pub energies: Vec<Instant>,
    #[serde(skip)]
    pub samples: Vec<Sample>,
}

#[derive(Debug, Serialize)]
pub struct GoverningEnd {
    pub detail: EndDetail,
    #[serde(rename = "plastic_moment_kNm")]
    pub plastic_moment_knm: f64,
    pub yield_rotation_rad: f64,
    pub cycles: CycleTable,
    pub equations: Vec<Equation>,
    /// At every step.
    #[serde(skip)]
    pub ductility: Vec<f64>,
    #[serde(skip)]
    pub moment_knm: Vec<f64>,
}

pub fn write(case: &Case) -> Workings {
    let (trace, damages) = (case.history.trace.clone().unwrap_or_default(), &case.judgement.damages);
    let governing = case.judgement.governing_end();
    let largest_drift = || index_of_largest(case.history.stories.iter().map(|story| story.peak_drift_m[0]));
    let story = governing.map(|end| case.frame.ends[end].story).or_else(largest_drift).unwrap_or(0);
    let mut ranked: Vec<usize> = (0..damages.len()).collect();
    ranked.sort_by(|a, b| {
        (Some(*b) == governing).cmp(&(Some(*a) == governing)).then(damages[*b].total_cmp(&damages[*a]))
    });
    ranked.truncate(RANKED_ENDS);
    let samples = case.search.as_ref().map(|search| search.samples.clone()).unwrap_or_default();
    let at_fracture = samples.iter().find(|sample| sample.damage >= 1.0);
    Workings {
        in_full: false,
        story,
        ranked,
        fractured_ends: damages.iter().filter(|damage| **damage >= 1.0).count(),
        end: governing.map(|end| governing_end(case, end, &trace)),
        fractures_out_of_range: at_fracture.is_some_and(|sample| !sample.is_in_range),
        drift_mm: trace.drift_m[story].iter().map(|[along_m, _]| along_m * MM_PER_M).collect(),
        energies: trace.energies,
        samples,
    }
}

fn governing_end(case: &Case, index: usize, trace: &Trace) -> GoverningEnd {
    let (sheet, detail, own) = (Sheet::default(), &case.frame.ends[index].detail, &case.frame.model.beam_ends[index]);
    GoverningEnd {
        detail: detail.clone(),
        plastic_moment_knm: own.plastic_moment_knm,
        yield_rotation_rad: own.yield_rotation_rad,
        cycles: CycleTable::of_ductility(&sheet, detail, &rainflow::cycles(&trace.ductility[0])),
        equations: sheet.take(),
        ductility: trace.ductility[0].clone(),
        moment_knm: trace.moment_knm[0].clone(),
    }
}
