//! The children of `StbMembers`, sorted into those that may belong to the frame and the rest.

use super::element::{Element, is_same_name, refuse_repeated_ids, shown};
use super::findings::{Fault, Findings, Omission};
use super::grid::{Grid, Node};
use super::joints::distance_to_segment_m;
use super::statements::{Identity, Tracker};
use crate::frame::layout::{JOINT_TOLERANCE_M, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Column,
    Post,
    Girder,
    Beam,
    Brace,
    Device,
}

const ROLES: [(&str, Role); 6] = [
    ("StbColumn", Role::Column),
    ("StbPost", Role::Post),
    ("StbGirder", Role::Girder),
    ("StbBeam", Role::Beam),
    ("StbBrace", Role::Brace),
    ("StbDampingDevice", Role::Device),
];

const FOUNDATIONS: [&str; 4] = ["StbFooting", "StbStripFooting", "StbPile", "StbFoundationColumn"];
const DETAILS: [&str; 6] = [
    "StbOpen",
    "StbOpenArrangement",
    "StbPenetrationArrangement",
    "StbJointArrangement",
    "StbPanelZoneArrangement",
    "StbConnectionArrangement",
];

/// The attributes of members that are read, or that concern only concrete, bolts and drawings: whole, and by their start.
const KNOWN_KEYS: [&str; 9] =
    ["id", "guid", "name", "id_section", "rotate", "kind_structure", "isFoundation", "level", "strength_concrete"];
const KNOWN_STARTS: [&str; 16] = [
    "idnode",
    "offset",
    "aimoffset",
    "cutback",
    "condition",
    "joint",
    "kindjoint",
    "haunch",
    "kindhaunch",
    "typehaunch",
    "thickness",
    "sectionio",
    "steelswitch",
    "featurebrace",
    "futurebrace",
    "concretestrength",
];

/// A member that runs between two nodes.
pub struct Entry<'a> {
    pub element: Element<'a>,
    pub role: Role,
    pub nodes: [Node; 2],
    /// From each node to the member's real end: x, y and z.
    offsets_m: [[f64; 3]; 2],
}

impl Role {
    pub fn is_upright(self) -> bool {
        matches!(self, Self::Column | Self::Post)
    }

    pub fn is_diagonal(self) -> bool {
        matches!(self, Self::Brace | Self::Device)
    }

    pub fn end_names(self) -> [&'static str; 2] {
        if self.is_upright() { ["bottom", "top"] } else { ["start", "end"] }
    }

    pub fn section_table(self) -> &'static str {
        match self {
            Self::Column | Self::Post => "StbSecColumn_S",
            Self::Girder | Self::Beam => "StbSecBeam_S",
            Self::Brace => "StbSecBrace_S",
            Self::Device => "StbSecDampingDevice",
        }
    }
}

impl<'a> Entry<'a> {
    fn read(element: Element<'a>, role: Role, grid: &Grid) -> Result<Self, Fault> {
        let node = |end: &str| grid.node(element.id(&format!("id_node_{end}"))?);
        let length_m = |key: &str| element.length_or_zero_m(key);
        // 1.x also moves a whole member, and may repeat that at the ends.
        let offset_m = |end: &str| {
            let mut offset_m = [length_m("offset_X")?, length_m("offset_Y")?, length_m("level")?];
            for (axis, total_m) in ["X", "Y", "Z"].into_iter().zip(&mut offset_m) {
                let own_m = length_m(&format!("offset_{end}_{axis}"))? + length_m(&format!("aim_offset_{end}_{axis}"))?;
                *total_m = if own_m == 0.0 { *total_m } else { own_m };
            }
            Ok::<_, Fault>(offset_m)
        };
        let [first, second] = role.end_names();
        Ok(Self {
            element,
            role,
            nodes: [node(first)?, node(second)?],
            offsets_m: [offset_m(first)?, offset_m(second)?],
        })
    }

    pub fn points(&self) -> [Point; 2] {
        self.nodes.map(|node| node.point)
    }

    pub fn length_m(&self) -> f64 {
        self.nodes[0].point.distance_m(self.nodes[1].point)
    }

    /// How far along the member its real end lies inside a node.
    pub fn cut_back_m(&self, end: usize) -> f64 {
        let (from, to, [x_m, y_m, z_m]) = (self.nodes[end].point, self.nodes[1 - end].point, self.offsets_m[end]);
        (x_m * (to.x_m - from.x_m) + y_m * (to.y_m - from.y_m) + z_m * (to.z_m - from.z_m)) / self.length_m()
    }

    /// The farthest that a real end lies from its node.
    pub fn offset_m(&self) -> Result<f64, Fault> {
        let sideways_m = self.element.length_or_zero_m("offset")?;
        Ok(self.offsets_m.iter().map(|[x, y, z]| x.hypot(*y).hypot(*z).hypot(sideways_m)).fold(0.0, f64::max))
    }

    /// The heights of its real ends.
    pub fn real_heights_m(&self) -> [f64; 2] {
        [0, 1].map(|end| self.nodes[end].point.z_m + self.offsets_m[end][2])
    }

    pub fn unknown_keys(&self) -> impl Iterator<Item = &'a str> {
        self.element.keys().filter(|key| {
            let plain = key.replace('_', "").to_ascii_lowercase();
            !KNOWN_KEYS.iter().any(|known| is_same_name(known, key))
                && !KNOWN_STARTS.iter().any(|start| plain.starts_with(start))
        })
    }

    /// Refuses inner nodes that bend the member, and children that are not known.
    pub fn check_children(&self, grid: &Grid) -> Result<(), Fault> {
        for child in self.element.children() {
            if child.name().ends_with("ViaNode") {
                for id in child.listed_nodes() {
                    if distance_to_segment_m(grid.node(id)?.point, self.points()) > JOINT_TOLERANCE_M {
                        return Err(Fault::Kinked);
                    }
                }
            } else if !child.name().ends_with("Switch") && !child.name().starts_with("StbDampingDevice") {
                return Err(Fault::UnknownElement { name: shown(child.name()) });
            }
        }
        Ok(())
    }
}

/// What a statement may call an element, whatever it is.
pub fn identity(element: Element) -> Identity {
    let names = [shown(element.name()), element.reference()].into_iter().chain(element.text("name").map(shown));
    Identity { subject: element.subject(), names: names.collect() }
}

/// The members between two nodes. Everything else is listed or refused here.
pub fn read<'a>(model: Element<'a>, grid: &Grid, tracker: &mut Tracker, findings: &mut Findings) -> Vec<Entry<'a>> {
    // A group has no id, so what has one is a member that stands outside its group.
    let of_group =
        |group: Element<'a>| if group.text("id").is_some() { vec![group] } else { group.children().collect() };
    let elements: Vec<Element> = model.within("StbMembers").flat_map(of_group).collect();
    refuse_repeated_ids(elements.iter().copied(), findings);
    let mut entries = Vec::new();
    for element in elements {
        let role = ROLES.into_iter().find(|(name, _)| element.is(name)).map(|(_, role)| role);
        let outcome = match role.map(|role| Entry::read(element, role, grid)) {
            Some(Ok(entry)) => {
                entries.push(entry);
                continue;
            }
            Some(Err(fault)) => Err(fault),
            None => omission(element, grid),
        };
        let identity = identity(element);
        match outcome {
            _ if tracker.leaves_out(&identity) => findings.left_out.add(Omission::Stated, &identity.subject),
            Ok(omission) => findings.left_out.add(omission, &identity.subject),
            Err(fault) => findings.faults.add(fault, &identity.subject),
        }
    }
    entries
}

/// Why something that is no line member can be left out.
fn omission(element: Element, grid: &Grid) -> Result<Omission, Fault> {
    match element {
        _ if element.is("StbSlab") => Ok(Omission::Slabs),
        _ if element.is("StbParapet") => Ok(Omission::Parapets),
        _ if element.is_any(&FOUNDATIONS) => Ok(Omission::Foundations),
        _ if element.is_any(&DETAILS) => Ok(Omission::Data { element: shown(element.name()) }),
        _ if element.is("StbWall") && element.says("kind_structure", "LOAD") => Ok(Omission::LoadOnlyWalls),
        _ if element.is("StbWall") => {
            let corners = element.listed_nodes().into_iter().map(|id| grid.node(id)).collect::<Result<Vec<_>, _>>()?;
            let is_buried = !corners.is_empty() && corners.iter().all(|corner| grid.is_at_or_below_base(corner.point));
            if is_buried { Ok(Omission::Foundations) } else { Err(Fault::Wall) }
        }
        _ if element.is("StbIsolatingDevice") => Err(Fault::Isolated),
        _ if element.is("StbFrameDampingDevice") => Err(Fault::Device),
        _ => Err(Fault::UnknownElement { name: shown(element.name()) }),
    }
}
