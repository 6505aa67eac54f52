//! Beam ends: the girders' hinges at the columns that carry them, whose ductility the fatigue curve judges.

use std::collections::HashMap;

use super::elements::Elements;
use crate::frame::element::STRONG;
use crate::frame::geometry::span::Span;
use crate::frame::geometry::{Skeleton, Vector};
use crate::frame::layout::{GridLine, JOINT_TOLERANCE_M, Layout, PieceEnd, Point};

/// A column this near to a grid line is named after it, m.
const NEAR_LINE_M: f64 = 0.3;

#[derive(Clone, Debug, PartialEq)]
pub struct BeamEnd {
    /// Its girder's name, then the grid line at which it is: `2F Y1 X1-X2 @X2`. Unique.
    pub name: String,
    /// Its girder's index in the layout.
    pub member: usize,
    /// The story below it.
    pub story: usize,
    /// Of the hinge, at the column's face.
    pub at: Point,
    /// The node beside it.
    pub place: PieceEnd,
    /// Between its columns' centre lines.
    pub span_m: f64,
    /// F times the steel factor.
    pub yield_strength_mpa: f64,
    pub plastic_moment_knm: f64,
    /// θp = Mp/k.
    pub yield_rotation_rad: f64,
    pub(in crate::frame) row: usize,
}

impl BeamEnd {
    /// μ = (M + k·θ)/Mp, positive in sagging, from the moment and the plastic rotation at the hinge.
    pub fn ductility(&self, moment_knm: f64, plastic_rotation_rad: f64) -> f64 {
        moment_knm / self.plastic_moment_knm + plastic_rotation_rad / self.yield_rotation_rad
    }
}

/// By story, and then in the order of the members.
pub fn beam_ends(layout: &Layout, skeleton: &Skeleton, spans: &[Span], elements: &Elements) -> Vec<BeamEnd> {
    let mut ends = Vec::new();
    for span in spans.iter().filter(|span| !span.is_cantilever) {
        for end in span.ends {
            let girder = &elements.girders[end.piece];
            let (piece, hinge) = (girder.piece, girder.hinges[end.end]);
            let node = &skeleton.nodes[piece.nodes[end.end]];
            if piece.pinned[end.end] || node.column_below().is_none() {
                continue;
            }
            let member = &layout.members[piece.member];
            let place = line_across(&layout.lines, node.at, girder.along).unwrap_or_else(|| {
                let from_start_m = (node.at - member.start.vector()).norm();
                format!("{:.2}m", if from_start_m <= JOINT_TOLERANCE_M { 0.0 } else { from_start_m })
            });
            let plastic_moment_knm = hinge.steel.plastic_moment_knm[STRONG];
            ends.push(BeamEnd {
                name: format!("{} @{place}", member.name),
                member: piece.member,
                story: piece.story,
                at: Point::at(skeleton.nodes[piece.nodes[0]].at + girder.along * hinge.at_m),
                place: skeleton.place(&piece, end.end),
                span_m: span.length_m,
                yield_strength_mpa: hinge.steel.yield_strength_mpa,
                plastic_moment_knm,
                yield_rotation_rad: plastic_moment_knm / hinge.stiffness()[STRONG],
                row: elements.girder_row(end.piece, end.end),
            });
        }
    }
    ends.sort_by_key(|end| (end.story, end.row));
    // A girder that runs through a column has two ends at one line.
    let mut seen: HashMap<String, usize> = HashMap::new();
    for end in &mut ends {
        let count = seen.entry(end.name.clone()).and_modify(|count| *count += 1).or_insert(1);
        if *count > 1 {
            end.name = format!("{} ({count})", end.name);
        }
    }
    ends
}

/// The nearest grid line that crosses a girder at a point.
fn line_across(lines: &[GridLine], at: Vector, along: Vector) -> Option<String> {
    let bearing = along.y.atan2(along.x);
    let distance_m = |line: &GridLine| line.distance_m(Point::at(at));
    let near = lines.iter().filter(|line| distance_m(line) < NEAR_LINE_M);
    let across = near.filter(|line| (line.angle_deg.to_radians() - bearing).sin().abs() > 0.5);
    across.min_by(|a, b| distance_m(a).total_cmp(&distance_m(b))).map(|line| line.name.clone())
}
