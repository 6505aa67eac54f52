//! A column's or a girder's section in kN and m, with its strengths. Arrays are for the strong and the weak axis.

use super::{KN_M2_PER_MPA, SHEAR_MODULUS, STRONG, WEAK, YOUNG_MODULUS};
use crate::base::units::MM_PER_M;
use crate::steel::rank::Rank;
use crate::steel::shape::{Section, Shape};

#[derive(Clone, Copy, Debug)]
pub struct Steel {
    pub shape: Shape,
    pub rank: Rank,
    /// F times the steel factor.
    pub yield_strength_mpa: f64,
    /// EA, kN.
    pub axial_rigidity: f64,
    /// GJ, kN·m².
    pub torsional_rigidity: f64,
    /// EI, kN·m², with the slab's share.
    pub bending_rigidity: [f64; 2],
    /// G·Aw, kN.
    pub shear_rigidity: [f64; 2],
    /// Ny = A·F·steel factor.
    pub yield_force_kn: f64,
    /// Mp = Zp·F·steel factor.
    pub plastic_moment_knm: [f64; 2],
    /// A·F.
    pub allowable_force_kn: f64,
    /// Z·F.
    pub allowable_moment_knm: [f64; 2],
    /// Aw/A.
    web_share: f64,
}

impl Steel {
    /// `None` for a shape that only a brace may have.
    pub fn new(section: &Section, rank: Rank, slab_factor: f64, steel_factor: f64) -> Option<Self> {
        let own = section.shape.properties()?;
        let in_m = |value: f64, power: i32| value / MM_PER_M.powi(power);
        let (axes, strength) = ([own.strong, own.weak], section.strength_mpa() * KN_M2_PER_MPA);
        let [strong, weak] = axes.map(|axis| YOUNG_MODULUS * in_m(axis.second_moment_mm4, 4));
        Some(Self {
            shape: section.shape,
            rank,
            yield_strength_mpa: section.strength_mpa() * steel_factor,
            axial_rigidity: YOUNG_MODULUS * in_m(own.area_mm2, 2),
            torsional_rigidity: SHEAR_MODULUS * in_m(own.torsion_constant_mm4, 4),
            bending_rigidity: [slab_factor * strong, weak],
            shear_rigidity: axes.map(|axis| SHEAR_MODULUS * in_m(axis.shear_area_mm2, 2)),
            yield_force_kn: in_m(own.area_mm2, 2) * strength * steel_factor,
            plastic_moment_knm: axes.map(|axis| in_m(axis.plastic_modulus_mm3, 3) * strength * steel_factor),
            allowable_force_kn: in_m(own.area_mm2, 2) * strength,
            allowable_moment_knm: axes.map(|axis| in_m(axis.elastic_modulus_mm3, 3) * strength),
            web_share: own.strong.shear_area_mm2 / own.area_mm2,
        })
    }

    pub fn depth_m(&self) -> f64 {
        self.shape.depth_mm() / MM_PER_M
    }

    /// k = 1 / (a/(3EI) + 1/(G·Aw·a)), kN·m/rad: the moment over the chord rotation of a cantilever of length a.
    pub fn cantilever_stiffness(&self, arm_m: f64) -> [f64; 2] {
        [STRONG, WEAK]
            .map(|axis| 1.0 / (arm_m / (3.0 * self.bending_rigidity[axis]) + 1.0 / (self.shear_rigidity[axis] * arm_m)))
    }

    /// Mpc at n = |N|/Ny (R).
    pub fn reduced_moments_knm(&self, n: f64) -> [f64; 2] {
        let linear = (1.0 - n) / (1.0 - self.web_share / 2.0);
        let ratios = match self.shape {
            Shape::H { .. } => [linear, 1.0 - ((n - self.web_share).max(0.0) / (1.0 - self.web_share)).powi(2)],
            Shape::Pipe { .. } => [1.25 * (1.0 - n); 2],
            _ => [linear; 2],
        };
        [STRONG, WEAK].map(|axis| ratios[axis].min(1.0) * self.plastic_moment_knm[axis])
    }

    /// A column's plastic rotation at its peak strength, rad, at n = compression/Ny. None is known for a pipe.
    pub fn rotation_capacity(&self, arm_m: f64, n: f64) -> Option<f64> {
        match self.shape {
            // The draft of AISC 342: 1.1·(D/t − 3)^−1.2·(1 − n)^1.8, at most 0.05, and 0.75 times that if built up.
            Shape::Box { depth_mm, width_mm, web_mm, flange_mm, corner_radius_mm } => {
                let slenderness = (depth_mm / web_mm).max(width_mm / flange_mm);
                let rotation = 1.1 * (slenderness - 3.0).max(1.0).powf(-1.2) * (1.0 - n).powf(1.8);
                Some(rotation.min(0.05) * if corner_radius_mm > 0.0 { 1.0 } else { 0.75 })
            }
            // Lignos et al. 2019: 15·(h/tw)^−1.6·(2a/iy)^−0.3·(1 − n)^2.3, at most 0.1.
            Shape::H { depth_mm, web_mm, flange_mm, fillet_mm, .. } => {
                let web = (depth_mm - 2.0 * (flange_mm + fillet_mm)) / web_mm;
                let lateral = 2.0 * arm_m / (self.bending_rigidity[WEAK] / self.axial_rigidity).sqrt();
                Some((15.0 * web.powf(-1.6) * lateral.powf(-0.3) * (1.0 - n).powf(2.3)).min(0.1))
            }
            _ => None,
        }
    }

    /// The strength V·F·steel factor/√3 of a panel in this column, under girders of depth db (R).
    pub fn panel_strength_knm(&self, axis: usize, girder_depth_m: f64, plate_mm: Option<f64>) -> f64 {
        // V/db: 2·dc·t for a tube, dc·tw for an H's strong axis, and 4/3·B·tf for its weak one.
        let area_mm2 = match (self.shape, axis) {
            (Shape::H { depth_mm, web_mm, flange_mm, .. }, STRONG) => {
                (depth_mm - flange_mm) * plate_mm.unwrap_or(web_mm)
            }
            (Shape::H { width_mm, flange_mm, .. }, _) => 4.0 / 3.0 * width_mm * flange_mm,
            (Shape::Box { depth_mm, web_mm, flange_mm, .. }, STRONG) => {
                2.0 * (depth_mm - flange_mm) * plate_mm.unwrap_or(web_mm)
            }
            (Shape::Box { width_mm, web_mm, flange_mm, .. }, _) => {
                2.0 * (width_mm - web_mm) * plate_mm.unwrap_or(flange_mm)
            }
            (pipe, _) => {
                let wall_mm = pipe.thickest_plate_mm();
                2.0 * (pipe.depth_mm() - wall_mm) * plate_mm.unwrap_or(wall_mm)
            }
        };
        girder_depth_m * area_mm2 / MM_PER_M.powi(2) * self.yield_strength_mpa * KN_M2_PER_MPA / 3f64.sqrt()
    }
}
