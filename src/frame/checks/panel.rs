//! Panels (仕口パネル) do not deform in the model, so their strength is checked.

use crate::frame::assumptions::Assumptions;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::geometry::{Node, PieceEnd, Skeleton};
use crate::frame::model::elements::Elements;

/// A girder at a smaller cosine than this to a panel's plane does not set its depth.
const IN_PLANE_COSINE: f64 = 0.3;

/// One plane of one joint.
pub struct Panel {
    /// Its column's index in the layout.
    pub member: usize,
    pub story: usize,
    /// Rows, each with what a unit of its force adds to the ratio.
    terms: Vec<(usize, f64)>,
}

impl Panel {
    /// Its moment over its strength.
    pub fn ratio(&self, forces: &[f64]) -> f64 {
        self.terms.iter().map(|(row, factor)| forces[*row] * factor).sum::<f64>().abs()
    }
}

pub fn panels(skeleton: &Skeleton, elements: &Elements, assumptions: &Assumptions) -> Vec<Panel> {
    let planes = skeleton.nodes.iter().flat_map(|node| [(node, STRONG), (node, WEAK)]);
    planes.filter_map(|(node, axis)| panel(node, axis, elements, assumptions)).collect()
}

/// It carries the girders' moments at the column's faces, less the mean shear of the columns above and below times db.
fn panel(node: &Node, axis: usize, elements: &Elements, assumptions: &Assumptions) -> Option<Panel> {
    let own = node.columns.iter().max_by_key(|column| column.end)?;
    let column = &elements.columns[own.piece];
    let normal = column.normal(axis);
    let (mut terms, mut depth_m, mut story) = (Vec::new(), 0.0, None);
    for &PieceEnd { piece, end } in &node.girders {
        let girder = &elements.girders[piece];
        let cosine = girder.normal(STRONG).dot(&normal);
        terms.push((elements.girder_row(piece, end), [-cosine, cosine][end]));
        if !girder.piece.pinned[end] && cosine.abs() > IN_PLANE_COSINE {
            (depth_m, story) = (girder.hinges[end].steel.depth_m().max(depth_m), Some(girder.piece.story));
        }
    }
    let story = story?;
    for (piece, plane) in node.columns.iter().flat_map(|column| [(column.piece, STRONG), (column.piece, WEAK)]) {
        let bar = &elements.columns[piece];
        let factor = bar.normal(plane).dot(&normal) * depth_m / 2.0 / bar.clear_length_m();
        terms.extend([(elements.column_row(piece, plane, 0), -factor), (elements.column_row(piece, plane, 1), factor)]);
    }
    let plate_mm = assumptions.panel_thickness_mm.get(&column.piece.member).copied().filter(|_| own.end == 1);
    let strength_knm = column.hinges[own.end].steel.panel_strength_knm(axis, depth_m, plate_mm);
    let terms =
        terms.into_iter().filter(|(_, factor)| factor.abs() > 1e-9).map(|(row, factor)| (row, factor / strength_knm));
    Some(Panel { member: column.piece.member, story, terms: terms.collect() })
}
