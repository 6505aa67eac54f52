//! What the user states about a frame, beyond its layout.

use std::collections::BTreeMap;

use super::layout::Layout;
use super::refusal::Refusal;

/// How the columns' feet are restrained in bending, about both axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bases {
    Fixed,
    Pinned,
    /// With a strength, the spring is elastic–plastic about each axis.
    Spring {
        stiffness_knm_rad: f64,
        strength_knm: Option<f64>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assumptions {
    /// Of the floor on top of each story, from the lowest up.
    pub weights_kn: Vec<f64>,
    /// On the girders' strong-axis I.
    pub slab_stiffness_factor: f64,
    /// Strengths are this times F.
    pub steel_factor: f64,
    pub bases: Bases,
    /// The plate of the panel at the top of a column, where it is not the column's own. By index of member.
    pub panel_thickness_mm: BTreeMap<usize, f64>,
}

impl Bases {
    pub fn can_yield(self) -> bool {
        matches!(self, Self::Spring { strength_knm: Some(_), .. })
    }
}

impl Assumptions {
    pub(super) fn check(&self, layout: &Layout) -> Result<(), Refusal> {
        let stories = layout.levels.len().saturating_sub(1);
        if self.weights_kn.len() != stories {
            return Err(Refusal::StoryCount { given: self.weights_kn.len(), in_frame: stories });
        }
        self.weights_kn.iter().try_for_each(|weight| within("weight_kN", *weight, 0.1, 1e8))?;
        within("slab_stiffness_factor", self.slab_stiffness_factor, 1.0, 5.0)?;
        within("steel_factor", self.steel_factor, 0.5, 2.0)?;
        self.panel_thickness_mm.values().try_for_each(|plate| within("thickness_mm", *plate, 1.0, 300.0))?;
        if let Bases::Spring { stiffness_knm_rad, strength_knm } = self.bases {
            within("stiffness_kNm_rad", stiffness_knm_rad, 1.0, 1e10)?;
            strength_knm.map_or(Ok(()), |strength| within("strength_kNm", strength, 1.0, 1e7))?;
        }
        Ok(())
    }
}

pub(super) fn within(key: &'static str, value: f64, least: f64, most: f64) -> Result<(), Refusal> {
    if (least..=most).contains(&value) { Ok(()) } else { Err(Refusal::OutOfRange { key, value, least, most }) }
}
