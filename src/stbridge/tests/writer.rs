//! A layout of uniform members as ST-Bridge, with its ids and its order drawn at random.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;

use crate::frame::layout::{EndCondition, Layout, Member, MemberKind, Point};
use crate::steel::shape::{Section, Shape};

pub struct Writer<'a> {
    pub is_version_1: bool,
    pub random: &'a mut ChaCha8Rng,
}

/// The lines of each part of a file.
#[derive(Default)]
struct Parts {
    nodes: Vec<String>,
    /// Columns, girders and braces.
    members: [Vec<String>; 3],
    sections: Vec<String>,
    shapes: Vec<String>,
}

impl Writer<'_> {
    fn pick<T>(&self, version_1: T, version_2: T) -> T {
        if self.is_version_1 { version_1 } else { version_2 }
    }

    fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        (1..items.len()).for_each(|last| items.swap(last, self.random.next_u32() as usize % (last + 1)));
        items
    }

    fn group(&mut self, name: &str, lines: Vec<String>) -> String {
        format!("<{name}>\n{}\n</{name}>\n", self.shuffled(lines).join("\n"))
    }

    pub fn write(&mut self, layout: &Layout) -> String {
        let ids = self.shuffled((1..=3 * layout.members.len()).collect());
        let mut parts = Parts::default();
        layout.members.iter().zip(ids.chunks(3)).for_each(|(member, ids)| self.member(member, ids, &mut parts));
        let axes = layout.lines.iter().zip(1..).map(|(line, id)| {
            let (letter, angle, at_m) =
                if line.angle_deg == 0.0 { ("Y", 0, line.through_m[1]) } else { ("X", 270, line.through_m[0]) };
            let keys = format!("id='{id}' name='{}' distance='{}'", line.name, at_m * 1000.0);
            self.pick(
                format!("<Stb{letter}_Axis {keys}/>"),
                format!("<StbParallelAxes X='0' Y='0' angle='{angle}'><StbParallelAxis {keys}/></StbParallelAxes>"),
            )
        });
        let axes = axes.collect();
        let levels =
            layout.levels.iter().zip(1..).map(|(level, id)| {
                format!("<StbStory id='{id}' name='{}' height='{}'/>", level.name, level.z_m * 1000.0)
            });
        let members = ["StbColumns", "StbGirders", "StbBraces"]
            .into_iter()
            .zip(parts.members)
            .map(|(name, lines)| self.group(name, lines))
            .collect();
        parts.sections.push(self.group("StbSecSteel", parts.shapes));
        let groups = [
            ("StbNodes", parts.nodes),
            ("StbAxes", axes),
            ("StbStories", levels.collect()),
            ("StbMembers", members),
            ("StbSections", parts.sections),
        ];
        let model = groups.map(|(name, lines)| self.group(name, lines)).concat();
        let root = self.pick("version='1.4.00'", "version='2.0.2' xmlns='https://www.building-smart.or.jp/dl'");
        format!(
            "<?xml version='1.0' encoding='utf-8'?>\n<ST_BRIDGE {root}><StbModel>\n{model}</StbModel></ST_BRIDGE>\n"
        )
    }

    /// Each member has its own nodes, since joints must be found from coordinates.
    fn member(&mut self, member: &Member, ids: &[usize], parts: &mut Parts) {
        let (id, node_key) = (ids[2], self.pick("idNode", "id_node"));
        for (Point { x_m, y_m, z_m }, id) in [member.start, member.end].into_iter().zip(ids) {
            let ([x, y, z], [x_mm, y_mm, z_mm]) =
                (self.pick(["x", "y", "z"], ["X", "Y", "Z"]), [x_m, y_m, z_m].map(|m| m * 1000.0));
            parts.nodes.push(format!("<StbNode id='{id}' {x}='{x_mm}' {y}='{y_mm}' {z}='{z_mm}'/>"));
        }
        let (group, element, table, entry, ends, section) = match &member.kind {
            MemberKind::Column(it) => (0, "Column", "Column", "Same", ["bottom", "top"], &it.parts[0].section),
            MemberKind::Girder(it) => (1, "Girder", "Beam", "Straight", ["start", "end"], &it.parts[0].section),
            MemberKind::Brace(it) => (2, "Brace", "Brace", "Same", ["start", "end"], &it.section),
            MemberKind::Damper(_) => panic!("these versions have no dampers"),
        };
        let mut keys = format!(
            "id='{id}' id_section='{id}' kind_structure='S' {node_key}_{}='{}' {node_key}_{}='{}'",
            ends[0], ids[0], ends[1], ids[1]
        );
        // A column's quarter turn is written on its section or on the member.
        let is_turned = group == 0 && self.random.next_u32().is_multiple_of(2);
        if let Some(flexural) = member.flexural() {
            keys += &format!(" rotate='{}'", flexural.rotation_deg - if is_turned { 90.0 } else { 0.0 });
            for (end, _) in ends.iter().zip(flexural.ends).filter(|(_, end)| *end == EndCondition::Pinned) {
                keys += &format!(" condition_{end}='PIN'");
            }
        } else if let MemberKind::Brace(brace) = &member.kind {
            let action = if brace.tension_only { "TENSION" } else { "TENSIONANDCOMPRESSION" };
            keys += &format!(" {}_brace='{action}'", self.pick("future", "feature"));
        }
        parts.members[group].push(format!("<Stb{element} {keys}/>"));
        let steel = format!("shape='S{id}' strength_main='{}'", section.grade.name());
        let (direction, figure) = self.pick(
            (format!("direction='{is_turned}'"), format!("<StbSecSteel{table} pos='ALL' {steel}/>")),
            (
                format!("isReferenceDirection='{}'", !is_turned),
                format!(
                    "<StbSecSteelFigure{table}_S><StbSecSteel{table}_S_{entry} {steel}/></StbSecSteelFigure{table}_S>"
                ),
            ),
        );
        parts
            .sections
            .push(format!("<StbSec{table}_S id='{id}' name='{}' {direction}>{figure}</StbSec{table}_S>", section.name));
        parts.shapes.push(format!("<StbSec{} name='S{id}'/>", self.shape(section)));
    }

    fn shape(&self, section: &Section) -> String {
        let (a, b) = (section.shape.depth_mm(), section.shape.width_mm());
        match section.shape {
            Shape::H { web_mm, flange_mm, fillet_mm, .. } => {
                format!("Roll-H A='{a}' B='{b}' t1='{web_mm}' t2='{flange_mm}' r='{fillet_mm}'")
            }
            Shape::Box { web_mm, flange_mm, corner_radius_mm: 0.0, .. } => {
                format!("Build-BOX A='{a}' B='{b}' t1='{web_mm}' t2='{flange_mm}'")
            }
            Shape::Box { web_mm, corner_radius_mm, .. } => {
                format!("Roll-BOX A='{a}' B='{b}' t='{web_mm}' {}='{corner_radius_mm}'", self.pick("R", "r"))
            }
            Shape::Pipe { wall_mm, .. } => format!("Pipe D='{a}' t='{wall_mm}'"),
            Shape::RoundBar { .. } => format!("{} R='{a}'", self.pick("Roll-Bar", "RoundBar")),
            shape => panic!("{shape} is not written"),
        }
    }
}
