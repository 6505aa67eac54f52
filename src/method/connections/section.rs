//! The strength and deformation capacity of an H-section beam at its connection (M: Matsumoto et al.).
//! Plates are in mm, stresses in N/mm² and moments in kN·m.

use serde::Serialize;

use crate::formula::Num;

pub const YOUNG_MODULUS_MPA: f64 = 205_000.0;
pub const SHEAR_MODULUS_MPA: f64 = 79_000.0;
/// γw, as M measured it at a scalloped web on a box column.
pub const USUAL_WEB_EFFICIENCY: f64 = 0.5;
/// The second stiffness over the first, of a steel with a yield plateau (M, section 3.5).
pub const USUAL_HARDENING: f64 = 0.03;
/// cm³ × N/mm² in a kN·m, and mm³ in a cm³.
const THOUSAND: f64 = 1000.0;

/// Plates alone: fillets and scallops are left out, as in M.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct HSection<N = f64> {
    pub depth_mm: N,
    pub width_mm: N,
    pub web_mm: N,
    pub flange_mm: N,
}

impl<N: Num> HSection<N> {
    fn web_depth(self) -> N {
        self.depth_mm - N::of(2.0) * self.flange_mm
    }

    /// Zpf, cm³.
    pub fn flange_modulus(self) -> N {
        self.width_mm * self.flange_mm * (self.depth_mm - self.flange_mm) / THOUSAND
    }

    /// Zpw, cm³.
    pub fn web_modulus(self) -> N {
        self.web_mm * self.web_depth().squared() / (4.0 * THOUSAND)
    }

    /// I, mm⁴.
    pub fn second_moment(self) -> N {
        let cube = |length: N| length.pow_ratio(3, 1);
        (self.width_mm * cube(self.depth_mm) - (self.width_mm - self.web_mm) * cube(self.web_depth())) / 12.0
    }

    /// Aw, mm².
    pub fn web_area(self) -> N {
        self.web_mm * self.web_depth()
    }
}

/// My, Mu or MB (M, equations 3, 4 and 10), from the stress and the modulus in cm³ of flanges and web.
pub fn moment<N: Num>(flange: (N, N), web: (N, N)) -> N {
    (flange.0 * flange.1 + web.0 * web.1) / THOUSAND
}

/// Ke of a cantilever in bending and web shear, kN·m/rad, from its length in mm and the pairs (E, I) and (G, Aw).
pub fn elastic_stiffness<N: Num>(length: N, bending: (N, N), shear: (N, N)) -> N {
    let flexibility = length / (N::of(3.0) * bending.0 * bending.1) + N::of(1.0) / (shear.0 * shear.1 * length);
    flexibility.pow_ratio(-1, 1) * 1e-6
}

/// η, the plastic rotation at fracture over θy, under one-way loading (M, equation 8).
pub fn deformation_capacity<N: Num>(fracture_moment: N, plastic_moment: N, hardening_ratio: N) -> N {
    ((fracture_moment - plastic_moment) / (hardening_ratio * plastic_moment)).at_least(0.0)
}
