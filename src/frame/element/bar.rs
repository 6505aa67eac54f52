//! A piece of a column or a girder: an elastic beam with shear strain, and a rigid–plastic hinge near each end.
//!
//! In each plane the moment is M(x) = M₀·(1 − x/L) + M₁·x/L + the load's own, positive where it bends the bar
//! hollow toward `across`. For a girder that is sagging.

use nalgebra::{Matrix2, Vector2};

use super::steel::Steel;
use super::{STRONG, WEAK};
use crate::frame::geometry::{Piece, Vector};

/// The stiffness after yield over that before, of a member's end with its hinge.
const HARDENING_RATIO: f64 = 0.02;

/// A length of one section.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub from_m: f64,
    pub to_m: f64,
    pub steel: Steel,
}

#[derive(Clone, Copy, Debug)]
pub struct Hinge {
    /// From the bar's start.
    pub at_m: f64,
    pub steel: Steel,
    /// a, the distance to the point where the moment is taken to vanish.
    pub arm_m: f64,
}

/// Bending in one plane.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    /// The direction of deflection: along the depth for the strong axis.
    pub across: Vector,
    /// The end moments per end rotation from the chord, kN·m/rad. A pinned end has zeros.
    pub stiffness: Matrix2<f64>,
    /// The end moments under the load with both nodes held, kN·m.
    pub fixed_end_moments: Vector2<f64>,
    /// The uniform load along `across`.
    pub load_kn_m: f64,
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub piece: Piece,
    pub length_m: f64,
    pub along: Vector,
    /// The whole downward load on it.
    pub load_kn: f64,
    pub stretches: Vec<Stretch>,
    pub planes: [Plane; 2],
    pub hinges: [Hinge; 2],
}

impl Hinge {
    /// k, kN·m/rad.
    pub fn stiffness(&self) -> [f64; 2] {
        self.steel.cantilever_stiffness(self.arm_m)
    }

    /// The rise in moment for each radian of plastic rotation: k·0.02/0.98.
    pub fn hardening(&self) -> [f64; 2] {
        self.stiffness().map(|k| k * HARDENING_RATIO / (1.0 - HARDENING_RATIO))
    }
}

impl Bar {
    /// `depth` is the direction of the section's depth. The hinges start at the nodes. There is at least one stretch.
    pub fn new(piece: Piece, chord: Vector, depth: Vector, stretches: Vec<Stretch>, load_kn: f64) -> Self {
        let (length_m, along) = (chord.norm(), chord.normalize());
        let plane = |axis, across: Vector| {
            Plane::new(&stretches, axis, piece.pinned, length_m, across, -across.z * load_kn / length_m)
        };
        let hinge = |at_m| Hinge { at_m, steel: *steel_at(&stretches, at_m), arm_m: length_m / 2.0 };
        let (planes, hinges) =
            ([plane(STRONG, depth), plane(WEAK, along.cross(&depth))], [hinge(0.0), hinge(length_m)]);
        Self { piece, length_m, along, load_kn, stretches, planes, hinges }
    }

    /// Moves a hinge in from its node, but never past the other. A pin stays at its node.
    pub fn set_hinge_back(&mut self, end: usize, distance_m: f64) {
        let distance_m = if self.piece.pinned[end] { 0.0 } else { distance_m.min(0.45 * self.length_m) };
        let at_m = [distance_m, self.length_m - distance_m][end];
        self.hinges[end] = Hinge { at_m, steel: *self.steel_at(at_m), ..self.hinges[end] };
    }

    pub fn hinge_setback_m(&self, end: usize) -> f64 {
        [self.hinges[0].at_m, self.length_m - self.hinges[1].at_m][end]
    }

    /// From hinge to hinge.
    pub fn clear_length_m(&self) -> f64 {
        self.hinges[1].at_m - self.hinges[0].at_m
    }

    pub fn steel_at(&self, at_m: f64) -> &Steel {
        steel_at(&self.stretches, at_m)
    }

    /// The axis about which it bends in a plane.
    pub fn normal(&self, axis: usize) -> Vector {
        self.along.cross(&self.planes[axis].across)
    }

    /// Its stretches in series: 1/Σ(length/rigidity).
    pub fn stiffness_by(&self, rigidity: impl Fn(&Steel) -> f64) -> f64 {
        1.0 / self
            .stretches
            .iter()
            .map(|stretch| (stretch.to_m - stretch.from_m) / rigidity(&stretch.steel))
            .sum::<f64>()
    }

    /// The moment at a hinge per unit of each end moment. By virtual work, also the end rotations per radian there.
    pub fn hinge_shares(&self, end: usize) -> Vector2<f64> {
        shares(self.hinges[end].at_m, self.length_m)
    }

    /// The moment at a hinge under the load, with both nodes held.
    pub fn fixed_hinge_moment(&self, axis: usize, end: usize) -> f64 {
        let (plane, at_m) = (&self.planes[axis], self.hinges[end].at_m);
        self.hinge_shares(end).dot(&plane.fixed_end_moments) - plane.load_kn_m * at_m * (self.length_m - at_m) / 2.0
    }

    /// How far the moment at one hinge falls per radian at another, with both nodes held.
    pub fn hinge_restraint(&self, axis: usize, end: usize, other: usize) -> f64 {
        self.hinge_shares(end).dot(&(self.planes[axis].stiffness * self.hinge_shares(other)))
    }
}

fn shares(at_m: f64, length_m: f64) -> Vector2<f64> {
    Vector2::new(1.0 - at_m / length_m, at_m / length_m)
}

fn steel_at(stretches: &[Stretch], at_m: f64) -> &Steel {
    &stretches[stretches.partition_point(|stretch| stretch.to_m <= at_m).min(stretches.len() - 1)].steel
}

impl Plane {
    /// By virtual work: a rotation is ∫(m·M/EI + v·V/(G·Aw))dx. Simpson's rule is exact on each stretch.
    fn new(
        stretches: &[Stretch],
        axis: usize,
        pinned: [bool; 2],
        length_m: f64,
        across: Vector,
        load_kn_m: f64,
    ) -> Self {
        let (mut flexibility, mut load_rotations) = (Matrix2::zeros(), Vector2::zeros());
        let unit_shears = Vector2::new(-1.0, 1.0) / length_m;
        for Stretch { from_m, to_m, steel } in stretches {
            for (x, weight) in [(*from_m, 1.0), ((from_m + to_m) / 2.0, 4.0), (*to_m, 1.0)] {
                let dx = weight * (to_m - from_m) / 6.0;
                let unit_moments = shares(x, length_m);
                let bending = unit_moments * (dx / steel.bending_rigidity[axis]);
                let shear = unit_shears * (dx / steel.shear_rigidity[axis]);
                flexibility += bending * unit_moments.transpose() + shear * unit_shears.transpose();
                load_rotations -= (bending * x * (length_m - x) + shear * (length_m - 2.0 * x)) * load_kn_m / 2.0;
            }
        }
        let (start, both, end) = (flexibility.m11, flexibility.m12, flexibility.m22);
        let stiffness = match pinned {
            [false, false] => Matrix2::new(end, -both, -both, start) / (start * end - both * both),
            [false, true] => Matrix2::new(1.0 / start, 0.0, 0.0, 0.0),
            [true, false] => Matrix2::new(0.0, 0.0, 0.0, 1.0 / end),
            [true, true] => Matrix2::zeros(),
        };
        Self { across, stiffness, fixed_end_moments: -stiffness * load_rotations, load_kn_m }
    }
}
