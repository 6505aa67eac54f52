//! All the elements of a frame, with their hinges in place, and the order in which their forces are kept.

use crate::base::units::MM_PER_M;
use crate::frame::assumptions::{Assumptions, Bases};
use crate::frame::element::bar::{Bar, Stretch};
use crate::frame::element::link::Link;
use crate::frame::element::steel::Steel;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::geometry::span::Span;
use crate::frame::geometry::{Piece, Skeleton, Vector};
use crate::frame::layout::{Layout, MemberKind};
use crate::frame::refusal::{MemberFault, Refusal};
use crate::steel::shape::Shape;

/// Forces are kept in one list of *rows*: the moments at the girders' hinges, those at the columns' hinges, and the
/// links' forces, all of which can yield; then the columns' axial forces, and the other forces of skew girders.
#[derive(Clone, Debug)]
pub struct Elements {
    pub girders: Vec<Bar>,
    pub columns: Vec<Bar>,
    /// Braces and dampers, then two springs for each base that has them.
    pub links: Vec<Link>,
    /// The girders that the rigid floor does not keep from stretching and from bending sideways.
    pub skew_girders: Vec<usize>,
}

impl Elements {
    /// `loads_kn` are those of the girder pieces.
    pub fn new(
        layout: &Layout,
        skeleton: &Skeleton,
        spans: &[Span],
        assumptions: &Assumptions,
        loads_kn: &[f64],
    ) -> Result<Self, Refusal> {
        let column = |piece: &Piece| {
            let on_pin = assumptions.bases == Bases::Pinned && skeleton.nodes[piece.nodes[0]].is_base();
            bar(
                layout,
                skeleton,
                Piece { pinned: [piece.pinned[0] || on_pin, piece.pinned[1]], ..*piece },
                assumptions,
                0.0,
            )
        };
        let girder = |(piece, load_kn): (&Piece, &f64)| bar(layout, skeleton, *piece, assumptions, *load_kn);
        let link = |piece: &Piece| match &layout.members[piece.member].kind {
            MemberKind::Brace(brace) => {
                Some(Link::brace(*piece, skeleton.chord(piece), brace, assumptions.steel_factor))
            }
            MemberKind::Damper(damper) => Some(Link::damper(*piece, skeleton.chord(piece), damper)),
            _ => None,
        };
        let mut elements = Self {
            girders: skeleton.girders.iter().zip(loads_kn).map(girder).collect::<Result<_, _>>()?,
            columns: skeleton.columns.iter().map(column).collect::<Result<_, _>>()?,
            links: skeleton.braces.iter().filter_map(link).collect(),
            skew_girders: Vec::new(),
        };
        let is_skew = |girder: &Bar| {
            girder.planes[STRONG].across.xy().norm() > 1e-6
                || girder.piece.nodes.iter().any(|node| skeleton.nodes[*node].tied_to.is_none())
        };
        elements.skew_girders =
            (0..elements.girders.len()).filter(|girder| is_skew(&elements.girders[*girder])).collect();
        elements.place_hinges(skeleton, spans);
        if let Bases::Spring { stiffness_knm_rad, strength_knm } = assumptions.bases {
            for column in elements.columns.iter().filter(|column| skeleton.nodes[column.piece.nodes[0]].is_base()) {
                let normal = column.normal(STRONG);
                let first = Vector::new(normal.x, normal.y, 0.0).normalize();
                let spring = |axis| Link::base_spring(column.piece, axis, stiffness_knm_rad, strength_knm);
                elements.links.extend([first, Vector::z().cross(&first)].map(spring));
            }
        }
        Ok(elements)
    }

    /// A girder's hinge is at the face of the column below, and a column's at the flange of the deepest rigid girder.
    fn place_hinges(&mut self, skeleton: &Skeleton, spans: &[Span]) {
        for girder in &mut self.girders {
            for end in 0..2 {
                if let Some(column) = skeleton.nodes[girder.piece.nodes[end]].column_below() {
                    girder.set_hinge_back(end, face_distance_m(&self.columns[column], girder.along));
                }
            }
        }
        for span in spans {
            let setbacks_m: f64 = span.ends.iter().map(|end| self.girders[end.piece].hinge_setback_m(end.end)).sum();
            let pins = span.ends.iter().filter(|end| self.girders[end.piece].piece.pinned[end.end]).count();
            let arm_m = (span.length_m - setbacks_m) / if pins == 1 { 1.0 } else { 2.0 };
            span.pieces
                .iter()
                .for_each(|piece| self.girders[*piece].hinges.iter_mut().for_each(|hinge| hinge.arm_m = arm_m));
        }
        for column in &mut self.columns {
            for end in 0..2 {
                let girders = skeleton.nodes[column.piece.nodes[end]].girders.iter();
                let rigid = girders.filter(|girder| !self.girders[girder.piece].piece.pinned[girder.end]);
                let depths = rigid.map(|girder| self.girders[girder.piece].hinges[girder.end].steel.depth_m());
                column.set_hinge_back(end, depths.fold(0.0, f64::max) / 2.0);
            }
            let arm_m = column.clear_length_m() / 2.0;
            column.hinges.iter_mut().for_each(|hinge| hinge.arm_m = arm_m);
        }
    }

    pub fn girder_row(&self, girder: usize, end: usize) -> usize {
        2 * girder + end
    }

    pub fn column_row(&self, column: usize, axis: usize, end: usize) -> usize {
        2 * self.girders.len() + 4 * column + 2 * axis + end
    }

    pub fn link_row(&self, link: usize) -> usize {
        self.column_row(self.columns.len(), 0, 0) + link
    }

    /// How many rows can yield.
    pub fn plastic_rows(&self) -> usize {
        self.link_row(self.links.len())
    }

    /// Tension is positive.
    pub fn axial_row(&self, column: usize) -> usize {
        self.plastic_rows() + column
    }

    /// The axial force of the nth skew girder. The weak-axis moments at its two hinges follow.
    pub fn skew_row(&self, nth: usize) -> usize {
        self.axial_row(self.columns.len()) + 3 * nth
    }

    /// The piece that a row which can yield belongs to.
    pub fn piece_of(&self, row: usize) -> &Piece {
        match (row.checked_sub(self.link_row(0)), row.checked_sub(self.column_row(0, 0, 0))) {
            (Some(link), _) => &self.links[link].piece,
            (None, Some(offset)) => &self.columns[offset / 4].piece,
            (None, None) => &self.girders[row / 2].piece,
        }
    }

    /// The force on a column's top, from its axial force and its shears.
    pub fn column_force(&self, column: usize, forces: &[f64]) -> Vector {
        let bar = &self.columns[column];
        let shear = |axis: usize| {
            let row = self.column_row(column, axis, 0);
            bar.planes[axis].across * (forces[row] - forces[row + 1]) / bar.clear_length_m()
        };
        bar.along * forces[self.axial_row(column)] + shear(STRONG) + shear(WEAK)
    }

    /// The force on a brace's or a damper's upper end.
    pub fn link_force(&self, link: usize, forces: &[f64]) -> Vector {
        let along = self.links[link].along;
        along * along.z.signum() * forces[self.link_row(link)]
    }
}

fn bar(
    layout: &Layout,
    skeleton: &Skeleton,
    piece: Piece,
    assumptions: &Assumptions,
    load_kn: f64,
) -> Result<Bar, Refusal> {
    let member = &layout.members[piece.member];
    let refusal = || Refusal::Members { fault: MemberFault::ShapeForBraces, members: vec![member.name.clone()] };
    let (own, is_column) = (member.flexural().ok_or_else(refusal)?, matches!(member.kind, MemberKind::Column(_)));
    let chord = skeleton.chord(&piece);
    let mut stretches = Vec::new();
    for (index, part) in own.parts.iter().enumerate() {
        let next_m = own.parts.get(index + 1).map_or(f64::INFINITY, |next| next.from_m);
        let [from_m, to_m] = [part.from_m, next_m].map(|at_m| (at_m - piece.from_m).clamp(0.0, chord.norm()));
        let (rank, slab_factor) = match is_column {
            true => (part.section.column_rank(), 1.0),
            false => (part.section.girder_rank(), assumptions.slab_stiffness_factor),
        };
        if to_m - from_m > 1e-6 {
            let steel = Steel::new(&part.section, rank, slab_factor, assumptions.steel_factor).ok_or_else(refusal)?;
            stretches.push(Stretch { from_m, to_m, steel });
        }
    }
    let (along, reference) = (chord.normalize(), if is_column { Vector::y() } else { Vector::z() });
    let unturned = (reference - along * along.dot(&reference)).normalize();
    let (sin, cos) = own.rotation_deg.to_radians().sin_cos();
    Ok(Bar::new(piece, chord, unturned * cos + along.cross(&unturned) * sin, stretches, load_kn))
}

/// From the centre of a column's top to its outline, in a girder's direction.
fn face_distance_m(column: &Bar, direction: Vector) -> f64 {
    let shape = column.hinges[1].steel.shape;
    let reach = |axis: usize, side_mm: f64| side_mm / 2.0 / MM_PER_M / column.planes[axis].across.dot(&direction).abs();
    match shape {
        Shape::Pipe { diameter_mm, .. } => diameter_mm / 2.0 / MM_PER_M,
        _ => reach(STRONG, shape.depth_mm()).min(reach(WEAK, shape.width_mm())),
    }
}
