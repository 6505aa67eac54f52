//! The frame under one earthquake in one direction, while it is worked out.

use super::judge::Judgement;
use super::run::{Runner, Search};
use crate::check::energy::EnergyCheck;
use crate::frame::history::History;
use crate::frame::history::search::FractureScale;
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
    pub fn max_damage(&self) -> Option<f64> {
        self.judgement.governing_end().map(|end| self.judgement.damages[end])
    }

    pub fn fracture_scale(&self) -> Option<f64> {
        if let FractureScale::At(factor) = self.search.as_ref()?.found { Some(factor) } else { None }
    }
}
