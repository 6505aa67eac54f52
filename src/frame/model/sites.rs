//! The places that can yield, for drawings and lists.

use std::collections::BTreeSet;

use super::Model;
use crate::frame::element::bar::Bar;
use crate::frame::element::link::LinkKind;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::layout::{PieceEnd, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SiteKind {
    GirderHinge,
    ColumnHinge,
    Brace,
    Damper,
    Base,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub kind: SiteKind,
    /// The node beside the hinge, the column's foot, or the middle of a brace.
    pub place: PieceEnd,
    /// About both axes, where it has two.
    rows: [Option<usize>; 2],
}

impl Site {
    /// Its plastic rotation in rad, or stretch in m: the resultant of both axes, and 0 until it yields.
    pub(in crate::frame) fn deformation(&self, plastic: &[f64]) -> f64 {
        self.rows.iter().flatten().map(|row| plastic[*row].powi(2)).sum::<f64>().sqrt()
    }
}

impl Model {
    /// Pinned ends are none.
    pub fn sites(&self) -> Vec<Site> {
        let (elements, nodes, mut sites) = (&self.elements, &self.skeleton.nodes, Vec::new());
        let mut hinges = |kind, bar: &Bar, rows: &dyn Fn(usize) -> [Option<usize>; 2]| {
            for end in (0..2).filter(|end| !bar.piece.pinned[*end]) {
                sites.push(Site { kind, place: self.skeleton.place(&bar.piece, end), rows: rows(end) });
            }
        };
        for (index, girder) in elements.girders.iter().enumerate() {
            hinges(SiteKind::GirderHinge, girder, &|end| [Some(elements.girder_row(index, end)), None]);
        }
        for (index, column) in elements.columns.iter().enumerate() {
            hinges(SiteKind::ColumnHinge, column, &|end| {
                [STRONG, WEAK].map(|axis| Some(elements.column_row(index, axis, end)))
            });
        }
        let mut links = elements.links.iter().zip(elements.link_row(0)..);
        while let Some((link, row)) = links.next() {
            let [start, end] = link.piece.nodes.map(|node| nodes[node].at);
            let (kind, at, other_axis) = match link.kind {
                LinkKind::Brace { .. } => (SiteKind::Brace, (start + end) / 2.0, None),
                LinkKind::Damper => (SiteKind::Damper, (start + end) / 2.0, None),
                LinkKind::BaseSpring => (SiteKind::Base, start, links.next().map(|(_, row)| row)),
            };
            let place = PieceEnd { joint: Point::at(at), toward: Point::at(end) };
            sites.push(Site { kind, place, rows: [Some(row), other_axis] });
        }
        sites
    }

    /// The girders with a hinge under a column that has none below it. Such a hinge is no beam end.
    pub fn girders_under_standing_columns(&self) -> BTreeSet<usize> {
        let skeleton = &self.skeleton;
        let nodes = skeleton.nodes.iter().filter(|node| !node.columns.is_empty() && node.column_below().is_none());
        let ends = nodes.flat_map(|node| &node.girders).filter(|end| !skeleton.girders[end.piece].pinned[end.end]);
        ends.map(|end| skeleton.girders[end.piece].member).collect()
    }
}
