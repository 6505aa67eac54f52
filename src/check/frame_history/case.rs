//! The frame under one earthquake in one direction, while it is worked out.

use std::f64::consts::PI;

use super::judge::Judgement;
use super::run::{Runner, Search};
use crate::check::energy::EnergyCheck;
use crate::frame::history::History;
use crate::frame::history::search::FractureScale;
use crate::method::evidence::history::{Flaw, flaws};
use crate::method::fatigue::FatigueCurve;
use crate::project::frame::Frame;
use crate::project::{Earthquake, Project};

pub struct Case<'a> {
    pub project: &'a Project,
    pub frame: &'a Frame,
    pub earthquake: &'a Earthquake,
    pub runner: Runner<'a>,
    /// The energy checks of this earthquake along this axis.
    pub energy: Vec<&'a EnergyCheck>,
    /// With the trace of the governing end.
    pub history: History,
    pub judgement: Judgement,
    /// `None` if the frame has no beam end.
    pub search: Option<Search>,
}

impl Case<'_> {
    /// What the governing end's D would become if its last swing died out freely, where it still shakes at the end.
    pub fn damage_after_free_vibration(&self) -> Option<f64> {
        let (history, end) = (&self.history, self.judgement.governing_end()?);
        let ductility = &history.trace.as_ref().filter(|_| !history.stopped_early())?.ductility[0];
        let time_s: Vec<f64> = (0..ductility.len()).map(|step| step as f64 * history.step_s).collect();
        flaws(&time_s, &[Some(ductility.clone())]).iter().find(|flaw| matches!(flaw, Flaw::EndsShaking { .. }))?;
        let last_period =
            ductility.iter().rev().take((self.frame.model.modes[0].period_s / history.step_s) as usize + 1);
        let (least, most) =
            last_period.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(*value), most.max(*value)));
        // Each cycle's amplitude is exp(−2πh) times the last, and its damage the cube of that.
        let cycles = 1.0 / -(-6.0 * PI * self.runner.damping_ratio).exp_m1();
        let curve = FatigueCurve::of(&self.frame.ends[end].detail);
        Some(self.judgement.damages[end] + cycles * curve.damage_per_cycle((most - least) / 2.0))
    }

    pub fn max_damage(&self) -> Option<f64> {
        self.judgement.governing_end().map(|end| self.judgement.damages[end])
    }

    pub fn fracture_scale(&self) -> Option<f64> {
        if let FractureScale::At(factor) = self.search.as_ref()?.found { Some(factor) } else { None }
    }
}
