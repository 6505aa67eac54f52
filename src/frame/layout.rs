//! A building as a typed grid or an ST-Bridge file describes it, before any analysis.
//!
//! The axes are right-handed with Z up, in m. Members join wherever their centre lines meet, within
//! [`JOINT_TOLERANCE_M`], so a layout has no nodes, and a member need not be cut where others end on it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::steel::shape::Section;

/// Points this near to each other are one.
pub const JOINT_TOLERANCE_M: f64 = 0.01;
/// The most members that a frame may have.
pub const MAX_MEMBERS: usize = 50_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// From the lowest up. Story i lies between levels i and i + 1.
    pub levels: Vec<Level>,
    pub lines: Vec<GridLine>,
    /// Steel columns, girders and vertical braces above the lowest level. Nothing else belongs to the model.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub name: String,
    pub z_m: f64,
}

/// A direction in plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum PlanAxis {
    X,
    Y,
}

impl PlanAxis {
    /// From a name such as `X+`, `-y` or `Ｘ方向`.
    pub fn of_name(name: &str) -> Option<Self> {
        match name.chars().find(|c| c.is_alphabetic())? {
            'X' | 'x' | 'Ｘ' | 'ｘ' => Some(Self::X),
            'Y' | 'y' | 'Ｙ' | 'ｙ' => Some(Self::Y),
            _ => None,
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::X => "X",
            Self::Y => "Y",
        }
    }
}

/// A straight line of the plan (通り芯).
#[derive(Clone, Debug, PartialEq)]
pub struct GridLine {
    pub name: String,
    /// Any point of the line: x and y.
    pub through_m: [f64; 2],
    /// The way it runs, anticlockwise from X. Line Y1 has 0 and line X1 has 90.
    pub angle_deg: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x_m: f64,
    pub y_m: f64,
    pub z_m: f64,
}

/// One end of a piece of a member.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PieceEnd {
    pub joint: Point,
    /// The piece's other end.
    pub toward: Point,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    /// Unique, and enough to find the member on a drawing: `2F Y1 X1-X2`, or `2F X1/Y1` for a column.
    pub name: String,
    /// On the centre line. A column starts at its foot.
    pub start: Point,
    pub end: Point,
    pub kind: MemberKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MemberKind {
    Column(Flexural),
    Girder(Flexural),
    Brace(Brace),
    Damper(Damper),
}

/// A column or a girder.
#[derive(Clone, Debug, PartialEq)]
pub struct Flexural {
    /// From the start to the end; at least one. A taper is given as several steps.
    pub parts: Vec<Part>,
    /// By the right-hand rule about the line from start to end. At 0 a girder's depth is upright, and a column's
    /// lies along Y, so that an H column is strong against sway in Y; at 90 it is strong in X.
    pub rotation_deg: f64,
    /// At the start and at the end.
    pub ends: [EndCondition; 2],
}

/// A length of one section.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// Where it begins, from the member's start. It reaches to the next part, and the first begins at 0.
    pub from_m: f64,
    pub section: Section,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EndCondition {
    #[default]
    Rigid,
    /// Frees both bending moments, and not torsion.
    Pinned,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Brace {
    pub section: Section,
    /// Whether its source says that it takes no compression. A bar takes none, whatever this says.
    pub tension_only: bool,
}

/// A brace that yields alike in tension and compression.
#[derive(Clone, Debug, PartialEq)]
pub struct Damper {
    /// Its type's name, such as `D1`.
    pub name: String,
    pub yield_force_kn: f64,
    /// Along its axis, from node to node.
    pub stiffness_kn_m: f64,
}

impl Layout {
    /// The level nearest to a point, as an index.
    pub fn nearest_floor(&self, point: Point) -> usize {
        let distance_m = |floor: &usize| (self.levels[*floor].z_m - point.z_m).abs();
        (0..self.levels.len()).min_by(|a, b| distance_m(a).total_cmp(&distance_m(b))).unwrap_or(0)
    }
}

impl Point {
    pub fn distance_m(self, other: Self) -> f64 {
        (self.x_m - other.x_m).hypot(self.y_m - other.y_m).hypot(self.z_m - other.z_m)
    }
}

impl GridLine {
    /// How far a point lies from the line, in plan.
    pub fn distance_m(&self, point: Point) -> f64 {
        let (sin, cos) = self.angle_deg.to_radians().sin_cos();
        ((point.y_m - self.through_m[1]) * cos - (point.x_m - self.through_m[0]) * sin).abs()
    }
}

impl Member {
    pub fn length_m(&self) -> f64 {
        self.start.distance_m(self.end)
    }

    pub fn flexural(&self) -> Option<&Flexural> {
        match &self.kind {
            MemberKind::Column(flexural) | MemberKind::Girder(flexural) => Some(flexural),
            MemberKind::Brace(_) | MemberKind::Damper(_) => None,
        }
    }
}

impl Flexural {
    /// One section from end to end, with rigid ends and no rotation.
    pub fn uniform(section: Section) -> Self {
        Self { parts: vec![Part { from_m: 0.0, section }], rotation_deg: 0.0, ends: [EndCondition::Rigid; 2] }
    }
}
