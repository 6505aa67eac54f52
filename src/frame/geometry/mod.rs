//! From members to the nodes where they meet, and the pieces between those nodes.

pub mod floor;
mod groups;
mod joints;
mod screening;
pub mod span;

use std::collections::HashMap;

use nalgebra::Vector3;

use self::groups::Groups;
use super::layout::{self, EndCondition, Layout, MemberKind, Point};
use super::refusal::{MemberFault, Refusal, refuse};

pub type Vector = Vector3<f64>;

/// The most stories that a frame may have.
pub const MAX_STORIES: usize = 100;

#[derive(Clone, Debug)]
pub struct Node {
    pub at: Vector,
    /// The level within a quarter of a story's height.
    pub level: Option<usize>,
    /// The level whose rigid floor carries it in plan; the lowest level holds it still.
    pub tied_to: Option<usize>,
    pub columns: Vec<PieceEnd>,
    pub girders: Vec<PieceEnd>,
    pub braces: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceEnd {
    pub piece: usize,
    /// 0 at the start, which is a column's foot, and 1 at the end.
    pub end: usize,
}

/// A member, or the length of it between two nodes.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// Its index in the layout.
    pub member: usize,
    pub nodes: [usize; 2],
    /// Where it begins along its member.
    pub from_m: f64,
    pub pinned: [bool; 2],
    /// A girder belongs to the story below it.
    pub story: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Skeleton {
    pub nodes: Vec<Node>,
    pub columns: Vec<Piece>,
    pub girders: Vec<Piece>,
    /// With the dampers.
    pub braces: Vec<Piece>,
}

impl Point {
    pub fn vector(self) -> Vector {
        Vector::new(self.x_m, self.y_m, self.z_m)
    }

    pub fn at(vector: Vector) -> Self {
        Self { x_m: vector.x, y_m: vector.y, z_m: vector.z }
    }
}

impl Layout {
    pub fn story_count(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    pub fn story_height_m(&self, story: usize) -> f64 {
        self.levels[story + 1].z_m - self.levels[story].z_m
    }

    /// The story at a height; the lowest or the highest for one outside the building.
    fn story_at(&self, z_m: f64) -> usize {
        self.levels.partition_point(|level| level.z_m <= z_m).clamp(1, self.story_count()) - 1
    }

    fn level_near(&self, z_m: f64) -> Option<usize> {
        let story = self.story_at(z_m);
        (story..=story + 1).find(|level| (self.levels[*level].z_m - z_m).abs() <= self.story_height_m(story) / 4.0)
    }
}

impl Node {
    pub fn column_below(&self) -> Option<usize> {
        self.columns.iter().find(|column| column.end == 1).map(|column| column.piece)
    }

    pub fn is_base(&self) -> bool {
        self.tied_to == Some(0)
    }
}

impl Skeleton {
    pub fn of(layout: &Layout) -> Result<Self, Refusal> {
        screening::screen(layout)?;
        let (points, stations) = joints::find(layout)?;
        let node = |at: Vector| {
            let level = layout.level_near(at.z);
            Node { at, level, tied_to: level, columns: Vec::new(), girders: Vec::new(), braces: 0 }
        };
        let mut skeleton = Self { nodes: points.into_iter().map(node).collect(), ..Self::default() };
        for (member, stations) in stations.iter().enumerate() {
            skeleton.cut(layout, member, stations);
        }
        skeleton.untie_stubs(layout);
        skeleton.refuse_overlaps(layout)?;
        skeleton.refuse_loose(layout)?;
        let has_column = |story| skeleton.columns.iter().any(|column| skeleton.crosses(layout, column, story));
        match (0..layout.story_count()).find(|story| !has_column(*story)) {
            Some(story) => Err(Refusal::StoryWithoutColumns { level: layout.levels[story + 1].name.clone() }),
            None => Ok(skeleton),
        }
    }

    /// One end of a piece, for a drawing.
    pub fn place(&self, piece: &Piece, end: usize) -> layout::PieceEnd {
        let [joint, toward] = [end, 1 - end].map(|end| Point::at(self.nodes[piece.nodes[end]].at));
        layout::PieceEnd { joint, toward }
    }

    /// From its start to its end.
    pub fn chord(&self, piece: &Piece) -> Vector {
        self.nodes[piece.nodes[1]].at - self.nodes[piece.nodes[0]].at
    }

    /// Whether a piece passes the middle of a story's height, and so carries a part of its shear.
    pub fn crosses(&self, layout: &Layout, piece: &Piece, story: usize) -> bool {
        let middle = layout.levels[story].z_m + layout.story_height_m(story) / 2.0;
        let [start, end] = piece.nodes.map(|node| self.nodes[node].at.z > middle);
        start != end
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.columns.iter().chain(&self.girders).chain(&self.braces)
    }

    fn cut(&mut self, layout: &Layout, member: usize, stations: &[usize]) {
        let whole = &layout.members[member];
        let pinned_ends = whole.flexural().map_or([true; 2], |own| own.ends.map(|end| end == EndCondition::Pinned));
        for (index, pair) in stations.windows(2).enumerate() {
            let nodes = [pair[0], pair[1]];
            let [start, end] = nodes.map(|node| self.nodes[node].at);
            let pinned = [pinned_ends[0] && index == 0, pinned_ends[1] && index + 2 == stations.len()];
            let from_m = (start - self.nodes[stations[0]].at).norm();
            let piece = Piece { member, nodes, from_m, pinned, story: layout.story_at((start.z + end.z) / 2.0) };
            for (end, node) in nodes.into_iter().enumerate() {
                let node = &mut self.nodes[node];
                match whole.kind {
                    MemberKind::Column(_) => node.columns.push(PieceEnd { piece: self.columns.len(), end }),
                    MemberKind::Girder(_) => node.girders.push(PieceEnd { piece: self.girders.len(), end }),
                    MemberKind::Brace(_) | MemberKind::Damper(_) => node.braces += 1,
                }
            }
            match whole.kind {
                MemberKind::Column(_) => self.columns.push(piece),
                MemberKind::Girder(_) => {
                    let story = layout.level_near(whole.start.z_m).map_or(piece.story, |level| level - 1);
                    self.girders.push(Piece { story, ..piece });
                }
                MemberKind::Brace(_) | MemberKind::Damper(_) => self.braces.push(piece),
            }
        }
    }

    /// A floor holds a column at one point only. Holding it at two, as at a splice or where girders meet it at
    /// different heights, would keep the joint from turning.
    fn untie_stubs(&mut self, layout: &Layout) {
        let mut groups = Groups::new(self.nodes.len());
        for &Piece { nodes: [foot, top], .. } in &self.columns {
            if self.nodes[foot].level == self.nodes[top].level {
                groups.join(foot, top);
            }
        }
        let claim = |node: &Node| match node.level {
            Some(0) | None => (0, -node.at.z),
            Some(level) => (node.girders.len(), -(node.at.z - layout.levels[level].z_m).abs()),
        };
        let mut holder: Vec<usize> = (0..self.nodes.len()).collect();
        for node in 0..self.nodes.len() {
            let best = &mut holder[groups.of(node)];
            if claim(&self.nodes[node]) > claim(&self.nodes[*best]) {
                *best = node;
            }
        }
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.tied_to = node.level.filter(|_| holder[groups.of(index)] == index);
        }
    }

    fn refuse_overlaps(&self, layout: &Layout) -> Result<(), Refusal> {
        let mut seen = HashMap::new();
        let overlaps = self.pieces().filter_map(|piece| {
            let [start, end] = piece.nodes;
            seen.insert([start.min(end), start.max(end)], piece.member).map(|other| [other, piece.member])
        });
        refuse(layout, MemberFault::Overlap, overlaps.flatten())
    }

    /// Loose are members with no path to the ground, and columns and braces that end in the air.
    fn refuse_loose(&self, layout: &Layout) -> Result<(), Refusal> {
        let ground = self.nodes.len();
        let mut groups = Groups::new(ground + 1);
        self.pieces().for_each(|piece| groups.join(piece.nodes[0], piece.nodes[1]));
        (0..ground).filter(|node| self.nodes[*node].is_base()).for_each(|node| groups.join(node, ground));
        let meets = |node: usize, others: usize| {
            let node = &self.nodes[node];
            node.is_base() || node.columns.len() + node.girders.len() >= others
        };
        let adrift = self.pieces().filter(|piece| groups.of(piece.nodes[0]) != groups.of(ground));
        let hanging = self.columns.iter().filter(|column| !meets(column.nodes[0], 2));
        let unheld = self.braces.iter().filter(|brace| brace.nodes.iter().any(|node| !meets(*node, 1)));
        refuse(layout, MemberFault::Loose, adrift.chain(hanging).chain(unheld).map(|piece| piece.member))
    }
}
