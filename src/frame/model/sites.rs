//! The places that can yield, for drawings and lists.

use super::Model;
use crate::frame::element::bar::Bar;
use crate::frame::element::link::LinkKind;
use crate::frame::element::{STRONG, WEAK};
use crate::frame::layout::Point;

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
    /// Its index in the layout.
    pub member: usize,
    pub story: usize,
    /// The hinge, the column's foot, or the middle of a brace.
    pub at: Point,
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
                let at = Point::at(nodes[bar.piece.nodes[0]].at + bar.along * bar.hinges[end].at_m);
                sites.push(Site { kind, member: bar.piece.member, story: bar.piece.story, at, rows: rows(end) });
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
            let (member, story) = (link.piece.member, link.piece.story);
            sites.push(Site { kind, member, story, at: Point::at(at), rows: [Some(row), other_axis] });
        }
        sites
    }
}
