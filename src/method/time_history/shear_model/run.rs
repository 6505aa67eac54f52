//! A model, a record and a time step. `solver` and `trace` run them.

use super::ground::Ground;
use super::model::ShearModel;
use super::step::TimeStep;

/// A model under a record, which can be run at any scale. It starts at rest at the first sample.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    pub model: &'a ShearModel,
    pub ground: Ground<'a>,
    pub step: TimeStep,
}

impl<'a> Run<'a> {
    /// `None` if it would take more than [`super::step::MAX_STEPS`].
    pub fn new(model: &'a ShearModel, ground: Ground<'a>) -> Option<Self> {
        TimeStep::chosen(model, ground).map(|step| Self { model, ground, step })
    }

    pub(super) fn ground_by_step(&self) -> impl Iterator<Item = f64> {
        let at = |sample: usize| self.ground.acceleration_m_s2.get(sample).copied().unwrap_or(0.0);
        let parts = self.step.per_sample;
        (0..self.step.samples).flat_map(move |sample| {
            let (from, rise) = (at(sample), (at(sample + 1) - at(sample)) / parts as f64);
            (0..parts).map(move |part| from + rise * part as f64)
        })
    }
}
