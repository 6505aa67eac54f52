//! The strength and deformation capacity of an H-section beam at its connection (M: Matsumoto et al.).
//! Plates are in mm, stresses in N/mm² and moments in kN·m.

use serde::Serialize;

use crate::formula::Basis::{Matsumoto, Program};
use crate::formula::Num;

/// γw, as M measured it at a scalloped web on a box column.
pub const USUAL_WEB_EFFICIENCY: f64 = 0.5;
/// The second stiffness over the first, of a steel with a yield plateau (M §3.5).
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

    /// The flanges' plastic modulus, cm³ (P; M uses it without a formula):  Zpf = B·tf·(H − tf)
    pub fn flange_modulus(self) -> N {
        (self.width_mm * self.flange_mm * (self.depth_mm - self.flange_mm) / THOUSAND).cite(Program)
    }

    /// The web's plastic modulus, cm³ (P; M uses it without a formula):  Zpw = tw·(H − 2·tf)²/4
    pub fn web_modulus(self) -> N {
        (self.web_mm * self.web_depth().squared() / (4.0 * THOUSAND)).cite(Program)
    }

    /// The second moment of area, mm⁴ (P):  I = (B·H³ − (B − tw)·(H − 2·tf)³)/12
    pub fn second_moment(self) -> N {
        let cube = |length: N| length.pow_ratio(3, 1);
        ((self.width_mm * cube(self.depth_mm) - (self.width_mm - self.web_mm) * cube(self.web_depth())) / 12.0)
            .cite(Program)
    }

    /// The web's area, mm² (P):  Aw = tw·(H − 2·tf)
    pub fn web_area(self) -> N {
        (self.web_mm * self.web_depth()).cite(Program)
    }
}

/// The flanges or the web, at one stress throughout.
#[derive(Clone, Copy, Debug)]
pub struct Stressed<N> {
    /// σ, N/mm².
    pub stress: N,
    /// Zp, cm³.
    pub modulus: N,
}

fn moment<N: Num>(flanges: Stressed<N>, web: Stressed<N>) -> N {
    (flanges.stress * flanges.modulus + web.stress * web.modulus) / THOUSAND
}

/// The plastic moment, kN·m (M eq. 3):  My = σyf·Zpf + σyw·Zpw
pub fn plastic_moment<N: Num>(yielding_flanges: Stressed<N>, yielding_web: Stressed<N>) -> N {
    moment(yielding_flanges, yielding_web).cite(Matsumoto.equation("3"))
}

/// The largest end moment, kN·m (M eq. 4):  Mu = σuf·Zpf + σyw·Zpw
pub fn ultimate_moment<N: Num>(breaking_flanges: Stressed<N>, yielding_web: Stressed<N>) -> N {
    moment(breaking_flanges, yielding_web).cite(Matsumoto.equation("4"))
}

/// The fracture moment, kN·m (M eq. 10):  MB = σuf·Zpf + γw·σyw·Zpw
/// γw: the share of the web's moment that its joint carries.
pub fn fracture_moment<N: Num>(breaking_flanges: Stressed<N>, yielding_web: Stressed<N>, web_efficiency: N) -> N {
    let joined_web = Stressed { stress: web_efficiency * yielding_web.stress, ..yielding_web };
    moment(breaking_flanges, joined_web).cite(Matsumoto.equation("10"))
}

/// What resists a beam's elastic deformation.
#[derive(Clone, Copy, Debug)]
pub struct Rigidity<N> {
    /// E, N/mm².
    pub young_modulus: N,
    /// I, mm⁴.
    pub second_moment: N,
    /// G, N/mm².
    pub shear_modulus: N,
    /// Aw, mm².
    pub web_area: N,
}

/// A cantilever's stiffness in bending and web shear, kN·m/rad (M §2.4, in words):  Ke = 1/(L/(3·E·I) + 1/(G·Aw·L))
/// L: the length from the column's face to the point of contraflexure, mm.
pub fn elastic_stiffness<N: Num>(length: N, beam: Rigidity<N>) -> N {
    let in_bending = length / (N::of(3.0) * beam.young_modulus * beam.second_moment);
    let in_shear = N::of(1.0) / (beam.shear_modulus * beam.web_area * length);
    ((in_bending + in_shear).pow_ratio(-1, 1) * 1e-6).cite(Matsumoto.section("2.4"))
}

/// The rotation at the elastic limit, rad (M §2.4):  θy = My/Ke
/// My: plastic moment, kN·m. Ke: stiffness, kN·m/rad.
pub fn yield_rotation<N: Num>(plastic_moment: N, stiffness: N) -> N {
    (plastic_moment / stiffness).cite(Matsumoto.section("2.4"))
}

/// The plastic rotation at fracture over θy, under one-way loading (M eq. 8):  η = max(0, (MB − My)/(kst·My))
/// MB, My: fracture and plastic moment, kN·m. kst: the second stiffness over Ke, so that kst·My is M's Dst·θy.
pub fn deformation_capacity<N: Num>(fracture_moment: N, plastic_moment: N, hardening_ratio: N) -> N {
    ((fracture_moment - plastic_moment) / (hardening_ratio * plastic_moment))
        .at_least(0.0)
        .cite(Matsumoto.equation("8"))
}
