//! Short-term allowable stress (短期許容応力度), whose first reaching is the damage limit.
//!
//! Shear and lateral buckling are not checked.

use super::Peak;
use crate::frame::element::bar::Hinge;
use crate::frame::element::link::LinkKind;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::model::elements::Elements;

/// The largest stress over its allowable one. A brace's stress is E times its whole strain, which its drive gives.
pub fn stress_ratio(elements: &Elements, forces: &[f64], drive: &[f64]) -> Peak {
    // (|N|/A + Σ|M|/Z) / F.
    let ratio = |hinge: &Hinge, force: f64, moments: [f64; 2]| {
        let bending: f64 =
            moments.iter().zip(hinge.steel.allowable_moment_knm).map(|(moment, most)| moment.abs() / most).sum();
        force.abs() / hinge.steel.allowable_force_kn + bending
    };
    let mut peak = Peak::default();
    for (index, girder) in elements.girders.iter().enumerate() {
        let skew = elements.skew_girders.binary_search(&index).map(|nth| elements.skew_row(nth));
        for (end, hinge) in girder.hinges.iter().enumerate() {
            let [force, weak] = skew.map_or([0.0; 2], |row| [forces[row], forces[row + 1 + end]]);
            peak.raise(ratio(hinge, force, [forces[elements.girder_row(index, end)], weak]), girder.piece.member);
        }
    }
    for (index, column) in elements.columns.iter().enumerate() {
        for (end, hinge) in column.hinges.iter().enumerate() {
            let moments = [STRONG, WEAK].map(|axis| forces[elements.column_row(index, axis, end)]);
            peak.raise(ratio(hinge, forces[elements.axial_row(index)], moments), column.piece.member);
        }
    }
    for (link, force) in elements.links.iter().zip(&drive[elements.link_row(0)..]) {
        if let LinkKind::Brace { allowable_tension_kn, allowable_compression_kn } = link.kind {
            let in_compression = allowable_compression_kn.map_or(0.0, |most| -force / most);
            peak.raise((force / allowable_tension_kn).max(in_compression), link.piece.member);
        }
    }
    peak
}
