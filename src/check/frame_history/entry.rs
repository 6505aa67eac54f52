//! The frame under one earthquake in one direction, as the result holds it.

use serde::Serialize;

use super::case::Case;
use super::words;
use super::workings::{self, Workings};
use crate::base::report_only::ReportOnly;
use crate::base::text::Text;
use crate::base::units::MM_PER_M;
use crate::check::time_history::OtherAnswer;
use crate::frame::history::energy::Energy;
use crate::frame::history::search::FractureScale;
use crate::frame::layout::{PieceEnd, PlanAxis};
use crate::method::verdict::Verdict;

#[derive(Debug, Serialize)]
pub struct FrameHistoryCheck {
    pub earthquake: String,
    /// The axis along which the record acts.
    pub direction: PlanAxis,
    pub verdict: Verdict,
    /// `None` if the frame has no beam end.
    pub max_damage: Option<f64>,
    /// The smallest factor on the earthquake, on top of `scale`, at which `max_damage` reaches 1.
    pub fracture_scale: Option<f64>,
    /// In its place, the factor at which the frame collapses, or the run fails, with no end fractured.
    pub stopping_scale: Option<f64>,
    pub governing_story: Option<String>,
    pub governing_end: Option<String>,
    /// At the centres of mass, along or across the record.
    pub max_drift_rad: f64,
    pub scale: f64,
    pub has_cross_record: bool,
    /// The worst of the pushovers in this direction.
    pub energy_check: Option<OtherAnswer>,
    /// Why the two checks differ on whether a beam end fractures, if they do.
    pub disagreement: Option<Text>,
    pub advice: Vec<Text>,
    pub period_s: f64,
    pub damping_ratio: f64,
    pub time_step_s: f64,
    /// The time that was run. If the run stopped early, every result covers only this.
    pub duration_s: f64,
    pub stopped_early: bool,
    /// The gap in the energy balance at the end, over the input.
    pub balance_error: f64,
    pub balance: Energy,
    pub stories: Vec<StoryResponse>,
    /// In the model's order.
    pub ends: Vec<EndResponse>,
    #[serde(skip_serializing_if = "ReportOnly::is_hidden")]
    pub workings: ReportOnly<Workings>,
}

#[derive(Debug, Serialize)]
pub struct StoryResponse {
    pub story: String,
    pub verdict: Verdict,
    pub max_damage: Option<f64>,
    pub governing_end: Option<String>,
    pub max_drift_mm: f64,
    pub max_drift_rad: f64,
    pub max_cross_drift_mm: f64,
    pub residual_drift_mm: f64,
    pub residual_cross_drift_mm: f64,
    /// The largest at any column, along X or Y.
    pub column_drift_rad: f64,
    #[serde(rename = "frame_plastic_energy_kNm")]
    pub frame_plastic_knm: f64,
    /// `None` without dampers.
    #[serde(rename = "damper_plastic_energy_kNm")]
    pub damper_plastic_knm: Option<f64>,
    #[serde(rename = "damper_capacity_kNm")]
    pub damper_capacity_knm: Option<f64>,
    pub span_ratio: f64,
    pub panel_ratio: f64,
    pub column_rotation_ratio: f64,
    pub column_axial_ratio: f64,
    /// These two are `None` for a story without bases.
    #[serde(rename = "base_moment_kNm")]
    pub base_moment_knm: Option<f64>,
    pub base_plastic_rotation_rad: Option<f64>,
}

#[derive(Debug, Serialize)]
pub struct EndResponse {
    pub end: String,
    pub story: String,
    pub damage: f64,
    pub peak_ductility: f64,
    pub cumulative_ductility: f64,
    #[serde(skip)]
    pub place: PieceEnd,
}

impl Case<'_> {
    pub fn entry(&self) -> FrameHistoryCheck {
        let (history, stories) = (&self.history, &self.project.stories);
        let (governing, found) = (self.judgement.governing_end(), self.search.as_ref().map(|search| search.found));
        let angles = history
            .stories
            .iter()
            .zip(stories)
            .flat_map(|(own, story)| own.peak_drift_m.map(|drift_m| drift_m / story.height_m));
        FrameHistoryCheck {
            earthquake: self.earthquake.name.clone(),
            direction: self.runner.axis,
            verdict: self.judgement.verdict(),
            max_damage: self.max_damage(),
            fracture_scale: self.fracture_scale(),
            stopping_scale: if let Some(FractureScale::StopsFirst(factor)) = found { Some(factor) } else { None },
            governing_story: governing.map(|end| stories[self.frame.ends[end].story].name.clone()),
            governing_end: governing.map(|end| self.frame.ends[end].name.clone()),
            max_drift_rad: angles.fold(0.0, f64::max),
            scale: self.earthquake.scale,
            has_cross_record: self.earthquake.cross_record.is_some(),
            energy_check: OtherAnswer::worst_of(&self.energy),
            disagreement: words::disagreement(self),
            advice: words::advice(self),
            period_s: self.frame.model.modes[0].period_s,
            damping_ratio: self.runner.damping_ratio,
            time_step_s: history.step_s,
            duration_s: history.steps as f64 * history.step_s,
            stopped_early: history.stopped_early(),
            balance_error: history.energy.imbalance().abs(),
            balance: history.energy,
            stories: (0..stories.len()).map(|story| self.story(story)).collect(),
            ends: (0..self.frame.ends.len()).map(|end| self.end(end)).collect(),
            workings: ReportOnly(workings::write(self)),
        }
    }

    fn story(&self, index: usize) -> StoryResponse {
        let (story, own) = (&self.project.stories[index], &self.history.stories[index]);
        let (governing, checks) = (self.judgement.governing_ends[index], own.checks);
        let has_dampers = self.frame.model.has_dampers(index) || own.damper_work_knm != 0.0;
        StoryResponse {
            story: story.name.clone(),
            verdict: self.judgement.story_verdict(index),
            max_damage: governing.map(|end| self.judgement.damages[end]),
            governing_end: governing.map(|end| self.frame.ends[end].name.clone()),
            max_drift_mm: own.peak_drift_m[0] * MM_PER_M,
            max_drift_rad: own.peak_drift_m[0] / story.height_m,
            max_cross_drift_mm: own.peak_drift_m[1] * MM_PER_M,
            residual_drift_mm: own.residual_drift_m[0] * MM_PER_M,
            residual_cross_drift_mm: own.residual_drift_m[1] * MM_PER_M,
            column_drift_rad: own.column_drift_rad.value,
            frame_plastic_knm: own.frame_work_knm,
            damper_plastic_knm: has_dampers.then_some(own.damper_work_knm),
            damper_capacity_knm: story.damper_capacity_knm.filter(|_| has_dampers),
            span_ratio: checks.span_ratio.value,
            panel_ratio: checks.panel_ratio.value,
            column_rotation_ratio: checks.column_rotation_ratio.value,
            column_axial_ratio: checks.axial_ratio.value,
            base_moment_knm: (index == 0).then_some(checks.base_moment_knm.value),
            base_plastic_rotation_rad: (index == 0).then_some(checks.base_plastic_rotation_rad.value),
        }
    }

    fn end(&self, index: usize) -> EndResponse {
        let (end, own) = (&self.frame.ends[index], self.history.ends[index]);
        EndResponse {
            end: end.name.clone(),
            story: self.project.stories[end.story].name.clone(),
            damage: self.judgement.damages[index],
            peak_ductility: own.peak_ductility,
            cumulative_ductility: own.cumulative_ductility,
            place: self.frame.model.beam_ends[index].place,
        }
    }
}
