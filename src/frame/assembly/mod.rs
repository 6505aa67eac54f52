//! The elastic equations of a frame.
//!
//! With d the displacements and p the plastic deformations, equilibrium is K·d = f + Gᵀ·p, and the force in the
//! rows of [`Elements`] is s = s₀ + G·d − R·p. R is the restraint of a hinge by its own member.

pub mod condensed;
mod factor;
mod freedoms;
pub mod imposed;
pub mod kernels;
mod lanes;
mod panel;

pub use self::freedoms::FLOOR_FREEDOMS;
use self::freedoms::{Combination, Freedoms};
use super::assumptions::Bases;
use super::element::bar::Bar;
use super::element::link::LinkKind;
use super::element::{STRONG, WEAK};
use super::geometry::floor::Floor;
use super::geometry::{Skeleton, Vector};
use super::model::elements::Elements;

/// One addition to K.
struct Entry {
    row: usize,
    column: usize,
    value: f64,
}

/// A row of G, and of s₀.
#[derive(Clone, Default)]
struct Gauge {
    per_displacement: Combination,
    fixed: f64,
}

pub struct Equations<'a> {
    freedoms: Freedoms<'a>,
    /// K on and below its diagonal.
    stiffness: Vec<Entry>,
    /// f, from gravity.
    loads: Vec<f64>,
    gauges: Vec<Gauge>,
}

/// The forces of one bar.
struct BarGauges {
    axial: Gauge,
    /// By axis, then by end.
    moments: [[Gauge; 2]; 2],
}

impl<'a> Equations<'a> {
    pub fn new(skeleton: &'a Skeleton, floors: &'a [Floor], elements: &Elements, bases: Bases) -> Self {
        let freedoms = Freedoms::new(skeleton, floors, matches!(bases, Bases::Spring { .. }));
        let gauges = vec![Gauge::default(); elements.skew_row(elements.skew_girders.len())];
        let mut all = Self { loads: vec![0.0; freedoms.count], freedoms, stiffness: Vec::new(), gauges };
        for (index, girder) in elements.girders.iter().enumerate() {
            let BarGauges { axial, moments: [strong, [weak_start, weak_end]] } = all.add_bar(girder);
            all.set_gauges(elements.girder_row(index, 0), strong);
            if let Ok(nth) = elements.skew_girders.binary_search(&index) {
                all.set_gauges(elements.skew_row(nth), [axial, weak_start, weak_end]);
            }
        }
        for (index, column) in elements.columns.iter().enumerate() {
            let BarGauges { axial, moments } = all.add_bar(column);
            all.set_gauges(elements.column_row(index, STRONG, 0), moments.into_iter().flatten());
            all.set_gauges(elements.axial_row(index), [axial]);
        }
        for (index, link) in elements.links.iter().enumerate() {
            let stretch = match link.kind {
                LinkKind::BaseSpring => all.freedoms.rotation(link.piece.nodes[0], link.along),
                _ => all.freedoms.separation(link.piece.nodes, link.along),
            };
            all.gauges[elements.link_row(index)] = all.add_spring(&stretch, link.stiffness);
        }
        all
    }

    fn set_gauges(&mut self, first_row: usize, gauges: impl IntoIterator<Item = Gauge>) {
        self.gauges[first_row..].iter_mut().zip(gauges).for_each(|(place, gauge)| *place = gauge);
    }

    fn add_bar(&mut self, bar: &Bar) -> BarGauges {
        let nodes = bar.piece.nodes;
        for node in nodes {
            self.add_load(&self.freedoms.translation(node, Vector::z()), -bar.load_kn / 2.0);
        }
        let [start, end] = nodes.map(|node| self.freedoms.rotation(node, bar.along));
        self.add_spring(
            &Combination::of([(-1.0, &start), (1.0, &end)]),
            bar.stiffness_by(|steel| steel.torsional_rigidity),
        );
        let stretch = self.freedoms.separation(nodes, bar.along);
        let axial = self.add_spring(&stretch, bar.stiffness_by(|steel| steel.axial_rigidity));
        BarGauges { axial, moments: [STRONG, WEAK].map(|axis| self.add_bending(bar, axis)) }
    }

    fn add_bending(&mut self, bar: &Bar, axis: usize) -> [Gauge; 2] {
        let plane = &bar.planes[axis];
        let offset = self.freedoms.separation(bar.piece.nodes, plane.across);
        // Each end's rotation from the chord, with the sign of the moment that does work on it.
        let rotations = [(0, -1.0), (1, 1.0)].map(|(end, sign)| {
            let own = self.freedoms.rotation(bar.piece.nodes[end], bar.normal(axis));
            Combination::of([(sign, &own), (-sign / bar.length_m, &offset)])
        });
        let weighted = |[start, end]: [f64; 2]| Combination::of([(start, &rotations[0]), (end, &rotations[1])]);
        for (end, rotation) in rotations.iter().enumerate() {
            self.add_stiffness(rotation, &weighted(plane.stiffness.column(end).into()));
            self.add_load(rotation, -plane.fixed_end_moments[end]);
        }
        [0, 1].map(|end| Gauge {
            per_displacement: weighted((plane.stiffness * bar.hinge_shares(end)).into()),
            fixed: bar.fixed_hinge_moment(axis, end),
        })
    }

    fn add_spring(&mut self, stretch: &Combination, stiffness: f64) -> Gauge {
        let force = Combination::of([(stiffness, stretch)]);
        self.add_stiffness(stretch, &force);
        Gauge { per_displacement: force, fixed: 0.0 }
    }

    /// By virtual work, K gains deformation × force.
    fn add_stiffness(&mut self, deformation: &Combination, force: &Combination) {
        for one in &deformation.terms {
            let below = force.terms.iter().filter(|other| other.freedom <= one.freedom);
            self.stiffness.extend(below.map(|other| Entry {
                row: one.freedom,
                column: other.freedom,
                value: one.factor * other.factor,
            }));
        }
    }

    fn add_load(&mut self, displacement: &Combination, force: f64) {
        displacement.terms.iter().for_each(|term| self.loads[term.freedom] += term.factor * force);
    }
}
