//! Where members meet, found from their coordinates alone.

use std::collections::HashMap;

use super::Vector;
use crate::frame::layout::{JOINT_TOLERANCE_M, Layout, Member, MemberKind};
use crate::frame::refusal::{MemberFault, Refusal, refuse};

/// The side of the cubes into which points are sorted, m.
const CELL_M: f64 = 3.0;

/// The nodes, and for each member those along it from its start to its end.
pub fn find(layout: &Layout) -> Result<(Vec<Vector>, Vec<Vec<usize>>), Refusal> {
    let mut nodes = Nodes::default();
    let ends: Vec<[usize; 2]> =
        layout.members.iter().map(|member| [member.start, member.end].map(|end| nodes.at(end.vector()))).collect();
    for (member, ends) in layout.members.iter().zip(&ends) {
        if matches!(member.kind, MemberKind::Column(_)) {
            cut_at_floors(layout, &mut nodes, *ends);
        }
    }
    join_crossing_girders(layout, &mut nodes)?;
    let stations = |(member, ends): (&Member, &[usize; 2])| match member.flexural() {
        Some(_) => nodes.along(*ends),
        None => ends.to_vec(),
    };
    let stations = layout.members.iter().zip(&ends).map(stations).collect();
    Ok((nodes.points, stations))
}

/// Gives a column a node in every floor that it passes.
fn cut_at_floors(layout: &Layout, nodes: &mut Nodes, ends: [usize; 2]) {
    let [foot, top] = ends.map(|node| nodes.points[node]);
    let met: Vec<_> = nodes.along(ends).iter().map(|node| layout.level_near(nodes.points[*node].z)).collect();
    for (index, level) in layout.levels.iter().enumerate() {
        if foot.z < level.z_m && level.z_m < top.z && !met.contains(&Some(index)) {
            nodes.at(foot.lerp(&top, (level.z_m - foot.z) / (top.z - foot.z)));
        }
    }
}

/// Two girders of a floor that cross in plan share a node there.
fn join_crossing_girders(layout: &Layout, nodes: &mut Nodes) -> Result<(), Refusal> {
    let girders = layout.members.iter().enumerate().filter(|(_, member)| matches!(member.kind, MemberKind::Girder(_)));
    let mut girders: Vec<_> =
        girders.map(|(index, member)| (layout.level_near(member.start.z_m), index, member)).collect();
    let west = |member: &Member| member.start.x_m.min(member.end.x_m);
    girders.sort_by(|a, b| a.0.cmp(&b.0).then(west(a.2).total_cmp(&west(b.2))));
    let mut apart = Vec::new();
    for (rank, &(level, index, girder)) in girders.iter().enumerate() {
        let east = girder.start.x_m.max(girder.end.x_m);
        let near = girders[rank + 1..].iter().take_while(|other| other.0 == level && west(other.2) <= east);
        for &(_, other_index, other) in near {
            match crossing(girder, other) {
                Some([own, theirs]) if (own - theirs).norm() <= JOINT_TOLERANCE_M => _ = nodes.at(own),
                Some(_) => apart.extend([index, other_index]),
                None => {}
            }
        }
    }
    refuse(layout, MemberFault::Crossing, apart)
}

/// The point of each at which they cross in plan, clear of their ends.
fn crossing(one: &Member, other: &Member) -> Option<[Vector; 2]> {
    let (start, other_start) = (one.start.vector(), other.start.vector());
    let (chord, other_chord) = (one.end.vector() - start, other.end.vector() - other_start);
    let (gap, area) = ((other_start - start).xy(), chord.xy().perp(&other_chord.xy()));
    if area.abs() < 1e-2 * chord.norm() * other_chord.norm() {
        return None;
    }
    let (share, other_share) = (gap.perp(&other_chord.xy()) / area, gap.perp(&chord.xy()) / area);
    let is_inside = |share: f64, chord: Vector| share.min(1.0 - share) * chord.norm() > JOINT_TOLERANCE_M;
    (is_inside(share, chord) && is_inside(other_share, other_chord))
        .then(|| [start + chord * share, other_start + other_chord * other_share])
}

/// Points of which no two are within the tolerance.
#[derive(Default)]
pub struct Nodes {
    pub points: Vec<Vector>,
    cells: HashMap<[i64; 3], Vec<usize>>,
}

fn cell(point: Vector) -> [i64; 3] {
    [point.x, point.y, point.z].map(|coordinate| (coordinate / CELL_M).floor() as i64)
}

impl Nodes {
    /// The node at a point; a new one if there is none.
    pub fn at(&mut self, point: Vector) -> usize {
        let found = self.around(point, point).find(|node| (self.points[*node] - point).norm() <= JOINT_TOLERANCE_M);
        found.unwrap_or_else(|| {
            self.cells.entry(cell(point)).or_default().push(self.points.len());
            self.points.push(point);
            self.points.len() - 1
        })
    }

    /// The nodes of every cell that the box between two points touches.
    fn around(&self, one: Vector, other: Vector) -> impl Iterator<Item = usize> {
        let low = cell(one.inf(&other).add_scalar(-JOINT_TOLERANCE_M));
        let high = cell(one.sup(&other).add_scalar(JOINT_TOLERANCE_M));
        let cells = (low[0]..=high[0])
            .flat_map(move |x| (low[1]..=high[1]).flat_map(move |y| (low[2]..=high[2]).map(move |z| [x, y, z])));
        cells.filter_map(|cell| self.cells.get(&cell)).flatten().copied()
    }

    /// The nodes on the line between two, in order and with both.
    fn along(&self, [first, last]: [usize; 2]) -> Vec<usize> {
        let (start, chord) = (self.points[first], self.points[last] - self.points[first]);
        let share = |node: usize| (self.points[node] - start).dot(&chord) / chord.norm_squared();
        let is_on = |node: &usize| {
            let off = self.points[*node] - start - chord * share(*node);
            ![first, last].contains(node) && (0.0..1.0).contains(&share(*node)) && off.norm() <= JOINT_TOLERANCE_M
        };
        let strides = (chord.norm() / (3.0 * CELL_M)).ceil();
        let point = |stride: usize| start + chord * (stride as f64 / strides);
        let near = (0..strides as usize).flat_map(|stride| self.around(point(stride), point(stride + 1)));
        let mut inner: Vec<usize> = near.filter(is_on).collect();
        inner.sort_by(|a, b| share(*a).total_cmp(&share(*b)).then(a.cmp(b)));
        inner.dedup();
        [&[first], &inner[..], &[last]].concat()
    }
}
