//! The axes that vary what is assumed of a frame.

use std::sync::Arc;

use crate::base::rounding::given;
use crate::base::text::{Text, text};
use crate::frame::assumptions::{Assumptions, Bases};
use crate::frame::model::Model;
use crate::frame::refusal::Refusal;
use crate::project::frame::Frame;

/// An empty axis keeps the project's value.
#[derive(Debug, Default)]
pub struct FrameAxes {
    pub slab_stiffness_factors: Vec<f64>,
    pub steel_factors: Vec<f64>,
    pub bases: Vec<BaseChoice>,
}

/// One value of each axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameChoice {
    pub slab_stiffness_factor: f64,
    pub steel_factor: f64,
    pub bases: BaseChoice,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BaseChoice {
    pub restraint: Bases,
    pub capacity_rad: Option<f64>,
}

impl FrameAxes {
    pub fn is_empty(&self) -> bool {
        self.lengths() == [0; 3]
    }

    /// The number of combinations.
    pub fn count(&self) -> usize {
        self.lengths().into_iter().fold(1, |count, length| count.saturating_mul(length.max(1)))
    }

    fn lengths(&self) -> [usize; 3] {
        [self.slab_stiffness_factors.len(), self.steel_factors.len(), self.bases.len()]
    }

    /// By slab factor, then steel factor, then bases.
    pub fn combinations(&self, own: FrameChoice) -> Vec<FrameChoice> {
        fn or_own<T: Copy>(axis: &[T], own: T) -> Vec<T> {
            if axis.is_empty() { vec![own] } else { axis.to_vec() }
        }
        let mut all = Vec::new();
        for slab_stiffness_factor in or_own(&self.slab_stiffness_factors, own.slab_stiffness_factor) {
            for steel_factor in or_own(&self.steel_factors, own.steel_factor) {
                let choice = |bases| FrameChoice { slab_stiffness_factor, steel_factor, bases };
                all.extend(or_own(&self.bases, own.bases).into_iter().map(choice));
            }
        }
        all
    }
}

impl FrameChoice {
    pub fn of(frame: &Frame) -> Self {
        let Assumptions { slab_stiffness_factor, steel_factor, bases, .. } = frame.assumptions;
        let bases = BaseChoice { restraint: bases, capacity_rad: frame.base_capacity_rad };
        Self { slab_stiffness_factor, steel_factor, bases }
    }

    /// The same members under these assumptions, not yet pushed.
    pub fn applied_to(self, own: &Frame) -> Result<Frame, Refusal> {
        let Self { slab_stiffness_factor, steel_factor, bases } = self;
        let assumptions =
            Assumptions { slab_stiffness_factor, steel_factor, bases: bases.restraint, ..own.assumptions.clone() };
        let model = Model::new(own.model.layout.clone(), &assumptions)?;
        let mut ends = own.ends.clone();
        for (end, modelled) in ends.iter_mut().zip(&model.beam_ends) {
            end.detail.yield_strength_mpa = modelled.yield_strength_mpa;
            end.yield_rotation_rad = Some(modelled.yield_rotation_rad);
        }
        let (model, base_capacity_rad) = (Arc::new(model), bases.capacity_rad);
        Ok(Frame { model, assumptions, base_capacity_rad, ends, load_cases: Vec::new(), ..own.clone() })
    }

    pub fn words(&self) -> Text {
        text!(
            "slab factor {slab}, steel factor {steel}, bases {bases}",
            "剛性増大率 {slab}、材料強度の倍率 {steel}、柱脚 {bases}",
            slab = given(self.slab_stiffness_factor),
            steel = given(self.steel_factor),
            bases = self.bases.words(),
        )
    }
}

impl BaseChoice {
    /// Without a comma, since the English is a cell of the rows.
    pub fn words(&self) -> Text {
        match self.restraint {
            Bases::Fixed => text!("fixed", "固定"),
            Bases::Pinned => text!("pinned", "ピン"),
            Bases::Spring { stiffness_knm_rad, strength_knm } => {
                let values = [(Some(stiffness_knm_rad), "kNm/rad"), (strength_knm, "kNm"), (self.capacity_rad, "rad")];
                let values = values.into_iter().filter_map(|(value, unit)| Some(format!("{} {unit}", given(value?))));
                let values = values.collect::<Vec<_>>().join("; ");
                text!("spring {values}", "回転ばね {values}")
            }
        }
    }
}
